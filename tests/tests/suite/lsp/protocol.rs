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

/// To keep this quick, each prefix gets two of the requests, in turn.
#[test]
fn every_prefix_of_every_example_is_diagnosed_and_answered() {
    for path in examples::programs() {
        let uri = format!("file:///a.{}", path.extension().unwrap().display());
        let text = fs::read_to_string(&path).unwrap();
        for end in (0..=text.len()).filter(|&end| text.is_char_boundary(end)) {
            let cursor = end_of(&text[..end]);
            let methods = [end, end + 5].map(|turn| METHODS[turn % METHODS.len()]);
            let asked = methods.map(|method| about(&uri, method, &cursor, "other"));
            let replies = session(&[open(&uri, &text[..end]), asked.concat()]);
            assert_eq!(replies.len(), 3, "{path:?} at {end}");
            let errors = replies.iter().filter_map(|reply| reply["error"]["code"].as_i64());
            assert!(errors.into_iter().all(|code| code == REQUEST_FAILED), "{path:?} at {end}");
            if end == text.len() {
                assert_eq!(replies[0]["params"]["diagnostics"], json!([]), "{path:?}");
            }
        }
    }
}

#[test]
fn malformed_messages_get_errors_and_the_next_is_answered() {
    let far = json!({ "line": u32::MAX, "character": u32::MAX });
    let replies = session(&[
        "Content-Length: 3\r\n\r\n{]}".to_owned(),
        "noise\r\n\r\nContent-Length: 99999999999999\r\n\r\nContent-Length: x\r\n\r\n".to_owned(),
        frame(&json!([1])),
        frame(&json!({ "id": 1.5, "method": "shutdown" })),
        frame(&json!({ "id": 7, "result": null })),
        notify("textDocument/didChange", json!(7)),
        request("no/such", json!({})),
        request("textDocument/hover", json!({ "position": -1 })),
        about(URI, "hover", &far, ""),
        open(URI, "main() { print(1); }"),
        about(URI, "hover", &far, ""),
    ]);
    let codes = Vec::from_iter(replies.iter().map(|reply| reply["error"]["code"].as_i64()));
    let errors = [-32700, -32600, -32600, -32601, -32602, -32602].map(Some);
    assert_eq!(codes, [&errors[..], &[None, None]].concat());
}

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

#[test]
fn a_file_is_known_by_its_uri_as_the_editor_spells_it() {
    for uri in ["file:///[a]/b^c|d é.frac", "file:///c%3A/%5Ba%5D.frac", "untitled:Untitled-1"] {
        let cursor = end_of("int n");
        let replies = session(&[
            open(uri, "int n = 1; main() { print(n); }"),
            about(uri, "references", &cursor, ""),
            about(uri, "rename", &cursor, "m"),
        ]);
        assert_eq!(replies[0]["params"]["uri"], uri);
        assert_eq!(replies[1]["result"][1]["uri"], uri);
        assert_eq!(replies[2]["result"]["changes"][uri][1]["newText"], "m");
    }
}

fn answers(messages: &[String]) -> Vec<Value> {
    let mut output = Vec::new();
    serve(messages.concat().as_bytes(), &mut output).unwrap();
    replies(&output)
}

#[test]
fn an_editor_gets_only_what_it_says_that_it_can_take() {
    let text = "gram g = { init: 'F', angle: 9, rules: { 'F' -> 'FF' } } main() { draww(g, 1); }";
    let [on_name, on_mistake] = ["gram g", &text[..text.len() - 12]].map(end_of);
    let said = answers(&[
        request("initialize", json!({ "capabilities": {} })),
        open(URI, text),
        about(URI, "hover", &on_name, ""),
        about(URI, "codeAction", &on_mistake, ""),
        about(URI, "documentSymbol", &on_name, ""),
        about(URI, "completion", &on_mistake, ""),
    ]);
    let [start, _, hover, fixes, outline, offers] = &said[..] else { panic!("{said:?}") };
    assert_eq!(start["result"]["capabilities"]["renameProvider"], true);
    assert_eq!(hover["result"]["contents"]["kind"], "plaintext");
    assert!(hover["result"]["contents"]["value"].as_str().unwrap().starts_with("gram g"));
    assert_eq!(fixes["result"], json!([]));
    assert_eq!(outline["result"][1]["containerName"], "g");
    // The protocol's first version has 18 kinds of each.
    for list in [outline, offers].map(|reply| reply["result"].as_array().unwrap()) {
        assert!(list.len() > 2 && list.iter().all(|item| item["kind"].as_u64() <= Some(18)));
    }
}

#[test]
fn fixes_are_given_only_if_their_kind_is_asked_for() {
    let cursor = end_of("main() { prin");
    for (only, count) in [("quickfix", 1), ("", 1), ("source.organizeImports", 0), ("refactor", 0)]
    {
        let params = json!({
            "textDocument": { "uri": URI },
            "range": { "start": cursor, "end": cursor },
            "context": { "diagnostics": [], "only": [only] },
        });
        let said = session(&[
            open(URI, "main() { printt(1); }"),
            request("textDocument/codeAction", params),
        ]);
        assert_eq!(said[1]["result"].as_array().unwrap().len(), count, "{only}");
    }
}

#[test]
fn nothing_is_done_before_initialize_or_after_shutdown() {
    let (opening, hover) = (open(URI, "main("), about(URI, "hover", &end_of(""), ""));
    let shutdown = request("shutdown", Value::Null);
    let said = answers(&[opening.clone(), initialize(), hover, initialize(), shutdown, opening]);
    let codes = Vec::from_iter(said.iter().map(|reply| reply["error"]["code"].as_i64()));
    assert_eq!(codes, [None, Some(-32602), Some(-32600), None]);
}

#[test]
fn the_command_serves_until_it_is_told_to_exit() {
    let exit = notify("exit", Value::Null);
    let sandbox = Sandbox::with("polite", initialize() + &request("shutdown", Value::Null) + &exit);
    sandbox.write("abrupt", initialize() + &exit);
    let feed = |name| {
        let input = fs::File::open(sandbox.path(name)).unwrap();
        Outcome::of(sandbox.command(&["lsp", "--stdio"]).stdin(input))
    };
    let said = replies(feed("polite").ok().stdout.as_bytes());
    assert_eq!(said[0]["result"]["capabilities"]["hoverProvider"], true);
    assert_eq!(said[1], json!({ "jsonrpc": "2.0", "id": 1, "result": null }));
    feed("abrupt").fails("without `shutdown`");
}
