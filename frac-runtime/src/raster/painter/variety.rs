//! Finds whether a figure's nodes face so many ways that sprites for each heading would seldom
//! recur. Turning them then makes `Maple4`, from Fractint's libraries, 7 times as quick at 10¹² lines.

use super::Painter;
use crate::figure::summary::Shape;
use crate::figure::summary::traverse::Order;
use crate::geometry::bounds::Bounds;
use crate::raster::SAMPLES;
use crate::raster::sprite::SpriteKey;
use crate::support::hash::Set;

/// Nodes are counted down to this radius, in samples, among at most so many parts.
const SMALLEST: f64 = 16.0;
const MOST_PARTS: usize = 50_000;
/// A turned sprite is slower to copy. That pays only if there would otherwise be this many sprites,
/// and each upright one serves for so many of them.
const MANY_SPRITES: usize = 400;
const HEADINGS_EACH: f64 = 2.5;

impl Painter<'_> {
    pub(super) fn has_varied_headings(&self) -> bool {
        let (whole, _) = self.canvas_frame();
        let canvas = self.view.canvas().mapped(|corner| corner * SAMPLES as f64);
        let mut per_heading = Set::default();
        let mut upright = Set::default();
        let mut parts = 0;
        let _ =
            self.summary.traverse(self.rooted.root, whole, Order::LastToFirst, |shape, placed| {
                let Shape::Node { id, .. } = shape else { return Ok(false) };
                let node = self.summary.node(id);
                let (centre, radius) = placed.circle(node);
                parts += 1;
                if parts > MOST_PARTS
                    || radius < SMALLEST
                    || !Bounds::square(centre, radius).meets(&canvas)
                {
                    return Ok(false);
                }
                upright.insert(self.upright_key(id, placed));
                Ok(per_heading.insert(SpriteKey::of(id, node, placed)))
            });
        per_heading.len() >= MANY_SPRITES
            && per_heading.len() as f64 >= HEADINGS_EACH * upright.len() as f64
    }
}
