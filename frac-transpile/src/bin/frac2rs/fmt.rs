//! `fmt`: formats files in place, or says which are not formatted.

use crate::files::cannot;
use crate::input::{Input, show};
use crate::report::{Failure, Result, print, tell};
use frac_transpile::internal::{NOT_UTF8, STRAY, format};
use std::fs;

const BYTE_ORDER_MARK: &str = "\u{feff}";

/// With `only_checks`, nothing is written, and a file that would change is a failure.
pub fn format_file(input: &Input, only_checks: bool) -> Result {
    let source = input.read()?;
    let name = &source.name;
    if !input.is_frac() {
        return Err(format!("{name} is in another language, and `fmt` formats only FRAC").into());
    }
    // Writing the text back would lose the bytes, even in a comment.
    if let Some(at) = source.text().find(STRAY) {
        let (line, column) = source.line_and_column(at);
        return Err(format!("{name}:{line}:{column}: {NOT_UTF8}").into());
    }
    let formatted = format(source.text()).map_err(|diagnostics| {
        show(&diagnostics, &source);
        Failure::Silent
    })?;
    if input.is_stdin() && !only_checks {
        return print(formatted);
    }
    if formatted == source.text() {
        return Ok(());
    }
    if only_checks {
        let pairs = formatted.split_inclusive('\n').zip(source.text().split_inclusive('\n'));
        let line = 1 + pairs.take_while(|(new, old)| new == old).count();
        tell(&format!("{name}:{line}: this is not as `frac2rs fmt` would write it"));
        return Err(Failure::Silent);
    }
    if !input.path.is_file() {
        return Err(format!("{name} is not a file; give `-` to format standard input").into());
    }
    let old = fs::read(&input.path).map_err(cannot("read", &input.path))?;
    frac_runtime::program::save_file(&input.path, saved_like(&old, formatted).as_bytes())
        .map_err(|error| error.to_string().into())
}

/// Gives the text the line ends and the byte order mark of the file that it replaces.
fn saved_like(old: &[u8], mut text: String) -> String {
    let first_line = old.split(|&byte| byte == b'\n').next().unwrap_or_default();
    if first_line.len() < old.len() && first_line.contains(&b'\r') {
        text = text.replace('\n', "\r\n");
    }
    if old.starts_with(BYTE_ORDER_MARK.as_bytes()) {
        text.insert_str(0, BYTE_ORDER_MARK);
    }
    text
}
