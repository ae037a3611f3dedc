//! Which program a pasted grammar was written for. Some symbols mean different things in each.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Notation {
    /// As books and web pages print it.
    #[default]
    Book,
    Houdini,
    Cpfg,
}

impl Notation {
    /// Each program has words that only it starts a line with.
    pub fn of(text: &str) -> Self {
        let starts = Vec::from_iter(text.lines().map(|line| {
            let start = line.trim_start_matches(|c: char| c.is_whitespace() || "-*•".contains(c));
            String::from_iter(start.chars().take(20)).to_lowercase()
        }));
        let has = |words: &str| starts.iter().any(|start| start.starts_with(words));
        if has("lsystem:") || has("endlsystem") || has("derivation length") {
            Self::Cpfg
        } else if has("premise") {
            Self::Houdini
        } else {
            Self::Book
        }
    }
}
