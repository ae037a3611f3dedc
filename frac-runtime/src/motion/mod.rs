//! Stills and animations, each as a sequence of frames.

pub mod grow;
pub mod growth;
pub mod morph;
pub mod spin;
pub mod still;
pub mod sweep;
pub mod trace;
pub mod zoom;

/// The milliseconds for each frame of an animation that moves smoothly, which is 25 frames a
/// second.
const SMOOTH_DELAY: u32 = 40;
/// The further milliseconds for which a finished figure is shown.
const HOLD: u32 = 1500;

fn blank_warning(why: &str) -> String {
    format!("the picture is blank: {why}")
}
