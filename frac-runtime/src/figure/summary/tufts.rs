//! Tufts: nodes whose leaves all grow from about one point, as leaves of one size do on limbs that shrink.
//!
//! At a great depth a tuft has any number of leaves, each large enough to see. So it is thinned: a few real ones are kept,
//! picked by a hash of their place on the path. They all overlap, so each is as likely as any other, and none is enlarged.
//! An *organ* is a leaf, a flower, or any other part that does not grow with the drawing.

use super::placed::Placed;
use super::{Node, NodeId, Part, Shape, Summary};
use crate::geometry::Similarity;
use crate::support::hash::fraction;

/// Organs that grow within this share of their size from one point lie so close that one may stand for them all.
pub const TUFT: f64 = 0.1;
/// Those of a tuft grow within this many times as far from its foot.
const WIDEST: f64 = 3.0;
/// About so many organs are kept on a canvas. A node is taken to be like no more than so many others.
const KEPT: f64 = 400_000.0;
const ALIKE: f64 = 256.0;

/// How far the tufts of one picture are thinned.
#[derive(Clone, Copy)]
pub struct Tufts {
    marks_on_canvas: f64,
    kept: f64,
}

impl Tufts {
    /// It is `None` if there are too few marks for thinning to pay.
    pub fn new(summary: &Summary<impl Similarity>, marks_on_canvas: f64) -> Option<Self> {
        // It takes more leaves to hide what is behind, the clearer they are.
        let kept = KEPT * (0.2 / summary.colors.least_opacity()).clamp(1.0, 20.0);
        (marks_on_canvas >= 8.0 * kept).then_some(Self { marks_on_canvas, kept })
    }

    /// The throws that pick a node's organs, from the last to the first, if it is a tuft that has too many. `uses` is how many
    /// times it is in the figure.
    #[inline]
    pub fn throws<M: Similarity>(
        &self,
        node: &Node<M>,
        uses: f32,
        placed: &Placed<M>,
    ) -> Option<impl Iterator<Item = f64> + use<M>> {
        let width = node.spread / (TUFT * node.radius);
        if node.depth == 0 || width >= WIDEST {
            return None;
        }
        let tufts = (self.marks_on_canvas / node.marks.value()).min(ALIKE * f64::from(uses));
        let (kept, first) =
            ((self.kept / tufts.max(1.0)).max(width * width).ceil(), fraction(placed.hash()));
        let throws = (0..kept as u32).rev().map(move |index| (first + f64::from(index)) / kept);
        (2.0 * kept * width.max(1.0) < node.organs).then_some(throws)
    }
}

impl<M: Similarity> Summary<M> {
    /// Counts those of a new node's organs that are about as large as it is, and gives each part its share of them.
    pub(super) fn count_organs(&self, node: &mut Node<M>) {
        let organs_in = |part: &Part<M>| {
            let is_large =
                self.circle_of(part.shape).1 * part.map.scale() >= 2.0 * TUFT * node.radius;
            f64::from(is_large) * self.branch_of(part).map_or(1.0, |id| self.node(id).organs)
        };
        let all: f64 = node.parts.iter().map(organs_in).sum();
        node.parts
            .iter_mut()
            .for_each(|part| part.organs = (organs_in(part) / all).max(0.0) as f32);
        node.organs = all.min(1e100);
    }

    /// The part of a tuft that a throw from 0 to 1 picks, with the place of the node that holds it. That part has no more than
    /// `most` organs. A throw of 2 picks the last.
    #[inline]
    pub fn pick(
        &self,
        mut id: NodeId,
        mut outer: Placed<M>,
        mut throw: f64,
        most: f64,
    ) -> Option<(&Part<M>, Placed<M>)> {
        loop {
            let mut parts = self.node(id).parts.iter().filter(|part| part.organs > 0.0);
            let mut part = parts.next()?;
            for next in parts {
                if throw < part.organs.into() {
                    break;
                }
                (throw, part) = (throw - f64::from(part.organs), next);
            }
            // Each level uses up some of the throw's digits, so it gets new ones.
            throw = throw / f64::from(part.organs) + 1e-6 * (fraction(throw.to_bits()) - 0.5);
            match self.branch_of(part) {
                Some(inner) if self.node(inner).organs > most => {
                    (id, outer) = (inner, self.place(&outer, part))
                }
                _ => return Some((part, outer)),
            }
        }
    }

    /// For each node, about how many times it is in the `root`.
    pub fn uses(&self, root: NodeId) -> Vec<f32> {
        let mut uses = vec![0.0; self.nodes.len()];
        uses[root.index()] = 1.0;
        for (index, node) in self.nodes().enumerate().rev() {
            for part in &node.parts {
                if let Shape::Node { id, .. } = part.shape {
                    uses[id.index()] += uses[index];
                }
            }
        }
        uses
    }
}

#[test]
fn every_leaf_of_a_tuft_is_as_likely_at_any_depth() {
    use crate::figure::expand::builder::{Builder, Fidelity};
    use crate::geometry::Transform;
    use crate::grammar::{action::Action, gram::Gram, table::Table};
    use crate::turtle::{plain::PenColor, width::Width};

    // One leaf in three is red, and that is the last of each fork.
    let gram =
        Gram::new("A").with_angle(30.0).rule("A", "[+A] [A] [-R]").rule("R", "[+A] [A] [-R]");
    let leaf = |color| [Action::color(color), Action::Blade(1.0, 0.5, 0.0)];
    let table = Table::new(&gram.actions("A", leaf("green")).actions("R", leaf("red"))).unwrap();
    for depth in [5, 200] {
        let mut summary = Summary::new(table.appearance.clone());
        let root = Builder::new(&table, Fidelity::Exact, 1.0).root(&mut summary, depth).unwrap();
        let whole = Placed::whole(Transform::IDENTITY, Default::default(), Width::ZERO);
        let is_red = |throw| {
            let (organ, outer) = summary.pick(root, whole, throw, 0.0).unwrap();
            let Shape::Node { id, .. } = organ.shape else { panic!("a leaf is a node") };
            let leaf = summary.place(&summary.place(&outer, organ), &summary.node(id).parts[0]);
            summary.colors.resolve(leaf.color) == PenColor::Fixed(0xff0000)
        };
        let red = (0..3000).filter(|&step| is_red((f64::from(step) + 0.5) / 3000.0)).count();
        assert!((900..1100).contains(&red) && is_red(2.0), "{red} at depth {depth}");
    }
}
