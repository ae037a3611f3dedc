//! How a program starts and ends.

use crate::Result;
use crate::api::slider::Slider;
use crate::derive::chance::{PathId, RandomStream};
use crate::program::flags;
use crate::program::flags::Options;
use crate::program::preview::{Wanted, end_with_parent};
use crate::program::run::{Run, current, tell};
use crate::support::threads;
use crate::support::threads::lock;
use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::Mutex;

/// A program's `main`: reads the flags, runs `body`, and reports a failure.
pub fn run(name: &str, body: fn() -> Result) -> ExitCode {
    run_with_sliders(name, &[], body)
}

pub fn run_with_sliders(name: &str, sliders: &[&Slider], body: fn() -> Result) -> ExitCode {
    let options = Options::parse(std::env::args_os().skip(1).collect());
    let options = match options.and_then(|options| options.set_sliders(sliders).map(|()| options)) {
        Ok(options) if options.help => {
            let _ = io::stdout().write_all(flags::help(name, sliders).as_bytes());
            return ExitCode::SUCCESS;
        }
        Ok(options) => options,
        Err(message) => {
            tell(format_args!("error: {message}\n\nFor more information, try '--help'."));
            return ExitCode::from(2);
        }
    };
    let seed = options.seed.unwrap_or(0);
    let mut run = Run::new(name, options);
    run.preview = Wanted::from_environment();
    run.make_current();
    end_with_parent();
    let outcome = Mutex::new(Ok(()));
    let work = || {
        let _stream = RandomStream::enter(PathId::root(seed));
        *lock(&outcome) = body().and_then(|()| finish());
    };
    // A thread of our own has a stack that is known to hold the deepest recursion allowed. If the
    // system refuses one, the program runs on this thread.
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

/// Writes the pictures that compiled functions have been adding to, such as the animation of FRAC's
/// `frame`. A FRAC `main` does this as it ends; call it if `main` is your own.
///
/// ```
/// // If no such picture has been begun, it does nothing.
/// frac_runtime::finish()?;
/// # Ok::<(), frac_runtime::Error>(())
/// ```
pub fn finish() -> Result {
    current().finish()
}
