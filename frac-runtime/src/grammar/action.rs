//! What the turtle can be told to do.

use super::shapes::{ShapeId, Shapes};
use super::texture::Texture;
use super::texturing::Texturing;
use crate::error::fail;
use crate::geometry::angle::direction;
use crate::geometry::orientation::Tilt;
use crate::geometry::{Point, Point3, Vector};
use crate::text::color::Rgb;
use crate::text::{color, form, space};
use crate::{Error, ErrorKind, Result};
use std::{borrow::Cow, fmt};

/// One thing for the turtle to do. Lengths are in steps, and angles in degrees.
///
/// ```
/// use frac_runtime::{Action, Gram};
///
/// let leaf = Gram::new("L").actions("L", [Action::color("green"), Action::Move(2.0)]);
/// let line = leaf.draw(0).lines()?.next().expect("one line")?;
/// assert_eq!((line.to.x, line.color), (2.0, [0, 128, 0]));
/// # Ok::<(), frac_runtime::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Action {
    /// Goes forward, drawing a line.
    Move(f64),
    /// Goes forward without drawing.
    Jump(f64),
    /// Turns anticlockwise.
    Turn(f64),
    /// Turns the heading down, away from the turtle's up. At first, down is away from the viewer.
    Pitch(f64),
    /// Turns about the heading, so that the turtle's left side goes up.
    Roll(f64),
    /// Rolls until the turtle's up is as near to +y as it can be.
    Level,
    /// Faces the way that [`Gram::with_heading`](crate::Gram::with_heading) would start it, unmirrored.
    Face(f64),
    /// Saves the whole turtle.
    Push,
    /// Restores the turtle that was saved last.
    Pop,
    /// Multiplies later lengths.
    Scale(f64),
    /// Swaps left and right.
    Mirror,
    /// Takes a CSS colour name, `#rrggbb` or `#rrggbbaa`. [`Action::color`] is shorter to write.
    Color(Cow<'static, str>),
    /// Steps through the palette, by the whole part of the number.
    NextColor(f64),
    /// Sets the pen's width, in pixels.
    Width(f64),
    /// Sets the pen's width in steps, so that it follows [`Action::Scale`] and a close-up.
    Thickness(f64),
    /// Draws a disc of this radius, in steps.
    Dot(f64),
    /// Starts a polygon, in the present colour, that follows the turtle.
    BeginFill,
    /// Fills the polygon, beneath the lines drawn since it began.
    EndFill,
    /// Marks a corner of the innermost open polygon. One with any marked corner has only those.
    Vertex,
    /// Skips the rest of the branch, up to the `]` that closes it.
    Cut,
    /// Sets the [tropism](crate::Gram::with_tropism), as x, y and z, for the rest of the branch.
    Tropism(f64, f64, f64),
    /// Draws an arc with this radius, and turns anticlockwise by so many degrees along it.
    Arc(f64, f64),
    /// Draws a leaf with this length and width, which curves down by so many degrees.
    Blade(f64, f64, f64),
    /// Draws a box with this length, width and height, which runs along the heading.
    Box(f64, f64, f64),
    /// Makes the turtle carry a value under a number from 0 to 255, for the rest of the branch. A rule
    /// reads it with [`recall`](crate::values::recall).
    Remember(f64, f64),
    /// Draws bicubic Bézier patches, stretched by so much along the heading, to the left and upwards.
    /// [`Action::patch`] is shorter to write, and says what the list holds.
    Patch(Vec<f64>, f64, f64, f64),
    /// Starts a tube, with a ring where the turtle is. The pen's thickness is the ring's diameter.
    BeginTube,
    /// Sweeps the tube on, in a smooth curve, from its last ring to one where the turtle is.
    Tube,
    /// Sets the cross-section of tubes. Each of its points is two numbers: radii to the turtle's
    /// left, and above it. An empty list is a circle.
    Section(Vec<f64>),
    /// Sets how long a tube keeps to the turtle's heading as it arrives at a ring, and as it leaves.
    /// Both are multiples of the distance between the rings, and are 1.2 at first.
    Tangents(f64, f64),
    /// Sets the slope of a tube's wall as it arrives at a ring, and as it leaves. Each is degrees
    /// outwards, and then a length in steps. With a negative length, its part along the tube counts in
    /// distances between the rings.
    Flare(f64, f64, f64, f64),
    /// With 0, a tube's section does not follow the turtle's rolls. With any other number it does, as at first.
    Twist(f64),
    /// Goes forward, drawing a straight tube with flat, open ends. It ends at the thickness that the pen
    /// has when the turtle next moves, draws or branches.
    Cylinder(f64),
    /// Draws a flat disc of this radius, in the plane of the heading and the left.
    Disc(f64),
    /// Jumps to this x, y and z in the whole drawing, and keeps its heading.
    GoTo(f64, f64, f64),
    /// The same, but its z stays as it is, so a flat gram stays flat.
    GoToFlat(f64, f64),
    /// Adds this x, y and z to the heading, and turns to the result by the shortest way.
    Steer(f64, f64, f64),
    /// The same with no z, so a flat gram stays flat.
    SteerFlat(f64, f64),
    /// Adds this much shade to the cube that the turtle is in. See [`daylight`](crate::values::daylight).
    Shade(f64),
    /// Claims a ball round the turtle, with a kind from 0 to 255, a radius and a strength. See [`crowd`](crate::values::crowd).
    Occupy(f64, f64, f64),
    /// With any number but 0, what is drawn in the rest of the branch is an obstacle. See [`clearance`](crate::values::clearance).
    Obstacle(f64),
    /// Later marks wear this picture. It has its own colours, until an [`Action::Color`] tints it.
    Texture(Texture),
    /// Later marks are plain again.
    NoTexture,
    /// In 3D, a texture's brightness is also a height, times this number from 0 to 100. It is 0 at first.
    Bumps(f64),
    #[doc(hidden)]
    PenUp,
    #[doc(hidden)]
    PenDown,
    #[doc(hidden)]
    SetX(f64),
    #[doc(hidden)]
    SetY(f64),
    #[doc(hidden)]
    SetHeading(f64),
}

/// An [`Action`] that has been checked, and made quick to carry out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Op {
    Move(f64),
    Jump(f64),
    /// The degrees, and their unit vector.
    Turn(f64, Point),
    /// The angle is a unit vector.
    Tilt(Tilt, Point),
    Push,
    Pop,
    Scale(f64),
    Mirror,
    Color(ColorChoice),
    Width(WidthChoice),
    Texture(Texturing),
    Dot(f64),
    /// Each of these three has its action's numbers.
    Arc([f64; 2]),
    Blade([f64; 3]),
    Box([f64; 3]),
    /// The sizes are those of patches whose greatest coordinate is 1.
    Patch(ShapeId, [f64; 3]),
    BeginFill,
    EndFill,
    Vertex,
    Cut,
    Pen {
        is_down: bool,
    },
    Place(Placement),
    /// Zero is none.
    Tropism(Point3),
    /// Only the turtle that rules ask about takes note of this.
    Remember(u8, f64),
    Tube(TubeOp),
    Cylinder(f64),
    Disc(f64),
    Presence(Presence),
}

/// What a symbol tells its surroundings. It draws nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Presence {
    Shade(f64),
    Claim { kind: u8, radius: f64, strength: f64 },
    Obstacle(bool),
}

/// What is done to the tube that the turtle draws. A tube joins places from different rules, so only a
/// walk can draw one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TubeOp {
    Begin,
    Extend,
    Section(ShapeId),
    /// Each of these two has a value for arriving at a ring, and one for leaving it.
    Tangents([f64; 2]),
    Flare([Flare; 2]),
    Twist(bool),
}

/// The tangent of a tube's wall at a ring.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Flare {
    /// Along the axis and outwards. Single precision keeps every action small.
    pub tangent: [f32; 2],
    /// Along the axis, its unit is the distance between the rings, and not a step.
    pub is_share: bool,
}

/// How an action picks the pen's colour. Each has the index of its gram's palette.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ColorChoice {
    Fixed(Rgb, u16),
    /// So many places further on in the palette.
    Step(i32, u16),
}

/// How an action picks the pen's width.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum WidthChoice {
    Pixels(f32),
    Steps(f64),
    /// So many times what it was.
    Times(f32),
}

/// Sets part of the turtle's pose outright. What it does depends on all that came before.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Placement {
    X(f64),
    Y(f64),
    /// In degrees.
    Heading(f64),
    /// The same, and no longer mirrored.
    Face(f64),
    Level,
    /// A place, and one with no z.
    At(Point3),
    AtFlat(Point),
    /// What is added to the heading.
    Steer(Point3),
    SteerFlat(Point),
}

impl Placement {
    pub fn leaves_the_plane(self) -> bool {
        matches!(self, Self::Level | Self::At(_) | Self::Steer(_))
    }
}

impl Op {
    /// A move, unless its length is not finite.
    #[inline(always)]
    pub fn move_by(length: f64) -> Result<Self> {
        finite(length, "a length").map(Self::Move)
    }

    /// A turn by an angle times a sign, unless its angle is not finite.
    #[inline(always)]
    pub fn turn_by(sign: f64, degrees: f64) -> Result<Self> {
        Ok(Self::turn(sign * finite(degrees, "an angle")?))
    }

    /// The same, for a pitch or a roll.
    #[inline(always)]
    pub fn tilt_by(tilt: Tilt, sign: f64, degrees: f64) -> Result<Self> {
        Ok(Self::Tilt(tilt, direction(sign * finite(degrees, "an angle")?)))
    }

    /// The same action, in a gram whose palette has this index.
    #[inline]
    pub fn in_palette(mut self, palette: u16) -> Self {
        if let Self::Color(ColorChoice::Fixed(_, own) | ColorChoice::Step(_, own)) = &mut self {
            *own = palette;
        }
        self
    }

    pub fn leaves_the_plane(&self) -> bool {
        matches!(self, Self::Tilt(..) | Self::Box(_) | Self::Patch(..) | Self::Tube(TubeOp::Extend))
            || matches!(self, Self::Place(placement) if placement.leaves_the_plane())
            || matches!(self, Self::Tropism(towards) if towards.z != 0.0)
    }

    /// How far it goes, along its path.
    pub fn steps(&self) -> f64 {
        if let Self::Move(steps) | Self::Jump(steps) | Self::Cylinder(steps) = *self {
            return steps;
        }
        if let Self::Arc([radius, degrees]) = *self {
            radius * degrees.abs().to_radians()
        } else {
            0.0
        }
    }

    /// Whether it can make a mark by itself.
    pub fn draws(&self) -> bool {
        matches!(
            self,
            Self::Move(_)
                | Self::Dot(_)
                | Self::Arc(_)
                | Self::Blade(_)
                | Self::Box(_)
                | Self::Patch(..)
                | Self::Tube(TubeOp::Extend)
                | Self::Cylinder(_)
                | Self::Disc(_)
        )
    }

    /// Whether it has a part in a tube.
    #[inline(always)]
    pub fn is_for_tubes(&self) -> bool {
        matches!(self, Self::Tube(_) | Self::Cylinder(_))
    }

    /// Whether it sets a tropism other than none.
    #[inline]
    pub fn bends(&self) -> bool {
        matches!(self, Self::Tropism(towards) if *towards != Point3::ZERO)
    }

    #[inline]
    pub fn turn(degrees: f64) -> Self {
        Self::Turn(degrees, direction(degrees))
    }
}

/// Passes a finite value through. `what` names it in the error for any other.
#[inline]
pub fn finite(value: f64, what: &str) -> Result<f64> {
    if !value.is_finite() {
        return Err(not_finite(value, what));
    }
    Ok(value)
}

pub fn read_color(text: &str) -> Result<Rgb> {
    color::parse(text).ok_or_else(|| not_a_color(text))
}

pub fn not_a_color(text: &str) -> Error {
    let (message, hint) = color::complaint(text);
    Error::new(ErrorKind::Grammar, format!("{message}; {hint}"))
}

pub fn read_tropism(given: &[f64]) -> Result<Option<Point3>> {
    let checked =
        space::read_tropism(given).map_err(|message| Error::new(ErrorKind::Grammar, message))?;
    Ok(checked.map(|[x, y, z]| Point3::new(x, y, z)))
}

fn flare(degrees: f64, length: f64) -> Result<Flare> {
    let Point { x, y } =
        direction(finite(degrees, "an angle")?) * finite(length, "a length")?.abs();
    Ok(Flare { tangent: [x, y].map(|part| part.clamp(-1e30, 1e30) as f32), is_share: length < 0.0 })
}

fn vector(parts: [f64; 3], what: &str) -> Result<Point3> {
    let [x, y, z] = parts;
    Ok(Point3::new(finite(x, what)?, finite(y, what)?, finite(z, what)?))
}

fn memory_slot(slot: f64) -> Result<u8> {
    if !(0.0..256.0).contains(&slot) {
        fail!(Grammar, "`remember` takes a number from 0 to 255 first, but it is given {slot}");
    }
    Ok(slot as u8)
}

pub fn form_numbers<const N: usize>(
    ranges: &[form::Range; N],
    given: [f64; N],
) -> Result<[f64; N]> {
    match ranges.iter().zip(given).find_map(|(range, value)| range.complaint(value)) {
        Some(message) => Err(Error::new(ErrorKind::Grammar, message)),
        None => Ok(given),
    }
}

#[cold]
fn not_finite(value: f64, what: &str) -> Error {
    Error::new(ErrorKind::Grammar, format!("{what} must be a finite number, but it is {value}"))
}

pub fn pen_width(width: f64) -> Result<f32> {
    if finite(width, "a width")? < 0.0 {
        fail!(Grammar, "a width cannot be negative, but it is {width}");
    }
    Ok(width.min(1e6) as f32)
}

pub fn pen_thickness(steps: f64) -> Result<WidthChoice> {
    if finite(steps, "a thickness")? < 0.0 {
        fail!(Grammar, "a thickness cannot be negative, but it is {steps}");
    }
    Ok(WidthChoice::Steps(steps))
}

impl Action {
    /// [`Action::Color`], from any kind of string.
    pub fn color(name: impl Into<Cow<'static, str>>) -> Self {
        Self::Color(name.into())
    }

    /// [`Action::Patch`], at one size. For each patch, the list has four rows of four control points.
    /// Each point is three numbers: steps ahead of the turtle, to its left, and above it.
    ///
    /// ```
    /// use frac_runtime::{Action, Gram};
    ///
    /// let square = (0..16).flat_map(|at| [f64::from(at / 4), f64::from(at % 4), 0.0]);
    /// let tile = Gram::new("T").actions("T", [Action::patch(Vec::from_iter(square), 2.0)]);
    /// assert_eq!(tile.draw(0).bounds()?.map(|bounds| bounds.width().round()), Some(6.0));
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn patch(points: impl Into<Vec<f64>>, size: f64) -> Self {
        Self::Patch(points.into(), size, size, size)
    }

    /// Any list of points that it has is added to `shapes`.
    #[inline]
    pub(crate) fn to_op(&self, shapes: &Shapes) -> Result<Op> {
        Ok(match *self {
            Self::Move(length) => Op::move_by(length)?,
            Self::Jump(length) => Op::Jump(finite(length, "a length")?),
            Self::Turn(degrees) => Op::turn(finite(degrees, "an angle")?),
            Self::Pitch(degrees) => Op::Tilt(Tilt::Pitch, direction(finite(degrees, "an angle")?)),
            Self::Roll(degrees) => Op::Tilt(Tilt::Roll, direction(finite(degrees, "an angle")?)),
            Self::Level => Op::Place(Placement::Level),
            Self::Face(degrees) => Op::Place(Placement::Face(finite(degrees, "an angle")?)),
            Self::Push => Op::Push,
            Self::Pop => Op::Pop,
            Self::Scale(factor) => Op::Scale(finite(factor, "a scale")?),
            Self::Mirror => Op::Mirror,
            Self::Color(ref name) => Op::Color(ColorChoice::Fixed(read_color(name)?, 0)),
            Self::NextColor(steps) => {
                Op::Color(ColorChoice::Step(finite(steps, "a colour step")? as i32, 0))
            }
            Self::Width(width) => Op::Width(WidthChoice::Pixels(pen_width(width)?)),
            Self::Thickness(steps) => Op::Width(pen_thickness(steps)?),
            Self::Dot(radius) => Op::Dot(finite(radius, "a radius")?.abs()),
            Self::BeginFill => Op::BeginFill,
            Self::EndFill => Op::EndFill,
            Self::Vertex => Op::Vertex,
            Self::Cut => Op::Cut,
            Self::Tropism(x, y, z) => {
                Op::Tropism(read_tropism(&[x, y, z])?.unwrap_or(Point3::ZERO))
            }
            Self::Arc(radius, degrees) => Op::Arc(form_numbers(&form::ARC, [radius, degrees])?),
            Self::Blade(length, width, bend) => {
                Op::Blade(form_numbers(&form::BLADE, [length, width, bend])?)
            }
            Self::Box(length, width, height) => {
                Op::Box(form_numbers(&form::BOX, [length, width, height])?)
            }
            Self::Remember(slot, value) => Op::Remember(memory_slot(slot)?, value),
            Self::Patch(ref points, length, width, height) => {
                let (id, patches) = shapes.add_patches(points)?;
                let size = |factor: f64| finite(factor * patches.reach, "a patch's size");
                Op::Patch(id, [size(length)?, size(width)?, size(height)?])
            }
            Self::BeginTube => Op::Tube(TubeOp::Begin),
            Self::Tube => Op::Tube(TubeOp::Extend),
            Self::Section(ref points) => Op::Tube(TubeOp::Section(shapes.add_section(points)?)),
            Self::Tangents(arriving, leaving) => {
                let tangent = |length| finite(length, "a tangent");
                Op::Tube(TubeOp::Tangents([tangent(arriving)?, tangent(leaving)?]))
            }
            Self::Flare(angle_in, length_in, angle_out, length_out) => Op::Tube(TubeOp::Flare([
                flare(angle_in, length_in)?,
                flare(angle_out, length_out)?,
            ])),
            Self::Twist(follows) => Op::Tube(TubeOp::Twist(follows != 0.0)),
            Self::Cylinder(length) => Op::Cylinder(finite(length, "a length")?),
            Self::Disc(radius) => Op::Disc(finite(radius, "a radius")?.abs()),
            Self::GoTo(x, y, z) => Op::Place(Placement::At(vector([x, y, z], "a position")?)),
            Self::GoToFlat(x, y) => {
                Op::Place(Placement::AtFlat(vector([x, y, 0.0], "a position")?.flat()))
            }
            Self::Steer(x, y, z) => {
                Op::Place(Placement::Steer(vector([x, y, z], "each part of a direction")?))
            }
            Self::SteerFlat(x, y) => Op::Place(Placement::SteerFlat(
                vector([x, y, 0.0], "each part of a direction")?.flat(),
            )),
            Self::Shade(amount) => {
                Op::Presence(Presence::Shade(form_numbers(&form::SHADE, [amount])?[0]))
            }
            Self::Occupy(kind, radius, strength) => {
                let [kind, radius, strength] =
                    form_numbers(&form::CLAIM, [kind, radius, strength])?;
                Op::Presence(Presence::Claim { kind: kind as u8, radius, strength })
            }
            Self::Obstacle(is_on) => Op::Presence(Presence::Obstacle(is_on != 0.0)),
            Self::Texture(ref texture) => Op::Texture(shapes.textures.add(texture)?),
            Self::NoTexture => Op::Texture(Texturing::PLAIN),
            Self::Bumps(height) => {
                Op::Texture(Texturing::bumps(form_numbers(&form::BUMPS, [height])?[0]))
            }
            Self::PenUp => Op::Pen { is_down: false },
            Self::PenDown => Op::Pen { is_down: true },
            Self::SetX(x) => Op::Place(Placement::X(finite(x, "a position")?)),
            Self::SetY(y) => Op::Place(Placement::Y(finite(y, "a position")?)),
            Self::SetHeading(degrees) => {
                Op::Place(Placement::Heading(finite(degrees, "an angle")?))
            }
        })
    }
}

/// As it is written in FRAC.
impl fmt::Display for Action {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Move(length) => write!(f, "move({length})"),
            Self::Jump(length) => write!(f, "jump({length})"),
            Self::Turn(degrees) => write!(f, "turn({})", degrees + 0.0),
            Self::Pitch(degrees) => write!(f, "pitch({degrees})"),
            Self::Roll(degrees) => write!(f, "roll({degrees})"),
            Self::Level => f.write_str("level()"),
            Self::Face(degrees) => write!(f, "face({degrees})"),
            Self::Push => f.write_str("push()"),
            Self::Pop => f.write_str("pop()"),
            Self::Scale(factor) => write!(f, "scale({factor})"),
            Self::Mirror => f.write_str("mirror()"),
            Self::Color(name) => write!(f, "color('{name}')"),
            Self::NextColor(steps) => write!(f, "next_color({steps})"),
            Self::Width(width) => write!(f, "width({width})"),
            Self::Thickness(steps) => write!(f, "thickness({steps})"),
            Self::Dot(radius) => write!(f, "dot({radius})"),
            Self::BeginFill => f.write_str("begin_fill()"),
            Self::EndFill => f.write_str("end_fill()"),
            Self::Vertex => f.write_str("vertex()"),
            Self::Cut => f.write_str("cut()"),
            Self::Tropism(x, y, z) => write!(f, "tropism({x}, {y}, {z})"),
            Self::Arc(radius, degrees) => write!(f, "arc({radius}, {degrees})"),
            Self::Blade(length, width, bend) => write!(f, "blade({length}, {width}, {bend})"),
            Self::Box(length, width, height) => write!(f, "box({length}, {width}, {height})"),
            Self::Remember(slot, value) => write!(f, "remember({slot}, {value})"),
            Self::Patch(points, length, width, height) => {
                write!(f, "patch({points:?}, {length}, {width}, {height})")
            }
            Self::BeginTube => f.write_str("begin_tube()"),
            Self::Tube => f.write_str("tube()"),
            Self::Section(points) => write!(f, "section({points:?})"),
            Self::Tangents(arriving, leaving) => write!(f, "tangents({arriving}, {leaving})"),
            Self::Flare(a, b, c, d) => write!(f, "flare({a}, {b}, {c}, {d})"),
            Self::Twist(follows) => write!(f, "twist({follows})"),
            Self::Cylinder(length) => write!(f, "cylinder({length})"),
            Self::Disc(radius) => write!(f, "disc({radius})"),
            Self::GoTo(x, y, z) => write!(f, "go_to({x}, {y}, {z})"),
            Self::GoToFlat(x, y) => write!(f, "go_to({x}, {y})"),
            Self::Steer(x, y, z) => write!(f, "steer({x}, {y}, {z})"),
            Self::SteerFlat(x, y) => write!(f, "steer({x}, {y})"),
            Self::Shade(amount) => write!(f, "shade({amount})"),
            Self::Occupy(kind, radius, strength) => {
                write!(f, "occupy({kind}, {radius}, {strength})")
            }
            Self::Obstacle(is_on) => write!(f, "obstacle({is_on})"),
            Self::Texture(texture) => write!(f, "{texture:?}"),
            Self::NoTexture => f.write_str("texture()"),
            Self::Bumps(height) => write!(f, "bumps({height})"),
            Self::PenUp | Self::PenDown | Self::SetX(_) | Self::SetY(_) | Self::SetHeading(_) => {
                write!(f, "{self:?}")
            }
        }
    }
}
