//! Rules that draw symbols, from Rust.

use super::ends;
use frac_runtime::{Action, ErrorKind, Gram, Rule};

fn ring() -> Rule {
    Rule::drawing("ring(n)").when(|[n]| n > 0.0).then("side +").then_with("ring", |[n]| [n - 1.0])
}

#[test]
fn drawn_symbols_are_not_rewritten_and_the_turtle_goes_on_from_them() {
    let gram = Gram::new("A").with_angle(90.0).rule("A", "ring(3) F A").rule("F", "F F");
    let gram = gram.with_rule(ring()).with_rule(Rule::drawing("side").then("F"));
    assert_eq!(gram.derive(2).unwrap(), "ring(3) F F ring(3) F A");
    let square = [[1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 0.0]];
    assert_eq!(ends(&gram, 1), square);
    assert_eq!(gram.draw(2).line_count().unwrap(), 9.0);
}

#[test]
fn a_drawing_that_doubles_sixty_times_is_summarised() {
    let double =
        Rule::drawing("T(n)").when(|[n]| n > 0.0).then("T(_) + T(_)").args(|[n]| [n - 1.0; 2]);
    let gram =
        Gram::new("T(60)").with_angle(90.0).with_rule(double).actions("T(n)", [Action::Move(1.0)]);
    assert_eq!(gram.draw(0).line_count().unwrap(), 2_f64.powi(60));
}

#[test]
fn a_drawing_may_be_deep_but_must_end() {
    let looping = |rule: Rule| {
        let gram = Gram::new("A").with_angle(1.0).rule("A", "ring(9000)").with_rule(rule);
        gram.with_rule(Rule::drawing("side").then("F"))
    };
    assert_eq!(looping(ring()).draw(1).line_count().unwrap(), 9000.0);
    for successor in ["side ring(1)", "side ring(1) ring(2)"] {
        let endless = looping(Rule::drawing("ring(n)").then(successor));
        let by_chance = endless.clone().with_rule(Rule::new("F", "F").weight(1.0));
        let with_context = endless.clone().with_rule(Rule::new("F", "F").after("F"));
        for gram in [endless.clone().with_tropism([0.0, 1.0]), by_chance, with_context, endless] {
            let error = gram.draw(1).size(16, 16).image().unwrap_err();
            assert!(
                error.kind() == ErrorKind::Limit && error.message().contains("`ring`"),
                "{error}"
            );
        }
    }
}

#[test]
fn a_leaf_of_symbols_looks_as_one_of_actions_does_in_every_strategy() {
    let actions = [
        Action::Push,
        Action::color("green"),
        Action::Turn(30.0),
        Action::Move(0.5),
        Action::Dot(0.2),
        Action::Pop,
    ];
    let symbols =
        Rule::drawing("A").then("[").then_do([Action::color("green")]).then("+ F(0.5) dot(0.2) ]");
    let tree = |leaf: Rule| Gram::new("A").with_angle(30.0).with_rule(leaf);
    let fork = "F scale(0.7) [ + A ] [ - A ]";
    let kinds: [(u32, &dyn Fn(Gram) -> Gram); 4] = [
        (40, &|gram| gram.rule("A", fork)),
        (30, &|gram| {
            gram.with_rule(Rule::new("A", fork).weight(3.0))
                .with_rule(Rule::new("A", "F scale(0.7) [ + A ] A").weight(1.0))
        }),
        (8, &|gram| gram.rule("A", fork).with_tropism([0.0, -0.1])),
        (8, &|gram| gram.rule("A", "F scale(0.7) [ + A ] [ & A ]")),
    ];
    for (depth, kind) in kinds {
        let [ours, theirs] = [symbols.clone(), Rule::terminal("A", actions.clone())]
            .map(|leaf| kind(tree(leaf)).draw(depth).size(96, 96).image().unwrap().to_rgb());
        let ink: u32 = theirs.iter().map(|&byte| u32::from(255 - byte)).sum();
        let apart: u32 = ours.iter().zip(&theirs).map(|(&a, &b)| u32::from(a.abs_diff(b))).sum();
        assert!(apart < ink / 8, "depth {depth}: {apart} of {ink}");
    }
}
