//! One run of a program: its flags, the pictures that it has written, and those that it is still
//! adding to.
//!
//! All of that is one value, a [`Run`]. Generated code cannot pass it from function to function,
//! since released hosts call those functions with their own arguments alone. So one process-wide
//! slot holds it.

use super::flags::Options;
use super::ipsofracto::world::World;
use super::jeomc::studio::Studio;
use super::lsystem::sketch::Sketch;
use super::preview::Wanted;
use super::terminal::bar::Bar;
use super::terminal::output::Outputs;
use super::{Place, at};
use crate::Result;
use crate::camera::settings::Settings;
use crate::encode::sequence::Sequence;
use crate::error::fail;
use crate::figure::Figure;
use crate::support::progress::Progress;
use crate::support::threads::lock;
use std::io::{self, Write};
use std::sync::{Arc, LazyLock, Mutex};

static CURRENT: LazyLock<Mutex<Arc<Run>>> = LazyLock::new(Mutex::default);

/// Writes a picture that has been built up during the run. It is given the place where that was
/// begun.
pub(super) type Writer = fn(&Run, Place) -> Result;

/// The pictures that are written when the program ends.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Deferred {
    FracFrames,
    LsystemSketch,
    JeomcShapes,
}

/// Each part has its own lock, since a rule may call back into the run while another part is in
/// use.
#[derive(Default)]
pub struct Run {
    pub(super) options: Options,
    pub(super) preview: Option<Wanted>,
    outputs: Mutex<Outputs>,
    /// The pictures that the program has come to, whether or not `--only` has let them be drawn.
    pub(super) pictures: Mutex<usize>,
    deferred: Mutex<Vec<(Deferred, Writer, String)>>,
    /// The figures that FRAC's `frame` has added.
    pub(super) frames: Mutex<Vec<Arc<Figure>>>,
    pub(super) lsystem: Mutex<Sketch>,
    pub(super) jeomc: Mutex<Studio>,
    pub(super) ipsofracto: Mutex<World>,
}

/// The run that generated code is part of. A host that has no FRAC `main` gets one with no flags.
pub(super) fn current() -> Arc<Run> {
    lock(&CURRENT).clone()
}

/// Writes a line to standard error. If that is closed there is nobody to tell.
pub(super) fn tell(line: std::fmt::Arguments) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

impl Run {
    /// A run of the program `name`, which its pictures are named after.
    pub fn new(name: &str, options: Options) -> Self {
        Self { options, outputs: Mutex::new(Outputs::of_program(name)), ..Self::default() }
    }

    /// Makes this the run that generated code finds.
    pub fn make_current(self) {
        *lock(&CURRENT) = Arc::new(self);
    }

    /// Writes the pictures that have been deferred.
    pub fn finish(&self) -> Result {
        let deferred = std::mem::take(&mut *lock(&self.deferred));
        deferred.into_iter().try_for_each(|(_, write, place)| write(self, &place))?;
        let count = *lock(&self.pictures);
        match self.options.only {
            Some(only) if only > count && self.preview.is_none() => {
                fail!(Settings, "there is no picture {only}: the program draws {count}")
            }
            _ => Ok(()),
        }
    }

    /// Has `write` called when the program ends, unless that picture has been deferred already.
    pub(super) fn defer(&self, picture: Deferred, write: Writer, place: Place) {
        let mut deferred = lock(&self.deferred);
        if deferred.iter().all(|(other, ..)| *other != picture) {
            deferred.push((picture, write, place.to_owned()));
        }
    }

    pub(super) fn work_limit(&self) -> u64 {
        self.options.settings.budget.work
    }

    /// The depth to draw at: the flag's, or else the program's.
    pub(super) fn depth_to_draw(&self, depth: i32, place: Place) -> Result<u32> {
        self.report(format_args!("depth {depth}"));
        at(place, || self.options.depth.map_or_else(|| natural_depth(depth), Ok))
    }

    /// Runs `work` with the user's settings, under a progress bar.
    pub(super) fn with_progress<T>(&self, work: impl FnOnce(&Settings) -> Result<T>) -> Result<T> {
        let mut settings = self.options.settings.checked()?;
        settings.budget.progress = Progress::whole();
        let _bar = (!self.options.quiet).then(|| Bar::start(&settings.budget.progress));
        work(&settings)
    }

    /// Writes the program's next picture.
    pub(super) fn write_picture(
        &self,
        place: Place,
        make: impl FnOnce(&Settings) -> Result<Sequence>,
    ) -> Result {
        let number = {
            let mut pictures = lock(&self.pictures);
            *pictures += 1;
            *pictures
        };
        self.report(format_args!("picture {place}"));
        if self.options.only.is_some_and(|only| only != number)
            || matches!(self.preview, Some(Wanted::Growth | Wanted::Survey))
        {
            return Ok(());
        }
        at(place, || {
            let (path, format) = lock(&self.outputs).next(&self.options, place)?;
            let report = self.with_progress(|settings| match &path {
                Some(path) => make(settings)?.save(path, format, settings),
                None => self.for_preview(make(settings)?, settings)?.write(
                    &mut io::stdout(),
                    format,
                    settings,
                ),
            })?;
            for warning in &report.warnings {
                tell(format_args!("warning: {place}: {warning}"));
            }
            if let Some(path) = path.filter(|_| !self.options.quiet) {
                let frames = (report.frames > 1).then(|| format!(" ({} frames)", report.frames));
                tell(format_args!("wrote {}{}", path.display(), frames.unwrap_or_default()));
            }
            Ok(())
        })
    }
}

pub(super) fn natural_depth(depth: i32) -> Result<u32> {
    match u32::try_from(depth) {
        Ok(depth) => Ok(depth),
        Err(_) => fail!(Settings, "a depth cannot be negative, but this one is {depth}"),
    }
}
