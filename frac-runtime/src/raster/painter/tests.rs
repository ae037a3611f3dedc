//! The painter, held against the plain painter in tone and colour.

use crate::camera::settings::Settings;
use crate::camera::view::View;
use crate::derive::chance::PathId;
use crate::figure::Figure;
use crate::figure::choice::{Strategy, Usage};
use crate::grammar::action::Action;
use crate::grammar::gram::Gram;
use crate::grammar::rule::Rule;
use crate::grammar::table::Table;
use crate::raster::bands::render;
use crate::support::budget::Budget;
use std::sync::Arc;

/// On these canvases, a figure's smallest marks go from far under a sample to several samples. So
/// they lie on both sides of the thresholds for stand-ins and for sprites.
const SIDES: [u32; 4] = [40, 64, 104, 168];
/// Pictures are compared in this many cells each way.
const CELLS: u32 = 8;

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
    gram = pens.into_iter().fold(gram, |gram, (symbol, action)| gram.action(symbol, action));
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

fn figure(gram: &Gram, depth: u32, strategy: Option<Strategy>) -> Arc<Figure> {
    let table = Arc::new(Table::new(gram).unwrap());
    let usage = Usage { strategy, ..Usage::still(1.0) };
    Arc::new(Figure::to_draw(&table, depth, usage, &Budget::default()).unwrap())
}

/// How far each cell of a view is from white, in red, green and blue.
fn inks(view: &View) -> Vec<[f64; 3]> {
    let side = view.size.0;
    let image = render(view, 0..side, &Budget::default()).unwrap();
    let mut cells = vec![[0.0; 3]; (CELLS * CELLS) as usize];
    for (x, y) in (0..side).flat_map(|y| (0..side).map(move |x| (x, y))) {
        let cell = &mut cells[(y * CELLS / side * CELLS + x * CELLS / side) as usize];
        for (sum, channel) in cell.iter_mut().zip(image.pixel(x, y).unwrap()) {
            *sum += f64::from(255 - channel) * f64::from(CELLS * CELLS) / f64::from(side * side);
        }
    }
    cells
}

/// How two figures differ, as shares of the plain picture's ink.
#[derive(Debug)]
struct Errors {
    /// In the ink of all three channels together.
    tone: f64,
    /// In the channel that differs most.
    color: f64,
    /// The same, but cell by cell.
    local: f64,
}

fn errors(quick: &Arc<Figure>, plain: &Arc<Figure>, side: u32) -> Errors {
    let settings = Settings { size: (side, side), ..Settings::default() };
    let [quick, plain] =
        [quick, plain].map(|figure| inks(&View::framed(figure.clone(), &settings)));
    let totals = |cells: &[[f64; 3]]| {
        [0, 1, 2].map(|channel| cells.iter().map(|cell| cell[channel]).sum::<f64>())
    };
    let apart = |(a, b): (&[f64; 3], &[f64; 3])| {
        (0..3).map(|channel| (a[channel] - b[channel]).abs()).fold(0.0, f64::max)
    };
    let [ours, theirs] = [totals(&quick), totals(&plain)];
    // A picture that is all but blank is not held to a share of its own ink.
    let ink = theirs.into_iter().fold(200.0, f64::max);
    Errors {
        tone: (ours.iter().sum::<f64>() - theirs.iter().sum::<f64>()).abs() / (3.0 * ink),
        color: apart((&ours, &theirs)) / ink,
        local: quick.iter().zip(&plain).map(apart).sum::<f64>() / ink,
    }
}

fn hold(strategy: Strategy, weights: impl Fn(PathId) -> Option<[f64; 2]>) {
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
        let [quick, plain] = [strategy, Strategy::Walk].map(|strategy| {
            let figure = figure(&gram, SHAPES[shape].3, Some(strategy));
            assert_eq!(figure.strategy(), strategy);
            figure
        });
        // Where two colours take turns on a lattice, the walk has a moiré that no stand-in has.
        let has_moire =
            strategy == Strategy::Summary && shape == LATTICE && TIPS[tips][1].contains("blue");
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
    hold(Strategy::Summary, |_| None);
}

#[test]
fn a_random_tree_has_the_tones_and_colours_of_its_walk() {
    hold(Strategy::RandomTree, |id| Some([1.0, 0.2 + 2.0 * id.fraction()]));
}

#[test]
fn a_rare_choice_counts_for_its_weight() {
    hold(Strategy::RandomTree, |_| Some([300.0, 1.0]));
}

#[test]
fn chance_is_walked_until_there_is_too_much_of_it() {
    let random = gram(1, 0, Some([1.0, 1.0]), 0);
    assert_eq!(figure(&random, 6, None).strategy(), Strategy::Walk);
    assert_eq!(figure(&random, 30, None).strategy(), Strategy::RandomTree);
    assert_eq!(figure(&gram(1, 0, None, 0), 6, None).strategy(), Strategy::Summary);
    assert_eq!(figure(&Gram::new("F & F").with_angle(90.0), 0, None).strategy(), Strategy::Solid);
}
