//! `use`: a program's other files.

mod flora;

use crate::sandbox::{Sandbox, place, refused, run};
use frac_transpile::Program;

const ORGANS: &str = "use 'deep/my shapes.frac';
    double bend = slider(60, 0, 90);
    double wide = 2 * bend;
    func twice(x) { return x + x; }
    gram flake = { angle: my_shapes.half(wide), init: 'F', rules: { 'F' -> 'F+F' } }
    main() { print('never'); }";

const MAIN: &str = "use 'parts/organs.frac';
    use './parts/../parts/deep/my shapes.frac';
    double bend = 10;
    gram my_shapes = { angle: 7, init: 'A', rules: { 'A' -> 'F(organs.twice(2)) +(organs.bend)' } }
    func twice(x) { return 3 * x; }
    func angle_of(gram organs) { return organs.angle; }
    main() {
        print(organs.twice(bend) + twice(organs.bend));
        print(derive(my_shapes, 1));
        print(angle_of(organs.flake) + organs.flake.angle + my_shapes.half(my_shapes.angle));
    }";

fn garden() -> Sandbox {
    let sandbox = Sandbox::with("art/main.frac", MAIN);
    sandbox.write("art/parts/organs.frac", ORGANS);
    sandbox.write(
        "art/parts/deep/my shapes.frac",
        "\u{feff}func half(double x) {\r\n return x / 2; }",
    );
    sandbox
}

#[test]
fn each_file_has_its_own_names_and_the_sliders_are_shared() {
    let sandbox = garden();
    for way in [&[][..], &["--compile"]] {
        let printed = |flags: &[&str]| {
            sandbox.frac2rs(&[&["run", "art/main.frac"], way, flags].concat()).ok().stdout
        };
        assert_eq!(printed(&[]), "200.00\nF(4) +(60)\n123.50\n");
        for slider in ["bend=30", "organs.bend=30"] {
            assert_eq!(printed(&["--set", slider]), "110.00\nF(4) +(30)\n63.50\n");
        }
    }
}

#[test]
fn a_host_reads_the_files_or_nobody_does() {
    let sandbox = garden();
    let name = sandbox.path("art/main.frac").display().to_string();
    let refusal = Program::parse(&name, MAIN).unwrap_err().to_string();
    assert!(refusal.contains("this program is only text"), "{refusal}");
    assert_eq!(refusal.matches("error:").count(), 2, "{refusal}");

    let mut program = Program::parse_with(&name, MAIN, |path| std::fs::read(path)).unwrap();
    let flake = program.set("organs.bend", 45).unwrap().gram("organs.flake", &[]).unwrap();
    assert_eq!(flake.angle(), 45.0);
}

#[test]
fn a_mistake_is_shown_in_the_file_that_has_it() {
    for (library, main, words) in [
        ("\nfunc unused() { return 1 «+ 'a'; }", "print(1)", "does not work"),
        ("\n\ngram g = { angle: 1, init: «}", "print(1)", "expected"),
        ("func f() { return «own; }", "print(1)", "`own` is not declared"),
        (
            "use «'../main.frac';",
            "print(1)",
            "in a circle: main.frac uses parts/a.frac uses main.frac",
        ),
        ("use «'a.frac';", "print(1)", "in a circle"),
        ("use «'../a.frac';", "print(1)", "two libraries are called `a`"),
        ("func f(int x) {\n return «1 / x; }", "print(a.f(0))", "zero"),
    ] {
        let text = format!("use 'parts/a.frac'; int own = 1; main() {{ {main}; }}");
        let sandbox = Sandbox::with("main.frac", text);
        sandbox.write("parts/a.frac", library.replace('«', ""));
        sandbox.write("a.frac", "");
        let line = place("parts/a.frac", library).rsplit_once(':').unwrap().0.to_owned();
        sandbox.frac2rs(&["run", "main.frac"]).fails(words).says(&line);
    }
}

#[test]
fn a_wrong_use_is_refused_at_its_place() {
    for (marked, words) in [
        ("use «'gone.frac'; main() { print(gone.f(gone.x)); }", "cannot read gone.frac"),
        ("use «organs; main() { print(organs.x); }", "`use 'organs.frac';`"),
        ("use flora«\nmain() { print(1); }", "expected `;`"),
        ("use flora«.birch;\nmain() { print(1); }", "a whole library"),
        ("main() { «use flora; print(1); }", "at the top"),
        ("use flora; main() { draw(«flora.burch, 1); }", "did you mean `flora.birch`?"),
        ("use flora; main() { draw(«birch, 1); }", "did you mean `flora.birch`?"),
        ("main() { draw(«flora.birch, 1); }", "write `use flora;`"),
        ("use flora; main() { «flora.birch.angle = 3; print(1); }", "cannot change"),
    ] {
        assert_eq!(
            refused("a.frac", marked, words).stderr.matches("error:").count(),
            1,
            "{marked}"
        );
    }
}

#[test]
fn use_and_flora_are_still_names() {
    let text = "func use(int x) { return x + 1; } main() { int flora = use(1); print(flora); }";
    assert_eq!(run("a.frac", text).ok().stdout, "2\n");
}

#[test]
fn a_librarys_image_is_beside_the_library() {
    let wearing = "gram g = { init: 'T', rules: { 'T' -> { texture('skin.png'); dot(1); } } }";
    let sandbox = Sandbox::with("main.frac", "use 'parts/a.frac'; main() { draw(a.g, 0); }");
    sandbox.write("parts/a.frac", wearing);
    sandbox.frac2rs(&["check", "main.frac"]).fails("cannot read parts/skin.png");
    let skin = frac_runtime::Gram::new("F").with_angle(0.0).with_background("red");
    skin.draw(0).size(64, 64).save(sandbox.path("parts/skin.png")).unwrap();
    for way in [&[][..], &["--compile"]] {
        sandbox.frac2rs(&[&["run", "main.frac", "--size", "32", "-o", "a.png"], way].concat()).ok();
        assert_eq!(crate::picture::frames(&sandbox.read("a.png"))[0].at(10, 10), [255, 0, 0]);
    }
}

mod included {
    frac_macro::frac! {
        use "organs.frac";
        use flora;
        gram row = { angle: organs.wide, init: "A", rules: { 'A' -> draw(organs.shoot(2), 1) } }
        func tree() { return flora.birch; }
    }
}

#[test]
fn in_rust_a_library_is_a_module() {
    use included::organs;
    assert_eq!(organs::shoot(2.0).derive(1).unwrap(), "F(2) +(60)");
    organs::BEND.set(10).unwrap();
    assert_eq!(organs::shoot(2.0).derive(1).unwrap(), "F(2) +(10)");
    assert_eq!(included::row().angle(), 20.0);
    assert!(included::tree().draw(8).line_count().unwrap() > 0.0);
}
