//! `run` and `watch`.

use crate::args::PictureFlags;
use crate::cache::Cache;
use crate::files::cannot;
use crate::input::Input;
use crate::report::{Failure, Result, tell};
use crate::saves::next_version;
use frac_runtime::program::{Terminal, exit_status, wrong_call};
use frac_transpile::internal::Source;
use std::process::{Command, ExitCode};
use std::sync::Arc;
use std::{path::Path, thread};

/// What runs the program, and its host.
fn prepare(
    input: &Input,
    source: &Source,
    flags: &PictureFlags,
) -> Result<(impl FnOnce() -> ExitCode + Send + use<>, Arc<Terminal>)> {
    let options = flags.options();
    let host = Arc::new(Terminal::new(&source.stem(), &options));
    let started = input.load(source)?.start(options, host.clone());
    Ok((|| started.map_or_else(|message| wrong_call(&message), |run| exit_status(run())), host))
}

pub fn run(input: &Input, flags: &PictureFlags) -> Result<ExitCode> {
    let (run, _) = prepare(input, &input.read()?, flags)?;
    Ok(run())
}

/// Where it can, the program takes this process's place, so that signals and limits are its own.
pub fn run_compiled(input: &Input, flags: &PictureFlags) -> Result<ExitCode> {
    let main = input.translate(&input.read()?)?;
    let mut command = Command::new(Cache::open()?.program(&main, flags.quiet)?);
    command.args(&flags.args);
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
pub fn watch(input: &Input, flags: &PictureFlags) -> Result {
    let mut source = input.read()?;
    if !flags.quiet {
        tell(&format!("watching {}; Ctrl-C ends this", source.name));
    }
    loop {
        let started = prepare(input, &source, flags).and_then(|(run, host)| {
            let thread = thread::Builder::new().spawn(run);
            Ok((thread.map_err(|cause| format!("cannot start a thread: {cause}"))?, host))
        });
        let running = started.inspect_err(Failure::report).ok();
        source = next_version(input, &source);
        if let Some((thread, host)) = running {
            host.stop();
            let _ = thread.join();
        }
        if !flags.quiet {
            tell(&format!("\n{} changed", source.name));
        }
    }
}
