//! Rules as textbooks and other programs write them.

use super::gram::{Trial, enclosed};
use super::{MISTAKE, Mender, after, ends_value, entries, outermost, span_of};
use crate::diagnostic::Diagnostics;
use crate::syntax::{Tok, Token};
use std::ops::Range;

/// What people write for the arrow, as tokens, with the right one first.
const ARROWS: [&[&str]; 6] = [&["->"], &["--", ">"], &["=", ">"], &[":", "="], &["="], &[":"]];

impl Mender<'_> {
    /// The contents of a gram's `rules`, mended.
    pub(super) fn rules(
        &self,
        tokens: &[Token],
        trial: Option<Trial>,
        diagnostics: &mut Diagnostics,
    ) -> Vec<Token> {
        let opening = [Tok::Name("rules".to_owned()), Tok::Fixed(":"), Tok::Fixed("{")];
        let mut mended = Vec::new();
        for rule in entries(tokens, |so_far, rest| self.starts_rule(so_far, rest), diagnostics) {
            let is_sound = !self.report_habit(rule, diagnostics)
                && trial.is_none_or(|trial| trial(&enclosed(&opening, rule), diagnostics));
            match is_sound {
                true => mended.extend_from_slice(rule),
                false => mended.push(Token::implied(MISTAKE, span_of(rule))),
            }
            mended.push(Token::implied(",", after(&rule[rule.len() - 1])));
        }
        mended
    }

    pub(super) fn is_rule(&self, tokens: &[Token]) -> bool {
        arrow(tokens).is_some_and(|arrow| tokens[arrow.start].is("->"))
    }

    fn starts_rule(&self, so_far: &[Token], rest: &[Token]) -> bool {
        let line = || &rest[..=rest[1..].iter().take_while(|token| !token.starts_line).count()];
        let is_quoted = matches!(rest[0].tok, Tok::Str(_));
        is_quoted
            && ends_value(so_far)
            && arrow(&rest[..rest.len().min(64)]).is_some()
            && arrow(so_far).is_some()
            || rest[0].starts_line
                && (ends_value(so_far) && rest[0].name().is_some()
                    || self.is_unquoted(&so_far[..1]))
                && arrow(line()).is_some()
                && arrow(so_far).is_some()
    }

    /// Reports a rule that is written in another notation. False if it is not.
    fn report_habit(&self, rule: &[Token], diagnostics: &mut Diagnostics) -> bool {
        let span = span_of(rule);
        // Encyclopaedias put each rule in parentheses, which FRAC allows too.
        let rule = match rule {
            [open, inner @ .., close]
                if open.is("(") && close.is(")") && outermost(rule).count() == 1 =>
            {
                inner
            }
            _ => rule,
        };
        if let [Token { tok: Tok::Str(text), .. }] = rule {
            let sides = ["-->", "->", "→", "=>", "=", ":"]
                .iter()
                .find_map(|arrow| text.value.split_once(arrow));
            let Some((left, right)) = sides else { return false };
            let mended = format!("'{}' -> '{}'", left.trim(), right.trim());
            let error = diagnostics.error(span, "a rule's arrow stands outside the quotes");
            error.fix(format!("write `{mended}`"), span, mended);
            return true;
        }
        let Some(arrow) = arrow(rule).filter(|arrow| arrow.start > 0) else { return false };
        let head = &rule[..arrow.start];
        let tail = &rule[arrow.end..];
        let (head, head_lacks_quotes) = self.requoted(head, &["<", ">"]);
        let (tail, tail_lacks_quotes) = self.requoted(tail, &[]);
        let mended = format!("{head} -> {tail}");
        let error = if head_lacks_quotes || tail_lacks_quotes {
            let place = if head_lacks_quotes { span } else { span_of(&rule[arrow.end..]) };
            diagnostics.error(place, "symbols go in quotes")
        } else if !rule[arrow.start].is("->") {
            let written = self.source(&rule[arrow.clone()]);
            diagnostics.error(
                span_of(&rule[arrow]),
                format!("a rule is written with `->`, not `{written}`"),
            )
        } else {
            return false;
        };
        error.fix(format!("write `{}`", frac_runtime::text::excerpt(&mended)), span, mended);
        true
    }

    /// One side of a rule with quotes round each run of symbols, and whether any were missing. What
    /// follows a `:` is a guard or a weight, and `separators` stand between runs.
    fn requoted(&self, side: &[Token], separators: &[&str]) -> (String, bool) {
        let colon = outermost(side).find(|&index| side[index].is(":")).unwrap_or(side.len());
        let mut pieces = Vec::new();
        let mut start = 0;
        let mut was_unquoted = false;
        let cuts =
            outermost(&side[..colon]).filter(|&index| separators.contains(&side[index].tok.text()));
        for end in cuts.chain([colon]) {
            let run = &side[start..end];
            let is_unquoted = self.is_unquoted(run);
            was_unquoted |= is_unquoted;
            pieces.push(if is_unquoted { self.quoted(run) } else { self.source(run).to_owned() });
            let separator = if end < colon { &side[end..=end] } else { &side[end..] };
            pieces.push(self.source(separator).to_owned());
            start = end + 1;
        }
        (pieces.join(" ").trim().to_owned(), was_unquoted)
    }
}

/// The tokens that stand for a rule's arrow.
fn arrow(rule: &[Token]) -> Option<Range<usize>> {
    let is_choice = || rule.iter().any(|token| token.is("?"));
    ARROWS.iter().filter(|&&marks| marks != [":"] || !is_choice()).find_map(|marks| {
        let matches = |&index: &usize| {
            rule[index..]
                .iter()
                .take(marks.len())
                .map(|token| token.tok.text())
                .eq(marks.iter().copied())
        };
        outermost(rule).find(matches).map(|index| index..index + marks.len())
    })
}
