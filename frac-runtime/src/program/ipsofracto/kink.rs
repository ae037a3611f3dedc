//! The three kinks.

use super::flag::Flag;
use crate::Result;
use crate::error::fail;
use crate::geometry::Point;
use crate::program::place::{Place, at};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Position {
    Left,
    #[default]
    Center,
    Right,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Side {
    #[default]
    Pos,
    Neg,
}

/// The corners after a kink's first, in a unit box, each with the flag of the line to it.
type Profile = &'static [(f64, f64, Flag)];

const TRI: Profile = &[(0.5, 1.0, Flag::KLeft), (1.0, 0.0, Flag::KRight)];
const SQUARE: Profile =
    &[(0.0, 1.0, Flag::KLeft), (1.0, 1.0, Flag::KCenter), (1.0, 0.0, Flag::KRight)];
const HOUSE: Profile = &[
    (0.0, 0.5, Flag::KLeft),
    (0.5, 1.0, Flag::KCenter),
    (1.0, 0.5, Flag::KCenter),
    (1.0, 0.0, Flag::KRight),
];

/// Its height and width are in tenths of the part that it stands on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Kink {
    profile: Profile,
    height: i32,
    width: i32,
}

impl Default for Kink {
    fn default() -> Self {
        Self { profile: TRI, height: 5, width: 5 }
    }
}

fn kink(profile: Profile, height: i32, width: i32, place: Place) -> Result<Kink> {
    at(place, || match [height, width].into_iter().find(|size| !(1..=10).contains(size)) {
        Some(size) => {
            fail!(Program, "a kink's height and width are from 1 to 10, but one is {size}")
        }
        None => Ok(Kink { profile, height, width }),
    })
}

pub fn trikink(height: i32, width: i32, place: Place) -> Result<Kink> {
    kink(TRI, height, width, place)
}

pub fn squarekink(height: i32, width: i32, place: Place) -> Result<Kink> {
    kink(SQUARE, height, width, place)
}

pub fn housekink(height: i32, width: i32, place: Place) -> Result<Kink> {
    kink(HOUSE, height, width, place)
}

impl Kink {
    /// What the line from (0, 0) to (1, 0) becomes: the end of each new line, and its flags.
    pub(super) fn path(&self, position: Position, side: Side) -> Vec<(Point, u8)> {
        let (width, spare) = (f64::from(self.width), f64::from(10 - self.width));
        let height = f64::from(if side == Side::Pos { self.height } else { -self.height });
        let start = match position {
            Position::Left => 0.0,
            Position::Center => spare / 2.0,
            Position::Right => spare,
        };
        let corner = |x: f64, y: f64| Point::new((start + x * width) / 10.0, y * height / 10.0);
        let before = (start > 0.0).then_some((corner(0.0, 0.0), Flag::NkLeft.bit()));
        let after = (start < spare).then_some((Point::EAST, Flag::NkRight.bit()));
        let kink =
            self.profile.iter().map(|&(x, y, flag)| (corner(x, y), flag.bit() | Flag::Kink.bit()));
        before.into_iter().chain(kink).chain(after).collect()
    }
}
