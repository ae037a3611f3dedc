//! Every line that a program has made.
//!
//! A kinked line keeps its place and points to its pieces. Groups list lines, not pieces, so a
//! kink shows in every group that holds the line.

use super::flag::Flag;
use crate::error::fail;
use crate::geometry::Point;
use crate::support::memory;
use crate::{Result, limits};
use std::ops::Range;

/// The flags that a line's pieces inherit, and that do not go stale.
pub const LASTING: u8 = Flag::Grouped.bit() | Flag::Ignore.bit();

/// A line, a polygon or a group. Copies name the same lines.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Group(pub(super) usize);

pub struct Line {
    pub from: Point,
    pub to: Point,
    /// The lines that a kink has put in its place, if any.
    pub pieces: Range<u32>,
    pub flags: u8,
    /// The number of the `apply` that made it.
    pub born: u32,
    /// The number of the last search that reached it.
    pub seen: u32,
}

pub struct World {
    pub lines: Vec<Line>,
    pub groups: Vec<Vec<u32>>,
    /// The number of calls of `apply` so far, and of searches.
    pub applied: u32,
    pub searches: u32,
    /// The number of lines in the picture, and of entries in all groups.
    pub showing: usize,
    pub listed: usize,
    /// The most lines that there may be, which follows from the work limit.
    pub most: usize,
}

impl Default for World {
    /// The first group is `Thegroup`.
    fn default() -> Self {
        let groups = vec![Vec::new()];
        Self { lines: Vec::new(), groups, applied: 0, searches: 0, showing: 0, listed: 0, most: 0 }
    }
}

impl World {
    /// The lines of a group as they now stand, each once.
    pub fn leaves(&mut self, group: Group) -> Vec<u32> {
        self.searches += 1;
        let mut leaves = Vec::new();
        let mut open = Vec::from_iter(self.groups[group.0].iter().rev().copied());
        while let Some(index) = open.pop() {
            let line = &mut self.lines[index as usize];
            if std::mem::replace(&mut line.seen, self.searches) != self.searches {
                leaves.extend(line.pieces.is_empty().then_some(index));
                open.extend(line.pieces.clone().rev());
            }
        }
        leaves
    }

    /// Counts `new` lines that take the place of `replaced` ones, and fails if they are too many.
    pub fn make_room(&mut self, new: f64, replaced: usize) -> Result {
        let showing = (self.showing - replaced) as f64 + new;
        if showing > self.most as f64 {
            let cure =
                if showing < limits::MOST_HELD as f64 { "; raise the work limit" } else { "" };
            fail!(
                WorkLimit,
                "this would make {showing} lines, past the limit of {}{cure}",
                self.most
            );
        }
        self.showing = showing as usize;
        memory::reserve(&mut self.lines, new as usize)
    }

    /// Adds lines to a group.
    pub fn list(&mut self, lines: &[u32], group: Group) -> Result<Group> {
        self.listed += lines.len() + 1;
        if self.listed > 10 * self.most {
            fail!(
                WorkLimit,
                "the groups list more than {} lines in all; raise the work limit",
                10 * self.most
            );
        }
        memory::reserve(&mut self.groups[group.0], lines.len())?;
        self.groups[group.0].extend(lines);
        Ok(group)
    }

    pub fn new_group(&mut self) -> Group {
        self.groups.push(Vec::new());
        Group(self.groups.len() - 1)
    }

    pub fn add_line(&mut self, from: Point, to: Point, flags: u8, born: u32) {
        self.lines.push(Line { from, to, pieces: 0..0, flags, born, seen: 0 });
    }
}
