//! Shading by density.

use super::painter::streamed;
use super::*;
use crate::picture::WHITE;
use crate::picture::blurred;
use crate::sandbox::{Sandbox, checkout, refused};

/// Upright bars, each drawn so many times over.
fn bars(times: &[usize]) -> Gram {
    let bars = times.iter().map(|&times| "[+F]".repeat(times));
    Gram::new(Vec::from_iter(bars).join("f"))
        .with_angle(90.0)
        .with_width(3.0)
        .with_shading("density")
}

/// The strongest ink in each bar, from 0 to 255, along the middle row.
fn strengths(gram: Gram) -> Vec<i32> {
    let picture = picture(gram.draw(0), 200);
    let row = Vec::from_iter(
        (0..200).map(|x| i32::from(picture.at(x, 100)[0].abs_diff(picture.at(0, 0)[0]))),
    );
    row.split(|&ink| ink == 0).filter_map(|bar| bar.iter().copied().max()).collect()
}

#[test]
fn tone_follows_the_logarithm_over_a_floor_on_any_page() {
    for (page, ink) in [("white", "black"), ("black", "white")] {
        let gram = bars(&[1, 256, 1024, 4096]).with_background(page).with_color(ink);
        let [lone, few, more, most] = strengths(gram)[..] else { panic!("there are four bars") };
        assert!((95..115).contains(&lone) && most > 245, "{lone}, {most}");
        // In proportion to the length, the second step would be four times the first.
        let [first, second] = [more - few, most - more];
        assert!(first > 25 && second > 25 && second < 2 * first, "{few}, {more}, {most}");
    }
}

#[test]
fn a_summary_is_shaded_as_the_walk_is_on_any_number_of_threads() {
    let gram = plant().with_gradient(["darkred", "navy"]).with_shading("density");
    let [quick, walked] =
        [gram.clone(), streamed(&gram)].map(|gram| blurred(&picture(gram.draw(8), 128)));
    let blank = Picture { pixels: vec![WHITE; walked.pixels.len()], ..walked.clone() };
    assert!(quick.difference(&walked) < 0.08 * walked.difference(&blank));
    let image = |threads| gram.draw(40).size(300, 300).threads(threads).image().unwrap();
    assert!(image(1) == image(3));
}

#[test]
fn the_flag_shades_the_other_languages_too() {
    for entry in std::fs::read_dir(checkout().join("examples/siblings")).unwrap() {
        let path = entry.unwrap().path();
        let draw = |shading| {
            let sandbox = Sandbox::new();
            let flags = ["-o", "a.gif", "--size", "64", "--frames", "2", "--shading", shading];
            sandbox.frac2rs(&[&["run", path.to_str().unwrap()], &flags[..]].concat()).ok();
            sandbox.read("a.gif")
        };
        assert!(draw("flat") != draw("density"), "{path:?}");
    }
}

#[test]
fn the_flag_overrides_the_field_and_a_wrong_name_is_refused() {
    let source = |field| {
        format!(
            "gram g = {{ angle: 90, init: 'F', {field} rules: {{ 'F' -> 'F+F' }} }} main() {{ draw(g, 6); }}"
        )
    };
    let draw = |field, flags: &[&str]| {
        let sandbox = Sandbox::with("a.frac", source(field));
        sandbox.frac2rs(&[&["run", "a.frac", "--size", "64"], flags].concat()).ok();
        sandbox.read("a.gif")
    };
    let [flat, shaded] = ["", "shading: 'density',"].map(|field| draw(field, &[]));
    assert!(flat != shaded);
    assert!(draw("", &["--shading", "density"]) == shaded);
    assert!(draw("shading: 'density',", &["--shading", "flat"]) == flat);
    refused("a.frac", &source("shading: «'dense',"), "'flat' or 'density'");
}
