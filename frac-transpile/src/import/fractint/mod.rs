//! An entry of a Fractint library, as a FRAC program.

mod command;
mod depth;
mod library;
mod palette;
mod wheel;
mod write;

use super::{Remarks, Request};
use crate::source::{NOT_UTF8, Source};
use frac_runtime::text::{distance, excerpt};

use library::{Entry, Library};

/// Whether the text has an entry in braces that is written as Fractint's are. Other notations have
/// braces too, but Fractint has no arrows, colons, quotes or arguments.
pub fn is_library(text: &str) -> bool {
    let is_entry = |entry: &Entry| {
        let has_arrow = |text: &str| text.contains(['=', '→', ':']) || text.contains("->");
        let is_foreign = has_arrow(&entry.name)
            || entry.axiom.contains(['(', '"', '\'', ':'])
            || entry.ignored.iter().any(|(_, text)| has_arrow(text))
            || entry.rules.iter().any(|(_, text)| ["->", "-->", "→", ":"].contains(&&**text));
        !is_foreign && (!entry.axiom.is_empty() || entry.angle.is_some())
    };
    Library::read(text).entries.iter().any(is_entry)
}

/// The program, or with no entry asked for, the list of them.
pub fn import(
    source: &Source,
    request: &Request,
    Remarks { warnings, notes }: &mut Remarks,
) -> Result<String, String> {
    let library = Library::read(source.text());
    let file = &source.name;
    if library.entries.is_empty() {
        return Err(format!(
            "{file}:1:1: there are no entries here; one looks like `Name {{ Angle 6 … }}`, with one item a line"
        ));
    }
    let Some(name) = &request.entry else {
        notes.push(format!("{file} is a Fractint library; choose from it with `--entry NAME`."));
        return Ok(library
            .entries
            .iter()
            .map(|entry| format!("{}\n", super::text::printable(&entry.name)))
            .collect());
    };
    let entry = find(&library.entries, name.trim())
        .map_err(|hint| format!("{file} has no entry `{}`; {hint}", excerpt(name)))?;
    if let Some(line) = entry.unreadable {
        return Err(format!("{file}:{line}:1: {NOT_UTF8}"));
    }
    let refuse =
        |reason: String| format!("{file}:{}:1: `{}` {reason}", entry.line, excerpt(&entry.name));
    let system = command::System::of(entry).map_err(refuse)?;
    let depth = depth::choose(&system, request.depth).map_err(refuse)?;
    for (line, text) in &entry.ignored {
        warnings.push(format!(
            "{file}:{line}:1: `{}` is no part of an entry, and is left out",
            excerpt(text)
        ));
    }
    if system.mirrors_an_uneven_about() {
        let doubt = "has an odd angle, and uses both `!` and `|`: a mirrored `|` turns one step differently from Fractint's";
        warnings.push(refuse(doubt.to_owned()));
    }
    if system.had_unmatched_brackets {
        let doubt = "has brackets that do not pair up within a rule: as in Fractint, a `[` closes at the rule's end, and a spare `]` ends the rule";
        warnings.push(refuse(doubt.to_owned()));
    }
    let shifts = system.commands().any(|command| matches!(command, command::Command::Shift(_)));
    let wheel = shifts.then(|| wheel::Wheel::of(&system, depth));
    if wheel.is_some_and(|wheel| !wheel.is_exact) {
        let doubt = "steps both onto colour 0 and over it: each step over it goes one colour further than in Fractint";
        warnings.push(refuse(doubt.to_owned()));
    }
    Ok(write::program(&library.notice, entry, &system, depth, wheel))
}

/// The error names the nearest entries.
fn find<'a>(entries: &'a [Entry], name: &str) -> Result<&'a Entry, String> {
    let lower = name.to_lowercase();
    let exact = entries.iter().find(|entry| entry.name == name);
    let any_case = || entries.iter().find(|entry| entry.name.to_lowercase() == lower);
    let short = || entries.iter().find(|entry| entry.short_name().to_lowercase() == lower);
    exact.or_else(any_case).or_else(short).ok_or_else(|| {
        let mut names = Vec::from_iter(entries.iter().map(|entry| &entry.name));
        names.sort_by_cached_key(|other| {
            (!other.to_lowercase().contains(&lower), distance(name, other))
        });
        let nearest =
            Vec::from_iter(names.iter().take(3).map(|name| format!("`{}`", excerpt(name))));
        format!("did you mean {}?", nearest.join(" or "))
    })
}
