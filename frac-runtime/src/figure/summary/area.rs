//! How much a mark in space hides. An area is the mean of what is seen from all sides.

use crate::geometry::{Point3, Vector};
use crate::marks::form::surface::Surface;
use crate::marks::mark::Mark;
use std::f64::consts::PI;

/// Besides its thickness, a line counts as this share of its length wide. So one in pixels has an area too.
const HAIR: f64 = 0.02;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Stroke,
    Dot,
    /// A polygon, or any surface but a tube.
    Sheet,
}

pub fn of_stroke(length: f64, thickness: f32) -> f64 {
    length * (PI / 4.0 * f64::from(thickness) + HAIR * length)
}

/// `thickness` is that of the pen.
#[inline]
pub fn of(mark: &Mark<Point3>, thickness: f32) -> (Kind, f64) {
    match mark {
        Mark::Line { from, to } => (Kind::Stroke, of_stroke((*to - *from).length(), thickness)),
        Mark::Limb(limb) => (Kind::Stroke, of_stroke(limb.curve.ahead.length(), thickness)),
        Mark::Dot { radius, .. } => (Kind::Dot, PI * radius * radius),
        Mark::Fill(corners) => (Kind::Sheet, Point3::polygon_normal(corners).length() / 4.0),
        Mark::Surface(surface) => of_surface(surface),
    }
}

pub fn of_surface(surface: &Surface<Point3>) -> (Kind, f64) {
    let area = match surface {
        Surface::Blade(blade) => blade.area(),
        &Surface::Box(_, [a, b, c]) => a.area_with(b) + b.area_with(c) + c.area_with(a),
        Surface::Curved(curved) => {
            let (size, radius) = (curved.size(), curved.circle().1);
            if let Some(tube) = curved.tube() {
                let (length, thickness) = (tube.chord().max(tube.widest), 2.0 * tube.widest * size);
                return (Kind::Stroke, of_stroke(length * size, thickness as f32));
            }
            radius * radius * if curved.is_disc() { PI } else { 1.0 }
        }
    };
    (Kind::Sheet, area / 2.0)
}

/// The unit normal of a blade or a disc.
pub fn normal_of(mark: &Mark<Point3>) -> Option<Point3> {
    let Mark::Surface(surface) = mark else { return None };
    match &**surface {
        Surface::Blade(blade) => blade.midrib.axes_at(0.5)[1].unit(),
        Surface::Curved(curved) if curved.is_disc() => curved.axes[2].unit(),
        Surface::Box(..) | Surface::Curved(_) => None,
    }
}
