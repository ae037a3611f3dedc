//! FRAC's actions. This one table serves the checker, the editor and both back ends.

use crate::diagnostic::Diagnostics;
use crate::prelude::fields::{review_colors, review_thickness, review_width};
use crate::tree::row::{action, builtin};
use crate::tree::{Builtin, Effects, Expr, ExprKind, Spelling, Ty, Verdict};
use frac_runtime::text::{form, space};

/// Each has its name and parameters, the runtime's action that it stands for, and what it does.
pub const ACTIONS: &[Builtin] = &[
    action!("move" (Double) => Move(0)).doc("goes so many steps forward, with a line"),
    action!("jump" (Double) => Jump(0)).doc("goes so many steps forward, with no line"),
    action!("turn" (Double) => Turn(0)).doc("turns left by so many degrees"),
    action!("lturn" (Double) => Turn(0)).doc("turns left by so many degrees"),
    action!("rturn" (Double) => Turn(-0)).doc("turns right by so many degrees"),
    action!("push" () => Push).doc("saves the whole turtle"),
    action!("pop" () => Pop).doc("restores the turtle that was saved last"),
    action!("scale" (Double) => Scale(0)).doc("multiplies later lengths by a factor"),
    action!("mirror" () => Mirror).doc("swaps left and right"),
    action!("color" (Text) => color(0))
        .reviewed(review_colors)
        .doc("sets the pen's colour, given as one string"),
    action!("next_color" (Double) => NextColor(0)).doc("takes so many steps through the palette"),
    action!("width" (Double) => Width(0))
        .reviewed(review_width)
        .doc("sets the pen's width, in pixels"),
    action!("dot" (Double) => Dot(0)).doc("draws a disc with a radius of so many steps"),
    action!("begin_fill" () => BeginFill).doc("starts a polygon that follows the turtle"),
    action!("end_fill" () => EndFill).doc("fills the polygon that was begun last"),
    action!("pitch" (Double) => Pitch(0)).doc("turns the heading down by so many degrees"),
    action!("roll" (Double) => Roll(0)).doc("turns the left side up by so many degrees"),
    action!("level" () => Level).doc("rolls until the turtle is as upright as it can be"),
    action!("face" (Double) => Face(0)).doc("faces the way that this `heading` would start"),
    action!("thickness" (Double) => Thickness(0))
        .reviewed(review_thickness)
        .doc("sets the pen's width, in steps"),
    action!("vertex" () => Vertex).doc("marks a corner of the open polygon"),
    action!("cut" () => Cut).doc("skips the rest of the branch"),
    action!("tropism" (Double, Double, Double) => Tropism(0, 1, 2))
        .reviewed(|args, diagnostics| {
            let numbers = Vec::from_iter(args.iter().map(|arg| arg.number().unwrap_or(0.0)));
            if let Err(message) = space::read_tropism(&numbers) {
                diagnostics.error(args[0].span.to(args[2].span), message);
            }
            Verdict::Keep
        })
        .doc("sets the x, y and z that stems bend towards, for the rest of the branch"),
    action!("arc" (Double, Double) => Arc(0, 1))
        .reviewed(|args, diagnostics| review_form(&form::ARC, args, diagnostics))
        .doc("goes along a circle with this radius, turning left by so many degrees"),
    action!("blade" (Double, Double, Double) => Blade(0, 1, 2))
        .reviewed(|args, diagnostics| review_form(&form::BLADE, args, diagnostics))
        .doc("draws a leaf with this length and width, which curves down by so many degrees"),
    action!("box" (Double, Double, Double) => Box(0, 1, 2))
        .reviewed(|args, diagnostics| review_form(&form::BOX, args, diagnostics))
        .doc("draws a box with this length, width and height"),
    action!("remember" (Double, Double) => Remember(0, 1))
        .doc("takes a number from 0 to 255, and a value to carry under it along the branch"),
    action!("patch" ([Double], Double) => patch(0, 1))
        .reviewed(|args, diagnostics| review_list(form::patch_complaint, args, diagnostics))
        .doc("draws a curved surface from 16 control points, at a size or with three stretches"),
    action!("patch" ([Double], Double, Double, Double) => Patch(0, 1, 2, 3))
        .reviewed(|args, diagnostics| review_list(form::patch_complaint, args, diagnostics)),
    action!("begin_tube" () => BeginTube).doc("starts a tube where the turtle is"),
    action!("tube" () => Tube).doc("sweeps the tube on to where the turtle is"),
    action!("section" ([Double]) => Section(0))
        .reviewed(|args, diagnostics| review_list(form::section_complaint, args, diagnostics))
        .doc("sets the cross-section of tubes, as pairs of numbers to the left and upwards"),
    action!("tangents" (Double, Double) => Tangents(0, 1))
        .doc("sets how long a tube keeps to the heading as it arrives at a ring, and as it leaves"),
    action!("flare" (Double, Double, Double, Double) => Flare(0, 1, 2, 3)).doc(
        "sets an angle and a length for a tube's wall as it arrives at a ring, and as it leaves",
    ),
    action!("twist" (Double) => Twist(0))
        .doc("with 0, keeps a tube's section from following the turtle's rolls"),
    action!("cylinder" (Double) => Cylinder(0))
        .doc("goes so many steps forward, with a straight tube that has flat ends"),
    action!("disc" (Double) => Disc(0))
        .doc("draws a flat disc with this radius, in the turtle's own plane"),
    action!("go_to" (Double, Double, Double) => GoTo(0, 1, 2))
        .doc("jumps to this x, y and z in the whole drawing, or to this x and y"),
    action!("go_to" (Double, Double) => GoToFlat(0, 1)),
    action!("steer" (Double, Double, Double) => Steer(0, 1, 2))
        .doc("adds this x, y and z to the heading, or this x and y, and turns to the result"),
    action!("steer" (Double, Double) => SteerFlat(0, 1)),
    action!("shade" (Double) => Shade(0))
        .reviewed(|args, diagnostics| review_form(&form::SHADE, args, diagnostics))
        .doc("adds so much shade to the cube that the turtle is in"),
    action!("occupy" (Double, Double, Double) => Occupy(0, 1, 2))
        .reviewed(|args, diagnostics| review_form(&form::CLAIM, args, diagnostics))
        .doc("claims a ball round the turtle, with a kind from 0 to 255, a radius and a strength"),
    action!("obstacle" (Double) => Obstacle(0))
        .doc("with 1, makes an obstacle of what is drawn in the rest of the branch; 0 ends that"),
    action!("texture" () => NoTexture)
        .doc("makes later marks wear a flat gram at a depth, or a PNG file; with nothing, it makes them plain"),
    Builtin {
        spelling: Spelling::Texture,
        effects: Effects::NONE,
        ..builtin!("texture" (Gram, Double) -> Actions = try fn frac::texture)
    }
    .reviewed(review_depth),
    // Each back end is given the file's bytes.
    Builtin { params: &[Ty::STRING], spelling: Spelling::Texture, ..action!("texture" () => NoTexture) }.reviewed(review_file),
    action!("bumps" (Double) => Bumps(0))
        .reviewed(|args, diagnostics| review_form(&form::BUMPS, args, diagnostics))
        .doc("makes a texture's brightness a height too, in 3D; 0 is smooth, and 1 is bark"),
    drawing(Spelling::DrawSymbols, &[Ty::STRING]),
    drawing(Spelling::DrawGram, &[Ty::GRAM, Ty::DOUBLE]).reviewed(review_depth),
];

/// No back end calls this, since a `draw` is a piece of its rule.
const fn drawing(spelling: Spelling, params: &'static [Ty]) -> Builtin {
    Builtin { params, spelling, ..action!("draw" () => Push) }
        .doc("carries out some symbols at once, or draws another gram at a depth as a branch")
}

pub fn review_form(
    ranges: &[form::Range],
    args: &[Expr],
    diagnostics: &mut Diagnostics,
) -> Verdict {
    for (range, arg) in ranges.iter().zip(args) {
        if let Some(message) = arg.number().and_then(|value| range.complaint(value)) {
            diagnostics.error(arg.span, message);
        }
    }
    Verdict::Keep
}

/// Checks the length of a first argument that is a list.
fn review_list(
    complaint: fn(usize) -> Option<String>,
    args: &[Expr],
    diagnostics: &mut Diagnostics,
) -> Verdict {
    if let ExprKind::List(items) = &args[0].kind
        && let Some(message) = complaint(items.len())
    {
        diagnostics.error(args[0].span, message);
    }
    Verdict::Keep
}

fn review_file(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    if args[0].text().is_none() && args[0].ty.is_known() {
        diagnostics.error(
            args[0].span,
            "a file is read when the program is compiled, so write its name here, in quotes",
        );
    }
    Verdict::Keep
}

fn review_depth(args: &[Expr], diagnostics: &mut Diagnostics) -> Verdict {
    let most = frac_runtime::limits::DEPTH;
    if args[1].number().is_some_and(|depth| !(0.0..=most.into()).contains(&depth.trunc())) {
        diagnostics.error(args[1].span, format!("a depth must be from 0 to {most}"));
    }
    Verdict::Keep
}

#[test]
fn the_actions_that_take_only_numbers_are_symbols() {
    let numeric = ACTIONS.iter().filter(|one| one.params.iter().all(|&ty| ty == Ty::DOUBLE));
    let numeric = Vec::from_iter(numeric.map(|one| (one.name, one.params.len())));
    assert_eq!(numeric, frac_runtime::text::symbols::ACTIONS);
}
