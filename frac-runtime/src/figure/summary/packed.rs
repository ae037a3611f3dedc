//! Nodes whose marks are packed, for a long walk in space.
//!
//! A part takes about 220 bytes with its share of the nodes above it. A packed line or dot takes 32,
//! since its ends are in single precision, measured from its node's origin. That is true to about 10⁻⁷ of
//! the node's size, so a figure for a deep close-up is not packed.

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
pub enum Kind {
    Line,
    /// A straight limb.
    Limb,
    /// Its radius is the x of its way.
    Dot,
    /// A blade or a box. The x of its way is the radius of a sphere around it.
    Surface,
}

impl Kind {
    /// Whether its shape is a centre and a radius.
    #[inline]
    pub fn is_round(self) -> bool {
        matches!(self, Self::Dot | Self::Surface)
    }
}

#[derive(Clone, Copy)]
pub struct PackedMark {
    from: [f32; 3],
    way: [f32; 3],
    /// The pen's thickness, or if it is negative, its width in pixels.
    width: f32,
    /// Where its stretch of the node's path ends, as a share of the largest number.
    pub(super) end: u16,
    /// An index into its pack's colours.
    color: u8,
    pub kind: Kind,
}

/// Some marks, in the units of their node.
#[derive(Clone, Default)]
pub struct Pack {
    pub marks: Box<[PackedMark]>,
    pub(super) colors: Box<[ColorChange]>,
    /// If any mark is a limb, a limb's `end` and its `onward` for each.
    limbs: Box<[(WidthChange, [f32; 3])]>,
    surfaces: Box<[PackedSurface]>,
}

/// Most surfaces are blades, which take half the room in single precision.
#[derive(Clone)]
enum PackedSurface {
    Blade([[f32; 3]; 4], f32),
    Other(Box<Surface<Point3>>),
}

/// A pack, with all that its node will need. Any thread can make one.
pub struct LoosePack<P> {
    pub(super) pack: Pack,
    /// These are made into changes by the summary that takes it.
    pub colors: Vec<(PenColor, Texturing)>,
    pub origin: P,
    pub(super) unit: f64,
    /// In its units.
    pub(super) corners: Vec<P>,
    pub(super) exit: P,
    pub(super) widest: Width,
    /// In steps.
    pub(super) length: f64,
}

fn narrow<P: Vector>(point: P) -> [f32; 3] {
    Point3::of(point).to_array().map(|coordinate| coordinate as f32)
}

#[inline]
fn widen<P: Vector>([x, y, z]: [f32; 3]) -> P {
    Point3::new(x.into(), y.into(), z.into()).to()
}

impl<P: Vector> Mark<P> {
    /// Its kind, its start and its way, if it can be packed.
    #[inline]
    pub fn packed(&self) -> Option<(Kind, P, P)> {
        match *self {
            Self::Line { from, to } => Some((Kind::Line, from, to - from)),
            Self::Dot { centre, radius } => Some((Kind::Dot, centre, P::EAST * radius)),
            Self::Limb(ref limb) => {
                limb.curve.is_straight().then_some((Kind::Limb, limb.curve.from, limb.curve.ahead))
            }
            Self::Surface(ref surface) => {
                let (centre, radius) = surface.circle();
                Some((Kind::Surface, centre, P::EAST * radius))
            }
            Self::Fill(_) => None,
        }
    }
}

impl<P: Vector> LoosePack<P> {
    /// There must be from 1 to [`PACK`] marks, all of which can be packed.
    pub fn new(marks: &[StoredMark<P>]) -> Self {
        let shapes = || marks.iter().filter_map(|stored| stored.mark.packed());
        let origin = shapes().next().map_or(P::ZERO, |(_, from, _)| from);
        let mut corners = Vec::with_capacity(2 * marks.len());
        for (kind, from, way) in shapes() {
            let half = (P::EAST + P::NORTH + P::UP) * way.reach();
            let from = from - origin;
            corners.extend(if kind.is_round() {
                [from - half, from + half]
            } else {
                [from, from + way]
            });
        }
        let exit = corners.last().copied().unwrap_or(P::ZERO);
        let corners = P::hull(&mut corners);
        let reach = corners.iter().map(|corner| corner.reach()).fold(1e-150, f64::max);
        let unit = Log2::of(reach).rounded_up().value();
        let per_unit = unit.recip();

        let length: f64 = marks.iter().map(|stored| stored.length).sum();
        let per_length = f64::from(u16::MAX) / length;
        let has_limbs = shapes().any(|(kind, ..)| kind == Kind::Limb);
        let (mut colors, mut limbs, mut widest, mut along) =
            (Vec::new(), Vec::new(), Width::ZERO, 0.0);
        let pack = |(StoredMark { mark, length, pen }, (kind, from, way)): (
            &StoredMark<P>,
            (Kind, P, P),
        )| {
            let own = (pen.color, pen.texturing);
            let color = colors.iter().position(|&color| color == own).unwrap_or_else(|| {
                colors.push(own);
                colors.len() - 1
            });
            let width = pen.width.scaled(per_unit);
            widest = widest.max(mark.widest().apply(pen.width).scaled(per_unit));
            if let Mark::Limb(limb) = mark {
                limbs.push((limb.end.scaled(per_unit), narrow(limb.onward * per_unit)));
            } else if has_limbs {
                limbs.push(Default::default());
            }
            along += length;
            PackedMark {
                from: narrow((from - origin) * per_unit),
                way: narrow(way * per_unit),
                width: width.length - width.pixels,
                end: (along * per_length + 0.5) as u16,
                color: color as u8,
                kind,
            }
        };
        let mut packed = Vec::with_capacity(marks.len());
        packed.extend(marks.iter().zip(shapes()).map(pack));
        let surface = |stored: &StoredMark<P>| {
            let Mark::Surface(surface) = &stored.mark else { return None };
            Some(match surface.mapped(&|point| Point3::of((point - origin) * per_unit)) {
                Surface::Blade(Blade { midrib: Curve { from, ahead, aside, degrees }, across }) => {
                    PackedSurface::Blade([from, ahead, aside, across].map(narrow), degrees as f32)
                }
                other @ (Surface::Box(..) | Surface::Curved(_)) => {
                    PackedSurface::Other(Box::new(other))
                }
            })
        };
        let surfaces = marks.iter().filter_map(surface).collect();
        let pack =
            Pack { marks: packed.into(), colors: Box::default(), limbs: limbs.into(), surfaces };
        let corners = corners.into_iter().map(|corner| corner * per_unit).collect();
        Self { pack, colors, origin, unit, corners, exit: exit * per_unit, widest, length }
    }

    pub fn len(&self) -> usize {
        self.pack.marks.len()
    }
}

impl PackedMark {
    /// Its start and its way.
    #[inline]
    pub fn shape<P: Vector>(&self) -> [P; 2] {
        [widen(self.from), widen(self.way)]
    }

    #[inline]
    pub fn width(&self) -> Width {
        Width { pixels: (-self.width).max(0.0), length: self.width.max(0.0) }
    }
}

impl Pack {
    /// In their order.
    #[inline]
    pub fn surfaces(&self) -> impl Iterator<Item = Surface<Point3>> {
        self.surfaces.iter().map(|surface| match surface {
            PackedSurface::Blade(vectors, degrees) => {
                let [from, ahead, aside, across] = vectors.map(widen);
                Surface::Blade(Blade {
                    midrib: Curve { from, ahead, aside, degrees: (*degrees).into() },
                    across,
                })
            }
            PackedSurface::Other(surface) => Surface::clone(surface),
        })
    }

    #[inline]
    pub fn color_of(&self, mark: &PackedMark) -> ColorChange {
        self.colors[usize::from(mark.color)]
    }

    /// The mark with this index, if it is a limb, in a node that `map` places.
    pub fn limb<M: Similarity>(&self, index: usize, map: &M) -> Limb<M::Point> {
        let ([from, way], (end, onward)) = (self.marks[index].shape(), self.limbs[index]);
        let limb = Limb { curve: Curve::straight(from, from + way), end, onward: widen(onward) };
        limb.mapped(&|point| map.apply(point), map.scale())
    }
}
