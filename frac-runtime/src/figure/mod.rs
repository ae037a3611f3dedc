//! A figure: marks in their own units, measured, and ready to be seen from anywhere.
//!
//! It is a [`summary`] where the grammar allows one, a [`random`] tree where only chance is in the
//! way, and otherwise a [`stream`]. One in 3D is a [`solid`].

mod descent;
pub mod expand;
pub mod form;
pub mod gather;
pub mod mark;
pub mod planner;
pub mod random;
pub mod reason;
pub mod search;
pub mod sink;
pub mod solid;
pub mod stand_in;
pub mod stream;
pub mod summary;
pub mod viewer;

use crate::Result;
use crate::derive::check_depth;
use crate::derive::code::Yields;
use crate::derive::plan::Plan;
use crate::geometry::{Bounds, Point, Similarity, Transform};
use crate::grammar::appearance::Appearance;
use crate::grammar::table::Table;
use crate::support::budget::Budget;
use crate::support::log2::Log2;
use crate::support::progress::Progress;
use crate::text::color;
use crate::text::color::Rgb;
use crate::turtle::color_change::ColorChange;
use crate::turtle::not_finite;
use crate::turtle::width::Width;
use expand::builder::Builder;
use planner::Strategy;
use random::RandomTree;
use reason::{Attempt, Obstacle, WalkReason};
use search::{EXACT, Goal, Search};
use sink::Source;
use solid::Solid;
use stand_in::StandIn;
use std::sync::{Arc, OnceLock};
use stream::chunks::Chunks;
use stream::measure::{ColorsUsed, Measures};
use summary::placed::Placed;
use summary::{Node, NodeId, Summary};
use viewer::Group;

pub struct Figure {
    pub body: Body,
    /// In the figure's units. It is empty if there are no marks.
    pub bounds: Bounds,
    /// The figure's unit, in steps.
    pub unit: Log2,
    /// The number of its lines.
    pub line_count: f64,
    /// The number of all its marks.
    pub mark_count: f64,
    /// The length of an average mark, in the figure's units.
    pub mean_mark: f64,
    /// The widest pen. A thickness is in the figure's units.
    pub widest: Width,
    /// The colour of every mark, if they all have the same opaque one.
    pub only_color: Option<Rgb>,
    /// It is flat, and some of its colours may let through what lies beneath.
    pub is_translucent: bool,
}

pub enum Body {
    Summary(Rooted),
    Stream(Streamed),
    Solid(Solid),
}

/// One node of a summary, as a whole drawing.
pub struct Rooted {
    pub summary: Arc<Summary>,
    pub root: NodeId,
    /// The colour that the pen starts in.
    color: ColorChange,
    /// The real figure, if the root is only one variant of it.
    pub random: Option<RandomTree>,
    /// One for each node. They are made when the first is needed.
    stand_ins: Arc<OnceLock<Vec<StandIn>>>,
}

impl Rooted {
    /// What a group looks like when it is small, and its hull. It is `None` if one touch of its
    /// widest pen will do.
    #[inline]
    pub fn stand_in<'a>(&'a self, group: Group<'a>) -> Result<Option<(&'a StandIn, &'a [Point])>> {
        let id = match group {
            Group::Random(pool, _) => {
                return Ok(pool.stand_in.as_ref().map(|own| (own, &pool.hull[..])));
            }
            Group::Node(id) if self.summary.node(id).is_one_pen() => return Ok(None),
            Group::Node(id) => id,
        };
        if self.stand_ins.get().is_none() {
            // Threads may race to make them, and all make the same.
            let _ = self.stand_ins.set(self.summary.stand_ins()?);
        }
        Ok(self.stand_ins.get().map(|all| (&all[id.index()], &self.summary.node(id).hull[..])))
    }

    /// The root, placed by `map`.
    pub fn placed(&self, map: Transform) -> Placed {
        Placed::whole(map, self.color, Width::pixels(self.summary.colors.appearance.width))
    }
}

pub struct Streamed {
    pub source: Arc<dyn Source>,
    appearance: Appearance,
    /// The length of the path, in steps.
    pub length: f64,
}

impl Figure {
    /// The figures at several depths, which share one summary.
    pub fn summarised(table: &Table, depths: &[u32]) -> Attempt<Vec<Self>> {
        if table.view.is_some() {
            return Obstacle::Space.met(None);
        }
        depths.iter().try_for_each(|&depth| check_depth(depth))?;
        Summary::attempt(&table.appearance, |mut summary| {
            let mut builder = Builder::new(table, &mut summary);
            let root = |&depth| builder.root(depth);
            let roots = depths.iter().map(root).collect::<Attempt<Vec<_>>>()?;
            Ok(Self::of_roots(summary, &roots))
        })
    }

    pub fn of_roots(mut summary: Summary, roots: &[NodeId]) -> Vec<Self> {
        let color = summary.colors.start();
        let is_translucent = summary.colors.any_is_translucent();
        let summary = Arc::new(summary);
        let stand_ins = Arc::<OnceLock<_>>::default();
        let figure = |&root: &NodeId| {
            let node = summary.node(root);
            let only_color =
                summary.colors.resolve(color).fixed().filter(|_| !node.recolors && !is_translucent);
            let (summary, stand_ins) = (summary.clone(), stand_ins.clone());
            let rooted = Rooted { summary, root, color, random: None, stand_ins };
            let widest = rooted.placed(Transform::IDENTITY).widest(node);
            let bounds = Bounds::around(node.hull.iter().copied());
            Self {
                only_color,
                is_translucent,
                ..Self::of_node(node, Body::Summary(rooted), bounds, widest)
            }
        };
        roots.iter().map(figure).collect()
    }

    fn of_node(node: &Node<impl Similarity>, body: Body, bounds: Bounds, widest: Width) -> Self {
        let &Node { lines: line_count, mean_mark, .. } = node;
        let (unit, mark_count) = (node.exit.unit, node.marks.value());
        Self {
            body,
            bounds,
            unit,
            line_count,
            mark_count,
            mean_mark,
            widest,
            only_color: None,
            is_translucent: false,
        }
    }

    /// Walks the grammar once to measure it. Unless its marks are few enough to keep, it is walked
    /// again each time that it is drawn.
    fn walked(table: &Arc<Table>, depth: u32, reason: WalkReason, budget: &Budget) -> Result<Self> {
        let deriving = if table.hold.is_some() { 0.5 } else { 0.0 };
        let plan = Plan::unlimited(table.clone(), depth, Yields::Actions, &budget.step(deriving))?;
        let plan = plan.because(&reason.describe(table)).estimated(budget.work)?.within_limit()?;
        let budget = budget.step(1.0 - deriving);
        let appearance = table.appearance.clone();
        // A chunk's last line cannot be tapered alone.
        if plan.forecast.chunk_depth.is_none() || appearance.tapers {
            let mut measures = Measures::for_plan(&plan);
            plan.draw(&mut measures, &budget.progress)?;
            return match measures.kept.take() {
                Some(marks) => Self::of_measures(Arc::new(marks), appearance, measures),
                None => Self::of_measures(Arc::new(plan), appearance, measures),
            };
        }
        let (chunks, measures) = Chunks::measure(plan, &budget)?;
        Self::of_measures(Arc::new(chunks), appearance, measures)
    }

    /// Draws `source` once, to find how to frame it.
    pub fn measured(
        source: Arc<dyn Source>,
        appearance: Appearance,
        progress: &Progress,
    ) -> Result<Self> {
        let mut measures = Measures::default();
        source.draw(&mut measures, progress)?;
        Self::of_measures(source, appearance, measures)
    }

    fn of_measures(
        source: Arc<dyn Source>,
        appearance: Appearance,
        measures: Measures,
    ) -> Result<Self> {
        let Measures { bounds, length, lines, other_marks, widest, colors, .. } = measures;
        if !length.is_finite() || !(bounds.is_empty() || (bounds.max - bounds.min).is_finite()) {
            return Err(not_finite());
        }
        let marks = lines + other_marks;
        let is_translucent = measures.is_translucent
            || !appearance.gradient.steps.iter().copied().all(color::is_opaque);
        let only_color = if let ColorsUsed::One(color) = colors { color.fixed() } else { None };
        Ok(Self {
            is_translucent,
            body: Body::Stream(Streamed { source, appearance, length }),
            bounds,
            unit: Log2::ONE,
            line_count: lines as f64,
            mark_count: marks as f64,
            mean_mark: length / marks.max(1) as f64,
            widest,
            only_color: only_color.filter(|_| !is_translucent),
        })
    }

    pub fn appearance(&self) -> &Appearance {
        match &self.body {
            Body::Summary(rooted) => &rooted.summary.colors.appearance,
            Body::Stream(streamed) => &streamed.appearance,
            Body::Solid(solid) => &solid.summary.colors.appearance,
        }
    }

    pub fn is_solid(&self) -> bool {
        matches!(self.body, Body::Solid(_))
    }

    pub fn has_marks(&self) -> bool {
        !self.bounds.is_empty()
    }

    /// The length of the path, in steps.
    pub fn length(&self) -> f64 {
        match &self.body {
            Body::Summary(Rooted { summary, root, .. }) => summary.node(*root).length.value(),
            Body::Stream(streamed) => streamed.length,
            Body::Solid(solid) => solid.root_node().length.value(),
        }
    }

    /// The point of the figure that is nearest to `target`, if it has any marks.
    pub fn nearest(&self, target: Point) -> Result<Option<Point>> {
        self.search(Goal::Nearest { target, longest: f64::INFINITY })
    }

    /// Like [`Self::nearest`], but a random tree passes over its lines that are longer than
    /// `longest`, if it has other marks.
    pub fn nearest_twig(&self, target: Point, longest: f64) -> Result<Option<Point>> {
        let is_random = matches!(self.strategy(), Strategy::RandomTree | Strategy::Pruned);
        let twig = if is_random { self.search(Goal::Nearest { target, longest })? } else { None };
        twig.map_or_else(|| self.nearest(target), |twig| Ok(Some(twig)))
    }

    fn search(&self, goal: Goal) -> Result<Option<Point>> {
        match &self.body {
            Body::Summary(rooted) => Ok(rooted.search(goal, EXACT, crate::limits::WORK)?.point),
            Body::Solid(solid) => Ok(solid.search(goal, EXACT)?.point),
            Body::Stream(streamed) => {
                let mut search = Search::new(goal, EXACT);
                streamed.source.draw(&mut search, &Progress::default())?;
                Ok(search.point)
            }
        }
    }
}
