//! A program as instructions for a stack machine.

use super::scalar::Scalar;
use crate::tree::{Call, ItemId, Question, Ty};
use crate::value::Value;
use frac_runtime::Role;
use std::sync::Arc;

/// By [`ItemId`]. An item that was not compiled has a routine with no instructions.
pub struct Code(pub Vec<Routine>);

/// A function, a gram, a constant, or one closure of a rule.
#[derive(Default)]
pub struct Routine {
    pub name: String,
    /// Where it is named in the source.
    pub place: String,
    pub ops: Vec<Op>,
    /// Its variables are the first values of its frame, and its parameters are the first of those.
    pub params: usize,
    pub slots: usize,
    pub is_recursive: bool,
}

/// An index among a frame's variables.
pub type Slot = usize;
/// An index into [`Routine::ops`].
pub type Address = usize;

/// Each takes its operands from the top of the stack, and leaves any result there.
pub enum Op {
    Push(Value),
    /// Pushes a type's default, for types where making one has an effect.
    Zero(Ty),
    Pop,
    Load(Slot),
    Store(Slot),
    /// Pushes a slider or a shared variable.
    Global(ItemId, Ty),
    /// Pushes a constant, which is worked out when it is first used.
    Constant(ItemId),
    Share(ItemId),
    Call(ItemId),
    Builtin(BuiltinCall),
    /// Calls a built-in that changes its first argument, which is this variable or an item within it. An
    /// empty value holds its place among the arguments. The item's indices come before those, and
    /// each has its place in the source here.
    Mutate(Slot, Box<[String]>, BuiltinCall),
    /// Makes a list of so many values.
    List(usize),
    Jump(Address),
    JumpUnless(Address),
    /// Makes a list into a sequence, unless it is one.
    Iterate,
    /// Pushes the next value of the sequence in this variable, or jumps if there is none.
    Next(Slot, Address),
    Rule(Box<RulePlan>),
    Gram(Box<GramPlan>),
    Return,
}

pub struct BuiltinCall {
    pub call: Call,
    pub args: usize,
    /// It is empty if the call cannot fail.
    pub place: String,
}

/// Takes the start, and then a value for each part.
pub struct GramPlan {
    /// What sets each field. A listed rule has `None`, and so has a flow, whose value is a list.
    pub parts: Vec<Option<Call>>,
    pub roles: Vec<(String, Vec<Role>)>,
}

/// Takes the predecessor, and then each part that the rule has, in the order of these fields. A
/// closure takes the values that it captures.
pub struct RulePlan {
    pub body: Body,
    pub has_left: bool,
    pub has_right: bool,
    pub values: Vec<Closure>,
    pub guard: Option<Closure>,
    /// It gives the successor's computed arguments.
    pub args: Option<Closure>,
    pub weight: Option<Weight>,
    /// The text by which rules are compared, for its conditions and for its results. Each takes so
    /// many captured values, one for each `$`.
    pub meanings: [(String, usize); 2],
    pub varies: bool,
    pub leaves_the_plane: bool,
    pub questions: Vec<Question>,
    /// How many values that makes.
    pub operands: usize,
}

pub enum Body {
    Symbols,
    /// So many calls of actions.
    Actions(usize),
    Computed(Closure),
    Drawing(Vec<Piece>),
    /// A symbol's own number in a flow.
    Number(Closure),
}

/// A part of a terminal rule that has a `draw`. One with a string or a gram takes that first.
pub enum Piece {
    /// The closure gives the computed arguments.
    Symbols(Option<Closure>),
    /// So many calls of actions.
    Actions(usize),
    Computed(Closure),
    /// With no closure, it also takes the depth.
    Gram(Option<Closure>),
}

pub enum Weight {
    Fixed,
    Computed(Closure),
}

/// Some of a rule's expressions, which run each time that the rule is tried.
pub struct Closure {
    pub params: usize,
    pub outputs: usize,
    pub captures: usize,
    pub form: Form,
}

pub enum Form {
    /// A tree for each output.
    Scalars(Vec<Scalar>),
    /// For each action, what makes it, and its arguments.
    Actions(Vec<(Call, Vec<Operand>)>),
    /// Its parameters are the rule's and then the captured values. It returns a list of the outputs.
    Routine(Arc<Routine>),
}

#[derive(Clone)]
pub enum Operand {
    Text(Value),
    Double(Scalar),
}
