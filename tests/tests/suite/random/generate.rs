//! Makes programs that are well typed, end, and never divide by zero.

use super::tree::Type::{Bool, Double, Int, Str};
use super::tree::{Expr, Function, Stmt, Type, Value};
use fastrand::Rng;

/// Few, so that they hide one another, and awkward for Rust.
const NAMES: [&str; 10] = ["a", "b", "self", "None", "match", "old", "value", "Big", "a_2", "loop"];

struct Generator {
    rng: Rng,
    functions: Vec<Function>,
    /// Each variable's name and type, and whether it may be assigned.
    scopes: Vec<Vec<(String, Type, bool)>>,
    returns: Type,
    in_loop: bool,
}

/// The last function takes nothing, and is the one to call.
pub fn program(seed: u64) -> Vec<Function> {
    let mut g = Generator {
        rng: Rng::with_seed(seed),
        functions: Vec::new(),
        scopes: Vec::new(),
        returns: Int,
        in_loop: false,
    };
    for arity in [2, 1, 0] {
        let params = Vec::from_iter(
            NAMES[g.rng.usize(..8)..][..arity].iter().map(|&name| (g.any_type(), name.to_owned())),
        );
        g.scopes = vec![params.iter().map(|(ty, name)| (name.clone(), *ty, true)).collect()];
        g.returns = g.any_type();
        let mut body = Vec::from_iter((0..8).map(|_| g.stmt(2)));
        body.push(Stmt::Return(g.expr(g.returns, 2)));
        g.functions.push(Function {
            name: format!("f{seed}_{arity}"),
            params,
            is_untyped: g.rng.bool(),
            returns: g.returns,
            body,
        });
    }
    g.functions
}

fn binary(left: Expr, operator: &'static str, right: Expr) -> Expr {
    Expr::Binary(Box::new(left), operator, Box::new(right))
}

impl Generator {
    fn pick<T: Copy>(&mut self, all: &[T]) -> T {
        all[self.rng.usize(..all.len())]
    }

    fn any_type(&mut self) -> Type {
        self.pick(&[Int, Int, Double, Bool, Str])
    }

    /// One that converts silently to `ty`.
    fn like(&mut self, ty: Type) -> Type {
        if [Int, Double].contains(&ty) { self.pick(&[ty, Int, Double]) } else { ty }
    }

    fn variable(&mut self, ty: Type, to_assign: bool) -> Option<String> {
        let visible =
            |name: &str| self.scopes.iter().flatten().rfind(|variable| variable.0 == name);
        let fitting = NAMES.into_iter().filter(|name| {
            visible(name).is_some_and(|found| found.1 == ty && (found.2 || !to_assign))
        });
        self.rng.choice(Vec::from_iter(fitting)).map(str::to_owned)
    }

    fn block(&mut self, depth: u32) -> Vec<Stmt> {
        self.scopes.push(Vec::new());
        let stmts = (0..self.rng.usize(..4)).map(|_| self.stmt(depth - 1)).collect();
        self.scopes.pop();
        stmts
    }

    fn stmt(&mut self, depth: u32) -> Stmt {
        let (ty, name) = (self.any_type(), self.pick(&NAMES).to_owned());
        let is_new = self.scopes.last().unwrap().iter().all(|variable| variable.0 != name);
        match self.rng.u32(..10) {
            0..3 if is_new => {
                let given = self.like(ty);
                let value = (self.rng.u32(..5) > 0).then(|| self.expr(given, 2));
                self.scopes.last_mut().unwrap().push((name.clone(), ty, true));
                Stmt::Declare(ty, name, value)
            }
            3 | 4 => Stmt::Do(self.assignment(ty, 2).unwrap_or_else(|| self.expr(ty, 2))),
            5 | 6 if depth > 0 => {
                let (test, mut then) = (self.expr(Bool, 2), self.block(depth));
                match self.rng.u32(..6) {
                    0 if self.in_loop => then.push(Stmt::Break),
                    1 if self.in_loop => then.push(Stmt::Continue),
                    2 => then = vec![Stmt::Return(self.expr(self.returns, 1))],
                    _ => {}
                }
                Stmt::If(test, then, self.block(depth))
            }
            7 if depth > 0 => {
                self.scopes.push(vec![(name.clone(), Int, false)]);
                let was_in_loop = std::mem::replace(&mut self.in_loop, true);
                let body = self.block(depth);
                self.in_loop = was_in_loop;
                self.scopes.pop();
                Stmt::Repeat(name, self.pick(&["<", "!="]), self.rng.i32(0..4), body)
            }
            _ => Stmt::Print(self.expr(ty, 3)),
        }
    }

    fn assignment(&mut self, ty: Type, depth: u32) -> Option<Expr> {
        let name = self.variable(ty, true)?;
        if [Int, Double].contains(&ty) && self.rng.u32(..3) == 0 {
            return Some(Expr::Step {
                name,
                operator: self.pick(&["+", "-"]),
                is_prefix: self.rng.bool(),
            });
        }
        let operator = self.pick(match ty {
            Int | Double => &["", "+", "-", "*"][..],
            Bool => &["", "&", "^"],
            Str => &["", "", "+"],
        });
        let given = self.like(ty);
        Some(Expr::Assign(name, operator, Box::new(self.expr(given, depth))))
    }

    fn literal(&mut self, ty: Type) -> Expr {
        Expr::Literal(match ty {
            Int => Value::Int(self.pick(&[0, 1, -1, 2, 3, 7, -12, 33, 46341, i32::MAX, i32::MIN])),
            Double => Value::Double(self.pick(&[0.0, 1.0, -1.0, 0.5, -2.25, 0.1, 7.125, 3e9])),
            Bool => Value::Bool(self.rng.bool()),
            Str => Value::Str(self.pick(&["", "a", "b", "{}", "é\"\\"]).to_owned()),
        })
    }

    fn expr(&mut self, ty: Type, depth: u32) -> Expr {
        let made = match self.rng.u32(..10) {
            _ if depth == 0 => None,
            0 => self.assignment(ty, depth - 1),
            1 => Some(Expr::Choice(Box::new([
                self.expr(Bool, depth - 1),
                self.expr(ty, depth - 1),
                self.expr(ty, depth - 1),
            ]))),
            2 => self.call(ty, depth - 1),
            3..9 => Some(self.operation(ty, depth - 1)),
            _ => None,
        };
        let variable = self.variable(ty, false).filter(|_| self.rng.u32(..4) > 0);
        made.or(variable.map(Expr::Variable)).unwrap_or_else(|| self.literal(ty))
    }

    fn call(&mut self, ty: Type, depth: u32) -> Option<Expr> {
        let callee = self.rng.choice(Vec::from_iter(
            self.functions.iter().filter(|function| function.returns == ty),
        ))?;
        let (name, params, is_untyped) =
            (callee.name.clone(), callee.params.clone(), callee.is_untyped);
        let args = params.iter().map(|&(ty, _)| {
            let given = if is_untyped { ty } else { self.like(ty) };
            self.expr(given, depth)
        });
        Some(Expr::Call(name, args.collect()))
    }

    fn operation(&mut self, ty: Type, depth: u32) -> Expr {
        let (first, other) = (self.expr(ty, depth), self.like(ty));
        match (ty, self.rng.u32(..8)) {
            (Int | Double, 0) => Expr::Cast(ty, Box::new(self.expr(other, depth))),
            (Int | Double, 1) => Expr::Unary(
                if ty == Int { self.pick(&["-", "~", "+"]) } else { "-" },
                Box::new(first),
            ),
            (Int, 2) => {
                let odd = binary(self.expr(Int, depth), "|", Expr::Literal(Value::Int(1)));
                let divisor = if self.rng.bool() {
                    odd
                } else {
                    Expr::Literal(Value::Int(self.pick(&[2, 5, -1, 1])))
                };
                binary(first, self.pick(&["/", "%"]), divisor)
            }
            (Int, 3) => Expr::Call(
                self.pick(&["min", "max"]).to_owned(),
                vec![first, self.expr(Int, depth)],
            ),
            (Int, _) => binary(
                first,
                self.pick(&["+", "-", "*", "+", "-", "*", "&", "|", "^", "<<", ">>"]),
                self.expr(Int, depth),
            ),
            (Double, 2) => Expr::Call(self.pick(&["abs", "floor"]).to_owned(), vec![first]),
            (Double, 3) => binary(self.expr(other, depth), self.pick(&["-", "/"]), first),
            (Double, _) => {
                binary(first, self.pick(&["+", "-", "*", "/", "%"]), self.expr(other, depth))
            }
            (Bool, 0) => Expr::Unary("!", Box::new(first)),
            (Bool, 1..4) => binary(
                first,
                self.pick(&["&&", "||", "&&", "||", "==", "!=", "|"]),
                self.expr(Bool, depth),
            ),
            (Bool, _) => {
                let left = self.pick(&[Int, Double, Str]);
                let right = self.like(left);
                binary(
                    self.expr(left, depth),
                    self.pick(&["==", "!=", "<", "<=", ">", ">="]),
                    self.expr(right, depth),
                )
            }
            (Str, 0..3) => {
                let shown = self.pick(&[Int, Bool, Str]);
                Expr::Call("str".to_owned(), vec![self.expr(shown, depth)])
            }
            (Str, _) => binary(first, "+", self.expr(Str, depth)),
        }
    }
}
