//! A seed keeps its plant in 3D. The expected values were recorded from the second release, commit
//! 5f7f622, so a failure here is a broken promise, and the values must not be recorded again.

use super::seeds::fingerprint;
use frac_runtime::{Gram, Mark};

frac_macro::frac!(
    r#"
    gram weights = {
        angle: 28, heading: 90, init: 'A',
        rules: {
            'A' -> 'F [ & A ] /(137.5) [ & A ] /(90) A' : 2,
            'A' -> 'F \ [ ^ A ] + A' : 1,
        }
    }
    gram random_arguments = {
        angle: 30, heading: 90, thickness: 0.1, init: 'A(1)',
        rules: {
            'A(s)' -> 'F(s) /(360 * random()) [ &(20 + 30 * random()) A(s * 0.7) ] A(s * random())',
        }
    }
    gram random_actions = {
        angle: 40, heading: 90, init: 'X',
        rules: {
            'X' -> 'L [ & X ] T X',
            'L' -> { pitch(20 * random()); move(1 + random()); },
            'T' -> roll(100) : 1, 'T' -> roll(-35) : 3,
            'X' -> dot(0.1 + random()),
        }
    }
    gram drooping = {
        angle: 35, heading: 90, tropism: [0.05, -0.2, 0], init: 'A',
        rules: { 'A' -> 'F F [ & A ] /(94) [ & A ]' : 1, 'A' -> 'F /(133) [ & A ] F A' : 1 }
    }
    gram levelled = {
        angle: 45, heading: 90, init: 'F & A(1)',
        rules: {
            'A(s)' : random() < 0.8 -> 'F(s) [ + $ A(s * 0.8) ] /(70) [ - $ A(s * 0.6) ]',
            'A(s)' -> 'F(s) & A(s)',
        }
    }
    gram pruned_and_leafy = {
        angle: 50, heading: 90, init: 'A',
        rules: {
            'A' -> 'F [ & C A ] / [ ^ L ] A',
            'C' -> 'F' : 2, 'C' -> '%' : 1,
            'L' -> '{ . f(1 + random()) . + & f . }',
        }
    }
    "#
);

/// At depth 6: a hash of the symbols, the numbers of lines and of other marks, the end of the last
/// line, and the sum of all the lines' ends.
fn record(gram: &Gram, seed: i32) -> String {
    let gram = gram.clone().with_seed(seed);
    let drawing = gram.draw(6);
    let ends = Vec::from_iter(drawing.lines_3d().unwrap().map(|line| line.unwrap().to));
    assert_eq!(drawing.line_count().unwrap(), ends.len() as f64);
    let others = drawing.marks().unwrap().filter(|mark| !matches!(mark, Ok(Mark::Line(_))));
    let sum = [0, 1, 2].map(|axis| ends.iter().map(|end| end[axis]).sum::<f64>());
    // Rounding first keeps a sign off what is all but zero.
    let rounded = |point: [f64; 3]| point.map(|value| (value * 1e5).round() / 1e5 + 0.0);
    format!(
        "seed {seed}: {:016x}, {} lines, {} others, last {:?}, sum {:?}\n",
        fingerprint(&gram.derive(6).unwrap()),
        ends.len(),
        others.count(),
        rounded(ends[ends.len() - 1]),
        rounded(sum),
    )
}

#[test]
fn each_seed_gives_the_plant_that_it_gave() {
    let grams = [
        ("weights", weights()),
        ("random arguments", random_arguments()),
        ("random actions", random_actions()),
        ("drooping", drooping()),
        ("levelled", levelled()),
        ("pruned and leafy", pruned_and_leafy()),
    ];
    let mut records = String::new();
    for (name, gram) in grams {
        records += &format!("# {name}\n");
        records.extend([0, 7, -12345].map(|seed| record(&gram, seed)));
    }
    assert_eq!(records, include_str!("seeds_in_space.txt").replace('\r', ""));
}
