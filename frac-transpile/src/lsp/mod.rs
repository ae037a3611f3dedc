//! The language server. It reads a program with the compiler's own passes, and never runs it.
//!
//! [`transport`] carries the messages, and [`server`] gives each to the module that answers it.
//! Those all work from a [`document::Document`], which is analysed once at each change.

mod aliases;
mod client;
mod colors;
mod completion;
mod context;
mod diagnostics;
mod document;
mod highlight;
mod hover;
mod navigation;
mod outline;
mod positions;
mod rename;
mod server;
mod transport;

pub use server::Server;

use std::io::{BufRead, Write};

impl Server {
    /// The reply to one message, for a client that carries the messages itself.
    pub fn reply(&mut self, message: serde_json::Value) -> Option<serde_json::Value> {
        serde_json::to_value(self.handle(serde_json::from_value(message).ok()?)?).ok()
    }
}

/// Serves until the client says `exit`, or closes the input. The error is a whole message.
pub fn serve(mut input: impl BufRead, mut output: impl Write) -> Result<(), String> {
    let mut server = Server::default();
    let broken = |cause| format!("the connection to the editor has failed: {cause}");
    while let Some(body) = transport::read(&mut input).map_err(broken)? {
        match transport::decode(&body) {
            Ok(Some(message)) => {
                for reply in server.refresh().into_iter().chain(server.handle(message)) {
                    reply.write(&mut output).map_err(broken)?;
                }
            }
            Ok(None) => {}
            Err(fault) => fault.write(&mut output).map_err(broken)?,
        }
        if server.must_exit {
            let complaint = "the editor said `exit` without `shutdown`";
            return if server.is_shut_down { Ok(()) } else { Err(complaint.to_owned()) };
        }
    }
    Ok(())
}
