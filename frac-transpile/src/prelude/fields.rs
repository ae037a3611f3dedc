//! A gram's fields. This one table serves the checker, the editor and both back ends.

use crate::check::Field;
use crate::diagnostic::Diagnostics;
use crate::tree::row::builtin;
use crate::tree::{Builtin, Expr, ExprKind, Verdict};
use frac_runtime::text::{color, space};
use frac_runtime::text::{fit::Fit, shading::Shading};

/// The built-ins that read and assign a field of an `$owner`.
macro_rules! accessors {
    ($owner:tt, $get:ident, $set:ident, $ty:tt $(, $review:expr)?) => {
        [
            builtin!({ concat!(".", stringify!($get)) } ($owner) -> $ty = get $get),
            builtin!({ concat!(".", stringify!($get), "=") } ($owner, $ty) -> Void = set $set)
                $(.reviewed($review))?,
        ]
    };
}

macro_rules! field {
    ($get:ident, $set:ident, $ty:tt, $doc:literal $(, $review:expr)?) => {
        Field { name: stringify!($get), doc: $doc, accessors: accessors!(Gram, $get, $set, $ty $(, $review)?) }
    };
}

/// The runtime has the methods `with_x`, `set_x` and `x` for each field `x`.
pub static GRAM_FIELDS: &[Field] = &[
    field!(init, set_init, Text, "the symbols to start from"),
    field!(rules, set_rules, [Rule], "the rules, in braces"),
    field!(
        decomposition,
        set_decomposition,
        [Rule],
        "the rules to apply after each rewrite, until none applies"
    ),
    field!(angle, set_angle, Double, "the degrees that `+` and `-` turn by"),
    field!(heading, set_heading, Double, "the way that the turtle first faces, in degrees"),
    field!(width, set_width, Double, "the pen's width, in pixels", review_width),
    field!(thickness, set_thickness, Double, "the pen's width, in steps", review_thickness),
    field!(taper, set_taper, Bool, "whether each line narrows to the next"),
    field!(color, set_color, Text, "the pen's colour", review_colors),
    field!(background, set_background, Text, "the page's colour, or 'transparent'", review_page),
    field!(
        gradient,
        set_gradient,
        [Text],
        "a list of colours to spread along the path",
        review_colors
    ),
    field!(palette, set_palette, [Text], "a list of colours for `next_color`", review_colors),
    field!(
        shading,
        set_shading,
        Text,
        "'flat', or 'density' for tones that follow the length of line",
        review_shading
    ),
    field!(view, set_view, [Double], "the eye's [azimuth, elevation], in degrees", review_view),
    field!(
        light,
        set_light,
        [Double],
        "the sun's [azimuth, elevation], from the eye's own",
        review_light
    ),
    field!(
        perspective,
        set_perspective,
        Double,
        "the field of view in degrees, or 0 for none",
        review_perspective
    ),
    field!(ground, set_ground, Text, "the colour of a floor that takes the shadows", review_ground),
    field!(
        ground_level,
        set_ground_level,
        Double,
        "the height of the ground, which hides what is below it",
        review_level
    ),
    field!(sun, set_sun, Text, "the sun's colour; 'black' is an overcast day", review_colors),
    field!(sky, set_sky, Text, "the sky's colour", review_colors),
    field!(
        haze,
        set_haze,
        Double,
        "the steps behind the nearest thing at which another is half lost",
        review_haze
    ),
    field!(eye, set_eye, [Double], "the [x, y, z] that the camera stands at", review_place),
    field!(target, set_target, [Double], "the [x, y, z] that the eye looks at", review_place),
    field!(
        tropism,
        set_tropism,
        [Double],
        "the [x, y] or [x, y, z] that stems bend towards",
        review_tropism
    ),
    field!(fit, set_fit, Text, "'each', or 'all' for one framing through an animation", review_fit),
    field!(cell, set_cell, Double, "the side of the cubes that hold shade, in steps", review_cell),
    field!(seed, set_seed, Int, "the int that chance follows from"),
    field!(ignore, set_ignore, Text, "the symbols that contexts skip"),
];

pub const RULE_FIELDS: [[Builtin; 2]; 2] = [
    accessors!(Rule, predecessor, set_predecessor, Text),
    accessors!(Rule, successor, set_successor, Text),
];

/// Checks a last argument that is a colour, or a list of them.
pub fn review_colors(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    let last = &args[args.len() - 1..];
    let names = if let ExprKind::List(items) = &last[0].kind { items } else { last };
    for name in names {
        if let Some(text) = name.text().filter(|text| color::parse(text).is_none()) {
            let (message, hint) = color::complaint(text);
            let error = diagnostics.error(name.span, message);
            match color::nearest_name(text) {
                Some(near) => error.suggest(hint, name.span, format!("\"{near}\"")),
                None => error.hint(hint),
            };
        }
    }
    Verdict::Keep
}

fn review_page(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    let page = &args[args.len() - 1];
    match page.text().filter(|text| color::parse(text).or(color::parse_page(text)).is_some()) {
        Some(text) => {
            if color::parse_page(text).is_none() {
                let (message, hint) = color::complaint(text);
                diagnostics.error(page.span, message).hint(hint);
            }
            Verdict::Keep
        }
        None => review_colors(args, diagnostics),
    }
}

fn review_ground(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    if args[args.len() - 1]
        .text()
        .is_some_and(|text| text.is_empty() || color::parse_page(text).is_some())
    {
        Verdict::Keep
    } else {
        review_colors(args, diagnostics)
    }
}

fn review_shading(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    review_name(args, diagnostics, |name| Shading::named(name).err())
}

fn review_fit(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    review_name(args, diagnostics, |name| Fit::named(name).err())
}

/// Checks a last argument that names one of a few choices.
fn review_name(
    args: &[Expr],
    diagnostics: &mut Diagnostics,
    complaint: fn(&str) -> Option<String>,
) -> Verdict {
    let name = &args[args.len() - 1];
    if let Some(message) = name.text().and_then(complaint) {
        diagnostics.error(name.span, message);
    }
    Verdict::Keep
}

/// Checks a last argument that is a width.
pub fn review_width(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    refuse_negative("a width", args, diagnostics)
}

pub fn review_thickness(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    refuse_negative("a thickness", args, diagnostics)
}

fn refuse_negative(what: &str, args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    let is_negative = |value: &&Expr| value.number().is_some_and(|value| value < 0.0);
    if let Some(value) = args.last().filter(is_negative) {
        diagnostics.error(value.span, format!("{what} cannot be negative"));
    }
    Verdict::Keep
}

fn review_view(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    review_numbers(args, diagnostics, |numbers| space::read_view(numbers).err())
}

fn review_light(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    review_numbers(args, diagnostics, |numbers| space::read_light(numbers).err())
}

fn review_perspective(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    review_number(args, diagnostics, space::read_perspective)
}

fn review_level(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    review_number(args, diagnostics, space::read_level)
}

fn review_haze(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    review_number(args, diagnostics, space::read_haze)
}

fn review_place(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    review_numbers(args, diagnostics, |numbers| space::read_place(numbers).err())
}

fn review_cell(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    review_number(args, diagnostics, space::read_cell)
}

/// Checks a last argument that is a number.
fn review_number(
    args: &[Expr],
    diagnostics: &mut Diagnostics,
    read: fn(f64) -> Result<f64, String>,
) -> Verdict {
    let number = &args[args.len() - 1];
    if let Some(Err(message)) = number.number().map(read) {
        diagnostics.error(number.span, message);
    }
    Verdict::Keep
}

fn review_tropism(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    review_numbers(args, diagnostics, |numbers| space::read_tropism(numbers).err())
}

/// Checks a last argument that is a list of numbers. Those that are computed count as 0.
fn review_numbers(
    args: &[Expr],
    diagnostics: &mut Diagnostics,
    complaint: fn(&[f64]) -> Option<String>,
) -> Verdict {
    if let Some(Expr { kind: ExprKind::List(items), span, .. }) = args.last()
        && let Some(message) =
            complaint(&Vec::from_iter(items.iter().map(|item| item.number().unwrap_or(0.0))))
    {
        diagnostics.error(*span, message);
    }
    Verdict::Keep
}
