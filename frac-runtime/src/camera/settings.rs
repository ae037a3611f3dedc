//! What a picture's maker may choose, beside the grammar.

use crate::error::fail;
use crate::support::progress::Progress;
use crate::{Result, limits};

#[derive(Clone, Debug)]
pub struct Settings {
    pub size: (u32, u32),
    /// 0 until [`Settings::checked`] means one for each core.
    pub threads: usize,
    pub work: u64,
    pub close_up: Option<CloseUp>,
    /// In milliseconds.
    pub delay: Option<u32>,
    pub frames: Option<usize>,
    pub progress: Progress,
}

/// A point, as fractions of the figure's bounds from the bottom left, and how far to enlarge it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CloseUp {
    pub x: f64,
    pub y: f64,
    pub magnification: f64,
}

impl CloseUp {
    pub fn check(&self) -> Result {
        let Self { x, y, magnification } = *self;
        if !(x.abs() <= 1e3 && y.abs() <= 1e3) {
            fail!(
                Settings,
                "a close-up's point is given as fractions of the figure, 0 to 1, not as {x}, {y}"
            );
        }
        let most = limits::MAGNIFICATION;
        if !(1e-3..=most).contains(&magnification) {
            fail!(Settings, "a magnification must be from 0.001 to {most:e}, not {magnification}");
        }
        Ok(())
    }
}

impl Default for Settings {
    fn default() -> Self {
        let (size, progress) = ((1024, 1024), Progress::default());
        Self {
            size,
            threads: 0,
            work: limits::WORK,
            close_up: None,
            delay: None,
            frames: None,
            progress,
        }
    }
}

impl Settings {
    /// The settings to draw with, if they are within the limits.
    pub fn checked(&self) -> Result<Self> {
        let (width, height) = self.size;
        if width.min(height) == 0 {
            fail!(Settings, "a picture must be at least one pixel wide and high");
        }
        if width.max(height) > limits::SIDE || u64::from(width) * u64::from(height) > limits::AREA {
            let (side, square) = (limits::SIDE, limits::AREA.isqrt());
            fail!(
                Settings,
                "{width}x{height} is too large: the limits are {side} pixels a side, and the area of {square}x{square}"
            );
        }
        if let Some(frames) = self.frames {
            check_frames(frames)?;
        }
        self.close_up.as_ref().map_or(Ok(()), CloseUp::check)?;
        Ok(Self { threads: self.thread_count(), ..self.clone() })
    }

    pub fn thread_count(&self) -> usize {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        if self.threads == 0 { cores() } else { self.threads }.min(limits::THREADS)
    }

    /// The same settings, for a step that is `fraction` of the work.
    pub fn step(&self, fraction: f64) -> Self {
        Self { progress: self.progress.part(fraction), ..self.clone() }
    }
}

pub fn check_depth(depth: u32) -> Result {
    if depth > limits::DEPTH {
        fail!(Settings, "depth {depth} is past the limit of {}", limits::DEPTH);
    }
    Ok(())
}

pub fn check_frames(frames: usize) -> Result {
    if !(1..=limits::FRAMES).contains(&frames) {
        fail!(Settings, "an animation has from 1 to {} frames, not {frames}", limits::FRAMES);
    }
    Ok(())
}
