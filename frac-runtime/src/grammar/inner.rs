//! Takes a gram that a rule draws into the table of the gram that has the rule.
//!
//! Its symbols join the others under new ids, so that each gram keeps its own rules, and so that a
//! summary can treat them as it does any symbol.

use super::action::{
    Action, ColorChoice, Op, WidthChoice, pen_thickness, pen_width, read_color, read_tropism,
};
use super::gram::Gram;
use super::names::Compiler;
use super::piece::{Depth, Piece};
use super::rule::{Body, Rule};
use super::table::{Hold, Need, Symbol, SymbolId, Terminal};
use crate::Result;
use crate::geometry::{Point3, Vector};
use std::mem::take;

impl Compiler {
    /// Gives the symbol that sets the turtle up for the gram, and the one that draws it. The argument
    /// of that is the depth. Both have this name.
    pub fn inner_gram(&mut self, name: &str, gram: &Gram, depth: &Depth) -> Result<[SymbolId; 2]> {
        let first = self.symbols.len();
        let palette = self.appearance.add_palette(gram, self.palette)?;
        let mut inner = Self {
            symbols: take(&mut self.symbols),
            items: take(&mut self.items),
            flows: take(&mut self.flows),
            leaves_the_plane: self.leaves_the_plane,
            appearance: take(&mut self.appearance),
            successors: self.successors,
            palette,
            may_have_thickness: self.may_have_thickness || self.may_set_thickness,
            ..Self::default()
        };
        let mut start = inner.gram(gram)?;
        Self {
            symbols: self.symbols,
            items: self.items,
            flows: self.flows,
            leaves_the_plane: self.leaves_the_plane,
            appearance: self.appearance,
            successors: self.successors,
            ..
        } = inner;
        let is_own = |id: &SymbolId| self.symbols[*id].inner_palette.is_none();
        let timed = (first as u32..self.symbols.len() as u32)
            .map(SymbolId)
            .filter(is_own)
            .find(|&id| self.symbols[id].reads_clock);
        let depth = if let Depth::Fixed(depth) = *depth { Some(depth) } else { None };
        start.hold = start
            .hold
            .or(timed.filter(|_| depth.is_none()).map(|symbol| Hold::new(symbol, Need::Clock)));
        let setup = self.helper(name, 0, &Rule::default(), Terminal::Fixed(setup(gram)?));
        self.symbols[first..].iter_mut().filter(|symbol| symbol.inner_palette.is_none()).for_each(
            |symbol| {
                (symbol.inner_palette, symbol.inner_depth) =
                    (Some(palette), depth.filter(|_| start.hold.is_none()));
                // Its surroundings depend on where the turtle of the whole drawing has brought it.
                symbol.asks |= symbol.senses;
                symbol.asks_when_drawn = symbol.asks;
                for rule in &mut symbol.terminals {
                    if let Terminal::Fixed(ops) = &mut rule.yields {
                        ops.iter_mut().for_each(|op| *op = op.in_palette(palette));
                    }
                }
            },
        );
        // Nothing goes into a gram that is held, so its chance must be seen from outside.
        let mut whole = Rule::default();
        whole.is_random = start.hold.is_some()
            && self.symbols[first..].iter().any(Symbol::has_random_or_weighted_rules);
        Ok([setup, self.helper(name, 1, &whole, Terminal::Gram(start))])
    }
}

/// The actions for what a gram keeps of its own fields.
fn setup(gram: &Gram) -> Result<Vec<Op>> {
    let mut ops = vec![Op::Tropism(read_tropism(&gram.tropism)?.unwrap_or(Point3::ZERO))];
    if let Some(color) = gram.color.as_ref().or(gram.palette.first()) {
        ops.push(Op::Color(ColorChoice::Fixed(read_color(color)?, 0)));
    }
    if gram.thickness != 0.0 {
        ops.push(Op::Width(pen_thickness(gram.thickness)?));
    } else if let Some(width) = gram.width {
        ops.push(Op::Width(WidthChoice::Pixels(pen_width(width)?)));
    }
    Ok(ops)
}

/// Whether the gram's rules may set a thickness before one draws another gram. What a closure does is not known.
pub fn may_set_thickness(gram: &Gram) -> bool {
    let in_actions =
        |actions: &[Action]| actions.iter().any(|action| matches!(action, Action::Thickness(_)));
    let in_piece = |piece: &Piece| match piece {
        Piece::Symbols(symbols, _) => symbols.contains("thickness"),
        Piece::Actions(actions) => in_actions(actions),
        Piece::Computed(_) => true,
        Piece::Gram(..) => false,
    };
    let in_rule = |rule: &Rule| match &rule.body {
        Body::Symbols(symbols) => symbols.contains("thickness"),
        Body::Actions(actions) => in_actions(actions),
        Body::Computed(_) => true,
        Body::Number(_) => false,
        Body::Drawing(pieces) => pieces.iter().any(in_piece),
    };
    gram.rules.iter().chain(&gram.decomposition).any(in_rule)
}
