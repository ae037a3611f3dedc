//! One meaning of a built-in function, operator, field or constant. [`super::row`] says how to write one.

use super::{Expr, ExprKind, Ty};
use crate::diagnostic::Diagnostics;

#[derive(Debug)]
pub struct Builtin {
    /// `sin`, `+`, `CENTER`; `.init` reads a field, `.init=` sets it, and `.add()` is a method.
    pub name: &'static str,
    pub params: &'static [Ty],
    pub returns: Ty,
    pub effects: Effects,
    pub spelling: Spelling,
    pub implementation: Implementation,
    /// What it does, as words that can follow its name. It may be empty.
    pub doc: &'static str,
    /// Looks at the arguments of a call, for what literals make plain at compile time.
    pub review: Option<fn(&[Expr], &mut Diagnostics) -> Verdict>,
}

/// How a call is written in Rust. Values that are not `Copy` are passed by reference, and a call that
/// can fail also gets its place in the source.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spelling {
    Infix(&'static str),
    Prefix(&'static str),
    Function(&'static str),
    /// Called on the first argument.
    Method(&'static str),
    /// A method that reads the field of its name.
    Getter(&'static str),
    /// A path, with no call.
    Value(&'static str),
    /// `as` the result's type.
    Cast,
    /// The argument as it is.
    Same,
    /// A function that changes its first argument.
    Update(&'static str),
    /// A function that takes all the operands of a chain in one slice.
    Gather(&'static str),
    /// The constructors of the runtime's `Action` that one call stands for.
    Actions(&'static [(&'static str, Arg)]),
    /// The action `draw`, of a string. The string's computed arguments follow it.
    DrawSymbols,
    /// The action `draw`, of a gram at a depth.
    DrawGram,
    /// The action `texture`, of a gram at a depth or of a file.
    Texture,
    /// The whole value of a constant that can be set from outside: its default, least and greatest.
    Slider,
}

/// Which of a call's arguments an action takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Arg {
    None,
    Plain(usize),
    Negated(usize),
    All,
}

/// What the evaluator calls.
#[derive(Debug)]
pub struct Implementation {
    #[cfg(feature = "eval")]
    pub call: Call,
    /// The same on doubles, where it takes and gives only numbers and bools, and cannot fail. It
    /// ignores the arguments that it does not take.
    #[cfg(feature = "eval")]
    pub scalar: Option<fn(f64, f64, f64) -> f64>,
}

/// It is given its arguments, of which it may change the first, and its place in the source.
#[cfg(feature = "eval")]
pub type Call = fn(&mut [crate::value::Value], &str) -> frac_runtime::Result<crate::value::Value>;

/// What a review makes of a call.
pub enum Verdict {
    Keep,
    /// A simpler built-in does the same here.
    Use(&'static Builtin),
    /// The call has this value.
    Fold(ExprKind),
}

/// What evaluating something may do, besides giving a value.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Effects(u8);

impl Effects {
    pub const NONE: Self = Self(0);
    pub const FAILS: Self = Self(1);
    /// It prints or draws, either of which can fail.
    pub const OUTPUT: Self = Self(2 | 1);
    /// Equal arguments do not promise an equal result.
    pub const VARIES: Self = Self(4);
    /// It asks about the turtle, which only a rule can.
    pub const ASKS: Self = Self(8);
    /// It asks for the generation.
    pub const CLOCK: Self = Self(16);
    /// It asks about the surroundings.
    pub const SENSES: Self = Self(32);
    /// It reads a flow.
    pub const FLOW: Self = Self(64);
    /// All that only a rule can do.
    pub const IN_A_RULE: Self = Self::ASKS.and(Self::CLOCK).and(Self::SENSES).and(Self::FLOW);

    pub const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn has_any(self, others: Self) -> bool {
        self.0 & others.0 != 0
    }

    pub fn has(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }
}

impl Builtin {
    pub const fn new(
        name: &'static str,
        params: &'static [Ty],
        returns: Ty,
        spelling: Spelling,
        implementation: Implementation,
    ) -> Self {
        Self {
            name,
            params,
            returns,
            effects: Effects::NONE,
            spelling,
            implementation,
            doc: "",
            review: None,
        }
    }

    /// Whether it gives its argument's value, as it is or as a double.
    pub fn keeps_value(&self) -> bool {
        matches!(self.spelling, Spelling::Same | Spelling::Function("f64::from"))
    }

    pub const fn with(self, effects: Effects) -> Self {
        Self { effects, ..self }
    }

    pub const fn doc(self, doc: &'static str) -> Self {
        Self { doc, ..self }
    }

    pub const fn fallible(self) -> Self {
        self.with(Effects::FAILS)
    }

    pub const fn reviewed(self, review: fn(&[Expr], &mut Diagnostics) -> Verdict) -> Self {
        Self { review: Some(review), ..self }
    }
}

impl PartialEq for Builtin {
    fn eq(&self, other: &Self) -> bool {
        (self.name, self.params, self.spelling) == (other.name, other.params, other.spelling)
    }
}
