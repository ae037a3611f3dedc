//! Pictures on a clear page, as independent decoders read them.

use super::*;
use frac_runtime::Format;
use std::io::Cursor;

/// Flat in one colour, flat with a gradient, shaded by density, and in 3D.
fn grams() -> [Gram; 4] {
    let red = plant().with_color("red").with_width(2.0).with_background("transparent");
    [
        red.clone(),
        red.clone().with_gradient(["red", "darkred"]),
        red.clone().with_shading("density"),
        red.with_view([20.0, 20.0]),
    ]
}

#[test]
fn a_png_has_soft_edges_and_no_fringe() {
    for gram in grams() {
        let mut bytes = Vec::new();
        gram.draw(4).size(80, 80).write(&mut bytes, Format::Png).unwrap();
        let mut decoder = png::Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(png::Transformations::EXPAND);
        let mut pixels = vec![0; 80 * 80 * 4];
        decoder.read_info().unwrap().next_frame(&mut pixels).unwrap();
        let pixels = pixels.as_chunks::<4>().0;
        assert_eq!(pixels[0][3], 0);
        assert!(pixels.iter().any(|[.., alpha]| (1..255).contains(alpha)));
        assert!(pixels.iter().all(|&[_, green, _, alpha]| alpha == 0 || green < 50));
    }
}

#[test]
fn on_white_it_is_the_picture_on_a_white_page() {
    for gram in grams() {
        let on_white = gram.clone().with_background("white");
        assert!(picture(gram.draw(4), 80).difference(&picture(on_white.draw(4), 80)) < 0.2);
    }
}

#[test]
fn a_gif_leaves_no_trail() {
    for gram in grams() {
        let mut bytes = Vec::new();
        gram.grow(3).size(80, 80).write(&mut bytes, Format::Gif).unwrap();
        let mut options = gif::DecodeOptions::new();
        options.set_color_output(gif::ColorOutput::RGBA);
        let mut decoder = options.read_info(&bytes[..]).unwrap();
        for depth in 1..=3 {
            let frame = decoder.read_next_frame().unwrap().unwrap();
            assert_eq!(frame.dispose, gif::DisposalMethod::Background);
            let exact = gram.draw(depth).size(80, 80).image().unwrap().to_rgba();
            assert_eq!(frame.buffer.len(), exact.len());
            for (got, exact) in frame.buffer.chunks(4).zip(exact.chunks(4)) {
                assert!(if got[3] == 0 { exact[3] < 128 } else { exact[3] > 0 && got[1] < 50 });
            }
        }
    }
}

#[test]
fn an_apng_has_alpha_and_an_svg_no_page() {
    let mut bytes = Vec::new();
    grams()[0].grow(3).size(80, 80).write(&mut bytes, Format::Png).unwrap();
    assert_eq!(
        png::Decoder::new(Cursor::new(&bytes)).read_info().unwrap().info().color_type,
        png::ColorType::Rgba
    );
    bytes.clear();
    grams()[0].draw(3).write(&mut bytes, Format::Svg).unwrap();
    assert!(!String::from_utf8(bytes).unwrap().contains("<rect"));
}
