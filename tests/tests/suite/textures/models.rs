use super::{BLUE, GREEN, RED, YELLOW, gram};
use crate::sandbox::Sandbox;
use frac_runtime::{Drawing, Format, Gram, Mesh, MeshPart};
use serde_json::Value;

/// It has 2¹² leaves, of which those on the first branch to the left are red.
fn tree() -> Gram {
    let rules = "'A' -> 'F /(100) scale(0.76) ! [ &(35) A ] [ ^(25) A ]', 'A' -> { texture(); blade(3, 2, 0); },
        'red' -> color('red'), 'green' -> color('#0f0'),";
    gram("thickness: 0.3,", "q F(2) [ red q red +(40) A ] green -(40) A", rules)
}

fn json(drawing: Drawing) -> Value {
    let mut bytes = Vec::new();
    drawing.write(&mut bytes, Format::Glb).unwrap();
    let length = u32::from_le_bytes(bytes[12..16].try_into().unwrap()) as usize;
    serde_json::from_slice(&bytes[20..20 + length]).unwrap()
}

fn texel(part: &MeshPart, [x, y]: [f32; 2]) -> [u8; 3] {
    let image = &part.texture.as_ref().unwrap().colors;
    image
        .pixel(
            (x.rem_euclid(1.0) * image.width() as f32) as u32,
            (y.rem_euclid(1.0) * image.height() as f32) as u32,
        )
        .unwrap()
}

fn dot(a: [f32; 3], b: [f32; 3]) -> f32 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

#[test]
fn a_model_wears_its_textures_as_a_picture_does() {
    for mark in ["blade(3.1416, 2, 0)", "f(1.5708) dot(1.5)", "thickness(1) F(3.1416)"] {
        let parts = gram("view: [0, 0],", &format!("q {mark}"), "").draw(0).mesh_parts().unwrap();
        let [part] = &parts[..] else { panic!("{mark}") };
        let mut seen = 0;
        for triangle in &part.mesh.triangles {
            let mean = |of: &dyn Fn(usize) -> f32| {
                triangle.iter().map(|&at| of(at as usize)).sum::<f32>() / 3.0
            };
            let [x, y, z] = [0, 1, 2].map(|axis| mean(&|at| part.mesh.positions[at][axis]));
            if z >= 0.0
                && x.abs() > 0.05
                && (0.05..1.5).contains(&(y - std::f32::consts::FRAC_PI_2).abs())
            {
                let place = [0, 1].map(|axis| mean(&|at| part.mesh.texture_coordinates[at][axis]));
                assert_eq!(
                    texel(part, place),
                    [[BLUE, YELLOW], [RED, GREEN]][usize::from(y > 1.57)][usize::from(x > 0.0)],
                    "{mark}"
                );
                seen += 1;
            }
        }
        assert!(seen >= 4 && part.mesh.colors.iter().all(|&color| color == [255; 3]), "{mark}");
    }
}

#[test]
fn holes_are_masked_and_bumps_are_a_normal_map() {
    let file =
        json(gram("view: [0, 0],", "[ q bumps(4) F ] [ q + F ] h blade(2, 1, 0)", "").draw(0));
    let [rough, smooth, leaf] = &file["materials"].as_array().unwrap()[..] else {
        panic!("{file}")
    };
    assert_eq!(
        (&rough["normalTexture"]["scale"], &rough["alphaMode"]),
        (&4.0.into(), &Value::Null)
    );
    assert_eq!((&smooth["normalTexture"], &smooth["name"]), (&Value::Null, &"stems2".into()));
    assert_eq!(leaf["alphaMode"], "MASK");
    assert_eq!(file["images"].as_array().unwrap().len(), 3);
}

#[test]
fn a_mesh_with_no_images_has_each_textures_mean_colour() {
    let mesh = gram("", "h blade(2, 1, 0)", "").draw(0).mesh().unwrap();
    assert!(mesh.colors.iter().all(|&color| color == RED));
}

#[test]
fn cards_fit_the_budget_keep_the_colours_and_lean_outwards() {
    for budget in [1000, 5000] {
        let parts = tree().draw(11).triangles(budget).mesh_parts().unwrap();
        assert!(parts.iter().map(|part| part.mesh.triangles.len()).sum::<usize>() <= budget);
        let cards = parts.iter().find(|part| part.name == "cards").unwrap();
        let (texture, mesh) = (cards.texture.as_ref().unwrap(), &cards.mesh);
        let (pixels, side) = (texture.colors.to_rgba(), texture.colors.width() as f32);
        // The area of each colour on the left, and on the right.
        let mut areas = [[0.0; 2]; 2];
        for (places, corners) in mesh.texture_coordinates.chunks(4).zip(mesh.positions.chunks(4)) {
            let length = |to: usize| {
                [0, 1, 2]
                    .map(|at| corners[to][at] - corners[0][at])
                    .map(|part| part * part)
                    .iter()
                    .sum::<f32>()
                    .sqrt()
            };
            let [[left, top], [right, bottom]] =
                [places[3], places[1]].map(|place| place.map(|share| (share * side) as usize));
            let each = length(1) * length(3) / ((right - left) * (bottom - top)) as f32;
            for (x, y) in (top..bottom).flat_map(|y| (left..right).map(move |x| (x, y))) {
                let pixel = &pixels[4 * (y * side as usize + x)..];
                let is_right = corners[0][0] + corners[2][0] > 0.0;
                areas[usize::from(pixel[1] > pixel[0])][usize::from(is_right)] +=
                    each * f32::from(pixel[3]);
            }
        }
        let [red, green] = areas;
        assert!((0.8..1.25).contains(&((red[0] + red[1]) / (green[0] + green[1]))), "{areas:?}");
        assert!(red[0] > 3.0 * red[1] && green[1] > 3.0 * green[0], "{areas:?}");
        let middle = [0, 1, 2].map(|at| {
            mesh.positions.iter().map(|point| point[at]).sum::<f32>() / mesh.positions.len() as f32
        });
        let outward = mesh.positions.iter().zip(&mesh.normals).filter(|(point, normal)| {
            dot([0, 1, 2].map(|at| point[at] - middle[at]), **normal) > 0.0
        });
        assert!(outward.count() > mesh.positions.len() * 8 / 10);
    }
}

#[test]
fn levels_of_detail_are_scenes_that_share_their_images() {
    let budgets = [6000, 2000, 500];
    let drawing = tree().draw(11).levels_of_detail(budgets);
    let (file, parts) = (json(drawing.clone()), drawing.mesh_parts().unwrap());
    for (level, budget) in budgets.into_iter().enumerate() {
        let triangles: usize = parts
            .iter()
            .filter(|part| part.level == level)
            .map(|part| part.mesh.triangles.len())
            .sum();
        assert!((budget * 8 / 10..=budget).contains(&triangles), "{triangles}");
        for node in file["scenes"][level]["nodes"].as_array().unwrap() {
            assert!(
                file["nodes"][node.as_u64().unwrap() as usize]["name"]
                    .as_str()
                    .unwrap()
                    .ends_with(&format!("_LOD{level}"))
            );
        }
    }
    assert_eq!((&file["scene"], file["images"].as_array().unwrap().len()), (&0.into(), 2));
    assert_eq!(parts, drawing.threads(1).mesh_parts().unwrap());
}

#[test]
fn in_a_wind_the_foot_stays_thin_limbs_move_most_and_leaves_keep_to_their_twigs() {
    let moved = |mesh: &Mesh, vertex: usize| {
        let poses = mesh.sway[vertex].iter().zip(Mesh::sway_weights(0.7));
        poses.fold([0.0; 3], |sum, (pose, weight)| [0, 1, 2].map(|at| sum[at] + pose[at] * weight))
    };
    let apart =
        |a: [f32; 3], b: [f32; 3]| (0..3).map(|at| (a[at] - b[at]).abs()).fold(0.0, f32::max);
    let init =
        "thickness(0.4) F(4) [ + thickness(0.04) F(3) blade(1, 0.5, 0) ] - thickness(0.3) F(3)";
    let parts = gram("view: [0, 0],", init, "").draw(0).wind(2.0).mesh_parts().unwrap();
    let [stems, leaves] = [&parts[0].mesh, &parts[1].mesh];
    let near = |mesh: &Mesh, point| {
        moved(
            mesh,
            (0..mesh.positions.len())
                .min_by(|&a, &b| {
                    apart(mesh.positions[a], point).total_cmp(&apart(mesh.positions[b], point))
                })
                .unwrap(),
        )
    };
    let [foot, thin, thick] =
        [[0.0; 3], [-3.0, 4.0, 0.0], [3.0, 4.0, 0.0]].map(|point| near(stems, point));
    assert_eq!(foot, [0.0; 3]);
    assert!(
        apart(thin, foot) > 1.5 * apart(thick, foot) && apart(thick, foot) > 0.01,
        "{thin:?} {thick:?}"
    );
    assert!(apart(near(leaves, [-3.0, 4.0, 0.0]), thin) < 0.01);
    assert_eq!(Mesh::sway_weights(0.0), Mesh::sway_weights(Mesh::SWAY_SECONDS));
}

#[test]
fn wind_and_levels_are_only_for_a_gltf() {
    let sandbox = Sandbox::with(
        "a.frac",
        "gram g = { angle: 9, init: 'F', rules: { 'F' -> 'FF' } } main() { draw(g, 0); }",
    );
    for (flags, words) in [
        ("--wind 1 -o a.png", "wind is for a .glb file"),
        ("--wind nan", "from 0 to 10"),
        ("--triangles 500,200 -o a.obj", "levels of detail are for a .glb file"),
        ("--triangles 200,500", "fewer triangles than the last"),
    ] {
        let outcome = sandbox
            .frac2rs(&Vec::from_iter("run a.frac".split(' ').chain(flags.split(' '))))
            .says(words);
        assert_ne!(outcome.status, Some(0));
    }
    sandbox.frac2rs(&["run", "a.frac", "--wind", "1"]).ok();
    assert_eq!(sandbox.listing(), ["a.frac", "a.glb"]);
}
