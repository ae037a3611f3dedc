//! What the actions `arc`, `blade`, `box`, `patch` and `disc` draw.

use super::{Pose, Trail};
use crate::Result;
use crate::geometry::angle::direction;
use crate::grammar::shapes::ShapeId;

/// As a side of a polygon, an arc has a corner at least every so many degrees.
const CORNER_DEGREES: f64 = 1.0;

/// A shape in the turtle's own axes. Its lengths are shares of its size.
#[derive(Clone, Copy)]
pub enum Form {
    /// Its size is its length.
    Arc {
        degrees: f64,
    },
    Blade {
        length: f64,
        width: f64,
        bend: f64,
    },
    Box([f64; 3]),
    Patch(ShapeId, [f64; 3]),
    /// Its size is its radius.
    Disc,
}

/// Takes the turtle along an arc.
#[inline(never)]
pub(super) fn arc<P: Pose>(
    pose: &mut P,
    [radius, degrees]: [f64; 2],
    is_down: bool,
    trail: &mut impl Trail<P>,
) -> Result {
    let start = *pose;
    let along = |degrees: f64| {
        let (mut pose, half) = (start, direction(degrees / 2.0));
        pose.turn(degrees / 2.0, half);
        pose.advance(2.0 * radius * half.y * degrees.signum());
        pose.turn(degrees / 2.0, half);
        pose
    };
    *pose = along(degrees);
    let length = radius * degrees.abs().to_radians();
    if length == 0.0 {
        return Ok(());
    }
    if is_down {
        trail.form(&start, length, Form::Arc { degrees });
    }
    let sides = if trail.is_filling() { (degrees.abs() / CORNER_DEGREES).ceil() } else { 0.0 };
    (1..sides as u32).try_for_each(|side| trail.pause(&along(degrees * f64::from(side) / sides)))
}

/// Draws a blade, unless it has no area.
#[inline(never)]
pub(super) fn blade<P>(pose: &P, [length, width, bend]: [f64; 3], trail: &mut impl Trail<P>) {
    let size = length.max(width);
    if length.min(width) > 0.0 {
        trail.form(pose, size, Form::Blade { length: length / size, width: width / size, bend });
    }
}

/// Draws a box, unless it has no area.
#[inline(never)]
pub(super) fn cuboid<P>(pose: &P, sides: [f64; 3], trail: &mut impl Trail<P>) {
    let size = sides.into_iter().fold(0.0, f64::max);
    if sides.iter().filter(|&&side| side > 0.0).count() > 1 {
        trail.form(pose, size, Form::Box(sides.map(|side| side / size)));
    }
}

/// Draws patches, unless they have been flattened to a line.
#[inline(never)]
pub(super) fn patch<P>(pose: &P, id: ShapeId, sizes: [f64; 3], trail: &mut impl Trail<P>) {
    let size = sizes.into_iter().map(f64::abs).fold(0.0, f64::max);
    if sizes.iter().filter(|&&own| own != 0.0).count() > 1 {
        trail.form(pose, size, Form::Patch(id, sizes.map(|own| own / size)));
    }
}

#[inline(never)]
pub(super) fn disc<P>(pose: &P, radius: f64, trail: &mut impl Trail<P>) {
    if radius > 0.0 {
        trail.form(pose, radius, Form::Disc);
    }
}
