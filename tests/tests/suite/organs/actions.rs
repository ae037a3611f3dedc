//! Actions as symbols, and the tropism that one sets.

use super::ends;
use frac_runtime::{Action, Gram};

#[test]
fn a_tropism_lasts_to_the_end_of_its_branch() {
    let with = |init| {
        let gram = Gram::new(init).with_angle(90.0).action("T", Action::Tropism(0.0, -0.5, 0.0));
        gram.action("N", Action::Tropism(0.0, 0.0, 0.0))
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
