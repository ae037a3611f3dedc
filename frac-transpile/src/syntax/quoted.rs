//! String literals, with Java's escapes.

use super::{ast::Text, cursor::Scanner, token::Tok};
use crate::{diagnostic::Diagnostics, source::Span};

/// The quotes that may close a string, the proper ones first.
fn closers(open: char) -> Option<[&'static str; 2]> {
    match open {
        '\'' => Some(["'", "’"]),
        '"' => Some(["\"", "”"]),
        '‘' | '’' => Some(["’‘", "'"]),
        '“' | '”' | '„' => Some(["”“", "\""]),
        _ => None,
    }
}

/// The offset of the first unescaped character that is one of `stops`.
fn find(text: &str, stops: &str) -> Option<usize> {
    let mut escaped = false;
    text.find(|c| {
        !std::mem::replace(&mut escaped, false) && {
            escaped = c == '\\';
            stops.contains(c)
        }
    })
}

/// What is left of `text` after its leading space and comments.
fn past_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let end = match text.get(..2) {
            Some("//") => "\n",
            Some("/*") => "*/",
            _ => return text,
        };
        text = text[2..].split_once(end).map_or("", |(_, after)| after);
    }
}

/// The length of a string's body.
fn body_length(rest: &str, [proper, pasted]: [&str; 2]) -> Option<usize> {
    let on_this_line = |quotes: &str| {
        find(rest, &format!("{quotes}\n")).filter(|&at| !rest[at..].starts_with('\n'))
    };
    // A string may go over lines, but a later quote may as well open another: what follows tells.
    let further = || {
        find(rest, proper).filter(|&at| {
            let after = past_comments(rest[at..].strip_prefix(|_| true).unwrap_or_default());
            let has_values = |text| past_comments(text).starts_with('{');
            after.chars().next().is_none_or(|c| ",;:)}".contains(c))
                || after.strip_prefix("where").is_some_and(has_values)
        })
    };
    on_this_line(proper).or_else(|| on_this_line(pasted)).or_else(further)
}

pub(super) fn string(scanner: &mut Scanner, open: char) -> Option<Tok> {
    let start = scanner.at;
    let closers = closers(open)?;
    scanner.at += open.len_utf8();
    let Some(length) = body_length(scanner.rest(), closers) else {
        scanner.take_while(|c| c != '\n');
        let quote = closers[0].chars().next()?;
        let hint = match scanner.text[start..scanner.at].contains(&format!("\\{quote}")) {
            true => format!(
                "`\\{quote}` is a quote inside the string; to end on a backslash, put a space after it"
            ),
            false => format!("end it with `{quote}`"),
        };
        scanner.diagnostics.error(scanner.since(start), "this string is never closed").hint(hint);
        return Some(Tok::Bad);
    };
    let end = scanner.at + length;
    let mut text = Text::default();
    loop {
        text.anchors.push((text.value.len(), (scanner.locate)(scanner.at)));
        let body = &scanner.text[scanner.at..end];
        let plain = body.find('\\').unwrap_or(body.len());
        text.value += &body[..plain];
        scanner.at += plain;
        if scanner.at == end {
            break;
        }
        let from = scanner.at;
        let escaped = &body[plain + 1..];
        let read = escape(escaped);
        if read.is_none() && scanner.lexicon.lone_backslash {
            scanner.at += 1;
            text.value.push('\\');
            text.escapes.push((None, scanner.since(from)));
            continue;
        }
        scanner.at += 1 + read.map_or(escaped.chars().next()?.len_utf8(), |(_, length)| length);
        text.value.extend(read.map(|(c, _)| c));
        text.escapes.extend(read.map(|(c, _)| (Some(c), scanner.since(from))));
        if read.is_none() {
            not_an_escape(scanner.since(from), scanner.diagnostics);
        }
    }
    scanner.at += scanner.rest().chars().next()?.len_utf8();
    Some(Tok::Str(text))
}

pub fn not_an_escape(span: Span, diagnostics: &mut Diagnostics) {
    let hint = "write `\\\\` for a backslash; others are `\\n`, `\\t`, `\\'` and `\\u00e9`";
    diagnostics.error(span, "this is not an escape").hint(hint);
}

/// A literal for this text, as FRAC and TOML both read it.
pub fn in_quotes(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() => format!("\\u{:04x}", u32::from(c)),
        _ => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

/// The character that the text after a backslash stands for, and the bytes that it takes.
fn escape(text: &str) -> Option<(char, usize)> {
    let unit = |text: &str| {
        let digits = text.strip_prefix('u')?.get(..4).filter(|digits| !digits.starts_with('+'))?;
        u16::from_str_radix(digits, 16).ok()
    };
    let simple = match text.chars().next()? {
        'b' => '\u{8}',
        't' => '\t',
        'n' => '\n',
        'f' => '\u{c}',
        'r' => '\r',
        's' => ' ',
        c @ ('"' | '\'' | '\\' | '‘' | '’' | '“' | '”') => return Some((c, c.len_utf8())),
        'u' => {
            let units = [unit(text), text.get(5..)?.strip_prefix('\\').and_then(unit)];
            let c = char::decode_utf16(units.into_iter().map_while(|unit| unit)).next()?.ok()?;
            return Some((c, 6 * c.len_utf16() - 1));
        }
        first @ '0'..='7' => {
            let most = if first < '4' { 3 } else { 2 };
            let length = text.bytes().take(most).take_while(|b| (b'0'..=b'7').contains(b)).count();
            return Some((u8::from_str_radix(&text[..length], 8).ok()?.into(), length));
        }
        _ => return None,
    };
    Some((simple, 1))
}

#[test]
fn escapes_are_javas() {
    assert_eq!(escape("u00e9x"), Some(('é', 5)));
    assert_eq!(escape("ud83c\\udf3f"), Some(('🌿', 11)));
    assert_eq!(escape("1012"), Some(('A', 3)));
    assert_eq!(escape("777"), Some(('?', 2)));
    for bad in ["q", "u12", "ud83c", "u+123", "8"] {
        assert_eq!(escape(bad), None, "{bad}");
    }
}
