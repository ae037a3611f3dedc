//! Bézier patches.

use super::{mismatch, picture, walked};
use crate::sandbox::{refused, run, run_both_ways};
use frac_runtime::{Action, Gram, Mark, Rule};

/// Over the square of side 3, the surface z = 4 u (1 − u) times `rise`, where u is x / 3.
fn vault(rise: f64) -> Vec<f64> {
    let height = |row: i32| if row % 3 == 0 { 0.0 } else { rise * 4.0 / 3.0 };
    (0..16).flat_map(|at| [f64::from(at / 4), f64::from(at % 4), height(at / 4)]).collect()
}

#[test]
fn a_patch_is_the_bezier_surface_of_its_points_in_the_turtles_axes() {
    let gram = Gram::new("f + P").with_angle(90.0);
    let drawing = gram.actions("P", [Action::Patch(vault(1.0), 2.0, 1.0, 5.0)]).draw(0);
    let Some(Ok(Mark::Surface(surface))) = drawing.marks().unwrap().next() else { panic!() };
    let in_mesh = drawing.mesh().unwrap().positions.into_iter().map(|at| at.map(f64::from));
    let corners = Vec::from_iter(surface.triangles.into_iter().flatten().chain(in_mesh));
    assert!(corners.len() > 100);
    for [x, y, z] in corners {
        let u = y / 6.0;
        assert!(
            (-2.001..1.001).contains(&x) && (z - 20.0 * u * (1.0 - u)).abs() < 1e-4,
            "{x} {y} {z}"
        );
    }
}

#[test]
fn a_flat_patch_covers_what_its_polygon_does_however_it_is_held() {
    let plant = Gram::new("A").with_angle(50.0).with_color("black").with_view([20.0, 30.0]);
    let plant = plant.rule("A", "f(4) [ + P ] [ - mirror P ] /(70) scale(0.8) A");
    let polygon = Rule::drawing("P").then("{ f(3) +(90) f(3) +(90) f(3) }");
    let expected = picture(plant.clone().with_rule(polygon).draw(6), 200);
    let patches = plant.actions("P", [Action::patch(vault(0.0), 1.0)]);
    for gram in [walked(&patches), patches] {
        assert!(mismatch(&picture(gram.draw(6), 200), &expected) < 0.02);
    }
}

#[test]
fn both_back_ends_draw_patches_whose_points_are_computed() {
    let source = "func vault(rise) {
            double[] points;
            for (int at = 0; at < 16; at++) points += [at / 4, at % 4, at / 4 % 3 == 0 ? 0 : rise];
            return points;
        }
        double[] low = vault(1.0);
        gram g = {
            angle: 40, init: 'A(1)',
            rules: {
                'A(s)' -> 'F(4 * s) [ + P(s) ] [ - Q ] / A(s * 0.8)',
                'P(s)' -> patch(vault(3 * s), s, s / 2, s),
                'Q' -> patch(low, 0.5),
            },
        }
        main() { draw(g, 9); morph(g, 2); }";
    run_both_ways("a.frac", source, &["--size", "48", "--frames", "3", "-q"]).0.ok();
}

#[test]
fn a_patch_needs_48_finite_numbers() {
    let program = |points: &str| {
        format!(
            "double[] few = [1]; gram g = {{ init: 'P', rules: {{ 'X' -> 'X', 'P' -> patch({points}, 1) }} }}
            main() {{ draw(g, 0); }}"
        )
    };
    refused("a.frac", &program("«[1, 2, 3]"), "48 numbers, but this list has 3");
    run("a.frac", &program("few")).fails("but this list has 1 number");
    let error = Gram::new("P").actions("P", [Action::patch(vault(f64::NAN), 1.0)]).draw(0).image();
    assert!(error.unwrap_err().message().contains("a coordinate must be a finite number"));
}
