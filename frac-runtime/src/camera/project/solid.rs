//! Projects a figure in space mark by mark, with the farthest first.

use super::Canvas;
use super::tone::{Lighting, tone};
use crate::camera::ground::Ground;
use crate::camera::stage::Stage;
use crate::camera::view::View;
use crate::figure::solid::Solid;
use crate::figure::solid::detail::{Request, SolidMark};
use crate::geometry::angle::direction;
use crate::geometry::perspective::Perspective;
use crate::geometry::simplify::distance_from;
use crate::geometry::{Point, Point3, Similarity, Vector, clip, hull};
use crate::marks::flattening::Flattening;
use crate::marks::form::curve::Curve;
use crate::marks::form::limb::Limb;
use crate::marks::form::surface::{Surface, faces};
use crate::marks::mark::Mark;
use crate::text::color;
use crate::{Result, limits};

/// Detail under this radius, in pixels, is left out of a figure that has too many marks.
const FINEST: f64 = 0.5;
/// A round tube of no more than this radius, in pixels, is drawn as lines.
const THIN: f64 = 1.0;

impl View {
    /// Without `lighting`, each mark has its own colour.
    pub fn project_solid<C: Canvas>(
        &self,
        solid: &Solid,
        canvas: &mut C,
        lighting: Option<&dyn Lighting>,
    ) -> Result {
        let Stage { lens, ground, .. } =
            lighting.map_or_else(|| Stage::new(self, solid), |lighting| Ok(*lighting.stage()))?;
        let mut marks = Vec::new();
        for mark in self.listed(solid, lens)? {
            let mut add =
                |mark| {
                    marks.extend(ground.iter().try_fold(mark, |mark, ground| {
                        above(mark, lighting.is_some(), ground, &lens)
                    }))
                };
            match &mark.mark {
                Mark::Surface(surface) => facets(surface, &lens, lighting.is_some(), |corners| {
                    add(SolidMark { mark: Mark::Fill(corners), ..mark });
                }),
                Mark::Line { .. } | Mark::Dot { .. } | Mark::Fill(_) | Mark::Limb(_) => add(mark),
            }
        }
        let mut marks = Vec::from_iter(
            marks.into_iter().filter_map(|mark| clipped(mark, |point| lens.ahead(point))),
        );
        // The sort is stable, so of two marks at one depth the later stays on top.
        marks.sort_by_cached_key(|mark| std::cmp::Reverse(depth_of(mark)));
        for own in marks.iter().filter(|mark| !holds_the_eye(mark, &lens)) {
            let unlit = color::mix(own.colors[0], own.colors[1], 0.5);
            let color = lighting.map_or(unlit, |lighting| tone(own, unlit, lighting));
            let gain = |at: Point3| lens.gain(at) * C::UNITS;
            let gains = own.mark.as_line().map_or([0.0; 2], |ends| ends.map(gain));
            let widths =
                [0, 1].map(|end| self.pen_width(own.widths[end].scaled(gains[end]), C::UNITS));
            let scale = || if let Mark::Dot { centre, .. } = own.mark { gain(centre) } else { 1.0 };
            let mark = own.mark.mapped(|point| lens.apply(point) * C::UNITS, scale);
            let flat = mark.mapped(Vector::flat, || 1.0);
            let cut = ground
                .filter(|_| lighting.is_some())
                .and_then(|ground| cut_by(own, &ground, &lens));
            let (flat, width) = match (cut, flat.as_line()) {
                (Some(corners), _) => {
                    (Mark::Fill(corners).mapped(|point| point * C::UNITS, || 1.0), 0.0)
                }
                (None, Some([from, to])) => {
                    Limb::even(Curve::straight(from, to)).part(widths, 0.0, 1.0)
                }
                (None, None) => (flat, 0.0),
            };
            canvas.mark(&flat, width, color);
            canvas.solid_mark(mark, widths.map(|width| width / 2.0), color, unlit);
        }
        Ok(())
    }

    fn listed(&self, solid: &Solid, lens: Perspective) -> Result<Vec<SolidMark>> {
        let whole = solid.projected(&self.projection);
        let request = Request {
            whole,
            lens,
            area: self.canvas().grown(self.pen_width(self.figure.widest, 1.0) + 1.0),
            drawn: self.drawn.unwrap_or(f64::INFINITY),
            finest: FINEST,
            // In perspective all of a curve is listed, however little of it a close-up shows.
            curves: (FINEST / 4.0).max(if lens.is_none() { 0.0 } else { whole.map.scale() * 1e-7 }),
            cost: &|_, _| 1,
            room: if self.is_exact {
                limits::held(limits::WORK)
            } else {
                limits::SVG_LINES as usize
            },
            keeps_boxes: false,
            thin_tubes: THIN,
            has_flat_ends: false,
            kept_whole: &[],
        };
        Ok(solid.list(&request)?.marks)
    }
}

/// What is left of a mark above the ground. If it `is_round`, that is each of its balls that is not wholly under.
fn above(
    mark: SolidMark,
    is_round: bool,
    ground: &Ground,
    lens: &Perspective,
) -> Option<SolidMark> {
    let widest = mark.balls().filter(|_| is_round).map_or(0.0, |[first, last]| first.1.max(last.1));
    clipped(mark, |point| ground.height(point) + widest + 0.01 / lens.gain(point).max(1.0))
}

/// The outline on the canvas of a stem or a ball that the ground cuts through, if that can be seen. It is the hull of what is
/// above the ground of the balls that it sweeps.
fn cut_by(own: &SolidMark, ground: &Ground, lens: &Perspective) -> Option<Vec<Point>> {
    let ends @ [(from, first), (to, last)] = own.balls()?;
    ends.iter().find(|&&(centre, radius)| {
        (radius - ground.height(centre)).min(2.0 * radius) * lens.gain(centre) > FINEST
    })?;
    let steps = (8.0 * (first.max(last) * lens.gain(from).max(lens.gain(to))).sqrt())
        .clamp(6.0, 120.0)
        .ceil();
    let ring = |middle: Point3, radius: f64, axis: Point3| {
        let across = axis.perpendicular() * radius;
        let corner = |step| direction(360.0 * f64::from(step) / steps);
        Vec::from_iter(
            (0..steps as u32)
                .map(corner)
                .map(|Point { x, y }| middle + across * x + axis.cross(across) * y),
        )
    };
    // Only the balls at the ends, and those that the ground cuts, can reach the outline.
    let [low, high] = [-1.0, 1.0].map(|side| {
        let [start, end] = ends.map(|(centre, radius)| ground.height(centre) + side * radius);
        if start == end { 0.0 } else { (start / (start - end)).clamp(0.0, 1.0) }
    });
    let cut = (0..=steps as u32).map(|step| low + (high - low) * f64::from(step) / steps);
    let mut corners = Vec::new();
    for share in cut.chain([0.0, 1.0]) {
        let (centre, radius) = (from + (to - from) * share, first + (last - first) * share);
        // A ball stays round through the lens, so it is the ground that slants.
        let middle = lens.on_canvas(centre);
        let slant = Point3 { z: ground.up.dot(lens.ray(middle)), ..ground.up };
        let (up, height) = (slant.unit()?, ground.height(centre) / slant.length());
        let mut own =
            clip::half(&ring(Point3::ZERO, radius, Point3::UP), |corner| height + corner.dot(up));
        if height.abs() < radius {
            own.extend(ring(up * -height, (radius * radius - height * height).sqrt(), up));
        }
        corners.extend(own.into_iter().map(|corner| middle + corner.flat() * lens.gain(centre)));
    }
    Some(hull::convex(&mut corners))
}

/// The part of a line or a fill where `height` is not negative. A dot goes by its centre.
fn clipped(own: SolidMark, height: impl Fn(Point3) -> f64) -> Option<SolidMark> {
    match own.mark {
        Mark::Line { from, to } => {
            let shares = clip::half_line([from, to], height)?;
            let [start, end] =
                shares.map(|share| if share == 1.0 { to } else { from + (to - from) * share });
            let widths = shares.map(|share| own.widths[0].toward(own.widths[1], share));
            Some(SolidMark { mark: Mark::Line { from: start, to: end }, widths, ..own })
        }
        Mark::Fill(ref corners) => {
            let corners =
                Some(clip::half(corners, height)).filter(|corners| !corners.is_empty())?;
            Some(SolidMark { mark: Mark::Fill(corners), ..own })
        }
        Mark::Dot { centre, .. } => (height(centre) >= 0.0).then_some(own),
        Mark::Limb(_) | Mark::Surface(_) => Some(own),
    }
}

fn holds_the_eye(own: &SolidMark, lens: &Perspective) -> bool {
    !lens.is_none()
        && own
            .balls()
            .is_some_and(|[(from, radius), (to, _)]| distance_from(lens.eye(), [from, to]) < radius)
}

/// Gives the faces of a box that the eye can see, the cells of a curved surface, or a blade. If that `is_lit` and bent, it comes in
/// strips, each to have its own shade.
fn facets(
    surface: &Surface<Point3>,
    lens: &Perspective,
    is_lit: bool,
    mut take: impl FnMut(Vec<Point3>),
) {
    let tolerance = FINEST / lens.gain(surface.circle().0).min(100.0);
    match *surface {
        Surface::Box(corner, edges) => {
            let is_seen = |face: &[Point3; 4]| lens.faces(face[0], Point3::polygon_normal(face));
            faces(corner, edges).into_iter().filter(is_seen).for_each(|face| take(face.to_vec()));
        }
        Surface::Curved(ref curved) => curved.quads(tolerance, |quad| take(quad.to_vec())),
        Surface::Blade(blade) if is_lit && !blade.midrib.is_straight() => {
            blade.quads(blade.strips(tolerance)).for_each(|quad| take(quad.to_vec()));
        }
        Surface::Blade(blade) => {
            let tolerance = (tolerance / 4.0).max(surface.size() * 1e-7);
            take(blade.outline(&Flattening::everywhere(tolerance)));
        }
    }
}

/// The z of a mark's middle, in hundredths of a pixel, so that rounding error orders nothing.
fn depth_of(mark: &SolidMark) -> i64 {
    (mark.middle().z * 100.0).round() as i64
}
