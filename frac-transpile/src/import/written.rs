//! A program's text, with the place that each line comes from.

use super::code::Printer;
use super::grammar::{Comments, Fault, Place, Result};
use super::text::printable;
use crate::compile::analyse;
use crate::language::FRAC;
use crate::program::Program;
use crate::source::Source;

#[derive(Default)]
pub struct Written {
    pub text: String,
    /// The gram's.
    pub name: String,
    /// For each line of the text, where it comes from.
    pub places: Vec<Place>,
}

impl Written {
    pub fn add(&mut self, place: Place, text: &str) {
        self.text += text;
        self.text.push('\n');
        self.places.extend(text.split('\n').map(|_| place));
    }

    pub fn line(&mut self, text: &str) {
        self.add(Place::START, text);
    }

    pub fn comments<'a>(&mut self, comments: impl IntoIterator<Item = &'a String>) {
        comments.into_iter().for_each(|comment| self.line(&format!("// {}", printable(comment))));
    }

    /// Adds code that has just been printed, with its comments.
    pub fn code(
        &mut self,
        place: Place,
        code: &str,
        comments: &Comments,
        printer: &Printer,
    ) -> Result {
        if let Some(id) = printer.missing_function.take() {
            return place.fault(format!("the view file has no function {id}"));
        }
        self.comments(&comments.above);
        match &comments.beside[..] {
            [only] if !code.is_empty() && !code.contains('\n') => {
                self.add(place, &format!("{code} // {only}"))
            }
            several => {
                self.comments(several);
                if !code.is_empty() {
                    self.add(place, code);
                }
            }
        }
        Ok(())
    }

    /// The program and its warnings, unless FRAC finds a mistake in it, as it may in a number that is out of range.
    pub fn checked(&self) -> Result<(Program, Vec<Fault>)> {
        if self.text.len() > crate::limits::SOURCE {
            return Place::START.fault("the program for this would be too long");
        }
        let source = Source::new("imported", &self.text).at("imported".as_ref());
        let (tree, diagnostics) = analyse(&source, FRAC, false);
        let mut warnings = Vec::new();
        for note in diagnostics.shown() {
            let place = self.places.get(source.line_and_column(note.span.start).0 - 1);
            let fault = (*place.unwrap_or(&Place::START), note.message.clone());
            if note.is_error() {
                return Err(fault);
            }
            warnings.push(fault);
        }
        Ok((Program::of(&tree, &source), warnings))
    }

    pub fn formatted(self) -> String {
        crate::format::format(&self.text).unwrap_or(self.text)
    }
}
