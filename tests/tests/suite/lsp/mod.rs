//! The language server. `tests/checks/neovim.lua` tries it from a real editor.

mod answers;
mod completion;
mod libraries;
mod protocol;
mod rename;

use frac_transpile::internal::serve;
use serde_json::{Value, json};

const URI: &str = "file:///plant.frac";

fn frame(message: &Value) -> String {
    let body = message.to_string();
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}

fn request(method: &str, params: Value) -> String {
    frame(&json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": params }))
}

fn notify(method: &str, params: Value) -> String {
    frame(&json!({ "jsonrpc": "2.0", "method": method, "params": params }))
}

/// From an editor that can take all that the server has.
fn initialize() -> String {
    let kinds = json!({ "valueSet": Vec::from_iter(1..=25) });
    let all = json!({
        "hover": { "contentFormat": ["markdown", "plaintext"] },
        "publishDiagnostics": { "relatedInformation": true },
        "codeAction": { "codeActionLiteralSupport": {}, "isPreferredSupport": true },
        "documentSymbol": { "hierarchicalDocumentSymbolSupport": true, "symbolKind": kinds },
        "completion": { "completionItemKind": kinds },
        "rename": { "prepareSupport": true },
    });
    request("initialize", json!({ "capabilities": { "textDocument": all } }))
}

fn open(uri: &str, text: &str) -> String {
    let file = json!({ "uri": uri, "languageId": "", "version": 1, "text": text });
    notify("textDocument/didOpen", json!({ "textDocument": file }))
}

fn replies(output: &[u8]) -> Vec<Value> {
    let mut rest = std::str::from_utf8(output).unwrap();
    let mut replies = Vec::new();
    while let Some((header, after)) = rest.split_once("\r\n\r\n") {
        let length = header.strip_prefix("Content-Length: ").unwrap().parse().unwrap();
        replies.push(serde_json::from_str(&after[..length]).unwrap());
        rest = &after[length..];
    }
    assert_eq!(rest, "");
    replies
}

/// All that the server says to these messages, after it has been initialized.
fn session(messages: &[String]) -> Vec<Value> {
    let mut output = Vec::new();
    serve((initialize() + &messages.concat()).as_bytes(), &mut output).unwrap();
    replies(&output).split_off(1)
}

/// The position at the end of a text.
fn end_of(text: &str) -> Value {
    let last_line = text.rsplit('\n').next().unwrap();
    json!({ "line": text.matches('\n').count(), "character": last_line.encode_utf16().count() })
}

/// A request about the cursor, with the parameters that any such request may need.
fn about(uri: &str, method: &str, position: &Value, new_name: &str) -> String {
    let params = json!({
        "textDocument": { "uri": uri },
        "position": position,
        "range": { "start": position, "end": position },
        "context": { "includeDeclaration": true, "diagnostics": [], "triggerKind": 1 },
        "options": { "tabSize": 8, "insertSpaces": false },
        "newName": new_name,
    });
    request(&format!("textDocument/{method}"), params)
}

/// A program in which `«` stands for the cursor.
struct Marked {
    text: String,
    cursor: Value,
}

impl Marked {
    fn new(marked: &str) -> Self {
        Self { text: marked.replace('«', ""), cursor: end_of(marked.split('«').next().unwrap()) }
    }

    fn response(&self, method: &str, new_name: &str) -> Value {
        session(&[open(URI, &self.text), about(URI, method, &self.cursor, new_name)]).remove(1)
    }

    #[track_caller]
    fn ask(&self, method: &str) -> Value {
        let response = self.response(method, "");
        response.get("result").unwrap_or_else(|| panic!("{response}")).clone()
    }

    fn offset(&self, position: &Value) -> usize {
        let mut offsets = (0..=self.text.len()).filter(|&at| self.text.is_char_boundary(at));
        offsets.find(|&at| end_of(&self.text[..at]) == *position).unwrap()
    }

    fn bytes(&self, range: &Value) -> std::ops::Range<usize> {
        self.offset(&range["start"])..self.offset(&range["end"])
    }

    /// The text, with each range's part replaced. The ranges are in order.
    fn replaced(&self, items: &Value, new: impl Fn(&Value, &str) -> String) -> String {
        let mut text = self.text.clone();
        for item in items.as_array().unwrap().iter().rev() {
            let bytes = self.bytes(&item["range"]);
            text.replace_range(bytes.clone(), &new(item, &self.text[bytes]));
        }
        text
    }

    fn edited(&self, edits: &Value) -> String {
        self.replaced(edits, |edit, _| edit["newText"].as_str().unwrap().to_owned())
    }

    /// The text, with each range in `⟨` and `⟩`.
    fn showing(&self, places: &Value) -> String {
        self.replaced(places, |_, old| format!("⟨{old}⟩"))
    }
}
