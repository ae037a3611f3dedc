//! Every program in `examples/`.

use crate::picture::frames;
use crate::sandbox::{Outcome, Sandbox, checkout};
use std::{fs, path::PathBuf, process::Command};

pub fn programs() -> Vec<PathBuf> {
    let folder = |name| fs::read_dir(checkout().join("examples").join(name)).unwrap();
    ["curves", "gallery", "siblings"]
        .into_iter()
        .flat_map(folder)
        .map(|entry| entry.unwrap().path())
        .collect()
}

#[test]
fn each_draws_the_same_evaluated_and_compiled() {
    for path in programs() {
        let (sandbox, flags) = (Sandbox::new(), ["--size", "160", "--frames", "6", "--quiet"]);
        let ran = sandbox
            .frac2rs(&[&["run", path.to_str().unwrap(), "-o", "run.gif"], &flags[..]].concat())
            .ok();
        let mut included = Command::new(env!("CARGO_BIN_EXE_included"));
        included.env("EXAMPLE", path.file_name().unwrap()).current_dir(sandbox.path(""));
        let included = Outcome::of(included.args(flags).args(["-o", "included.gif"])).ok();
        assert_eq!((&ran.stdout, &*ran.stderr), (&included.stdout, ""), "{path:?}");
        assert!(sandbox.read("run.gif") == sandbox.read("included.gif"), "{path:?}");
        assert!(frames(&sandbox.read("run.gif")).pop().unwrap().ink().count() > 300, "{path:?}");
    }
}

/// Runs clippy, with warnings denied, on the Rust for each of these programs, less the text
/// `without`.
pub fn lint(sandbox: &Sandbox, programs: &[PathBuf], without: &str) {
    let runtime = checkout().join("frac-runtime");
    sandbox
        .frac2rs(&[
            programs[0].to_str().unwrap(),
            "-o",
            "linted",
            "--runtime",
            runtime.to_str().unwrap(),
        ])
        .ok();
    for (index, path) in programs.iter().enumerate() {
        let rust = sandbox.frac2rs(&["emit", path.to_str().unwrap()]).ok().stdout;
        sandbox.write(&format!("linted/src/bin/program{index}.rs"), rust.replace(without, ""));
    }
    sandbox.cargo("linted", &["clippy", "-q", "--", "-D", "warnings"]).ok();
}

#[test]
fn their_rust_is_clean_under_clippy_with_nothing_allowed() {
    let sandbox = Sandbox::new();
    lint(&sandbox, &programs(), "#![allow(clippy::all)]");
    for entry in fs::read_dir(sandbox.path("linted/src/bin")).unwrap() {
        let rust = fs::read_to_string(entry.unwrap().path()).unwrap();
        assert!(!rust.contains("[allow"), "{rust}");
    }
}
