//! Gives a pixel its colour, from what its samples see and the light that comes there.

use super::relief::Relief;
use super::shadow::ShadowMap;
use super::tile::{Facet, SAMPLE_X, SAMPLE_Y, Samples};
use crate::camera::ground::Ground;
use crate::camera::light::{Exposure, Light};
use crate::geometry::{Point, Point3, Vector};
use crate::text::color;
use crate::text::color::Rgb;

/// Samples of a pixel whose depths are within this many pixels share one look at the shadow map.
const ONE_SURFACE: f64 = 4.0;
/// The slack that a surface is given in the shadow map. The normal of a speck is only a guess.
const SLACK: f64 = 0.8;
const SPECK_SLACK: f64 = 2.0;

pub struct Shade {
    pub light: Light,
    pub relief: Relief,
    pub shadows: ShadowMap,
    /// With its colour in the open.
    pub ground: Option<(Ground, Rgb)>,
    pub background: Rgb,
}

impl Shade {
    #[inline]
    pub fn color(&self, samples: &Samples, x: usize, y: usize) -> Rgb {
        let middle = Point::new(x as i32 as f64 + 0.5, y as i32 as f64 + 0.5);
        let floor = self
            .ground
            .as_ref()
            .map(|ground| (ground, ground.0.at(middle)))
            .filter(|(_, (_, share))| *share > 0.0);
        // The floor's depth changes within a pixel, and what lies on it must not be taken for under it.
        let farthest =
            floor.map_or(f64::INFINITY, |((ground, _), (at, _))| at.z - ground.normal.z.recip());
        let mut sum = [0.0; 3];
        let mut inked = 0.0;
        // The last look at the shadow map, and the last facet with its light.
        let mut exposure = (f64::NAN, Exposure::OPEN);
        let mut last: Option<(Facet, [f32; 3])> = None;
        let mut relief = None;
        for (sample, (depth, facet)) in samples.depths.into_iter().zip(samples.facets).enumerate() {
            let depth = facet.depth(depth);
            if depth >= farthest {
                continue;
            }
            let is_same_surface = (depth - exposure.0).abs() < ONE_SURFACE;
            let lit = match last {
                Some((before, lit)) if is_same_surface && before == facet => lit,
                _ => {
                    let ((normal, openness), slack) = match facet.normal() {
                        Some(normal) => ((normal, 1.0), SLACK),
                        None => (
                            *relief.get_or_insert_with(|| self.relief.at(x, y, depth)),
                            SPECK_SLACK,
                        ),
                    };
                    if !is_same_surface {
                        let at = Point3::new(
                            x as i32 as f64 + SAMPLE_X[sample],
                            y as i32 as f64 + SAMPLE_Y[sample],
                            depth,
                        );
                        let is_turned = facet.is_sheet() && normal.dot(self.light.to_sun) < 0.0;
                        let side = if is_turned { normal * -1.0 } else { normal };
                        exposure = (depth, self.shadows.exposure(at, side, slack));
                    }
                    self.light
                        .on(facet.color, normal, facet.is_sheet(), exposure.1)
                        .map(|light| light * openness)
                }
            };
            last = Some((facet, lit));
            sum = [0, 1, 2].map(|channel| sum[channel] + lit[channel]);
            inked += 1.0;
        }
        let ink = || self.light.to_color(sum.map(|sum| sum / inked));
        if inked == 4.0 {
            return ink();
        }
        let behind = floor.map_or(self.background, |(&(ref ground, open), (at, share))| {
            // The floor is in the open, so its shade is no deeper far from what casts it.
            let exposure =
                Exposure { depth: 0.0, ..self.shadows.exposure(at, ground.normal, SLACK) };
            let lit = if exposure.sun == 1.0 {
                open
            } else {
                self.light.to_color(ground.lit(&self.light, exposure))
            };
            if share == 1.0 { lit } else { color::mix(self.background, lit, share) }
        });
        if inked == 0.0 { behind } else { color::mix(behind, ink(), f64::from(inked) / 4.0) }
    }
}
