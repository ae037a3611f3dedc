//! The colour of a flat, textured mark at any point of the canvas. A stroke shows the front of a stem.

use crate::geometry::{Point, Point3, Vector};
use crate::grammar::texturing::Material;
use crate::marks::form::curve::Curve;
use crate::marks::form::surface::Surface;
use crate::marks::mapping::{Plane, Sleeve, turns};
use crate::marks::mark::Mark;
use crate::support::texels::Texels;
use crate::text::color::Rgb;
use std::f64::consts::TAU;

/// An arc is taken as straight pieces that each turn by this much, up to so many of them.
const PIECE_DEGREES: f64 = 3.0;
const MOST_PIECES: f64 = 240.0;

/// The canvas's y is down, so this is the side of it that is seen.
const FRONT: Point3 = Point3::new(0.0, 0.0, -1.0);

pub enum Mapping {
    Plane(Plane),
    /// Points along its middle, each with its radius and how often the texture has repeated.
    Stem(Vec<(Point, f64, f64)>),
}

impl Mapping {
    /// `width` is that of a stroke's pen.
    pub fn of(mark: &Mark, width: f64, before: Sleeve) -> Self {
        let mut joints = Vec::new();
        let mut add = |curve: Curve, radii @ [first, last]: [f64; 2], before: Sleeve| {
            let curve = curve.mapped(&Point3::of);
            let start = before.moved(
                curve.from,
                curve.ahead.unit().unwrap_or(Point3::EAST),
                (first + last) / 2.0,
            );
            let count = (curve.degrees.abs() / PIECE_DEGREES).clamp(1.0, MOST_PIECES).ceil();
            joints.extend((0..=count as u32).map(|joint| f64::from(joint) / count).map(|share| {
                let Sleeve { at, repeats, .. } = start.along(&curve, radii, share);
                (at.flat(), first + (last - first) * share, repeats)
            }));
            start.along(&curve, radii, 1.0)
        };
        match mark {
            Mark::Line { from, to } => {
                _ = add(Curve::straight(*from, *to), [width / 2.0; 2], before)
            }
            Mark::Limb(limb) => {
                _ = add(limb.curve, limb.widths(width).map(|width| width / 2.0), before)
            }
            &Mark::Dot { centre, radius } => {
                return Self::Plane(Plane::of_disc(
                    Point3::of(centre),
                    Point3::EAST * radius,
                    Point3::NORTH * -radius,
                ));
            }
            Mark::Fill(corners) => {
                return Self::Plane(Plane::spanning(
                    &Vec::from_iter(corners.iter().copied().map(Point3::of)),
                    FRONT,
                ));
            }
            Mark::Surface(surface) => match surface.mapped(&Point3::of) {
                Surface::Blade(blade) => return Self::Plane(Plane::of_blade(&blade, [0.0, 1.0])),
                Surface::Box(corner, [along, across, _]) => {
                    return Self::Plane(Plane::of_face([
                        corner,
                        corner + along,
                        corner + along + across,
                        corner + across,
                    ]));
                }
                Surface::Curved(curved) => {
                    if let Some(plane) = curved.as_disc() {
                        return Self::Plane(plane);
                    }
                    let mut before = before;
                    curved.stems(1.0, |[from, to], radii, _| {
                        before = add(Curve::straight(from.flat(), to.flat()), radii, before)
                    });
                }
            },
        }
        Self::Stem(joints)
    }

    /// The area that the whole texture takes.
    pub fn area(&self) -> f64 {
        match self {
            Self::Plane(plane) => plane.area(),
            Self::Stem(joints) => {
                let girth = TAU * joints.iter().map(|&(_, radius, _)| radius).fold(0.0, f64::max);
                girth * girth
            }
        }
    }

    pub fn color_at(&self, point: Point, material: &Material, texels: &Texels) -> Rgb {
        let place = match self {
            Self::Plane(plane) => plane.place_of(Point3::of(point)),
            Self::Stem(joints) => {
                let pieces = joints.windows(2).map(|pair| on_stem(point, pair[0], pair[1]));
                pieces.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(Point::ZERO, |(_, place)| place)
            }
        };
        material.tinted(texels.at([place.x, place.y], matches!(self, Self::Stem(_))))
    }
}

/// The square of a point's distance from a straight piece of a stem, and its place in that one's texture.
fn on_stem(
    point: Point,
    (from, first, start): (Point, f64, f64),
    (to, last, end): (Point, f64, f64),
) -> (f64, Point) {
    let length = (to - from).length();
    let axis = if length > 0.0 { (to - from) * length.recip() } else { Point::EAST };
    let [ahead, right] = [axis.dot(point - from), axis.cross(point - from)];
    let share = (ahead / length.max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    let (radius, beyond) = (first + (last - first) * share, ahead - share * length);
    let height = (radius * radius - right * right).max(0.0).sqrt();
    let repeats = start + (end - start) * share + beyond / (TAU * radius);
    (right * right + beyond * beyond, Point::new(0.5 + turns(height, right), -repeats))
}
