//! A figure as a graph of nodes.
//!
//! What a symbol draws in d more rewrites is worked out once, as a [`Node`]. A node is made of
//! marks and of smaller nodes, so a drawing is a small graph, however many lines it has. Each node
//! has its own unit of length, and sizes are kept as logarithms, so that no depth overflows.
//!
//! All of this is generic in `M`, the kind of map that places a part: of the plane, or of space.

pub mod area;
pub mod assemble;
mod fills;
pub mod held;
mod joins;
pub mod outline;
pub mod packed;
mod packs;
pub mod placed;
pub mod steps;
mod taper;
pub mod tufts;

use crate::Result;
use crate::geometry::angle::direction;
use crate::geometry::{Similarity, Transform, Vector};
use crate::grammar::appearance::Appearance;
use crate::grammar::table::SymbolId;
use crate::marks::mark::Mark;
use crate::support::hash::Map;
use crate::support::log2::Log2;
use crate::support::{maths, memory};
use crate::turtle::color_change::{ColorChange, Colors};
use crate::turtle::exact::ExactPose;
use crate::turtle::width::WidthChange;
use held::{Held, HeldId};
use joins::{EndKey, Joins};
use outline::{Outline, OutlineId};
use packed::Pack;

pub struct Summary<M: Similarity = Transform> {
    /// A node comes after all those that it holds.
    nodes: Vec<Node<M>>,
    outlines: Vec<Outline<M>>,
    held: Vec<Held<M::Point>>,
    /// The copies of nodes whose last line has another end.
    copies: Map<(NodeId, EndKey), NodeId>,
    /// If it comes from a [pruned figure](super::expand), the radius below which its nodes are only like
    /// the real ones, as a share of the figure's.
    pub pruned_at: Option<f64>,
    pub colors: Colors,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(u32);

impl NodeId {
    /// Its place among [`Summary::nodes`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl<M: Similarity> Summary<M> {
    pub fn new(appearance: Appearance) -> Self {
        Self {
            nodes: Vec::new(),
            outlines: Vec::new(),
            held: Vec::new(),
            copies: Map::default(),
            pruned_at: None,
            colors: Colors::new(appearance),
        }
    }

    #[inline]
    pub fn node(&self, id: NodeId) -> &Node<M> {
        &self.nodes[id.0 as usize]
    }

    /// The node of a part, unless that is a mark or an *organ*, such as a flower, which does not grow with the drawing.
    #[inline]
    pub fn branch_of(&self, part: &Part<M>) -> Option<NodeId> {
        let Shape::Node { id, .. } = part.shape else { return None };
        (self.node(id).symbol.is_none() || self.node(id).depth > 0).then_some(id)
    }

    /// The number of its parts and its packed marks.
    pub fn size(&self) -> usize {
        self.nodes()
            .map(|node| node.parts.len() + node.pack.as_ref().map_or(0, |pack| pack.len()))
            .sum()
    }

    pub fn ids(&self) -> impl Iterator<Item = NodeId> + use<M> {
        (0..self.nodes.len() as u32).map(NodeId)
    }

    pub fn nodes(&self) -> std::slice::Iter<'_, Node<M>> {
        self.nodes.iter()
    }

    /// Keeps only those corners of a node's hull that reach farthest in one of a few directions. The
    /// hull of many dots has hundreds, and each costs as much as a part in the nodes above.
    pub fn roughen_hull(&mut self, id: NodeId) {
        const DIRECTIONS: u32 = 20;
        let hull = &mut self.nodes[id.index()].hull;
        if hull.len() > DIRECTIONS as usize {
            let farthest = |step| {
                let along = direction(f64::from(360 * step / DIRECTIONS));
                let reach = |corner: &M::Point| corner.flat().dot(along);
                hull.iter().copied().max_by(|a, b| reach(a).total_cmp(&reach(b)))
            };
            *hull = Vector::hull(&mut (0..DIRECTIONS).filter_map(farthest).collect());
        }
    }

    #[inline]
    pub fn held(&self, id: HeldId) -> &Held<M::Point> {
        &self.held[id.0 as usize]
    }

    pub fn hold(&mut self, mark: Mark<M::Point>) -> Shape {
        // A walk gives many alike, one after another.
        if self.held.last().is_none_or(|last| last.mark != mark) {
            self.held.push(Held::new::<M>(mark));
        }
        Shape::Held(HeldId(self.held.len() as u32 - 1))
    }

    fn add(&mut self, node: Node<M>) -> Result<NodeId> {
        memory::push(&mut self.nodes, node)?;
        Ok(NodeId(self.nodes.len() as u32 - 1))
    }
}

impl Summary {
    /// The least n, up to `most`, such that nodes are only ever turned by nths of a circle. It goes
    /// by a sample.
    pub fn heading_count(&self, most: u32) -> Option<u32> {
        let parts =
            self.nodes.iter().filter(|node| node.symbol.is_some()).flat_map(|node| &node.parts);
        let sample = parts.filter(|part| matches!(part.shape, Shape::Node { .. })).take(2000);
        let turns = Vec::from_iter(
            sample.map(|part| maths::bearing(part.map.axis.x, part.map.axis.y) / 360.0),
        );
        let is_whole = |value: f64| (value - value.round()).abs() < 1e-6;
        (1..=most).find(|&n| turns.iter().all(|turn| is_whole(turn * f64::from(n))))
    }
}

/// What one symbol draws, for a turtle that starts at the origin and faces east.
///
/// Its points are in the unit of its `exit`, which is chosen so that they lie within 1 of the
/// origin.
#[derive(Clone)]
pub struct Node<M: Similarity = Transform> {
    /// The symbol that it stands for. The node for a whole drawing has none.
    pub symbol: Option<SymbolId>,
    /// The rewrites that are to come for it, if it grows with the drawing, and otherwise 0.
    pub depth: u32,
    /// In drawing order. There are none if it makes no mark, or if it has a pack.
    pub parts: Vec<Part<M>>,
    /// Its marks, if it is a run of a long walk in space.
    pub pack: Option<Box<Pack>>,
    /// Where it leaves the turtle.
    pub exit: ExactPose<M>,
    pub leaves_pen_down: bool,
    /// It ends in a cut, which skips the rest of the branch that it is in.
    pub cuts: bool,
    /// The corners that it gives a polygon that is open, and the map from their coordinates to its
    /// own.
    pub outline: Option<(OutlineId, M)>,
    /// Those of them that it marks, if it marks any. They have the same map.
    pub marked: Option<OutlineId>,
    /// The convex hull of its marks, or a box around them if it was gathered. In space it is two opposite corners of a box around them.
    pub hull: Vec<M::Point>,
    /// A circle around its marks.
    pub centre: M::Point,
    pub radius: f64,
    /// How far from its origin its marks and its organs start.
    pub spread: f64,
    /// The number of those organs, and of those marks, that are about as large as it is.
    pub organs: f64,
    /// The number of its lines. A float is exact up to 2⁵³, and `line_count` promises that.
    pub lines: f64,
    /// The number of all its marks.
    pub marks: Log2,
    /// About how many separate marks and unbroken paths it has.
    pub pieces: f32,
    /// The length of its path, in steps.
    pub length: Log2,
    /// The length of an average mark, in the node's units.
    pub mean_mark: f64,
    /// Some mark has a colour other than the one that the turtle came with.
    pub recolors: bool,
    /// What makes the pen of its widest line from the one that the turtle came with.
    pub widest: WidthChange,
    /// Only the nodes of a tapered figure have these.
    joins: Option<Box<Joins<M>>>,
}

impl<M: Similarity> Node<M> {
    fn empty(symbol: Option<SymbolId>, exit: ExactPose<M>) -> Self {
        Self {
            symbol,
            depth: 0,
            parts: Vec::new(),
            pack: None,
            exit,
            leaves_pen_down: true,
            cuts: false,
            outline: None,
            marked: None,
            hull: Vec::new(),
            centre: Vector::ZERO,
            radius: 0.0,
            spread: 0.0,
            organs: 0.0,
            lines: 0.0,
            marks: Log2::ZERO,
            pieces: 0.0,
            length: Log2::ZERO,
            mean_mark: 0.0,
            recolors: false,
            widest: WidthChange::TO_ZERO,
            joins: None,
        }
    }

    #[inline]
    pub fn has_many_marks(&self) -> bool {
        self.marks >= Log2(3.0)
    }

    /// Whether it has any line or arc.
    #[inline]
    pub fn has_strokes(&self) -> bool {
        self.lines > 0.0 || self.widest != WidthChange::TO_ZERO
    }
}

/// A mark or a smaller node, placed in a node.
#[derive(Clone, Copy)]
pub struct Part<M = Transform> {
    pub shape: Shape,
    /// From the shape's coordinates to the node's.
    pub map: M,
    /// What has happened to the pen between the start of the node and this part.
    pub color: ColorChange,
    pub width: WidthChange,
    /// Its stretch of the node's path.
    pub stretch: Stretch,
    /// Its share of the node's organs.
    pub organs: f32,
}

impl<M> Part<M> {
    /// A part with the node's own pen. Its stretch is filled in when the node is finished.
    pub fn of(shape: Shape, map: M) -> Self {
        let (color, width) = Default::default();
        Self { shape, map, color, width, stretch: Stretch::WHOLE, organs: 0.0 }
    }
}

/// A part of a path, in fractions of the whole.
#[derive(Clone, Copy)]
pub struct Stretch {
    pub start: f64,
    pub length: f64,
}

impl Stretch {
    pub const WHOLE: Self = Self { start: 0.0, length: 1.0 };

    /// The stretch that `inner`, a part of this one, is of the whole.
    #[inline]
    pub fn part(self, inner: Self) -> Self {
        Self { start: self.start + self.length * inner.start, length: self.length * inner.length }
    }

    #[inline]
    pub fn middle(self) -> f64 {
        self.start + self.length / 2.0
    }

    #[inline]
    pub fn end(self) -> f64 {
        self.start + self.length
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// From (0, 0) to (1, 0).
    Line,
    /// The unit disc.
    Dot,
    Fill(OutlineId),
    /// A limb or a surface.
    Held(HeldId),
    /// `position` is the symbol's index in its successor.
    Node {
        id: NodeId,
        position: u32,
    },
}
