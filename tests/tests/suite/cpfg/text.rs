//! The preprocessor, expressions and statements.

use super::{derived, gram_of, import, model};
use crate::sandbox::Sandbox;

#[test]
fn a_line_that_starts_with_a_tab_goes_on_whatever_comes_next() {
    let rules = "A --> F // a stem\n\t;F\n\t#(2)F\n\n\t//F,F;\n\t// and no more\nB\n\t--> F";
    assert_eq!(derived(&model("AB", rules), 1), "F;F#(2)F//F,F;F");
    import(&model("AB", rules), &[]).ok().says("plant.l:8:1: `//` is taken for two rolls");
}

#[test]
fn the_preprocessor_keeps_one_arm_and_a_macro_stands_for_its_text() {
    let before = "#define N 2\n#define SUM 1+N\n#define TWIG [+F]\n#define GONE\n#undef GONE\n";
    let rules = "#if N > 2\nA --> G\n#elif defined(N) && !OTHER\n#ifdef GONE\nA --> f\n#else\n\
        A --> F(2*SUM) TWIG F(SUM)\n#endif\n#else\nA --> g\n#endif";
    assert_eq!(derived(&format!("{before}{}", model("A", rules)), 1), "F(4)[+F]F(3)");
}

#[test]
fn a_macro_with_arguments_stands_for_its_text_even_where_that_surprises() {
    let before = "#define SQUARE(x) (x*x)\n#define FORK(a, s) \\\n  [+(a)s] \\\\\n [-(a)s]\n#define TURN (30)\n";
    let rules = "A --> F(SQUARE(3)) F(SQUARE(1+2)) FORK(SQUARE(2),\n\tF(1)) +TURN";
    assert_eq!(
        derived(&format!("{before}{}", model("A", rules)), 1),
        "F(9)F(5)[+(4)F(1)][-(4)F(1)]+(30)"
    );
}

#[test]
fn names_and_comments_are_kept_and_the_program_is_formatted() {
    let text = "/* A fern,\n * by nobody. */\n#define STEPS 3 /* its age */\n#define RATE (STEPS / 2)\n\
        #define tip(x) (RATE * (x))\n#define JITTER ran(2)\n#define rule 1\n\
        Lsystem: 1\nderivation length: STEPS\nAxiom: A(rule)\n/* It grows. */\n\
        A(x) --> F(tip(x + 1)) +(JITTER) A(x) // and so on\nendlsystem\n";
    let program = import(text, &[]).ok().stdout;
    for line in [
        "// A fern,\n// by nobody.\ndouble STEPS = 3; // its age\ndouble RATE = STEPS / 2;\n",
        "func tip(double x) {\n    return RATE * x;\n}",
        "        // It grows.\n        'A(x)' -> 'F(tip(x + 1)) +(JITTER()) A(x)', // and so on\n",
        "draw(plant, STEPS);",
    ] {
        assert!(program.contains(line), "{line:?} is not in:\n{program}");
    }
    let sandbox = Sandbox::with("a.frac", program);
    sandbox.frac2rs(&["fmt", "--check", "a.frac"]).ok();
    assert_eq!(sandbox.frac2rs(&["check", "a.frac"]).ok().stderr, "");
}

#[test]
fn expressions_bind_as_cpfgs_do() {
    let rule = "A(x) : x --> F(-x^2) F(x^3^2) F((x+5.5)%2.5) F(1/2) F(7%4/2) F((x>1)+!x) \
        F(fabs(-3)/2) F(trunc(-x-0.5)) F(sign(-x)) F(atan(x,x)) F(100000*100000)";
    assert_eq!(
        derived(&model("A(2)", rule), 1),
        "F(4)F(64)F(1)F(0.5)F(1.5)F(1)F(1.5)F(-2)F(-1)F(45)F(10000000000)"
    );
}

#[test]
fn a_rules_statements_are_carried_out_in_order() {
    let rule = "A(x) : { y = x * 2; x = y + 1; } x > 4 {
        if (y > 4) { y = 0; z = 1; } else if (y > 9) { z = 2; } else { z = 3; y = y + z; } } --> B(x, y, z)";
    assert_eq!(derived(&model("A(1)A(2)A(3)", rule), 1), "A(1)B(5,7,3)B(7,0,1)");
}

#[test]
fn start_sets_constants_and_define_gives_arrays() {
    let rules = "define: { array grid[2][3] = {1, 2, 3,\n4, 5}; array row[2,1] = {7, 8}; }\n\
        Start: { a = 2; b = a * 3;\n a = b + 1; }\n\
        A(i) : i < 2 { n = grid[i][1]; } --> F(a, b, n, grid[1, 2], row[i][0])";
    assert_eq!(derived(&model("A(1)A(a)", rules), 1), "F(7,6,5,0,8)A(7)");
}

#[test]
fn ran_is_even_and_nran_is_a_bell() {
    let rules =
        "Start: { srand(3); }\nA(n) : n > 0 --> A(n-1)A(n-1)\nA(n) --> U(ran(6))N(nran(10, 2))";
    let symbols = gram_of(import(&model("A(11)", rules), &[])).derive(12).unwrap();
    for (letter, mean, deviation) in [("U(", 3.0, 3_f64.sqrt()), ("N(", 10.0, 2.0)] {
        let values =
            symbols.split(' ').filter_map(|word| word.strip_prefix(letter)?.strip_suffix(')'));
        let offsets = Vec::from_iter(values.map(|value| value.parse::<f64>().unwrap() - mean));
        let moment = |power| offsets.iter().map(|offset| offset.powi(power)).sum::<f64>() / 2048.0;
        assert!(moment(1).abs() < 0.15 && (moment(2).sqrt() - deviation).abs() < 0.15);
    }
}

#[test]
fn what_is_not_read_is_refused_at_its_line() {
    for (line, words) in [
        ("B : * { i = 2; } --> F\nEndEach: { i = i + 1; }", "globals that a rule changes"),
        ("B : * { g = 2; } --> F\nStart: { g = 1; }", "globals that a rule changes"),
        ("B : * { v[0] = 2; } --> F\nDefine: { array v[2]; }", "globals that a rule changes"),
        ("End: { i = 2; }\nhomomorphism\nB --> F(i)", "a change in `End`"),
        ("[ < B --> F", "a bracket in a left context"),
        ("B --> ?(2,1)C$", "sub-L-systems"),
        ("Lsystem: 2", "sub-L-systems"),
        ("B --> ?E(1)", "needs one environment file"),
        ("ring lsystem", "ring L-systems"),
        ("B : * { while (x < 1) { x = ran(2); y = x; } } --> F", "a loop with chance"),
        ("B --> F(curveX(1, 0))", "`curveX` is not read"),
        ("B --> F(y)", "`y` has not been given a value"),
        ("B --> F(func(1, 0))", "no function 1"),
        ("B --> ~l", "no surface `l`"),
        ("B --> @#(2)", "no contour 2"),
        ("B --> @PS(1)", "surfaces whose points"),
        ("B --> F(1", "never closed"),
        ("/* B --> F", "never closed"),
        ("#if 1", "has no `#endif`"),
        ("#endif", "has no `#if`"),
        ("what is this", "neither a rule nor a statement"),
    ] {
        let text = model("A(1)", &format!("A(x) : x > 0 --> B\n{line}"));
        import(&text, &[]).fails(words).says("plant.l:5:1");
    }
}

#[test]
fn a_macro_that_explodes_is_refused_where_it_is_used() {
    let texts = (0..60).map(|n| format!("#define M{} M{n} M{n}\n", n + 1));
    let numbers = (0..60).map(|n| format!("#define M{}(x) M{n}(M{n}(x x))\n", n + 1));
    for (before, used) in
        [(String::from_iter(texts), "M60"), (String::from_iter(numbers), "M60(F)")]
    {
        let text = before + &model("A", &format!("A --> {used}"));
        import(&text, &[]).fails("macros may expand to at most").says("plant.l:64:1");
    }
}

#[test]
fn a_pasted_model_may_have_an_angle_and_a_title() {
    let text = "A twig\nLsystem: 1\nderivation length: 2\nAxiom: X\nX → F[+X\n   ]-X\nF -> FF\nendlsystem\nangle 22.5";
    let program =
        Sandbox::with("a.txt", text).frac2rs(&["import", "a.txt", "--draw", "FX"]).ok().stdout;
    for words in ["// A twig", "angle: 22.5,", "'X' -> 'F [ + X ] - X',", "'X' -> move(1),"] {
        assert!(program.contains(words), "{words:?} is not in:\n{program}");
    }
    Sandbox::with("a.l", text).frac2rs(&["run", "a.l"]).fails("`frac2rs import a.l`");
}
