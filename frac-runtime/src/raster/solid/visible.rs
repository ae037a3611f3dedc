//! Finds which mark each sample of a picture sees.

use super::facet::Facet;
use super::marks::END_BALL;
use super::polygon::Normals;
use super::tile::{Layering, Purpose, Tile};
use crate::Result;
use crate::geometry::perspective::Perspective;
use crate::geometry::{Bounds, Point3, Vector};
use crate::marks::mark::Mark;
use crate::support::{memory, stop};
use crate::text::color::Rgb;

/// Marks that are painted in order are put this many pixels apart, and later fills in one plane this far forward in all.
const APART: f64 = 1e6;
const FORWARD: f64 = 0.25;

/// A line, a dot or a fill on the canvas, with its depths.
pub struct Projected {
    pub mark: Mark<Point3>,
    /// Those of a line's ends.
    pub radii: [f64; 2],
    pub color: Rgb,
}

/// For each half of a pixel each way, row by row, one more than the index of the mark that is seen there, or else 0.
/// That is the nearest through the `lens`, or if there is none, the last.
pub fn seen(
    marks: &[Projected],
    (width, height): (usize, usize),
    lens: Option<Perspective>,
) -> Result<Vec<u32>> {
    let (mut tile, mut crossings, mut cells) = (
        Tile::new(Purpose::Colors, lens.unwrap_or(Perspective::NONE)),
        Vec::new(),
        memory::filled(0, 4 * width * height)?,
    );
    tile.place(0..width, 0..height);
    for (index, Projected { mark, radii, .. }) in marks.iter().enumerate().rev() {
        stop::check_at(index)?;
        let (number, share) = (index as u32 + 1, index as f64 / marks.len() as f64);
        let forward = if matches!(mark, Mark::Fill(_)) { FORWARD * share } else { 0.0 };
        let depth = |z: f64| if lens.is_none() { -APART * f64::from(number) } else { z - forward };
        let facet = Facet::of_speck(number);
        match mark.mapped(|point| Point3 { z: depth(point.z), ..point }, || 1.0) {
            Mark::Line { from, to } => {
                let (radius, bounds) =
                    (radii[0].max(radii[1]), Bounds::around([from.flat(), to.flat()]));
                if !tile.hides(&bounds.grown(radius), from.z.min(to.z) - radius) {
                    tile.stem(
                        [from, to],
                        [radii[0], radii[1] * END_BALL],
                        Layering::NONE,
                        |_, _| facet,
                    );
                }
            }
            Mark::Dot { centre, radius } => tile.ball(centre, radius, Layering::NONE, |_| facet),
            Mark::Fill(corners) => {
                tile.polygon(&corners, Normals::Flat(Point3::UP), number, None, &mut crossings)
            }
            Mark::Limb(_) | Mark::Surface(_) => {}
        }
    }
    // The four samples of a pixel lie one in each of its quarters.
    tile.drain(|samples, _, x, y| {
        for sample in (0..4).filter(|&sample| samples.depths[sample].is_finite()) {
            cells[(2 * y + sample / 2) * 2 * width + 2 * x + sample % 2] =
                samples.facets[sample].color;
        }
    });
    Ok(cells)
}
