//! Runs a program straight from the language's rules. Ints are worked out wide, and then cut.

use super::tree::Value::{Bool, Double, Int, Str};
use super::tree::{Expr, Function, Stmt, Type, Value};

struct Machine<'a> {
    program: &'a [Function],
    variables: Vec<(&'a str, Value)>,
    output: String,
}

enum Jump {
    Break,
    Continue,
    Return(Value),
}

/// What printing the last function's result prints.
pub fn output(program: &[Function]) -> String {
    let mut machine = Machine { program, variables: Vec::new(), output: String::new() };
    let result = machine.call(&program.last().unwrap().name, Vec::new());
    machine.print(result);
    machine.output
}

fn convert(value: Value, to: Type) -> Value {
    match (value, to) {
        (Int(value), Type::Double) => Double(value.into()),
        (Double(value), Type::Int) => Int(value as i32),
        (value, _) => value,
    }
}

fn type_of(value: &Value) -> Type {
    match value {
        Int(_) => Type::Int,
        Double(_) => Type::Double,
        Bool(_) => Type::Bool,
        Str(_) => Type::Str,
    }
}

fn operate(left: Value, operator: &str, right: Value) -> Value {
    let common = if type_of(&left) == Type::Int { type_of(&right) } else { type_of(&left) };
    match (convert(left, common), operator, convert(right, common)) {
        (a, "==", b) => Bool(a == b),
        (a, "!=", b) => Bool(a != b),
        (a, "<", b) => Bool(a < b),
        (a, "<=", b) => Bool(a <= b),
        (a, ">", b) => Bool(a > b),
        (a, ">=", b) => Bool(a >= b),
        (Str(a), _, Str(b)) => Str(a + &b),
        (Bool(a), "&" | "&&", Bool(b)) => Bool(a & b),
        (Bool(a), "|" | "||", Bool(b)) => Bool(a | b),
        (Bool(a), _, Bool(b)) => Bool(a ^ b),
        (Double(a), _, Double(b)) => {
            Double([a + b, a - b, a * b, a / b, a % b]["+-*/%".find(operator).unwrap()])
        }
        (Int(a), _, Int(b)) => {
            let (a, b) = (i64::from(a), i64::from(b));
            let wide = match operator {
                "/" => a / b,
                "%" => a % b,
                "<<" => a << (b & 31),
                ">>" => a >> (b & 31),
                _ => [a + b, a - b, a * b, a & b, a | b, a ^ b]["+-*&|^".find(operator).unwrap()],
            };
            Int(wide as i32)
        }
        _ => unreachable!("the program is well typed"),
    }
}

impl<'a> Machine<'a> {
    fn print(&mut self, value: Value) {
        self.output += &match value {
            Int(value) => format!("{value}\n"),
            Double(value) if value.is_nan() => "nan\n".to_owned(),
            Double(value) => format!("{value:.2}\n"),
            Bool(value) => format!("{}\n", u8::from(value)),
            Str(value) => value + "\n",
        };
    }

    fn slot(&mut self, name: &str) -> &mut Value {
        &mut self.variables.iter_mut().rfind(|variable| variable.0 == name).unwrap().1
    }

    fn store(&mut self, name: &str, value: Value) -> Value {
        let slot = self.slot(name);
        *slot = convert(value, type_of(slot));
        slot.clone()
    }

    fn call(&mut self, name: &str, args: Vec<Value>) -> Value {
        match (name, &args[..]) {
            ("min", [Int(a), Int(b)]) => return Int(*a.min(b)),
            ("max", [Int(a), Int(b)]) => return Int(*a.max(b)),
            ("abs", [Double(a)]) => return Double(a.abs()),
            ("floor", [Double(a)]) => return Double(a.floor()),
            ("str", [Int(a)]) => return Str(a.to_string()),
            ("str", [Bool(a)]) => return Str(a.to_string()),
            ("str", [a]) => return a.clone(),
            _ => {}
        }
        let function = self.program.iter().find(|function| function.name == name).unwrap();
        let params = function
            .params
            .iter()
            .zip(args)
            .map(|((ty, name), arg)| (name.as_str(), convert(arg, *ty)));
        let outer = std::mem::replace(&mut self.variables, params.collect());
        let Err(Jump::Return(result)) = self.block(&function.body) else {
            unreachable!("it ends in a return")
        };
        self.variables = outer;
        result
    }

    fn block(&mut self, stmts: &'a [Stmt]) -> Result<(), Jump> {
        let outer = self.variables.len();
        let outcome = stmts.iter().try_for_each(|stmt| self.stmt(stmt));
        self.variables.truncate(outer);
        outcome
    }

    fn stmt(&mut self, stmt: &'a Stmt) -> Result<(), Jump> {
        match stmt {
            Stmt::Declare(ty, name, value) => {
                let unset = [Int(0), Int(0), Bool(false), Str(String::new())][*ty as usize].clone();
                let value = value.as_ref().map_or(unset, |value| self.expr(value));
                self.variables.push((name, convert(value, *ty)));
            }
            Stmt::Print(value) => {
                let value = self.expr(value);
                self.print(value);
            }
            Stmt::Do(expr) => drop(self.expr(expr)),
            Stmt::If(test, then, otherwise) => {
                let branch = if self.expr(test) == Bool(true) { then } else { otherwise };
                self.block(branch)?;
            }
            Stmt::Repeat(name, _, count, body) => {
                for round in 0..*count {
                    self.variables.push((name, Int(round)));
                    let outcome = self.block(body);
                    self.variables.pop();
                    match outcome {
                        Err(Jump::Break) => break,
                        Err(Jump::Continue) => {}
                        outcome => outcome?,
                    }
                }
            }
            Stmt::Break => return Err(Jump::Break),
            Stmt::Continue => return Err(Jump::Continue),
            Stmt::Return(value) => return Err(Jump::Return(self.expr(value))),
        }
        Ok(())
    }

    fn expr(&mut self, expr: &'a Expr) -> Value {
        match expr {
            Expr::Literal(value) => value.clone(),
            Expr::Variable(name) => self.slot(name).clone(),
            Expr::Unary(operator, operand) => match (*operator, self.expr(operand)) {
                ("-", Double(value)) => Double(-value),
                ("!", Bool(value)) => Bool(!value),
                ("~", value) => operate(Int(-1), "-", value),
                (sign, value) => operate(Int(0), sign, value),
            },
            Expr::Binary(left, operator, right) => match (self.expr(left), *operator) {
                (Bool(false), "&&") => Bool(false),
                (Bool(true), "||") => Bool(true),
                (left, _) => operate(left, operator, self.expr(right)),
            },
            Expr::Cast(ty, operand) => convert(self.expr(operand), *ty),
            Expr::Assign(name, operator, value) => {
                let (old, value) = (self.slot(name).clone(), self.expr(value));
                self.store(
                    name,
                    if operator.is_empty() { value } else { operate(old, operator, value) },
                )
            }
            Expr::Step { name, operator, is_prefix } => {
                let old = self.slot(name).clone();
                let new = self.store(name, operate(old.clone(), operator, Int(1)));
                if *is_prefix { new } else { old }
            }
            Expr::Choice(parts) => {
                let chosen = if self.expr(&parts[0]) == Bool(true) { 1 } else { 2 };
                self.expr(&parts[chosen])
            }
            Expr::Call(name, args) => {
                let args = args.iter().map(|arg| self.expr(arg)).collect();
                self.call(name, args)
            }
        }
    }
}
