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
