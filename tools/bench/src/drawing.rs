//! The sections about drawing.

use crate::timing::{Cost, contestant, is_installed, once, race};
use crate::{ours, peers};
use std::{fs, process::Command};

/// Each with the depths to draw or grow it to, and to zoom into it at.
const FIGURES: [(&str, u32, u32); 4] =
    [("dragon", 24, 12), ("koch", 11, 5), ("hilbert", 12, 5), ("plant", 10, 6)];

fn figures() -> impl Iterator<Item = (String, u32, u32)> {
    FIGURES.into_iter().flat_map(|(name, deep, levels)| {
        ["", "+gradient"].map(|tint| (format!("{name}{tint}"), deep, levels))
    })
}

pub fn versus<const N: usize>(commands: [Command; N]) -> [Cost; N] {
    race(commands, |_| {})
}

fn row(work: &str, peer: &str, [theirs, ours]: [Cost; 2]) {
    println!("| {work} | {peer} | {theirs:#} | {ours:#} | {:.0}× |", theirs.seconds / ours.seconds);
}

pub fn peers() {
    println!("| dragon | peer | its cost | ours | speed-up |\n|---|---|---|---|---|");
    row(
        "depth 24, 1024² GIF",
        "baseline turtle",
        versus([contestant("baseline 24"), contestant("draw dragon 24 1024 a.gif")]),
    );
    once(&mut contestant("dcc 22"));
    let header = fs::read("dcc.png").unwrap();
    let [width, height] =
        [16, 20].map(|at| u32::from_be_bytes(header[at..at + 4].try_into().unwrap()));
    let ours = contestant(&format!("draw dragon 22 {width}x{height} a.png"));
    row(
        &format!("depth 22, {width}×{height} PNG"),
        "dcc-lsystem",
        versus([contestant("dcc 22"), ours]),
    );
    if is_installed("cfdg") {
        fs::write("dragon.cfdg", peers::CFDG.replace("DEPTH", "22")).unwrap();
        let mut cfdg = Command::new("cfdg");
        cfdg.args(["-q", "-s", "1024", "dragon.cfdg", "cfdg.png"]);
        row(
            "depth 22, 1024² PNG",
            "Context Free",
            versus([cfdg, contestant("draw dragon 22 1024 a.png")]),
        );
    }
}

/// The first depth with at least this many lines.
pub fn depth_for(name: &str, lines: f64) -> u32 {
    (0..).find(|&depth| ours::figure(name).draw(depth).line_count().unwrap() >= lines).unwrap()
}

pub fn depth() {
    println!("| figure | 10⁷ lines | 10¹⁸ lines | ratio |\n|---|---|---|---|");
    for (name, ..) in figures() {
        let [few, many] = versus([1e7, 1e18].map(|lines| {
            contestant(&format!("draw {name} {} 1024 a.gif", depth_for(&name, lines)))
        }));
        println!("| {name} | {few} | {many} | {:.2} |", many.seconds / few.seconds);
    }
}

/// Each with its depths for about 10⁹ and 10¹⁸ lines, going by how many times they grow at a
/// rewrite.
const PLANTS: [(&str, [u32; 2]); 15] = [
    ("coast", [14, 29]),
    ("ratio_tree", [19, 38]),
    ("solid_flake", [14, 29]),
    ("tapering_tree", [30, 60]),
    ("tiles", [18, 37]),
    ("weed", [16, 32]),
    ("wobbly_tree", [30, 60]),
    ("random_levy", [30, 60]),
    ("random_plant", [15, 31]),
    ("thicket", [19, 38]),
    ("thicket+gradient", [19, 38]),
    ("elm", [30, 60]),
    ("bush+density", [14, 29]),
    ("dragon+density", [30, 60]),
    ("wobbly_tree+density", [30, 60]),
];

pub fn plants() {
    println!(
        "| figure | 10⁹ lines | 10¹⁸ lines | ratio | of the dragon's time |\n|---|---|---|---|---|"
    );
    for (name, depths) in PLANTS {
        let [few, many] =
            depths.map(|depth| contestant(&format!("draw {name} {depth} 1024 a.gif")));
        let [few, many, dragon] = versus([few, many, contestant("draw dragon 60 1024 a.gif")]);
        let [ratio, dragons] = [few, dragon].map(|other| many.seconds / other.seconds);
        println!("| {name} | {few} | {many:#} | {ratio:.2} | {dragons:.1}× |");
    }
    if is_installed("cfdg") {
        fs::write("tree.cfdg", peers::CFDG_TREE).unwrap();
        let mut cfdg = Command::new("cfdg");
        cfdg.args(["-q", "-s", "1024", "-v", "A", "tree.cfdg", "cfdg.png"]);
        let [theirs, ours] = versus([cfdg, contestant("draw wobbly_tree 60 1024 a.png")]);
        println!(
            "\nwobbly_tree, as a PNG: Context Free {theirs}, ours {ours}, {:.1}×",
            theirs.seconds / ours.seconds
        );
    }
}

pub fn floor() {
    println!(
        "| figure | `draw` | `grow` | `zoom` | size of `grow`, `zoom` |\n|---|---|---|---|---|"
    );
    for (name, deep, levels) in figures() {
        let mut sizes = Vec::new();
        let cells = [("draw", deep), ("grow", deep), ("zoom", levels)].map(|(verb, depth)| {
            let role = format!("{verb} {name} {depth} 1024 a.gif");
            once(&mut contestant(&role));
            peers::unpack("a.gif", "frames");
            if verb != "draw" && is_installed("gifsicle") {
                once(Command::new("gifsicle").args(["-O3", "a.gif", "-o", "small.gif"]));
                let [ours, small] =
                    ["a.gif", "small.gif"].map(|path| fs::metadata(path).unwrap().len() as f64);
                sizes.push(format!("{:.2}", ours / small));
            }
            let [ours, floor] = versus([contestant(&role), contestant("encoder frames")]);
            format!("{:.1}× ({ours})", ours.seconds / floor.seconds)
        });
        println!("| {name} | {} | {} |", cells.join(" | "), sizes.join(", "));
    }
}

pub fn stream() {
    println!("| grammar | lines | cost | lines a second, of the baseline's |\n|---|---|---|---|");
    for (name, depth) in [("unrepeating", 26), ("weed+walked", 15)] {
        let lines = ours::figure(name).draw(depth).line_count().unwrap();
        let [ours, baseline] = versus([
            contestant(&format!("draw {name} {depth} 1024 a.gif")),
            contestant("baseline 26"),
        ]);
        let share = lines / ours.seconds / (2_f64.powi(26) / baseline.seconds);
        println!("| {name} | {lines:.1e} | {ours:#} | {share:.2} |");
    }
}

pub fn overdrawing() {
    println!("| figure | 10¹² lines | of the dragon's time |\n|---|---|---|");
    for name in ["hedge", "fine_hedge", "curled_hedge", "odd_hedge", "bright_hedge"] {
        let [ours, dragon] = versus([
            contestant(&format!("draw {name} {} 1024 a.gif", depth_for(name, 1e12))),
            contestant("draw dragon 60 1024 a.gif"),
        ]);
        println!("| {name} | {ours:#} | {:.0}× |", ours.seconds / dragon.seconds);
    }
}

pub fn poster() {
    println!("| 16,384² PNG | cost |\n|---|---|");
    for name in ["dragon", "dragon+gradient"] {
        println!(
            "| {name} | {:#} |",
            once(&mut contestant(&format!("draw {name} 60 16384 a.png")))
        );
    }
}
