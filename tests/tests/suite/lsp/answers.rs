//! What the server says about a program.

use super::*;

const PLANT: &str = "\
/// Half of a number.
func half(x) { return x / 2; }
gram plant = { angle: half(50.0), color: 'teal', init: 'FXF', rules: {
    'X' -> 'F [ +X ] tan(2)', // 🌿
    'tan(n)' -> { color('#f80'); dot(half(n)); },
} }
main() { int n = half(8); draw(plant, (n)); }";

/// The plant, with the cursor at the start of the first `here`.
fn plant_at(here: &str) -> Marked {
    Marked::new(&PLANT.replacen(here, &format!("«{here}"), 1))
}

#[test]
fn each_language_gets_its_own_diagnostics() {
    let programs = [
        ("frac", "main() { print(«nosuch); }"),
        ("ls", "def compute main() { print(«nosuch); }"),
        ("jeomc", "int x = «nosuch;"),
        ("ipso", "Polygon p = «nosuch!"),
    ];
    for (extension, marked) in programs {
        let marked = Marked::new(marked);
        let reply = session(&[open(&format!("file:///a.{extension}"), &marked.text)]).remove(0);
        let first = &reply["params"]["diagnostics"][0];
        assert_eq!(
            (&first["range"]["start"], &first["severity"]),
            (&marked.cursor, &json!(1)),
            "{extension}: {first}"
        );
    }
}

#[test]
fn a_file_with_no_main_may_be_for_rust_and_so_has_no_error() {
    let reply = session(&[open(URI, "int n = 1;")]).remove(0);
    assert_eq!(reply["params"]["diagnostics"][0]["severity"], 3);
}

#[test]
fn a_hint_is_a_quick_fix() {
    let slips =
        [("angle", "«angel"), ("'teal'", "«'teall'"), ("draw", "«drwa"), ("(8);", "(8)«\n")];
    for (right, wrong) in slips.into_iter().chain([("] tan", "] «tann"), ("'FXF'", "«FXF")]) {
        let marked = Marked::new(&PLANT.replacen(right, wrong, 1));
        let mended = marked.edited(&marked.ask("codeAction")[0]["edit"]["changes"][URI]);
        assert_eq!(mended.replace(";\n ", "; "), PLANT.replace(";\n ", "; "), "{wrong}");
    }
}

#[test]
fn a_hover_gives_types_docs_and_rules() {
    let hover =
        |here| plant_at(here).ask("hover")["contents"]["value"].as_str().unwrap().to_owned();
    let half = "```frac\nfunc half(double | int x) -> double | int\n```\n\nHalf of a number.";
    assert_eq!(hover("half(8)"), half);
    assert_eq!(hover("n));"), "```frac\ndouble n\n```");
    assert_eq!(hover("XF'"), "```frac\n'X' -> 'F [ +X ] tan(2)'\n```");
    assert!(hover("+X").contains("turns left"));
    assert!(hover("angle").contains("angle: double") && hover("dot").contains("draws a disc"));
}

#[test]
fn definitions_and_references_reach_inside_strings() {
    let shown = |here, method| plant_at(here).showing(&plant_at(here).ask(method));
    assert_eq!(shown("XF'", "definition"), PLANT.replace("'X' ->", "'⟨X⟩' ->"));
    assert_eq!(shown("XF'", "references"), PLANT.replace('X', "⟨X⟩"));
    assert_eq!(shown("half(n)", "references"), PLANT.replace("half", "⟨half⟩"));
    assert_eq!(shown("n));", "definition"), PLANT.replace("tan(n)", "tan(⟨n⟩)"));
    let own = PLANT.replace("int n", "int ⟨n⟩").replace(" (n)", " (⟨n⟩)");
    assert_eq!(shown("n = half", "references"), own);
}

#[test]
fn semantic_tokens_split_strings_into_symbols_and_lines() {
    let marked = Marked::new(
        "/* 🌿\n*/ gram g = { angle: 9, init: 'FX\n F(k)', rules: { 'X' -> 'F' } } int k;",
    );
    let mut output = Vec::new();
    serve(initialize().as_bytes(), &mut output).unwrap();
    let capabilities = &replies(&output)[0]["result"]["capabilities"];
    let legend = &capabilities["semanticTokensProvider"]["legend"]["tokenTypes"];
    let data: Vec<usize> =
        serde_json::from_value(marked.ask("semanticTokens/full")["data"].take()).unwrap();
    let (mut line, mut column) = (0, 0);
    let found = Vec::from_iter(data.chunks(5).map(|token| {
        column = token[1] + if token[0] == 0 { column } else { 0 };
        line += token[0];
        let [start, end] = [column, column + token[2]]
            .map(|column| marked.offset(&json!({ "line": line, "character": column })));
        format!("{}={}", &marked.text[start..end], legend[token[3]].as_str().unwrap())
    }));
    let expected = "/* 🌿=comment */=comment gram=keyword g=struct angle=property 9=number \
        init=property '=string F=enumMember X=enumMember  =string F=enumMember (=string k=variable \
        )'=string rules=property '=string X=enumMember '=string '=string F=enumMember '=string \
        int=type k=variable";
    assert_eq!(found.join(" "), expected);
}

#[test]
fn a_sibling_is_coloured_by_its_own_words_and_comments() {
    // A token is its column from the last, its length, and its kind: here 0 is a comment, 1 a
    // keyword, 3 a number and 6 a function.
    let cases = [
        ("ls", "def f(12) # if", [[0, 3, 1], [4, 1, 6], [2, 2, 3], [4, 4, 0]]),
        ("jeomc", "^ if ^ val f(1)", [[0, 6, 0], [7, 3, 1], [4, 1, 6], [2, 1, 3]]),
        ("ipso", "iter f(.5) // if", [[0, 4, 1], [5, 1, 6], [2, 2, 3], [4, 5, 0]]),
    ];
    for (extension, text, tokens) in cases {
        let uri = format!("file:///a.{extension}");
        let asked = about(&uri, "semanticTokens/full", &end_of(text), "");
        let expected = tokens.map(|[column, length, kind]| [0, column, length, kind, 0]).concat();
        assert_eq!(session(&[open(&uri, text), asked])[1]["result"]["data"], json!(expected));
    }
}

#[test]
fn the_outline_has_each_item_and_each_rule() {
    let marked = Marked::new(PLANT);
    let outline = marked.ask("documentSymbol");
    let names =
        |list: &Value| Vec::from_iter(list.as_array().unwrap().iter().map(|it| it["name"].clone()));
    assert_eq!(names(&outline), ["half", "plant", "main"]);
    assert_eq!(names(&outline[1]["children"]), ["X", "tan(n)"]);
    assert_eq!(&PLANT[marked.bytes(&outline[0]["range"])], "func half(x) { return x / 2; }");
}

#[test]
fn colours_get_swatches_but_a_symbol_of_the_same_name_does_not() {
    let text = PLANT.replace("tan(2)", "tan").replace("'tan(n)'", "'tan'");
    let marked = Marked::new(&text);
    let swatches = marked.ask("documentColor");
    assert_eq!(marked.showing(&swatches), text.replace("teal", "⟨teal⟩").replace("#f80", "⟨#f80⟩"));
    let params = json!({ "textDocument": { "uri": URI }, "color": swatches[0]["color"], "range": swatches[0]["range"] });
    let spellings = &session(&[request("textDocument/colorPresentation", params)])[0]["result"];
    assert_eq!([&spellings[0]["label"], &spellings[1]["label"]], ["#008080", "teal"]);
}

#[test]
fn formatting_keeps_the_line_ends_and_leaves_a_broken_file() {
    let marked = Marked::new("main(){print(1);}\r\n");
    assert_eq!(marked.edited(&marked.ask("formatting")), "main() {\r\n    print(1);\r\n}\r\n");
    assert_eq!(Marked::new("main(){print(1)}").ask("formatting"), Value::Null);
}
