//! Upright rectangles.

use super::point::Point;

/// The smallest upright rectangle around a drawing, without the pen's width.
///
/// ```
/// let corner = frac_runtime::Gram::new("FF+F").with_angle(90.0);
/// let bounds = corner.draw(0).bounds()?.expect("it has ink");
/// assert_eq!((bounds.width(), bounds.height()), (2.0, 1.0));
/// # Ok::<(), frac_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    /// The least x and y.
    pub min: Point,
    /// The greatest x and y.
    pub max: Point,
}

impl Bounds {
    pub(crate) fn holds(&self, other: &Self) -> bool {
        self.min.x <= other.min.x
            && self.min.y <= other.min.y
            && other.max.x <= self.max.x
            && other.max.y <= self.max.y
    }

    pub(crate) const EMPTY: Self = Self {
        min: Point::new(f64::INFINITY, f64::INFINITY),
        max: Point::new(f64::NEG_INFINITY, f64::NEG_INFINITY),
    };

    pub(crate) fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let mut bounds = Self::EMPTY;
        points.into_iter().for_each(|point| bounds.include(point));
        bounds
    }

    /// Grows to hold the point. A coordinate that is not a number is passed over.
    #[inline]
    pub(crate) fn include(&mut self, point: Point) {
        self.min = Point::new(least(point.x, self.min.x), least(point.y, self.min.y));
        self.max = Point::new(greatest(point.x, self.max.x), greatest(point.y, self.max.y));
    }

    #[inline]
    pub(crate) fn square(centre: Point, reach: f64) -> Self {
        Self { min: centre, max: centre }.grown(reach)
    }

    /// The bounds of this rectangle after `map` has moved it.
    pub(crate) fn mapped(self, map: impl Fn(Point) -> Point) -> Self {
        let Self { min, max } = self;
        let corners = [min, max, Point::new(min.x, max.y), Point::new(max.x, min.y)];
        if self.is_empty() { self } else { Self::around(corners.map(map)) }
    }

    #[inline]
    pub(crate) fn grown(self, by: f64) -> Self {
        Self { min: self.min - Point::new(by, by), max: self.max + Point::new(by, by) }
    }

    #[inline]
    pub(crate) fn meets(&self, other: &Self) -> bool {
        self.min.x <= other.max.x
            && other.min.x <= self.max.x
            && self.min.y <= other.max.y
            && other.min.y <= self.max.y
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.min.x > self.max.x
    }

    pub(crate) fn centre(&self) -> Point {
        self.min.toward(self.max, 0.5)
    }

    /// The extent along x.
    pub fn width(&self) -> f64 {
        self.max.x - self.min.x
    }

    /// The extent along y.
    pub fn height(&self) -> f64 {
        self.max.y - self.min.y
    }
}

/// The lesser number, by one plain comparison. `f64::min` spends time on caring which one is NaN.
#[inline]
pub fn least(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// The counterpart of [`least`].
#[inline]
pub fn greatest(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}
