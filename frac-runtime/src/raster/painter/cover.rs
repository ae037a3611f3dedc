//! Where the subtrees of one pool are likely to ink, going by its variants.

use super::Painter;
use crate::figure::random::descent::Glimpse;
use crate::figure::random::pool::Pool;
use crate::figure::summary::NodeId;
use crate::figure::summary::Shape;
use crate::figure::summary::traverse::{Order, Placed};
use crate::geometry::bounds::Bounds;
use crate::geometry::hull;
use crate::geometry::point::Point;
use crate::geometry::transform::Transform;
use crate::raster::SAMPLES;
use crate::raster::brush::Brush;
use crate::raster::ink::INHERITED;
use crate::raster::surface::Surface;
use crate::support::hash::Map;
use crate::turtle::color_change::ColorChange;
use crate::turtle::width::Width;

/// A cover is made at this radius, in samples. It holds for any smaller subtree too, since the same
/// pen fills more of that.
pub const RADIUS: f64 = 60.0;
/// The pixels along one side of a cover.
const SIDE: usize = 32;
/// A pixel that all variants fill has this many votes. It has none if half of them do not.
pub const MOST_VOTES: u8 = 4;
/// The most parts of one variant that are painted.
const MOST_PARTS: u32 = 20_000;
/// A node under this radius, in samples, is painted as a few touches at its hull.
const SMALLEST_NODE: f64 = 3.0;
/// A pen's width is rounded down to this many binary digits after the first.
const WIDTH_DIGITS: u32 = 2;

/// The covers that have been made, by their pools' first variants and by the bits of their pens.
#[derive(Default)]
pub struct Covers(Map<(NodeId, [u32; 2]), Cover>);

impl Covers {
    pub fn of(&mut self, Glimpse { pool, placed, .. }: &Glimpse, painter: &Painter) -> &Cover {
        let dropped = f32::MANTISSA_DIGITS - 1 - WIDTH_DIGITS;
        let bits = [placed.width.pixels, placed.width.length]
            .map(|width| width.to_bits() >> dropped << dropped);
        let [pixels, length] = bits.map(f32::from_bits);
        let entry = self.0.entry((pool.variants[0].node, bits));
        entry.or_insert_with(|| painter.cover(pool, Width { pixels, length }))
    }
}

/// A small picture of a pool, in which each pixel has votes for being filled.
pub struct Cover {
    votes: [[u8; SIDE]; SIDE],
    /// From the pool's units to the picture's pixels.
    pub map: Transform,
    /// The convex hull of the pixels that have votes, in the pool's units.
    pub hull: Vec<Point>,
}

impl Cover {
    /// The votes at a point, which is given in the picture's pixels.
    #[inline]
    pub fn votes_at(&self, point: Point) -> u8 {
        // The edges have no votes, so it does no harm that a cast rounds towards zero.
        let [x, y] = [point.x, point.y].map(|at| at as i32 as usize);
        if x < SIDE && y < SIDE { self.votes[y][x] } else { 0 }
    }
}

impl Painter<'_> {
    /// The cover of a pool whose subtrees start with this pen.
    fn cover(&self, pool: &Pool, width: Width) -> Cover {
        let point = |x: usize, y: usize| Point::new(x as f64, y as f64);
        let axis = Point::EAST * (RADIUS / SAMPLES as f64 / pool.radius);
        let map = Transform::pinned(axis, false, pool.centre, point(SIDE / 2, SIDE / 2));
        let in_samples = Transform::linear(Point::EAST * SAMPLES as f64).after(&map);
        let pixels = || (1..SIDE).flat_map(|y| (1..SIDE).map(move |x| (x, y)));
        let mut votes = [[0; SIDE]; SIDE];
        pixels().for_each(|(x, y)| votes[y][x] = MOST_VOTES);
        let penalty = usize::from(2 * MOST_VOTES).div_ceil(pool.variants.len()) as u8;
        for variant in &pool.variants {
            let mut surface = Surface::small_square(SIDE * SAMPLES);
            // What would fall where no votes are left is then skipped as hidden.
            pixels().filter(|&(x, y)| votes[y][x] == 0).for_each(|(x, y)| surface.fill_pixel(x, y));
            let map = in_samples.after(&Transform::linear(variant.axis));
            let whole = Placed::whole(map, ColorChange::default(), width);
            let mut brush = Brush::new(&mut surface);
            let mut parts = 0;
            let _ = self.summary.traverse(
                variant.node,
                whole,
                Order::LastToFirst,
                &mut |shape, placed| {
                    parts += 1;
                    self.sketch(&mut brush, shape, placed) && parts < MOST_PARTS
                },
            );
            for (x, y) in pixels() {
                let [min, max] =
                    [point(x, y), point(x + 1, y + 1)].map(|corner| corner * SAMPLES as f64);
                if !surface.is_full(&Bounds { min, max }) {
                    votes[y][x] = votes[y][x].saturating_sub(penalty);
                }
            }
        }
        let to_pool = map.inverse();
        let voted = pixels().filter(|&(x, y)| votes[y][x] > 0);
        let centres = voted.map(|(x, y)| to_pool.apply(point(x, y) + Point::new(0.5, 0.5)));
        let hull = hull::convex(&mut centres.collect());
        Cover { votes, map, hull }
    }

    /// Paints a part roughly, and leaves out fills. It returns true for a node that must be gone
    /// into.
    fn sketch(&self, brush: &mut Brush, shape: Shape, placed: &Placed) -> bool {
        let map = placed.map;
        match shape {
            Shape::Line => brush.line(
                map.origin,
                map.apply(Point::EAST),
                self.pen_radius(placed.width),
                INHERITED,
            ),
            Shape::Dot => brush.disc(map.origin, map.scale(), INHERITED),
            Shape::Fill(_) => {}
            Shape::Node { id, .. } => {
                let node = self.summary.node(id);
                let (centre, radius) = placed.circle(node);
                if brush.surface.is_full(&Bounds::square(centre, radius)) {
                    return false;
                }
                if radius >= SMALLEST_NODE {
                    return true;
                }
                let pen = self.pen_radius(placed.widest(node));
                for &corner in node.hull.iter().step_by(node.hull.len() / 3 + 1) {
                    brush.touch(map.apply(corner), pen, INHERITED);
                }
            }
        }
        false
    }
}
