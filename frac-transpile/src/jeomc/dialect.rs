//! JEoMC's types, built-in functions, operators and attributes.

use crate::check::Dialect;
use crate::diagnostic::Diagnostics;
use crate::prelude::{self, printing, unless_risky, within};
use crate::tree::row::builtin;
use crate::tree::{Builtin, Effects, Expr, Ty, Verdict};
use crate::types::names;
use frac_runtime::text::color;

pub const SHAPE: Ty = names::Shape::TY;
pub const COLOR: Ty = names::Color::TY;

pub static DIALECT: Dialect = Dialect {
    builtins: &[
        prelude::ARITHMETIC,
        prelude::INDEXING,
        prelude::INT_COMPARISONS,
        prelude::DOUBLE_COMPARISONS,
        prelude::STRING_COMPARISONS,
        prelude::JOIN,
        printing!(print_plain: Int, Double, Bool, Text, Color, Shape),
        VALUES,
        SHAPES,
    ],
    actions: &[],
    fields: &[],
    act: None,
    widenings: &[
        prelude::INT_TO_DOUBLE,
        builtin!("" (Text) -> Color = try fn jeomc::color_named).reviewed(letter),
    ],
    narrowings: &[],
    sealed: &["draw", "size", "thickness", "gradation", "border_color", "print", "printf"],
    type_names: &[(Ty::STRING, "String")],
    leaky_blocks: false,
    strict_reach: false,
    parse_argument: None,
    rereading: Some(super::remainder::REMAINDER),
    no_entry: ("this program has nothing to run", "add a statement such as `draw(triangle + 4);`"),
};

const DIVIDE: Builtin = builtin!("/" (Int, Int) -> Int = method div_euclid);
const REMAINDER: Builtin = builtin!("%" (Int, Int) -> Int = method rem_euclid);

const VALUES: &[Builtin] = &[
    builtin!("/" (Int, Int) -> Int = try fn frac::floor_div)
        .reviewed(|args, _| unless_risky(args, &DIVIDE)),
    builtin!("%" (Int, Int) -> Int = try fn frac::floor_rem)
        .reviewed(|args, _| unless_risky(args, &REMAINDER)),
    builtin!(".length" ([Item]) -> Int = fn frac::length),
    builtin!("rgb" (Int, Int, Int) -> Color = try fn jeomc::rgb).reviewed(|args, diagnostics| {
        within(args, 0..=255, "each part of an `rgb` colour", diagnostics)
    }),
    builtin!("==" (Color, Color) -> Bool = infix ==),
    builtin!("!=" (Color, Color) -> Bool = infix !=),
];

const SHAPES: &[Builtin] = &[
    builtin!("triangle" () -> Shape = value jeomc::TRIANGLE),
    builtin!("square" () -> Shape = value jeomc::SQUARE),
    builtin!("circle" () -> Shape = value jeomc::CIRCLE),
    builtin!("+" (Shape, Int) -> Shape = method deeper),
    builtin!("-" (Shape, Int) -> Shape = method shallower),
    builtin!("+" (Int, Shape) -> Shape = fn jeomc::Shape::deeper_by),
    builtin!("-" (Int, Shape) -> Shape = fn jeomc::Shape::shallower_by),
    builtin!("%" (Shape) -> Shape = method mirrored),
    builtin!("|" (Shape) -> Shape = method with_rays),
    builtin!("@" (Shape) -> Shape = method with_wave),
    builtin!("==" (Shape, Shape) -> Bool = infix ==),
    builtin!("!=" (Shape, Shape) -> Bool = infix !=),
    builtin!(".size" (Shape) -> Int = get size),
    builtin!(".size=" (Shape, Int) -> Void = try set set_size),
    builtin!(".color" (Shape) -> Color = get color),
    builtin!(".color=" (Shape, Color) -> Void = set set_color),
    builtin!(".iteration" (Shape) -> Int = get iteration),
    builtin!(".iteration=" (Shape, Int) -> Void = set set_iteration),
    builtin!(".portion" (Shape) -> Shape = get portion),
    builtin!("draw" (Shape) -> Void = try fn jeomc::draw).with(Effects::OUTPUT),
    builtin!("printf" (Int) -> Void = try fn jeomc::printf).with(Effects::OUTPUT),
    builtin!("size" (Int) -> Void = try fn jeomc::size),
    builtin!("thickness" (Int) -> Void = try fn jeomc::thickness),
    builtin!("color" (Color) -> Void = fn jeomc::color),
    builtin!("border_color" (Color) -> Void = fn jeomc::border_color),
    builtin!("gradation" (Color, Color) -> Void = fn jeomc::gradation),
];

fn letter(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    if let Some(text) = args[0].text().filter(|text| color::parse_letter(text).is_none()) {
        diagnostics.error(args[0].span, color::complaint(text).0).hint(color::LETTER_HINT);
    }
    Verdict::Keep
}
