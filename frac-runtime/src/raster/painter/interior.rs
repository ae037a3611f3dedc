//! Fills the solid interior of a random tree, before its twigs are painted.
//!
//! Twigs that lie on one another thousands of times over would fill a crown sliver by sliver. But
//! if several subtrees are each likely to fill a pixel, it is all but certain that one does, since
//! their chances are independent. So subtrees some pixels wide cast the votes of their
//! [`Cover`]s, and a pixel with enough votes is filled. The twigs there are then skipped as hidden,
//! and only those at the edges and in the gaps are painted.

use super::cover::{self, Cover, MOST_VOTES};
use super::{Painter, Sheet};
use crate::Result;
use crate::figure::random::RandomTree;
use crate::figure::random::descent::{Glimpse, Stretches, Verdict};
use crate::figure::summary::outline::Flattening;
use crate::figure::summary::traverse::{Order, Placed};
use crate::geometry::bounds::Bounds;
use crate::geometry::point::Point;
use crate::geometry::transform::Transform;
use crate::raster::SAMPLES;
use crate::raster::surface::{Layering, Surface};

/// It takes at least four subtrees to fill a pixel.
const ENOUGH_VOTES: u8 = 4 * MOST_VOTES;
/// Covers repay their making only if a band has more than one voter for each so many pixels.
const PIXELS_PER_VOTER: usize = 128;
/// A subtree does not vote if this much of its hull is filled already. Skipping one can do no harm
/// here, since all are looked at again when the twigs are painted.
const FILLED_SHARE: f64 = 0.85;

impl Painter<'_> {
    /// It does nothing where the order of the marks shows, as it does in colours or in a trace.
    pub(super) fn fill_interior(
        &mut self,
        sheet: &mut Sheet,
        tree: &RandomTree,
        whole: Placed,
    ) -> Result {
        let Sheet { brush, occlusion, .. } = sheet;
        let flattening = Flattening { tolerance: f64::INFINITY, ..self.flattening(brush) };
        let surface = &mut *brush.surface;
        if surface.layering != Layering::Plain || self.view.drawn.is_some() {
            return Ok(());
        }
        let summary = self.summary;
        let visit = |judge: &mut dyn FnMut(&Glimpse) -> Verdict| -> Result {
            let mut descent =
                tree.descend(summary, whole, Order::LastToFirst, Stretches::Expected, flattening);
            let mut on_band = |glimpse: &Glimpse| {
                let is_on_band =
                    Bounds::square(glimpse.centre, glimpse.radius).meets(&flattening.area);
                if is_on_band { judge(glimpse) } else { Verdict::Skip }
            };
            while descent.next(&mut on_band)?.is_some() {}
            Ok(())
        };

        let pixels = surface.width * surface.height / (SAMPLES * SAMPLES);
        let mut voters_wanted = pixels / PIXELS_PER_VOTER;
        visit(&mut |glimpse| {
            if voters_wanted > 0 && glimpse.radius > cover::RADIUS {
                return Verdict::Expand;
            }
            voters_wanted = voters_wanted.saturating_sub(1);
            Verdict::Skip
        })?;
        if voters_wanted > 0 {
            return Ok(());
        }

        let mut tally = Tally(vec![0; pixels]);
        let mut covers = std::mem::take(&mut self.covers);
        let outcome = visit(&mut |glimpse| {
            if glimpse.radius > cover::RADIUS {
                let is_hidden = occlusion.hides(surface, glimpse.rim(FILLED_SHARE), 0.0);
                return if is_hidden { Verdict::Skip } else { Verdict::Expand };
            }
            let mut points = glimpse.rim(FILLED_SHARE).chain([glimpse.centre]);
            if !points.all(|point| surface.is_inked_nearest(point)) {
                tally.add(covers.of(glimpse, self), &glimpse.placed.map, surface);
            }
            Verdict::Skip
        });
        self.covers = covers;
        outcome
    }
}

/// The votes so far for each pixel of a surface.
struct Tally(Vec<u8>);

impl Tally {
    /// Adds the votes of a subtree that is placed by `map`, and fills the pixels that now have
    /// enough.
    fn add(&mut self, cover: &Cover, map: &Transform, surface: &mut Surface) {
        let bounds = Bounds::around(cover.hull.iter().map(|&corner| map.apply(corner)));
        if !bounds.meets(&surface.area) {
            return;
        }
        let Bounds { min, max } = bounds;
        let [columns, rows] = [surface.columns(min.x, max.x), surface.rows(min.y, max.y)]
            .map(|samples| samples.start / SAMPLES..samples.end.div_ceil(SAMPLES));
        let to_cover = cover.map.after(&map.inverse());
        let step = to_cover.axis * SAMPLES as f64;
        for y in rows {
            let row = &mut self.0[y * (surface.width / SAMPLES)..][columns.clone()];
            if row.iter().fold(u8::MAX, |fewest, &votes| fewest.min(votes)) >= ENOUGH_VOTES {
                continue;
            }
            let first = Point::new(columns.start as f64 + 0.5, y as f64 + 0.5) * SAMPLES as f64;
            let mut at = to_cover.apply(surface.area.min + first);
            for (x, votes) in columns.clone().zip(row) {
                if *votes < ENOUGH_VOTES {
                    *votes += cover.votes_at(at);
                    if *votes >= ENOUGH_VOTES {
                        surface.fill_pixel(x, y);
                    }
                }
                at = at + step;
            }
        }
    }
}
