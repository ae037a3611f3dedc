//! Runs a program for one view.

use crate::clock::deadline;
use crate::document::Document;
use frac_transpile::Program;
use frac_transpile::internal::viewer::{Collector, Query, explain};
use std::sync::Arc;

/// It keeps the last program, since a drag asks for many views of one.
#[derive(Default)]
pub struct Painter {
    /// The name, the text, and what they compile to.
    last: Option<(String, String, Program)>,
}

impl Painter {
    /// The answer is that of the preview's server.
    pub fn draw(&mut self, name: &str, text: &str, query: &str) -> Vec<u8> {
        self.run(name, text, query)
            .unwrap_or_else(|why| Collector::new(()).finish(Some(why)).answer(""))
    }

    fn run(&mut self, name: &str, text: &str, query: &str) -> Result<Vec<u8>, String> {
        let query = Query::parse(query)?;
        let patience = query.patience();
        let host = Arc::new(Collector::new(deadline(patience)));
        let run = self.program(name, text)?.start(query.options()?, host.clone())?;
        let failure = run().err().map(|error| explain(&error, patience.as_secs()));
        Ok(host.finish(failure).answer(&query.command(name.as_ref(), None)))
    }

    fn program(&mut self, name: &str, text: &str) -> Result<&Program, String> {
        let last = match self.last.take().filter(|last| last.0 == name && last.1 == text) {
            Some(last) => last,
            None => {
                let (program, messages) = Document::new(name, text)?.load();
                (name.to_owned(), text.to_owned(), program.ok_or(messages)?)
            }
        };
        Ok(&self.last.insert(last).2)
    }
}
