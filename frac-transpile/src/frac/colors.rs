//! FRAC's functions that compute a colour.

use crate::diagnostic::Diagnostics;
use crate::prelude::fields::review_colors;
use crate::tree::row::builtin;
use crate::tree::{Builtin, Expr, Verdict};

pub const COLORS: &[Builtin] = &[
    builtin!("rgb" (Double, Double, Double) -> Text = fn frac::rgb)
        .reviewed(|args, diagnostics| at_most(255.0, "red, green and blue", args, diagnostics))
        .doc("gives the colour with this red, green and blue, each from 0 to 255"),
    builtin!("rgba" (Double, Double, Double, Double) -> Text = fn frac::rgba)
        .reviewed(|args, diagnostics| {
            at_most(255.0, "red, green and blue", &args[..3], diagnostics);
            at_most(1.0, "opacities", &args[3..], diagnostics)
        })
        .doc(
            "gives the colour with this red, green and blue from 0 to 255, and opacity from 0 to 1",
        ),
    builtin!("hsl" (Double, Double, Double) -> Text = fn frac::hsl)
        .reviewed(|args, diagnostics| {
            at_most(1.0, "a saturation and a lightness", &args[1..], diagnostics)
        })
        .doc("gives the colour with this hue in degrees, and saturation and lightness from 0 to 1"),
    builtin!("mix" (Text, Text, Double) -> Text = fn frac::mix)
        .reviewed(|args, diagnostics| {
            review_colors(&args[..1], diagnostics);
            review_colors(&args[..2], diagnostics);
            at_most(1.0, "the shares of a mix", &args[2..], diagnostics)
        })
        .doc("gives the colour that is so far, from 0 to 1, from one colour to another"),
];

/// Reports literal numbers that are not from 0 to `most`.
fn at_most(most: f64, what: &str, args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    for (arg, value) in args.iter().filter_map(|arg| Some((arg, arg.number()?))) {
        if !(0.0..=most).contains(&value) {
            let error = diagnostics.error(arg.span, format!("{what} go from 0 to {most}"));
            if (1.0..=100.0).contains(&value) {
                error.fix(
                    format!("for {value}%, write a fraction"),
                    arg.span,
                    (value / 100.0).to_string(),
                );
            }
        }
    }
    Verdict::Keep
}
