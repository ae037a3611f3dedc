//! Marks: the lines, dots, fills, limbs and surfaces that a figure is made of, and the geometry of each.
//!
//! What only measures, moves or searches marks asks them, and has no case for each kind.

use super::form::curve::Curve;
use super::form::curved::{Curved, CurvedShape};
use super::form::limb::Limb;
use super::form::surface::{Blade, Surface};
use crate::geometry::hull::nearest_on;

use crate::geometry::{Bounds, Point, Vector};
use crate::grammar::shapes::Shapes;
use crate::marks::flattening::Flattening;
use crate::turtle::form::Form;
use crate::turtle::width::WidthChange;

/// To be measured, a limb or a surface is followed to this share of its size.
const MEASURING: f64 = 2e-4;
/// A surface that curves both ways has the square of as many points, so it is followed no closer than this.
const MEASURING_CURVED: f64 = 3e-3;

/// One thing that the turtle draws, without its pen.
#[derive(Clone, Debug, PartialEq)]
pub enum Mark<P = Point> {
    Line { from: P, to: P },
    Dot { centre: P, radius: f64 },
    Fill(Vec<P>),
    Limb(Box<Limb<P>>),
    Surface(Box<Surface<P>>),
}

impl<P: Vector> Mark<P> {
    /// The mark for a form of size 1, drawn by a turtle at the origin that faces east.
    pub fn of_form(form: Form, shapes: &Shapes) -> Self {
        let surface = match form {
            Form::Arc { degrees } => {
                return Limb::even(Curve {
                    from: P::ZERO,
                    ahead: P::EAST,
                    aside: P::NORTH,
                    degrees,
                })
                .into();
            }
            Form::Blade { length, width, bend } => Surface::Blade(Blade {
                midrib: Curve {
                    from: P::ZERO,
                    ahead: P::EAST * length,
                    aside: P::UP * -length,
                    degrees: bend,
                },
                across: P::NORTH * (width / 2.0),
            }),
            Form::Box([length, width, height]) => {
                let edges = [P::EAST * length, P::NORTH * width, P::UP * height];
                Surface::Box((edges[1] + edges[2]) * -0.5, edges)
            }
            Form::Disc => Surface::Curved(Curved::upright(CurvedShape::Disc, [1.0; 3])),
            Form::Patch(id, sizes) => {
                Surface::Curved(Curved::upright(CurvedShape::Patches(shapes.patches(id)), sizes))
            }
        };
        Self::Surface(Box::new(surface))
    }

    /// Whether it is drawn with the pen's width.
    #[inline]
    pub fn is_stroke(&self) -> bool {
        match self {
            Self::Line { .. } | Self::Limb(_) => true,
            Self::Dot { .. } | Self::Fill(_) | Self::Surface(_) => false,
        }
    }

    /// Its ends, if it is a straight stroke, and so one of the figure's lines.
    #[inline]
    pub fn as_line(&self) -> Option<[P; 2]> {
        match self {
            Self::Line { from, to } => Some([*from, *to]),
            Self::Limb(limb) => {
                limb.curve.is_straight().then(|| [limb.curve.from, limb.curve.at(1.0)])
            }
            Self::Dot { .. } | Self::Fill(_) | Self::Surface(_) => None,
        }
    }

    /// What makes the widest pen along it from the one that it starts with.
    #[inline]
    pub fn widest(&self) -> WidthChange {
        match self {
            Self::Line { .. } => WidthChange::NONE,
            Self::Limb(limb) => WidthChange::NONE.max(limb.end),
            Self::Dot { .. } | Self::Fill(_) | Self::Surface(_) => WidthChange::TO_ZERO,
        }
    }

    /// Gives points whose hull is its own, to within a share of its size. A dot gives its centre.
    #[inline(never)]
    pub fn points(&self, share: f64, take: &mut dyn FnMut(P)) {
        let how = |size: f64| Flattening::everywhere(share * size);
        match self {
            Self::Line { from, to } => [*from, *to].into_iter().for_each(take),
            Self::Dot { centre, .. } => take(*centre),
            Self::Fill(corners) => corners.iter().copied().for_each(take),
            Self::Limb(limb) => {
                // Further turns only go over the first.
                let turns = (limb.curve.degrees.abs() / 360.0).max(1.0);
                let curve =
                    if turns > 1.0 { limb.curve.part(0.0, turns.recip()) } else { limb.curve };
                take(curve.from);
                let size = curve.limits().speed / curve.degrees.to_radians().abs().max(1.0);
                curve.follow(&how(size), |_, at| take(at));
            }
            Self::Surface(surface) => {
                let is_curved = matches!(**surface, Surface::Curved(_));
                let share = if is_curved { share.max(MEASURING_CURVED) } else { share };
                surface.outlines(&Flattening::everywhere(share * surface.size()), |corners| {
                    corners.iter().copied().for_each(&mut *take)
                });
            }
        }
    }

    /// How much of the path it takes up, for gradients and traces. A dot takes up its diameter and
    /// a fill its first side, so that a figure without lines has a length too.
    pub fn length(&self) -> f64 {
        match *self {
            Self::Line { from, to } => distance(from, to),
            Self::Dot { radius, .. } => 2.0 * radius,
            Self::Fill(ref corners) => distance(corners[0], corners[1]),
            Self::Limb(ref limb) => distance(P::ZERO, limb.curve.ahead),
            Self::Surface(ref surface) => surface.size(),
        }
    }

    /// The centre and the radius of a circle, or a sphere, around it. It is quick to find, and leaves out the pen.
    #[inline]
    pub fn circle(&self) -> (P, f64) {
        match *self {
            Self::Line { from, to } => ((from + to) * 0.5, (to - from).length() / 2.0),
            Self::Dot { centre, radius } => (centre, radius),
            Self::Fill(ref corners) => P::circle(corners),
            Self::Limb(ref limb) => (limb.curve.at(0.5), limb.curve.limits().speed / 2.0),
            Self::Surface(ref surface) => surface.circle(),
        }
    }

    /// A range of x and y that holds it. That of a limb or a surface is loose, since following those is slow.
    #[inline]
    pub fn loose_bounds(&self) -> Bounds {
        match self {
            Self::Line { from, to } => Bounds::around([from.flat(), to.flat()]),
            Self::Fill(corners) => Bounds::around(corners.iter().map(|corner| corner.flat())),
            Self::Dot { .. } | Self::Limb(_) | Self::Surface(_) => {
                let (centre, radius) = self.circle();
                Bounds::square(centre.flat(), radius)
            }
        }
    }

    /// How many points it takes to hold it, counting a line's two ends as one.
    pub fn size(&self) -> usize {
        match self {
            Self::Line { .. } | Self::Dot { .. } | Self::Limb(_) => 1,
            Self::Surface(_) => 8,
            Self::Fill(corners) => corners.len(),
        }
    }

    /// Its image under a map that enlarges by `scale()`.
    #[inline(always)]
    pub fn mapped<Q: Vector>(&self, map: impl Fn(P) -> Q, scale: impl FnOnce() -> f64) -> Mark<Q> {
        match *self {
            Self::Line { from, to } => Mark::Line { from: map(from), to: map(to) },
            Self::Dot { centre, radius } => {
                Mark::Dot { centre: map(centre), radius: radius * scale() }
            }
            Self::Fill(ref corners) => Mark::Fill(corners.iter().copied().map(map).collect()),
            Self::Limb(ref limb) => limb.mapped(&map, scale()).into(),
            Self::Surface(ref surface) => Mark::Surface(Box::new(surface.mapped(&map))),
        }
    }
}

impl Mark {
    /// Gives points that reach as far left, right, up and down as it does, leaving out the pen.
    #[inline(always)]
    pub fn extremes(&self, mut take: impl FnMut(Point)) {
        match *self {
            Self::Line { from, to } => {
                take(from);
                take(to);
            }
            Self::Dot { centre, radius } => {
                for (x, y) in [(-radius, 0.0), (radius, 0.0), (0.0, -radius), (0.0, radius)] {
                    take(centre + Point::new(x, y));
                }
            }
            Self::Fill(ref corners) => corners.iter().copied().for_each(take),
            Self::Limb(_) | Self::Surface(_) => self.points(MEASURING, &mut take),
        }
    }

    /// A point of it that is near a target: on a line the nearest, of a dot its centre, and of a
    /// fill the nearest corner.
    pub fn near(&self, target: Point) -> Point {
        let square = |point: &Point| (*point - target).dot(*point - target);
        match *self {
            Self::Line { from, to } => nearest_on(from, to, target),
            Self::Dot { centre, .. } => centre,
            Self::Fill(ref corners) => {
                let nearest = corners.iter().min_by(|a, b| square(a).total_cmp(&square(b)));
                nearest.copied().unwrap_or(target)
            }
            Self::Limb(ref limb) if limb.curve.is_straight() => {
                nearest_on(limb.curve.from, limb.curve.at(1.0), target)
            }
            Self::Limb(_) | Self::Surface(_) => {
                let mut corners = Vec::new();
                self.extremes(|corner| corners.push(corner));
                Self::Fill(corners).near(target)
            }
        }
    }
}

/// Dividing by the largest coordinate keeps the squares from overflowing.
fn distance<P: Vector>(from: P, to: P) -> f64 {
    let reach = (to - from).reach().max(f64::MIN_POSITIVE);
    ((to - from) * reach.recip()).length() * reach
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_knows_its_length_its_bounds_and_its_nearest_point() {
        let at = Point::new;
        let target = at(4.0, 3.0);
        let cases = [
            (
                Mark::Line { from: at(0.0, 0.0), to: at(8.0, 0.0) },
                8.0,
                [0.0, 0.0, 8.0, 0.0],
                at(4.0, 0.0),
            ),
            (
                Mark::Dot { centre: at(1.0, 2.0), radius: 3.0 },
                6.0,
                [-2.0, -1.0, 4.0, 5.0],
                at(1.0, 2.0),
            ),
            (
                Mark::Fill(vec![at(0.0, 0.0), at(3.0, 4.0), at(-1.0, 4.0)]),
                5.0,
                [-1.0, 0.0, 3.0, 4.0],
                at(3.0, 4.0),
            ),
        ];
        for (mark, length, [left, bottom, right, top], near) in cases {
            assert_eq!((mark.length(), mark.near(target)), (length, near));
            assert_eq!(mark.loose_bounds(), Bounds { min: at(left, bottom), max: at(right, top) });
            assert_eq!(mark.mapped(|point| point * 2.0, || 2.0).length(), 2.0 * length);
        }
    }
}
