//! Whether two rules are the same, for FRAC's `rules + rule` and `rules - rule`.
//!
//! Closures cannot be compared, so the compiler describes each one in a normal form: parameters are
//! numbered, and each variable that the closure captures is replaced by its value.

use super::formula::Formula;
use super::gram::Gram;
use super::piece::InnerGram;
use super::rule::{Body, Rule};
use crate::text::symbols;
use std::fmt::Debug;
use std::sync::Arc;

/// In a description, the character that stands for the next captured value.
const CAPTURE: char = '$';

impl Rule {
    /// True if both are recursive rules, or both terminal ones, for the same symbols.
    pub(crate) fn rivals(&self, other: &Self) -> bool {
        fn shape(rule: &Rule) -> Vec<(&str, usize)> {
            let words = symbols::words(&rule.predecessor, false).flatten();
            words.map(|word| (word.text, word.args.len())).collect()
        }
        self.is_terminal() == other.is_terminal() && shape(self) == shape(other)
    }

    /// True if the rules differ at most in their weights and their spacing.
    pub(crate) fn is_same_as(&self, other: &Self) -> bool {
        let text = |rule: &Self| {
            [&rule.left, &rule.right, &rule.successor()].map(|s| s.replace(char::is_whitespace, ""))
        };
        let same_actions = match (&self.body, &other.body) {
            (Body::Computed(ours), Body::Computed(theirs)) => same(Some(ours), Some(theirs)),
            (Body::Number(ours), Body::Number(theirs)) => same(Some(ours), Some(theirs)),
            (Body::Drawing(ours), Body::Drawing(_))
                if ours.iter().any(|piece| piece.written().is_none()) =>
            {
                self.pieces_mean.is_some() && self.pieces_mean == other.pieces_mean
            }
            _ => true,
        };
        let same_args = self.args.len() == other.args.len()
            && self
                .args
                .iter()
                .zip(&other.args)
                .all(|(a, b)| same(Some(&a.formula), Some(&b.formula)));
        self.rivals(other)
            && text(self) == text(other)
            && same(self.guard.as_ref(), other.guard.as_ref())
            && self.values.len() == other.values.len()
            && self.values.iter().zip(&other.values).all(|(a, b)| same(Some(a), Some(b)))
            && same_args
            && same_actions
            && self.drawn_grams().zip(other.drawn_grams()).all(|(a, b)| a.is_same_as(b))
            && self.textures().eq(other.textures())
    }

    /// Describes the values and the guard.
    #[doc(hidden)]
    pub fn guard_means(mut self, form: &str, captured: &[&dyn Debug]) -> Self {
        let meaning = Some(describe(form, captured));
        self.guard.iter_mut().for_each(|guard| guard.meaning.clone_from(&meaning));
        self.values.iter_mut().for_each(|value| value.meaning.clone_from(&meaning));
        self
    }

    /// Describes the computed arguments or actions.
    #[doc(hidden)]
    pub fn result_means(mut self, form: &str, captured: &[&dyn Debug]) -> Self {
        let meaning = Some(describe(form, captured));
        if let Body::Computed(actions) = &mut self.body {
            actions.meaning.clone_from(&meaning);
        }
        if let Body::Number(number) = &mut self.body {
            number.meaning.clone_from(&meaning);
        }
        self.args.iter_mut().for_each(|args| args.formula.meaning.clone_from(&meaning));
        self.pieces_mean = meaning;
        self
    }
}

impl InnerGram {
    pub fn is_same_as(&self, other: &Self) -> bool {
        self.gram.as_ref().zip(other.gram.as_ref()).is_some_and(|(a, b)| a.is_same_as(b))
    }
}

impl Gram {
    fn is_same_as(&self, other: &Self) -> bool {
        let [ours, theirs] = [self, other].map(Self::all_rules);
        format!("{self:?}") == format!("{other:?}")
            && ours.zip(theirs).all(|(a, b)| a.is_same_as(b))
    }
}

/// A closure with no description equals only its own copies.
fn same<T: ?Sized>(ours: Option<&Formula<T>>, theirs: Option<&Formula<T>>) -> bool {
    let (Some(ours), Some(theirs)) = (ours, theirs) else {
        return ours.is_none() && theirs.is_none();
    };
    Arc::ptr_eq(&ours.run, &theirs.run) || ours.meaning.is_some() && ours.meaning == theirs.meaning
}

fn describe(form: &str, captured: &[&dyn Debug]) -> Arc<str> {
    let mut values = captured.iter().map(|value| format!("{value:?}"));
    let mut meaning = String::new();
    for piece in form.split(CAPTURE) {
        meaning += piece;
        // An int and a double of one value are written alike.
        meaning += values.next().unwrap_or_default().trim_end_matches(".0");
    }
    meaning.into()
}
