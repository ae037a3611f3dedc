//! A picture never costs the user another file.

use crate::sandbox::Sandbox;
use std::fs;

const ONE: &str =
    "gram g = { angle: 60, init: 'F', rules: { 'F' -> 'F+F' } } main() { draw(g, 2); }";

#[test]
fn a_source_is_never_written_over() {
    let sandbox = Sandbox::with("s.frac", ONE);
    sandbox.write("other.ls", "print(1);");
    sandbox.write("odd.gif", ONE);
    for target in ["s.frac", "./s.frac", "other.ls"] {
        sandbox.frac2rs(&["run", "s.frac", "-o", target, "--format", "svg"]).fails("source");
    }
    sandbox.frac2rs(&["run", "odd.gif"]).fails("source");
    assert_eq!(
        ["s.frac", "odd.gif", "other.ls"].map(|name| sandbox.text(name)),
        [ONE, ONE, "print(1);"]
    );
}

#[test]
fn a_read_only_picture_stays() {
    let sandbox = Sandbox::with("s.frac", ONE);
    sandbox.write("s.gif", "kept");
    let mut permissions = fs::metadata(sandbox.path("s.gif")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(sandbox.path("s.gif"), permissions).unwrap();
    sandbox.frac2rs(&["run", "s.frac"]).fails("read-only");
    assert_eq!(sandbox.text("s.gif"), "kept");
}

#[cfg(unix)]
mod unix {
    use super::*;
    use std::os::unix::fs::symlink;
    use std::process::Command;

    #[test]
    fn links_are_followed_and_never_replaced() {
        let sandbox = Sandbox::with("s.frac", ONE);
        sandbox.write("art/notes.txt", "");
        symlink("new.gif", sandbox.path("art/dangling.gif")).unwrap();
        sandbox.frac2rs(&["run", "s.frac", "-o", "art/dangling.gif"]).ok();
        assert!(sandbox.path("art/dangling.gif").is_symlink());
        assert!(sandbox.read("art/new.gif").starts_with(b"GIF"));

        symlink("loop.gif", sandbox.path("loop.gif")).unwrap();
        sandbox.frac2rs(&["run", "s.frac", "-o", "loop.gif"]).fails("circle");
        symlink("s.frac", sandbox.path("source.gif")).unwrap();
        sandbox.frac2rs(&["run", "s.frac", "-o", "source.gif"]).fails("source");
    }

    #[test]
    fn a_link_to_standard_output_adds_to_a_log() {
        let sandbox = Sandbox::with("s.frac", ONE);
        sandbox.write("log", "earlier\n");
        symlink("/dev/stdout", sandbox.path("out.svg")).unwrap();
        let log = fs::File::options().append(true).open(sandbox.path("log")).unwrap();
        let mut run = sandbox.command(&["run", "s.frac", "-o", "out.svg", "-q"]);
        assert!(run.stdout(log).status().unwrap().success());
        assert!(sandbox.text("log").starts_with("earlier\n<svg"));
    }

    #[test]
    fn a_pipe_takes_one_picture_and_a_device_any_number() {
        let sandbox = Sandbox::with("s.frac", ONE.replace("2);", "2); draw(g, 3);"));
        let pipe = sandbox.path("p");
        assert!(Command::new("mkfifo").arg(&pipe).status().unwrap().success());
        let reader = std::thread::spawn(move || fs::read(pipe).unwrap());
        sandbox.frac2rs(&["run", "s.frac", "-o", "p", "--format", "gif"]).fails("one picture");
        assert!(reader.join().unwrap().starts_with(b"GIF"));

        symlink("/dev/null", sandbox.path("null.gif")).unwrap();
        sandbox.frac2rs(&["run", "s.frac", "-o", "null.gif"]).ok();
        assert_eq!(sandbox.listing(), ["null.gif", "p", "s.frac"]);
    }
}
