//! Tells quotation marks from the symbols `'` and `"`.

use super::keys::setting;

/// The line without the quotes that enclose a whole part of a statement, such as a start or a
/// successor. Any other quote is a symbol, and stays.
pub fn without_quotes(line: &str) -> String {
    let mut plain = String::new();
    let mut rest = line;
    while let Some(at) = rest.find(['"', '\'']) {
        plain += &rest[..at];
        let starts_part = || {
            let before = plain.trim();
            before.is_empty()
                || before.ends_with([':', '=', '→', '(', ',', ';', '<', '>'])
                || setting(before).is_some_and(|setting| setting.value.is_empty())
        };
        let ends_part = |after: &str| {
            let next = after.trim_start();
            next.is_empty()
                || next.starts_with([':', '=', '→', ')', ',', ';', '<', '>'])
                || next.trim_start_matches('-').starts_with('→')
                || after.starts_with(" (")
        };
        match quoted(&rest[at..]).filter(|(_, after)| starts_part() && ends_part(after)) {
            Some((inside, after)) => {
                plain += &inside.trim().replace('\n', "; ");
                rest = after;
            }
            None => {
                plain += &rest[at..=at];
                rest = &rest[at + 1..];
            }
        }
    }
    plain + rest
}

/// The string that the text starts with, and what follows it. A backslash escapes what it does in
/// JSON, JavaScript and Python alike. Before anything else it is a roll of the turtle.
pub fn quoted(text: &str) -> Option<(String, &str)> {
    let quote = text.chars().next().filter(|c| "\"'".contains(*c))?;
    let mut inside = String::new();
    let mut rest = &text[1..];
    loop {
        let c = rest.chars().next()?;
        rest = &rest[c.len_utf8()..];
        let code = || {
            let digits = rest.strip_prefix('u')?.get(..4)?;
            char::from_u32(u32::from_str_radix(digits, 16).ok()?)
        };
        match (c, code()) {
            _ if c == quote => return Some((inside, rest)),
            ('\\', Some(escaped)) => {
                inside += &super::lines::plain(&escaped.to_string());
                rest = &rest[5..];
            }
            ('\\', _) if starts_a_line(rest) => {
                inside.push('\n');
                rest = &rest[1..];
            }
            // A quote that nothing else could close is the string's end.
            ('\\', _)
                if rest.starts_with('\\')
                    || rest.starts_with(quote) && rest[1..].contains(quote) =>
            {
                inside += &rest[..1];
                rest = &rest[1..];
            }
            _ => inside.push(c),
        }
    }
}

/// Whether what follows a backslash makes it a line end, and not a roll before the symbol `n`: there
/// is another rule after it, or the string's end.
fn starts_a_line(rest: &str) -> bool {
    rest.strip_prefix('n').is_some_and(|after| {
        let line = after.split(['"', '\'', '\\']).next().unwrap_or_default();
        line.trim().is_empty() && !after.is_empty() || line.contains(['=', '→', ':'])
    })
}

#[test]
fn only_quotes_round_a_whole_part_go() {
    for (line, plain) in [
        ("axiom = 'F--F'", "axiom = F--F"),
        (r#"axiom "F""#, "axiom F"),
        (r#""F" → "F\\F" : 0.5, "G" = 'G'"#, r"F → F\F : 0.5, G = G"),
        ("A → 'F'F", "A → 'F'F"),
        ("A → F'[+A]'", "A → F'[+A]'"),
        (r#"A=F"(0.5)[+A]"A"#, r#"A=F"(0.5)[+A]"A"#),
    ] {
        assert_eq!(without_quotes(line), plain);
    }
}
