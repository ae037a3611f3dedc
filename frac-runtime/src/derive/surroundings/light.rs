//! How much of the sky each symbol sees, through the shade in a grid of cubes.
//!
//! Nine rays go up from a cube, or three in the plane. All the cubes on one ray share the shade above them. So the cubes that
//! are in use are taken from the top down, and each ray keeps a running total. Empty space costs nothing.

use super::{Answer, direction_of};
use crate::Result;
use crate::geometry::{Point3, Vector};
use crate::support::hash::Map;
use crate::support::{maths, threads};
use std::f64::consts::LOG2_E;

/// Its layer, counted downwards, and then its x and its z.
type Cube = [i64; 3];

pub struct Light {
    /// For each place, the index of its cube's answer.
    cube_of: Vec<u32>,
    answers: Vec<Answer>,
}

impl Light {
    pub fn new(
        places: &[Point3],
        shades: &[(Point3, f64)],
        cell: f64,
        is_flat: bool,
        threads: usize,
    ) -> Result<Self> {
        let index = |at: f64| (at / cell + 0.5).floor() as i64;
        let (mut cubes, mut numbers) = (Vec::<(Cube, f64)>::new(), Map::default());
        let mut add = |at: &Point3, shade: f64| {
            let cube = [!index(at.y), index(at.x), index(at.z)];
            let number = *numbers.entry((cube[0], cube[1], cube[2])).or_insert_with(|| {
                cubes.push((cube, 0.0));
                cubes.len() as u32 - 1
            });
            cubes[number as usize].1 += shade;
            number
        };
        let cube_of = Vec::from_iter(places.iter().map(|at| add(at, 0.0)));
        shades.iter().for_each(|(at, shade)| _ = add(at, *shade));
        let mut downwards = Vec::from_iter(0..cubes.len() as u32);
        downwards.sort_by_key(|&number| cubes[number as usize].0[0]);

        let sideways: &[i64] = if is_flat { &[0] } else { &[-1, 0, 1] };
        let rays = Vec::from_iter(
            [-1, 0, 1].into_iter().flat_map(|a| sideways.iter().map(move |&b| [a, b])),
        );
        let threads = if cubes.len() < 1000 { 1 } else { threads };
        let passed = threads::map(threads, rays.len(), &|ray| {
            Ok(let_through(&cubes, &downwards, rays[ray]))
        })?;
        let ways =
            Vec::from_iter(rays.iter().map(|&[a, b]| {
                Point3::new(a as f64, 1.0, b as f64).unit().unwrap_or(Point3::ZERO)
            }));
        let answer = |cube: usize| {
            let each =
                passed.iter().zip(&ways).map(|(passed, &way)| (passed[cube], way * passed[cube]));
            let (total, sum) =
                each.fold((0.0, Point3::ZERO), |all, one| (all.0 + one.0, all.1 + one.1));
            (total / rays.len() as f64, direction_of(sum, total))
        };
        Ok(Self { cube_of, answers: (0..cubes.len()).map(answer).collect() })
    }

    #[inline]
    pub fn at(&self, place: usize) -> Answer {
        self.answers[self.cube_of[place] as usize]
    }
}

/// What the ray from each cube lets through, if it goes so far along x and z for each layer that it rises.
fn let_through(cubes: &[(Cube, f64)], downwards: &[u32], [a, b]: [i64; 2]) -> Vec<f64> {
    let mut above = Map::<(i64, i64), f64>::default();
    let mut through = |([layer, x, z], shade): (Cube, f64)| {
        let total = above
            .entry((x.wrapping_add(a.wrapping_mul(layer)), z.wrapping_add(b.wrapping_mul(layer))))
            .or_default();
        let before = std::mem::replace(total, *total + shade);
        if before == 0.0 { 1.0 } else { maths::exp2(-LOG2_E * before) }
    };
    let mut passed = vec![0.0; cubes.len()];
    downwards.iter().for_each(|&number| passed[number as usize] = through(cubes[number as usize]));
    passed
}

#[test]
#[allow(clippy::disallowed_methods, reason = "the C library is the reference")]
fn it_agrees_with_marching_along_each_ray() {
    use crate::support::hash::fraction;
    let point = |n: u64| {
        Point3::new(fraction(3 * n), fraction(3 * n + 1), fraction(3 * n + 2))
            .map(|at| 6.0 * at - 3.0)
    };
    let (places, shades) = (
        Vec::from_iter((0..50).map(point)),
        Vec::from_iter((50..400).map(|n| (point(n), fraction(!n)))),
    );
    let light = Light::new(&places, &shades, 0.7, false, 1).unwrap();
    let cube = |at: Point3| at.map(|part| (part / 0.7 + 0.5).floor());
    for (index, &place) in places.iter().enumerate() {
        let (mut total, mut sum) = (0.0, Point3::ZERO);
        for way in
            (0..9).map(|ray| Point3::new(f64::from(ray / 3 - 1), 1.0, f64::from(ray % 3 - 1)))
        {
            let is_met = |at: Point3| (1..20).any(|n| cube(place) + way * f64::from(n) == cube(at));
            let through =
                (-shades.iter().filter(|(at, _)| is_met(*at)).map(|(_, shade)| shade).sum::<f64>())
                    .exp();
            (total, sum) = (total + through / 9.0, sum + way.unit().unwrap() * through);
        }
        let (ours, way) = light.at(index);
        assert!((ours - total).abs() < 1e-12 && (way - sum.unit().unwrap()).length() < 1e-12);
    }
}
