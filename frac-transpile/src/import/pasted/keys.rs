//! The words that name a grammar's settings.

use super::lines::parenthesised;

#[derive(Clone, Copy, PartialEq)]
pub enum Key {
    Start,
    Angle,
    /// These four are for one side, or for one mark.
    LeftAngle,
    RightAngle,
    PlusAngle,
    MinusAngle,
    /// What Houdini's `"` and `;` multiply by, where they have no argument.
    StepScale,
    AngleScale,
    /// How far a move with no argument goes.
    Step,
    Title,
    Depth,
    Seed,
    Ignore,
    Define,
    /// Rules follow, on this line or the next.
    Rules,
    /// It says nothing that changes the figure, and is kept as a comment.
    Remark,
    /// It means something in another program that FRAC has nothing for.
    Unsupported,
}

const KEYS: [(Key, &str); 17] = [
    (Key::LeftAngle, "left angle, angle left, left turn angle, left turn, turn left, left"),
    (Key::RightAngle, "right angle, angle right, right turn angle, right turn, turn right, right"),
    (Key::PlusAngle, "plus angle, angle plus, + angle, angle +, +"),
    (Key::MinusAngle, "minus angle, angle minus, - angle, angle -, -"),
    (Key::StepScale, "step size scale, step scale"),
    (Key::AngleScale, "angle scale"),
    (Key::Step, "length, step, step length, step size, distance"),
    (Key::Title, "title, name"),
    (
        Key::Start,
        "axiom, start, premise, initiator, start symbol, start string, starting string, initial string, omega, ω, w",
    ),
    (
        Key::Angle,
        "angle, turn angle, turning angle, rotation angle, default angle, angle increment, delta, theta, δ, θ, α",
    ),
    (
        Key::Depth,
        "iterations, number of iterations, iteration, order, depth, recursion depth, generations, derivation length, levels, level, n, \
        recursion, recursions, recursion level, generation, num iterations, max iterations, iters, iter",
    ),
    (Key::Seed, "seed"),
    (Key::Ignore, "#ignore, ignore"),
    (Key::Define, "#define"),
    (
        Key::Rules,
        "rules, rule, productions, production, production rules, rewriting rules, replacement rules",
    ),
    (Key::Remark, "variables, constants, alphabet, symbols, author, source, description"),
    (
        Key::Unsupported,
        "#include, #consider, consider, homomorphism, decomposition, interpretation, starteach, endeach, maximum depth, \
        end, define, ring lsystem, #if, #ifdef, #ifndef, #elif, #else, #endif, #undef",
    ),
];

pub struct Setting<'a> {
    pub key: Key,
    pub value: &'a str,
    /// It has a `:` or an `=`. Without one, it may only be a title that starts like a setting.
    pub is_marked: bool,
}

/// The setting that a statement starts with.
pub fn setting(text: &str) -> Option<Setting<'_>> {
    let words = KEYS.iter().flat_map(|(key, words)| words.split(", ").map(|word| (*key, word)));
    // A program writes the words of a name as in `turn_angle` or `turnAngle`.
    if let Some((name, value)) = text.split_once([':', '='])
        && let name = spaced(name.trim())
        && let Some((key, _)) = words.clone().find(|(_, word)| word.contains(' ') && *word == name)
    {
        return Some(Setting { key, value: value.trim(), is_marked: true });
    }
    let starts = |(_, word): &(Key, &str)| {
        let is_whole =
            || !text[word.len()..].starts_with(|c: char| c.is_alphanumeric() || c == '_');
        text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word)) && is_whole()
    };
    let (key, word) = words.filter(starts).max_by_key(|(_, word)| word.len())?;
    let rest = text[word.len()..].trim_start();
    // A gloss may follow the word, as in `angle (δ): 60` and `axiom ω: F`.
    let is_gloss = |(_, after): &(&str, &str)| word.len() > 2 && after.starts_with([':', '=']);
    let rest = parenthesised(rest).filter(is_gloss).map_or(rest, |(_, after)| after);
    // So may a number, as in `Premise 1: F`.
    let after_number = rest.trim_start_matches(|c: char| c.is_ascii_digit() || "# ".contains(c));
    let rest = if key == Key::Start && word.len() > 2 && after_number.starts_with([':', '=']) {
        after_number
    } else {
        rest
    };
    let rest = rest.trim_start_matches(['ω', 'δ', 'θ']).trim_start();
    let marked = rest.strip_prefix([':', '=']).or(rest.strip_prefix('→').filter(|_| word == "ω"));
    let value = marked.unwrap_or(rest).trim();
    // These two letters may also be symbols.
    let is_setting = match word {
        "n" => {
            marked.is_some()
                && value.starts_with(|c: char| c.is_ascii_digit())
                && !value.contains('[')
        }
        "w" => rest.starts_with(':') && !value.contains('→'),
        "+" | "-" => {
            let number = value.trim_end_matches(['°', ' ']).parse::<f64>();
            marked.is_some() && number.is_ok_and(|number| number.abs() > 1.0)
        }
        // So may these words, which then have symbols for their value.
        "left" | "right" | "end" | "name" if !rest.starts_with(':') => {
            marked.is_some() && (word == "name" || value.starts_with(|c: char| c.is_ascii_digit()))
        }
        _ => !rest.starts_with('→') || marked.is_some(),
    };
    is_setting.then_some(Setting { key, value, is_marked: marked.is_some() })
}

/// A program's name for something, as plain words in small letters.
pub fn spaced(name: &str) -> String {
    let mut words = String::new();
    let mut before = ' ';
    for c in name.chars() {
        if c.is_uppercase() && before.is_lowercase() {
            words.push(' ');
        }
        words.extend(if c == '_' { ' ' } else { c }.to_lowercase());
        before = c;
    }
    words
}

/// The statement without a label such as `p1:`, `Rule 2:` or `3.`, or a bullet.
pub fn without_label(text: &str) -> &str {
    let after_word = text.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let word = text[..text.len() - after_word.len()].to_ascii_lowercase();
    let digits = after_word.trim_start_matches([' ', '_']);
    let digits = digits.strip_prefix('#').filter(|_| !word.is_empty()).unwrap_or(digits);
    let after_number = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    let rest = match &*word {
        _ if after_number.len() == digits.len() => {
            text.strip_prefix("- ").or(text.strip_prefix("* ")).or(text.strip_prefix('•'))
        }
        "" => after_number.strip_prefix(". ").or(after_number.strip_prefix(") ")),
        "p" | "r" | "rule" | "production" => after_number
            .trim_start()
            .strip_prefix([':', '.', ')'])
            .or(after_number.strip_prefix('=').filter(|_| word.len() > 1)),
        _ => None,
    };
    // In `- → +` and `* < A → B`, what looks like a bullet is a part of the rule.
    rest.map(str::trim_start)
        .filter(|rest| !rest.starts_with(['→', '=', '<', '>', ':']))
        .unwrap_or(text)
}

/// The number in a note such as `3 iterations`.
pub fn depth_in_note(note: &str) -> Option<&str> {
    let (number, words) = note.trim().split_once(' ')?;
    let is_depth = setting(&format!("{}: 0", words.trim())).is_some_and(|it| it.key == Key::Depth);
    (is_depth && number.parse::<u32>().is_ok()).then_some(number)
}
