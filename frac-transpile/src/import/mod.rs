//! `import`: grammars in other notations, as FRAC programs.

mod fractint;

use crate::source::Source;

#[derive(Default)]
pub struct Request {
    pub entry: Option<String>,
    pub depth: Option<u32>,
}

/// The text for standard output. Warnings are added to `warnings`, and each error is a whole
/// message.
pub fn import(
    source: &Source,
    request: &Request,
    warnings: &mut Vec<String>,
) -> Result<String, String> {
    fractint::import(source, request, warnings)
}
