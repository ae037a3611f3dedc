//! When two modules draw the same, and so can share a node.

use crate::grammar::role::Role;
use crate::grammar::table::{Symbol, SymbolId};
use crate::support::maths;

/// All that decides what a symbol draws at its standard size.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Key {
    pub symbol: SymbolId,
    /// The rewrites still to come.
    pub depth: u32,
    pub is_down: bool,
    /// The bits of each argument, as [`Precision::bits`] gives them.
    pub args: Vec<u64>,
}

/// How many binary digits, after the first, two arguments for the pen must share to count as equal.
#[derive(Clone, Copy, PartialEq)]
pub struct Precision(u32);

impl Precision {
    /// This hides only rounding error, as between `w * a * b` and `w * b * a`.
    pub const FINE: Self = Self(44);
    /// Eight values from one power of two to the next.
    pub const COARSE: Self = Self(3);
    /// One value for each power of two.
    pub const ROUGH: Self = Self(0);

    /// At any precision but the fine one, arguments for the pen that are smaller than this are
    /// equal.
    const NEGLIGIBLE: f64 = 1.0 / 256.0;

    /// The bits by which an argument is compared.
    #[inline]
    pub fn bits(self, role: Role, arg: f64) -> u64 {
        let Self(digits) = match role {
            Role::Shape => return arg.to_bits(),
            // A whole number may count through a palette, where its neighbour is nothing like it.
            Role::Pen if arg == (arg as i64) as f64 => return arg.to_bits(),
            Role::Pen if self != Self::FINE && arg.abs() < Self::NEGLIGIBLE => return 1,
            Role::Pen => self,
            Role::Scale | Role::Size => Self::FINE,
        };
        // The last bit tells a rounded argument from one that is exactly that value.
        maths::rounded_to_digits(arg, digits).to_bits() | 1
    }

    pub fn all_bits(self, symbol: &Symbol, args: &[f64]) -> Vec<u64> {
        let standard = symbol.standard_args(args).enumerate();
        standard.map(|(index, arg)| self.bits(symbol.role(index), arg)).collect()
    }
}
