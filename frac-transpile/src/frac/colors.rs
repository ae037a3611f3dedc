//! FRAC's functions that compute a colour.

use crate::diagnostic::Diagnostics;
use crate::prelude::fields::review_colors;
use crate::tree::{Builtin, Expr, Intrinsic, Ty, Verdict};

const THREE_NUMBERS: &[Ty] = &[Ty::DOUBLE; 3];

pub const COLORS: &[Builtin] = &[
    Builtin::new("rgb", THREE_NUMBERS, Ty::STRING, Intrinsic::Rgb)
        .giving_way()
        .reviewed(|args, diagnostics| at_most(255.0, "red, green and blue", args, diagnostics))
        .doc("gives the colour with this red, green and blue, each from 0 to 255"),
    Builtin::new("hsl", THREE_NUMBERS, Ty::STRING, Intrinsic::Hsl)
        .giving_way()
        .reviewed(|args, diagnostics| {
            at_most(1.0, "a saturation and a lightness", &args[1..], diagnostics)
        })
        .doc("gives the colour with this hue in degrees, and saturation and lightness from 0 to 1"),
    Builtin::new("mix", &[Ty::STRING, Ty::STRING, Ty::DOUBLE], Ty::STRING, Intrinsic::MixColors)
        .giving_way()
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
