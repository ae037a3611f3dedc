//! A view: one figure from one viewpoint.

use super::settings::{CloseUp, Settings};
use crate::figure::Figure;
use crate::geometry::bounds::Bounds;
use crate::geometry::point::Point;
use crate::geometry::transform::Transform;
use std::sync::Arc;

/// The blank border, as a share of the canvas's shorter side.
const MARGIN: f64 = 0.02;

#[derive(Clone)]
pub struct View {
    pub figure: Arc<Figure>,
    pub size: (u32, u32),
    /// From the figure's units to pixels, where y is down.
    pub projection: Transform,
    /// The fraction of the path that has been drawn; infinite for all of it.
    pub upto: f64,
    /// The stretch of the path that the gradient runs along: its start and its length.
    pub window: (f64, f64),
    /// Multiplies pen widths, for a small preview of a large picture.
    pub pen_scale: f64,
}

impl View {
    /// The whole figure, centred; or the close-up that `settings` ask for.
    pub fn framed(figure: Arc<Figure>, settings: &Settings) -> Self {
        Self::around(figure.bounds, figure.widest, figure, settings)
    }

    /// Frames `bounds`, with room for a pen as wide as `widest`.
    pub fn around(bounds: Bounds, widest: f32, figure: Arc<Figure>, settings: &Settings) -> Self {
        let (size, projection) = (settings.size, Transform::IDENTITY);
        let mut view = Self {
            figure,
            size,
            projection,
            upto: f64::INFINITY,
            window: (0.0, 1.0),
            pen_scale: 1.0,
        };
        if bounds.is_empty() {
            return view;
        }
        let border = 2.0 * (view.shorter_side() * MARGIN).max(1.0) + view.pen(widest);
        let room = |side: u32| (f64::from(side) - border).max(f64::from(side) / 4.0);
        let fit = (room(size.0) / bounds.width()).min(room(size.1) / bounds.height());
        let (mut scale, mut centre) = (if fit.is_finite() { fit } else { 1.0 }, bounds.centre());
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

    /// A pen's width in pixels. One wider than half the canvas would leave no room to draw.
    #[inline]
    pub fn pen(&self, width: f32) -> f64 {
        (f64::from(width) * self.pen_scale).min(self.shorter_side() / 2.0)
    }

    /// Where a fraction of the path falls in the gradient.
    #[inline]
    pub fn along(&self, fraction: f64) -> f64 {
        (fraction - self.window.0) / self.window.1
    }

    /// How much of a stretch of the path has been drawn, from 0 to 1.
    #[inline]
    pub fn shown(&self, from: f64, span: f64) -> f64 {
        if from + span <= self.upto { 1.0 } else { ((self.upto - from) / span).clamp(0.0, 1.0) }
    }
}
