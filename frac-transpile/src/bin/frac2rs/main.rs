//! The `frac2rs` command.

#![forbid(unsafe_code)]

mod args;
mod cache;
mod files;
mod fmt;
mod folder;
mod input;
mod preview;
mod project;
mod report;
mod run;
mod saves;

use args::Call;
use frac_transpile::internal::{STACK, import, serve};
use input::Input;
use report::{Failure, Result, print, tell};
use std::io;
use std::process::ExitCode;

/// Works on every file, and fails if the work failed for any.
fn for_each(inputs: &[Input], work: impl Fn(&Input) -> Result) -> Result {
    let failures = inputs.iter().filter_map(|input| work(input).err()).inspect(Failure::report);
    if failures.count() > 0 { Err(Failure::Silent) } else { Ok(()) }
}

fn carry_out(call: Call) -> Result<ExitCode> {
    match call {
        Call::Project(input, options) => project::write(&input, &options)?,
        Call::Run(input, flags) => return run::run(&input, &flags),
        Call::RunCompiled(input, flags) => return run::run_compiled(&input, &flags),
        Call::Watch(input, flags) => run::watch(&input, &flags)?,
        Call::Preview(input, options) => preview::serve(input, &options)?,
        Call::Check(inputs) => for_each(&inputs, Input::check)?,
        Call::Format { inputs, only_checks } => {
            for_each(&inputs, |input| fmt::format_file(input, only_checks))?;
        }
        Call::Emit(input) => print(input.translate(&input.read()?)?)?,
        Call::Import(input, request) => {
            let mut remarks = import::Remarks::default();
            let source = input.read()?;
            let has_choices =
                request.depth.is_some() || request.angle.is_some() || request.draw.is_some();
            if has_choices && request.entry.is_none() && import::is_library(&source) {
                args::wrong_call("this is a Fractint library, so choose from it with `--entry`");
            }
            let program = import::import(&source, &request, &mut remarks);
            remarks.warnings.iter().for_each(|warning| tell(&format!("warning: {warning}")));
            remarks.notes.iter().for_each(|note| tell(&format!("note: {note}")));
            if remarks.notes.iter().any(|note| note.ends_with("taken to draw a line.")) {
                tell("note: `--draw` chooses other symbols to draw.");
            }
            print(program?)?;
        }
        Call::LanguageServer => serve(io::stdin().lock(), io::stdout().lock())?,
        Call::Clean => cache::Cache::open()?.clear()?,
        Call::Completions(script) => print(script)?,
        Call::Help(help, input) => print(help + &input.help_on_sliders())?,
    }
    Ok(ExitCode::SUCCESS)
}

fn main() -> ExitCode {
    let work = || {
        carry_out(args::parse()).unwrap_or_else(|failure| {
            failure.report();
            ExitCode::FAILURE
        })
    };
    match std::thread::Builder::new().stack_size(STACK).spawn(work) {
        Ok(thread) => thread.join().unwrap_or(ExitCode::FAILURE),
        Err(_) => work(),
    }
}
