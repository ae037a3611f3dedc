//! What a program does with lines and groups.

use super::flag::Flag;
use super::kink::{Kink, Position, Side};
use super::world::{Group, LASTING, Line, World};
use crate::error::fail;
use crate::figure::Figure;
use crate::geometry::Point;
use crate::marks::mark::Mark;
use crate::marks::sink::{Sink, Source};
use crate::motion::still;
use crate::program::place::{Place, at};
use crate::program::run::{Run, current};
use crate::support::memory;
use crate::support::progress::Progress;
use crate::support::stop;
use crate::support::threads::lock;
use crate::turtle::plain::{Pen, PenColor};
use crate::turtle::width::Width;
use crate::{Result, limits};
use std::sync::{Arc, MutexGuard};

impl Run {
    fn world(&self) -> MutexGuard<'_, World> {
        let mut world = lock(&self.ipsofracto);
        world.most = limits::held(self.work_limit());
        world
    }
}

/// Lines from each point to the next.
pub fn path(points: &[Point], place: Place) -> Result<Group> {
    at(place, || {
        if !points.iter().all(|point| point.is_finite()) {
            fail!(Program, "a line's ends must be finite");
        }
        let run = current();
        let mut world = run.world();
        world.make_room(points.len().saturating_sub(1) as f64, 0)?;
        let first = world.lines.len() as u32;
        points.windows(2).for_each(|ends| world.add_line(ends[0], ends[1], 0, 0));
        let lines = Vec::from_iter(first..world.lines.len() as u32);
        let group = world.new_group();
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
        current().world().new_group()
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
        let run = current();
        let mut world = run.world();
        let lines = world.groups[member.0].clone();
        at(place, || world.list(&lines, self).map(drop))
    }

    pub fn has_lines(self) -> bool {
        !current().world().groups[self.0].is_empty()
    }

    pub fn flag(self, flag: Flag) {
        let run = current();
        let mut world = run.world();
        for index in world.leaves(self) {
            world.lines[index as usize].flags |= flag.bit();
        }
    }

    /// The lines that carry `flag`. Those about kinks hold for the group's latest kinks alone.
    pub fn flagged(self, flag: Flag, place: Place) -> Result<Self> {
        let run = current();
        let mut world = run.world();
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
        let run = current();
        let mut world = run.world();
        let path = kink.path(position, side);
        let mut lines = world.leaves(target);
        lines.retain(|&index| world.lines[index as usize].flags & Flag::Ignore.bit() == 0);
        world.make_room(lines.len() as f64 * f64::from(parts) * path.len() as f64, lines.len())?;
        world.applied += 1;
        for index in lines {
            let Line { from: start, to: end, flags, .. } = world.lines[index as usize];
            let first = world.lines.len() as u32;
            let born = world.applied;
            let part = (end - start) * f64::from(parts).recip();
            let mut from = start;
            for before in 0..parts {
                for &(corner, own) in &path {
                    stop::check_at(world.lines.len())?;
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
    fn draw(&self, sink: &mut dyn Sink, progress: &Progress) -> Result {
        let pen = Pen::new(PenColor::Fixed(0x111111), Width::pixels(1.0));
        for (index, &(from, to)) in self.0.iter().enumerate() {
            stop::check_at(index)?;
            sink.add(Mark::Line { from, to }, pen);
        }
        progress.advance(1.0);
        Ok(())
    }
}

/// Writes the picture of `Thegroup`.
pub fn draw(place: Place) -> Result {
    let run = current();
    run.write_picture(place, |settings| {
        let mut world = run.world();
        let leaves = world.leaves(Group::ALL);
        let mut ends = Vec::new();
        memory::reserve(&mut ends, leaves.len())?;
        ends.extend(
            leaves
                .iter()
                .map(|&index| &world.lines[index as usize])
                .map(|line| (line.from, line.to)),
        );
        let figure = Figure::measured(
            Arc::new(Segments(ends)),
            run.appearance(),
            &settings.budget.progress.part(0.2),
        )?;
        still::sequence(figure, "the program makes no line", settings)
    })
}
