//! The names of the ways to shade a picture.

use super::excerpt;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Shading {
    /// Ink is as strong where lines lie on one another as where there is one.
    #[default]
    Flat,
    /// A pixel's tone follows the logarithm of the length of line in it.
    Density,
}

impl Shading {
    /// The error is the message for a name that is neither.
    pub fn named(name: &str) -> Result<Self, String> {
        match &*name.trim().to_ascii_lowercase() {
            "flat" => Ok(Self::Flat),
            "density" => Ok(Self::Density),
            _ => Err(format!("the shading is 'flat' or 'density', not '{}'", excerpt(name))),
        }
    }
}
