//! The one way down through a figure that is not walked.
//!
//! A descent starts at the root, and hands each mark to a [`Viewer`], in its place. Before it goes
//! into a node, it asks the viewer. So the cost follows what the viewer wants
//! to see, and not the number of marks. The painter, the projector, the density grid and the
//! mesher are all viewers.

use super::summary::placed::Placed;
use super::summary::tufts::Tufts;
use super::summary::{NodeId, Part, Shape, Summary};
use super::viewer::{Glimpse, Order, Viewer};
use crate::Result;
use crate::geometry::{Similarity, Vector};
use crate::support::stop;

/// The last organs of a flat tuft lie on top of the rest, so up to this many of them are always kept.
const ON_TOP: f64 = 8.0;

impl<M: Similarity> Summary<M> {
    /// Goes down through the parts of one node.
    pub fn descend(&self, top: NodeId, whole: Placed<M>, viewer: &mut impl Viewer<M>) -> Result {
        let order = viewer.order();
        self.unpack(top, &whole, viewer)?;
        let mut open = vec![(self.node(top).parts.iter(), whole)];
        let mut visits = 0;
        while let Some((parts, outer)) = open.last_mut() {
            let next = if order == Order::FirstToLast { parts.next() } else { parts.next_back() };
            let Some(part) = next else {
                open.pop();
                continue;
            };
            visits += 1;
            stop::check_at(visits)?;
            if let Some((id, placed)) = self.offer(outer, part, viewer)? {
                self.unpack(id, &placed, viewer)?;
                open.push((self.node(id).parts.iter(), placed));
            }
        }
        Ok(())
    }

    /// Shows a part to a viewer. It gives the part's node, if the viewer wants to go into that.
    #[inline(always)]
    fn offer(
        &self,
        outer: &Placed<M>,
        part: &Part<M>,
        viewer: &mut impl Viewer<M>,
    ) -> Result<Option<(NodeId, Placed<M>)>> {
        let placed = self.place(outer, part);
        if let Shape::Node { id, .. } = part.shape {
            return Ok(viewer.enters(&self.glimpse(id, &placed))?.then_some((id, placed)));
        }
        let mark = self.mark(part.shape, &placed.map, |radius| viewer.flattening(radius))?;
        mark.map_or(Ok(()), |mark| viewer.mark(mark, &placed)).map(|()| None)
    }

    /// Hands on the marks of a node's pack, if it has one. Only a figure in space has packs, and all
    /// its viewers go from first to last.
    #[inline(always)]
    fn unpack(&self, id: NodeId, outer: &Placed<M>, viewer: &mut impl Viewer<M>) -> Result {
        let Some(pack) = self.node(id).pack.as_ref().filter(|_| M::Point::UP != Vector::ZERO)
        else {
            return Ok(());
        };
        debug_assert!(viewer.order() == Order::FirstToLast);
        let scale = outer.map.scale();
        pack.marks().try_for_each(|mark| {
            viewer.mark(mark.unpacked(&outer.map, scale), &self.place_packed(outer, scale, &mark))
        })
    }

    #[inline(always)]
    fn glimpse<'a>(&self, id: NodeId, placed: &'a Placed<M>) -> Glimpse<'a, M> {
        let node = self.node(id);
        let (centre, radius) = placed.circle(node);
        Glimpse { id, placed, centre, radius, widest: placed.widest(node) }
    }
}

impl Summary {
    /// Shows a viewer a few of a node's organs in its place, from last to first, if it is a tuft that has too many.
    #[inline]
    pub fn thins(
        &self,
        glimpse: &Glimpse,
        tufts: Option<&Tufts>,
        viewer: &mut impl Viewer,
    ) -> Result<bool> {
        let (&Glimpse { id, placed, .. }, node) = (glimpse, self.node(glimpse.id));
        // Areas are not known in the plane, so this is that of a narrow leaf.
        let area = 0.05 * node.radius * node.radius;
        let throws = tufts.and_then(|tufts| tufts.throws(node, area, placed));
        let Some(throws) = throws.filter(|_| node.organs > ON_TOP) else { return Ok(false) };
        let others = throws.filter_map(|throw| self.pick(id, throw, 0.0));
        for part in self.pick(id, 2.0, ON_TOP).into_iter().chain(others) {
            if let Some((id, placed)) = self.offer(placed, &part, viewer)? {
                self.descend(id, placed, viewer)?;
            }
        }
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::expand::builder::{Builder, Fidelity};
    use crate::geometry::{Point, Transform};
    use crate::grammar::action::Action;
    use crate::grammar::gram::Gram;
    use crate::grammar::table::Table;
    use crate::marks::mark::Mark;
    use crate::turtle::{color_change::ColorChange, width::Width};

    /// Lists the ends of every line.
    impl Viewer for Vec<Point> {
        fn enters(&mut self, _: &Glimpse) -> Result<bool> {
            Ok(true)
        }

        fn mark(&mut self, mark: Mark, _: &Placed) -> Result {
            mark.extremes(|end| self.push(end));
            Ok(())
        }
    }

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
            Table::new(&gram.actions("!", [Action::Mirror]).actions("@", [Action::Scale(0.75)]))
                .unwrap();
        let mut string = String::from("X");
        for depth in 1..9 {
            string = string.replace('X', successor);
            let mut summary = Summary::new(table.appearance.clone());
            let root =
                Builder::new(&table, Fidelity::Exact, 1.0).root(&mut summary, depth).unwrap();
            let steps = Transform::linear(Point::EAST * summary.node(root).exit.unit.value());
            let mut lines = Vec::<Point>::new();
            let whole = Placed::whole(steps, ColorChange::default(), Width::ZERO);
            summary.descend(root, whole, &mut lines).unwrap();
            let expected = plain_walk(&string, 37.0);
            assert_eq!(
                (lines.len() / 2, summary.node(root).lines),
                (expected.len(), expected.len() as f64)
            );
            for (ours, theirs) in lines.iter().zip(expected.as_flattened()) {
                assert!((*ours - *theirs).length() < 1e-10, "depth {depth}: {ours:?}, {theirs:?}");
            }
        }
    }
}
