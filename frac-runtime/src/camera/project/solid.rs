//! Projects a figure in space mark by mark, with the farthest first.

use super::Canvas;
use crate::camera::ground::Ground;
use crate::camera::light::Exposure;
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
use crate::text::color::{self, Rgb};
use crate::{Result, limits};

/// Detail under this radius, in pixels, is left out of a figure that has too many marks.
const FINEST: f64 = 0.5;
/// A round tube of no more than this radius, in pixels, is drawn as lines.
const THIN: f64 = 1.0;

/// The light in a picture. Its points are in pixels, before the perspective.
pub trait Lighting {
    fn stage(&self) -> &Stage;

    /// What comes to a point of a surface that the eye sees, with the unit normal of that side.
    fn exposure(&self, at: Point3, normal: Point3, is_sheet: bool) -> Exposure;

    /// Whether nothing lies well in front of a point.
    fn sees(&self, at: Point3) -> bool;
}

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

/// Some points that are spread over the side of a mark that faces the eye, each with its unit normal.
fn points_on(own: &SolidMark, to_eye: Point3, gain: f64) -> Vec<(Point3, Point3)> {
    let Some([(from, first), (to, last)]) = balls(own) else {
        let Mark::Fill(corners) = &own.mark else { return vec![(middle_of(&own.mark), to_eye)] };
        let (middle, normal) =
            (middle_of(&own.mark), Point3::plane_normal(corners).unwrap_or(to_eye));
        let corners = corners.iter().step_by(corners.len().div_ceil(6));
        return corners
            .map(|&corner| (middle + (corner - middle) * 0.6, normal * normal.dot(to_eye).signum()))
            .collect();
    };
    let axis = (to - from).unit().unwrap_or(to_eye.perpendicular());
    let front = (to_eye - axis * axis.dot(to_eye)).unit().unwrap_or(to_eye);
    // They lie on a sunflower's spiral, and a wider mark has more.
    let count = (first.max(last) * gain).clamp(5.0, 64.0).floor();
    let point = |index: u32| {
        let Point { x: along, y: aside } =
            direction(137.5 * f64::from(index)) * (f64::from(index) / count).sqrt();
        let lean = axis.cross(front) * aside + axis * if from == to { along } else { 0.0 };
        let (normal, share) = (lean + front * (1.0 - lean.dot(lean)).sqrt(), (1.0 + along) / 2.0);
        (from + (to - from) * share + normal * (first + (last - first) * share), normal)
    };
    (0..count as u32).map(point).collect()
}

/// A mark's one colour, from the light at those of its points that can be seen, or else at its first.
fn tone(own: &SolidMark, color: Rgb, lighting: &dyn Lighting) -> Rgb {
    let stage @ Stage { light, lens, .. } = lighting.stage();
    let (middle, is_sheet) = (middle_of(&own.mark), matches!(own.mark, Mark::Fill(_)));
    let mut points = points_on(
        own,
        (lens.ray(lens.on_canvas(middle)) * -1.0).unit().unwrap_or(Point3::UP),
        lens.gain(middle),
    );
    let first = points[0];
    points.retain(|&(at, _)| lighting.sees(at));
    points.extend(points.is_empty().then_some(first));
    let each = points.iter().map(|&(at, normal)| {
        light.on(color, normal, is_sheet, lighting.exposure(at, normal, is_sheet))
    });
    let lit = each.fold([0.0; 3], |sum, own| {
        [0, 1, 2].map(|channel| sum[channel] + own[channel] / points.len() as f32)
    });
    let faded = stage.faded(light.to_color(lit), stage.clarity(middle));
    color::with_opacity(
        faded,
        (u16::from(color::opacity(faded)) * u16::from(color::opacity(color)) / 255) as u8,
    )
}

/// The centres and the radii of the balls at the ends of a line, or of a dot.
fn balls(own: &SolidMark) -> Option<[(Point3, f64); 2]> {
    let [first, last] = own.widths.map(|width| f64::from(width.length) / 2.0);
    match own.mark {
        Mark::Line { from, to } => Some([(from, first), (to, last)]),
        Mark::Dot { centre, radius } => Some([(centre, radius); 2]),
        Mark::Fill(_) | Mark::Limb(_) | Mark::Surface(_) => None,
    }
}

/// What is left of a mark above the ground. If it `is_round`, that is each of its balls that is not wholly under.
fn above(
    mark: SolidMark,
    is_round: bool,
    ground: &Ground,
    lens: &Perspective,
) -> Option<SolidMark> {
    let widest = balls(&mark).filter(|_| is_round).map_or(0.0, |[first, last]| first.1.max(last.1));
    clipped(mark, |point| ground.height(point) + widest + 0.01 / lens.gain(point).max(1.0))
}

/// The outline on the canvas of a stem or a ball that the ground cuts through, if that can be seen. It is the hull of what is
/// above the ground of the balls that it sweeps.
fn cut_by(own: &SolidMark, ground: &Ground, lens: &Perspective) -> Option<Vec<Point>> {
    let ends @ [(from, first), (to, last)] = balls(own)?;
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
        && balls(own)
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

fn middle_of(mark: &Mark<Point3>) -> Point3 {
    let (mut sum, mut count) = (Point3::ZERO, 0.0_f64);
    mark.points(1.0, &mut |point| (sum, count) = (sum + point, count + 1.0));
    sum * count.recip()
}

/// The z of a mark's middle, in hundredths of a pixel, so that rounding error orders nothing.
fn depth_of(mark: &SolidMark) -> i64 {
    (middle_of(&mark.mark).z * 100.0).round() as i64
}
