//! A gram's fields. Each field and each rule is read alone, so one mistake hides no other.

use super::{MISTAKE, Mender, after, ends_value, entries, gram_body_start, outermost, span_of};
use crate::diagnostic::Diagnostics;
use crate::syntax::{Tok, Token};

/// The fields whose value is a string, and is often written without its quotes.
const TEXT_FIELDS: [&str; 4] = ["init", "ignore", "color", "background"];

/// Says whether the tokens are a whole item, and reports why if they are not.
pub type Trial<'a> = &'a dyn Fn(&[Token], &mut Diagnostics) -> bool;

impl Mender<'_> {
    /// The tokens of a gram, mended; `None` for any other item. With a `trial`, each field or rule
    /// that still cannot be parsed is replaced too.
    pub fn gram(
        &self,
        item: &[Token],
        trial: Option<Trial>,
        diagnostics: &mut Diagnostics,
    ) -> Option<Vec<Token>> {
        let open = gram_body_start(item)?;
        let close = item.iter().rposition(|token| token.is("}"))?;
        let mut mended = item[..=open].to_vec();
        if let Some(colon) = mended[..open].last_mut().filter(|token| token.is(":")) {
            diagnostics.error(colon.span, "expected `=`, found `:`").fix(
                "write `=`",
                colon.span,
                " =",
            );
            colon.tok = Tok::Fixed("=");
        }
        for field in entries(&item[open + 1..close], starts_field, diagnostics) {
            mended.extend(self.field(field, trial, diagnostics));
            mended.push(Token::implied(",", after(&field[field.len() - 1])));
        }
        mended.extend_from_slice(&item[close..]);
        Some(mended)
    }

    fn field(
        &self,
        tokens: &[Token],
        trial: Option<Trial>,
        diagnostics: &mut Diagnostics,
    ) -> Vec<Token> {
        let mut field = tokens.to_vec();
        mend_head(&mut field, diagnostics);
        let has_head = field.len() > 1 && field[1].is(":");
        let name = field[0]
            .name()
            .or(field[0].is("flows").then_some("flows"))
            .filter(|_| has_head)
            .unwrap_or_default()
            .to_owned();
        if !has_head && self.is_rule(&field) {
            diagnostics
                .error(span_of(&field), "a rule cannot stand among the fields")
                .hint("put it in `rules: { … }`");
            return unreadable_field(&field);
        }
        let value = if has_head { &field[2..] } else { &[] };
        if let [open, rules @ .., close] = value
            && ["rules", "decomposition"].contains(&&*name)
            && (open.is("{") && close.is("}") || open.is("[") && close.is("]"))
            && outermost(value).count() == 1
        {
            let rules = self.rules(rules, trial, diagnostics);
            return [&field[..3], &rules, std::slice::from_ref(close)].concat();
        }
        let is_unquoted = TEXT_FIELDS.contains(&&*name) && self.is_unquoted(value);
        if is_unquoted {
            let span = span_of(value);
            let what = if name.ends_with(['r', 'd']) { "a colour goes" } else { "symbols go" };
            let quoted = self.quoted(value);
            diagnostics.error(span, format!("{what} in quotes")).fix(
                format!("write `{quoted}`"),
                span,
                quoted,
            );
        }
        if !is_unquoted && trial.is_none_or(|trial| trial(&enclosed(&[], &field), diagnostics)) {
            return field;
        }
        if name.is_empty() {
            return unreadable_field(&field);
        }
        field[0].tok = Tok::Name(name);
        [&field[..2], &[Token::implied(MISTAKE, after(&field[1]))]].concat()
    }
}

/// Mends `'name':` and `name =`.
fn mend_head(field: &mut [Token], diagnostics: &mut Diagnostics) {
    let [name, separator, ..] = field else { return };
    if let Tok::Str(text) = &name.tok
        && separator.is(":")
        && text.value.len() > 2
        && text.value.chars().all(|c| c.is_ascii_lowercase())
    {
        let error = diagnostics.error(name.span, "a field's name has no quotes");
        error.fix(format!("write `{}`", text.value), name.span, &text.value);
        name.tok = Tok::Name(text.value.clone());
    }
    if name.name().is_some_and(|name| name.len() > 1) && separator.is("=") {
        let span = after(name).to(separator.span);
        let error = diagnostics.error(separator.span, "expected `:`, found `=`");
        error.fix("a field is written `name: value`", span, ":");
        separator.tok = Tok::Fixed(":");
    }
}

fn starts_field(so_far: &[Token], rest: &[Token]) -> bool {
    let [name, separator, ..] = rest else { return false };
    (name.name().is_some() || name.is("flows"))
        && (separator.is(":") || separator.is("=") && name.starts_line)
        && ends_value(so_far)
}

/// A field with no name, which the checker passes over.
fn unreadable_field(tokens: &[Token]) -> Vec<Token> {
    let end = after(&tokens[0]);
    let name = Token { tok: Tok::Name(String::new()), ..tokens[0].clone() };
    vec![name, Token::implied(":", end), Token::implied(MISTAKE, end)]
}

/// A gram that holds only `entry`, after the tokens of `opening`.
pub(super) fn enclosed(opening: &[Tok], entry: &[Token]) -> Vec<Token> {
    let whole = span_of(entry);
    let implied = |tok: &Tok, at| Token {
        tok: tok.clone(),
        ..Token::implied("", crate::source::Span::new(at, at))
    };
    let head = [Tok::Fixed("gram"), Tok::Name(String::new()), Tok::Fixed("{")];
    let openers = || head.iter().chain(opening);
    let closers =
        openers().filter(|tok| tok.text() == "{").map(|_| implied(&Tok::Fixed("}"), whole.end));
    let comma = implied(&Tok::Fixed(","), whole.end);
    openers()
        .map(|tok| implied(tok, whole.start))
        .chain(entry.iter().cloned())
        .chain([comma])
        .chain(closers)
        .collect()
}
