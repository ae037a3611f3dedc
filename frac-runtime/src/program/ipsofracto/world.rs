//! Every line that a program has made.
//!
//! A kinked line keeps its place and points to its pieces. Groups list lines, not pieces, so a
//! kink shows in every group that holds the line.

use super::kink::{Kink, Position, Side};
use crate::encode::sequence::Sequence;
use crate::error::fail;
use crate::figure::Figure;
use crate::figure::mark::{MarkSink, Pen, Source};
use crate::geometry::point::Point;
use crate::grammar::appearance::Appearance;
use crate::program::run::{session, write_picture};
use crate::program::{Place, at};
use crate::support::memory;
use crate::support::progress::Progress;
use crate::support::threads::lock;
use crate::{Result, limits};
use std::ops::Range;
use std::sync::{Arc, LazyLock, Mutex, MutexGuard};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Flag {
    #[default]
    Kink,
    KLeft,
    KCenter,
    KRight,
    NkLeft,
    NkRight,
    Grouped,
    Ignore,
}

impl Flag {
    pub(super) const fn bit(self) -> u8 {
        1 << self as u8
    }
}

/// The flags that a line's pieces inherit, and that do not go stale.
const LASTING: u8 = Flag::Grouped.bit() | Flag::Ignore.bit();

/// A line, a polygon or a group. Copies name the same lines.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Group(usize);

struct Line {
    from: Point,
    to: Point,
    pieces: Range<u32>,
    flags: u8,
    /// The number of the `apply` that made it.
    born: u32,
    /// The number of the last search that reached it.
    seen: u32,
}

struct World {
    lines: Vec<Line>,
    groups: Vec<Vec<u32>>,
    applied: u32,
    searches: u32,
    /// Lines in the picture, and entries in groups; each may reach `most`.
    showing: usize,
    listed: usize,
    most: usize,
}

fn world() -> MutexGuard<'static, World> {
    static WORLD: LazyLock<Mutex<World>> = LazyLock::new(|| {
        let most = limits::held(session().options.settings.work);
        let (lines, groups) = (Vec::new(), vec![Vec::new()]);
        Mutex::new(World { lines, groups, applied: 0, searches: 0, showing: 0, listed: 0, most })
    });
    lock(&WORLD)
}

impl World {
    /// The lines of a group as they now stand, each once.
    fn leaves(&mut self, group: Group) -> Vec<u32> {
        self.searches += 1;
        let (mut leaves, mut open) =
            (Vec::new(), Vec::from_iter(self.groups[group.0].iter().rev().copied()));
        while let Some(index) = open.pop() {
            let line = &mut self.lines[index as usize];
            if std::mem::replace(&mut line.seen, self.searches) != self.searches {
                leaves.extend(line.pieces.is_empty().then_some(index));
                open.extend(line.pieces.clone().rev());
            }
        }
        leaves
    }

    fn make_room(&mut self, new: f64, replaced: usize) -> Result {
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

    fn list(&mut self, lines: &[u32], group: Group) -> Result<Group> {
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

    fn new_group(&mut self) -> Group {
        self.groups.push(Vec::new());
        Group(self.groups.len() - 1)
    }

    fn add_line(&mut self, from: Point, to: Point, flags: u8, born: u32) {
        self.lines.push(Line { from, to, pieces: 0..0, flags, born, seen: 0 });
    }
}

/// Lines from each point to the next.
pub fn path(points: &[Point], place: Place) -> Result<Group> {
    at(place, || {
        if !points.iter().all(|point| point.is_finite()) {
            fail!(Program, "a line's ends must be finite");
        }
        let mut world = world();
        world.make_room(points.len().saturating_sub(1) as f64, 0)?;
        let first = world.lines.len() as u32;
        points.windows(2).for_each(|ends| world.add_line(ends[0], ends[1], 0, 0));
        let (lines, group) = (Vec::from_iter(first..world.lines.len() as u32), world.new_group());
        world.list(&lines, Group::ALL)?;
        world.list(&lines, group)
    })
}

pub fn polygon(points: &[Point], place: Place) -> Result<Group> {
    let closer = points.first().filter(|&first| Some(first) != points.last());
    path(&Vec::from_iter(points.iter().chain(closer).copied()), place)
}

pub fn group(members: &[Group], place: Place) -> Result<Group> {
    let group = Group::default();
    members.iter().try_for_each(|&member| group.add(member, place))?;
    Ok(group)
}

/// A new, empty group.
impl Default for Group {
    fn default() -> Self {
        world().new_group()
    }
}

impl Group {
    /// `Thegroup`.
    pub const ALL: Self = Self(0);

    /// Adds to a group, which marks the lines as grouped.
    pub fn add(self, member: Self, place: Place) -> Result {
        member.flag(Flag::Grouped);
        self.join(member, place)
    }

    /// Adds to a line or a polygon.
    pub fn join(self, member: Self, place: Place) -> Result {
        let mut world = world();
        let lines = world.groups[member.0].clone();
        at(place, || world.list(&lines, self).map(drop))
    }

    pub fn has_lines(self) -> bool {
        !world().groups[self.0].is_empty()
    }

    pub fn flag(self, flag: Flag) {
        let mut world = world();
        for index in world.leaves(self) {
            world.lines[index as usize].flags |= flag.bit();
        }
    }

    /// The lines that carry `flag`. Those about kinks hold for the group's latest kinks alone.
    pub fn flagged(self, flag: Flag, place: Place) -> Result<Self> {
        let mut world = world();
        let mut lines = world.leaves(self);
        let latest = lines.iter().map(|&index| world.lines[index as usize].born).max();
        lines.retain(|&index| {
            let line = &world.lines[index as usize];
            line.flags & flag.bit() != 0 && (flag.bit() & LASTING != 0 || Some(line.born) == latest)
        });
        let group = world.new_group();
        at(place, || world.list(&lines, group))
    }
}

pub fn apply(
    target: Group,
    position: Position,
    side: Side,
    kink: Kink,
    parts: i32,
    place: Place,
) -> Result {
    at(place, || {
        if parts < 1 {
            fail!(Program, "the number of kinks must be 1 or more, but it is {parts}");
        }
        let (mut world, path) = (world(), kink.path(position, side));
        let mut lines = world.leaves(target);
        lines.retain(|&index| world.lines[index as usize].flags & Flag::Ignore.bit() == 0);
        world.make_room(lines.len() as f64 * f64::from(parts) * path.len() as f64, lines.len())?;
        world.applied += 1;
        for index in lines {
            let Line { from: start, to: end, flags, .. } = world.lines[index as usize];
            let (first, born) = (world.lines.len() as u32, world.applied);
            let (part, mut from) = ((end - start) * f64::from(parts).recip(), start);
            for before in 0..parts {
                for &(corner, own) in &path {
                    let to = start + (corner + Point::EAST * f64::from(before)).times(part);
                    world.add_line(
                        std::mem::replace(&mut from, to),
                        to,
                        own | flags & LASTING,
                        born,
                    );
                }
            }
            world.lines[index as usize].pieces = first..world.lines.len() as u32;
        }
        Ok(())
    })
}

/// The ends of each line.
struct Segments(Vec<(Point, Point)>);

impl Source for Segments {
    fn draw(&self, pen: &mut dyn MarkSink, progress: &Progress) -> Result {
        let style = Pen { color: Some(0x111111), width: 1.0 };
        self.0.iter().for_each(|&(from, to)| pen.line(from, to, (to - from).length(), style));
        progress.advance(1.0);
        Ok(())
    }
}

/// Writes the picture of `Thegroup`.
pub fn draw(place: Place) -> Result {
    write_picture(place, |settings| {
        let mut world = world();
        let (leaves, mut ends) = (world.leaves(Group::ALL), Vec::new());
        memory::reserve(&mut ends, leaves.len())?;
        ends.extend(
            leaves
                .iter()
                .map(|&index| &world.lines[index as usize])
                .map(|line| (line.from, line.to)),
        );
        let figure = Figure::measured(
            Arc::new(Segments(ends)),
            Appearance::default(),
            &settings.progress.part(0.2),
        )?;
        Sequence::still(figure, "the program makes no line", settings)
    })
}
