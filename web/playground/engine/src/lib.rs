//! What the playground's workers run.
//!
//! A request is a JSON object, whose `ask` names one of the arms of [`Engine::answer`]. The worker calls
//! `frac_reserve`, writes the request there, calls `frac_answer`, and reads the answer at `frac_output`.

mod clock;
mod document;
mod drawing;
mod importing;
#[cfg(test)]
mod tests;

use document::Document;
use frac_runtime::Format;
use frac_transpile::internal::Server;
use serde_json::{Value, json};
use std::cell::RefCell;

#[derive(Default)]
struct Engine {
    server: Server,
    painter: drawing::Painter,
    /// The request, and then its answer.
    buffer: Vec<u8>,
}

impl Engine {
    /// The answer to `draw` is a line of JSON and a picture. Any other is JSON, with an `error` if it failed.
    fn answer(&mut self, request: &Value) -> Vec<u8> {
        let text = |field: &str| request[field].as_str().unwrap_or_default();
        let document = || Document::new(text("name"), text("source"));
        let answer = match text("ask") {
            "draw" => return self.painter.draw(text("name"), text("source"), text("query")),
            "formats" => Ok(Value::from_iter(Format::extensions())),
            "lsp" => Ok(self.server.reply(request["message"].clone()).into()),
            "check" => Ok(document::check(document())),
            "rust" => document().and_then(|it| it.rust()).map(Value::from),
            "block" => document().and_then(|it| it.macro_block()).map(Value::from),
            "project" => document().and_then(|it| it.project(&request["runtime"])),
            "recognise" => Ok(importing::recognise(text("source"))),
            "import" => importing::import(text("source"), request["entry"].as_str()),
            other => Err(format!("`{other}` is not a request")),
        };
        answer.unwrap_or_else(|error| json!({ "error": error })).to_string().into_bytes()
    }
}

thread_local! {
    static ENGINE: RefCell<Engine> = RefCell::default();
}

/// Makes room for a request of this many bytes.
// SAFETY: nothing else in the module has this name.
#[unsafe(no_mangle)]
pub extern "C" fn frac_reserve(length: usize) -> *mut u8 {
    ENGINE.with_borrow_mut(|engine| {
        engine.buffer = vec![0; length];
        engine.buffer.as_mut_ptr()
    })
}

/// Answers the request, and returns the answer's length.
// SAFETY: nothing else in the module has this name.
#[unsafe(no_mangle)]
pub extern "C" fn frac_answer() -> usize {
    ENGINE.with_borrow_mut(|engine| {
        let request = serde_json::from_slice(&engine.buffer).unwrap_or_default();
        engine.buffer = engine.answer(&request);
        engine.buffer.len()
    })
}

// SAFETY: nothing else in the module has this name.
#[unsafe(no_mangle)]
pub extern "C" fn frac_output() -> *const u8 {
    ENGINE.with_borrow(|engine| engine.buffer.as_ptr())
}
