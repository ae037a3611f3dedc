//! What each action does, written once.
//!
//! A [`Turtle`] is generic in two ways. Its [`Pose`] says how a position and a heading are held: as
//! plain numbers for a walk, or exactly for a summary. Its [`Trail`] says what becomes of the
//! marks.

pub mod color_change;
pub mod cut;
pub mod exact;
pub mod form;
pub mod plain;
pub mod polygon;
pub mod taper;
pub mod walker;
pub mod width;

use crate::geometry::Point;
use crate::geometry::orientation::Tilt;
use crate::grammar::action::{ColorChoice, Op, Placement, TubeOp, WidthChoice};
use crate::grammar::texturing::Texturing;
use crate::support::memory;
use crate::{Error, ErrorKind, Result};
use cut::Cut;
use form::Form;

/// Where the turtle is, which way it faces, and its pen.
pub trait Pose: Copy {
    fn advance(&mut self, steps: f64);
    /// Turns anticlockwise, or clockwise if mirrored. `unit` is the same angle as a unit vector.
    fn turn(&mut self, degrees: f64, unit: Point);
    /// Pitches or rolls by the angle of `unit`. A pose in the plane cannot.
    fn tilt(&mut self, _tilt: Tilt, _unit: Point) -> Result {
        Err(Error::leaving_the_plane())
    }

    fn scale(&mut self, factor: f64);
    fn mirror(&mut self);
    fn change_width(&mut self, choice: WidthChoice);
    fn retexture(&mut self, change: Texturing);
}

/// What the turtle leaves behind. It also carries out the two actions that need more than a pose.
pub trait Trail<P> {
    /// The turtle has gone forward, with its pen down or up.
    fn travel(&mut self, from: &P, to: &P, steps: f64, is_down: bool);
    fn dot(&mut self, at: &P, radius: f64);
    /// `size` is in steps.
    fn form(&mut self, at: &P, size: f64, form: Form);
    fn begin_fill(&mut self, at: &P) -> Result;
    fn end_fill(&mut self, at: &P) -> Result;
    fn recolor(&mut self, pose: &mut P, choice: ColorChoice);
    fn place(&mut self, pose: &mut P, placement: Placement);

    /// Marks a corner of the innermost polygon, if one is open.
    fn vertex(&mut self, _at: &P) -> Result {
        Ok(())
    }

    /// Whether [`Self::pause`] has any effect.
    fn is_filling(&self) -> bool {
        false
    }

    /// Follows each action but the two for fills, so that an open polygon can take a corner.
    fn pause(&mut self, _at: &P) -> Result {
        Ok(())
    }
}

/// All that `[` saves.
#[derive(Clone, Copy)]
pub struct State<P> {
    pub pose: P,
    pub is_down: bool,
}

#[derive(Clone)]
pub struct Turtle<P> {
    pub now: State<P>,
    pub cut: Cut,
    /// What the open brackets have saved is in the first `open` of these. Writing over the rest is
    /// quicker than pushing and popping, which copy each state twice.
    saved: Vec<State<P>>,
    open: usize,
    /// The most brackets that may be open at once.
    most_saved: usize,
}

impl<P: Pose> Turtle<P> {
    /// A turtle with its pen down.
    pub fn new(pose: P, most_saved: usize) -> Self {
        Self {
            now: State { pose, is_down: true },
            cut: Cut::default(),
            saved: Vec::new(),
            open: 0,
            most_saved,
        }
    }

    #[inline(always)]
    pub fn apply(&mut self, op: &Op, trail: &mut impl Trail<P>) -> Result {
        if self.cut.is_pending() && self.cut.skips(op) {
            return Ok(());
        }
        let State { pose, is_down } = &mut self.now;
        match *op {
            // The tracer of a walk draws a cylinder, once it knows how that ends.
            Op::Move(steps) | Op::Jump(steps) | Op::Cylinder(steps) => {
                let from = *pose;
                pose.advance(steps);
                trail.travel(&from, pose, steps, *is_down && matches!(op, Op::Move(_)));
            }
            Op::Turn(degrees, unit) => pose.turn(degrees, unit),
            Op::Tilt(tilt, unit) => pose.tilt(tilt, unit)?,
            Op::Push => {
                match self.saved.get_mut(self.open) {
                    Some(slot) => *slot = self.now,
                    None => self.save_deeper()?,
                }
                self.open += 1;
            }
            Op::Pop => {
                self.now = *self.saved.get(self.open.wrapping_sub(1)).ok_or_else(nothing_to_pop)?;
                self.open -= 1;
            }
            Op::Scale(factor) => pose.scale(factor),
            Op::Mirror => pose.mirror(),
            Op::Color(choice) => trail.recolor(pose, choice),
            Op::Width(choice) => pose.change_width(choice),
            Op::Texture(change) => pose.retexture(change),
            Op::Dot(radius) => trail.dot(pose, radius),
            Op::Disc(radius) => form::disc(pose, radius, trail),
            Op::Arc(arc) => form::arc(pose, arc, *is_down, trail)?,
            Op::Blade(blade) => form::blade(pose, blade, trail),
            Op::Box(sides) => {
                // Only a pose in space can draw one.
                pose.tilt(Tilt::Roll, Point::EAST)?;
                form::cuboid(pose, sides, trail);
            }
            Op::Patch(id, sizes) => {
                pose.tilt(Tilt::Roll, Point::EAST)?;
                form::patch(pose, id, sizes, trail);
            }
            Op::BeginFill => {
                return trail.begin_fill(pose);
            }
            Op::EndFill => return trail.end_fill(pose),
            Op::Vertex => trail.vertex(pose)?,
            Op::Cut => self.cut.begin(),
            Op::Pen { is_down: lowered } => *is_down = lowered,
            // Only a walker bends. A tropism out of the plane needs a pose in space.
            Op::Tropism(towards) if towards.z != 0.0 => pose.tilt(Tilt::Roll, Point::EAST)?,
            Op::Tube(TubeOp::Extend) => pose.tilt(Tilt::Roll, Point::EAST)?,
            Op::Tropism(_) | Op::Remember(..) | Op::Presence(_) | Op::Tube(_) => {}
            Op::Place(placement) => {
                // Only a pose in space can roll.
                if placement.leaves_the_plane() {
                    pose.tilt(Tilt::Roll, Point::EAST)?;
                }
                trail.place(pose, placement);
            }
        }
        trail.pause(&self.now.pose)
    }

    /// The number of brackets that are open.
    pub fn open_brackets(&self) -> usize {
        self.open
    }

    /// The most brackets that have been open at once.
    pub fn deepest(&self) -> usize {
        self.saved.len()
    }

    #[cold]
    fn save_deeper(&mut self) -> Result {
        // The limit guards memory, so it applies only when more is needed.
        if self.saved.len() == self.saved.capacity() && self.saved.len() >= self.most_saved {
            return Err(too_much_held(self.most_saved));
        }
        memory::push(&mut self.saved, self.now)
    }
}

#[cold]
fn nothing_to_pop() -> Error {
    Error::new(ErrorKind::Grammar, "a `]` or `pop()` has nothing to pop: no `[` is open")
}

pub fn too_much_held(most: usize) -> Error {
    let problem =
        format!("open brackets and polygons are held in memory, and these pass {most} steps");
    Error::past_work_limit(problem, true)
}

pub fn not_finite() -> Error {
    let message = "the drawing's lengths grow past the largest number, so they are not finite";
    Error::new(ErrorKind::Grammar, message)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::log2::Log2;

    use crate::turtle::exact::ExactPose;
    use crate::turtle::plain::PlainPose;

    /// Notes where each line ends, by a function that reads a pose's position.
    struct Ends<P>(Vec<Point>, fn(&P) -> Point);

    impl<P> Trail<P> for Ends<P> {
        fn travel(&mut self, _: &P, to: &P, _: f64, is_down: bool) {
            self.0.extend(is_down.then(|| self.1(to)));
        }
        fn dot(&mut self, _: &P, _: f64) {}
        fn form(&mut self, _: &P, _: f64, _: Form) {}
        fn begin_fill(&mut self, _: &P) -> Result {
            Ok(())
        }
        fn end_fill(&mut self, _: &P) -> Result {
            Ok(())
        }
        fn recolor(&mut self, _: &mut P, _: ColorChoice) {}
        fn place(&mut self, _: &mut P, _: Placement) {}
    }

    fn check<P: Pose>(start: P, position: fn(&P) -> Point) {
        use Op::*;
        let left = Op::turn(90.0);
        let ops = [
            [Move(2.0), Push, left, Scale(3.0), Move(1.0)],
            [Mirror, left, Jump(1.0), Scale(-0.5), Move(2.0)],
            [Pen { is_down: false }, Move(9.0), Pop, left, Move(-1.0)],
        ];
        let mut turtle = Turtle::new(start, 10);
        let mut ends = Ends(Vec::new(), position);
        ops.as_flattened().iter().for_each(|op| turtle.apply(op, &mut ends).unwrap());
        let expected = [(2.0, 0.0), (2.0, 3.0), (2.0, 3.0), (2.0, -1.0)];
        assert_eq!(ends.0.len(), expected.len());
        for (end, (x, y)) in ends.0.iter().zip(expected) {
            assert!((*end - Point::new(x, y)).length() < 1e-12, "{end:?} is not ({x}, {y})");
        }
        assert!(turtle.apply(&Pop, &mut ends).is_err());
    }

    #[test]
    fn both_poses_follow_a_path_worked_out_on_paper() {
        check(<PlainPose>::AT_ORIGIN, |pose| pose.at);
        check(<ExactPose>::new(Log2::ONE), |pose| pose.at);
    }
}
