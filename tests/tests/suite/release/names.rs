//! The commands, flags and crate features that the released manuals show.

use crate::sandbox::{Outcome, Sandbox, checkout};
use std::process::Command;

const PICTURE_FLAGS: &str = "--output --only --size --depth --seed --set --shading --turn --view \
    --delay --background --perspective --still --print --wall --triangles --frames --close-up --format --plotter --paper --threads --work --quiet --lang";

#[test]
fn every_command_takes_the_flags_that_it_took() {
    for (command, flags) in [
        ("", "--output --runtime --force --lang --version"),
        ("run", PICTURE_FLAGS),
        ("watch", PICTURE_FLAGS),
        ("preview", "--port --no-open --lang"),
        ("check", "--lib --lang"),
        ("emit", "--lib --lang"),
        ("fmt", "--check"),
        ("import", "--entry --depth --angle --draw"),
        ("lsp", ""),
        ("clean", ""),
        ("completions", ""),
    ] {
        let args = Vec::from_iter(command.split_whitespace().chain(["--help"]));
        let help = Sandbox::new().frac2rs(&args).ok().stdout;
        assert!(help.contains(&format!("Usage: frac2rs {command}")), "{help}");
        for flag in flags.split_whitespace() {
            assert!(help.split_whitespace().any(|word| word == flag), "{command} {flag}");
        }
    }
}

#[test]
fn every_crate_has_the_features_that_it_had() {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["metadata", "--no-deps", "--format-version=1"]).current_dir(checkout());
    let metadata: serde_json::Value =
        serde_json::from_str(&Outcome::of(&mut cargo).ok().stdout).unwrap();
    let packages = metadata["packages"].as_array().unwrap();
    for (name, features) in
        [("frac-macro", "lsystem jeomc ipsofracto"), ("frac-transpile", "eval pretty")]
    {
        let package = packages.iter().find(|package| package["name"] == name).unwrap();
        for feature in features.split(' ') {
            assert!(package["features"][feature].is_array(), "{name}/{feature}");
        }
    }
}
