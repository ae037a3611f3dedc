//! What a command says, and how it fails.

use std::io::{self, Write};

/// Why a command ends with status 1.
pub enum Failure {
    /// A sentence to show.
    Message(String),
    /// All has been said, or there is nobody to say it to.
    Silent,
}

pub type Result<T = ()> = std::result::Result<T, Failure>;

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Message(message)
    }
}

impl Failure {
    pub fn report(&self) {
        if let Self::Message(message) = self {
            tell(&format!("error: {message}"));
        }
    }
}

/// Writes a line to standard error.
pub fn tell(line: &str) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

pub fn print(text: impl AsRef<[u8]>) -> Result {
    let mut out = io::stdout();
    out.write_all(text.as_ref()).and_then(|()| out.flush()).map_err(|cause| match cause.kind() {
        io::ErrorKind::BrokenPipe => Failure::Silent,
        _ => format!("cannot write to standard output: {cause}").into(),
    })
}
