//! What each name and symbol in the source stands for. An editor needs this, and a build does not.

use crate::source::Span;
use crate::tree::{Builtin, Ty};

#[derive(Clone, Debug, PartialEq)]
pub struct Mention {
    /// That of a name may take in the parentheses around it.
    pub span: Span,
    pub target: Target,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Target {
    /// The name is declared here, with this type. For a function, it is the type of the result.
    Declaration(Ty),
    /// The name is the one declared there.
    Reference(Span),
    /// A built-in function, an action, or what reads a field.
    Builtin(&'static Builtin),
    Symbol(Symbol),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Symbol {
    /// Where its gram is named. It is `None` in a rule that stands outside any gram.
    pub gram: Option<Span>,
    pub name: String,
    /// How many arguments it has. It is `None` where that does not matter, as in an alphabet.
    pub arity: Option<usize>,
}
