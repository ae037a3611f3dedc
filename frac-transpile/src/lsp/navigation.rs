//! Finds definitions and references.

use super::{aliases, document::Document, positions::Positions};
use crate::check::{Mention, Target};
use crate::source::Span;
use lsp_types::{Location, Uri};

/// What all the mentions of one thing have in common.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Identity<'a> {
    Declared(Span),
    Builtin(&'static str),
    /// A symbol belongs to its gram. Its arguments do not matter, since they are not in its name.
    Symbol(Option<Span>, &'a str),
}

pub fn identity(mention: &Mention) -> Identity<'_> {
    match &mention.target {
        Target::Declaration(_) => Identity::Declared(mention.span),
        Target::Reference(span) => Identity::Declared(*span),
        Target::Builtin(builtin) => Identity::Builtin(builtin.name),
        Target::Symbol(symbol) => Identity::Symbol(symbol.gram, &symbol.name),
    }
}

/// Where the thing at the cursor is declared. A symbol is defined by each of its rules.
pub fn definitions(document: &Document, offset: usize) -> Vec<Span> {
    let Some(mention) = document.mention_at(offset) else { return Vec::new() };
    match mention.symbol() {
        Some(symbol) => document.rules_for(symbol).iter().map(|(.., head)| head.span).collect(),
        None => Vec::from_iter(mention.declaration()),
    }
}

pub fn references(document: &Document, offset: usize, with_definitions: bool) -> Vec<Span> {
    let wanted = document.mention_at(offset).map(identity);
    let left_out = if with_definitions { Vec::new() } else { definitions(document, offset) };
    let alike = document.mentions.iter().filter(|other| Some(identity(other)) == wanted);
    let mut spans = Vec::from_iter(alike.map(|other| other.span));
    spans.dedup();
    spans.retain(|span| left_out.binary_search(span).is_err());
    spans
}

/// `uri` is the document's. The library that comes with FRAC has no file, and so no locations.
pub fn location(document: &Document, uri: &Uri, span: Span) -> Option<Location> {
    let Some(library) = document.source.library_at(span) else {
        return Some(Location::new(uri.clone(), document.positions.range(span)));
    };
    let path = document.source.files.identity(Some(library.path.as_ref()?))?;
    let range = Positions::of(library.source.text()).range(document.source.locate(span).1);
    Some(Location::new(aliases::uri_of(&path)?, range))
}
