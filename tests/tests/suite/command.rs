//! The command line.

use crate::picture::frames;
use crate::sandbox::Sandbox;
use std::io::{BufRead, BufReader};
use std::{fs, process::Stdio};

const PLANT: &str =
    "gram g = { angle: 20, init: 'F', rules: { 'F' -> 'F[+F]F' : 1, 'F' -> 'F[-F]F' : 1 } }
    main() { print('hello'); grow(g, 4); }";

#[test]
fn a_wrong_call_ends_with_status_2() {
    let sandbox = Sandbox::with("a.frac", PLANT);
    let calls: [&[&str]; 7] = [
        &[],
        &["run"],
        &["run", "a.frac", "--size", "big"],
        &["run", "a.frac", "--size", "99999"],
        &["run", "a.frac", "-o", "a.jpg"],
        &["run", "a.frac", "--depth", "-1"],
        &["check", "a.frac", "--lang", "cobol"],
    ];
    for args in calls {
        assert_eq!(sandbox.frac2rs(args).status, Some(2), "{args:?}");
    }
    sandbox.frac2rs(&["rnu", "a.frac"]).says("did you mean `run`?");
    sandbox.frac2rs(&["run", "missing.frac"]).fails("cannot read missing.frac");
}

#[test]
fn the_picture_flags_reach_the_picture() {
    let sandbox = Sandbox::with("a.frac", PLANT);
    let draw = |flags: &str| {
        let args = format!("run a.frac --quiet -o out.png --size 90x50 {flags}");
        let outcome = sandbox.frac2rs(&Vec::from_iter(args.split_whitespace())).ok();
        assert_eq!((&*outcome.stdout, &*outcome.stderr), ("hello\n", ""));
        frames(&sandbox.read("out.png"))
    };
    let usual = draw("");
    assert_eq!((usual.len(), usual[0].width, usual[0].height()), (5, 90, 50));
    assert_eq!((draw("--depth 2").len(), draw("--frames 2").len()), (3, 2));
    for (number, index) in [(1, 0), (3, 2), (99, 4)] {
        let still = draw(&format!("--still {number}"));
        assert!(still.len() == 1 && still[0].pixels == usual[index].pixels, "frame {number}");
    }
    assert_eq!(draw("--delay 120")[0].delay, 120);
    assert!(
        draw("--threads 3") == usual
            && draw("--seed -7") != usual
            && draw("--close-up 0.5,0.5,3") != usual
    );
    sandbox.frac2rs(&["run", "a.frac", "--depth", "9", "--work", "1000"]).fails("--work");
}

#[test]
fn a_dash_is_standard_input_and_output() {
    let sandbox = Sandbox::with("a.frac", PLANT);
    let input = fs::File::open(sandbox.path("a.frac")).unwrap();
    let output = sandbox
        .command(&["run", "-", "-o", "-", "--size", "40", "-q"])
        .stdin(input)
        .output()
        .unwrap();
    assert_eq!((frames(&output.stdout)[0].width, &output.stderr[..]), (40, &b"hello\n"[..]));
}

#[test]
fn check_reads_every_file_and_lang_overrides_the_extension() {
    let sandbox = Sandbox::with("one.frac", "main() { a; }");
    sandbox.write("two.frac", "print(2 ^ 3);");
    sandbox.write("lib.frac", "func f() { return 1; }");
    sandbox.frac2rs(&["check", "one.frac", "two.frac"]).fails("one.frac:1:10").says("two.frac:1:");
    assert_eq!(sandbox.frac2rs(&["run", "two.frac", "--lang", "lsystem"]).ok().stdout, "8.0\n");
    assert_eq!(
        sandbox.frac2rs(&["emit", "--lib", "lib.frac"]).ok().stdout,
        "#[allow(clippy::all)]\npub fn f() -> i32 {\n    1\n}\n"
    );
}

#[test]
fn help_has_examples_and_shells_have_completions() {
    let sandbox = Sandbox::new();
    for args in [&["--help"][..], &["run", "--help"], &["import", "--help"]] {
        assert!(sandbox.frac2rs(args).ok().stdout.contains("Examples:\n  frac2rs "));
    }
    assert!(sandbox.frac2rs(&["completions", "zsh"]).ok().stdout.contains("--close-up"));
}

#[test]
fn watch_outlives_mistakes_endless_loops_and_renames() {
    let sandbox = Sandbox::with("w.frac", "main() { print('first'); while (true) {} }");
    let (reader, writer) = std::io::pipe().unwrap();
    let mut command = sandbox.command(&["watch", "w.frac"]);
    let mut child = command
        .stdin(Stdio::null())
        .stdout(writer.try_clone().unwrap())
        .stderr(writer)
        .spawn()
        .unwrap();
    drop(command);
    let mut lines = BufReader::new(reader).lines().map(Result::unwrap);
    let mut wait_for =
        |words: &str| assert!(lines.any(|line| line.contains(words)), "no {words:?}");
    wait_for("first");
    sandbox.write("w.frac", "main() { oops; }");
    wait_for("`oops` is not declared");
    sandbox.write("new.tmp", "main() { print('third'); while (true) {} }");
    fs::remove_file(sandbox.path("w.frac")).unwrap();
    fs::rename(sandbox.path("new.tmp"), sandbox.path("w.frac")).unwrap();
    wait_for("third");
    child.kill().and_then(|()| child.wait()).unwrap();

    // The pipe closes only once the program has ended too.
    let (sender, closed) = std::sync::mpsc::channel();
    std::thread::spawn(move || sender.send(lines.count()));
    assert!(closed.recv_timeout(std::time::Duration::from_secs(20)).is_ok());
}

#[test]
fn emit_writes_each_argument_once_beside_its_symbol() {
    let source = "gram g(double k) = { angle: 9, init: 'A(k + 1, 2)', rules: {
        'A(len, w)' : w > 0 -> 'F(len) [ +(30)
            A(len * k, 1) ]', 'G' -> 'F
            G' } } main() { draw(g(2), 1); }";
    let rust = Sandbox::with("a.frac", source).frac2rs(&["emit", "a.frac"]).ok().stdout;
    let calls = [
        r#"Gram::new(frac::fill("A(_, 2)", &[k + 1.0]))"#,
        r#"Rule::rewriting("A(len, w)")"#,
        r#".when(|[_, w]| w > 0.0)"#,
        r#".then_with("F", |[len, _]| [len])"#,
        r#".then("[ +(30)")"#,
        r#".then_with("A", move |[len, _]| [len * k, 1.0])"#,
        r#".then("]"),"#,
        r#".rule("G", "F G")"#,
    ];
    let lines = Vec::from_iter(rust.lines().map(str::trim));
    assert!(calls.iter().all(|call| lines.contains(call)), "{rust}");
}

#[test]
fn one_picture_can_be_picked_and_turned() {
    let program = |heading| {
        format!(
            "gram g = {{ angle: 60, heading: {heading}, init: 'F', rules: {{ 'F' -> 'F+F' }} }}"
        )
    };
    let sandbox = Sandbox::with("two.frac", program(10) + "main() { draw(g, 1); draw(g, 2); }");
    sandbox.write("one.frac", program(55) + "main() { draw(g, 2); }");
    sandbox.frac2rs(&["run", "two.frac", "--size", "40", "--only", "2", "--turn", "45"]).ok();
    sandbox.frac2rs(&["run", "one.frac", "--size", "40"]).ok();
    assert!(sandbox.read("two.gif") == sandbox.read("one.gif") && sandbox.listing().len() == 4);
    sandbox.frac2rs(&["run", "two.frac", "--only", "3"]).fails("the program draws 2");
}
