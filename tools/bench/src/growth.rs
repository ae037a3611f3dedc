//! Plants that respond: a self-organising tree against a program written for that one tree, and how the questions scale.

use crate::everyday::watched;
use crate::timing::{contestant, race};
use crate::tooling::{build_frac2rs, frac2rs};
use std::fs;

const YEARS: u32 = 43;

const TREE: &str = "func stray() { return random(-0.12, 0.12); }
    gram g = { angle: 52, heading: 90, taper: true, init: 'root B',
        flows: {
            light = sum { 'B' -> daylight() }, stems = sum { 'S(most)' -> 1 }, buds = sum { 'B' -> 1 },
            food = share(light, 0.58) { 'root' -> 2 * light },
        },
        rules: {
            'B' : food >= 1 -> 'grow(min(floor(food), 4), 0.1 * daylight_x(), 0.1 * daylight_y() - 0.05, 0.1 * daylight_z())',
            'S(most)' : light < 0.1 * stems -> 'shed', 'S(most)' -> 'S(max(most, buds))',
            'S(most)' -> { thickness(0.03 * pow(max(most, buds), 0.42)); move(1); },
            'B' -> { shade(0.3); color('olivedrab'); blade(0.9, 0.5, 20); }, 'root' -> {},
        },
        decomposition: {
            'grow(n, x, y, z)' : n < 1 -> 'B',
            'grow(n, x, y, z)' -> 'steer(x + stray(), y + stray(), z + stray()) S(1) [ & B ] /(137.5) grow(n - 1, x, y, z)',
        },
    }";

/// What is there, and what is asked, by each of some symbols that are scattered through a cube.
const QUESTIONS: [(&str, &str, &str); 3] = [
    ("buds", "shade(0.1)", "daylight()"),
    ("claims", "occupy(0, 0.5, 1)", "crowd(0, 1)"),
    ("obstacles", "obstacle(1); dot(0.2); obstacle(0); jump(0.1)", "clearance()"),
];

pub fn section() {
    build_frac2rs();
    fs::write("tree.frac", format!("{TREE} main() {{ draw(g, {YEARS}); }}")).unwrap();
    let run = || frac2rs("run tree.frac -o a.png");
    let [ours, theirs] = race([run(), contestant("tree")], |_| {});
    let (megabytes, ratio) = (watched(run(), f64::INFINITY).1, ours.seconds / theirs.seconds);
    println!(
        "A tree of {} stems: {ours} and {megabytes:.0} MB, {ratio:.2}× the baseline's {theirs}.\n",
        baseline()
    );
    println!("| what | 30,000 | 300,000 | ratio |\n|---|---|---|---|");
    for (name, action, question) in QUESTIONS {
        let [few, many] =
            race([30_000, 300_000].map(|count| scattered(count, action, question)), |_| {});
        println!("| {name} | {few} | {many} | {:.1}× |", many.seconds / few.seconds);
    }
}

fn scattered(count: u32, action: &str, question: &str) -> std::process::Command {
    let side = f64::from(count).cbrt();
    let source = format!(
        "func at() {{ return random(0, {side}); }}
        gram g = {{ init: 'many({count})', rules: {{ 'P' : {question} < -1 -> '', 'P' -> {{ {action}; }} }},
            decomposition: {{ 'many(n)' : n > 1 -> 'many(floor(n / 2)) many(ceil(n / 2))', 'many(n)' -> 'go_to(at(), at(), at()) P' }} }}
        main() {{ print(derive(g, 6) == ''); }}"
    );
    fs::write(format!("{count}.frac"), source).unwrap();
    frac2rs(&format!("run {count}.frac"))
}

type Vector = [f64; 3];

fn plus(a: Vector, b: Vector, times: f64) -> Vector {
    [0, 1, 2].map(|axis| a[axis] + times * b[axis])
}

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

fn unit(a: Vector) -> Vector {
    plus([0.0; 3], a, dot(a, a).sqrt().recip())
}

/// A stem or a bud. Each comes after its parent.
#[derive(Clone, Copy, Default)]
struct Shoot {
    parent: usize,
    is_side: bool,
    is_bud: bool,
    at: Vector,
    heading: Vector,
    up: Vector,
    light: f64,
    /// The light of its side branch, and of what goes straight on.
    parts: [f64; 2],
    bright: Vector,
    stems: f64,
    food: f64,
}

/// Grows [`TREE`] on one thread, with a dense grid of shade, and draws nothing. It gives the number of stems.
pub fn baseline() -> usize {
    let mut tree = vec![Shoot {
        is_bud: true,
        heading: [0.0, 1.0, 0.0],
        up: [0.0, 0.0, 1.0],
        ..Shoot::default()
    }];
    let mut state = 1_u64;
    let mut stray = || {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        0.24 * ((state >> 11) as f64 / (1_u64 << 53) as f64 - 0.5)
    };
    for _ in 0..YEARS {
        light_the_buds(&mut tree);
        feed(&mut tree);
        tree = grown(&tree, &mut stray);
    }
    tree.iter().filter(|shoot| !shoot.is_bud).count()
}

fn light_the_buds(tree: &mut [Shoot]) {
    let mut buds = Vec::from_iter(tree.iter_mut().filter(|shoot| shoot.is_bud));
    let cubes = Vec::from_iter(buds.iter().map(|bud| bud.at.map(|at| (at + 0.5).floor() as i64)));
    let low = [0, 1, 2].map(|axis| cubes.iter().map(|cube| cube[axis]).min().unwrap() - 1);
    let [wide, high, deep] =
        [0, 1, 2].map(|axis| cubes.iter().map(|cube| cube[axis]).max().unwrap() + 2 - low[axis]);
    let cells = Vec::from_iter(
        cubes
            .iter()
            .map(|[x, y, z]| (((y - low[1]) * deep + z - low[2]) * wide + x - low[0]) as usize),
    );
    let mut shade = vec![0.0_f32; (wide * high * deep) as usize];
    cells.iter().for_each(|&cell| shade[cell] += 0.3);
    buds.iter_mut().for_each(|bud| (bud.light, bud.bright) = (0.0, [0.0; 3]));
    let mut above = shade.clone();
    for (a, b) in (0..9).map(|ray| (ray / 3 - 1, ray % 3 - 1)) {
        let step = ((deep + b) * wide + a) as usize;
        above.fill(0.0);
        for row in (0..(high - 1) * deep).rev().filter(|row| (1..deep - 1).contains(&(row % deep)))
        {
            for cell in (row * wide + 1) as usize..((row + 1) * wide - 1) as usize {
                above[cell] = above[cell + step] + shade[cell + step];
            }
        }
        let way = unit([a as f64, 1.0, b as f64]);
        for (bud, &cell) in buds.iter_mut().zip(&cells) {
            let through = f64::from((-above[cell]).exp());
            (bud.light, bud.bright) = (bud.light + through / 9.0, plus(bud.bright, way, through));
        }
    }
}

fn feed(tree: &mut [Shoot]) {
    for stem in tree.iter_mut().filter(|shoot| !shoot.is_bud) {
        (stem.light, stem.stems, stem.parts) = (0.0, 1.0, [0.0; 2]);
    }
    for index in (1..tree.len()).rev() {
        let Shoot { parent, is_side, light, stems, .. } = tree[index];
        tree[parent].light += light;
        tree[parent].stems += stems;
        tree[parent].parts[usize::from(!is_side)] += light * if is_side { 0.42 } else { 0.58 };
    }
    tree[0].food = 2.0 * tree[0].light;
    for index in 1..tree.len() {
        let Shoot { parts, food, .. } = tree[tree[index].parent];
        tree[index].food = food * parts[usize::from(!tree[index].is_side)]
            / (parts[0] + parts[1]).max(f64::MIN_POSITIVE);
    }
}

fn grown(tree: &[Shoot], stray: &mut impl FnMut() -> f64) -> Vec<Shoot> {
    let ((sin, cos), (roll_sin, roll_cos)) =
        (52_f64.to_radians().sin_cos(), 137.5_f64.to_radians().sin_cos());
    let (mut next, mut moved_to) = (Vec::with_capacity(2 * tree.len()), vec![None; tree.len()]);
    for (index, &(mut shoot)) in tree.iter().enumerate() {
        let parent = if index == 0 { Some(0) } else { moved_to[shoot.parent] };
        let Some(parent) = parent.filter(|_| shoot.is_bud || shoot.light >= 0.1 * shoot.stems)
        else {
            continue;
        };
        (shoot.parent, moved_to[index]) = (parent, Some(next.len()));
        for _ in 0..if shoot.is_bud { (shoot.food as usize).min(4) } else { 0 } {
            let pull = plus([stray(), stray() - 0.05, stray()], unit(shoot.bright), 0.1);
            let h = unit(plus(shoot.heading, pull, 1.0));
            let u = unit(plus(shoot.up, h, -dot(shoot.up, h)));
            let left =
                [u[1] * h[2] - u[2] * h[1], u[2] * h[0] - u[0] * h[2], u[0] * h[1] - u[1] * h[0]];
            let turned =
                |a: Vector, b: Vector, cos: f64, sin: f64| plus(a.map(|at| at * cos), b, sin);
            next.push(Shoot { is_bud: false, ..shoot });
            shoot = Shoot {
                parent: next.len() - 1,
                is_side: false,
                at: plus(shoot.at, h, 1.0),
                heading: h,
                up: turned(u, left, roll_cos, roll_sin),
                ..shoot
            };
            next.push(Shoot {
                is_side: true,
                heading: turned(h, u, cos, -sin),
                up: turned(u, h, cos, sin),
                ..shoot
            });
        }
        next.push(shoot);
    }
    next
}
