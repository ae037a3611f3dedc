//! `import`: grammars in other notations, as FRAC programs.

#[allow(dead_code, unused_imports, reason = "nothing calls it yet")]
mod cpfg;
mod fractint;
mod pasted;
mod text;

use crate::source::Source;

#[derive(Default)]
pub struct Request {
    /// The entry of a Fractint library.
    pub entry: Option<String>,
    pub depth: Option<u32>,
    /// For a pasted grammar: the angle in degrees, and the letters that draw.
    pub angle: Option<f64>,
    pub draw: Option<String>,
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
    if request.entry.is_some() || is_library(source) {
        fractint::import(source, request, remarks)
    } else {
        pasted::import(source, request, remarks)
    }
}

/// Whether this is a Fractint library. cpfg's files have the same extension, so only the text tells.
pub fn is_library(source: &Source) -> bool {
    fractint::is_library(source.text())
}

/// Whether this is a grammar as people paste it.
pub fn is_pasted(source: &Source) -> bool {
    pasted::is_grammar(source.text())
}
