//! Makes nodes of [packed](super::packed) marks, and places those.

use super::packed::{LoosePack, Pack};
use super::placed::Placed;
use super::{Node, NodeId, Stretch, Summary};
use crate::Result;
use crate::geometry::{Similarity, Vector};
use crate::support::log2::Log2;
use crate::turtle::color_change::ColorChange;
use crate::turtle::exact::ExactPose;
use crate::turtle::width::WidthChange;

impl<M: Similarity> Summary<M> {
    /// Adds a node for a pack. `colors` has a change for each of the pack's colours.
    pub fn add_pack(
        &mut self,
        loose: LoosePack<M::Point>,
        colors: Box<[ColorChange]>,
    ) -> Result<NodeId> {
        let LoosePack { mut pack, unit, corners, exit, widest, length, .. } = loose;
        let (centre, radius) = Vector::circle(&corners);
        let count = pack.marks.len() as f64;
        let exit = ExactPose { at: exit, ..ExactPose::new(Log2::of(unit)) };
        let recolors = colors.iter().any(|color| color.recolors());
        pack.colors = colors;
        self.add(Node {
            hull: corners,
            centre,
            radius,
            spread: 1.0,
            lines: pack.marks.iter().filter(|mark| !mark.kind.is_round()).count() as f64,
            marks: Log2::of(count),
            length: Log2::of(length),
            mean_mark: length / count / unit,
            recolors,
            widest: WidthChange::to(widest),
            pack: Some(Box::new(pack)),
            ..Node::empty(None, exit)
        })
    }

    /// Places one of a pack's marks, as if it were a part. `scale` is that of `outer`'s map.
    #[inline(always)]
    pub fn place_packed(
        &self,
        outer: &Placed<M>,
        scale: f64,
        pack: &Pack,
        index: usize,
    ) -> Placed<M> {
        let mark = &pack.marks[index];
        let [from, way] = mark.shape();
        let share = |end: u16| f64::from(end) * f64::from(u16::MAX).recip();
        let start = index.checked_sub(1).map_or(0.0, |before| share(pack.marks[before].end));
        Placed {
            map: M::of_line(outer.map.apply(from), outer.map.apply(from + way)),
            color: self.colors.compose(outer.color, pack.color_of(mark)),
            width: mark.width().scaled(scale),
            stretch: outer.stretch.part(Stretch { start, length: share(mark.end) - start }),
        }
    }
}
