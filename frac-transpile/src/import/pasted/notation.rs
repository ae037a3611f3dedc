//! Which program a pasted grammar was written for. Some symbols mean different things in each.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Notation {
    /// As books and web pages print it.
    #[default]
    Book,
    Houdini,
}

impl Notation {
    /// Only Houdini starts a line with `Premise`.
    pub fn of(text: &str) -> Self {
        let has_premise = text.lines().any(|line| {
            let start = line.trim_start_matches(|c: char| c.is_whitespace() || "-*•".contains(c));
            start.get(..7).is_some_and(|word| word.eq_ignore_ascii_case("premise"))
        });
        if has_premise { Self::Houdini } else { Self::Book }
    }
}
