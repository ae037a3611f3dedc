//! Makes nodes of [packed](super::packed) marks, and places those.

use super::packed::{LoosePack, PackedMark};
use super::placed::Placed;
use super::{Node, NodeId, Summary};
use crate::Result;
use crate::geometry::{Point3, Similarity};
use crate::support::log2::Log2;
use crate::turtle::color_change::ColorChange;
use crate::turtle::exact::ExactPose;
use crate::turtle::width::WidthChange;

impl<M: Similarity> Summary<M> {
    /// Adds a node for a pack. `colors` has a change for each of the pack's colours.
    pub fn add_pack(&mut self, loose: LoosePack, colors: Box<[ColorChange]>) -> Result<NodeId> {
        let LoosePack {
            mut pack,
            unit,
            corners,
            sphere: (centre, radius),
            exit,
            widest,
            length,
            ..
        } = loose;
        let hull = Vec::from_iter(corners.map(Point3::to));
        let count = pack.len() as f64;
        let exit = ExactPose { at: exit.to(), ..ExactPose::new(Log2::of(unit)) };
        let recolors = colors.iter().any(|color| color.recolors());
        pack.colors = colors;
        self.add(Node {
            hull,
            centre: centre.to(),
            radius,
            spread: 1.0,
            lines: pack.marks().filter(PackedMark::is_straight).count() as f64,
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
    pub fn place_packed(&self, outer: &Placed<M>, scale: f64, mark: &PackedMark) -> Placed<M> {
        let [from, way] = mark.shape();
        Placed {
            map: M::of_line(outer.map.apply(from.to()), outer.map.apply((from + way).to())),
            color: self.colors.compose(outer.color, mark.color()),
            width: mark.width().scaled(scale),
            stretch: outer.stretch.part(mark.stretch()),
        }
    }
}
