//! The formatted text as it grows, and how comments go into it.

use super::piece::{Gap, Piece};

const WIDTH: usize = 100;
const INDENT: &str = "    ";

/// Where a piece goes, in relation to the one before.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    /// On the same line, with no space.
    Joined,
    /// On the same line, after a space.
    Spaced,
    /// On a new line, which continues what the line before began.
    Wrapped,
    /// On a new line, after a blank one if the author left any.
    NextLine,
    /// On a new line, as the first thing inside brackets.
    First,
    /// On a new line, as a closing bracket. Its comments are indented as what it closes is.
    Last,
    /// After a blank line.
    Apart,
}

#[derive(Default)]
pub struct Page {
    text: String,
    column: usize,
    /// The levels of indentation of the line being written.
    pub line_level: usize,
}

impl Page {
    pub fn has_room(&self, width: usize) -> bool {
        self.column + width <= WIDTH
    }

    pub fn write(&mut self, text: &str) {
        self.text += text;
        match text.rsplit_once('\n') {
            Some((_, last_line)) => self.column = last_line.chars().count(),
            None => self.column += text.chars().count(),
        }
    }

    fn start_line(&mut self, level: usize, after_blank: bool) {
        if !self.text.is_empty() {
            self.write(if after_blank { "\n\n" } else { "\n" });
        }
        self.write(&INDENT.repeat(level));
        self.line_level = level;
    }

    /// Adds a piece and its comments. `level` is that of the statement or entry that it is part of.
    pub fn put(&mut self, piece: &Piece, place: Place, level: usize) {
        let is_within_line = matches!(place, Place::Joined | Place::Spaced | Place::Wrapped);
        let own_level = level + usize::from(is_within_line && piece.text != "{");
        let comment_level = own_level + usize::from(place == Place::Last);
        let mut is_first_line = true;
        let mut is_blank = |gap: Gap| match (place, std::mem::take(&mut is_first_line)) {
            (Place::Apart, true) => true,
            (Place::First, true) => false,
            _ => gap == Gap::BlankLine && !is_within_line,
        };
        for comment in &piece.comments {
            if comment.gap > Gap::Space || self.text.is_empty() {
                self.start_line(comment_level, is_blank(comment.gap));
            } else if !self.text.ends_with('(') || comment.text.starts_with("//") {
                self.write(" ");
            }
            self.write(comment.text);
        }
        let has_comments = !piece.comments.is_empty();
        if piece.text.is_empty() {
            return;
        }
        if !is_within_line {
            self.start_line(own_level, place != Place::Last && is_blank(piece.gap));
        } else if place == Place::Wrapped || has_comments && piece.gap > Gap::Space {
            self.start_line(own_level, false);
        } else if place == Place::Spaced || has_comments && !piece.is_one_of(&[",", ";", ")"]) {
            self.write(" ");
        }
        self.write(&piece.text);
    }

    pub fn finish(mut self) -> String {
        if !self.text.is_empty() {
            self.text.push('\n');
        }
        self.text
    }
}
