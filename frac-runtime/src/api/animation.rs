//! Moving pictures of grammars.

use super::drawing::Drawing;
use super::methods::picture_methods;
use crate::Result;
use crate::camera::settings::{CloseUp, Settings, check_depth, check_frames};
use crate::camera::view::View;
use crate::encode::sequence::Sequence;
use crate::figure::Figure;
use crate::grammar::gram::Gram;
use crate::grammar::table::Table;
use crate::motion::zoom;
use crate::raster::image::Image;
use std::sync::Arc;

const GROW_DELAY: u32 = 500;
const TRACE_FRAMES: usize = 75;
/// For animations that move smoothly: 25 frames a second.
pub(crate) const SMOOTH_DELAY: u32 = 40;
const SWEEP_DELAY: u32 = 60;
/// How much longer a finished figure is shown.
const HOLD: u32 = 1500;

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
    Zoom(Gram, u32),
    Trace(Gram, u32),
    Sweep(Vec<Drawing>),
}

impl Gram {
    /// Depths 0 to `depth` in turn, from the first that has ink.
    pub fn grow(&self, depth: u32) -> Animation {
        Animation::of(Kind::Grow(self.clone(), depth))
    }

    /// An endless dive that shows `depth` levels of detail, while finer ones fade in. If the
    /// figure holds no smaller copy of itself it is a plain dive, and the [`Report`] says so.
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

    /// Sets the number of frames in a zoom or a trace, and the most in any other animation.
    pub fn frames(mut self, frames: usize) -> Self {
        self.settings.frames = Some(frames);
        self
    }

    /// The pixels of every frame.
    pub fn images(&self) -> Result<Vec<Image>> {
        let settings = self.settings.checked()?;
        let sequence = self.sequence(&settings)?;
        (0..sequence.count)
            .map(|index| (sequence.frame)(index, &settings)?.render(&settings))
            .collect()
    }

    fn of(kind: Kind) -> Self {
        Self { kind, settings: Settings::default() }
    }

    pub(crate) fn sequence(&self, settings: &Settings) -> Result<Sequence> {
        let table = |gram, depth| check_depth(depth).and_then(|()| Table::new(gram)).map(Arc::new);
        match &self.kind {
            Kind::Grow(gram, depth) => grow(table(gram, *depth)?, *depth, settings),
            Kind::Zoom(gram, depth) => zoom::sequence(&table(gram, *depth)?, *depth, settings),
            Kind::Trace(gram, depth) => trace(&table(gram, *depth)?, *depth, settings),
            Kind::Sweep(drawings) => {
                let frame = |drawing: &Drawing| {
                    let mut drawing = drawing.clone();
                    drawing.settings.work = drawing.settings.work.max(settings.work);
                    let close_up = drawing.settings.close_up;
                    close_up.as_ref().map_or(Ok(()), CloseUp::check)?;
                    Ok((Arc::new(drawing.figure()?), close_up))
                };
                Sequence::sweep(drawings.iter().map(frame).collect::<Result<_>>()?, settings)
            }
        }
    }
}

/// At most `most` of `items`, evenly spread, and always with the last.
pub(crate) fn thinned<T: Clone>(items: Vec<T>, most: Option<usize>) -> Vec<T> {
    let Some(most) = most.filter(|&most| most < items.len()) else { return items };
    let last = items.len() - 1;
    (0..most).rev().map(|back| items[last - back * last / (most - 1).max(1)].clone()).collect()
}

impl Sequence {
    /// One frame for each figure, each framed by itself or by its own close-up.
    pub(crate) fn sweep(
        figures: Vec<(Arc<Figure>, Option<CloseUp>)>,
        settings: &Settings,
    ) -> Result<Self> {
        let figures = thinned(figures, settings.frames);
        check_frames(figures.len())?;
        let blank = !figures.iter().any(|(figure, _)| figure.has_ink());
        let mut sequence = Self::new(figures.len(), SWEEP_DELAY, move |index, settings| {
            let (figure, close_up) = figures[index].clone();
            Ok(View::framed(figure, &Settings { close_up, ..settings.clone() }).into())
        });
        sequence
            .warnings
            .extend(blank.then(|| "the picture is blank: no frame draws a line".to_owned()));
        Ok(sequence)
    }
}

fn grow(table: Arc<Table>, depth: u32, settings: &Settings) -> Result<Sequence> {
    let mut depths: Vec<u32> = (0..=depth).collect();
    check_frames(settings.frames.map_or(depths.len(), |most| most.min(depths.len())))?;
    let summarised: Option<Vec<_>> =
        Figure::summarised(&table, &depths)?.map(|all| all.into_iter().map(Arc::new).collect());
    // The deepest comes first, so that hopeless work is refused at once.
    let last = match &summarised {
        Some(figures) => figures[depth as usize].clone(),
        None => Arc::new(Figure::new(&table, depth, &settings.step(0.2))?),
    };
    let why_blank = table.why_blank(depth);
    let figure = move |at: u32, settings: &Settings| match &summarised {
        Some(figures) => Ok(figures[at as usize].clone()),
        None if at == depth => Ok(last.clone()),
        None => Figure::new(&table, at, &settings.step(0.0)).map(Arc::new),
    };
    let mut first = 0;
    while first < depth && !figure(first, settings)?.has_ink() {
        first += 1;
    }
    let blank = !figure(first, settings)?.has_ink();
    let depths = thinned(depths.split_off(first as usize), settings.frames);
    let mut sequence = Sequence::new(depths.len(), GROW_DELAY, move |index, settings| {
        Ok(View::framed(figure(depths[index], settings)?, settings).into())
    });
    sequence.hold = HOLD;
    sequence.warnings.extend(blank.then(|| format!("the picture is blank: {why_blank}")));
    Ok(sequence)
}

fn trace(table: &Arc<Table>, depth: u32, settings: &Settings) -> Result<Sequence> {
    let count = settings.frames.unwrap_or(TRACE_FRAMES);
    let figure = Figure::for_frames(table, depth, count, settings)?;
    if !figure.has_ink() {
        return Sequence::still(figure, &table.why_blank(depth), settings);
    }
    let whole = View::framed(Arc::new(figure), settings);
    let sequence = Sequence::new(count, SMOOTH_DELAY, move |index, _| {
        let upto = if index + 1 < count { (index + 1) as f64 / count as f64 } else { whole.upto };
        Ok(View { upto, ..whole.clone() }.into())
    });
    Ok(Sequence { hold: HOLD, ..sequence })
}
