//! One picture of a view's figure: the view's own, a small one, or the sun's.

use super::tile::Purpose;
use crate::Result;
use crate::camera::view::View;
use crate::figure::sleeves::Sleeves;
use crate::figure::solid::Solid;
use crate::figure::summary::Stretch;
use crate::figure::summary::placed::Placed;
use crate::figure::summary::tufts::Tufts;
use crate::geometry::bounds::greatest;
use crate::geometry::perspective::Perspective;
use crate::geometry::{Bounds, Point3, Similarity, Transform3, Vector};
use crate::turtle::width::Width;

/// The least radius of a pen or a disc.
pub const THINNEST_STEM: f64 = 0.25;

/// Anything with a smaller radius than this, in pixels, is a [grain](super::grain).
pub const GRAIN: f64 = 0.6;

pub struct Pass<'a> {
    pub view: &'a View,
    pub solid: &'a Solid,
    pub size: (u32, u32),
    /// The root, placed on this picture but for the lens.
    pub whole: Placed<Transform3>,
    pub lens: Perspective,
    /// This picture's pixels in one of the view's.
    pub scale: f64,
    pub purpose: Purpose,
    /// Whether a mark's colour makes any difference.
    pub needs_colors: bool,
    pub sleeves: &'a Sleeves,
    pub tufts: Option<Tufts>,
    /// If only a twig is painted, its stretch of the path, and the thickness of its widest stem.
    pub only: Option<(Stretch, f32)>,
}

impl<'a> Pass<'a> {
    /// `map` leads from the view's pixels to this picture's, before the lens. The sun has none.
    pub fn new(
        view: &'a View,
        solid: &'a Solid,
        purpose: Purpose,
        size: (u32, u32),
        map: Transform3,
    ) -> Result<Self> {
        let mut whole = solid.projected(&view.projection);
        whole.map = map.after(&whole.map);
        let lens = if purpose == Purpose::Shadows {
            Perspective::NONE
        } else {
            solid.perspective(&whole.map)
        };
        let needs_colors = purpose == Purpose::Colors || solid.summary.colors.any_is_translucent();
        let sleeves = view.figure.sleeves()?;
        Ok(Self {
            view,
            solid,
            size,
            whole,
            lens,
            scale: map.scale(),
            purpose,
            needs_colors,
            sleeves,
            tufts: Tufts::new(&solid.summary, solid.root, view.marks_on_canvas())
                .filter(|_| !view.is_exact),
            only: None,
        })
    }

    /// Whether nothing in this stretch of the path is to be painted.
    #[inline]
    pub fn leaves_out(&self, stretch: Stretch) -> bool {
        self.view.shown(stretch) <= 0.0
            || self
                .only
                .is_some_and(|(only, _)| stretch.end() <= only.start || stretch.start >= only.end())
    }

    /// The same for a stem with this pen.
    #[inline]
    pub fn leaves_out_stem(&self, pen: Width) -> bool {
        self.only.is_some_and(|(_, widest)| pen.length > widest)
    }

    /// Whether more than depths is wanted.
    #[inline]
    pub fn needs_detail(&self) -> bool {
        self.purpose == Purpose::Colors
    }

    #[inline]
    pub fn is_for_shadows(&self) -> bool {
        self.purpose == Purpose::Shadows
    }

    /// A surface with a smaller radius than this is a grain. A shadow is too soft to show the shape of a small leaf.
    #[inline]
    pub fn smallest_surface(&self) -> f64 {
        if self.is_for_shadows() && !self.view.is_exact { 2.0 * GRAIN } else { GRAIN }
    }

    /// Where a placed point lies in the picture.
    #[inline]
    pub fn point(&self, point: Point3) -> Point3 {
        self.lens.apply(point)
    }

    /// How much a length there is enlarged.
    #[inline]
    pub fn gain(&self, point: Point3) -> f64 {
        self.lens.gain(point)
    }

    /// The most that any length of a mark within a sphere is. One that is close to the eye is followed no more finely
    /// than if it filled a few canvases.
    #[inline]
    pub fn most_gain(&self, centre: Point3, radius: f64) -> f64 {
        let most = self.lens.most_gain(centre, radius);
        if self.lens.is_close(centre, radius) {
            most.min(8.0 * f64::from(self.size.0) / radius)
        } else {
            most
        }
    }

    /// What the marks within a sphere may cover, if this is their widest pen.
    #[inline]
    pub fn covers(&self, centre: Point3, radius: f64, pen: Width) -> Bounds {
        if self.lens.is_none() {
            return Bounds::square(centre.flat(), radius + self.pen_radius(pen, 1.0));
        }
        self.lens
            .bounds(centre, radius + f64::from(pen.length) / 2.0)
            .grown(self.pen_radius(pen, 0.0))
    }

    /// The least depth that they may have.
    #[inline]
    pub fn nearest(&self, centre: Point3, radius: f64, pen: Width) -> f64 {
        let front = centre - Point3::UP * (radius + f64::from(pen.length) / 2.0);
        self.point(front).z - self.pen_radius(Width::pixels(pen.pixels), 1.0)
    }

    /// The radius of a pen, at a point that has this gain.
    #[inline]
    pub fn pen_radius(&self, width: Width, gain: f64) -> f64 {
        let width = if self.lens.is_none() { width } else { width.scaled(gain) };
        greatest(self.view.pen_width(width, self.scale) / 2.0, THINNEST_STEM)
    }
}
