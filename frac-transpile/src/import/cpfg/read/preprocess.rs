//! The C preprocessor's directives.

use super::super::files::Files;
use super::super::model::{Declaration, Declared};
use super::comments::{Line, lines};
use super::macros::{Macro, Macros, tokens};
use crate::import::expr::Definition;
use crate::import::grammar::{Comments, Place, Result};
use crate::import::scan::{Scanner, in_name, number_length};
use frac_runtime::text::excerpt;
use std::collections::BTreeSet;
use std::mem::take;
use std::rc::Rc;

const DIRECTIVES: [&str; 13] = [
    "define", "undef", "include", "if", "ifdef", "ifndef", "elif", "else", "endif", "error",
    "warning", "pragma", "line",
];

pub struct Preprocessed {
    /// Each has some text, and its macros are expanded.
    pub lines: Vec<Line>,
    pub definitions: Vec<Definition>,
    /// The macros, in order.
    pub declarations: Vec<Declaration>,
    pub last_comments: Vec<String>,
}

/// An `#if` that has not ended yet.
struct Condition {
    place: Place,
    /// The lines here are kept.
    holds: bool,
    /// No later arm may be kept.
    is_settled: bool,
}

struct Preprocessor<'f, 'a> {
    files: &'f mut Files<'a>,
    macros: Macros,
    lines: Vec<Line>,
    /// The comments that wait for the next line or macro.
    waiting: Vec<String>,
    defined: Vec<(String, Rc<Macro>, Place, Comments)>,
    /// The macros that `#if` has asked about.
    switches: BTreeSet<String>,
    including: Vec<String>,
}

/// With `function_names`, the file is a model's, whose macros may keep their names.
pub fn preprocess(
    files: &mut Files,
    file: usize,
    function_names: Option<Vec<String>>,
) -> Result<Preprocessed> {
    let mut macros = Macros::default();
    macros.keeps_names = function_names.is_some();
    macros.function_names = function_names.unwrap_or_default();
    let (lines, waiting, defined, switches, including) = Default::default();
    let mut this = Preprocessor { files, macros, lines, waiting, defined, switches, including };
    this.file(file)?;

    let mut declarations = Vec::new();
    for (name, own, place, comments) in this.defined {
        // An unused number is kept too, unless it has only chosen among lines that are now gone.
        if !this.macros.kept.contains_key(&own.serial) && !this.switches.contains(&name) {
            let params = own.params.as_deref().unwrap_or_default();
            if let Ok(body) = this.macros.body(&name, &own, params) {
                this.macros.keep(&name, &own, &body);
            }
        }
        declarations.push((own.serial, place, comments));
    }
    let kept = &this.macros.kept;
    let declarations = declarations.into_iter().flat_map(|(serial, place, mut comments)| {
        let indices = kept.get(&serial).into_iter().flatten();
        let kinds = indices.map(|&index| Declared::Definition(index));
        let kinds = kinds.chain((!kept.contains_key(&serial)).then_some(Declared::Nothing));
        kinds.map(move |kind| Declaration { place, comments: take(&mut comments), kind })
    });
    let declarations = declarations.collect();
    Ok(Preprocessed {
        lines: this.lines,
        declarations,
        definitions: this.macros.definitions,
        last_comments: this.waiting,
    })
}

/// The directive of a line, and what follows it.
fn directive(text: &str) -> Option<(&str, &str)> {
    let rest = text.strip_prefix('#')?.trim_start();
    let (word, rest) = rest.split_at(rest.find(|c| !in_name(c)).unwrap_or(rest.len()));
    DIRECTIVES.contains(&word).then(|| (word, rest.trim_start()))
}

impl Preprocessor<'_, '_> {
    fn file(&mut self, file: usize) -> Result {
        let mut conditions: Vec<Condition> = Vec::new();
        // A line that leaves a parenthesis open waits for the next, since it may be a macro's.
        let mut unfinished: Option<(Line, isize)> = None;
        for mut line in lines(self.files, file)? {
            let place = line.place;
            let is_kept = conditions.last().is_none_or(|condition| condition.holds);
            if is_kept {
                self.waiting.append(&mut line.comments.above);
            }
            match directive(&line.text) {
                Some((word @ ("if" | "ifdef" | "ifndef"), test)) => {
                    let holds = is_kept && self.holds(word, test).map_err(place.of())?;
                    conditions.push(Condition { place, holds, is_settled: holds || !is_kept });
                }
                Some((word @ ("elif" | "else" | "endif"), test)) => {
                    let open =
                        conditions.pop().ok_or((place, format!("this `#{word}` has no `#if`")))?;
                    if word != "endif" {
                        let holds = !open.is_settled
                            && (word == "else" || self.holds("if", test).map_err(place.of())?);
                        conditions.push(Condition {
                            holds,
                            is_settled: open.is_settled || holds,
                            ..open
                        });
                    }
                }
                _ if !is_kept || line.text.is_empty() => {}
                Some(("define", rest)) => {
                    let comments = Comments { above: take(&mut self.waiting), ..line.comments };
                    self.define(rest, place, comments)?;
                }
                Some(("undef", name)) => drop(self.macros.known.remove(name)),
                Some(("include", name)) => self.include(name, place)?,
                Some(("error", words)) => {
                    return place.fault(format!("the model says: {}", excerpt(words)));
                }
                Some(_) => {}
                None => {
                    line.comments.above = take(&mut self.waiting);
                    let opened = line
                        .text
                        .chars()
                        .map(|c| isize::from(c == '(') - isize::from(c == ')'))
                        .sum();
                    let (line, open) = match unfinished.take() {
                        Some((mut first, open)) => {
                            first.text += &format!(" {}", line.text);
                            first.comments.append(line.comments);
                            (first, open + opened)
                        }
                        None => (line, opened),
                    };
                    if open > 0 { unfinished = Some((line, open)) } else { self.add(line)? }
                }
            }
        }
        match (conditions.last(), unfinished) {
            (Some(open), _) => open.place.fault("this `#if` has no `#endif`"),
            (None, Some((line, _))) => line.place.fault("a `(` is never closed"),
            (None, None) => Ok(()),
        }
    }

    fn add(&mut self, mut line: Line) -> Result {
        line.text = self.macros.expand(&line.text).map_err(line.place.of())?.trim().to_owned();
        if line.text.is_empty() {
            self.waiting.append(&mut line.comments.above);
        } else {
            self.lines.push(line);
        }
        Ok(())
    }

    fn define(&mut self, text: &str, place: Place, comments: Comments) -> Result {
        let Some(name) = Scanner::new(text).name() else {
            return place.fault("a `#define` needs a name");
        };
        let (params, body) = match text[name.len()..].strip_prefix('(') {
            Some(rest) => {
                let (list, body) =
                    rest.split_once(')').ok_or((place, "a `(` is never closed".to_owned()))?;
                let params = Vec::from_iter(
                    list.split_terminator(',')
                        .map(|param| param.trim().to_owned())
                        .filter(|_| !list.trim().is_empty()),
                );
                if params.len() > 100
                    || params.iter().any(|param| Scanner::new(param).name() != Some(param))
                {
                    return place.fault("a macro's parameters must be names, and at most 100");
                }
                (Some(params), body)
            }
            None => (None, &text[name.len()..]),
        };
        let own =
            Rc::new(Macro { params, body: body.trim().to_owned(), serial: self.defined.len() });
        self.macros.known.insert(name.to_owned(), own.clone());
        self.defined.push((name.to_owned(), own, place, comments));
        Ok(())
    }

    fn include(&mut self, quoted: &str, place: Place) -> Result {
        let name = quoted.trim_matches(['"', '<', '>']).trim_start_matches("./");
        let open = self.including.iter().filter(|earlier| *earlier == name).count();
        // A file may come round once more, since a guard then ends it.
        if open > 1 || self.including.len() > 32 {
            return place
                .fault(format!("this `#include` loops: `{}` includes itself", excerpt(name)));
        }
        let file = self.files.open(name, place)?;
        self.including.push(name.to_owned());
        self.file(file)?;
        self.including.pop();
        Ok(())
    }

    fn holds(&mut self, directive: &str, test: &str) -> std::result::Result<bool, String> {
        self.switches.extend(tokens(test).map(str::to_owned));
        if directive != "if" {
            return Ok(self.macros.known.contains_key(test) == (directive == "ifdef"));
        }
        let is_name = |token: &str| token.starts_with(in_name) && number_length(token).is_none();
        let mut asks = false;
        let answered = String::from_iter(tokens(test).map(|token| match token {
            "defined" => {
                asks = true;
                ""
            }
            _ if is_name(token) && take(&mut asks) => {
                ["0", "1"][usize::from(self.macros.known.contains_key(token))]
            }
            _ => token,
        }));
        let keeps_names = take(&mut self.macros.keeps_names);
        let expanded = self.macros.expand(&answered);
        self.macros.keeps_names = keeps_names;
        // As in C, a name that is no macro counts as 0.
        let numbers = String::from_iter(
            tokens(&expanded?).map(|token| if is_name(token) { "0" } else { token }),
        );
        let value = Scanner::new(&numbers).whole()?.value(&[]);
        Ok(value.ok_or(format!("`{}` is not made of plain numbers", excerpt(test)))? != 0.0)
    }
}
