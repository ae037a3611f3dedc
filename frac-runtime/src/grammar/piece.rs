//! The pieces of a terminal rule that draws more than actions.

use super::action::Action;
use super::formula::{ArgsFormula, Formula};
use super::gram::Gram;
use super::rule::{Body, Rule};
use super::texture::Texture;
use crate::limits;
use std::sync::Arc;

#[derive(Clone)]
pub(crate) enum Piece {
    /// Symbols, and the closures that give their computed arguments.
    Symbols(String, Vec<ArgsFormula>),
    Actions(Vec<Action>),
    Computed(Formula<Vec<Action>>),
    Gram(InnerGram, Depth),
}

#[derive(Clone)]
pub(crate) enum Depth {
    Fixed(u32),
    Computed(ArgsFormula),
}

/// A gram that a rule draws, or wears as a texture.
#[derive(Clone)]
pub(crate) struct InnerGram {
    /// It is left out past the limits, since even dropping a very long chain would overflow the stack.
    pub gram: Option<Arc<Gram>>,
    /// The grams that it takes to draw it, and how many lie within one another. Both count this one.
    count: usize,
    levels: usize,
}

impl InnerGram {
    pub fn new(gram: Gram) -> Self {
        let within = gram.rules.iter().flat_map(Rule::inner_grams);
        let (count, levels) = within.fold((1, 1), |(count, levels), inner| {
            (inner.count.saturating_add(count), (inner.levels + 1).max(levels))
        });
        let fits = count <= limits::GRAMS && levels <= limits::GRAM_LEVELS;
        Self { gram: fits.then(|| Arc::new(gram)), count, levels }
    }
}

impl Rule {
    fn pieces(&self) -> &[Piece] {
        if let Body::Drawing(pieces) = &self.body { pieces } else { &[] }
    }

    /// Those that no closure brings.
    pub(crate) fn textures(&self) -> impl Iterator<Item = &Texture> {
        let own = if let Body::Actions(actions) = &self.body { &actions[..] } else { &[] };
        let in_pieces = self
            .pieces()
            .iter()
            .flat_map(|piece| if let Piece::Actions(actions) = piece { &actions[..] } else { &[] });
        own.iter().chain(in_pieces).filter_map(|action| {
            if let Action::Texture(texture) = action { Some(texture) } else { None }
        })
    }

    pub(crate) fn drawn_grams(&self) -> impl Iterator<Item = &InnerGram> {
        self.pieces()
            .iter()
            .filter_map(|piece| if let Piece::Gram(inner, _) = piece { Some(inner) } else { None })
    }

    fn inner_grams(&self) -> impl Iterator<Item = &InnerGram> {
        self.drawn_grams().chain(self.textures().filter_map(Texture::gram))
    }
}

impl Piece {
    /// As it is written in FRAC. It is `None` if a closure has a part in it.
    pub fn written(&self) -> Option<String> {
        match self {
            Self::Symbols(symbols, args) => args.is_empty().then(|| format!("draw('{symbols}')")),
            Self::Actions(actions) => {
                Some(Vec::from_iter(actions.iter().map(Action::to_string)).join("; "))
            }
            Self::Gram(_, Depth::Fixed(depth)) => Some(format!("draw(a gram, {depth})")),
            Self::Computed(_) | Self::Gram(_, Depth::Computed(_)) => None,
        }
    }

    /// How many values each of its closures takes.
    pub fn inputs(&self) -> Vec<usize> {
        match self {
            Self::Symbols(_, args) => args.iter().map(|args| args.formula.inputs).collect(),
            Self::Actions(_) | Self::Gram(_, Depth::Fixed(_)) => Vec::new(),
            Self::Gram(_, Depth::Computed(depth)) => vec![depth.formula.inputs],
            Self::Computed(actions) => vec![actions.inputs],
        }
    }
}
