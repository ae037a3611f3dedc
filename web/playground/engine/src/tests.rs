use super::*;

const KOCH: &str = "double a = slider(60, 0, 90);
gram koch = { angle: a, init: 'F', rules: { 'F' -> 'F+F--F+F' } }
main() { print(derive(koch, 1)); draw(koch, 3); }";

/// The JSON of an answer, and the bytes after it.
fn ask(engine: &mut Engine, request: Value) -> (Value, Vec<u8>) {
    let answer = engine.answer(&request);
    let mut parts = answer.splitn(2, |&byte| byte == b'\n');
    (serde_json::from_slice(parts.next().unwrap()).unwrap(), parts.next().unwrap_or(&[]).to_vec())
}

fn of_text(what: &str, name: &str, source: &str) -> Value {
    ask(&mut Engine::default(), json!({ "ask": what, "name": name, "source": source })).0
}

#[test]
fn each_drawing_is_of_the_text_that_comes_with_it() {
    let mut engine = Engine::default();
    let mut draw = |source: &str, query: &str| {
        ask(
            &mut engine,
            json!({ "ask": "draw", "name": "a.frac", "source": source, "query": query }),
        )
    };
    let (report, picture) = draw(KOCH, "size=40x30");
    assert_eq!(report["printed"], "F + F - - F + F");
    assert_eq!(report["command"], "frac2rs run a.frac --size 40x30 -o a.png");
    // A PNG gives its width and its height at byte 16.
    assert_eq!(picture[16..24], [0, 0, 0, 40, 0, 0, 0, 30]);
    assert_eq!(draw(&KOCH.replace("--", "-"), "size=8").0["printed"], "F + F - F + F");
    for (source, query) in [("main() {", "size=8"), (KOCH, "work=1e99"), (KOCH, "set=b%3D1")] {
        assert_eq!(draw(source, query).0["hasFailed"], true, "{source} {query}");
    }
}

#[test]
fn a_check_gives_sliders_or_mistakes() {
    assert_eq!(of_text("check", "a.frac", KOCH)["sliders"][0]["greatest"], 90.0);
    let messages = |source: &str| of_text("check", "a.frac", source)["messages"].to_string();
    assert!(messages("main() { x; }").contains("a.frac:1:10"));
    assert!(messages(&" ".repeat((4 << 20) + 1)).contains("at most 4 MiB"));
}

#[test]
fn no_text_can_end_the_macros_string() {
    let source = "main() { print(\"##\"); } // \"#";
    let block = format!("frac_macro::frac!(r###\"\n{source}\n\"###);\n");
    assert_eq!(of_text("block", "a.frac", source), block);
    assert!(of_text("block", "a.frac", "main() {")["error"].is_string());
}

#[test]
fn only_other_notations_are_offered_for_import() {
    let pasted = "axiom: F\nF -> F+F--F+F\nangle: 60";
    assert_eq!(of_text("recognise", "", KOCH), Value::Null);
    assert_eq!(of_text("recognise", "", pasted), json!({ "entries": [] }));
    let library = "One {\nAngle 6\nAxiom F\nF=F+F\n}\nTwo {\nAngle 4\nAxiom F\nF=F-F\n}\n";
    assert_eq!(of_text("recognise", "", library), json!({ "entries": ["One", "Two"] }));
    let imported = of_text("import", "", pasted);
    let check = of_text("check", "a.frac", imported["program"].as_str().unwrap());
    assert_eq!(check["hasFailed"], false);
}
