//! Fills the pools of a random grammar, each from those of the depth below.

use super::expand::Expander;
use super::piece::Pieces;
use super::pool::{Doubt, Pool, REACH, SAME_EXIT, StemSums, Variant};
use super::pools::shape;
use super::pose::LocalPose;
use super::sample::{Sample, Wanted};
use super::subtree::MOST_ARGS;
use super::throws::throws;
use super::tree::{RandomTree, has_only_weights};
use crate::Result;
use crate::derive::chance::PathId;
use crate::derive::choose::Module;
use crate::figure::reason::{Attempt, Failure, Obstacle};
use crate::figure::summary::{Node, NodeId, Summary};
use crate::geometry::Point;
use crate::geometry::hull;
use crate::grammar::action::Op;
use crate::grammar::role::Role;
use crate::grammar::table::{Symbol, SymbolId, Table};
use crate::support::hash::mix;
use crate::support::log2::Log2;
use crate::turtle::color_change::ColorChange;
use crate::turtle::width::WidthChange;
use std::sync::Arc;

/// The variants in a pool.
const VARIANTS: usize = 8;
/// The samples from which a stem's mean exit is found, where weights alone do not give it.
const STEM_SAMPLES: usize = 1024;
/// The most steps in all the variants, and the most work in measuring one pool.
const MOST_STEPS: usize = 600_000;
const MEASURING_WORK: u64 = 20_000_000;
/// A subtree is likely to reach beyond its pool by this share of the radius, and by so many times
/// the share by which the smallest variant falls short of it.
const LEAST_OVERREACH: f64 = 0.05;
const OVERREACH: f64 = 1.5;
/// The most points in a pool's rim.
const RIM_POINTS: usize = 12;

struct PoolBuilder {
    tree: RandomTree,
    summary: Summary,
    /// For each symbol, whether its subtrees can differ from its pool's first variant.
    varies: Vec<bool>,
    /// Some chance is not a choice among recursive rules by fixed weights.
    needs_samples: bool,
    /// The pools to fill, the next one last.
    wanted: Vec<Wanted>,
    steps: usize,
}

impl RandomTree {
    /// The tree for a grammar at one depth, and the summary that holds its variants.
    pub fn build(table: &Arc<Table>, depth: u32, mut summary: Summary) -> Attempt<(Self, Summary)> {
        let has_many = |symbol: &Symbol| symbol.arity > MOST_ARGS && symbol.opens(1).is_some();
        if let Some(index) = table.symbols.iter().position(has_many) {
            return Obstacle::Parameters.met(Some(SymbolId(index as u32)));
        }
        // A rare action may be in no sample.
        if let symbol @ Some(_) = table.symbol_that(|op| *op == Op::Cut) {
            return Obstacle::RandomCut.met(symbol);
        }
        if let symbol @ Some(_) = table.symbol_that(|op| matches!(op, Op::Place(_))) {
            return Obstacle::Placement.met(symbol);
        }
        if table.symbol_that(Op::bends).is_some() {
            return Obstacle::Tropism.met(None);
        }
        if let symbol @ Some(_) = table.symbol_that(Op::is_for_tubes) {
            return Obstacle::Tube.met(symbol);
        }
        // A rare colour may be in no variant.
        for choice in table.fixed_colors() {
            summary.colors.change_for(choice);
        }
        let tree = Self::new(table, depth);
        let needs_samples = !table.symbols.iter().all(has_only_weights);
        let wanted = vec![Wanted { symbol: None, args: Vec::new(), depth }];
        let mut builder =
            PoolBuilder { tree, summary, varies: varying(table), needs_samples, wanted, steps: 0 };
        while let Some(wanted) = builder.wanted.pop() {
            builder.fill(wanted)?;
        }
        Ok((builder.tree, builder.summary))
    }
}

/// For each symbol, whether it leads to chance, or to a parameter for the pen. Pools hold those
/// only roughly.
fn varying(table: &Table) -> Vec<bool> {
    let mut varies = Vec::from_iter(
        table.symbols.iter().map(|symbol| symbol.has_chance || symbol.roles.contains(&Role::Pen)),
    );
    loop {
        let leads_on = |&index: &usize| {
            let mut items =
                table.symbols[index].successors().flat_map(|successor| table.items_of(successor));
            !varies[index] && items.any(|item| varies[item.symbol])
        };
        let found = Vec::from_iter((0..varies.len()).filter(leads_on));
        if found.is_empty() {
            return varies;
        }
        found.into_iter().for_each(|index| varies[index] = true);
    }
}

impl PoolBuilder {
    /// Fills a pool. If it needs others that are missing, it goes back on the list, under those.
    fn fill(&mut self, wanted: Wanted) -> Attempt {
        let table = self.tree.table.clone();
        let Wanted { symbol, ref args, depth } = wanted;
        if symbol
            .is_some_and(|symbol| self.tree.pools.matching(&table, symbol, args, depth).is_some())
        {
            return Ok(());
        }
        let shape = symbol.map(|symbol| shape(&table, symbol, args, depth));
        let salt = PathId::root(0).child(mix(shape.unwrap_or(0)) as u32);
        let varies = symbol.is_none_or(|symbol| self.varies[symbol]);
        let throws = |count| throws(symbol.map(|symbol| &table.symbols[symbol]), salt, count);
        let mut samples = Vec::new();
        for (id, share) in throws(if varies { VARIANTS } else { 1 }) {
            let module = symbol.map(|symbol| Module { symbol, args, id, among: None });
            let sample = Sample::read(&self.tree, &mut self.summary, module, id, depth)?;
            self.steps += sample.steps.list.len() + sample.missing.len();
            samples.push((sample, share));
        }
        if self.steps > MOST_STEPS {
            let multiplies = symbol.is_some_and(|symbol| table.symbols[symbol].has_many_forms());
            let obstacle = if multiplies { Obstacle::Parameters } else { Obstacle::Size };
            return obstacle.met(symbol);
        }
        if samples.iter().any(|(sample, _)| !sample.missing.is_empty()) {
            self.wanted.push(wanted);
            self.wanted.extend(samples.into_iter().flat_map(|(sample, _)| sample.missing));
            return Ok(());
        }
        if let Some(reason) = samples.iter().find_map(|(sample, _)| sample.obstacle) {
            return Err(Failure::MustWalk(reason));
        }
        self.tree.has_doubtful_length |=
            samples.iter().any(|(sample, _)| sample.follows_doubtful_length);
        self.tree.has_doubtful_pen |= samples.iter().any(|(sample, _)| sample.follows_doubtful_pen);
        let mut pool = self.assemble(&wanted, &samples)?;
        pool.is_exact = !varies;
        let is_sampled = pool.doubt == Doubt::Length && self.needs_samples;
        let count = if is_sampled { STEM_SAMPLES } else { samples.len() };
        self.measure(&wanted, &mut pool, &throws(count))?;
        let mut expander = Expander::new(&self.tree, &self.summary, MEASURING_WORK);
        let stems = throws(1).into_iter().map(|(id, _)| wanted.stem(id, pool.unit));
        pool.sums = StemSums::find(&mut expander, &pool, symbol, stems)?;
        self.tree.root = self.tree.pools.add(shape, pool);
        Ok(())
    }

    /// Makes a node of each sample, and finds how their exits differ.
    fn assemble(&mut self, wanted: &Wanted, samples: &[(Sample, f64)]) -> Result<Pool> {
        let assemble =
            |(sample, _): &(Sample, f64)| self.summary.assemble(wanted.symbol, &sample.steps);
        let ids = samples.iter().map(assemble).collect::<Result<Vec<_>>>()?;
        let nodes = Vec::from_iter(ids.iter().map(|&id| self.summary.node(id)));
        let unit = nodes.iter().map(|node| node.exit.unit).fold(Log2::ZERO, Log2::max);
        let unit = if unit == Log2::ZERO { Log2::ONE } else { unit };
        let mut running_share = 0.0;
        let variant = |(&node, (_, share)): (&NodeId, &(Sample, f64))| {
            let exit = &self.summary.node(node).exit;
            let axis = Point::EAST * exit.unit.over(unit).value();
            running_share += share;
            let landmarks = hull::landmarks(&self.summary.node(node).hull);
            let exit = LocalPose::of(exit, axis);
            Variant { node, landmarks, running_share, axis, correction: 1.0, exit }
        };
        let variants = Vec::from_iter(ids.iter().zip(samples).map(variant));

        let first = variants[0].exit;
        let difference = |Variant { exit, .. }: &Variant| {
            let turn = (exit.facing - first.facing).length() + (exit.scale - first.scale).abs();
            if turn > SAME_EXIT || exit.is_mirrored != first.is_mirrored {
                Doubt::Turn
            } else if (exit.at - first.at).length() > SAME_EXIT {
                Doubt::Length
            } else {
                Doubt::None
            }
        };
        let own = variants.iter().map(difference).max().unwrap_or(Doubt::None);
        let inherited = samples.iter().map(|(sample, _)| sample.exit);
        let (doubt, cause) = inherited.clone().fold((own, wanted.symbol), |worst, exit| {
            if exit.doubt >= worst.0 { (exit.doubt, exit.cause) } else { worst }
        });
        // A subtree's arguments for the pen are only roughly those of its pool.
        let takes_pen = wanted
            .symbol
            .is_some_and(|symbol| self.tree.table.symbols[symbol].roles.contains(&Role::Pen));
        let has_doubtful_pen = takes_pen
            && (first.width.is_chosen() || first.color != ColorChange::default())
            || inherited.clone().any(|exit| exit.color || exit.width)
            || variants
                .iter()
                .any(|Variant { exit, .. }| (exit.color, exit.width) != (first.color, first.width));
        let stem = samples.iter().map(|(sample, _)| sample.stem).fold(0.0, f64::max);

        let mut points = Vec::new();
        for (node, variant) in nodes.iter().zip(&variants) {
            points.extend(node.hull.iter().map(|corner| corner.times(variant.axis)));
            if let Some((outline, map)) = node.outline {
                let corners = self.summary.outline(outline).hull.iter();
                points.extend(
                    corners
                        .map(|&corner| map.apply(corner).times(variant.axis))
                        .chain([Point::ZERO]),
                );
            }
        }
        let (centre, radius) =
            if points.is_empty() { (Point::ZERO, 0.0) } else { hull::circle(&points) };
        // The more the variants differ, the further a subtree that was not sampled may reach.
        let reach = |(node, variant): (&&Node, &Variant)| {
            node.hull
                .iter()
                .map(|corner| (corner.times(variant.axis) - centre).length())
                .fold(0.0, f64::max)
        };
        let shortest = nodes.iter().zip(&variants).map(reach).fold(radius, f64::min);
        let widths = nodes
            .iter()
            .zip(&variants)
            .map(|(node, variant)| node.widest.scaled(variant.axis.length()));
        let widest = widths.fold(WidthChange::NONE, WidthChange::max);
        let hull = hull::convex(&mut points);
        Ok(Pool {
            rim: hull.iter().copied().step_by(hull.len() / RIM_POINTS + 1).collect(),
            hull,
            overreach: (LEAST_OVERREACH + OVERREACH * (1.0 - shortest / radius)).min(1.0),
            symbol: wanted.symbol,
            depth: wanted.depth,
            args: wanted.args.clone(),
            variants,
            unit: unit.0 as i32,
            centre,
            radius,
            is_blank: nodes.iter().all(|node| node.parts.is_empty())
                && samples.iter().all(|(sample, _)| !sample.may_draw),
            doubt,
            cause,
            has_doubtful_pen,
            stem,
            has_short_stem: Pool::is_short(stem, wanted.depth),
            mean_exit: first.at,
            widest,
            ..Pool::default()
        })
    }

    /// Finds the pool's expected length and exit, from those of the pools below.
    ///
    /// A few variants are a poor sample, and their error would be the same all along a stem. So
    /// they are turned and stretched until their mean exit is the true one.
    fn measure(&self, wanted: &Wanted, pool: &mut Pool, throws: &[(PathId, f64)]) -> Result {
        let mut expander = Expander::new(&self.tree, &self.summary, MEASURING_WORK);
        expander.uses_means = true;
        let mut pieces = Vec::new();
        let mut mean = Point::ZERO;
        for &(id, share) in throws {
            let subtree = wanted.stem(id, pool.unit);
            let mut trail = Pieces::new(&self.summary.colors, Some(&mut pieces));
            let exit = expander.expand(&subtree, &mut trail)?;
            mean = mean + exit.at * share;
            pool.length +=
                share * pieces.drain(..).map(|piece| piece.placed.stretch.length).sum::<f64>();
        }
        pool.length = pool.length.min(1e300);
        if pool.doubt != Doubt::Length {
            return Ok(());
        }
        pool.mean_exit = mean;
        if !pool.has_short_stem {
            // Chance in a stem's length compounds from level to level, more than a few variants
            // show.
            pool.overreach = REACH - 1.0;
        }
        let mut before = 0.0;
        let sampled = pool.variants.iter().fold(Point::ZERO, |sum, variant| {
            sum + variant.exit.at
                * (variant.running_share - std::mem::replace(&mut before, variant.running_share))
        });
        let correction = mean.over(sampled);
        // Where a stem's variants point all ways, their mean says little about their size.
        if (correction - Point::EAST).length() >= 0.5 || !correction.is_finite() {
            return Ok(());
        }
        for variant in &mut pool.variants {
            variant.exit.at = variant.exit.at.times(correction);
        }
        // Nor does a short stem's, since its branches may be far longer than it is.
        if pool.has_short_stem {
            return Ok(());
        }
        for variant in &mut pool.variants {
            variant.axis = variant.axis.times(correction);
            variant.correction = correction.length();
        }
        for corner in pool.hull.iter_mut().chain(&mut pool.rim) {
            *corner = corner.times(correction);
        }
        pool.centre = pool.centre.times(correction);
        pool.radius *= correction.length();
        Ok(())
    }
}
