//! A figure as one solid for a 3D printer.
//!
//! The marks are united in a [`field`] of samples, about three to a wall. The descent that [`fill`]s it
//! stops at what is smaller than a wall, so the cost follows the print's size and not the depth. The
//! solid is made to [`stand`], and made [sound](solidify), and then [`nets`] finds its surface. That
//! lies within about a quarter of a cell of the true one, and rounds off edges by as much.

mod field;
mod fill;
mod nets;
mod solidify;
mod stand;

use super::source::Source;
use super::{Mesh, MeshPart, Model};
use crate::camera::settings::Print;
use crate::error::fail;
use crate::geometry::orientation::Orientation;
use crate::geometry::{Basis, Point3, Similarity, Transform3, Vector};
use crate::support::maths;
use crate::support::progress::Progress;
use crate::text::count;
use crate::{Result, limits};
use field::Field;
use fill::{OVERREACH, Pens};

/// The cells in a wall, and the fewest along the print.
const CELLS_IN_WALL: f64 = 2.5;
const FEWEST_CELLS: f64 = 160.0;

/// The surface of a thin stem lies a little within the true one, so the thinnest is made this many
/// cells larger in radius.
const SHRINKAGE: f64 = 0.3;

/// A base, or a figure that lies flat, is two walls thick, or this share of the print if that is more.
const PLATE: f64 = 1.0 / 40.0;

/// The bare cells around the solid.
const BORDER: f64 = 3.0;

/// A figure is flat if one side is under this share of its longest.
const FLAT: f64 = 1e-4;

/// Where a figure lies in its field. Lengths are in cells.
struct Layout {
    map: Transform3,
    size: Point3,
    pens: Pens,
    plate: f64,
    lies_flat: bool,
}

pub fn model(source: &Source, print: Print, progress: &Progress) -> Result<Model> {
    let solid = &source.solid;
    if solid.root_node().parts.is_empty() {
        return Ok(Model::new([], false));
    }
    let cell = (print.wall / CELLS_IN_WALL).min(print.size / FEWEST_CELLS);
    let Layout { map, size, pens, plate, lies_flat } = Layout::of(source, print, cell)?;
    let samples = size.x * size.z * if lies_flat { plate + 2.0 } else { size.y };
    check_room(print, samples / limits::PRINT_SAMPLES as f64, 3.0)?;

    let mut field = Field::new(size.to_array().map(|side| side as usize))?;
    let lumps = fill::fill(&mut field, solid, map, pens)?;
    progress.advance(0.6);
    let bed = if lies_flat {
        field = field.extruded(plate.ceil() as usize)?;
        Some(1)
    } else {
        field.stand(stand::trunk(solid, map, pens)?, pens, plate)
    };
    let Some(bed) = bed else { return Ok(Model::new([], false)) };
    check_room(print, 2.0 * field.unpinch(bed)? as f64 / limits::PRINT_TRIANGLES as f64, 2.0)?;
    let pieces = field.fill_hollows()?;
    progress.advance(0.2);

    let mut model =
        Model::new([MeshPart::new("print", sized(field.surface(bed)?, print.size))], false);
    if pieces > 1 {
        let (loose, verb) =
            (count(pieces - 1, "piece"), if pieces == 2 { "touches" } else { "touch" });
        model.warnings.push(format!("{loose} of the print {verb} nothing else, and will come out loose; a thicker wall may join them"));
    }
    if let Some(radius) = lumps.filter(|radius| radius * cell > 2.0 * print.wall) {
        let across = (2.0 * radius * cell).ceil();
        model.warnings.push(format!("the figure has too many marks to follow, so groups under {across} mm across are printed as lumps"));
    }
    Ok(model)
}

/// Fails if the print needs more than its share of some room. What it needs falls as this power of the wall.
fn check_room(Print { size, wall }: Print, share: f64, power: f64) -> Result {
    if share > 1.0 {
        let factor = 1.05 * maths::power(share, power.recip());
        let (thicker, smaller) = ((wall * factor * 100.0).ceil() / 100.0, (size / factor).floor());
        fail!(
            Limit,
            "a print of {size} mm with a wall of {wall} mm has too much detail to hold; try a wall of {thicker} mm, or a size of {smaller} mm"
        );
    }
    Ok(())
}

/// The mesh with its longest side this long, standing over the origin.
fn sized(mut mesh: Mesh, longest: f64) -> Mesh {
    let [min, max] = mesh.extremes();
    let (foot, scale) = (Point3 { y: 0.0, ..(min + max) * 0.5 }, longest / (max - min).reach());
    for vertex in 0..mesh.positions.len() {
        mesh.positions[vertex] =
            ((mesh.position(vertex as u32) - foot) * scale).to_array().map(|at| at as f32);
    }
    mesh
}

impl Layout {
    /// The solid is to be at most the print's size, so that bringing it to that size thins no wall.
    fn of(source: &Source, print: Print, cell: f64) -> Result<Self> {
        let solid = &source.solid;
        let [thin, thick] = [solid.extremes(false)?, solid.extremes(true)?];
        let is_flat = |side: f64| side < FLAT * (thin[1] - thin[0]).reach();
        let sides = thin[1] - thin[0];
        let (lies_flat, axes) = match sides.to_array().map(is_flat) {
            [_, _, z] if z || source.is_flat => {
                (true, Basis { left: Point3::UP * -1.0, up: Point3::NORTH, ..Basis::UNTURNED })
            }
            [true, _, _] => (
                true,
                Basis { heading: Point3::NORTH, left: Point3::EAST * -1.0, ..Basis::UNTURNED },
            ),
            [_, y, _] => (y, Basis::UNTURNED),
        };
        let middle = axes.apply((thick[0] + thick[1]) * 0.5);
        let sides = axes.apply(thick[1] - thick[0]).map(f64::abs);

        let longest = print.size / cell;
        let plate = (2.0 * print.wall / cell).max(PLATE * longest);
        let thinnest = print.wall / cell / 2.0 + SHRINKAGE;
        let in_pixels =
            f64::from(solid.placed(Transform3::scaling(1.0)).widest(solid.root_node()).pixels)
                / 2.0;
        let pixel = source.pixel / source.scale;
        // How many cells make a unit, if a side is to have so many besides the pen at its ends.
        let fit = |side: f64, room: f64| {
            ((room - 2.0 * OVERREACH * thinnest) / side)
                .min((room - thinnest) / (side + 2.0 * in_pixels * pixel))
        };
        let upright = if lies_flat { f64::INFINITY } else { fit(sides.y, longest - plate) };
        let scale = upright.min(fit(sides.x.max(sides.z), longest));
        let scale = if scale.is_finite() { scale } else { 1.0 };
        let pens = Pens { thinnest, pixel: pixel * scale };

        let inked = sides.map(|side| {
            side * scale + 2.0 * (OVERREACH * thinnest).max(in_pixels * pens.pixel + thinnest / 2.0)
        });
        let base = if lies_flat { 0.0 } else { 2.0 * stand::BASE_RADIUS * inked.y };
        let mut size = inked.map(|side| ((side + base).min(longest) + 2.0 * BORDER).ceil());
        size.y = if lies_flat { 3.0 } else { (inked.y + plate + 2.0 * BORDER).ceil() };
        let height = if lies_flat { 1.0 } else { BORDER + plate + inked.y / 2.0 };
        let origin = Point3::new(size.x / 2.0, height, size.z / 2.0) - middle * scale;
        Ok(Self {
            map: Transform3 { origin, axes: axes.map(|axis| axis * scale) },
            size,
            pens,
            plate,
            lies_flat,
        })
    }
}
