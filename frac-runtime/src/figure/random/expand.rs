//! Rewrites one subtree of a random figure, and finds where subtrees leave the turtle.

use super::pool::{Doubt, Pool, PoolId};
use super::pose::LocalPose;
use super::{RandomTree, only_op};
use crate::derive::chance::PathId;
use crate::derive::choose::{Module, Rewrite, Scratch};
use crate::figure::summary::traverse::Placed;
use crate::figure::summary::{Stretch, Summary};
use crate::geometry::point::Point;
use crate::geometry::transform::Transform;
use crate::grammar::action::{ColorChoice, Op, Placement};
use crate::grammar::table::SymbolId;
use crate::support::maths;
use crate::support::threads::lock;
use crate::turtle::color_change::Colors;
use crate::turtle::{Trail, Turtle};
use crate::{Error, Result, limits};

/// A symbol with more arguments than this cannot be part of a random tree.
pub const MOST_ARGS: usize = 6;
/// The most subtrees within one another whose exits may be sought at once. Each takes some stack.
const MOST_NESTED: u32 = 150;
/// Expanding a subtree costs about as much as visiting this many symbols in a walk.
const COST: u64 = 16;
/// A long stem is walked down to pieces of some size, below which variants stand in. Their errors add
/// up at random, to about the square root of the stem's size times a piece's. So that product is
/// held at this share of the figure's radius squared, and a piece is never more than this share of it.
const STEM_ERROR: f64 = 3e-6;
const LARGEST_PIECE: f64 = 7e-4;
/// The exit of a stem with more pieces than this is kept.
const FEWEST_PIECES_TO_KEEP: f64 = 24.0;

/// A module that can be rewritten, and all that it becomes.
#[derive(Clone, Copy)]
pub struct Subtree {
    /// The start has no symbol.
    symbol: Option<SymbolId>,
    args: [f64; MOST_ARGS],
    depth: u32,
    pub id: PathId,
    /// It has none if no sample met a module like it. Then nothing is known of its size.
    pub pool: Option<PoolId>,
    /// Its unit is `size` times 2 to the power `unit`, in steps. That is `extent` of the figure's radius.
    unit: i32,
    size: f64,
    pub extent: f64,
    /// Something starts where it ends, so its exit matters.
    pub is_stem: bool,
    /// The radius, as a share of the figure's, below which variants stand in for its stem.
    piece: f64,
}

impl Subtree {
    pub fn standard(
        symbol: Option<SymbolId>,
        given: &[f64],
        depth: u32,
        id: PathId,
        unit: i32,
    ) -> Self {
        let args = std::array::from_fn(|index| given.get(index).copied().unwrap_or(0.0));
        Self {
            symbol,
            args,
            depth,
            id,
            pool: None,
            unit,
            size: 1.0,
            extent: 1.0,
            is_stem: false,
            piece: 0.0,
        }
    }

    /// Whether the subtree is its pool's variant, however closely it is looked at.
    #[inline]
    pub fn is_variant(&self, pool: &Pool) -> bool {
        pool.is_exact
            || pool.doubt == Doubt::Length && !pool.has_short_stem && self.pieces(pool) < 1.0
    }

    #[inline]
    fn pieces(&self, pool: &Pool) -> f64 {
        pool.radius.max(pool.mean_exit.x.abs() / 2.0) * self.extent / self.piece
    }
}

/// A mark or a subtree. When it is made, it is placed in its parent, and its stretch's length is its
/// path's in the parent's units.
pub struct Piece {
    pub kind: PieceKind,
    pub placed: Placed,
}

pub enum PieceKind {
    Line,
    Dot,
    Polygon(Vec<Vertex>),
    Subtree(Subtree),
}

/// A corner of a polygon, or all the corners that a subtree gives it.
pub enum Vertex {
    Point(Point),
    Subtree(Subtree, Transform),
}

/// The trail of a turtle that reads one successor.
pub struct Pieces<'a> {
    colors: &'a Colors,
    /// Where marks go. There is none while only an exit or an outline is sought.
    pieces: Option<&'a mut Vec<Piece>>,
    /// The width for a piece that sets none.
    width: f32,
    /// The polygons that are open, the innermost last, each with the index of its piece.
    polygons: Vec<(Vec<Vertex>, usize)>,
}

impl<'a> Pieces<'a> {
    pub fn new(colors: &'a Colors, pieces: Option<&'a mut Vec<Piece>>, width: f32) -> Self {
        Self { colors, pieces, width, polygons: Vec::new() }
    }

    #[inline]
    fn add(&mut self, kind: PieceKind, pose: &LocalPose, map: Transform, length: f64) {
        if let Some(pieces) = &mut self.pieces {
            let stretch = Stretch { start: 0.0, length };
            let placed =
                Placed { map, color: pose.color, width: pose.width.unwrap_or(self.width), stretch };
            pieces.push(Piece { kind, placed });
        }
    }

    #[inline]
    fn mark(&mut self, kind: PieceKind, pose: &LocalPose, steps: f64, path_per_step: f64) {
        let size = steps * pose.step;
        if size * pose.scale != 0.0 {
            self.add(kind, pose, pose.frame(size), (size * pose.scale).abs() * path_per_step);
        }
    }
}

impl Trail<LocalPose> for Pieces<'_> {
    #[inline]
    fn travel(&mut self, from: &LocalPose, _: &LocalPose, steps: f64, is_down: bool) {
        if is_down {
            self.mark(PieceKind::Line, from, steps, 1.0);
        }
    }

    fn dot(&mut self, at: &LocalPose, radius: f64) {
        self.mark(PieceKind::Dot, at, radius, 2.0);
    }

    fn begin_fill(&mut self, at: &LocalPose) {
        let index = self.pieces.as_ref().map_or(0, |pieces| pieces.len());
        self.polygons.push((vec![Vertex::Point(at.at)], index));
        self.add(PieceKind::Polygon(Vec::new()), at, Transform::IDENTITY, 0.0);
    }

    fn end_fill(&mut self, _: &LocalPose) -> Result {
        if let Some(((vertices, index), pieces)) = self.polygons.pop().zip(self.pieces.as_mut()) {
            if let [Vertex::Point(first), Vertex::Point(second), _, ..] = vertices[..] {
                pieces[index].placed.stretch.length = (second - first).length();
            }
            pieces[index].kind = PieceKind::Polygon(vertices);
        }
        Ok(())
    }

    fn recolor(&mut self, pose: &mut LocalPose, choice: ColorChoice) {
        pose.color = self.colors.compose(pose.color, self.colors.nearest_change(choice));
    }

    // A grammar that places the turtle has no random tree.
    fn place(&mut self, _: &mut LocalPose, _: Placement) {}

    #[inline]
    fn pause(&mut self, at: &LocalPose) -> Result {
        if let Some((vertices, _)) = self.polygons.last_mut()
            && !matches!(vertices.last(), Some(Vertex::Point(last)) if *last == at.at)
        {
            vertices.push(Vertex::Point(at.at));
        }
        Ok(())
    }
}

/// What one thread needs to expand subtrees.
pub struct Expander<'a> {
    pub tree: &'a RandomTree,
    pub summary: &'a Summary,
    /// A long stem ends at its expected exit, as it must while the pools are being measured.
    pub uses_means: bool,
    turtle: Turtle<LocalPose>,
    scratch: Scratch,
    /// Buffers for successors' arguments.
    spare: Vec<Vec<f64>>,
    nested: u32,
    /// The work done, and the most that there may be.
    spent: u64,
    work: u64,
}

impl<'a> Expander<'a> {
    pub fn new(tree: &'a RandomTree, summary: &'a Summary, work: u64) -> Self {
        let turtle = Turtle::new(LocalPose::entry(1.0), limits::held(work));
        Self {
            tree,
            summary,
            uses_means: false,
            turtle,
            scratch: Scratch::default(),
            spare: Vec::new(),
            nested: 0,
            spent: 0,
            work,
        }
    }

    /// The corners that a subtree gives a polygon that is open, in its own units.
    pub fn vertices(&mut self, subtree: &Subtree) -> Result<Vec<Vertex>> {
        let mut trail = Pieces::new(&self.summary.colors, None, 0.0);
        trail.polygons.push((Vec::new(), 0));
        self.expand(subtree, &mut trail)?;
        Ok(trail.polygons.pop().unwrap_or_default().0)
    }

    /// Rewrites a subtree once, and gives the result to `trail`. It returns the turtle's last pose,
    /// which is the subtree's exit if that matters.
    pub fn expand(&mut self, subtree: &Subtree, trail: &mut Pieces) -> Result<LocalPose> {
        self.spent += COST;
        if self.spent > self.work || self.nested > MOST_NESTED {
            let problem = "this figure has too many parts that are left to chance and can be seen";
            return Err(Error::past_work_limit(problem, self.nested <= MOST_NESTED));
        }
        let table = &*self.tree.table;
        let outer = self.turtle.now;
        self.turtle.now.pose = LocalPose::entry(maths::power_of_two(-subtree.unit) / subtree.size);
        let mut args = self.spare.pop().unwrap_or_default();
        let rewrite = match subtree.symbol {
            None => {
                args.clone_from(&table.init.args);
                self.turtle.apply(&Op::turn(table.heading), trail)?;
                Some(Rewrite { successor: &table.init, parent: subtree.id, depth: subtree.depth })
            }
            Some(symbol) => {
                let own = &subtree.args[..table.symbols[symbol].arity];
                let module = Module { symbol, args: own, id: subtree.id, among: None };
                let rewrite = table.rewrite_within(
                    subtree.depth,
                    &module,
                    &mut self.scratch,
                    &mut args,
                    &mut self.spent,
                )?;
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
        let wants_only_exit = trail.pieces.is_none() && trail.polygons.is_empty();
        let outer_brackets = self.turtle.open_brackets();
        let mut indices = rewrite.successor.items.clone();
        while let Some(index) = indices.next() {
            if wants_only_exit && let closer @ 1.. = tree.closers[index as usize] {
                indices.start = closer + 1;
                continue;
            }
            let item = table.items[index as usize];
            let symbol = &table.symbols[item.symbol];
            let id = rewrite.parent.child(item.position);
            let module =
                Module { symbol: item.symbol, args: table.args_of(item, args), id, among: None };
            if rewrite.depth == 0 || symbol.rewrites.is_empty() {
                table.perform(&module, &mut self.scratch, |op| self.turtle.apply(op, trail))?;
                continue;
            }
            let is_branch = self.turtle.open_brackets() > outer_brackets;
            if is_branch && wants_only_exit {
                continue;
            }
            let is_stem = match indices.clone().next() {
                Some(next) => only_op(table, table.items[next as usize]) != Some(Op::Pop),
                None => parent.is_stem,
            };
            let piece = if is_branch { 0.0 } else { parent.piece };
            self.child(parent, &module, rewrite.depth, is_stem.then_some(piece), trail)?;
        }
        Ok(())
    }

    /// Adds a subtree, and takes the turtle to its exit if it is a stem. `piece` is given for a stem,
    /// and is 0 unless it is part of a longer one.
    #[inline]
    fn child(
        &mut self,
        parent: &Subtree,
        module: &Module,
        depth: u32,
        piece: Option<f64>,
        trail: &mut Pieces,
    ) -> Result {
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
        child.is_stem = piece.is_some();
        child.piece = match (piece, pool) {
            (Some(0.0), Some(pool)) if !pool.has_short_stem => {
                (STEM_ERROR / (pool.radius.max(0.1) * child.extent)).min(LARGEST_PIECE)
            }
            _ => piece.unwrap_or(0.0),
        };
        if !pool.is_some_and(|pool| pool.is_blank) && ratio != 0.0 {
            trail.add(
                PieceKind::Subtree(child),
                &pose,
                map,
                pool.map_or(1.0, |pool| pool.length) * ratio,
            );
        }
        if !trail.polygons.is_empty() {
            trail.pause(&pose)?;
            trail
                .polygons
                .last_mut()
                .into_iter()
                .for_each(|(vertices, _)| vertices.push(Vertex::Subtree(child, map)));
        }
        if child.is_stem {
            pose.follow(&self.exit(&child, pool)?, &map, trail.colors);
            self.turtle.now.pose = pose;
            trail.pause(&pose)?;
        }
        Ok(())
    }

    /// Where a stem leaves the turtle. This depends on the stem alone, and not on the view.
    #[inline]
    fn exit(&mut self, stem: &Subtree, pool: Option<&Pool>) -> Result<LocalPose> {
        let Some(pool) = pool else { return self.walk_stem(stem) };
        match pool.doubt {
            Doubt::None if pool.has_doubtful_pen && pool.has_short_stem => self.walk_stem(stem),
            Doubt::None => Ok(pool.variant(stem.id).exit),
            Doubt::Length if self.uses_means => {
                Ok(LocalPose { at: pool.mean_exit, ..pool.variants[0].exit })
            }
            Doubt::Length if stem.is_variant(pool) => Ok(pool.variant(stem.id).exit),
            Doubt::Length if stem.piece > 0.0 && stem.pieces(pool) > FEWEST_PIECES_TO_KEEP => {
                if let Some(&exit) = lock(&self.tree.exits).get(&stem.id) {
                    return Ok(exit);
                }
                let exit = self.walk_stem(stem)?;
                lock(&self.tree.exits).insert(stem.id, exit);
                Ok(exit)
            }
            // No mark follows such a stem, or the tree would not have been built.
            Doubt::Turn if !pool.has_short_stem => Ok(pool.variant(stem.id).exit),
            Doubt::Length | Doubt::Turn => self.walk_stem(stem),
        }
    }

    #[inline(never)]
    fn walk_stem(&mut self, stem: &Subtree) -> Result<LocalPose> {
        self.nested += 1;
        let exit = self.expand(stem, &mut Pieces::new(&self.summary.colors, None, 0.0));
        self.nested -= 1;
        exit
    }
}
