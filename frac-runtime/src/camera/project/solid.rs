//! Projects a figure in space mark by mark, with the farthest first.

use super::Canvas;
use crate::camera::light::{Exposure, Light};
use crate::camera::view::View;
use crate::figure::mark::Mark;
use crate::figure::solid::Solid;
use crate::figure::solid::detail::{Request, SolidMark};
use crate::geometry::{Point3, Vector};
use crate::text::color;
use crate::{Result, limits};

/// Detail under this radius, in pixels, is left out of a figure that has too many marks.
const FINEST: f64 = 0.5;
/// A stem has one colour here, which is that of its side that faces the eye.
const TO_EYE: Point3 = Point3::new(0.0, 0.0, -1.0);

impl View {
    pub(super) fn project_solid<C: Canvas>(&self, solid: &Solid, canvas: &mut C) -> Result {
        let margin = self.pen_width(self.figure.widest, 1.0) + 1.0;
        let request = Request {
            whole: solid.projected(&self.projection_in(C::UNITS)),
            area: self.canvas().grown(margin).mapped(|corner| corner * C::UNITS),
            drawn: self.drawn.unwrap_or(f64::INFINITY),
            finest: FINEST * C::UNITS,
            cost: &|_, _| 1,
            room: limits::SVG_LINES as usize,
        };
        let mut marks = Vec::from_iter(
            solid.list(&request)?.marks.into_iter().map(|mark| (depth_of(&mark, C::UNITS), mark)),
        );
        // The sort is stable, so of two marks at one depth the later stays on top.
        marks.sort_by_key(|&(depth, _)| std::cmp::Reverse(depth));
        let is_lit = canvas.is_lit();
        let light = Light::new(self.figure.appearance().scene.light);
        let shade = |color, normal, is_sheet| match is_lit {
            true => light.to_color(light.on(color, normal, is_sheet, Exposure::OPEN)),
            false => color,
        };
        for (_, SolidMark { mark, width, colors: [first, last] }) in marks {
            let (normal, is_sheet) = match &mark {
                Mark::Line { .. } | Mark::Dot { .. } => (TO_EYE, false),
                Mark::Fill(corners) => {
                    (Point3::polygon_normal(corners).unit().unwrap_or(TO_EYE), true)
                }
            };
            let width = if mark.is_stroke() { self.pen_width(width, C::UNITS) } else { 0.0 };
            let color = shade(color::mix(first, last, 0.5), normal, is_sheet);
            canvas.mark(&mark.mapped(Vector::flat, || 1.0), width, color);
        }
        Ok(())
    }
}

/// The depth of a mark's middle, in hundredths of a pixel, so that rounding error orders nothing.
fn depth_of(mark: &SolidMark, units: f64) -> i64 {
    let mean = match &mark.mark {
        Mark::Line { from, to } => (from.z + to.z) / 2.0,
        Mark::Dot { centre, .. } => centre.z,
        Mark::Fill(corners) => corners.iter().map(|at| at.z).sum::<f64>() / corners.len() as f64,
    };
    (mean * 100.0 / units).round() as i64
}
