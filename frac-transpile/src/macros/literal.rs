//! The values of Rust's string and character literals. This saves users from building syn.

/// The value of a literal that rustc has accepted, and the length of its opening quote.
pub fn text(literal: &str) -> Option<(String, usize)> {
    if let Some(raw) = literal.strip_prefix('r') {
        let fence = raw.find('"')? + 1;
        return Some((raw.get(fence..raw.len().checked_sub(fence)?)?.to_owned(), fence + 1));
    }
    let mut rest = literal.strip_prefix(['"', '\''])?.strip_suffix(['"', '\''])?;
    let mut value = String::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (kind, after) = escape.split_at_checked(1)?;
        let code =
            |digits: &str| char::from_u32(u32::from_str_radix(&digits.replace('_', ""), 16).ok()?);
        let (meant, after) = match kind {
            "n" => (Some('\n'), after),
            "r" => (Some('\r'), after),
            "t" => (Some('\t'), after),
            "0" => (Some('\0'), after),
            "\n" => (None, after.trim_start()),
            "x" => after.split_at_checked(2).map(|(digits, after)| (code(digits), after))?,
            "u" => after.get(1..)?.split_once('}').map(|(digits, after)| (code(digits), after))?,
            _ => (kind.chars().next(), after),
        };
        value += plain;
        value.extend(meant);
        rest = after;
    }
    Some((value + rest, 1))
}

#[test]
fn agrees_with_rustc() {
    macro_rules! same {
        ($($literal:literal)*) => { $(assert_eq!(text(stringify!($literal)).unwrap().0, $literal.to_string());)* };
    }
    same!("a\n\x41\u{1_F33F}\\\"" '\'' r#"a "b" \n"# r"" "a\
        b");
    assert_eq!(text("b\"bytes\""), None);
}
