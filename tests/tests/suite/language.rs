//! What FRAC programs mean.

use crate::picture::frames;
use crate::sandbox::{Sandbox, printed};

#[track_caller]
fn prints(source: &str, expected: &str) {
    assert_eq!(printed("test.frac", source), expected);
}

#[test]
fn ints_wrap_truncate_and_saturate() {
    prints(
        "main() { int most = 2147483647; int least = -2147483648; int minus = -1;
            print(most + 1); print(least / minus); print(least % minus); print(-least); print(abs(least));
            print(-9 / 4); print(-9 % 4); print(9 % -4); print((int) 1e20); int cut = -5.99; print(cut);
            print(1 << 33); print(-8 >> 1); print(6 & 3 | 8 ^ 1); print(~5); }",
        "-2147483648 -2147483648 0 -2147483648 -2147483648 -2 -1 1 2147483647 -5 2 -4 11 -6",
    );
}

#[test]
fn values_print_as_in_2015_and_str_in_full() {
    prints(
        r#"main() { print(2.0 / 3); print(3.); print(.5 > 0); print(str(3.) + str(.25) + str(false) + str(7));
            print('a\tb\u00e9\101' == "a	béA"); print('pear' < 'apple'); double d; string s; bool b; print(s + str(d) + str(b)); }"#,
        "0.67 3.00 1 3.00.25false7 1 0 0.0false",
    );
}

#[test]
fn maths_is_in_degrees() {
    prints(
        "main() { print(sin(30)); print(cos(180)); print(tan(45)); print(sqrt(16)); print(pow(2, 10));
            print(min(3, 4)); print(max(3, 4.5)); print(floor(-1.5)); print(abs(-2.5));
            double r = random(); print(r >= 0 && r < 1 && r != random()); }",
        "0.50 -1.00 1.00 4.00 1024.00 3 4.50 -2.00 2.50 1",
    );
}

#[test]
fn evaluation_runs_left_to_right() {
    prints(
        "func loud(int n) { print(n); return n; }
         func pair(string a, string b) { return a + b; }
         main() { print(loud(1) - loud(2)); int x = 1; x += x = 5; print(x); double d = 1; d += d = 5; print(d);
            string s = 'a'; print(pair(s, s = 'b')); print(s == (s = 'c')); print(x-- - --x); print(false && loud(9) > 0); }",
        "1 2 -1 6 6.00 ab 0 2 0",
    );
}

#[test]
fn blocks_scope_their_variables() {
    prints(
        "int limit = twice(2); string word = 'w'; double unset;
         func twice(int n) { return 2 * n; }
         main() { int i = 9; for (int i = 0, j = limit; i < j; i++, j--) { int twice = twice(i); print(twice); }
            for (int k = 0; k != 3; k++) { int k = 7; if (k > 0) continue; }
            { int limit = 1; print(limit); } print(i + limit); print(word); print(unset); for (;;) break; }",
        "0 2 1 13 w 0.00",
    );
}

#[test]
fn types_are_inferred() {
    prints(
        "func half(n) { return n / 2; }
         func either(bool b) { if (b) return 1; return 2.5; }
         func climb(int n) { if (n == 0) return 1; return climb(n - 1) * 1.5; }
         func spin() { while (true) { return 'out'; } }
         main() { print(half(5)); print(half(5.0)); print(either(true)); print(climb(2)); print(spin()); print(1 > 2 ? 1 : 2.5); }",
        "2 2.50 1.00 2.25 out 2.50",
    );
}

#[test]
fn any_name_will_do_and_builtins_can_be_replaced() {
    prints(
        "int SIZE = 1; int size = 2; int gen = 3;
         func Ok(int Err, int Some, int self, int self_) { return Err + Some + self * self_; }
         func sin(x) { return 'mine'; } func move(int loop) { return loop; } func String(int Vec) { return Vec; }
         gram Gram = { init: 'F', rules: { 'F' -> 'FF', 'F' -> move(move(2)) } }
         main() { int GEN = 4; int größe = 5; int α = 6; int frac = 7; int program = String(1); int alphabet = 0;
            print(Ok(SIZE, size, gen, GEN) + größe + α + frac + program + alphabet); print(sin(0)); print(derive(Gram, 1)); }",
        "34 mine F F",
    );
}

#[test]
fn grams_and_rules_are_values() {
    prints(
        "gram g = { angle: 90, palette: ['red', 'blue'], init: 'A', rules: { 'A' -> 'AB', 'B' -> 'A', 'B' -> move(1) } }
         func restart(gram copy, string init) { copy.init = init; return copy; }
         main() { gram h = restart(g, 'BB'); print(g.init); print(derive(h, 1));
            rule r = 'B' -> 'BF'; h.rules += r; print(derive(h, 1)); h.rules = h.rules - r; print(derive(h, 1));
            h.rules = h.rules + 'B' -> ''; print(derive(h, 1) == ''); r.successor = 'F'; print(r.predecessor + r.successor);
            h.angle *= 2; h.seed++; h.gradient = h.palette; h.color = 'teal'; print(h.angle); print(h.seed); print(h.color);
            h.rules = { 'B' -> 'G' }; print(derive(h, 1)); int g = 2; print(derive(g, g)); }",
        "A A_A B_F_B_F B_B 1 BF 180.00 1 teal G_G A_B_A".replace('_', " ").as_str(),
    );
}

#[test]
fn rules_take_parameters_guards_weights_and_contexts() {
    prints(
        "func part(int n) { return 12 / n; }
         gram g(int n, string ink) = { angle: 90, ignore: '+', init: 'A(n + 1, 2) + B(5)', rules: {
            'A(x, y)' > 'B(z)' : z > x -> 'F(x * y + z) A(part(n), z)',
            'A(x, y)' -> 'f' : x, 'A(x, y)' -> 'G' : 0,
            'B(z)' : ink != '' -> { color(ink); move(z / n); } } }
         main() { print(derive(g(2, 'red'), 1)); print(derive(g(2, 'red'), 2)); draw(g(2, 'red'), 2); }",
        "F(11) A(6,5) + B(5) F(11) f + B(5)",
    );
}

#[test]
fn a_string_may_run_over_lines_and_be_pasted() {
    prints(
        "gram g = { angle: 90, init: “F”, rules: { ‘F’ → 'F −\n F' } }\u{a0}main() { print(derive(g, 1)); print(3 – 1); }",
        "F - F 2",
    );
}

#[test]
fn every_encoding_and_line_end_is_read() {
    let text = "// é\rmain() {\r\n print('größer'); }";
    let utf16 = Vec::from_iter(format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes));
    for bytes in [utf16, format!("\u{feff}{text}").into()] {
        assert_eq!(
            Sandbox::with("a.frac", bytes).frac2rs(&["run", "a.frac"]).ok().stdout,
            "größer\n"
        );
    }
}

#[test]
fn each_picture_gets_the_next_name_and_frames_come_last() {
    let sandbox = Sandbox::with(
        "many.frac",
        "gram g(double a) = { angle: a, init: 'X', rules: { 'X' -> 'Y', 'Y' -> 'F+FY' } }
         main() { frame(g(10), 4); draw(g(90), 3); grow(g(90), 3); frame(g(50), 4); trace(g(90), 3); }",
    );
    sandbox
        .frac2rs(&["run", "many.frac", "--size", "80x60"])
        .ok()
        .says("wrote many-4.gif (2 frames)");
    let [still, grown, traced] =
        ["many.gif", "many-2.gif", "many-3.gif"].map(|name| frames(&sandbox.read(name)));
    assert_eq!((still.len(), still[0].width, still[0].height()), (1, 80, 60));
    // Depths 0 and 1 have no ink.
    assert_eq!(Vec::from_iter(grown.iter().map(|frame| frame.delay)), [500, 2000]);
    assert!(grown[1].pixels == still[0].pixels && traced.last().unwrap().pixels == still[0].pixels);
    assert!(traced.windows(2).all(|pair| pair[0].ink().count() <= pair[1].ink().count()));
}

/// The expected digits are from exact arithmetic. glibc's `pow` gives the neighbouring double for
/// both.
#[test]
fn powers_are_correctly_rounded() {
    prints(
        "main() { print(pow(10, 23) == 1e23); print(pow(3, 34) == 16677181699666569.0); }",
        "1 1",
    );
    assert_eq!(printed("a.ls", "print(10 ^ 23);"), "1.0E23");
}

#[test]
fn an_unset_color_reads_as_the_colour_that_is_drawn() {
    prints(
        "gram g = { init: 'F', rules: { 'F' -> 'FF' } }
         main() { gram h = g; print(h.color); h.background = 'navy'; print(h.color);
            h.palette = ['gold', 'red']; print(h.color); h.gradient = ['lime', 'teal']; print(h.color); }",
        "#111111 #eeeeee gold lime",
    );
}

#[test]
fn rules_are_told_apart_by_what_their_expressions_say() {
    prints(
        "gram g = { angle: 9, init: 'A(0) A(3) A(9)', rules: { 'A(x)' : x < 1 -> 'F', 'A(x)' -> move(x) } }
         func at(int k) { return 'A(y)' : y == k -> 'F'; }
         func shrink(double k) { return 'A(x)' : x > 5 -> 'A(x * k)'; }
         func show(gram h, rule r, bool add) { if (add) h.rules += r; else h.rules -= r; print(derive(h, 1)); return h; }
         main() { gram h = show(show(g, at(3), true), at(9), true);
            show(h, 'A(x)' : x == 3.0 -> 'F', false); show(h, 'A(n)' : n < 1 -> 'F', false);
            show(g, at(0), false); show(show(g, shrink(2), true), shrink(3), false);
            h = g; h.init = 'A(2)'; h.rules -= 'A(x)' -> move(2 * x); h.rules -= 'A(x)' : x < 1 -> 'F'; print(derive(h, 1)); }",
        &["F F A(9)", "F F F", "F A(3) F", "A(0) F F", "F A(3) A(9)", "F A(3) A(18)", "F A(3) A(18)", "A(2)"].join(" "),
    );
}

#[test]
fn recursion_may_end_inside_an_expression() {
    prints(
        "func fact(int n) { return n <= 1 ? 1 : n * fact(n - 1); }
         func grown(n) { return n > 0 ? grown(n - 1) * 1.5 : 1; }
         func even(int n) { return n == 0 || odd(n - 1); }
         func odd(int n) { return n != 0 && even(n - 1); }
         func stars(int n) { return '<' + (n == 0 ? '' : stars(n - 1)); }
         main() { print(fact(5)); print(grown(2)); print(even(7)); print(odd(7)); print(stars(2)); }",
        "120 2.25 0 1 <<<",
    );
    assert_eq!(
        printed("a.jeomc", "fun up(int n): return n == 9 || up(n + 1)\nprint(up(1))"),
        "true"
    );
}

#[test]
fn colours_can_be_computed() {
    let source = "main() { print(rgb(300.0 - 1, 16, 0)); print(hsl(240, 1, 0.25)); print(mix('red', 'blue', 1)); }";
    assert_eq!(printed("a.frac", source), "#ff1000 #000080 #0000ff");
    assert_eq!(
        printed("a.frac", "func mix(a, b) { return a + b; } main() { print(mix(1, 2)); }"),
        "3"
    );
    crate::sandbox::refused(
        "a.frac",
        "main() { print(hsl(9, «50, 0.5)); }",
        "for 50%, write a fraction",
    );
    let lost = "gram g = { angle: 9, init: 'A(0)', rules: { 'F' -> 'F', 'A(x)' -> color(hsl(1 / x, 1, 1)) } } main() { draw(g, 1); }";
    crate::sandbox::run("a.frac", lost).fails("`hsl(inf, 1, 1)` is not a colour").says("a.frac:1:");
}

#[test]
fn after_an_arrow_a_function_is_used_in_place_of_an_action_if_it_gives_symbols() {
    let source = "
        func scale(int n) { return n > 1 ? 'F F' : 'F'; }
        func pitch(n) { return 'G'; }
        func move(double x) { return 2 * x; }
        func roll(g) { return g.angle; }
        gram spin = {
            angle: 30,
            init: 'A B C D',
            rules: { 'A' -> scale(2), 'B' -> pitch(1), 'C' -> move(move(1)), 'D' -> roll(5) },
        }
        main() { print(derive(spin, 1)); print(spin.rules[2].successor); print(roll(spin)); spin(spin, 0); }";
    assert_eq!(crate::sandbox::printed("a.frac", source), "F F G C D move(2) 30.00");
}

#[test]
fn a_byte_of_another_encoding_is_harmless_only_in_a_comment() {
    let with = |bytes: &[u8], args: &[&str]| Sandbox::with(args[1], bytes).frac2rs(args);
    let commented = b"/// \xcf\xf0\xe8\nmain() { print(1); /* \xe9 */ }";
    assert_eq!(with(commented, &["run", "a.frac"]).ok().stdout, "1\n");
    with(commented, &["fmt", "a.frac"]).fails("save the file as UTF-8").says("a.frac:1:5");
    let library =
        b"; caf\xe9\nA {\nAngle 4 ; \xf8\nAxiom F\nF=F+F\n}\nB {\nAngle 4\nAxiom F\xe9\n}";
    with(library, &["import", "a.l", "--entry", "A"]).ok();
    with(b"/* \xe9 */\nLsystem: 1\nAxiom: F // \xe9\nF --> FF\nendlsystem", &["import", "a.l"])
        .ok();
    with(b"Caf\xe9 curve\naxiom: F\nF -> F+F // tr\xe8s bien", &["import", "a.txt"]).ok();
    for (bytes, args, place) in [
        (&b"main() {\n  print('a\xcf\xf0');\n}"[..], &["run", "a.frac"][..], "a.frac:2:11"),
        (b"main() { int caf\xe9 = 1; }", &["run", "a.frac"], "a.frac:1:17"),
        (b"m\0a\0i\0n\0(\0)\0", &["run", "a.frac"], "a.frac:1:1"),
        (library, &["import", "a.l", "--entry", "B"], "a.l:9:"),
        (b"Lsystem: 1\nAxiom: F\xe9\nendlsystem", &["import", "a.l"], "a.l:2:"),
        (b"axiom: F\nF -> F+F\nangle: 60\xb0", &["import", "a.txt"], "a.txt:3:"),
    ] {
        with(bytes, args).fails("UTF-8").says(place);
    }
}
