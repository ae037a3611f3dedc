use super::TEXTURES;
use crate::picture::frames;
use crate::sandbox::{Sandbox, place, refused, run};
use frac_transpile::Program;
use png::{BitDepth, ColorType};

fn wearing(action: &str) -> String {
    format!(
        "{TEXTURES} gram g = {{ init: 'T(1)', rules: {{ 'T(x)' -> {{ {action}; dot(x); }} }} }} main() {{ draw(g, 0); }}"
    )
}

/// One row of grey, whose samples all have this byte.
fn grey(width: u32, color: ColorType, depth: BitDepth) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, 1);
    encoder.set_color(color);
    encoder.set_depth(depth);
    if color == ColorType::Indexed {
        encoder.set_palette([0x55; 3 * 256].to_vec());
    }
    let row = width as usize * color.samples() * depth as usize / 8;
    encoder.write_header().unwrap().write_image_data(&vec![0x55; row]).unwrap();
    bytes
}

#[test]
fn any_kind_of_png_is_read_from_beside_the_source() {
    use {BitDepth::*, ColorType::*};
    for (color, depth) in [
        (Rgb, Eight),
        (Rgb, Sixteen),
        (Grayscale, Two),
        (Indexed, Eight),
        (GrayscaleAlpha, Eight),
        (Rgba, Sixteen),
    ] {
        let sandbox = Sandbox::with("art/a.frac", wearing("texture('my bark.png')"));
        sandbox.write("art/my bark.png", grey(4, color, depth));
        sandbox.frac2rs(&["run", "art/a.frac", "--size", "32", "-o", "a.png"]).ok();
        // A third of 85 over two thirds of white is 198.
        let wanted = if color.samples() % 2 == 0 { 198 } else { 85 };
        assert_eq!(frames(&sandbox.read("a.png"))[0].at(16, 16), [wanted; 3], "{color:?}");
    }
}

#[test]
fn a_png_goes_into_the_rust() {
    let sandbox = Sandbox::with(
        "a.frac",
        wearing("texture(quarters, sqrt(0.25)); bumps(x); texture('bark.png')"),
    );
    sandbox.write("bark.png", grey(4, ColorType::Rgb, BitDepth::Eight));
    assert!(
        sandbox.frac2rs(&["emit", "a.frac"]).ok().stdout.contains("static BARK_PNG: &[u8] = b\"")
    );
    for (way, file) in [(&[][..], "a.png"), (&["--compile"], "b.png")] {
        sandbox.frac2rs(&[&["run", "a.frac", "--size", "32", "-o", file], way].concat()).ok();
    }
    assert_eq!(sandbox.read("a.png"), sandbox.read("b.png"));
}

#[test]
fn a_bad_file_is_refused_at_its_name() {
    let whole = grey(4, ColorType::Rgb, BitDepth::Eight);
    let marked = wearing("texture(«'bark.png')");
    refused("a.frac", &marked, "cannot read bark.png");
    for (bytes, words) in [
        (&b"\xff\xd8\xff\xe0 a JPEG"[..], "is not a PNG"),
        (&whole[..whole.len() - 20], "is a damaged PNG"),
        (&grey(5000, ColorType::Rgb, BitDepth::Eight), "is 5000x1, but"),
    ] {
        let sandbox = Sandbox::with("a.frac", marked.replace('«', ""));
        sandbox.write("bark.png", bytes);
        sandbox.frac2rs(&["check", "a.frac"]).fails(words).says(&place("a.frac", &marked));
    }
}

#[test]
fn a_program_that_is_only_text_touches_no_file() {
    let sandbox = Sandbox::with("bark.png", grey(4, ColorType::Rgb, BitDepth::Eight));
    let (name, file) = (sandbox.path("a.frac"), sandbox.path("bark.png"));
    let error =
        Program::parse(name.to_str().unwrap(), &wearing(&format!("texture('{}')", file.display())))
            .unwrap_err();
    assert!(error.to_string().contains("only text"), "{error}");
}

#[test]
fn mistakes_with_textures_have_their_places() {
    for (action, words) in [
        ("texture(«g, 1)", "wears itself"),
        ("«texture(half, x)", "cannot choose its texture"),
        ("«texture(half)", "drawn at a depth"),
        ("texture(«str(1))", "write its name here"),
        ("bumps(«-1)", "from 0 to 100"),
    ] {
        refused("a.frac", &wearing(action), words);
    }
    let marked = wearing("«texture(bent, 0)")
        + " gram bent = { angle: 9, init: 'F & F', rules: { 'F' -> 'F' } }";
    run("a.frac", &marked.replace('«', ""))
        .fails("must be a flat gram")
        .says(&place("a.frac", &marked));
}
