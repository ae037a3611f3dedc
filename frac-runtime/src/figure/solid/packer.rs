//! Holds the marks of a walk in space until they are gathered, and packs what it can.

use crate::figure::gather::Gatherer;
use crate::figure::mark::Mark;
use crate::figure::sink::{Sink, StoredMark};
use crate::figure::summary::packed::{LoosePack, PACK};
use crate::geometry::Point3;
use crate::turtle::plain::Pen;

/// Fewer marks than this in a row are not worth a pack.
const SMALLEST_PACK: usize = 6;

enum Item {
    Mark(StoredMark<Point3>),
    Pack(LoosePack<Point3>),
    /// The marks of another packer come here.
    Gap,
}

pub struct Packer {
    /// If not, it only holds the marks.
    pub packs: bool,
    items: Vec<Item>,
    unpacked: Vec<StoredMark<Point3>>,
    /// How many more marks it takes. It drops any after those, since they could not be gathered.
    room: usize,
}

impl Packer {
    /// A packer with room for one more mark than the gatherer has.
    pub fn new(packs: bool, gatherer: &Gatherer) -> Self {
        Self { packs, items: Vec::new(), unpacked: Vec::new(), room: gatherer.room() + 1 }
    }

    /// The number of marks, packs and gaps that it holds.
    pub fn len(&self) -> usize {
        self.items.len()
    }

    pub fn leave_gap(&mut self) {
        self.flush();
        self.items.push(Item::Gap);
    }

    /// Ends the pack that is under way.
    pub fn flush(&mut self) {
        if self.unpacked.len() >= SMALLEST_PACK {
            self.items.push(Item::Pack(LoosePack::new(&self.unpacked)));
            self.unpacked.clear();
        }
        self.items.extend(self.unpacked.drain(..).map(Item::Mark));
    }

    /// Gives all that it holds to the gatherer, with one of `others` in each gap.
    pub fn empty_into(&mut self, gatherer: &mut Gatherer, others: &mut dyn Iterator<Item = Self>) {
        self.flush();
        for item in self.items.drain(..) {
            match item {
                Item::Mark(mark) => mark.replay(gatherer),
                Item::Pack(pack) => gatherer.add_pack(pack),
                Item::Gap => others
                    .next()
                    .into_iter()
                    .for_each(|mut other| other.empty_into(gatherer, &mut std::iter::empty())),
            }
        }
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
