//! Decides which pieces start a line.
//!
//! It recurses into statements, braces and lists, whose depth the parser has bounded. Parentheses
//! may nest without limit, so they are passed over in a loop.

use super::measure::Measures;
use super::page::{Page, Place};
use super::piece::{Gap, Piece};

/// What a pair of brackets holds, other than statements.
#[derive(Clone, Copy, PartialEq)]
enum Group {
    /// Each has a line of its own.
    Fields,
    /// Each has a line of its own, unless there is only one, and it fits.
    Rules,
    /// The items of a list, or the actions or the values of a rule. As many go on each line as fit.
    Items,
}

struct Layout<'a> {
    pieces: &'a [Piece<'a>],
    measures: Measures,
    page: Page,
    /// The index of the next piece.
    at: usize,
    /// The indentation of the statement or entry being written.
    level: usize,
    /// The enclosing group has been found to fit on its line.
    is_flat: bool,
}

pub fn lay_out(pieces: &[Piece]) -> String {
    let measures = Measures::of(pieces);
    let mut layout =
        Layout { pieces, measures, page: Page::default(), at: 0, level: 0, is_flat: false };
    layout.program();
    layout.page.finish()
}

impl Layout<'_> {
    fn next_is(&self, text: &str) -> bool {
        self.pieces[self.at].text == text
    }

    fn put(&mut self, place: Place) {
        self.page.put(&self.pieces[self.at], place, self.level);
        self.at += 1;
    }

    /// A function or a gram has a blank line on each side.
    fn program(&mut self) {
        let mut follows_definition = false;
        while !self.next_is("") {
            let body = self.definition_body();
            let place =
                if follows_definition || body.is_some() { Place::Apart } else { Place::NextLine };
            follows_definition = body.is_some();
            let Some(body) = body else {
                self.simple_statement(place);
                continue;
            };
            let is_gram = self.next_is("gram");
            self.expression(place, body);
            if is_gram {
                self.group(Place::Spaced, Group::Fields);
            } else {
                self.block(Place::Spaced);
            }
            if self.next_is(";") {
                self.put(Place::Joined);
            }
        }
        self.put(Place::NextLine);
    }

    /// The index of the brace that opens the next item's body, if it is a function or a gram.
    fn definition_body(&self) -> Option<usize> {
        let is_at = |index: usize, text| self.pieces.get(index).is_some_and(|it| it.text == text);
        let mut index = self.at + 1 + usize::from(self.next_is("func") || self.next_is("gram"));
        if is_at(index, "(") {
            index = self.pieces[index].partner + 1;
        }
        index += usize::from(is_at(index, "="));
        Some(index).filter(|&index| is_at(index, "{") && !self.next_is(";"))
    }

    fn block(&mut self, place: Place) {
        let close = self.pieces[self.at].partner;
        self.put(place);
        if self.at == close && self.pieces[close].comments.is_empty() {
            return self.put(Place::Joined);
        }
        self.level += 1;
        let mut place = Place::First;
        while self.at < close {
            self.statement(std::mem::replace(&mut place, Place::NextLine));
        }
        self.level -= 1;
        self.put(Place::Last);
    }

    fn statement(&mut self, place: Place) {
        if self.next_is("{") {
            return self.block(place);
        }
        if !self.starts_compound() {
            return self.simple_statement(place);
        }
        let is_if = self.next_is("if");
        self.expression(place, self.pieces[self.at + 1].partner + 1);
        let has_braces = self.next_is("{");
        self.body();
        if is_if && self.next_is("else") {
            let shares_line = has_braces && self.pieces[self.at].comments.is_empty();
            self.put(if shares_line { Place::Spaced } else { Place::First });
            if self.next_is("if") { self.statement(Place::Spaced) } else { self.body() }
        }
    }

    fn starts_compound(&self) -> bool {
        self.pieces[self.at].is_one_of(&["if", "while", "for"])
    }

    /// The statement that an `if`, an `else` or a loop governs.
    fn body(&mut self) {
        if self.next_is("{") {
            return self.block(Place::Spaced);
        }
        let is_plain = !self.starts_compound() && self.pieces[self.at].comments.is_empty();
        if is_plain && self.fits(self.semicolon(), 0) {
            return self.simple_statement(Place::Spaced);
        }
        self.level += 1;
        self.statement(Place::First);
        self.level -= 1;
    }

    /// Whether the pieces up to the one at `last`, and `more` columns, fit on the line.
    fn fits(&self, last: usize, more: usize) -> bool {
        self.measures.run(self.at, last).is_some_and(|width| self.page.has_room(width + more))
    }

    /// The first piece from `start` on that is one of `marks` and is inside no new bracket, or else
    /// `end`.
    fn find(&self, marks: &[&str], start: usize, end: usize) -> usize {
        let mut index = start;
        while index < end && !self.pieces[index].is_one_of(marks) {
            index = index.max(self.pieces[index].partner) + 1;
        }
        index
    }

    fn semicolon(&self) -> usize {
        self.find(&[";"], self.at, self.pieces.len() - 2)
    }

    fn simple_statement(&mut self, place: Place) {
        self.expression(place, self.semicolon() + 1);
    }

    /// Writes the pieces before `end`, the first of them at `place`.
    fn expression(&mut self, place: Place, end: usize) {
        let mut first = Some(place);
        while self.at < end {
            let place = first.take().unwrap_or_else(|| self.usual_place());
            match &*self.pieces[self.at].text {
                "{" | "[" if !self.pieces[self.at].is_subscript => {
                    self.group(place, self.kind_of_group())
                }
                _ => self.put(place),
            }
        }
    }

    /// The place of a piece in the midst of an expression.
    fn usual_place(&self) -> Place {
        let piece = &self.pieces[self.at];
        let is_too_long =
            self.measures.phrase(self.at).is_some_and(|width| !self.page.has_room(width));
        match piece.is_spaced {
            true if is_too_long && !self.is_flat && piece.comments.is_empty() => Place::Wrapped,
            true => Place::Spaced,
            false => Place::Joined,
        }
    }

    fn kind_of_group(&self) -> Group {
        let open = &self.pieces[self.at];
        let has_arrow = self.find(&["->"], self.at + 1, open.partner) < open.partner;
        let is_rule_set = open.text == "{" && !self.pieces[self.at - 1].is_one_of(&["->", "where"]);
        if is_rule_set || has_arrow { Group::Rules } else { Group::Items }
    }

    fn group(&mut self, place: Place, group: Group) {
        let open = self.at;
        let close = self.pieces[open].partner;
        self.put(place);
        let may_be_flat = match group {
            _ if self.at == close => true,
            Group::Fields => false,
            Group::Rules => self.find(&[","], self.at, close) == close,
            Group::Items => true,
        };
        // The opening bracket and its space are counted again, which leaves room for a comma.
        let width = self.measures.run(open, close).filter(|_| may_be_flat);
        let fits = |width: usize| self.at == close || self.page.has_room(width.saturating_sub(1));
        if width.is_some_and(|width| self.is_flat || fits(width)) {
            let was_flat = std::mem::replace(&mut self.is_flat, true);
            self.expression(self.usual_place(), close + 1);
            self.is_flat = was_flat;
            return;
        }
        let outer = std::mem::replace(&mut self.level, self.page.line_level + 1);
        let was_flat = std::mem::take(&mut self.is_flat);
        self.entries(close, group);
        self.level -= 1;
        self.put(Place::Last);
        self.level = outer;
        self.is_flat = was_flat;
    }

    /// The contents of a group that does not stand on one line.
    fn entries(&mut self, close: usize, group: Group) {
        let first = self.at;
        let is_actions =
            self.pieces[first - 2].is_one_of(&["->", "where"]) && self.pieces[close].text == "}";
        while self.at < close {
            let separator = self.find(&[",", ";"], self.at, close);
            let piece = &self.pieces[self.at];
            let is_set_apart = piece.gap == Gap::BlankLine || !piece.comments.is_empty();
            let last = separator.min(close - 1);
            let place = match group {
                _ if self.at == first => Place::First,
                Group::Items if !is_set_apart && self.fits_with_comma(last) => Place::Spaced,
                Group::Fields | Group::Rules | Group::Items => Place::NextLine,
            };
            if group == Group::Fields {
                self.put(place);
                self.expression(Place::Joined, last + 1);
            } else {
                self.expression(place, last + 1);
            }
            if separator == close && !is_actions {
                self.page.write(",");
            }
        }
    }

    fn fits_with_comma(&self, last: usize) -> bool {
        let comma = usize::from(!self.pieces[last].is_one_of(&[",", ";"]));
        self.fits(last, comma)
    }
}
