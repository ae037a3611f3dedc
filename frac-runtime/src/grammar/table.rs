//! A checked grammar. Symbols are numbers, every one has a rule, and every closure takes as many
//! values as its rule has parameters.

use super::action::{Action, Op};
use super::appearance::Appearance;
use super::rule::{Formula, Weight};
use std::ops::Range;

pub struct Table {
    pub symbols: Vec<Symbol>,
    /// The items of all successors, end to end.
    pub items: Vec<Item>,
    pub init: Successor,
    pub appearance: Appearance,
    pub heading: f64,
    pub seed: u64,
    /// Some rule has a context.
    pub has_context: bool,
    /// Some rule has a weight, or closures that vary.
    pub has_chance: bool,
}

/// One name with one number of arguments: `F` and `F(1)` are two symbols.
pub struct Symbol {
    pub name: String,
    pub arity: usize,
    /// Those with a context come first, in both lists.
    pub rewrites: Vec<Choice<Successor>>,
    pub terminals: Vec<Choice<Terminal>>,
    /// Running sums of the weights of `rewrites`, if fixed weights alone choose among them.
    pub odds: Vec<f64>,
    pub has_chance: bool,
    pub ignored: bool,
    pub branch: Option<Branch>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Branch {
    Open,
    Close,
}

/// A rule's conditions, and what it yields.
pub struct Choice<T> {
    pub context: Option<Context>,
    pub guard: Option<Formula<bool>>,
    pub weight: Option<Weight>,
    pub varying: bool,
    /// None of the above: the rule always applies.
    pub plain: bool,
    pub yields: T,
}

pub struct Context {
    pub left: Vec<u32>,
    pub right: Vec<u32>,
}

pub struct Successor {
    /// Successors are numbered from 0, and the start is the last.
    pub id: u32,
    /// Its part of [`Table::items`].
    pub items: Range<u32>,
    /// The arguments of all its items, end to end, with zeros where they are computed.
    pub args: Vec<f64>,
    /// The places in `args` that `compute` fills.
    pub holes: Vec<u32>,
    pub compute: Option<Formula<[f64]>>,
}

/// A symbol in a successor.
#[derive(Clone, Copy)]
pub struct Item {
    pub symbol: u32,
    /// Its index in the successor.
    pub position: u32,
    /// Where its arguments start in the successor's.
    pub first_arg: u32,
}

pub enum Terminal {
    Fixed(Vec<Op>),
    /// The textbook symbols with an argument: `F(x)`, `f(x)`, and `+(x)` or `-(x)` by its sign.
    MoveBy,
    JumpBy,
    TurnBy(f64),
    Computed(Computed),
}

pub struct Computed(pub Formula<Vec<Action>>);

impl Table {
    pub fn items_of(&self, successor: &Successor) -> &[Item] {
        &self.items[successor.items.start as usize..successor.items.end as usize]
    }

    /// An item's own arguments, out of its successor's.
    #[inline]
    pub fn args_of<'a>(&self, item: Item, args: &'a [f64]) -> &'a [f64] {
        &args[item.first_arg as usize..][..self.symbols[item.symbol as usize].arity]
    }
}

impl Table {
    /// The likely reason that a drawing has no ink.
    pub fn why_blank(&self, depth: u32) -> String {
        let draws = |rule: &Choice<Terminal>| match &rule.yields {
            Terminal::Fixed(ops) => ops.iter().any(|op| matches!(op, Op::Move(_) | Op::Dot(_))),
            Terminal::MoveBy | Terminal::Computed(_) => true,
            Terminal::JumpBy | Terminal::TurnBy(_) => false,
        };
        let used = |item: &Item| self.symbols[item.symbol as usize].terminals.iter().any(draws);
        if self.items.iter().any(used) {
            format!("at depth {depth}, no symbol draws a line of any length; try another depth")
        } else {
            "none of its symbols has a terminal rule that draws, such as `'F' -> move(1)`"
                .to_owned()
        }
    }
}
