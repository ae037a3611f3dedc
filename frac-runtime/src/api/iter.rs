//! A drawing's symbols and lines, one at a time.

use crate::Result;
use crate::derive::choose::{Module, Scratch};
use crate::derive::plan::Plan;
use crate::derive::walk::{STRETCH, Visitor, Walk};
use crate::figure::mark::Mark;
use crate::geometry::point::Point;
use crate::grammar::action::Op;
use crate::grammar::table::Table;
use crate::text::color;
use crate::turtle::Turtle;
use std::{collections::VecDeque, fmt, sync::Arc};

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
    pub(super) fn new(plan: Plan) -> Result<Self> {
        let names = plan.table.symbols.iter().map(|symbol| symbol.name.as_str().into()).collect();
        Ok(Self { walk: Some(Walk::new(&plan.of_symbols()?)), names })
    }

    /// Visits them all, without allocating for each.
    pub(super) fn for_all(self, mut visit: impl FnMut(&Symbol) -> Result) -> Result {
        let Some(mut walk) = self.walk else { return Ok(()) };
        let mut symbols: Vec<_> =
            self.names.into_iter().map(|name| Symbol { name, args: Vec::new() }).collect();
        let mut reader = Reader(|module: &Module| {
            let symbol = &mut symbols[module.symbol as usize];
            module.args.clone_into(&mut symbol.args);
            visit(symbol)
        });
        while walk.advance(STRETCH, &mut reader)? {}
        Ok(())
    }
}

impl Iterator for Symbols {
    type Item = Result<Symbol>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut found = None;
        while found.is_none() {
            let mut reader = Reader(|module: &Module| {
                let name = self.names[module.symbol as usize].clone();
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

/// One move of the turtle with its pen down.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Line {
    /// Where it starts, in steps.
    pub from: Point,
    /// Where it ends.
    pub to: Point,
    /// Red, green and blue.
    pub color: [u8; 3],
    /// The pen's width, in pixels.
    pub width: f64,
}

/// The iterator of [`Drawing::lines`](crate::Drawing::lines). It ends after an error.
///
/// ```
/// use frac_runtime::{Gram, Point};
///
/// let dragon = Gram::new("FX").with_angle(90.0).rule("X", "X+YF+").rule("Y", "-FX-Y");
/// let second = dragon.draw(1000).lines()?.nth(1).expect("it has more")?;
/// assert_eq!((second.from, second.to), (Point::new(1.0, 0.0), Point::new(1.0, 1.0)));
/// # Ok::<(), frac_runtime::Error>(())
/// ```
pub struct Lines {
    walk: Option<Walk>,
    table: Arc<Table>,
    turtle: Turtle,
    marks: Vec<Mark>,
    ready: VecDeque<Result<Line>>,
    /// The length of the path so far, and in all.
    done: f64,
    length: f64,
}

impl Lines {
    pub(super) fn new(plan: &Plan, length: f64) -> Self {
        let (table, (marks, ready)) = (plan.table.clone(), Default::default());
        let turtle = Turtle::new(&table, u64::MAX);
        Self { walk: Some(Walk::new(plan)), table, turtle, marks, ready, done: 0.0, length }
    }

    fn take_marks(&mut self) {
        let gradient = &self.table.appearance.gradient;
        for mark in self.marks.drain(..) {
            self.done += mark.length();
            if let Mark::Line(from, to, length, style) = mark {
                let shade = || gradient.0[gradient.step((self.done - length / 2.0) / self.length)];
                let color = color::channels(style.color.unwrap_or_else(shade));
                self.ready.push_back(Ok(Line { from, to, color, width: style.width.into() }));
            }
        }
    }
}

impl Iterator for Lines {
    type Item = Result<Line>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            let mut draw = |op: &Op| self.turtle.apply(op, &self.table.appearance, &mut self.marks);
            let more = self.walk.as_mut()?.advance(256, &mut draw);
            self.take_marks();
            if !matches!(more, Ok(true)) {
                self.walk = None;
                self.ready.extend(more.and_then(|_| self.turtle.finish()).err().map(Err));
            }
        }
        self.ready.pop_front()
    }
}

impl fmt::Debug for Symbols {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Symbols").finish_non_exhaustive()
    }
}

impl fmt::Debug for Lines {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lines").finish_non_exhaustive()
    }
}
