//! Semantic tokens: the kind of each stretch of the source, inside strings too.

use super::document::{Document, gram_of};
use crate::check::{ALPHABET, FLOWS, Mention, Target};
use crate::diagnostic::Diagnostics;
use crate::frac::TYPES;
use crate::limits;
use crate::source::Span;
use crate::syntax::ast::ItemKind;
use crate::syntax::{Tok, Token, scan, slash_comments};
use crate::types::Ty;
use lsp_types::{SemanticToken, SemanticTokenType as Type, SemanticTokens, SemanticTokensLegend};
use std::collections::BTreeSet;

/// In the order of [`legend`].
#[derive(Clone, Copy)]
enum Kind {
    Comment,
    Keyword,
    Type,
    Number,
    String,
    Variable,
    Function,
    Gram,
    Field,
    Action,
    Symbol,
}

pub fn legend() -> SemanticTokensLegend {
    let token_types = vec![
        Type::COMMENT,
        Type::KEYWORD,
        Type::TYPE,
        Type::NUMBER,
        Type::STRING,
        Type::VARIABLE,
        Type::FUNCTION,
        Type::STRUCT,
        Type::PROPERTY,
        Type::METHOD,
        Type::ENUM_MEMBER,
    ];
    SemanticTokensLegend { token_types, token_modifiers: Vec::new() }
}

/// The protocol gives each token's place relative to the one before.
struct Encoder<'a> {
    document: &'a Document,
    data: Vec<SemanticToken>,
    last_start: lsp_types::Position,
    /// The offset up to which the source is done.
    done: usize,
}

impl Encoder<'_> {
    /// Adds a token for each line of the span, since not all clients take one of several lines.
    fn add(&mut self, span: Span, kind: Kind) {
        let mut start = span.start.max(self.done);
        self.done = span.end.max(self.done);
        for line in self.document.text()[start..self.done].split('\n') {
            if !line.is_empty() {
                let at = self.document.positions.position(start);
                let last = std::mem::replace(&mut self.last_start, at);
                self.data.push(SemanticToken {
                    delta_line: at.line - last.line,
                    delta_start: at.character
                        - if at.line == last.line { last.character } else { 0 },
                    length: line.encode_utf16().count() as u32,
                    token_type: kind as u32,
                    token_modifiers_bitset: 0,
                });
            }
            start += line.len() + 1;
        }
    }

    fn add_comments(&mut self, gap: Span) {
        slash_comments(self.document.text(), gap).for_each(|span| self.add(span, Kind::Comment));
    }

    fn add_frac(&mut self) {
        let document = self.document;
        let flows = document.program.items.iter().filter_map(gram_of).flat_map(|gram| gram.flows());
        let kinds_of_flow = BTreeSet::from_iter(flows.map(|flow| flow.kind.span));
        let uses = document.program.uses.iter().filter(|line| line.user.is_empty());
        let uses = BTreeSet::from_iter(
            uses.map(|line| Token::index_at(&document.tokens, line.name.span.start)),
        );
        let mut end = 0;
        for (index, token) in document.tokens.iter().enumerate() {
            self.add_comments(Span::new(end, token.span.start));
            end = token.span.end;
            let is_kind_of_flow = kinds_of_flow.contains(&token.span);
            let is_use = uses.contains(&(index + 1));
            let plain =
                kind_of_token(&token.tok).or((is_kind_of_flow || is_use).then_some(Kind::Keyword));
            for mention in document.mentions_in(token.span) {
                if let Some(plain) = plain {
                    self.add(Span::new(token.span.start, mention.span.start), plain);
                }
                self.add(mention.span, kind_of_mention(document, mention));
            }
            plain.into_iter().for_each(|plain| self.add(token.span, plain));
        }
        self.add_comments(Span::new(end, document.text().len()));
    }

    /// A sibling language is coloured by its tokens alone.
    fn add_sibling(&mut self) {
        let text = self.document.text();
        let Ok(front_end) = self.document.language.front_end() else { return };
        let tokens = scan(text, front_end.lexicon, &|at| at, &mut Diagnostics::default());
        let mut end = 0;
        for (index, token) in tokens.iter().enumerate() {
            self.add_gap(Span::new(end, token.span.start));
            end = token.span.end;
            let is_called =
                token.name().is_some() && tokens.get(index + 1).is_some_and(|next| next.is("("));
            let kind = if is_called { Some(Kind::Function) } else { kind_of_token(&token.tok) };
            kind.into_iter().for_each(|kind| self.add(token.span, kind));
        }
        self.add_gap(Span::new(end, text.len()));
    }

    /// Whatever is between two tokens, and is not space, is a comment.
    fn add_gap(&mut self, gap: Span) {
        let text = self.document.slice(gap).trim_start();
        let start = gap.end - text.len();
        self.add(Span::new(start, start + text.trim_end().len()), Kind::Comment);
    }
}

pub fn tokens(document: &Document) -> SemanticTokens {
    let mut encoder =
        Encoder { document, data: Vec::new(), last_start: Default::default(), done: 0 };
    match document.is_frac() {
        _ if document.text().len() > limits::SOURCE => {}
        true => encoder.add_frac(),
        false => encoder.add_sibling(),
    }
    SemanticTokens { result_id: None, data: encoder.data }
}

fn kind_of_token(tok: &Tok) -> Option<Kind> {
    match tok {
        Tok::Int(_) | Tok::Double(_) => Some(Kind::Number),
        Tok::Str(_) => Some(Kind::String),
        Tok::Fixed(ALPHABET | FLOWS) => Some(Kind::Field),
        Tok::Fixed(word) if *word != "gram" && TYPES.contains(word) => Some(Kind::Type),
        Tok::Fixed(word) if word.starts_with(char::is_alphabetic) => Some(Kind::Keyword),
        Tok::Fixed(_) | Tok::Name(_) | Tok::Bad => None,
    }
}

fn kind_of_mention(document: &Document, mention: &Mention) -> Kind {
    let item = mention.declaration().and_then(|span| document.item(span));
    match (&mention.target, item.map(|item| item.kind)) {
        (Target::Symbol(_), _) => Kind::Symbol,
        (Target::Builtin(builtin), _) if builtin.name.starts_with('.') => Kind::Field,
        (Target::Builtin(builtin), _) if builtin.returns == Ty::ACTION => Kind::Action,
        (Target::Builtin(_), _) | (_, Some(ItemKind::Function | ItemKind::Main)) => Kind::Function,
        (_, Some(ItemKind::Gram)) => Kind::Gram,
        _ => Kind::Variable,
    }
}
