//! Tubes, cylinders and discs.

use super::{gram, mismatch, picture};
use crate::sandbox::{refused, run, run_both_ways};
use frac_runtime::{Action, Gram, Mark};

/// The corners of each surface that some symbols draw. `bar` is a section from 3 radii left to 1 right.
fn surfaces(symbols: &str) -> Vec<Vec<[f64; 3]>> {
    let gram = Gram::new(symbols).with_angle(90.0).with_thickness(2.0);
    let gram = gram.actions("bar", [Action::Section(vec![3.0, 0.0, -1.0, 0.0])]);
    let corners = |mark| match mark {
        Ok(Mark::Surface(surface)) => surface.triangles.concat(),
        other => panic!("{other:?}"),
    };
    gram.draw(0).marks().unwrap().map(corners).collect()
}

/// The least and the greatest x, y and z, to two decimals.
fn extent(corners: &[[f64; 3]]) -> [[f64; 2]; 3] {
    [0, 1, 2].map(|axis| {
        let along = corners.iter().map(|corner| (corner[axis] * 100.0).round() / 100.0);
        [along.clone().fold(f64::MAX, f64::min), along.fold(f64::MIN, f64::max)]
    })
}

#[test]
fn the_radius_runs_evenly_from_ring_to_ring() {
    let [cone] = &surfaces("tangents(1, 1) begin_tube f(4) thickness(6) tube")[..] else {
        panic!()
    };
    for &[x, y, z] in cone {
        assert!((y.hypot(z) - (1.0 + x / 2.0)).abs() < 0.03, "{x} {y} {z}");
    }
    assert_eq!(extent(cone)[0], [0.0, 4.0]);
}

#[test]
fn the_axis_is_a_hermite_curve() {
    // From (0, 0) going east to (3, 4) going north, the middle is (1.5 + t / 8, 2 − t / 8), where t is
    // the length of both tangents.
    for (setting, t) in [("", 6.0), ("tangents(2, 2)", 10.0), ("tangents(0, 0)", 0.0)] {
        let tube = surfaces(&format!("{setting} thickness(0.01) begin_tube f(3) + f(4) tube"));
        let from_middle = |&[a, b]: &[[f64; 3]; 2]| {
            let shares = (0..=100).map(|step| f64::from(step) / 100.0);
            let at = |share: f64, axis: usize| a[axis] + (b[axis] - a[axis]) * share;
            let gaps = shares.map(|s| (at(s, 0) - 1.5 - t / 8.0).hypot(at(s, 1) - 2.0 + t / 8.0));
            gaps.fold(f64::MAX, f64::min)
        };
        let edges = tube[0].chunks(3).map(|corners| [corners[0], corners[2]]);
        let nearest = edges.map(|edge| from_middle(&edge)).fold(f64::MAX, f64::min);
        assert!(nearest < 0.04, "{setting}: {nearest}");
    }
}

#[test]
fn a_section_lies_in_the_turtles_axes_and_follows_its_rolls_unless_told_not_to() {
    let across = |symbols: &str| {
        let [_, y, z] = extent(&surfaces(symbols)[0]);
        [y, z]
    };
    assert_eq!(across("bar begin_tube f tube"), [[-1.0, 3.0], [0.0, 0.0]]);
    assert_eq!(across("bar mirror scale(2) begin_tube f tube"), [[-6.0, 2.0], [0.0, 0.0]]);
    assert_eq!(across("bar begin_tube f \\ tube"), [[-1.0, 3.0], [-1.0, 3.0]]);
    assert_eq!(across("bar twist(0) begin_tube f \\ tube"), [[-1.0, 3.0], [0.0, 0.0]]);
}

#[test]
fn a_flare_swells_the_wall_between_two_points() {
    // The radius is 8 t (1 − t), which is 2 at its greatest.
    let spindle = surfaces("thickness(0) flare(-90, 8, 90, 8) begin_tube f(9) tube");
    assert!((extent(&spindle[0])[1][1] - 2.0).abs() < 0.05);
}

#[test]
fn a_branch_goes_on_from_the_last_ring_and_gives_it_back() {
    let parts = surfaces("begin_tube f tube [ bar f(2) tube ] [ % f tube ] f(5) tube");
    let extents = Vec::from_iter(parts.iter().map(|part| extent(part)));
    assert_eq!(
        Vec::from_iter(extents.iter().map(|[x, ..]| *x)),
        [[0.0, 1.0], [1.0, 3.0], [1.0, 6.0]]
    );
    assert!(extents[2][2][1] > 0.9, "the last is round again");
}

#[test]
fn a_cylinder_ends_flat_at_the_thickness_of_the_next_move_or_branch() {
    let parts =
        surfaces("cylinder(1) + - thickness(6) cylinder(2) [ thickness(9) ] f thickness(1)");
    let radius_at = |part: &[[f64; 3]], x: f64| {
        let ring = part.iter().filter(|corner| (corner[0] - x).abs() < 1e-9);
        ring.map(|corner| corner[1].hypot(corner[2])).fold(0.0, f64::max).round()
    };
    assert_eq!(
        parts.iter().map(|part| extent(part)[0]).collect::<Vec<_>>(),
        [[0.0, 1.0], [1.0, 3.0]]
    );
    let ends = [(0, 0.0), (0, 1.0), (1, 1.0), (1, 3.0)];
    assert_eq!(ends.map(|(index, x)| radius_at(&parts[index], x)), [1.0, 3.0, 3.0, 3.0]);
}

#[test]
fn in_a_flat_picture_a_cylinder_is_a_rectangle_and_a_disc_is_a_dot() {
    for (form, plain) in [
        ("thickness(2) cylinder(3)", "+ f - { f(3) - f(2) - f(3) }"),
        ("disc(1) f(3) disc(2)", "dot(1) f(3) dot(2)"),
    ] {
        let [form, plain] = [form, plain].map(|symbols| picture(gram(symbols).draw(0), 200));
        assert!(mismatch(&form, &plain) < 0.02);
    }
    assert_eq!(extent(&surfaces("& disc(2)")[0])[0], [0.0, 0.0]);
}

#[test]
fn a_small_disc_is_as_flat_as_a_large_one_in_every_format() {
    // The dots at the ends set the scale, and make each disc about two pixels wide.
    let row = gram("dot(1) f(9) D f(9) dot(1)")
        .rule("D", "D D")
        .actions("D", [Action::Disc(1.0), Action::Jump(3.0)]);
    let ink = |view| picture(row.clone().with_view(view).draw(7), 400).ink().count();
    assert!(ink([0.0, 0.0]) > 4 * ink([0.0, 90.0]));
    let drawing = row.with_view([0.0, 0.0]).draw(7).size(400, 400);
    let mesh = drawing.mesh().unwrap();
    let is_at = |x: f32| mesh.positions.iter().any(|at| (at[0] - x).abs() < 1.1);
    assert!((0..128).all(|disc| is_at(9.0 + 3.0 * disc as f32)));
    assert!(super::svg(drawing).matches('M').count() >= 128);
}

fn program(fields: &str, rule: &str) -> String {
    format!(
        "gram g = {{ angle: 30, {fields} init: 'begin_tube A(1)', rules: {{
            'A(s)' -> 'f(s) S(s) tube [ + A(s * 0.7) ] / & A(s * 0.8)', 'S(s)' -> {rule} }} }}
        main() {{ draw(g, 5); }}"
    )
}

#[test]
fn both_back_ends_write_tubes_in_every_format() {
    let source = program("thickness: 0.4, taper: true,", "section([s, 0, 0, 1, -s, 0])");
    for file in ["a.png", "a.svg", "a.glb", "a.stl"] {
        run_both_ways("a.frac", &source, &["-o", file, "-q"]).0.ok();
    }
}

#[test]
fn a_tube_needs_a_thickness_and_a_section_needs_pairs() {
    run("a.frac", &program("", "{}")).fails("as wide as the pen's `thickness`");
    refused("a.frac", &program("", "section(«[1, 2, 3])"), "points of two numbers each");
}

#[test]
fn a_flare_of_negative_length_runs_along_a_share_of_the_piece() {
    let piece = |flare: &str| surfaces(&format!("{flare} begin_tube f(4) tube"));
    assert_eq!(piece("flare(0, -0.5, 0, -0.25)"), piece("flare(0, 2, 0, 1)"));
    assert_eq!(piece("flare(90, -0.5, -90, -0.25)"), piece("flare(90, 0.5, -90, 0.25)"));
}

#[test]
fn a_cylinder_is_as_long_in_a_mesh_a_print_and_an_svg_as_in_a_picture() {
    let rod =
        Gram::new("cylinder(4.1)").with_thickness(1.0).with_color("black").with_view([0.0, 0.0]);
    let lengths = |mesh: &frac_runtime::Mesh| {
        let corners = Vec::from_iter(mesh.positions.iter().map(|at| at.map(f64::from)));
        extent(&corners).map(|[least, most]| most - least)
    };
    for mesh in
        [rod.draw(0).mesh(), rod.draw(0).triangles(200).mesh(), rod.draw(0).print(41.0).mesh()]
    {
        let [long, wide, _] = lengths(&mesh.unwrap());
        assert!((long / wide - 4.1).abs() < 0.15, "{long} by {wide}");
    }
    let svg = crate::runtime::svg::rendered(&rod.draw(0), 200);
    assert!(svg.ink().count().abs_diff(picture(rod.draw(0), 200).ink().count()) < 400);
    assert_eq!(svg.pixels[100 * 200], [255; 3]);
}

#[test]
fn a_tube_does_not_tear_where_its_section_changes() {
    let [round, blending] = &surfaces("begin_tube f tube bar f tube")[..] else { panic!() };
    let at = |corners: &[[f64; 3]], x: f64| {
        let ring = corners.iter().copied().filter(|corner| (corner[0] - x).abs() < 1e-9);
        extent(&Vec::from_iter(ring)).map(|range| range.map(|end| (end * 10.0).round() / 10.0))
    };
    assert_eq!(at(round, 1.0), at(blending, 1.0));
    assert_eq!(at(blending, 2.0), [[2.0, 2.0], [-1.0, 3.0], [0.0, 0.0]]);
}
