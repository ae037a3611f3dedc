//! How wide runs of pieces are, and where a long line may be broken.

use super::piece::Piece;

/// The operators that a line may be broken before, from the loosest to the tightest.
const OPERATORS: [&[&str]; 12] = [
    &["where"],
    &["?"],
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", "<=", ">", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];

/// How unwilling we are to break a line at some place: by its depth in brackets, and then by how
/// tightly its operator binds.
type Rank = (usize, usize);

/// The rank of a place where the layout itself may start a line.
const STRUCTURAL: Rank = (0, 0);

pub struct Measures {
    /// For each piece, the width of all those before it, if they stood on one line.
    widths: Vec<usize>,
    /// For each piece, how many before it have comments or run over lines.
    line_breaks: Vec<usize>,
    /// For each piece that may start a line, the next piece that is at least as good for that.
    phrase_ends: Vec<Option<usize>>,
}

impl Measures {
    pub fn of(pieces: &[Piece]) -> Self {
        let mut widths = vec![0];
        let mut line_breaks = vec![0];
        let mut phrase_ends = vec![None; pieces.len()];
        let mut open: Vec<(usize, Rank)> = Vec::new();
        let mut depth = 0;
        for (index, piece) in pieces.iter().enumerate() {
            let first_line = piece.text.lines().next().unwrap_or_default();
            widths.push(widths[index] + usize::from(piece.is_spaced) + first_line.chars().count());
            let breaks = first_line.len() < piece.text.len() || !piece.comments.is_empty();
            line_breaks.push(line_breaks[index] + usize::from(breaks));
            // A long rule is broken after its guard, and not in the midst of it.
            let ends_guard =
                piece.text == "->" && open.iter().any(|&(_, (at, level))| at == depth && level > 0);
            let at_arrow = ends_guard.then_some((depth, 1));
            if let Some(rank) = at_arrow.or_else(|| rank(&pieces[..index], piece, depth)) {
                while let Some((start, _)) = open.pop_if(|(_, other)| *other >= rank) {
                    phrase_ends[start] = Some(index);
                }
                open.push((index, rank));
            }
            depth += usize::from(piece.is_one_of(&["(", "[", "{"]));
            depth -= usize::from(piece.is_one_of(&[")", "]", "}"]));
        }
        Self { widths, line_breaks, phrase_ends }
    }

    /// If a line may be broken before this piece, the width of what should then stay together.
    pub fn phrase(&self, start: usize) -> Option<usize> {
        Some(self.widths[self.phrase_ends[start]?] - self.widths[start])
    }

    /// The width of the pieces from `first` to `last`, and of those that must follow on their line.
    /// It is `None` if they cannot stand on one line.
    pub fn run(&self, first: usize, last: usize) -> Option<usize> {
        let count = self.phrase_ends.len();
        let end = (last + 1..count).find(|&next| self.phrase_ends[next].is_some());
        let is_unbroken = self.line_breaks[first + 1] == self.line_breaks[last + 1];
        is_unbroken.then(|| self.widths[end.unwrap_or(count)] - self.widths[first])
    }
}

/// The rank of the place between `before` and `piece`, if a line may be broken there.
fn rank(before: &[Piece], piece: &Piece, depth: usize) -> Option<Rank> {
    let last = before.last()?;
    if last.is_one_of(&["{", "["]) || piece.is_one_of(&["}", "]", "else", ""]) {
        Some(STRUCTURAL)
    } else if last.is_one_of(&[",", ";"]) && !piece.is_one_of(&[";", ")"]) {
        Some((depth, 0))
    } else {
        let level = OPERATORS.iter().position(|level| piece.is_infix && piece.is_one_of(level))?;
        Some((depth, level + 1))
    }
}
