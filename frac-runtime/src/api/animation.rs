//! Moving pictures of grammars.

use super::drawing::Drawing;
use super::methods::picture_methods;
use crate::Result;
use crate::camera::settings::{CloseUp, Settings};
use crate::derive::check_depth;
use crate::encode::sequence::Sequence;
use crate::grammar::gram::Gram;
use crate::grammar::table::Table;
use crate::motion::sweep::Sweep;
use crate::motion::{grow, morph, spin, trace, zoom};
use crate::raster::image::Image;
use std::sync::Arc;

/// A looping GIF or APNG. Nothing is drawn until it is asked for.
///
/// ```
/// use frac_runtime::{Format, Gram};
///
/// let koch = Gram::new("F").with_angle(60.0).rule("F", "F+F--F+F");
/// let report = koch.grow(3).size(120, 40).delay(250).write(Vec::new(), Format::Gif)?;
/// assert_eq!(report.frames, 4);
/// # Ok::<(), frac_runtime::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "an animation does nothing until it is saved, written or read"]
pub struct Animation {
    kind: Kind,
    pub(crate) settings: Settings,
}

#[derive(Clone, Debug)]
enum Kind {
    Grow(Gram, u32),
    Morph(Gram, u32),
    Zoom(Gram, u32),
    Trace(Gram, u32),
    Spin(Gram, u32),
    Sweep(Vec<Drawing>),
}

impl Gram {
    /// Depths 0 to `depth` in turn, from the first that has ink.
    pub fn grow(&self, depth: u32) -> Animation {
        Animation::of(Kind::Grow(self.clone(), depth))
    }

    /// The depths that [`grow`](Self::grow) shows, with smooth growth from each to the next.
    ///
    /// ```
    /// let koch = frac_runtime::Gram::new("F").with_angle(60.0).rule("F", "F+F--F+F");
    /// let frames = koch.morph(2).frames(9).size(64, 32).images()?;
    /// assert_eq!(frames[4], koch.draw(1).size(64, 32).image()?);
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn morph(&self, depth: u32) -> Animation {
        Animation::of(Kind::Morph(self.clone(), depth))
    }

    /// An endless dive that shows `depth` levels of detail, while finer ones fade in. If the
    /// figure holds no smaller copy of itself it is a plain dive, and the
    /// [`Report`](crate::Report) says so.
    ///
    /// ```
    /// use frac_runtime::{Format, Gram};
    ///
    /// let koch = Gram::new("F").with_angle(60.0).rule("F", "F+F--F+F");
    /// let report = koch.zoom(4).size(96, 96).write(Vec::new(), Format::Gif)?;
    /// assert!(report.frames >= 30 && report.warnings.is_empty());
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn zoom(&self, depth: u32) -> Animation {
        Animation::of(Kind::Zoom(self.clone(), depth))
    }

    /// A turntable: the figure in 3D, making one turn about +y, under a light that stays with the eye.
    ///
    /// ```
    /// let hook = frac_runtime::Gram::new("F & F").with_angle(90.0).with_heading(90.0);
    /// let quarters = hook.spin(0).frames(4).size(32, 32).images()?;
    /// assert_ne!(quarters[0], quarters[2]);
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn spin(&self, depth: u32) -> Animation {
        Animation::of(Kind::Spin(self.clone(), depth))
    }

    /// The pen drawing the picture.
    ///
    /// ```
    /// let square = frac_runtime::Gram::new("F+F+F+F").with_angle(90.0);
    /// let sides = square.trace(0).frames(4).size(32, 32).images()?;
    /// assert_eq!(sides[3], square.draw(0).size(32, 32).image()?);
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn trace(&self, depth: u32) -> Animation {
        Animation::of(Kind::Trace(self.clone(), depth))
    }
}

/// One frame for each drawing, with its close-up, all on the animation's canvas. A last frame that
/// is the same as the first is dropped, so that the loop does not stutter.
///
/// ```
/// use frac_runtime::{Animation, Format, Gram};
///
/// let bend = |step: i32| Gram::new("F+F").with_angle(f64::from(step) * 60.0).draw(0);
/// let sweep: Animation = (0..=6).map(bend).collect();
/// assert_eq!(sweep.size(32, 32).write(Vec::new(), Format::Png)?.frames, 6);
/// # Ok::<(), frac_runtime::Error>(())
/// ```
impl FromIterator<Drawing> for Animation {
    fn from_iter<I: IntoIterator<Item = Drawing>>(drawings: I) -> Self {
        Self::of(Kind::Sweep(drawings.into_iter().collect()))
    }
}

impl Animation {
    picture_methods!();

    /// Sets the time of each frame, in milliseconds. Browsers would slow down less than 20, so
    /// that is the least.
    pub fn delay(mut self, milliseconds: u32) -> Self {
        self.settings.delay = Some(milliseconds);
        self
    }

    /// Sets the number of frames in a zoom, a trace, a spin or a morph, and the most in any other animation.
    pub fn frames(mut self, frames: usize) -> Self {
        self.settings.frames = Some(frames);
        self
    }

    /// The pixels of every frame.
    ///
    /// ```
    /// let koch = frac_runtime::Gram::new("F").with_angle(60.0).rule("F", "F+F--F+F");
    /// let frames = koch.grow(9).frames(3).size(64, 32).images()?;
    /// assert_eq!(frames.len(), 3);
    /// assert_eq!(frames[2], koch.draw(9).size(64, 32).image()?);
    /// # Ok::<(), frac_runtime::Error>(())
    /// ```
    pub fn images(&self) -> Result<Vec<Image>> {
        let settings = self.settings.checked()?;
        let sequence = self.sequence(&settings)?;
        (0..sequence.count).map(|index| sequence.image(index, &settings)).collect()
    }

    fn of(kind: Kind) -> Self {
        Self { kind, settings: Settings::default() }
    }

    pub(crate) fn sequence(&self, settings: &Settings) -> Result<Sequence> {
        type Motion = fn(&Arc<Table>, u32, &Settings) -> Result<Sequence>;
        let make = |motion: Motion, gram: &Gram, depth: u32| {
            gram.with_table(depth, &|table| {
                let mut sequence = motion(table, depth, settings)?;
                sequence.is_one_solid = table.view.is_some();
                Ok(sequence)
            })
        };
        match &self.kind {
            Kind::Grow(gram, depth) => make(grow::sequence, gram, *depth),
            Kind::Morph(gram, depth) => make(morph::sequence, gram, *depth),
            Kind::Zoom(gram, depth) => make(zoom::sequence, gram, *depth),
            Kind::Trace(gram, depth) => make(trace::sequence, gram, *depth),
            Kind::Spin(gram, depth) => {
                check_depth(*depth)?;
                spin::sequence(&Arc::new(Table::new(gram)?.in_space(gram)?), *depth, settings)
            }
            Kind::Sweep(drawings) => {
                let mut sweep = Sweep::default();
                for drawing in drawings {
                    let Settings { close_up, budget, .. } = drawing.settings.clone();
                    close_up.as_ref().map_or(Ok(()), CloseUp::check)?;
                    let drawing =
                        drawing.afresh().work_limit(budget.work.max(settings.budget.work));
                    let make = move |_: &Settings| drawing.afresh().figure(&drawing.settings);
                    sweep.add(make(settings)?, close_up, make);
                }
                sweep.sequence(settings)
            }
        }
    }
}
