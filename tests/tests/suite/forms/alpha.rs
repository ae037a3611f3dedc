//! Colours that let through what lies beneath, against the arithmetic of "source over".

use super::{gram, picture, svg, walked};
use frac_runtime::{Action, Format, Gram};
use std::collections::BTreeMap;

fn colored(init: &str) -> Gram {
    gram(init)
        .actions("red", [Action::color("#ff000080")])
        .actions("blue", [Action::color("#0000ff40")])
}

/// The colours that cover more than an edge would.
fn areas(gram: &Gram) -> Vec<[u8; 3]> {
    let mut counts = BTreeMap::new();
    picture(gram.draw(1), 200)
        .pixels
        .into_iter()
        .for_each(|pixel| *counts.entry(pixel).or_insert(0) += 1);
    counts.into_iter().filter(|&(_, count)| count > 700).map(|(color, _)| color).collect()
}

#[test]
fn each_mark_is_mixed_with_what_came_before() {
    let discs = colored("red dot(1) f blue dot(1)");
    for gram in [walked(&discs), discs] {
        assert_eq!(areas(&gram), [[191, 95, 159], [191, 191, 255], [255, 127, 127], [255; 3]]);
    }
}

#[test]
fn a_path_does_not_darken_at_its_joints_but_another_path_does() {
    let path = colored("red F + F + arc(0.3, 90) F(0.3)").with_thickness(0.5);
    for gram in [walked(&path), path.clone().with_taper(true), path.clone()] {
        assert_eq!(areas(&gram), [[255, 127, 127], [255; 3]]);
    }
    assert_eq!(svg(path.draw(0)).matches("<g opacity=\"0.502\">").count(), 1);
    let cross = colored("red F(2) + f + f + F(2)").with_thickness(0.5);
    assert_eq!(areas(&cross), [[255, 63, 63], [255, 127, 127], [255; 3]]);
    assert_eq!(svg(cross.draw(0)).matches("<g opacity").count(), 2);
}

#[test]
fn depth_stays_free_and_threads_change_nothing() {
    let dragon = colored("red FX").rule("X", "X+YF+").rule("Y", "-FX-Y");
    let [one, three] =
        [1, 3].map(|threads| dragon.draw(60).size(120, 120).threads(threads).image().unwrap());
    assert!(one == three && one.to_rgb().chunks(3).filter(|pixel| pixel[1] < 140).count() > 2000);
}

#[test]
fn too_many_large_marks_are_refused() {
    let hedge = colored("red X").with_angle(30.0).rule("X", "F[+X][-X]FX");
    assert!(hedge.draw(30).image().unwrap_err().to_string().contains("not opaque"));
}

#[test]
fn opacity_reaches_a_clear_page_the_marks_and_a_mesh() {
    let disc = gram("dot(1) F")
        .with_color("#0000ff40")
        .with_background("transparent")
        .draw(0)
        .size(40, 40);
    let mut bytes = Vec::new();
    disc.write(&mut bytes, Format::Png).unwrap();
    let mut reader = png::Decoder::new(std::io::Cursor::new(bytes)).read_info().unwrap();
    let mut pixels = vec![0; 40 * 40 * 4];
    reader.next_frame(&mut pixels).unwrap();
    assert_eq!(pixels[(10 * 40 + 20) * 4..][..4], [0, 0, 255, 64]);
    assert_eq!(disc.lines().unwrap().next().unwrap().unwrap().opacity, 64);
    assert!(disc.mesh().unwrap().opacities.iter().all(|&opacity| opacity == 64));
    let mut glb = Vec::new();
    disc.write(&mut glb, Format::Glb).unwrap();
    assert!(["BLEND", "VEC4"].iter().all(|word| String::from_utf8_lossy(&glb).contains(word)));
}
