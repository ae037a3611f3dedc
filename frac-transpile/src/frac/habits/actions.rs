//! Statements among a rule's actions.

use super::{MISTAKE, span_of};
use crate::diagnostic::Diagnostics;
use crate::syntax::Token;

/// Reports each loop and each `if` that stands among actions, and drops those actions.
pub fn mend_actions(mut tokens: Vec<Token>, diagnostics: &mut Diagnostics) -> Vec<Token> {
    let is_statement = |token: &&Token| ["for", "while", "if"].contains(&token.tok.text());
    let mut at = 0;
    while let Some(arrow) = tokens[at..].iter().position(|token| token.is("->")) {
        at += arrow + 1;
        // The actions end with their brace, or without one, at the end of the rule.
        let mut depth = 0_usize;
        let is_within = |token: &&Token| match token.tok.text() {
            "{" | "(" => {
                depth += 1;
                true
            }
            "}" | ")" => depth.checked_sub(1).map(|less| depth = less).is_some(),
            "," | ";" => depth > 0,
            "->" => false,
            _ => true,
        };
        let end = at + tokens[at..].iter().take_while(is_within).count();
        let Some(word) = tokens[at..end].iter().find(is_statement) else { continue };
        let hint = match word.is("if") {
            true => {
                "give each case a rule with a guard, and let `draw` reach it: `'tip(s)' : s > 1 -> draw('F flower')`"
            }
            false => {
                "a rule that draws itself with a guard is a loop: `'ring(n)' : n > 0 -> draw('petal + ring(n - 1)')`"
            }
        };
        let message = format!("`{}` cannot stand among a rule's actions", word.tok.text());
        diagnostics.error(word.span, message).hint(hint);
        let mistake = Token::implied(MISTAKE, span_of(&tokens[at..end]));
        tokens.splice(at..end, [mistake]);
    }
    tokens
}
