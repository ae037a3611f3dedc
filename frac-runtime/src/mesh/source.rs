//! What any mesh is made from: a figure in space, and its scale.

use super::flat;
use crate::Result;
use crate::camera::settings::Settings;
use crate::camera::view::View;
use crate::figure::solid::Solid;
use crate::figure::solid::detail::{Listing, Request, SolidMark};
use crate::figure::{Body, Figure};
use crate::geometry::perspective::Perspective;
use crate::geometry::{Bounds, Point, Similarity, Transform3};
use crate::grammar::texturing::{Material, Texturing};
use crate::support::budget::Budget;
use crate::support::log2::Log2;
use std::sync::Arc;

/// Single-precision numbers cannot hold a figure whose unit is beyond this many steps, or under its
/// inverse. Such a one is given this size instead.
const LARGEST_UNIT: Log2 = Log2(60.0);
const SUBSTITUTE_UNIT: f64 = 1000.0;

/// The sides of a stem, unless its figure has no more marks than `FEW_MARKS`.
const SIDES: usize = 8;
const FEW_MARKS: f64 = 2000.0;

pub struct Source {
    /// The figure on the usual canvas.
    pub view: View,
    /// The mesh can hold images. If not, a textured mark has its mean colour.
    pub has_images: bool,
    pub solid: Solid,
    /// From the solid's units to the mesh's.
    pub scale: f64,
    /// The length in the mesh of a pixel on the usual canvas.
    pub pixel: f64,
    pub mark_count: f64,
    /// It was drawn in the plane.
    pub is_flat: bool,
    /// The mesh's unit is not a step.
    pub is_rescaled: bool,
    /// Some detail has been left out already.
    pub is_simplified: bool,
}

impl Source {
    pub fn of(figure: Arc<Figure>, has_images: bool, budget: &Budget) -> Result<Self> {
        let view = View::framed(figure.clone(), &Settings::default());
        let is_rescaled = figure.has_marks() && figure.unit.0.abs() > LARGEST_UNIT.0;
        let steps = if is_rescaled { SUBSTITUTE_UNIT } else { figure.unit.value() };
        let (solid, scale, is_simplified) = match &figure.body {
            Body::Solid(solid) => (solid.clone(), steps, false),
            Body::Summary(_) | Body::Stream(_) => {
                let (solid, is_simplified) = flat::in_space(&view, budget)?;
                let scale = steps * solid.root_node().exit.unit.value();
                (solid, scale, is_simplified)
            }
        };
        let pixel = steps / view.projection.scale();
        Ok(Self {
            view,
            has_images,
            solid,
            scale,
            pixel,
            mark_count: figure.mark_count,
            is_flat: !figure.is_solid(),
            is_rescaled,
            is_simplified,
        })
    }

    /// The sides of a stem, given those that it has in a figure of few marks.
    pub fn sides(&self, fine: usize) -> usize {
        if self.mark_count <= FEW_MARKS { fine } else { SIDES }
    }

    /// Lists the marks of its solid, or of a part of that, in the colours that their vertices will have.
    pub fn list(&self, solid: &Solid, request: &Request) -> Result<Listing> {
        let (mut listing, textures) =
            (solid.list(request)?, self.view.figure.appearance().textures());
        for SolidMark { colors, texturing, .. } in &mut listing.marks {
            let material = textures.material(*texturing, colors[0]);
            let color = |material: Material| {
                if self.has_images { material.tint } else { material.mean().0 }
            };
            *colors = material.map_or(*colors, |material| [color(material); 2]);
            *texturing = if self.has_images { texturing.untinted() } else { Texturing::NONE };
        }
        Ok(listing)
    }

    /// Asks for all of the figure, in the mesh's units.
    pub fn request<'a>(
        &self,
        cost: &'a dyn Fn(Option<&SolidMark>, &SolidMark) -> usize,
        room: usize,
    ) -> Request<'a> {
        Request {
            whole: self.solid.placed(Transform3::scaling(self.scale)),
            lens: Perspective::NONE,
            area: Bounds::square(Point::ZERO, f64::MAX),
            drawn: f64::INFINITY,
            finest: self.pixel / 16.0,
            curves: self.pixel / 2.0,
            cost,
            room,
            keeps_boxes: false,
            thin_tubes: self.pixel,
            has_flat_ends: true,
            kept_whole: &[],
        }
    }
}
