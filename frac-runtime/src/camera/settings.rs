//! What a picture's maker may choose, beside the grammar.

use crate::error::fail;
use crate::figure::usage::Usage;
use crate::geometry::Point;
use crate::support::budget::Budget;
use crate::{Result, limits};

#[derive(Clone, Debug)]
pub struct Settings {
    /// The canvas's width and height, in pixels.
    pub size: (u32, u32),
    pub close_up: Option<CloseUp>,
    /// The time of each frame, in milliseconds.
    pub delay: Option<u32>,
    pub frames: Option<usize>,
    pub is_for_plotter: bool,
    /// No short cut is taken.
    pub is_exact: bool,
    /// It decides the canvas, in place of `size`.
    pub paper: Option<Paper>,
    /// Multiplies the width of each pen that is given in pixels.
    pub pen_scale: f64,
    /// The pixels that the framing leaves free on each side, besides its usual border.
    pub margin: f64,
    /// In millimetres: the longest side of a print, and its thinnest wall.
    pub print_size: Option<f64>,
    pub wall: Option<f64>,
    /// The most triangles in each of a mesh's levels of detail. It is empty if there is no budget.
    pub triangles: Vec<usize>,
    /// The strength of the wind that a mesh sways in.
    pub wind: Option<f64>,
    pub budget: Budget,
}

/// A solid for a 3D printer, in millimetres.
#[derive(Clone, Copy)]
pub struct Print {
    pub size: f64,
    pub wall: f64,
}

impl Print {
    /// That is two lines from the usual nozzle.
    const USUAL_WALL: f64 = 0.8;
    /// A print is at least so many walls long.
    const FEWEST_WALLS: f64 = 10.0;

    fn check(self) -> Result {
        let Self { size, wall } = self;
        for (what, value, range) in
            [("a print's size", size, limits::PRINT), ("a wall", wall, limits::WALL)]
        {
            if !range.contains(&value) {
                fail!(
                    Settings,
                    "{what} must be from {} to {} mm, not {value}",
                    range.start(),
                    range.end()
                );
            }
        }
        if size < Self::FEWEST_WALLS * wall - 1e-9 {
            let (larger, thinner) = (
                (Self::FEWEST_WALLS * wall).ceil(),
                (size / Self::FEWEST_WALLS * 100.0).floor() / 100.0,
            );
            fail!(
                Settings,
                "a print of {size} mm is too small for a wall of {wall} mm; try a size of {larger} mm, or a wall of {thinner} mm"
            );
        }
        Ok(())
    }
}

/// A sheet's size, in millimetres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paper {
    pub width: f64,
    pub height: f64,
}

impl Paper {
    /// So a pen of one pixel is a fine one, of a quarter of a millimetre.
    pub const PIXELS_PER_MM: f64 = 4.0;

    /// The blank border, in millimetres.
    pub fn margin(self) -> f64 {
        (self.width.min(self.height) / 10.0).min(10.0)
    }

    /// The pixels to a millimetre, in a picture of the whole sheet. That is 300 to the inch, unless the
    /// canvas would then be too large.
    pub fn resolution(self) -> f64 {
        let by_side = f64::from(limits::SIDE) / self.width.max(self.height);
        let by_area = (limits::AREA as f64 / (self.width * self.height)).sqrt();
        (300.0 / 25.4_f64).min(0.999 * by_side.min(by_area))
    }

    fn canvas(self) -> (u32, u32) {
        let pixels = |side: f64| ((side - 2.0 * self.margin()) * Self::PIXELS_PER_MM) as u32;
        (pixels(self.width), pixels(self.height))
    }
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
        Self {
            size: (1024, 1024),
            close_up: None,
            delay: None,
            frames: None,
            is_for_plotter: false,
            is_exact: false,
            paper: None,
            pen_scale: 1.0,
            margin: 0.0,
            print_size: None,
            wall: None,
            triangles: Vec::new(),
            wind: None,
            budget: Budget::default(),
        }
    }
}

impl Settings {
    /// Fails unless the settings are within the limits.
    pub fn check(&self) -> Result {
        let (width, height) = self.size;
        if width.min(height) == 0 {
            fail!(Settings, "a picture must be at least one pixel wide and high");
        }
        if width.max(height) > limits::SIDE || u64::from(width) * u64::from(height) > limits::AREA {
            let square = limits::AREA.isqrt();
            fail!(
                Settings,
                "{width}x{height} is too large: the limits are {} pixels a side, and the area of \
                 {square}x{square}",
                limits::SIDE
            );
        }
        if let Some(Paper { width, height }) = self.paper
            && !(limits::PAPER.contains(&width) && limits::PAPER.contains(&height))
        {
            let [least, most] = [limits::PAPER.start(), limits::PAPER.end()];
            fail!(
                Settings,
                "each side of the paper must be from {least} to {most} mm, but it is {width}x{height}"
            );
        }
        self.check_mesh()?;
        self.frames.map_or(Ok(()), check_frames)?;
        self.close_up.as_ref().map_or(Ok(()), CloseUp::check)
    }

    /// Checks only the settings that a mesh uses.
    pub fn check_mesh(&self) -> Result {
        if self.wall.is_some() && self.print_size.is_none() {
            fail!(Settings, "a wall is for a print, so give the print's size too");
        }
        if self.triangles.len() > limits::LEVELS || !self.triangles.is_sorted_by(|a, b| a > b) {
            fail!(
                Settings,
                "give up to {} levels of detail, each with fewer triangles than the last",
                limits::LEVELS
            );
        }
        if let Some(wind) = self.wind.filter(|wind| !(0.0..=limits::WIND).contains(wind)) {
            fail!(Settings, "a wind must be from 0 to {}, not {wind}", limits::WIND);
        }
        if self.wind.is_some() && self.print_size.is_some() {
            fail!(Settings, "a print cannot sway in the wind");
        }
        for &count in &self.triangles {
            let [fewest, most] = [limits::FEWEST_TRIANGLES, limits::TRIANGLES];
            if !(fewest..=most).contains(&count) {
                fail!(
                    Settings,
                    "a mesh can be held to from {fewest} to {most} triangles, but not to {count}"
                );
            }
            if self.print_size.is_some() {
                fail!(
                    Settings,
                    "a print cannot be held to a number of triangles; a thicker wall makes fewer"
                );
            }
        }
        self.print().map_or(Ok(()), Print::check)
    }

    /// The settings to draw with. Counting the cores is slow, so it is done once, here.
    pub fn checked(&self) -> Result<Self> {
        self.check()?;
        Ok(Self {
            size: self.paper.map_or(self.size, Paper::canvas),
            ..self.with_threads(self.budget.thread_count())
        })
    }

    pub fn print(&self) -> Option<Print> {
        self.print_size.map(|size| Print { size, wall: self.wall.unwrap_or(Print::USUAL_WALL) })
    }

    /// The settings for a picture of the whole sheet of paper, if there is one. Its margins and its pens
    /// measure what they do in an SVG.
    pub fn for_whole_sheet(&self) -> Self {
        let Some(paper) = self.paper else { return self.clone() };
        let pixels = |millimetres: f64| millimetres * paper.resolution();
        Self {
            size: (pixels(paper.width).round() as u32, pixels(paper.height).round() as u32),
            pen_scale: self.pen_scale * pixels(Paper::PIXELS_PER_MM.recip()),
            margin: pixels(paper.margin()),
            ..self.clone()
        }
    }

    pub fn magnification(&self) -> f64 {
        self.close_up.map_or(1.0, |close_up| close_up.magnification)
    }

    /// What a figure is needed for, in a still with these settings.
    pub fn usage(&self) -> Usage {
        Usage {
            spot: self.close_up.map(|CloseUp { x, y, .. }| Point::new(x, y)),
            magnification: self.magnification(),
            resolution: (f64::from(self.size.0.min(self.size.1)) / 1024.0).max(1.0),
            is_exact: self.is_exact,
            frames: 1,
        }
    }

    pub fn with_threads(&self, threads: usize) -> Self {
        Self { budget: Budget { threads: Some(threads), ..self.budget.clone() }, ..self.clone() }
    }

    /// The same settings, for a step that is `fraction` of the progress.
    pub fn step(&self, fraction: f64) -> Self {
        Self { budget: self.budget.step(fraction), ..self.clone() }
    }
}

pub fn check_frames(frames: usize) -> Result {
    if !(1..=limits::FRAMES).contains(&frames) {
        fail!(Settings, "an animation has from 1 to {} frames, not {frames}", limits::FRAMES);
    }
    Ok(())
}
