//! The Cargo project in the cache. Each program takes its turn as its `main.rs`, so that all share one
//! build of the runtime.

use super::tool::{self, call};
use super::{lock_file, touch};
use crate::files::{self, Scratch, cannot};
use crate::report::{Result, tell};
use frac_transpile::internal::project;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The versions of the runtime's dependencies that it is tested with.
pub const LOCK_FILE: &str = include_str!("runtime.lock");

/// Cargo tells that a file has changed by its date, which some file systems keep only roughly. It also
/// follows the variables that a program reads, so each reads its own name from this one.
const IDENTITY: &str = "FRAC2RS_PROGRAM";

/// Builds `main` in the project at `home`, and puts the executable at `output`.
pub fn build(home: &Path, main: &str, output: &Path, quiet: bool) -> Result {
    files::make_folder(home)?;
    touch(home);
    let lock = lock_file(&home.join("lock")).map_err(cannot("write in", home))?;
    let _ = lock.lock();
    if output.exists() {
        return Ok(());
    }

    // Cargo may be set to build for another machine, and frac2rs itself may have been built on one.
    let about = call(Command::new("cargo").arg("-vV"), "start cargo")?.stdout;
    let about = String::from_utf8_lossy(&about);
    let host = about.lines().find_map(|line| line.strip_prefix("host: ")).unwrap_or("host-tuple");

    // It runs in the user's folder, so that their settings, such as a linker, apply.
    let cargo = |command: &str| {
        let mut cargo = Command::new("cargo");
        cargo.args([command, "--quiet", "--manifest-path"]);
        cargo.arg(home.join("Cargo.toml")).env(IDENTITY, output);
        cargo.env("CARGO_TARGET_DIR", home.join("target"));
        cargo.env("CARGO_BUILD_BUILD_DIR", home.join("target")).args(["--target", host]);
        cargo
    };
    // The file `ready` says that a build has succeeded, and so that all else is whole.
    let ready = home.join("ready");
    if fs::remove_file(&ready).is_err() {
        if !quiet {
            tell("building the runtime; only the first run takes this long");
        }
        let _ = fs::remove_dir_all(home.join("target"));
        let runtime = project::Runtime::Copy(frac_runtime::source::FILES);
        for (path, text) in project::files_of("program", "", runtime, true) {
            files::write(&home.join(path), &text)?;
        }
        files::write(&home.join("Cargo.lock"), LOCK_FILE)?;
        fetch(home, &cargo)?;
    }
    files::write(
        &home.join("src/main.rs"),
        &format!("{main}\nconst _: &str = env!({IDENTITY:?});\n"),
    )?;
    let flags = ["--release", "--offline", "--message-format=json-render-diagnostics"];
    let said = call(cargo("build").args(flags), "build the program")?.stdout;
    let built = executable(&said).ok_or("cargo has built no program".to_owned())?;
    files::write(&ready, "")?;

    let scratch = Scratch::inside(output.parent().unwrap_or(home))?;
    let copy = scratch.0.join("program");
    fs::copy(&built, &copy).map_err(cannot("copy", &built))?;
    files::rename(&copy, output)
}

/// The program that cargo's messages name.
fn executable(messages: &[u8]) -> Option<PathBuf> {
    String::from_utf8_lossy(messages).lines().find_map(|line| {
        let message: serde_json::Value = serde_json::from_str(line).ok()?;
        message["executable"].as_str().map(PathBuf::from)
    })
}

/// Gets the runtime's dependencies: the tested versions if it can, and else any that cargo has
/// already.
fn fetch(home: &Path, cargo: &dyn Fn(&str) -> Command) -> Result {
    let is_at_hand = || {
        tool::attempt(cargo("fetch").arg("--offline")).is_ok_and(|outcome| outcome.status.success())
    };
    if is_at_hand() {
        return Ok(());
    }
    let doing = "fetch the runtime's dependencies, which needs the network the first time";
    call(&mut cargo("fetch"), doing).map(drop).or_else(|failure| {
        let _ = fs::remove_file(home.join("Cargo.lock"));
        if is_at_hand() { Ok(()) } else { Err(failure) }
    })
}
