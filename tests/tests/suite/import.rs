//! Fractint's libraries.

use crate::picture::{Picture, frames};
use crate::sandbox::Sandbox;
use frac_runtime::{Action, Gram};

const LIBRARY: &[u8] = b"; Curves for the tests, free to use\r
Snow&Ice { ; caf\xe9 doodle\r
  ANGLE=6\r
  axiom f--F--f\r
  F=F+F-- ; the rule goes on\r
  f=F+F\r
}\r
Unclosed {\r
  Angle 4\r
Both {\r
  Angle 4\r
  Axiom FD\r
}\r
2nd-heading {\r
  Axiom D+\\90@2D!\\45@IQ2MD\r
}\r
Odd {\r
  Angle 5\r
  Axiom F|{F}[+G@I2F]/30F\r
}\r
Tinted {\r
  Angle 4\r
  Axiom C12F+<2F+C31>1F\r
}\r
";

fn imported(entry: &str, depth: &str) -> (String, Picture) {
    let sandbox = Sandbox::with("lib.l", LIBRARY);
    let source =
        sandbox.frac2rs(&["import", "lib.l", "--entry", entry, "--depth", depth]).ok().stdout;
    sandbox.write("entry.frac", &source);
    sandbox.frac2rs(&["run", "entry.frac", "--size", "120"]).ok();
    (source, frames(&sandbox.read("entry.gif")).remove(0))
}

fn is_drawn_by(picture: &Picture, actions: &[Action]) -> bool {
    let gram = Gram::new("X").actions("X", actions);
    picture.difference(&gram.draw(0).size(120, 120).image().unwrap().into()) < 0.05
}

#[test]
fn an_entry_becomes_tidy_frac_with_its_comments() {
    let expected = "\
// Curves for the tests, free to use

/// Snow&Ice, from a Fractint library.
/// caf\u{fffd} doodle
/// the rule goes on
gram snow_ice = {
    angle: 60,
    init: 'F--F--F',
    rules: { 'F' -> 'F+F--F+F' },
}

main() {
    draw(snow_ice, 2);
}
";
    assert_eq!(imported("snow&ice", "2").0, expected);
}

#[test]
fn commands_keep_their_meaning() {
    use Action::*;
    let root = 2_f64.sqrt();
    let second = [Move(1.0), Turn(90.0), Move(2.0), Turn(-45.0), Jump(root), Move(root)];
    assert!(is_drawn_by(&imported("2nd-heading", "0").1, &second));
    let odd = [
        Move(1.0),
        Turn(-144.0),
        Move(1.0),
        Push,
        Turn(72.0),
        Jump(1.0),
        Move(0.5),
        Pop,
        Move(1.0),
    ];
    assert!(is_drawn_by(&imported("Odd", "0").1, &odd));
}

#[test]
fn colours_are_the_vgas_on_black() {
    let picture = imported("Tinted", "0").1;
    // The pen is a pixel wide, so it may lie across two.
    let across = |pixels: Vec<[u8; 3]>| {
        [0, 1, 2].map(|i| pixels.iter().map(|pixel| i32::from(pixel[i])).sum::<i32>())
    };
    let bottom = across((100..120).map(|y| picture.at(60, y)).collect());
    let right = across((100..120).map(|x| picture.at(x, 60)).collect());
    let top = across((0..20).map(|y| picture.at(60, y)).collect());
    for (got, vga) in [(bottom, [255, 85, 85]), (right, [255, 255, 85]), (top, [227; 3])] {
        assert!((0..3).all(|i| (got[i] - vga[i]).abs() <= 2), "{got:?} {vga:?}");
    }
}

#[test]
fn a_faulty_entry_spoils_no_other() {
    let sandbox = Sandbox::with("lib.l", LIBRARY);
    let entry = |name| sandbox.frac2rs(&["import", "lib.l", "--entry", name]);
    assert_eq!(
        sandbox.frac2rs(&["import", "lib.l"]).ok().stdout,
        "Snow&Ice\nUnclosed\nBoth\n2nd-heading\nOdd\nTinted\n"
    );
    entry("Unclosed").fails("lib.l:8:1: `Unclosed` has no closing `}`");
    entry("Both").fails("both of Fractint's headings");
    entry("Tinded").fails("did you mean `Tinted`");
    // At depth 5 a side of the snowflake is 243 lines across 850 pixels, and they start to blur.
    assert!(entry("Snow&Ice").ok().stdout.contains("draw(snow_ice, 4);"));
    sandbox.frac2rs(&["run", "lib.l"]).fails("frac2rs import lib.l");
}

/// The colour of each line of an entry with this axiom and these rules, and what the import says.
fn line_colors(lines: &str) -> (Vec<String>, String) {
    let sandbox = Sandbox::with("one.l", format!("One (by us) {{\nAngle 16\nAxiom {lines}\n}}\n"));
    let imported = sandbox.frac2rs(&["import", "one.l", "--entry", "one", "--depth", "1"]).ok();
    sandbox.write("one.frac", imported.stdout);
    sandbox.frac2rs(&["run", "one.frac", "-o", "one.svg"]).ok();
    let svg = sandbox.text("one.svg");
    let colors = svg.split("<g stroke=\"#").skip(1).map(|rest| rest[..6].to_owned());
    (colors.collect(), imported.stderr)
}

#[test]
fn colour_steps_never_land_on_the_background() {
    // In the VGA's palette 1 is 0000aa, 2 is 00aa00, 4 is aa0000, 247 is 2c3041, and 0 and 255 are
    // black.
    for (axiom, expected) in [
        ("C255<1F+<1F", &["0000aa", "00aa00"][..]),
        ("C250<6F", &["0000aa"]),
        ("C250<10F", &["aa0000"]),
        ("C1>1>8F", &["2c3041"]),
        ("C2F+CF+<4F", &["00aa00", "000000", "aa0000"]),
        ("C2F+C\nC=CF", &["00aa00", "000000"]),
    ] {
        assert_eq!(
            line_colors(axiom),
            (expected.iter().map(|hex| hex.to_string()).collect(), String::new()),
            "{axiom}"
        );
    }
    assert!(line_colors("C255<1F+C250<10F").1.contains("one colour further"));
}

#[test]
fn brackets_end_with_their_rule_and_idle_rules_do_not_count() {
    let entry = |lines: &str| {
        let library = format!("A {{\nAngle 4\nAxiom {lines}\n}}\n");
        Sandbox::with("a.l", library)
            .frac2rs(&["import", "a.l", "--entry", "A", "--depth", "1"])
            .ok()
    };
    let local = entry("XYF\nX=F[+F\nY=-F]+F").says("do not pair up").stdout;
    assert!(local.contains("'X' -> 'F[+F]'") && local.contains("'Y' -> '-F',"), "{local}");
    assert!(entry("F+F\nD=DM").stdout.contains("init: 'F+F'"));
}
