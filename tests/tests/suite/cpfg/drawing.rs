//! What cpfg's own modules draw.

use super::{ends, gram, gram_of, import, model, rounded};
use crate::sandbox::run_both_ways;
use frac_runtime::{Gram, Mark};

/// A flat square, from x = 1 to 4 and from y = 1 to 7. The turtle comes at (1, 1), and goes on from (1, 5).
pub const SURFACE: &str = "0 0 0 0 0 0\nCONTACT POINT  X: 1 Y: 1 Z: 0\nEND POINT  X: 1 Y: 5 Z: 0\n\
    HEADING  X: 0 Y: 1 Z: 0\nUP  X: 0 Y: 0 Z: 1\nSIZE: 2\nOnly\n\
    TOP COLOR: 0 DIFFUSE: 0.00 BOTTOM COLOR: 0 DIFFUSE: 0.00\nAL: ~ A: ~ AR: ~\nL: ~ R: ~\nBL: ~ B: ~ BR: ~\n\
    1 1 0  2 1 0  3 1 0  4 1 0\n1 3 0  2 3 0  3 3 0  4 3 0\n1 5 0  2 5 0  3 5 0  4 5 0\n1 7 0  2 7 0  3 7 0  4 7 2\n";

/// A straight line from (0, −1) to (0, 3).
const CONTOUR: &str = "cver 1 3\nname: bar\npoints: 2 6\ntype: or\nsamples: 8\n0 -1 0 3\n0 3 0 3\n";

/// The least and the greatest coordinates of each surface.
fn boxes(gram: &Gram) -> Vec<[[f64; 3]; 2]> {
    let surfaces = gram.draw(1).marks().unwrap().filter_map(|mark| match mark.unwrap() {
        Mark::Surface(surface) => Some(surface.triangles.concat()),
        _ => None,
    });
    let extreme = |corners: &[[f64; 3]], pick: fn(f64, f64) -> f64| {
        rounded([0, 1, 2].map(|axis| corners.iter().map(|at| at[axis]).reduce(pick).unwrap()))
    };
    surfaces.map(|corners| [extreme(&corners, f64::min), extreme(&corners, f64::max)]).collect()
}

#[test]
fn the_turtle_faces_up_turns_by_45_and_jumps_at_g() {
    assert_eq!(
        ends(&gram(&model("F++g(2)-(90,7)G", ""), ""), 1),
        [[0.0, 1.0, 0.0], [-2.0, 2.0, 0.0]]
    );
    assert_eq!(ends(&gram(&model("+F", ""), "angle factor: 4"), 1), [[-1.0, 0.0, 0.0]]);
}

#[test]
fn the_turtle_can_be_placed_aimed_and_scaled() {
    let text = model("+&@D(2)@M(1,2,3)@R(0,0,4)F@D(3)@R(1,0,0,0,0,1)&(90)F@Dd@R(0,1,0)F", "");
    // cpfg's up is FRAC's down, so `&` pitches towards it.
    assert_eq!(
        ends(&gram(&text, "scale multiplier: 3"), 1),
        [[1.0, 2.0, 5.0], [1.0, 2.0, 8.0], [1.0, 3.0, 8.0]]
    );
}

#[test]
fn colours_and_widths_are_set_or_stepped() {
    let map = Vec::from_iter((0..=255).flat_map(|index| [index, 0, 9]));
    let view = b"initial color: 10\ncolor increment: 2\ninitial line width: 3 pixels\nline width increment: 0.5";
    let text = model("F;#F[,(40)!(8)F,!!F]F", "");
    let gram = gram_of(import(&text, &[("plant.v", view), ("plant.map", &map)]));
    let pens = gram.draw(1).lines().unwrap().flatten().map(|line| (line.color[0], line.width));
    assert_eq!(Vec::from_iter(pens), [(10, 3.0), (12, 3.5), (40, 8.0), (38, 7.0), (12, 3.5)]);
    assert_eq!(gram.draw(1).size(9, 9).image().unwrap().pixel(0, 0), Some([0, 0, 9]));
}

#[test]
fn a_material_gives_its_diffuse_colour_and_the_first_the_background() {
    let materials = [
        [0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 0, 0, 0, 0],
        [7, 0, 5, 5, 5, 90, 80, 70, 0, 0, 10, 9, 9, 9, 9],
    ];
    let program =
        import(&model(";(7)F", ""), &[("plant.mat", materials.as_flattened())]).ok().stdout;
    assert!(
        program.contains("background: '#010203'") && program.contains("color('#5a5050')"),
        "{program}"
    );
}

#[test]
fn a_polygon_has_the_colour_of_its_first_corner_and_none_at_g() {
    let text = model("{;(2)f+f+gf}", "");
    let marks =
        Vec::from_iter(gram(&text, "angle increment: 90").draw(1).marks().unwrap().flatten());
    let [Mark::Fill(fill)] = &marks[..] else { panic!("{marks:?}") };
    let corners = Vec::from_iter(fill.corners.iter().map(|at| [at.x.round(), at.y.round()]));
    assert_eq!(corners, [[0.0, 1.0], [-1.0, 1.0], [-1.0, -1.0]]);
    assert_eq!(fill.color, [0x4f, 0x8a, 0x36], "the third of the colours that stand in for a map");
}

#[test]
fn a_width_with_no_unit_is_in_steps_and_tapers_unless_that_is_off() {
    let text = model("F(3)#(4)[@O]", "");
    for (setting, radius) in [("", 2.0), ("tapered lines: off", 1.0)] {
        let gram = gram(&text, &format!("initial line width: 2\nrender mode: shaded\n{setting}"));
        let [min, max] = boxes(&gram)[0];
        assert!((max[0] - radius).abs() < 0.02 && [min[1], max[1]] == [0.0, 3.0], "{max:?}");
        let mut marks = gram.draw(1).marks().unwrap().flatten();
        assert!(marks.any(|mark| matches!(mark, Mark::Dot(dot) if dot.radius == 2.0)));
    }
}

#[test]
fn a_surface_is_sized_from_its_contact_point_and_the_turtle_goes_to_its_end() {
    let beside: [(_, &[u8]); 2] =
        [("plant.v", b"surface: q square.s 4"), ("square.s", SURFACE.as_bytes())];
    let gram = gram_of(import(&model("~q(2,0.5,3)F", ""), &beside));
    // The surface's x is along the turtle's left, which is −x, and its z along cpfg's up, which is −z.
    assert_eq!(boxes(&gram), [[[-12.0, 0.0, -12.0], [0.0, 6.0, 0.0]]]);
    assert_eq!(ends(&gram, 1), [[0.0, 17.0, 0.0]]);
}

#[test]
fn a_tube_has_its_contour_and_rolls_only_if_the_view_says_so() {
    let text = model("#(2)@#(1)@Gs f(5)/(90)@Ge(4)", "");
    let tube = |setting: &str| {
        let view = format!("contour: 1 bar.con\n{setting}");
        boxes(&gram_of(import(
            &text,
            &[("plant.v", view.as_bytes()), ("bar.con", CONTOUR.as_bytes())],
        )))[0]
    };
    // A point of the contour lies y radii to the turtle's right, which is +x.
    assert_eq!(tube(""), [[-1.0, 0.0, 0.0], [3.0, 5.0, 0.0]]);
    assert_eq!(tube("twist of cylinders: on\nline style: cylinder")[1], [3.0, 5.0, 3.0]);
}

#[test]
fn functions_are_splines_that_go_by_number_or_by_name() {
    let hill = "fver 1 1\nname: hill\nsamples: 3\nflip: off\npoints: 3\n0 0 1\n0.5 8 1\n1 0 1\n";
    let set = format!("funcgalleryver 1 1\nitems: 1\n{}", hill.replace("hill", "TENT"));
    let old = "range: 0.0 1.0\npoints: 2\n0 1\n1 3\n";
    let view = b"function: a.func 100\nfunction: b.func\nfunction set: c.fset";
    let beside = [
        ("plant.v", &view[..]),
        ("a.func", hill.as_bytes()),
        ("b.func", old.as_bytes()),
        ("c.fset", set.as_bytes()),
    ];
    let text = model(
        "A(2)",
        "A(n) --> [F(func(HILL, 0.25))][F(func(n, 0.25))][F(func(2, 9))][F(func(TENT, 0.25))]",
    );
    let lengths =
        Vec::from_iter(ends(&gram_of(import(&text, &beside)), 1).iter().map(|end| end[1]));
    // The hill is 16 x (1 − x). A table of three samples makes that a tent.
    assert_eq!(lengths, [3.0, 1.5, 3.0, 2.0]);
}

#[test]
fn the_older_tropism_leans_after_each_move() {
    let gram = gram(
        &model("-(90)f[F]_(0)F_(-0.6)FF", ""),
        "tropism direction: 0,2,0\ninitial elasticity: 0.6",
    );
    // The sine of the first lean is 0.6, and that of the second is −0.6 × 0.8.
    let angle = 0.6_f64.asin() - 0.48_f64.asin();
    let last = rounded([2.6 + angle.cos(), 1.2 + angle.sin(), 0.0]);
    assert_eq!(ends(&gram, 1), [[1.8, 0.6, 0.0], [1.8, 0.6, 0.0], [2.6, 1.2, 0.0], last]);
}

#[test]
fn the_newer_tropism_bends_before_each_move_towards_the_sum_of_its_pulls() {
    let end = |axiom: &str, view: &str| ends(&gram(&model(axiom, ""), view), 1)[0];
    let bent = |angle: f64| rounded([angle.cos(), angle.sin(), 0.0]);
    assert_eq!(end("-(90)F", "tropism: T: 0 3 0 E: 0.3\ntropism: T: 0,-1,0 E: 0.1"), bent(0.2));
    assert_eq!(
        end("-(90)@Ts(1,3)@Td(1)F", "tropism: T: 0 1 0 S: 1"),
        bent(2.0 * (2.0 * 0.5_f64.tan()).atan())
    );
    // It seeks to be level, which is 30 degrees from its heading.
    assert_eq!(
        end("-(60)F", "tropism: T: 0 1 0 A: 90 E: 0.4"),
        bent(30_f64.to_radians() - 0.4 * 0.5)
    );
    let out = end("&(90)F", "tropism: T: 0 1 0 E: 0.2");
    assert_eq!(out, rounded([0.0, 0.2_f64.sin(), -0.2_f64.cos()]));
}

#[test]
fn a_bend_undoes_the_rolls_before_it_unless_they_are_forced() {
    let last_z = |axiom: &str| {
        ends(&gram(&model(axiom, ""), "tropism: T: 0 1 0 E: 0.001"), 1)[1][2].abs().round()
    };
    assert_eq!(["-(90)/(90)F+(90)F", "-(90)/(90)@TfF+(90)F"].map(last_z), [0.0, 1.0]);
    let torque = [("plant.v", &b"torque: T: 0 1 0"[..])];
    import(&model("@Ts(1,0.5)F", ""), &torque).fails("a torque is not read").says("plant.l:3:1");
}

#[test]
fn the_camera_is_kept_and_what_is_left_out_is_told() {
    let view = b"viewpoint: 2,1,0\nview reference point: 1,0,0\nprojection: perspective\nviewing angle: 30\ntexture: F: bark.rgb";
    let outcome = import(&model("@Tx(1)F@L(\"a) %f\", 1)", ""), &[("plant.v", view)]).ok();
    assert!(outcome.stdout.contains("view: [90, 45],\n    perspective: 30,"), "{}", outcome.stdout);
    outcome.says("plant.v:5:1: a texture is left out").says("plant.l:3:1: labels are left out");
}

#[test]
fn both_back_ends_draw_a_model() {
    let rules = "A(n) --> !F[&~q(n)][@#(1)@Gr(0,0,-40,1)@Gs+f@Ge]@c/(137)_A(n*0.9){f+f+f}@bc(2)@o";
    let view = b"line style: cylinder\nline width increment: 0.1\nelasticity increment: 0.1\n\
        tropism: T: 1 0 0 A: 20 E: 0.1\nsurface: q square.s 1\ncontour: 1 bar.con";
    let beside =
        [("plant.v", &view[..]), ("square.s", SURFACE.as_bytes()), ("bar.con", CONTOUR.as_bytes())];
    let program = import(&model("A(1)", rules), &beside).ok().stdout;
    assert_eq!(
        run_both_ways("a.frac", &program, &["--size", "64", "--depth", "5", "-q"]).0.ok().stderr,
        ""
    );
}

#[test]
fn a_brace_adds_no_corner_and_a_scale_leaves_the_width_alone() {
    let marks = |axiom: &str| {
        let gram = gram(&model(axiom, ""), "angle increment: 90\ninitial line width: 0.8");
        Vec::from_iter(gram.draw(0).marks().unwrap().map(Result::unwrap))
    };
    let [Mark::Fill(fill)] = &marks("{f+f+f}")[..] else { panic!() };
    let corners = Vec::from_iter(fill.corners.iter().map(|corner| [corner.x, corner.y]));
    assert_eq!(corners, [[0.0, 1.0], [-1.0, 1.0], [-1.0, 0.0]]);
    let [Mark::Surface(cylinder)] = &marks("@Di(0.5)F")[..] else { panic!() };
    let most =
        |axis: usize| cylinder.triangles.concat().iter().map(|at| at[axis]).fold(0.0, f64::max);
    assert!((most(0) - 0.4).abs() < 0.01 && most(1) == 0.5);
}
