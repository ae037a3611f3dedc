//! The words that name a grammar's settings.

use super::lines::parenthesised;

#[derive(Clone, Copy, PartialEq)]
pub enum Key {
    Start,
    Angle,
    Depth,
    Seed,
    Ignore,
    Define,
    /// Rules follow, on this line or the next.
    Rules,
    /// It says nothing that changes the figure, and is kept as a comment.
    Remark,
    /// It begins or ends one of cpfg's files.
    Frame,
    /// It means something in another program that FRAC has nothing for.
    Unsupported,
}

const KEYS: [(Key, &str); 10] = [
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
        "iterations, number of iterations, iteration, order, depth, recursion depth, generations, derivation length, levels, level, n",
    ),
    (Key::Seed, "seed"),
    (Key::Ignore, "#ignore, ignore"),
    (Key::Define, "#define"),
    (
        Key::Rules,
        "rules, rule, productions, production, production rules, rewriting rules, replacement rules",
    ),
    (
        Key::Remark,
        "variables, constants, alphabet, symbols, length, step, step length, step size, distance, title, name, author, source",
    ),
    (Key::Frame, "lsystem, endlsystem"),
    (
        Key::Unsupported,
        "#include, #consider, consider, homomorphism, decomposition, interpretation, starteach, endeach, maximum depth",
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
    let starts = |(_, word): &(Key, &str)| {
        let is_whole = || !text[word.len()..].starts_with(char::is_alphanumeric);
        text.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word)) && is_whole()
    };
    let (key, word) = words.filter(starts).max_by_key(|(_, word)| word.len())?;
    let rest = text[word.len()..].trim_start();
    // A gloss may follow the word, as in `angle (δ): 60` and `axiom ω: F`.
    let is_gloss = |(_, after): &(&str, &str)| word.len() > 2 && after.starts_with([':', '=']);
    let rest = parenthesised(rest).filter(is_gloss).map_or(rest, |(_, after)| after);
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
        _ => !rest.starts_with('→') || marked.is_some(),
    };
    is_setting.then_some(Setting { key, value, is_marked: marked.is_some() })
}

/// The statement without a label such as `p1:`, `Rule 2:` or `3.`, or a bullet.
pub fn without_label(text: &str) -> &str {
    let after_word = text.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let word = text[..text.len() - after_word.len()].to_ascii_lowercase();
    let digits = after_word.trim_start_matches([' ', '_']);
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
