//! The language server. The input is both a stream of messages and the text of a document, and it
//! picks a request and a cursor too. libFuzzer stops at a panic even if the server would catch it.

#![no_main]

use frac_transpile::internal::{in_quotes, serve};
use std::io;

const METHODS: [&str; 11] = [
    "codeAction",
    "completion",
    "hover",
    "definition",
    "references",
    "prepareRename",
    "rename",
    "semanticTokens/full",
    "documentSymbol",
    "documentColor",
    "formatting",
];

fn frame(fields: &str) -> String {
    format!("Content-Length: {}\r\n\r\n{{{fields}}}", fields.len() + 2)
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = String::from_utf8_lossy(bytes);
    let sum: usize = bytes.iter().map(|&byte| usize::from(byte)).sum();
    let before = String::from_iter(text.chars().take(sum % (text.len() + 1)));
    let column = before.rsplit('\n').next().unwrap_or_default().len();
    let at = format!(r#"{{"line":{},"character":{column}}}"#, before.matches('\n').count());
    let method = METHODS[bytes.len() % METHODS.len()];
    let text = in_quotes(&text);
    let messages = [
        r#""id":1,"method":"initialize""#.to_owned(),
        format!(
            r#""method":"textDocument/didOpen","params":{{"textDocument":{{"uri":"a.frac",
            "languageId":"","version":1,"text":{text}}}}}"#
        ),
        format!(
            r#""id":2,"method":"textDocument/{method}","params":{{"textDocument":{{"uri":"a.frac"}},
            "position":{at},"range":{{"start":{at},"end":{at}}},"newName":"bud",
            "context":{{"includeDeclaration":false,"diagnostics":[],"triggerKind":1}},
            "options":{{"tabSize":4,"insertSpaces":true}}}}"#
        ),
    ];
    let stream = [messages.map(|fields| frame(&fields)).concat().as_bytes(), bytes].concat();
    // The input itself may say `exit` too soon, which is an error but no bug.
    let _ = serve(&stream[..], io::sink());
});
