//! Forms and light, as FRAC programs and flags ask for them.

use crate::picture::frames;
use crate::sandbox::{Sandbox, printed, refused, run, run_both_ways};

fn program(fields: &str, rule: &str) -> String {
    format!(
        "gram g = {{ angle: 30, {fields} init: 'A(1)', rules: {{ 'X' -> 'X', {rule} }} }} main() {{ draw(g, 1); }}"
    )
}

#[test]
fn both_back_ends_draw_every_form_in_every_animation() {
    let source = "gram g(double field) = {
            angle: 30, heading: 90, taper: true, perspective: field, init: 'A(1)',
            rules: {
                'A(s)' -> 'thickness(s / 5) arc(2 * s, 25) [ + A(s * 0.7) ] [ - A(s * 0.6) ]',
                'A(s)' -> { color(rgba(0, 150, 0, 0.5)); blade(s, s / 2, 40); arc(s, -20); },
            },
        }
        main() {
            gram h = g(30);
            h.ground = 'tan'; h.light = [20, 30]; h.init = 'box(1, 2, 1) A(1)';
            draw(g(0), 40); morph(g(0), 2); trace(g(0), 3); zoom(g(0), 4); spin(h, 3); morph(h, 2); trace(h, 2);
            print(h.taper); print(h.perspective); print(h.ground); print(h.light[1]);
        }";
    let (outcome, _) = run_both_ways("a.frac", source, &["--size", "48", "--frames", "4", "-q"]);
    assert_eq!(outcome.stdout, "1\n30.00\ntan\n30.00\n");
}

#[test]
fn bad_numbers_are_refused_where_they_are_written() {
    for (fields, rule, words) in [
        ("", "'A(s)' -> arc(«-1, 90)", "an arc's radius cannot be negative"),
        ("", "'A(s)' -> 'F arc(1, «1e9)'", "an arc's angle must be from"),
        ("", "'A(s)' -> blade(1, «1e300, 0)", "a blade's width must be a finite number"),
        ("", "'A(s)' -> blade(1, 1, «400)", "a blade's bend"),
        ("", "'A(s)' -> 'box(1, 1, «-2)'", "a box's height cannot be negative"),
        ("", "'A(s)' -> color(rgba(1, 2, 3, «50))", "opacities go from 0 to 1"),
        ("perspective: «180,", "'A(s)' -> 'F'", "field of view from 0 to 120"),
        ("light: «[1],", "'A(s)' -> 'F'", "a light is [azimuth, elevation]"),
        ("ground: «'tann',", "'A(s)' -> 'F'", "did you mean `tan`?"),
        ("background: «'#ffffff80',", "'A(s)' -> 'F'", "a page cannot be"),
    ] {
        refused("a.frac", &program(fields, rule), words);
    }
    run("a.frac", &program("", "'A(s)' -> arc(s - 2, 9)"))
        .fails("cannot be negative")
        .says("a.frac:1:");
    run("a.frac", &program("", "'A(s)' -> box(1, sqrt(-s), 1)")).fails("but it is NaN");
}

#[test]
fn a_programs_own_names_win() {
    let source = "func rgba(a, b, c, d) { return a + d; } func box(x) { return 2 * x; }
        gram g = { init: 'arc(1, 2) blade', rules: { 'arc(a, b)' -> 'arc(b, a)', 'blade' -> move(box(1)) } }
        main() { int taper = 1; double ground = 2; print(rgba(taper, 0, 0, ground)); print(derive(g, 1)); }";
    assert_eq!(printed("a.frac", source), "3.00 arc(2,1) blade");
}

#[test]
fn flags_set_the_page_and_the_perspective() {
    let sandbox = Sandbox::with("a.frac", program("", "'A(s)' -> 'box(1, 1, 1)'"));
    sandbox.write(
        "b.frac",
        program("background: 'navy', perspective: 50,", "'A(s)' -> 'box(1, 1, 1)'"),
    );
    sandbox
        .frac2rs(&["run", "a.frac", "--size", "60", "--background", "navy", "--perspective", "50"])
        .ok();
    sandbox.frac2rs(&["run", "b.frac", "--size", "60"]).ok();
    assert!(sandbox.read("a.gif") == sandbox.read("b.gif"));
    assert_eq!(frames(&sandbox.read("a.gif"))[0].at(0, 0), [0, 0, 128]);
    for flag in ["--perspective=-1", "--background=nvy"] {
        assert!(
            sandbox
                .frac2rs(&["run", "a.frac", flag])
                .stderr
                .contains(flag.split('=').next().unwrap())
        );
    }
}

#[test]
fn a_gram_that_draws_a_form_needs_no_recursive_rule() {
    for fields in [
        "init: 'F B', rules: { 'B' -> blade(2, 1, 0) }",
        "init: 'F box(1, 1, 1)'",
        "init: '{ f + f }'",
    ] {
        let source = format!("gram g = {{ angle: 30, {fields} }} main() {{ draw(g, 0); }}");
        crate::sandbox::Sandbox::with("a.frac", source).frac2rs(&["run", "a.frac"]).ok();
    }
}
