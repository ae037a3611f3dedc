//! The Rust that earlier manuals show. What today's manual shows is run as its own test.

use frac_runtime::{Action, Animation, ErrorKind, Format, Gram, Mark, Result, Role, Rule};

/// The first release gave all of a successor's arguments in one closure.
#[test]
fn a_rule_with_args() -> Result {
    let fork = Rule::new("A(s)", "F(s) [+A(s)] [-A(s)] L").args(|[s]| [s, s * 0.7, s * 0.6]);
    let tree = Gram::new("A(1)").with_angle(30.0).with_rule(fork);
    let tree = tree.actions("L", [Action::color("green"), Action::Dot(0.05)]);
    assert_eq!(tree.derive(1)?, "F(1) [ + A(0.7) ] [ - A(0.6) ] L");
    let dots = tree.draw(10).marks()?.filter(|mark| matches!(mark, Ok(Mark::Dot(_))));
    assert_eq!(dots.count(), 1023);
    Ok(())
}

/// These are named in the manuals' prose, and in none of their examples.
#[test]
fn what_the_manuals_only_name() -> Result {
    let halve = Rule::rewriting("A(s)").then_with("F", |[s]| [s]).then_with("A", |[s]| [s / 2.0]);
    let stem = Gram::new("A(1)").with_angle(0.0).with_rule(halve).with_roles("A", [Role::Scale]);
    assert_eq!(stem.draw(3).work_limit(1000).line_count()?, 3.0);
    assert!(!stem.draw(3).triangles(100).mesh_parts()?.is_empty());
    assert!(!stem.draw(3).print(20.0).wall(1.0).mesh()?.triangles.is_empty());

    let koch = Gram::new("F").with_angle(60.0).rule("F", "F+F--F+F");
    let collected = Animation::from_iter([koch.draw(1), koch.draw(2)]);
    for animation in
        [koch.grow(2), koch.morph(1), koch.zoom(3), koch.trace(1), koch.spin(1), collected]
    {
        assert!(animation.size(32, 32).write(Vec::new(), Format::Gif)?.frames > 1);
    }
    assert_eq!(Gram::new("F").derive(0).unwrap_err().kind(), ErrorKind::Grammar);
    frac_runtime::finish()
}

/// A host relies on which functions return a `Result`.
#[test]
fn compiled_items() -> Result {
    frac_macro::frac! {
        double bend = slider(25, 0, 90);
        gram plain(double k) = { angle: 9, init: "A(1)", rules: { "A(s)" -> "F(s * k) +(bend)" } }
        gram dividing(int n) = { init: "F", rules: { 'F' -> "FF", 'F' -> move(6 / n) } }
        func power(double x) { return pow(x, 2); }
    }
    BEND.set(30)?;
    let (gram, checked, nine): (Gram, Result<Gram>, f64) = (plain(3.0), dividing(0), power(3.0));
    assert_eq!((&*gram.derive(1)?, nine), ("F(3) +(30)", 9.0));
    assert!(checked.is_err());
    Ok(())
}
