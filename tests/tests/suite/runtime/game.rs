//! Models for games: their budgets, their texture coordinates and their shared organs.

use super::mesh::{corners, is_closed, volume};
use super::*;
use frac_runtime::{Action, Format, Mesh, MeshPart, Rule};
use std::collections::HashSet;
use std::f32::consts::PI;

fn parts(init: &str) -> Vec<MeshPart> {
    Gram::new(init).with_angle(30.0).with_view([0.0, 0.0]).draw(0).mesh_parts().unwrap()
}

fn leafy_tree() -> Gram {
    let tree = textbook(32.0, "A", &[("A", "F s [&A] /(130) [&A] /(115) [&(14) A]")]);
    let tree = tree.actions("s", [Action::Scale(0.7)]).with_heading(90.0).with_thickness(0.14);
    tree.actions("A", [Action::Blade(1.2, 0.6, 30.0)])
}

fn apart(a: &[f32], b: &[f32]) -> f32 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum::<f32>().sqrt()
}

/// The cells of a grid, 20 to a step, that a mesh covers as it is seen from +z.
fn silhouette(mesh: &Mesh) -> HashSet<[i32; 2]> {
    let mut cells = HashSet::new();
    for corners in corners(mesh).map(|corners| corners.map(|[x, y, _]| [20.0 * x, 20.0 * y])) {
        let span = |axis: usize| {
            let at = corners.map(|corner| corner[axis].ceil() as i32);
            at[0].min(at[1]).min(at[2])..at[0].max(at[1]).max(at[2])
        };
        for [x, y] in span(0).flat_map(|x| span(1).map(move |y| [x, y])) {
            let side = |i: usize| {
                let ([ax, ay], [bx, by]) = (corners[i], corners[(i + 1) % 3]);
                (bx - ax) * (y as f32 - ay) > (by - ay) * (x as f32 - ax)
            };
            cells.extend((side(0) == side(1) && side(1) == side(2)).then_some([x, y]));
        }
    }
    cells
}

#[test]
fn a_straight_stem_is_one_closed_tube_of_few_triangles() {
    let thick = &parts("thickness(0.5) F(1) F(2) [ + ] F(3)")[0].mesh;
    assert!(is_closed(thick) && thick.triangles.len() <= 100, "{}", thick.triangles.len());
    let expected = PI * 0.25 * 0.25 * (6.0 + 4.0 / 3.0 * 0.25);
    assert!((0.93..1.0).contains(&(volume(thick) / expected)));
    let thin = &parts("F F F")[0].mesh;
    assert!(is_closed(thin) && thin.triangles.len() == 8);
}

#[test]
fn a_texture_goes_once_round_a_stem_and_is_not_stretched() {
    let mesh = &parts("thickness(0.4) F(5) + F(3) thickness(0.2) F(4)")[0].mesh;
    let mut checked = 0;
    for triangle in &mesh.triangles {
        for [a, b] in [[0, 1], [1, 2], [2, 0]].map(|edge| edge.map(|end| triangle[end] as usize)) {
            let [from, to] = [a, b].map(|vertex| mesh.texture_coordinates[vertex]);
            let length = apart(&mesh.positions[a], &mesh.positions[b]);
            assert!((0.0..=1.0).contains(&from[0]));
            if length > 1.0 {
                // One unit of the texture is a circumference, and no edge goes back across the seam.
                let thickness =
                    if mesh.distances[a].max(mesh.distances[b]) > 8.5 { 0.2 } else { 0.4 };
                assert!((apart(&from, &to) * PI * thickness / length - 1.0).abs() < 0.03);
                assert!((from[0] - to[0]).abs() < 0.34);
                checked += 1;
            }
        }
    }
    assert!(checked > 50);
}

#[test]
fn each_kind_has_its_material_and_its_distance_from_the_root() {
    let all =
        parts("F(2) [ f(1) { f + f + f } ] [ + F(3) dot(0.1) ] - F(1) blade(2, 1, 0) box(1, 1, 1)");
    let materials = Vec::from_iter(all.iter().map(|part| (part.name, part.is_two_sided)));
    assert_eq!(materials, [("stems", false), ("leaves", true), ("dots", false), ("boxes", false)]);
    let range = |values: Vec<f32>| {
        [values.iter().copied().fold(f32::MAX, f32::min), values.into_iter().fold(0.0, f32::max)]
    };
    for (part, expected) in
        all.iter().zip([[0.0, 5.0], [3.0, 3.0 + 1.0 + 3_f32.sqrt()], [5.0, 5.0]])
    {
        assert!(apart(&range(part.mesh.distances.clone()), &expected) < 1e-4, "{}", part.name);
    }
    for leaf in ["blade(2, 1, 40)", "{ f + f ++ f(0.5) }"] {
        let mesh = &parts(leaf)[0].mesh;
        for axis in 0..2 {
            assert_eq!(
                range(mesh.texture_coordinates.iter().map(|at| at[axis]).collect()),
                [0.0, 1.0],
                "{leaf}"
            );
        }
    }
}

#[test]
fn a_budget_is_kept_and_mostly_spent_whatever_the_figure() {
    let dust = textbook(90.0, "F", &[("F", "F f F + f"), ("f", "fff")]);
    let flake = textbook(60.0, "{ f ++ f ++ f }", &[("f", "f-f++f-f")]);
    for (index, drawing) in
        [leafy_tree().draw(7), dragon().draw(14), plant().draw(6), dust.draw(11), flake.draw(6)]
            .into_iter()
            .enumerate()
    {
        for budget in [100, 3000] {
            let count = drawing.clone().triangles(budget).mesh().unwrap().triangles.len();
            assert!(
                count <= budget && count > if budget > 100 { budget / 2 } else { 0 },
                "figure {index}: {count}"
            );
        }
    }
    let error = dragon().draw(3).triangles(99).mesh().unwrap_err();
    assert!(error.message().contains("from 100 to"));
    assert!(dragon().draw(3).triangles(500).write(Vec::new(), Format::Svg).is_err());
}

#[test]
fn a_light_crown_covers_about_what_the_full_one_does() {
    let full = silhouette(&leafy_tree().draw(8).mesh().unwrap());
    let light = silhouette(&leafy_tree().draw(8).triangles(4000).mesh().unwrap());
    let shared = full.intersection(&light).count() as f64;
    assert!(
        shared > 0.8 * full.len().max(light.len()) as f64,
        "{shared} {} {}",
        full.len(),
        light.len()
    );
}

#[test]
fn a_flower_that_recurs_is_one_mesh_in_the_places_of_them_all() {
    let flower = Rule::drawing("flower").then(&"[ & blade(0.6, 0.2, 0) ] /(45) ".repeat(8));
    let plant = textbook(50.0, "A", &[("A", "F [ & F flower ] /(137) scale(0.8) mirror A")])
        .with_rule(flower);
    let all = plant.draw(5).mesh_parts().unwrap();
    let [_, petals] = &all[..] else { panic!("it has stems and petals") };
    assert_eq!(petals.placements.len(), 5);
    let plain = plant.draw(5).mesh().unwrap();
    let tip = (0..petals.mesh.positions.len())
        .max_by(|&a, &b| petals.mesh.distances[a].total_cmp(&petals.mesh.distances[b]))
        .unwrap();
    let [x, y, z] = petals.mesh.positions[tip];
    let mut trunk = 0.0;
    for (placement, fork) in petals.placements.iter().zip(0..) {
        let [a, b, c, origin] = placement.matrix;
        let at = [0, 1, 2].map(|i| a[i] * x + b[i] * y + c[i] * z + origin[i]);
        assert!(plain.positions.iter().any(|own| apart(own, &at) < 1e-4));
        trunk += 0.8_f32.powi(fork);
        assert!((placement.distance - trunk - 0.8_f32.powi(fork)).abs() < 1e-4);
    }
}

#[test]
fn only_what_lets_light_through_is_in_a_translucent_part() {
    let sprig = frac_runtime::Gram::new("F & blade(1, 0.5, 20) P").with_angle(40.0);
    let petal =
        [frac_runtime::Action::color("#ffc0cb80"), frac_runtime::Action::Blade(1.0, 0.5, 20.0)];
    let parts = sprig.actions("P", petal).draw(0).mesh_parts().unwrap();
    let kinds = Vec::from_iter(parts.iter().map(|part| (part.name, part.is_translucent)));
    assert_eq!(kinds, [("stems", false), ("leaves", false), ("leaves", true)]);
    for part in parts {
        let opacity = if part.is_translucent { 0x80 } else { 0xff };
        assert!(part.mesh.opacities.iter().all(|&own| own == opacity));
    }
}

#[test]
fn a_shared_organs_distances_are_true_at_every_size() {
    let spikes =
        frac_runtime::Gram::new("[ & S ] [ ^ S ] scale(3) [ + S ] [ - S ]").with_angle(60.0);
    let spikes = spikes.rule("S", "F+F-F+F-F+F-F+F-F+F").with_thickness(0.01);
    let mut reaches = Vec::new();
    for part in spikes.draw(1).mesh_parts().unwrap() {
        let own = part.mesh.distances.iter().copied().fold(0.0, f32::max);
        reaches.extend(
            part.placements.iter().map(|place| (place.distance + place.scale * own).round()),
        );
    }
    assert_eq!(reaches, [10.0, 10.0, 30.0, 30.0]);
}
