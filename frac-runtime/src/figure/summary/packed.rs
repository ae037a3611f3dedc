//! Nodes whose marks are packed, for a long walk in space.
//!
//! A part takes about 220 bytes with its share of the nodes above it. A packed line or dot takes 32,
//! since its ends are in single precision, measured from its node's origin. That is true to about 10⁻⁷ of
//! the node's size, so a figure for a deep close-up is not packed.

use super::Stretch;
use super::area;
use crate::geometry::{Point3, Similarity, Vector};
use crate::grammar::texturing::Texturing;
use crate::marks::form::curve::Curve;
use crate::marks::form::limb::Limb;
use crate::marks::form::surface::{Blade, Surface};
use crate::marks::mark::Mark;
use crate::marks::sink::StoredMark;
use crate::support::log2::Log2;
use crate::turtle::color_change::ColorChange;
use crate::turtle::plain::PenColor;
use crate::turtle::width::{Width, WidthChange};

/// The most marks in one node.
pub const PACK: usize = 64;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Line,
    /// A straight limb.
    Limb,
    /// The way of these is a radius of a sphere around them.
    Dot,
    Blade,
    Other,
}

#[derive(Clone, Copy)]
struct Packed {
    from: [f32; 3],
    way: [f32; 3],
    /// The pen's thickness, or if it is negative, its width in pixels.
    width: f32,
    /// Where its stretch of the node's path ends, as a share of the largest number.
    end: u16,
    /// An index into its pack's colours.
    color: u8,
    kind: Kind,
}

/// Some marks, in the units of their node.
#[derive(Clone, Default)]
pub struct Pack {
    marks: Vec<Packed>,
    pub colors: Box<[ColorChange]>,
    /// The area of its marks of each kind and each of those colours.
    pub areas: Vec<(area::Kind, u8, f32)>,
    /// The `end` and the `onward` of each limb; the vectors and the bend of each blade; and each other mark.
    limbs: Vec<(WidthChange, [f32; 3])>,
    blades: Vec<([[f32; 3]; 4], f32)>,
    others: Vec<Mark<Point3>>,
}

/// A pack, with all that its node will need. Any thread can make one.
pub struct LoosePack {
    pub(super) pack: Pack,
    /// These are made into changes by the summary that takes it.
    pub colors: Vec<(PenColor, Texturing)>,
    pub origin: Point3,
    pub(super) unit: f64,
    /// In its units.
    pub(super) corners: [Point3; 2],
    pub(super) sphere: (Point3, f64),
    pub(super) exit: Point3,
    pub(super) widest: Width,
    /// In steps.
    pub(super) length: f64,
}

/// A mark's kind, its start and its way.
#[inline]
fn shape_of(mark: &Mark<Point3>) -> (Kind, Point3, Point3) {
    let (kind, way) = match mark {
        &Mark::Line { from, to } => return (Kind::Line, from, to - from),
        Mark::Limb(limb) if limb.curve.is_straight() => {
            return (Kind::Limb, limb.curve.from, limb.curve.ahead);
        }
        Mark::Limb(arc) => (Kind::Other, arc.curve.ahead.unit().unwrap_or(Point3::EAST)),
        Mark::Dot { .. } => (Kind::Dot, Point3::EAST),
        Mark::Surface(surface) if matches!(**surface, Surface::Blade(_)) => {
            (Kind::Blade, Point3::EAST)
        }
        Mark::Surface(_) | Mark::Fill(_) => (Kind::Other, Point3::EAST),
    };
    let (centre, radius) = mark.circle();
    (kind, centre, way * radius)
}

impl Kind {
    #[inline]
    fn is_straight(self) -> bool {
        matches!(self, Self::Line | Self::Limb)
    }
}

impl LoosePack {
    /// There must be from 1 to [`PACK`] marks.
    pub fn new(marks: &[StoredMark<Point3>]) -> Self {
        let shapes = Vec::from_iter(marks.iter().map(|stored| shape_of(&stored.mark)));
        let ends = |&(kind, from, way): &(Kind, Point3, Point3)| {
            let half = || Point3::new(1.0, 1.0, 1.0) * way.length();
            if kind.is_straight() { [from, from + way] } else { [from - half(), from + half()] }
        };
        let (origin, exit) = (shapes[0].1, ends(&shapes[shapes.len() - 1])[1]);
        let [min, max] = Point3::extremes(shapes.iter().flat_map(ends)).unwrap_or_default();
        let reach = (min - origin).reach().max((max - origin).reach()).max(1e-150);
        let unit = Log2::of(reach).rounded_up().value();
        let (per_unit, length) = (unit.recip(), marks.iter().map(|stored| stored.length).sum());
        let own = |point: Point3| (point - origin) * per_unit;

        let centre = (min + max) * 0.5;
        let reach_of = |&(kind, from, way): &(Kind, Point3, Point3)| match (from - centre).length()
        {
            start if kind.is_straight() => start.max((from + way - centre).length()),
            middle => middle + way.length(),
        };
        let sphere = (own(centre), shapes.iter().map(reach_of).fold(0.0, f64::max) * per_unit);

        let mut pack = Pack { marks: Vec::with_capacity(marks.len()), ..Pack::default() };
        let (mut colors, mut widest, mut along) = (Vec::new(), Width::ZERO, 0.0);
        for (stored @ StoredMark { mark, pen, .. }, (kind, from, way)) in marks.iter().zip(shapes) {
            let color = index_in(&mut colors, (pen.color, pen.texturing), |a, b| a == b) as u8;
            let (of_kind, area) = area::of(mark, pen.width.length);
            let at =
                index_in(&mut pack.areas, (of_kind, color, 0.0), |a, b| (a.0, a.1) == (b.0, b.1));
            pack.areas[at].2 += (area * per_unit * per_unit) as f32;
            match (kind, mark) {
                (Kind::Limb, Mark::Limb(limb)) => {
                    pack.limbs.push((
                        limb.end.scaled(per_unit),
                        Point3::narrowed(limb.onward * per_unit),
                    ));
                }
                (Kind::Blade, Mark::Surface(surface)) => {
                    if let Surface::Blade(Blade { midrib, across }) = surface.mapped(&own) {
                        let Curve { from, ahead, aside, degrees } = midrib;
                        pack.blades.push((
                            [from, ahead, aside, across].map(Point3::narrowed),
                            degrees as f32,
                        ));
                    }
                }
                (Kind::Other, _) => pack.others.push(mark.mapped(own, || per_unit)),
                (Kind::Line | Kind::Limb | Kind::Dot | Kind::Blade, _) => {}
            }
            widest = widest.max(mark.widest().apply(pen.width).scaled(per_unit));
            along += stored.length;
            let width = pen.width.scaled(per_unit);
            pack.marks.push(Packed {
                from: Point3::narrowed(own(from)),
                way: Point3::narrowed(way * per_unit),
                width: width.length - width.pixels,
                end: (along / length * f64::from(u16::MAX) + 0.5) as u16,
                color,
                kind,
            });
        }
        pack.areas.shrink_to_fit();
        pack.limbs.shrink_to_fit();
        pack.blades.shrink_to_fit();
        pack.others.shrink_to_fit();
        let (corners, exit) = ([min, max].map(own), own(exit));
        Self { pack, colors, origin, unit, corners, sphere, exit, widest, length }
    }

    pub fn len(&self) -> usize {
        self.pack.len()
    }
}

/// The index of an item in a list, to which it is added if it is new.
#[inline]
fn index_in<T>(list: &mut Vec<T>, item: T, is_same: impl Fn(&T, &T) -> bool) -> usize {
    list.iter().position(|own| is_same(own, &item)).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}

impl Pack {
    pub fn len(&self) -> usize {
        self.marks.len()
    }

    #[inline]
    pub fn marks(&self) -> impl Iterator<Item = PackedMark<'_>> {
        let (mut counts, mut end) = ([0; Kind::Other as usize + 1], 0);
        self.marks.iter().map(move |packed| {
            let count = &mut counts[packed.kind as usize];
            *count += 1;
            PackedMark {
                pack: self,
                packed,
                index: *count - 1,
                start: std::mem::replace(&mut end, packed.end),
            }
        })
    }
}

/// One mark of a pack.
pub struct PackedMark<'a> {
    pack: &'a Pack,
    packed: &'a Packed,
    /// Among those of its kind.
    index: usize,
    start: u16,
}

impl PackedMark<'_> {
    #[inline]
    pub fn is_straight(&self) -> bool {
        self.packed.kind.is_straight()
    }

    /// Its start and its way, if it is straight. Otherwise the centre and a radius of a sphere around it.
    #[inline]
    pub fn shape(&self) -> [Point3; 2] {
        [Point3::widened(self.packed.from), Point3::widened(self.packed.way)]
    }

    #[inline]
    pub fn width(&self) -> Width {
        Width { pixels: (-self.packed.width).max(0.0), length: self.packed.width.max(0.0) }
    }

    #[inline]
    pub fn color(&self) -> ColorChange {
        self.pack.colors[usize::from(self.packed.color)]
    }

    #[inline]
    pub fn stretch(&self) -> Stretch {
        let [start, end] =
            [self.start, self.packed.end].map(|at| f64::from(at) * f64::from(u16::MAX).recip());
        Stretch { start, length: end - start }
    }

    /// The mark, in a node that is placed by a `map` of this `scale`.
    #[inline(always)]
    pub fn unpacked<M: Similarity>(&self, map: &M, scale: f64) -> Mark<M::Point> {
        let ([from, way], place) = (self.shape(), |point: Point3| map.apply(point.to()));
        match self.packed.kind {
            Kind::Line => Mark::Line { from: place(from), to: place(from + way) },
            Kind::Dot => Mark::Dot { centre: place(from), radius: way.x * scale },
            Kind::Limb => {
                let (curve, (end, onward)) =
                    (Curve::straight(from, from + way), self.pack.limbs[self.index]);
                Limb { curve, end, onward: Point3::widened(onward) }.mapped(&place, scale).into()
            }
            Kind::Blade => {
                let (vectors, degrees) = self.pack.blades[self.index];
                let [from, ahead, aside, across] = vectors.map(Point3::widened);
                let blade =
                    Blade { midrib: Curve { from, ahead, aside, degrees: degrees.into() }, across };
                Mark::Surface(Box::new(Surface::Blade(blade).mapped(&place)))
            }
            Kind::Other => self.pack.others[self.index].mapped(place, || scale),
        }
    }
}
