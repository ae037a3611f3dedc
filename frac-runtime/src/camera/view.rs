//! A view: one figure, from one viewpoint, on one canvas.

use super::settings::{CloseUp, Settings};
use crate::figure::Figure;
use crate::figure::summary::Stretch;
use crate::geometry::bounds::{Bounds, greatest, least};
use crate::geometry::{Point, Transform};
use crate::marks::form::limb::Limb;
use crate::turtle::width::Width;
use std::sync::Arc;

/// The blank border, as a share of the canvas's shorter side.
const MARGIN: f64 = 0.02;

#[derive(Clone)]
pub struct View {
    pub figure: Arc<Figure>,
    /// The canvas's width and height, in pixels.
    pub size: (u32, u32),
    /// From the figure's units to pixels, where y is down.
    pub projection: Transform,
    /// The fraction of the path that has been drawn, if it is not all of it.
    pub drawn: Option<f64>,
    /// The stretch of the path that the gradient runs along.
    pub gradient_along: Stretch,
    /// Multiplies the width of each pen that is given in pixels.
    pub pen_scale: f64,
    /// Every mark is painted, however small.
    pub is_exact: bool,
    /// The width and the height, in pixels, of what is framed, before any close-up.
    pub extent: Point,
}

impl View {
    /// The whole figure, centred; or the close-up that `settings` ask for.
    pub fn framed(figure: Arc<Figure>, settings: &Settings) -> Self {
        Self::around(figure.bounds, figure.widest, figure, settings)
    }

    /// Frames `bounds`, with room for a pen as wide as `widest`.
    pub fn around(bounds: Bounds, widest: Width, figure: Arc<Figure>, settings: &Settings) -> Self {
        let mut view = Self {
            figure,
            size: settings.size,
            projection: Transform::IDENTITY,
            drawn: None,
            gradient_along: Stretch::WHOLE,
            pen_scale: settings.pen_scale,
            is_exact: settings.is_exact,
            extent: Point::ZERO,
        };
        if bounds.is_empty() {
            return view;
        }
        let within_margins = view.shorter_side() - 2.0 * settings.margin;
        let blank = 2.0 * (within_margins * MARGIN).max(1.0)
            + view.pen_width(Width::pixels(widest.pixels), 1.0);
        let border =
            2.0 * settings.margin + if view.figure.has_standing_eye() { 0.0 } else { blank };
        let room = |side: u32| (f64::from(side) - border).max(f64::from(side) / 4.0);
        let inked = bounds.grown(f64::from(widest.length) / 2.0);
        let fit = (room(view.size.0) / inked.width()).min(room(view.size.1) / inked.height());
        // A figure that is one point has no size to fit.
        let mut scale = if fit.is_finite() { fit } else { 1.0 };
        view.extent = (bounds.max - bounds.min) * scale;
        let mut centre = bounds.centre();
        if let Some(CloseUp { x, y, magnification }) = settings.close_up {
            centre = bounds.min + Point::new(x * bounds.width(), y * bounds.height());
            scale *= magnification;
        }
        view.projection = Transform::pinned(Point::EAST * scale, true, centre, view.middle());
        view
    }

    pub fn shorter_side(&self) -> f64 {
        f64::from(self.size.0.min(self.size.1))
    }

    pub fn middle(&self) -> Point {
        Point::new(f64::from(self.size.0), f64::from(self.size.1)) * 0.5
    }

    /// The canvas, in pixels.
    pub fn canvas(&self) -> Bounds {
        Bounds { min: Point::ZERO, max: self.middle() * 2.0 }
    }

    /// About how many marks it shows. A close-up shows only a share of them.
    pub fn marks_on_canvas(&self) -> f64 {
        let (bounds, scale) = (self.figure.bounds, self.projection.scale());
        let canvases = bounds.width() * bounds.height() * scale * scale
            / (f64::from(self.size.0) * f64::from(self.size.1));
        self.figure.mark_count / canvases.max(1.0)
    }

    /// The projection for a canvas that has `units` to a pixel.
    pub fn projection_in(&self, units: f64) -> Transform {
        Transform::linear(Point::EAST * units).after(&self.projection)
    }

    /// A pen's width on a canvas that has `units` to a pixel. A thickness must be in those units
    /// already. A width in pixels is cut to half the canvas, since more would leave no room to draw.
    #[inline]
    pub fn pen_width(&self, width: Width, units: f64) -> f64 {
        let pixels = least(f64::from(width.pixels) * self.pen_scale, self.shorter_side() / 2.0);
        greatest(pixels * units, width.length.into())
    }

    /// The same, for both ends of a limb.
    pub fn limb_widths<P>(&self, limb: &Limb<P>, pen: Width, units: f64) -> [f64; 2] {
        [pen, limb.end.apply(pen)].map(|width| self.pen_width(width, units))
    }

    /// Where a fraction of the path falls in the gradient.
    #[inline]
    pub fn in_gradient(&self, fraction: f64) -> f64 {
        (fraction - self.gradient_along.start) / self.gradient_along.length
    }

    /// How much of a stretch of the path has been drawn, from 0 to 1.
    #[inline]
    pub fn shown(&self, stretch: Stretch) -> f64 {
        match self.drawn {
            Some(drawn) if stretch.end() > drawn => {
                ((drawn - stretch.start) / stretch.length).clamp(0.0, 1.0)
            }
            _ => 1.0,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::planner::Subject;
    use crate::grammar::gram::Gram;
    use crate::grammar::table::Table;
    use crate::support::budget::Budget;

    #[test]
    fn a_figure_is_fitted_within_the_margin_and_a_close_up_is_centred() {
        // The figure is 4 steps wide and 1 high, and its pen takes 4 pixels.
        let table = Table::new(&Gram::new("FFFF+F").with_angle(90.0).with_width(4.0)).unwrap();
        let figure =
            Arc::new(Subject::new(&Arc::new(table), 0).measured(&Budget::default()).unwrap());
        let Bounds { min, max } = figure.bounds;
        let mut settings = Settings { size: (408, 100), ..Settings::default() };
        let lands = |settings: &Settings, point, x, y| {
            let pixel = View::framed(figure.clone(), settings).projection.apply(point);
            assert!((pixel - Point::new(x, y)).length() < 1e-9, "{pixel:?}");
        };
        // The height decides: 100 pixels, less two margins of 2 and the pen, leave 92 to a step.
        lands(&settings, min, 20.0, 96.0);
        lands(&settings, max, 388.0, 4.0);
        settings.close_up = Some(CloseUp { x: 1.0, y: 1.0, magnification: 10.0 });
        lands(&settings, max, 204.0, 50.0);
        lands(&settings, min, 204.0 - 3680.0, 970.0);
    }
}
