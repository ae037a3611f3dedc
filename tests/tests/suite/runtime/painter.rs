//! The summarised path, held against the one that draws every line.

use super::*;
use crate::picture::{WHITE, blurred};
use fastrand::Rng;
use frac_runtime::{Action, Format};

/// The same figure with the same choices, but it must be walked: a bracket opens in one rule and
/// closes in another.
pub fn streamed(gram: &Gram) -> Gram {
    gram.clone()
        .with_init(format!("{} open close", gram.init()))
        .rule("open", "[")
        .rule("close", "]")
}

fn successor(rng: &mut Rng, length: usize, marks: &[&str]) -> String {
    let item = |_| match rng.u32(..8) {
        0 if length > 2 => format!("[ {} ]", successor(rng, length / 2, marks)),
        0..4 => rng.choice(["F", "G", "X", "F"]).unwrap().to_owned(),
        _ => (*rng.choice(marks).unwrap()).to_owned(),
    };
    Vec::from_iter((0..length).map(item)).join(" ")
}

pub fn random_gram(seed: u64) -> Gram {
    let mut rng = Rng::with_seed(seed);
    let marks = [
        &["+", "-"][..],
        &["+", "-", "f", "|", "!", "@"],
        &["+", "-", "+", "-", "#", "%", "*", "~"],
    ][seed as usize % 3];
    let angle = rng.choice([90.0, 60.0, 45.0, 72.0, 25.7, 360.0 / 7.0]).unwrap();
    let mut gram = Gram::new("F X").with_angle(angle).with_heading(f64::from(rng.i32(0..4) * 30));
    for symbol in ["F", "G", "X"] {
        let length = rng.usize(4..10);
        gram = gram.rule(symbol, successor(&mut rng, length, marks));
    }
    let gram = gram
        .actions("!", [Action::Mirror])
        .actions("@", [Action::Scale(0.9)])
        .actions("#", [Action::NextColor(1.0)]);
    let gram = gram
        .actions("%", [Action::Width(2.0)])
        .actions("*", [Action::Dot(0.3)])
        .actions("~", [Action::color("navy")]);
    if seed % 4 == 3 { gram.with_gradient(["darkred", "darkgreen"]) } else { gram }
}

/// The share of `a`'s clear ink that has none of `b`'s within a pixel.
fn astray(a: &Picture, b: &Picture) -> f64 {
    let clear =
        Vec::from_iter(a.ink().filter(|&(x, y)| a.at(x, y).iter().any(|&channel| channel < 200)));
    let near = |&&(x, y): &&(usize, usize)| {
        (x - 1..=x + 1).any(|x| (y - 1..=y + 1).any(|y| b.at(x, y) != WHITE))
    };
    (clear.len() - clear.iter().filter(near).count()) as f64 / clear.len().max(1) as f64
}

#[track_caller]
pub fn agree(gram: &Gram, depth: u32, side: u32, name: &str) {
    let (fast, slow) = (gram.draw(depth), streamed(gram).draw(depth));
    assert_eq!(fast.line_count().unwrap(), slow.line_count().unwrap(), "{name}");
    look_alike(&picture(fast, side), &picture(slow, side), name);
}

#[track_caller]
fn look_alike(fast: &Picture, slow: &Picture, name: &str) {
    assert_eq!((astray(fast, slow), astray(slow, fast)), (0.0, 0.0), "{name}");
    let blank = Picture { pixels: vec![WHITE; slow.pixels.len()], ..slow.clone() };
    let ink = slow.difference(&blank);
    let (tone, local) =
        (fast.difference(&blank) / ink, blurred(fast).difference(&blurred(slow)) / ink);
    assert!(
        (tone - 1.0).abs() < 0.1 && local < 0.15,
        "{name}: tone {tone}, local difference {local}"
    );
}

#[test]
pub fn random_grammars_look_the_same_either_way() {
    let mut compared = 0;
    for seed in 0..150 {
        let gram = random_gram(seed);
        let symbols = |&depth: &u32| gram.draw(depth).symbols().unwrap().nth(150_000).is_none();
        let depth = (1..14).take_while(symbols).last().unwrap();
        if gram.draw(depth).line_count().unwrap() > 20.0 {
            agree(&gram, depth, 200, &format!("seed {seed}"));
            compared += 1;
        }
    }
    assert!(compared > 120);
}

#[test]
fn the_classics_look_the_same_either_way() {
    for (name, gram, depth) in
        [("dragon", dragon(), 20), ("koch", koch(), 9), ("plant", plant(), 8)]
    {
        agree(&gram, depth, 512, name);
        agree(&gram.with_gradient(["red", "blue"]), depth, 512, name);
    }
}

#[test]
fn threads_do_not_change_the_bytes() {
    let tinted = plant().with_gradient(["red", "blue"]);
    for (gram, depth) in
        [(dragon(), 40), (tinted.clone(), 20), (streamed(&tinted), 9), (random_gram(2), 25)]
    {
        let bytes = |threads| {
            let mut out = Vec::new();
            gram.draw(depth).threads(threads).write(&mut out, Format::Gif).unwrap();
            out
        };
        assert!(bytes(1) == bytes(2) && bytes(1) == bytes(7));
    }
}

#[test]
fn pictures_are_centred_and_never_clipped() {
    for (gram, depth) in
        [(dragon(), 60), (koch().with_width(30.0), 1), (streamed(&plant()).with_width(9.0), 3)]
    {
        let [left, top, right, bottom] = picture(gram.draw(depth), 300).margins();
        assert!(
            left.abs_diff(right) <= 1 && top.abs_diff(bottom) <= 1,
            "{left} {top} {right} {bottom}"
        );
        assert!((4..=7).contains(&left.min(top)), "{left} {top}");
    }
}

#[test]
fn lines_are_smooth_and_joins_are_round() {
    let slanted = picture(textbook(0.0, "F", &[]).with_heading(17.0).draw(0), 100);
    assert!(std::collections::HashSet::<_>::from_iter(&slanted.pixels).len() > 6);
    // The pen's centre turns the corner at (176, 176).
    let corner = picture(textbook(90.0, "F+F", &[]).with_width(40.0).draw(0), 200);
    assert!(corner.at(188, 188) != WHITE && corner.at(192, 192) == WHITE);
}

#[test]
fn a_close_up_a_billion_times_in_shows_the_same_curve() {
    let tip = |depth, times: f64| picture(koch().draw(depth).close_up(0.5, 1.0, times), 128);
    let (near, far) = (tip(7, 9.0), tip(24, 3_f64.powi(19)));
    assert!(near.ink().count() > 200 && near.difference(&far) < 0.2);
}

/// A stream this long is measured and drawn in pieces, which must hand on the whole turtle.
#[test]
fn long_streams_look_the_same_too() {
    // Of the grammars with colours, widths and dots, those that branch enough.
    let long = (2..60).step_by(3).filter_map(|seed| {
        let gram = random_gram(seed);
        let is_long = |&depth: &u32| (1e6..3e6).contains(&gram.draw(depth).line_count().unwrap());
        Some((seed, (1..16).find(is_long)?, gram))
    });
    let long = Vec::from_iter(long.take(5));
    assert_eq!(long.len(), 5);
    for (seed, depth, gram) in long {
        agree(&gram, depth, 300, &format!("seed {seed}"));
        let [fast, slow] =
            [gram.clone(), streamed(&gram)].map(|gram| gram.draw(depth).bounds().unwrap().unwrap());
        assert!(
            (fast.width() / slow.width() - 1.0).abs() < 1e-3
                && (fast.height() / slow.height() - 1.0).abs() < 1e-3
        );
    }
}

/// Tens of millions of long lines, on one another: with few headings, and with many.
#[test]
fn teeming_figures_look_the_same_too() {
    let few = textbook(90.0, "X", &[("X", "F[@X]-F[@@X]-F[@X]F[@+X]")])
        .actions("@", [Action::Scale(0.9)]);
    let many = textbook(14.0, "X", &[("X", "F[+X][--X]f[-X][+++X]")]);
    agree(&few, 12, 96, "few headings");
    agree(&many, 13, 96, "many headings");
    agree(&many.with_angle(12.0), 13, 256, "thirty headings, on large sprites");
}

#[test]
fn lines_that_never_shrink_cost_little_at_a_great_depth() {
    let hedge = textbook(30.0, "X", &[("X", "F[+X][-X]FX")]);
    let image =
        |threads| hedge.draw(50).work_limit(1 << 26).size(1024, 1024).threads(threads).image();
    let alone = image(1).unwrap();
    assert!(alone == image(3).unwrap());
    // Its shoots reach out in every direction, so it is nearly a disc.
    let share = Picture::from(alone).ink().count() as f64 / (1024.0 * 1024.0);
    assert!((0.55..0.79).contains(&share), "{share}");
}

/// Holds a figure that is painted as an overdrawn one against its walk. So that the walk is short,
/// what makes it count as overdrawn is a speck at its foot, which has a great many lines.
#[track_caller]
fn agree_as_overdrawn(gram: &Gram, depth: u32, side: u32, name: &str) {
    let specked = gram
        .clone()
        .with_init(format!("[ tiny speck ] {}", gram.init()))
        .rule("speck", "[ speck ] ".repeat(6))
        .actions("speck", [Action::Move(1.0)])
        .actions("tiny", [Action::Scale(1e-9)]);
    assert!(specked.draw(depth).line_count().unwrap() > 1e9);
    let slow = picture(streamed(gram).draw(depth), side);
    look_alike(&picture(specked.draw(depth), side), &slow, name);
}

/// A hedge whose three shoots have three colours.
fn bright_hedge(angle: f64) -> Gram {
    let colors = [("a", "blue"), ("b", "red"), ("c", "green")];
    let hedge = textbook(angle, "X", &[("X", "F[a+X][b-X]FcX")]);
    colors
        .into_iter()
        .fold(hedge, |gram, (symbol, color)| gram.actions(symbol, [Action::color(color)]))
}

#[test]
fn long_lines_on_turned_sprites_look_the_same_too() {
    agree_as_overdrawn(&bright_hedge(25.7), 12, 400, "in colours");
    agree_as_overdrawn(&bright_hedge(37.3).with_width(5.0), 12, 200, "with a wide pen");
}

#[test]
fn colours_and_countless_headings_cost_little_at_a_great_depth() {
    for angle in [20.0, 25.7] {
        let drawing = bright_hedge(angle).draw(30).work_limit(1 << 23).size(1024, 1024);
        let alone = drawing.clone().threads(1).image().unwrap();
        assert!(alone == drawing.threads(3).image().unwrap());
        let share = Picture::from(alone).ink().count() as f64 / (1024.0 * 1024.0);
        assert!((0.5..0.79).contains(&share), "{share}");
    }
}

/// Each limb has a size and a heading of its own. The stems are straight, and change colour as they
/// go, so they are nodes too.
fn varied_tree() -> Gram {
    let mut tree = Gram::new("X").with_angle(1.0).with_heading(90.0);
    for (symbol, turn, scale) in
        [("a", 27.0, 0.62), ("b", -33.3, 0.57), ("c", 4.1, 0.71), ("d", 61.7, 0.5)]
    {
        let turn = if turn > 0.0 { format!("+({turn})") } else { format!("-({})", -turn) };
        let smaller = symbol.to_uppercase();
        tree = tree
            .rule(symbol, format!("{turn} {smaller} X"))
            .actions(smaller.as_str(), [Action::Scale(scale)]);
    }
    let stem = tree
        .rule("S", "@ S # S %")
        .actions("S", [Action::Move(1.0)])
        .actions("#", [Action::NextColor(1.0)]);
    stem.actions("@", [Action::Scale(0.5)])
        .actions("%", [Action::Scale(2.0)])
        .rule("X", "S [a][b][c][d]")
}

#[test]
fn short_lines_on_turned_sprites_look_the_same_too() {
    agree_as_overdrawn(&varied_tree(), 17, 512, "a varied tree");
}

#[test]
fn a_crown_of_countless_headings_costs_little() {
    let image = varied_tree().draw(70).work_limit(1 << 24).size(1024, 1024).image().unwrap();
    assert!(Picture::from(image).ink().count() > 200_000);
}
