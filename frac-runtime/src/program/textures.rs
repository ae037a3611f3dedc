//! The action `texture`, of a gram.

use super::place::Place;
use crate::Result;
use crate::grammar::action::Action;
use crate::grammar::gram::Gram;
use crate::grammar::texture::Texture;

/// Its fraction is dropped. One that is negative or not a number is refused when the texture is drawn.
pub fn texture_depth(depth: f64) -> u32 {
    if depth > -1.0 { depth as u32 } else { u32::MAX }
}

/// It is for the evaluator, and never fails.
pub fn texture(gram: &Gram, depth: f64, place: Place) -> Result<Vec<Action>> {
    Ok(vec![Action::Texture(Texture::of(gram.clone(), texture_depth(depth)).at(place))])
}
