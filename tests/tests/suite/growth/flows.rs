//! `flows` and `shed`.

use super::derived;
use crate::sandbox::{Sandbox, refused, run};
use frac_runtime::{Gram, Rule, values::flow};

#[test]
fn a_sum_has_all_that_a_symbol_carries() {
    let fields = "angle: 0, init: 'S [ S L(2) [ L(3) ] ] S L(5) L(-1)', rules: { 'S' -> 'F(weight)', 'L(x)' -> {} },
        flows: { weight = sum { 'L(x)' : y > 0 -> y where { y = 10 * x; }, 'S' -> 1 } }";
    assert_eq!(derived(fields, 1), "F(103) [ F(51) L(2) [ L(3) ] ] F(51) L(5) L(-1)");
}

#[test]
fn a_share_favours_the_main_axis_by_its_lead() {
    let fields = |lead: &str| {
        format!(
            "angle: 0, init: 'R [ B(1) ] [ B(0) ] B(1)', rules: {{ 'B(x)' -> 'F(told(food))', 'R' -> {{}} }},
            flows: {{ need = sum {{ 'B(x)' -> x }}, food = share(need{lead}) {{ 'R' -> 4 * need }} }}"
        )
    };
    assert_eq!(derived(&fields(""), 1), "R [ F(4000) ] [ F(0) ] F(4000)");
    assert_eq!(derived(&fields(", 0.75"), 1), "R [ F(2000) ] [ F(0) ] F(6000)");
}

#[test]
fn a_terminal_rule_reads_the_flows_of_the_generation_that_is_drawn() {
    let stem = Rule::drawing("S").then_with("width", |[]| [flow("tips")]).then("F");
    let gram = Gram::new("A").with_angle(30.0).rule("A", "S [+A] [-A]").with_rule(stem);
    let gram = gram.with_sum("tips", [Rule::giving("A", |[]| 1.0)]);
    let widths = Vec::from_iter(gram.draw(3).lines().unwrap().map(|line| line.unwrap().width));
    assert_eq!(widths, [8.0, 4.0, 2.0, 2.0, 4.0, 2.0, 2.0]);
}

#[test]
fn shedding_takes_the_rest_of_the_branch_and_leaves_its_bracket() {
    let fields = "angle: 0, init: 'F [ F X [ F ] F ] F X F', rules: { 'X' -> 'G Y' }, decomposition: { 'Y' -> 'shed' }";
    assert_eq!(derived(fields, 1), "F [ F G ] F G");
}

#[test]
fn a_programs_own_names_come_first() {
    assert_eq!(
        derived("init: 'A', rules: { 'A' -> 'shed A', 'shed' -> move(1) }", 2),
        "shed shed A"
    );
}

#[test]
fn a_flow_in_the_wrong_place_is_refused() {
    for (flows, rest, words) in [
        ("a = sum { 'F' -> «a }", "", "reads itself"),
        ("a = sum { 'F' -> «b }, b = sum { 'F' -> 1 }", "", "a later flow"),
        ("a = sum { 'F' -> 1 }, «a = sum { 'F' -> 1 }", "", "declared twice"),
        ("a = «summ { 'F' -> 1 }", "", "no kind of flow"),
        ("a = sum { 'F' -> 1 }, b = share(a) {}, c = share(«b) {}", "", "divided by a sum"),
        ("a = sum { 'F' -> 1 }, b = share(a, «1.5) {}", "", "from 0 to 1"),
        ("a = sum { 'F' -> 1 }", "decomposition: { 'G' -> 'F(«a)' }", "a decomposition cannot"),
    ] {
        let gram = format!(
            "gram g = {{ angle: 9, init: 'F', rules: {{ 'F' -> 'F G' }}, flows: {{ {flows} }}, {rest} }}"
        );
        refused("a.frac", &format!("{gram} main() {{ draw(g, 1); }}"), words);
    }
    let asking = "gram g = { init: 'F', rules: { 'F' -> 'FF', 'F' -> move(«a) }, flows: { a = sum { 'F' -> daylight() } } }";
    refused("a.frac", &format!("{asking} main() {{ draw(g, 1); }}"), "a terminal rule cannot read");
}

#[test]
fn a_number_that_is_not_finite_is_an_error() {
    let gram = "gram g = { angle: 9, init: 'A(0)', rules: { 'A(x)' -> 'F(a)' }, flows: { a = sum { 'A(x)' -> 1 / x } } }";
    run("a.frac", &format!("{gram} main() {{ draw(g, 1); }}"))
        .fails("needs finite numbers")
        .says("a.frac:1:");
}

#[test]
fn the_formatter_lays_out_flows() {
    let sandbox = Sandbox::with(
        "a.frac",
        "gram g={init:'F',flows:{\na=sum{'F'->1},\nb=share(a,0.6){'F':a>1->-a}}}",
    );
    sandbox.frac2rs(&["fmt", "a.frac"]).ok();
    let flows = "    flows: {\n        a = sum { 'F' -> 1 },\n        b = share(a, 0.6) { 'F' : a > 1 -> -a },\n    },\n";
    assert_eq!(sandbox.text("a.frac"), format!("gram g = {{\n    init: 'F',\n{flows}}}\n"));
}
