//! What both importers need to write FRAC.

use crate::frac::LEXICON;

/// Text that is safe in a comment or on a terminal.
pub fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { ' ' } else { c }).collect()
}

/// A name for a gram, from its title.
pub fn gram_name(title: &str) -> String {
    let words = title.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let name = Vec::from_iter(words).join("_").to_lowercase();
    let is_usable = name.starts_with(char::is_alphabetic)
        && name != "main"
        && !LEXICON.keywords.contains(&&*name);
    if is_usable { name } else { format!("figure_{name}").trim_end_matches('_').to_owned() }
}
