//! The cache that `run --compile` builds in.

use crate::sandbox::{Outcome, Sandbox, run};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use std::{fs, process::Command, thread};

fn children(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

/// A command with a cache of its own.
fn own(sandbox: &Sandbox, args: &[&str]) -> Command {
    let mut command = sandbox.command(args);
    command.env("FRAC2RS_CACHE", sandbox.path("cache"));
    command
}

#[test]
fn with_no_edit_no_tool_is_called() {
    let sandbox = Sandbox::with("a.frac", "main() { print('unchanged'); }");
    let compile = || sandbox.command(&["run", "a.frac", "--compile"]);
    Outcome::of(&mut compile()).ok();
    assert_eq!(Outcome::of(compile().env("PATH", "")).ok().stdout, "unchanged\n");
}

#[test]
fn only_compiling_needs_rust_or_a_cache() {
    for path in crate::examples::programs()
        .iter()
        .filter(|path| path.iter().any(|it| it == "siblings" || it == "koch.frac"))
    {
        let sandbox = Sandbox::new();
        let mut command =
            own(&sandbox, &["run", path.to_str().unwrap(), "--size", "64", "-o", "a.png"]);
        Outcome::of(command.env("PATH", "")).ok();
        assert_eq!(sandbox.listing(), ["a.png"]);
    }
    let sandbox = Sandbox::with("a.frac", "main() {}");
    Outcome::of(own(&sandbox, &["run", "a.frac", "--compile"]).env("PATH", "")).fails("rustup.rs");
}

#[test]
fn programs_of_one_name_run_side_by_side() {
    let nonce = SystemTime::now().duration_since(SystemTime::UNIX_EPOCH).unwrap().as_nanos();
    thread::scope(|scope| {
        for n in [1, 2, 1, 2] {
            scope.spawn(move || {
                let outcome = run("same.frac", &format!("main() {{ print('{n} {nonce}'); }}"));
                assert_eq!(outcome.ok().stdout, format!("{n} {nonce}\n"));
            });
        }
    });
}

#[cfg(unix)]
#[test]
fn it_is_bounded_and_can_be_cleared() {
    let sandbox = Sandbox::with("a.frac", "main() {}");
    let long_ago = SystemTime::now() - Duration::from_secs(90_000);
    let age =
        |name: &str| fs::File::open(sandbox.path(name)).unwrap().set_modified(long_ago).unwrap();
    for n in 0..150 {
        sandbox.write(&format!("cache/frac2rs-programs/{n}"), "an old program");
        age(&format!("cache/frac2rs-programs/{n}"));
    }
    sandbox.write("cache/frac2rs-programs/.partial-1-0/main.rs", "an interrupted build");
    age("cache/frac2rs-programs/.partial-1-0");
    sandbox.write("cache/notes.txt", "not ours");
    let program = script(&sandbox, "built", "echo ran");
    let cargo = format!(r#"echo '{{"executable": {program:?}}}'"#);
    assert_eq!(compile_with(&sandbox, &cargo).ok().stdout, "ran\n");
    let kept = children(&sandbox.path("cache/frac2rs-programs"));
    assert!(kept.len() <= 100 && kept.iter().all(|path| path.is_file()));
    Outcome::of(&mut own(&sandbox, &["clean"])).ok();
    assert!(children(&sandbox.path("cache")).iter().all(|path| path.is_file()));
    assert_eq!(sandbox.text("cache/notes.txt"), "not ours");
}

#[test]
fn its_lock_file_has_the_versions_that_are_tested() {
    let read = |path: &str| fs::read_to_string(crate::sandbox::checkout().join(path)).unwrap();
    let (ours, workspace) =
        (read("frac-transpile/src/bin/frac2rs/cache/runtime.lock"), read("Cargo.lock"));
    let checksums = Vec::from_iter(ours.lines().filter(|line| line.starts_with("checksum")));
    assert!(checksums.len() > 5);
    assert!(checksums.iter().all(|line| workspace.contains(line)), "run tools/runtime-lock.sh");
}

#[cfg(target_os = "linux")]
#[test]
fn a_relative_xdg_folder_is_ignored() {
    let sandbox = Sandbox::new();
    let mut clean = sandbox.command(&["clean"]);
    clean
        .env_remove("FRAC2RS_CACHE")
        .env("XDG_CACHE_HOME", "here")
        .env("HOME", sandbox.path("home"));
    Outcome::of(&mut clean).ok().says("home/.cache/frac2rs");
    assert_eq!(sandbox.listing(), ["home"]);
}

#[cfg(unix)]
fn script(sandbox: &Sandbox, name: &str, body: &str) -> PathBuf {
    use std::os::unix::fs::PermissionsExt;
    sandbox.write(name, format!("#!/bin/sh\n{body}\n"));
    fs::set_permissions(sandbox.path(name), fs::Permissions::from_mode(0o755)).unwrap();
    sandbox.path(name)
}

/// Compiles `a.frac` in a cache of its own, with a script that stands in for cargo.
#[cfg(unix)]
fn compile_with(sandbox: &Sandbox, cargo: &str) -> Outcome {
    script(sandbox, "bin/cargo", cargo);
    let path = format!("{}:{}", sandbox.path("bin").display(), std::env::var("PATH").unwrap());
    Outcome::of(own(sandbox, &["run", "a.frac", "--compile"]).env("PATH", path))
}

#[cfg(unix)]
#[test]
fn a_failed_build_is_begun_afresh_and_only_a_fetch_blames_the_network() {
    let sandbox = Sandbox::with("a.frac", "main() {}");
    for (step, blames_network) in [("build", false), ("fetch", true), ("build", false)] {
        let cargo = format!("[ \"$1\" != {step} ] || {{ echo no luck >&2; exit 1; }}");
        let outcome = compile_with(&sandbox, &cargo).fails("no luck").says("building the runtime");
        assert_eq!(outcome.stderr.contains("network"), blames_network, "{}", outcome.stderr);
    }
}
