//! The balls that symbols have claimed, in an R-tree for each kind.

use super::direction_of;
use crate::geometry::{Point3, Vector};
use crate::support::hash::Map;
use rstar::{AABB, RStarInsertionStrategy, RTree, RTreeObject, RTreeParams};

pub struct Claim {
    pub centre: Point3,
    pub radius: f64,
    pub strength: f64,
    /// The index of the symbol that made it, and its own among the claims.
    pub owner: u32,
    pub order: u32,
}

#[derive(Clone, Copy, Default)]
pub struct Crowd {
    pub total: f64,
    pub greatest: f64,
    pub direction: Point3,
    pub count: usize,
}

pub struct Claims(Map<u8, RTree<Claim, Wide>>);

/// A tree with wide nodes has fewer levels to fetch from memory.
struct Wide;

impl RTreeParams for Wide {
    const MIN_SIZE: usize = 6;
    const MAX_SIZE: usize = 16;
    const REINSERTION_COUNT: usize = 4;
    type DefaultInsertionStrategy = RStarInsertionStrategy;
}

pub fn box_around(centre: Point3, radius: f64) -> AABB<[f64; 3]> {
    let [min, max] = [-radius, radius].map(|offset| centre.map(|at| at + offset).to_array());
    AABB::from_corners(min, max)
}

impl RTreeObject for Claim {
    type Envelope = AABB<[f64; 3]>;

    fn envelope(&self) -> Self::Envelope {
        box_around(self.centre, self.radius)
    }
}

impl Claims {
    pub fn new(kinds: Map<u8, Vec<Claim>>) -> Self {
        Self(
            kinds
                .into_iter()
                .map(|(kind, all)| (kind, RTree::bulk_load_with_params(all)))
                .collect(),
        )
    }

    /// Those of a kind whose balls come within `reach` of a place, less those of the symbol that asks.
    pub fn around(&self, place: Point3, asker: usize, kind: u8, reach: f64) -> Crowd {
        let Some(tree) = self.0.get(&kind) else { return Crowd::default() };
        // Rounding must not put a ball that just touches outside the box.
        let near = tree.locate_in_envelope_intersecting(box_around(
            place,
            reach + 1e-12 * (reach + place.reach()),
        ));
        let is_met = |claim: &&Claim| {
            claim.owner as usize != asker && (claim.centre - place).length() <= reach + claim.radius
        };
        // They are added up in the order of the string, so that no digit depends on the tree.
        let mut met = Vec::from_iter(near.filter(is_met));
        met.sort_unstable_by_key(|claim| claim.order);
        let strengths = || met.iter().map(|claim| claim.strength);
        let pull =
            |claim: &&Claim| (claim.centre - place).unit().unwrap_or(Point3::ZERO) * claim.strength;
        let sum = met.iter().map(pull).fold(Point3::ZERO, |sum, one| sum + one);
        Crowd {
            count: met.len(),
            total: strengths().fold(0.0, |sum, one| sum + one),
            greatest: strengths().reduce(f64::max).unwrap_or(0.0),
            direction: direction_of(sum, strengths().map(f64::abs).sum()),
        }
    }
}
