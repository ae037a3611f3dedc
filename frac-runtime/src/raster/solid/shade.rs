//! Gives a pixel its colour, from what its samples see and the light that comes there.

use super::cascades::shadow_maps;
use super::facet::{Facet, Kind};
use super::fragments::Fragment;
use super::occlusion::Occlusion;
use super::pass::Pass;
use super::relief::Relief;
use super::shadow::ShadowMap;
use super::tile::{Purpose, SAMPLE_X, SAMPLE_Y, Samples};
use super::tiling::paint_tiles;
use crate::Result;
use crate::camera::light::{self, Exposure};
use crate::camera::project::tone::Lighting;
use crate::camera::stage::Stage;
use crate::camera::view::View;
use crate::figure::solid::Solid;
use crate::figure::solid::sky::{self, Sky};
use crate::geometry::{Basis, Point, Point3, Similarity, Transform3, Vector};
use crate::support::budget::Budget;
use crate::support::srgb::Linear;
use crate::text::color::{self, Rgb};
use std::sync::Arc;

/// Samples of a pixel whose depths are within this many pixels share one look at the sun and the sky.
const ONE_SURFACE: f64 = 4.0;
/// The slack that a surface is given in the shadow map. The normal of a speck is only a guess.
const SLACK: f64 = 0.8;
const SPECK_SLACK: f64 = 2.0;
/// What is within this many cells of the sky's grid is left to the [`Occlusion`].
const CLOSE_BY: f64 = 1.4;

pub struct Shade {
    pub stage: Stage,
    relief: Relief,
    occlusion: Occlusion,
    sky: PlacedSky,
    /// Each is for the points that are no farther than its z, from the nearest.
    shadows: Vec<(f64, ShadowMap)>,
    /// The ground's colour in the sun, for each 255th of the sky.
    sunlit_ground: Vec<Rgb>,
}

/// The sky's grid, with the maps to it from pixels, for points and for unit vectors.
struct PlacedSky {
    grid: Arc<Sky>,
    to_cells: Transform3,
    to_figure: Basis,
}

impl PlacedSky {
    fn new(view: &View, solid: &Solid, threads: usize) -> Result<Self> {
        let grid = solid.sky(
            view.size.0.max(view.size.1),
            view.drawn.unwrap_or(f64::INFINITY),
            threads,
        )?;
        let map = solid.projected(&view.projection).map;
        let (to_figure, per_pixel) =
            (map.axes.transposed().map(|axis| axis * map.scale().recip()), map.scale().recip());
        let undo = Transform3 {
            origin: to_figure.apply(map.origin) * -per_pixel,
            axes: to_figure.map(|axis| axis * per_pixel),
        };
        Ok(Self { to_cells: grid.to_cells.after(&undo), grid, to_figure })
    }

    #[inline]
    fn openness(&self, at: Point3, normal: Point3, kind: Kind) -> f32 {
        let (at, normal) = (self.to_cells.apply(at), self.to_figure.apply(normal));
        if kind != Kind::Sheet {
            return self.grid.openness(at, normal, sky::SOLID_LIFT);
        }
        let seen = |normal| self.grid.openness(at, normal, sky::SHEET_LIFT);
        let [own, other] = [
            sky::in_the_open(normal.y as f32),
            light::FROM_BEHIND * sky::in_the_open(-normal.y as f32),
        ];
        (own * seen(normal) + other * seen(normal * -1.0)) / (own + other)
    }
}

/// What has been added up for one pixel: the light, the share that is not lost in the haze, and the share that is inked.
#[derive(Default)]
struct Sum {
    light: Linear,
    clear: f32,
    inked: f32,
}

/// The last surface of a pixel that was looked at.
#[derive(Clone, Copy)]
struct Look {
    depth: f64,
    facet: Facet,
    exposure: Exposure,
    clarity: f32,
    lit: Linear,
}

impl Shade {
    pub fn new(view: &View, solid: &Solid, budget: &Budget) -> Result<Self> {
        let stage = Stage::new(view, solid)?;
        let (size, factor) = Relief::size_for(view);
        let pass = Pass::new(view, solid, Purpose::Relief, size, Transform3::scaling(factor))?;
        let cells = paint_tiles(
            &pass,
            0..size.1,
            Samples::BLANK,
            &budget.step(0.3),
            &|samples, _, _, _| *samples,
        )?;
        let relief = Relief::new(cells, size.0 as usize, factor);

        let sky = PlacedSky::new(view, solid, budget.thread_count())?;
        let beyond = |seen, normal, kind| sky.openness(stage.lens.undo(seen), normal, kind);
        let occlusion = Occlusion::new(
            &relief,
            &stage.lens,
            CLOSE_BY / sky.to_cells.scale(),
            &beyond,
            budget.thread_count(),
        )?;
        let shadows = shadow_maps(view, solid, &stage, &relief, &budget.step(0.7))?;
        let sunlit_ground =
            Vec::from_iter((0..=255_u8).map(|sky| {
                stage.on_the_ground(Exposure { sun: 1.0, sky: f32::from(sky) / 255.0 })
            }));
        Ok(Self { stage, relief, occlusion, sky, shadows, sunlit_ground })
    }

    #[inline]
    fn sun(&self, at: Point3, normal: Point3, slack: f64) -> f32 {
        self.shadows
            .iter()
            .find(|(farthest, _)| at.z <= *farthest)
            .map_or(1.0, |(_, map)| map.exposure(at, normal, slack))
    }

    /// `seen` is where the lens takes the point `at`.
    #[inline]
    fn exposure_of(&self, at: Point3, seen: Point3, normal: Point3, kind: Kind) -> Exposure {
        let sun = match (normal.dot(self.stage.light.to_sun), kind) {
            (..0.0, Kind::Sheet) => self.sun(at, normal * -1.0, SLACK),
            (..-0.3, _) => 0.0,
            (_, Kind::Speck) => self.sun(at, normal, SPECK_SLACK),
            (_, Kind::Round | Kind::Face | Kind::Sheet) => self.sun(at, normal, SLACK),
        };
        Exposure {
            sun,
            sky: self.occlusion.at(&self.relief, seen, || self.sky.openness(at, normal, kind)),
        }
    }

    /// Adds a share of a facet to a pixel.
    #[inline(always)]
    fn add(&self, sum: &mut Sum, last: &mut Option<Look>, seen: Point3, facet: Facet, share: f32) {
        let same = last.filter(|last| (seen.z - last.depth).abs() < ONE_SURFACE);
        let look = same.filter(|last| last.facet.is_like(facet)).unwrap_or_else(|| {
            let normal = self.relief.normal(facet, seen.flat(), &self.stage.lens);
            let (depth, exposure, clarity) = same.map_or_else(
                || {
                    let at = self.stage.lens.undo(seen);
                    (
                        seen.z,
                        self.exposure_of(at, seen, normal, facet.kind()),
                        self.stage.clarity(at) as f32,
                    )
                },
                |last| (last.depth, last.exposure, last.clarity),
            );
            let lit =
                self.stage.light.on(facet.color, normal, facet.kind() == Kind::Sheet, exposure);
            Look { depth, facet, exposure, clarity, lit }
        });
        *last = Some(look);
        let clear = share * look.clarity;
        (0..3).for_each(|channel| sum.light[channel] += look.lit[channel] * clear);
        (sum.clear, sum.inked) = (sum.clear + clear, sum.inked + share);
    }

    #[inline]
    pub fn color(&self, samples: &Samples, fragments: &[Vec<Fragment>], x: usize, y: usize) -> Rgb {
        let corner = Point::new(x as i32 as f64, y as i32 as f64);
        let middle = corner + Point::new(0.5, 0.5);
        let farthest = self.stage.hides_from(middle);
        let seen = |sample: usize, depth| {
            Point3::new(corner.x + SAMPLE_X[sample], corner.y + SAMPLE_Y[sample], depth)
        };
        let (mut sum, mut left) = (Sum::default(), [0.25_f32; 4]);
        // The samples go through their layers in step, since they mostly see the same surfaces.
        for layer in 0..fragments.iter().map(Vec::len).max().unwrap_or(0) {
            let mut last = None;
            for (sample, own) in fragments.iter().enumerate() {
                if let Some(fragment) =
                    own.get(layer).filter(|it| it.depth < samples.depths[sample].min(farthest))
                {
                    let share = left[sample] * fragment.opacity() as f32;
                    self.add(
                        &mut sum,
                        &mut last,
                        seen(sample, fragment.facet.depth(fragment.depth)),
                        fragment.facet,
                        share,
                    );
                    left[sample] -= share;
                }
            }
        }
        let mut last = None;
        for (sample, (depth, facet)) in samples.depths.into_iter().zip(samples.facets).enumerate() {
            if facet.depth(depth) < farthest {
                self.add(
                    &mut sum,
                    &mut last,
                    seen(sample, facet.depth(depth)),
                    facet,
                    left[sample],
                );
            }
        }
        let ink = || {
            let color = self.stage.light.to_color(sum.light.map(|light| light / sum.clear));
            self.stage.faded(color, (sum.clear / sum.inked).into())
        };
        match sum.inked {
            0.0 => self.behind(middle),
            0.999.. => ink(),
            inked => color::mix(self.behind(middle), ink(), inked.into()),
        }
    }

    /// The colour of the ground or the page at a pixel.
    #[inline]
    pub fn behind(&self, pixel: Point) -> Rgb {
        self.ground(pixel)
            .map_or(self.stage.background, |(lit, share)| self.stage.faded(lit, share))
    }

    /// The ground's colour at a pixel, and the share of it that has not faded into the page.
    #[inline]
    pub fn ground(&self, pixel: Point) -> Option<(Rgb, f64)> {
        let (at, up, share) = self.stage.ground_at(pixel)?;
        let exposure = Exposure {
            sun: self.sun(at, up, SLACK),
            sky: self.sky.grid.on_the_ground(self.sky.to_cells.apply(at)),
        };
        let lit = match exposure.sun {
            1.0 => self.sunlit_ground[usize::from((255.0 * exposure.sky + 0.5) as u8)],
            _ => self.stage.on_the_ground(exposure),
        };
        Some((lit, share * self.stage.clarity(at)))
    }
}

impl Lighting for Shade {
    fn stage(&self) -> &Stage {
        &self.stage
    }

    fn sees(&self, at: Point3) -> bool {
        self.relief.sees(self.stage.lens.apply(at))
    }

    fn exposure(&self, at: Point3, normal: Point3, is_sheet: bool) -> Exposure {
        self.exposure_of(
            at,
            self.stage.lens.apply(at),
            normal,
            if is_sheet { Kind::Sheet } else { Kind::Face },
        )
    }
}
