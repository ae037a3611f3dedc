//! What the flags of one run ask for.

use crate::camera::settings::Settings;
use crate::encode::format::Format;
use crate::program::memory::Memory;
use crate::text::shading::Shading;
use std::path::PathBuf;
use std::sync::Weak;

/// What the preview wants of the picture that `--only` picks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Wanted {
    /// A PNG of it, or of one frame.
    Still,
    /// A light mesh of it.
    LightMesh,
    /// The file that the flags ask for.
    File,
    /// No picture, but how it changes with its depth.
    Growth,
    /// No picture, but only what would be drawn.
    Survey,
}

#[derive(Default)]
pub struct Options {
    pub(crate) output: Option<PathBuf>,
    pub(crate) format: Option<Format>,
    pub(crate) depth: Option<u32>,
    pub(crate) seed: Option<i32>,
    pub(crate) shading: Option<Shading>,
    pub(crate) view: Option<[f64; 2]>,
    pub(crate) perspective: Option<f64>,
    pub(crate) background: Option<String>,
    /// The name and the value of each slider to set.
    pub(crate) sliders: Vec<(String, f64)>,
    pub(crate) only: Option<usize>,
    /// The one frame to draw, counted from 1.
    pub(crate) still: Option<usize>,
    pub(crate) turn: Option<f64>,
    pub(crate) quiet: bool,
    pub(crate) help: bool,
    pub(crate) settings: Settings,
    /// No flag sets this, but only a viewer.
    pub preview: Option<Wanted>,
    /// What it holds may hold this run, so the viewer owns it.
    pub memory: Weak<Memory>,
}
