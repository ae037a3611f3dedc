//! A drawing's lines, dots and fills, one at a time.

use crate::Result;
use crate::derive::plan::Plan;
use crate::derive::walk::Walk;
use crate::figure::mark::StoredMark;
use crate::figure::stream::tracer::Tracer;
use crate::geometry::point::Point;
use crate::grammar::action::Op;
use crate::grammar::table::Table;
use crate::text::color;
use crate::turtle::plain::{Pen, PlainPose};
use std::{collections::VecDeque, fmt, sync::Arc};

/// The symbols to visit each time that more marks are needed.
const STRIDE: u64 = 256;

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

/// A solid disc.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Dot {
    /// Its centre, in steps.
    pub centre: Point,
    /// Its radius, in steps.
    pub radius: f64,
    /// Red, green and blue.
    pub color: [u8; 3],
}

/// A polygon, filled by the non-zero winding rule.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fill {
    /// Three or more points, in steps. The last is joined to the first.
    pub corners: Vec<Point>,
    /// Red, green and blue.
    pub color: [u8; 3],
}

/// One thing that the turtle draws.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Mark {
    /// A line.
    Line(Line),
    /// A dot.
    Dot(Dot),
    /// A fill. It comes before the lines of its own outline, which lie over it.
    Fill(Fill),
}

/// The iterator of [`Drawing::marks`](crate::Drawing::marks). It ends after an error.
///
/// ```
/// use frac_runtime::{Action, Gram, Mark, Point};
///
/// let flag = Gram::new("F { f + f + f } D").with_angle(120.0).action("D", Action::Dot(0.5));
/// let marks: Vec<Mark> = flag.draw(0).marks()?.collect::<Result<_, _>>()?;
/// let [Mark::Line(pole), Mark::Fill(cloth), Mark::Dot(knob)] = &marks[..] else { panic!() };
/// assert_eq!((pole.to, cloth.corners[1]), (Point::new(1.0, 0.0), Point::new(2.0, 0.0)));
/// assert_eq!(knob.radius, 0.5);
/// # Ok::<(), frac_runtime::Error>(())
/// ```
pub struct Marks {
    /// It is `None` once it has ended.
    walk: Option<Walk>,
    table: Arc<Table>,
    tracer: Tracer,
    stored: Vec<StoredMark>,
    ready: VecDeque<Result<Mark>>,
    /// The length of the path so far, and in all, which the gradient needs.
    length_so_far: f64,
    length: f64,
}

impl Marks {
    pub(super) fn new(plan: &Plan, length: f64) -> Self {
        Self {
            walk: Some(Walk::new(plan)),
            table: plan.table.clone(),
            tracer: Tracer::new(PlainPose::start(&plan.table), u64::MAX),
            stored: Vec::new(),
            ready: VecDeque::new(),
            length_so_far: 0.0,
            length,
        }
    }

    /// Gives each stored mark its final colour.
    fn take_stored(&mut self) {
        for mark in self.stored.drain(..) {
            self.length_so_far += mark.length();
            let middle = (self.length_so_far - mark.length() / 2.0) / self.length;
            let shade = || self.table.appearance.gradient.color_at(middle);
            let rgb = |pen: Pen| color::channels(pen.color.fixed().unwrap_or_else(shade));
            self.ready.push_back(Ok(match mark {
                StoredMark::Line { from, to, pen, .. } => {
                    Mark::Line(Line { from, to, color: rgb(pen), width: pen.width.pixels.into() })
                }
                StoredMark::Dot { centre, radius, pen } => {
                    Mark::Dot(Dot { centre, radius, color: rgb(pen) })
                }
                StoredMark::Fill { corners, pen } => Mark::Fill(Fill { corners, color: rgb(pen) }),
            }));
        }
    }
}

impl Iterator for Marks {
    type Item = Result<Mark>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() {
            let mut draw =
                |op: &Op| self.tracer.apply(op, &self.table.appearance, &mut self.stored);
            let has_more = self.walk.as_mut()?.advance(STRIDE, &mut draw);
            self.take_stored();
            if !matches!(has_more, Ok(true)) {
                self.walk = None;
                self.ready.extend(has_more.and_then(|_| self.tracer.finish()).err().map(Err));
            }
        }
        self.ready.pop_front()
    }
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
pub struct Lines(pub(super) Marks);

impl Iterator for Lines {
    type Item = Result<Line>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.find_map(|mark| match mark {
            Ok(Mark::Line(line)) => Some(Ok(line)),
            Ok(Mark::Dot(_) | Mark::Fill(_)) => None,
            Err(error) => Some(Err(error)),
        })
    }
}

impl fmt::Debug for Marks {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Marks").finish_non_exhaustive()
    }
}

impl fmt::Debug for Lines {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lines").finish_non_exhaustive()
    }
}
