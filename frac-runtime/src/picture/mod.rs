//! What users ask for, drawings and animations, and the figures and shots that they become.

mod animation;
mod drawing;
mod figure;
mod iter;
mod project;
mod reel;
mod seek;
mod settings;
mod shot;

pub use animation::Animation;
pub(crate) use animation::{SMOOTH_DELAY, thinned};
pub use drawing::Drawing;
pub(crate) use figure::{Body, Figure};
pub use iter::{Line, Lines, Symbol, Symbols};
pub(crate) use project::Canvas;
pub use reel::Report;
pub(crate) use reel::{Reel, Scene};
pub(crate) use settings::{CloseUp, Settings, check_depth, check_frames};
pub(crate) use shot::Shot;
