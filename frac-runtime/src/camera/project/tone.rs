//! Gives a whole mark in space one colour, for a picture that cannot shade it.

use crate::camera::light::Exposure;
use crate::camera::stage::Stage;
use crate::figure::solid::detail::SolidMark;
use crate::geometry::angle::direction;
use crate::geometry::{Point, Point3, Vector};
use crate::marks::mark::Mark;
use crate::text::color::{self, Rgb};

/// The light in a picture. Its points are in pixels, before the perspective.
pub trait Lighting {
    fn stage(&self) -> &Stage;

    /// What comes to a point of a surface that the eye sees, with the unit normal of that side.
    fn exposure(&self, at: Point3, normal: Point3, is_sheet: bool) -> Exposure;

    /// Whether nothing lies well in front of a point.
    fn sees(&self, at: Point3) -> bool;
}

/// Some points that are spread over the side of a mark that faces the eye, each with its unit normal.
fn points_on(own: &SolidMark, to_eye: Point3, gain: f64) -> Vec<(Point3, Point3)> {
    let Some([(from, first), (to, last)]) = own.balls() else {
        let Mark::Fill(corners) = &own.mark else { return vec![(own.middle(), to_eye)] };
        let (middle, normal) = (own.middle(), Point3::plane_normal(corners).unwrap_or(to_eye));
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
        let length = (to - from).length();
        let ahead = (first + length + last) * (1.0 + along) / 2.0 - first;
        let share = if length > 0.0 { (ahead / length).clamp(0.0, 1.0) } else { 0.0 };
        let radius = (first + (last - first) * share).max(f64::MIN_POSITIVE);
        let lean =
            axis.cross(front) * aside + axis * ((ahead - share * length) / radius).clamp(-1.0, 1.0);
        let normal =
            (lean + front * (1.0 - lean.dot(lean)).max(0.0).sqrt()).unit().unwrap_or(front);
        (from + (to - from) * share + normal * radius, normal)
    };
    (0..count as u32).map(point).collect()
}

/// A mark's one colour, from the light at those of its points that can be seen, or else at its first.
pub fn tone(own: &SolidMark, color: Rgb, lighting: &dyn Lighting) -> Rgb {
    let stage @ Stage { light, lens, .. } = lighting.stage();
    let (middle, is_sheet) = (own.middle(), matches!(own.mark, Mark::Fill(_)));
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
