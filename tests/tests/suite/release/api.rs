//! Uses every public Rust item of the first release, with its types spelt out, so that a change to
//! any signature or trait stops this file from compiling.

use frac_runtime::{
    Action, Animation, Bounds, Drawing, Error, Format, Gram, Image, Line, Lines, Point, Report,
    Result, Rule, Symbol, Symbols,
};
use std::fmt::{Debug, Display};
use std::path::PathBuf;

const _: () = {
    const fn plain<T: Clone + Debug + Send + Sync + 'static>() {}
    const fn comparable<T: Clone + Debug + PartialEq + Send + Sync + 'static>() {}
    const fn copied<T: Copy + Debug + PartialEq>() {}
    const fn defaulted<T: Default>() {}
    const fn displayed<T: Display>() {}
    const fn total<T: Eq>() {}
    const fn error<T: std::error::Error + Send + Sync>() {}
    const fn iterates<I: Iterator<Item = Result<T>> + Debug + Send + Sync + 'static, T>() {}
    plain::<(Gram, Rule, Drawing, Animation, Error)>();
    comparable::<(Action, Image, Report, Symbol)>();
    copied::<(Point, Bounds, Line, Format)>();
    defaulted::<(Gram, Rule, Point, Report)>();
    displayed::<Action>();
    displayed::<Symbol>();
    total::<Format>();
    error::<Error>();
    error::<frac_transpile::Error>();
    iterates::<Lines, Line>();
    iterates::<Symbols, Symbol>();
};

fn square() -> Gram {
    Gram::new("A").with_angle(90.0).rule("A", String::from("F+F+F+F"))
}

#[test]
fn grams_and_rules() -> Result {
    let halve = Rule::new("A(x)", "F(x) A(x / 2)")
        .when(|[x]: [f64; 1]| x > 1.0)
        .args(|[x]: [f64; 1]| [x, x / 2.0])
        .weight_by(|[x]: [f64; 1]| x);
    let gram: Gram = Gram::default()
        .with_init("B A(4) C")
        .with_angle(90.0)
        .with_heading(0.0)
        .with_width(2.0)
        .with_color("red")
        .with_background("#fff")
        .with_gradient(["red", "blue"])
        .with_palette(vec![String::from("navy")])
        .with_seed(1_i32)
        .with_ignore("+")
        .with_rule(halve)
        .with_rule(Rule::new("F(x)", "G").after("B").before("A(y)").weight(1.0))
        .with_rule(Rule::computed("A(x)", |[x]: [f64; 1]| [Action::Jump(x)]))
        .with_rule(Rule::terminal("D", vec![Action::Mirror]))
        .action("B", Action::Turn(0.0))
        .actions("C", [Action::Move(1.0), Action::Dot(2.0)]);
    let (init, rules): (&str, &[Rule]) = (gram.init(), gram.rules());
    let (predecessor, successor): (&str, String) = (rules[0].predecessor(), rules[0].successor());
    assert_eq!((init, predecessor, &*successor), ("B A(4) C", "A(x)", "F(x) A(x / 2)"));
    assert_eq!(rules[5].successor(), "move(1); dot(2)");
    assert_eq!(gram.derive(2_u32)?, "B G F(2) A(1) C");
    Ok(())
}

#[test]
fn actions() {
    use Action::*;
    let named = [Color("red".into()), Action::color("red"), Action::color(String::from("red"))];
    assert!(named.iter().all(|color| color.to_string() == "color('red')"));
    let moves = [Move(1.0), Jump(1.0), Turn(1.0), Push, Pop, Scale(1.0), Mirror];
    let pens = [NextColor(1.0), Width(1.0), Dot(1.0), BeginFill, EndFill];
    assert_eq!(
        Vec::from_iter(moves.iter().chain(&pens).map(Action::to_string)).join(" "),
        "move(1) jump(1) turn(1) push() pop() scale(1) mirror() \
         next_color(1) width(1) dot(1) begin_fill() end_fill()"
    );
}

#[test]
fn drawings() -> Result {
    let drawing: Drawing = square().draw(1_u32).size(40_u32, 30_u32).threads(1_usize);
    let drawing = drawing.work_limit(1000_u64);
    let Bounds { min, max } = drawing.bounds()?.unwrap();
    let bounds = Bounds { min, max };
    assert_eq!((bounds.width(), bounds.height(), drawing.line_count()?), (1.0, 1.0, 4.0));
    assert_eq!((min + max * 3.0) - Point::new(1.0, 2.0), Point { x: 2.0, y: 1.0 });

    let Line { from, to, color, width, .. } = drawing.lines()?.next().unwrap()?;
    let line: (Point, Point, [u8; 3], f64) = (from, to, color, width);
    assert_eq!(line, (Point::default(), Point::new(1.0, 0.0), [17; 3], 1.0));
    let symbol = drawing.symbols()?.next().unwrap()?;
    assert_eq!((symbol.name(), symbol.args()), ("F", &[] as &[f64]));

    let image: Image = drawing.clone().close_up(0.5, 0.5, 4.0).image()?;
    assert_eq!((image.width(), image.height()), (40_u32, 30_u32));
    assert_eq!(image.pixel(0_u32, 0_u32), Some([255_u8; 3]));
    assert_eq!(image.to_rgb(), vec![255_u8; 40 * 30 * 3]);

    let folder = tempfile::tempdir().unwrap();
    let Report { warnings, frames, .. } = drawing.save(folder.path().join("a.png"))?;
    assert_eq!((warnings, frames), (Vec::<String>::new(), 1_usize));
    for (format, start) in [(Format::Gif, "GIF"), (Format::Png, "PNG"), (Format::Svg, "<svg")] {
        let mut bytes = Vec::new();
        drawing.write(&mut bytes, format)?;
        assert!(String::from_utf8_lossy(&bytes[..4]).contains(start));
    }
    Ok(())
}

#[test]
fn animations() -> Result {
    let koch = Gram::new("F").with_angle(60.0).rule("F", "F+F--F+F");
    let collected = Animation::from_iter([koch.draw(1), koch.draw(2), koch.draw(3)]);
    let folder = tempfile::tempdir().unwrap();
    for animation in [koch.grow(2_u32), koch.zoom(3_u32), koch.trace(2_u32), collected] {
        let animation: Animation =
            animation.size(64, 64).threads(2).work_limit(1 << 30).delay(50_u32).frames(3_usize);
        let images: Vec<Image> = animation.images()?;
        assert_eq!(images.len(), 3);
        assert_eq!(animation.write(Vec::new(), Format::Gif)?.frames, 3);
        assert_eq!(animation.save(folder.path().join("a.gif"))?.frames, 3);
    }
    frac_runtime::finish()
}

#[test]
fn errors() {
    let failed: Result<String, Error> = Gram::new("F").derive(0);
    let error = failed.unwrap_err();
    let parts: (&str, Option<&str>) = (error.message(), error.place());
    assert_eq!(parts, ("the symbol `F` has no rule", None));
    let built: Result<PathBuf, frac_transpile::Error> = frac_transpile::build("no/such.frac");
    assert!(built.unwrap_err().to_string().contains("no/such.frac"));
}

/// A host can read the text of a compiled rule, and relies on which functions return a `Result`.
#[test]
fn compiled_items() -> Result {
    frac_macro::frac! {
        gram plain(double k) = { angle: 9, init: "A(1)", rules: { "A(s)" -> "F(s *  k) A(2)" } }
        gram dividing(int n) = { init: "F", rules: { 'F' -> "FF", 'F' -> move(6 / n) } }
        func power(double x) { return pow(x, 2); }
    }
    let (gram, checked, nine): (Gram, Result<Gram>, f64) = (plain(3.0), dividing(0), power(3.0));
    assert_eq!(gram.rules()[0].successor(), "F(s *  k) A(2)");
    assert_eq!((&*gram.derive(1)?, nine), ("F(3) A(2)", 9.0));
    assert_eq!(checked.unwrap_err().message(), "division by zero");
    Ok(())
}
