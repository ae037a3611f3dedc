//! The tree that every language is parsed into. Operators and built-ins are only names here: each
//! language's `Dialect` says what they mean.

use crate::source::Span;
use crate::types::Ty;
use std::{ops::Range, path::PathBuf, sync::Arc};

#[derive(Debug, Default)]
pub struct Program {
    pub items: Vec<Item>,
    pub uses: Vec<Use>,
}

impl Program {
    #[cfg(any(feature = "lsystem", feature = "jeomc", feature = "ipsofracto"))]
    pub fn of(items: Vec<Item>) -> Self {
        Self { items, uses: Vec::new() }
    }
}

/// A `use` line.
#[derive(Clone, Debug)]
pub struct Use {
    /// What the library is called. The span is that of its file's name, if it has one.
    pub name: Name,
    /// A library that comes with FRAC has none.
    pub file: Option<String>,
    /// The name of the library that has this line.
    pub user: String,
    pub is_read: bool,
}

/// The file that an item is in. The program's own has an empty name.
#[derive(Debug, Default)]
pub struct Library {
    pub name: String,
    /// The path to its folder, from the program's.
    pub folder: PathBuf,
    /// It comes with FRAC, and only what is used of it is compiled.
    pub is_built_in: bool,
}

impl Library {
    pub fn is_program(&self) -> bool {
        self.name.is_empty()
    }

    /// What other files call one of its items.
    pub fn qualify(&self, item: &str) -> String {
        if self.is_program() { item.to_owned() } else { format!("{}.{item}", self.name) }
    }
}

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

/// Anything defined at the top level. A gram or a constant is a body that returns its value.
#[derive(Clone, Debug)]
pub struct Item {
    pub kind: ItemKind,
    pub name: Name,
    pub library: Arc<Library>,
    pub docs: Vec<String>,
    pub params: Vec<Param>,
    /// If this is given, a path that returns nothing returns the type's zero.
    pub returns: Option<Ty>,
    pub body: Vec<Stmt>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ItemKind {
    Main,
    Function,
    Gram,
    Constant,
    /// A variable that all functions see.
    Shared,
    /// It could not be read, but its name is known.
    Broken,
}

impl Item {
    pub fn new(kind: ItemKind, name: Name, params: Vec<Param>, body: Vec<Stmt>) -> Self {
        Self { kind, name, library: Arc::default(), docs: Vec::new(), params, returns: None, body }
    }

    /// Statements that stand outside any function. No call can name it.
    pub fn entry(span: Span, body: Vec<Stmt>) -> Self {
        Self::new(ItemKind::Main, Name::new("<main>", span), Vec::new(), body)
    }

    pub fn returning(self, ty: Ty) -> Self {
        Self { returns: Some(ty), ..self }
    }
}

#[derive(Clone, Debug)]
pub struct Param {
    pub name: Name,
    pub ty: Option<Ty>,
}

#[derive(Clone, Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    pub span: Span,
    pub(super) depth: u32,
}

#[derive(Clone, Debug)]
pub enum StmtKind {
    /// Without a type, each variable takes its value's.
    Declare(Option<Ty>, Vec<(Name, Option<Expr>)>),
    Expr(Expr),
    Block(Vec<Stmt>),
    If(Expr, Box<Stmt>, Option<Box<Stmt>>),
    Loop {
        init: Vec<Stmt>,
        condition: Option<Expr>,
        step: Vec<Stmt>,
        body: Box<Stmt>,
    },
    /// Runs once for each value of a sequence.
    Each(Name, Expr, Box<Stmt>),
    Break,
    Continue,
    Return(Option<Expr>),
    Error,
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    /// With its parentheses, if it has any.
    pub span: Span,
    pub is_parenthesised: bool,
    pub(super) depth: u32,
}

impl Expr {
    /// `span` runs from the opening parenthesis to the closing one.
    pub fn parenthesised(self, span: Span) -> Self {
        Self { span, is_parenthesised: true, ..self }
    }

    /// The operator's name and its operands, if this is an operation.
    pub fn operation(&self) -> Option<(&str, &[Self])> {
        let ExprKind::Operator(operator, operands) = &self.kind else { return None };
        Some((&operator.text, operands))
    }
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Int(u64),
    Double(f64),
    Bool(bool),
    Str(Text),
    Name(String),
    Call(Name, Vec<Expr>),
    /// With one operand or more. `a[i]` is the operator `[]`, and `a.f(b)` is `.f()`.
    Operator(Name, Vec<Expr>),
    Field(Box<Expr>, Name),
    Cast(Ty, Box<Expr>),
    /// `target = value`, or with an operator `target += value`. `target++` yields the old value.
    Assign {
        target: Box<Expr>,
        operator: Option<Name>,
        value: Box<Expr>,
        yields_old: bool,
    },
    Choice(Box<[Expr; 3]>),
    /// The first for its effect, and then the value of the second.
    Comma(Box<[Expr; 2]>),
    List(Vec<Expr>),
    Rule(Box<Rule>),
    Gram(Box<Gram>),
    Error,
}

/// A string literal's value.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Text {
    pub value: String,
    /// Pairs of an offset in the value and one in the source. Between pairs the two run in step.
    pub anchors: Vec<(usize, usize)>,
    /// Each escape's character, and where it is written. A backslash that starts no escape, and so
    /// stands for itself, has none.
    pub escapes: Vec<(Option<char>, Span)>,
}

impl Text {
    /// Where a character boundary of the value stands in the source.
    pub fn offset(&self, at: usize) -> usize {
        let index = self.anchors.partition_point(|&(inner, _)| inner <= at);
        let (inner, outer) = self.anchors[index.saturating_sub(1)];
        outer + (at - inner)
    }

    pub fn span(&self, range: &Range<usize>) -> Span {
        Span::new(self.offset(range.start), self.offset(range.end))
    }
}

#[derive(Clone, Debug)]
pub struct Rule {
    pub left: Option<Expr>,
    pub predecessor: Expr,
    pub right: Option<Expr>,
    pub guard: Option<Expr>,
    pub successor: Successor,
    pub weight: Option<Expr>,
    /// Those of its `where`.
    pub values: Vec<(Name, Expr)>,
}

#[derive(Clone, Debug)]
pub enum Successor {
    /// Symbols, or a call of one action.
    One(Expr),
    Actions(Vec<Expr>),
}

impl Rule {
    pub fn new(predecessor: Expr, successor: Successor) -> Self {
        Self {
            left: None,
            predecessor,
            right: None,
            guard: None,
            successor,
            weight: None,
            values: Vec::new(),
        }
    }

    pub(super) fn parts(&self) -> impl Iterator<Item = &Expr> {
        let successor = match &self.successor {
            Successor::One(expr) => std::slice::from_ref(expr),
            Successor::Actions(actions) => actions,
        };
        let optional = [&self.left, &self.right, &self.guard, &self.weight];
        optional
            .into_iter()
            .flatten()
            .chain([&self.predecessor])
            .chain(successor)
            .chain(self.values.iter().map(|(_, value)| value))
    }
}

/// One entry of a gram's `flows`: `name = kind(args) { rules }`.
pub struct Flow<'a> {
    pub name: &'a Name,
    pub kind: &'a Name,
    pub args: &'a [Expr],
    pub rules: &'a [Expr],
}

impl Gram {
    pub fn flows(&self) -> impl Iterator<Item = Flow<'_>> + Clone {
        let field = self.fields.iter().find(|(name, _)| name.text == "flows");
        let entries = if let Some(ExprKind::List(entries)) = field.map(|(_, value)| &value.kind) {
            &entries[..]
        } else {
            &[]
        };
        entries.iter().filter_map(|entry| {
            let ExprKind::Operator(name, parts) = &entry.kind else { return None };
            match (&parts.first()?.kind, &parts.get(1)?.kind) {
                (ExprKind::Call(kind, args), ExprKind::List(rules)) => {
                    Some(Flow { name, kind, args, rules })
                }
                _ => None,
            }
        })
    }
}

#[derive(Clone, Debug)]
pub struct Gram {
    pub name: Name,
    pub fields: Vec<(Name, Expr)>,
    /// Whether it is an error to have no recursive rule, or no symbol to start from.
    pub must_grow: bool,
}
