//! The cache that `run` builds in.

use crate::sandbox::{Outcome, Sandbox, lasting, run};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use std::{fs, process::Command, thread};

fn children(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect()
}

/// A sandbox with a cache of its own, which has the runtime built already.
fn warm(source: &str) -> Sandbox {
    run("warm.frac", "main() {}").ok();
    let sandbox = Sandbox::with("a.frac", source);
    for runtime in children(&lasting("cache").join("frac2rs-runtimes")) {
        let copy =
            sandbox.path("cache/frac2rs-runtimes").join(runtime.file_name().unwrap()).join("lib");
        fs::create_dir_all(&copy).unwrap();
        for file in fs::read_dir(runtime.join("lib")).into_iter().flatten().map(Result::unwrap) {
            fs::copy(file.path(), copy.join(file.file_name())).unwrap();
        }
    }
    sandbox
}

fn own(sandbox: &Sandbox, args: &[&str]) -> Command {
    let mut command = sandbox.command(args);
    command.env("FRAC2RS_CACHE", sandbox.path("cache"));
    command
}

#[test]
fn with_no_edit_no_tool_is_called() {
    let sandbox = warm("main() { print(1); }");
    Outcome::of(&mut own(&sandbox, &["run", "a.frac"])).ok();
    fs::remove_dir_all(sandbox.path("cache/frac2rs-runtimes")).unwrap();
    assert_eq!(Outcome::of(own(&sandbox, &["run", "a.frac"]).env("PATH", "")).ok().stdout, "1\n");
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

#[test]
fn it_is_bounded_and_can_be_cleared() {
    let sandbox = warm("main() { print(1); }");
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
    Outcome::of(&mut own(&sandbox, &["run", "a.frac"])).ok();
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

#[cfg(unix)]
#[test]
fn a_configured_linker_is_used() {
    let sandbox = warm("main() { print(1); }");
    let linker = script(&sandbox, "my tools/wrapper", "touch \"$0.used\"; exec cc \"$@\"");
    sandbox.write(".cargo/config.toml", format!("[target.'cfg(unix)']\nlinker = {linker:?}\n"));
    assert_eq!(Outcome::of(&mut own(&sandbox, &["run", "a.frac"])).ok().stdout, "1\n");
    assert!(sandbox.path("my tools/wrapper.used").exists());
}

/// A stand-in for cargo fails at one step, which also shows that a damaged runtime is built again.
#[cfg(unix)]
#[test]
fn a_damaged_runtime_is_built_again_and_only_a_fetch_blames_the_network() {
    for (step, blames_network) in [("fetch", true), ("build", false)] {
        let sandbox = warm("main() { print(1); }");
        for runtime in children(&sandbox.path("cache/frac2rs-runtimes")) {
            let libraries = children(&runtime.join("lib")).into_iter();
            libraries
                .filter(|path| path.extension().is_some())
                .for_each(|path| fs::write(path, "cut").unwrap());
        }
        script(
            &sandbox,
            "bin/cargo",
            &format!("[ \"$1\" != {step} ] || {{ echo no luck >&2; exit 1; }}"),
        );
        let path = format!("{}:{}", sandbox.path("bin").display(), std::env::var("PATH").unwrap());
        let outcome = Outcome::of(own(&sandbox, &["run", "a.frac"]).env("PATH", path));
        let outcome = outcome.fails("no luck").says("building the runtime");
        assert_eq!(outcome.stderr.contains("network"), blames_network, "{}", outcome.stderr);
    }
}
