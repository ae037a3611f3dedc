//! Grammars as JSON, JavaScript and Python hold them.

use super::{derived, import};

#[test]
fn every_kind_of_dictionary_gives_the_same_grammar() {
    for text in [
        r#"{"axiom": "F", "rules": {"F": "F+G\\", "G": "F-G"}, "angle": 60, "iterations": 2}"#,
        "{\n  \"name\": \"Dragon\",\n  \"start\": \"F\",\n  \"productions\": [\n    \"F=F+G\\\\\",\n    \"G -> F\\u2212G\"\n  ],\n  \"turnAngle\": 60, \"n\": 2\n}",
        "const dragon = {\n  axiom: 'F', // ok\n  rules: { F: 'F+G\\\\', G: 'F-G', },\n  angle: Math.PI / 3,\n  depth: 2\n};",
        "axiom = \"F\"\nrules = {\"F\": r\"F+G\\\",  # one turn\n         \"G\": \"F-G\"}\nangle = math.radians(60)\nnum_iterations = 2",
        "let axiom = 'F';\nlet rules = [{ a: 'F', b: 'F+G\\\\' }, { a: 'G', b: 'F-G' }];\nlet angle = 60;\nlet n = 2;",
        "dragon = dict(axiom='F', rules=[('F', 'F+G\\\\'), ('G', 'F-G')], angle=60, order=2)",
        "Axiom: F\nAngle: 60\nDepth: 2\n{'F': 'F+G\\\\', 'G': 'F-G'}",
    ] {
        assert_eq!(derived(text, 2), r"F+G\+F-G\", "{text}");
        let program = import(text, &[]).ok().stdout;
        assert!(program.contains("angle: 60") && program.contains(", 2);"), "{program}");
    }
}

#[test]
fn a_list_holds_rivals_and_an_empty_string_deletes() {
    let text = r#"{"axiom": "FX", "rules": {"X": "", "F": [["F+F", 1.0], ["F-F", 0.0]]}}"#;
    assert_eq!(derived(text, 1), "F+F");
    import(r#"{"axiom": "F", "rules": {"F": ["F+F", "F-F"]}}"#, &[]).ok().says("equally likely");
}

#[test]
fn what_is_not_understood_in_a_dictionary_is_an_error_at_its_line() {
    for (entry, words) in [
        (r#""angle": [1, 2]"#, "the value of `angle`"),
        (r#""rules": [{"a": "G", "b": "GG", "when": "x"}]"#, "not understood as a rule"),
        (r#""angle" 60"#, "is not understood"),
        (&format!(r#""x": {}"#, "[".repeat(5000)), "nested too deeply"),
    ] {
        let text = format!("{{\"axiom\": \"F\", \"rules\": {{\"F\": \"F+F\"}},\n{entry}\n}}");
        import(&text, &[]).fails(words).says("a.txt:2:1");
    }
    import(r#"{"axiom": "F", "rules": {"F": "F+F"}"#, &[]).fails("never closed");
}

#[test]
fn an_unknown_key_is_a_comment_with_a_note_unless_a_rule_uses_it() {
    let text = r#"{ axiom: "A", src: "page 9", x: 40, k: 3, style: { a: "F", b: [1, 2] }, rules: "A=F(k)B\nB=FF\n" }"#;
    assert_eq!(derived(text, 2), "F(3)FF");
    let program =
        import(text, &[]).ok().says("`src` is no setting").says("`x` is no setting").stdout;
    for comment in ["// src: page 9", "// x: 40", "// style: { a: F, b: [1, 2] }"] {
        assert!(program.contains(comment), "{program}");
    }
}
