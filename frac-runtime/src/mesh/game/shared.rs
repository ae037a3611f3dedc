//! Finds the organs that are large enough, and recur often enough, to share one mesh.

use crate::figure::solid::Solid;
use crate::figure::summary::placed::Placed;
use crate::figure::summary::{NodeId, Shape};
use crate::geometry::{Similarity, Transform3};
use crate::support::hash::Map;
use crate::support::log2::Log2;
use crate::support::maths;
use std::ops::RangeInclusive;

/// An engine pays for each node, so a shared organ has more marks than this, and so many uses.
const FEW_MARKS: Log2 = Log2(2.9);
const USES: RangeInclusive<f32> = 2.0..=4096.0;

/// For each node, whether it is such an organ. An organ is drawn by a terminal rule, or comes from a
/// symbol that never holds itself. A branch of a tree is neither, and stays a part of the tree's mesh.
pub fn organs(solid: &Solid) -> Vec<bool> {
    // The symbols within each node, and those that are found within themselves. Two that are 128 apart
    // share a bit, which can only keep an organ from being shared.
    let bit =
        |id: NodeId| solid.summary.node(id).symbol.map_or(0, |symbol| 1_u128 << (symbol.0 % 128));
    let (mut within, mut recursive) = (Vec::<u128>::new(), 0);
    for id in solid.summary.ids() {
        let parts = solid.summary.node(id).parts.iter();
        let own = parts.fold(0, |all, part| {
            if let Shape::Node { id, .. } = part.shape {
                all | bit(id) | within[id.index()]
            } else {
                all
            }
        });
        recursive |= own & bit(id);
        within.push(own);
    }
    let is_organ = |id: NodeId| {
        let node = solid.summary.node(id);
        let is_final = node.depth == 0 && solid.summary.pruned_at.is_none();
        node.symbol.is_some()
            && (is_final || recursive & bit(id) == 0)
            && node.marks > FEW_MARKS
            && USES.contains(&solid.uses_of(id))
    };
    solid.summary.ids().map(is_organ).collect()
}

/// Sorts the places of organs into sets that look the same but for where they are, and how large.
pub fn alike(
    solid: &Solid,
    organs: Vec<(NodeId, Placed<Transform3>)>,
) -> Vec<(NodeId, Vec<Placed<Transform3>>)> {
    let (mut sets, mut indices) = (Vec::<(NodeId, Vec<_>)>::new(), Map::default());
    for (id, placed) in organs {
        let (widest, scale) = (placed.widest(solid.summary.node(id)), placed.map.scale());
        let rough = |value: f64, digits| maths::rounded_to_digits(value, digits).to_bits();
        // A width in pixels does not grow with its organ, so only those of about one size are alike.
        let pen = [
            rough(f64::from(widest.length) / scale, 6),
            rough(f64::from(widest.pixels) / scale, 2),
        ];
        let colors = (
            [0.0, 1.0].map(|share| solid.color_of(&placed, share)),
            placed.color.slot,
            placed.color.texturing,
        );
        let index = *indices.entry((id, pen, colors)).or_insert(sets.len());
        if index == sets.len() {
            sets.push((id, Vec::new()));
        }
        sets[index].1.push(placed);
    }
    sets
}
