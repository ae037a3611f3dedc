//! Going down through a summary.

use super::{Node, Part, Shape, Summary};
use crate::geometry::hull::nearest_on;
use crate::geometry::point::Point;
use crate::geometry::transform::Transform;
use crate::turtle::color_change::ColorChange;

/// Where and how a part is drawn, with all the parts above it taken into account.
#[derive(Clone, Copy)]
pub struct Placed {
    pub map: Transform,
    pub tint: ColorChange,
    pub width: f32,
    /// Its stretch of the whole path, as fractions.
    pub from: f64,
    pub span: f64,
}

impl Placed {
    pub fn whole(map: Transform, tint: ColorChange, width: f32) -> Self {
        Self { map, tint, width, from: 0.0, span: 1.0 }
    }

    /// The circle around a node's ink, a little larger for the corners that hulls drop.
    #[inline]
    pub fn circle(&self, node: &Node) -> (Point, f64) {
        (self.map.apply(node.centre), node.radius * self.map.scale() * 1.001)
    }
}

impl Summary {
    #[inline]
    pub fn place(&self, outer: &Placed, part: &Part) -> Placed {
        Placed {
            map: outer.map.after(&part.map),
            tint: self.blend(outer.tint, part.tint),
            width: part.width.unwrap_or(outer.width),
            from: outer.from + outer.span * part.from,
            span: outer.span * part.span,
        }
    }

    /// Calls `visit` on parts in drawing order or its reverse, and goes into each node for which
    /// it is true.
    pub fn traverse(
        &self,
        root: u32,
        whole: Placed,
        backwards: bool,
        visit: &mut dyn FnMut(Shape, &Placed) -> bool,
    ) {
        let mut open = vec![(self.node(root).parts.iter(), whole)];
        while let Some((parts, outer)) = open.last_mut() {
            let Some(part) = (if backwards { parts.next_back() } else { parts.next() }) else {
                open.pop();
                continue;
            };
            let placed = self.place(outer, part);
            if visit(part.shape, &placed)
                && let Shape::Node { id, .. } = part.shape
            {
                open.push((self.node(id).parts.iter(), placed));
            }
        }
    }

    /// A point of the ink near `target`, in the root's units. Keeps the best few nodes of each
    /// level, so that the cost is bounded however much the figure overdraws itself.
    pub fn nearest(&self, root: u32, target: Point) -> Option<Point> {
        const KEPT: usize = 256;
        let mut best: Option<(f64, Point)> = None;
        let mut level = vec![(0.0, root, Transform::IDENTITY)];
        while !level.is_empty() {
            let mut next = Vec::new();
            for (_, id, outer) in level {
                for part in &self.node(id).parts {
                    let map = outer.after(&part.map);
                    let point = match part.shape {
                        Shape::Line => nearest_on(map.origin, map.apply(Point::EAST), target),
                        Shape::Dot => map.origin,
                        Shape::Node { id, .. } => {
                            let (node, radius) =
                                (self.node(id), self.node(id).radius * map.scale());
                            let centre = map.apply(node.centre);
                            if radius > 1e-17 {
                                next.push(((centre - target).length() - radius, id, map));
                                continue;
                            }
                            centre
                        }
                    };
                    let distance = (point - target).length();
                    if best.is_none_or(|(least, _)| distance < least) {
                        best = Some((distance, point));
                    }
                }
            }
            next.sort_by(|a, b| a.0.total_cmp(&b.0));
            next.truncate(KEPT);
            level = next;
        }
        best.map(|(_, point)| point)
    }
}
