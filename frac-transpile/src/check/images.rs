//! Reads the PNG files that a program wears as textures.

use crate::diagnostic::Diagnostics;
use crate::source::Files;
use crate::tree::{Drawn, Node, Program};
use frac_runtime::limits;
use frac_runtime::text::png_file;

pub fn read_images(program: &mut Program, files: &Files, diagnostics: &mut Diagnostics) {
    let exprs = program.items.iter().flatten().flat_map(|item| Node::in_stmts(&item.body));
    for piece in exprs.filter_map(Node::expr).filter_map(Drawn::of) {
        let Drawn::Texture(call) = piece else { continue };
        let Some((_, [file])) = call.operation() else { continue };
        let Some(name) = file.text().filter(|&name| !program.images.contains_key(name)) else {
            continue;
        };
        let read = files.read(name, limits::TEXTURE_FILE).and_then(|bytes| {
            png_file::read(&bytes).map_err(|fault| format!("{name} {fault}"))?;
            Ok(bytes)
        });
        match read {
            Ok(bytes) => drop(program.images.insert(name.to_owned(), bytes)),
            Err(message) if files.can_be_read() => drop(diagnostics.error(file.span, message)),
            Err(message) => drop(
                diagnostics
                    .error(file.span, message)
                    .hint("draw the texture with a gram: `texture(bark, 4)`"),
            ),
        }
    }
}
