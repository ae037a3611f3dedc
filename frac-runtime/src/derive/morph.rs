//! The actions of a module that is part of the way to its successor.
//!
//! At first they draw just what the module draws, and at last just what its successor does. What is
//! new lengthens from nothing, and a new bend in the path opens from straight. If the module is a
//! straight stretch, the successor's path takes it over, so that Koch's edge buckles and does not
//! slide.

use super::choose::{Module, Scratch};
use super::generation::Generation;
use super::probe::Probe;
use crate::Result;
use crate::geometry::angle::direction;
use crate::geometry::orientation::{Facing, Orientation};
use crate::geometry::{Basis, Point, Point3, Vector};
use crate::grammar::action::{ColorChoice, Op, Placement, WidthChoice};
use crate::grammar::table::Table;
use crate::support::{maths, memory};
use crate::text::color;

impl Table {
    /// The module's actions, `share` of the way to those of what it becomes. For a gram that is stepped, `next` has the
    /// next generation and the module's index in its own, since flows and shedding depend on the whole string.
    #[inline(never)]
    pub(super) fn morphing_actions(
        &self,
        module: &Module,
        share: f64,
        next: Option<(&Generation, usize)>,
        scratch: &mut Scratch,
    ) -> Result<Vec<Op>> {
        let [mut old, mut new] = [Vec::new(), Vec::new()];
        scratch.depth += 1;
        // Questions are answered as in the present generation, so that no answer changes on the way.
        Probe::branch(self).during(|| {
            let apply = &mut self.followed(|op| memory::push(&mut new, *op));
            match next {
                Some((next, index)) => {
                    self.perform_range(next, next.children_of(index), scratch, apply)
                }
                None => self.perform_within(1, module, scratch, apply),
            }
        })?;
        scratch.depth -= 1;
        self.perform_followed(module, scratch, &mut |op| memory::push(&mut old, *op))?;
        Ok(blend(&old, &new, share))
    }
}

fn blend(old: &[Op], new: &[Op], share: f64) -> Vec<Op> {
    if old.len() == new.len()
        && let Some(ops) =
            old.iter().zip(new).map(|(&old, &new)| between(old, new, share)).collect()
    {
        return ops;
    }
    let (Some(old), Some(new)) = (nested(old), nested(new)) else {
        // A bracket that closes in another rule cannot be half there.
        return if share < 0.5 { old } else { new }.to_vec();
    };
    let stretch = Straight::of(&old).filter(|stretch| stretch.carried_by(&new) > 0.0);

    // The module's own marks shrink in a branch of their own, so that its pen stays out of the rest.
    let mut ops = vec![Op::Push];
    let is_kept = |(op, _): &&(Op, Within)| *op != Op::Cut && (*op != Op::Vertex || share < 0.5);
    ops.extend(old.iter().filter(is_kept).map(|&(op, within)| match op {
        Op::Move(steps) | Op::Cylinder(steps) if stretch.is_some() && within == Within::Path => {
            Op::Jump(steps * (1.0 - share))
        }
        Op::Arc(_) => opened(op, 1.0 - share),
        Op::Move(_)
        | Op::Jump(_)
        | Op::Turn(..)
        | Op::Tilt(..)
        | Op::Push
        | Op::Pop
        | Op::Scale(_)
        | Op::Mirror
        | Op::Color(_)
        | Op::Width(_)
        | Op::Texture(_)
        | Op::Dot(_)
        | Op::BeginFill
        | Op::EndFill
        | Op::Vertex
        | Op::Cut
        | Op::Blade(_)
        | Op::Box(_)
        | Op::Patch(..)
        | Op::Cylinder(_)
        | Op::Disc(_)
        | Op::Pen { .. }
        | Op::Tropism(_)
        | Op::Tube(_)
        | Op::Remember(..)
        | Op::Presence(_)
        | Op::Place(_) => lengthened(op, 1.0 - share),
    }));
    ops.push(Op::Pop);
    // Then the turtle goes as far as is left of the module's own way.
    let mut pen_changes = Vec::new();
    for &(op, _) in old.iter().filter(|(_, within)| *within != Within::Branch) {
        match op {
            Op::Move(steps) | Op::Jump(steps) | Op::Cylinder(steps) if stretch.is_none() => {
                ops.push(Op::Jump(steps * (1.0 - share)))
            }
            Op::Arc(_) => ops.extend(traceless(opened(op, 1.0 - share))),
            Op::Turn(..)
            | Op::Tilt(..)
            | Op::Scale(_)
            | Op::Place(Placement::Steer(_) | Placement::SteerFlat(_)) => {
                ops.push(opened(op, 1.0 - share))
            }
            Op::Color(_)
            | Op::Width(_)
            | Op::Texture(_)
            | Op::Mirror
            | Op::Cut
            | Op::Tropism(_)
            | Op::Tube(_)
            | Op::Remember(..)
            | Op::Presence(_)
            | Op::Place(_)
                if share < 0.5 =>
            {
                pen_changes.push(op)
            }
            Op::Move(_)
            | Op::Jump(_)
            | Op::Push
            | Op::Pop
            | Op::Mirror
            | Op::Color(_)
            | Op::Width(_)
            | Op::Texture(_)
            | Op::Dot(_)
            | Op::BeginFill
            | Op::EndFill
            | Op::Vertex
            | Op::Cut
            | Op::Pen { .. }
            | Op::Blade(_)
            | Op::Box(_)
            | Op::Patch(..)
            | Op::Cylinder(_)
            | Op::Disc(_)
            | Op::Tropism(_)
            | Op::Tube(_)
            | Op::Remember(..)
            | Op::Presence(_)
            | Op::Place(_) => {}
        }
    }
    ops.extend(growing(&new, stretch, share));
    ops.extend(pen_changes);
    ops
}

/// One action on the way to another of its kind. It is `None` if they are of different kinds.
fn between(old: Op, new: Op, share: f64) -> Option<Op> {
    let mixed = |a: f64, b: f64| a + (b - a) * share;
    Some(match (old, new) {
        _ if old == new => old,
        (Op::Move(a), Op::Move(b)) => Op::Move(mixed(a, b)),
        (Op::Jump(a), Op::Jump(b)) => Op::Jump(mixed(a, b)),
        (Op::Cylinder(a), Op::Cylinder(b)) => Op::Cylinder(mixed(a, b)),
        (Op::Disc(a), Op::Disc(b)) => Op::Disc(mixed(a, b)),
        (Op::Dot(a), Op::Dot(b)) => Op::Dot(mixed(a, b)),
        (Op::Arc(a), Op::Arc(b)) => Op::Arc([0, 1].map(|i| mixed(a[i], b[i]))),
        (Op::Blade(a), Op::Blade(b)) => Op::Blade([0, 1, 2].map(|i| mixed(a[i], b[i]))),
        (Op::Box(a), Op::Box(b)) => Op::Box([0, 1, 2].map(|i| mixed(a[i], b[i]))),
        (Op::Patch(id, a), Op::Patch(other, b)) if id == other => {
            Op::Patch(id, [0, 1, 2].map(|i| mixed(a[i], b[i])))
        }
        (Op::Scale(a), Op::Scale(b)) => Op::Scale(mixed(a, b)),
        (Op::Tropism(a), Op::Tropism(b)) => Op::Tropism(a + (b - a) * share),
        (Op::Remember(slot, a), Op::Remember(other, b)) if slot == other => {
            Op::Remember(slot, mixed(a, b))
        }
        (Op::Place(Placement::At(a)), Op::Place(Placement::At(b))) => {
            Op::Place(Placement::At(a + (b - a) * share))
        }
        (Op::Place(Placement::AtFlat(a)), Op::Place(Placement::AtFlat(b))) => {
            Op::Place(Placement::AtFlat(a.toward(b, share)))
        }
        (Op::Turn(a, _), Op::Turn(b, _)) => Op::turn(mixed(a, b)),
        (Op::Tilt(tilt, a), Op::Tilt(other, b)) if tilt == other => {
            Op::Tilt(tilt, a.times(part_of_angle(b.over(a), share)))
        }
        (Op::Width(WidthChoice::Pixels(a)), Op::Width(WidthChoice::Pixels(b))) => {
            Op::Width(WidthChoice::Pixels(mixed(a.into(), b.into()) as f32))
        }
        (Op::Width(WidthChoice::Steps(a)), Op::Width(WidthChoice::Steps(b))) => {
            Op::Width(WidthChoice::Steps(mixed(a, b)))
        }
        (Op::Color(ColorChoice::Fixed(a, palette)), Op::Color(ColorChoice::Fixed(b, _))) => {
            Op::Color(ColorChoice::Fixed(color::mix(a, b, share), palette))
        }
        (Op::Color(_), Op::Color(_))
        | (Op::Texture(_), Op::Texture(_))
        | (Op::Presence(_), Op::Presence(_)) => {
            if share < 0.5 {
                old
            } else {
                new
            }
        }
        _ => return None,
    })
}

/// Where an action stands.
#[derive(Clone, Copy, PartialEq)]
enum Within {
    /// Outside all brackets and braces, on the way to the exit.
    Path,
    /// Inside braces alone.
    Polygon,
    Branch,
}

/// Each action with where it stands. It is `None` unless the brackets and the braces pair up.
fn nested(ops: &[Op]) -> Option<Vec<(Op, Within)>> {
    let mut brackets = 0_isize;
    let mut braces = 0_isize;
    let place = |&op: &Op| {
        brackets += isize::from(op == Op::Push) - isize::from(op == Op::Pop);
        braces += isize::from(op == Op::BeginFill) - isize::from(op == Op::EndFill);
        match (brackets, braces) {
            (0, 0) => Some((op, Within::Path)),
            (0, 1..) => Some((op, Within::Polygon)),
            (1.., 0..) => Some((op, Within::Branch)),
            _ => None,
        }
    };
    let placed = ops.iter().map(place).collect::<Option<_>>();
    placed.filter(|_| brackets == 0 && braces == 0)
}

/// A path that only goes straight on, with a line or without.
#[derive(Clone, Copy)]
struct Straight {
    length: f64,
    is_line: bool,
}

impl Straight {
    fn of(ops: &[(Op, Within)]) -> Option<Self> {
        let path = || ops.iter().filter(|(_, within)| *within != Within::Branch).map(|(op, _)| op);
        let is_line = path().any(|op| matches!(op, Op::Move(_) | Op::Cylinder(_)));
        let length = Self { length: 0.0, is_line }.carried_by(ops);
        let bends =
            path().any(|op| matches!(op, Op::Turn(..) | Op::Tilt(..) | Op::Arc(_) | Op::BeginFill));
        (length > 0.0 && !bends).then_some(Self { length, is_line })
    }

    /// The length of an action that can carry some of this path.
    fn carrier(self, (op, within): (Op, Within)) -> Option<f64> {
        match (op, self.is_line) {
            (Op::Move(steps) | Op::Cylinder(steps), true) | (Op::Jump(steps), false)
                if within == Within::Path && steps > 0.0 =>
            {
                Some(steps)
            }
            _ => None,
        }
    }

    fn carried_by(self, ops: &[(Op, Within)]) -> f64 {
        ops.iter().filter_map(|&op| self.carrier(op)).sum()
    }
}

/// The successor's actions, `share` of the way to their full size.
fn growing(new: &[(Op, Within)], stretch: Option<Straight>, share: f64) -> Vec<Op> {
    let whole = Vec::from_iter(new.iter().map(|(op, _)| *op));
    let (chord, rotation) = exit_of(&whole);
    // Turns between lines of no length show nothing. If they cancel, they can be whole from the
    // start, and Hilbert's curve stays square.
    let keeps_turns = stretch.is_none() && rotation.is_near(&Basis::UNTURNED);
    let first_factor = stretch.map_or(0.0, |stretch| stretch.length / stretch.carried_by(new));
    let is_mirrored = new.iter().filter(|&&op| op == (Op::Mirror, Within::Path)).count() % 2 == 1;
    let grown = |&(op, within): &(Op, Within)| match op {
        _ if stretch.is_some_and(|stretch| stretch.carrier((op, within)).is_some()) => {
            Some(lengthened(op, first_factor + (1.0 - first_factor) * share))
        }
        Op::Arc(_) if within != Within::Branch && !keeps_turns => Some(opened(op, share)),
        Op::Move(_)
        | Op::Jump(_)
        | Op::Dot(_)
        | Op::Arc(_)
        | Op::Blade(_)
        | Op::Box(_)
        | Op::Patch(..)
        | Op::Cylinder(_)
        | Op::Disc(_) => Some(lengthened(op, share)),
        _ if within == Within::Branch => Some(op),
        Op::Turn(..) | Op::Tilt(..) if keeps_turns => Some(op),
        Op::Mirror if is_mirrored => (share >= 0.5).then_some(op),
        Op::Cut => (share >= 0.5).then_some(op),
        Op::Turn(..)
        | Op::Tilt(..)
        | Op::Push
        | Op::Pop
        | Op::Scale(_)
        | Op::Mirror
        | Op::Color(_)
        | Op::Width(_)
        | Op::Texture(_)
        | Op::BeginFill
        | Op::EndFill
        | Op::Vertex
        | Op::Pen { .. }
        | Op::Tropism(_)
        | Op::Tube(_)
        | Op::Remember(..)
        | Op::Presence(_)
        | Op::Place(_) => Some(opened(op, share)),
    };
    let mut ops = Vec::from_iter(new.iter().filter_map(grown));

    // Edges whose chords grow alike keep a closed figure closed, however each of them buckles.
    if let Some(stretch) = stretch.filter(|stretch| chord > 0.1 * stretch.carried_by(new)) {
        let wanted = stretch.length + (chord - stretch.length) * share;
        let factor = (wanted / exit_of(&ops).0).min(4.0);
        ops.iter_mut().for_each(|op| *op = lengthened(*op, factor));
    }
    ops
}

/// How far some actions take the turtle, and how they turn it. The turtle itself belongs to a later
/// layer, and only this much of it is needed.
fn exit_of(ops: &[Op]) -> (f64, Basis) {
    let mut at = Point3::ZERO;
    let mut facing = Basis::UNTURNED;
    let mut scale = 1.0;
    let mut is_mirrored = false;
    let path = nested(ops).into_iter().flatten().filter(|(_, within)| *within != Within::Branch);
    for op in path.flat_map(|(op, _)| traceless(op)) {
        match op {
            Op::Move(steps) | Op::Jump(steps) | Op::Cylinder(steps) => {
                at = at + facing.ahead() * (steps * scale)
            }
            Op::Turn(degrees, unit) => facing = facing.turned(degrees, unit, is_mirrored),
            Op::Tilt(tilt, unit) => {
                facing = facing.tilted(tilt, unit, is_mirrored).unwrap_or(facing)
            }
            Op::Scale(factor) => scale *= factor,
            Op::Mirror => is_mirrored = !is_mirrored,
            Op::Push
            | Op::Pop
            | Op::Color(_)
            | Op::Width(_)
            | Op::Texture(_)
            | Op::Dot(_)
            | Op::BeginFill
            | Op::EndFill
            | Op::Vertex
            | Op::Cut
            | Op::Pen { .. }
            | Op::Arc(_)
            | Op::Blade(_)
            | Op::Box(_)
            | Op::Patch(..)
            | Op::Disc(_)
            | Op::Tropism(_)
            | Op::Tube(_)
            | Op::Remember(..)
            | Op::Presence(_)
            | Op::Place(_) => {}
        }
    }
    (at.length(), facing)
}

/// An action, or for an arc, those that take the turtle as far and draw nothing.
fn traceless(op: Op) -> Vec<Op> {
    let Op::Arc([radius, degrees]) = op else { return vec![op] };
    let chord = 2.0 * radius * direction(degrees.abs() / 2.0).y;
    vec![Op::turn(degrees / 2.0), Op::Jump(chord), Op::turn(degrees / 2.0)]
}

fn lengthened(op: Op, factor: f64) -> Op {
    match op {
        Op::Move(steps) => Op::Move(steps * factor),
        Op::Jump(steps) => Op::Jump(steps * factor),
        Op::Dot(radius) => Op::Dot(radius * factor),
        Op::Disc(radius) => Op::Disc(radius * factor),
        Op::Cylinder(steps) => Op::Cylinder(steps * factor),
        Op::Arc([radius, degrees]) => Op::Arc([radius * factor, degrees]),
        Op::Blade([length, width, bend]) => Op::Blade([length * factor, width * factor, bend]),
        Op::Box(sides) => Op::Box(sides.map(|side| side * factor)),
        Op::Patch(id, sizes) => Op::Patch(id, sizes.map(|size| size * factor)),
        other @ (Op::Turn(..)
        | Op::Tilt(..)
        | Op::Push
        | Op::Pop
        | Op::Scale(_)
        | Op::Mirror
        | Op::Color(_)
        | Op::Width(_)
        | Op::Texture(_)
        | Op::BeginFill
        | Op::EndFill
        | Op::Vertex
        | Op::Cut
        | Op::Pen { .. }
        | Op::Tropism(_)
        | Op::Tube(_)
        | Op::Remember(..)
        | Op::Presence(_)
        | Op::Place(_)) => other,
    }
}

/// A share of a turn, an arc, a scale or a taper.
fn opened(op: Op, share: f64) -> Op {
    match op {
        Op::Turn(degrees, _) => Op::turn(degrees * share),
        Op::Arc([radius, degrees]) => Op::Arc([radius, degrees * share]),
        Op::Place(Placement::Steer(by)) => Op::Place(Placement::Steer(by * share)),
        Op::Place(Placement::SteerFlat(by)) => Op::Place(Placement::SteerFlat(by * share)),
        Op::Tilt(tilt, unit) => Op::Tilt(tilt, part_of_angle(unit, share)),
        Op::Scale(factor) => {
            Op::Scale(maths::power(factor.abs(), share).copysign(if share < 0.5 {
                1.0
            } else {
                factor
            }))
        }
        Op::Width(WidthChoice::Times(factor)) => {
            Op::Width(WidthChoice::Times(maths::power(factor.into(), share) as f32))
        }
        other @ (Op::Move(_)
        | Op::Jump(_)
        | Op::Blade(_)
        | Op::Box(_)
        | Op::Patch(..)
        | Op::Cylinder(_)
        | Op::Disc(_)
        | Op::Push
        | Op::Pop
        | Op::Mirror
        | Op::Color(_)
        | Op::Width(_)
        | Op::Texture(_)
        | Op::Dot(_)
        | Op::BeginFill
        | Op::EndFill
        | Op::Vertex
        | Op::Cut
        | Op::Pen { .. }
        | Op::Tropism(_)
        | Op::Tube(_)
        | Op::Remember(..)
        | Op::Presence(_)
        | Op::Place(_)) => other,
    }
}

fn part_of_angle(unit: Point, share: f64) -> Point {
    direction(maths::bearing(unit.x, unit.y) * share)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn kochs_edge_buckles_about_a_chord_that_grows_evenly() {
        let line = Op::Move(1.0);
        let edge = [line, Op::turn(60.0), line, Op::turn(-120.0), line, Op::turn(60.0), line];
        for share in [0.0, 0.25, 0.5, 1.0] {
            let (chord, rotation) = exit_of(&blend(&[line], &edge, share));
            assert!(
                (chord - 1.0 - 2.0 * share).abs() < 1e-12 && rotation.is_near(&Basis::UNTURNED)
            );
        }
    }
}
