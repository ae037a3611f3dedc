//! The section that draws the same programs through the command, the macro and `Program`.

use crate::timing::{once, race};
use crate::tooling::{build_frac2rs, cargo, checkout, frac2rs, new_crate};
use std::{fs, process::Command};

/// The programs in `interfaces/`, each with a kind of file. Their first lines give a small depth and a large one.
const WORK: [(&str, &str); 5] =
    [("coral", "png"), ("creeper", "png"), ("hazel", "png"), ("hazel", "glb"), ("marsh", "png")];

/// It takes a program's name or its path, a depth, and the file to write.
const HOST: &str = r#"
fn main() -> Result<(), Box<dyn std::error::Error>> {
    let args = Vec::from_iter(std::env::args());
    let gram = match args[1].as_str() {
        "coral" => coral::g(),
        "creeper" => creeper::g(),
        "hazel" => hazel::g(),
        "marsh" => marsh::g(),
        path => frac_transpile::Program::parse(path, &std::fs::read_to_string(path)?)?.gram("g", &[])?,
    };
    let drawing = gram.draw(args[2].parse()?);
    let is_model = args[3].ends_with(".glb");
    if is_model { drawing.levels_of_detail([20000, 2000]).wind(1.0) } else { drawing }.save(&args[3])?;
    Ok(())
}"#;

/// As the manual says to set up a debug build.
const PROFILE: &str = "[profile.dev.package.frac-runtime]\nopt-level = 3\n";

pub fn section() {
    build_frac2rs();
    let file = |name: &str| checkout().join(format!("tools/bench/interfaces/{name}.frac"));
    let modules = ["coral", "creeper", "hazel", "marsh"]
        .map(|name| format!("mod {name} {{ frac_macro::include_frac!({:?}); }}\n", file(name)));
    let crates = [
        ("frac-macro", ""),
        ("frac-runtime", ""),
        ("frac-transpile", ", default-features = false, features = [\"eval\"]"),
    ];
    let crates = crates
        .map(|(name, more)| format!("{name} = {{ path = {:?}{more} }}\n", checkout().join(name)));
    new_crate("game", &(crates.concat() + PROFILE), &(modules.concat() + HOST));
    once(&mut cargo("game", "build"));
    once(&mut cargo("game", "build --release"));

    println!(
        "| program | depth | the command | the macro | `Program` | the macro, in debug | `Program`, in debug |\n|---|---|---|---|---|---|---|"
    );
    for (name, kind) in WORK {
        let (source, out) = (fs::read_to_string(file(name)).unwrap(), format!("a.{kind}"));
        fs::write("a.frac", &source).unwrap();
        for depth in source.split([' ', '.']).filter(|word| word.parse::<u32>().is_ok()).take(2) {
            let flags = if kind == "glb" { " --triangles 20000,2000 --wind 1" } else { "" };
            let host = |profile: &str, program: &str| {
                let mut command = Command::new(format!("game/target/{profile}/game"));
                command.args([program, depth, &out]);
                command
            };
            let [command, others @ ..] = race(
                [
                    frac2rs(&format!("run a.frac --depth {depth} -o {out}{flags}")),
                    host("release", name),
                    host("release", "a.frac"),
                    host("debug", name),
                    host("debug", "a.frac"),
                ],
                |_| {},
            );
            let ratios = others.map(|cost| format!(" {:.2}× |", cost.seconds / command.seconds));
            println!("| {name}, as {kind} | {depth} | {command} |{}", ratios.concat());
        }
    }
}
