//! Reads a pasted expression.

use super::notation::Notation;
use crate::frac::LEXICON;
use crate::import::code::Printer;
use crate::import::expr::{Expr, FUNCTIONS, check_call};
use crate::import::scan::Scanner;
use frac_runtime::text::excerpt;
use std::collections::BTreeMap;

/// What an expression is read with.
#[derive(Default)]
pub struct Scope {
    /// The values of the names that have been given one.
    pub constants: BTreeMap<String, f64>,
    pub notation: Notation,
}

/// A parameter's or a constant's name, as FRAC allows it.
pub fn frac_name(name: &str) -> String {
    let is_taken = LEXICON.keywords.contains(&name) || name == "main";
    if is_taken { format!("{name}_") } else { name.to_owned() }
}

/// A name or a function that nobody knows is left for FRAC's checker to find.
pub fn read(text: &str) -> Result<Expr, String> {
    let read = Scanner::by_the_book(text).whole().and_then(|mut expr| {
        expr.visit(&mut |part| match part {
            Expr::Name(name) => {
                *name = frac_name(name);
                Ok(())
            }
            Expr::Call(name, args) if FUNCTIONS.iter().any(|known| known.0 == name) => {
                check_call(name, args.len())
            }
            Expr::Text | Expr::Defined(..) => Err("only numbers are understood".to_owned()),
            _ => Ok(()),
        })?;
        Ok(expr)
    });
    read.map_err(|why| format!("in the expression `{}`, {why}", excerpt(text)))
}

/// The expression in FRAC.
pub fn translate(text: &str) -> Result<String, String> {
    Ok(Printer::default().value(&read(text)?))
}

impl Scope {
    /// It is `None` unless the text is made of numbers and constants by arithmetic alone.
    pub fn value(&self, text: &str) -> Result<Option<f64>, String> {
        let mut expr = read(text)?;
        expr.visit(&mut |part| {
            if let Expr::Name(name) = part
                && let Some(&value) = self.constants.get(name)
            {
                *part = Expr::Number(value);
            }
            Ok::<_, String>(())
        })?;
        Ok(expr.value(&[]))
    }
}

#[test]
fn powers_tests_and_fractions_keep_their_meaning() {
    let pairs = [
        ("-x^2^y*3", "-pow(x, pow(2, y)) * 3"),
        ("a=1&(b<2|c)", "a == 1 && (b < 2 || c != 0) ? 1.0 : 0"),
        ("1/2-(x-.5)%2", "1.0 / 2 - (x - 0.5) % 2"),
        ("max(1,2)/4", "(double) max(1, 2) / 4"),
    ];
    for (pasted, frac) in pairs {
        assert_eq!(translate(pasted).unwrap(), frac);
    }
}
