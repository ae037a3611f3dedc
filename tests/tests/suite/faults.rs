//! What goes wrong at run time gets a place, a sentence and status 1, and spoils no picture.

use crate::picture::{WHITE, frames};
use crate::sandbox::{FRAC2RS, Outcome, Sandbox, lasting, place, printed};

const GRAMS: &str = "gram g = { angle: 60, init: 'F', rules: { 'F' -> 'F+F--F+F' } }
gram wild = { angle: 20, init: 'F', rules: { 'F' -> 'F[+F]+F' : 1, 'F' -> 'F[-F]-F' : 1 } }
gram near = { angle: 20, init: 'FF', rules: { 'F' < 'F' -> 'FF' } }
gram far(double d) = { init: 'F', rules: { 'F' -> 'FF', 'F' -> move(d) } }\n";

#[test]
fn each_fault_is_located() {
    let cases = [
        ("main() { int zero; print(«1 % zero); }", "division by zero"),
        ("main() { «draw(g, -1); }", "cannot be negative"),
        ("main() { «draw(g, 100001); }", "past the limit"),
        (
            "func «f(int n) { if (n < 0) return 0; return f(n + 1) + 1; } main() { f(0); }",
            "recursion is too deep",
        ),
        ("main() { gram h = g; h.init = 'F' + str(1); «draw(h, 1); }", "`F1` has no rule"),
        ("main() { gram h = g; h.init = 'F(x)'; «draw(h, 1); }", "plain, finite number"),
        ("main() { gram h = g; h.init = 'F ]'; «draw(h, 1); }", "nothing to pop"),
        ("main() { gram h = g; h.color = g.init; «draw(h, 1); }", "not a colour"),
        ("main() { string s = 'x'; while (true) «s += s; }", "would pass the limit"),
        ("main() { print(«derive(g, 40)); }", "lower the depth"),
        ("main() { «draw(wild, 60); }", "lower the depth"),
        ("main() { «draw(near, 60); }", "lower the depth"),
        ("main() { «draw(far(1 / 0.0), 1); }", "finite"),
        (
            "gram p = { init: 'A(0)', rules: { 'A(n)' -> 'A(«1 / (int) n)' } } main() { draw(p, 1); }",
            "division by zero",
        ),
    ];
    for (main, words) in cases {
        let marked = [GRAMS, main].concat();
        let sandbox = Sandbox::with("fault.frac", marked.replace('«', ""));
        sandbox.write("fault.gif", "an earlier picture");
        let outcome = sandbox.frac2rs(&["run", "fault.frac"]).fails(words);
        outcome.says(&format!("error: {}: ", place("fault.frac", &marked)));
        assert_eq!(sandbox.text("fault.gif"), "an earlier picture");
        assert_eq!(sandbox.listing(), ["fault.frac", "fault.gif"]);
    }
}

#[test]
fn real_use_is_well_inside_the_limits() {
    let source = "gram line = { angle: 1, init: 'X', rules: { 'X' -> 'F+X' } }
        func depth(int n) { if (n == 0) return 0; return depth(n - 1) + 1; }
        main() { print(depth(50000)); draw(line, 10000); draw(g, 10000); }";
    assert_eq!(printed("deep.frac", &[GRAMS, source].concat()), "50000");
}

#[test]
fn no_ink_gives_a_blank_picture_and_the_reason() {
    let sandbox = Sandbox::with(
        "idle.frac",
        "gram g = { init: 'X', rules: { 'X' -> 'XX' } }\nmain() { draw(g, 3); }",
    );
    sandbox
        .frac2rs(&["run", "idle.frac"])
        .ok()
        .says("warning: idle.frac:2:10: the picture is blank")
        .says("move(1)");
    assert!(frames(&sandbox.read("idle.gif"))[0].pixels.iter().all(|&pixel| pixel == WHITE));
}

#[test]
fn a_path_that_cannot_be_written_ends_cleanly() {
    let sandbox = Sandbox::with("a.frac", [GRAMS, "main() { draw(g, 2); }"].concat());
    sandbox
        .frac2rs(&["run", "a.frac", "-o", "no/folder/a.gif"])
        .fails("cannot write `no/folder/a.gif`");
    if cfg!(target_os = "linux") {
        sandbox
            .frac2rs(&["run", "a.frac", "-o", "/dev/full", "--format", "gif"])
            .fails("No space left");
        let mut limited = std::process::Command::new("sh");
        limited.args(["-c", "ulimit -f 1; exec \"$0\" run a.frac"]).arg(&*FRAC2RS);
        limited.current_dir(sandbox.path("")).env("FRAC2RS_CACHE", lasting("cache"));
        Outcome::of(&mut limited).fails("too large");
        assert_eq!(sandbox.listing(), ["a.frac"]);
    }
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let sandbox = Sandbox::with("yes.frac", "main() { while (true) print('y'); }");
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = sandbox.command(&["run", "yes.frac", "--quiet"]).stdout(writer).output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(1), &b""[..]));
}

#[test]
fn the_work_flag_is_offered_only_where_it_would_help() {
    let cases = [
        ("draw(wild, 20)", true),
        ("draw(wild, 60)", false),
        ("draw(near, 24)", true),
        ("draw(near, 60)", false),
        ("derive(g, 16)", false),
        ("derive(g, 40)", false),
    ];
    for (call, is_offered) in cases {
        let source = format!("{GRAMS} main() {{ print(0); {call}; }}");
        let outcome = crate::sandbox::run("a.frac", &source).fails("lower the depth");
        assert_eq!(outcome.stderr.contains("--work"), is_offered, "{call}: {}", outcome.stderr);
    }
}
