//! A document's grams, functions and constants, and each gram's rules.

use super::client::Client;
use super::document::{Document, gram_of, rules_of};
use crate::frac;
use crate::source::Span;
use crate::syntax::ast::{ExprKind, Item, ItemKind, Rule};
use frac_runtime::text::excerpt;
use lsp_types::{
    DocumentSymbol, DocumentSymbolResponse, Location, SymbolInformation, SymbolKind, Uri,
};

pub fn of(document: &Document, uri: &Uri, client: Client) -> DocumentSymbolResponse {
    let kinds = match client.knows_later_symbol_kinds {
        true => [SymbolKind::STRUCT, SymbolKind::ENUM_MEMBER],
        false => [SymbolKind::CLASS, SymbolKind::FIELD],
    };
    let items = nested(document, kinds);
    if client.takes_nested_symbols {
        return items.into();
    }
    #[expect(deprecated, reason = "the field must be given, though it is empty")]
    let flat = |symbol: &DocumentSymbol, container: Option<&DocumentSymbol>| SymbolInformation {
        name: symbol.name.clone(),
        kind: symbol.kind,
        tags: None,
        deprecated: None,
        location: Location::new(uri.clone(), symbol.range),
        container_name: container.map(|item| item.name.clone()),
    };
    let all = items.iter().flat_map(|item| {
        let rules = item.children.iter().flatten().map(|rule| flat(rule, Some(item)));
        [flat(item, None)].into_iter().chain(rules)
    });
    Vec::from_iter(all).into()
}

fn nested(document: &Document, [gram_kind, rule_kind]: [SymbolKind; 2]) -> Vec<DocumentSymbol> {
    let extents = frac::items(&document.tokens).map(|all| all[0].span.to(all[all.len() - 1].span));
    let extents = Vec::from_iter(extents);
    let entry = |item: &Item| {
        let kind = match item.kind {
            ItemKind::Gram => gram_kind,
            ItemKind::Main | ItemKind::Function | ItemKind::Broken => SymbolKind::FUNCTION,
            ItemKind::Constant | ItemKind::Shared => SymbolKind::CONSTANT,
        };
        let name = item.name.span;
        let extent = extents.get(extents.partition_point(|extent| extent.end <= name.start))?;
        let rules = gram_of(item).map(rules_of);
        let children =
            rules.map(|all| all.filter_map(|it| rule_entry(document, rule_kind, it)).collect());
        Some(DocumentSymbol { children, ..named(document, &item.name.text, kind, *extent, name)? })
    };
    document.program.items.iter().filter_map(entry).collect()
}

fn rule_entry(
    document: &Document,
    kind: SymbolKind,
    (rule, span): (&Rule, Span),
) -> Option<DocumentSymbol> {
    let ExprKind::Str(head) = &rule.predecessor.kind else { return None };
    let entry = named(document, &head.value, kind, span, rule.predecessor.span)?;
    let rest = document.slice(Span::new(rule.predecessor.span.end, span.end));
    let detail = excerpt(rest.lines().next().unwrap_or_default().trim());
    Some(DocumentSymbol { detail: Some(detail), ..entry })
}

/// The protocol forbids a blank name, and a name that is outside its entry.
fn named(
    document: &Document,
    name: &str,
    kind: SymbolKind,
    extent: Span,
    name_span: Span,
) -> Option<DocumentSymbol> {
    #[expect(deprecated, reason = "the field must be given, though it is empty")]
    (!name.trim().is_empty()).then(|| DocumentSymbol {
        name: name.trim().to_owned(),
        detail: None,
        kind,
        tags: None,
        deprecated: None,
        range: document.positions.range(extent.to(name_span)),
        selection_range: document.positions.range(name_span),
        children: None,
    })
}
