//! The values of a running program, as the evaluator holds them.

mod kinds;

pub use kinds::{Kind, Scalar};

use crate::types::{Storage, Ty};
use frac_runtime::program::ipsofracto::{Flag, Group, Kink, Point, Position, Side};
use frac_runtime::program::jeomc::{Color, Shape};
use frac_runtime::program::{Growth, ListItem, list_size, string_size};
use frac_runtime::{Action, Gram, Rule};
use std::fmt;
use std::sync::{Arc, Mutex};

/// The first segments of the paths that generated code calls, as it imports them.
pub mod paths {
    pub use frac_runtime::Action;
    pub use frac_runtime::program as frac;
    #[cfg(feature = "ipsofracto")]
    pub use frac_runtime::program::ipsofracto;
    #[cfg(feature = "jeomc")]
    pub use frac_runtime::program::jeomc;
    #[cfg(feature = "lsystem")]
    pub use frac_runtime::program::lsystem;
}

/// What is large is shared, and copied only when it is changed.
#[derive(Clone, Default)]
pub enum Value {
    #[default]
    Nothing,
    Int(i32),
    Double(f64),
    Bool(bool),
    Text(Arc<str>),
    Gram(Arc<Gram>),
    Rule(Arc<Rule>),
    Action(Action),
    List(Arc<Vec<Value>>),
    /// What a loop has still to go through.
    Sequence(Arc<Mutex<dyn Iterator<Item = Value> + Send>>),
    /// What a change has added to a list.
    Growth(Growth),
    Shape(Shape),
    Color(Color),
    Point(Point),
    Group(Group),
    Kink(Kink),
    Flag(Flag),
    Position(Position),
    Side(Side),
}

impl Value {
    /// What an unset variable of the type holds.
    pub fn zero(ty: Ty) -> Self {
        match ty.base.storage {
            _ if ty.lists > 0 => Self::list([]),
            Storage::None => Self::Nothing,
            Storage::Int => Self::Int(0),
            Storage::Double => Self::Double(0.0),
            Storage::Bool => Self::Bool(false),
            Storage::Text => Self::Text("".into()),
            Storage::Gram => Self::Gram(Arc::default()),
            Storage::Rule => Self::Rule(Arc::default()),
            Storage::Shape => Self::Shape(Shape::default()),
            Storage::Color => Self::Color(Color::default()),
            Storage::Point => Self::Point(Point::default()),
            Storage::Group => Self::Group(Group::default()),
            Storage::Kink => Self::Kink(Kink::default()),
            Storage::Flag => Self::Flag(Flag::default()),
            Storage::Position => Self::Position(Position::default()),
            Storage::Side => Self::Side(Side::default()),
        }
    }

    pub fn list(items: impl IntoIterator<Item = Self>) -> Self {
        Self::List(Arc::new(items.into_iter().collect()))
    }

    pub fn sequence(items: impl Iterator<Item = Self> + Send + 'static) -> Self {
        Self::Sequence(Arc::new(Mutex::new(items)))
    }

    pub fn items(&self) -> &[Self] {
        if let Self::List(items) = self { items } else { mistyped() }
    }

    pub fn items_mut(&mut self) -> &mut Vec<Self> {
        if let Self::List(items) = self { Arc::make_mut(items) } else { mistyped() }
    }

    /// Adds the actions that one call has given to a list.
    pub fn add_actions_to(self, actions: &mut Vec<Action>) {
        if let Self::Action(action) = self {
            actions.push(action);
        } else {
            self.items().iter().for_each(|action| action.clone().add_actions_to(actions));
        }
    }

    /// A number or a bool, as one kind of number. Every int is a double exactly.
    pub fn scalar(&self) -> f64 {
        match *self {
            Self::Int(value) => value.into(),
            Self::Double(value) => value,
            Self::Bool(value) => value.into(),
            _ => mistyped(),
        }
    }

    /// An int or a double.
    pub fn number(ty: Ty, value: f64) -> Self {
        if ty == Ty::INT { Self::Int(value as i32) } else { Self::Double(value) }
    }

    pub fn into_sequence(self) -> Self {
        let Self::List(items) = self else { return self };
        Self::sequence((0..items.len()).map(move |index| items[index].clone()))
    }

    pub fn has_rules(&self) -> bool {
        matches!(self, Self::Gram(_) | Self::Rule(_))
            || matches!(self, Self::List(items) if items.iter().any(Self::has_rules))
    }

    /// Roughly how many steps a built-in may take over this argument.
    #[inline]
    pub fn cost(&self) -> usize {
        /// A rule is copied, and compared with others by its text.
        const RULE: usize = 100;
        match self {
            Self::Text(text) => text.len() / 8,
            Self::Gram(gram) => gram.init().len() / 8 + RULE * gram.rules().len(),
            Self::List(items) if matches!(items.first(), Some(Self::Rule(_))) => RULE * items.len(),
            _ => 0,
        }
    }
}

impl ListItem for Value {
    fn size(&self) -> usize {
        match self {
            Self::Text(text) => string_size(text),
            Self::List(items) => list_size(items),
            _ => 1,
        }
    }

    fn is_simple(&self) -> bool {
        !matches!(self, Self::Text(_) | Self::List(_))
    }
}

#[cold]
pub fn mistyped() -> ! {
    unreachable!("the checker has given every value the type that its place needs")
}

/// As the Rust value that generated code has in its place, since rules are compared by this text.
impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let inner: &dyn fmt::Debug = match self {
            Self::Nothing | Self::Sequence(_) | Self::Growth(_) => &(),
            Self::Int(value) => value,
            Self::Double(value) => value,
            Self::Bool(value) => value,
            Self::Text(value) => value,
            Self::Gram(value) => value,
            Self::Rule(value) => value,
            Self::Action(value) => value,
            Self::List(value) => value,
            Self::Shape(value) => value,
            Self::Color(value) => value,
            Self::Point(value) => value,
            Self::Group(value) => value,
            Self::Kink(value) => value,
            Self::Flag(value) => value,
            Self::Position(value) => value,
            Self::Side(value) => value,
        };
        inner.fmt(f)
    }
}
