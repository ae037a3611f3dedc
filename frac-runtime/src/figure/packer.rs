//! Holds the marks of a piece of a walk in space until they are gathered, and packs what it can.

use super::gather::Gatherer;
use super::stream::branches::{Collector, Piece};
use super::summary::packed::{LoosePack, PACK};
use crate::Result;
use crate::geometry::{Basis, Point3};
use crate::marks::mark::Mark;
use crate::marks::sink::{Sink, StoredMark};
use crate::turtle::plain::Pen;

/// Fewer marks than this in a row are not worth a pack.
const SMALLEST_PACK: usize = 6;

enum Item {
    Mark(StoredMark<Point3>),
    Pack(Box<LoosePack<Point3>>),
}

pub struct Packer {
    /// If not, it only holds the marks.
    packs: bool,
    items: Vec<Item>,
    unpacked: Vec<StoredMark<Point3>>,
    /// How many more marks it takes. It drops any after those, since they could not be gathered.
    room: usize,
}

impl Packer {
    /// Ends the pack that is under way.
    fn flush(&mut self) {
        if self.unpacked.len() >= SMALLEST_PACK {
            self.items.push(Item::Pack(Box::new(LoosePack::new(&self.unpacked))));
            self.unpacked.clear();
        }
        self.items.extend(self.unpacked.drain(..).map(Item::Mark));
    }
}

impl Collector<Basis> for Gatherer {
    type Sink = Packer;

    fn sink(&self, _is_branch: bool) -> Packer {
        Packer { packs: self.packs, items: Vec::new(), unpacked: Vec::new(), room: self.room() + 1 }
    }

    fn ended(mut packer: Packer) -> Packer {
        packer.flush();
        packer
    }

    fn take(&mut self, packer: Packer, _: Piece<Basis>) -> Result {
        for item in Self::ended(packer).items {
            match item {
                Item::Mark(mark) => mark.replay(self),
                Item::Pack(pack) => self.add_pack(*pack),
            }
        }
        self.error.clone().map_or(Ok(()), Err)
    }
}

impl Sink<Point3> for Packer {
    #[inline]
    fn mark(&mut self, mark: &Mark<Point3>, length: f64, pen: Pen) {
        let Some(room) = self.room.checked_sub(1) else { return };
        self.room = room;
        if self.packs && mark.packed().is_some() {
            self.unpacked.mark(mark, length, pen);
            if self.unpacked.len() == PACK {
                self.flush();
            }
        } else {
            self.flush();
            self.items.push(Item::Mark(StoredMark { mark: mark.clone(), length, pen }));
        }
    }
}
