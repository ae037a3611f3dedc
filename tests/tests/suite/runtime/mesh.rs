//! Meshes, held against the volumes and areas that geometry gives.

use super::*;
use frac_runtime::{Action, Format, Mesh};
use std::collections::HashMap;
use std::f32::consts::PI;

pub fn corners(mesh: &Mesh) -> impl Iterator<Item = [[f32; 3]; 3]> {
    mesh.triangles.iter().map(|triangle| triangle.map(|index| mesh.positions[index as usize]))
}

pub fn volume(mesh: &Mesh) -> f32 {
    let determinant = |[a, b, c]: [[f32; 3]; 3]| {
        (0..3)
            .map(|i| a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]))
            .sum::<f32>()
    };
    corners(mesh).map(determinant).sum::<f32>() / 6.0
}

/// Each edge, going by where its ends are, is used once in each direction.
pub fn is_closed(mesh: &Mesh) -> bool {
    let mut uses = HashMap::new();
    for [a, b, c] in corners(mesh).map(|triangle| triangle.map(|corner| corner.map(f32::to_bits))) {
        [(a, b), (b, c), (c, a)].into_iter().for_each(|edge| *uses.entry(edge).or_insert(0) += 1);
    }
    uses.iter().all(|(&(a, b), &count)| count == 1 && uses.get(&(b, a)) == Some(&1))
}

#[test]
fn a_bent_path_is_one_closed_solid_of_the_right_volume() {
    let mesh = Gram::new("F(3) & F(4) + F(3)")
        .with_angle(70.0)
        .with_thickness(0.5)
        .draw(0)
        .mesh()
        .unwrap();
    assert!(is_closed(&mesh) && mesh.triangles.len() == 2 * mesh.positions.len() - 4);
    let expected = PI * 0.25 * 0.25 * (10.0 + 4.0 / 3.0 * 0.25);
    assert!((0.95..1.0).contains(&(volume(&mesh) / expected)), "{}", volume(&mesh));
}

#[test]
fn stems_stay_closed_where_they_lie_on_one_another() {
    let retraced = textbook(45.0, "[ F ] [ F ] F | F D D", &[("F", "+F--F+")])
        .actions("D", [Action::Dot(1.0)]);
    assert!(is_closed(&retraced.with_gradient(["red", "blue"]).draw(7).mesh().unwrap()));
}

#[test]
fn a_line_of_no_length_leaves_a_flat_path_closed() {
    assert!(is_closed(&Gram::new("F F(0) + F").with_angle(60.0).draw(0).mesh().unwrap()));
}

#[test]
fn a_deep_curve_with_a_gradient_is_all_stems() {
    let dragon =
        textbook(90.0, "F", &[("F", "F+G"), ("G", "F-G")]).actions("G", [Action::Move(1.0)]);
    let mesh = dragon.with_gradient(["red", "blue"]).draw(18).triangles(50_000).mesh().unwrap();
    assert!(is_closed(&mesh));
}

#[test]
fn no_triangle_faces_against_its_normals_however_short_the_stems() {
    let mut random = fastrand::Rng::with_seed(21);
    for _ in 0..200 {
        let mut actions = Vec::new();
        for _ in 0..6 {
            let length = 0.01 * 200_f64.powf(random.f64());
            actions.extend([Action::Move(length), Action::Roll(360.0 * random.f64())]);
            actions.push(Action::Turn(170.0 * random.f64() * random.f64()));
            actions.extend(random.bool().then(|| Action::Thickness(0.05 + 0.3 * random.f64())));
        }
        let path = Gram::new("P").with_thickness(0.2).actions("P", actions.clone());
        let mesh = path.draw(0).mesh().unwrap();
        assert!(is_closed(&mesh), "{actions:?}");
        for (triangle, [a, b, c]) in mesh.triangles.iter().zip(corners(&mesh)) {
            let [u, v] = [b, c].map(|end| [0, 1, 2].map(|i| f64::from(end[i]) - f64::from(a[i])));
            let face = |i: usize| u[(i + 1) % 3] * v[(i + 2) % 3] - u[(i + 2) % 3] * v[(i + 1) % 3];
            let normal =
                |i: usize| triangle.iter().map(|&at| mesh.normals[at as usize][i]).sum::<f32>();
            let facing: f64 = (0..3).map(|i| face(i) * f64::from(normal(i))).sum();
            assert!(facing > 0.0, "{actions:?}");
        }
    }
}

#[test]
fn a_width_in_pixels_is_as_on_the_usual_canvas() {
    // With the pen's own 100 pixels and the margins, ten steps take 883 pixels.
    let mesh = Gram::new("F(10)")
        .with_angle(0.0)
        .with_width(100.0)
        .with_color("red")
        .draw(0)
        .size(9, 9)
        .mesh()
        .unwrap();
    let radius = mesh.positions.iter().map(|[_, y, z]| y.hypot(*z)).fold(0.0, f32::max);
    assert!((radius - 500.0 / 883.0).abs() < 1e-3, "{radius}");
    assert!(mesh.colors.iter().all(|&color| color == [255, 0, 0]));
}

#[test]
fn a_filled_snowflake_has_its_area() {
    let flake = textbook(60.0, "{ f ++ f ++ f }", &[("f", "f-f++f-f")]).draw(4).mesh().unwrap();
    let area = |[a, b, c]: [[f32; 3]; 3]| {
        ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).abs() / 2.0
    };
    let expected = 81.0 * 81.0 * 3_f32.sqrt() / 4.0 * (8.0 - 3.0 * (4.0_f32 / 9.0).powi(4)) / 5.0;
    assert!((corners(&flake).map(area).sum::<f32>() / expected - 1.0).abs() < 1e-4);
}

#[test]
fn a_deep_figure_loses_detail_and_says_so() {
    for gram in [dragon(), dragon().with_view([0.0, 0.0])] {
        let mesh = gram.draw(200).mesh().unwrap();
        assert!((100_000..=2_000_000).contains(&mesh.triangles.len()), "{}", mesh.triangles.len());
        assert!(
            mesh.warnings[0].contains("scaled") && mesh.warnings[1].contains("smallest detail")
        );
    }
}

#[test]
fn nothing_makes_no_file() {
    for init in ["+", "& { f f f }"] {
        let mut bytes = Vec::new();
        let error =
            Gram::new(init).with_angle(30.0).draw(0).write(&mut bytes, Format::Stl).unwrap_err();
        assert!(
            error.message().starts_with("there is nothing to make a mesh of") && bytes.is_empty()
        );
    }
}

#[test]
fn a_flat_crown_or_a_long_walk_is_simplified_and_not_refused() {
    let crown =
        textbook(30.0, "A", &[("A", "F s [+A] [-A] A")]).actions("s", [Action::Scale(0.72)]);
    let walked = textbook(
        90.0,
        "FX open close",
        &[("X", "X+YF+"), ("Y", "-FX-Y"), ("open", "["), ("close", "]")],
    );
    for drawing in [crown.draw(20), walked.draw(21)] {
        let (mesh, bounds) = (drawing.mesh().unwrap(), drawing.bounds().unwrap().unwrap());
        assert!(mesh.warnings[0].contains("smallest detail"));
        let right = mesh.positions.iter().map(|at| f64::from(at[0])).fold(f64::MIN, f64::max);
        assert!((right - bounds.max.x).abs() < 0.03 * bounds.width());
    }
}

#[test]
fn a_mesh_ignores_the_size_of_the_picture() {
    let drawing = Gram::new("F+F").with_angle(90.0).draw(0);
    assert_eq!(drawing.clone().size(0, 0).mesh().unwrap(), drawing.mesh().unwrap());
    assert!(drawing.triangles(1).mesh().is_err());
}
