//! Makes each path of stems into one closed tube, with mitred joints, and round or flat caps.
//!
//! At a turn by the angle a, the mitre of a tube of radius r reaches r tan(a / 2) along both stems.
//! If the mitres at a stem's two ends met, the tube would fold through itself. So a path is cut into
//! two tubes, whose caps overlap, wherever a mitre would reach about half way along a stem.

use super::{Label, Mesh};
use crate::figure::solid::detail::SolidMark;
use crate::geometry::angle::direction;
use crate::geometry::{Point, Point3, Vector};
use crate::marks::form::surface::{Blade, Surface};
use crate::marks::mapping::Sleeve;
use crate::marks::mark::Mark;
use crate::support::maths;
use crate::text::color::Rgb;
use crate::turtle::width::Width;
use std::f64::consts::PI;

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

/// A place along a stem.
#[derive(Clone, Copy)]
pub struct Ring {
    pub at: Point3,
    pub radius: f64,
    pub color: Rgb,
    /// From the root, along the plant.
    pub distance: f64,
    /// If the tube starts or ends here, it is cut square.
    pub is_flat: bool,
    pub label: Label,
}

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
    sides: usize,
    /// The rings of a round end, with its equator. One that is too small to be worth rounding has none.
    latitudes: i32,
    /// If the tube ends here, it is cut square.
    is_flat: bool,
    /// How far `at` is from the root, and how far along the tube's texture it is.
    distance: f64,
    along: f64,
    label: Label,
}

#[derive(Clone, Copy)]
struct Stem {
    ends: [Point3; 2],
    radii: [f64; 2],
}

pub struct Tubes {
    mesh: Mesh,
    /// The sides of every tube, or with a tolerance, the most that one has.
    sides: usize,
    /// If it is given, each tube has just enough sides to keep within it, and a seam for its texture.
    tolerance: Option<f64>,
    /// The length of a pixel.
    pub pixel: f64,
    /// The tube that may go on, and its last stem.
    open: Option<(OpenEnd, Stem)>,
    /// In degrees.
    twist: f64,
}

impl Tubes {
    pub fn new(sides: usize, pixel: f64) -> Self {
        Self { mesh: Mesh::default(), sides, tolerance: None, pixel, open: None, twist: 0.0 }
    }

    pub fn textured(most_sides: usize, pixel: f64, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..Self::new(most_sides, pixel) }
    }

    /// The number of triangles so far.
    pub fn triangles(&self) -> usize {
        self.mesh.triangles.len()
    }

    /// A polygon of n sides lies within about 5 r / n² of its circle.
    fn sides_for(&self, radius: f64) -> usize {
        let needed = |tolerance: f64| {
            ((5.0 * radius / tolerance).sqrt().ceil() as usize).clamp(3, self.sides)
        };
        self.tolerance.map_or(self.sides, needed)
    }

    pub fn radius_of(&self, width: Width) -> f64 {
        let in_pixels = f64::from(width.pixels).max(THINNEST_TUBE) * self.pixel;
        in_pixels.max(width.length.into()) / 2.0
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
                Surface::Curved(curved) => {
                    let mut cells = 0;
                    curved.grids(self.pixel, |grid| cells += grid.cells().count());
                    2 * cells
                }
            },
            (
                Some(last @ &SolidMark { mark: Mark::Line { from: start, to: end }, .. }),
                &SolidMark { mark: Mark::Line { from, to }, widths, colors, .. },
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
        Stem { ends, radii: widths.map(|width| self.radius_of(width)) }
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
        ends: [Point3; 2],
        widths: [Width; 2],
        colors: [Rgb; 2],
        flat_ends: [bool; 2],
    ) {
        let ring = |end: usize| Ring {
            at: ends[end],
            radius: self.radius_of(widths[end]),
            color: colors[end],
            distance: 0.0,
            is_flat: flat_ends[end],
            label: Label::default(),
        };
        self.add_between([ring(0), ring(1)]);
    }

    pub fn add_between(&mut self, [first, last]: [Ring; 2]) {
        let (from, to) = (first.at, last.at);
        let stem = Stem { ends: [from, to], radii: [first.radius, last.radius] };
        // A tube that has grown far thinner is begun again, with fewer sides.
        let goes_on = |&(end, before): &(OpenEnd, Stem)| {
            self.joins(before, stem)
                && end.label.texturing == first.label.texturing
                && (end.sides / 2 + 1..end.sides * 2).contains(&self.sides_for(first.radius))
        };
        let joined = self.open.filter(goes_on).map(|(end, _)| end);
        let length = (to - from).length();
        let Some(ahead) = (to - from).unit().filter(|_| length > SAME_POINT * self.pixel) else {
            return if joined.is_none() {
                self.ball(first)
            };
        };
        let start = match joined {
            Some(end) => {
                self.joint(end, ahead, first, (length / 100.0).max(SAME_POINT * self.pixel / 2.0))
            }
            None => {
                self.close();
                let sides = self.sides_for(first.radius.max(last.radius));
                // A thin stem's end is too small to be worth rounding.
                let latitudes = match sides {
                    _ if self.tolerance.is_none() => sides / 4,
                    ..=4 => 0,
                    5..=7 => 1,
                    _ => 2,
                };
                self.begin(first, ahead, sides, latitudes)
            }
        };
        let along = start.along + length / (PI * (first.radius + last.radius));
        let Ring { radius, color, distance, is_flat, label, .. } = last;
        self.open = Some((
            OpenEnd { at: to, radius, color, distance, along, is_flat, label, ..start },
            stem,
        ));
    }

    pub fn add_ball(
        &mut self,
        centre: Point3,
        radius: f64,
        color: Rgb,
        distance: f64,
        label: Label,
    ) {
        self.ball(Ring { at: centre, radius, color, distance, is_flat: false, label });
    }

    fn ball(&mut self, ring: Ring) {
        let ring = Ring { radius: ring.radius.max(THINNEST_TUBE * self.pixel / 2.0), ..ring };
        let sides = self.sides_for(ring.radius).max(4);
        let equator = self.begin(ring, Point3::new(0.0, 1.0, 0.0), sides, (sides + 1) / 4);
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
        let twist = if end.label.texturing.has_texture() { 0.0 } else { self.twist };
        for side in 0..end.sides + usize::from(self.tolerance.is_some()) {
            let Point { x, y } =
                direction(twist + 360.0 * (side % end.sides) as f64 / end.sides as f64);
            let (position, normal) = vertex(end.across * x + end.ahead.cross(end.across) * y);
            self.vertex(end, position, normal, side as f64 / end.sides as f64);
        }
        first
    }

    /// `around` is its share of the way round the tube.
    fn vertex(&mut self, end: &OpenEnd, position: Point3, normal: Point3, around: f64) -> u32 {
        if self.tolerance.is_some() {
            self.mesh.texture_coordinates.push([around as f32, end.along as f32]);
            self.mesh.distances.push(end.distance as f32);
            self.mesh.labels.push(end.label);
        }
        self.mesh.add_vertex(position, normal, end.color)
    }

    /// Each side of a ring, as its two vertices.
    fn edges(&self, end: &OpenEnd, ring: u32) -> impl Iterator<Item = [u32; 2]> + use<> {
        let (sides, vertices) =
            (end.sides as u32, end.sides as u32 + u32::from(self.tolerance.is_some()));
        (0..sides).map(move |side| [ring + side, ring + (side + 1) % vertices])
    }

    fn band(&mut self, end: &OpenEnd, earlier: u32, later: u32) -> u32 {
        for ([a, b], [c, d]) in self.edges(end, earlier).zip(self.edges(end, later)) {
            self.mesh.triangles.extend([[a, b, d], [a, d, c]]);
        }
        later
    }

    /// The ring of the sphere around `end` that is so many latitudes ahead of its equator.
    fn latitude(&mut self, end: &OpenEnd, ahead: i32) -> u32 {
        let degrees = 90.0 * f64::from(ahead) / f64::from(end.latitudes.max(1));
        let Point { x, y } = direction(degrees);
        self.ring(&OpenEnd { along: end.along + degrees / 360.0, ..*end }, |outward| {
            let normal = outward * x + end.ahead * y;
            (end.at + normal * end.radius, normal)
        })
    }

    /// The point of a round end: with a `side` of 1 the one ahead, and with -1 the one behind.
    fn pole(&mut self, end: &OpenEnd, side: f64) -> u32 {
        let outward = end.ahead * side;
        self.vertex(
            &OpenEnd { along: end.along + side / 4.0, ..*end },
            end.at + outward * end.radius,
            outward,
            0.5,
        )
    }

    /// Closes a ring with a flat face: with a `side` of 1 one that looks ahead, and with -1 behind. A
    /// square cut has vertices of its own, so that its edge is shaded sharply.
    fn lid(&mut self, end: &OpenEnd, mut ring: u32, side: f64) {
        if end.is_flat {
            let rim = ring..ring + end.sides as u32;
            ring = self.mesh.positions.len() as u32;
            for (index, vertex) in rim.enumerate() {
                let around = index as f64 / end.sides as f64;
                self.vertex(end, self.mesh.position(vertex), end.ahead * side, around);
            }
        }
        self.mesh.triangles.extend(
            (ring + 2..ring + end.sides as u32).map(|last| {
                if side > 0.0 { [ring, last - 1, last] } else { [ring, last, last - 1] }
            }),
        );
    }

    /// Starts a tube with its cap.
    fn begin(
        &mut self,
        Ring { at, radius, color, distance, is_flat, label }: Ring,
        ahead: Point3,
        sides: usize,
        latitudes: usize,
    ) -> OpenEnd {
        let Point { x, y } = direction(self.mesh.positions.len() as f64 * TWIST_PER_TUBE);
        let across = match label.texturing.has_texture() {
            true => Sleeve::starting(at).round(ahead).seam,
            false => ahead.perpendicular() * x + ahead.cross(ahead.perpendicular()) * y,
        };
        let end = OpenEnd {
            at,
            ahead,
            across,
            radius,
            color,
            ring: 0,
            sides,
            latitudes: latitudes as i32,
            is_flat,
            distance,
            along: 0.25,
            label,
        };
        if latitudes == 0 || is_flat {
            let ring = self.latitude(&end, 0);
            self.lid(&end, ring, -1.0);
            return OpenEnd { ring, ..end };
        }
        let pole = self.pole(&end, -1.0);
        let mut ring = self.latitude(&end, 1 - end.latitudes);
        self.mesh.triangles.extend(self.edges(&end, ring).map(|[a, b]| [pole, b, a]));
        for ahead in 2 - end.latitudes..=0 {
            let next = self.latitude(&end, ahead);
            ring = self.band(&end, ring, next);
        }
        OpenEnd { ring, ..end }
    }

    /// Ends a tube whose last ring is the equator around `end`.
    fn cap(&mut self, end: OpenEnd) {
        let mut ring = end.ring;
        if end.latitudes == 0 || end.is_flat {
            return self.lid(&end, ring, 1.0);
        }
        for ahead in 1..end.latitudes {
            let next = self.latitude(&end, ahead);
            ring = self.band(&end, ring, next);
        }
        let pole = self.pole(&end, 1.0);
        self.mesh.triangles.extend(self.edges(&end, ring).map(|[a, b]| [a, b, pole]));
    }

    /// Ends the tube that is open, if one is.
    pub fn close(&mut self) {
        if let Some((end, _)) = self.open.take() {
            let equator = self.latitude(&end, 0);
            let ring = self.band(&end, end.ring, equator);
            self.cap(OpenEnd { ring, ..end });
        }
    }

    /// Carries a tube round a corner, to go along `ahead`. A new pen starts `gap` further on.
    fn joint(
        &mut self,
        end: OpenEnd,
        ahead: Point3,
        Ring { radius, color, .. }: Ring,
        gap: f64,
    ) -> OpenEnd {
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
        let mut ring = self.band(&end, end.ring, next);
        if color != end.color || (radius - end.radius).abs() > 1e-4 * radius {
            let along =
                end.along + maths::hypot(gap, radius - end.radius) / (PI * (radius + end.radius));
            let changed = OpenEnd { at: end.at + ahead * gap, radius, color, along, ..end };
            let next = self.ring(&changed, mitred(changed));
            ring = self.band(&end, ring, next);
        }
        // This is the least rotation that takes the one direction to the other.
        let across = end.across - halving * (end.across.dot(ahead) * per_depth);
        let across = (across - ahead * across.dot(ahead)).unit().unwrap_or(ahead.perpendicular());
        OpenEnd { ahead, across, radius, color, ring, ..end }
    }
}
