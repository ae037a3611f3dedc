//! The runtime, through its public API.

mod chance;
mod clear;
mod daylight;
mod density;
mod depth;
mod eye;
mod fills;
mod formats;
mod game;
mod mesh;
mod motion;
mod painter;
mod print;
mod roles;
mod rules;
mod solid;
mod space;
pub mod svg;
mod truth;
mod turtle;
mod zoom;

use crate::picture::Picture;
use frac_runtime::{Drawing, Gram};

fn textbook(angle: f64, init: &str, rules: &[(&str, &str)]) -> Gram {
    rules.iter().fold(Gram::new(init).with_angle(angle), |gram, (symbol, successor)| {
        gram.rule(*symbol, *successor)
    })
}

fn koch() -> Gram {
    textbook(60.0, "F", &[("F", "F+F--F+F")])
}

fn dragon() -> Gram {
    textbook(90.0, "FX", &[("X", "X+YF+"), ("Y", "-FX-Y")])
}

fn plant() -> Gram {
    textbook(25.0, "X", &[("X", "F+[[X]-X]-F[-FX]+X"), ("F", "FF")]).with_heading(70.0)
}

fn picture(drawing: Drawing, side: u32) -> Picture {
    drawing.size(side, side).image().unwrap().into()
}

/// Compiles only if the public types can cross threads.
const _: () = {
    use frac_runtime::*;
    const fn shared<T: Send + Sync>() {}
    shared::<(Gram, Rule, Action, Drawing, Animation, Image, Lines, Symbols, Report, Error)>();
};

#[test]
fn lines_and_symbols_are_lazy_and_measures_need_no_walk() {
    let deep = dragon().draw(200);
    let first =
        deep.lines().unwrap().take(2).map(|line| line.map(|line| (line.to.x, line.to.y)).unwrap());
    assert_eq!(Vec::from_iter(first), [(1.0, 0.0), (1.0, 1.0)]);
    assert_eq!(deep.symbols().unwrap().nth(1).unwrap().unwrap().name(), "X");
    assert_eq!(deep.line_count().unwrap(), 2_f64.powi(200));
    let bounds = koch().draw(30).bounds().unwrap().unwrap();
    assert!((bounds.width() / 3_f64.powi(30) - 1.0).abs() < 1e-12);
    assert!((bounds.height() / bounds.width() - 3_f64.sqrt() / 6.0).abs() < 1e-12);
}
