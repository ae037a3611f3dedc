//! Arcs, blades, boxes, tapers, translucent colours, and light.

mod alpha;
mod light;
mod patches;
mod programs;
mod shapes;
mod taper;
mod tubes;

use crate::picture::Picture;
use frac_runtime::{Drawing, Format, Gram};

fn gram(init: &str) -> Gram {
    Gram::new(init).with_angle(90.0).with_color("black")
}

fn picture(drawing: Drawing, side: u32) -> Picture {
    drawing.size(side, side).image().unwrap().into()
}

fn svg(drawing: Drawing) -> String {
    let mut bytes = Vec::new();
    drawing.write(&mut bytes, Format::Svg).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// The same figure, but it must be walked, since a bracket closes in another rule than its own.
fn walked(gram: &Gram) -> Gram {
    let init = format!("{} open close", gram.init());
    gram.clone().with_init(init).rule("open", "[").rule("close", "]")
}

/// The pixels that differ by much, as a share of those that either picture inks.
fn mismatch(a: &Picture, b: &Picture) -> f64 {
    let pairs = a.pixels.iter().zip(&b.pixels);
    let differing = pairs.filter(|(a, b)| (0..3).any(|i| a[i].abs_diff(b[i]) > 100));
    differing.count() as f64 / a.ink().count().max(b.ink().count()) as f64
}
