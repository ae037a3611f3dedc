//! FRAC's figures.

use frac_runtime::Gram;

frac_macro::frac!(
    r#"
    gram dragon = { angle: 90, init: 'FX', rules: { 'X' -> 'X+YF+', 'Y' -> '-FX-Y' } }
    gram koch = { angle: 60, init: 'F--F--F', rules: { 'F' -> 'F+F--F+F' } }
    gram hilbert = { angle: 90, init: 'A', rules: { 'A' -> '+BF-AFA-FB+', 'B' -> '-AF+BFB+FA-' } }
    gram plant = { angle: 25, heading: 70, init: 'X', rules: { 'X' -> 'F+[[X]-X]-F[-FX]+X', 'F' -> 'FF' } }

    gram weed = {
        angle: 25.7, heading: 90, init: 'F',
        rules: { 'F' -> 'F[+F]F[-F]F' : 1, 'F' -> 'F[+F]F' : 1, 'F' -> 'F[-F]F' : 1 }
    }
    /// No two of its limbs have the same number, so it must be walked.
    gram unrepeating = {
        angle: 30, heading: 90, init: 'A(1, 1)',
        rules: { 'A(s, n)' -> 'F(s) [ + A(s * 0.75, 2 * n) ] [ - A(s * 0.625, 2 * n + 1) ]' }
    }
    gram coast = {
        angle: 60, seed: 2, init: 'F--F--F', rules: { 'F' -> 'F+F--F+F' : 1, 'F' -> 'F-F++F-F' : 1 }
    }
    gram ratio_tree = {
        angle: 30, heading: 90, init: 'A(1)',
        rules: { 'A(s)' -> 'F(s) [ +(31) A(s * 0.57) ] [ -(44) A(s * 0.47) ] +(4) A(s * 0.63)' }
    }
    gram solid_flake = { angle: 60, color: 'navy', init: '{ F--F--F }', rules: koch.rules }
    gram tapering_tree = {
        angle: 30, heading: 90, init: 'A(1, 14)',
        rules: {
            'A(s, w)' -> 'W(w) F(s) [ +(35) A(s * 0.71, w * 0.73) ] [ -(22) A(s / 1.6, w * 0.61) ]',
            'W(w)' -> width(w),
        }
    }
    gram tiles = {
        angle: 120, color: 'teal', init: 'T',
        rules: {
            'T' -> '[T] [fT] [ +(60) f -(60) T ]', 'f' -> 'ff',
            'T' -> { begin_fill(); move(1); turn(120); move(1); turn(120); move(1); turn(120); end_fill(); },
        }
    }
    func fork() { return 15 + 25 * random(); }
    func shrink() { return 0.55 + 0.2 * random(); }
    gram wobbly_tree = {
        angle: 30, heading: 90, seed: 5, init: 'A(1)',
        rules: { 'A(s)' -> 'F(s) [ +(fork()) A(s * shrink()) ] [ -(fork()) A(s * shrink()) ]' }
    }
    /// Its twigs lie on one another thousands of times over.
    gram thicket = {
        angle: 30, heading: 90, init: 'A(1)',
        rules: {
            'A(s)' -> 'F(s) [ +(fork()) A(s * 0.7) ] [ -(fork()) A(s * 0.7) ] +(fork() - 28) A(s * 0.75)',
        }
    }
    /// Its limbs bend, or fork in two or three.
    gram elm = {
        angle: 30, heading: 90, init: 'A(1)',
        rules: {
            'A(s)' -> 'F(s) [ +(fork()) A(s * 0.8) ] [ -(fork()) A(s * 0.8) ]' : 2,
            'A(s)' -> 'F(s) [ +(fork()) A(s * 0.7) ] [ -(fork()) A(s * 0.7) ] A(s * 0.8)' : 1,
            'A(s)' -> 'F(s) +(fork() - 28) A(s * 0.85)' : 1,
        }
    }
    gram random_levy = { angle: 45, init: 'F', rules: { 'F' -> '+F--F+' : 1, 'F' -> '-F++F-' : 1 } }
    gram random_plant = {
        angle: 25, heading: 80, seed: 4, init: 'X',
        rules: {
            'X' -> 'F+[[X]-X]-F[-FX]+X' : 2, 'X' -> 'F[+X][-X]FX' : 1, 'F' -> 'FF' : 9, 'F' -> 'F' : 1,
        }
    }
    /// The lines of a hedge never shrink, so they lie across one another.
    gram hedge = { angle: 30, init: 'X', rules: { 'X' -> 'F[+X][-X]FX' } }
    gram fine_hedge = { angle: 12, init: 'X', rules: hedge.rules }
    gram curled_hedge = { angle: 12, init: 'X', rules: { 'X' -> 'F[X][++X]+FX' } }
    gram odd_hedge = { angle: 25.7, init: 'X', rules: hedge.rules }
    gram bright_hedge = {
        angle: 20, init: 'X',
        rules: { 'X' -> 'F[a+X][b-X]FcX', 'a' -> color('blue'), 'b' -> color('red'), 'c' -> color('green') }
    }
    gram cube = {
        angle: 90, init: 'X', rules: { 'X' -> '^ / X F ^ / X F X - F ^ \ \ X F X & F + \ \ X F X - F \ X - \ ' }
    }
    /// Figure 1.25 of The Algorithmic Beauty of Plants.
    gram leafy_bush = {
        angle: 22.5, heading: 90, width: 6, color: 'forestgreen', init: 'bud',
        rules: {
            'bud' -> '[ & F leaf ! bud ] /(112.5) [ & F leaf ! bud ] /(157.5) [ & F leaf ! bud ]',
            'F' -> 'node /(112.5) F',
            'node' -> 'F leaf',
            'leaf' -> '[ ^(45) { - f + f + f - | - f + f + f } ]',
        }
    }
    gram bush = {
        angle: 22.5, heading: 90, init: 'X', rules: { 'X' -> 'F-[[X]+X]+F[+FX]-X', 'F' -> 'FF' }
    }
    "#
);

mod gallery {
    frac_macro::include_frac!("../../examples/gallery/sponge.frac");
}

/// The same figure, but it must be walked, since a bracket opens in one rule and closes in another.
fn walked(gram: Gram) -> Gram {
    let init = format!("{} open close", gram.init());
    gram.with_init(init).rule("open", "[").rule("close", "]")
}

/// A name that ends in `+gradient` gets one.
pub fn figure(name: &str) -> Gram {
    match name {
        "dragon" => dragon(),
        "koch" => koch(),
        "hilbert" => hilbert(),
        "plant" => plant(),
        "weed" => weed(),
        "coast" => coast(),
        "ratio_tree" => ratio_tree(),
        "solid_flake" => solid_flake(),
        "tapering_tree" => tapering_tree(),
        "tiles" => tiles(),
        "wobbly_tree" => wobbly_tree(),
        "thicket" => thicket(),
        "elm" => elm(),
        "random_levy" => random_levy(),
        "random_plant" => random_plant(),
        "bush+density" => bush().with_shading("density"),
        "dragon+density" => dragon().with_shading("density"),
        "wobbly_tree+density" => wobbly_tree().with_shading("density"),
        "hedge" => hedge(),
        "fine_hedge" => fine_hedge(),
        "curled_hedge" => curled_hedge(),
        "odd_hedge" => odd_hedge(),
        "bright_hedge" => bright_hedge(),
        "cube" => cube(),
        "leafy_bush" => leafy_bush(),
        "sponge" => gallery::sponge(),
        "weed+walked" => walked(weed()),
        "unrepeating" => unrepeating(),
        _ => crate::organs::figure(name).or_else(|| crate::forms::figure(name)).unwrap_or_else(
            || {
                figure(name.strip_suffix("+gradient").unwrap())
                    .with_gradient(["navy", "teal", "crimson"])
            },
        ),
    }
}

pub fn draw(verb: &str, name: &str, depth: u32, size: &str, path: &str) {
    let (width, height) = size.split_once('x').unwrap_or((size, size));
    let (gram, width, height) = (figure(name), width.parse().unwrap(), height.parse().unwrap());
    let saved = match verb {
        "draw" => gram.draw(depth).size(width, height).save(path),
        "spin" => gram.spin(depth).frames(60).size(width, height).save(path),
        "grow" => gram.grow(depth).size(width, height).save(path),
        _ => gram.zoom(depth).size(width, height).save(path),
    };
    saved.unwrap();
}
