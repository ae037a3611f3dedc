//! How a program that runs as a command starts and ends.

#![allow(clippy::disallowed_methods, reason = "this reads the flags, and prints the help")]

use super::flags::{self, Options};
use super::run::{Run, current};
use super::terminal::{Terminal, tell};
use crate::api::slider::Slider;
use crate::{ErrorKind, Result};
use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::Arc;

/// A program's `main`: reads the flags, runs `body`, and reports a failure.
pub fn run(name: &str, sliders: &[&Slider], body: fn() -> Result) -> ExitCode {
    let options = Options::parse(std::env::args_os().skip(1).collect());
    let options = match options.and_then(|options| options.set_sliders(sliders).map(|()| options)) {
        Ok(options) if options.help => {
            let _ = io::stdout().write_all(flags::help(name, sliders).as_bytes());
            return ExitCode::SUCCESS;
        }
        Ok(options) => options,
        Err(message) => return wrong_call(&message),
    };
    let run = Run::new(Arc::new(Terminal::new(name, &options)), options);
    // Compiled rules find the run from any thread.
    run.make_process_wide();
    exit_status(run.execute(Arc::new(|| Ok(())), &body))
}

/// Reports flags that cannot be followed.
pub fn wrong_call(message: &str) -> ExitCode {
    tell(format_args!("error: {message}\n\nFor more information, try '--help'."));
    ExitCode::from(2)
}

/// Reports how a run has ended, if it has failed.
pub fn exit_status(outcome: Result) -> ExitCode {
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    if !error.is_closed_pipe() && error.kind() != ErrorKind::Stopped {
        tell(format_args!("error: {}", flags::with_advice(&error)));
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
