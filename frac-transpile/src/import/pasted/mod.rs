//! A grammar as a book or a web page prints it, as a FRAC program.
//!
//! [`lines`] makes the characters plain and takes out the comments. [`dictionary`] turns
//! what is left into plain statements, and [`outline`] sorts those.
//! [`rule`], [`symbols`] and [`expr`] read their parts, and [`write`] gives the program. That is then
//! checked as any program is, which finds unknown names and wrong types.

mod angle;
mod constants;
mod depth;
mod dictionary;
mod expr;
mod grammar;
mod houdini;
mod keys;
mod lines;
mod meaning;
mod notation;
mod outline;
mod quotes;
mod rule;
mod symbols;
mod write;

use super::grammar::Place;
use super::text::{at_line, printable};
use super::{Remarks, Request};
use crate::source::Source;
use grammar::Grammar;
use notation::Notation;
use outline::Outline;

/// Something, and the number of the line that it is on.
type OnLine<T> = (usize, T);

/// A message, and its line.
type Fault = OnLine<String>;

/// For `map_err`.
fn on_line(line: usize) -> impl Fn(String) -> Fault {
    move |message| (line, message)
}

/// Whether the text has rules.
pub fn is_grammar(text: &str) -> bool {
    let is_whole = |outline: Outline| {
        !outline.rules.is_empty() && (outline.start.is_some() || text.contains(['>', '→']))
    };
    Outline::read(text, Notation::of(text)).is_ok_and(is_whole)
}

/// The grammar, and the line where any prose after it starts.
fn read(text: &str, request: &Request) -> Result<(Grammar, Option<usize>), Fault> {
    let read_as = |notation| {
        let outline = Outline::read(text, notation)?;
        let afterword = outline.afterwords.first().copied();
        Ok((Grammar::read(outline, request)?, afterword))
    };
    read_as(Notation::of(text)).or_else(|fault: Fault| {
        let houdinis = read_as(Notation::Houdini).ok();
        let (mut grammar, afterword) =
            houdinis.filter(|(grammar, _)| houdini::has_own_marks(grammar)).ok_or(fault)?;
        grammar.assume("It has marks that only Houdini has, so it is read in Houdini's notation.");
        Ok((grammar, afterword))
    })
}

pub fn import(
    source: &Source,
    request: &Request,
    Remarks { warnings, notes }: &mut Remarks,
) -> Result<String, String> {
    let report = |(line, message): Fault| at_line(source, line, &message);
    let (mut grammar, afterword) = read(source.text(), request).map_err(report)?;
    warnings
        .extend(afterword.map(|line| {
            report((line, "from here on, the text is taken for a comment".to_owned()))
        }));
    let written = write::program(&mut grammar, request).map_err(report)?;
    let at_place = |(place, message): (Place, String)| report((place.line, message));
    warnings.extend(written.checked().map_err(at_place)?.1.into_iter().map(at_place));
    notes.extend(grammar.assumptions.iter().map(|sentence| printable(sentence)));
    Ok(written.formatted())
}
