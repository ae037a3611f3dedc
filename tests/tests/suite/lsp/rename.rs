//! Renaming, which must never change what a program means.

use super::*;

const PROGRAM: &str = "\
double k = 2;
gram g = { angle: 60, alphabet: [F, X, Y, +], init: 'FXXF', rules: {
    'X' -> 'F+X Y(k)', 'Y(s)' : s > 1 -> 'Y(s / k)' } }
gram other = { init: 'X', rules: { 'X' -> 'XX' } }
main() { int n = 3; draw(g, n + 1); }";

/// The new text, or the reason for a refusal. The cursor is at the start of the first `here`.
fn renamed(program: &str, here: &str, name: &str) -> Result<String, String> {
    let marked = Marked::new(&program.replacen(here, &format!("«{here}"), 1));
    let response = marked.response("rename", name);
    match response["error"]["message"].as_str() {
        Some(message) => Err(message.to_owned()),
        None => Ok(marked.edited(&response["result"]["changes"][URI])),
    }
}

#[test]
fn a_symbol_is_renamed_in_its_own_gram_and_kept_apart_from_its_neighbours() {
    assert_eq!(renamed(PROGRAM, "XF'", "Z").unwrap(), PROGRAM.replacen('X', "Z", 5));
    let spaced = PROGRAM.replace("FXXF", "F X X F").replacen('X', "bud", 5);
    assert_eq!(renamed(PROGRAM, "XF'", "bud").unwrap(), spaced);
}

#[test]
fn a_name_is_renamed_inside_strings_too() {
    assert_eq!(renamed(PROGRAM, "k)", "ratio").unwrap(), PROGRAM.replace('k', "ratio"));
    let expected = PROGRAM.replace("(s", "(size").replace(": s >", ": size >");
    assert_eq!(renamed(PROGRAM, "s > 1", "size").unwrap(), expected);
}

#[test]
fn a_rename_that_would_change_the_meaning_is_refused() {
    let cases = [
        ("XF'", "Y", "already means"),
        ("XF'", "G", "already means"),
        ("XF'", "[", "already means"),
        ("XF'", "a b", "cannot be a symbol"),
        ("FXXF", "stem", "usual meaning"),
        ("s > 1", "k", "already means"),
        ("k = 2", "g", "already means"),
        ("n = 3", "while", "cannot be a name"),
        ("draw", "paint", "built in"),
        ("main", "start", "must keep its name"),
    ];
    for (here, name, reason) in cases {
        let refusal = renamed(PROGRAM, here, name).unwrap_err();
        assert!(refusal.contains(reason), "{here} to {name}: {refusal}");
    }
    let computed = PROGRAM.replace("int n = 3;", "int n = 3; gram h = g; h.init = 'X';");
    assert!(renamed(&computed, "XF'", "Z").unwrap_err().contains("as it runs"));
    assert!(renamed(&PROGRAM.replace("3;", "3"), "k =", "q").unwrap_err().contains("syntax"));
}
