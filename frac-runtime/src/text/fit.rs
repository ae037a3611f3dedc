//! The names of the ways to frame an animation.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Fit {
    /// Each frame is fitted to the canvas by itself.
    #[default]
    Each,
    /// One framing holds every frame.
    All,
}

impl Fit {
    /// The error is the message for a name that is neither.
    pub fn named(name: &str) -> Result<Self, String> {
        match &*name.trim().to_ascii_lowercase() {
            "each" => Ok(Self::Each),
            "all" => Ok(Self::All),
            _ => Err(format!("the fit is 'each' or 'all', not '{}'", super::excerpt(name))),
        }
    }
}
