//! The sections about building.

use crate::timing::{once, race};
use std::{env, fs, path::Path, process::Command};

const GRAM: &str = "gram g = { angle: 60, init: 'F', rules: { 'F' -> 'F+F--F+F' } }";
const PARAMETRIC: &str =
    "gram g = { angle: 60, init: 'A(1)', rules: { 'A(s)' -> 'F(s) [+A(s * 0.7)] [-A(s * 0.6)]' } }";

fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn cargo(folder: impl AsRef<Path>, args: &str) -> Command {
    let mut command = Command::new("cargo");
    command.args(args.split(' ')).current_dir(folder).env_remove("CARGO_TARGET_DIR");
    command
}

pub fn build_frac2rs() {
    once(&mut cargo(checkout(), "build --release"));
}

pub fn frac2rs(args: &str) -> Command {
    let mut command = Command::new(checkout().join("target/release/frac2rs"));
    command.args(args.split(' ')).env("FRAC2RS_CACHE", "cache");
    command
}

/// A new crate, with all that it needs fetched.
fn new_crate(name: &str, dependencies: &str, main: &str) {
    fs::create_dir_all(format!("{name}/src")).unwrap();
    let manifest =
        format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n[dependencies]\n{dependencies}");
    fs::write(format!("{name}/Cargo.toml"), manifest).unwrap();
    fs::write(format!("{name}/src/main.rs"), main).unwrap();
    once(&mut cargo(name, "fetch"));
}

pub fn edit_loop() {
    build_frac2rs();
    let program =
        |gram: &str, edit: usize| format!("{gram} main() {{ draw(g, 5); print({edit}); }}");
    println!("| step | ours | yardstick | ratio |\n|---|---|---|---|");
    new_crate("encoders", "gif = \"0.14\"\npng = \"0.18\"", "fn main() {}");
    fs::write("a.frac", program(GRAM, 999)).unwrap();
    let [first, cold] =
        [frac2rs("run a.frac"), cargo("encoders", "build --release")].each_mut().map(once);
    println!(
        "| first `run` | {first} | {cold}: a cold release build of gif and png | {:.1} |",
        first.seconds / cold.seconds
    );

    new_crate("empty", "", "fn main() {}");
    once(&mut cargo("empty", "build --release"));
    for (kind, gram) in [("an edit", GRAM), ("an edit, with parameters", PARAMETRIC)] {
        let [ours, empty] =
            race([frac2rs("run a.frac"), cargo("empty", "build --release")], |round| {
                fs::write("a.frac", program(gram, round)).unwrap();
                fs::write("empty/src/main.rs", format!("fn main() {{}} // {round}")).unwrap();
            });
        println!(
            "| `run` after {kind} | {ours} | {empty}: a release rebuild of an empty program | {:.1} |",
            ours.seconds / empty.seconds
        );
    }
    println!("| `run` with no edit | {} | | |", race([frac2rs("run a.frac")], |_| {})[0]);

    let path = |name: &str| format!("{name} = {{ path = {:?} }}\n", checkout().join(name));
    new_crate(
        "host",
        &(path("frac-macro") + &path("frac-runtime")),
        &format!("frac_macro::frac!({:?});", program(GRAM, 0)),
    );
    println!(
        "| cold debug build of a crate that uses `frac!` | {} | | |",
        once(&mut cargo("host", "build"))
    );
}

pub fn source_length() {
    build_frac2rs();
    type Shape = (&'static str, &'static str, fn(usize) -> String, &'static str);
    let shapes: [Shape; 4] = [
        (
            "functions",
            "main() { print(f0(1)); }",
            |n| format!("func f{n}(x) {{ return x < 0 ? x : f{}(x + 1); }}\n", n + 1),
            "func fLAST(x) { return x; }",
        ),
        (
            "statements",
            "main() { int v0 = 1;",
            |n| format!("int v{} = v{n} * 3 + 1; ", n + 1),
            "print(vLAST); }",
        ),
        (
            "rules",
            "main() { draw(g, 3); } gram g = { angle: 9, init: 's0', rules: {",
            |n| format!("'s{n}' -> 'F + s{}',\n", n + 1),
            "'sLAST' -> 'F' } }",
        ),
        (
            "symbols",
            "main() { draw(g, 1); } gram g = { angle: 9, init: 'F', rules: { 'F' -> '",
            |_| "F [ + F ] F [ - F ] - ".to_owned(),
            "' } }",
        ),
    ];
    println!("| `emit` on many | 3,000 | 30,000 | ratio |\n|---|---|---|---|");
    for (name, head, piece, tail) in shapes {
        let [short, long] = race(
            [3_000, 30_000].map(|count| {
                let middle: String = (0..count).map(piece).collect();
                fs::write(
                    format!("{count}.frac"),
                    [head, &middle, &tail.replace("LAST", &count.to_string())].concat(),
                )
                .unwrap();
                frac2rs(&format!("emit {count}.frac"))
            }),
            |_| {},
        );
        println!("| {name} | {short} | {long} | {:.1} |", long.seconds / short.seconds);
    }
}
