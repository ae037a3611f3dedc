//! The short cuts for figures in space, held against painting every mark.

use crate::figure::planner::Subject;
use crate::figure::usage::Usage;
use crate::figure::{Body, Figure};
use crate::geometry::Bounds;
use crate::grammar::action::Action;
use crate::grammar::gram::Gram;
use crate::grammar::rule::Rule;
use crate::grammar::table::Table;
use crate::raster::compare::{errors, figure};
use crate::support::budget::Budget;
use std::sync::Arc;

/// A tree whose last buds draw `tip`.
fn tree(tip: Action) -> Gram {
    let gram = Gram::new("A").with_angle(32.0).with_heading(90.0).with_color("saddlebrown");
    let gram = gram.actions("s", [Action::Scale(0.66)]).with_thickness(0.12);
    gram.actions("A", [Action::color("green"), tip])
}

const FORK: &str = "F s [&A] /(130) [&A] /(115) [&(14) A]";

#[test]
fn clouds_look_like_the_marks_that_they_stand_for() {
    let flat =
        Gram::new("F").with_angle(22.5).rule("F", "FF-[-F+F+F]+[+F-F-F]").with_view([30.0, 15.0]);
    let grams = [
        (tree(Action::Dot(0.6)).rule("A", FORK), 13),
        (tree(Action::Move(1.0)).rule("A", FORK), 12),
        (flat, 7),
    ];
    for (gram, depth) in grams {
        // The number of marks is what tells the painter to use clouds.
        let [quick, plain] = [f64::MAX, 1.0].map(|mark_count| {
            Arc::new(Figure {
                mark_count,
                ..Arc::into_inner(figure(&gram, depth, Usage::STILL, 1.0)).unwrap()
            })
        });
        for side in [96, 200] {
            let errors = errors(&quick, &plain, side);
            assert!(
                errors.local > 0.0 && errors.local < 0.12,
                "depth {depth}, side {side}: {errors:?}"
            );
        }
    }
}

#[test]
fn a_pruned_walk_looks_like_a_whole_one() {
    let random = tree(Action::Dot(0.6))
        .with_rule(Rule::new("A", FORK).weight(2.0))
        .with_rule(Rule::new("A", "F s [&A] [^A]").weight(1.0));
    let bent = tree(Action::Move(1.0)).rule("A", FORK).with_tropism([0.0, -0.2, 0.0]);
    let level = tree(Action::Move(1.0)).rule("A", "F s [&$A] [+$A] [-$A]").with_taper(true);
    for (index, gram) in [random, bent, level].into_iter().enumerate() {
        let (quick, plain) =
            (figure(&gram, 11, Usage::STILL, 0.02), figure(&gram, 11, Usage::EXACT, 1.0));
        assert!(quick.pruned_at().is_some() && plain.pruned_at().is_none(), "gram {index}");
        assert!((quick.mark_count / plain.mark_count - 1.0).abs() < 0.15);
        let errors = errors(&quick, &plain, 200);
        assert!(errors.local < 0.1, "gram {index}: {errors:?}");
    }
}

#[test]
fn packed_marks_are_painted_as_any_others() {
    let dots = tree(Action::Dot(0.6)).rule("A", FORK).with_tropism([0.0, -0.2, 0.0]);
    let limbs =
        tree(Action::Blade(3.0, 1.0, 40.0)).rule("A", "F s [&$A] [+$A] [-$A]").with_taper(true);
    let leaf = "{ f + f + f } disc(0.4) arc(1, 40) cylinder(1)";
    let others = tree(Action::Move(1.0))
        .rule("A", format!("[ B ] {FORK}"))
        .with_rule(Rule::drawing("B").then(leaf));
    for gram in [dots, limbs, others.with_tropism([0.0, -0.2, 0.0])] {
        // A figure that is to be enlarged a lot is not packed.
        let [packed, plain] = [1.0, 1e6].map(|magnification| {
            let figure = figure(&gram, 10, Usage { magnification, ..Usage::EXACT }, 1.0);
            let Body::Solid(solid) = &figure.body else { panic!("it is in space") };
            assert_eq!(solid.summary.nodes().any(|node| node.pack.is_some()), magnification == 1.0);
            figure
        });
        assert_eq!(packed.line_count, plain.line_count);
        let errors = errors(&packed, &plain, 600);
        assert!(errors.local < 0.02, "{errors:?}");
    }
}

#[test]
fn threads_that_share_a_walk_find_the_lines_that_one_finds() {
    // The second has a branch that closes its parent's bracket, so it cannot be shared.
    for fork in [FORK, "F s [&A] /(130) [&A [B /(115) [&A] ] ]"] {
        let gram =
            tree(Action::Move(1.0)).rule("A", fork).rule("B", "] [").with_tropism([0.0, -0.2, 0.0]);
        let table = Arc::new(Table::new(&gram).unwrap());
        let figure = Subject::new(&table, 11).measured(&Budget::default()).unwrap();
        let lines = gram.draw(11);
        let ends =
            lines.lines().unwrap().flat_map(|line| line.map(|line| [line.from, line.to]).unwrap());
        let (ours, theirs) =
            (figure.bounds.mapped(|at| at * figure.unit.value()), Bounds::around(ends));
        assert!((ours.min - theirs.min).length() + (ours.max - theirs.max).length() < 1e-9);
        assert_eq!(figure.line_count, lines.lines().unwrap().count() as f64);
    }
}
