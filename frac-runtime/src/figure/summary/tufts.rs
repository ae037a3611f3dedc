//! Tufts: nodes whose leaves all grow from about one point, as leaves of one size do on limbs that shrink.
//!
//! At a great depth a tuft has any number of leaves, each large enough to see. So it is thinned: a few real ones are kept,
//! picked by a hash of their place on the path. They all overlap, so each is as likely as any other, and none is enlarged.
//! An *organ* is a leaf, a flower, or any other part that does not grow with the drawing.

use super::placed::Placed;
use super::{Node, NodeId, Part, Shape, Summary};
use crate::geometry::Similarity;
use crate::grammar::table::SymbolId;
use crate::support::hash::{Map, fraction};

/// The organs of a tuft grow within this share of its radius from its foot.
const TUFT: f64 = 0.5;
/// Those that are kept cover the square of that distance at least so many times.
const LAYERS: f64 = 6.0;
/// About so many organs are kept on a canvas, of those that one symbol grows.
const KEPT: f64 = 400_000.0;

impl<M: Similarity> Node<M> {
    #[inline]
    pub fn is_tuft(&self) -> bool {
        self.depth > 0 && self.spread < TUFT * self.radius
    }
}

/// How far the tufts of one picture are thinned.
pub struct Tufts {
    /// How many organs each tuft of a symbol keeps.
    kept: Map<Option<SymbolId>, f64>,
    least_opacity: f64,
}

impl Tufts {
    /// It is `None` if there are no tufts, or too few marks for thinning to pay.
    pub fn new<M: Similarity>(
        summary: &Summary<M>,
        root: NodeId,
        marks_on_canvas: f64,
    ) -> Option<Self> {
        let least_opacity = summary.colors.least_opacity().max(0.01);
        // It takes more leaves to hide what is behind, the clearer they are.
        let all = KEPT * (0.2 / least_opacity).max(1.0);
        if marks_on_canvas < 8.0 * all || !summary.nodes().any(Node::is_tuft) {
            return None;
        }
        let (mut kept, shown) =
            (Map::default(), marks_on_canvas / summary.node(root).marks.value());
        let uses = summary.uses(root, |node| !node.is_tuft());
        for (node, uses) in summary.nodes().zip(uses).filter(|(node, _)| node.is_tuft()) {
            *kept.entry(node.symbol).or_default() += f64::from(uses) * shown.min(1.0);
        }
        kept.values_mut().for_each(|tufts| *tufts = all / f64::max(*tufts, 1.0));
        Some(Self { kept, least_opacity })
    }

    /// The throws that pick a node's organs, from the last to the first, if it is a tuft that has too many. `area` is that of
    /// one organ, in the node's units.
    #[inline]
    pub fn throws<M: Similarity>(
        &self,
        node: &Node<M>,
        area: f64,
        placed: &Placed<M>,
    ) -> Option<impl Iterator<Item = f64> + use<M>> {
        if !node.is_tuft() {
            return None;
        }
        let fewest = LAYERS * node.spread * node.spread / (area * self.least_opacity);
        let (kept, first) =
            (self.kept.get(&node.symbol)?.max(fewest).ceil(), fraction(placed.hash()));
        let throws = (0..kept as u32).rev().map(move |index| (first + f64::from(index)) / kept);
        (4.0 * kept < node.organs).then_some(throws)
    }
}

impl<M: Similarity> Summary<M> {
    /// Counts those of a new node's organs that are about as large as it is, and gives each part its share of them.
    pub(super) fn count_organs(&self, node: &mut Node<M>) {
        let organs_in = |part: &Part<M>| {
            let is_large = self.circle_of(part.shape).1 * part.map.scale() >= 0.2 * node.radius;
            f64::from(is_large) * self.branch_of(part).map_or(1.0, |id| self.node(id).organs)
        };
        let all: f64 = node.parts.iter().map(organs_in).sum();
        node.parts
            .iter_mut()
            .for_each(|part| part.organs = (organs_in(part) / all).max(0.0) as f32);
        node.organs = all.min(1e100);
    }

    /// What a throw from 0 to 1 picks of a tuft, as if it were one of the tuft's own parts. It has no more than `most` organs.
    /// A throw of 2 picks the last.
    #[inline]
    pub fn pick(&self, mut id: NodeId, mut throw: f64, most: f64) -> Option<Part<M>> {
        let mut outer = Part::of(Shape::Dot, M::scaling(1.0));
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
            outer = Part {
                map: outer.map.after(&part.map),
                color: self.colors.compose(outer.color, part.color),
                width: outer.width.then(part.width, || outer.map.scale()),
                stretch: outer.stretch.part(part.stretch),
                ..*part
            };
            match self.branch_of(part) {
                Some(inner) if self.node(inner).organs > most => id = inner,
                _ => return Some(outer),
            }
        }
    }

    /// For each node, about how many times it is in the `root`, going only into the nodes that are `opened`.
    pub fn uses(&self, root: NodeId, opened: impl Fn(&Node<M>) -> bool) -> Vec<f32> {
        let mut uses = vec![0.0; self.nodes.len()];
        uses[root.index()] = 1.0;
        for (index, node) in self.nodes().enumerate().rev().filter(|(_, node)| opened(node)) {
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
            let organ = summary.pick(root, throw, 0.0).unwrap();
            let leaf = summary.place(&whole, &organ);
            summary.colors.resolve(leaf.color) == PenColor::Fixed(0xff0000)
        };
        let red = (0..3000).filter(|&step| is_red((f64::from(step) + 0.5) / 3000.0)).count();
        assert!((900..1100).contains(&red) && is_red(2.0), "{red} at depth {depth}");
    }
}
