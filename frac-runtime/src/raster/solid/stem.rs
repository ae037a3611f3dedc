//! Paints stems and balls on a tile.
//!
//! A stem is all that a ball sweeps as it moves along a segment, and grows or shrinks evenly. A
//! sample sees the nearest of those balls, and setting a derivative to zero tells which that is.

use super::facet::Facet;
use super::tile::{LAYER, Layering, Tile};
use crate::geometry::bounds::{Bounds, greatest, least};
use crate::geometry::{Point, Point3, Vector};
use crate::raster::scan::Rows;

/// A stem that points at the eye is given this length on the canvas, which is too small to see.
const LEAST_LENGTH: f64 = 1e-6;

impl Tile {
    #[inline]
    pub fn ball(
        &mut self,
        centre: Point3,
        radius: f64,
        layering: Layering,
        facet: impl Fn(Point3) -> Facet,
    ) {
        self.fragments.chord = 0.0;
        self.sphere(centre, radius, layering, facet);
    }

    #[inline]
    fn sphere(
        &mut self,
        centre: Point3,
        radius: f64,
        layering: Layering,
        facet: impl Fn(Point3) -> Facet,
    ) {
        let (per_radius, bulge) = (radius.recip(), self.bulge());
        for row in self.rows(centre.y - radius, centre.y + radius) {
            let down = self.y_of(row) - centre.y;
            let room = radius * radius - down * down;
            let half = greatest(room, 0.0).sqrt();
            self.span(row, centre.x - half, centre.x + half, |x, so_far| {
                let across = x - centre.x;
                let height = (room - across * across).sqrt();
                let normal = || Point3::new(across, down, -height) * per_radius;
                let (depth, is_set_back) = layering.of(centre.z - bulge * height, x, row);
                (depth < so_far).then(|| (depth, facet(normal()).set_back(is_set_back)))
            });
        }
    }

    /// `facet` is given a fraction of the stem's length, and the unit normal there.
    #[inline]
    pub fn stem(
        &mut self,
        [from, to]: [Point3; 2],
        [first, last]: [f64; 2],
        layering: Layering,
        facet: impl Fn(f64, Point3) -> Facet,
    ) {
        let along = to - from;
        let length = along.flat().length().max(LEAST_LENGTH);
        let (growth, widest) = (last - first, greatest(first, last));
        self.fragments.chord = least(
            2.0 * widest * along.dot(along) / (length * length),
            2.0 * widest + along.z.abs(),
        );
        // This is negative if one end lies within the other, as the eye sees them.
        let spread = length * length - growth * growth;
        if spread <= 0.0 && (along.z * growth < 0.0 || spread + along.z * along.z <= 0.0) {
            let (centre, radius, share) =
                if growth > 0.0 { (to, last, 1.0) } else { (from, first, 0.0) };
            return self.sphere(centre, radius, layering, |normal| facet(share, normal));
        }
        let ahead = if length > LEAST_LENGTH { along.flat() * length.recip() } else { Point::EAST };
        let sinking = along.z / (spread + along.z * along.z).sqrt();
        let per_spread = spread.recip();
        let bulge = self.bulge();
        let bounds = Bounds::around([from.flat(), to.flat()]).grown(widest);
        let nearest = least(from.z - first, to.z - last) - LAYER / 2.0;
        let is_steep = ahead.y.abs() > 1e-6;
        let slope = ahead.x / ahead.y;
        let half_span = widest / ahead.y.abs();

        for row in self.rows(bounds.min.y, bounds.max.y) {
            let down = self.y_of(row) - from.y;
            let middle = from.x + down * slope;
            let [left, right] = match is_steep {
                true => [
                    greatest(middle - half_span, bounds.min.x),
                    least(middle + half_span, bounds.max.x),
                ],
                false => [bounds.min.x, bounds.max.x],
            };
            self.span(row, left, right, |x, so_far| {
                if so_far <= nearest {
                    return None;
                }
                let offset = Point::new(x - from.x, down);
                let [forward, aside] = [ahead.dot(offset), ahead.cross(offset)];
                let reach = length * first + growth * forward;
                let room = greatest(reach * reach - spread * aside * aside, 0.0);
                let best = (length * forward + first * growth - sinking * room.sqrt()) * per_spread;
                let share = least(greatest(best, 0.0), 1.0);
                let radius = first + share * growth;
                let beyond = forward - share * length;
                let height = (radius * radius - aside * aside - beyond * beyond).sqrt();
                // The depth is not a number where the sample misses that ball.
                let (depth, is_set_back) =
                    layering.of(from.z + share * along.z - bulge * height, x, row);
                (depth < so_far).then(|| {
                    let Point { x, y } = Point::new(beyond, aside).times(ahead);
                    (
                        depth,
                        facet(share, Point3::new(x, y, -height) * radius.recip())
                            .set_back(is_set_back),
                    )
                })
            });
        }
    }
}

#[test]
fn a_stem_is_the_nearest_of_its_balls() {
    let start = Point3::new(20.0, 20.0, 0.0);
    let ends = [
        (24.0, 18.0, 15.0, 2.0),
        (24.0, 18.0, -15.0, 16.0),
        (2.0, 1.0, -30.0, 2.0),
        (2.0, 1.0, 30.0, 2.0),
        (0.0, 0.0, 9.0, 9.0),
    ];
    for (x, y, z, last) in ends {
        let along = Point3::new(x, y, z);
        let depths = |paint: &dyn Fn(&mut Tile)| {
            let mut tile = Tile::new(
                super::tile::Purpose::Colors,
                crate::geometry::perspective::Perspective::NONE,
            );
            tile.place(0..64, 0..64);
            paint(&mut tile);
            let mut depths = vec![1e3; 64 * 64];
            tile.drain(|samples, _, x, y| depths[64 * y + x] = samples.depths[0].min(1e3));
            depths
        };
        let ours = depths(&|tile| {
            tile.stem([start, start + along], [9.0, last], Layering::NONE, |_, _| Facet::default())
        });
        let balls = depths(&|tile| {
            for share in (0..=2000).map(|step| f64::from(step) / 2000.0) {
                tile.ball(
                    start + along * share,
                    9.0 + (last - 9.0) * share,
                    Layering::NONE,
                    |_| Facet::default(),
                );
            }
        });
        assert!(ours.iter().zip(balls).all(|(a, b)| (a - b).abs() < 0.01), "{along:?}");
    }
}
