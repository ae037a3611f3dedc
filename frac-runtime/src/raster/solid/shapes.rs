//! Paints stems and polygons on a tile, with their depth and their light.

use super::tile::{LitColor, Tile};
use crate::camera::light::{brightness, polygon_brightness};
use crate::geometry::bounds::{Bounds, greatest, least};
use crate::geometry::{Point, Point3, Vector};
use crate::text::color::Rgb;

/// Where a polygon's edge crosses a row of samples.
#[derive(Clone, Copy)]
pub struct Crossing {
    row: usize,
    x: f64,
    depth: f64,
    /// 1 if the edge goes down, and -1 if it goes up.
    winding: i32,
}

impl Tile {
    /// Paints all that is within `radius` of a segment. `color` is given a fraction of its length.
    ///
    /// The plane through a sample that is parallel to the segment and to the line of sight cuts the
    /// stem in a strip with round ends. The sample sees the front of that strip.
    #[inline]
    pub fn stem(&mut self, from: Point3, to: Point3, radius: f64, color: impl Fn(f64) -> Rgb) {
        let along = to - from;
        // A stem that points at the eye is given a length that is too small to see.
        let length = along.flat().length().max(1e-6);
        let ahead = if length > 1e-6 { along.flat() * length.recip() } else { Point::EAST };
        let sinking = along.z / (length * length + along.z * along.z).sqrt();
        let per_length = length.recip();
        let per_radius = radius.recip();
        let bounds = Bounds::around([from.flat(), to.flat()]).grown(radius);
        let nearest = from.z.min(to.z) - radius;
        let is_steep = ahead.y.abs() > 1e-6;
        let slope = ahead.x / ahead.y;
        let half_span = radius / ahead.y.abs();

        for row in self.sample_rows(bounds.min.y, bounds.max.y) {
            let down = Self::y_of(row) - from.y;
            let middle = from.x + down * slope;
            let [left, right] = match is_steep {
                true => [
                    greatest(middle - half_span, bounds.min.x),
                    least(middle + half_span, bounds.max.x),
                ],
                false => [bounds.min.x, bounds.max.x],
            };
            self.span(row, left, right, |x, so_far| {
                let offset = Point::new(x - from.x, down);
                let aside = ahead.cross(offset);
                let strip = radius * radius - aside * aside;
                if so_far <= nearest || strip <= 0.0 {
                    return None;
                }
                let forward = ahead.dot(offset);
                let touched = least(greatest(forward - strip.sqrt() * sinking, 0.0), length);
                let beyond = forward - touched;
                let height = (strip - beyond * beyond).sqrt();
                let share = touched * per_length;
                // The depth is not a number where the sample misses the round end.
                let depth = from.z + share * along.z - height;
                (depth < so_far).then(|| {
                    let Point { x, y } = Point::new(beyond, aside).times(ahead);
                    (
                        depth,
                        LitColor::new(
                            color(share),
                            brightness(Point3::new(x, y, -height) * per_radius),
                        ),
                    )
                })
            });
        }
    }

    /// Fills by the non-zero winding rule. The depth runs evenly from edge to edge along each row,
    /// so the corners need not lie in one plane. `crossings` is a buffer.
    pub fn polygon(&mut self, corners: &[Point3], color: Rgb, crossings: &mut Vec<Crossing>) {
        let color = LitColor::new(color, polygon_brightness(corners));
        crossings.clear();
        for (&a, &b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            let (a, b, winding) = if a.y <= b.y { (a, b, 1) } else { (b, a, -1) };
            let slope = (b - a) * (b.y - a.y).recip();
            crossings.extend(self.sample_rows(a.y, b.y).map(|row| {
                let point = a + slope * (Self::y_of(row) - a.y);
                Crossing { row, x: point.x, depth: point.z, winding }
            }));
        }
        // Each edge's rows are in order already, which a stable sort makes use of.
        crossings.sort_by_key(|crossing| crossing.row);
        for row in crossings.chunk_by_mut(|a, b| a.row == b.row) {
            row.sort_unstable_by(|a, b| a.x.total_cmp(&b.x));
            let mut winding = 0;
            for pair in row.windows(2) {
                let [left, right] = [pair[0], pair[1]];
                winding += left.winding;
                if winding != 0 {
                    let slope = (right.depth - left.depth) / (right.x - left.x);
                    self.span(left.row, left.x, right.x, |x, so_far| {
                        let depth = left.depth + slope * (x - left.x);
                        (depth < so_far).then_some((depth, color))
                    });
                }
            }
        }
    }
}
