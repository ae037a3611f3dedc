//! Prints, held against the volumes and the sizes that geometry gives.

use super::mesh::{is_closed, volume};
use super::*;
use frac_runtime::{Action, Format, Mesh};
use std::f32::consts::PI;

fn solid(init: &str) -> Gram {
    Gram::new(init).with_angle(90.0).with_view([0.0, 0.0])
}

/// It checks that the print is closed, stands on 0, and has its size.
fn print(gram: &Gram, depth: u32, size: f64) -> Mesh {
    let mesh = gram.draw(depth).print(size).mesh().unwrap();
    assert!(is_closed(&mesh) && volume(&mesh) > 0.0);
    assert_eq!(extent(&mesh, 1)[0], 0.0);
    let longest = (0..3).map(|axis| side(&mesh, axis)).fold(0.0, f32::max);
    assert!((f64::from(longest) - size).abs() < 1e-3, "{longest}");
    mesh
}

fn extent(mesh: &Mesh, axis: usize) -> [f32; 2] {
    let all = || mesh.positions.iter().map(|at| at[axis]);
    [all().fold(f32::MAX, f32::min), all().fold(f32::MIN, f32::max)]
}

fn side(mesh: &Mesh, axis: usize) -> f32 {
    extent(mesh, axis)[1] - extent(mesh, axis)[0]
}

/// By Euler's formula, for one closed solid.
fn holes(mesh: &Mesh) -> usize {
    (mesh.triangles.len() / 2 + 2 - mesh.positions.len()) / 2
}

#[test]
fn boxes_that_overlap_are_one_solid_with_no_faces_inside() {
    let mesh = print(&solid("box(3, 4, 2) f(1) box(3, 4, 2)"), 0, 40.0);
    assert_eq!(holes(&mesh), 0);
    assert!((volume(&mesh) / (40.0 * 40.0 * 20.0) - 1.0).abs() < 0.02, "{}", volume(&mesh));
}

#[test]
fn a_sealed_hollow_is_filled() {
    let wall = "[ f(1) box(0.1, 2.2, 2.2) ]";
    let cube = solid(&format!("{wall} + {wall} + {wall} + {wall} & {wall} | {wall}"));
    let mesh = print(&cube, 0, 22.0);
    assert!(volume(&mesh) > 0.95 * 22.0 * 22.0 * 22.0 && mesh.warnings.is_empty());
}

#[test]
fn a_flat_figure_lies_on_the_bed_and_its_lines_are_a_wall_wide() {
    let square = Gram::new("F+F+F+F").with_angle(90.0);
    for wall in [0.8, 2.0] {
        let mesh = square.draw(0).print(60.0).wall(wall.into()).mesh().unwrap();
        assert!(is_closed(&mesh) && holes(&mesh) == 1);
        let height = side(&mesh, 1);
        let width = volume(&mesh) / height / (4.0 * (60.0 - wall));
        assert!(height >= 2.0 * wall && (wall..1.4 * wall).contains(&width), "{height} {width}");
    }
}

#[test]
fn a_thin_stem_and_a_leaf_are_a_wall_thick_whichever_way_they_lie() {
    let mut random = fastrand::Rng::with_seed(27);
    for mark in ["F(6)", "{ f(6) + f(1) + f(6) }"].repeat(3) {
        let [turn, roll] = [70.0 + 20.0 * random.f64(), 360.0 * random.f64()];
        let mesh =
            print(&solid(&format!("box(12, 0.5, 12) f(6) +({turn}) /({roll}) {mark}")), 0, 48.0);
        // Well above the plate, no two vertices that face opposite ways are nearer than a wall.
        let vertices = mesh.positions.iter().zip(&mesh.normals);
        let slice = Vec::from_iter(vertices.filter(|(at, _)| (at[1] - 12.0).abs() < 1.0));
        let pairs = slice.iter().flat_map(|own| slice.iter().map(move |other| (own, other)));
        let opposite =
            pairs.filter(|(own, other)| (0..3).map(|i| own.1[i] * other.1[i]).sum::<f32>() < -0.97);
        let apart = opposite.map(|(own, other)| {
            (0..3).map(|i| (own.0[i] - other.0[i]).powi(2)).sum::<f32>().sqrt()
        });
        let thickness = apart.fold(f32::MAX, f32::min);
        assert!((0.8..1.1).contains(&thickness), "{mark}: {thickness}");
    }
}

#[test]
fn a_tall_figure_gets_a_base_and_a_loose_piece_is_counted() {
    let tree = solid("F [ & F ] [ + F ] f(2) dot(0.2)").with_heading(90.0).with_thickness(0.1);
    let mesh = print(&tree, 0, 50.0);
    let foot = mesh.positions.iter().filter(|at| at[1] == 0.0).count() as f32;
    // Each vertex of the foot stands for a cell, of about 0.31 mm.
    assert!(foot * 0.31 * 0.31 > PI * 10.0 * 10.0, "{foot}");
    assert!(
        mesh.warnings[0].starts_with("1 piece of the print touches nothing"),
        "{:?}",
        mesh.warnings
    );
}

#[test]
fn a_thin_wall_gets_a_base_whichever_way_it_runs() {
    let mesh = print(&solid("&(40) box(1, 1, 0.01)"), 0, 40.0);
    assert!(volume(&mesh) > 40.0 * 38.0 * 0.8 + PI * 8.0 * 8.0 * 1.6, "{}", volume(&mesh));
    let off_the_wall = |[x, _, z]: &[f32; 3]| {
        (x * 40_f32.to_radians().sin() + z * 40_f32.to_radians().cos()).abs()
    };
    assert!(mesh.positions.iter().any(|at| at[1] == 0.0 && off_the_wall(at) > 7.0));
}

#[test]
fn any_depth_prints_as_one_solid() {
    let tree = textbook(32.0, "A", &[("A", "F s [&A] /(130) [&A] /(115) [&A]")]);
    let tree = tree.actions("s", [Action::Scale(0.62)]).with_heading(90.0).with_thickness(0.14);
    for gram in [tree, dragon()] {
        assert!(print(&gram, 60, 20.0).warnings.is_empty());
    }
}

#[test]
fn what_cannot_be_met_says_what_would_do() {
    let cube = solid("box(1, 1, 1)").draw(0);
    let message = |drawing: Drawing| drawing.mesh().unwrap_err().message().to_owned();
    assert!(message(cube.clone().print(5.0)).ends_with("try a size of 8 mm, or a wall of 0.5 mm"));
    assert!(message(cube.clone().print(1000.0)).contains("try a wall of 3."));
    assert!(message(cube.clone().print(f64::NAN)).contains("from 1 to 5000 mm"));
    assert!(message(cube.clone().wall(1.0)).contains("give the print's size"));
    assert!(
        cube.print(20.0)
            .write(Vec::new(), Format::Png)
            .unwrap_err()
            .message()
            .starts_with("a print is an STL")
    );
}

#[test]
fn a_plain_stl_with_open_edges_says_so() {
    let warnings = |init| solid(init).draw(0).write(Vec::new(), Format::Stl).unwrap().warnings;
    assert!(warnings("F blade(1, 1, 0)")[0].contains("give a print size"));
    assert!(warnings("F box(1, 1, 1) dot(1)").is_empty());
}
