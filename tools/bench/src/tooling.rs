//! The sections about building.

use crate::timing::{once, race};
use std::{env, fs, path::Path, process::Command};

const GRAM: &str = "gram g = { angle: 60, init: 'F', rules: { 'F' -> 'F+F--F+F' } }";
const PARAMETRIC: &str =
    "gram g = { angle: 60, init: 'A(1)', rules: { 'A(s)' -> 'F(s) [+A(s * 0.7)] [-A(s * 0.6)]' } }";

/// No two of its million limbs have the same parameters.
const WALKED: &str = "gram g = { angle: 9, heading: 90, init: 'A(1, 25)', rules: { 'A(s, a)' ->
    'F(s) [ +(a) A(s * 0.75, a * 0.9 + 4) ] [ -(a * 0.7) A(s * 0.7, a * 1.05 - 2) ]' } } main() { draw(g, 20); }";
const LOOP: &str = "main() { double x = 0; for (int i = 0; i < 10000000; i++) x += sqrt(i) / (1 + i % 7); print(x); }";

pub fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).unwrap()
}

pub fn cargo(folder: impl AsRef<Path>, args: &str) -> Command {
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

/// The release that times are held against.
pub const EARLIER: &str = "062d601";

/// That release's command. It is built here, unless the variable `FRAC2RS_EARLIER` has the path of one.
pub fn earlier(args: &str) -> Command {
    let path = env::var_os("FRAC2RS_EARLIER").unwrap_or_else(|| {
        if !Path::new("earlier").exists() {
            once(Command::new("git").args(["clone", "--quiet"]).arg(checkout()).arg("earlier"));
            once(Command::new("git").args(["-C", "earlier", "checkout", "--quiet", EARLIER]));
            once(&mut cargo("earlier", "build --release"));
        }
        "earlier/target/release/frac2rs".into()
    });
    let mut command = Command::new(path);
    command.args(args.split(' ')).env("FRAC2RS_CACHE", "cache");
    command
}

/// A new crate, with all that it needs fetched.
pub fn new_crate(name: &str, dependencies: &str, main: &str) {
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
    for (kind, gram) in [("an edit", GRAM), ("an edit, with parameters", PARAMETRIC)] {
        fs::write("same.frac", program(gram, 999)).unwrap();
        let [edited, same] = race([frac2rs("run a.frac"), frac2rs("run same.frac")], |round| {
            fs::write("a.frac", program(gram, round)).unwrap();
        });
        let ratio = edited.seconds / same.seconds;
        println!("| `run` after {kind} | {edited} | {same}: with no edit | {ratio:.2} |");
    }

    println!("| first `run --compile` | {} | | |", once(&mut frac2rs("run same.frac --compile")));
    let [compiled] = race([frac2rs("run a.frac --compile")], |round| {
        fs::write("a.frac", program(PARAMETRIC, round)).unwrap();
    });
    println!("| `run --compile` after an edit | {compiled} | | |");
    for (name, text) in [("a walked tree with parameters", WALKED), ("a loop of arithmetic", LOOP)]
    {
        fs::write("a.frac", text).unwrap();
        once(&mut frac2rs("run a.frac --compile"));
        let [ours, compiled] =
            race([frac2rs("run a.frac"), frac2rs("run a.frac --compile")], |_| {});
        let ratio = ours.seconds / compiled.seconds;
        println!("| {name}, evaluated | {ours} | {compiled}: compiled | {ratio:.2} |");
    }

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
