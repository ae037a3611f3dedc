//! Translates a pasted expression, in which `^` is a power, `=` is a test, and all numbers are real.

use super::notation::Notation;
use crate::frac::LEXICON;
use frac_runtime::text::excerpt;
use std::collections::BTreeMap;

/// What an expression is read with.
#[derive(Default)]
pub struct Scope {
    /// The values of the names that have been given one.
    pub constants: BTreeMap<String, f64>,
    pub notation: Notation,
}

/// Expressions may be nested this deep.
const DEEPEST: usize = 100;

/// How tightly each operator binds, its spellings, and FRAC's. Longer spellings come first.
const OPERATORS: [(u8, &[&str], &str); 14] = [
    (1, &["||", "|", "or "], "||"),
    (2, &["&&", "&", "and "], "&&"),
    (3, &["==", "="], "=="),
    (3, &["!=", "<>"], "!="),
    (4, &["<="], "<="),
    (4, &[">="], ">="),
    (4, &["<"], "<"),
    (4, &[">"], ">"),
    (5, &["+"], "+"),
    (5, &["-"], "-"),
    (6, &["*"], "*"),
    (6, &["/"], "/"),
    (6, &["%"], "%"),
    (POWER, &["^"], "^"),
];
const UNARY: u8 = 7;
const POWER: u8 = 8;
const ATOM: u8 = 9;

pub struct Translated {
    pub text: String,
    /// Its value, if it is made of numbers and constants by arithmetic alone.
    pub value: Option<f64>,
    binding: u8,
    /// FRAC would take it for an int.
    is_int: bool,
}

impl Translated {
    fn atom(text: String, value: Option<f64>) -> Self {
        Self { text, value, binding: ATOM, is_int: false }
    }

    /// Its text, as an operand of something that binds so tightly.
    fn bound(&self, binding: u8) -> String {
        if self.binding < binding { format!("({})", self.text) } else { self.text.clone() }
    }
}

/// A parameter's or a constant's name, as FRAC allows it.
pub fn frac_name(name: &str) -> String {
    let is_taken = LEXICON.keywords.contains(&name) || name == "main";
    if is_taken { format!("{name}_") } else { name.to_owned() }
}

pub fn translate(text: &str, scope: &Scope) -> Result<Translated, String> {
    let mut reader = Reader { rest: text.trim(), constants: &scope.constants };
    match reader.expr(0, 0) {
        Some(expr) if reader.rest.is_empty() => Ok(expr),
        _ if reader.rest.is_empty() => {
            Err(format!("the expression `{}` ends too soon", excerpt(text)))
        }
        _ => Err(format!(
            "in the expression `{}`, `{}` is not understood",
            excerpt(text),
            excerpt(reader.rest)
        )),
    }
}

struct Reader<'a> {
    rest: &'a str,
    constants: &'a BTreeMap<String, f64>,
}

impl<'a> Reader<'a> {
    fn eat(&mut self, mark: &str) -> bool {
        self.rest.strip_prefix(mark).map(|rest| self.rest = rest.trim_start()).is_some()
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start();
        taken
    }

    /// An expression whose operators bind at least so tightly.
    fn expr(&mut self, least: u8, depth: usize) -> Option<Translated> {
        let mut left = self.operand(Some(depth + 1).filter(|&depth| depth < DEEPEST)?)?;
        while let Some(&(binding, spellings, operator)) = OPERATORS
            .iter()
            .find(|(_, spellings, _)| spellings.iter().any(|mark| self.rest.starts_with(mark)))
            && binding >= least
        {
            spellings.iter().any(|mark| self.eat(mark));
            let right = self.expr(if binding == POWER { UNARY } else { binding + 1 }, depth + 1)?;
            left = combine(left, binding, operator, right);
        }
        Some(left)
    }

    fn operand(&mut self, depth: usize) -> Option<Translated> {
        if let Some(sign) = ["-", "+", "!"].into_iter().find(|sign| self.eat(sign)) {
            let inner = self.expr(UNARY, depth)?;
            let value = inner.value.map(|value| match sign {
                "-" => -value,
                "!" => f64::from(value == 0.0),
                _ => value,
            });
            return Some(Translated {
                text: format!("{sign}{}", inner.bound(POWER)),
                value,
                binding: UNARY,
                ..inner
            });
        }
        if self.eat("(") {
            return self.expr(0, depth).filter(|_| self.eat(")"));
        }
        if self.rest.starts_with(char::is_alphabetic) {
            return self.named(depth);
        }
        let digits = self
            .rest
            .find(|c: char| !c.is_ascii_digit() && !".eE".contains(c))
            .unwrap_or(self.rest.len());
        let signed = self.rest[digits..]
            .strip_prefix(['-', '+'])
            .filter(|_| self.rest[..digits].ends_with(['e', 'E']));
        let length = signed.map_or(digits, |rest| {
            self.rest.len() - rest.trim_start_matches(|c: char| c.is_ascii_digit()).len()
        });
        let value: f64 =
            self.rest[..length].parse().ok().filter(|value: &f64| value.is_finite())?;
        let is_int = self.take(length).bytes().all(|byte| byte.is_ascii_digit()) && value < 1e4;
        self.eat("°");
        Some(Translated {
            is_int,
            ..Translated::atom(
                if is_int { value.to_string() } else { format!("{value:?}") },
                Some(value),
            )
        })
    }

    fn named(&mut self, depth: usize) -> Option<Translated> {
        let name = self.take(
            self.rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(self.rest.len()),
        );
        if !self.eat("(") {
            return Some(Translated::atom(frac_name(name), self.constants.get(name).copied()));
        }
        let mut args = Vec::new();
        while !self.eat(")") {
            args.push(self.expr(0, depth)?);
            self.eat(",");
        }
        let listed = Vec::from_iter(args.iter().map(|arg| &*arg.text)).join(", ");
        Some(match (name, &args[..]) {
            ("ran", [most]) => Translated {
                binding: 6,
                ..Translated::atom(format!("random() * {}", most.bound(7)), None)
            },
            ("exp", [_]) => {
                Translated::atom(format!("pow({}, {listed})", std::f64::consts::E), None)
            }
            ("sqrt", [square]) => {
                Translated::atom(format!("sqrt({listed})"), square.value.map(f64::sqrt))
            }
            _ => {
                let name = if name == "fabs" { "abs" } else { name };
                Translated {
                    is_int: args.iter().all(|arg| arg.is_int),
                    ..Translated::atom(format!("{name}({listed})"), None)
                }
            }
        })
    }
}

fn combine(mut left: Translated, binding: u8, operator: &str, right: Translated) -> Translated {
    let value = left.value.zip(right.value).and_then(|(a, b)| match operator {
        "+" => Some(a + b),
        "-" => Some(a - b),
        "*" => Some(a * b),
        "/" => Some(a / b),
        "^" => Some(a.powf(b)),
        "%" => Some(a % b),
        "||" => Some(f64::from(a != 0.0 || b != 0.0)),
        "&&" => Some(f64::from(a != 0.0 && b != 0.0)),
        "==" => Some(f64::from(a == b)),
        "!=" => Some(f64::from(a != b)),
        "<=" => Some(f64::from(a <= b)),
        ">=" => Some(f64::from(a >= b)),
        "<" => Some(f64::from(a < b)),
        ">" => Some(f64::from(a > b)),
        _ => None,
    });
    if operator == "^" {
        return Translated::atom(format!("pow({}, {})", left.text, right.text), value);
    }
    // FRAC would drop the fraction of one int over another.
    if operator == "/" && left.is_int && right.is_int {
        let is_literal = left.text.bytes().all(|byte| byte.is_ascii_digit());
        let text = if is_literal {
            format!("{}.0", left.text)
        } else {
            format!("(double) {}", left.bound(ATOM))
        };
        left = Translated { binding: UNARY, ..Translated::atom(text, left.value) };
    }
    let text = format!("{} {operator} {}", left.bound(binding), right.bound(binding + 1));
    Translated { text, value, binding, is_int: left.is_int && right.is_int }
}

#[test]
fn powers_tests_and_fractions_keep_their_meaning() {
    let pairs = [
        ("-x^2^y*3", "-pow(x, pow(2, y)) * 3"),
        ("a=1&(b<2|c)", "a == 1 && (b < 2 || c)"),
        ("1/2-(x-.5)", "1.0 / 2 - (x - 0.5)"),
        ("(1+2)/4", "(double) (1 + 2) / 4"),
    ];
    for (pasted, frac) in pairs {
        assert_eq!(translate(pasted, &Scope::default()).unwrap().text, frac);
    }
}
