//! An open file, and all that the compiler has found out about it.

use super::positions::Positions;
use crate::check::{Mention, Symbol, Target, survey};
use crate::compile::require_entry;
use crate::diagnostic::Diagnostics;
use crate::language::{FrontEnd, Language};
use crate::source::{Source, Span};
use crate::syntax::Token;
use crate::syntax::ast::{Expr, ExprKind, Gram, Item, Program, Rule, StmtKind};
use crate::{frac, libraries, limits};
use lsp_types::{TextDocumentContentChangeEvent, TextEdit};
use std::path::{Path, PathBuf};

pub struct Document {
    pub language: Language,
    /// Where it is saved.
    pub path: Option<PathBuf>,
    pub source: Source,
    pub positions: Positions,
    /// The client's copy ends its lines with `\r\n`.
    has_crlf: bool,
    pub program: Program,
    pub diagnostics: Diagnostics,
    /// The complaint about a file with nothing to run, which is no mistake if Rust code includes it.
    pub no_entry: Diagnostics,
    pub has_syntax_errors: bool,
    /// These two are in the order of the source, and are empty for any language but FRAC.
    pub tokens: Vec<Token>,
    pub mentions: Vec<Mention>,
}

/// The protocol's three line ends, as one. No position changes.
fn with_plain_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

impl Document {
    pub fn new(text: &str, language: Language, path: Option<&Path>) -> Self {
        let source =
            path.into_iter().fold(Source::new("", &with_plain_line_ends(text)), Source::at);
        let mut this = Self {
            language,
            path: path.map(Path::to_owned),
            positions: Positions::of(source.text()),
            source,
            has_crlf: text.contains("\r\n"),
            program: Program::default(),
            diagnostics: Diagnostics::default(),
            no_entry: Diagnostics::default(),
            has_syntax_errors: true,
            tokens: Vec::new(),
            mentions: Vec::new(),
        };
        let too_large = || format!("a source file may hold at most {} MiB", limits::SOURCE >> 20);
        match if text.len() > limits::SOURCE { Err(too_large()) } else { language.front_end() } {
            Ok(front_end) => this.analyse(front_end),
            Err(message) => drop(this.diagnostics.error(Span::default(), message)),
        }
        this
    }

    fn analyse(&mut self, front_end: FrontEnd) {
        self.program = libraries::parse(&self.source, front_end, true, &mut self.diagnostics);
        self.has_syntax_errors = self.diagnostics.has_errors();
        if !self.has_syntax_errors {
            require_entry(&self.program, &self.source, front_end, &mut self.no_entry);
        }
        let mut mentions =
            survey(&self.program, front_end.dialect, &self.source.files, &mut self.diagnostics);
        if self.is_frac() {
            self.tokens = frac::tokens(self.text());
            for mention in &mut mentions {
                if matches!(mention.target, Target::Reference(_)) {
                    mention.span = self.without_parentheses(mention.span);
                }
            }
            mentions.retain(|mention| mention.span.start < mention.span.end);
            mentions.sort_by_key(|mention| mention.span);
            mentions.dedup();
            self.mentions = mentions;
        }
    }

    fn without_parentheses(&self, span: Span) -> Span {
        if !self.slice(span).starts_with('(') {
            return span;
        }
        let tokens = frac::tokens(self.slice(span));
        let name = tokens.iter().find(|token| token.name().is_some());
        name.map_or(span, |name| {
            Span::new(span.start + name.span.start, span.start + name.span.end)
        })
    }

    /// The document as these changes leave it.
    pub fn changed(&self, changes: &[TextDocumentContentChangeEvent]) -> Self {
        let mut text = self.text().to_owned();
        let mut has_crlf = self.has_crlf;
        for change in changes {
            let whole = Span::new(0, text.len());
            let span = change.range.map_or(whole, |range| Positions::of(&text).span(range));
            has_crlf = has_crlf && span != whole || change.text.contains("\r\n");
            text.replace_range(span.start..span.end, &with_plain_line_ends(&change.text));
        }
        Self { has_crlf, ..Self::new(&text, self.language, self.path.as_deref()) }
    }

    pub fn is_frac(&self) -> bool {
        self.language.name == "frac"
    }

    pub fn text(&self) -> &str {
        self.source.text()
    }

    pub fn slice(&self, span: Span) -> &str {
        let (source, span) = self.source.locate(span);
        &source.text()[span.start..span.end]
    }

    /// Whether the span is in this file, and not in a library.
    pub fn has(&self, span: Span) -> bool {
        self.source.library_at(span).is_none()
    }

    pub fn edit(&self, span: Span, text: &str) -> TextEdit {
        let text = if self.has_crlf { text.replace('\n', "\r\n") } else { text.to_owned() };
        TextEdit::new(self.positions.range(span), text)
    }

    /// The mentions that start within a span.
    pub fn mentions_in(&self, span: Span) -> &[Mention] {
        let index = |at| self.mentions.partition_point(|mention| mention.span.start < at);
        &self.mentions[index(span.start)..index(span.end)]
    }

    /// The mention that the cursor is on, or else the one that it is just after.
    pub fn mention_at(&self, offset: usize) -> Option<&Mention> {
        let started = self.mentions_in(Span::new(0, offset + 1));
        started.last().filter(|mention| offset <= mention.span.end)
    }

    /// The top-level item whose name stands at `name`.
    pub fn item(&self, name: Span) -> Option<&Item> {
        let items = &self.program.items;
        items.binary_search_by_key(&name, |item| item.name.span).ok().map(|index| &items[index])
    }

    /// The rules in a symbol's gram that are for a symbol of its name, each with its span and the
    /// mention before its arrow.
    pub fn rules_for(&self, symbol: &Symbol) -> Vec<(&Rule, Span, &Mention)> {
        let gram = symbol.gram.and_then(|name| gram_of(self.item(name)?));
        let with_heads = gram.into_iter().flat_map(rules_of).filter_map(|(rule, span)| {
            let head = self.mentions_in(rule.predecessor.span).first()?;
            (head.symbol()?.name == symbol.name).then_some((rule, span, head))
        });
        with_heads.collect()
    }
}

impl Mention {
    pub fn symbol(&self) -> Option<&Symbol> {
        if let Target::Symbol(symbol) = &self.target { Some(symbol) } else { None }
    }

    /// Where the name is declared, if it is one of the program's own.
    pub fn declaration(&self) -> Option<Span> {
        match self.target {
            Target::Declaration(_) => Some(self.span),
            Target::Reference(span) => Some(span),
            Target::Builtin(_) | Target::Symbol(_) => None,
        }
    }
}

/// What a gram or a constant is defined as.
pub fn value_of(item: &Item) -> Option<&Expr> {
    if let StmtKind::Return(value) = &item.body.first()?.kind { value.as_ref() } else { None }
}

pub fn gram_of(item: &Item) -> Option<&Gram> {
    if let ExprKind::Gram(gram) = &value_of(item)?.kind { Some(gram) } else { None }
}

pub fn field_of<'g>(gram: &'g Gram, wanted: &str) -> Option<&'g Expr> {
    gram.fields.iter().find(|(name, _)| name.text == wanted).map(|(_, value)| value)
}

/// The rules that are written out in a gram, each with its span.
pub fn rules_of(gram: &Gram) -> impl Iterator<Item = (&Rule, Span)> {
    let listed = ["rules", "decomposition"].map(|name| {
        match field_of(gram, name).map(|rules| &rules.kind) {
            Some(ExprKind::List(rules)) => &rules[..],
            _ => &[],
        }
    });
    listed.into_iter().flatten().chain(gram.flows().flat_map(|flow| flow.rules)).filter_map(
        |expr| match &expr.kind {
            ExprKind::Rule(rule) => Some((&**rule, expr.span)),
            _ => None,
        },
    )
}
