//! The rules of The Algorithmic Beauty of Plants, where tools tend to go wrong.

use super::*;
use frac_runtime::{Action, Rule};

fn derived(init: &str, rules: impl IntoIterator<Item = Rule>) -> String {
    let gram = ["A", "B", "C", "D"]
        .into_iter()
        .fold(Gram::new(init), |gram, symbol| gram.actions(symbol, []));
    rules
        .into_iter()
        .fold(gram.with_angle(90.0).with_ignore("+"), Gram::with_rule)
        .derive(1)
        .unwrap()
        .replace(' ', "")
}

fn refusal(gram: Gram) -> String {
    gram.draw(2).line_count().unwrap_err().to_string()
}

#[test]
fn one_symbol_has_several_context_rules() {
    let rules =
        [Rule::new("A", "F"), Rule::new("A", "C").after("B"), Rule::new("A", "D").before("B")];
    assert_eq!(derived("ABAA", rules), "DBCF");
}

#[test]
fn both_sides_of_a_context_are_checked() {
    assert_eq!(
        derived("BAC BAB CAC B+A+C", [Rule::new("A", "D").after("B").before("C")]),
        "BDCBABCACB+D+C"
    );
    assert_eq!(derived("BCA CCA", [Rule::new("A", "D").after("BC")]), "BCDCCA");
}

#[test]
fn context_crosses_brackets_along_the_path() {
    let after = |symbol, left| derived("A[B]C", [Rule::new(symbol, "D").after(left)]);
    let before = |symbol, right| derived("A[B]C", [Rule::new(symbol, "D").before(right)]);
    assert_eq!([after("B", "A"), after("C", "A"), after("C", "B")], ["A[D]C", "A[B]D", "A[B]C"]);
    assert_eq!([before("A", "C"), before("A", "B"), before("B", "C")], ["D[B]C", "A[B]C", "A[B]C"]);
}

#[test]
fn faulty_grammars_are_errors() {
    let weighted = |a, b| {
        textbook(9.0, "F", &[])
            .with_rule(Rule::new("F", "F").weight(a))
            .with_rule(Rule::new("F", "G").weight(b))
    };
    assert!(refusal(textbook(9.0, "F", &[]).actions("F G", [])).contains("may have several"));
    assert!(refusal(textbook(9.0, "F", &[("F", "F]F[")])).contains("nothing to pop"));
    assert!(refusal(textbook(9.0, "F", &[("F", "[F")])).contains("never closed"));
    assert!(refusal(weighted(1.0, -1.0)).contains("0 or more"));
    assert!(refusal(weighted(0.0, 0.0)).contains("all zero"));
    assert!(
        refusal(
            textbook(9.0, "A(2)", &[]).with_rule(Rule::new("A(x)", "F(_)").args(|[x]| [x / 0.0]))
        )
        .contains("finite")
    );
}

#[test]
fn brackets_may_open_in_one_rule_and_close_in_another() {
    let split = textbook(60.0, "F A + F B - F", &[("A", "["), ("B", "]")]);
    assert!(picture(split.draw(1), 64) == picture(textbook(60.0, "F[+F]-F", &[]).draw(0), 64));
}

#[test]
fn chance_follows_the_seed_and_the_weights_and_grows_on() {
    let coins = |seed| {
        let gram = textbook(9.0, "X", &[("X", "A X")]).with_seed(seed);
        gram.with_rule(Rule::new("A", "F").weight(3.0)).with_rule(Rule::new("A", "G").weight(1.0))
    };
    let thrown = coins(1).derive(4001).unwrap();
    assert_eq!(thrown, coins(1).derive(4001).unwrap());
    assert_ne!(thrown, coins(2).derive(4001).unwrap());
    // Four standard deviations are 110.
    assert!(thrown.matches('F').count().abs_diff(3000) < 110);
    assert!(thrown.starts_with(coins(1).derive(100).unwrap().trim_end_matches("A X")));
}

#[test]
fn steps_may_be_fractions() {
    let gram = Gram::new("F + F(0.25)").with_angle(90.0).actions("F", [Action::Move(0.001)]);
    let bounds = gram.draw(0).bounds().unwrap().unwrap();
    assert!((bounds.width() - 0.001).abs() < 1e-15 && (bounds.height() - 0.25).abs() < 1e-15);
}

#[test]
fn fills_and_outlines_lie_in_drawing_order() {
    let inks = [("r", "red"), ("b", "blue"), ("k", "black")];
    let gram = Gram::new("r { k F+F+F+F+ } f(0.5) + f(0.5) - b { f+f+f+f+ }")
        .with_angle(90.0)
        .with_width(6.0);
    let picture = picture(
        inks.into_iter()
            .fold(gram, |gram, (symbol, ink)| gram.actions(symbol, [Action::color(ink)]))
            .draw(0),
        160,
    );
    // The red square's right side is at x = 105. The blue square covers its upper half.
    assert_eq!(
        [picture.at(30, 130), picture.at(103, 130), picture.at(103, 80)],
        [[255, 0, 0], [0, 0, 0], [0, 0, 255]]
    );
}

#[test]
fn actions_change_the_turtle_until_it_is_popped() {
    let gram = Gram::new("[ X + F ] F").with_angle(90.0).with_palette(["red", "lime", "blue"]);
    let gram = gram.actions(
        "X",
        [Action::Scale(2.0), Action::Mirror, Action::NextColor(-1.0), Action::Width(3.0)],
    );
    let lines = gram
        .draw(0)
        .lines()
        .unwrap()
        .map(Result::unwrap)
        .map(|line| (line.to.x, line.to.y, line.color, line.width));
    assert_eq!(
        Vec::from_iter(lines),
        [(0.0, -2.0, [0, 0, 255], 3.0), (1.0, 0.0, [255, 0, 0], 1.0)]
    );
}

#[test]
fn nothing_is_drawn_or_counted_after_a_scale_of_zero() {
    let gram = textbook(90.0, "X [Z X] X Z X", &[("X", "F+X"), ("Z", "@")]);
    let drawing = gram.actions("@", [Action::Scale(0.0)]).draw(3);
    // Two of the four `X`s draw, three lines each.
    assert_eq!((drawing.line_count().unwrap(), drawing.lines().unwrap().count()), (6.0, 6));
}

#[test]
fn errors_have_kinds_and_name_no_flags() {
    use frac_runtime::ErrorKind;
    let near = textbook(9.0, "FF", &[]).with_rule(Rule::new("F", "FF").after("F"));
    let errors = [
        (near.draw(14).work_limit(1000).line_count().unwrap_err(), ErrorKind::WorkLimit),
        (koch().derive(40).unwrap_err(), ErrorKind::Limit),
        (koch().with_color("reed").derive(1).unwrap_err(), ErrorKind::Grammar),
        (koch().derive(1_000_000).unwrap_err(), ErrorKind::Settings),
        (koch().draw(1).save("a.jpg").unwrap_err(), ErrorKind::Settings),
        (koch().draw(1).save("no/such/folder/a.png").unwrap_err(), ErrorKind::Io),
    ];
    assert!(errors[0].0.message().contains("raise the work limit"));
    for (error, kind) in errors {
        assert_eq!((error.kind(), error.message().contains("--")), (kind, false), "{error}");
    }
}
