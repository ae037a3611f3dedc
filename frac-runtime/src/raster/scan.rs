//! Cuts a polygon into spans along rows of samples, by the non-zero winding rule.

use crate::geometry::Vector;
use crate::geometry::bounds::{greatest, least};
use std::ops::Range;

/// A surface whose samples lie in rows.
pub trait Rows {
    /// Those that lie between two values of y.
    fn rows(&self, top: f64, bottom: f64) -> Range<usize>;

    fn y_of(&self, row: usize) -> f64;
}

/// Where an edge crosses a row.
#[derive(Clone, Copy)]
pub struct Crossing<P> {
    pub at: P,
    /// The corner that the edge starts at, and how far along the edge this is.
    corner: u32,
    share: f32,
}

impl<P> Crossing<P> {
    /// The value here of something that has one at each corner.
    #[inline]
    pub fn value<V: Vector>(&self, at_corners: &[V]) -> V {
        let [from, to] = [0, 1]
            .map(|next| *at_corners.get(self.corner as usize + next).unwrap_or(&at_corners[0]));
        from + (to - from) * f64::from(self.share)
    }
}

/// Its buffers serve one polygon after another.
pub struct Scan<P> {
    /// For each row, where the outline goes down across it.
    down: Vec<Crossing<P>>,
    /// Each crossing with its row, and 1 if it goes down or −1 if it goes up.
    all: Vec<(usize, i32, Crossing<P>)>,
}

impl<P> Default for Scan<P> {
    fn default() -> Self {
        Self { down: Vec::new(), all: Vec::new() }
    }
}

/// Gives the crossings of the edges that go down, or else of those that go up.
#[inline(always)]
fn cross<P: Vector, S: Rows>(
    surface: &mut S,
    corners: &[P],
    goes_down: bool,
    mut take: impl FnMut(&mut S, usize, Crossing<P>),
) {
    for (corner, &from) in corners.iter().enumerate() {
        let to = *corners.get(corner + 1).unwrap_or(&corners[0]);
        let (top, bottom) = if goes_down { (from, to) } else { (to, from) };
        let (start, end) = (top.flat().y, bottom.flat().y);
        if start < end {
            let per_height = (end - start).recip();
            for row in surface.rows(start, end) {
                let down = least(greatest((surface.y_of(row) - start) * per_height, 0.0), 1.0);
                let share = if goes_down { down } else { 1.0 - down } as f32;
                take(
                    surface,
                    row,
                    Crossing { at: top + (bottom - top) * down, corner: corner as u32, share },
                );
            }
        }
    }
}

impl<P: Vector> Scan<P> {
    /// Gives `span` the row, the left end and the right end of each span.
    #[inline(always)]
    pub fn fill<S: Rows>(
        &mut self,
        surface: &mut S,
        corners: &[P],
        mut span: impl FnMut(&mut S, usize, Crossing<P>, Crossing<P>),
    ) {
        let extend = |(top, bottom), corner: &P| {
            (least(corner.flat().y, top), greatest(corner.flat().y, bottom))
        };
        let (top, bottom) = corners.iter().fold((f64::INFINITY, f64::NEG_INFINITY), extend);
        let (rows, Self { down, all }) = (surface.rows(top, bottom), self);
        if rows.is_empty() {
            return;
        }
        down.resize(down.len().max(rows.len()), Crossing { at: P::ZERO, corner: 0, share: 0.0 });
        let mut count = 0;
        cross(surface, corners, true, |_, row, own| {
            (down[row - rows.start], count) = (own, count + 1)
        });
        // Most polygons cross each row once on the way down and once on the way up, so nothing need be sorted.
        if count == rows.len() {
            return cross(surface, corners, false, |surface, row, up| {
                let down = down[row - rows.start];
                let (left, right) =
                    if down.at.flat().x < up.at.flat().x { (down, up) } else { (up, down) };
                span(surface, row, left, right);
            });
        }
        all.clear();
        for winding in [1, -1] {
            cross(surface, corners, winding > 0, |_, row, own| all.push((row, winding, own)));
        }
        all.sort_unstable_by(|a, b| {
            a.0.cmp(&b.0).then(a.2.at.flat().x.total_cmp(&b.2.at.flat().x))
        });
        for crossings in all.chunk_by(|a, b| a.0 == b.0) {
            let mut winding = 0;
            for pair in crossings.windows(2) {
                winding += pair[0].1;
                if winding != 0 {
                    span(surface, pair[0].0, pair[0].2, pair[1].2);
                }
            }
        }
    }
}
