//! The host of a program that runs as a command: files, standard output and standard error.

#![allow(clippy::disallowed_methods, reason = "this is where a program's input and output are")]

mod bar;
mod ffmpeg;
mod output;

use super::flags::Options;
use super::host::{Film, Host, Picture};
use crate::Result;
use crate::encode::file;
use crate::encode::format::Format;
use crate::support::threads::lock;
use bar::Bar;
use ffmpeg::Ffmpeg;
use output::Outputs;
pub(super) use output::tell;
use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// The default is for a Rust program that calls FRAC functions, and has no FRAC `main`.
#[derive(Default)]
pub struct Terminal {
    is_quiet: bool,
    /// A picture that goes to standard output must be alone there.
    prints_to_stderr: bool,
    outputs: Mutex<Outputs>,
    bar: Mutex<Option<Bar>>,
    is_stopped: AtomicBool,
}

impl Terminal {
    /// For the program `name`, which its pictures are named after.
    pub fn new(name: &str, options: &Options) -> Self {
        Self {
            is_quiet: options.quiet,
            prints_to_stderr: options.to_stdout(),
            outputs: Mutex::new(Outputs::of_program(name, options)),
            ..Self::default()
        }
    }

    /// Ends the run soon, and in silence.
    pub fn stop(&self) {
        self.is_stopped.store(true, Relaxed);
    }
}

impl Host for Terminal {
    fn print(&self, text: &str) -> io::Result<()> {
        let out: &mut dyn Write =
            if self.prints_to_stderr { &mut io::stderr() } else { &mut io::stdout() };
        out.write_all(format!("{text}\n").as_bytes())
    }

    fn warn(&self, warning: &str) {
        tell(format_args!("warning: {warning}"));
    }

    /// `None` is standard output.
    fn path_for_picture(&self, format: Format, place: &str) -> Result<Option<PathBuf>> {
        let path = lock(&self.outputs).next(format, place)?;
        path.as_deref().map_or(Ok(()), file::check_destination)?;
        Ok(path)
    }

    fn picture(&self, Picture { bytes, frames, path, .. }: Picture) -> Result {
        output::deliver(&mut &bytes[..], bytes.len() as u64, frames, path, self.is_quiet)
    }

    fn film(&self, format: Format, size: (u32, u32), frame_time: u32) -> Result<Box<dyn Film>> {
        Ok(Box::new(Ffmpeg::start(format, size, frame_time, self.is_quiet)?))
    }

    fn progress(&self, done: f64) {
        let mut bar = lock(&self.bar);
        if done < 1.0 && !self.is_quiet {
            bar.get_or_insert_with(Bar::start).set(done);
        } else {
            *bar = None;
        }
    }

    fn should_stop(&self) -> bool {
        self.is_stopped.load(Relaxed)
    }
}
