//! Cuts a successor into pieces, so that each computed argument can be written beside its symbol.

use super::Expr;
use frac_runtime::text::symbols;

pub enum Piece<'a> {
    /// Symbols whose arguments, if they have any, are plain numbers.
    Plain(String),
    Computed(ComputedSymbol<'a>),
}

pub struct ComputedSymbol<'a> {
    pub name: &'a str,
    /// Each argument's value, if it is a plain number.
    pub numbers: Vec<Option<f64>>,
    /// The expressions for the other arguments, in order.
    pub exprs: &'a [Expr],
}

/// `exprs` holds the checked expression of each argument in `text` that is no plain number.
pub fn pieces<'a>(text: &'a str, mut exprs: &'a [Expr]) -> Vec<Piece<'a>> {
    let mut pieces = Vec::new();
    for word in symbols::words(text, false).flatten() {
        let args = Vec::from_iter(word.args.iter().map(|range| &text[range.clone()]));
        let numbers = Vec::from_iter(args.iter().map(|arg| symbols::number(arg)));
        let own = exprs.split_off(..numbers.iter().filter(|number| number.is_none()).count());
        if let Some(own @ [_, ..]) = own {
            pieces.push(Piece::Computed(ComputedSymbol { name: word.text, numbers, exprs: own }));
            continue;
        }
        let plain = if args.is_empty() {
            word.text.to_owned()
        } else {
            format!("{}({})", word.text, args.join(", "))
        };
        match pieces.last_mut() {
            Some(Piece::Plain(run)) => *run += &format!(" {plain}"),
            _ => pieces.push(Piece::Plain(plain)),
        }
    }
    pieces
}

/// The symbols on one line.
pub fn on_one_line(text: &str) -> String {
    Vec::from_iter(text.lines().map(str::trim)).join(" ")
}
