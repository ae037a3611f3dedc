//! One meaning of a built-in function, operator, field or constant.

use super::{Expr, ExprKind, Intrinsic, Ty};
use crate::diagnostic::Diagnostics;

#[derive(Debug)]
pub struct Builtin {
    /// `sin`, `+`, `CENTER`; `.init` reads a field, `.init=` sets it, and `.add()` is a method.
    pub name: &'static str,
    pub params: &'static [Ty],
    pub returns: Ty,
    pub effects: Effects,
    pub intrinsic: Intrinsic,
    /// What it does, as words that can follow its name. It may be empty.
    pub doc: &'static str,
    /// It came after the first release, so anything of its name that a program defines wins.
    pub gives_way: bool,
    /// Looks at the arguments of a call, for what literals make plain at compile time.
    pub review: Option<fn(&[Expr], &mut Diagnostics) -> Verdict>,
}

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

    pub const fn and(self, other: Self) -> Self {
        Self(self.0 | other.0)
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
        intrinsic: Intrinsic,
    ) -> Self {
        Self {
            name,
            params,
            returns,
            effects: Effects::NONE,
            intrinsic,
            doc: "",
            gives_way: false,
            review: None,
        }
    }

    pub const fn giving_way(self) -> Self {
        Self { gives_way: true, ..self }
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
        (self.name, self.params, self.intrinsic) == (other.name, other.params, other.intrinsic)
    }
}
