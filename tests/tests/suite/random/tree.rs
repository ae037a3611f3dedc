//! The programs, and their text. Only the parentheses that C's precedence needs are written.

use std::fmt::{Display, Formatter, Result};

#[derive(Clone, Copy, PartialEq)]
pub enum Type {
    Int,
    Double,
    Bool,
    Str,
}

#[derive(Clone, PartialEq, PartialOrd)]
pub enum Value {
    Int(i32),
    Double(f64),
    Bool(bool),
    Str(String),
}

pub enum Expr {
    Literal(Value),
    Variable(String),
    Unary(&'static str, Box<Expr>),
    Binary(Box<Expr>, &'static str, Box<Expr>),
    Cast(Type, Box<Expr>),
    /// The operator is empty for a plain `=`.
    Assign(String, &'static str, Box<Expr>),
    Step {
        name: String,
        operator: &'static str,
        is_prefix: bool,
    },
    Choice(Box<[Expr; 3]>),
    Call(String, Vec<Expr>),
}

pub enum Stmt {
    Declare(Type, String, Option<Expr>),
    Print(Expr),
    Do(Expr),
    If(Expr, Vec<Stmt>, Vec<Stmt>),
    /// `for (int name = 0; name < count; name++)`, or with `!=`.
    Repeat(String, &'static str, i32, Vec<Stmt>),
    Break,
    Continue,
    Return(Expr),
}

pub struct Function {
    pub name: String,
    pub params: Vec<(Type, String)>,
    /// The parameters' types are left out of the text.
    pub is_untyped: bool,
    pub returns: Type,
    pub body: Vec<Stmt>,
}

const LEVELS: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", "<=", ">", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];
const UNARY: usize = 2 + LEVELS.len();

impl Expr {
    fn level(&self) -> usize {
        match self {
            Self::Assign(..) => 0,
            Self::Choice(_) => 1,
            Self::Binary(_, operator, _) => {
                2 + LEVELS.iter().position(|level| level.contains(operator)).unwrap()
            }
            _ => UNARY,
        }
    }

    fn at(&self, level: usize) -> String {
        if self.level() < level { format!("({self})") } else { self.to_string() }
    }
}

fn joined<T: Display>(items: impl IntoIterator<Item = T>, between: &str) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(between)
}

impl Display for Type {
    fn fmt(&self, f: &mut Formatter) -> Result {
        f.write_str(["int", "double", "bool", "string"][*self as usize])
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match self {
            Self::Literal(Value::Int(value)) => write!(f, "{value}"),
            Self::Literal(Value::Double(value)) => write!(f, "{value:?}"),
            Self::Literal(Value::Bool(value)) => write!(f, "{value}"),
            Self::Literal(Value::Str(value)) => write!(f, "{value:?}"),
            Self::Variable(name) => f.write_str(name),
            Self::Unary(operator, operand) => write!(f, "{operator} {}", operand.at(UNARY)),
            Self::Binary(left, operator, right) => {
                write!(f, "{} {operator} {}", left.at(self.level()), right.at(self.level() + 1))
            }
            Self::Cast(ty, operand) => write!(f, "({ty}) {}", operand.at(UNARY)),
            Self::Assign(name, operator, value) => write!(f, "{name} {operator}= {value}"),
            Self::Step { name, operator, is_prefix: true } => {
                write!(f, "{operator}{operator}{name}")
            }
            Self::Step { name, operator, .. } => write!(f, "{name}{operator}{operator}"),
            Self::Choice(parts) => {
                write!(f, "{} ? {} : {}", parts[0].at(2), parts[1].at(1), parts[2].at(1))
            }
            Self::Call(name, args) => write!(f, "{name}({})", joined(args, ", ")),
        }
    }
}

impl Display for Stmt {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match self {
            Self::Declare(ty, name, Some(value)) => write!(f, "{ty} {name} = {value};"),
            Self::Declare(ty, name, None) => write!(f, "{ty} {name};"),
            Self::Print(value) => write!(f, "print({value});"),
            Self::Do(expr) => write!(f, "{expr};"),
            Self::If(test, then, otherwise) => write!(
                f,
                "if ({test}) {{\n{}\n}} else {{\n{}\n}}",
                joined(then, "\n"),
                joined(otherwise, "\n")
            ),
            Self::Repeat(name, test, count, body) => {
                write!(
                    f,
                    "for (int {name} = 0; {name} {test} {count}; {name}++) {{\n{}\n}}",
                    joined(body, "\n")
                )
            }
            Self::Break => f.write_str("break;"),
            Self::Continue => f.write_str("continue;"),
            Self::Return(value) => write!(f, "return {value};"),
        }
    }
}

impl Display for Function {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let param = |(ty, name): &(Type, String)| {
            if self.is_untyped { name.clone() } else { format!("{ty} {name}") }
        };
        write!(
            f,
            "func {}({}) {{\n{}\n}}",
            self.name,
            joined(self.params.iter().map(param), ", "),
            joined(&self.body, "\n")
        )
    }
}
