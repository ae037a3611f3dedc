//! Expressions of numbers and bools alone, as trees that are quick to work out.
//!
//! Every value in a tree is a double. That holds any int exactly, and a bool as 0 or 1.

use crate::syntax::ast::ItemKind;
use crate::tree::{Effects, Expr, ExprKind, LocalId, Program, Spelling, Stmt, Ty};

/// A tree has at most this many nodes, and this depth, with the functions that it calls written out.
/// So it is always quick, and needs little stack.
const MOST_NODES: usize = 2000;
const DEEPEST: usize = 60;
/// A function that is called in a tree takes at most this many arguments.
const MOST_ARGS: usize = 6;

#[derive(Clone)]
pub enum Scalar {
    Number(f64),
    /// A parameter of the rule, or of the function that this is the body of.
    Param(usize),
    /// An index among the closure's captured values. [`Scalar::bound`] makes it a number.
    Captured(usize),
    Unary(Operation, Box<Scalar>),
    Binary(Operation, Box<[Scalar; 2]>),
    Other(Box<Other>),
}

type Operation = fn(f64, f64, f64) -> f64;

#[derive(Clone)]
pub enum Other {
    Operation(Operation, Vec<Scalar>),
    Choice([Scalar; 3]),
    /// A function's body, and its arguments.
    Call(Scalar, Vec<Scalar>),
    Flow(Box<str>),
}

impl Scalar {
    #[inline(always)]
    pub fn value(&self, params: &[f64]) -> f64 {
        match self {
            Self::Number(value) => *value,
            Self::Param(index) => params[*index],
            Self::Captured(_) | Self::Unary(..) | Self::Binary(..) | Self::Other(_) => {
                self.computed(params)
            }
        }
    }

    fn computed(&self, params: &[f64]) -> f64 {
        match self {
            Self::Binary(operation, args) => {
                operation(args[0].value(params), args[1].value(params), 0.0)
            }
            Self::Unary(operation, arg) => operation(arg.value(params), 0.0, 0.0),
            Self::Other(other) => other.value(params),
            Self::Number(_) | Self::Param(_) | Self::Captured(_) => {
                unreachable!("a leaf is not computed")
            }
        }
    }

    /// The tree with the captured values written into it.
    pub fn bound(&self, captured: &dyn Fn(usize) -> f64) -> Self {
        let bound = |tree: &Self| tree.bound(captured);
        match self {
            Self::Number(_) | Self::Param(_) => self.clone(),
            Self::Captured(index) => Self::Number(captured(*index)),
            Self::Unary(operation, arg) => Self::Unary(*operation, Box::new(bound(arg))),
            Self::Binary(operation, args) => {
                Self::Binary(*operation, Box::new(args.each_ref().map(bound)))
            }
            Self::Other(other) => Self::Other(Box::new(match &**other {
                Other::Operation(operation, args) => {
                    Other::Operation(*operation, args.iter().map(bound).collect())
                }
                Other::Flow(name) => Other::Flow(name.clone()),
                Other::Choice(parts) => Other::Choice(parts.each_ref().map(bound)),
                Other::Call(body, args) => {
                    Other::Call(bound(body), args.iter().map(bound).collect())
                }
            })),
        }
    }

    fn choice(parts: [Self; 3]) -> Self {
        Self::Other(Box::new(Other::Choice(parts)))
    }
}

impl Other {
    #[inline(never)]
    fn value(&self, params: &[f64]) -> f64 {
        let values = |args: &[Scalar]| {
            let mut values = [0.0; MOST_ARGS];
            values.iter_mut().zip(args).for_each(|(value, arg)| *value = arg.value(params));
            values
        };
        match self {
            Self::Operation(operation, args) => {
                let [a, b, c, ..] = values(args);
                operation(a, b, c)
            }
            Self::Choice([test, yes, no]) => {
                if test.value(params) != 0.0 { yes } else { no }.value(params)
            }
            Self::Flow(name) => frac_runtime::values::flow(name),
            Self::Call(body, args) => body.value(&values(args)),
        }
    }
}

/// Makes the trees of one closure.
pub struct Builder<'a> {
    program: &'a Program,
    /// The variables and the constants that the closure captures, as expressions.
    pub captures: Vec<&'a Expr>,
    nodes: usize,
}

impl<'a> Builder<'a> {
    pub fn new(program: &'a Program, captures: Vec<&'a Expr>) -> Self {
        Self { program, captures, nodes: 0 }
    }

    /// It is `None` if the expression is more than arithmetic that cannot fail.
    pub fn tree(&mut self, expr: &'a Expr, params: &[LocalId]) -> Option<Scalar> {
        self.nodes = 0;
        self.node(expr, params, 0)
    }

    fn node(&mut self, expr: &'a Expr, params: &[LocalId], depth: usize) -> Option<Scalar> {
        self.nodes += 1;
        if self.nodes > MOST_NODES
            || depth > DEEPEST
            || ![Ty::INT, Ty::DOUBLE, Ty::BOOL].contains(&expr.ty)
        {
            return None;
        }
        if let Some(name) = expr.flow() {
            return Some(Scalar::Other(Box::new(Other::Flow(name.into()))));
        }
        let program = self.program;
        let mut all = |args: &'a [Expr]| -> Option<Vec<Scalar>> {
            args.iter().map(|arg| self.node(arg, params, depth + 1)).collect()
        };
        Some(match &expr.kind {
            ExprKind::Int(_) | ExprKind::Double(_) => Scalar::Number(expr.number()?),
            ExprKind::Bool(value) => Scalar::Number(f64::from(*value)),
            ExprKind::Local(local) => match params.iter().position(|param| param == local) {
                Some(index) => Scalar::Param(index),
                None => Scalar::Captured(self.captures.iter().position(|other| *other == expr)?),
            },
            ExprKind::Choice(parts) => Scalar::choice(all(&parts[..])?.try_into().ok()?),
            ExprKind::Builtin(builtin, args) => {
                // What a sibling language reads from its run needs the machine, which enters that run.
                let needs_run = builtin.effects.has(Effects::VARIES)
                    && !matches!(builtin.spelling, Spelling::Function(path) if path.starts_with("frac::"));
                let operation = builtin.implementation.scalar.filter(|_| !needs_run)?;
                let mut args = all(args)?;
                match (builtin.spelling, args.len()) {
                    _ if builtin.keeps_value() => args.pop()?,
                    (Spelling::Infix("&&"), _) => {
                        Scalar::choice([args.remove(0), args.pop()?, Scalar::Number(0.0)])
                    }
                    (Spelling::Infix("||"), _) => {
                        Scalar::choice([args.remove(0), Scalar::Number(1.0), args.pop()?])
                    }
                    (_, 1) => Scalar::Unary(operation, Box::new(args.pop()?)),
                    (_, 2) => Scalar::Binary(operation, args.into_boxed_slice().try_into().ok()?),
                    _ => Scalar::Other(Box::new(Other::Operation(operation, args))),
                }
            }
            ExprKind::Item(id, args) => {
                let item =
                    program.items[*id].as_ref().filter(|it| !it.effects.has(Effects::FAILS))?;
                match (item.kind, &item.body[..]) {
                    (ItemKind::Constant, _) => {
                        let known = self.captures.iter().position(|other| *other == expr);
                        self.captures.extend(known.is_none().then_some(expr));
                        Scalar::Captured(known.unwrap_or(self.captures.len() - 1))
                    }
                    (ItemKind::Function, [Stmt::Return(Some(result))])
                        if args.len() <= MOST_ARGS && item.locals.len() == item.params =>
                    {
                        let args = all(args)?;
                        let body = self.node(result, &Vec::from_iter(0..item.params), depth + 1)?;
                        Scalar::Other(Box::new(Other::Call(body, args)))
                    }
                    _ => return None,
                }
            }
            ExprKind::Str(_)
            | ExprKind::Zero
            | ExprKind::Sequence(..)
            | ExprKind::List(_)
            | ExprKind::Rule(_)
            | ExprKind::Gram(..)
            | ExprKind::Error => return None,
        })
    }
}
