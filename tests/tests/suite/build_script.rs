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

#[test]
fn a_host_may_forbid_dead_code_and_rename_the_runtime() {
    let sandbox = Sandbox::with(
        "g.frac",
        "int k = 2; func unused() { return pow(k, 2); } func half(int n) { return n / 2; }",
    );
    build(&sandbox, &["g.frac"]).ok();
    let runtime = crate::sandbox::checkout().join("frac-runtime");
    let package = "[package]\nname = \"host\"\nedition = \"2024\"\n[workspace]\n[dependencies]";
    sandbox.write(
        "Cargo.toml",
        format!("{package}\nplants = {{ package = \"frac-runtime\", path = {runtime:?} }}\n"),
    );
    sandbox.write(
        "src/main.rs",
        "#![forbid(unused)]\nextern crate plants as frac_runtime;\ninclude!(\"../g.rs\");\nfn main() {}",
    );
    sandbox.cargo("", &["check", "-q"]).ok();
}
