//! Sorts leaves into twigs, and twigs into kinds.
//!
//! The leaves of a twig are drawn one after another. So the largest run of leaves is cut in two, again and again, at the
//! place that leaves the smallest boxes. That is mostly where the turtle goes on to another branch.

use super::foliage::Item;
use crate::geometry::bounds::{greatest, least};
use crate::geometry::{Point3, Vector};
use crate::grammar::texturing::Textures;
use crate::support::maths;
use crate::text::color;
use std::collections::BinaryHeap;

/// A difference in a colour through all its levels counts as much as this factor in a size or a density.
const COLOR_WEIGHT: f64 = 8.0;

/// A run of leaves, in the box of its principal axes.
pub struct Twig<'a> {
    pub leaves: &'a [Item<'a>],
    pub centre: Point3,
    /// Unit vectors: along it and away from its foot, across it, and through it and upwards.
    pub axes: [Point3; 3],
    pub halves: [f64; 3],
}

fn diagonal(leaves: &[Item]) -> f64 {
    let [min, max] = Point3::extremes(leaves.iter().map(|leaf| leaf.centre)).unwrap_or_default();
    (max - min).length()
}

/// For each leaf, the square of the diagonal of those up to it, times their number.
fn costs<'a>(leaves: impl Iterator<Item = &'a Item<'a>>) -> Vec<f64> {
    let mut corners = None;
    let cost = |(leaf, count): (&Item, u32)| {
        let [min, max] = corners.get_or_insert([leaf.centre; 2]);
        (*min, *max) = (min.zip(leaf.centre, least), max.zip(leaf.centre, greatest));
        (*max - *min).dot(*max - *min) * f64::from(count)
    };
    leaves.zip(1..).map(cost).collect()
}

/// At most so many twigs, which have all the leaves.
pub fn of<'a>(leaves: &'a [Item<'a>], most: usize) -> Vec<Twig<'a>> {
    // The bits of a positive number sort as it does.
    let run = |start: usize, end: usize| (diagonal(&leaves[start..end]).to_bits(), start, end);
    let mut runs = BinaryHeap::from([run(0, leaves.len())]);
    while let Some(&(size, start, end)) = runs.peek().filter(|_| runs.len() < most) {
        if size == 0 {
            break;
        }
        let own = &leaves[start..end];
        let (before, after) = (costs(own.iter()), costs(own.iter().rev()));
        let cost = |&cut: &usize| before[cut - 1] + after[own.len() - cut - 1];
        // A cut near an end would make this quadratic.
        let margin = own.len().div_ceil(16);
        let cut = (margin..=own.len() - margin)
            .min_by(|a, b| cost(a).total_cmp(&cost(b)))
            .unwrap_or(margin);
        runs.pop();
        runs.extend([run(start, start + cut), run(start + cut, end)]);
    }
    runs.into_iter().map(|(_, start, end)| Twig::new(&leaves[start..end])).collect()
}

/// Whether twigs are small beside the crown. They are not where leaves come in no order of place, as petals in a spiral do.
pub fn are_compact(twigs: &[Twig], leaves: &[Item]) -> bool {
    let sum: f64 = twigs.iter().map(|twig| diagonal(twig.leaves) * twig.leaves.len() as f64).sum();
    sum / (leaves.len() as f64) < 0.4 * diagonal(leaves)
}

impl<'a> Twig<'a> {
    fn new(leaves: &'a [Item<'a>]) -> Self {
        let mean = leaves.iter().fold(Point3::ZERO, |sum, leaf| sum + leaf.centre)
            * (leaves.len() as f64).recip();
        let mut spread = [Point3::ZERO; 3];
        for offset in leaves.iter().map(|leaf| leaf.centre - mean) {
            spread
                .iter_mut()
                .zip(offset.to_array())
                .for_each(|(row, part)| *row = *row + offset * part);
        }
        // This is power iteration, in the plane that is square to an axis.
        let widest = |start: Point3, square_to: Point3| {
            (0..24).fold(start, |axis, _| {
                let next = spread[0] * axis.x + spread[1] * axis.y + spread[2] * axis.z;
                let own = next - square_to * next.dot(square_to);
                own.unit().filter(|_| own.reach() > 1e-9 * next.reach()).unwrap_or(axis)
            })
        };
        let outward = (mean - leaves[0].leaf().map_or(mean, |leaf| leaf.foot))
            .unit()
            .unwrap_or(Point3::NORTH);
        let along = widest(outward, Point3::ZERO);
        let through = along.cross(widest(along.perpendicular(), along));
        let through = through * through.y.signum();
        let axes = [along, through.cross(along), through];
        let ranges = axes.map(|axis| {
            leaves.iter().fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], leaf| {
                let (at, reach) = ((leaf.centre - mean).dot(axis), leaf.reach());
                [low.min(at - reach), high.max(at + reach)]
            })
        });
        let centre = axes
            .iter()
            .zip(ranges)
            .fold(mean, |at, (&axis, [low, high])| at + axis * ((low + high) / 2.0));
        Self {
            leaves,
            centre,
            axes,
            halves: ranges.map(|[low, high]| ((high - low) / 2.0).max(f64::MIN_POSITIVE)),
        }
    }

    /// Numbers that are about the same for twigs that look alike: its size, its shape, its density and its colour.
    fn traits(&self, textures: &Textures) -> [f64; 7] {
        let (mut area, mut sums) = (f64::MIN_POSITIVE, [0.0; 3]);
        for (item, leaf) in self.leaves.iter().filter_map(|item| Some((item, item.leaf()?))) {
            let (color, cover) = textures.mean(leaf.label.texturing, leaf.color);
            area += cover * item.area;
            sums.iter_mut()
                .zip(color::channels(color))
                .for_each(|(sum, level)| *sum += cover * item.area * f64::from(level));
        }
        let [length, width, depth] = self.halves;
        let [red, green, blue] = sums.map(|sum| COLOR_WEIGHT * sum / area / 255.0);
        let [size, width, depth, density] =
            [length, width / length, depth / length, area / (length * width)].map(maths::log2);
        [size, width, depth, density, red, green, blue]
    }
}

/// At most so many sets of twigs that look alike, as their indices. The first of each is the most typical.
pub fn kinds(twigs: &[Twig], textures: &Textures, most: usize) -> Vec<Vec<usize>> {
    let traits = Vec::from_iter(twigs.iter().map(|twig| twig.traits(textures)));
    let mean = |kind: &[usize], at: usize| {
        kind.iter().map(|&twig| traits[twig][at]).sum::<f64>() / kind.len() as f64
    };
    let spread = |kind: &[usize], at: usize| {
        let mean = mean(kind, at);
        kind.iter().map(|&twig| (traits[twig][at] - mean) * (traits[twig][at] - mean)).sum::<f64>()
    };
    let mut kinds = vec![Vec::from_iter(0..twigs.len())];
    while kinds.len() < most {
        let each = (0..kinds.len()).flat_map(|kind| (0..7).map(move |at| (kind, at)));
        let widest = each
            .map(|(kind, at)| (spread(&kinds[kind], at), kind, at))
            .max_by(|a, b| a.0.total_cmp(&b.0));
        let Some((_, kind, at)) = widest.filter(|&(spread, ..)| spread > 1e-9) else { break };
        let middle = mean(&kinds[kind], at);
        let below = kinds[kind].extract_if(.., |twig| traits[*twig][at] < middle).collect();
        kinds.push(below);
    }
    for kind in &mut kinds {
        let means: [f64; 7] = std::array::from_fn(|at| mean(kind, at));
        let distance = |&twig: &usize| {
            traits[twig]
                .iter()
                .zip(means)
                .map(|(own, mean)| (own - mean) * (own - mean))
                .sum::<f64>()
        };
        kind.sort_by(|a, b| distance(a).total_cmp(&distance(b)));
    }
    kinds
}
