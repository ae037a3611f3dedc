//! A seed keeps its plant. The expected values were recorded from the first release, commit 7f03ecb,
//! so a failure here is a broken promise, and the values must not be recorded again.

use frac_runtime::Gram;

frac_macro::frac!(
    r#"
    gram weights = {
        angle: 25.7, heading: 90, init: 'F',
        rules: { 'F' -> 'F[+F]F[-F]F' : 1, 'F' -> 'F[+F]F' : 2.5, 'F' -> 'F[-F]F' : 1 }
    }
    gram random_arguments = {
        angle: 30, init: 'A(1)',
        rules: { 'A(s)' -> 'F(s) [+(10 + 30 * random()) A(s * random())] -(random()) A(s / 2)' }
    }
    gram random_guards = {
        angle: 60, init: 'A A A',
        rules: { 'A' : random() < 0.4 -> 'F + A A', 'A' : random() < 0.3 -> 'F -', 'A' -> move(0.5) }
    }
    gram random_actions = {
        angle: 45, init: 'X',
        rules: {
            'X' -> 'L [+X] T X',
            'L' -> { turn(20 * random()); move(1 + random()); },
            'T' -> turn(-10) : 1, 'T' -> turn(35) : 3,
        }
    }
    gram computed_weights = {
        angle: 40, init: 'A(1)',
        rules: {
            'A(n)' : n < 7 -> 'F [+A(n + 1)] A(n + 2)' : 4 / n,
            'A(n)' -> 'G - A(n + 1)' : 1 + random(),
        }
    }
    gram contexts = {
        angle: 22.5, ignore: '+ - F', init: 'S(1) A F [+A] A [-A F A] A',
        rules: {
            'S(n)' < 'A' -> 'F S(n + random())' : 2,
            'S(n)' < 'A' -> '[+F A] S(n)' : 1,
            'A' > 'A' : random() < 0.5 -> 'F A',
            'S(n)' -> 'F(n) - S(n / 2) A',
            'A' -> {},
        }
    }
    "#
);

/// The 64-bit FNV-1a hash, which keeps a long string's record short.
pub fn fingerprint(text: &str) -> u64 {
    let step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    text.bytes().fold(0xcbf2_9ce4_8422_2325, step)
}

/// The symbols at depth 2; and at depth 6 a hash of the symbols, the number of lines, the end of the
/// last line, and the sum of all the lines' ends.
fn record(gram: &Gram, seed: i32) -> String {
    let gram = gram.clone().with_seed(seed);
    let ends = Vec::from_iter(gram.draw(6).lines().unwrap().map(|line| line.unwrap().to));
    assert_eq!(gram.draw(6).line_count().unwrap(), ends.len() as f64);
    let last = ends[ends.len() - 1];
    let sum = ends.iter().fold(frac_runtime::Point::default(), |sum, &end| sum + end);
    format!(
        "seed {seed}: {}\n  {:016x}, {} lines, last ({:.7}, {:.7}), sum ({:.5}, {:.5})\n",
        gram.derive(2).unwrap(),
        fingerprint(&gram.derive(6).unwrap()),
        ends.len(),
        last.x,
        last.y,
        sum.x,
        sum.y
    )
}

#[test]
fn each_seed_gives_the_symbols_and_lines_that_it_gave() {
    let grams = [
        ("weights", weights()),
        ("random arguments", random_arguments()),
        ("random guards", random_guards()),
        ("random actions", random_actions()),
        ("computed weights", computed_weights()),
        ("contexts", contexts()),
    ];
    let mut records = String::new();
    for (name, gram) in grams {
        records += &format!("# {name}\n");
        records.extend([0, 7, -12345].map(|seed| record(&gram, seed)));
    }
    assert_eq!(records, include_str!("seeds.txt").replace('\r', ""));
}

#[test]
fn random_outside_rules_follows_the_seed_flag() {
    let source = "double k = random(); main() { print(str(random())); print(str(k)); }";
    let sandbox = crate::sandbox::Sandbox::with("a.frac", source);
    let printed = |seed| sandbox.frac2rs(&["run", "a.frac", "--seed", seed]).ok().stdout;
    assert_eq!(printed("0"), "0.3662420901697574\n0.7222703964560275\n");
    assert_eq!(printed("-3"), "0.3922164624235318\n0.7197840900498873\n");
}
