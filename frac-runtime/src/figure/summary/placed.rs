//! The parts of a summary, in their places.

use super::{Node, Part, Shape, Stretch, Summary};
use crate::Result;
use crate::geometry::{Similarity, Transform, Vector};
use crate::marks::flattening::Flattening;
use crate::marks::mark::Mark;
use crate::turtle::color_change::ColorChange;
use crate::turtle::width::Width;

/// Hulls drop corners that stand out very little, so a circle is made this much larger than its
/// hull.
const CIRCLE_SLACK: f64 = 1.001;

/// Where and how a part is drawn, with all the parts above it taken into account.
#[derive(Clone, Copy)]
pub struct Placed<M = Transform> {
    pub map: M,
    pub color: ColorChange,
    /// A thickness is in the units that `map` leads to.
    pub width: Width,
    /// Its stretch of the whole path.
    pub stretch: Stretch,
}

impl<M: Similarity> Placed<M> {
    pub fn whole(map: M, color: ColorChange, width: Width) -> Self {
        Self { map, color, width, stretch: Stretch::WHOLE }
    }

    /// A number for a part in its place, which is the same from every side.
    #[inline]
    pub fn hash(&self) -> u64 {
        // In a deep close-up, the path has no digits left to tell parts apart.
        let (is_lost, place) = (self.stretch.length < 1e-15, self.map.origin().flat());
        self.stretch.start.to_bits() ^ if is_lost { (place.x + 7.0 * place.y).to_bits() } else { 0 }
    }

    /// The pen of the node's widest line.
    #[inline]
    pub fn widest(&self, node: &Node<M>) -> Width {
        node.widest.apply_scaled(self.width, || self.map.scale())
    }

    /// The centre and the radius of a circle around the node's marks.
    #[inline]
    pub fn circle(&self, node: &Node<M>) -> (M::Point, f64) {
        (self.map.apply(node.centre), node.radius * self.map.scale() * CIRCLE_SLACK)
    }
}

impl<M: Similarity> Summary<M> {
    /// Places a part of a node that is itself placed as `outer`.
    #[inline(always)]
    pub fn place(&self, outer: &Placed<M>, part: &Part<M>) -> Placed<M> {
        Placed {
            map: outer.map.after(&part.map),
            color: self.colors.compose(outer.color, part.color),
            width: part.width.apply_scaled(outer.width, || outer.map.scale()),
            stretch: outer.stretch.part(part.stretch),
        }
    }

    /// The mark for a shape that is placed by `map`. A node has none. `how` says how to follow the
    /// outline of a fill of some radius.
    #[inline(always)]
    pub fn mark(
        &self,
        shape: Shape,
        map: &M,
        how: impl FnOnce(f64) -> Flattening,
    ) -> Result<Option<Mark<M::Point>>> {
        Ok(match shape {
            Shape::Line => Some(Mark::Line { from: map.origin(), to: map.apply(Vector::EAST) }),
            Shape::Dot => Some(Mark::Dot { centre: map.origin(), radius: map.scale() }),
            Shape::Fill(id) => {
                let mut corners = Vec::new();
                let how = how(self.outline(id).circle.1 * map.scale());
                self.flatten(id, *map, &how, &mut corners)?;
                (corners.len() > 1).then_some(Mark::Fill(corners))
            }
            Shape::Held(id) => {
                Some(self.held(id).mark.mapped(|point| map.apply(point), || map.scale()))
            }
            Shape::Node { .. } => None,
        })
    }
}
