//! Constants that are set from outside.

use crate::sandbox::{Sandbox, refused};

const PROGRAM: &str = "double bend = slider(25, -90, 90); int forks = slider(3, 1, 8);
    double twice = 2 * bend; main() { print(twice); print(forks / 2); }";

#[test]
fn a_flag_sets_a_slider_and_what_follows_from_it() {
    let sandbox = Sandbox::with("a.frac", PROGRAM);
    let run = |flags: &[&str]| sandbox.frac2rs(&[&["run", "a.frac"], flags].concat());
    assert_eq!(run(&[]).ok().stdout, "50.00\n1\n");
    assert_eq!(run(&["--set", "bend=-0.5", "--set=forks=8"]).ok().stdout, "-1.00\n4\n");
    for (wrong, words) in [
        ("bent=1", "it has `bend`, `forks`"),
        ("bend=91", "from -90 to 90"),
        ("forks=1.5", "a whole number"),
        ("bend=nan", "not NaN"),
        ("bend", "a name and a number"),
    ] {
        assert_eq!(run(&["--set", wrong]).says(words).status, Some(2));
    }
}

#[test]
fn the_help_of_run_lists_the_programs_sliders() {
    let sandbox = Sandbox::with("a.frac", PROGRAM);
    for args in [["run", "a.frac", "--help"], ["watch", "-h", "a.frac"]] {
        let help = sandbox.frac2rs(&args).ok().stdout;
        let words = Vec::from_iter(help.split_whitespace()).join(" ");
        assert!(
            words.contains("--size")
                && words.contains("bend a number from -90 to 90 [default: 25]")
        );
        assert!(words.ends_with("forks a whole number from 1 to 8 [default: 3]"), "{help}");
    }
    assert!(!sandbox.frac2rs(&["run", "none.frac", "--help"]).ok().stdout.contains("Sliders"));
}

#[test]
fn a_slider_stands_only_at_the_top_level() {
    refused("a.frac", "main() { print(«slider(1, 0, 2)); }", "at the top level");
    refused("a.frac", "double a = 2 * «slider(1, 0, 2); main() { print(a); }", "the whole value");
    refused("a.frac", "double a = «slider(0, 90, 25); main() { print(a); }", "cannot start at 0");
    refused("a.frac", "int a = slider(1, «0.5, 2); main() { print(a); }", "whole numbers");
}

#[test]
fn a_host_can_set_a_slider_at_any_time() {
    mod plant {
        frac_macro::frac! {
            double bend = slider(25, 0, 90);
            double twice = 2 * bend;
            gram twig = { angle: 0, init: "A", rules: { "A" -> "+(twice)" } }
        }
    }
    assert_eq!(plant::twig().derive(1).unwrap(), "+(50)");
    plant::BEND.set(10).unwrap();
    assert_eq!(plant::twig().derive(1).unwrap(), "+(20)");
}

#[test]
fn a_compiled_gram_keeps_the_values_that_it_was_made_with() {
    mod plant {
        frac_macro::frac! {
            double bend = slider(25, 0, 90);
            int forks = slider(2, 1, 9);
            double[] bends = [bend] + [2 * bend];
            double last = bends[1];
            string[] names = ["F"] + ["G"];
            rule turning = "B" -> "-(bend)";
            func sliders(double twig_with) { return twig_with > 1 ? sliders(twig_with - 1) + bend : 0.0; }
            gram twig(double k) = {
                angle: 0,
                init: "A B",
                rules: { "A" : len(names) > 1 -> "+(k * bend) +(last) +(sliders(3)) F(forks)", "B" -> "" },
            }
            func whole() { gram g = twig(1); g.rules = g.rules + turning; return g; }
        }
    }
    let made = [(10, 3), (20, 4)].map(|(bend, forks)| {
        plant::BEND.set(bend).unwrap();
        plant::FORKS.set(forks).unwrap();
        plant::whole()
    });
    plant::BEND.set(0).unwrap();
    assert_eq!(
        made.map(|gram| gram.derive(1).unwrap()),
        ["+(10) +(20) +(20) F(3) -(10)", "+(20) +(40) +(40) F(4) -(20)"]
    );
}
