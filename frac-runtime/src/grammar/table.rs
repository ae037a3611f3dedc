//! A checked grammar. Symbols are numbers, every one has a rule, and every closure takes as many
//! values as its rule has parameters.

use super::action::{Action, Op, WidthChoice};
use super::appearance::Appearance;
use super::formula::{ArgsFormula, Formula, Weight};
use super::role::Role;
use crate::error::fail;
use crate::geometry::orientation::Tilt;
use crate::geometry::{Point, Point3};
use crate::{Error, ErrorKind, Result};
use std::ops::{Index, IndexMut, Range};
use std::sync::Arc;

#[derive(Clone)]
pub struct Table {
    pub symbols: Vec<Symbol>,
    /// The items of all successors, end to end.
    pub items: Vec<Item>,
    /// The symbols to start from.
    pub init: Successor,
    pub appearance: Appearance,
    /// The turtle's first heading, in degrees, and its first thickness if it has one.
    pub heading: f64,
    pub thickness: Option<WidthChoice>,
    /// What the turtle bends towards after each line. It is never zero.
    pub tropism: Option<Point3>,
    /// The eye's azimuth and elevation, if the grammar is drawn in 3D.
    pub view: Option<[f64; 2]>,
    /// How far each symbol that is drawn has come towards its successor, during a morph.
    pub morph: Option<f64>,
    pub seed: i32,
    pub hold: Option<Hold>,
    /// Those of the gram, and of the grams that it draws.
    pub flows: Vec<CheckedFlow>,
    /// It is known to leave the plane. A `view` alone does not make it so.
    pub leaves_the_plane: bool,
    /// A symbol that has a rule that asks about the turtle, if any has.
    pub asker: Option<SymbolId>,
    /// Some rule has a weight, or calls `random()`.
    pub has_chance: bool,
}

/// How a gram is stepped, if each of its generations must be held in memory.
#[derive(Clone, Copy)]
pub struct Hold {
    /// A symbol whose rule is the reason.
    pub symbol: SymbolId,
    pub need: Need,
    /// Its recursive rules ask about the turtle, its decomposition does, and some rule asks about the surroundings.
    pub asks: bool,
    pub parts_ask: bool,
    pub senses: bool,
    pub sheds: bool,
    /// Some rule replaces several symbols together.
    pub joins: bool,
    /// The side of the cubes that hold shade.
    pub cell: f64,
    /// Where its flows start in the table's, and where they end.
    pub flows: [usize; 2],
}

impl Hold {
    pub fn new(symbol: SymbolId, need: Need) -> Self {
        Self {
            symbol,
            need,
            asks: false,
            parts_ask: false,
            senses: false,
            sheds: false,
            joins: false,
            cell: 1.0,
            flows: [0; 2],
        }
    }
}

#[derive(Clone)]
pub struct CheckedFlow {
    pub name: Arc<str>,
    /// For a share: the index of the sum that divides it, among its gram's flows, and the lead.
    pub share: Option<(usize, f64)>,
    /// Its rules ask about the turtle, or about the surroundings.
    pub asks: bool,
    pub senses: bool,
}

/// What a rule does that needs a whole generation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Need {
    Context,
    Turtle,
    Surroundings,
    Flow,
    Shedding,
    /// It asks for the generation, in a gram that a rule draws at a depth which varies.
    Clock,
}

impl Need {
    /// Words that can follow "a rule".
    pub fn describe(self) -> &'static str {
        match self {
            Self::Context => "has a context or several symbols",
            Self::Turtle => "asks about the turtle",
            Self::Surroundings => "asks about its surroundings",
            Self::Flow => "is in a flow",
            Self::Shedding => "sheds a branch",
            Self::Clock => "asks for the generation",
        }
    }
}

/// Where a gram starts.
#[derive(Clone)]
pub struct Start {
    pub successor: Successor,
    pub hold: Option<Hold>,
}

/// An index into [`Table::symbols`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SymbolId(pub u32);

impl<T> Index<SymbolId> for Vec<T> {
    type Output = T;

    #[inline]
    fn index(&self, id: SymbolId) -> &T {
        &self[id.0 as usize]
    }
}

impl<T> IndexMut<SymbolId> for Vec<T> {
    fn index_mut(&mut self, id: SymbolId) -> &mut T {
        &mut self[id.0 as usize]
    }
}

/// One name with one number of arguments: `F` and `F(1)` are two symbols.
#[derive(Clone, Default)]
pub struct Symbol {
    pub name: String,
    pub arity: usize,
    /// The role of each parameter. It is empty if none were given.
    pub roles: Vec<Role>,
    /// Its recursive rules and its terminal ones. In each list, those with a context come first.
    pub rewrites: Vec<CheckedRule<Successor>>,
    pub terminals: Vec<CheckedRule<Terminal>>,
    pub decompositions: Vec<CheckedRule<Successor>>,
    /// For each of its gram's flows, the rules that give its own number. Lists at the end may be left out if they are empty.
    pub flows: Vec<Vec<CheckedRule<Formula<f64>>>>,
    /// The start has its own copy of each symbol that can be decomposed, which waits for a rewrite.
    /// This is the symbol that it is a copy of.
    pub original: Option<SymbolId>,
    /// Running sums of the weights of `rewrites`, if fixed weights alone choose among them; else
    /// empty.
    pub running_weights: Vec<f64>,
    /// One of its rules has a weight, or calls `random()`.
    pub has_chance: bool,
    /// One of its rules asks about the turtle, and one does so while the drawing is made.
    pub asks: bool,
    pub asks_when_drawn: bool,
    /// One of its rules asks about the surroundings.
    pub senses: bool,
    /// It is the built-in `shed`.
    pub is_shed: bool,
    /// One of its rules asks for the generation.
    pub reads_clock: bool,
    /// The depth of its gram, if a rule draws that at a fixed depth and it is not stepped.
    pub inner_depth: Option<u32>,
    /// One of its terminal rules draws other symbols.
    pub draws: bool,
    /// If it belongs to a gram that a rule draws, the index of that gram's palette.
    pub inner_palette: Option<u16>,
    /// Contexts skip it.
    pub is_ignored: bool,
    /// Whether it opens or closes a branch, as contexts see it.
    pub branch: Option<Branch>,
}

impl Symbol {
    /// Whether a rewrite can change it.
    #[inline]
    pub fn grows(&self) -> bool {
        !self.rewrites.is_empty() || !self.decompositions.is_empty()
    }

    /// Whether it changes with the depth of the drawing. A gram that a rule draws has its own depth.
    pub fn grows_with_the_drawing(&self) -> bool {
        self.grows() && self.inner_palette.is_none()
    }

    /// Whether its decomposition rules are tried as soon as it appears.
    #[inline]
    pub fn decomposes(&self) -> bool {
        !self.decompositions.is_empty() && self.original.is_none()
    }

    pub(super) fn has_random_or_weighted_rules(&self) -> bool {
        fn has_chance<T>(rules: &[CheckedRule<T>]) -> bool {
            rules.iter().any(|rule| rule.weight.is_some() || rule.is_random)
        }

        has_chance(&self.rewrites)
            || has_chance(&self.decompositions)
            || has_chance(&self.terminals)
            || self.flows.iter().any(|rules| has_chance(rules))
    }

    /// The context of each of its rules that has one.
    pub fn contexts(&self) -> impl Iterator<Item = &Context> {
        let flows = self.flows.iter().flatten().map(|rule| &rule.context);
        self.rewrites
            .iter()
            .map(|rule| &rule.context)
            .chain(self.terminals.iter().map(|rule| &rule.context))
            .chain(flows)
            .flatten()
    }

    /// Whether a rule that has passed it by may yet apply in a later round.
    pub fn is_tried_again(&self) -> bool {
        self.has_random_rules() || self.reads_clock && self.grows()
    }

    /// Whether a rule that grows it calls `random()`.
    pub fn has_random_rules(&self) -> bool {
        self.rewrites.iter().chain(&self.decompositions).any(|rule| rule.is_random)
    }

    /// If other symbols may stand in its place when `depth` rewrites are to come, the number of those
    /// rewrites that matter to it.
    #[inline]
    pub fn opens(&self, depth: u32) -> Option<u32> {
        if depth > 0 && self.grows() {
            Some(depth)
        } else {
            (self.draws || self.decomposes()).then_some(0)
        }
    }

    /// All that can stand in its place.
    pub fn successors(&self) -> impl Iterator<Item = &Successor> {
        let drawn = self.terminals.iter().filter_map(|rule| rule.yields.successor());
        self.rewrites.iter().chain(&self.decompositions).map(|rule| &rule.yields).chain(drawn)
    }

    #[inline]
    pub fn role(&self, parameter: usize) -> Role {
        self.roles.get(parameter).copied().unwrap_or(Role::Shape)
    }

    /// Whether its arguments can change more than its size.
    pub fn has_many_forms(&self) -> bool {
        self.arity > 1 || self.arity == 1 && self.role(0) != Role::Scale
    }

    /// How many times larger the symbol is with these arguments than at its standard size, at which
    /// the first argument that scales is 1 or -1.
    #[inline]
    pub fn size(&self, args: &[f64]) -> f64 {
        let scales = |(role, arg): &(&Role, &f64)| **role == Role::Scale && arg.is_normal();
        self.roles.iter().zip(args).find(scales).map_or(1.0, |(_, arg)| arg.abs())
    }

    /// The arguments that give the same drawing at the standard size.
    #[inline]
    pub fn standard_args(&self, args: &[f64]) -> impl Iterator<Item = f64> {
        let size = self.size(args);
        let standard = move |(index, &arg): (usize, &f64)| {
            if self.role(index) == Role::Scale { arg / size } else { arg }
        };
        args.iter().enumerate().map(standard)
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Branch {
    Open,
    Close,
}

/// A rule's conditions, and what it yields: a [`Successor`] or a [`Terminal`].
#[derive(Clone)]
pub struct CheckedRule<T> {
    pub context: Option<Context>,
    /// Each gives one more parameter, from those before it.
    pub values: Vec<Formula<f64>>,
    pub guard: Option<Formula<bool>>,
    pub weight: Option<Weight>,
    /// Its closures call `random()`, so no result of theirs may be reused.
    pub is_random: bool,
    /// It has none of the above.
    pub always_applies: bool,
    pub yields: T,
}

/// The symbols that must stand on either side.
#[derive(Clone)]
pub struct Context {
    pub left: Vec<SymbolId>,
    /// The predecessor's symbols after its first. Nothing may stand between them.
    pub rest: Vec<SymbolId>,
    pub right: Vec<SymbolId>,
}

#[derive(Clone)]
pub struct Successor {
    /// Successors are numbered from 0, and the start is the last.
    pub id: usize,
    /// How many symbols it replaces, after the first.
    pub also_replaces: usize,
    /// Its part of [`Table::items`].
    pub items: Range<u32>,
    /// The arguments of all its items, end to end, with zeros where they are computed.
    pub args: Vec<f64>,
    /// The indices in `args` of the computed arguments.
    pub holes: Vec<u32>,
    /// The closures that give the computed arguments, in order.
    pub formulas: Vec<ArgsFormula>,
}

impl Successor {
    /// Writes a value for each hole to the start of `values`.
    #[inline(always)]
    pub fn compute(&self, params: &[f64], mut values: &mut [f64]) -> Result {
        for ArgsFormula { formula, count } in &self.formulas {
            (formula.run)(params, values)?;
            values = &mut values[*count..];
        }
        Ok(())
    }
}

/// A symbol in a successor.
#[derive(Clone, Copy)]
pub struct Item {
    pub symbol: SymbolId,
    /// Its index in the successor.
    pub position: u32,
    /// Where its arguments start in the successor's.
    pub first_arg: u32,
}

/// What a terminal rule does.
#[derive(Clone)]
pub enum Terminal {
    Fixed(Vec<Op>),
    /// The textbook `F(x)`.
    MoveBy,
    /// The textbook `+(x)`, or with a sign of -1, `-(x)`.
    TurnBy {
        sign: f64,
    },
    /// `&(x)` or `\(x)`, or with a sign of -1, `^(x)` or `/(x)`.
    TiltBy {
        tilt: Tilt,
        sign: f64,
    },
    /// Any other one action that is made from the symbol's arguments, as for `f(x)` or `scale(x)`.
    Built(fn(&[f64]) -> Action),
    Computed(Formula<Vec<Action>>),
    /// Symbols that are drawn in its place.
    Draw(Successor),
    /// Another gram. The symbol's argument is the depth.
    Gram(Start),
}

impl Terminal {
    pub fn successor(&self) -> Option<&Successor> {
        if let Self::Draw(successor) | Self::Gram(Start { successor, .. }) = self {
            Some(successor)
        } else {
            None
        }
    }

    /// Whether it has an action of such a kind. What a closure gives is not known.
    pub fn has(&self, does: impl Fn(&Op) -> bool) -> bool {
        match *self {
            Self::Fixed(ref ops) => ops.iter().any(does),
            Self::MoveBy => does(&Op::Move(1.0)),
            Self::TurnBy { sign } => does(&Op::turn(sign)),
            Self::TiltBy { tilt, .. } => does(&Op::Tilt(tilt, Point::EAST)),
            Self::Built(action) => {
                action(&[1.0, 1.0, 0.0, 0.0]).to_op(&Default::default()).is_ok_and(|op| does(&op))
            }
            Self::Computed(_) | Self::Draw(_) | Self::Gram(_) => false,
        }
    }

    /// The same, but a closure may give anything.
    pub fn may(&self, does: impl Fn(&Op) -> bool) -> bool {
        matches!(self, Self::Computed(_)) || self.has(does)
    }
}

impl Table {
    /// The actions that come before the start's.
    pub fn opening(&self) -> impl Iterator<Item = Op> + use<> {
        [Op::turn(self.heading)].into_iter().chain(self.thickness.map(Op::Width))
    }

    pub fn items_of(&self, successor: &Successor) -> &[Item] {
        &self.items[successor.items.start as usize..successor.items.end as usize]
    }

    /// An item's own arguments, out of its successor's.
    #[inline]
    pub fn args_of<'a>(&self, item: Item, args: &'a [f64]) -> &'a [f64] {
        &args[item.first_arg as usize..][..self.symbols[item.symbol].arity]
    }

    pub fn has_contexts(&self) -> bool {
        self.symbols.iter().any(|symbol| symbol.contexts().next().is_some())
    }

    pub fn flows_of(&self, hold: &Hold) -> &[CheckedFlow] {
        &self.flows[hold.flows[0]..hold.flows[1]]
    }

    /// A symbol in use that has such an action, among those that are not computed.
    pub fn symbol_that(&self, does: impl Fn(&Op) -> bool) -> Option<SymbolId> {
        let has_it = |rule: &CheckedRule<Terminal>| rule.yields.has(&does);
        self.items
            .iter()
            .map(|item| item.symbol)
            .find(|&id| self.symbols[id].terminals.iter().any(has_it))
    }

    /// The likely reason that a drawing has no marks.
    pub fn why_blank(&self, depth: u32) -> String {
        let draws = |rule: &CheckedRule<Terminal>| rule.yields.may(Op::draws);
        if self.items.iter().any(|item| self.symbols[item.symbol].terminals.iter().any(draws)) {
            let or_hidden = if self.appearance.scene.ground_level.is_some() {
                " above the `ground_level`"
            } else {
                ""
            };
            format!(
                "at depth {depth}, no symbol draws a line of any length{or_hidden}; try another depth"
            )
        } else {
            "none of its symbols has a terminal rule that draws, such as `'F' -> move(1)`"
                .to_owned()
        }
    }
}

pub fn check_weight(name: &str, weight: f64) -> Result {
    if !(0.0..1e300).contains(&weight) {
        fail!(
            Grammar,
            "a weight must be a finite number, 0 or more, but a rule for `{name}` has {weight}"
        );
    }
    Ok(())
}

pub fn all_zero(name: &str) -> Error {
    Error::new(ErrorKind::Grammar, format!("the weights of the rules for `{name}` are all zero"))
}
