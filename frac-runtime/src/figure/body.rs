//! A figure that has been made and measured.

use super::search::{self, EXACT, Goal, Search};
use super::sleeves::Sleeves;
use super::solid::Solid;
use super::stand_in::StandIn;
use super::stream::measure::{ColorsUsed, Measures};
use super::summary::placed::Placed;
use super::summary::{Node, NodeId, Summary};
use super::viewer::Viewer;
use crate::Result;
use crate::geometry::{Bounds, Point, Similarity, Transform};
use crate::grammar::appearance::Appearance;
use crate::marks::sink::Source;
use crate::support::log2::Log2;
use crate::support::progress::Progress;
use crate::text::color;
use crate::text::color::Rgb;
use crate::turtle::color_change::ColorChange;
use crate::turtle::not_finite;
use crate::turtle::width::Width;
use std::sync::{Arc, OnceLock};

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
    /// It is flat, and has a texture, or a colour that may let through what lies beneath.
    pub is_translucent: bool,
    pub(crate) sleeves: Arc<OnceLock<Sleeves>>,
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
    /// One for each node. They are made when the first is needed.
    stand_ins: Arc<OnceLock<Vec<StandIn>>>,
}

impl Rooted {
    /// What a node looks like when it is small. It is `None` if one touch of its widest pen will do.
    #[inline]
    pub fn stand_in(&self, id: NodeId) -> Result<Option<&StandIn>> {
        if self.summary.node(id).is_one_pen() {
            return Ok(None);
        }
        if self.stand_ins.get().is_none() {
            // Threads may race to make them, and all make the same.
            let _ = self.stand_ins.set(self.summary.stand_ins()?);
        }
        Ok(self.stand_ins.get().map(|all| &all[id.index()]))
    }

    /// Goes down through the whole figure, which `map` places.
    pub fn descend(&self, map: Transform, viewer: &mut impl Viewer) -> Result {
        self.summary.descend(self.root, self.placed(map), viewer)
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
    pub fn of_roots(mut summary: Summary, roots: &[NodeId]) -> Vec<Self> {
        let color = summary.colors.start();
        let is_translucent =
            summary.colors.any_is_translucent() || !summary.colors.appearance.textures().is_empty();
        let summary = Arc::new(summary);
        let stand_ins = Arc::<OnceLock<_>>::default();
        let figure = |&root: &NodeId| {
            let node = summary.node(root);
            let only_color =
                summary.colors.resolve(color).fixed().filter(|_| !node.recolors && !is_translucent);
            let (summary, stand_ins) = (summary.clone(), stand_ins.clone());
            let rooted = Rooted { summary, root, color, stand_ins };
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
            bounds,
            unit,
            line_count,
            mark_count,
            mean_mark,
            widest,
            only_color: None,
            is_translucent: false,
            sleeves: if let Body::Solid(solid) = &body {
                solid.sleeves.clone()
            } else {
                Arc::default()
            },
            body,
        }
    }

    /// A figure in space, framed closely enough to be enlarged `magnification` times. Its bounds take in its stems'
    /// thickness.
    pub fn framed(solid: Solid, magnification: f64) -> Result<Self> {
        let bounds = solid.bounds(super::solid::FRAMING / magnification.max(1.0), true)?;
        Ok(Self::within(solid, bounds))
    }

    pub fn within(solid: Solid, bounds: Bounds) -> Self {
        let widest = Width::pixels(solid.placed(solid.eye).widest(solid.root_node()).pixels);
        Self::of_node(solid.root_node(), Body::Solid(solid.clone()), bounds, widest)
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

    pub(super) fn of_measures(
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
            || !appearance.textures().is_empty()
            || !appearance.gradient.steps.iter().copied().all(color::is_opaque);
        let only_color = if let ColorsUsed::One(color) = colors { color.fixed() } else { None };
        Ok(Self {
            is_translucent,
            sleeves: Arc::default(),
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

    pub fn has_textures(&self) -> bool {
        !self.appearance().textures().is_empty()
    }

    /// How textures lie on its stems. That is found when it is first needed.
    pub fn sleeves(&self) -> Result<&Sleeves> {
        if let Some(known) = self.sleeves.get() {
            return Ok(known);
        }
        let found = match &self.body {
            _ if !self.has_textures() => Sleeves::default(),
            Body::Summary(rooted) => Sleeves::of_summary(
                &rooted.summary,
                rooted.root,
                rooted.placed(Transform::IDENTITY),
            )?,
            Body::Solid(solid) => Sleeves::of_summary(
                &solid.summary,
                solid.root,
                solid.placed(Similarity::scaling(1.0)),
            )?,
            Body::Stream(Streamed { source, length, .. }) => {
                let radius = (self.bounds.max - self.bounds.min).length() / 2.0;
                Sleeves::of_stream(&**source, radius, self.mark_count, *length)?
            }
        };
        Ok(self.sleeves.get_or_init(|| found))
    }

    /// The bounds of its marks, with the thickness of each.
    pub fn inked_bounds(&self) -> Result<Bounds> {
        search::bounds(0.5, |goal| Ok(self.search(goal)?.0))
    }

    /// See [`Summary::pruned_at`].
    pub fn pruned_at(&self) -> Option<f64> {
        match &self.body {
            Body::Summary(rooted) => rooted.summary.pruned_at,
            Body::Solid(solid) => solid.summary.pruned_at,
            Body::Stream(_) => None,
        }
    }

    /// About how many marks and parts it holds in memory.
    pub fn held(&self) -> usize {
        match &self.body {
            Body::Summary(rooted) => rooted.summary.size(),
            Body::Solid(solid) => solid.summary.size(),
            Body::Stream(_) => self.mark_count as usize,
        }
    }

    pub fn is_solid(&self) -> bool {
        matches!(self.body, Body::Solid(_))
    }

    /// Whether its eye stands at a place of its own, so that it is not fitted to the canvas.
    pub fn has_standing_eye(&self) -> bool {
        matches!(&self.body, Body::Solid(solid) if solid.staging.stand.is_some())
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
        Ok(self.search(Goal::Nearest { target, longest: f64::INFINITY })?.1)
    }

    /// Like [`Self::nearest`], but a pruned figure passes over its lines that are longer than
    /// `longest`, if it has other marks.
    pub fn nearest_twig(&self, target: Point, longest: f64) -> Result<Option<Point>> {
        let twig = if self.pruned_at().is_some() {
            self.search(Goal::Nearest { target, longest })?.1
        } else {
            None
        };
        twig.map_or_else(|| self.nearest(target), |twig| Ok(Some(twig)))
    }

    /// The best score, and the point that has it.
    fn search(&self, goal: Goal) -> Result<(f64, Option<Point>)> {
        let mut search = Search::new(goal, EXACT);
        match &self.body {
            Body::Summary(rooted) => {
                search = search.through(
                    &rooted.summary,
                    rooted.root,
                    rooted.placed(Transform::IDENTITY),
                )?
            }
            Body::Solid(solid) => return solid.search(goal, EXACT).map(|it| (it.score, it.point)),
            Body::Stream(streamed) => streamed.source.draw(&mut search, &Progress::default())?,
        }
        Ok((search.score, search.point))
    }
}
