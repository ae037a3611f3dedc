//! Projects a figure in space mark by mark, with the farthest first.

use super::Canvas;
use crate::camera::ground::Ground;
use crate::camera::light::{Exposure, Light};
use crate::camera::view::View;
use crate::figure::solid::Solid;
use crate::figure::solid::detail::{Request, SolidMark};
use crate::geometry::angle::direction;
use crate::geometry::hull;
use crate::geometry::perspective::Perspective;
use crate::geometry::{Bounds, Point, Point3, Similarity, Vector};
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
/// A stem has one colour here, which is that of its side that faces the eye.
const TO_EYE: Point3 = Point3::new(0.0, 0.0, -1.0);

impl View {
    pub(super) fn project_solid<C: Canvas>(&self, solid: &Solid, canvas: &mut C) -> Result {
        let margin = self.pen_width(self.figure.widest, 1.0) + 1.0;
        let whole = solid.projected(&self.projection_in(C::UNITS));
        let perspective = solid.perspective(&whole.map);
        let area = self.canvas().grown(margin).mapped(|corner| corner * C::UNITS);
        let request = Request {
            whole,
            area: if perspective.is_none() { area } else { Bounds::square(Point::ZERO, f64::MAX) },
            drawn: self.drawn.unwrap_or(f64::INFINITY),
            finest: FINEST * C::UNITS,
            // In perspective all of a curve is listed, however little of it a close-up shows.
            curves: (FINEST * C::UNITS / 4.0).max(if perspective.is_none() {
                0.0
            } else {
                whole.map.scale() * 1e-7
            }),
            cost: &|_, _| 1,
            room: if self.is_exact {
                limits::held(limits::WORK)
            } else {
                limits::SVG_LINES as usize
            },
            keeps_boxes: false,
            thin_tubes: THIN * C::UNITS,
            has_flat_ends: false,
            kept_whole: &[],
        };
        let is_lit = canvas.is_lit();
        let mut marks = Vec::new();
        for mark in solid.list(&request)?.marks {
            let mut add = |mark| {
                let mark = seen(mark, &perspective);
                marks.push((depth_of(&mark, C::UNITS), mark));
            };
            match &mark.mark {
                Mark::Surface(surface) => {
                    facets(surface, &perspective, FINEST * C::UNITS, is_lit, |corners| {
                        add(SolidMark { mark: Mark::Fill(corners), ..mark });
                    })
                }
                Mark::Line { .. } | Mark::Dot { .. } | Mark::Fill(_) | Mark::Limb(_) => add(mark),
            }
        }
        // The sort is stable, so of two marks at one depth the later stays on top.
        marks.sort_by_key(|&(depth, _)| std::cmp::Reverse(depth));
        let light = Light::new(self.figure.appearance().scene.light);
        let shade = |color, normal, is_sheet| match is_lit {
            true => color::with_opacity(
                light.to_color(light.on(color, normal, is_sheet, Exposure::OPEN)),
                color::opacity(color),
            ),
            false => color,
        };
        if let Some(ground) = Ground::of(solid, &whole.map).filter(|_| is_lit) {
            let [open, shaded] = [1.0, 0.0]
                .map(|sun| light.to_color(ground.lit(&light, Exposure { sun, depth: 0.0 })));
            canvas.mark(&Mark::Fill(ground.rim()), 0.0, open);
            for (_, SolidMark { mark, widths, .. }) in &marks {
                let radii = widths.map(|width| self.pen_width(width, C::UNITS) / 2.0);
                shadow(mark, radii, &ground, &light)
                    .into_iter()
                    .for_each(|corners| canvas.mark(&Mark::Fill(corners), 0.0, shaded));
            }
        }
        for (_, SolidMark { mark, widths, colors: [first, last], .. }) in marks {
            let (normal, is_sheet) = match &mark {
                Mark::Line { .. } | Mark::Dot { .. } | Mark::Limb(_) | Mark::Surface(_) => {
                    (TO_EYE, false)
                }
                Mark::Fill(corners) => (Point3::plane_normal(corners).unwrap_or(TO_EYE), true),
            };
            let (flat, widths) = (
                mark.mapped(Vector::flat, || 1.0),
                widths.map(|width| self.pen_width(width, C::UNITS)),
            );
            let (flat, width) = match flat.as_line() {
                Some([from, to]) => Limb::even(Curve::straight(from, to)).part(widths, 0.0, 1.0),
                None => (flat, 0.0),
            };
            let color = shade(color::mix(first, last, 0.5), normal, is_sheet);
            canvas.mark(&flat, width, color);
            canvas.solid_mark(mark, widths.map(|width| width / 2.0), color);
        }
        Ok(())
    }
}

/// The corners of the shadow that a line, a dot or a fill casts on the ground.
fn shadow(
    mark: &Mark<Point3>,
    [first, last]: [f64; 2],
    ground: &Ground,
    light: &Light,
) -> Option<Vec<Point>> {
    let balls = match *mark {
        Mark::Line { from, to } => [(from, first), (to, last)],
        Mark::Dot { centre, radius } => [(centre, radius); 2],
        Mark::Fill(ref corners) => {
            return corners.iter().map(|&corner| ground.shadow_of(corner, light)).collect();
        }
        Mark::Limb(_) | Mark::Surface(_) => return None,
    };
    let across = light.to_sun.perpendicular();
    let mut corners = Vec::new();
    for (centre, radius) in balls {
        let sides = (radius.sqrt() / 2.0).clamp(4.0, 48.0).ceil();
        for side in (0..sides as u32).map(f64::from) {
            let Point { x, y } = direction(360.0 * side / sides) * radius;
            corners.push(
                ground.shadow_of(centre + across * x + light.to_sun.cross(across) * y, light)?,
            );
        }
    }
    Some(hull::convex(&mut corners))
}

/// A line, a dot or a fill in perspective.
fn seen(
    SolidMark { mark, mut widths, colors, flat_ends }: SolidMark,
    perspective: &Perspective,
) -> SolidMark {
    if let Some(ends) = mark.as_line() {
        widths = [0, 1].map(|end| widths[end].scaled(perspective.gain(ends[end])));
    }
    let gain = || if let Mark::Dot { centre, .. } = mark { perspective.gain(centre) } else { 1.0 };
    SolidMark {
        mark: mark.mapped(|point| perspective.apply(point), gain),
        widths,
        colors,
        flat_ends,
    }
}

/// Gives the faces of a box that the eye can see, the cells of a curved surface, or a blade. If that `is_lit` and bent, it comes in
/// strips, each to have its own shade.
fn facets(
    surface: &Surface<Point3>,
    perspective: &Perspective,
    tolerance: f64,
    is_lit: bool,
    mut take: impl FnMut(Vec<Point3>),
) {
    match *surface {
        Surface::Box(corner, edges) => {
            let is_seen = |face: &[Point3; 4]| {
                Point3::polygon_normal(&face.map(|corner| perspective.apply(corner))).z < 0.0
            };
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

/// The depth of a mark's middle, in hundredths of a pixel, so that rounding error orders nothing.
fn depth_of(mark: &SolidMark, units: f64) -> i64 {
    let (mut sum, mut count) = (0.0, 0.0);
    mark.mark.points(1.0, &mut |point| (sum, count) = (sum + point.z, count + 1.0));
    (sum / count * 100.0 / units).round() as i64
}
