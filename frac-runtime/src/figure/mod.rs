//! A figure: something that has been measured and can be drawn from any viewpoint.

pub mod mark;
pub mod stream;
pub mod summary;

use crate::Result;
use crate::camera::settings::{Settings, check_depth};
use crate::derive::plan::Plan;
use crate::geometry::bounds::Bounds;
use crate::geometry::point::Point;
use crate::grammar::appearance::Appearance;
use crate::grammar::table::Table;
use crate::support::maths;
use crate::support::progress::Progress;
use crate::text::color::Rgb;
use crate::turtle::color_change::{ColorChange, ColorSource};
use crate::turtle::not_finite;
use mark::Source;
use std::sync::Arc;
use stream::chunks::Chunks;
use stream::measure::Measures;
use stream::nearest::Nearest;
use summary::Summary;
use summary::build::Builder;

pub struct Figure {
    pub body: Body,
    /// In the figure's units. Empty if there is no ink.
    pub bounds: Bounds,
    /// log₂ of those units, in steps.
    pub unit: f64,
    pub lines: f64,
    /// Lines, dots and fills.
    pub marks: f64,
    /// The length of an average mark, in the figure's units.
    pub mean_mark: f64,
    pub widest: f32,
    /// The colour of every mark, if they all have one.
    pub only_ink: Option<Rgb>,
}

pub enum Body {
    Summary {
        summary: Arc<Summary>,
        root: u32,
        tint: ColorChange,
    },
    /// `length` is the path's, in steps.
    Stream {
        source: Arc<dyn Source>,
        appearance: Appearance,
        length: f64,
    },
}

impl Figure {
    pub fn new(table: &Arc<Table>, depth: u32, settings: &Settings) -> Result<Self> {
        match Self::summarised(table, &[depth])? {
            Some(mut figures) => Ok(figures.remove(0)),
            None => Self::streamed(table, depth, settings),
        }
    }

    /// A figure that each of `frames` frames will walk again, so that they share the work limit.
    pub fn for_frames(
        table: &Arc<Table>,
        depth: u32,
        frames: usize,
        settings: &Settings,
    ) -> Result<Self> {
        let work = settings.work / frames as u64;
        Self::new(table, depth, &Settings { work, ..settings.step(1.0 / frames as f64) })
    }

    /// The figures at several depths, which share one summary; `None` if there can be none.
    pub fn summarised(table: &Table, depths: &[u32]) -> Result<Option<Vec<Self>>> {
        let mut summary = Summary::new(table.appearance.clone());
        let mut builder = Builder::new(table, &mut summary);
        let mut roots = Vec::new();
        for &depth in depths {
            check_depth(depth)?;
            let Some(root) = builder.root(depth)? else { return Ok(None) };
            roots.push(root);
        }
        Ok(Some(Self::of_roots(summary, &roots)))
    }

    pub fn of_roots(mut summary: Summary, roots: &[u32]) -> Vec<Self> {
        let first =
            summary.appearance.first_color.and_then(|op| summary.tint_of(&op)).unwrap_or_default();
        let tint = summary
            .blend(ColorChange { paint: ColorSource::Inherited, slot: 0, absolute: true }, first);
        let summary = Arc::new(summary);
        let figure = |&root: &u32| {
            let node = summary.node(root);
            Self {
                bounds: Bounds::around(node.hull.iter().copied()),
                unit: node.unit,
                lines: node.lines,
                marks: maths::exp2(node.marks),
                mean_mark: node.mean_mark,
                widest: node.widest_from(summary.appearance.width),
                only_ink: summary.color_of(tint).filter(|_| !node.recolors),
                body: Body::Summary { summary: summary.clone(), root, tint },
            }
        };
        roots.iter().map(figure).collect()
    }

    pub fn streamed(table: &Arc<Table>, depth: u32, settings: &Settings) -> Result<Self> {
        check_depth(depth)?;
        let deriving = if table.has_context { 0.5 } else { 0.0 };
        let plan =
            Plan::lazy(table.clone(), depth, settings.work, &settings.progress.part(deriving))?;
        let (plan, progress) =
            (plan.within(settings.work)?, settings.progress.part(1.0 - deriving));
        match Chunks::measure(&plan, settings.thread_count(), &progress)? {
            Some((pieces, measures)) => {
                Self::of_tape(Arc::new(pieces), table.appearance.clone(), measures)
            }
            None => Self::measured(Arc::new(plan), table.appearance.clone(), &progress),
        }
    }

    /// Walks `source` once, to find how to frame it.
    pub fn measured(
        source: Arc<dyn Source>,
        appearance: Appearance,
        progress: &Progress,
    ) -> Result<Self> {
        let mut measures = Measures::new();
        source.draw(&mut measures, progress)?;
        Self::of_tape(source, appearance, measures)
    }

    fn of_tape(
        mut source: Arc<dyn Source>,
        appearance: Appearance,
        measures: Measures,
    ) -> Result<Self> {
        let marks = measures.marks();
        let Measures { bounds, length, lines, widest, color, mixed, kept, .. } = measures;
        if !length.is_finite() || !(bounds.is_empty() || (bounds.max - bounds.min).is_finite()) {
            return Err(not_finite());
        }
        if let Some((kept, _)) = kept {
            source = Arc::new(kept);
        }
        Ok(Self {
            body: Body::Stream { source, appearance, length },
            bounds,
            unit: 0.0,
            lines: lines as f64,
            marks: marks as f64,
            mean_mark: length / marks.max(1) as f64,
            widest,
            only_ink: color.filter(|_| !mixed),
        })
    }

    pub fn appearance(&self) -> &Appearance {
        match &self.body {
            Body::Summary { summary, .. } => &summary.appearance,
            Body::Stream { appearance, .. } => appearance,
        }
    }

    pub fn has_ink(&self) -> bool {
        !self.bounds.is_empty()
    }

    /// The length of the path, in steps.
    pub fn length(&self) -> f64 {
        match &self.body {
            Body::Summary { summary, root, .. } => maths::exp2(summary.node(*root).length),
            Body::Stream { length, .. } => *length,
        }
    }

    /// The point of the ink that is nearest to `target`.
    pub fn nearest(&self, target: Point) -> Result<Option<Point>> {
        match &self.body {
            Body::Summary { summary, root, .. } => Ok(summary.nearest(*root, target)),
            Body::Stream { source, .. } => {
                let mut nearest = Nearest { target, best: None };
                source.draw(&mut nearest, &Progress::default())?;
                Ok(nearest.best)
            }
        }
    }
}
