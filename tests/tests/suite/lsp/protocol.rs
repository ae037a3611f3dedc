//! What keeps the server alive, whatever it is sent.

use super::*;
use crate::examples;
use crate::sandbox::{Outcome, Sandbox};
use std::fs;

const METHODS: [&str; 12] = [
    "codeAction",
    "completion",
    "hover",
    "definition",
    "references",
    "documentHighlight",
    "prepareRename",
    "rename",
    "semanticTokens/full",
    "documentSymbol",
    "documentColor",
    "formatting",
];

/// The code of a refusal that has a reason, such as a name that cannot be renamed.
const REQUEST_FAILED: i64 = -32803;

#[test]
fn diagnostics_follow_each_change_and_go_when_the_file_is_closed() {
    let file = json!({ "uri": URI, "version": 2 });
    let range =
        json!({ "start": end_of("\n/* 🌿 */ print("), "end": end_of("\n/* 🌿 */ print(x") });
    let change = |change| {
        notify(
            "textDocument/didChange",
            json!({ "textDocument": file, "contentChanges": [change] }),
        )
    };
    let replies = session(&[
        open(URI, "main() {\r\n/* 🌿 */ print(x); }"),
        change(json!({ "range": range, "text": "1" })),
        change(json!({ "text": "main(" })),
        notify("textDocument/didClose", json!({ "textDocument": file })),
    ]);
    let lists = Vec::from_iter(replies.iter().map(|reply| &reply["params"]["diagnostics"]));
    assert_eq!(lists[0][0]["range"], range);
    assert_eq!(Vec::from_iter(lists.iter().map(|it| it.as_array().unwrap().len())), [1, 0, 1, 0]);
}
