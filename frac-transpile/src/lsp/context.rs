//! What kind of place a token stands in. This is judged from the tokens before it alone, so it
//! works in a file that is half written.

use crate::frac::TYPES;
use crate::syntax::{Tok, Token};

/// What an open bracket holds.
#[derive(Clone, Copy, PartialEq)]
pub enum Inside {
    /// No bracket is open.
    File,
    Block,
    Fields,
    Rules,
    /// A gram's `flows`.
    Flows,
    Actions,
    /// Those of a `where`.
    Values,
    Parentheses,
    List,
}

/// What a string is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Symbols,
    Color,
    Background,
    OneOf(&'static [&'static str]),
    /// It is passed to some other function.
    Argument,
    Unknown,
}

/// A variable's name, and the keyword of its type, which may be empty.
pub type Variable<'a> = (&'a str, &'static str);

pub struct Frame<'a> {
    pub inside: Inside,
    /// The name or the keyword before its bracket.
    owner: &'a str,
    /// The index of the first token of the current item, statement, field, rule or action.
    pub entry: usize,
    /// That entry has had its `->`.
    pub has_arrow: bool,
    variables: Vec<Variable<'a>>,
}

pub struct Context<'a> {
    pub tokens: &'a [Token],
    /// The index of the token that has been reached.
    pub at: usize,
    /// The file, and then each open bracket.
    frames: Vec<Frame<'a>>,
    /// Those that were declared in parentheses, for the body that follows.
    parameters: Vec<Variable<'a>>,
}

/// Inner brackets past this many are not searched, so that deep nesting stays quick.
const MOST_SEARCHED: usize = 16;

impl<'a> Context<'a> {
    /// `at` is the index of the first token of an item.
    pub fn new(tokens: &'a [Token], at: usize) -> Self {
        let mut this = Self { tokens, at, frames: Vec::new(), parameters: Vec::new() };
        this.open(Inside::File, at);
        this
    }

    /// The context of the token with this index, or of the gap before it.
    pub fn of(tokens: &'a [Token], index: usize, is_in_gap: bool) -> Self {
        let mut this = Self::new(tokens, 0);
        while this.at < index {
            this.pass_token();
            if this.at < index || !is_in_gap {
                this.recover();
            }
        }
        this
    }

    pub fn frame(&self) -> &Frame<'a> {
        &self.frames[self.frames.len() - 1]
    }

    /// The open brackets, from the innermost out.
    pub fn frames(&self) -> impl Iterator<Item = &Frame<'a>> {
        self.frames.iter().rev().take(MOST_SEARCHED)
    }

    /// The index of the first token of the current item.
    pub fn item(&self) -> usize {
        self.frames[0].entry
    }

    pub fn variables(&self) -> impl Iterator<Item = Variable<'a>> {
        let outer = self.frames.iter().flat_map(|frame| &frame.variables);
        outer.chain(&self.parameters).rev().copied()
    }

    /// The text of the name, keyword or mark with this index. For any other token it is empty.
    pub fn word(&self, index: usize) -> &'a str {
        self.tokens.get(index).map_or("", |token| token.name().unwrap_or(token.tok.text()))
    }

    /// The word that is so many tokens back.
    pub fn back(&self, count: usize) -> &'a str {
        self.at.checked_sub(count).map_or("", |index| self.word(index))
    }

    /// Whether the token before could be the last of a field or a rule.
    pub fn follows_value(&self) -> bool {
        self.tokens[..self.at].last().is_some_and(|last| {
            !matches!(last.tok, Tok::Fixed(_)) || [")", "]", "}"].contains(&last.tok.text())
        })
    }

    pub fn string_purpose(&self) -> Purpose {
        for frame in self.frames() {
            let first_words = [0, 1, 2, 3].map(|index| self.word(frame.entry + index));
            return match (frame.inside, first_words) {
                (Inside::Parentheses, _) if ["color", "mix"].contains(&frame.owner) => {
                    Purpose::Color
                }
                (Inside::Parentheses, _) if frame.owner == "draw" => Purpose::Symbols,
                (Inside::Parentheses, _) if !frame.owner.is_empty() => Purpose::Argument,
                (Inside::Parentheses | Inside::List, _) => continue,
                (Inside::Values, _) => Purpose::Unknown,
                (Inside::Rules, _) | (_, ["rule", ..]) => Purpose::Symbols,
                (Inside::Fields, [field, ..]) | (_, [_, ".", field, _]) => purpose_in(field),
                _ if frame.has_arrow || self.word(self.at + 1) == "->" => Purpose::Symbols,
                _ => Purpose::Unknown,
            };
        }
        Purpose::Unknown
    }

    /// Moves on to the next token.
    pub fn advance(&mut self) {
        self.pass_token();
        self.recover();
    }

    fn pass_token(&mut self) {
        let inside = self.frame().inside;
        let next = self.at + 1;
        match (self.word(self.at), inside) {
            ("{", _) => self.open(self.kind_of_braces(), next),
            ("[", Inside::Fields) if ["rules", "decomposition"].contains(&self.back(2)) => {
                self.open(Inside::Rules, next)
            }
            ("[", _) => self.open(Inside::List, next),
            ("(", _) => self.open(Inside::Parentheses, next),
            (")", Inside::Parentheses) | ("]", Inside::List | Inside::Rules) => {
                self.parameters.extend(self.frames.pop().into_iter().flat_map(|it| it.variables));
            }
            ("}", _) => self.close_braces(),
            (";", _) if self.frame().owner != "for" => {
                self.close_unfinished();
                self.parameters.clear();
                self.start_entry(next);
            }
            (
                ",",
                Inside::Fields | Inside::Flows | Inside::Rules | Inside::Actions | Inside::Values,
            ) => self.start_entry(next),
            ("->", _) => self.frames.last_mut().into_iter().for_each(|it| it.has_arrow = true),
            _ => self.declare(),
        }
        self.at = next;
    }

    fn open(&mut self, inside: Inside, entry: usize) {
        let is_word = |word: &&str| word.starts_with(char::is_alphabetic);
        let owner = Some(self.back(1)).filter(|_| inside == Inside::Parentheses).filter(is_word);
        let is_body = matches!(inside, Inside::Block | Inside::Fields);
        let variables = if is_body { std::mem::take(&mut self.parameters) } else { Vec::new() };
        let owner = owner.unwrap_or_default();
        self.frames.push(Frame { inside, owner, entry, has_arrow: false, variables });
    }

    fn kind_of_braces(&self) -> Inside {
        match self.back(1) {
            "->" => Inside::Actions,
            "where" if self.frames().any(|frame| frame.has_arrow) => Inside::Values,
            _ if self.frames.len() == 1 && self.word(self.item()) == "gram" => Inside::Fields,
            ":" if self.back(2) == "flows" => Inside::Flows,
            _ if self.frame().inside == Inside::Flows => Inside::Rules,
            mark if mark.ends_with([':', '=']) => Inside::Rules,
            _ => Inside::Block,
        }
    }

    /// Closes the parentheses and lists that the author has not closed yet.
    fn close_unfinished(&mut self) {
        while matches!(self.frame().inside, Inside::Parentheses | Inside::List) {
            self.frames.pop();
        }
    }

    fn close_braces(&mut self) {
        self.close_unfinished();
        let closed = self.frames.pop_if(|frame| frame.inside != Inside::File);
        if closed.is_none_or(|closed| matches!(closed.inside, Inside::Block | Inside::Fields)) {
            self.start_entry(self.at + 1);
        }
    }

    fn start_entry(&mut self, index: usize) {
        if let Some(frame) = self.frames.last_mut() {
            frame.entry = index;
            frame.has_arrow = false;
        }
    }

    /// Notes the token that has been reached, if it declares a variable.
    fn declare(&mut self) {
        let Some(name) = self.tokens[self.at].name() else { return };
        let type_at = |index: usize| TYPES.into_iter().find(|&ty| ty == self.word(index));
        let frame = self.frame();
        let is_header = self.frames.len() == 2 && frame.inside == Inside::Parentheses;
        let ty = match self.back(1) {
            _ if frame.inside == Inside::File => None,
            "(" | "," if is_header => Some(""),
            "," => type_at(frame.entry),
            _ => type_at(self.at - 1),
        };
        if let Some((ty, frame)) = ty.zip(self.frames.last_mut()) {
            frame.variables.push((name, ty));
        }
    }

    /// Starts a new item, field or rule where a line plainly does, though a `}` or a `,` is missing.
    fn recover(&mut self) {
        let Some(token) = self.tokens.get(self.at).filter(|token| token.starts_line) else {
            return;
        };
        let words = [0, 1, 2, 3].map(|ahead| self.word(self.at + ahead));
        let inside = self.frame().inside;
        if let ["func", ..]
        | ["main", "(", ..]
        | ["gram", _, "(" | "{", _]
        | ["gram", _, "=", "{"] = words
        {
            *self = Self::new(self.tokens, self.at);
        } else if self.follows_value()
            && matches!(
                (inside, &token.tok),
                (Inside::Fields, Tok::Name(_)) | (Inside::Rules, Tok::Str(_) | Tok::Bad)
            )
        {
            self.start_entry(self.at);
        }
    }
}

fn purpose_in(field: &str) -> Purpose {
    match field {
        "init" | "rules" | "decomposition" | "ignore" | "alphabet" | "predecessor"
        | "successor" => Purpose::Symbols,
        "color" | "ground" | "gradient" | "palette" => Purpose::Color,
        "background" => Purpose::Background,
        "shading" => Purpose::OneOf(&["flat", "density"]),
        "fit" => Purpose::OneOf(&["each", "all"]),
        _ => Purpose::Unknown,
    }
}
