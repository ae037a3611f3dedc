//! Mathematics and chance.

use crate::sandbox::{printed, refused};

#[test]
fn angles_are_in_degrees_and_halves_round_away_from_zero() {
    let calls = "asin(0.5) acos(-0.5) atan(1) atan2(-1,-1) exp(0) log(1) round(-2.5) round(0.5) \
        ceil(-1.5) clamp(7,0,5) clamp(-0.5,0,5) clamp(3,5,1) floor(100*PI) floor(1000*exp(1)) \
        floor(1000*log(10))";
    let prints =
        String::from_iter(calls.split_whitespace().map(|call| format!("print(str({call}));")));
    assert_eq!(
        printed("a.frac", &format!("main() {{ {prints} }}")),
        "30.0 120.0 45.0 -135.0 1.0 0.0 -3.0 1.0 -1.0 5 0.0 1 314.0 2718.0 2302.0"
    );
}

#[test]
fn chance_keeps_to_its_range_and_noise_needs_no_more_coordinates() {
    let source = "main() {
        bool inside = true;
        for (int i = 0; i < 500; i++) { double r = random(-3, -2); inside = inside && r >= -3 && r < -2; }
        print(inside);
        print(normal(4, 0));
        print(noise(1.5) == noise(1.5, 0, 0) && noise(1.5, 2) == noise(1.5, 2, 0));
    }";
    assert_eq!(printed("a.frac", source), "1 4.00 1");
    refused("a.frac", "main() { print(«random(1)); }", "takes 0 or 2 arguments");
}

#[test]
fn a_programs_own_names_win() {
    let source =
        "double PI = 3; func log(text) { print(text); } func random(a, b) { return a + b; }
        gram noise = { angle: 9, init: 'F', rules: { 'F' -> 'FF' } }
        main() { int exp = 2; log(PI + exp); log(random(1, 2)); log(derive(noise(), 1)); }";
    assert_eq!(printed("a.frac", source), "5.00 3 F F");
}
