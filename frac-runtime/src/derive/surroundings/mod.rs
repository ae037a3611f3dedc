//! What surrounds each symbol of a generation: light, neighbours and obstacles.
//!
//! The model is that of Pałubicki and others, "Self-organizing tree models for image synthesis" (2009), with another sky.

pub mod claims;
pub mod light;
pub mod obstacles;
pub mod solids;

use super::probe::Probe;
use crate::geometry::{Point3, Vector};
use crate::grammar::action::form_numbers;
use crate::text::form;
use crate::{Error, Result};
use claims::{Claims, Crowd};
use light::Light;
use obstacles::Obstacles;
use std::cell::Cell;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// An amount, and a direction that is a unit vector or zero.
pub type Answer = (f64, Point3);

/// Stands for the index of the place of a symbol that asks nothing.
pub const NOWHERE: u32 = u32::MAX;

/// A claim or an obstacle that a question meets costs about as much as this many symbols in a walk.
const COST: u64 = 8;

pub struct Surroundings {
    /// Where each symbol that may ask is, and for every symbol, the index of that.
    pub places: Vec<Point3>,
    pub place_of: Vec<u32>,
    /// If rules ask about the turtle too, that at the start of each [run](super::pass::RUN) of symbols, as far as they have been kept.
    pub turtles: Vec<Probe>,
    pub light: Light,
    pub claims: Claims,
    pub obstacles: Obstacles,
    /// The work that questions have taken, and the most that they may.
    pub spent: AtomicU64,
    pub work: u64,
    /// It tells these from all others.
    pub serial: u64,
}

/// The surroundings, the symbol and the question.
type Asked = (u64, usize, [f64; 2]);

thread_local! {
    /// A rule often asks for an amount and then for each part of its direction, so the last answers are kept.
    static LAST_CROWD: Cell<Option<(Asked, Crowd)>> = const { Cell::new(None) };
    static LAST_CLEARANCE: Cell<Option<(Asked, Answer)>> = const { Cell::new(None) };
}

fn remembered<T: Copy>(
    last: &Cell<Option<(Asked, T)>>,
    asked: Asked,
    find: impl FnOnce() -> Result<T>,
) -> Result<T> {
    let answer = last
        .get()
        .filter(|(earlier, _)| *earlier == asked)
        .map_or_else(find, |(_, answer)| Ok(answer))?;
    last.set(Some((asked, answer)));
    Ok(answer)
}

impl Surroundings {
    #[inline]
    pub fn knows(&self, symbol: usize) -> bool {
        self.place_of[symbol] != NOWHERE
    }

    #[inline]
    pub fn daylight(&self, symbol: usize) -> Answer {
        self.light.at(self.place_of[symbol] as usize)
    }

    pub fn crowd(&self, symbol: usize, kind: f64, reach: f64) -> Result<Crowd> {
        let (asked, place) = (
            form_numbers(&form::SEARCH, [kind, reach])?,
            self.places[self.place_of[symbol] as usize],
        );
        let find = || {
            let crowd = self.claims.around(place, symbol, kind as u8, reach);
            self.spend(crowd.count).map(|()| crowd)
        };
        LAST_CROWD.with(|last| remembered(last, (self.serial, symbol, asked), find))
    }

    pub fn clearance(&self, symbol: usize) -> Result<Answer> {
        let find = || {
            let (answer, count) =
                self.obstacles.nearest(self.places[self.place_of[symbol] as usize]);
            self.spend(count).map(|()| answer)
        };
        LAST_CLEARANCE.with(|last| remembered(last, (self.serial, symbol, [0.0; 2]), find))
    }

    fn spend(&self, met: usize) -> Result {
        if met > 0 && self.spent.fetch_add(COST * met as u64, Relaxed) > self.work {
            return Err(Error::past_work_limit(
                "its questions meet too many claims or obstacles",
                true,
            ));
        }
        Ok(())
    }
}

/// The unit vector along a sum of vectors whose lengths add up to `total`. If they cancel, it is zero.
fn direction_of(sum: Point3, total: f64) -> Point3 {
    (sum * total.recip()).unit().filter(|_| sum.reach() > 1e-12 * total).unwrap_or(Point3::ZERO)
}
