//! Finds the colour that each sample of a picture sees, where each mark has one flat colour.

use super::facet::Facet;
use super::marks::END_BALL;
use super::polygon::Normals;
use super::tile::{Layering, Purpose, Tile};
use super::tiling::TILE_ROWS;
use crate::Result;
use crate::camera::stage::Stage;
use crate::geometry::perspective::Perspective;
use crate::geometry::{Point, Point3, Vector};
use crate::marks::mark::Mark;
use crate::raster::scan::Scan;
use crate::support::budget::Budget;
use crate::support::{stop, threads};
use crate::text::color::{self, Rgb};

/// Marks that are painted in order are put this many pixels apart, and later fills in one plane this far forward in all.
const APART: f64 = 1e6;
const FORWARD: f64 = 0.25;

/// A line, a dot or a fill on the canvas, with its depths.
pub struct Projected {
    pub mark: Mark<Point3>,
    /// Those of a line's ends.
    pub radii: [f64; 2],
    pub color: Rgb,
    /// Its colour before it was lit.
    pub unlit: Rgb,
    /// The number of the [layer](crate::camera::project::layer) that it is written in.
    pub layer: u32,
}

/// The colour in each half of a pixel each way, row by row. With a stage, and the pixels here in one of that, the
/// nearest mark is on top, and the ground hides what is under it. Without, the last mark is on top.
pub fn seen(
    marks: &[Projected],
    (width, height): (usize, usize),
    stage: Option<(&Stage, f64)>,
    budget: &Budget,
) -> Result<Vec<Rgb>> {
    let lens = stage.map_or(Perspective::NONE, |(stage, scale)| stage.lens.scaled(scale));
    let band = |index: usize| {
        let rows = index * TILE_ROWS..height.min((index + 1) * TILE_ROWS);
        let (mut tile, mut cells) =
            (Tile::new(Purpose::Colors, lens), vec![color::CLEAR; 4 * width * rows.len()]);
        tile.place(0..width, rows.clone());
        paint(&mut tile, marks, stage.is_some())?;
        tile.drain(|samples, fragments, x, y| {
            let pixel = Point::new(x as f64 + 0.5, y as f64 + 0.5);
            let farthest = stage.map_or(f64::INFINITY, |(stage, scale)| {
                scale * stage.hides_from(pixel * scale.recip())
            });
            for (sample, (depth, facet)) in
                samples.depths.into_iter().zip(samples.facets).enumerate()
            {
                let back = if depth < farthest { facet.color } else { color::CLEAR };
                let front = fragments
                    .get(sample)
                    .into_iter()
                    .flatten()
                    .filter(|own| own.depth < depth.min(farthest));
                // The four samples of a pixel lie one in each of its quarters.
                cells[(2 * (y - rows.start) + sample / 2) * 2 * width + 2 * x + sample % 2] =
                    front.rfold(back, |back, own| color::over(own.facet.color, back));
            }
        });
        Ok(cells)
    };
    Ok(threads::map(budget.thread_count(), height.div_ceil(TILE_ROWS), &band)?.concat())
}

fn paint(tile: &mut Tile, marks: &[Projected], is_by_depth: bool) -> Result {
    let mut scan = Scan::default();
    for (index, own @ &Projected { radii, color, .. }) in marks.iter().enumerate().rev() {
        stop::check_at(index)?;
        let radius = if own.mark.is_stroke() { radii[0].max(radii[1]) } else { 0.0 };
        let bounds = own.mark.loose_bounds().grown(radius);
        if !bounds.meets(&tile.area) {
            continue;
        }
        let forward = if matches!(own.mark, Mark::Fill(_)) {
            FORWARD * index as f64 / marks.len() as f64
        } else {
            0.0
        };
        let depth = |z: f64| if is_by_depth { z - forward } else { -APART * index as f64 };
        (tile.fragments.body, tile.fragments.stem) = if is_by_depth {
            (Some(own.unlit), index as u32)
        } else {
            (Some(own.layer), own.layer)
        };
        let facet = |normal| Facet::round(color, normal);
        match own.mark.mapped(|point| Point3 { z: depth(point.z), ..point }, || 1.0) {
            Mark::Line { from, to } if !tile.hides(&bounds, from.z.min(to.z) - radius) => {
                tile.stem(
                    [from, to],
                    [radii[0], radii[1] * END_BALL],
                    Layering::NONE,
                    |_, normal| facet(normal),
                );
            }
            Mark::Dot { centre, radius } => tile.ball(centre, radius, Layering::NONE, facet),
            Mark::Fill(corners) => {
                tile.polygon(&corners, Normals::Flat(Point3::UP), color, None, &mut scan)
            }
            Mark::Line { .. } | Mark::Limb(_) | Mark::Surface(_) => {}
        }
    }
    Ok(())
}
