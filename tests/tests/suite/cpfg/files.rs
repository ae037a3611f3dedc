//! Which files are read, and what is said of damaged ones.

use super::drawing::SURFACE;
use super::{import, model};
use crate::sandbox::Sandbox;

#[test]
fn the_files_of_the_models_name_are_taken_or_else_the_only_ones() {
    let text = model("+F", "");
    let (own, other) =
        (("plant.v", &b"angle increment: 11"[..]), ("other.v", &b"angle increment: 22"[..]));
    let named = import(&text, &[own, other, ("any.map", &[0; 768])]).ok().says("plant.v, any.map");
    assert!(named.stdout.contains("angle: 11,"));
    assert!(
        import(&text, &[other, ("._other.v", b"")])
            .ok()
            .says("other.v")
            .stdout
            .contains("angle: 22,")
    );
    import(&text, &[other, ("third.v", b"")]).fails("other.v, third.v");
    import(&text, &[("a.map", &[0; 768]), ("b.map", &[0; 768])])
        .ok()
        .says("the colours are left out");
    import(&text, &[]).ok().says("There is no view file");
}

#[test]
fn a_model_in_space_is_seen_from_the_front_only_if_it_has_a_view_file() {
    let text = model("F&F", "");
    assert!(import(&text, &[("plant.v", b"")]).ok().stdout.contains("view: [0, 0]"));
    assert!(import(&text, &[]).ok().stdout.contains("view: [30, 15]"));
}

#[test]
fn an_include_is_read_and_its_faults_are_in_its_own_file() {
    let text = model("A", "#include \"parts/Leaf.h\"");
    assert!(
        import(&text, &[("parts/Leaf.h", b"A --> FF\r\n")]).ok().stdout.contains("'A' -> 'F F'")
    );
    import(&text, &[("parts/Leaf.h", b"\nA --> F(x)")]).fails("Leaf.h:2:1");
    import(&text, &[]).fails("plant.l:4:1: cannot read `parts/Leaf.h`");
    import(&text, &[("parts/Leaf.h", b"#include \"plant.l\"")]).fails("this `#include` loops");
    let doubling = Vec::from_iter(
        (0..30).map(|n| (format!("{n}.h"), format!("#include \"{}.h\"\n", n + 1).repeat(2))),
    );
    let mut beside = Vec::from_iter(doubling.iter().map(|(name, text)| (&**name, text.as_bytes())));
    beside.push(("30.h", b""));
    import(&model("A", "#include \"0.h\""), &beside).fails("a model may read 1000 files");
}

#[test]
fn nothing_outside_the_models_folder_is_read() {
    let sandbox = Sandbox::with("secret.h", "A --> F");
    let outside = sandbox.path("secret.h");
    let mut names = vec!["../secret.h", outside.to_str().unwrap()];
    sandbox.write("models/plant.l", "");
    #[cfg(unix)]
    names.extend(
        std::os::unix::fs::symlink(&outside, sandbox.path("models/link.h")).map(|()| "link.h"),
    );
    for name in names {
        sandbox.write("models/plant.l", model("A", &format!("#include \"{name}\"")));
        sandbox
            .frac2rs(&["import", "models/plant.l"])
            .fails("outside the model's folder")
            .says("plant.l:4:1");
    }
}

#[test]
fn a_damaged_file_is_refused_at_its_line() {
    let short = &SURFACE[..SURFACE.len() - 9];
    for (command, text, place) in [
        ("surface: q a.x 1", short, "a.x:15:1: expected a row of four points"),
        (
            "surface: q a.x 1",
            &SURFACE[..SURFACE.find("Only").unwrap()],
            "a.x:6:1: the file ends here",
        ),
        ("surface: q a.x 1", &SURFACE.replace("SIZE: 2", "SIZE: 0"), "a.x:6:1: a surface's `SIZE`"),
        ("surface: q a.x 1", &SURFACE.replace("2 3 0", "nan 3 0"), "a.x:13:1"),
        ("surface: q a.x", SURFACE, "plant.v:1:1: `surface` needs a size"),
        ("function: a.x", "points: 4000000000\n0 0\n1 1", "a.x:3:1: the file ends here"),
        ("function: a.x", "points: 2\n0 0 99999999\n1 1", "a.x:2:1: a curve may have at most"),
        ("function: a.x", "points: 2\n1 0\n0 1", "from left to right"),
        ("function set: a.x", "points: 2", "a.x:1:1: expected `funcgalleryver`"),
        (
            "contour: 1 a.x",
            "cver 1 3\npoints: 2 2\ntype: or\n0 0 0 1\n1 0 0 1",
            "a.x:5:1: an open contour",
        ),
        ("angle increment: wide", "", "plant.v:1:1: `angle increment` needs 1 number"),
    ] {
        import(&model("F", ""), &[("plant.v", command.as_bytes()), ("a.x", text.as_bytes())])
            .fails(place);
    }
    import(&model("F", ""), &[("plant.map", &[0; 100])]).fails("`plant.map` is damaged");
    import(&model("F", ""), &[("plant.mat", &[0; 100])]).fails("`plant.mat` is damaged");
}

#[test]
fn the_usual_view_file_is_taken_and_a_model_for_lpfg_is_told_apart() {
    let views = [("view.v", &b"angle increment: 33\nline style: wireframe"[..]), ("anim.v", b"")];
    let outcome = import(&model("@Tx(1)F+F", ""), &views).ok().says("wireframes are left out");
    assert!(outcome.stdout.contains("angle: 33"));
    import("#include <lpfgall.h>\nderivation length: 4;", &[])
        .fails("a model for lpfg")
        .says("plant.l:1:");
}
