//! Gives the samples of a textured mark their colours and their normals.
//!
//! Each mark takes the size of its texture that has about a texel to a pixel. Where that is partly clear, so is the
//! same share of a pixel's samples. That is alpha to coverage, and it keeps a distant crown as full as a near one.

use super::facet::{Facet, Kind};
use super::pass::Pass;
use crate::figure::summary::placed::Placed;
use crate::geometry::{Point, Point3, Similarity, Transform3, Vector};
use crate::grammar::texturing::Material;
use crate::marks::form::curve::Curve;
use crate::marks::mapping::{Plane, Sleeve, turns};
use crate::support::texels::Texels;
use crate::text::color;
use crate::turtle::width::Width;
use std::f64::consts::{PI, TAU};

/// A material at one size.
#[derive(Clone, Copy)]
pub struct Sampler<'a> {
    material: Material<'a>,
    colors: &'a Texels,
    normals: Option<&'a Texels>,
    repeats: bool,
}

impl<'a> Sampler<'a> {
    /// The whole texture takes this `area`, in pixels.
    fn new(pass: &Pass, material: Material<'a>, area: f64, repeats: bool) -> Self {
        // A shadow needs no finer picture than has been drawn already.
        let count = if pass.needs_detail() { area } else { area.min(5e4) } / 2.0;
        let has_bumps = material.bumps > 0.0 && pass.needs_detail();
        let normals = has_bumps.then(|| material.pixels.normals(count));
        Self { material, colors: material.pixels.colors(count), normals, repeats }
    }

    /// `axes` gives the unit vectors along which the texture's x and its y grow.
    #[inline(always)]
    pub fn facet(
        &self,
        place: Point,
        mut normal: Point3,
        kind: Kind,
        axes: impl FnOnce() -> [Point3; 2],
    ) -> Facet {
        let place = [place.x, place.y];
        if let Some(normals) = self.normals {
            let [x, y, z] = color::channels(normals.at(place, self.repeats))
                .map(|level| f64::from(level) - 128.0);
            let [right, down] = axes();
            let bumped = (right * x - down * y) * self.material.bumps + normal * z;
            normal = bumped * bumped.length().recip();
        }
        Facet::new(self.material.tinted(self.colors.at(place, self.repeats)), normal, kind)
    }
}

/// A texture on a polygon.
#[derive(Clone, Copy)]
pub struct OnPlane<'a> {
    pub sampler: Sampler<'a>,
    pub plane: Plane,
    pub axes: [Point3; 2],
}

impl<'a> OnPlane<'a> {
    pub fn new(
        pass: &Pass,
        material: Material<'a>,
        plane: Plane,
        corners: &[Point3],
        repeats: bool,
    ) -> Self {
        let axes = plane.rates.map(|rate| rate.unit().unwrap_or(Point3::EAST));
        let middle = (corners[0] + corners[corners.len() / 2]) * 0.5;
        let gain = pass.most_gain(middle, (middle - corners[0]).length());
        // Seen at a slant it takes less room, but only one way.
        let ray = pass.lens.ray(pass.lens.on_canvas(middle));
        let slant = (axes[0].cross(axes[1]).dot(ray).abs() / ray.length()).max(0.25);
        Self {
            sampler: Sampler::new(pass, material, plane.area() * gain * gain * slant, repeats),
            plane,
            axes,
        }
    }
}

/// A sleeve as the eye sees it.
#[derive(Clone, Copy)]
struct Ring {
    repeats: f64,
    /// The seam, the direction a quarter of a turn on from it, and the axis.
    axes: [Point3; 3],
}

/// A texture on a straight piece of a stem.
pub struct OnStem<'a> {
    sampler: Sampler<'a>,
    ends: [Ring; 2],
}

impl<'a> OnStem<'a> {
    /// The piece lies between two shares of a curve, whose ends have these radii before the lens.
    pub fn new(
        pass: &Pass,
        material: Material<'a>,
        start: Sleeve,
        curve: &Curve<Point3>,
        radii: [f64; 2],
        shares: [f64; 2],
    ) -> Self {
        let ends = shares.map(|share| {
            let Sleeve { at, repeats, seam } = start.along(curve, radii, share);
            let seen = |way| pass.lens.direction(at, way).unit().unwrap_or(Point3::EAST);
            let axis = seen(curve.way_at(share));
            let seam = Sleeve { at, repeats, seam: seen(seam) }.round(axis).seam;
            Ring { repeats, axes: [seam, axis.cross(seam), axis] }
        });
        let girth = TAU * radii[0].max(radii[1]) * pass.most_gain(curve.from, curve.ahead.length());
        Self { sampler: Sampler::new(pass, material, girth * girth, true), ends }
    }

    /// `shaded` is the normal that it would be lit by, if it had no bumps.
    #[inline(always)]
    pub fn facet(&self, share: f64, normal: Point3, shaded: Point3) -> Facet {
        let [first, last] = &self.ends;
        let [seam, side, axis] =
            [0, 1, 2].map(|at| first.axes[at] + (last.axes[at] - first.axes[at]) * share);
        let repeats =
            first.repeats + (last.repeats - first.repeats) * share + normal.dot(axis) * TAU.recip();
        let place = Point::new(turns(normal.dot(seam), normal.dot(side)), -repeats);
        self.sampler.facet(place, shaded, Kind::Round, || [axis.cross(normal), axis * -1.0])
    }
}

/// A texture on a ball, whose poles are at its top and its bottom.
pub struct OnBall<'a> {
    sampler: Sampler<'a>,
    axes: [Point3; 3],
}

impl<'a> OnBall<'a> {
    pub fn new(pass: &Pass, material: Material<'a>, centre: Point3, radius: f64) -> Self {
        let seen =
            |way| pass.lens.direction(centre, pass.whole.map.axes.apply(way)).unit().unwrap_or(way);
        let radius = radius * pass.most_gain(centre, radius);
        let sampler = Sampler::new(pass, material, TAU * PI * radius * radius, true);
        Self { sampler, axes: [Point3::UP * -1.0, Point3::EAST * -1.0, Point3::NORTH].map(seen) }
    }

    #[inline(always)]
    pub fn facet(&self, normal: Point3) -> Facet {
        let [x, y, height] = self.axes.map(|axis| normal.dot(axis));
        let place = Point::new(turns(x, y), 2.0 * turns(height, (x * x + y * y).sqrt()));
        self.sampler.facet(place, normal, Kind::Round, || {
            let right = self.axes[2].cross(normal);
            [right, right.cross(normal)]
        })
    }
}

impl<'a> Pass<'a> {
    /// That of a part, if it has a texture that makes a difference here.
    #[inline]
    pub fn material(&self, placed: &Placed<Transform3>) -> Option<Material<'a>> {
        let texturing = placed.color.texturing;
        if !texturing.has_texture() {
            return None;
        }
        let textures = self.solid.summary.colors.appearance.textures();
        let material = textures.material(texturing, self.solid.color_of(placed, 0.5))?;
        let is_opaque = color::is_opaque(material.tinted(material.pixels.mean()));
        (self.needs_detail() || !is_opaque).then_some(material)
    }

    /// The sleeve that a part goes on from, if it has this pen.
    pub fn sleeve(&self, placed: &Placed<Transform3>, pen: Width) -> Sleeve {
        let pixels = self.whole.map.scale() / (self.scale * self.view.pen_scale);
        self.sleeves.before(placed.stretch, pen, pixels, |point| self.whole.map.apply(point))
    }
}
