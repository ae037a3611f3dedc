//! The leaves, dots and boxes of a model, with fewer and larger ones where there is no room for all.
//!
//! A grid is laid over the plant. Of the organs of one kind in each cell, one colour is picked by area. Its largest is kept, and is
//! enlarged until it has the area of them all. So the crown covers as much of what is behind it as it did,
//! as in the stochastic simplification of Cook, Halstead, Planck and Ryu (2007). An organ grows by at
//! most about a cell, so the crown keeps its outline.

use super::skeleton::{Axis, Organ};
use super::{Detail, Meshes, stems};
use crate::geometry::angle::direction;
use crate::geometry::simplify::{distance_from, kept};
use crate::geometry::{Point3, Vector};
use crate::grammar::texturing::Texturing;
use crate::marks::form::surface::Surface;
use crate::marks::mark::Mark;
use crate::support::hash::{Map, fraction};
use crate::support::maths;
use crate::text::color::Rgb;
use crate::turtle::width::Width;
use std::f64::consts::PI;

/// An organ's radius may grow by this share of a cell.
const GROWTH: f64 = 0.8;

/// The tolerance for an organ's shape, as a share of a cell.
const ROUGHNESS: f64 = 0.3;

/// A twig that is kept for others is no thicker than this share of its length.
const STOUTEST: f64 = 0.12;

#[derive(Clone, Copy)]
enum Shape<'a> {
    Organ(&'a Organ),
    /// One that the stems have left out.
    Twig(&'a Axis),
}

#[derive(Clone, Copy)]
pub struct Item<'a> {
    shape: Shape<'a>,
    pub centre: Point3,
    pub radius: f64,
    /// As it is seen from its broadest side.
    pub area: f64,
}

impl<'a> Item<'a> {
    pub fn organ(organ: &'a Organ) -> Self {
        let ((centre, radius), area) = match &organ.mark {
            &Mark::Dot { centre, radius } => ((centre, radius), PI * radius * radius),
            Mark::Fill(corners) => {
                (Vector::circle(corners), Point3::polygon_normal(corners).length() / 2.0)
            }
            Mark::Surface(surface) => {
                let area = match **surface {
                    Surface::Blade(blade) => blade.area(),
                    Surface::Box(_, [a, b, c]) => {
                        a.area_with(b).max(b.area_with(c)).max(c.area_with(a))
                    }
                    Surface::Curved(ref curved) => curved.area(),
                };
                ((surface.circle().0, surface.size() / 2.0), area)
            }
            Mark::Line { .. } | Mark::Limb(_) => ((organ.foot, 0.0), 0.0),
        };
        Self { shape: Shape::Organ(organ), centre, radius, area }
    }

    pub fn twig(axis: &'a Axis) -> Self {
        let area = axis
            .segments
            .iter()
            .map(|[from, to]| (from.radius + to.radius) * (to.distance - from.distance))
            .sum();
        let (centre, radius) =
            Vector::circle(&[axis.segments[0][0].at, axis.segments[axis.segments.len() - 1][1].at]);
        Self { shape: Shape::Twig(axis), centre, radius, area }
    }

    /// About how far it reaches from its centre, in any one direction.
    pub fn reach(&self) -> f64 {
        match self.shape {
            Shape::Organ(Organ { mark: Mark::Surface(surface), .. })
                if matches!(**surface, Surface::Curved(_)) =>
            {
                0.9 * surface.circle().1
            }
            Shape::Organ(_) | Shape::Twig(_) => 0.9 * self.radius,
        }
    }

    pub fn leaf(&self) -> Option<&'a Organ> {
        if let Shape::Organ(organ) = self.shape { organ.label.leaf.map(|_| organ) } else { None }
    }

    fn look(&self) -> (Rgb, Texturing) {
        match self.shape {
            Shape::Twig(axis) => (axis.segments[0][0].color, axis.segments[0][0].label.texturing),
            Shape::Organ(organ) => (organ.color, organ.label.texturing),
        }
    }

    fn kind(&self) -> u8 {
        match self.shape {
            Shape::Twig(_) => 0,
            Shape::Organ(Organ { mark: Mark::Dot { .. }, .. }) => 1,
            Shape::Organ(Organ { mark: Mark::Surface(surface), .. })
                if matches!(**surface, Surface::Box(..)) =>
            {
                2
            }
            Shape::Organ(_) => 3,
        }
    }
}

/// The items that are kept, each with the area that it stands for.
fn clustered<'a>(items: &[Item<'a>], cell: f64) -> Vec<(Item<'a>, f64)> {
    if cell == 0.0 {
        return items.iter().map(|item| (*item, item.area)).collect();
    }
    let [min, _] = Point3::extremes(items.iter().map(|item| item.centre)).unwrap_or_default();
    let (mut clusters, mut indices) = (Vec::<(Item, f64)>::new(), Map::default());
    for (item, number) in items.iter().zip(0..) {
        // An organ that spans many cells does not stand for the small ones at its middle.
        let size = maths::log2((item.radius / cell).max(1.0)) as u8 / 2;
        let place = ((item.centre - min) * cell.recip()).to_array().map(|at| at as u32);
        let index = *indices.entry((place, item.kind(), size)).or_insert(clusters.len());
        match clusters.get_mut(index) {
            None => clusters.push((*item, item.area)),
            Some((kept, area)) => {
                *area += item.area;
                let is_better = match item.look() == kept.look() {
                    true => item.area > kept.area * 1.001,
                    false => fraction(number) * *area < item.area,
                };
                *kept = if is_better { *item } else { *kept };
            }
        }
    }
    clusters
}

/// The detail's slack is the side of a cell. It is `None` if that takes more than `most` triangles.
pub fn meshes(items: &[Item], detail: Detail, most: usize) -> Option<Meshes> {
    let cell = detail.slack;
    let detail = Detail { slack: ROUGHNESS * cell, ..detail };
    let (mut twigs, mut dots, mut meshes) = (detail.tubes(), detail.tubes(), Meshes::default());
    for (Item { shape, centre, radius, area: own }, area) in clustered(items, cell) {
        let times = if own > 0.0 { area / own } else { 1.0 };
        let scale = times.sqrt().min(1.0 + GROWTH * cell / radius.max(f64::MIN_POSITIVE));
        let enlarged = |point: Point3| centre + (point - centre) * scale;
        match shape {
            Shape::Twig(axis) => {
                let mut ends = [axis.segments[0][0], axis.segments[axis.segments.len() - 1][1]];
                if ends[0].label.texturing != ends[1].label.texturing {
                    (ends[1].color, ends[1].label.texturing) =
                        (ends[0].color, ends[0].label.texturing);
                }
                for ring in &mut ends {
                    ring.at = enlarged(ring.at);
                    ring.radius = ring
                        .radius
                        .max((ring.radius * times / scale).min(2.0 * STOUTEST * radius * scale));
                }
                stems::add_axis(&mut twigs, &[ends], detail);
            }
            Shape::Organ(&Organ { ref mark, color, foot, distance, label, stretch }) => {
                match mark.mapped(enlarged, || scale) {
                    Mark::Dot { centre, radius } => {
                        dots.add_ball(centre, radius, color, distance, label)
                    }
                    Mark::Fill(corners) => {
                        meshes.leaves.add_surface(fewer_corners(corners, detail.slack), color)
                    }
                    Mark::Surface(surface) => match *surface {
                        Surface::Blade(mut blade) => {
                            let strips = blade
                                .strips(detail.pixel / 2.0 + detail.slack)
                                .min(2 * detail.most_sides);
                            // A few straight sides enclose less than the blade does, so it is made wider.
                            let half_step = direction(90.0 / strips as f64);
                            let lost = half_step.y / half_step.x * 2.0 * strips as f64 / PI;
                            blade.across = blade.across * if cell > 0.0 { lost } else { 1.0 };
                            meshes.leaves.add_blade(&blade, strips, color);
                        }
                        Surface::Box(corner, edges) => meshes.boxes.add_box(corner, edges, color),
                        Surface::Curved(curved) => meshes.leaves.add_curved(
                            &curved,
                            detail.pixel + 2.0 * detail.slack,
                            color,
                            label.texturing.has_texture().then(|| {
                                detail.sleeves.before(
                                    stretch,
                                    Width { pixels: 0.0, length: 1.0 },
                                    1.0,
                                    |point| point,
                                )
                            }),
                        ),
                    },
                    Mark::Line { .. } | Mark::Limb(_) => {}
                }
                for mesh in [&mut meshes.leaves, &mut meshes.boxes] {
                    mesh.measure_from(foot, distance, label);
                }
            }
        }
        if meshes.triangles() + twigs.triangles() + dots.triangles() > most {
            return None;
        }
    }
    Some(Meshes { stems: twigs.finish(), dots: dots.finish(), ..meshes })
}

fn fewer_corners(corners: Vec<Point3>, tolerance: f64) -> Vec<Point3> {
    if tolerance == 0.0 {
        return corners;
    }
    let at = |index: usize| corners[index % corners.len()];
    // The first corner is both ends of the outline, so five points make a quad.
    let kept = kept(corners.len() + 1, tolerance, 5, |from, own, to| {
        distance_from(at(own), [at(from), at(to)])
    });
    kept[..kept.len() - 1].iter().map(|&index| at(index)).collect()
}
