//! A figure in space as a light mesh, which a viewer can turn while the hand moves.
//!
//! All numbers are little-endian, and lengths are in the figure's own units. First come 26 floats:
//!
//! | floats | what they are |
//! |---|---|
//! | 1 | the number of vertices |
//! | 3, 1, 1 | the middle and the radius of the figure, and one over the eye's distance from that middle |
//! | 1 | the height of the ground, or NaN |
//! | 2 | the sun's angles |
//! | 1 | 2 if the ground has a colour, 1 if it shows only shadows, and otherwise 0 |
//! | 2, 2 | the angles of one view, and the figure's true width and height in that |
//! | 3 each | the colours of the page, the ground, the sun and the sky, from 0 to 255 |
//!
//! Each vertex is then 3 floats for its place, 3 signed bytes for its normal and one that is 127 on a sheet, and 3 bytes for
//! its colour and one for the share of the sky that it sees. Last come the triangles, as indices of 32 bits.

use crate::Result;
use crate::camera::settings::Settings;
use crate::camera::view::View;
use crate::figure::Body;
use crate::figure::solid::sky::SHEET_LIFT;
use crate::geometry::{Point3, Similarity, Transform3};
use crate::mesh::Model;
use crate::text::color;

/// Even a browser with no graphics card can draw so many, twice, in a twentieth of a second.
const TRIANGLES: usize = 16_000;
/// A mesh of a figure with a unit beyond this is scaled.
const UNITS: std::ops::Range<f64> = 1e-6..1e6;

/// It is empty if a mesh cannot stand for the figure. An eye that stands may be too close to any part of one.
pub fn of(view: &View, settings: &Settings) -> Result<Vec<u8>> {
    let unit = view.figure.unit.value();
    let solid = match &view.figure.body {
        Body::Solid(solid) if solid.staging.stand.is_none() && UNITS.contains(&unit) => solid,
        Body::Solid(_) | Body::Summary(_) | Body::Stream(_) => return Ok(Vec::new()),
    };
    let light = Settings { triangles: vec![TRIANGLES], ..settings.clone() };
    let model = Model::of(view.figure.clone(), &light, false)?;
    let sky =
        solid.sky(view.size.0.max(view.size.1), f64::INFINITY, settings.budget.thread_count())?;
    let (mut count, mut vertices, mut triangles) = (0, Vec::new(), Vec::new());
    for part in &model.parts {
        let mesh = &part.mesh;
        triangles.extend(
            mesh.triangles.as_flattened().iter().flat_map(|index| (count + index).to_le_bytes()),
        );
        count += mesh.positions.len() as u32;
        for (index, (normal, color)) in mesh.normals.iter().zip(&mesh.colors).enumerate() {
            let at = mesh.position(index as u32) * unit.recip();
            let [x, y, z] = normal.map(f64::from);
            let facing = if part.is_two_sided && y < 0.0 { -1.0 } else { 1.0 };
            let open =
                sky.openness(sky.to_cells.apply(at), Point3::new(x, y, z) * facing, SHEET_LIFT);
            vertices.extend(at.to_array().iter().flat_map(|&part| (part as f32).to_le_bytes()));
            vertices
                .extend([x, y, z, part.is_two_sided.into()].map(|part| (part * 127.0) as i8 as u8));
            vertices.extend(color.iter().chain(&[(open * 255.0) as u8]));
        }
    }

    let (scene, page) = (solid.scene(), color::on_white(view.figure.appearance().background));
    let (middle, radius) = solid.staging.focus;
    let ground = scene.ground.filter(|&own| own != color::CLEAR).unwrap_or(page);
    let ground_kind = scene.ground.map_or(0.0, |own| if own == color::CLEAR { 1.0 } else { 2.0 });
    let per_distance = solid.perspective(&Transform3::scaling(1.0)).per_distance;
    let mut scenery = vec![count.into(), middle.x, middle.y, middle.z, radius, per_distance];
    scenery.extend([
        solid.staging.floor.unwrap_or(f64::NAN),
        scene.light[0],
        scene.light[1],
        ground_kind,
    ]);
    scenery.extend(
        solid.angles.into_iter().chain([view.figure.bounds.width(), view.figure.bounds.height()]),
    );
    scenery.extend(
        [page, ground, scene.sun, scene.sky].into_iter().flat_map(color::channels).map(f64::from),
    );
    let scenery = scenery.into_iter().flat_map(|number| (number as f32).to_le_bytes());
    Ok(scenery.chain(vertices).chain(triangles).collect())
}
