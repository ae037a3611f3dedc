//! The pieces of a terminal rule that draws more than actions.

use super::action::Action;
use super::formula::{ArgsFormula, Formula};

#[derive(Clone)]
pub(crate) enum Piece {
    /// Symbols, and the closures that give their computed arguments.
    Symbols(String, Vec<ArgsFormula>),
    Actions(Vec<Action>),
    Computed(Formula<Vec<Action>>),
}

impl Piece {
    /// As it is written in FRAC. It is `None` if a closure has a part in it.
    pub fn written(&self) -> Option<String> {
        match self {
            Self::Symbols(symbols, args) => args.is_empty().then(|| format!("draw('{symbols}')")),
            Self::Actions(actions) => {
                Some(Vec::from_iter(actions.iter().map(Action::to_string)).join("; "))
            }
            Self::Computed(_) => None,
        }
    }

    /// How many values each of its closures takes.
    pub fn inputs(&self) -> Vec<usize> {
        match self {
            Self::Symbols(_, args) => args.iter().map(|args| args.formula.inputs).collect(),
            Self::Actions(_) => Vec::new(),
            Self::Computed(actions) => vec![actions.inputs],
        }
    }
}
