//! Cuts what a terminal rule does into runs of actions, and calls of `draw` or `texture`.

use super::{Effects, Expr, ExprKind, ItemId, Rule, Spelling, Ty};
use std::slice;

#[derive(Clone, Copy)]
pub enum Drawn<'a> {
    Actions(&'a [Expr]),
    /// The string, and its arguments that are not plain numbers.
    Symbols(&'a Expr, &'a [Expr]),
    /// The gram, and the depth.
    Gram(&'a Expr, &'a Expr),
    /// A call of `texture` that has a picture.
    Texture(&'a Expr),
}

impl<'a> Drawn<'a> {
    /// What a call of `draw` draws. It is `None` for any other expression.
    pub fn of(call: &'a Expr) -> Option<Self> {
        let ExprKind::Builtin(builtin, args) = &call.kind else { return None };
        match (builtin.spelling, &args[..]) {
            (Spelling::DrawSymbols, [text, args @ ..]) => Some(Self::Symbols(text, args)),
            (Spelling::DrawGram, [gram, depth]) => Some(Self::Gram(gram, depth)),
            (Spelling::Texture, _) => Some(Self::Texture(call)),
            _ => None,
        }
    }

    /// The gram that it draws, or that it has as a texture.
    pub fn gram(self) -> Option<&'a Expr> {
        match self {
            Self::Gram(gram, _) => Some(gram),
            Self::Texture(call) => call.operation()?.1.first().filter(|first| first.ty == Ty::GRAM),
            Self::Actions(_) | Self::Symbols(..) => None,
        }
    }

    /// The string, the gram or the texture, which is worked out when the rule is made.
    pub fn subject(self) -> Option<&'a Expr> {
        match self {
            Self::Actions(_) => None,
            Self::Symbols(subject, _) | Self::Gram(subject, _) | Self::Texture(subject) => {
                Some(subject)
            }
        }
    }

    /// Its other expressions.
    pub fn formulas(self) -> &'a [Expr] {
        match self {
            Self::Actions(exprs) | Self::Symbols(_, exprs) => exprs,
            Self::Gram(_, depth) => slice::from_ref(depth),
            Self::Texture(_) => &[],
        }
    }

    /// Whether a closure works those out, each time that the rule applies.
    pub fn is_deferred(self, rule: &Rule, of_item: impl Fn(ItemId) -> Effects + Copy) -> bool {
        match self {
            Self::Actions(actions) => rule.defers(actions, of_item),
            Self::Symbols(_, args) => !args.is_empty(),
            Self::Gram(_, depth) => depth.number().is_none(),
            Self::Texture(_) => false,
        }
    }
}

impl Rule {
    pub fn draws(&self) -> bool {
        self.outputs.iter().any(|output| Drawn::of(output).is_some())
    }

    /// What it does, in order. A recursive rule has nothing here.
    pub fn drawn(&self) -> impl Iterator<Item = Drawn<'_>> {
        let actions = if self.successor.is_none() { &self.outputs[..] } else { &[] };
        let runs = actions.chunk_by(|a, b| Drawn::of(a).or(Drawn::of(b)).is_none());
        runs.map(|run| Drawn::of(&run[0]).unwrap_or(Drawn::Actions(run)))
    }

    /// The strings of symbols that it gives, or draws.
    pub fn strings(&self) -> impl Iterator<Item = &Expr> {
        let drawn = self.drawn().filter(|piece| matches!(piece, Drawn::Symbols(..)));
        self.successor.iter().chain(drawn.filter_map(Drawn::subject))
    }
}
