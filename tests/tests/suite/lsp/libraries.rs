//! What an editor learns of the files that a program uses.

use super::{about, end_of, open, session};
use crate::sandbox::Sandbox;
use frac_transpile::internal::Server;
use serde_json::{Value, json};

fn uri(sandbox: &Sandbox, name: &str) -> String {
    let path = sandbox.path("").canonicalize().unwrap().join(name);
    format!("file://{}", path.display()).replace(' ', "%20")
}

#[test]
fn a_librarys_names_are_found_offered_and_left_alone() {
    let sandbox = Sandbox::with(
        "my art/organs.frac",
        "\n/// Doubles it.\nfunc twice(int x) { return 2 * x; }",
    );
    let (main, start) =
        (uri(&sandbox, "my art/a.frac"), "use 'organs.frac'; main() { print(organs.");
    let ask = |method| {
        let opened = open(&main, &format!("{start}twice(1)); }}"));
        session(&[opened, about(&main, method, &end_of(start), "other")]).remove(1)
    };
    let definition = &ask("definition")["result"][0];
    assert_eq!(definition["uri"], uri(&sandbox, "my art/organs.frac"));
    assert_eq!(definition["range"]["start"], json!({ "line": 2, "character": 5 }));
    assert!(ask("hover").to_string().contains("Doubles it."));
    let offered = ask("completion")["result"].as_array().unwrap().clone();
    assert_eq!(Vec::from_iter(offered.iter().map(|item| &item["label"])), ["twice"]);
    assert!(ask("rename")["error"].to_string().contains("belongs to a library"));
}

#[test]
fn a_librarys_mistake_is_shown_at_its_use_until_it_is_mended() {
    let sandbox = Sandbox::with("organs.frac", "\nint x = y;");
    let main = uri(&sandbox, "a.frac");
    let mut server = Server::default();
    server.reply(json!({ "id": 1, "method": "initialize", "params": {} }));
    let text = "\n\nuse 'organs.frac'; main() { print(1); }";
    let file = json!({ "uri": main, "languageId": "", "version": 1, "text": text });
    let opened = json!({ "method": "textDocument/didOpen", "params": { "textDocument": file } });
    let mistake = &server.reply(opened).unwrap()["params"]["diagnostics"][0];
    assert_eq!(mistake["range"]["start"], json!({ "line": 2, "character": 4 }));
    assert!(mistake["message"].as_str().unwrap().starts_with("organs.frac:2:9: `y` is not"));

    assert!(server.refresh().is_empty());
    sandbox.write("organs.frac", "int x = 100;");
    let published: Value = serde_json::to_value(&server.refresh()[0]).unwrap();
    assert_eq!(published["params"], json!({ "uri": main, "diagnostics": [] }));
}
