//! `frac_transpile::build`, in a process of its own as cargo would run it.

use crate::sandbox::{Outcome, Sandbox};
use std::process::Command;

pub fn build(sandbox: &Sandbox, paths: &[&str]) -> Outcome {
    let mut script = Command::new(env!("CARGO_BIN_EXE_build_script"));
    Outcome::of(script.args(paths).current_dir(sandbox.path("")).env("OUT_DIR", sandbox.path("")))
}

#[test]
fn two_sources_never_share_an_output() {
    let sandbox = Sandbox::with("trees/g.frac", "func oak() { return 1; }");
    sandbox.write("weeds/g.frac", "func nettle() { return 2; }");
    build(&sandbox, &["trees/g.frac", "weeds/g.frac"]).fails("trees/g.frac and weeds/g.frac");
    assert!(sandbox.text("g.rs").contains("oak"));
    build(&sandbox, &["weeds/g.frac", "./weeds/g.frac"]).ok();
    assert!(sandbox.text("g.rs").contains("nettle"));
}
