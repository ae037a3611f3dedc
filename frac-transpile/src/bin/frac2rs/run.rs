//! `run` and `watch`.

use crate::files::cannot;
use crate::{Failure, Result, args::PictureFlags, cache::Cache, input::Input, tell};
use frac_transpile::internal::Source;
use std::process::{Child, Command, ExitCode, Stdio};
use std::{path::Path, thread::sleep, time::Duration};

/// How often `watch` reads the file. Reading it, and not its date, survives any way of saving.
const POLL: Duration = Duration::from_millis(15);

fn prepare(input: &Input, source: &Source, flags: &PictureFlags) -> Result<Command> {
    let code = input.compile(source, &source.name)?;
    let mut command = Command::new(Cache::open()?.program(&code, flags.quiet)?);
    command.args(&flags.args);
    Ok(command)
}

/// Where it can, the program takes this process's place, so that signals and limits are its own.
pub fn run(input: &Input, flags: &PictureFlags) -> Result<ExitCode> {
    let mut command = prepare(input, &input.read()?, flags)?;
    #[cfg(unix)]
    let status: std::io::Result<std::process::ExitStatus> =
        Err(std::os::unix::process::CommandExt::exec(&mut command));
    #[cfg(not(unix))]
    let status = command.status();
    let status = status.map_err(cannot("run", Path::new(command.get_program())))?;
    Ok(status
        .code()
        .and_then(|code| u8::try_from(code).ok())
        .map_or(ExitCode::FAILURE, ExitCode::from))
}

/// A run that is overtaken by a save is stopped.
pub struct Running(pub Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

pub fn watch(input: &Input, flags: &PictureFlags) -> Result {
    let mut source = input.read()?;
    if !flags.quiet {
        tell(&format!("watching {}; Ctrl-C ends this", source.name));
    }
    loop {
        let started = prepare(input, &source, flags).and_then(|mut command| {
            command.env("FRAC_WATCH", "").stdin(Stdio::piped());
            command.spawn().map_err(cannot("run", Path::new(command.get_program())))
        });
        let mut running = started.map(Running).inspect_err(Failure::report).ok();
        source = next_version(input, &source, || {
            running.take_if(|running| !matches!(running.0.try_wait(), Ok(None)));
        });
        if !flags.quiet {
            tell(&format!("\n{} changed", source.name));
        }
    }
}

/// Waits for new text that holds still: in the middle of a save a file may be missing or cut short.
pub fn next_version(input: &Input, old: &Source, mut meanwhile: impl FnMut()) -> Source {
    let mut seen: Option<Source> = None;
    loop {
        sleep(POLL);
        meanwhile();
        match input.read().ok().filter(|source| source.text() != old.text()) {
            Some(source) if seen.as_ref().is_some_and(|seen| seen.text() == source.text()) => {
                return source;
            }
            source => seen = source,
        }
    }
}
