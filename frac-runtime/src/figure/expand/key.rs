//! When two modules draw the same, or nearly, and so are in one class.

use crate::derive::choose::Module;
use crate::grammar::role::Role;
use crate::grammar::table::Table;
use crate::support::hash::mix;
use crate::support::maths;

/// Arguments that share this many binary digits differ only by rounding, as `w * a * b` and `w * b * a` do.
const ROUNDING_ONLY: u32 = 44;
/// A whole number up to this may be a counter, and its neighbour nothing like it.
const LARGEST_COUNT: f64 = 256.0;
/// Once they are rounded, values under this share of a parameter's first are all alike. They are lengths or
/// widths that have shrunk out of sight.
const NEGLIGIBLE: f64 = 1e-5;

/// The binary digits, after the first, that the arguments in one class share.
#[derive(Clone, Copy, PartialEq)]
pub enum Precision {
    All,
    /// Only the arguments for the pen are rounded.
    Pen(u32),
    Rounded(u32),
}

/// The hash of a symbol and its arguments at the standard size.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Key(u64);

impl Key {
    /// The key for something more that tells classes apart.
    #[inline]
    pub fn with(self, more: u64) -> Self {
        Self(mix(self.0) ^ more)
    }

    pub fn salt(self) -> u32 {
        mix(self.0) as u32
    }
}

pub struct Keys {
    /// For each parameter of each symbol, the size of its first value that was not 0.
    first_sizes: Vec<Vec<f64>>,
    negligible: f64,
}

impl Keys {
    /// `magnification` is the most that the figure will be enlarged.
    pub fn new(table: &Table, magnification: f64) -> Self {
        let first_sizes = table.symbols.iter().map(|symbol| vec![0.0; symbol.arity]).collect();
        Self { first_sizes, negligible: NEGLIGIBLE / magnification.max(1.0) }
    }

    #[inline]
    pub fn of(&mut self, table: &Table, module: &Module, precision: Precision) -> Key {
        let symbol = &table.symbols[module.symbol];
        let args = symbol.standard_args(module.args).zip(&mut self.first_sizes[module.symbol]);
        args.enumerate().fold(Key(module.symbol.0.into()), |key, (index, (arg, first))| {
            if *first == 0.0 {
                *first = arg.abs();
            }
            let is_whole = arg == f64::from(arg as i32);
            // A whole number for the pen may count through a palette.
            let digits = match (symbol.role(index), precision) {
                (Role::Pen, _) if is_whole => return key.with(arg.to_bits()),
                _ if is_whole && arg.abs() <= LARGEST_COUNT => return key.with(arg.to_bits()),
                (Role::Pen, Precision::Pen(digits)) | (_, Precision::Rounded(digits)) => digits,
                (Role::Shape, _) => return key.with(arg.to_bits()),
                _ => ROUNDING_ONLY,
            };
            let is_negligible = digits < ROUNDING_ONLY && arg.abs() < self.negligible * *first;
            let rounded = if is_negligible { 0.0 } else { maths::rounded_to_digits(arg, digits) };
            // The last bit tells a rounded argument from one that is exactly that value.
            key.with(rounded.to_bits() | 1)
        })
    }
}
