//! The section about 3D.

use crate::drawing::versus;
use crate::ours;
use crate::timing::contestant;
use std::hint::black_box;
use symbios_turtle_3d::{TurtleConfig, TurtleInterpreter};

/// The depth of Hilbert's cube whose lines are listed, and their number.
const DEPTH: u32 = 6;
const LINES: usize = (1 << (3 * DEPTH)) - 1;

pub fn section() {
    let draw = |name: &str, depth: u32| contestant(&format!("draw {name} {depth} 1024 a.gif"));
    println!(
        "| figure | 10⁹ marks | depth 30 | ratio | of the dragon's time |\n|---|---|---|---|---|"
    );
    for (name, depth) in [("cube", 10), ("sponge", 7)] {
        let [few, many, dragon] = versus([draw(name, depth), draw(name, 30), draw("dragon", 60)]);
        let [ratio, dragons] = [few, dragon].map(|other| many.seconds / other.seconds);
        println!("| {name} | {few} | {many:#} | {ratio:.2} | {dragons:.0}× |");
    }

    let [bush, dragon, spin] = versus([
        draw("leafy_bush", 7),
        draw("dragon", 60),
        contestant("spin leafy_bush 7 1024 a.gif"),
    ]);
    println!(
        "\nThe bush at depth 7: {bush:#}, {:.1}× the dragon's time",
        bush.seconds / dragon.seconds
    );
    println!("One of 60 frames of its spin: {:.2} of that", spin.seconds / 60.0 / bush.seconds);

    let [theirs, ours] = versus([contestant("symbios"), contestant("lines")]);
    println!(
        "The cube's lines at depth {DEPTH}: symbios {theirs:#}, ours {ours:#}, {:.1}×",
        theirs.seconds / ours.seconds
    );
}

pub fn our_lines() {
    let lines = ours::figure("cube").draw(DEPTH).lines_3d().unwrap();
    // They are kept as an engine would keep them, and as symbios does: in single precision.
    let narrow = |point: [f64; 3]| point.map(|coordinate| coordinate as f32);
    let lines = Vec::from_iter(
        lines.map(Result::unwrap).map(|line| (narrow(line.from), narrow(line.to), line.color)),
    );
    assert_eq!(black_box(lines).len(), LINES);
}

pub fn symbios_lines() {
    let mut system = symbios::System::new();
    system.add_rule(&format!("X -> {}", ours::figure("cube").rules()[0].successor())).unwrap();
    system.set_axiom("X").unwrap();
    system.max_capacity = usize::MAX;
    system.state.max_capacity = usize::MAX;
    system.derive(DEPTH as usize).unwrap();
    let config = TurtleConfig { default_angle: 90_f32.to_radians(), ..TurtleConfig::default() };
    let turtle = TurtleInterpreter::new(config).with_standard_symbols(&mut system.interner);
    let skeleton = black_box(turtle.build_skeleton(&system.state));
    assert_eq!(skeleton.strands.iter().map(|strand| strand.len() - 1).sum::<usize>(), LINES);
}
