//! Looks over a summary's large nodes before they are painted, to choose a kind of sprite.

use super::Painter;
use crate::Result;
use crate::figure::summary::NodeId;
use crate::figure::summary::placed::Placed;
use crate::figure::viewer::{Glimpse, Order, Viewer};
use crate::marks::mark::Mark;
use crate::raster::SAMPLES;
use crate::raster::sprite::{SpriteKey, bytes_per_sample};
use crate::raster::sprite_cache::{LARGE_BYTES, SHARE_KEPT};
use crate::support::hash::Set;

/// The most nodes of one surface that are looked at: for their memory, their headings and their places.
const MOST_FOR_MEMORY: usize = 10_000;
const MOST_FOR_HEADINGS: usize = 50_000;
const MOST_FOR_PLACES: usize = 40_000;
/// The most large sprites that are worth painting.
const MOST_SPRITES: usize = 20_000;
/// Headings are counted among the nodes that have at least this radius, in samples.
const SMALLEST: f64 = 16.0;
/// A turned sprite is slower to copy. That pays only if there would otherwise be this many sprites,
/// and each upright one serves for so many of them.
const MANY_SPRITES: usize = 400;
const HEADINGS_EACH: f64 = 2.5;

/// Asks a closure whether to go into each of so many nodes.
struct Survey<F>(usize, F);

impl<F: FnMut(NodeId, &Glimpse) -> bool> Viewer for Survey<F> {
    fn order(&self) -> Order {
        Order::LastToFirst
    }

    fn enters(&mut self, glimpse: &Glimpse) -> Result<bool> {
        self.0 = self.0.saturating_sub(1);
        Ok(self.0 > 0 && self.1(glimpse.id, glimpse))
    }

    fn mark(&mut self, _: Mark, _: &Placed) -> Result {
        Ok(())
    }
}

impl Painter<'_> {
    fn is_on_canvas(&self, glimpse: &Glimpse) -> bool {
        glimpse.reach(0.0).meets(&self.view.canvas().mapped(|corner| corner * SAMPLES as f64))
    }

    /// Whether nodes face so many ways that sprites for each heading would seldom recur. Turning them
    /// then makes `Maple4`, from Fractint's libraries, 7 times as quick at 10¹² lines.
    pub(super) fn has_varied_headings(&self) -> Result<bool> {
        let [mut per_heading, mut upright] = [Set::default(), Set::default()];
        let count = |id, glimpse: &Glimpse| {
            glimpse.radius >= SMALLEST && self.is_on_canvas(glimpse) && {
                upright.insert(self.upright_key(id, glimpse.placed));
                per_heading.insert(SpriteKey::of(id, self.summary.node(id), glimpse.placed))
            }
        };
        self.summary.descend(
            self.rooted.root,
            self.canvas_frame().0,
            &mut Survey(MOST_FOR_HEADINGS, count),
        )?;
        Ok(per_heading.len() >= MANY_SPRITES
            && per_heading.len() as f64 >= HEADINGS_EACH * upright.len() as f64)
    }

    /// Whether its nodes lie in so few places that it is quickest to paint each place once. The
    /// lines of Penrose's tiles do: they are drawn again and again, but always just over one another.
    pub(super) fn has_few_places(&self) -> Result<bool> {
        let mut seen = Set::default();
        let is_new = |id, glimpse: &Glimpse| {
            let key = SpriteKey::of(id, self.summary.node(id), glimpse.placed);
            self.is_on_canvas(glimpse) && seen.insert(key.at(glimpse.centre))
        };
        let mut survey = Survey(MOST_FOR_PLACES, is_new);
        self.summary.descend(self.rooted.root, self.canvas_frame().0, &mut survey)?;
        Ok(survey.0 > 0)
    }

    /// Whether any two neighbouring tiers of large sprites fit in memory. If not, the sprites would
    /// be painted again and again, and it is quicker to do without.
    pub(super) fn large_sprites_fit(&self) -> Result<bool> {
        let mut bytes_in_tier = vec![0.0; usize::from(super::long_lines::MOST_TIERS) + 2];
        let mut known = Set::default();
        let mut surfaces = vec![(self.rooted.root, self.canvas_frame())];
        while let Some((top, (whole, tier))) =
            surfaces.pop().filter(|_| known.len() <= MOST_SPRITES)
        {
            let list = |id, glimpse: &Glimpse| {
                let (node, placed) = (self.summary.node(id), glimpse.placed);
                let key = self.sprite_key(id, placed);
                let is_shown = !tier.is_canvas()
                    || self.is_on_canvas(glimpse) && self.view.shown(placed.stretch) > 0.0;
                if !is_shown || !key.is_large(node) || !self.has_long_line_tiers(node, placed) {
                    return false;
                }
                let is_sprite = self.is_worth_a_sprite(node, placed, glimpse.radius, tier);
                if is_sprite && known.insert(key) {
                    let frame = self.sprite_frame(key, 0);
                    let bounds = self.sprite_bounds(node, &frame.0);
                    bytes_in_tier[self.long_line_tier(node.marks)] +=
                        bounds.width() * bounds.height() * bytes_per_sample(node);
                    surfaces.push((id, frame));
                }
                !is_sprite
            };
            self.summary.descend(top, whole, &mut Survey(MOST_FOR_MEMORY, list))?;
        }
        let fits = |pair: &[f64]| pair[0] + pair[1] <= LARGE_BYTES as f64 * SHARE_KEPT;
        Ok(known.len() <= MOST_SPRITES && bytes_in_tier.windows(2).all(fits))
    }
}
