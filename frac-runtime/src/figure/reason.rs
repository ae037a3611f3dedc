//! Why a grammar has to be walked, symbol by symbol.

use crate::grammar::table::{Need, SymbolId, Table};
use crate::text::excerpt;
use crate::{Error, Result};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Obstacle {
    /// A rule needs the whole string.
    Stepped(Need),
    Chance,
    /// A symbol that draws itself, with the same arguments.
    Itself,
    /// Braces that do not pair up within one successor.
    Fill,
    /// Brackets that do not pair up within one successor.
    Brackets,
    /// An action that sets the position or the heading outright.
    Placement,
    Tropism,
    Tube,
    /// The grammar is drawn in 3D, so it has no summary in the plane.
    Space,
    /// Parameters that take too many values.
    Parameters,
    TooManyColors,
    /// The summary itself would be too large.
    Size,
}

/// An obstacle to a summary, and the symbol whose rule has it. No symbol means the start.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WalkReason {
    pub obstacle: Obstacle,
    pub symbol: Option<SymbolId>,
}

/// Why an attempt to do without a walk has failed.
#[derive(Debug)]
pub enum Failure {
    MustWalk(WalkReason),
    /// The grammar is faulty, or a limit was passed.
    Fault(Error),
}

pub type Attempt<T = ()> = Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Fault(error)
    }
}

impl Obstacle {
    /// Gives up, because a rule for this symbol has the obstacle.
    pub fn met<T>(self, symbol: Option<SymbolId>) -> Attempt<T> {
        Err(Failure::MustWalk(WalkReason { obstacle: self, symbol }))
    }
}

impl WalkReason {
    /// The obstacle that a gram has as a whole, before any rule is read.
    pub fn known_for(table: &Table) -> Option<Self> {
        let reason = |obstacle, symbol| Some(Self { obstacle, symbol });
        match (table.asker, table.hold) {
            (_, Some(hold)) => reason(Obstacle::Stepped(hold.need), Some(hold.symbol)),
            (Some(_), _) => reason(Obstacle::Stepped(Need::Turtle), table.asker),
            _ => table.tropism.and_then(|_| reason(Obstacle::Tropism, None)),
        }
    }

    /// Whether the gram's symbols affect one another, so that none can be expanded alone.
    pub fn needs_whole_string(&self) -> bool {
        matches!(self.obstacle, Obstacle::Stepped(_))
    }

    /// A clause that can follow "because".
    pub fn describe(&self, table: &Table) -> String {
        let rule = match self.symbol {
            Some(symbol) => format!("a rule for `{}`", excerpt(&table.symbols[symbol].name)),
            None => "its start".to_owned(),
        };
        let fault = match self.obstacle {
            Obstacle::Stepped(need) => need.describe(),
            Obstacle::Chance => "is left to chance",
            Obstacle::Itself => "draws that symbol again",
            Obstacle::Fill => "has a fill that does not both begin and end within it",
            Obstacle::Brackets => "has brackets that do not pair up within it",
            Obstacle::Placement => "sets the turtle's place or heading, or levels or steers it",
            Obstacle::Tube => "draws a tube or a cylinder",
            Obstacle::Space => return "it is drawn in 3D".to_owned(),
            Obstacle::Tropism => return "it has a tropism".to_owned(),
            Obstacle::Parameters => "has parameters that take too many values",
            Obstacle::TooManyColors => "chooses too many colours",
            Obstacle::Size => "is too long to be summarised at each depth",
        };
        format!("{rule} {fault}")
    }
}
