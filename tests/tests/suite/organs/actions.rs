//! Actions as symbols, and the tropism that one sets.

use super::ends;
use crate::sandbox::{Sandbox, printed, refused, run_both_ways};
use frac_runtime::{Action, Gram};

#[test]
fn a_tropism_lasts_to_the_end_of_its_branch() {
    let with = |init| {
        let gram = Gram::new(init).with_angle(90.0).actions("T", [Action::Tropism(0.0, -0.5, 0.0)]);
        gram.actions("N", [Action::Tropism(0.0, 0.0, 0.0)])
    };
    // One line bends the turtle by half a radian, whose cosine and sine these are.
    let [straight, bent] = [[2.0, 0.0, 0.0], [1.877583, -0.479426, 0.0]];
    assert_eq!(
        ends(&with("[ T F F ] F F"), 0).into_iter().skip(1).step_by(2).collect::<Vec<_>>(),
        [bent, straight]
    );
    let heavy = with("[ N F F ] [ [ N ] F F ]").with_tropism([0.0, -0.5]);
    assert_eq!([1, 3].map(|line| ends(&heavy, 0)[line]), [straight, bent]);
    assert_eq!(ends(&with("[ % T ] F F"), 0)[1], straight);
    assert!(with("T A").rule("A", "F F").draw(1).bounds().unwrap().unwrap().min.y < -0.47);
}

#[test]
fn each_action_does_the_same_as_a_symbol() {
    let calls = "thickness(0.1) begin_fill() vertex() move(2) turn(40) vertex() jump(1) lturn(70) \
        move(1) vertex() end_fill() push() rturn(20) scale(0.5) mirror() next_color(2) turn(50) width(5) move(1) \
        dot(0.3) pop() pitch(30) roll(60) level() tropism(0.3,-0.2,0.1) move(1) move(1) face(200) move(1) cut() move(9)";
    let picture = |init: &str, terminal: &str| {
        let source = format!(
            "gram g = {{ init: '{init}', rules: {{ 'B' -> 'B', 'A' -> {{ {terminal} }} }} }} main() {{ draw(g, 0); }}"
        );
        run_both_ways("a.frac", &source, &["--size", "96"]).1.read("a.gif")
    };
    assert!(picture(calls, "") == picture("A", &calls.replace(' ', "; ")));
}

#[test]
fn a_grams_own_symbols_and_letters_win() {
    let source = "gram own = { init: 'scale(2) dot', rules: { 'scale(x)' -> 'scale(x * 2)', 'd' -> 'o', 'o' -> 't', 't' -> {} } }
        gram action = { angle: 9, init: 'A(2)', rules: { 'A(x)' -> 'scale(x / 4) F' } }
        main() { print(derive(own, 1)); print(derive(action, 1)); }";
    assert_eq!(printed("a.frac", source), "scale(4) o t t scale(0.5) F");
}

#[test]
fn slips_with_actions_as_symbols_are_pointed_out() {
    let program = |rule: &str| {
        format!("gram g = {{ angle: 9, init: 'A', rules: {{ {rule} }} }} main() {{ draw(g, 1); }}")
    };
    refused("a.frac", &program("'A' -> 'F «scale F'"), "`scale` takes 1 argument, but is given 0");
    refused("a.frac", &program("'A' -> 'F width(«-1) F'"), "cannot be negative");
    refused("a.frac", &program("'A' -> 'F «scael(2) F'"), "did you mean `scale`?");
    refused("a.frac", &program("'A' -> 'A A', «'A' -> 'move(1)'"), "an action has no quotes");
    let quoted = Sandbox::with("a.frac", program("'A' -> 'move(1)'"));
    quoted.frac2rs(&["check", "a.frac"]).ok().says("only after one more rewrite");
}
