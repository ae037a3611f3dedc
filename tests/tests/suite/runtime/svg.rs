//! SVGs as resvg draws them, held against our own pixels.

use super::painter::{random_gram, streamed};
use super::*;
use crate::picture::WHITE;
use crate::picture::blurred;
use frac_runtime::{Action, Format};
use resvg::{tiny_skia, usvg};

pub fn rendered(drawing: &Drawing, side: u32) -> Picture {
    let mut bytes = Vec::new();
    drawing.clone().size(side, side).write(&mut bytes, Format::Svg).unwrap();
    let tree = usvg::Tree::from_data(&bytes, &Default::default(), &Default::default()).unwrap();
    let mut pixmap = tiny_skia::Pixmap::new(side, side).unwrap();
    resvg::render(&tree, tiny_skia::Transform::identity(), &mut pixmap.as_mut());
    let pixels = pixmap.pixels().iter().map(|pixel| [pixel.red(), pixel.green(), pixel.blue()]);
    Picture { width: side as usize, pixels: pixels.collect(), delay: 0 }
}

/// How far the SVG is from the PNG, as a share of how far a blank page is.
fn error(drawing: &Drawing, side: u32) -> f64 {
    let ours = blurred(&picture(drawing.clone(), side));
    let blank = Picture { pixels: vec![WHITE; ours.pixels.len()], ..ours.clone() };
    blurred(&rendered(drawing, side)).difference(&ours) / blank.difference(&ours).max(0.01)
}

#[test]
fn random_grammars_look_as_they_do_in_a_png() {
    let mut compared = 0;
    for seed in 0..36 {
        let gram = random_gram(seed).with_width(2.0);
        // Crossing lines of two colours may swap, so the colourful ones are kept sparse.
        let gram = if seed % 2 == 0 { gram.with_init("{ F + X + G } + F") } else { gram };
        let drawing = gram.draw(2);
        if drawing.line_count().unwrap() > 5.0 {
            let close_up = drawing.clone().close_up(0.4, 0.6, 3.0);
            let errors = [error(&drawing, 160), error(&close_up, 160)];
            assert!(errors.iter().all(|&error| error < 0.25), "seed {seed}: {errors:?}");
            compared += 1;
        }
    }
    assert!(compared > 25);
}

#[test]
fn a_simplified_svg_shows_the_colour_drawn_last() {
    let gram = koch().with_init("r [F] b F").with_width(3.0);
    let gram = gram.actions("r", [Action::color("red")]).actions("b", [Action::color("blue")]);
    for gram in [streamed(&gram), gram] {
        let shown = rendered(&gram.draw(10), 120);
        assert!(shown.pixels.contains(&[0, 0, 255]));
        assert!(shown.pixels.iter().all(|pixel| pixel[2] == 255), "some red shows");
    }
}

#[test]
fn fills_and_dots_show_in_any_close_up() {
    let triangle = textbook(120.0, "{ f+f+f }", &[]).draw(0);
    let disc = Gram::new("D").actions("D", [Action::Dot(1.0)]).draw(0);
    for times in [30.0, 1e5, 1e9] {
        // The first point is on the triangle's left side, and the second inside the disc.
        for drawing in
            [triangle.clone().close_up(0.25, 0.5, times), disc.clone().close_up(0.4, 0.4, times)]
        {
            assert!(rendered(&drawing, 64).pixels.contains(&[17; 3]), "{times}");
            assert!(error(&drawing, 64) < 0.05, "{times}");
        }
    }
    assert!(error(&disc.close_up(1.0, 0.5, 30.0), 64) < 0.05);
}

#[test]
fn touching_fills_show_no_seam() {
    // A translucent dot in a corner changes nothing for the rest.
    for (tiles, last) in [(3, ""), (23, ""), (3, "D"), (23, "D")] {
        let row = format!("[{}] +f-", "{f+f+f+f+} f ".repeat(tiles));
        let floor =
            textbook(90.0, &(row.repeat(tiles) + last), &[]).with_heading(17.0).with_color("black");
        let floor = floor.actions("D", [Action::color("#ff000080"), Action::Dot(0.05)]);
        let shown = rendered(&floor.draw(0), 120);
        let middle = (40..80).flat_map(|y| (40..80).map(move |x| (x, y)));
        let lightest = middle.map(|(x, y)| shown.at(x, y)[0]).max().unwrap();
        assert!(lightest <= 12, "{tiles} tiles {last}: {lightest}");
    }
}

/// The paths of each layer of a plot, each as its points.
fn plotted(drawing: Drawing) -> Vec<Vec<Vec<(f64, f64)>>> {
    let mut bytes = Vec::new();
    drawing.plotter().write(&mut bytes, frac_runtime::Format::Svg).unwrap();
    let svg = String::from_utf8(bytes).unwrap();
    assert!(!svg.contains("<rect") && !svg.contains("fill=\"#"));
    let point = |text: &str| {
        text.split_once(' ').map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap())).unwrap()
    };
    let path = |text: &str| text.split('"').next().unwrap().split('L').map(point).collect();
    svg.split("inkscape:label")
        .skip(1)
        .map(|layer| layer.split("d=\"M").skip(1).map(path).collect())
        .collect()
}

#[test]
fn a_plot_draws_each_stretch_once_in_the_fewest_paths() {
    // Four tiles in a square have twelve edges, and four points where three edges meet.
    let tiles = textbook(90.0, "T + T + T + T F(0.4) | F(1.1)", &[("T", "{ F + F + F + F + }")]);
    let [paths] = &plotted(tiles.draw(1))[..] else { panic!("there is one colour") };
    let sides = paths.iter().flat_map(|path| path.windows(2));
    let length: f64 = sides.map(|ends| (ends[1].0 - ends[0].0).hypot(ends[1].1 - ends[0].1)).sum();
    let step = (1024.0 * 0.96 - 1.0) / 2.0;
    assert!((length / step - 12.0).abs() < 1e-3, "{}", length / step);
    assert_eq!(paths.len(), 2);
}

#[test]
fn a_plotters_pen_never_leaves_the_canvas_or_traces_its_edge() {
    let square = Gram::new("{ F D + F D + F D + F D }").with_angle(90.0).with_width(40.0);
    let square = square.actions("D", [frac_runtime::Action::Dot(0.45)]);
    let close_up = |x, y, times| plotted(square.draw(0).size(200, 100).close_up(x, y, times));
    for layers in [close_up(0.5, 0.5, 4.0), close_up(0.2, 0.4, 5.0), close_up(0.0, 0.45 / 1.9, 1e4)]
    {
        let points = layers.concat().concat();
        assert!(points.len() >= 2);
        assert!(points.iter().all(|(x, y)| (0.0..=200.0).contains(x) && (0.0..=100.0).contains(y)));
    }
    // This is deep inside both a dot and the fill, and far from any outline.
    assert!(close_up(0.3, 0.3, 1e4).is_empty());
}

#[test]
fn a_plot_has_one_layer_for_each_colour_even_in_3d() {
    let gram = textbook(50.0, "A", &[("A", "F [ & N { f + f + f } ] / A")])
        .actions("N", [frac_runtime::Action::color("red")]);
    assert_eq!(plotted(gram.draw(9)).len(), 2);
    assert!(gram.draw(9).plotter().write(Vec::new(), frac_runtime::Format::Png).is_err());
}
