//! Chooses how a figure is held: as a summary, a random tree, a pruned walk or a stream.

use super::expand::window::Window;
use super::expand::{self as pruned, Pruning};
use super::random::RandomTree;
use super::reason::{Attempt, Failure, Obstacle, WalkReason};
use super::solid::Solid;
use super::summary::Summary;
use super::{Body, Figure, search};
use crate::derive::code::Yields;
use crate::derive::estimate::{Forecast, forecast};
use crate::geometry::Point;
use crate::grammar::action::Op;
use crate::grammar::role::Role;
use crate::grammar::table::{Symbol, Table};
use crate::support::budget::Budget;
use crate::support::log2::Log2;
use crate::turtle::width::Width;
use crate::{Result, limits};
use std::sync::Arc;

/// A walk of no more symbols than this is over before a random tree would repay its pools.
const SHORT_WALK: f64 = 3e5;
/// A walk of no more symbols than this is about as quick as a pruned one.
pub const LONG_WALK: f64 = 1.5e7;

/// So is a walk of no more marks than this, if some are polygons or blades.
const MANY_LEAVES: f64 = 1e6;

/// A figure of more marks than this, whose average is over this share of its radius, is slow as a
/// random tree. Its subtrees are never small enough to be left unexpanded.
const CROWDED: f64 = 1e7;
const CROWDED_MARK: f64 = 1.0 / 1000.0;

/// A random tree is quicker than a walk, and as true, only if an average mark is under this share of
/// the figure. Longer marks hide little, and a few samples tell little of how far they reach.
const LARGEST_MARK: f64 = 1.0 / 300.0;
/// It must also have well over the lines that an SVG holds exactly.
const FEWEST_MARKS: f64 = 4.0 * limits::SVG_LINES as f64;
/// How closely a random figure is framed, as a share of what is seen of it.
const FRAMING: f64 = 5e-5;

/// How a figure is held, and so how it is painted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Strategy {
    Summary,
    RandomTree,
    /// A walk of all but the small branches, which is held as a summary.
    Pruned,
    /// Mark by mark. In the plane, the plain painter takes them.
    Walk,
    /// A summary in space.
    Solid,
}

/// What a figure will be used for.
#[derive(Clone, Copy)]
pub struct Usage {
    /// The most that it will be enlarged.
    pub magnification: f64,
    /// The middle of a close-up, as fractions of the figure's bounds.
    pub spot: Option<Point>,
    /// The same in steps, once those bounds are known.
    pub window: Option<Window>,
    /// It will be drawn bit by bit, so each mark's place along the path matters.
    pub is_traced: bool,
    /// How many frames will show it. Each may walk it again, so they share the work limit.
    pub frames: usize,
    /// The strategy to take if the grammar allows it, even where another would be quicker.
    pub strategy: Option<Strategy>,
}

impl Usage {
    pub fn still(magnification: f64) -> Self {
        Self {
            magnification,
            spot: None,
            window: None,
            is_traced: false,
            frames: 1,
            strategy: None,
        }
    }
}

impl Figure {
    pub fn strategy(&self) -> Strategy {
        match &self.body {
            Body::Summary(rooted) if rooted.random.is_some() => Strategy::RandomTree,
            Body::Summary(_) | Body::Solid(_) if self.pruned_at().is_some() => Strategy::Pruned,
            Body::Summary(_) => Strategy::Summary,
            Body::Stream(_) => Strategy::Walk,
            Body::Solid(_) => Strategy::Solid,
        }
    }

    /// See [`Summary::pruned_at`].
    pub fn pruned_at(&self) -> Option<f64> {
        match &self.body {
            Body::Summary(rooted) => rooted.summary.pruned_at,
            Body::Solid(solid) => solid.summary.pruned_at,
            Body::Stream(_) => None,
        }
    }

    /// A figure whose measures are exact. One in 3D is seen from +z.
    pub fn exact(table: &Arc<Table>, depth: u32, budget: &Budget) -> Result<Self> {
        if table.view.is_some() {
            let solid = Solid::build(table, depth, None, budget)?;
            let bounds = solid.square_on([0.0; 2]).bounds(search::EXACT, false)?;
            return Ok(solid.within(bounds));
        }
        match Self::summarised(table, &[depth]) {
            Ok(mut figures) => Ok(figures.remove(0)),
            Err(Failure::MustWalk(reason)) => Self::walked(table, depth, reason, budget),
            Err(Failure::Fault(error)) => Err(error),
        }
    }

    /// A figure to be drawn. If it is left to chance, what is too small to see may not be exact.
    pub fn to_draw(table: &Arc<Table>, depth: u32, usage: Usage, budget: &Budget) -> Result<Self> {
        let whole = Self::held(table, depth, usage, budget)?;
        let Some(Point { x, y }) = usage.spot else { return Ok(whole) };
        let middle =
            whole.bounds.min + Point::new(x * whole.bounds.width(), y * whole.bounds.height());
        Ok(whole.pruned_around(middle, table, depth, usage, &budget.step(0.0))?.unwrap_or(whole))
    }

    /// The figure, held in the way that suits it best.
    pub(super) fn held(
        table: &Arc<Table>,
        depth: u32,
        usage: Usage,
        budget: &Budget,
    ) -> Result<Self> {
        if let Some(view) = table.view {
            return Solid::build(table, depth, Some(usage), budget)?
                .seen_from(view)
                .framed(usage.magnification);
        }
        let summarised = match usage.strategy {
            Some(Strategy::Walk) => Obstacle::Asked.met(None),
            _ => Self::summarised(table, &[depth]),
        };
        let mut reason = match summarised {
            Ok(mut figures) => return Ok(figures.remove(0)),
            Err(Failure::MustWalk(reason)) => reason,
            Err(Failure::Fault(error)) => return Err(error),
        };
        let work = budget.work / usage.frames as u64;
        if !matches!(reason.obstacle, Obstacle::Asked | Obstacle::Context | Obstacle::Question) {
            match Self::without_a_full_walk(table, depth, usage, reason, budget) {
                Ok(figure) => return Ok(figure),
                Err(Failure::MustWalk(cause)) => reason = cause,
                Err(Failure::Fault(error)) => return Err(error),
            }
        }
        let budget = Budget { work, ..budget.step(1.0 / usage.frames as f64) };
        Self::walked(table, depth, reason, &budget)
    }

    /// A flat figure that has no summary, as a random tree or a pruned walk, if either is worth it.
    fn without_a_full_walk(
        table: &Arc<Table>,
        depth: u32,
        usage: Usage,
        mut reason: WalkReason,
        budget: &Budget,
    ) -> Attempt<Self> {
        let work = (budget.work / usage.frames as u64) as f64;
        let start = 0..table.init.items.len() as u32;
        let Forecast { visits, marks, .. } = forecast(table, start, depth, Yields::Actions, work)?;
        let can_walk = visits <= work && usage.strategy.is_none();
        let has_leaves =
            table.symbol_that(|op| matches!(op, Op::Blade(_) | Op::BeginFill)).is_some();
        let is_long = visits > LONG_WALK || has_leaves && marks > MANY_LEAVES || !can_walk;
        let is_tolerable =
            can_walk && (marks < CROWDED && !has_leaves || usage.magnification > 1.0);
        // A fault may lie in a sample that the real plant does not have.
        let mut pruned = is_long.then_some(|may_be_coarse| {
            let mut pruning = Pruning::of(usage, is_tolerable);
            pruning.may_be_coarse = may_be_coarse;
            let (summary, root) = pruned::summary(table, depth, pruning, budget).ok()?;
            Self::of_roots(summary, &[root]).pop()
        });
        let mut try_pruned = |may_be_coarse| pruned.take().and_then(|pruned| pruned(may_be_coarse));

        // A random tree needs a pool for each value of a parameter that does more than scale.
        let has_shapes = |symbol: &Symbol| {
            symbol.grows() && (0..symbol.arity).any(|index| symbol.role(index) == Role::Shape)
        };
        if (usage.magnification <= 1.0 || !can_walk)
            && usage.strategy.is_none()
            && table.symbols.iter().any(has_shapes)
        {
            if let Some(figure) = try_pruned(false) {
                return Ok(figure);
            } else if !is_long {
                return Err(Failure::MustWalk(reason));
            }
        }
        let may_be_random_tree = table.has_chance
            && reason.obstacle != Obstacle::Tropism
            && usage.strategy != Some(Strategy::Pruned);
        if may_be_random_tree && table.appearance.tapers {
            reason.obstacle = Obstacle::RandomTaper;
        } else if may_be_random_tree && (visits > SHORT_WALK || !can_walk) {
            match Self::random(table, depth, usage, can_walk, budget.work, &mut try_pruned) {
                Ok(figure) => return Ok(figure),
                Err(Failure::MustWalk(cause)) => reason = cause,
                Err(Failure::Fault(_)) if can_walk => {}
                Err(fault) => return Err(fault),
            }
        }
        try_pruned(false).ok_or(Failure::MustWalk(reason))
    }

    /// The figure as a random tree, unless it `can_walk` and a walk would be quicker or visibly
    /// truer.
    fn random(
        table: &Arc<Table>,
        depth: u32,
        usage: Usage,
        can_walk: bool,
        work: u64,
        try_pruned: &mut dyn FnMut(bool) -> Option<Self>,
    ) -> Attempt<Self> {
        let build = |summary| RandomTree::build(table, depth, summary);
        let (mut tree, summary) = Summary::attempt(&table.appearance, build)?;
        let pool = tree.root();
        let recolors = tree.recolors(&summary);
        let mut figure = Self::of_roots(summary, &[pool.variants[0].node]).remove(0);
        figure.unit = Log2(pool.unit.into());
        figure.mean_mark *= pool.variants[0].axis.length();

        figure.only_color = figure.only_color.filter(|_| !recolors);

        let is_crowded =
            figure.mark_count > CROWDED && figure.mean_mark > CROWDED_MARK * pool.radius;
        if is_crowded
            && usage.strategy.is_none()
            && let Some(pruned) = try_pruned(true)
        {
            return Ok(pruned);
        }
        let follows_path = usage.is_traced || !table.appearance.gradient.steps.is_empty();
        let is_truer = follows_path
            || tree.has_doubtful_pen
            || tree.has_doubtful_length && usage.magnification > 1.0;
        let is_quicker =
            figure.mark_count < FEWEST_MARKS || figure.mean_mark > LARGEST_MARK * 2.0 * pool.radius;
        if can_walk && (is_truer || is_quicker) {
            return Obstacle::Chance.met(pool.cause);
        }
        if let Body::Summary(rooted) = &mut figure.body {
            tree.find_stand_ins(&rooted.summary, work)?;
            figure.widest =
                tree.widest(&rooted.summary, Width::pixels(table.appearance.width), work)?;
            rooted.random = Some(tree);
            let precision = FRAMING / usage.magnification.max(1.0);
            figure.bounds =
                search::bounds(0.0, |goal| Ok(rooted.search(goal, precision, work)?.score))?;
        }
        Ok(figure)
    }
}
