//! The Cargo projects that `frac2rs FILE` writes.

use crate::sandbox::{Sandbox, checkout};
use std::fs;

const HELLO: &str = "main() { print('hello'); }";

#[test]
fn a_project_builds_after_a_move_into_a_workspace() {
    let sandbox = Sandbox::with("2 \"odd\" name.frac", HELLO);
    sandbox.frac2rs(&["2 \"odd\" name.frac"]).ok();
    sandbox.write("host/Cargo.toml", "[workspace]\nmembers = []\n");
    fs::rename(sandbox.path("2 \"odd\" name"), sandbox.path("host/moved")).unwrap();
    let mut run = vec!["run", "-q", "--config", "profile.dev.package.\"*\".opt-level=0"];
    run.extend(["--config", "profile.dev.package.frac-2-odd-name-frac-runtime.opt-level=0"]);
    assert_eq!(sandbox.cargo("host/moved", &run).ok().stdout, "hello\n");
}

#[test]
fn any_file_name_gives_a_manifest_that_cargo_accepts() {
    let runtime = checkout().join("frac-runtime");
    for stem in [
        "build",
        "gif",
        "frac-runtime",
        "std",
        "test",
        "fn",
        "self",
        "Koch",
        "-x",
        "größe",
        "树",
        "a.b",
    ] {
        let file = format!("./{stem}.frac");
        let sandbox = Sandbox::with(&file, HELLO);
        sandbox.frac2rs(&[&file, "-o", "out", "--runtime", runtime.to_str().unwrap()]).ok();
        assert!(!sandbox.path("out/frac-runtime").exists());
        let checked = sandbox.cargo("out", &["check", "-q"]).ok();
        assert!(!checked.stderr.contains("warning"), "{stem}: {}", checked.stderr);
    }
}

#[test]
fn only_its_own_unedited_files_are_written_over() {
    let sandbox = Sandbox::with("a.frac", HELLO);
    sandbox.write("mine/notes.txt", "mine");
    sandbox.frac2rs(&["a.frac", "-o", "mine"]).fails("did not write mine");
    sandbox.frac2rs(&["a.frac", "-o", "a.frac"]).fails("is a file");
    assert!(!sandbox.path("mine/src").exists());

    sandbox.frac2rs(&["a.frac"]).ok();
    sandbox.write("a/.gitignore", "edited");
    sandbox.write("a.frac", "main() { print('second'); }");
    sandbox.frac2rs(&["a.frac"]).ok();
    assert!(
        sandbox.text("a/src/main.rs").contains("second")
            && sandbox.text("a/.gitignore") == "edited"
    );

    sandbox.write("a/src/main.rs", "edited");
    sandbox.write("a.frac", "main() { print('third'); }");
    sandbox.frac2rs(&["a.frac"]).fails("main.rs has been edited");
    assert_eq!(sandbox.text("a/src/main.rs"), "edited");
    sandbox.frac2rs(&["a.frac", "--force"]).ok();
    assert!(sandbox.text("a/src/main.rs").contains("third"));
}

#[test]
fn a_faulty_program_writes_nothing() {
    let sandbox = Sandbox::with("a.frac", "main() { x; }");
    sandbox.frac2rs(&["a.frac"]).fails("not declared");
    assert_eq!(sandbox.listing(), ["a.frac"]);
}

/// The fingerprint is the published 128-bit FNV-1a of "a".
#[test]
fn a_project_in_format_1_is_updated() {
    let sandbox = Sandbox::with("a.frac", HELLO);
    let print = "d228cb696f1a8caf78912b704e4a8964";
    sandbox.write(
        "a/.frac2rs",
        format!("frac2rs project 1\n{print} src/main.rs\n{print} old/gone.rs\n"),
    );
    sandbox.write("a/src/main.rs", "a");
    sandbox.write("a/old/gone.rs", "a");
    sandbox.frac2rs(&["a.frac"]).ok();
    assert!(sandbox.text("a/src/main.rs").contains("hello") && !sandbox.path("a/old").exists());
}

#[test]
fn a_workspace_around_a_project_goes_on_working() {
    let sandbox =
        Sandbox::with("Cargo.toml", "[workspace]\nresolver = \"3\"\nmembers = [\"crates/*\"]\n");
    sandbox.write("a.frac", HELLO);
    sandbox.write("b.frac", HELLO);
    let projects = [("a.frac", "crates/a"), ("b.frac", "crates/b"), ("a.frac", "art/a")];
    for (source, folder) in projects {
        sandbox.frac2rs(&[source, "-o", folder]).ok();
    }
    let members = sandbox.cargo("", &["metadata", "--no-deps", "--format-version=1"]).ok();
    assert!(members.stderr.is_empty() && members.stdout.contains("crates/b"), "{}", members.stderr);
    for (_, folder) in projects {
        let before = sandbox.text(&format!("{folder}/frac-runtime/src/error.rs"));
        sandbox.cargo(folder, &["fmt", "--all"]).ok();
        assert_eq!(sandbox.text(&format!("{folder}/frac-runtime/src/error.rs")), before);
    }
}
