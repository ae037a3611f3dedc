//! One picture of a view's figure: the view's own, a small one, or the sun's.

use crate::camera::view::View;
use crate::figure::solid::Solid;
use crate::figure::summary::placed::Placed;
use crate::geometry::bounds::greatest;
use crate::geometry::perspective::Perspective;
use crate::geometry::{Point3, Similarity, Transform3};
use crate::turtle::width::Width;

/// The least radius of a pen or a disc.
pub const THINNEST_STEM: f64 = 0.25;

pub struct Pass<'a> {
    pub view: &'a View,
    pub solid: &'a Solid,
    pub size: (u32, u32),
    /// The root, placed on this picture unless there is a lens.
    pub whole: Placed<Transform3>,
    pub lens: Option<Lens>,
    /// This picture's pixels in one of the view's.
    pub scale: f64,
    pub purpose: Purpose,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Colors,
    /// Depths alone, as the eye sees them or as the sun does.
    Relief,
    Shadows,
}

/// What takes the placed figure to the picture, if there is a perspective. No similarity can.
#[derive(Clone, Copy)]
pub struct Lens {
    pub perspective: Perspective,
    after: Transform3,
}

impl<'a> Pass<'a> {
    /// `map` leads from the view's pixels to this picture's.
    pub fn new(view: &'a View, solid: &'a Solid, size: (u32, u32), map: Transform3) -> Self {
        let mut whole = solid.projected(&view.projection);
        let perspective = solid.perspective(&whole.map);
        let lens = (!perspective.is_none()).then_some(Lens { perspective, after: map });
        if lens.is_none() {
            whole.map = map.after(&whole.map);
        }
        Self { view, solid, size, whole, lens, scale: map.scale(), purpose: Purpose::Colors }
    }

    #[inline]
    pub fn is_for_shadows(&self) -> bool {
        self.purpose == Purpose::Shadows
    }

    /// Where a placed point lies in the picture.
    #[inline]
    pub fn point(&self, point: Point3) -> Point3 {
        self.lens.map_or(point, |lens| lens.after.apply(lens.perspective.apply(point)))
    }

    /// How much a length there is enlarged.
    #[inline]
    pub fn gain(&self, point: Point3) -> f64 {
        self.lens.map_or(1.0, |lens| self.scale * lens.perspective.gain(point))
    }

    /// The most that any length within a sphere is.
    #[inline]
    pub fn most_gain(&self, centre: Point3, radius: f64) -> f64 {
        self.lens.map_or(1.0, |lens| self.scale * lens.perspective.most_gain(centre, radius))
    }

    /// The radius of a pen, at a point that has this gain.
    #[inline]
    pub fn pen_radius(&self, width: Width, gain: f64) -> f64 {
        let width = if self.lens.is_some() { width.scaled(gain) } else { width };
        greatest(self.view.pen_width(width, self.scale) / 2.0, THINNEST_STEM)
    }
}
