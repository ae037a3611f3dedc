//! The sections about ordinary grammars: that none of them has a depth at which it is slow.

use crate::timing::race;
use crate::tooling::{EARLIER, build_frac2rs, checkout, earlier, frac2rs};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

const DEPTHS: [u32; 7] = [5, 10, 14, 18, 24, 35, 60];

/// A drawing is given up after this many times the dragon's time.
const PATIENCE: f64 = 400.0;

const DRAGON: &str = "angle: 90, init: 'F', rules: { 'F' -> 'F+G', 'G' -> 'F-G' }";

/// Each has about a million lines, and must be walked.
const WALKS: [(&str, &str, u32); 3] = [
    (
        "a tree whose parameters never repeat",
        "angle: 9, heading: 90, init: 'A(1, 25)', rules: { 'A(s, a)' ->
        'F(s) [ +(a) A(s * 0.75, a * 0.9 + 4) ] [ -(a * 0.7) A(s * 0.72, a * 1.04 - 2.3) ]' }",
        20,
    ),
    (
        "a tree that a signal runs through",
        "angle: 30, heading: 90, ignore: '+ -', init: 'R(1) S(1, 0) B(0.7)', rules: { 'R(p)' -> 'R(1 - p)',
        'R(p)' < 'S(l, q)' -> 'S(l, p)', 'S(k, p)' < 'S(l, q)' -> 'S(l, p)', 'S(l, q)' -> move(l),
        'S(k, p)' < 'B(l)' : p > 0 -> '[ + S(l, 0) B(l * 0.75) ] [ - S(l, 0) B(l * 0.71) ]' }",
        50,
    ),
    (
        "a random tree in 3D, with a tropism",
        "angle: 30, heading: 90, tropism: [0, -0.12, 0], init: 'A(1)', rules: { 'A(l)' ->
        'F(l) /(100 + 60 * random()) [ &(20 + 25 * random()) A(l * 0.78) ] [ ^(5 + 20 * random()) A(l * 0.85) ]' }",
        20,
    ),
];

/// What is animated: the gram's fields, its depth, and the kinds of animation.
const ANIMATED: [(&str, &str, u32, &[&str]); 4] = [
    (
        "Penrose's tiles",
        "angle: 36, init: '[b]++[b]++[b]++[b]++[b]', rules: { 'a' -> 'c F ++ d F ---- b F [ - c F ---- a F ] ++',
        'b' -> '+ c F -- d F [ --- a F -- b F ] +', 'c' -> '- a F ++ b F [ +++ c F ++ d F ] -',
        'd' -> '-- c F ++++ a F [ + d F ++++ b F ] -- b F', 'F' -> '' }",
        4,
        &["zoom", "morph"],
    ),
    ("a hedge", "angle: 25, init: 'X', rules: { 'X' -> 'F[+X][-X]FX' }", 10, &["zoom", "morph"]),
    ("a bush", "angle: 20, init: 'F', rules: { 'F' -> 'FF+[+F-F-F]-[-F+F+F]' }", 4, &["zoom", "morph"]),
    (
        "a tree in 3D",
        "angle: 30, heading: 90, thickness: 0.1, init: 'A', rules: { 'A' -> 'F S [ & A ] /(120) [ & A ] /(120) [ & A ]', 'S' -> scale(0.66) }",
        6,
        &["zoom", "morph", "spin"],
    ),
];

fn write(fields: &str, verb: &str, depth: u32) -> String {
    let name = format!("{verb}.frac");
    fs::write(&name, format!("gram g = {{ {fields} }} main() {{ {verb}(g, {depth}); }}")).unwrap();
    name
}

/// Runs a command for at most so long. It gives the seconds, the peak megabytes where Linux tells, and
/// the exit status if there is one.
pub fn watched(mut command: Command, patience: f64) -> (f64, f64, Option<i32>) {
    let start = Instant::now();
    let mut child = command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    let mut peak = 0.0;
    while child.try_wait().unwrap().is_none() {
        let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap_or_default();
        let line = status.lines().find(|line| line.starts_with("VmHWM"));
        peak = line.and_then(|line| line.split_whitespace().nth(1)?.parse().ok()).unwrap_or(peak);
        if start.elapsed().as_secs_f64() > patience {
            child.kill().unwrap();
        }
        thread::sleep(Duration::from_millis(2));
    }
    (start.elapsed().as_secs_f64(), peak / 1024.0, child.wait().unwrap().code())
}

/// Each program in `everyday/` at each depth, once, in times the dragon's.
pub fn depths() {
    build_frac2rs();
    let [dragon] = race([frac2rs(&format!("run {} -o a.png", write(DRAGON, "draw", 60)))], |_| {});
    println!("The dragon takes {dragon}.\n");
    let heads = String::from_iter(DEPTHS.map(|depth| format!(" {depth} |")));
    println!("| grammar |{heads} most memory |\n|{}", "---|".repeat(DEPTHS.len() + 2));
    let folder = fs::read_dir(checkout().join("tools/bench/everyday")).unwrap();
    let mut programs: Vec<PathBuf> = folder.map(|entry| entry.unwrap().path()).collect();
    programs.sort();
    for program in programs {
        print!("| {} |", program.file_stem().unwrap().display());
        let mut most = 0.0_f64;
        for depth in DEPTHS {
            let mut command = frac2rs("run");
            command.arg(&program).args(["-o", "a.png", "--depth", &depth.to_string()]);
            let (seconds, megabytes, status) = watched(command, PATIENCE * dragon.seconds);
            let outcome =
                status.map_or(", given up", |status| if status == 0 { "" } else { ", refused" });
            print!(" {:.0}×{outcome} |", seconds / dragon.seconds);
            most = most.max(megabytes);
        }
        println!(" {most:.0} MB |");
    }
}

pub fn walks() {
    build_frac2rs();
    println!("| walk | time | memory | at {EARLIER} | speed-up |\n|---|---|---|---|---|");
    for (name, fields, depth) in WALKS {
        let args = format!("run {} -o a.png", write(fields, "draw", depth));
        let [ours, theirs] = race([frac2rs(&args), earlier(&args)], |_| {});
        let megabytes = watched(frac2rs(&args), f64::INFINITY).1;
        let ratio = theirs.seconds / ours.seconds;
        println!("| {name} | {ours} | {megabytes:.0} MB | {theirs} | {ratio:.2}× |");
    }
}

/// The gallery in 3D, still and turning, against the release before the sky.
pub fn light() {
    build_frac2rs();
    println!(
        "| figure | a still | of its time at {EARLIER} | a `spin` of 20 frames, likewise |\n|---|---|---|---|"
    );
    for name in ["oak", "lotus", "iris", "shell", "laurel", "willow", "topiary", "sponge", "pipes"]
    {
        let source =
            fs::read_to_string(checkout().join(format!("examples/gallery/{name}.frac"))).unwrap();
        // That release has no `flora`.
        let source = source
            .replace("flora.", "")
            .replace("use flora;", "func about(double x) { return x * random(0.7, 1.3); }");
        let (grams, main) = source.split_once("main()").unwrap();
        fs::write("still.frac", &source).unwrap();
        fs::write("spin.frac", format!("{grams} main() {}", main.replace("draw(", "spin(")))
            .unwrap();
        let [[ours, theirs], [turning, turned]] =
            ["run still.frac -o a.png", "run spin.frac --frames 20 -o a.gif"]
                .map(|args| race([frac2rs(args), earlier(args)], |_| {}));
        println!(
            "| {name} | {ours} | {:.2}× | {:.2}× |",
            ours.seconds / theirs.seconds,
            turning.seconds / turned.seconds
        );
    }
}

/// Flora's trees with their textures and with none, the gallery's oak for a game, and what `use flora` costs.
pub fn textures() {
    build_frac2rs();
    let flora = fs::read_to_string(checkout().join("frac-transpile/src/frac/flora.frac")).unwrap();
    println!("| work | time | against |\n|---|---|---|");
    for name in ["birch", "oak", "maple"] {
        let own = format!("{flora} main() {{ draw({name}, 30); }}");
        let mut parts = own.split("texture(");
        let first = parts.next().unwrap().to_owned();
        let plain =
            parts.fold(first, |text, rest| text + "texture()" + &rest[rest.find(';').unwrap()..]);
        fs::write("plain.frac", plain).unwrap();
        fs::write("own.frac", own).unwrap();
        let [ours, plain] = race(
            ["own", "plain"].map(|file| frac2rs(&format!("run {file}.frac -o a.png"))),
            |_| {},
        );
        println!(
            "| the {name} | {ours} | {:.2}× the same with no texture |",
            ours.seconds / plain.seconds
        );
    }
    fs::copy(checkout().join("examples/gallery/oak.frac"), "oak.frac").unwrap();
    let [model, picture] = race(
        ["--triangles 20000,5000,1000 -o a.glb", "-o a.png"]
            .map(|flags| frac2rs(&format!("run oak.frac {flags}"))),
        |_| {},
    );
    let megabytes = fs::metadata("a.glb").unwrap().len() as f64 / 1e6;
    println!(
        "| the oak in three levels, {megabytes:.1} MB | {model} | {:.2}× its picture |",
        model.seconds / picture.seconds
    );
    let koch =
        "gram g = { angle: 60, init: 'F', rules: { 'F' -> 'F+F--F+F' } } main() { draw(g, 3); }";
    fs::write("alone.frac", koch).unwrap();
    fs::write("using.frac", format!("use flora; double x = flora.about(1); {koch}")).unwrap();
    let [using, alone] = race(
        ["using", "alone"].map(|file| frac2rs(&format!("run {file}.frac --size 128 -o a.png"))),
        |_| {},
    );
    println!(
        "| a small picture with `use flora` | {using} | {:.2}× with none |",
        using.seconds / alone.seconds
    );
}

pub fn meshes() {
    build_frac2rs();
    let tree = checkout().join("tools/bench/everyday/readme_tree.frac");
    println!("| the README's tree | time | of the dragon's time | memory |\n|---|---|---|---|");
    for flags in
        ["--print 80", "--print 80 --depth 38", "--triangles 10000", "--triangles 10000 --depth 38"]
    {
        let mesh = || {
            let mut command = frac2rs(&format!("run {flags}"));
            command.arg(&tree);
            command
        };
        let [ours, dragon] =
            race([mesh(), frac2rs(&format!("run {} -o a.png", write(DRAGON, "draw", 60)))], |_| {});
        let megabytes = watched(mesh(), f64::INFINITY).1;
        println!(
            "| `{flags}` | {ours} | {:.0}× | {megabytes:.0} MB |",
            ours.seconds / dragon.seconds
        );
    }
}

pub fn frames() {
    const FRAMES: f64 = 40.0;
    build_frac2rs();
    println!("| figure | animation | a frame, in times a `draw` |\n|---|---|---|");
    for (name, fields, depth, verbs) in ANIMATED {
        for verb in verbs {
            let still = frac2rs(&format!("run {} -o a.gif", write(fields, "draw", depth)));
            let moving =
                frac2rs(&format!("run {} -o a.gif --frames {FRAMES}", write(fields, verb, depth)));
            let [still, moving] = race([still, moving], |_| {});
            println!("| {name} | `{verb}` | {:.2} |", moving.seconds / FRAMES / still.seconds);
        }
    }
}
