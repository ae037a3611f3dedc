//! What the importers need to write FRAC.

use crate::frac::LEXICON;
use crate::source::Source;
use frac_runtime::text::excerpt;

/// The colours of a grammar that steps through a palette, from bark to leaf.
pub const PALETTE: [&str; 7] =
    ["#6b4a32", "#66702f", "#4f8a36", "#3f9a45", "#58ab42", "#7cb944", "#4a9550"];

/// A message about a line, with its place and the line's start.
pub fn at_line(source: &Source, line: usize, message: &str) -> String {
    let text = excerpt(source.text()[source.line(line)].replace('\t', " ").trim());
    format!("{}:{line}:1: {message}\n{line:>5} | {text}", source.name)
}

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
