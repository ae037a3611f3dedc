//! Textures in pictures and in models, leaf cards, levels of detail and wind.

mod files;
mod models;
mod pictures;

use frac_runtime::Gram;
use frac_transpile::Program;

const RED: [u8; 3] = [255, 0, 0];
const GREEN: [u8; 3] = [0, 255, 0];
const BLUE: [u8; 3] = [0, 0, 255];
const YELLOW: [u8; 3] = [255, 255, 0];

/// `quarters` is red and green above, and blue and yellow below. `half` is red on its left, and has little but a hole on its right.
const TEXTURES: &str = "
    gram quarters = { angle: 90, init: 'g Q + r Q + b Q + y Q', rules: {
        'Q' -> draw('[ { f + f + f } ]'),
        'r' -> color('#f00'), 'g' -> color('#0f0'), 'b' -> color('#00f'), 'y' -> color('#ff0'),
    } }
    gram half = { angle: 90, color: '#f00', init: '[ { f + f(2) + f } ] f(1.999) { f(0.001) + f(0.001) }', rules: {} }
";

/// The gram with these fields, in which `q` and `h` put those textures on.
fn gram(fields: &str, init: &str, rules: &str) -> Gram {
    let text = format!(
        "{TEXTURES} gram g = {{ angle: 90, heading: 90, {fields} init: '{init}',
            rules: {{ 'q' -> texture(quarters, 0), 'h' -> texture(half, 0), {rules} }} }}"
    );
    Program::parse("a.frac", &text).unwrap().gram("g", &[]).unwrap()
}
