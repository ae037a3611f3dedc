//! One meaning of a built-in function, operator, field or constant, and its form in Rust.

use super::{Expr, ExprKind, Ty};
use crate::diagnostic::Diagnostics;

#[derive(Debug)]
pub struct Builtin {
    /// `sin`, `+`, `CENTER`; `.init` reads a field, `.init=` sets it, and `.add()` is a method.
    pub name: &'static str,
    pub params: &'static [Ty],
    pub returns: Ty,
    pub effects: Effects,
    pub form: Form,
    /// Looks at the arguments of a call, for what literals make plain at compile time.
    pub review: Option<fn(&[Expr], &mut Diagnostics) -> Verdict>,
}

pub enum Verdict {
    Keep,
    /// A simpler built-in does the same here.
    Use(&'static Builtin),
    /// The call has this value.
    Fold(ExprKind),
}

/// Values that are not `Copy` are passed by reference. One that can fail also gets its place.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Form {
    Infix(&'static str),
    Prefix(&'static str),
    Function(&'static str),
    /// Called on the first argument.
    Method(&'static str),
    /// A method whose result borrows from the first argument.
    View(&'static str),
    /// A path, with no call.
    Value(&'static str),
    /// `as` the result's type.
    Cast,
    /// The argument as it is.
    Same,
    /// A function that takes all the arguments in one slice.
    Gather(&'static str),
    /// The variants of the runtime's `Action` that this stands for.
    Actions(&'static [(&'static str, Arg)]),
}

/// What an `Action` holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Arg {
    None,
    Plain(usize),
    Negated(usize),
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Effects(u8);

impl Effects {
    pub const NONE: Self = Self(0);
    pub const FAILS: Self = Self(1);
    /// It prints or draws, either of which can fail.
    pub const OUTPUT: Self = Self(2 | 1);
    /// Equal arguments do not promise an equal result.
    pub const VARIES: Self = Self(4);

    pub const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn has(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }
}

impl Builtin {
    pub const fn new(name: &'static str, params: &'static [Ty], returns: Ty, form: Form) -> Self {
        Self { name, params, returns, effects: Effects::NONE, form, review: None }
    }

    pub const fn with(self, effects: Effects) -> Self {
        Self { effects, ..self }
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
        (self.name, self.params, self.form) == (other.name, other.params, other.form)
    }
}
