//! Puts in the braces that indents stand for, and the semicolons that line ends stand for.

use super::DIALECT;
use crate::diagnostic::Diagnostics;
use crate::source::Span;
use crate::syntax::{Tok, Token};
use std::collections::HashSet;

/// Besides names and literals, what a statement can end with.
const LAST: [&str; 12] =
    [")", "]", "postfix %", "|", "@", "++", "--", "true", "false", "break", "continue", "return"];
/// What a line starts with if it carries on the statement before it.
const CARRY_ON: [&str; 13] =
    [";", ".", "+", "*", "/", "&&", "||", "==", "!=", "<", ">", "=", "then"];

/// The head of an `if`, a loop or a function, or an `else`.
#[derive(Clone, Copy)]
struct Head {
    keyword: &'static str,
    indent: usize,
}

struct Block {
    head: Option<Head>,
    is_indented: bool,
}

#[derive(Default)]
struct Layout {
    out: Vec<Token>,
    blocks: Vec<Block>,
    /// The head of the block that has just been closed.
    closed: Option<Head>,
    /// How many blocks were open at the latest `if` whose body is one bare statement.
    bare_if: Option<usize>,
}

pub fn explicit(mut tokens: Vec<Token>, text: &str, diagnostics: &mut Diagnostics) -> Vec<Token> {
    mark_ifs_with_then(&mut tokens);
    let functions = function_names(&tokens);
    let mut layout = Layout::default();
    let mut brackets = 0_usize;
    let mut indent = 0;
    // The head being read, and whether it is whole.
    let mut head: Option<(Head, bool)> = None;
    for mut token in tokens {
        let mark = token.tok.text();
        if token.starts_line && brackets == 0 {
            indent = indent_at(text, token.span.start);
        }
        match head.take_if(|&mut (_, is_whole)| is_whole && mark != ":") {
            Some((head, _)) => layout.open_body(head, &token, indent),
            None if brackets > 0 || head.is_some() => {}
            None if mark == "{" => layout.blocks.push(Block { head: None, is_indented: false }),
            None if mark == "}" => layout.close_indented(0),
            None if mark == "(" && layout.awaits_arguments(&functions) => {}
            None if token.starts_line && !CARRY_ON.contains(&mark) => layout.close_indented(indent),
            None => {}
        }
        match mark {
            "(" | "[" => brackets += 1,
            ")" | "]" => brackets = brackets.saturating_sub(1),
            "}" => layout.closed = layout.blocks.pop().and_then(|block| block.head),
            "else" if layout.follows_loop() => {
                diagnostics.error(token.span, "a loop cannot have an `else`").hint(
                    "to choose between two branches, write `if` in place of the loop's keyword",
                );
                token.tok = Tok::Fixed(";");
            }
            "else" => layout.end_statement(),
            _ => {}
        }
        if let Some((Head { keyword, .. }, is_whole)) = &mut head {
            *is_whole |=
                brackets == 0 && mark == if *keyword == "if…then" { "then" } else { ")" };
        }
        if ["if", "if…then", "while", "for", "fun", "else"].contains(&mark) {
            head = Some((Head { keyword: mark, indent }, mark == "else"));
        }
        layout.out.push(token);
    }
    layout.close_indented(0);
    layout.out
}

/// `if a then` needs no parentheses, so the parser is told of it at the `if`.
fn mark_ifs_with_then(tokens: &mut [Token]) {
    let mut last_if = None;
    for index in 0..tokens.len() {
        match tokens[index].tok.text() {
            "if" => last_if = Some(index),
            "then" => {
                last_if.take().into_iter().for_each(|at| tokens[at].tok = Tok::Fixed("if…then"))
            }
            _ => {}
        }
    }
}

/// The built-in functions, and those that the program defines.
fn function_names(tokens: &[Token]) -> HashSet<String> {
    let defined =
        tokens.windows(2).filter(|pair| pair[0].is("fun")).filter_map(|pair| pair[1].name());
    let built_in = DIALECT.all().filter(|builtin| !builtin.params.is_empty());
    defined.chain(built_in.map(|builtin| builtin.name)).map(str::to_owned).collect()
}

/// A tab goes on to the next multiple of eight.
fn indent_at(text: &str, at: usize) -> usize {
    let line = &text[text[..at].rfind('\n').map_or(0, |end| end + 1)..at];
    let blanks = line.chars().take_while(|c| c.is_whitespace());
    blanks.fold(0, |column, c| if c == '\t' { column / 8 * 8 + 8 } else { column + 1 })
}

impl Layout {
    fn insert(&mut self, mark: &'static str) {
        let end = self.out.last().map_or(0, |last| last.span.end);
        self.out.push(Token::implied(mark, Span::new(end, end)));
    }

    /// A body that is neither braced nor indented is one statement, or for a function one line.
    fn open_body(&mut self, head: Head, first: &Token, indent: usize) {
        let is_braced = first.is("{");
        let is_indented =
            !is_braced && (head.keyword == "fun" || first.starts_line && indent > head.indent);
        if is_indented {
            self.insert("{");
        }
        if is_braced || is_indented {
            self.blocks.push(Block { head: Some(head), is_indented });
        } else if head.keyword.starts_with("if") {
            self.bare_if = Some(self.blocks.len());
        }
    }

    fn end_statement(&mut self) {
        let ends =
            |last: &Token| !matches!(last.tok, Tok::Fixed(_)) || LAST.contains(&last.tok.text());
        if self.out.last().is_some_and(ends) {
            self.insert(";");
        }
    }

    /// Ends the statement, and the blocks that a line at this indent lies outside.
    fn close_indented(&mut self, indent: usize) {
        self.end_statement();
        if self.out.last().is_some_and(|last| ![";", "{", "}"].contains(&last.tok.text())) {
            return;
        }
        let is_over = |block: &mut Block| {
            block.is_indented && block.head.is_some_and(|head| head.indent >= indent)
        };
        while let Some(block) = self.blocks.pop_if(is_over) {
            self.closed = block.head;
            self.insert("}");
        }
    }

    /// Whether the last token names a function, so that a `(` on the next line belongs to it.
    fn awaits_arguments(&self, functions: &HashSet<String>) -> bool {
        let is_field = matches!(&self.out[..], [.., dot, _] if dot.is("."));
        !is_field
            && self.out.last().and_then(Token::name).is_some_and(|name| functions.contains(name))
    }

    fn follows_loop(&self) -> bool {
        self.out.last().is_some_and(|last| last.is("}"))
            && self.closed.is_some_and(|head| ["while", "for"].contains(&head.keyword))
            && self.bare_if != Some(self.blocks.len())
    }
}
