//! `import`: grammars in other notations, as FRAC programs.
//!
//! Each notation has a folder. They share one model of a [`grammar`], one parser of expressions in
//! [`scan`], and one printer, in [`code`], [`rules`] and [`written`].

mod code;
mod cpfg;
mod expr;
mod fractint;
mod grammar;
mod pasted;
mod rules;
mod scan;
mod text;
mod written;

pub use cpfg::Folder;

use crate::source::Source;

#[derive(Default)]
pub struct Request {
    /// The entry of a Fractint library.
    pub entry: Option<String>,
    pub depth: Option<u32>,
    /// For a pasted grammar: the angle in degrees, and the letters that draw.
    pub angle: Option<f64>,
    pub draw: Option<String>,
    /// For one of cpfg's models: where the files beside it are.
    pub folder: Option<Box<dyn Folder>>,
}

/// What an import has to tell, besides its program. Each entry is a whole message.
#[derive(Default)]
pub struct Remarks {
    /// What may have been misread or lost.
    pub warnings: Vec<String>,
    /// What the text left open, and what was taken.
    pub notes: Vec<String>,
}

/// The text for standard output. Each error is a whole message.
pub fn import(source: &Source, request: &Request, remarks: &mut Remarks) -> Result<String, String> {
    if let Some(line) = cpfg::line_of_lpfg(source.text()) {
        let why = "this is a model for lpfg, whose language is C++; FRAC reads only those for cpfg";
        Err(text::at_line(source, line, why))
    } else if request.entry.is_some() || is_library(source) {
        fractint::import(source, request, remarks)
    } else if cpfg::is_model(source.text()) {
        cpfg::import(source, request, remarks)
    } else {
        pasted::import(source, request, remarks)
    }
}

/// Whether this is a Fractint library. cpfg's files have the same extension, so only the text tells.
pub fn is_library(source: &Source) -> bool {
    !cpfg::is_model(source.text()) && fractint::is_library(source.text())
}

/// Whether this is a grammar as people paste it, or one of cpfg's models, and not FRAC at all.
pub fn is_pasted(source: &Source) -> bool {
    let text = source.text();
    let is_frac = ["gram ", "main(", "main ("].iter().any(|word| text.contains(word));
    let is_program = |line: &str| line.starts_with("gram ") || line.starts_with("main");
    !is_frac && pasted::is_grammar(text) || cpfg::is_model(text) && !text.lines().any(is_program)
}
