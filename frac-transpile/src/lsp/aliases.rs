//! Lets a document have any text for its URI.
//!
//! Some editors leave characters such as `[` and `|` as they are in a path, and `lsp-types` refuses
//! such a URI. So each is replaced by a strict one as a message comes in, and put back as the answer
//! goes out, since the editor knows its file only by its own spelling.

use lsp_types::Uri;
use serde_json::Value;
use std::fmt::Write;
use std::path::{Path, PathBuf};

/// The URI of one message, as the editor spells it and as we do.
pub struct Alias {
    theirs: String,
    ours: String,
}

impl Alias {
    /// Replaces the URI of the document that a message is about, if it is about one.
    pub fn put_in(params: &mut Value) -> Option<Self> {
        let Value::String(uri) = params.pointer_mut("/textDocument/uri")? else { return None };
        let ours = format!("document:{}", escaped(uri, b"./"));
        Some(Self { theirs: std::mem::replace(uri, ours.clone()), ours })
    }

    /// The one for which we have this URI.
    pub fn of(ours: &Uri) -> Option<Self> {
        Some(Self { theirs: decoded(ours)?, ours: ours.as_str().to_owned() })
    }

    pub fn restored(&self, text: &str) -> String {
        text.replace(&self.ours, &self.theirs)
    }

    /// Puts the editor's spelling back, wherever an answer has a URI.
    pub fn take_out(&self, answer: &mut Value) {
        match answer {
            Value::Array(items) => items.iter_mut().for_each(|item| self.take_out(item)),
            Value::Object(fields) => {
                // The changes of an edit have URIs for their keys.
                if let Some(changes) = fields.remove(&self.ours) {
                    fields.insert(self.theirs.clone(), changes);
                }
                for (name, value) in fields {
                    if name == "uri" && *value == self.ours {
                        *value = self.theirs.clone().into();
                    }
                    self.take_out(value);
                }
            }
            Value::Null | Value::Bool(_) | Value::Number(_) | Value::String(_) => {}
        }
    }
}

/// Where the document with this alias is saved, if it is a file on this machine.
pub fn path_of(alias: &Uri) -> Option<PathBuf> {
    let theirs: Uri = escaped(&decoded(alias)?, b"./:%").parse().ok()?;
    let is_file = theirs.scheme()?.eq_lowercase("file") && cfg!(not(target_family = "wasm"));
    let path = decoded(&theirs).filter(|_| is_file)?;
    // On Windows, a slash comes before the drive.
    Some(path.strip_prefix('/').filter(|_| cfg!(windows)).unwrap_or(&path).into())
}

/// The URI of a file that is not open.
pub fn uri_of(path: &Path) -> Option<Uri> {
    let parts = path.components().filter_map(|part| part.as_os_str().to_str());
    let parts =
        parts.map(|part| part.trim_start_matches(['\\', '/', '?'])).filter(|part| !part.is_empty());
    format!("file:///{}", escaped(&Vec::from_iter(parts).join("/"), b"./:-_")).parse().ok()
}

fn decoded(uri: &Uri) -> Option<String> {
    Some(uri.path().as_estr().decode().into_string().ok()?.into_owned())
}

/// Percent-encodes all but letters, digits and what is to be `kept`.
fn escaped(text: &str, kept: &[u8]) -> String {
    let mut strict = String::new();
    for byte in text.bytes() {
        let _ = match byte.is_ascii_alphanumeric() || kept.contains(&byte) {
            true => write!(strict, "{}", byte as char),
            false => write!(strict, "%{byte:02X}"),
        };
    }
    strict
}
