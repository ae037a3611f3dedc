//! The painter, held against the plain painter in tone and colour.

use crate::derive::chance::PathId;
use crate::figure::Body;
use crate::figure::usage::Usage;
use crate::geometry::Point;
use crate::geometry::angle::direction;
use crate::grammar::action::Action;
use crate::grammar::gram::Gram;
use crate::grammar::rule::Rule;
use crate::raster::compare::{errors, figure};

/// On these canvases, a figure's smallest marks go from far under a sample to several samples. So
/// they lie on both sides of the thresholds for stand-ins and for sprites.
const SIDES: [u32; 4] = [40, 64, 104, 168];
/// The angle, the successor of `X`, a second successor for chance to choose, and the depth. `L` is
/// a limb, which is a line unless the figure has none.
const SHAPES: [(f64, &str, &str, u32); 4] = [
    (60.0, "X+X--X+X", "X+X--X+X", 8),
    (30.0, "L s [+X] [-X] [s X]", "L s [++X] [-X] [X]", 10),
    (90.0, "h [X] [fX] [+f-X] f+f-X", "h [fX] [X] f+f-X", 8),
    (35.0, "L s [+X] [-X]", "L s [+X] [--X]", 15),
];

const LATTICE: usize = 2;

/// What the last symbols draw. Each set is also drawn by turns, and by chance.
const TIPS: [[&str; 2]; 8] = [
    ["F", "F"],
    ["[red F] f", "[blue F] f"],
    ["F [red o]", "F"],
    ["[red o] f", "[blue o] f"],
    ["[red {f+f+f}] f", "[blue {f+f+f+f}] f"],
    ["F [red {f+f+f}]", "F"],
    ["F", "[red wide F] f"],
    ["F [red o]", "F [blue o]"],
];

fn gram(shape: usize, tips: usize, weights: Option<[f64; 2]>, seed: i32) -> Gram {
    let (angle, usual, other, _) = SHAPES[shape];
    let has_lines = TIPS[tips][0].contains('F');
    let mut gram = Gram::new("X").with_angle(angle).with_seed(seed).with_color("saddlebrown");
    let pens = [
        ("s", Action::Scale(0.68)),
        ("h", Action::Scale(0.5)),
        ("L", if has_lines { Action::Move(1.0) } else { Action::Jump(1.0) }),
    ];
    gram = pens.into_iter().fold(gram, |gram, (symbol, action)| gram.actions(symbol, [action]));
    let [first, second] = TIPS[tips].map(|tip| actions(tip, angle));
    match weights {
        None => {
            // Every other `X` is a `Y`, which differs only in its tip.
            let mut turn = ["X", "Y"].into_iter().cycle();
            let successor = String::from_iter(usual.chars().map(|symbol| match symbol {
                'X' => format!(" {} ", turn.next().unwrap()),
                _ => symbol.to_string(),
            }));
            gram.rule("X", &successor)
                .rule("Y", &successor)
                .actions("X", first)
                .actions("Y", second)
        }
        Some([common, rare]) => gram
            .with_rule(Rule::new("X", usual).weight(3.0))
            .with_rule(Rule::new("X", other).weight(1.0))
            .with_rule(Rule::terminal("X", first).weight(common))
            .with_rule(Rule::terminal("X", second).weight(rare)),
    }
}

/// The actions for a tip, which is written as symbols.
fn actions(tip: &str, angle: f64) -> Vec<Action> {
    let spaced = String::from_iter(tip.chars().map(|symbol| match symbol {
        'a'..='z' => symbol.to_string(),
        _ => format!(" {symbol} "),
    }));
    let action = |symbol| match symbol {
        "F" => Action::Move(1.0),
        "f" => Action::Jump(1.0),
        "+" => Action::Turn(angle.max(90.0)),
        "[" => Action::Push,
        "]" => Action::Pop,
        "{" => Action::BeginFill,
        "}" => Action::EndFill,
        "o" => Action::Dot(0.3),
        "wide" => Action::Width(5.0),
        color => Action::color(String::from(color)),
    };
    spaced.split_whitespace().map(action).collect()
}

/// With this share of the work limit, these figures are pruned if they have chance.
const LITTLE_WORK: f64 = 1e-3;

fn hold(weights: impl Fn(PathId) -> Option<[f64; 2]>) {
    let mut faults = Vec::new();
    let mut all = Vec::new();
    for (shape, tips) in
        (0..SHAPES.len()).flat_map(|shape| (0..TIPS.len()).map(move |tips| (shape, tips)))
    {
        let seed = (shape * TIPS.len() + tips) as i32;
        let id = PathId::root(seed);
        let gram = gram(shape, tips, weights(id.child(0)), seed)
            .with_heading(360.0 * id.child(1).fraction())
            .with_width(0.5 + 1.5 * id.child(2).fraction());
        // Lines with a thickness shrink until they are no wider than the dots.
        let gram = if seed % 3 == 0 { gram.with_thickness(0.1) } else { gram };
        let (depth, has_chance) = (SHAPES[shape].3, weights(id.child(0)).is_some());
        let quick = figure(&gram, depth, Usage::STILL, if has_chance { LITTLE_WORK } else { 1.0 });
        let plain = figure(&gram, depth, Usage::EXACT, 1.0);
        assert_eq!(quick.pruned_at().is_some(), has_chance, "shape {shape}, tips {tips}");
        // Where two colours take turns on a lattice, the walk has a moiré that no stand-in has.
        let has_moire = !has_chance && shape == LATTICE && TIPS[tips][1].contains("blue");
        for side in SIDES {
            let errors = errors(&quick, &plain, side);
            let is_near =
                errors.tone < 0.16 && (has_moire || errors.color < 0.21 && errors.local < 0.25);
            faults.extend(
                (!is_near)
                    .then(|| format!("shape {shape}, tips {tips}, side {side}: {errors:.2?}")),
            );
            all.push(errors.color);
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
    let mean = all.iter().sum::<f64>() / all.len() as f64;
    assert!(mean < 0.045, "the colours are off by {mean} on average");
}

#[test]
fn a_summary_has_the_tones_and_colours_of_its_walk() {
    hold(|_| None);
}

#[test]
fn a_pruned_walk_has_the_tones_and_colours_of_a_whole_one() {
    hold(|id| Some([1.0, 0.2 + 2.0 * id.fraction()]));
}

#[test]
fn a_rare_choice_counts_for_its_weight() {
    hold(|_| Some([300.0, 1.0]));
}

#[test]
fn chance_is_walked_until_there_is_too_much_of_it() {
    let random = gram(1, 0, Some([1.0, 1.0]), 0);
    assert!(matches!(figure(&random, 6, Usage::STILL, 1.0).body, Body::Stream(_)));
    assert!(figure(&random, 30, Usage::STILL, 1.0).pruned_at().is_some());
    let certain = figure(&gram(1, 0, None, 0), 30, Usage::STILL, 1.0);
    assert!(matches!(certain.body, Body::Summary(_)) && certain.pruned_at().is_none());
}

#[test]
fn a_close_up_of_a_pruned_walk_shows_the_real_twigs() {
    let gram = Gram::new("X").with_angle(30.0).with_heading(90.0).rule("X", "F s [+X] [-X]");
    let gram = gram.actions("s", [Action::Scale(0.55)]).with_tropism([0.0, -0.3]);
    let plain = figure(&gram, 19, Usage::EXACT, 1.0);
    let tip = plain.nearest(plain.bounds.max).unwrap().unwrap();
    let Point { x, y } = tip - plain.bounds.min;
    let spot = Some(Point::new(x / plain.bounds.width(), y / plain.bounds.height()));
    let quick = figure(&gram, 19, Usage { magnification: 300.0, spot, ..Usage::STILL }, 0.01);
    assert!(quick.pruned_at().is_some());
    // Each real twig in the close-up has one of ours within two of its pixels.
    let (pixel, ratio) =
        (plain.bounds.height() / 300.0 / 1024.0, quick.unit.over(plain.unit).value());
    for step in 0..12 {
        let real = plain
            .nearest(tip + direction(30.0 * f64::from(step)) * (300.0 * pixel))
            .unwrap()
            .unwrap();
        let ours = quick.nearest(real * ratio.recip()).unwrap().unwrap() * ratio;
        assert!((ours - real).length() < 2.0 * pixel, "{} pixels", (ours - real).length() / pixel);
    }
}
