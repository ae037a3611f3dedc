//! Skipping the rest of a branch.

use crate::grammar::action::Op;

/// What has been skipped since a cut.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Cut {
    /// The brackets that must close before the turtle acts again, that of the cut branch included.
    brackets: usize,
    /// The polygons that have been begun in a skipped stretch, and whose ends are to be skipped too.
    polygons: usize,
}

impl Cut {
    pub fn begin(&mut self) {
        self.brackets = 1;
    }

    /// Whether the turtle is in a branch that has been cut.
    pub fn is_skipping(&self) -> bool {
        self.brackets > 0
    }

    /// Whether any later action may be skipped.
    #[inline(always)]
    pub fn is_pending(&self) -> bool {
        self.brackets | self.polygons != 0
    }

    /// Whether all that is left to skip is the rest of the branch, with nothing open within it.
    pub fn is_balanced(&self) -> bool {
        self.brackets <= 1 && self.polygons == 0
    }

    /// Whether the next action is skipped. A polygon that began before the cut still ends.
    #[cold]
    pub fn skips(&mut self, op: &Op) -> bool {
        match op {
            Op::EndFill if self.polygons == 0 => return false,
            Op::EndFill => self.polygons -= 1,
            _ if !self.is_skipping() => return false,
            Op::BeginFill => self.polygons += 1,
            Op::Push => self.brackets += 1,
            Op::Pop => {
                self.brackets -= 1;
                return self.is_skipping();
            }
            Op::Move(_)
            | Op::Jump(_)
            | Op::Turn(..)
            | Op::Tilt(..)
            | Op::Scale(_)
            | Op::Mirror
            | Op::Color(_)
            | Op::Width(_)
            | Op::Texture(_)
            | Op::Dot(_)
            | Op::Arc(_)
            | Op::Blade(_)
            | Op::Box(_)
            | Op::Patch(..)
            | Op::Cylinder(_)
            | Op::Disc(_)
            | Op::Vertex
            | Op::Cut
            | Op::Pen { .. }
            | Op::Tropism(_)
            | Op::Tube(_)
            | Op::Remember(..)
            | Op::Presence(_)
            | Op::Place(_) => {}
        }
        true
    }
}
