//! Calls cargo, and says in plain words why it failed.

use crate::report::{Failure, Result};
use std::io;
use std::path::Path;
use std::process::{Command, Output, Stdio};

const INSTALL_RUST: &str =
    "`--compile` needs Rust: install it from https://rustup.rs, then open a new terminal";

/// Causes that lie in the machine, each with the signs of it in a tool's messages.
const CAUSES: [(&str, &[&str]); 4] = [
    ("the disk that holds the cache is full", &["No space left"]),
    ("a file passed the size limit", &["File too large", "SIGXFSZ"]),
    (
        "there is not enough memory",
        &["out of memory", "memory allocation", "annot allocate memory", "failed to map segment"],
    ),
    ("there is no linker; install a C compiler, such as gcc or clang", &["linker `cc` not found"]),
];

/// What a tool that succeeded wrote. If it failed, the error has the end of what it said.
pub fn call(command: &mut Command, doing: &str) -> Result<Output> {
    let output = attempt(command)?;
    if output.status.success() { Ok(output) } else { Err(failure(command, &output, doing)) }
}

/// Fails only if the tool cannot be started.
pub fn attempt(command: &mut Command) -> Result<Output> {
    command.stdin(Stdio::null()).output().map_err(|cause| match cause.kind() {
        io::ErrorKind::NotFound => {
            format!("`{}` was not found\n{INSTALL_RUST}", name(command)).into()
        }
        _ => format!("cannot run `{}`: {cause}", name(command)).into(),
    })
}

fn name(command: &Command) -> String {
    Path::new(command.get_program()).file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// The cause of a failure, if it is one that building again would not cure.
fn known_cause(output: &Output) -> Option<&'static str> {
    let said = String::from_utf8_lossy(&output.stderr);
    let (cause, _) =
        CAUSES.iter().find(|(_, signs)| signs.iter().any(|sign| said.contains(sign)))?;
    Some(cause)
}

fn failure(command: &Command, output: &Output, doing: &str) -> Failure {
    let reason = known_cause(output).map(str::to_owned).unwrap_or_else(|| {
        let said = String::from_utf8_lossy(&output.stderr);
        let lines =
            Vec::from_iter(said.lines().map(|line| String::from_iter(line.chars().take(200))));
        let last = lines[lines.len().saturating_sub(20)..].join("\n");
        format!("`{}` ended with {}\n{last}", name(command), output.status)
    });
    format!("cannot {doing}: {}", reason.trim_end()).into()
}
