//! A drawing's symbols, one at a time.

use crate::Result;
use crate::derive::choose::{Module, Scratch};
use crate::derive::plan::Plan;
use crate::derive::walk::{Visitor, Walk};
use crate::grammar::action::Op;
use crate::grammar::table::Table;
use std::{fmt, sync::Arc};

/// One symbol of a derived string.
///
/// ```
/// let gram = frac_runtime::Gram::new("F(2.5)").with_angle(90.0);
/// let symbol = gram.draw(0).symbols()?.next().expect("one symbol")?;
/// assert_eq!((symbol.name(), symbol.args()), ("F", &[2.5][..]));
/// assert_eq!(symbol.to_string(), "F(2.5)");
/// # Ok::<(), frac_runtime::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Symbol {
    name: Arc<str>,
    args: Vec<f64>,
}

impl Symbol {
    /// The word or the punctuation mark.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The values of its parameters.
    pub fn args(&self) -> &[f64] {
        &self.args
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)?;
        for (index, arg) in self.args.iter().enumerate() {
            write!(f, "{}{arg}", if index == 0 { '(' } else { ',' })?;
        }
        if self.args.is_empty() { Ok(()) } else { f.write_str(")") }
    }
}

/// The iterator of [`Drawing::symbols`](crate::Drawing::symbols). It ends after an error.
///
/// ```
/// let algae = frac_runtime::Gram::new("A").rule("A", "AB").rule("B", "A");
/// let start: Vec<_> = algae.draw(500).symbols()?.take(3).collect::<Result<_, _>>()?;
/// assert_eq!(start[1].name(), "B");
/// # Ok::<(), frac_runtime::Error>(())
/// ```
pub struct Symbols {
    walk: Option<Walk>,
    names: Vec<Arc<str>>,
}

/// Gives each symbol of a walk to a closure.
struct Reader<F>(F);

impl<F: FnMut(&Module) -> Result> Visitor for Reader<F> {
    fn op(&mut self, _: &Op) -> Result {
        Ok(())
    }

    fn symbol(&mut self, module: &Module, _: &Table, _: &mut Scratch) -> Result {
        self.0(module)
    }
}

impl Symbols {
    pub(super) fn new(plan: &Plan) -> Self {
        let names = plan.table.symbols.iter().map(|symbol| symbol.name.as_str().into()).collect();
        Self { walk: Some(Walk::new(plan)), names }
    }

    /// Visits them all, without allocating for each.
    pub(super) fn for_all(self, mut visit: impl FnMut(&Symbol) -> Result) -> Result {
        let Some(mut walk) = self.walk else { return Ok(()) };
        let mut symbols: Vec<_> =
            self.names.into_iter().map(|name| Symbol { name, args: Vec::new() }).collect();
        let mut reader = Reader(|module: &Module| {
            let symbol = &mut symbols[module.symbol];
            module.args.clone_into(&mut symbol.args);
            visit(symbol)
        });
        walk.finish(&mut reader)
    }
}

impl Iterator for Symbols {
    type Item = Result<Symbol>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut found = None;
        while found.is_none() {
            let mut reader = Reader(|module: &Module| {
                let name = self.names[module.symbol].clone();
                found = Some(Ok(Symbol { name, args: module.args.to_vec() }));
                Ok(())
            });
            let more = self.walk.as_mut()?.advance(1, &mut reader);
            if !matches!(more, Ok(true)) {
                self.walk = None;
                found = more.err().map(Err).or(found);
            }
        }
        found
    }
}

impl fmt::Debug for Symbols {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Symbols").finish_non_exhaustive()
    }
}
