//! GIF, PNG and SVG.

use super::*;
use crate::picture::frames;
use frac_runtime::{Action, Animation, Format};

fn file(animation: &Animation, format: Format) -> Vec<Picture> {
    let mut bytes = Vec::new();
    animation.write(&mut bytes, format).unwrap();
    frames(&bytes)
}

fn svg(drawing: Drawing) -> (String, Vec<String>) {
    let mut bytes = Vec::new();
    let report = drawing.write(&mut bytes, Format::Svg).unwrap();
    (String::from_utf8(bytes).unwrap(), report.warnings)
}

#[test]
fn files_hold_exactly_the_pixels() {
    let two_inks =
        textbook(60.0, "F", &[("F", "F+[cF]--F+F")]).actions("c", [Action::color("red")]);
    for animation in [
        dragon().grow(13).size(700, 500),
        plant().trace(4).frames(9).size(200, 150),
        two_inks.grow(3).size(99, 77),
    ] {
        let images = Vec::from_iter(
            animation.images().unwrap().into_iter().map(|image| Picture::from(image).pixels),
        );
        for format in [Format::Gif, Format::Png] {
            assert!(
                file(&animation, format)
                    .into_iter()
                    .map(|frame| frame.pixels)
                    .eq(images.iter().cloned()),
                "{format:?}"
            );
        }
    }
}

#[test]
fn a_gradient_shows_no_bands_in_a_gif() {
    let rainbow =
        dragon().with_gradient(["red", "yellow", "lime", "cyan", "blue", "magenta"]).draw(30);
    let mut bytes = Vec::new();
    rainbow.write(&mut bytes, Format::Gif).unwrap();
    let (got, exact) = (frames(&bytes).remove(0), picture(rainbow, 1024));
    let mut worst = 0;
    for (x, y) in (0..1024).step_by(8).flat_map(|y| (0..1024).step_by(8).map(move |x| (x, y))) {
        let sum = |picture: &Picture, i: usize| {
            (0..64).map(|k| u32::from(picture.at(x + k % 8, y + k / 8)[i])).sum::<u32>()
        };
        worst = (0..3).map(|i| sum(&got, i).abs_diff(sum(&exact, i)) / 64).fold(worst, u32::max);
    }
    assert!(worst <= 8 && got.difference(&exact) < 0.6, "{worst} {}", got.difference(&exact));
}

#[test]
fn a_loop_never_shows_one_frame_twice() {
    let turn = |step: i32| koch().with_heading(f64::from(step) * 45.0).draw(2);
    let sweep = file(&Animation::from_iter((0..=8).map(turn)).size(64, 64).delay(1), Format::Gif);
    assert_eq!(Vec::from_iter(sweep.iter().map(|frame| frame.delay)), [20; 8]);
}

#[test]
fn an_svg_has_few_groups_and_no_needless_points() {
    let gram = textbook(90.0, "FFF+FF [ +f c F ] k f F", &[])
        .actions("c", [Action::color("red")])
        .actions("k", [Action::color("black")]);
    let (text, _) = svg(gram.with_color("black").draw(0).size(104, 104));
    assert_eq!(
        (
            text.matches("<g ").count(),
            text.matches("#000000").count(),
            text.matches("#ff0000").count()
        ),
        (2, 1, 1),
        "{text}"
    );
    let paths = text.split(" d=\"").skip(1).map(|rest| rest.split('"').next().unwrap());
    let numbers = |path: &str| {
        path.split(|c: char| !c.is_ascii_digit() && c != '.')
            .filter(|word| !word.is_empty())
            .count()
    };
    // Three points for the first stroke, and two for each other.
    assert_eq!(paths.map(numbers).sum::<usize>(), 2 * (3 + 2 + 2), "{text}");
}

#[test]
fn a_huge_svg_is_simplified_and_says_so() {
    let (text, warnings) = svg(koch().draw(40));
    assert!(
        warnings[0].contains("leaves out detail") && (10_000..2_000_000).contains(&text.len()),
        "{warnings:?} {}",
        text.len()
    );
    assert!(svg(koch().draw(6)).1.is_empty());
}

#[test]
fn collected_drawings_keep_their_close_ups() {
    let drawings = [1.0, 3.0, 9.0].map(|times| koch().draw(6).close_up(0.5, 1.0, times));
    let images = Animation::from_iter(drawings.clone()).size(64, 64).images().unwrap();
    assert_eq!(images, drawings.map(|drawing| drawing.size(64, 64).image().unwrap()));
    let faulty = Animation::from_iter([koch().draw(1).close_up(0.5, 0.5, -1.0)]);
    assert!(faulty.images().unwrap_err().message().contains("magnification"));
}

#[test]
fn delays_do_not_drift_and_are_not_cut_in_silence() {
    let traced = |delay| koch().trace(3).frames(30).size(200, 64).delay(delay);
    let total = |format| file(&traced(33), format).iter().map(|frame| frame.delay).sum::<u32>();
    assert_eq!([Format::Gif, Format::Png].map(total), [30 * 33 + 1500; 2]);
    assert_eq!(file(&traced(70_500), Format::Png)[0].delay, 70_500);

    let warnings = |delay, format| traced(delay).write(Vec::new(), format).unwrap().warnings;
    assert!(warnings(700_000, Format::Gif)[0].contains("at most 655.35 seconds"));
    assert!(warnings(700_000, Format::Png).is_empty());
    assert!(warnings(70_000_000, Format::Png)[0].contains("at most 65535 seconds"));
    assert_eq!(file(&traced(700_000), Format::Gif)[0].delay, 655_350);
}

#[test]
fn a_picture_that_is_all_but_blank_says_so() {
    let says_so = |drawing: frac_runtime::Drawing, format| {
        let report = drawing.size(256, 256).write(Vec::new(), format).unwrap();
        report.warnings.iter().any(|warning| warning.contains("all but blank"))
    };
    let corners = "[ scale(0.5) T [ f T ] +(60) f -(60) T ]";
    let gasket = Gram::new("T").with_angle(120.0).rule("T", corners);
    let gasket = gasket.with_rule(frac_runtime::Rule::drawing("T").then("{ f + f + f + }"));
    for format in [Format::Png, Format::Gif] {
        assert!(says_so(gasket.draw(24), format) && !says_so(gasket.draw(10), format));
        let line = Gram::new("F").with_angle(0.0).with_width(0.4);
        assert!(says_so(line.clone().with_color("white").draw(0), format));
        assert!(!says_so(line.with_width(1.0).with_background("transparent").draw(0), format));
    }
}

#[test]
fn a_png_says_that_it_is_srgb_and_how_large_it_is_on_paper() {
    let line = Gram::new("F").with_angle(0.0).with_width(8.0).draw(0);
    let mut bytes = Vec::new();
    line.paper(127.0, 101.6).write(&mut bytes, Format::Png).unwrap();
    let reader = png::Decoder::new(std::io::Cursor::new(&bytes)).read_info().unwrap();
    let info = reader.info();
    assert!(info.srgb.is_some());
    assert_eq!((info.size(), info.pixel_dims.unwrap().xppu), ((1500, 1200), 11811));
    // The pen is 2 mm wide, and the line is 107 mm long, less the usual border.
    let inked = crate::picture::frames(&bytes)[0].ink().count() as f64;
    let square_millimetres = inked / (11.811 * 11.811);
    assert!((square_millimetres / (2.0 * 103.7) - 1.0).abs() < 0.05, "{square_millimetres}");
}

#[test]
fn a_filled_curve_of_any_depth_has_a_close_up() {
    let moore = Gram::new("{ LFL+F+LFL+F }").with_angle(90.0);
    let moore = moore.rule("L", "-RF+LFL+FR-").rule("R", "+LF-RFR-FL+");
    for (depth, times) in [(11, 128.0), (34, 1e9)] {
        let close_up = moore.draw(depth).size(200, 200).close_up(0.3, 0.3, times);
        assert!(close_up.write(Vec::new(), Format::Png).unwrap().warnings.is_empty());
    }
}
