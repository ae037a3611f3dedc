//! Going down through a summary.

use super::outline::Flattening;
use super::{Node, NodeId, Part, Shape, Stretch, Summary};
use crate::Result;
use crate::figure::mark::Mark;
use crate::geometry::similarity::Similarity;
use crate::geometry::transform::Transform;
use crate::geometry::vector::Vector;
use crate::support::stop;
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

#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    FirstToLast,
    LastToFirst,
}

impl<M: Similarity> Summary<M> {
    /// Places a part of a node that is itself placed as `outer`.
    #[inline]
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
                self.flatten(
                    id,
                    *map,
                    &how(self.outline(id).circle.1 * map.scale()),
                    &mut corners,
                )?;
                (corners.len() > 1).then_some(Mark::Fill(corners))
            }
            Shape::Node { .. } => None,
        })
    }

    /// Calls `visit` on each part, and goes into each node for which it returns true.
    #[inline]
    pub fn traverse(
        &self,
        root: NodeId,
        whole: Placed<M>,
        order: Order,
        mut visit: impl FnMut(Shape, &Placed<M>) -> Result<bool>,
    ) -> Result {
        let mut open = vec![(self.node(root).parts.iter(), whole)];
        let mut visits = 0;
        while let Some((parts, outer)) = open.last_mut() {
            let next = if order == Order::FirstToLast { parts.next() } else { parts.next_back() };
            let Some(part) = next else {
                open.pop();
                continue;
            };
            visits += 1;
            stop::check_at(visits)?;
            let placed = self.place(outer, part);
            if visit(part.shape, &placed)?
                && let Shape::Node { id, .. } = part.shape
            {
                open.push((self.node(id).parts.iter(), placed));
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::summary::build::Builder;
    use crate::geometry::point::Point;
    use crate::grammar::action::Action;
    use crate::grammar::gram::Gram;
    use crate::grammar::table::Table;

    /// The lines of a string, by the textbook's turtle and with nothing shared.
    #[allow(clippy::disallowed_methods, reason = "the C library is the reference")]
    fn plain_walk(string: &str, degrees: f64) -> Vec<[Point; 2]> {
        let mut at = Point::ZERO;
        let mut heading = 0.0_f64;
        let mut step = 1.0;
        let mut sense = 1.0;
        let mut saved = Vec::new();
        let mut lines = Vec::new();
        for symbol in string.chars() {
            match symbol {
                'F' | 'f' => {
                    let (sin, cos) = heading.to_radians().sin_cos();
                    let from = at;
                    at = at + Point::new(cos, sin) * step;
                    lines.extend((symbol == 'F').then_some([from, at]));
                }
                '+' => heading += sense * degrees,
                '-' => heading -= sense * degrees,
                '!' => sense = -sense,
                '@' => step *= 0.75,
                '[' => saved.push((at, heading, step, sense)),
                ']' => (at, heading, step, sense) = saved.pop().unwrap(),
                _ => {}
            }
        }
        lines
    }

    #[test]
    fn a_summary_holds_the_lines_of_a_plain_walk() {
        // No two lines run straight on, since a summary would merge them.
        let successor = "F+[@!X-F]+fX!-";
        let gram = Gram::new("X").with_angle(37.0).rule("X", successor);
        let table =
            Table::new(&gram.action("!", Action::Mirror).action("@", Action::Scale(0.75))).unwrap();
        let mut string = String::from("X");
        for depth in 1..9 {
            string = string.replace('X', successor);
            let mut summary = Summary::new(table.appearance.clone());
            let root = Builder::new(&table, &mut summary).root(depth).unwrap();
            let steps = Transform::linear(Point::EAST * summary.node(root).exit.unit.value());
            let mut lines = Vec::new();
            let whole = Placed::whole(steps, ColorChange::default(), Width::ZERO);
            summary
                .traverse(root, whole, Order::FirstToLast, |shape, placed| {
                    lines.extend(
                        (shape == Shape::Line)
                            .then_some([placed.map.origin, placed.map.apply(Point::EAST)]),
                    );
                    Ok(true)
                })
                .unwrap();
            let expected = plain_walk(&string, 37.0);
            assert_eq!(
                (lines.len(), summary.node(root).lines),
                (expected.len(), expected.len() as f64)
            );
            for (ours, theirs) in lines.as_flattened().iter().zip(expected.as_flattened()) {
                assert!((*ours - *theirs).length() < 1e-10, "depth {depth}: {ours:?}, {theirs:?}");
            }
        }
    }
}
