//! Finds the actions that draw one symbol.

use super::chance::Purpose;
use super::choose::{Module, Scratch};
use super::probe;
use crate::Result;
use crate::grammar::action::Op;
use crate::grammar::table::{Start, Symbol, SymbolId};
use crate::grammar::table::{Table, Terminal};

impl Table {
    /// Calls `apply` with each action that draws `module`.
    #[inline]
    pub fn perform(
        &self,
        module: &Module,
        scratch: &mut Scratch,
        mut apply: impl FnMut(&Op) -> Result,
    ) -> Result {
        match self.morph {
            Some(share) if self.is_morphing(module.symbol) => {
                self.morphing_actions(module, share, None, scratch)?.iter().try_for_each(apply)
            }
            _ if self.asker.is_some() => self.perform_followed(module, scratch, &mut apply),
            _ => self.perform_own(module, scratch, apply),
        }
    }

    /// Whether the symbol is drawn part of the way to what it will become.
    #[inline]
    pub fn is_morphing(&self, symbol: SymbolId) -> bool {
        self.morph.is_some() && self.symbols[symbol].grows_with_the_drawing()
    }

    /// [`Self::perform_own`], while the turtle that rules ask about follows each action.
    #[inline(never)]
    pub(super) fn perform_followed(
        &self,
        module: &Module,
        scratch: &mut Scratch,
        apply: &mut dyn FnMut(&Op) -> Result,
    ) -> Result {
        self.perform_own(module, scratch, self.followed(apply))
    }

    pub(super) fn followed(
        &self,
        mut apply: impl FnMut(&Op) -> Result,
    ) -> impl FnMut(&Op) -> Result {
        let asks = self.asker.is_some();
        move |op| {
            if asks {
                probe::follow(op);
            }
            apply(op)
        }
    }

    /// [`Self::perform`], by the module's own terminal rule, even during a morph.
    #[inline]
    pub(super) fn perform_own(
        &self,
        module: &Module,
        scratch: &mut Scratch,
        mut apply: impl FnMut(&Op) -> Result,
    ) -> Result {
        let symbol @ Symbol { terminals: rules, inner_palette, .. } = &self.symbols[module.symbol];
        symbol.set_clock(0, scratch);
        let (palette, shapes) = (inner_palette.unwrap_or(0), &*self.appearance.shapes);
        let Some(rule) = self.choose(rules, module, Purpose::Drawing, scratch)? else {
            return Ok(());
        };
        match &rule.yields {
            Terminal::Fixed(ops) => ops.iter().try_for_each(apply),
            Terminal::MoveBy => apply(&Op::move_by(module.args[0])?),
            Terminal::TurnBy { sign } => apply(&Op::turn_by(*sign, module.args[0])?),
            Terminal::TiltBy { tilt, sign } => apply(&Op::tilt_by(*tilt, *sign, module.args[0])?),
            Terminal::Built(action) => {
                apply(&action(module.args).to_op(shapes)?.in_palette(palette))
            }
            Terminal::Gram(Start { successor, hold: Some(hold) }) => {
                self.perform_held(successor, *hold, module, scratch, &mut apply)
            }
            Terminal::Draw(_) | Terminal::Gram(_) => {
                self.perform_within(0, module, scratch, &mut apply)
            }
            Terminal::Computed(formula) => {
                scratch.actions.clear();
                let _stream = rule.random_stream(module.id.for_purpose(Purpose::Drawing));
                (formula.run)(rule.params(module, &scratch.params), &mut scratch.actions)?;
                scratch
                    .actions
                    .iter()
                    .try_for_each(|action| apply(&action.to_op(shapes)?.in_palette(palette)))
            }
        }
    }
}
