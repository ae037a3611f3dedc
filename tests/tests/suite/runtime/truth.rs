//! Every short cut, held against `exact`.

use super::svg::rendered;
use super::*;
use crate::picture::WHITE;
use frac_runtime::{Action, Rule, values};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The most that the colour of a cell with ink in it is off on average, out of 255.
const TONE: f64 = 6.0;
/// The most that a colour's share of the leaves is off.
const SHARE: f64 = 0.05;
/// The least share of an SVG that has the hue of its PNG.
const HUES: f64 = 0.97;
const SIDE: u32 = 512;

#[derive(Clone, Copy, Debug)]
struct Tree {
    is_flat: bool,
    ratio: f64,
    /// The share of its leaves that are red. The others are green.
    red: f64,
    has_wobble: bool,
    droop: f64,
    tapers: bool,
    has_blades: bool,
    seed: i32,
}

impl Tree {
    fn random(seed: i32) -> Self {
        let mut random = fastrand::Rng::with_seed(seed as u64);
        Self {
            is_flat: seed % 3 == 0,
            ratio: 0.55 + 0.08 * random.f64(),
            red: [0.3, 0.1, 0.5, 0.03][seed as usize % 4],
            has_wobble: random.bool(),
            droop: if seed % 2 == 0 { 0.2 * random.f64() } else { 0.0 },
            tapers: random.bool(),
            // In the plane, the least pen buries a fill that is under a pixel.
            has_blades: random.bool() && seed % 3 != 0,
            seed,
        }
    }

    fn gram(self) -> Gram {
        let fork = Rule::rewriting("b").then("F s");
        let mark = if self.is_flat { "+" } else { "/" };
        let fork = if self.has_wobble {
            fork.then_with(mark, |[]| [values::random_between(-9.0, 9.0)]).varying()
        } else {
            fork
        };
        let fork =
            fork.then(if self.is_flat { "[+b] [b] [-b]" } else { "[&b] /(120) [&b] /(120) [&b]" });
        let leaf = if self.has_blades { Action::Blade(1.5, 0.6, 20.0) } else { Action::Dot(0.7) };
        let leaves = |color, weight| {
            Rule::terminal("b", [Action::color(color), leaf.clone()]).weight(weight)
        };
        let gram = Gram::new("b")
            .with_angle(33.0)
            .with_heading(90.0)
            .with_seed(self.seed)
            .with_color("black");
        let gram = gram
            .with_thickness(0.06)
            .with_taper(self.tapers)
            .actions("s", [Action::Scale(self.ratio)]);
        let gram = gram
            .with_rule(fork)
            .with_rule(leaves("red", self.red))
            .with_rule(leaves("lime", 1.0 - self.red));
        if self.droop > 0.0 { gram.with_tropism([0.0, -self.droop]) } else { gram }
    }
}

/// The mean colours of 32 by 32 cells.
fn cells(picture: &Picture) -> Vec<[f64; 3]> {
    let (mut cells, side) = (vec![[0.0; 3]; 32 * 32], picture.width / 32);
    for (at, pixel) in picture.pixels.iter().enumerate() {
        let cell = &mut cells[at / picture.width / side * 32 + at % picture.width / side];
        (0..3)
            .for_each(|channel| cell[channel] += f64::from(pixel[channel]) / (side * side) as f64);
    }
    cells
}

fn tone_error(ours: &Picture, exact: &Picture) -> f64 {
    let apart =
        |a: [f64; 3], b: [f64; 3]| (0..3).map(|at| (a[at] - b[at]).abs()).fold(0.0, f64::max);
    let inked = cells(ours)
        .into_iter()
        .zip(cells(exact))
        .filter(|(_, right)| apart(*right, [255.0; 3]) > 20.0);
    let errors = Vec::from_iter(inked.map(|(got, right)| apart(got, right)));
    errors.iter().sum::<f64>() / errors.len() as f64
}

/// Red's share of the red and the green. The blue comes from the page and from highlights.
fn red_share(picture: &Picture) -> f64 {
    let sum =
        |channel: usize| picture.pixels.iter().map(|pixel| f64::from(pixel[channel])).sum::<f64>();
    (sum(0) - sum(2)) / (sum(0) + sum(1) - 2.0 * sum(2))
}

/// With 3 branches to a fork, depth 11 is walked, and 13 is pruned and has too many marks to paint one by one.
#[test]
fn a_picture_has_the_tones_of_the_exact_one() {
    for (seed, depth) in [(0, 13), (1, 13), (2, 13), (3, 12), (4, 12), (5, 11), (7, 13)] {
        let tree = Tree::random(seed);
        let drawing = tree.gram().draw(depth);
        let error = tone_error(&picture(drawing.clone(), 1024), &picture(drawing.exact(), 1024));
        assert!(error <= TONE, "{tree:?} at depth {depth} is off by {error}");
    }
}

/// Its leaves are from under one pixel to several long, and all hang down, however the twig that bears them faces.
#[test]
fn a_drooping_crown_of_leaves_of_one_size_has_the_tones_of_the_exact_one() {
    for length in [0.008, 0.02, 0.04] {
        let fork = |[left, right]: [f64; 2]| {
            let fork = Rule::rewriting("b(s)").then_with("F", |[s]| [s]).then("/(123) [ &(18)");
            let fork = fork.then_with("b", move |[s]| [left * s]).then("] /(131) [ &(51)");
            fork.then_with("b", move |[s]| [right * s]).then("]").weight(1.0)
        };
        let leaf =
            [Action::color("green"), Action::Blade(length, 0.01_f64.min(length / 2.0), 20.0)];
        let gram =
            Gram::new("b(1)").with_angle(30.0).with_heading(90.0).with_tropism([0.0, -0.27, 0.0]);
        let gram = gram.with_rule(fork([0.69, 0.76])).with_rule(fork([0.76, 0.72]));
        let drawing = gram.with_rule(Rule::terminal("b(s)", leaf)).draw(21);
        let error = tone_error(&picture(drawing.clone(), 1024), &picture(drawing.exact(), 1024));
        assert!(error <= TONE, "leaves of {length} are off by {error}");
    }
}

/// Its last twigs are under a pixel long, and have a colour of their own.
#[test]
fn a_crown_of_bare_twigs_has_the_tones_of_the_exact_one() {
    let tree =
        Gram::new("b").with_angle(30.0).with_heading(90.0).with_color("sienna").with_thickness(0.1);
    let tree = tree.rule("b", "F scale(0.66) [&b] /(120) [&b] /(120) [&b]");
    let drawing = tree.actions("b", [Action::color("green"), Action::Move(1.0)]).draw(14);
    let error = tone_error(&picture(drawing.clone(), SIDE), &picture(drawing.exact(), SIDE));
    assert!(error <= TONE, "{error}");
}

/// Both are painted wider than they are, and must not hide more for that.
#[test]
fn hairs_of_tube_hide_no_more_than_hairs_of_line() {
    let tree = |stem: &str| {
        let gram = Gram::new("b")
            .with_angle(25.0)
            .with_heading(90.0)
            .with_color("red")
            .with_thickness(0.04);
        let gram = gram.rule("b", format!("{stem} scale(0.75) /(100) [&b] [^b]"));
        red_share(&picture(
            gram.actions("b", [Action::color("lime"), Action::Move(3.0)]).draw(16).exact(),
            SIDE,
        ))
    };
    let (lines, tubes) = (tree("F"), tree("cylinder(1)"));
    assert!((lines - tubes).abs() <= SHARE, "{lines} and {tubes}");
}

#[test]
fn a_colour_keeps_its_share_at_any_depth() {
    for (seed, depth) in [(0, 14), (1, 16), (2, 30), (5, 21), (7, 40)] {
        let tree = Tree::random(seed);
        let drawing = tree.gram().draw(depth);
        for (kind, shown) in
            [("PNG", picture(drawing.clone(), SIDE)), ("SVG", rendered(&drawing, SIDE))]
        {
            let share = red_share(&shown);
            assert!(
                (share - tree.red).abs() <= SHARE,
                "{tree:?} at depth {depth}: red has {share} of the {kind}"
            );
        }
    }
}

#[test]
fn an_svg_in_space_has_the_right_mark_on_top() {
    let slab = [Action::color("blue"), Action::Thickness(3.0), Action::Move(4.0)];
    let pierced = Gram::new("[S] +(60) R &(80) R /(100) &(120) R").actions("S", slab);
    let pierced =
        pierced.actions("R", [Action::color("red"), Action::Thickness(1.0), Action::Move(3.0)]);
    let shell =
        Gram::new("W").with_palette(["red", "blue", "blue"]).with_thickness(1.3).with_taper(true);
    let step = [
        Action::Move(0.2),
        Action::Turn(11.0),
        Action::Roll(3.0),
        Action::Scale(0.99),
        Action::NextColor(1.0),
    ];
    for drawing in
        [pierced.with_angle(9.0).draw(0), shell.rule("W", "s W").actions("s", step).draw(120)]
    {
        let hue = |pixel: &[u8; 3]| (*pixel != WHITE).then(|| pixel[0] > pixel[2]);
        let (png, svg) = (picture(drawing.clone(), SIDE), rendered(&drawing, SIDE));
        let pairs = Vec::from_iter(png.pixels.iter().map(hue).zip(svg.pixels.iter().map(hue)));
        let same = pairs.iter().filter(|(a, b)| a.is_some() && a == b).count() as f64;
        let share = same / pairs.iter().filter(|(a, b)| a.or(*b).is_some()).count() as f64;
        assert!(share >= HUES, "{share}");
    }
}

/// A bent leaf is written in strips, whose seams must be closed. The bound allows for a viewer that smooths each mark alone.
#[test]
fn small_bent_leaves_are_no_larger_in_an_svg() {
    for length in [0.3, 1.5, 5.0] {
        let leaf = [Action::color("green"), Action::Blade(length, length / 2.0, 30.0)];
        let gram = Gram::new("b")
            .with_angle(35.0)
            .with_heading(90.0)
            .with_color("black")
            .with_thickness(0.03);
        let drawing = gram.rule("b", "F scale(0.72) /(107) [&b] [^b]").actions("b", leaf).draw(11);
        let error = tone_error(&rendered(&drawing, SIDE), &picture(drawing, SIDE));
        assert!(error <= 2.0 * TONE, "leaves of {length} are off by {error}");
    }
}

#[test]
fn a_deep_flat_crown_keeps_its_leaves_in_a_mesh() {
    let fork = Rule::rewriting("b(s)")
        .then_with("F", |[s]| [s])
        .then("[ +")
        .then_with("b", |[s]| [0.8 * s]);
    let fork = fork.then("] [ -").then_with("b", |[s]| [0.74 * s]).then("]");
    let leaf = Rule::terminal("b(s)", [Action::color("lime"), Action::Blade(0.01, 0.005, 0.0)]);
    let gram =
        Gram::new("b(1)").with_angle(30.0).with_color("black").with_rule(fork).with_rule(leaf);
    let mesh = gram.draw(30).triangles(20_000).mesh().unwrap();
    assert!(
        mesh.colors.iter().filter(|color| color[1] > color[0]).count() > mesh.colors.len() / 20
    );
}

#[test]
fn translucent_colours_leave_depth_free() {
    let gram = Gram::new("b").with_angle(30.0).with_color("#20602040").rule("b", "F s [+b] [-b]");
    let gram = gram.actions("s", [Action::Scale(0.7)]);
    let drawing = gram.draw(19);
    assert!(tone_error(&picture(drawing.clone(), SIDE), &picture(drawing.exact(), SIDE)) <= TONE);
    assert!(picture(gram.draw(60), SIDE).ink().count() > 10_000);
}

/// The two leaves of a fork differ in colour, so the order in which they lie shows.
#[test]
fn translucent_leaves_of_one_size_leave_depth_free() {
    for leaf in [Action::Blade(0.06, 0.03, 0.0), Action::Dot(0.02)] {
        let fork = |from| {
            let limb = Rule::rewriting(from).then_with("F", |[s]| [s]).then("[ +");
            limb.then_with("a", |[s]| [0.6 * s])
                .then("] [ -")
                .then_with("b", |[s]| [0.55 * s])
                .then("]")
        };
        let gram =
            Gram::new("a(1)").with_angle(40.0).with_rule(fork("a(s)")).with_rule(fork("b(s)"));
        let leaves = |from, color| Rule::terminal(from, [Action::color(color), leaf.clone()]);
        let gram =
            gram.with_rule(leaves("a(s)", "#00c00080")).with_rule(leaves("b(s)", "#ff000080"));
        let drawing = gram.draw(21);
        let error = tone_error(&picture(drawing.clone(), SIDE), &picture(drawing.exact(), SIDE));
        assert!(error <= TONE, "{leaf:?} is off by {error}");
        assert!(picture(gram.draw(60), SIDE).ink().count() > 5_000);
    }
}

/// The first has too many lines to be walked in one piece, and the order of its marks is that of `marks`.
#[test]
fn a_tapered_walk_in_pieces_is_the_walk_in_one() {
    let pen = [Action::Scale(0.7), Action::Thickness(0.2)];
    let tree = |fork| {
        let gram = Gram::new("b")
            .with_angle(25.0)
            .with_taper(true)
            .with_thickness(0.2)
            .with_tropism([0.0, -0.3]);
        gram.rule("b", fork).actions("s", pen.clone()).rule("c", "[-b]")
    };
    let tube = "begin_tube f(1) tube s [+b] [- f(0.2) tube b]";
    for fork in ["F s [+b] [-b]", "F [s +b] s b", "F s [+b] c", "cylinder(1) s [+b] [-b]", tube] {
        // A rule with a context is rewritten a generation at a time, and is then drawn by one turtle.
        let whole = tree(fork).with_rule(Rule::new("x", "x").after("x"));
        let [pieces, whole] = [tree(fork), whole].map(|gram| picture(gram.draw(19).exact(), 256));
        // A tube is in space, where the light is sampled by the pieces that its marks are held in.
        let error = if fork == tube {
            tone_error(&pieces, &whole) / TONE
        } else {
            pieces.difference(&whole) / 1e-3
        };
        assert!(error < 1.0, "{fork}: {error}");
    }
}

/// A gram with a context, whose rule counts the times that it is applied.
fn counted() -> (Gram, impl Fn() -> usize) {
    let count = Arc::new(AtomicUsize::new(0));
    let counter = count.clone();
    let grow = Rule::rewriting("A").after("F").then_with("F &", move |[]| {
        counter.fetch_add(1, Ordering::Relaxed);
        [20.0]
    });
    (Gram::new("F A").with_angle(20.0).with_ignore("&").with_rule(grow.then("A")), move || {
        count.swap(0, Ordering::Relaxed)
    })
}

#[test]
fn no_generation_is_derived_twice() {
    let (gram, applied) = counted();
    for (depth, drawing) in gram.generations().take(21).enumerate() {
        assert_eq!(drawing.lines_3d().unwrap().count(), depth + 1);
    }
    assert_eq!(applied(), 20);
    gram.clone().with_view([0.0, 0.0]).grow(20).size(32, 32).images().unwrap();
    assert_eq!(applied(), 20);
}

#[test]
fn a_second_view_needs_no_second_derivation() {
    let (gram, applied) = counted();
    let drawing = gram.draw(9).size(64, 64).view(10.0, 10.0);
    let front = drawing.image().unwrap();
    assert_eq!(applied(), 9);
    let side = drawing.view(100.0, 10.0).image().unwrap();
    assert_eq!(applied(), 0);
    assert!(
        side != front
            && side == gram.with_view([100.0, 10.0]).draw(9).size(64, 64).image().unwrap()
    );
}
