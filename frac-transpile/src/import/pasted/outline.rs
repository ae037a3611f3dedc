//! Sorts a pasted grammar's statements, whose parts are still text.

use super::dictionary::Expanded;
use super::keys::{Key, Setting, depth_in_note, setting, without_label};
use super::lines::{
    LONGEST_LINE, Line, Lines, has_name, has_word, outside_parentheses, parenthesised, plain,
};
use super::notation::Notation;
use super::quotes::without_quotes;
use super::rule::split_at_arrow;
use super::{Fault, OnLine, dictionary};
use crate::source::{NOT_UTF8, STRAY};
use frac_runtime::text::excerpt;

#[derive(Default)]
pub struct Outline {
    pub notation: Notation,
    pub title: Option<String>,
    /// The letters that the text lists as its alphabet.
    pub declared: String,
    pub assumptions: Vec<String>,
    pub comments: Vec<OnLine<String>>,
    /// The lines of prose that follow the grammar.
    pub afterwords: Vec<usize>,
    pub start: Option<OnLine<String>>,
    pub angle: Option<OnLine<String>>,
    pub left_angle: Option<OnLine<String>>,
    pub right_angle: Option<OnLine<String>>,
    pub plus_angle: Option<OnLine<String>>,
    pub minus_angle: Option<OnLine<String>>,
    pub step: Option<OnLine<String>>,
    pub step_scale: Option<OnLine<String>>,
    pub angle_scale: Option<OnLine<String>>,
    pub depth: Option<OnLine<String>>,
    pub seed: Option<OnLine<String>>,
    pub ignore: Option<OnLine<String>>,
    pub defines: Vec<OnLine<String>>,
    pub rules: Vec<OnLine<String>>,
    /// Symbols on a line of their own before any rule. The book prints a start so.
    bare: Option<OnLine<String>>,
    /// A line that ended on its key, whose value is the next line.
    awaiting: Option<Key>,
    /// The line of the last setting or rule.
    last_statement: Option<usize>,
}

impl Outline {
    pub fn read(text: &str, notation: Notation) -> Result<Self, Fault> {
        let Lines { code, comments } = Lines::read(text, notation)?;
        let Expanded { lines: mut code, unknown } = dictionary::expanded(code)?;
        drop_outer_braces(&mut code);
        // Houdini's `"` and `;` are symbols even at the ends of a rule, unless the premise has them too.
        let premise = code.iter().find(|line| {
            let words = line.text.to_lowercase();
            ["premise", "axiom", "start"].iter().any(|word| words.contains(word))
        });
        let is_symbol = |mark: char| {
            notation == Notation::Houdini
                && premise
                    .is_some_and(|line| !line.text.trim_end().trim_end_matches(',').ends_with(mark))
        };
        let [has_quotes, has_semicolons] = ['"', ';'].map(is_symbol);

        let mut outline = Self { notation, comments, ..Self::default() };
        for Line { number: line, text: original, is_one_statement } in code {
            let text = plain(&original);
            let text = match without_label(text.trim()) {
                _ if is_one_statement => text.trim().to_owned(),
                text if has_quotes && text.contains('"') => text.to_owned(),
                text => without_quotes(text),
            };
            let text = if has_semicolons { &text } else { text.trim_end_matches(';') };
            for statement in if is_one_statement { vec![original.trim()] } else { statements(text) }
            {
                let prose = outline.afterwords.first().copied();
                let comments = outline.comments.len();
                let added = outline.add(line, statement, &original);
                if statement.contains(STRAY)
                    && (added.is_err() || outline.comments.len() == comments)
                {
                    return Err((line, NOT_UTF8.to_owned()));
                }
                added.map_err(|message| (line, message))?;
                // Prose may stand before the grammar, or after it, but not within it.
                if let Some(prose) = prose.filter(|_| outline.last_statement == Some(line)) {
                    return Err((
                        prose,
                        "this is not understood; if it is a comment, start it with `#`".to_owned(),
                    ));
                }
            }
        }
        match (outline.bare.take(), &outline.start) {
            (bare, None) => outline.start = bare,
            (Some((line, text)), Some(_)) if !text.chars().all(char::is_alphanumeric) => {
                return Err((line, not_understood(&text)));
            }
            (bare, Some(_)) => outline.comments.extend(bare),
        }
        unknown
            .into_iter()
            .for_each(|(line, (key, value))| outline.add_unknown(line, &key, &value));
        outline.comments.sort_by_key(|(line, _)| *line);
        Ok(outline)
    }

    fn add(&mut self, line: usize, statement: &str, original: &str) -> Result<(), String> {
        let text = without_label(statement);
        let awaited = self.awaiting.take().map(|key| Setting { key, value: text, is_marked: true });
        match setting(text).filter(is_plausible).or(awaited) {
            Some(Setting { key: Key::Remark, value, .. }) => {
                let letters =
                    value.split([' ', ',', '{', '}']).filter(|it| it.chars().count() == 1);
                self.declared.extend(letters);
                self.comments.push((line, text.to_owned()));
            }
            Some(Setting { key: Key::Step, value, .. }) => {
                self.step.get_or_insert_with(|| (line, value.to_owned()));
                self.comments.push((line, text.to_owned()));
            }
            Some(Setting { key: Key::Title, value, .. }) => {
                self.title.get_or_insert_with(|| value.to_owned());
                self.comments.push((line, value.to_owned()));
            }
            Some(Setting { key: Key::Rules, value, .. }) => {
                for rule in statements(without_label(value)) {
                    self.add_rule(line, without_label(rule));
                }
            }
            Some(start @ Setting { key: Key::Start, value, .. }) => {
                let parts = value.rsplit_once(':');
                let Some((value, depth)) =
                    parts.and_then(|(value, note)| Some((value.trim(), depth_in_note(note)?)))
                else {
                    return self.set(line, &start, text);
                };
                self.set(line, &Setting { value, ..start }, text)?;
                self.set(line, &Setting { key: Key::Depth, value: depth, ..start }, text)?;
            }
            Some(setting) => self.set(line, &setting, text)?,
            None if split_at_arrow(text).is_some() => self.add_rule(line, text),
            None => self.add_other(line, text, original)?,
        }
        Ok(())
    }

    /// An entry of a dictionary that is no setting. It is a constant if it is a number that is used.
    fn add_unknown(&mut self, line: usize, key: &str, value: &str) {
        let settings = [&self.start, &self.angle, &self.depth].into_iter().flatten();
        let in_argument =
            |text: &str| text.split_once(['(', ':']).is_some_and(|(_, rest)| has_name(rest, key));
        let is_used = self.rules.iter().any(|(_, text)| in_argument(text))
            || settings.into_iter().any(|(_, text)| has_name(text, key));
        if is_used && value.parse::<f64>().is_ok() {
            return self.defines.push((line, format!("{key} {value}")));
        }
        self.assumptions.push(format!(
            "`{}` is no setting that FRAC knows, so it is kept as a comment.",
            excerpt(key)
        ));
        self.comments.push((line, format!("{key}: {}", value.replace('\n', " "))));
    }

    fn add_rule(&mut self, line: usize, text: &str) {
        self.rules.push((line, text.to_owned()));
        self.last_statement = Some(line);
    }

    fn set(
        &mut self,
        line: usize,
        &Setting { key, value, .. }: &Setting,
        text: &str,
    ) -> Result<(), String> {
        self.last_statement = Some(line);
        let (slot, what) = match key {
            Key::Unsupported => return Err(format!("FRAC has nothing like `{}`", excerpt(text))),
            Key::Remark | Key::Rules | Key::Step | Key::Title => return Ok(()),
            Key::Start if value.starts_with('{') && value.contains('=') => {
                return Err("FRAC has nothing like the statements of `Start`".to_owned());
            }
            // Each side has its own, as in `angle: 60° left, 30° right`.
            Key::Angle if value.contains("left") && value.contains("right") => {
                self.comments.push((line, text.to_owned()));
                return Ok(());
            }
            Key::Define => {
                self.defines.push((line, value.to_owned()));
                return Ok(());
            }
            _ if value.is_empty() => {
                self.awaiting = Some(key);
                return Ok(());
            }
            Key::Seed if value.parse::<i32>().is_ok() => (&mut self.seed, "seed"),
            Key::Start | Key::Seed => (&mut self.start, "start"),
            Key::Angle => (&mut self.angle, "angle"),
            Key::LeftAngle => (&mut self.left_angle, "left angle"),
            Key::RightAngle => (&mut self.right_angle, "right angle"),
            Key::PlusAngle => (&mut self.plus_angle, "angle of `+`"),
            Key::MinusAngle => (&mut self.minus_angle, "angle of `-`"),
            Key::StepScale => (&mut self.step_scale, "step scale"),
            Key::AngleScale => (&mut self.angle_scale, "angle scale"),
            Key::Depth => (&mut self.depth, "depth"),
            Key::Ignore => (&mut self.ignore, "list of ignored symbols"),
        };
        match slot.replace((line, value.to_owned())) {
            Some((first, _)) => Err(format!(
                "the {what} has been given already, on line {first}; import one grammar at a time"
            )),
            None => Ok(()),
        }
    }

    /// A line that is neither a setting nor a rule: a title, prose, a bare start, or more of a rule.
    fn add_other(&mut self, line: usize, text: &str, original: &str) -> Result<(), String> {
        let is_open = |rule: &str| {
            rule.ends_with(['→', '='])
                || rule.matches(['[', '{']).count() > rule.matches([']', '}']).count()
        };
        let is_indented =
            original.starts_with(char::is_whitespace) && (!has_word(text) || text.contains('['));
        if let Some((_, rule)) = self.rules.last_mut().filter(|(_, rule)| {
            self.afterwords.is_empty()
                && (is_open(rule) || is_indented)
                && rule.len() < LONGEST_LINE
        }) {
            *rule += " ";
            *rule += text;
            return Ok(());
        }
        // A word, a colon and a value make a setting that we do not know.
        let is_setting = text.split_once(':').is_some_and(|(name, value)| {
            !name.contains(|c: char| c.is_ascii_digit())
                && !value.trim().is_empty()
                && !has_word(value)
        });
        let is_shouted = text.contains(' ')
            && text.chars().all(|c| c.is_alphabetic() || c == ' ')
            && text.split(' ').any(|word| word.len() > 3);
        let is_rule_line = text.len() > 2 && text.chars().all(|c| "-=_~*".contains(c));
        if is_rule_line {
            return Ok(());
        }
        // So do a word or two and a number, unless they are a title such as `Plant 2`.
        let is_numbered = text.split(' ').count() <= 3
            && text.rsplit_once(' ').is_some_and(|(_, last)| last.parse::<f64>().is_ok());
        if is_numbered && has_word(text) {
            let is_first = self.title.is_none() && self.last_statement.is_none();
            if !is_first || text.starts_with(char::is_lowercase) {
                return Err(not_understood(text));
            }
            self.assumptions.push(format!("`{}` is taken for a title.", excerpt(text)));
        }
        if (has_word(text) || is_shouted) && !is_setting {
            // A sentence that explains the symbols may stand anywhere.
            if self.last_statement.is_some() && !text.contains(" mean") {
                self.afterwords.push(line);
            } else if self.last_statement.is_none() {
                self.title.get_or_insert_with(|| text.to_owned());
            }
            self.comments.push((line, original.trim().to_owned()));
            self.comments.dedup();
        } else if !is_setting && self.rules.is_empty() && self.bare.is_none() {
            self.bare = Some((line, text.to_owned()));
        } else {
            return Err(not_understood(text));
        }
        Ok(())
    }
}

/// Takes the braces from a grammar that is written as `name { … }`, on several lines.
fn drop_outer_braces(code: &mut Vec<Line>) {
    if let [Line { text: first, .. }, .., Line { text: last, .. }] = &mut code[..]
        && last.trim() == "}"
        && let Some(name) = first.trim_end().strip_suffix('{')
        && name.chars().all(|c| c.is_alphanumeric() || " _".contains(c))
    {
        *first = format!("title: {name}");
        code.pop();
    }
}

fn not_understood(text: &str) -> String {
    format!(
        "`{}` is not a start, an angle, a depth or a rule; if it is a comment, start it with `#`",
        excerpt(text)
    )
}

/// With no `:` or `=`, a key may be the first word of a title.
fn is_plausible(&Setting { key, value, is_marked }: &Setting) -> bool {
    is_marked
        || match key {
            Key::Define | Key::Ignore => true,
            Key::Angle
            | Key::LeftAngle
            | Key::RightAngle
            | Key::PlusAngle
            | Key::MinusAngle
            | Key::StepScale
            | Key::AngleScale
            | Key::Depth
            | Key::Seed => value.starts_with(|c: char| c.is_ascii_digit()),
            Key::Title => false,
            Key::Start | Key::Rules | Key::Remark | Key::Step | Key::Unsupported => {
                !has_word(value)
            }
        }
}

/// Cuts a line at each `,` or `;` that another statement follows, and between two settings.
fn statements(line: &str) -> Vec<&str> {
    let line = line.trim().trim_end_matches(',');
    let line = line
        .strip_prefix('{')
        .and_then(|inside| inside.strip_suffix('}'))
        .filter(|_| line.contains('→'))
        .unwrap_or(line)
        .trim();
    if line.contains("===") && line.chars().all(|c| c == '=') {
        return Vec::new();
    }
    let mut all = Vec::new();
    let mut start = 0;
    let mut first_key = setting(line).map(|first| first.key);
    for (at, c) in outside_parentheses(line) {
        let rest = line[at + c.len_utf8()..].trim_start();
        let ends_here = match c {
            _ if at < start => false,
            ',' | ';' => {
                let end = outside_parentheses(rest)
                    .find(|(_, c)| ",;".contains(*c))
                    .map_or(rest.len(), |(end, _)| end);
                rest[..end].contains(['→', '='])
                    || setting(rest).is_some_and(|next| next.is_marked || !has_word(next.value))
            }
            ')' => line[start..].starts_with('(') && rest.starts_with('('),
            ' ' => {
                let has_value = || {
                    setting(line[start..at].trim()).is_some_and(|so_far| !so_far.value.is_empty())
                };
                first_key.is_some_and(|key| key != Key::Define && key != Key::Rules)
                    && setting(rest).is_some_and(|next| next.is_marked)
                    && has_value()
            }
            _ => false,
        };
        if ends_here {
            all.push(&line[start..at + usize::from(c == ')')]);
            start = line.len() - rest.len();
            first_key = setting(rest).map(|first| first.key);
        }
    }
    all.push(&line[start..]);
    all.into_iter().map(unwrapped).filter(|statement| !statement.is_empty()).collect()
}

/// A statement without the parentheses around it.
fn unwrapped(statement: &str) -> &str {
    match parenthesised(statement.trim()) {
        Some((inside, "" | ".")) if inside.contains(['→', '=']) => inside,
        _ => statement.trim(),
    }
}
