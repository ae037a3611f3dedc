//! Rules as values.

use super::action::Action;
use super::formula::{ArgsFormula, Formula, Weight};
use super::piece::Piece;
use crate::Result;
use std::{fmt, sync::Arc};

const COMPUTED: &str = "(computed actions)";

/// What stands after a rule's arrow.
#[derive(Clone)]
pub(crate) enum Body {
    Symbols(String),
    Actions(Vec<Action>),
    Computed(Formula<Vec<Action>>),
    Drawing(Vec<Piece>),
    /// A symbol's own number in a flow.
    Number(Formula<f64>),
}

/// A recursive rule, which rewrites a symbol, or a terminal one, which says what it draws.
///
/// A predecessor may name parameters. Closures get their values as an array, those of the left
/// context first and those of the right context last. They must give equal results for equal
/// values: a drawing may call them more than once, or reuse a result.
///
/// ```
/// use frac_runtime::{Gram, Rule};
///
/// let halve = Rule::new("A(len)", "F(_) + A(_)")
///     .when(|[len]| len > 1.0)
///     .args(|[len]| [len, len / 2.0]);
/// let spiral = Gram::new("A(4)").with_angle(90.0).with_rule(halve);
/// assert_eq!(spiral.derive(9)?, "F(4) + F(2) + A(1)");
/// # Ok::<(), frac_runtime::Error>(())
/// ```
#[derive(Clone)]
pub struct Rule {
    pub(crate) predecessor: String,
    pub(crate) left: String,
    pub(crate) right: String,
    pub(crate) body: Body,
    /// The successor as a FRAC program wrote it, where that differs from the body's symbols.
    written: Option<String>,
    /// Each gives one more parameter, from those before it.
    pub(crate) values: Vec<Formula<f64>>,
    pub(crate) guard: Option<Formula<bool>>,
    /// The closures that give the successor's computed arguments, in order.
    pub(crate) args: Vec<ArgsFormula>,
    pub(crate) weight: Option<Weight>,
    /// What its computed pieces are, as text by which they can be compared with others.
    pub(crate) pieces_mean: Option<Arc<str>>,
    /// Its closures may give a new result at each call.
    pub(crate) is_random: bool,
    /// They ask about the turtle.
    pub(crate) asks: bool,
    /// They ask for the generation.
    pub(crate) reads_clock: bool,
    /// They ask about the surroundings.
    pub(crate) senses: bool,
    /// The actions that they give leave the plane.
    pub(crate) leaves_the_plane: bool,
}

impl Rule {
    /// Rewrites `predecessor` as the symbols of `successor`.
    pub fn new(predecessor: impl Into<String>, successor: impl Into<String>) -> Self {
        Self::with_body(predecessor.into(), Body::Symbols(successor.into()))
    }

    /// Starts a rule that rewrites `predecessor`, whose successor is added piece by piece with
    /// [`then`](Self::then) and [`then_with`](Self::then_with). Each argument stands beside its
    /// symbol.
    ///
    /// ```
    /// use frac_runtime::{Gram, Rule};
    ///
    /// let fork = Rule::rewriting("A(len)")
    ///     .then_with("F", |[len]| [len])
    ///     .then("[ +")
    ///     .then_with("A", |[len]| [len / 2.0])
    ///     .then("]");
    /// let twig = Gram::new("A(8)").with_angle(30.0).with_rule(fork);
    /// assert_eq!(twig.derive(2)?, "F(8) [ + F(4) [ + A(2) ] ]");
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn rewriting(predecessor: impl Into<String>) -> Self {
        Self::new(predecessor, "")
    }

    /// Adds symbols to the end of the successor, or of what a [`drawing`](Self::drawing) rule draws.
    /// Any other terminal rule becomes a recursive one.
    pub fn then(mut self, symbols: &str) -> Self {
        self.body = Body::Symbols(match self.body {
            Body::Drawing(_) => {
                return self.then_piece(Piece::Symbols(symbols.to_owned(), Vec::new()));
            }
            Body::Symbols(earlier) if !earlier.is_empty() => earlier + " " + symbols,
            Body::Symbols(_) | Body::Actions(_) | Body::Computed(_) | Body::Number(_) => {
                symbols.to_owned()
            }
        });
        self.written = None;
        self
    }

    /// Adds one symbol to the end of the successor, with arguments that follow from the parameters.
    pub fn then_with<const N: usize, const M: usize>(
        self,
        symbol: &str,
        args: impl Fn([f64; N]) -> [f64; M] + Send + Sync + 'static,
    ) -> Self {
        self.try_then_with(symbol, move |values| Ok(args(values)))
    }

    /// Draws `predecessor` by these actions.
    ///
    /// ```
    /// use frac_runtime::{Action, Rule};
    ///
    /// let rule = Rule::terminal("F", [Action::Move(1.0)]);
    /// assert_eq!((rule.predecessor(), &*rule.successor()), ("F", "move(1)"));
    /// ```
    pub fn terminal(predecessor: impl Into<String>, actions: impl Into<Vec<Action>>) -> Self {
        Self::with_body(predecessor.into(), Body::Actions(actions.into()))
    }

    /// Draws `predecessor` by actions that depend on its parameters.
    ///
    /// ```
    /// use frac_runtime::{Action, Gram, Rule};
    ///
    /// let double = Rule::computed("A(len)", |[len]| [Action::Move(2.0 * len)]);
    /// let bounds = Gram::new("A(3)").with_rule(double).draw(0).bounds()?;
    /// assert_eq!(bounds.map(|bounds| bounds.width()), Some(6.0));
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn computed<const N: usize, const M: usize>(
        predecessor: impl Into<String>,
        actions: impl Fn([f64; N]) -> [Action; M] + Send + Sync + 'static,
    ) -> Self {
        Self::try_computed(predecessor, move |values| Ok(actions(values)))
    }

    /// Adds a value that is worked out once each time that the rule is tried, as FRAC's `where` does.
    /// Later values, and all the rule's other closures, get it after the parameters.
    ///
    /// ```
    /// use frac_runtime::{Gram, Rule};
    ///
    /// let triple = Rule::rewriting("A(len)")
    ///     .with_value(|[len]| len * 3.0)
    ///     .when(|[_, next]| next < 20.0)
    ///     .then_with("A", |[_, next]| [next]);
    /// assert_eq!(Gram::new("A(1)").with_rule(triple).derive(9)?, "A(9)");
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn with_value<const N: usize>(
        self,
        value: impl Fn([f64; N]) -> f64 + Send + Sync + 'static,
    ) -> Self {
        self.try_with_value(move |values| Ok(value(values)))
    }

    /// Applies only where `guard` holds. See [`Rule`] for an example.
    pub fn when<const N: usize>(
        self,
        guard: impl Fn([f64; N]) -> bool + Send + Sync + 'static,
    ) -> Self {
        self.try_when(move |values| Ok(guard(values)))
    }

    /// Computes, in order, each argument in the successor that is not a plain number. For a long
    /// successor, [`rewriting`](Self::rewriting) is easier to read.
    pub fn args<const N: usize, const M: usize>(
        self,
        args: impl Fn([f64; N]) -> [f64; M] + Send + Sync + 'static,
    ) -> Self {
        self.try_args(move |values| Ok(args(values)))
    }

    /// Is chosen by chance, in proportion to `weight`, among the symbol's weighted rules.
    ///
    /// ```
    /// use frac_runtime::{Gram, Rule};
    ///
    /// let coin = Gram::new("F")
    ///     .with_angle(90.0)
    ///     .with_rule(Rule::new("F", "+").weight(1.0))
    ///     .with_rule(Rule::new("F", "-").weight(0.0));
    /// assert_eq!(coin.derive(1)?, "+");
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn weight(mut self, weight: f64) -> Self {
        self.weight = Some(Weight::Fixed(weight));
        self
    }

    /// [`Rule::weight`], for a weight that depends on the parameters.
    ///
    /// ```
    /// use frac_runtime::{Gram, Rule};
    ///
    /// let gram = Gram::new("A(0) A(1)")
    ///     .with_angle(90.0)
    ///     .with_rule(Rule::new("A(x)", "+").weight_by(|[x]| x))
    ///     .with_rule(Rule::new("A(x)", "-").weight_by(|[x]| 1.0 - x));
    /// assert_eq!(gram.derive(1)?, "- +");
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn weight_by<const N: usize>(
        self,
        weight: impl Fn([f64; N]) -> f64 + Send + Sync + 'static,
    ) -> Self {
        self.try_weight_by(move |values| Ok(weight(values)))
    }

    /// Applies only after these symbols, on the path from the root.
    ///
    /// ```
    /// use frac_runtime::{Gram, Rule};
    ///
    /// let signal = Gram::new("G [ F ] F").with_angle(90.0);
    /// let signal = signal.with_rule(Rule::new("F", "G").after("G"));
    /// assert_eq!(signal.derive(1)?, "G [ G ] G");
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn after(mut self, left: impl Into<String>) -> Self {
        self.left = left.into();
        self
    }

    /// Applies only before these symbols, skipping branches.
    ///
    /// ```
    /// use frac_runtime::{Gram, Rule};
    ///
    /// let signal = Gram::new("F [ F ] + G").with_angle(90.0).with_ignore("+");
    /// let signal = signal.with_rule(Rule::new("F", "G").before("G"));
    /// assert_eq!(signal.derive(1)?, "G [ F ] + G");
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn before(mut self, right: impl Into<String>) -> Self {
        self.right = right.into();
        self
    }

    /// Says that the rule's closures draw on [chance](crate::values), so that no result is reused.
    pub fn varying(mut self) -> Self {
        self.is_random = true;
        self
    }

    /// Says that the rule's closures ask where the [turtle](crate::values::turtle_position) is, or
    /// which way it faces. Every symbol of such a grammar is visited.
    ///
    /// ```
    /// use frac_runtime::{Gram, Rule, values::turtle_position};
    ///
    /// let grow = Rule::new("A", "F A").when(|[]| turtle_position()[0] < 2.5).asks_turtle();
    /// assert_eq!(Gram::new("A").with_angle(0.0).with_rule(grow).derive(9)?, "F F F A");
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn asks_turtle(mut self) -> Self {
        self.asks = true;
        self
    }

    /// Says that the rule's closures ask for the [`generation`](crate::values::generation).
    ///
    /// ```
    /// use frac_runtime::{Gram, Rule, values::generation};
    ///
    /// let grow = Rule::rewriting("A").then_with("F", |[]| [generation().into()]).then("A");
    /// assert_eq!(Gram::new("A").with_angle(0.0).with_rule(grow.asks_generation()).derive(3)?, "F(0) F(1) F(2) A");
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn asks_generation(mut self) -> Self {
        self.reads_clock = true;
        self
    }

    /// Says that the rule's closures ask about [light](crate::values::daylight), [neighbours](crate::values::crowd) or
    /// [obstacles](crate::values::clearance). Only a recursive rule or a flow's may.
    pub fn asks_surroundings(mut self) -> Self {
        self.senses = true;
        self
    }

    /// Says that the actions of the rule's closures leave the plane. Then the gram has the whole
    /// [sky](crate::values::daylight) from its first generation, and not only from the one in which the rule is first used.
    pub fn leaves_the_plane(mut self) -> Self {
        self.leaves_the_plane = true;
        self
    }

    /// The symbol that the rule is for, as it was written.
    pub fn predecessor(&self) -> &str {
        &self.predecessor
    }

    /// The symbols that the rule gives, or its actions in FRAC's notation.
    pub fn successor(&self) -> String {
        match &self.body {
            Body::Symbols(symbols) => self.written.as_ref().unwrap_or(symbols).clone(),
            Body::Actions(actions) => {
                actions.iter().map(Action::to_string).collect::<Vec<_>>().join("; ")
            }
            Body::Computed(_) => COMPUTED.to_owned(),
            Body::Number(_) => "(a number)".to_owned(),
            Body::Drawing(pieces) => {
                let written: Option<Vec<_>> = pieces.iter().map(Piece::written).collect();
                written.map_or(COMPUTED.to_owned(), |pieces| pieces.join("; "))
            }
        }
    }

    pub(crate) fn with_body(predecessor: String, body: Body) -> Self {
        Self {
            predecessor,
            left: String::new(),
            right: String::new(),
            body,
            written: None,
            values: Vec::new(),
            guard: None,
            args: Vec::new(),
            weight: None,
            pieces_mean: None,
            is_random: false,
            asks: false,
            reads_clock: false,
            senses: false,
            leaves_the_plane: false,
        }
    }

    /// This part of `then_with` is not generic, so that it is compiled once and not for each
    /// closure.
    fn then_computed(self, symbol: &str, args: ArgsFormula) -> Self {
        let holes = vec!["_"; args.count].join(", ");
        let mut rule = self.then(&format!("{symbol}({holes})"));
        rule.last_args().push(args);
        rule
    }

    /// The closures for the arguments of the successor, or of the symbols that it draws last.
    pub(crate) fn last_args(&mut self) -> &mut Vec<ArgsFormula> {
        if let Body::Drawing(pieces) = &mut self.body
            && let Some(Piece::Symbols(_, args)) = pieces.last_mut()
        {
            return args;
        }
        &mut self.args
    }

    pub(crate) fn is_terminal(&self) -> bool {
        !matches!(self.body, Body::Symbols(_))
    }

    pub(crate) fn has_context(&self) -> bool {
        !self.left.trim().is_empty() || !self.right.trim().is_empty() || self.is_for_several()
    }

    pub(crate) fn is_for_several(&self) -> bool {
        crate::text::symbols::is_several(&self.predecessor)
    }

    /// True if the rule matches every instance of its symbol.
    pub(crate) fn always_matches(&self) -> bool {
        self.guard.is_none() && !self.has_context()
    }

    pub(crate) fn is_plain(&self) -> bool {
        self.always_matches() && self.weight.is_none()
    }
}

/// What only generated code calls.
#[doc(hidden)]
impl Rule {
    pub fn try_computed<const N: usize, const M: usize>(
        predecessor: impl Into<String>,
        actions: impl Fn([f64; N]) -> Result<[Action; M]> + Send + Sync + 'static,
    ) -> Self {
        let formula = Formula::new(actions, |actions, out: &mut Vec<Action>| out.extend(actions));
        Self::with_body(predecessor.into(), Body::Computed(formula))
    }

    pub fn try_with_value<const N: usize>(
        mut self,
        value: impl Fn([f64; N]) -> Result<f64> + Send + Sync + 'static,
    ) -> Self {
        self.values.push(Formula::new(value, |value, out| *out = value));
        self
    }

    pub fn try_when<const N: usize>(
        mut self,
        guard: impl Fn([f64; N]) -> Result<bool> + Send + Sync + 'static,
    ) -> Self {
        self.guard = Some(Formula::new(guard, |holds, out| *out = holds));
        self
    }

    pub fn try_args<const N: usize, const M: usize>(
        mut self,
        args: impl Fn([f64; N]) -> Result<[f64; M]> + Send + Sync + 'static,
    ) -> Self {
        *self.last_args() = vec![ArgsFormula::new(args)];
        self
    }

    pub fn try_then_with<const N: usize, const M: usize>(
        self,
        symbol: &str,
        args: impl Fn([f64; N]) -> Result<[f64; M]> + Send + Sync + 'static,
    ) -> Self {
        self.then_computed(symbol, ArgsFormula::new(args))
    }

    /// Keeps the successor's source text, for a program or a host that reads it.
    pub fn written_as(mut self, successor: &str) -> Self {
        self.written = Some(successor.to_owned());
        self
    }

    pub fn try_weight_by<const N: usize>(
        mut self,
        weight: impl Fn([f64; N]) -> Result<f64> + Send + Sync + 'static,
    ) -> Self {
        self.weight = Some(Weight::Computed(Formula::new(weight, |weight, out| *out = weight)));
        self
    }

    pub fn set_predecessor(&mut self, predecessor: &str) {
        self.predecessor = predecessor.to_owned();
    }

    pub fn set_successor(&mut self, successor: &str) {
        self.body = Body::Symbols(successor.to_owned());
        self.args.clear();
        self.written = None;
    }
}

/// A rule for no symbol, which is an error if it is used.
impl Default for Rule {
    fn default() -> Self {
        Self::new("", "")
    }
}

impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Rule({:?} -> {:?})", self.predecessor, self.successor())
    }
}
