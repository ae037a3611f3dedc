//! The marks of one colour, as SVG text.

use super::UNITS;
use super::sheet::Spot;
use crate::support::maths;
use crate::text::color::Rgb;
use std::collections::BTreeMap;
use std::fmt::{self, Write};

/// Some programs refuse a longer attribute, so a longer path is cut in two.
const LONGEST_PATH: usize = 1 << 20;

/// [`UNITS`] as pixels, with no needless digit.
pub struct Pixels(pub i64);

impl fmt::Display for Pixels {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0 as f64 / UNITS as f64)
    }
}

pub struct Group {
    color: Rgb,
    /// The elements for its dots and fills, which lie under its lines.
    solids: String,
    /// Its lines, by the pen's width.
    strokes: BTreeMap<i64, Stroke>,
}

/// Path data. The last straight run is not written yet, as it may go on.
#[derive(Default)]
struct Stroke {
    finished: Vec<String>,
    data: String,
    run: Option<(Spot, Spot)>,
    /// Where what has been written ends.
    end: Option<Spot>,
}

impl Group {
    pub fn new(color: Rgb) -> Self {
        Self { color, solids: String::new(), strokes: BTreeMap::new() }
    }

    pub fn line(&mut self, from: Spot, to: Spot, width: i64) {
        let stroke = self.strokes.entry(width).or_default();
        let joined = stroke.run.filter(|&(_, end)| end == from);
        if let Some((start, _)) = joined
            && goes_straight_on(start, from, to)
        {
            stroke.run = Some((start, to));
            return;
        }
        stroke.go_to(from);
        stroke.run = Some((from, to));
    }

    pub fn arc(&mut self, [from, to]: [Spot; 2], width: i64, radius: i64, is_clockwise: bool) {
        let stroke = self.strokes.entry(width).or_default();
        stroke.go_to(from);
        let [radius, x, y] = [radius, to[0], to[1]].map(Pixels);
        let _ = write!(stroke.data, "A{radius} {radius} 0 0 {} {x} {y}", u8::from(is_clockwise));
        stroke.end = Some(to);
    }

    pub fn dot(&mut self, [x, y]: Spot, radius: i64) {
        let [x, y, radius] = [x, y, radius].map(Pixels);
        let _ = writeln!(
            self.solids,
            "<circle cx=\"{x}\" cy=\"{y}\" r=\"{radius}\" {}/>",
            solid(self.color)
        );
    }

    /// If it `has_outline`, that is its group's, one pixel wide.
    pub fn fill(&mut self, corners: &[Spot], has_outline: bool) {
        self.solids += "<path d=\"";
        for (index, &[x, y]) in corners.iter().enumerate() {
            let _ = write!(
                self.solids,
                "{}{} {}",
                if index == 0 { 'M' } else { 'L' },
                Pixels(x),
                Pixels(y)
            );
        }
        let paint =
            if has_outline { format!("fill=\"#{:06x}\"", self.color) } else { solid(self.color) };
        let _ = writeln!(self.solids, "Z\" {paint}/>");
    }

    pub fn write(self, svg: &mut String) {
        let _ = write!(svg, "<g stroke=\"#{:06x}\">\n{}", self.color, self.solids);
        for (width, mut stroke) in self.strokes {
            stroke.end_run();
            for data in stroke.finished.iter().chain([&stroke.data]) {
                let _ = writeln!(svg, "<path stroke-width=\"{}\" d=\"{data}\"/>", Pixels(width));
            }
        }
        *svg += "</g>\n";
    }
}

impl Stroke {
    fn go_to(&mut self, at: Spot) {
        self.end_run();
        if self.data.len() > LONGEST_PATH {
            self.finished.push(std::mem::take(&mut self.data));
        }
        if self.end != Some(at) || self.data.is_empty() {
            let _ = write!(self.data, "M{} {}", Pixels(at[0]), Pixels(at[1]));
        }
    }

    fn end_run(&mut self) {
        if let Some((_, [x, y])) = self.run.take() {
            self.end = Some([x, y]);
            let _ = write!(self.data, "L{} {}", Pixels(x), Pixels(y));
        }
    }
}

fn solid(color: Rgb) -> String {
    format!("fill=\"#{color:06x}\" stroke=\"none\"")
}

/// True if `middle` lies on the way from `start` to `end`, to within rounding.
pub fn goes_straight_on(start: Spot, middle: Spot, end: Spot) -> bool {
    let between = |from: Spot, to: Spot| [(to[0] - from[0]) as f64, (to[1] - from[1]) as f64];
    let a = between(start, middle);
    let b = between(middle, end);
    let (across, along) = (a[0] * b[1] - a[1] * b[0], a[0] * b[0] + a[1] * b[1]);
    // The second bound keeps a curve of tiny steps from being taken for a line.
    along >= 0.0 && across.abs() <= (1.5 * maths::hypot(a[0] + b[0], a[1] + b[1])).min(0.05 * along)
}
