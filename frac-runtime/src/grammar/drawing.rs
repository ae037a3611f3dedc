//! Terminal rules that draw symbols.

use super::action::Action;
use super::formula::Formula;
use super::piece::Piece;
use super::rule::{Body, Rule};
use crate::Result;

impl Rule {
    /// Starts a terminal rule that draws `predecessor` by other symbols, as FRAC's `draw` does. They
    /// are added with [`then`](Self::then) and [`then_with`](Self::then_with). Each is carried out at
    /// once by its own terminal rule, and is never rewritten.
    ///
    /// ```
    /// use frac_runtime::{Gram, Rule};
    ///
    /// let ring = Rule::drawing("ring(n)")
    ///     .when(|[n]| n > 0.0)
    ///     .then("[ F ] +")
    ///     .then_with("ring", |[n]| [n - 1.0]);
    /// let star = Gram::new("ring(5)").with_angle(72.0).with_rule(ring);
    /// assert_eq!(star.draw(0).line_count()?, 5.0);
    /// assert_eq!(star.derive(3)?, "ring(5)");
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn drawing(predecessor: impl Into<String>) -> Self {
        Self::with_body(predecessor.into(), Body::Drawing(Vec::new()))
    }

    /// Adds actions to the end of what the rule draws. A recursive rule becomes a terminal one.
    ///
    /// ```
    /// use frac_runtime::{Action, Gram, Rule};
    ///
    /// let leaf = Rule::drawing("leaf").then_do([Action::color("lime")]).then("F");
    /// let line = Gram::new("leaf").with_angle(0.0).with_rule(leaf).draw(0).lines()?.next();
    /// assert_eq!(line.expect("it has one")?.color, [0, 255, 0]);
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn then_do(self, actions: impl Into<Vec<Action>>) -> Self {
        self.then_piece(Piece::Actions(actions.into()))
    }

    /// [`then_do`](Self::then_do), for actions that follow from the parameters.
    pub fn then_do_with<const N: usize, const M: usize>(
        self,
        actions: impl Fn([f64; N]) -> [Action; M] + Send + Sync + 'static,
    ) -> Self {
        self.try_then_do_with(move |values| Ok(actions(values)))
    }

    #[doc(hidden)]
    pub fn try_then_do_with<const N: usize, const M: usize>(
        self,
        actions: impl Fn([f64; N]) -> Result<[Action; M]> + Send + Sync + 'static,
    ) -> Self {
        let store = |actions, out: &mut Vec<Action>| out.extend(actions);
        self.then_piece(Piece::Computed(Formula::new(actions, store)))
    }

    pub(crate) fn then_piece(mut self, piece: Piece) -> Self {
        let mut pieces = match self.body {
            Body::Drawing(pieces) => pieces,
            Body::Symbols(symbols) => vec![Piece::Symbols(symbols, std::mem::take(&mut self.args))],
            Body::Actions(actions) => vec![Piece::Actions(actions)],
            Body::Computed(actions) => vec![Piece::Computed(actions)],
        };
        pieces.push(piece);
        self.body = Body::Drawing(pieces);
        self
    }
}
