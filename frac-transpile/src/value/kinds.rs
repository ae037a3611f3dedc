//! Ties each type that a built-in's row can name to the Rust type that generated code gives it.

use super::{Value, mistyped};
use crate::types::names::*;
#[cfg(feature = "ipsofracto")]
use frac_runtime::program::ipsofracto;
#[cfg(feature = "jeomc")]
use frac_runtime::program::jeomc;
use std::sync::Arc;

pub trait Kind {
    type Owned;
    /// As an argument: by value if it is `Copy`, and otherwise by reference.
    type Lent<'a>;

    fn lend(value: &Value) -> Self::Lent<'_>;
    fn own(value: &Value) -> Self::Owned;
    fn keep(value: Self::Owned) -> Value;

    /// Only what has fields can be changed in place.
    fn change(_: &mut Value) -> &mut Self::Owned {
        mistyped()
    }
}

/// A kind whose values all fit in a double.
pub trait Scalar: Kind {
    fn from_double(value: f64) -> Self::Owned;
}

macro_rules! copied {
    ($($(#[$only:meta])? $name:ident: $variant:ident($rust:ty);)*) => {$(
        $(#[$only])?
        impl Kind for $name {
            type Owned = $rust;
            type Lent<'a> = $rust;

            #[inline]
            fn lend(value: &Value) -> $rust {
                if let Value::$variant(inner) = value { *inner } else { mistyped() }
            }

            fn own(value: &Value) -> $rust {
                Self::lend(value)
            }

            #[inline]
            fn keep(value: $rust) -> Value {
                Value::$variant(value)
            }

            fn change(value: &mut Value) -> &mut $rust {
                if let Value::$variant(inner) = value { inner } else { mistyped() }
            }
        }
    )*};
}

copied! {
    Int: Int(i32);
    Double: Double(f64);
    Bool: Bool(bool);
    #[cfg(feature = "jeomc")] Shape: Shape(jeomc::Shape);
    #[cfg(feature = "jeomc")] Color: Color(jeomc::Color);
    #[cfg(feature = "ipsofracto")] Point: Point(ipsofracto::Point);
    #[cfg(feature = "ipsofracto")] Line: Group(ipsofracto::Group);
    #[cfg(feature = "ipsofracto")] Polygon: Group(ipsofracto::Group);
    #[cfg(feature = "ipsofracto")] Group: Group(ipsofracto::Group);
    #[cfg(feature = "ipsofracto")] Lines: Group(ipsofracto::Group);
    #[cfg(feature = "ipsofracto")] Selection: Group(ipsofracto::Group);
    #[cfg(feature = "ipsofracto")] Kink: Kink(ipsofracto::Kink);
    #[cfg(feature = "ipsofracto")] Flag: Flag(ipsofracto::Flag);
    #[cfg(feature = "ipsofracto")] Position: Position(ipsofracto::Position);
    #[cfg(feature = "ipsofracto")] Side: Side(ipsofracto::Side);
}

macro_rules! shared {
    ($($name:ident),*) => {$(
        impl Kind for $name {
            type Owned = frac_runtime::$name;
            type Lent<'a> = &'a frac_runtime::$name;

            fn lend(value: &Value) -> &Self::Owned {
                if let Value::$name(inner) = value { inner } else { mistyped() }
            }

            fn own(value: &Value) -> Self::Owned {
                Self::lend(value).clone()
            }

            fn keep(value: Self::Owned) -> Value {
                Value::$name(Arc::new(value))
            }

            fn change(value: &mut Value) -> &mut Self::Owned {
                if let Value::$name(inner) = value { Arc::make_mut(inner) } else { mistyped() }
            }
        }
    )*};
}

shared!(Gram, Rule);

impl Kind for Text {
    type Owned = String;
    type Lent<'a> = &'a str;

    fn lend(value: &Value) -> &str {
        if let Value::Text(text) = value { text } else { mistyped() }
    }

    fn own(value: &Value) -> String {
        Self::lend(value).to_owned()
    }

    fn keep(text: String) -> Value {
        Value::Text(text.into())
    }
}

/// The runtime's functions on lists are generic, so they take values as they are.
impl Kind for Item {
    type Owned = Value;
    type Lent<'a> = Value;

    fn lend(value: &Value) -> Value {
        value.clone()
    }

    fn own(value: &Value) -> Value {
        value.clone()
    }

    fn keep(value: Value) -> Value {
        value
    }
}

impl Kind for Actions {
    type Owned = Vec<frac_runtime::Action>;
    type Lent<'a> = Self::Owned;

    fn lend(value: &Value) -> Self::Owned {
        let mut actions = Vec::new();
        value.clone().add_actions_to(&mut actions);
        actions
    }

    fn own(value: &Value) -> Self::Owned {
        Self::lend(value)
    }

    fn keep(actions: Self::Owned) -> Value {
        Value::list(actions.into_iter().map(Value::Action))
    }
}

impl Kind for Void {
    type Owned = ();
    type Lent<'a> = ();

    fn lend(_: &Value) {}

    fn own(_: &Value) {}

    fn keep((): ()) -> Value {
        Value::Nothing
    }
}

impl Scalar for Int {
    #[inline]
    fn from_double(value: f64) -> i32 {
        value as i32
    }
}

impl Scalar for Double {
    #[inline]
    fn from_double(value: f64) -> f64 {
        value
    }
}

impl Scalar for Bool {
    #[inline]
    fn from_double(value: f64) -> bool {
        value != 0.0
    }
}
