//! The expressions of other notations. All their values are numbers, and a test gives 1 or 0.

use frac_runtime::program as frac;
use frac_runtime::text::{count, excerpt};

#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    Number(f64),
    Name(String),
    /// A macro that keeps its name, by its index, with any arguments.
    Defined(usize, Vec<Expr>),
    Item(String, Vec<Expr>),
    Call(String, Vec<Expr>),
    Negative(Box<Expr>),
    Not(Box<Expr>),
    Binary(&'static str, Box<[Expr; 2]>),
    Choice(Box<[Expr; 3]>),
    /// A string, which only a label or a call that prints may have.
    Text,
    /// A number that the importer has written in FRAC already.
    Frac(String),
}

#[derive(Clone)]
pub enum Stmt {
    /// To a name or an item.
    Assign(Expr, Expr),
    If(Expr, [Vec<Stmt>; 2]),
    While(Expr, Vec<Stmt>),
    Expr(Expr),
    /// Code that the importer has written in FRAC already.
    Frac(String),
}

impl Stmt {
    /// It, and all the statements within it.
    pub fn all(&self) -> Vec<&Self> {
        let bodies = match self {
            Self::If(_, bodies) => &bodies[..],
            Self::While(_, body) => std::slice::from_ref(body),
            Self::Assign(..) | Self::Expr(_) | Self::Frac(_) => &[],
        };
        [self].into_iter().chain(bodies.iter().flatten().flat_map(Self::all)).collect()
    }

    /// The variables and the arrays that it changes.
    pub fn writes(&self) -> impl Iterator<Item = &String> {
        self.all().into_iter().filter_map(|stmt| match stmt {
            Self::Assign(Expr::Name(name) | Expr::Item(name, _), _) => Some(name),
            _ => None,
        })
    }

    /// Whether any part of any expression in it passes a test.
    pub fn any(&self, test: &impl Fn(&Expr) -> bool) -> bool {
        self.all().into_iter().any(|stmt| match stmt {
            Self::Assign(target, value) => target.any(test) || value.any(test),
            Self::If(own, _) | Self::While(own, _) | Self::Expr(own) => own.any(test),
            Self::Frac(_) => false,
        })
    }

    pub fn names(&self, name: &str) -> bool {
        self.any(&|part| matches!(part, Expr::Name(own) | Expr::Item(own, _) if own == name))
    }

    pub fn has_loop(&self) -> bool {
        self.all().iter().any(|stmt| matches!(stmt, Self::While(..)))
    }
}

/// A `#define` that becomes a constant, or a function if it has parameters or is left to chance.
pub struct Definition {
    pub name: String,
    pub params: Option<Vec<String>>,
    pub body: Expr,
    /// Its value, if it is a constant.
    pub value: Option<f64>,
    pub is_random: bool,
    /// Its text is in parentheses, so after a symbol it is that symbol's argument.
    pub is_parenthesised: bool,
}

/// What the name of a function for a rule's loop starts with, if that loop has chance in it.
pub const RANDOM_LOOP: &str = "random_loop";

/// The function for the step that a model has come to. Its argument is -1 in a decomposition, 0 in a
/// production, and 1 in a homomorphism.
pub const STEP: &str = " step";

/// The functions that are read, with their numbers of arguments.
pub const FUNCTIONS: [(&str, usize); 21] = [
    ("sin", 1),
    ("cos", 1),
    ("tan", 1),
    ("asin", 1),
    ("acos", 1),
    ("atan", 1),
    ("atan", 2),
    ("atan2", 2),
    ("exp", 1),
    ("log", 1),
    ("sqrt", 1),
    ("fabs", 1),
    ("floor", 1),
    ("ceil", 1),
    ("trunc", 1),
    ("sign", 1),
    ("ran", 1),
    ("nran", 2),
    ("bran", 2),
    ("biran", 2),
    ("func", 2),
];

impl Expr {
    pub fn binary(operator: &'static str, left: Self, right: Self) -> Self {
        Self::Binary(operator, Box::new([left, right]))
    }

    /// This test, and an earlier one if there is any.
    pub fn after(self, earlier: Option<Self>) -> Self {
        match earlier {
            Some(earlier) => Self::binary("&&", earlier, self),
            None => self,
        }
    }

    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Number(_) | Self::Name(_) | Self::Text | Self::Frac(_) => &[],
            Self::Defined(_, parts) | Self::Item(_, parts) | Self::Call(_, parts) => parts,
            Self::Negative(part) | Self::Not(part) => std::slice::from_ref(part),
            Self::Binary(_, parts) => &parts[..],
            Self::Choice(parts) => &parts[..],
        }
    }

    fn parts_mut(&mut self) -> &mut [Self] {
        match self {
            Self::Number(_) | Self::Name(_) | Self::Text | Self::Frac(_) => &mut [],
            Self::Defined(_, parts) | Self::Item(_, parts) | Self::Call(_, parts) => parts,
            Self::Negative(part) | Self::Not(part) => std::slice::from_mut(part),
            Self::Binary(_, parts) => &mut parts[..],
            Self::Choice(parts) => &mut parts[..],
        }
    }

    /// Whether it, or anything within it, passes a test.
    pub fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.any(test))
    }

    pub fn size(&self) -> usize {
        1 + self.parts().iter().map(Self::size).sum::<usize>()
    }

    /// Lets `change` change each part of it, the innermost first.
    pub fn visit<E>(
        &mut self,
        change: &mut impl FnMut(&mut Self) -> Result<(), E>,
    ) -> Result<(), E> {
        self.parts_mut().iter_mut().try_for_each(|part| part.visit(change))?;
        change(self)
    }

    pub fn is_random(&self, definitions: &[Definition]) -> bool {
        self.any(&|part| match part {
            Self::Call(name, _) => {
                ["ran", "nran", "bran", "biran"].contains(&&**name) || name.starts_with(RANDOM_LOOP)
            }
            Self::Defined(index, _) => definitions[*index].is_random,
            _ => false,
        })
    }

    /// Its value, if that follows from numbers and operators alone.
    pub fn value(&self, definitions: &[Definition]) -> Option<f64> {
        let part = |index: usize| self.parts()[index].value(definitions);
        Some(match self {
            Self::Number(value) => *value,
            Self::Defined(index, _) => definitions[*index].value?,
            Self::Negative(_) => -part(0)?,
            Self::Not(_) => (part(0)? == 0.0).into(),
            Self::Choice(_) => part(if part(0)? != 0.0 { 1 } else { 2 })?,
            Self::Binary(operator, _) => operate(operator, part(0)?, part(1)?),
            Self::Call(name, args) if name == "sqrt" && args.len() == 1 => part(0)?.sqrt(),
            Self::Name(_) | Self::Item(..) | Self::Call(..) | Self::Text | Self::Frac(_) => {
                return None;
            }
        })
    }
}

fn operate(operator: &str, a: f64, b: f64) -> f64 {
    match operator {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => a / b,
        "%" => a.trunc() % b.trunc(),
        "mod" => a % b,
        "^" => frac::pow(a, b),
        "<" => (a < b).into(),
        "<=" => (a <= b).into(),
        ">" => (a > b).into(),
        ">=" => (a >= b).into(),
        "==" => (a == b).into(),
        "!=" => (a != b).into(),
        "&&" => (a != 0.0 && b != 0.0).into(),
        _ => (a != 0.0 || b != 0.0).into(),
    }
}

pub fn check_call(name: &str, given: usize) -> Result<(), String> {
    match FUNCTIONS.iter().find(|(known, _)| *known == name) {
        _ if FUNCTIONS.contains(&(name, given)) => Ok(()),
        Some((_, wanted)) => Err(format!("`{name}` takes {}", count(*wanted, "argument"))),
        None => Err(format!("the function `{}` is not read", excerpt(name))),
    }
}
