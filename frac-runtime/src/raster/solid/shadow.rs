//! Cast shadows, from a picture of the figure's depths as the sun sees them.
//!
//! This is Williams's shadow map (1978). A point is held against all the samples in a few cells
//! around it, which makes the edge soft (Reeves, Salesin and Cook, 1987). Each cell has four
//! samples, so a shadow moves smoothly from frame to frame.

use crate::camera::light::greatest as at_least;
use crate::geometry::{Basis, Bounds, Point3, Similarity, Transform3, Vector};

/// The cells that span the canvas's longer side, and the least size of one, in pixels.
const CELLS_ACROSS: f64 = 420.0;
const LEAST_CELL: f64 = 1.0;
/// The most cells on a side of the map. Past this, they are made larger.
const MOST_CELLS: f64 = 900.0;
/// The bare cells around the map, which hold all of a shadow's soft edge.
const BORDER: f64 = 5.0;
/// A surface that is steeper than this to the sun is taken to be this steep.
const STEEPEST: f64 = 4.0;
/// Between so many canvases behind what casts it, a shadow fades to this share of itself. Only a close-up has such
/// distances, and it would otherwise often lie wholly in the dark.
const FAR: [f32; 2] = [1.5, 9.0];
const FAR_SHADE: f32 = 0.2;

/// The depths of a cell's four samples, in cells.
pub type Cell = [f32; 4];
pub const BARE: Cell = [f32::MAX; 4];

/// Where a shadow map lies.
pub struct SunView {
    /// From the canvas's pixels to the map's cells.
    pub map: Transform3,
    pub size: (u32, u32),
    /// The canvases in one cell, or 0 if its shadows do not fade.
    pub fading: f32,
}

impl SunView {
    /// Takes in a sphere around the figure, or if that is too large, only the points that are `seen`. The canvas's side and
    /// its pixel are as large as they would be among those.
    pub fn new(
        to_sun: Point3,
        (canvas_side, pixel): (f64, f64),
        (centre, radius): (Point3, f64),
        seen: impl Iterator<Item = Point3>,
    ) -> Self {
        let ahead = to_sun * -1.0;
        let across = ahead.perpendicular();
        let down = ahead.cross(across);
        let turned =
            |point: Point3| Point3::new(point.dot(across), point.dot(down), point.dot(ahead));
        let finest = (canvas_side / CELLS_ACROSS).max(LEAST_CELL * pixel);
        let mut area = Bounds::square(turned(centre).flat(), radius);
        let mut middle = turned(centre).z;
        if 2.0 * radius > finest * MOST_CELLS {
            let in_reach = |point: &Point3| area.meets(&Bounds::square(point.flat(), 0.0));
            let [min, max] =
                Point3::extremes(seen.map(turned).filter(in_reach)).unwrap_or_default();
            area = Bounds { min: min.flat(), max: max.flat() }.grown(canvas_side / 50.0);
            middle = (min.z + max.z) / 2.0;
        }
        let per_pixel = finest.max(area.width().max(area.height()) / MOST_CELLS).recip();
        let axes = Basis { heading: Point3::EAST, left: Point3::NORTH, up: Point3::UP };
        let origin = Point3::new(area.min.x, area.min.y, middle) * -per_pixel
            + Point3::new(BORDER, BORDER, 0.0);
        let side = |pixels: f64| (pixels * per_pixel + 2.0 * BORDER + 1.0) as u32;
        Self {
            map: Transform3 { origin, axes: axes.map(|axis| turned(axis) * per_pixel) },
            size: (side(area.width()).max(1), side(area.height()).max(1)),
            fading: (canvas_side * per_pixel).recip() as f32,
        }
    }
}

pub struct ShadowMap {
    view: SunView,
    pixels_per_cell: f64,
    cells: Vec<Cell>,
    /// The least depth in the four by four cells that start at each.
    nearest: Vec<f32>,
}

impl ShadowMap {
    pub fn new(view: SunView, cells: Vec<Cell>) -> Self {
        let mut nearest =
            Vec::from_iter(cells.iter().map(|cell| cell.iter().copied().fold(f32::MAX, at_most)));
        let width = view.size.0 as usize;
        for step in [1, 2, width, 2 * width] {
            for index in 0..nearest.len().saturating_sub(step) {
                nearest[index] = at_most(nearest[index], nearest[index + step]);
            }
        }
        Self { pixels_per_cell: view.map.scale().recip(), view, cells, nearest }
    }

    /// The share of the sun at a point of a surface with this unit normal. Nothing shades it that is within
    /// `slack` cells of its tangent plane, so a surface does not shade itself.
    #[inline]
    pub fn exposure(&self, point: Point3, normal: Point3, slack: f64) -> f32 {
        let normal = self.view.map.axes.apply(normal) * self.pixels_per_cell;
        let at = self.view.map.apply(point) + normal * slack;
        let (width, height) = self.view.size;
        let [left, top] = [at.x - 1.5, at.y - 1.5];
        if !(left >= 0.0 && top >= 0.0 && left + 4.0 < width.into() && top + 4.0 < height.into()) {
            return 1.0;
        }
        let per_facing = (-normal.z).max(STEEPEST.recip()).recip();
        let slopes = [normal.x, normal.y].map(|part| (part * per_facing) as f32);
        // A sample may be half a cell from the middle of its own.
        let plane = (at.z - slack) as f32 - 0.5 * (slopes[0].abs() + slopes[1].abs());
        let [column, row] = [left, top].map(|at| at as i32);
        let farthest = plane + 2.0 * (slopes[0].abs() + slopes[1].abs());
        let nearest = self.nearest[row as usize * width as usize + column as usize];
        if nearest >= farthest {
            return 1.0;
        }
        let [across, down] = [(left - f64::from(column)) as f32, (top - f64::from(row)) as f32];
        let weights = |part: f32| [1.0 - part, 1.0, 1.0, part];
        let mut shade = [0.0_f32; 4];
        let mut plane_in_row = plane - slopes[0] * (1.0 + across) - slopes[1] * (1.0 + down);
        for (y, row_weight) in (row as usize..).zip(weights(down)) {
            let cells = &self.cells[y * width as usize + column as usize..][..4];
            let mut plane = plane_in_row;
            for (cell, weight) in cells.iter().zip(weights(across)) {
                for sample in 0..4 {
                    let behind = at_least(plane - cell[sample], 0.0);
                    shade[sample] += weight * row_weight * at_most(behind, 1.0);
                }
                plane += slopes[0];
            }
            plane_in_row += slopes[1];
        }
        let shade = at_most(((shade[0] + shade[1]) + (shade[2] + shade[3])) / 36.0, 1.0);
        let far =
            (((plane - nearest) * self.view.fading - FAR[0]) / (FAR[1] - FAR[0])).clamp(0.0, 1.0);
        1.0 - shade * (1.0 - (1.0 - FAR_SHADE) * far)
    }
}

/// This is one instruction, which `f32::min` is not.
#[inline(always)]
fn at_most(value: f32, most: f32) -> f32 {
    if value < most { value } else { most }
}
