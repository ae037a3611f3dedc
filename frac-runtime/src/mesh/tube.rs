//! Makes each path of stems into one closed tube, with mitred joints and round caps.
//!
//! At a turn by the angle a, the mitre of a tube of radius r reaches r tan(a / 2) along both stems.
//! If the mitres at a stem's two ends met, the tube would fold through itself. So a path is cut into
//! two tubes, whose caps overlap, wherever a mitre would reach about half way along a stem.

use super::Mesh;
use crate::figure::form::surface::{Blade, Surface};
use crate::figure::mark::Mark;
use crate::figure::solid::detail::SolidMark;
use crate::geometry::angle::direction;
use crate::geometry::{Point, Point3, Vector};
use crate::text::color::Rgb;
use crate::turtle::width::Width;

/// A path is cut where the cosine of its turn is under this, since the mitre would be a long spike.
const SHARPEST_JOINT: f64 = -0.6;
/// The share of a stem that one mitre may take. The rest leaves room for a change of pen.
const LONGEST_MITRE: f64 = 0.49;
/// In pixels: points closer than this are one, and no stem is thinner than this.
const SAME_POINT: f64 = 0.02;
const THINNEST_TUBE: f64 = 1.0 / 3.0;
/// Programs that read a mesh merge vertices that coincide, and tubes that shared an edge would no
/// longer be closed. So each tube starts at its own angle, and twists a little at each ring.
const TWIST_PER_TUBE: f64 = 137.507_764;
const TWIST_PER_RING: f64 = 0.1;

/// The end of a tube that may go on.
#[derive(Clone, Copy)]
struct OpenEnd {
    /// The last stem's end, its direction, and a unit vector across it.
    at: Point3,
    ahead: Point3,
    across: Point3,
    radius: f64,
    color: Rgb,
    /// The first vertex of the last ring, which is at that stem's start.
    ring: u32,
}

#[derive(Clone, Copy)]
struct Stem {
    ends: [Point3; 2],
    radii: [f64; 2],
}

pub struct Tubes {
    mesh: Mesh,
    /// A multiple of 4.
    sides: usize,
    /// The length of a pixel.
    pub pixel: f64,
    /// The tube that may go on, and its last stem.
    open: Option<(OpenEnd, Stem)>,
    /// In degrees.
    twist: f64,
}

impl Tubes {
    pub fn new(sides: usize, pixel: f64) -> Self {
        Self { mesh: Mesh::default(), sides, pixel, open: None, twist: 0.0 }
    }

    /// The most triangles that a mark can take, after the mark `before`.
    pub fn triangles_for(&self, before: Option<&SolidMark>, mark: &SolidMark) -> usize {
        let band = 2 * self.sides;
        match (before, mark) {
            (_, SolidMark { mark: Mark::Fill(corners), .. }) => {
                corners.len().saturating_sub(2).max(1)
            }
            (_, SolidMark { mark: Mark::Surface(surface), .. }) => match &**surface {
                Surface::Blade(blade) => 2 * self.strips_of(blade),
                Surface::Box(..) => 12,
            },
            (
                Some(last @ &SolidMark { mark: Mark::Line { from: start, to: end }, .. }),
                &SolidMark { mark: Mark::Line { from, to }, widths, colors },
            ) if self
                .joins(self.stem([start, end], last.widths), self.stem([from, to], widths)) =>
            {
                if (last.widths[1], last.colors[1]) == (widths[0], colors[0]) {
                    band
                } else {
                    2 * band
                }
            }
            _ => band * self.sides / 2,
        }
    }

    /// How many strips a blade is cut into.
    pub fn strips_of(&self, blade: &Blade<Point3>) -> usize {
        blade.strips(self.pixel / 2.0).min(4 * self.sides)
    }

    fn stem(&self, ends: [Point3; 2], widths: [Width; 2]) -> Stem {
        let radius = |width: Width| {
            let in_pixels = f64::from(width.pixels).max(THINNEST_TUBE) * self.pixel;
            in_pixels.max(width.length.into()) / 2.0
        };
        Stem { ends, radii: widths.map(radius) }
    }

    /// Whether one tube can go on from the stem `last` to the stem `next`.
    fn joins(&self, last: Stem, next: Stem) -> bool {
        let [before, after] = [last, next].map(|Stem { ends: [from, to], .. }| to - from);
        let is_point = |way: Point3| way.length() <= SAME_POINT * self.pixel;
        let has_room = || {
            let cosine = before.dot(after) / before.length() / after.length();
            let tangent = ((1.0 - cosine).max(0.0) / (1.0 + cosine)).sqrt();
            let room = LONGEST_MITRE * before.length().min(after.length());
            cosine > SHARPEST_JOINT && last.radii[1].max(next.radii[0]) * tangent <= room
        };
        is_point(next.ends[0] - last.ends[1])
            && !is_point(before)
            && (is_point(after) || has_room())
    }

    pub fn add_stem(
        &mut self,
        [from, to]: [Point3; 2],
        widths: [Width; 2],
        [first, last]: [Rgb; 2],
    ) {
        let stem @ Stem { radii: [radius, end_radius], .. } = self.stem([from, to], widths);
        let joined = self.open.filter(|&(_, last)| self.joins(last, stem)).map(|(end, _)| end);
        let length = (to - from).length();
        let Some(ahead) = (to - from).unit().filter(|_| length > SAME_POINT * self.pixel) else {
            return if joined.is_none() {
                self.add_ball(from, radius, first)
            };
        };
        let start = match joined {
            Some(end) => self.joint(
                end,
                ahead,
                radius,
                first,
                (length / 100.0).max(SAME_POINT * self.pixel / 2.0),
            ),
            None => {
                self.close();
                self.begin(from, ahead, radius, first)
            }
        };
        self.open = Some((OpenEnd { at: to, radius: end_radius, color: last, ..start }, stem));
    }

    pub fn add_ball(&mut self, centre: Point3, radius: f64, color: Rgb) {
        let radius = radius.max(THINNEST_TUBE * self.pixel / 2.0);
        let equator = self.begin(centre, Point3::new(0.0, 1.0, 0.0), radius, color);
        self.cap(equator);
    }

    pub fn finish(mut self) -> Mesh {
        self.close();
        self.mesh
    }

    /// Adds a ring of vertices, and returns the first. `vertex` is given the unit vector from the
    /// axis, and gives a position and a normal.
    fn ring(&mut self, end: &OpenEnd, vertex: impl Fn(Point3) -> (Point3, Point3)) -> u32 {
        let first = self.mesh.positions.len() as u32;
        self.twist += TWIST_PER_RING;
        for side in 0..self.sides {
            let Point { x, y } = direction(self.twist + 360.0 * side as f64 / self.sides as f64);
            let (position, normal) = vertex(end.across * x + end.ahead.cross(end.across) * y);
            self.mesh.add_vertex(position, normal, end.color);
        }
        first
    }

    /// Each side of a ring, as its two vertices.
    fn edges(&self, ring: u32) -> impl Iterator<Item = [u32; 2]> + use<> {
        let sides = self.sides as u32;
        (0..sides).map(move |side| [ring + side, ring + (side + 1) % sides])
    }

    fn band(&mut self, earlier: u32, later: u32) -> u32 {
        for ([a, b], [c, d]) in self.edges(earlier).zip(self.edges(later)) {
            self.mesh.triangles.extend([[a, b, d], [a, d, c]]);
        }
        later
    }

    /// The ring of the sphere around `end` that is so many sides ahead of its equator.
    fn latitude(&mut self, end: &OpenEnd, sides_ahead: i32) -> u32 {
        let Point { x, y } = direction(360.0 * f64::from(sides_ahead) / self.sides as f64);
        self.ring(end, |outward| {
            let normal = outward * x + end.ahead * y;
            (end.at + normal * end.radius, normal)
        })
    }

    /// Starts a tube with its cap.
    fn begin(&mut self, at: Point3, ahead: Point3, radius: f64, color: Rgb) -> OpenEnd {
        let end = OpenEnd { at, ahead, across: ahead.perpendicular(), radius, color, ring: 0 };
        let Point { x, y } = direction(self.mesh.positions.len() as f64 * TWIST_PER_TUBE);
        let across = end.across * x + ahead.cross(end.across) * y;
        let end = OpenEnd { across, ..end };
        let pole = self.mesh.add_vertex(at - ahead * radius, ahead * -1.0, color);
        let nearest_pole = 1 - self.sides as i32 / 4;
        let mut ring = self.latitude(&end, nearest_pole);
        self.mesh.triangles.extend(self.edges(ring).map(|[a, b]| [pole, b, a]));
        for sides_ahead in nearest_pole + 1..=0 {
            let next = self.latitude(&end, sides_ahead);
            ring = self.band(ring, next);
        }

        OpenEnd { ring, ..end }
    }

    /// Ends a tube whose last ring is the equator around `end`.
    fn cap(&mut self, end: OpenEnd) {
        let mut ring = end.ring;
        for sides_ahead in 1..self.sides as i32 / 4 {
            let next = self.latitude(&end, sides_ahead);
            ring = self.band(ring, next);
        }
        let pole = self.mesh.add_vertex(end.at + end.ahead * end.radius, end.ahead, end.color);
        self.mesh.triangles.extend(self.edges(ring).map(|[a, b]| [a, b, pole]));
    }

    fn close(&mut self) {
        if let Some((end, _)) = self.open.take() {
            let equator = self.latitude(&end, 0);
            let ring = self.band(end.ring, equator);
            self.cap(OpenEnd { ring, ..end });
        }
    }

    /// Carries a tube round a corner, to go along `ahead`. A new pen starts `gap` further on.
    fn joint(&mut self, end: OpenEnd, ahead: Point3, radius: f64, color: Rgb, gap: f64) -> OpenEnd {
        // The ring lies in the plane that halves the corner.
        let halving = end.ahead + ahead;
        let per_depth = halving.dot(end.ahead).recip();
        let mitred = |end: OpenEnd| {
            move |outward: Point3| {
                let offset = outward - end.ahead * (outward.dot(halving) * per_depth);
                (end.at + offset * end.radius, offset.unit().unwrap_or(outward))
            }
        };
        let next = self.ring(&end, mitred(end));
        let mut ring = self.band(end.ring, next);
        if color != end.color || (radius - end.radius).abs() > 1e-4 * radius {
            let changed = OpenEnd { at: end.at + ahead * gap, radius, color, ..end };
            let next = self.ring(&changed, mitred(changed));
            ring = self.band(ring, next);
        }
        // This is the least rotation that takes the one direction to the other.
        let across = end.across - halving * (end.across.dot(ahead) * per_depth);
        let across = (across - ahead * across.dot(ahead)).unit().unwrap_or(ahead.perpendicular());
        OpenEnd { at: end.at, ahead, across, radius, color, ring }
    }
}
