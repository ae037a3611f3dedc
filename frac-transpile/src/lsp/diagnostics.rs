//! Mistakes, and the quick fixes for them.

use super::client::Client;
use super::document::Document;
use super::navigation::location;
use crate::diagnostic::{Diagnostic, Fix, Severity};
use lsp_types::{self as lsp, DiagnosticSeverity, TextEdit, Uri, WorkspaceEdit};

/// Each mistake, with how loudly to show it.
fn shown(document: &Document) -> impl Iterator<Item = (&Diagnostic, DiagnosticSeverity)> {
    let mistakes = document.diagnostics.shown().into_iter().map(|one| match one.severity {
        Severity::Error => (one, DiagnosticSeverity::ERROR),
        Severity::Warning | Severity::Advice => (one, DiagnosticSeverity::WARNING),
    });
    // A `main` that is only misspelt has a fix, and is surely a mistake.
    mistakes.chain(document.no_entry.shown().into_iter().map(|one| match one.fix {
        Some(_) => (one, DiagnosticSeverity::ERROR),
        None => (one, DiagnosticSeverity::INFORMATION),
    }))
}

fn convert(
    document: &Document,
    uri: &Uri,
    client: Client,
    (diagnostic, severity): (&Diagnostic, DiagnosticSeverity),
) -> lsp::Diagnostic {
    // A library's mistake is shown at the `use` that leads to it.
    let (span, message, related) = match document.source.library_at(diagnostic.span) {
        Some(library) => {
            let place = document.source.place("", diagnostic.span);
            let related = Some((diagnostic.span, diagnostic.message.clone()));
            (library.origin, format!("{place}: {}", diagnostic.words()), related)
        }
        None => (diagnostic.span, diagnostic.words(), diagnostic.related.clone()),
    };
    let related = related.and_then(|(span, message)| {
        let location = location(document, uri, span)?;
        Some(vec![lsp::DiagnosticRelatedInformation { location, message }])
    });
    lsp::Diagnostic {
        range: document.positions.range(span),
        severity: Some(severity),
        source: Some("frac2rs".to_owned()),
        message,
        related_information: related.filter(|_| client.takes_related_places),
        ..Default::default()
    }
}

pub fn all(document: &Document, uri: &Uri, client: Client) -> Vec<lsp::Diagnostic> {
    shown(document).map(|one| convert(document, uri, client, one)).collect()
}

pub fn edit_in(uri: &Uri, edits: Vec<TextEdit>) -> WorkspaceEdit {
    WorkspaceEdit::new([(uri.clone(), edits)].into())
}

/// The fixes for the mistakes that touch a range.
pub fn quick_fixes(
    document: &Document,
    request: &lsp::CodeActionParams,
    client: Client,
) -> Vec<lsp::CodeActionOrCommand> {
    // A kind takes in those under it, and the empty one is above all.
    let kinds = [lsp::CodeActionKind::EMPTY, lsp::CodeActionKind::QUICKFIX];
    let only = request.context.only.as_ref();
    if !client.takes_code_actions
        || only.is_some_and(|only| !only.iter().any(|it| kinds.contains(it)))
    {
        return Vec::new();
    }
    let uri = &request.text_document.uri;
    let asked = document.positions.span(request.range);
    let touching = shown(document)
        .filter(|(one, _)| one.span.start <= asked.end && asked.start <= one.span.end);
    let action = |(diagnostic, severity): (&Diagnostic, _)| {
        let fix = diagnostic.fix.as_ref()?;
        let edit = document.edit(fix.span, &in_the_authors_quotes(document, fix));
        let action = lsp::CodeAction {
            title: diagnostic.hint.clone()?,
            kind: Some(lsp::CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![convert(document, uri, client, (diagnostic, severity))]),
            edit: Some(edit_in(uri, vec![edit])),
            is_preferred: client.takes_preferred_actions.then_some(true),
            ..Default::default()
        };
        Some(action.into())
    };
    touching.filter_map(action).collect()
}

/// The checker does not know which quotes a string had, and writes double ones.
fn in_the_authors_quotes(document: &Document, fix: &Fix) -> String {
    if document.slice(fix.span).starts_with('\'') && !fix.replacement.contains('\'') {
        fix.replacement.replace('"', "'")
    } else {
        fix.replacement.clone()
    }
}
