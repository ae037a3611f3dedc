//! Finds the linker that cargo is configured to use here, since frac2rs calls rustc without cargo.

use super::tool;
use crate::files::{self, Scratch};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// Cargo's settings can depend on `cfg` expressions, so cargo itself is asked: it shows how it
/// would call rustc for an empty crate in `parent`. That is done only if some setting mentions a
/// linker.
pub fn configured(parent: &Path) -> Option<String> {
    if !is_mentioned() {
        return None;
    }
    let scratch = Scratch::inside(parent).ok()?;
    let manifest = scratch.0.join("Cargo.toml");
    files::write(&manifest, "[package]\nname = \"probe\"\nedition = \"2021\"\n[workspace]\n")
        .ok()?;
    files::write(&scratch.0.join("src/lib.rs"), "").ok()?;
    let mut cargo = Command::new("cargo");
    cargo.args(["check", "--verbose", "--offline", "--color=never", "--target", crate::HOST]);
    cargo.arg("--manifest-path").arg(manifest).arg("--target-dir").arg(scratch.0.join("target"));
    linker_in(&String::from_utf8_lossy(&tool::attempt(&mut cargo).ok()?.stderr))
}

fn is_mentioned() -> bool {
    let in_variable = env::vars_os().any(|(name, value)| {
        let name = name.to_string_lossy();
        name.starts_with("CARGO_TARGET_") && name.ends_with("_LINKER")
            || name.ends_with("RUSTFLAGS") && value.to_string_lossy().contains("linker=")
    });
    let here = env::current_dir().unwrap_or_default();
    let home = env::var_os("CARGO_HOME")
        .map(PathBuf::from)
        .or_else(|| Some(env::home_dir()?.join(".cargo")));
    let folders = here.ancestors().map(|folder| folder.join(".cargo")).chain(home);
    let mut configs =
        folders.flat_map(|folder| ["config.toml", "config"].map(|name| folder.join(name)));
    in_variable
        || configs.any(|path| fs::read_to_string(path).is_ok_and(|text| text.contains("linker")))
}

/// The last `-C linker=…` in a command as cargo prints it, quoted for a shell where it has to be.
fn linker_in(command: &str) -> Option<String> {
    let (before, after) = command.rsplit_once("linker=")?;
    let quote = before.trim_end_matches("-C").chars().last().filter(|c| "'\"".contains(*c));
    let end =
        after.find(|c: char| quote.map_or(c.is_whitespace() || c == '`', |quote| c == quote))?;
    Some(after[..end].to_owned())
}

#[test]
fn the_linker_is_read_from_cargos_command() {
    assert_eq!(linker_in("Running `rustc -C linker=cc -C linker=clang`").unwrap(), "clang");
    assert_eq!(linker_in("Running `rustc -C 'linker=/my tools/ld' -L x`").unwrap(), "/my tools/ld");
    assert_eq!(linker_in("Running `rustc -L x`"), None);
}
