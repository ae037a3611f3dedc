//! FRAC's figures.

use frac_runtime::Gram;

frac_macro::frac!(
    r#"
    gram dragon = { angle: 90, init: 'FX', rules: { 'X' -> 'X+YF+', 'Y' -> '-FX-Y' } }
    gram koch = { angle: 60, init: 'F--F--F', rules: { 'F' -> 'F+F--F+F' } }
    gram hilbert = { angle: 90, init: 'A', rules: { 'A' -> '+BF-AFA-FB+', 'B' -> '-AF+BFB+FA-' } }
    gram plant = { angle: 25, heading: 70, init: 'X', rules: { 'X' -> 'F+[[X]-X]-F[-FX]+X', 'F' -> 'FF' } }

    gram random = {
        angle: 25.7, heading: 90, init: 'F',
        rules: { 'F' -> 'F[+F]F[-F]F' : 1, 'F' -> 'F[+F]F' : 1, 'F' -> 'F[-F]F' : 1 }
    }
    /// Its limbs have few different lengths, so it can be summarised.
    gram parametric = {
        angle: 30, heading: 90, init: 'A(1)',
        rules: { 'A(s)' -> 'F(s) [ + A(s * 0.75) ] [ - A(s * 0.625) ]' }
    }
    /// No two of its limbs are alike, so it cannot.
    gram unrepeating = {
        angle: 30, heading: 90, init: 'A(1, 1)',
        rules: { 'A(s, n)' -> 'F(s) [ + A(s * 0.75, 2 * n) ] [ - A(s * 0.625, 2 * n + 1) ]' }
    }
    "#
);

/// A name that ends in `+gradient` gets one.
pub fn figure(name: &str) -> Gram {
    match name {
        "dragon" => dragon(),
        "koch" => koch(),
        "hilbert" => hilbert(),
        "plant" => plant(),
        "random" => random(),
        "parametric" => parametric(),
        "unrepeating" => unrepeating(),
        _ => figure(name.strip_suffix("+gradient").unwrap())
            .with_gradient(["navy", "teal", "crimson"]),
    }
}

pub fn draw(verb: &str, name: &str, depth: u32, size: &str, path: &str) {
    let (width, height) = size.split_once('x').unwrap_or((size, size));
    let (gram, width, height) = (figure(name), width.parse().unwrap(), height.parse().unwrap());
    let saved = match verb {
        "draw" => gram.draw(depth).size(width, height).save(path),
        "grow" => gram.grow(depth).size(width, height).save(path),
        _ => gram.zoom(depth).size(width, height).save(path),
    };
    saved.unwrap();
}
