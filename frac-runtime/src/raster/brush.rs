//! Paints lines, discs and polygons, as horizontal spans of samples.

use super::ink::Ink;
use super::scan::{Rows, Scan};
use super::surface::{Layering, Surface, nearest};
use crate::geometry::bounds::{greatest, least};
use crate::geometry::{Bounds, Point};
use crate::marks::flattening::Flattening;
use crate::marks::form::limb::Cone;
use crate::marks::mark::Mark;

/// The least radius of a pen, in samples. A thinner one could pass between samples and leave gaps.
pub const THINNEST: f64 = 0.72;

/// A line shorter than this many samples is drawn as one touch of the pen.
const SHORT: f64 = 1.0;

/// Before a line that spans fewer rows than this is painted, it is asked whether it would show.
const TWIG: f64 = 24.0;

/// A curve is followed to within this many samples.
const CURVE_TOLERANCE: f64 = 0.3;

/// A pen with a larger radius than this, in samples, is too large to keep as a tip.
const LARGEST_TIP: f64 = 1024.0;

/// The pen's tip: a disc centred on a corner between samples.
#[derive(Default)]
pub struct PenTip {
    radius: f64,
    /// Half the width of each row, from top to bottom.
    rows: Vec<usize>,
}

impl PenTip {
    fn resize(&mut self, radius: f64) {
        let reach = (radius + 0.5) as i32;
        let half = |row: i32| (half_chord(radius, f64::from(row) + 0.5) + 0.5) as usize;
        self.radius = radius;
        self.rows.clear();
        self.rows.extend((-reach..reach).map(half));
    }
}

/// Half the length of a circle's chord that is `offset` from its centre, or 0 if that misses the
/// circle.
#[inline]
fn half_chord(radius: f64, offset: f64) -> f64 {
    let square = radius * radius - offset * offset;
    if square > 0.0 { square.sqrt() } else { 0.0 }
}

/// A surface, and a pen to draw on it. Lengths are in samples.
pub struct Brush<'a> {
    pub surface: &'a mut Surface,
    tip: PenTip,
    scan: Scan<Point>,
    /// The place and the ink of the last touch, unless something has been painted since. Tiny lines
    /// come in long runs that all land on one spot, and only the first need be painted.
    last: Option<(i64, i64, Ink)>,
}

impl<'a> Brush<'a> {
    pub fn new(surface: &'a mut Surface) -> Self {
        Self { surface, tip: PenTip::default(), scan: Scan::default(), last: None }
    }

    /// The surface, for work on it that is not the brush's.
    pub fn surface_to_change(&mut self) -> &mut Surface {
        self.last = None;
        self.surface
    }

    /// `pen` is the radius of a stroke's pen.
    #[inline(always)]
    pub fn paint(&mut self, mark: &Mark, pen: f64, ink: Ink) {
        match *mark {
            Mark::Line { from, to } => self.line(from, to, pen, ink),
            Mark::Dot { centre, radius } => self.disc(centre, radius, ink),
            Mark::Fill(ref corners) => self.polygon(corners, ink),
            Mark::Limb(ref limb) => {
                limb.cones(limb.widths(2.0 * pen), &self.flattening(), |cone| self.cone(cone, ink));
            }
            Mark::Surface(ref surface) => {
                surface.outlines(&self.flattening(), |corners| self.polygon(corners, ink));
            }
        }
    }

    fn flattening(&self) -> Flattening {
        Flattening { area: self.surface.area, ..Flattening::everywhere(CURVE_TOLERANCE) }
    }

    /// A line with round ends, whose width changes evenly.
    fn cone(&mut self, Cone { ends: [a, b], widths, .. }: Cone, ink: Ink) {
        let [first, last] = widths.map(|width| greatest(width / 2.0, THINNEST));
        let length = (b - a).length();
        if first == last {
            return self.line(a, b, first, ink);
        }
        if length <= (first - last).abs() {
            return self.disc(if first > last { a } else { b }, first.max(last), ink);
        }
        self.last = None;
        let surface = &mut *self.surface;
        let bounds = Bounds::around([a, b]).grown(first.max(last));
        if !bounds.meets(&surface.area) {
            return;
        }
        // Each row is inked between the outermost of what the two discs and their tangents give.
        let lean = (first - last) / length;
        let tangents = [-1.0, 1.0].map(|side| {
            let outward =
                Point::new(lean, side * (1.0 - lean * lean).sqrt()).times((b - a) * length.recip());
            let [from, to] = [a + outward * first, b + outward * last];
            (from, to.y, (to.x - from.x) / (to.y - from.y))
        });
        for row in surface.rows(bounds.min.y, bounds.max.y) {
            let y = surface.y_of(row);
            let [mut left, mut right] = [f64::INFINITY, f64::NEG_INFINITY];
            for (centre, radius) in [(a, first), (b, last)] {
                if (y - centre.y).abs() < radius {
                    let half = half_chord(radius, y - centre.y);
                    [left, right] =
                        [least(left, centre.x - half), greatest(right, centre.x + half)];
                }
            }
            for (from, end, slope) in tangents {
                if (y < from.y) != (y < end) {
                    let x = from.x + (y - from.y) * slope;
                    [left, right] = [least(left, x), greatest(right, x)];
                }
            }
            if left < right {
                surface.span(row, surface.columns(left, right), ink);
            }
        }
    }

    /// Touches the pen down once.
    #[inline]
    pub fn touch(&mut self, at: Point, radius: f64, ink: Ink) {
        if self.tip.radius != radius {
            if radius > LARGEST_TIP {
                return self.capsule(at, at, radius, ink);
            }
            self.tip.resize(radius);
            self.last = None;
        }
        let spot = (nearest(at.x), nearest(at.y), ink);
        if Some(spot) != self.last {
            self.last = Some(spot);
            self.press(spot.0 - self.surface.left, spot.1 - self.surface.top, ink);
        }
    }

    /// Paints the tip, centred on a corner between this surface's samples.
    fn press(&mut self, x: i64, y: i64, ink: Ink) {
        let surface = &mut *self.surface;
        let width = surface.width as i64;
        let height = surface.height as i64;
        let reach = self.tip.rows.len() as i64 / 2;
        for row in (y - reach).max(0)..(y + reach).min(height) {
            let half = self.tip.rows[(row - y + reach) as usize] as i64;
            let column = |x: i64| x.clamp(0, width) as usize;
            surface.span(row as usize, column(x - half)..column(x + half), ink);
        }
    }

    /// A line with round ends, which make round joins too.
    #[inline]
    pub fn line(&mut self, a: Point, b: Point, radius: f64, ink: Ink) {
        if (b - a).dot(b - a) < SHORT * SHORT {
            self.touch(a.toward(b, 0.5), radius, ink);
        } else {
            self.capsule(a, b, radius, ink);
        }
    }

    pub fn disc(&mut self, centre: Point, radius: f64, ink: Ink) {
        self.capsule(centre, centre, radius.max(THINNEST), ink);
    }

    /// Paints all that is within `radius` of the segment from `a` to `b`.
    fn capsule(&mut self, a: Point, b: Point, radius: f64, ink: Ink) {
        self.last = None;
        let surface = &mut *self.surface;
        let bounds = Bounds::around([a, b]).grown(radius);
        // In a crown, most twigs lie where there is ink already.
        let may_be_hidden = surface.layering != Layering::Over && bounds.height() < TWIG;
        if !bounds.meets(&surface.area) || may_be_hidden && surface.is_full(&bounds) {
            return;
        }
        let (a, b) = if a.y <= b.y { (a, b) } else { (b, a) };
        let along = b - a;
        let length = (b - a).length();
        let slope = along.x / along.y;
        let left = if length > 0.0 {
            Point::new(-along.y, along.x) * (radius / length)
        } else {
            Point::ZERO
        };
        // Going down, each side is an arc about `a`, then straight, then an arc about `b`. `offset`
        // leads from the segment to the straight part, and `sign` is -1 for the left side and 1 for
        // the right.
        let side = |y: f64, offset: Point, sign: f64| {
            if y <= a.y + offset.y {
                a.x + sign * half_chord(radius, y - a.y)
            } else if y >= b.y + offset.y {
                b.x + sign * half_chord(radius, y - b.y)
            } else {
                a.x + offset.x + (y - a.y - offset.y) * slope
            }
        };
        for row in surface.rows(a.y - radius, b.y + radius) {
            let y = surface.y_of(row);
            surface.span(row, surface.columns(side(y, left, -1.0), side(y, left * -1.0, 1.0)), ink);
        }
    }

    /// Fills by the non-zero winding rule.
    pub fn polygon(&mut self, corners: &[Point], ink: Ink) {
        self.last = None;
        self.scan.fill(self.surface, corners, |surface, row, left, right| {
            surface.span(row, surface.columns(left.at.x, right.at.x), ink);
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::derive::chance::PathId;
    use crate::geometry::hull::nearest_on;

    use crate::support::maths;

    /// Points on and around the surface that `check` paints on.
    fn points(seed: u64) -> impl Iterator<Item = Point> {
        let id = PathId::root(seed as i32);
        let coordinate = move |index| id.child(index).fraction() * 190.0 - 30.0;
        (0..).map(move |index| Point::new(coordinate(2 * index), coordinate(2 * index + 1) / 2.0))
    }

    /// Tests every sample by itself. `is_inside` gives `None` for one that is too near the edge to
    /// call.
    fn check(paint: impl Fn(&mut Brush), is_inside: impl Fn(Point) -> Option<bool>) {
        for layering in [Layering::Plain, Layering::Over, Layering::Under] {
            let mut surface = Surface::default();
            surface.reset(-3, 5, 140, 60, layering).unwrap();
            paint(&mut Brush::new(&mut surface));
            for (x, y) in (0..60).flat_map(|y| (0..140).map(move |x| (x, y))) {
                let sample = Point::new(x as f64 - 2.5, y as f64 + 5.5);
                let is_inked = surface.bits[y * surface.stride + x / 64] >> (x % 64) & 1 == 1;
                assert!(is_inside(sample).is_none_or(|inside| inside == is_inked), "{sample:?}");
                assert!(!is_inked || layering == Layering::Plain || surface.inks[y * 140 + x] == 7);
            }
        }
    }

    fn within(distance: f64, radius: f64) -> Option<bool> {
        ((distance - radius).abs() > 1e-6).then_some(distance < radius)
    }

    #[test]
    fn lines_discs_and_touches_ink_what_is_within_their_radius() {
        for seed in 0..60 {
            let [a, b] = [0, 1].map(|index| points(seed).nth(index).unwrap());
            let radius = THINNEST + (seed * seed) as f64 / 90.0;
            let to_segment = |sample: Point| (sample - nearest_on(a, b, sample)).length();
            check(|brush| brush.line(a, b, radius, 7), |sample| within(to_segment(sample), radius));
            check(|brush| brush.disc(a, radius, 7), |sample| within((sample - a).length(), radius));
            let corner = Point::new(a.x.round(), a.y.round());
            check(
                |brush| brush.touch(a, radius, 7),
                |sample| within((sample - corner).length(), radius),
            );
        }
    }

    #[test]
    fn a_cone_inks_what_its_discs_do() {
        for seed in 0..20 {
            let [a, b] = [0, 1].map(|index| points(seed).nth(index).unwrap());
            let widths = [2.0 + 4.0 * seed as f64, 30.0];
            let inside = |sample: Point| {
                let outside = |step| {
                    let share = f64::from(step) / 200.0;
                    (sample - a.toward(b, share)).length()
                        - (widths[0] + (widths[1] - widths[0]) * share) / 2.0
                };
                let nearest = (0..=200).map(outside).fold(f64::INFINITY, f64::min);
                (nearest.abs() > 0.1).then_some(nearest < 0.0)
            };
            check(|brush| brush.cone(Cone { ends: [a, b], widths, shares: [0.0, 1.0] }, 7), inside);
        }
    }

    #[test]
    fn a_polygon_inks_what_it_winds_round() {
        for seed in 0..60 {
            let corners = Vec::from_iter(points(seed).take(3 + seed as usize % 6));
            let is_wound_round = |sample: Point| {
                let edges = corners.iter().zip(corners.iter().cycle().skip(1));
                let swept = edges.map(|(&a, &b)| {
                    maths::bearing((a - sample).dot(b - sample), (a - sample).cross(b - sample))
                });
                Some(swept.sum::<f64>().abs() > 180.0)
            };
            check(|brush| brush.polygon(&corners, 7), is_wound_round);
        }
    }
}
