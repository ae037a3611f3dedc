//! Makes a summary of marks that come one by one. Each run of a few marks becomes a node, and so
//! does each run of a few such nodes. Marks that follow one another mostly lie together, so the
//! nodes are small.

use super::summary::assemble::Loose;
use super::summary::outline::Outline;
use super::summary::packed::LoosePack;
use super::summary::{NodeId, Part, Shape, Summary};
use crate::geometry::{Similarity, Transform3, Vector};
use crate::grammar::texturing::Texturing;
use crate::marks::mark::Mark;
use crate::marks::sink::Sink;
use crate::support::log2::Log2;
use crate::turtle::color_change::ColorChange;
use crate::turtle::not_finite;
use crate::turtle::plain::{Pen, PenColor};
use crate::turtle::width::WidthChange;
use crate::{Error, Result};

/// The parts of each node.
const RUN: usize = 12;
/// Distances are squared, so no coordinate may pass this.
const LARGEST: f64 = 1e150;

pub struct Gatherer<M: Similarity = Transform3> {
    pub summary: Summary<M>,
    /// The parts that are in no node yet. The first list has marks, and each other has nodes made
    /// from the list before it.
    levels: Vec<Vec<Loose<M>>>,
    /// What leads to the colour that the pen starts in.
    pub first: ColorChange,
    /// The marks and the corners so far, and the most that there may be.
    held: usize,
    most_held: usize,
    /// Its sinks pack their marks.
    pub packs: bool,
    /// A sink cannot fail, so the first error waits here.
    pub error: Option<Error>,
}

impl<M: Similarity> Gatherer<M> {
    pub fn new(mut summary: Summary<M>, most_held: usize) -> Self {
        let first = summary.colors.start();
        Self {
            summary,
            levels: vec![Vec::new()],
            first,
            held: 0,
            most_held,
            packs: false,
            error: None,
        }
    }

    pub fn packing(self, packs: bool) -> Self {
        Self { packs, ..self }
    }

    /// The summary and its root.
    pub fn finish(mut self) -> Result<(Summary<M>, NodeId)> {
        self.error.map_or(Ok(()), Err)?;
        let rest = Vec::from_iter(self.levels.into_iter().rev().flatten());
        let root = self.summary.group(&rest, Vector::ZERO)?;
        Ok((self.summary, root))
    }

    /// How many more marks it can hold.
    pub fn room(&self) -> usize {
        self.most_held.saturating_sub(self.held)
    }

    /// What takes the first pen to this colour and this texture.
    pub fn change_to(&mut self, color: PenColor, texturing: Texturing) -> ColorChange {
        let other = color.fixed().filter(|_| color != self.summary.colors.resolve(self.first));
        let change = other.map(|color| self.summary.colors.change_to_about(color));
        ColorChange { texturing, ..change.unwrap_or_default() }
    }

    /// Adds a part that is placed in steps.
    pub fn add_part(&mut self, loose: Loose<M>) {
        if self.error.is_some() {
            return;
        }
        self.levels[0].push(loose);
        self.held += 1;
        self.error = match loose.part.map.origin().reach() + loose.part.map.axis().reach() {
            _ if self.held > self.most_held => Some(Error::past_work_limit(
                format!(
                    "this 3D figure is held mark by mark, and it has more than {}",
                    self.most_held
                ),
                true,
            )),
            ..LARGEST => self.group_full_levels().err(),
            _ => Some(not_finite()),
        };
    }

    /// Adds a pack, after the marks so far.
    pub fn add_pack(&mut self, pack: LoosePack) {
        let colors = pack
            .colors
            .iter()
            .map(|&(color, texturing)| self.change_to(color, texturing))
            .collect();
        let (origin, count) = (pack.origin, pack.len());
        match self.summary.add_pack(pack, colors) {
            Ok(id) => {
                self.held += count - 1;
                self.add_part(self.loose(id, origin.to()));
            }
            Err(error) => self.error = Some(error),
        }
    }

    /// The part for a node whose origin is at this point.
    fn loose(&self, id: NodeId, origin: M::Point) -> Loose<M> {
        let node = self.summary.node(id);
        let part =
            Part::of(Shape::Node { id, position: 0 }, M::upright(origin, node.exit.unit.value()));
        Loose { part, length: node.length }
    }

    fn group_full_levels(&mut self) -> Result {
        let mut level = 0;
        while self.levels[level].len() == RUN {
            let origin = self.levels[level][0].part.map.origin();
            let id = self.summary.group(&self.levels[level], origin)?;
            self.levels[level].clear();
            level += 1;
            if level == self.levels.len() {
                self.levels.push(Vec::new());
            }
            let loose = self.loose(id, origin);
            self.levels[level].push(loose);
        }
        Ok(())
    }
}

impl<M: Similarity> Sink<M::Point> for Gatherer<M> {
    fn mark(&mut self, mark: &Mark<M::Point>, length: f64, pen: Pen) {
        if self.error.is_some() {
            return;
        }
        let (shape, map) = match *mark {
            Mark::Line { from, to } => (Shape::Line, M::of_line(from, to)),
            Mark::Dot { centre, radius } => (Shape::Dot, M::upright(centre, radius)),
            Mark::Limb(_) | Mark::Surface(_) => {
                let mut origin = None;
                mark.points(f64::INFINITY, &mut |point| origin = origin.or(Some(point)));
                let origin = origin.unwrap_or(Vector::ZERO);
                self.held += 1;
                let own = mark.mapped(|point| (point - origin) * length.recip(), || length.recip());
                (self.summary.hold(own), M::upright(origin, length))
            }
            Mark::Fill(ref corners) => {
                // An outline's points are in units of about its own size.
                let origin = corners[0];
                let reach = corners.iter().map(|&corner| (corner - origin).reach());
                let size = reach.fold(f64::MIN_POSITIVE, f64::max);
                let mut outline = Outline::default();
                corners.iter().for_each(|&at| outline.add_point((at - origin) * size.recip()));
                self.held += corners.len() / 2;
                (Shape::Fill(self.summary.add_outline(outline)), M::upright(origin, size))
            }
        };
        let (color, width) = (self.change_to(pen.color, pen.texturing), WidthChange::to(pen.width));
        let part = Part { color, width, ..Part::of(shape, map) };
        self.add_part(Loose { part, length: Log2::of(length) });
    }
}
