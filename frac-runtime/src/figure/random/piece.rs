//! What a subtree is made of, once it is expanded.

use super::pose::LocalPose;
use super::subtree::Subtree;
use crate::Result;
use crate::figure::summary::Stretch;
use crate::figure::summary::placed::Placed;
use crate::geometry::{Point, Transform};
use crate::grammar::action::{ColorChoice, Placement};
use crate::turtle::Trail;
use crate::turtle::color_change::Colors;
use crate::turtle::form::Form;
use crate::turtle::polygon::{CornerList, Polygons};
use crate::turtle::width::{Width, WidthChange};

/// A mark or a subtree. When it is made, it is placed in its parent, and its stretch's length is
/// its path's in the parent's units.
pub struct Piece {
    pub kind: PieceKind,
    pub placed: Placed,
    /// What has happened to the pen's width between its parent's start and itself.
    pub width: WidthChange,
}

pub enum PieceKind {
    Line,
    Dot,
    Form(Form),
    Polygon(Vec<Vertex>),
    Subtree(Subtree),
}

/// A corner of a polygon, or all the corners that a subtree gives it.
pub enum Vertex {
    Point(Point),
    Subtree(Subtree, Transform),
}

impl Piece {
    pub fn of(subtree: Subtree, placed: Placed) -> Self {
        Self { kind: PieceKind::Subtree(subtree), placed, width: WidthChange::NONE }
    }
}

/// The trail of a turtle that reads one successor.
pub struct Pieces<'a> {
    pub colors: &'a Colors,
    /// Where marks go. There is none while only an exit or an outline is sought.
    pub pieces: Option<&'a mut Vec<Piece>>,
    /// Where the turtle ends up is not sought.
    pub skips_exit: bool,
    /// The polygons that are open, each with the index of its piece.
    pub polygons: Polygons<Vec<Vertex>, usize>,
}

impl CornerList<Point> for Vec<Vertex> {
    fn add_point(&mut self, point: Point) -> Result {
        if !matches!(self.last(), Some(Vertex::Point(last)) if *last == point) {
            self.push(Vertex::Point(point));
        }
        Ok(())
    }

    fn is_empty(&self) -> bool {
        self.is_empty()
    }
}

impl<'a> Pieces<'a> {
    pub fn new(colors: &'a Colors, pieces: Option<&'a mut Vec<Piece>>) -> Self {
        Self { colors, pieces, skips_exit: false, polygons: Polygons::NONE }
    }

    /// Whether only the marks are sought, and not where the turtle ends up.
    #[inline]
    pub fn wants_only_marks(&self) -> bool {
        self.skips_exit && !self.polygons.any_open()
    }

    #[inline]
    pub fn add(&mut self, kind: PieceKind, pose: &LocalPose, map: Transform, length: f64) {
        if let Some(pieces) = &mut self.pieces {
            let stretch = Stretch { start: 0.0, length };
            let placed = Placed { map, color: pose.color, width: Width::ZERO, stretch };
            pieces.push(Piece { kind, placed, width: pose.width });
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

    fn form(&mut self, at: &LocalPose, size: f64, form: Form) {
        self.mark(PieceKind::Form(form), at, size, 1.0);
    }

    fn is_filling(&self) -> bool {
        self.polygons.any_open()
    }

    fn begin_fill(&mut self, at: &LocalPose) -> Result {
        let index = self.pieces.as_ref().map_or(0, |pieces| pieces.len());
        self.add(PieceKind::Polygon(Vec::new()), at, Transform::IDENTITY, 0.0);
        self.polygons.begin(at.at, index)
    }

    fn end_fill(&mut self, _: &LocalPose) -> Result {
        if let Some(((vertices, index), pieces)) =
            self.polygons.end::<Point>().zip(self.pieces.as_mut())
        {
            if let [Vertex::Point(first), Vertex::Point(second), _, ..] = vertices[..] {
                pieces[index].placed.stretch.length = (second - first).length();
            }
            pieces[index].kind = PieceKind::Polygon(vertices);
        }
        Ok(())
    }

    fn vertex(&mut self, at: &LocalPose) -> Result {
        self.polygons.mark(at.at)
    }

    fn recolor(&mut self, pose: &mut LocalPose, choice: ColorChoice) {
        pose.color = self.colors.compose(pose.color, self.colors.nearest_change(choice));
    }

    // A grammar that places the turtle has no random tree.
    fn place(&mut self, _: &mut LocalPose, _: Placement) {}

    #[inline]
    fn pause(&mut self, at: &LocalPose) -> Result {
        self.polygons.stop_at(at.at)
    }
}
