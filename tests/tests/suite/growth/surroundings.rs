//! Light, neighbours and obstacles.

use super::derived;
use crate::sandbox::{refused, run};

/// The answers, in thousandths, of the symbol `Q` at the end of this start.
#[track_caller]
fn answers(start: &str, more: &str, questions: &[&str]) -> Vec<f64> {
    let told = String::from_iter(questions.iter().map(|question| format!("G(told({question})) ")));
    let string =
        derived(&format!("angle: 90, init: '{start} Q', rules: {{ 'Q' -> '{told}', {more} }}"), 1);
    Vec::from_iter(
        string
            .split("G(")
            .skip(1)
            .map(|rest| rest.split(')').next().unwrap().parse::<f64>().unwrap()),
    )
}

#[test]
fn a_shade_dims_the_one_ray_that_meets_it() {
    // ln 2 halves a ray. The shade in the turtle's own cube counts for nothing.
    let light = |start: &str| answers(start, "", &["daylight()", "daylight_x()", "daylight_y()"]);
    assert_eq!(light("[ go_to(0.4, 7, 0) shade(0.693147) ] shade(5)"), [944.0, 0.0, 1000.0]);
    // In the plane there are three rays: (−√½, √½) + (0, 1) + ½ (√½, √½).
    assert_eq!(light("[ go_to(1000000, 1000000) shade(0.693147) ]"), [833.0, -169.0, 986.0]);
}

#[test]
fn the_cell_sets_the_size_of_the_cubes() {
    let fields = "angle: 0, cell: 10, init: '[ go_to(4, 6) shade(99) ] Q', rules: { 'Q' -> 'F(told(daylight()))' }";
    assert!(derived(fields, 1).ends_with("F(667)"));
}

#[test]
fn a_crowd_is_the_others_of_one_kind_whose_balls_are_in_reach() {
    let start = "[ go_to(3, 0) occupy(1, 1, 3) go_to(0, 2) occupy(1, 0, 4) occupy(2, 0, 50) go_to(0, -2.1) occupy(1, 0, 60) ]";
    let asked = ["crowd(1, 2)", "rival(1, 2)", "crowd_x(1, 2)", "crowd_y(1, 2)", "rival(9, 2)"];
    assert_eq!(
        answers(start, "'Q' -> occupy(1, 1, 70)", &asked),
        [7000.0, 4000.0, 600.0, 800.0, 0.0]
    );
}

#[test]
fn each_kind_of_mark_is_an_obstacle_to_the_end_of_its_branch() {
    let clearance = |marks: &str, at: &str| {
        answers(
            &format!("[ obstacle(1) {marks} ] [ dot(50) ] go_to({at})"),
            "",
            &["clearance()", "clearance_y()"],
        )
    };
    assert_eq!(clearance("thickness(2) F(9)", "4, 3, 0"), [2000.0, 1000.0]);
    assert_eq!(clearance("dot(2)", "0, -0.5, 0"), [-1500.0, -1000.0]);
    assert_eq!(clearance("box(8, 2, 6)", "4, 0.75, 0"), [-250.0, 1000.0]);
    assert_eq!(clearance("{ f(4) + f(4) + f(4) }", "2, 2, 3"), [3000.0, 0.0]);
    assert_eq!(clearance("arc(5, 180)", "0, 12, 0"), [2000.0, 1000.0]);
    assert_eq!(clearance("obstacle(0) dot(1)", "0, 0, 0"), [1e12, 0.0]);
}

#[test]
fn a_question_in_the_wrong_kind_of_rule_says_what_to_do() {
    for fields in [
        "rules: { 'F' -> 'FF', 'F' -> move(«daylight()) }",
        "rules: { 'F' -> 'G' }, decomposition: { 'G' -> 'F(«clearance())' }",
    ] {
        refused(
            "a.frac",
            &format!("gram g = {{ angle: 9, init: 'F', {fields} }} main() {{ draw(g, 1); }}"),
            "keep the answer in a parameter",
        );
    }
    refused("a.frac", "main() { print(«crowd(0, 1)); }", "outside a rule");
}

#[test]
fn a_size_that_is_negative_or_not_finite_is_refused() {
    for (field, action, question, words) in [
        ("cell: 1 - two,", "shade(1)", "daylight()", "cell"),
        ("", "shade(1 - two)", "daylight()", "a shade"),
        ("", "occupy(0, 1 / (two - 2), 1)", "crowd(0, 1)", "radius"),
        ("", "occupy(150 * two, 1, 1)", "crowd(0, 1)", "kind"),
        ("", "occupy(0, 1, 1)", "crowd(0, -two)", "distance"),
    ] {
        let gram = format!(
            "gram g(double two) = {{ angle: 9, {field} init: 'A', rules: {{ 'A' -> 'F({question}) A', 'A' -> {action} }} }}"
        );
        run("a.frac", &format!("{gram} main() {{ draw(g(2), 2); }}"))
            .fails(words)
            .says("a.frac:1:");
    }
}
