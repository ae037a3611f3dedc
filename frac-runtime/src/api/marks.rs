//! A drawing's lines and other marks, one at a time.

use super::queue::MarkQueue;
use crate::Result;
use crate::geometry::{Point, Point3, Vector};
use crate::marks::form::surface::Surface as Held;
use crate::marks::form::surface::faces;
use crate::marks::mark::Mark as Drawn;
use crate::marks::sink::StoredMark;
use crate::text::color::{Rgb, channels, opacity};
use crate::turtle::plain::Pen;
use crate::turtle::width::Width;
use std::fmt;

/// One straight move of the turtle with its pen down.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Line {
    /// Where it starts, in steps.
    pub from: Point,
    /// Where it ends.
    pub to: Point,
    /// Red, green and blue.
    pub color: [u8; 3],
    /// From 0 for clear to 255 for opaque.
    pub opacity: u8,
    /// The pen's width, in pixels. It is 0 if the pen has a thickness instead.
    pub width: f64,
    /// The pen's width in steps, if it has one, and otherwise 0.
    pub thickness: f64,
    /// The width at its end, which differs only in a gram that tapers.
    pub end_width: f64,
    /// The thickness at its end.
    pub end_thickness: f64,
}

/// A [`Line`] in space, where +y is up, and +z is towards the viewer of a flat picture.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Line3 {
    /// The x, y and z at which it starts, in steps.
    pub from: [f64; 3],
    /// Where it ends.
    pub to: [f64; 3],
    /// Red, green and blue.
    pub color: [u8; 3],
    /// From 0 for clear to 255 for opaque.
    pub opacity: u8,
    /// The pen's width, in pixels. It is 0 if the pen has a thickness instead.
    pub width: f64,
    /// The pen's width in steps, if it has one, and otherwise 0.
    pub thickness: f64,
    /// The width at its end, which differs only in a gram that tapers.
    pub end_width: f64,
    /// The thickness at its end.
    pub end_thickness: f64,
}

/// A solid disc.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Dot {
    /// Its centre, in steps.
    pub centre: Point,
    /// Its radius, in steps.
    pub radius: f64,
    /// Red, green and blue.
    pub color: [u8; 3],
    /// From 0 for clear to 255 for opaque.
    pub opacity: u8,
}

/// A polygon, filled by the non-zero winding rule.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fill {
    /// Three or more points, in steps. The last is joined to the first.
    pub corners: Vec<Point>,
    /// Red, green and blue.
    pub color: [u8; 3],
    /// From 0 for clear to 255 for opaque.
    pub opacity: u8,
}

/// An arc of a circle. Out of the plane, its points are those that are seen from +z.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ArcMark {
    /// The straight line between its ends, with its pen.
    pub chord: Line,
    /// The centre of its circle, in steps.
    pub centre: Point,
    /// How far it turns, in degrees. That is negative if it goes clockwise.
    pub degrees: f64,
}

/// A blade, a box or a curved surface, as some triangles.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Surface {
    /// The x, y and z of each triangle's corners, in steps.
    pub triangles: Vec<[[f64; 3]; 3]>,
    /// Red, green and blue.
    pub color: [u8; 3],
    /// From 0 for clear to 255 for opaque.
    pub opacity: u8,
}

/// One thing that the turtle draws.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Mark {
    /// A line.
    Line(Line),
    /// A dot.
    Dot(Dot),
    /// A fill. It comes before the lines of its own outline, which lie over it.
    Fill(Fill),
    /// An arc.
    Arc(ArcMark),
    /// A blade, a box or a curved surface.
    Surface(Surface),
}

/// The iterator of [`Drawing::marks`](crate::Drawing::marks). It ends after an error.
///
/// ```
/// use frac_runtime::{Action, Gram, Mark, Point};
///
/// let flag = Gram::new("F { f + f + f } D").with_angle(120.0).actions("D", [Action::Dot(0.5)]);
/// let marks: Vec<Mark> = flag.draw(0).marks()?.collect::<Result<_, _>>()?;
/// let [Mark::Line(pole), Mark::Fill(cloth), Mark::Dot(knob)] = &marks[..] else { panic!() };
/// assert_eq!((pole.to, cloth.corners[1]), (Point::new(1.0, 0.0), Point::new(2.0, 0.0)));
/// assert_eq!(knob.radius, 0.5);
/// # Ok::<(), frac_runtime::Error>(())
/// ```
pub struct Marks(pub(super) MarkQueue);

impl Line {
    fn new([from, to]: [Point3; 2], [width, end]: [Width; 2], color: Rgb) -> Self {
        Self {
            from: from.flat(),
            to: to.flat(),
            color: channels(color),
            opacity: opacity(color),
            width: width.pixels.into(),
            thickness: width.length.into(),
            end_width: end.pixels.into(),
            end_thickness: end.length.into(),
        }
    }
}

/// The strips that a blade is given in.
const STRIPS: usize = 16;

/// A curved surface is followed to this share of its size.
const CURVED_TOLERANCE: f64 = 0.005;

fn triangles(surface: &Held<Point3>) -> Vec<[[f64; 3]; 3]> {
    let quads = match *surface {
        Held::Box(corner, edges) => faces(corner, edges).to_vec(),
        Held::Blade(blade) => blade.quads(STRIPS).collect(),
        Held::Curved(ref curved) => {
            let mut quads = Vec::new();
            curved.quads(CURVED_TOLERANCE * curved.size(), |quad| quads.push(quad));
            quads
        }
    };
    let halves = quads.into_iter().flat_map(|[a, b, c, d]| [[a, b, c], [a, c, d]]);
    halves
        .filter(|[a, b, c]| a != b && b != c)
        .map(|corners| corners.map(Point3::to_array))
        .collect()
}

impl Iterator for Marks {
    type Item = Result<Mark>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.0.next()?.map(|(&StoredMark { ref mark, pen: Pen { width, .. }, .. }, color)| {
            match *mark {
                Drawn::Line { from, to } => Mark::Line(Line::new([from, to], [width; 2], color)),
                Drawn::Limb(ref limb) => {
                    let curve = limb.curve;
                    let chord = Line::new(
                        [curve.from, curve.at(1.0)],
                        [width, limb.end.apply(width)],
                        color,
                    );
                    if curve.is_straight() {
                        return Mark::Line(chord);
                    }
                    let centre =
                        (curve.from + curve.aside * curve.degrees.to_radians().recip()).flat();
                    let degrees = curve.degrees * curve.ahead.cross(curve.aside).z.signum();
                    Mark::Arc(ArcMark { chord, centre, degrees })
                }
                Drawn::Surface(ref surface) => Mark::Surface(Surface {
                    triangles: triangles(surface),
                    color: channels(color),
                    opacity: opacity(color),
                }),
                Drawn::Dot { centre, radius } => Mark::Dot(Dot {
                    centre: centre.flat(),
                    radius,
                    color: channels(color),
                    opacity: opacity(color),
                }),
                Drawn::Fill(ref corners) => Mark::Fill(Fill {
                    corners: corners.iter().map(|corner| corner.flat()).collect(),
                    color: channels(color),
                    opacity: opacity(color),
                }),
            }
        }))
    }
}

/// The iterator of [`Drawing::lines_3d`](crate::Drawing::lines_3d). It ends after an error.
///
/// ```
/// use frac_runtime::{Action, Gram};
///
/// let hook = Gram::new("F P F").with_angle(90.0).actions("P", [Action::Pitch(90.0)]);
/// let last = hook.draw(0).lines_3d()?.last().expect("it has two")?;
/// assert_eq!(last.to, [1.0, 0.0, -1.0]);
/// # Ok::<(), frac_runtime::Error>(())
/// ```
pub struct Lines3(pub(super) MarkQueue);

impl Iterator for Lines3 {
    type Item = Result<Line3>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.0.next()? {
                Ok((&StoredMark { ref mark, pen: Pen { width, .. }, .. }, color)) => {
                    let Some(ends) = mark.as_line() else { continue };
                    let end =
                        if let Drawn::Limb(limb) = mark { limb.end.apply(width) } else { width };
                    let Line { color, opacity, width, thickness, end_width, end_thickness, .. } =
                        Line::new(ends, [width, end], color);
                    let [from, to] = ends.map(Point3::to_array);
                    return Some(Ok(Line3 {
                        from,
                        to,
                        color,
                        opacity,
                        width,
                        thickness,
                        end_width,
                        end_thickness,
                    }));
                }
                Err(error) => return Some(Err(error)),
            }
        }
    }
}

impl fmt::Debug for Lines3 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lines3").finish_non_exhaustive()
    }
}

/// The iterator of [`Drawing::lines`](crate::Drawing::lines). It ends after an error.
///
/// ```
/// use frac_runtime::{Gram, Point};
///
/// let dragon = Gram::new("FX").with_angle(90.0).rule("X", "X+YF+").rule("Y", "-FX-Y");
/// let second = dragon.draw(1000).lines()?.nth(1).expect("it has more")?;
/// assert_eq!((second.from, second.to), (Point::new(1.0, 0.0), Point::new(1.0, 1.0)));
/// # Ok::<(), frac_runtime::Error>(())
/// ```
pub struct Lines(pub(super) Marks);

impl Iterator for Lines {
    type Item = Result<Line>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.find_map(|mark| match mark {
            Ok(Mark::Line(line)) => Some(Ok(line)),
            Ok(Mark::Dot(_) | Mark::Fill(_) | Mark::Arc(_) | Mark::Surface(_)) => None,
            Err(error) => Some(Err(error)),
        })
    }
}

impl fmt::Debug for Marks {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Marks").finish_non_exhaustive()
    }
}

impl fmt::Debug for Lines {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lines").finish_non_exhaustive()
    }
}
