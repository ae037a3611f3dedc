//! The section about forms: what tapers, arcs, blades and translucent colours cost.

use crate::drawing::versus;
use crate::timing::contestant;
use frac_runtime::Gram;

frac_macro::frac!(
    r#"
    gram lines = {
        angle: 30, heading: 90, init: 'A(1)',
        rules: { 'A(s)' -> 'thickness(s / 8) +(10) F(s) +(10) [ + A(s * 0.55) ] [ -(55) A(s * 0.68) ]' }
    }
    gram arcs = {
        angle: 30, heading: 90, taper: true, init: 'A(1)',
        rules: { 'A(s)' -> 'thickness(s / 8) arc(s * 2.88, 20) [ + A(s * 0.55) ] [ -(55) A(s * 0.68) ]' }
    }
    gram polygons = {
        angle: 30, heading: 90, init: 'A(1)',
        rules: {
            'A(s)' -> 'F(s) [ +(70) leaf(s / 6) ] [ + A(s * 0.55) ] [ - A(s * 0.68) ]',
            'leaf(s)' -> { color('green'); draw('{ - f(s) + f(s) + f(s) +(120) f(s) + f(s) }'); },
        }
    }
    gram blades = {
        angle: 30, heading: 90, init: 'A(1)',
        rules: {
            'A(s)' -> 'F(s) [ +(70) leaf(s / 6) ] [ + A(s * 0.55) ] [ - A(s * 0.68) ]',
            'leaf(s)' -> { color('green'); blade(s * 2.73, s * 1.07, 30); },
        }
    }
    "#
);

/// A name that ends in `+view` is drawn in 3D.
pub fn figure(name: &str) -> Option<Gram> {
    match name {
        "tree_of_lines" => Some(lines()),
        "tree_of_arcs" => Some(arcs()),
        "tree_of_polygons" => Some(polygons()),
        "tree_of_blades" => Some(blades()),
        "translucent_lines" => Some(lines().with_color("#00000080")),
        _ => Some(figure(name.strip_suffix("+view")?)?.with_view([30.0, 15.0])),
    }
}

pub fn section() {
    println!("| at depth 60 | time | against | its time | ratio |\n|---|---|---|---|---|");
    for names in [
        ["tree_of_arcs", "tree_of_lines"],
        ["tree_of_blades", "tree_of_polygons"],
        ["tree_of_arcs+view", "tree_of_lines+view"],
        ["tree_of_blades+view", "tree_of_polygons+view"],
        ["translucent_lines", "tree_of_lines"],
    ] {
        let [new, plain] =
            versus(names.map(|name| contestant(&format!("draw {name} 60 1024 a.gif"))));
        println!(
            "| {} | {new} | {} | {plain} | {:.2} |",
            names[0],
            names[1],
            new.seconds / plain.seconds
        );
    }
}
