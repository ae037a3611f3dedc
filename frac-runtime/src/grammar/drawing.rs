//! Terminal rules that draw symbols, or other grams.

use super::action::Action;
use super::formula::{ArgsFormula, Formula};
use super::gram::Gram;
use super::piece::{Depth, InnerGram, Piece};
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

    /// Adds another gram at a depth, as a branch, to the end of what the rule draws.
    ///
    /// That starts from the turtle's place, frame, scale and pen. It keeps its own rules, angle,
    /// palette and tropism, and its colour, width or thickness if it has one. Its heading, its seed
    /// and its page do not count.
    ///
    /// ```
    /// use frac_runtime::{Gram, Rule};
    ///
    /// let koch = Gram::new("F").with_angle(60.0).rule("F", "F+F--F+F");
    /// let arm = Rule::drawing("arm").then_gram(koch, 20);
    /// let cross = Gram::new("arm + arm + arm + arm").with_angle(90.0).with_rule(arm);
    /// assert_eq!(cross.draw(0).line_count()?, 4_f64.powi(21));
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn then_gram(self, gram: Gram, depth: u32) -> Self {
        self.then_piece(Piece::Gram(InnerGram::new(gram), Depth::Fixed(depth)))
    }

    /// [`then_gram`](Self::then_gram), for a depth that follows from the parameters. Its fraction is
    /// dropped.
    pub fn then_gram_with<const N: usize>(
        self,
        gram: Gram,
        depth: impl Fn([f64; N]) -> f64 + Send + Sync + 'static,
    ) -> Self {
        self.try_then_gram_with(gram, move |values| Ok(depth(values)))
    }

    #[doc(hidden)]
    pub fn try_then_gram_with<const N: usize>(
        self,
        gram: Gram,
        depth: impl Fn([f64; N]) -> Result<f64> + Send + Sync + 'static,
    ) -> Self {
        let depth = ArgsFormula::new(move |values| depth(values).map(|depth| [depth]));
        self.then_piece(Piece::Gram(InnerGram::new(gram), Depth::Computed(depth)))
    }

    pub(crate) fn then_piece(mut self, piece: Piece) -> Self {
        let mut pieces = match self.body {
            Body::Drawing(pieces) => pieces,
            Body::Symbols(symbols) => vec![Piece::Symbols(symbols, std::mem::take(&mut self.args))],
            Body::Actions(actions) => vec![Piece::Actions(actions)],
            Body::Computed(actions) => vec![Piece::Computed(actions)],
            Body::Number(_) => Vec::new(),
        };
        pieces.push(piece);
        self.body = Body::Drawing(pieces);
        self
    }
}
