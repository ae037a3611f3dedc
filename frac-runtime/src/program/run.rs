//! One run of a program: its flags, the pictures it has written, and those it still owes.

use super::flags::Options;
use super::output::Outputs;
use super::{Place, bar, flags, print};
use crate::Result;
use crate::camera::settings::Settings;
use crate::derive::chance;
use crate::encode::sequence::Sequence;
use crate::support::progress::Progress;
use crate::support::threads;
use crate::support::threads::lock;
use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::{LazyLock, Mutex, MutexGuard};

type Writer = fn(Place) -> Result;

#[derive(Default)]
pub(super) struct Session {
    pub options: Options,
    outputs: Outputs,
    /// Pictures that are written when the program ends, with where each was begun.
    deferred: Vec<(&'static str, Writer, Place)>,
}

pub(super) fn session() -> MutexGuard<'static, Session> {
    static SESSION: LazyLock<Mutex<Session>> = LazyLock::new(Mutex::default);
    lock(&SESSION)
}

/// Writes a line to standard error. If that is closed there is nobody to tell.
pub(super) fn tell(line: std::fmt::Arguments) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

/// A program's `main`: reads the flags, runs `body`, and reports a failure.
pub fn run(name: &str, body: fn() -> Result) -> ExitCode {
    let options = match Options::parse(std::env::args_os().skip(1).collect()) {
        Ok(options) if options.help => {
            let _ = io::stdout().write_all(flags::help(name).as_bytes());
            return ExitCode::SUCCESS;
        }
        Ok(options) => options,
        Err(message) => {
            tell(format_args!("error: {message}\n\nFor more information, try '--help'."));
            return ExitCode::from(2);
        }
    };
    let seed = options.seed.unwrap_or(0);
    print::use_stderr(options.to_stdout());
    *session() = Session { options, outputs: Outputs::of_program(name), ..Session::default() };
    let outcome = Mutex::new(Ok(()));
    let work = || {
        let _dice = chance::Stream::enter(seed as u64);
        *lock(&outcome) = body().and_then(|()| finish());
    };
    // A thread of our own has a stack that is known to hold the deepest recursion allowed.
    threads::beside(1, &work, &mut |started| {
        if started == 0 {
            work();
        }
    });
    let Err(error) = lock(&outcome).clone() else { return ExitCode::SUCCESS };
    if !error.is_closed_pipe() {
        let flag = if error.offers_more_work() { " with `--work`" } else { "" };
        tell(format_args!("error: {error}{flag}"));
    }
    ExitCode::FAILURE
}

/// Writes the pictures that compiled functions have been adding to, such as the animation of
/// FRAC's `frame`. A FRAC `main` does this as it ends; call it if `main` is your own.
///
/// ```
/// // With nothing owed, it does nothing.
/// frac_runtime::finish()?;
/// # Ok::<(), frac_runtime::Error>(())
/// ```
pub fn finish() -> Result {
    let deferred = std::mem::take(&mut session().deferred);
    deferred.into_iter().try_for_each(|(_, write, place)| write(place))
}

/// Has `write` called once when the program ends.
pub(super) fn defer(kind: &'static str, write: Writer, place: Place) {
    let deferred = &mut session().deferred;
    if deferred.iter().all(|(other, ..)| *other != kind) {
        deferred.push((kind, write, place));
    }
}

/// Runs `work` with the user's settings, under a progress bar.
pub(super) fn with_progress<T>(work: impl FnOnce(&Settings) -> Result<T>) -> Result<T> {
    let (settings, quiet) = {
        let options = &session().options;
        (Settings { progress: Progress::whole(), ..options.settings.clone() }, options.quiet)
    };
    let _bar = (!quiet).then(|| bar::Bar::start(&settings.progress));
    work(&settings)
}

/// Writes the program's next picture.
pub(super) fn write_picture(
    place: Place,
    sequence: impl FnOnce(&Settings) -> Result<Sequence>,
) -> Result {
    super::at(place, || {
        let (path, format) = {
            let Session { outputs, options, .. } = &mut *session();
            outputs.next(options, place)?
        };
        let report = with_progress(|settings| {
            let settings = settings.checked()?;
            match &path {
                Some(path) => sequence(&settings)?.save(path, format, &settings),
                None => sequence(&settings)?.write(&mut io::stdout(), format, &settings),
            }
        })?;
        report
            .warnings
            .iter()
            .for_each(|warning| tell(format_args!("warning: {place}: {warning}")));
        if let Some(path) = path.filter(|_| !session().options.quiet) {
            let frames = (report.frames > 1).then(|| format!(" ({} frames)", report.frames));
            tell(format_args!("wrote {}{}", path.display(), frames.unwrap_or_default()));
        }
        Ok(())
    })
}
