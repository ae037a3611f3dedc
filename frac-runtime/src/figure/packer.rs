//! Holds the marks of a piece of a walk in space until they are gathered, and packs them if they are many.

use super::gather::Gatherer;
use super::stream::branches::{Collector, Piece};
use super::summary::packed::{LoosePack, PACK};
use crate::Result;
use crate::geometry::{Basis, Point3};
use crate::marks::mark::Mark;
use crate::marks::sink::{Sink, StoredMark};
use crate::turtle::plain::Pen;

pub struct Packer {
    /// It is `None` if the marks are only to be held.
    packs: Option<Vec<LoosePack>>,
    unpacked: Vec<StoredMark<Point3>>,
    /// How many more marks it takes. It drops any after those, since they could not be gathered.
    room: usize,
}

impl Packer {
    /// Ends the pack that is under way.
    fn flush(&mut self) {
        if let Some(packs) = self.packs.as_mut().filter(|_| !self.unpacked.is_empty()) {
            packs.push(LoosePack::new(&self.unpacked));
            self.unpacked.clear();
        }
    }
}

impl Collector<Basis> for Gatherer {
    type Sink = Packer;

    fn sink(&self, _is_branch: bool) -> Packer {
        Packer { packs: self.packs.then(Vec::new), unpacked: Vec::new(), room: self.room() + 1 }
    }

    fn ended(mut packer: Packer) -> Packer {
        packer.flush();
        packer.unpacked.shrink_to_fit();
        packer
    }

    fn take(&mut self, packer: Packer, _: Piece<Basis>) -> Result {
        let Packer { packs, unpacked, .. } = Self::ended(packer);
        packs.into_iter().flatten().for_each(|pack| self.add_pack(pack));
        unpacked.iter().for_each(|mark| mark.replay(self));
        self.error.clone().map_or(Ok(()), Err)
    }
}

impl Sink<Point3> for Packer {
    #[inline]
    fn mark(&mut self, mark: &Mark<Point3>, length: f64, pen: Pen) {
        let Some(room) = self.room.checked_sub(1) else { return };
        self.room = room;
        self.unpacked.mark(mark, length, pen);
        if self.unpacked.len() == PACK {
            self.flush();
        }
    }
}
