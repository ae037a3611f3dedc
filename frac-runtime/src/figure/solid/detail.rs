//! Lists the marks of a figure in space, with as much detail as a file has room for.

use super::Solid;
use crate::figure::summary::area::Kind;
use crate::figure::summary::placed::Placed;
use crate::figure::summary::{NodeId, Stretch};
use crate::figure::viewer::{Glimpse, Viewer};
use crate::geometry::perspective::Perspective;
use crate::geometry::{Bounds, Point3, Similarity, Transform3, Vector};
use crate::grammar::texturing::Texturing;
use crate::marks::flattening::Flattening;
use crate::marks::form::curved::SLENDER;
use crate::marks::form::limb::Limb;
use crate::marks::form::surface::{Surface, faces};
use crate::marks::mark::Mark;
use crate::support::hash::fraction;
use crate::text::color::Rgb;
use crate::turtle::width::Width;
use crate::{Error, ErrorKind, Result, limits};

/// Each attempt keeps detail this many times finer than the last.
const FINER: f64 = std::f64::consts::SQRT_2;
/// A polygon's outline is followed to this share of its radius at best.
const OUTLINE_TOLERANCE: f64 = 1e-3;
/// A line is left out if its length is under this share of the smallest radius that is kept.
const NEGLIGIBLE_LINE: f64 = 2e-3;
/// An attempt is given up after this many visits for each unit of room.
const VISITS: usize = 8;

/// A mark in space, with its pen at both ends. A gradient gives those different colours. A limb comes
/// as the lines that follow it.
#[derive(Clone)]
pub struct SolidMark {
    pub mark: Mark<Point3>,
    pub widths: [Width; 2],
    pub colors: [Rgb; 2],
    /// Each end of a line that is cut square, and is not round.
    pub flat_ends: [bool; 2],
    /// The colours above are the pen's own, whatever this is.
    pub texturing: Texturing,
    pub stretch: Stretch,
}

impl SolidMark {
    /// The centres and the radii of the balls at the ends of a line, or of a dot.
    pub fn balls(&self) -> Option<[(Point3, f64); 2]> {
        let [first, last] = self.widths.map(|width| f64::from(width.length) / 2.0);
        match self.mark {
            Mark::Line { from, to } => Some([(from, first), (to, last)]),
            Mark::Dot { centre, radius } => Some([(centre, radius); 2]),
            Mark::Fill(_) | Mark::Limb(_) | Mark::Surface(_) => None,
        }
    }

    pub fn middle(&self) -> Point3 {
        let (mut sum, mut count) = (Point3::ZERO, 0.0_f64);
        self.mark.points(1.0, &mut |point| (sum, count) = (sum + point, count + 1.0));
        sum * count.recip()
    }

    /// One with no pen, in the colour of its part's middle.
    fn of(solid: &Solid, mark: Mark<Point3>, placed: &Placed<Transform3>) -> Self {
        Self {
            mark,
            widths: [Width::ZERO; 2],
            colors: [solid.color_of(placed, 0.5); 2],
            flat_ends: [false; 2],
            texturing: placed.color.texturing,
            stretch: placed.stretch,
        }
    }
}

/// What is wanted of a figure, in the coordinates that `whole` leads to.
pub struct Request<'a> {
    pub whole: Placed<Transform3>,
    /// Sizes are judged through this, and so is the area.
    pub lens: Perspective,
    /// Only the marks near this range of x and y.
    pub area: Bounds,
    /// The fraction of the path to list.
    pub drawn: f64,
    /// The radius below which detail is of no use, once some must be left out.
    pub finest: f64,
    /// How closely an arc is followed.
    pub curves: f64,
    /// The room that a mark takes, given the mark before it, and the room that there is.
    pub cost: &'a dyn Fn(Option<&SolidMark>, &SolidMark) -> usize,
    pub room: usize,
    /// A small node with no lines becomes a box, and not its faces.
    pub keeps_boxes: bool,
    /// A round tube of no more than this radius is listed as lines.
    pub thin_tubes: f64,
    /// So is any slender one, if lines can have flat ends.
    pub has_flat_ends: bool,
    /// For each node, whether it is to be listed as it is, and not as its marks. It may be empty.
    pub kept_whole: &'a [bool],
}

impl Request<'_> {
    fn flattening(&self, tolerance: f64) -> Flattening {
        let everywhere = Flattening::everywhere(tolerance);
        if self.lens.is_none() { Flattening { area: self.area, ..everywhere } } else { everywhere }
    }
}

pub struct Listing {
    /// In drawing order.
    pub marks: Vec<SolidMark>,
    pub whole_nodes: Vec<(NodeId, Placed<Transform3>)>,
    pub is_simplified: bool,
}

/// One attempt at a listing, in which nodes under the radius `smallest` are replaced.
struct Lister<'a> {
    solid: &'a Solid,
    request: &'a Request<'a>,
    smallest: f64,
    listing: Listing,
    /// The room taken so far, and the parts visited.
    used: usize,
    visits: usize,
}

impl Lister<'_> {
    fn fits(&self) -> bool {
        self.used <= self.request.room && self.visits <= VISITS * self.request.room
    }

    /// Counts a visit to a part that lies within `bounds`, and returns whether it is wanted.
    fn wants(&mut self, bounds: Bounds, placed: &Placed<Transform3>) -> bool {
        self.visits += 1;
        self.fits()
            && placed.stretch.start < self.request.drawn
            && bounds.grown(placed.width.length.into()).meets(&self.request.area)
    }

    fn limb(&mut self, limb: &Limb<Point3>, placed: &Placed<Transform3>) {
        let Stretch { start, length } = placed.stretch;
        let shown = ((self.request.drawn - start) / length).min(1.0);
        let curve = if shown < 1.0 { limb.curve.part(0.0, shown) } else { limb.curve };
        let [first, last] = [placed.width, limb.end.apply(placed.width)];

        let tolerance = (self.smallest / 2.0).max(self.request.curves);
        let how = self
            .request
            .flattening(tolerance / self.request.lens.gain(curve.from).clamp(1.0, 100.0));
        Limb::even(curve).cones([first.max(last).length.into(); 2], &how, |cone| {
            let ([from, to], shares) = (cone.ends, cone.shares.map(|share| share * shown));
            self.add(SolidMark {
                widths: shares.map(|share| first.toward(last, share)),
                colors: shares.map(|share| self.solid.color_of(placed, share)),
                ..SolidMark::of(self.solid, Mark::Line { from, to }, placed)
            });
        });
    }

    fn add(&mut self, mark: SolidMark) {
        self.used += (self.request.cost)(self.listing.marks.last(), &mark);
        self.listing.marks.push(mark);
    }
}

impl Viewer<Transform3> for Lister<'_> {
    fn enters(&mut self, glimpse: &Glimpse<Transform3>) -> Result<bool> {
        let (lens, &Glimpse { centre, radius, widest, .. }) = (self.request.lens, glimpse);
        let bounds = if lens.is_none() {
            glimpse.reach(0.0)
        } else {
            lens.bounds(centre, radius + f64::from(widest.length))
        };
        let is_wanted = self.wants(bounds, glimpse.placed);
        let id = glimpse.id;
        if self.request.kept_whole.get(id.index()) == Some(&true) {
            self.listing.whole_nodes.push((id, *glimpse.placed));
            return Ok(false);
        }
        if is_wanted && radius * lens.gain(centre - Point3::UP * radius) < self.smallest {
            self.listing.is_simplified = true;
            self.solid
                .stand_in(id, glimpse.placed, self.request.keeps_boxes)
                .into_iter()
                .for_each(|mark| self.add(mark));
            return Ok(false);
        }
        Ok(is_wanted)
    }

    fn mark(&mut self, mark: Mark<Point3>, placed: &Placed<Transform3>) -> Result {
        // Through a lens, only whole nodes are left out.
        let bounds =
            if self.request.lens.is_none() { mark.loose_bounds() } else { self.request.area };
        if !self.wants(bounds, &Placed { width: mark.widest().apply(placed.width), ..*placed }) {
            return Ok(());
        }
        if let Mark::Surface(surface) = &mark
            && let Surface::Curved(curved) = &**surface
            && curved.is_like_a_stem(
                self.request.thin_tubes,
                if self.request.has_flat_ends { SLENDER } else { 0.0 },
            )
        {
            curved.stems(self.request.curves, |[from, to], radii, flat_ends| {
                let widths = radii.map(|radius| Width { pixels: 0.0, length: 2.0 * radius as f32 });
                if from != to {
                    self.add(SolidMark {
                        widths,
                        flat_ends,
                        ..SolidMark::of(self.solid, Mark::Line { from, to }, placed)
                    });
                }
            });
            return Ok(());
        }
        match mark {
            // Such a line only joins two nodes whose stand-ins meet anyway.
            Mark::Line { .. } if mark.length() < NEGLIGIBLE_LINE * self.smallest => {
                self.listing.is_simplified = true;
            }
            Mark::Line { to, .. } => self.add(self.solid.stem(placed, to, self.request.drawn)),
            Mark::Limb(limb) => self.limb(&limb, placed),
            Mark::Dot { .. } | Mark::Fill(_) | Mark::Surface(_) => {
                self.add(SolidMark::of(self.solid, mark, placed))
            }
        }
        Ok(())
    }

    fn flattening(&self, radius: f64) -> Flattening {
        let tolerance =
            (self.smallest / 2.0).max(self.request.finest).min(OUTLINE_TOLERANCE * radius);
        Flattening {
            work: limits::WORK,
            ..self.request.flattening(if self.fits() { tolerance } else { radius })
        }
    }
}

impl Solid {
    /// All the marks if they fit. Otherwise, nodes under some radius are replaced by plain shapes.
    pub fn list(&self, request: &Request) -> Result<Listing> {
        let root = self.root_node();
        if root.marks.value() <= request.room as f64
            && let Some(all) = self.list_above(0.0, request)?
        {
            return Ok(all);
        }
        let mut radius = request.whole.circle(root).1;
        let mut best = None;
        while let Some(listing) = self.list_above(radius, request)? {
            if !listing.is_simplified || radius <= request.finest {
                return Ok(listing);
            }
            best = Some(listing);
            radius = (radius / FINER).max(request.finest);
        }
        let problem = "the figure's start alone has too many marks for this kind of file";
        best.ok_or_else(|| Error::new(ErrorKind::Limit, problem))
    }

    /// It is `None` if the marks do not fit.
    fn list_above(&self, smallest: f64, request: &Request) -> Result<Option<Listing>> {
        let listing = Listing { marks: Vec::new(), whole_nodes: Vec::new(), is_simplified: false };
        let mut lister = Lister { solid: self, request, smallest, listing, used: 0, visits: 0 };
        match self.summary.descend(self.root, request.whole, &mut lister) {
            Ok(()) => Ok(lister.fits().then_some(lister.listing)),
            // One polygon has too many corners to hold.
            Err(error) if error.kind() == ErrorKind::Limit => Ok(None),
            Err(error) => Err(error),
        }
    }

    /// The colour of a part, at a fraction of the way along it.
    #[inline]
    pub fn color_of(&self, placed: &Placed<Transform3>, share: f64) -> Rgb {
        let colors = &self.summary.colors;
        let along = placed.stretch.start + share * placed.stretch.length;
        colors
            .resolve(placed.color)
            .fixed()
            .unwrap_or_else(|| colors.appearance.gradient.color_at(along))
    }

    /// The colour of a part from afar, with its texture, and the share of it that is not holes.
    #[inline]
    pub fn tone_of(&self, placed: &Placed<Transform3>) -> (Rgb, f64) {
        self.summary
            .colors
            .appearance
            .textures()
            .mean(placed.color.texturing, self.color_of(placed, 0.5))
    }

    /// The stem from a part's origin to `end`, or as much of it as comes before `drawn`.
    fn stem(&self, placed: &Placed<Transform3>, end: Point3, drawn: f64) -> SolidMark {
        let from = placed.map.origin;
        let shown = ((drawn - placed.stretch.start) / placed.stretch.length).min(1.0);
        let to = if shown < 1.0 { from + (end - from) * shown } else { end };
        let colors = [0.0, shown].map(|share| self.color_of(placed, share));
        SolidMark {
            widths: [placed.width; 2],
            colors,
            ..SolidMark::of(self, Mark::Line { from, to }, placed)
        }
    }

    /// What a small node is [thinned](super::thinning) to. A path becomes its chord, so that a curve stays joined. A branch
    /// becomes a stem through its middle, a ball or a leaf, and a node with no lines becomes its box.
    fn stand_in(
        &self,
        id: NodeId,
        placed: &Placed<Transform3>,
        keeps_boxes: bool,
    ) -> Vec<SolidMark> {
        let node = self.summary.node(id);
        let mix = self.mixes.of(id);
        let picked = mix.pick(fraction(placed.hash()), 0.0, false);
        let color = self.summary.colors.compose(placed.color, picked.color);
        let mut placed = Placed { color, width: placed.widest(node), ..*placed };
        let [min, max] = [node.hull[0], node.hull[1]];
        // It has the area of all the node's marks, unless that would reach far beyond the node.
        let radius = (mix.area / std::f64::consts::PI).sqrt().min(node.radius);
        let is_path = node.has_strokes() && node.exit.at.length() > node.radius;
        if picked.kind == Kind::Dot && !is_path {
            let ball = Mark::Dot {
                centre: placed.map.apply(node.centre),
                radius: radius * placed.map.scale(),
            };
            return vec![SolidMark::of(self, ball, &placed)];
        }
        if picked.kind != Kind::Stroke && node.has_strokes() && !is_path {
            let half = (2.0 * radius).min(1.4 * node.radius);
            let corners = [(-1.0, 0.0), (0.0, -0.7), (1.0, 0.0), (0.0, 0.7)]
                .map(|(x, y)| placed.map.apply(node.centre + Point3::new(x, y, 0.0) * half));
            return vec![SolidMark::of(self, Mark::Fill(corners.to_vec()), &placed)];
        }
        if node.has_strokes() {
            let is_near = |point: Point3| (point - node.centre).length() <= 1.5 * node.radius;
            let ends = match node.exit.at {
                _ if !is_near(Point3::ZERO) => [min, max],
                exit if exit != Point3::ZERO && is_near(exit) => [Point3::ZERO, exit],
                _ => [Point3::ZERO, node.centre * 1.6],
            };
            let [from, to] = ends.map(|end| placed.map.apply(end));
            placed.map.origin = from;
            return vec![self.stem(&placed, to, f64::INFINITY)];
        }
        let side = max - min;
        let edges = [Point3::EAST * side.x, Point3::NORTH * side.y, Point3::UP * side.z];
        if keeps_boxes && side.to_array().iter().all(|&side| side > 0.0) {
            let cuboid = Surface::Box(min, edges).mapped(&|corner| placed.map.apply(corner));
            return vec![SolidMark::of(self, Mark::Surface(Box::new(cuboid)), &placed)];
        }
        let face =
            |face: [Point3; 4]| Mark::Fill(face.map(|corner| placed.map.apply(corner)).to_vec());
        faces(min, edges).map(|corners| SolidMark::of(self, face(corners), &placed)).to_vec()
    }
}
