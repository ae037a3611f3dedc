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
    pub fn name(self) -> &'static str {
        match self {
            Self::Flat => "flat",
            Self::Density => "density",
        }
    }

    /// The error is the message for a name that is neither.
    pub fn named(name: &str) -> Result<Self, String> {
        let is_named = |shading: &Self| shading.name().eq_ignore_ascii_case(name.trim());
        let complaint = || format!("the shading is 'flat' or 'density', not '{}'", excerpt(name));
        [Self::Flat, Self::Density].into_iter().find(is_named).ok_or_else(complaint)
    }
}
