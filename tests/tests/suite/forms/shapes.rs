//! Arcs, blades and boxes, against their geometry.

use super::{gram, mismatch, picture, svg, walked};
use frac_runtime::{Mark, Mesh, Point};
use std::f64::consts::PI;

fn marks(init: &str) -> Vec<Mark> {
    gram(init).draw(0).marks().unwrap().map(Result::unwrap).collect()
}

fn is_at(point: Point, x: f64, y: f64) -> bool {
    (point.x - x).abs().max((point.y - y).abs()) < 1e-9
}

/// The share of a picture that is black.
fn ink(init: &str, depth: u32) -> [f64; 2] {
    [gram(init), walked(&gram(init))].map(|gram| {
        let picture = picture(gram.with_width(0.0).draw(depth), 500);
        picture.pixels.iter().map(|pixel| 1.0 - f64::from(pixel[0]) / 255.0).sum::<f64>()
            / (480.0 * 480.0)
    })
}

#[test]
fn an_arc_turns_about_its_centre_and_is_no_line() {
    let init = "arc(2, 90) mirror arc(1, 180) arc(0, 90) F";
    let [Mark::Arc(left), Mark::Arc(right), Mark::Line(line)] = &marks(init)[..] else { panic!() };
    assert!(is_at(left.centre, 0.0, 2.0) && is_at(left.chord.to, 2.0, 2.0) && left.degrees == 90.0);
    assert!(is_at(right.centre, 3.0, 2.0) && right.degrees == -180.0);
    assert!(is_at(line.from, 4.0, 2.0) && is_at(line.to, 3.0, 2.0));
    for drawing in [gram(init).draw(0), walked(&gram(init)).draw(1)] {
        assert_eq!((drawing.line_count().unwrap(), drawing.lines().unwrap().count()), (1.0, 1));
        assert!((drawing.bounds().unwrap().unwrap().max.y - 3.0).abs() < 1e-3);
    }
}

#[test]
fn a_filled_circle_and_a_blade_have_their_areas() {
    for (init, area) in [("{ arc(1, 360) }", PI / 4.0), ("blade(1, 0.5, 0)", 1.0 / PI)] {
        assert!(ink(init, 1).iter().all(|ink| (ink / area - 1.0).abs() < 0.01), "{init}");
    }
}

#[test]
fn an_arc_is_round_in_a_close_up_and_is_an_arc_in_an_svg() {
    // The point at 30 degrees round the circle is far from the corners of any polygon of 2ⁿ sides.
    let circle = gram("+(7) arc(1, 360)").with_width(3.0);
    for gram in [walked(&circle), circle.clone()] {
        let bounds = gram.draw(1).bounds().unwrap().unwrap();
        let (sin, cos) = 7_f64.to_radians().sin_cos();
        let x = (0.75_f64.sqrt() - sin - bounds.min.x) / (bounds.max.x - bounds.min.x);
        let y = (0.5 + cos - bounds.min.y) / (bounds.max.y - bounds.min.y);
        assert_eq!(picture(gram.draw(1).close_up(x, y, 1e9), 64).at(32, 32), [0; 3]);
    }
    let thick = circle.clone().with_thickness(3.0);
    for gram in [thick.clone().with_perspective(40.0), thick] {
        assert_ne!(picture(gram.draw(0).close_up(0.5, 0.5, 1e12), 32).at(9, 9), [255; 3]);
    }
    let text = svg(circle.draw(0));
    assert_eq!((text.matches('A').count(), text.matches('L').count()), (3, 0), "{text}");
    assert!(!svg(circle.draw(0).plotter()).contains('A'));
}

#[test]
fn a_blade_curves_down_and_leaves_the_turtle_where_it_is() {
    let [Mark::Surface(blade), Mark::Line(line)] = &marks("blade(2, 1, 90) F")[..] else {
        panic!()
    };
    let corners = blade.triangles.as_flattened();
    let radius = 4.0 / PI;
    assert!(corners.iter().all(|[x, _, z]| (x.hypot(z + radius) - radius).abs() < 1e-9));
    assert!(corners.iter().any(|&[x, y, _]| (x - radius).abs() + y.abs() < 1e-9));
    assert_eq!(corners.iter().map(|corner| corner[1]).fold(0.0, f64::max), 0.5);
    assert!(is_at(line.from, 0.0, 0.0));
}

/// Each triangle's corners, and the normal of its first.
fn triangles(mesh: &Mesh) -> impl Iterator<Item = ([[f32; 3]; 3], [f32; 3])> {
    let corners = |triangle: &[u32; 3]| triangle.map(|index| mesh.positions[index as usize]);
    mesh.triangles
        .iter()
        .map(move |triangle| (corners(triangle), mesh.normals[triangle[0] as usize]))
}

fn determinant([a, b, c]: [[f32; 3]; 3]) -> f32 {
    (0..3).map(|i| a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3])).sum()
}

#[test]
fn meshes_face_outwards_and_have_their_volumes() {
    let pi = PI as f32;
    let cone = pi * 10.0 * (1.0 + 0.5 + 0.25) / 3.0 + 2.0 * pi * (1.0 + 0.125) / 3.0;
    for (init, volume) in [
        ("+(20) box(2, 3, 4)", Some(24.0)),
        ("mirror box(2, 3, 4)", Some(24.0)),
        ("thickness(2) F(10) thickness(1)", Some(cone)),
        ("thickness(2) arc(20, 90)", Some(10.0 * pi * pi + 4.0 * pi / 3.0)),
        ("& blade(2, 1, 100) mirror blade(2, 1, -40)", None),
        ("blade(2, 1, 30)", None),
    ] {
        let mesh = gram(init).with_taper(true).draw(0).mesh().unwrap();
        let faces_its_normal = |([a, b, c], normal): ([[f32; 3]; 3], _)| {
            determinant([[0, 1, 2].map(|i| b[i] - a[i]), [0, 1, 2].map(|i| c[i] - a[i]), normal])
                > 0.0
        };
        assert!(mesh.triangles.len() >= 12 && triangles(&mesh).all(faces_its_normal), "{init}");
        let ours: f32 = triangles(&mesh).map(|(corners, _)| determinant(corners) / 6.0).sum();
        assert!(volume.is_none_or(|volume| (ours / volume - 1.0).abs() < 0.04), "{init}: {ours}");
    }
}

#[test]
fn a_deep_tree_of_forms_is_the_walked_one_with_or_without_chance() {
    let fork = "arc(2, 20) [ + blade(0.6, 0.3, 0) ] scale(0.6) [ +(30) X ] [ mirror +(40) X ]";
    let tree = gram("X").with_thickness(0.05).rule("X", fork);
    let rival = frac_runtime::Rule::new("X", fork.replace("30", "50")).weight(1.0);
    let random = gram("X")
        .with_thickness(0.05)
        .with_rule(frac_runtime::Rule::new("X", fork).weight(1.0))
        .with_rule(rival);
    for gram in [tree, random] {
        assert!(
            mismatch(&picture(gram.draw(60), 200), &picture(walked(&gram).draw(14), 200)) < 0.03
        );
    }
}
