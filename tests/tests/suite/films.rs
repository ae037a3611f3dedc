//! Films, with a script in place of ffmpeg. `tests/checks/films.py` has the real one.

#![cfg(unix)]

use crate::sandbox::{Outcome, Sandbox};
use std::os::unix::fs::PermissionsExt;

const SPIN: &str =
    "gram g = { angle: 60, init: 'F&F', rules: { 'F' -> 'F+F' } } main() { spin(g, 2); }";

/// Runs the program where there is an earlier film, and only this ffmpeg.
fn film(ffmpeg: Option<&str>, size: &str) -> (Outcome, Sandbox) {
    let sandbox = Sandbox::with("a.frac", SPIN);
    sandbox.write("-old.mp4", "earlier");
    sandbox.write("temporary/kept", "");
    if let Some(script) = ffmpeg {
        sandbox.write("bin/ffmpeg", format!("#!/bin/sh\nfor last; do :; done\n{script}"));
        std::fs::set_permissions(sandbox.path("bin/ffmpeg"), PermissionsExt::from_mode(0o755))
            .unwrap();
    }
    let mut command =
        sandbox.command(&["run", "a.frac", "--size", size, "--frames", "5", "--output=-old.mp4"]);
    let outcome = Outcome::of(
        command.env("PATH", sandbox.path("bin")).env("TMPDIR", sandbox.path("temporary")),
    );
    assert_eq!(sandbox.path("temporary").read_dir().unwrap().count(), 1);
    (outcome, sandbox)
}

#[test]
fn ffmpeg_is_given_every_frame_with_even_sides() {
    let (outcome, sandbox) = film(Some(r#"/bin/cat > "$last""#), "33x17");
    outcome.ok().says("wrote -old.mp4 (5 frames)");
    assert_eq!(sandbox.read("-old.mp4").len(), 5 * 34 * 18 * 3);
}

#[test]
fn a_failure_is_explained_and_leaves_the_earlier_film() {
    for (script, words) in [
        (None, "apt install ffmpeg"),
        (Some(r#"echo half > "$last"; echo Unknown encoder >&2; exit 1"#), "Unknown encoder"),
        (Some(r#"/bin/cat > "$last"; echo No space left >&2; exit 1"#), "No space left"),
        (Some(r#"echo half > "$last""#), "it said nothing"),
    ] {
        let (outcome, sandbox) = film(script, "512");
        outcome.fails(words);
        assert_eq!(sandbox.text("-old.mp4"), "earlier");
    }
}
