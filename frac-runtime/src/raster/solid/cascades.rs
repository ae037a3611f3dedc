//! Paints the shadow maps of a view. An eye that stands has a fine one for what is near, and coarser ones beyond.

use super::pass::Pass;
use super::relief::Relief;
use super::shadow::{self, ShadowMap, SunView};
use super::tile::{Purpose, Samples};
use super::tiling::paint_tiles;
use crate::Result;
use crate::camera::stage::Stage;
use crate::camera::view::View;
use crate::figure::solid::Solid;
use crate::geometry::{Point3, Vector};
use crate::support::budget::Budget;

/// An eye that stands has up to so many shadow maps. Each is for what is this many times as far as the last.
const CASCADES: usize = 3;
const FARTHER: f64 = 3.5;

/// What the haze leaves less of than this needs no shadows.
const LOST: f64 = 0.02;

/// Paints the figure as the sun sees it, finely enough for what the eye sees.
pub fn shadow_maps(
    view: &View,
    solid: &Solid,
    stage: &Stage,
    relief: &Relief,
    budget: &Budget,
) -> Result<Vec<(f64, ShadowMap)>> {
    if !stage.light.is_sunny() {
        return Ok(Vec::new());
    }
    let (whole, lens) = (solid.projected(&view.projection), stage.lens);
    let (centre, radius) = whole.circle(solid.root_node());
    let sphere =
        (centre, radius + view.pen_width(whole.widest(solid.root_node()), 1.0) / 2.0 + 1.0);
    let seen = relief.points().filter_map(|point| {
        if point.z < stage.hides_from(point.flat()) {
            Some(lens.undo(point))
        } else {
            stage.ground_at(point.flat()).map(|(at, ..)| at)
        }
    });
    let seen = seen.filter(|&point| stage.clarity(point) > LOST);
    let (side, mut maps) = (f64::from(view.size.0.max(view.size.1)), Vec::new());
    let mut paint = |farthest: f64,
                     gain: f64,
                     seen: &mut dyn Iterator<Item = Point3>,
                     share: f64| {
        let mut sun = SunView::new(stage.light.to_sun, (side / gain, gain.recip()), sphere, seen);
        sun.fading *= f32::from(solid.staging.stand.is_none());
        let pass = Pass::new(view, solid, Purpose::Shadows, sun.size, sun.map)?;
        let pass = Pass { scale: pass.scale / gain, ..pass };
        let depths = |samples: &Samples, _: &_, _, _| samples.depths.map(|depth| depth as f32);
        let cells = paint_tiles(&pass, 0..sun.size.1, shadow::BARE, &budget.step(share), &depths)?;
        maps.push((farthest, ShadowMap::new(sun, cells)));
        Ok(())
    };
    if solid.staging.stand.is_none() {
        return paint(f64::INFINITY, 1.0, &mut { seen }, 1.0).map(|()| maps);
    }
    let mut seen = Vec::from_iter(seen);
    seen.sort_unstable_by(|a, b| a.z.total_cmp(&b.z));
    let (eye, mut rest) = (lens.eye().z, &seen[..]);
    for left in (0..CASCADES).rev() {
        // A few leaves that are very near do not get a map to themselves.
        let Some(&near) = rest.get(rest.len() / 12) else { break };
        let farthest = if left == 0 { f64::INFINITY } else { eye + (near.z - eye) * FARTHER };
        let (own, beyond) = rest.split_at(rest.partition_point(|point| point.z <= farthest));
        let farthest = if beyond.is_empty() { f64::INFINITY } else { farthest };
        paint(farthest, lens.gain(near), &mut own.iter().copied(), 1.0 / CASCADES as f64)?;
        rest = beyond;
    }
    Ok(maps)
}
