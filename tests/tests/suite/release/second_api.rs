//! Uses every public Rust item that the second release, commit 5f7f622, added to the first, with its
//! types spelt out, so that a change to any signature or trait stops this file from compiling.

use frac_runtime::{
    Action, Animation, Dot, Drawing, ErrorKind, Fill, Format, Gram, Image, Line, Line3, Lines3,
    Mark, Marks, Mesh, Point, Result, Role, Rule, Slider, hsl, mix, rgb,
};
use std::fmt::Debug;
use std::hash::Hash;

const _: () = {
    const fn comparable<T: Clone + Debug + PartialEq + Send + Sync + 'static>() {}
    const fn copied<T: Copy + Debug + PartialEq + Send + Sync + 'static>() {}
    const fn shared<T: Debug + Send + Sync + 'static>() {}
    const fn defaulted<T: Default>() {}
    const fn total<T: Eq>() {}
    const fn hashed<T: Hash>() {}
    const fn iterates<I: Iterator<Item = Result<T>> + Debug + Send + Sync + 'static, T>() {}
    comparable::<(Fill, Mark, Mesh)>();
    copied::<(Dot, Line3, Role, ErrorKind)>();
    shared::<Slider>();
    defaulted::<Mesh>();
    total::<(Role, ErrorKind)>();
    hashed::<ErrorKind>();
    iterates::<Marks, Mark>();
    iterates::<Lines3, Line3>();
};

fn hook() -> Gram {
    Gram::new("F & F").with_angle(90.0).with_thickness(0.25_f64)
}

#[test]
fn colours() {
    let all: [String; 3] = [rgb(255.0, 0.0, 0.0), hsl(0.0, 1.0, 0.5), mix("red", "blue", 0.0)];
    assert_eq!(all, ["#ff0000"; 3]);
}

#[test]
fn actions() {
    use Action::*;
    let all = [Pitch(1.0), Roll(1.0), Level, Face(1.0), Thickness(1.0), Vertex, Cut];
    assert_eq!(
        Vec::from_iter(all.iter().map(Action::to_string)).join(" "),
        "pitch(1) roll(1) level() face(1) thickness(1) vertex() cut()"
    );
}

#[test]
fn grams_and_rules() -> Result {
    let halve: Rule = Rule::rewriting(String::from("A(x)"))
        .then_with("F", |[x]: [f64; 1]| [x])
        .then("+")
        .then_with("A", |[x]: [f64; 1]| [x / 2.0]);
    let gram: Gram = Gram::new("A(4)")
        .with_angle(90.0)
        .with_rule(halve)
        .with_shading(String::from("flat"))
        .with_fit("all")
        .with_view([0.0, 0.0])
        .with_view(vec![30.0, 15.0])
        .with_tropism([0.0, 0.0, 0.0])
        .with_tropism(vec![0.0, 0.0])
        .with_rule(Rule::new("B(x, y)", "F"))
        .with_roles("B", [Role::Shape, Role::Pen])
        .with_roles(String::from("A"), vec![Role::Scale]);
    assert_eq!(gram.derive(2)?, "F(4) + F(2) + A(1)");
    Ok(())
}

#[test]
fn marks() -> Result {
    let flag = Gram::new("F { f + f + f } D").with_angle(120.0).action("D", Action::Dot(0.5));
    let marks: Marks = flag.draw(0).marks()?;
    let marks: Vec<Mark> = marks.collect::<Result<_>>()?;
    let [Mark::Line(line), Mark::Fill(fill), Mark::Dot(dot)] = &marks[..] else {
        panic!("{marks:?}")
    };
    let &Line { thickness, .. } = line;
    let Fill { corners, color, .. } = fill.clone();
    let fill: (f64, Vec<Point>, [u8; 3]) = (thickness, corners, color);
    assert_eq!((fill.0, fill.1[0], fill.2), (0.0, Point::new(1.0, 0.0), [17; 3]));
    let &Dot { centre, radius, color, .. } = dot;
    let dot: (Point, f64, [u8; 3]) = (centre, radius, color);
    assert_eq!((dot.0.x.round(), dot.1, dot.2), (1.0, 0.5, [17; 3]));
    Ok(())
}

#[test]
fn space() -> Result {
    let drawing: Drawing = hook().with_color("red").draw(0);
    let lines: Lines3 = drawing.lines_3d()?;
    let Line3 { from, to, color, width, thickness, .. } = lines.last().unwrap()?;
    let line: ([f64; 3], [f64; 3], [u8; 3], f64, f64) = (from, to, color, width, thickness);
    assert_eq!(line, ([1.0, 0.0, 0.0], [1.0, 0.0, -1.0], [255, 0, 0], 0.0, 0.25));

    let Mesh { positions, normals, colors, triangles, warnings, .. } = drawing.mesh()?;
    let ([positions, normals], colors): ([Vec<[f32; 3]>; 2], Vec<[u8; 3]>) =
        ([positions, normals], colors);
    let (triangles, warnings): (Vec<[u32; 3]>, Vec<String>) = (triangles, warnings);
    assert_eq!([normals.len(), colors.len()], [positions.len(); 2]);
    assert!(!triangles.is_empty() && warnings.is_empty());

    let folder = tempfile::tempdir().unwrap();
    for (format, name) in [(Format::Glb, "a.glb"), (Format::Obj, "a.obj"), (Format::Stl, "a.stl")] {
        let mut bytes = Vec::new();
        drawing.write(&mut bytes, format)?;
        drawing.save(folder.path().join(name))?;
        assert_eq!(std::fs::read(folder.path().join(name)).unwrap(), bytes);
    }
    Ok(())
}

#[test]
fn pictures() -> Result {
    let koch = Gram::new("F").with_angle(60.0).rule("F", "F+F--F+F");
    let image: Image = koch.clone().with_background("transparent").draw(0).size(8, 8).image()?;
    let rgba: Vec<u8> = image.to_rgba();
    assert_eq!((rgba.len(), rgba[3]), (8 * 8 * 4, 0));

    let moving: [Animation; 2] = [koch.morph(2_u32), hook().spin(0_u32)];
    for animation in moving {
        assert_eq!(animation.size(16, 16).frames(5).images()?.len(), 5);
    }
    let (mut still, mut grown) = (Vec::new(), Vec::new());
    let drawing: Drawing = koch.draw(1).plotter().paper(100.0_f64, 50.0_f64);
    let animation: Animation = koch.grow(1).plotter().paper(100.0_f64, 50.0_f64);
    drawing.write(&mut still, Format::Svg)?;
    animation.write(&mut grown, Format::Svg)?;
    for svg in [still, grown] {
        assert!(String::from_utf8_lossy(&svg).contains(r#"width="100mm" height="50mm""#));
    }
    Ok(())
}

#[test]
fn kinds_of_error() {
    use ErrorKind::*;
    let kind: ErrorKind = Gram::new("F").derive(0).unwrap_err().kind();
    let all = [Grammar, Settings, WorkLimit, Limit, Memory, Io, Program];
    assert_eq!(all.iter().position(|&other| other == kind), Some(0));
}

#[test]
fn sliders() -> Result {
    frac_macro::frac! {
        double bend = slider(25, 0, 90);
        int forks = slider(2, 1, 5);
        func product() { return bend * forks; }
    }
    let (bend, forks): (&'static Slider, &'static Slider) = (&BEND, &FORKS);
    bend.set(30.5_f64)?;
    forks.set(4_i32)?;
    let values: (f64, f64) = (bend.get(), product());
    assert_eq!(values, (30.5, 122.0));
    Ok(())
}
