//! Programs that are read at run time, and the corners in which the two back ends could differ. Most
//! other tests run their programs both ways too.

use crate::sandbox::{printed, run};
use frac_runtime::{ErrorKind, Format, Host, Picture};
use frac_transpile::Program;
use std::io;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

const TREE: &str = "
    double bend = slider(25, 0, 90);
    int forks = slider(2, 1, 3);
    double twice = 2 * bend;
    gram tree(double size, int n) = {
        angle: bend, init: 'A(size)', rules: { 'A(s)' -> 'F(s) +(twice) A(s / n * forks)' }
    }
    main() { print(twice); draw(tree(1, 4), 3); grow(tree(1, 4), 0); draw(tree(1, 4), 0); }";

#[test]
fn a_gram_takes_its_arguments_and_the_sliders_as_they_then_are() -> frac_runtime::Result {
    let mut program = Program::parse("tree.frac", TREE).unwrap();
    let before = program.gram("tree", &[8.0, 4.0])?;
    let after = program.set("bend", 30.0)?.set("forks", 1)?.gram("tree", &[8.0, 4.0])?;
    assert_eq!(before.derive(1)?, "F(8) +(50) A(4)");
    assert_eq!(after.derive(1)?, "F(8) +(60) A(2)");
    // It keeps what the compiler has proved, and so is free of depth.
    assert_eq!(after.draw(1000).line_count()?, 1000.0);
    Ok(())
}

#[test]
fn a_wrong_request_says_what_would_do() {
    let mut program = Program::parse("tree.frac", TREE).unwrap();
    let refusals = [
        (program.gram("tre", &[]).map(drop), "did you mean `tree`?"),
        (program.gram("tree", &[1.0]).map(drop), "takes 2 arguments, not 1"),
        (program.gram("tree", &[1.0, 0.5]).map(drop), "takes an int, not 0.5"),
        (program.set("bent", 1).map(drop), "it has `bend`, `forks`"),
        (program.set("bend", 91).map(drop), "from 0 to 90"),
        (program.run(&["--size", "0"], Arc::new(Notes::default())), "at least one pixel"),
    ];
    for (outcome, words) in refusals {
        let error = outcome.unwrap_err();
        assert!(error.kind() == ErrorKind::Settings && error.message().contains(words), "{error}");
    }
}

#[test]
fn a_deeply_nested_program_is_read_on_a_small_stack() {
    let text = format!("func f() {{ return {}1{}; }}", "(1 + ".repeat(240), ")".repeat(240));
    let parse = move || Program::parse("a.frac", &text).map(drop);
    std::thread::Builder::new()
        .stack_size(128 << 10)
        .spawn(parse)
        .unwrap()
        .join()
        .unwrap()
        .unwrap();
}

#[derive(Default)]
struct Notes {
    said: Mutex<Vec<String>>,
    progress: Mutex<Vec<f64>>,
    /// How many times it has been asked whether to stop, and the time at which it says yes.
    asked: AtomicUsize,
    stops_at: Option<usize>,
}

impl Host for Notes {
    fn print(&self, text: &str) -> io::Result<()> {
        self.said.lock().unwrap().push(text.to_owned());
        Ok(())
    }

    fn warn(&self, warning: &str) {
        self.said.lock().unwrap().push(warning.split(": ").take(2).collect::<Vec<_>>().join(": "));
    }

    fn picture(&self, picture: Picture) -> frac_runtime::Result {
        assert!(picture.format == Format::Png && picture.bytes.starts_with(b"\x89PNG"));
        self.said.lock().unwrap().push("a picture".to_owned());
        Ok(())
    }

    fn progress(&self, done: f64) {
        self.progress.lock().unwrap().push(done);
    }

    fn should_stop(&self) -> bool {
        self.stops_at.is_some_and(|last| self.asked.fetch_add(1, Relaxed) >= last)
    }
}

#[test]
fn a_host_takes_all_that_a_run_gives_and_no_file_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.png");
    let notes = Arc::new(Notes::default());
    let flags = ["-o", path.to_str().unwrap(), "--set", "bend=1", "--size", "32", "--only", "3"];
    Program::parse("tree.frac", TREE).unwrap().run(&flags, notes.clone()).unwrap();
    let said = notes.said.lock().unwrap();
    assert_eq!(*said, ["2.00", "tree.frac:8:70: the picture is blank", "a picture"]);
    let progress = notes.progress.lock().unwrap();
    assert_eq!(
        (progress[0], progress.iter().position(|&done| done == 1.0)),
        (0.0, Some(progress.len() - 1))
    );
    assert!(!path.exists());
}

/// Each would take minutes, or would never end.
const ENDLESS: [&str; 7] = [
    "main() { while (true) {} }",
    "func f(int n) { if (n == 0) return 0; return f(n - 1) + f(n - 1); } main() { print(f(60)); }",
    "func f(double x) { while (x > 0) {} return x; }
        gram g = { angle: 9, init: 'A(1)', rules: { 'A(x)' -> 'F(f(x))' } } main() { draw(g, 1); }",
    "gram g = { angle: 9, tropism: [0, 0.1], init: 'F', rules: { 'F' -> 'F[+F]F' } } main() { draw(g, 17); }",
    "gram g = { angle: 9, init: 'GFFFFFFF', rules: { 'G' < 'F' -> 'G', 'G' -> 'FF' } } main() { draw(g, 9000); }",
    "gram g = { angle: 22, init: 'A', rules: { 'A' -> '[&FA]/////[&FA]///////[&FA]', 'F' -> 'S/////F', 'S' -> 'F' } }
        main() { spin(g, 14); }",
    "gram g = { angle: 60, init: 'F', rules: { 'F' -> 'F+F--F+F' } } main() { while (true) draw(g, 9); }",
];

#[test]
fn a_host_can_stop_a_run_wherever_it_is() {
    for text in ENDLESS {
        let notes = Arc::new(Notes { stops_at: Some(300), ..Notes::default() });
        let outcome =
            Program::parse("a.frac", text).unwrap().run(&["--format", "png"], notes.clone());
        assert_eq!(outcome.unwrap_err().kind(), ErrorKind::Stopped, "{text}");
    }
}

#[test]
fn a_limit_on_steps_bounds_all_that_a_program_does() {
    let hoarding = "func f(string s, int n) { if (n > 0) f(s + 'x', n - 1); }
        main() { string s = 'x'; for (int i = 0; i < 25; i++) s = s + s; f(s, 1000); }";
    for text in ENDLESS.into_iter().chain([hoarding]) {
        let mut program = Program::parse("a.frac", text).unwrap();
        let error =
            program.step_limit(500_000).run(&["--format", "png"], Arc::new(Notes::default()));
        assert!(error.unwrap_err().message().ends_with("more than 500000 steps"), "{text}");
    }
    let mut program = Program::parse("a.frac", ENDLESS[2]).unwrap();
    let gram = program.step_limit(1000).gram("g", &[]).unwrap();
    assert_eq!(gram.derive(1).unwrap_err().kind(), ErrorKind::WorkLimit);
}

#[test]
fn a_rules_expressions_give_the_same_as_trees_and_on_the_machine() {
    let source = "
        int big = 2147483647;
        double chance = random();
        func short(double x, int n) { return x < 2 && n > 0 ? x * n : -x; }
        func long(double x, int n) { double y = -x; if (x < 2 && n > 0) y = x * n; return y; }
        gram g(int k, bool on) = { angle: 9, init: 'A(1) A(3)', rules: {
            'A(x)' : on || random() > 2 ->
                'F(short(x, k)) F(long(x, k)) +(big + k) +((int) (x * 1e10) % 7) f(k / 2) G(chance - chance)'
        } }
        main() { print(derive(g(3, true), 1)); print(derive(g(3, false), 1)); }";
    let tail = "+(-2147483646) +(1) f(1) G(0)";
    assert_eq!(printed("a.frac", source), format!("F(3) F(3) {tail} F(-3) F(-3) {tail} A(1) A(3)"));
}

#[test]
fn a_rule_keeps_the_values_that_it_was_made_with() {
    let source = "
        gram base = { angle: 9, init: 'A(1) B', rules: { 'X' -> 'X', 'A(x)' -> {}, 'B' -> {} } }
        main() {
            gram g = base;
            double k = 2;
            string word = 'ab';
            g.rules = g.rules + ('A(x)' : word + 'c' == 'abc' -> 'F(x * k)');
            rule turning = 'B' -> rturn(k - 2);
            g.rules = g.rules + turning;
            k = 5;
            word = '';
            print(derive(g, 1));
            print(turning.successor);
        }";
    assert_eq!(printed("a.frac", source), "F(2) B turn(0)");
}

#[test]
fn an_error_in_a_rule_or_a_recursion_has_one_place() {
    let dividing = "gram g(int n) = { angle: 9, init: 'A(1)', rules: { 'A(x)' -> 'F(6 / n)' } }\nmain() { draw(g(0), 1); }";
    run("a.frac", dividing).fails("a.frac:1:65: division by zero");
    let endless = "func f(int n) { return n < 0 ? 0 : f(n + 1) + 1; } main() { print(f(0)); }";
    run("a.frac", endless).fails("a.frac:1:6: the recursion is too deep, at 100000 calls");
}

#[test]
fn each_use_of_a_gram_has_the_whole_step_limit() {
    let text =
        "func busy(double n) { double sum = 0; for (int i = 0; i < n; i++) sum += 1; return sum; }
        gram g(double n) = { angle: 0, init: 'A', rules: { 'A' -> 'F(busy(n)) A' } }
        func many() { for (int i = 0; i < 100; i++) derive(g(100), 1); return 1; }
        gram nested = { angle: 0, init: 'A', rules: { 'A' -> 'F(many())' } }";
    let mut program = Program::parse("a.frac", text).unwrap();
    let gram = program.step_limit(10_000).gram("g", &[100.0]).unwrap();
    for seed in 0..100 {
        assert_eq!(gram.clone().with_seed(seed).derive(1).unwrap(), "F(100) A");
    }
    assert!(gram.derive(100).unwrap_err().message().contains("more than 10000 steps"));
    let nested = program.gram("nested", &[]).unwrap().derive(1);
    assert!(nested.unwrap_err().message().contains("more than 10000 steps"));
}
