//! The benchmark. Every contestant is a process of its own: this program again, with `--as`.
//!
//! `cargo run --release --manifest-path tools/bench/Cargo.toml [SECTION…]` prints the figures behind
//! `docs/performance.md`.

mod drawing;
mod editor;
mod everyday;
mod forms;
mod growth;
mod interfaces;
mod organs;
mod ours;
mod peers;
mod space;
mod timing;
mod tooling;

use std::{env, fs};

const SECTIONS: [(&str, fn()); 21] = [
    ("peers", drawing::peers),
    ("depth", drawing::depth),
    ("plants", drawing::plants),
    ("organs", organs::section),
    ("forms", forms::section),
    ("growth", growth::section),
    ("space", space::section),
    ("everyday", everyday::depths),
    ("walks", everyday::walks),
    ("light", everyday::light),
    ("frames", everyday::frames),
    ("meshes", everyday::meshes),
    ("textures", everyday::textures),
    ("interfaces", interfaces::section),
    ("floor", drawing::floor),
    ("stream", drawing::stream),
    ("poster", drawing::poster),
    ("overdrawing", drawing::overdrawing),
    ("edit", tooling::edit_loop),
    ("source", tooling::source_length),
    ("editor", editor::section),
];

fn main() {
    let args = Vec::from_iter(env::args().skip(1));
    let args = Vec::from_iter(args.iter().map(String::as_str));
    match args[..] {
        ["--as", "baseline", depth] => peers::baseline(depth.parse().unwrap()),
        ["--as", "dcc", depth] => peers::dcc_lsystem(depth.parse().unwrap()),
        ["--as", "tree"] => drop(std::hint::black_box(growth::baseline())),
        ["--as", "lines"] => space::our_lines(),
        ["--as", "symbios"] => space::symbios_lines(),
        ["--as", "encoder", frames] => peers::encode(frames),
        ["--as", verb, figure, depth, size, path] => {
            ours::draw(verb, figure, depth.parse().unwrap(), size, path)
        }
        _ => return run(&args),
    }
    timing::report_memory();
}

fn run(wanted: &[&str]) {
    let folder = env::temp_dir().join(format!("frac-bench-{}", std::process::id()));
    fs::create_dir_all(&folder).unwrap();
    env::set_current_dir(&folder).unwrap();
    for (name, section) in
        SECTIONS.iter().filter(|(name, _)| wanted.is_empty() || wanted.contains(name))
    {
        println!("\n## {name}\n");
        section();
    }
    fs::remove_dir_all(folder).unwrap();
}
