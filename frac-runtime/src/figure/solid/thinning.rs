//! Thinning: of many marks that are too small or too crowded to tell apart, a few real ones are kept.
//!
//! Each is picked by a hash of its place on the path, in proportion to its area, and is enlarged to cover what they all
//! did. So a colour shows as often as it truly does. This is the stochastic simplification of Cook, Halstead, Planck and
//! Ryu (2007).
//!
//! A dense twig that points at the eye shows more of its tips than their area says, and on the outside of a crown most twigs do.
//! So the chance of a mark leans by how far along the twig it lies.

use crate::figure::summary::area::{self, Kind};

use crate::figure::summary::{Node, NodeId, Part, Shape, Summary};
use crate::geometry::{Point3, Similarity, Transform3, Vector};
use crate::marks::flattening::Flattening;

use crate::support::hash::fraction;
use crate::turtle::color_change::ColorChange;
use crate::turtle::width::Width;
use std::f64::consts::PI;

/// A mix holds this many colours. Past that, one of the two rarest stands for both.
const MOST_SHARES: usize = 32;
/// The chance of a mark grows by this share for each radius that it lies in front of the middle of an opaque node.
const IN_FRONT: f64 = 7.0;

/// A node is half opaque if its area is so many times the square of its radius.
const HALF_OPAQUE: f64 = 1.5;

/// The marks of one kind and one colour, and their area.
#[derive(Clone, Copy)]
pub struct Share {
    pub kind: Kind,
    pub color: ColorChange,
    area: f64,
    /// Where that area lies on average, and how much likelier it is to be seen from along the axis.
    centre: Point3,
    lead: f64,
}

/// What a node is made of. Its areas are in the node's units.
#[derive(Default)]
pub struct Mix {
    pub area: f64,
    /// The unit vector from its foot to the middle of that area.
    pub axis: Point3,
    shares: Vec<Share>,
    /// The radius of its largest polygon or surface. One that is not flat counts twice, since a point shows it less well.
    pub largest_sheet: f64,
}

impl Mix {
    fn add(&mut self, new: Share) {
        self.area += new.area;
        match self.shares.iter_mut().find(|own| (own.kind, own.color) == (new.kind, new.color)) {
            Some(own) => {
                own.area += new.area;
                own.centre =
                    own.centre + (new.centre - own.centre) * (new.area / own.area).max(0.0);
            }
            None => self.shares.push(new),
        }
        if self.shares.len() > MOST_SHARES {
            let [other, kept] = [(); 2].map(|()| {
                let rarest = (1..self.shares.len()).fold(0, |best, at| {
                    if self.shares[at].area < self.shares[best].area { at } else { best }
                });
                self.shares.swap_remove(rarest)
            });
            let area = kept.area + other.area;
            self.shares.push(Share {
                area,
                ..if fraction(self.area.to_bits()) * area < other.area { other } else { kept }
            });
        }
    }

    /// Comes after the last share.
    fn find_leads(&mut self, radius: f64) {
        let middle = self.shares.iter().fold(Point3::ZERO, |sum, share| {
            sum + share.centre * (share.area / self.area).max(0.0)
        });
        self.axis = middle.unit().unwrap_or(Point3::EAST);
        let radius = radius.max(f64::MIN_POSITIVE);
        let opacity = (self.area / (self.area + HALF_OPAQUE * radius * radius)).max(0.0);
        for share in &mut self.shares {
            share.lead = (IN_FRONT * opacity * (share.centre - middle).dot(self.axis) / radius)
                .clamp(-1.0, 2.0);
        }
    }

    /// The marks that a throw from 0 to 1 picks. `facing` is the cosine between its axis and the way to the eye. With
    /// `is_buried`, a wide pen hides all but the strokes.
    #[inline]
    pub fn pick(&self, throw: f64, facing: f64, is_buried: bool) -> Share {
        let shown = self.shares.iter().filter(|share| !is_buried || share.kind == Kind::Stroke);
        let weight = |share: &Share| share.area * (1.0 + facing * share.lead).max(0.0);
        let mut rest = throw * shown.clone().map(weight).sum::<f64>();
        let picked = shown.into_iter().find(|share| {
            rest -= weight(share);
            rest < 0.0
        });
        *picked.or(self.shares.first()).unwrap_or(&Share::new(
            Kind::Stroke,
            ColorChange::default(),
            0.0,
            Point3::ZERO,
        ))
    }
}

impl Share {
    fn new(kind: Kind, color: ColorChange, area: f64, centre: Point3) -> Self {
        Self { kind, color, area, centre, lead: 0.0 }
    }
}

/// What each node of a summary is made of.
pub struct Mixes {
    nodes: Vec<Mix>,
    /// The area within each outline, along its normal; and a pen that each node is drawn with, in its own units.
    outlines: Vec<Point3>,
    pens: Vec<Width>,
}

impl Mixes {
    pub fn new(summary: &Summary<Transform3>) -> Self {
        let mut pens = vec![Width::ZERO; summary.nodes().len()];
        for (index, node) in summary.nodes().enumerate().rev() {
            for part in &node.parts {
                if let Shape::Node { id, .. } = part.shape {
                    let pen = part.width.apply(pens[index]).scaled(part.map.scale().recip());
                    pens[id.index()] = if pen.length.is_finite() { pen } else { Width::ZERO };
                }
            }
        }
        let mut all = Self { nodes: Vec::new(), outlines: Vec::new(), pens };
        for id in summary.ids() {
            all.measure_outlines(summary, summary.node(id));
            all.nodes.push(all.mix_of(summary, id));
        }
        all
    }

    fn measure_outlines(&mut self, summary: &Summary<Transform3>, node: &Node<Transform3>) {
        for part in &node.parts {
            let Shape::Fill(id) = part.shape else { continue };
            let (mut corners, radius) = (Vec::new(), summary.outline(id).circle.1);
            let _ = summary.flatten(
                id,
                Transform3::scaling(1.0),
                &Flattening::everywhere(radius / 8.0),
                &mut corners,
            );
            self.outlines.resize(self.outlines.len().max(id.0 as usize + 1), Point3::ZERO);
            self.outlines[id.0 as usize] = Point3::polygon_normal(&corners) * 0.25;
        }
    }

    fn mix_of(&self, summary: &Summary<Transform3>, id: NodeId) -> Mix {
        let (node, mut mix) = (summary.node(id), Mix::default());
        // Holes count in the node that puts their texture on.
        let cover =
            |change: ColorChange| summary.colors.appearance.textures().mean(change.texturing, 0).1;
        if let Some(pack) = &node.pack {
            for &(kind, color, area) in &pack.areas {
                let color = pack.colors[usize::from(color)];
                mix.add(Share::new(kind, color, f64::from(area) * cover(color), node.centre));
            }
        }
        for part in &node.parts {
            let (kind, area) = self.area_of(summary, part, self.pen_in(id, part));
            let sheet = match part.shape {
                Shape::Node { id, .. } => self.of(id).largest_sheet,
                Shape::Held(id) if summary.held(id).mark.is_stroke() => 0.0,
                Shape::Held(_) | Shape::Fill(_) => {
                    summary.circle_of(part.shape).1
                        * self.normal_of(summary, part.shape).map_or(2.0, |_| 1.0)
                }
                Shape::Line | Shape::Dot => 0.0,
            };
            mix.largest_sheet = mix.largest_sheet.max(sheet * part.map.scale());
            let Shape::Node { id, .. } = part.shape else {
                mix.add(Share::new(
                    kind,
                    part.color,
                    area * cover(part.color),
                    part.map.apply(summary.circle_of(part.shape).0),
                ));
                continue;
            };
            for share in &self.of(id).shares {
                let cover =
                    if share.color.texturing.sets_texture() { 1.0 } else { cover(part.color) };
                let area = (area * cover * (share.area / self.of(id).area)).max(0.0);
                mix.add(Share::new(
                    share.kind,
                    summary.colors.compose(part.color, share.color),
                    area,
                    part.map.apply(share.centre),
                ));
            }
        }
        mix.find_leads(node.radius);
        // Leaves of one size, at a great depth, have more area than a number can hold.
        let factor = (1e100 / mix.area).min(1.0);
        mix.shares.iter_mut().for_each(|share| share.area *= factor);
        mix.shares.shrink_to_fit();
        Mix { area: mix.area * factor, ..mix }
    }

    #[inline]
    pub fn of(&self, id: NodeId) -> &Mix {
        &self.nodes[id.index()]
    }

    /// The unit normal of a shape, if it is a flat sheet.
    pub fn normal_of(&self, summary: &Summary<Transform3>, shape: Shape) -> Option<Point3> {
        match shape {
            Shape::Fill(id) => self.outlines[id.0 as usize].unit(),
            Shape::Held(id) => area::normal_of(&summary.held(id).mark),
            Shape::Line | Shape::Dot | Shape::Node { .. } => None,
        }
    }

    /// A thickness that a part of this node is drawn with, in the node's units.
    pub fn pen_in(&self, id: NodeId, part: &Part<Transform3>) -> f32 {
        part.width.apply(self.pens[id.index()]).length
    }

    /// The kind and the area of a part that is drawn with this thickness, in the units of its node.
    #[inline]
    pub fn area_of(
        &self,
        summary: &Summary<Transform3>,
        part: &Part<Transform3>,
        thickness: f32,
    ) -> (Kind, f64) {
        let scale = part.map.scale();
        let (kind, area) = match part.shape {
            Shape::Line => return (Kind::Stroke, area::of_stroke(scale, thickness)),
            Shape::Node { id, .. } => (Kind::Sheet, self.of(id).area),
            Shape::Dot => (Kind::Dot, PI),
            Shape::Fill(id) => (Kind::Sheet, self.outlines[id.0 as usize].length()),
            Shape::Held(id) => {
                area::of(&summary.held(id).mark, (f64::from(thickness) / scale) as f32)
            }
        };
        (kind, area * scale * scale)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::expand::builder::{Builder, Fidelity};
    use crate::grammar::{action::Action, gram::Gram, table::Table};
    use crate::turtle::plain::PenColor;

    #[test]
    fn a_colour_is_picked_as_often_as_its_area_says_at_any_depth() {
        let tip = [Action::color("red"), Action::Dot(1.0), Action::color("blue"), Action::Dot(2.0)];
        let gram = Gram::new("A").with_angle(30.0).rule("A", "f [ & A ] [ ^ A ]").actions("A", tip);
        let table = Table::new(&gram).unwrap();
        for depth in [1, 60, 2000] {
            let mut summary = Summary::new(table.appearance.clone());
            let root =
                Builder::new(&table, Fidelity::Exact, 1.0).root(&mut summary, depth).unwrap();
            let mixes = Mixes::new(&summary);
            let picks = (0..100)
                .map(|step| mixes.of(root).pick((f64::from(step) + 0.5) / 100.0, 0.0, false));
            let is_red =
                |share: &Share| summary.colors.resolve(share.color) == PenColor::Fixed(0xff0000);
            assert_eq!(picks.filter(is_red).count(), 20);
        }
    }
}
