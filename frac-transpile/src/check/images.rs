//! Reads the PNG files that a program wears as textures.

use crate::diagnostic::Diagnostics;
use crate::source::Files;
use crate::tree::{Drawn, Node, Program};
use frac_runtime::limits;
use frac_runtime::text::png_file;

pub fn read_images(program: &mut Program, files: &Files, diagnostics: &mut Diagnostics) {
    let pieces = program.items.iter().flatten().flat_map(|item| {
        let exprs = Node::in_stmts(&item.body).filter_map(Node::expr);
        exprs.filter_map(Drawn::of).map(move |piece| (item, piece))
    });
    for (item, piece) in pieces {
        let Drawn::Texture(call) = piece else { continue };
        let Some((_, [file])) = call.operation() else { continue };
        let Some(name) = file.text().filter(|_| !program.images.contains_key(&item.image(file)))
        else {
            continue;
        };
        let read =
            files.read(&item.library.folder.join(name), limits::TEXTURE_FILE).and_then(|bytes| {
                png_file::read(&bytes).map_err(|fault| format!("{name} {fault}"))?;
                Ok(bytes)
            });
        match read {
            Ok(bytes) => drop(program.images.insert(item.image(file), bytes)),
            Err(message) if files.can_be_read() => drop(diagnostics.error(file.span, message)),
            Err(message) => drop(
                diagnostics
                    .error(file.span, message)
                    .hint("draw the texture with a gram: `texture(bark, 4)`"),
            ),
        }
    }
}
