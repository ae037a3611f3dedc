//! Rewrites one subtree of a random figure, and finds where subtrees leave the turtle.

use super::piece::{PieceKind, Pieces, Vertex};
use super::pool::{Doubt, Pool, StemSum, Term};
use super::pose::LocalPose;
use super::subtree::Subtree;
use super::tree::{RandomTree, only_op};
use crate::derive::choose::{Module, Scratch};
use crate::derive::open::Rewrite;
use crate::figure::summary::Summary;
use crate::geometry::Point;
use crate::grammar::action::Op;
use crate::support::maths;
use crate::support::meter::Meter;
use crate::support::threads::lock;
use crate::turtle::polygon::Polygon;
use crate::turtle::{Trail, Turtle};
use crate::{Error, Result, limits};

/// The most subtrees within one another whose exits may be sought at once. Each takes some stack.
const MOST_NESTED: u32 = 150;
/// Expanding a subtree costs about as much as visiting this many symbols in a walk.
const COST: u64 = 16;
/// A long stem is walked down to sections of some size, below which variants stand in. Their errors
/// add up at random, to about the square root of the stem's size times a section's. So that product
/// is held at this share of the figure's radius squared, and a section is never more than this share
/// of it.
const STEM_ERROR: f64 = 8e-7;
const LARGEST_SECTION: f64 = 7e-4;
/// The exit of a stem with more sections than this is kept. A random weed is then 6 times as quick.
const FEWEST_SECTIONS_TO_KEEP: f64 = 24.0;
/// The same, for a stem that can be added up, which is much quicker than a walk.
const FEWEST_TERMS_TO_KEEP: f64 = 256.0;

const TOO_MANY: &str = "this figure has too many parts that are left to chance and can be seen";

/// How a subtree is joined to its parent.
struct Link {
    /// The index of its symbol in the successor, and the rewrites that are left for it.
    position: u32,
    depth: u32,
    is_stem: bool,
    /// See [`Subtree::section`]. It is 0 unless the subtree is part of a longer stem.
    section: f64,
    /// It is a stem, and something that is being sought now starts where it ends.
    needs_exit: bool,
}

/// What one thread needs to expand subtrees.
pub struct Expander<'a> {
    pub tree: &'a RandomTree,
    pub summary: &'a Summary,
    /// A long stem ends at its expected exit, as it must while the pools are being measured.
    pub uses_means: bool,
    /// While this is given, a stem whose length is left to chance is listed here, and has none.
    terms: Option<Vec<Term>>,
    turtle: Turtle<LocalPose>,
    scratch: Scratch,
    /// Buffers for successors' arguments.
    spare: Vec<Vec<f64>>,
    nested: u32,
    meter: Meter,
}

impl<'a> Expander<'a> {
    pub fn new(tree: &'a RandomTree, summary: &'a Summary, work: u64) -> Self {
        let turtle = Turtle::new(LocalPose::entry(1.0), limits::held(work));
        Self {
            tree,
            summary,
            uses_means: false,
            terms: None,
            turtle,
            scratch: Scratch::default(),
            spare: Vec::new(),
            nested: 0,
            meter: Meter::new(work, TOO_MANY),
        }
    }

    /// The corners that a subtree gives a polygon that is open, in its own units.
    pub fn vertices(&mut self, subtree: &Subtree) -> Result<Vec<Vertex>> {
        let mut trail = Pieces::new(&self.summary.colors, None);
        trail.polygons.0.push(Polygon::default());
        self.expand(subtree, &mut trail)?;
        Ok(trail.polygons.0.pop().unwrap_or_default().stops)
    }

    /// The sum for a stem's end, by the rule that its id chooses.
    pub fn stem_sum(&mut self, stem: &Subtree) -> Result<StemSum> {
        self.terms = Some(Vec::new());
        let exit = self.walk_stem(stem);
        let terms = self.terms.take().unwrap_or_default();
        Ok(StemSum { offset: exit?.at, terms })
    }

    /// Rewrites a subtree once, and gives the result to `trail`. It returns the turtle's last pose,
    /// which is the subtree's exit if that matters.
    pub fn expand(&mut self, subtree: &Subtree, trail: &mut Pieces) -> Result<LocalPose> {
        self.meter.spend(COST + std::mem::take(&mut self.scratch.visited))?;
        if self.nested > MOST_NESTED {
            return Err(Error::past_work_limit(TOO_MANY, false));
        }
        let table = &*self.tree.table;
        let outer = self.turtle.now;
        self.turtle.now.pose = LocalPose::entry(maths::power_of_two(-subtree.unit) / subtree.size);
        let mut args = self.spare.pop().unwrap_or_default();
        let rewrite = match subtree.symbol {
            None => {
                args.clone_from(&table.init.args);
                table.opening().try_for_each(|op| self.turtle.apply(&op, trail))?;
                Some(Rewrite::start(table, subtree.id, subtree.depth))
            }
            Some(symbol) => {
                let own = &subtree.args[..table.symbols[symbol].arity];
                let module = Module { symbol, args: own, id: subtree.id, among: None };
                let rewrite = table.open(subtree.depth, &module, &mut self.scratch, &mut args)?;
                if rewrite.is_none() {
                    table.perform(&module, &mut self.scratch, |op| self.turtle.apply(op, trail))?;
                }
                rewrite
            }
        };
        if let Some(rewrite) = rewrite {
            self.read(subtree, &rewrite, &args, trail)?;
        }
        self.spare.push(args);
        Ok(std::mem::replace(&mut self.turtle.now, outer).pose)
    }

    #[inline]
    fn read(
        &mut self,
        parent: &Subtree,
        rewrite: &Rewrite,
        args: &[f64],
        trail: &mut Pieces,
    ) -> Result {
        let tree = self.tree;
        let table = &*tree.table;
        let wants_only_exit = trail.pieces.is_none() && !trail.polygons.any_open();
        let outer_brackets = self.turtle.open_brackets();
        let mut indices = rewrite.successor.items.clone();
        while let Some(index) = indices.next() {
            if wants_only_exit && let closer @ 1.. = tree.closers[index as usize] {
                indices.start = closer + 1;
                continue;
            }
            let item = table.items[index as usize];
            let module = table.module(item, args, rewrite.parent);
            let Some(depth) = table.symbols[item.symbol].opens(rewrite.depth) else {
                table.perform(&module, &mut self.scratch, |op| self.turtle.apply(op, trail))?;
                continue;
            };
            let is_branch = self.turtle.open_brackets() > outer_brackets;
            if is_branch && wants_only_exit {
                continue;
            }
            let is_stem = match indices.clone().next() {
                Some(next) => only_op(table, table.items[next as usize]) != Some(Op::Pop),
                None => parent.is_stem,
            };
            let link = Link {
                position: item.position,
                depth,
                is_stem,
                section: if is_branch { 0.0 } else { parent.section },
                needs_exit: is_stem && !(indices.is_empty() && trail.wants_only_marks()),
            };
            self.child(parent, &module, link, trail)?;
        }
        Ok(())
    }

    /// Adds a subtree, and takes the turtle to its exit if that is needed.
    #[inline]
    fn child(
        &mut self,
        parent: &Subtree,
        module: &Module,
        link: Link,
        trail: &mut Pieces,
    ) -> Result {
        let Link { position, depth, is_stem, section, needs_exit } = link;
        let RandomTree { table, pools, .. } = self.tree;
        let found = pools.nearest(table, module.symbol, module.args, depth);
        let pool = found.map(|id| &pools[id]);
        let unit = pool.map_or(parent.unit, |pool| pool.unit);
        let mut child = Subtree::standard(Some(module.symbol), module.args, depth, module.id, unit);
        child.pool = found;
        child.size = table.symbols[module.symbol].size(module.args);
        let mut pose = self.turtle.now.pose;
        let ratio = child.size / parent.size * maths::power_of_two(unit - parent.unit);
        let map = pose.frame(ratio);
        let ratio = (ratio * pose.scale).abs();
        child.extent = parent.extent * ratio;
        child.is_stem = is_stem;
        child.section = match pool {
            _ if !child.is_stem => 0.0,
            Some(pool) if section == 0.0 && !pool.has_short_stem => {
                (STEM_ERROR / (pool.radius.max(0.1) * child.extent)).min(LARGEST_SECTION)
            }
            _ => section,
        };
        if !pool.is_some_and(|pool| pool.is_blank) && ratio != 0.0 {
            let length = pool.map_or(1.0, |pool| pool.length) * ratio;
            trail.add(PieceKind::Subtree(child), &pose, map, length);
        }
        if trail.polygons.any_open() {
            trail.pause(&pose)?;
            if let Some(polygon) = trail.polygons.innermost() {
                polygon.stops.push(Vertex::Subtree(child, map));
            }
        }
        if needs_exit {
            let exit = match (&mut self.terms, found) {
                (Some(terms), Some(pool)) if pools[pool].doubt == Doubt::Length => {
                    terms.push(Term { pool, position, map, ratio });
                    pools[pool].exit_at(Point::ZERO)
                }
                _ => self.exit(&child, pool)?,
            };
            pose.follow(&exit, &map, trail.colors);
            self.turtle.now.pose = pose;
            trail.pause(&pose)?;
        }
        Ok(())
    }

    /// Where a stem leaves the turtle. This depends on the stem alone, and not on the view.
    #[inline]
    fn exit(&mut self, stem: &Subtree, pool: Option<&Pool>) -> Result<LocalPose> {
        let Some(pool) = pool else { return self.walk_stem(stem) };
        let sections = || pool.span() * stem.sections();
        let is_worth_keeping = || {
            let fewest =
                if pool.sums.is_some() { FEWEST_TERMS_TO_KEEP } else { FEWEST_SECTIONS_TO_KEEP };
            stem.section > 0.0 && sections().min(pool.stem) > fewest
        };
        match pool.doubt {
            Doubt::None if pool.has_doubtful_pen && pool.has_short_stem => self.walk_stem(stem),
            Doubt::None => Ok(pool.variant(stem.id).exit),
            Doubt::Length if self.uses_means => Ok(pool.exit_at(pool.mean_exit)),
            Doubt::Length if stem.is_variant(pool) => Ok(pool.variant(stem.id).exit),
            Doubt::Length if is_worth_keeping() => {
                if let Some(&exit) = lock(&self.tree.exits).get(&stem.id) {
                    return Ok(exit);
                }
                let exit = self.walk_stem(stem)?;
                lock(&self.tree.exits).insert(stem.id, exit);
                Ok(exit)
            }
            Doubt::Length if pool.sums.is_some() => {
                let visits = &mut self.meter.spent;
                Ok(pool.exit_at(self.tree.stem_end(pool, stem.id, stem.sections(), visits)))
            }
            // No mark follows such a stem, or the tree would not have been built.
            Doubt::Turn if !pool.has_short_stem => Ok(pool.variant(stem.id).exit),
            Doubt::Length | Doubt::Turn => self.walk_stem(stem),
        }
    }

    #[inline(never)]
    fn walk_stem(&mut self, stem: &Subtree) -> Result<LocalPose> {
        self.nested += 1;
        let exit = self.expand(stem, &mut Pieces::new(&self.summary.colors, None));
        self.nested -= 1;
        exit
    }
}
