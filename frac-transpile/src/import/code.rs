//! Writes expressions in FRAC, where ints, doubles and bools are different things.

use super::expr::{Definition, Expr, STEP, Stmt};
use std::cell::Cell;

/// How tightly each kind of expression binds.
const CHOICE: u8 = 0;
const OR: u8 = 1;
const AND: u8 = 2;
const COMPARISON: u8 = 3;
const SUM: u8 = 4;
const PRODUCT: u8 = 5;
const PREFIX: u8 = 6;
const ATOM: u8 = 7;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Int,
    Double,
    Bool,
}

#[derive(Clone)]
struct Code {
    text: String,
    binding: u8,
    kind: Kind,
}

impl Code {
    fn call(name: &str, args: &[String]) -> Self {
        Self { text: format!("{name}({})", args.join(", ")), binding: ATOM, kind: Kind::Double }
    }

    /// In parentheses, if it binds less tightly than this.
    fn at(self, binding: u8) -> String {
        if self.binding < binding { format!("({})", self.text) } else { self.text }
    }

    fn into_number(self) -> Self {
        match self.kind {
            Kind::Bool => Self {
                text: format!("{} ? 1.0 : 0", self.at(OR)),
                binding: CHOICE,
                kind: Kind::Double,
            },
            Kind::Int | Kind::Double => self,
        }
    }

    fn into_double(self) -> Self {
        let text = match self.kind {
            Kind::Int if self.text.parse::<i32>().is_ok() => {
                return Self { text: self.text + ".0", kind: Kind::Double, ..self };
            }
            Kind::Int => format!("(double) {}", self.at(PREFIX)),
            Kind::Double | Kind::Bool => return self.into_number(),
        };
        Self { text, binding: PREFIX, kind: Kind::Double }
    }

    fn into_test(self) -> Self {
        match self.kind {
            Kind::Bool => self,
            Kind::Int | Kind::Double => Self {
                text: format!("{} != 0", self.at(SUM)),
                binding: COMPARISON,
                kind: Kind::Bool,
            },
        }
    }
}

/// A number as a person would write it.
pub fn number(value: f64) -> String {
    if value.fract() == 0.0 && value.abs() < 1e6 {
        (value + 0.0).to_string()
    } else {
        format!("{value:?}")
    }
}

/// The same, to six digits, for one that has been measured or worked out.
pub fn rounded(value: f64) -> String {
    number(format!("{value:.5e}").parse().ok().filter(|_| value.abs() > 1e-12).unwrap_or(0.0))
}

pub fn list(values: impl IntoIterator<Item = f64>) -> String {
    Vec::from_iter(values.into_iter().map(rounded)).join(", ")
}

#[derive(Default)]
pub struct Printer<'a> {
    pub definitions: &'a [Definition],
    /// The program's name for each of the model's functions.
    pub functions: Vec<String>,
    /// The rewrites before a model's first step, and those that follow each step.
    pub added_rewrites: [u32; 2],
    /// Some `func` does not know which function it calls until it is run.
    pub numbers_a_function: Cell<bool>,
    /// The last number that `func` was given, and that no function has.
    pub missing_function: Cell<Option<f64>>,
}

impl Printer<'_> {
    pub fn value(&self, expr: &Expr) -> String {
        self.code(expr).into_number().text
    }

    pub fn double(&self, expr: &Expr) -> String {
        self.code(expr).into_double().text
    }

    /// A guard and a weight end at a colon, so a choice in one needs parentheses.
    pub fn guard(&self, expr: &Expr) -> String {
        self.code(expr).into_test().at(OR)
    }

    pub fn weight(&self, expr: &Expr) -> String {
        self.code(expr).into_number().at(OR)
    }

    pub fn stmts(&self, stmts: &[Stmt]) -> String {
        let block = |body| format!("{{\n{}\n}}", self.stmts(body));
        let lines = stmts.iter().map(|stmt| match stmt {
            Stmt::Assign(target, value) => {
                format!("{} = {};", self.value(target), self.value(value))
            }
            Stmt::If(test, [yes, no]) if no.is_empty() => {
                format!("if ({}) {}", self.guard(test), block(yes))
            }
            Stmt::If(test, [yes, no]) => {
                format!("if ({}) {} else {}", self.guard(test), block(yes), block(no))
            }
            Stmt::While(Expr::Number(1.0), body) => format!("while (true) {}", block(body)),
            Stmt::While(test, body) => format!("while ({}) {}", self.guard(test), block(body)),
            Stmt::Expr(_) => String::new(),
            Stmt::Frac(text) => text.clone(),
        });
        Vec::from_iter(lines.filter(|line| !line.is_empty())).join("\n")
    }

    /// `phase` is the argument of [`STEP`].
    fn step(&self, phase: f64) -> Code {
        let [before, between] = self.added_rewrites;
        let late = if phase > 0.0 { before - between } else { before + u32::from(phase < 0.0) };
        let count = match (late, before) {
            (0, _) => "generation()".to_owned(),
            (_, 0) => format!("generation() - {late}"),
            _ => format!("max(generation() - {late}, 0)"),
        };
        let text = if between > 0 { format!("{count} / {}", between + 1) } else { count };
        Code { text, binding: SUM, kind: Kind::Int }
    }

    fn values(&self, exprs: &[Expr]) -> Vec<String> {
        exprs.iter().map(|expr| self.value(expr)).collect()
    }

    fn code(&self, expr: &Expr) -> Code {
        let (text, binding, kind) = match expr {
            Expr::Number(value) => {
                let text = number(*value);
                let kind = if text.contains(['.', 'e']) { Kind::Double } else { Kind::Int };
                (text, if *value < 0.0 { PREFIX } else { ATOM }, kind)
            }
            Expr::Name(name) => (name.clone(), ATOM, Kind::Double),
            Expr::Frac(text) => (text.clone(), SUM, Kind::Double),
            Expr::Text => ("0".to_owned(), ATOM, Kind::Int),
            Expr::Defined(index, args) => match &self.definitions[*index] {
                Definition { name, params: None, .. } => (name.clone(), ATOM, Kind::Double),
                Definition { name, .. } => return Code::call(name, &self.values(args)),
            },
            Expr::Item(name, index) => {
                (format!("{name}[{}]", self.values(index).concat()), ATOM, Kind::Double)
            }
            Expr::Call(name, args) => return self.call(name, args),
            Expr::Negative(inner) => {
                let inner = self.code(inner).into_number();
                let kind = inner.kind;
                (format!("-{}", inner.at(ATOM)), PREFIX, kind)
            }
            Expr::Not(inner) => match self.code(inner) {
                inner if inner.kind == Kind::Bool => {
                    (format!("!{}", inner.at(ATOM)), PREFIX, Kind::Bool)
                }
                inner => (format!("{} == 0", inner.at(SUM)), COMPARISON, Kind::Bool),
            },
            Expr::Choice(parts) => {
                let [test, yes, no] = parts.each_ref().map(|part| self.code(part));
                let (yes, no) = (yes.into_number(), no.into_number());
                let kind = if yes.kind == no.kind { yes.kind } else { Kind::Double };
                (
                    format!("{} ? {} : {}", test.into_test().at(OR), yes.at(OR), no.text),
                    CHOICE,
                    kind,
                )
            }
            Expr::Binary(operator, parts) => {
                return binary(operator, parts.each_ref().map(|part| self.code(part)));
            }
        };
        Code { text, binding, kind }
    }

    fn call(&self, name: &str, exprs: &[Expr]) -> Code {
        let codes = Vec::from_iter(exprs.iter().map(|expr| self.code(expr).into_number()));
        let are_ints = codes.iter().all(|code| code.kind == Kind::Int);
        let mut args = Vec::from_iter(codes.iter().map(|code| code.text.clone()));
        match name {
            "atan" if args.len() == 2 => {
                Code::call("atan", &[binary("/", [1, 0].map(|at| codes[at].clone())).text])
            }
            STEP => self.step(exprs[0].value(&[]).unwrap_or(0.0)),
            "fabs" => Code::call("abs", &[codes[0].clone().into_double().text]),
            "ran" => Code::call("random", &["0".to_owned(), args.remove(0)]),
            "nran" => Code::call("normal", &args),
            "trunc" => Code {
                text: format!("(int) {}", codes[0].clone().at(PREFIX)),
                binding: PREFIX,
                kind: Kind::Int,
            },
            "sign" => {
                let huge = binary("*", [codes[0].clone(), self.code(&Expr::Number(1e300))]).text;
                Code::call("clamp", &[huge, "-1".to_owned(), "1".to_owned()])
            }
            "func" => match exprs[0].value(self.definitions) {
                Some(id) => {
                    let own =
                        (id as usize).checked_sub(1).and_then(|index| self.functions.get(index));
                    self.missing_function
                        .set(self.missing_function.get().or(own.is_none().then_some(id)));
                    Code::call(own.map_or("", |name| name), &args[1..])
                }
                None => {
                    self.numbers_a_function.set(true);
                    Code::call("numbered_function", &args)
                }
            },
            "min" | "max" | "abs" | "clamp" if are_ints => {
                Code { kind: Kind::Int, ..Code::call(name, &args) }
            }
            _ => Code::call(name, &args),
        }
    }
}

fn binary(operator: &str, operands: [Code; 2]) -> Code {
    if operator == "&&" || operator == "||" {
        let binding = if operator == "&&" { AND } else { OR };
        let [left, right] = operands.map(|operand| operand.into_test().at(binding));
        return Code { text: format!("{left} {operator} {right}"), binding, kind: Kind::Bool };
    }
    let [mut left, right] = operands.map(Code::into_number);
    let are_ints = left.kind == Kind::Int && right.kind == Kind::Int;
    let (binding, kind) = match operator {
        "^" => return Code::call("pow", &[left.text, right.text]),
        "%" => {
            let whole = |code: Code| {
                if code.kind == Kind::Int {
                    code.at(PREFIX)
                } else {
                    format!("(int) {}", code.at(PREFIX))
                }
            };
            return Code {
                text: format!("{} % {}", whole(left), whole(right)),
                binding: PRODUCT,
                kind: Kind::Int,
            };
        }
        "mod" => (PRODUCT, if are_ints { Kind::Int } else { Kind::Double }),
        "+" | "-" => (SUM, if are_ints { Kind::Int } else { Kind::Double }),
        "*" | "/" => {
            // Ints would lose a fraction, or overflow.
            if are_ints {
                left = left.into_double();
            }
            (PRODUCT, Kind::Double)
        }
        _ => (COMPARISON, Kind::Bool),
    };
    let operator = operator.replace("mod", "%");
    Code {
        text: format!("{} {operator} {}", left.at(binding.max(SUM)), right.at(binding + 1)),
        binding,
        kind,
    }
}
