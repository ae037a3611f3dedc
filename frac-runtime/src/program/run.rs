//! One run of a program: its flags, its host, and the pictures that it is still adding to.
//!
//! All of that is one value, a [`Run`]. Generated code cannot pass it from function to function,
//! since released Rust programs call those functions with their own arguments alone. So a thread has
//! a current run, and one that has not entered any shares that of the whole process.

use super::event::Event;
use super::flags::{Options, Wanted};
use super::host::{Host, Picture};
use super::ipsofracto::world::World;
use super::jeomc::studio::Studio;
use super::lsystem::sketch::Sketch;
use super::place::{Place, at};
use super::terminal::Terminal;
use crate::Result;
use crate::camera::settings::Settings;
use crate::derive::chance::{PathId, RandomStream};
use crate::encode::format::Format;
use crate::encode::sequence::Sequence;
use crate::encode::{OPEN_EDGES, Report};
use crate::error::fail;
use crate::motion::sweep::Sweep;
use crate::support::progress::Progress;
use crate::support::stop::{self, Heeding};
use crate::support::threads::{self, lock};
use std::cell::RefCell;
use std::sync::{Arc, LazyLock, Mutex};

static PROCESS_WIDE: LazyLock<Mutex<Arc<Run>>> =
    LazyLock::new(|| Mutex::new(Run::new(Arc::new(Terminal::default()), Options::default())));

thread_local! {
    static ENTERED: RefCell<Option<Arc<Run>>> = const { RefCell::new(None) };
}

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
pub struct Run {
    pub(super) host: Arc<dyn Host>,
    pub(super) options: Options,
    /// The pictures that the program has come to, whether or not `--only` has let them be drawn.
    pub(super) pictures: Mutex<usize>,
    deferred: Mutex<Vec<(Deferred, Writer, String)>>,
    /// The figures that FRAC's `frame` has added.
    pub(super) frames: Mutex<Sweep>,
    pub(super) lsystem: Mutex<Sketch>,
    pub(super) jeomc: Mutex<Studio>,
    pub(super) ipsofracto: Mutex<World>,
}

/// The run that this thread's code is part of.
pub(super) fn current() -> Arc<Run> {
    ENTERED.with_borrow(Clone::clone).unwrap_or_else(|| lock(&PROCESS_WIDE).clone())
}

/// While this lives, one run is its thread's current run.
pub struct Entered {
    /// The run from before, unless that was the same one.
    outer: Option<Option<Arc<Run>>>,
}

impl Drop for Entered {
    fn drop(&mut self) {
        self.outer.take().into_iter().for_each(|outer| ENTERED.set(outer));
    }
}

impl Run {
    pub fn new(host: Arc<dyn Host>, options: Options) -> Arc<Self> {
        Arc::new(Self {
            host,
            options,
            pictures: Mutex::default(),
            deferred: Mutex::default(),
            frames: Mutex::default(),
            lsystem: Mutex::default(),
            jeomc: Mutex::default(),
            ipsofracto: Mutex::default(),
        })
    }

    pub(super) fn make_process_wide(self: &Arc<Self>) {
        *lock(&PROCESS_WIDE) = self.clone();
    }

    pub fn enter(self: &Arc<Self>) -> Entered {
        // A rule may enter for each symbol, and threads would fight over the count of its references.
        let is_in =
            ENTERED.with_borrow(|own| own.as_ref().is_some_and(|own| Arc::ptr_eq(own, self)));
        Entered { outer: (!is_in).then(|| ENTERED.replace(Some(self.clone()))) }
    }

    /// Runs a program's `main` [`within`](Self::within) this run, and then writes the pictures that
    /// it has deferred.
    pub fn execute(
        self: &Arc<Self>,
        signal: stop::Signal,
        body: &(dyn Fn() -> Result + Sync),
    ) -> Result {
        let outcome = Mutex::new(Ok(()));
        let work = || {
            *lock(&outcome) =
                self.within(signal.clone(), &mut || body().and_then(|()| self.finish()));
        };
        threads::with_large_stack(&work);
        // After a failure, these could hold closures that hold this run.
        *lock(&self.frames) = Sweep::default();
        lock(&outcome).clone()
    }

    /// Does `work` as a part of this run, with the random numbers that a program starts with. It is
    /// stopped if the host says so, or if `signal` fails.
    pub fn within(
        self: &Arc<Self>,
        signal: stop::Signal,
        work: &mut dyn FnMut() -> Result,
    ) -> Result {
        let run = self.clone();
        let signal = move || run.check_for_stop().and_then(|()| signal());
        let _heeding = Heeding::new(Some(Arc::new(signal)));
        let _entered = self.enter();
        let _stream = RandomStream::enter(PathId::root(self.options.seed.unwrap_or(0)));
        work()
    }

    pub fn check_for_stop(&self) -> Result {
        if self.host.should_stop() {
            fail!(Stopped, "the run was stopped");
        }
        Ok(())
    }

    pub(super) fn warn(&self, place: Place, warning: &str) {
        // A viewer has fields in place of flags.
        let names_flag = warning == OPEN_EDGES && self.options.preview.is_none();
        let flag = if names_flag { ", such as `--print 80`" } else { "" };
        self.host.warn(&format!("{place}: {warning}{flag}"));
    }

    /// Writes the pictures that have been deferred.
    pub fn finish(&self) -> Result {
        let deferred = std::mem::take(&mut *lock(&self.deferred));
        deferred.into_iter().try_for_each(|(_, write, place)| write(self, &place))?;
        let count = *lock(&self.pictures);
        match self.options.only {
            Some(only) if only > count && self.options.preview.is_none() => {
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
        self.report(Event::Depth(depth));
        at(place, || self.options.depth.map_or_else(|| natural_depth(depth), Ok))
    }

    /// Runs `work` with the user's settings, and tells the host how far it has come.
    pub(super) fn with_progress<T>(&self, work: impl FnOnce(&Settings) -> Result<T>) -> Result<T> {
        let mut settings = self.options.settings.checked()?;
        let host = self.host.clone();
        settings.budget.progress =
            Progress::whole(move |done| host.progress(done.min(1_f64.next_down())));
        self.host.progress(0.0);
        let outcome = work(&settings);
        self.host.progress(1.0);
        outcome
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
        self.report(Event::Picture(place));
        if self.options.only.is_some_and(|only| only != number)
            || matches!(self.options.preview, Some(Wanted::Growth | Wanted::Survey))
        {
            return Ok(());
        }
        at(place, || {
            let format = self.options.format.unwrap_or(Format::Gif);
            let path = self.host.path_for_picture(format, place)?;
            if format.is_film() {
                let (film, report) = self.with_progress(|settings| {
                    format.check(settings)?;
                    let frames = self.wanted_part(make(settings)?, settings)?;
                    let mut film =
                        self.host.film(format, settings.size, frames.film_time(settings))?;
                    let report = frames.play(settings, &mut |frame| film.add(frame))?;
                    Ok((film, report))
                })?;
                report.warnings.iter().for_each(|warning| self.warn(place, warning));
                return film.finish(path);
            }
            let (bytes, report) = self.with_progress(|settings| {
                let settings = &format.adapt(settings);
                if self.options.preview == Some(Wanted::LightMesh) {
                    let view = make(settings)?.frame(0, settings)?.view;
                    return Ok((super::light_mesh::of(&view, settings)?, Report::default()));
                }
                self.wanted_part(make(settings)?, settings)?.encode(format, settings)
            })?;
            report.warnings.iter().for_each(|warning| self.warn(place, warning));
            self.host.picture(Picture { bytes, format, frames: report.frames, path })
        })
    }
}

pub(super) fn natural_depth(depth: i32) -> Result<u32> {
    match u32::try_from(depth) {
        Ok(depth) => Ok(depth),
        Err(_) => fail!(Settings, "a depth cannot be negative, but this one is {depth}"),
    }
}
