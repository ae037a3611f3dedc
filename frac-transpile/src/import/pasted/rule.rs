//! Takes one pasted rule apart.

use super::lines::{outside_parentheses, parenthesised, split_outside};

/// A rule's parts, as text. Those that it lacks are empty.
#[derive(Debug, Default, PartialEq)]
pub struct RuleText<'a> {
    pub left: &'a str,
    pub predecessor: &'a str,
    pub right: &'a str,
    pub guard: &'a str,
    pub successor: &'a str,
    pub weight: &'a str,
}

/// The text on either side of a rule's arrow, which may be an `=`, or a `:` after one letter.
pub fn split_at_arrow(text: &str) -> Option<(&str, &str)> {
    let is_arrow = |&(at, c): &(usize, char)| {
        let is_test = text[..at].ends_with(['<', '>', '!', '=']) && at > 1;
        c == '=' && !is_test && !text[at + 1..].starts_with('=')
    };
    let at_equals = || {
        outside_parentheses(text)
            .filter(is_arrow)
            .last()
            .map(|(at, _)| (&text[..at], &text[at + 1..]))
    };
    let at_colon = || text.split_once(':').filter(|(name, _)| name.trim().chars().count() == 1);
    let (head, body) = text.split_once('→').or_else(at_equals).or_else(at_colon)?;
    Some((head.trim(), body.trim()))
}

impl<'a> RuleText<'a> {
    pub fn read(text: &'a str) -> Result<Self, String> {
        let (head, body) = split_at_arrow(text).ok_or("a rule needs an arrow, as in `F -> F+F`")?;
        let mut rule = Self::default();
        let head = without_shaft(rule.take_weight_from_head(without_shaft(head)));
        let (symbols, guard) = split_outside(head, ':').unwrap_or((head, ""));
        let (left, rest) = split_outside(symbols, '<').unwrap_or(("", symbols));
        let (predecessor, right) = split_outside(rest, '>').unwrap_or((rest, ""));
        let unless_any = |part: &'a str| if part == "*" { "" } else { part };
        [rule.left, rule.right, rule.guard] = [left, right, guard].map(unless_any);
        rule.predecessor = predecessor;
        let successor = rule.take_weight_from_body(body);
        rule.successor = if ["*", "ε", "λ", "∅"].contains(&successor) { "" } else { successor };
        Ok(rule)
    }

    /// Reads `F (0.5)`, `F -(0.5)` and `F 0.5`, and returns what is before the number.
    fn take_weight_from_head(&mut self, head: &'a str) -> &'a str {
        let Some((before, weight)) = trailing_weight(head, false).filter(|_| !head.contains(':'))
        else {
            return head;
        };
        self.weight = weight;
        before
    }

    /// Reads `… : 0.5`, `… (0.5)`, `(0.5) …` and `0.5 …`, and returns the rest.
    fn take_weight_from_body(&mut self, body: &'a str) -> &'a str {
        let leading = parenthesised(body)
            .or_else(|| body.split_once(' ').filter(|(first, _)| first.contains('.')));
        let leading = leading.and_then(|(weight, rest)| Some((rest, probability(weight)?)));
        let found = split_outside(body, ':').or(leading).or_else(|| trailing_weight(body, true));
        let Some((rest, weight)) = found.filter(|_| self.weight.is_empty()) else { return body };
        self.weight = probability(weight).unwrap_or(weight);
        rest.trim()
    }
}

/// The head without the dashes of a long arrow. In `- --> +`, one of them is the symbol.
fn without_shaft(head: &str) -> &str {
    let rest = head.trim_end_matches('-');
    let is_symbol = rest.trim().is_empty() || rest.trim_end().ends_with(['<', '>']);
    if is_symbol { &head[..head.len().min(rest.len() + 1)] } else { rest.trim_end() }
}

/// The text before a last number, and the number. After symbols, parentheses could hold the last
/// one's argument, so there they need a space before them, and a number under 1.
fn trailing_weight(text: &str, follows_symbols: bool) -> Option<(&str, &str)> {
    let (before, weight) = match text.strip_suffix(')') {
        Some(text) => text.rsplit_once('(')?,
        None => text.rsplit_once(' ').filter(|(_, last)| last.contains(['.', '%']))?,
    };
    let number = probability(weight)?;
    let is_fraction =
        number.parse::<f64>().ok().is_none_or(|value| value < 1.0) || number != weight;
    (!follows_symbols || before.ends_with(' ') && is_fraction || !text.ends_with(')'))
        .then_some((before.trim(), number))
}

/// The number in `0.5`, `1/3`, `50%` or `p = 0.5`.
fn probability(text: &str) -> Option<&str> {
    let labelled = ["probability", "prob", "p"]
        .into_iter()
        .find_map(|label| text.trim().strip_prefix(label)?.strip_prefix([' ', '=', ':']));
    let number = labelled.unwrap_or(text).trim_matches([' ', '=']);
    let is_number = number.contains(|c: char| c.is_ascii_digit())
        && number.chars().all(|c| c.is_ascii_digit() || "./%".contains(c));
    is_number.then_some(number)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_probability_may_stand_in_many_places() {
        let expected =
            RuleText { predecessor: "F", successor: "F[+F]", weight: "0.5", ..RuleText::default() };
        for text in [
            "F → F[+F] : 0.5",
            "F (0.5) → F[+F]",
            "F --(0.5)-→ F[+F]",
            "F →(0.5) F[+F]",
            "F 0.5→ F[+F]",
            "F = F[+F] (p = 0.5)",
            "F=F[+F]:0.5",
        ] {
            assert_eq!(RuleText::read(text).unwrap(), expected, "{text}");
        }
    }

    #[test]
    fn what_only_looks_like_an_arrow_or_a_weight_is_kept() {
        assert_eq!(RuleText::read("* < - > * -→ +").unwrap().predecessor, "-");
        assert_eq!(RuleText::read("A → F(0.5)").unwrap().successor, "F(0.5)");
        assert_eq!(RuleText::read("A(t) : t = 0 = B").unwrap().guard, "t = 0");
    }
}
