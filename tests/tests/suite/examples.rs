//! Every program in `examples/`.

use crate::picture::{Picture, blurred, frames};
use crate::sandbox::{Outcome, Sandbox, checkout};
use std::{fs, path::Path, path::PathBuf, process::Command};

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
        looks_as_it_should(&path, &frames(&sandbox.read("run.gif")).pop().unwrap());
    }
}

/// Holds an example's last frame against the one in `tests/pictures`. With `PICTURES=overwrite`, it
/// writes that anew.
fn looks_as_it_should(program: &Path, drawn: &Picture) {
    let path =
        checkout().join("tests/pictures").join(program.file_name().unwrap()).with_extension("png");
    if std::env::var_os("PICTURES").is_some_and(|wanted| wanted == "overwrite") {
        let file = fs::File::create(&path).unwrap();
        let mut encoder = png::Encoder::new(file, drawn.width as u32, drawn.height() as u32);
        encoder.set_color(png::ColorType::Rgb);
        encoder.write_header().unwrap().write_image_data(drawn.pixels.as_flattened()).unwrap();
    }
    let right = blurred(&frames(&fs::read(&path).unwrap())[0]);
    let blank = Picture { pixels: vec![right.pixels[0]; right.pixels.len()], ..right.clone() };
    let error = blurred(drawn).difference(&right) / blank.difference(&right);
    assert!(error < 0.05, "{program:?} differs from {path:?} by {error:.2} of its ink");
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
