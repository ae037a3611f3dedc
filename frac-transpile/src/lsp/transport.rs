//! Reads messages. `lsp-server`'s own reader ends the session at the first that is malformed, and
//! allocates whatever length a header claims, so it is not used.

use lsp_server::{ErrorCode, Message};
use serde_json::{Value, json};
use std::io::{self, BufRead, Read, Write};

const LENGTH_HEADER: &str = "content-length:";

/// A longer body is not waited for. It leaves room for the largest source, with every byte escaped.
const LONGEST_BODY: u64 = 64 << 20;

/// The next body, or `None` at the end of the input. Whatever precedes a header is passed over, so
/// a wrong length costs only the messages that it touches.
pub fn read(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut length: Option<u64> = None;
    loop {
        let mut bytes = Vec::new();
        if input.by_ref().take(LONGEST_BODY).read_until(b'\n', &mut bytes)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&bytes).to_ascii_lowercase();
        if let Some((_, value)) = line.rsplit_once(LENGTH_HEADER) {
            length = value.trim().parse().ok().filter(|&length| length <= LONGEST_BODY);
        } else if let Some(length) = length.filter(|_| line.trim().is_empty()) {
            let mut body = Vec::new();
            input.by_ref().take(length).read_to_end(&mut body)?;
            return Ok(Some(body));
        }
    }
}

/// The answer to a body that is no message. Its id may be of a kind that `lsp-server` cannot hold.
pub struct Fault(Value);

impl Fault {
    fn new(id: &Value, code: ErrorCode, cause: impl ToString) -> Self {
        let error = json!({ "code": code as i32, "message": cause.to_string() });
        Self(json!({ "jsonrpc": "2.0", "id": id, "error": error }))
    }

    pub fn write(&self, output: &mut impl Write) -> io::Result<()> {
        let body = self.0.to_string();
        write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
        output.flush()
    }
}

/// It is `None` for a response, since the server makes no requests.
pub fn decode(body: &[u8]) -> Result<Option<Message>, Fault> {
    let value: Value = serde_json::from_str(&String::from_utf8_lossy(body))
        .map_err(|cause| Fault::new(&Value::Null, ErrorCode::ParseError, cause))?;
    let id = value["id"].clone();
    let message = if value.get("result").or(value.get("error")).is_some() {
        return Ok(None);
    } else if id.is_null() {
        serde_json::from_value(value).map(Message::Notification)
    } else {
        serde_json::from_value(value).map(Message::Request)
    };
    message.map(Some).map_err(|cause| Fault::new(&id, ErrorCode::InvalidRequest, cause))
}
