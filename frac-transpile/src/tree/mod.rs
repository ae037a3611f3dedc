//! The typed tree, which the checker makes, and the emitter and the evaluator read.
//!
//! Names are resolved, conversions are explicit, each function has one type for each parameter,
//! and no statement is unreachable. Nothing in it says which language it came from.

mod builtin;
mod drawn;
pub mod flow;
mod inline;
pub mod meaning;
pub mod roles;
pub mod row;
pub mod slider;
pub mod successor;
mod uses;
mod walk;

pub use crate::types::{Storage, Ty};
#[cfg(feature = "eval")]
pub use builtin::Call;
pub use builtin::{Arg, Builtin, Effects, Implementation, Spelling, Verdict};
pub use drawn::Drawn;
pub use flow::Flow;
pub use walk::{Node, TILTING_ACTIONS, completes, effects, running};

use crate::source::Span;
use crate::syntax::ast::{ItemKind, Library, Name};
use std::{collections::BTreeMap, sync::Arc};

pub struct Program {
    /// By [`ItemId`]; `None` for those that are faulty or were only tried out.
    pub items: Vec<Option<Item>>,
    /// The functions and grams that could not be compiled.
    pub faulty: Vec<Name>,
    /// The bytes of each PNG, by the library that names it and the name that it has there.
    pub images: BTreeMap<(String, String), Arc<[u8]>>,
}

pub type ItemId = usize;
/// An index into [`Item::locals`].
pub type LocalId = usize;

pub struct Item {
    pub kind: ItemKind,
    pub name: Name,
    pub library: Arc<Library>,
    pub docs: Vec<String>,
    /// How many of the locals are parameters.
    pub params: usize,
    pub locals: Vec<Local>,
    pub returns: Ty,
    pub body: Vec<Stmt>,
    pub effects: Effects,
    pub recursive: bool,
    /// `main` leads to it.
    pub used: bool,
}

impl Item {
    /// Its name, after that of its library.
    pub fn whole_name(&self) -> String {
        self.library.qualify(&self.name.text)
    }

    /// The key of a PNG that it names, in [`Program::images`].
    pub fn image(&self, file: &Expr) -> (String, String) {
        (self.library.name.clone(), file.text().unwrap_or_default().to_owned())
    }
}

#[derive(Clone)]
pub struct Local {
    pub name: String,
    pub ty: Ty,
    /// Rust must not know it by the name of another local.
    pub unique: bool,
    /// It outlives its block, so it is declared at the top of the function.
    pub hoisted: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Stmt {
    Let(LocalId, Expr),
    Assign(LocalId, Expr),
    Share(ItemId, Expr),
    /// Changes part of a local in place. The expression calls a built-in, whose first argument is the
    /// local or [an item within it](Expr::as_items_of_local).
    Mutate(LocalId, Expr),
    Expr(Expr),
    Block(Vec<Stmt>),
    If(Expr, Vec<Stmt>, Vec<Stmt>),
    /// With no condition it is endless. `step` follows the body, and each `continue`.
    Loop {
        condition: Option<Expr>,
        body: Vec<Stmt>,
        step: Vec<Stmt>,
    },
    For(LocalId, Expr, Vec<Stmt>),
    Break,
    Continue,
    Return(Option<Expr>),
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Ty,
    pub span: Span,
}

/// One `[index]` after a list, and the place of the whole item.
pub struct Indexing<'a> {
    pub index: &'a Expr,
    pub span: Span,
}

/// Equal if they say the same, wherever they stand.
impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExprKind {
    Int(i32),
    Double(f64),
    Bool(bool),
    Str(String),
    /// What an unset variable of the type holds.
    Zero,
    Local(LocalId),
    /// A call of a function, or the value of a gram, a constant or a shared variable.
    Item(ItemId, Vec<Expr>),
    Builtin(&'static Builtin, Vec<Expr>),
    /// Assignments, and then a value.
    Sequence(Vec<Stmt>, Box<Expr>),
    Choice(Box<[Expr; 3]>),
    List(Vec<Expr>),
    Rule(Box<Rule>),
    /// The symbols to start from, and then each other part.
    Gram(Box<Expr>, Vec<(GramPart, Expr)>),
    /// A mistake that has been reported.
    Error,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum GramPart {
    /// The field of this name.
    Field(&'static str),
    /// One rule of those that are listed in `rules`.
    Rule,
    /// One of its `flows`. See [`Flow`].
    Flow,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Rule {
    pub left: Option<Expr>,
    pub predecessor: Expr,
    pub right: Option<Expr>,
    /// Those of the left context, the predecessor and the right context, in that order. One for each
    /// of the values follows.
    pub params: Vec<LocalId>,
    /// Those of its `where`.
    pub values: Vec<Expr>,
    pub guard: Option<Expr>,
    pub weight: Option<Expr>,
    /// `None` in a terminal rule.
    pub successor: Option<Expr>,
    /// The successor's computed arguments, or a terminal rule's actions.
    pub outputs: Vec<Expr>,
    /// An action's arguments are worked out only when, and each time that, its symbol is drawn.
    pub is_lazy: bool,
    /// It is a flow's, so its one output is a number.
    pub gives_number: bool,
}

#[derive(Clone, Copy)]
pub enum Question {
    Turtle,
    Generation,
    Surroundings,
}

/// All the rules of a gram with these parts, those of its decomposition and its flows too. It is `None` unless each is
/// written out in it.
pub fn written_rules(parts: &[(GramPart, Expr)]) -> Option<Vec<&Rule>> {
    let values = parts
        .iter()
        .map(|(part, value)| Flow::of(*part, value).map_or(value, |flow| flow.rules))
        .filter(|value| value.ty.base == Ty::RULE.base);
    let each = values.flat_map(|value| match &value.kind {
        ExprKind::List(rules) => &rules[..],
        _ => std::slice::from_ref(value),
    });
    each.map(Expr::rule).collect()
}

impl Program {
    pub fn effects_of(&self, id: ItemId) -> Effects {
        self.items[id].as_ref().map_or(Effects::NONE, |item| item.effects)
    }
}

impl Expr {
    pub fn new(kind: ExprKind, ty: Ty, span: Span) -> Self {
        Self { kind, ty, span }
    }

    pub fn error(span: Span) -> Self {
        Self::new(ExprKind::Error, Ty::UNKNOWN, span)
    }

    pub fn builtin(builtin: &'static Builtin, args: Vec<Self>, span: Span) -> Self {
        Self::new(ExprKind::Builtin(builtin, args), builtin.returns, span)
    }

    pub fn zero(ty: Ty, span: Span) -> Self {
        let kind = match ty {
            Ty::INT => ExprKind::Int(0),
            Ty::DOUBLE => ExprKind::Double(0.0),
            Ty::BOOL => ExprKind::Bool(false),
            _ => ExprKind::Zero,
        };
        Self::new(kind, ty, span)
    }

    /// Its value, if it is a literal number.
    pub fn number(&self) -> Option<f64> {
        match self.kind {
            ExprKind::Int(value) => Some(value.into()),
            ExprKind::Double(value) => Some(value),
            _ => None,
        }
    }

    /// Its value, if it is a literal string.
    pub fn text(&self) -> Option<&str> {
        if let ExprKind::Str(text) = &self.kind { Some(text) } else { None }
    }

    pub fn rule(&self) -> Option<&Rule> {
        if let ExprKind::Rule(rule) = &self.kind { Some(rule) } else { None }
    }

    pub fn is_literal(&self) -> bool {
        self.number().is_some() || matches!(self.kind, ExprKind::Bool(_) | ExprKind::Str(_))
    }

    /// The operands of a chain of one operator, such as `a + b + c`.
    pub fn operands(&self, operator: &Builtin) -> Vec<&Self> {
        match &self.kind {
            ExprKind::Builtin(builtin, args) if *builtin == operator => {
                args.iter().flat_map(|arg| arg.operands(operator)).collect()
            }
            _ => vec![self],
        }
    }

    /// If this is a local, or an item of one at any level, the local and each indexing of it, from
    /// the outermost list inwards.
    pub fn as_items_of_local(&self) -> Option<(LocalId, Vec<Indexing<'_>>)> {
        if let ExprKind::Local(local) = self.kind {
            return Some((local, Vec::new()));
        }
        let ("[]", [list, index]) = self.operation()? else { return None };
        let (local, mut path) = list.as_items_of_local()?;
        path.push(Indexing { index, span: self.span });
        Some((local, path))
    }

    /// The built-in's name and its arguments, if this calls one.
    pub fn operation(&self) -> Option<(&'static str, &[Self])> {
        if let ExprKind::Builtin(builtin, args) = &self.kind {
            Some((builtin.name, args))
        } else {
            None
        }
    }
}
