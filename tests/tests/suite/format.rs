//! The formatter.

use crate::sandbox::{Outcome, Sandbox};
use crate::{examples, random};
use frac_transpile::internal::{Purpose, Source, compile, format, front_end_for};
use std::fs;

#[track_caller]
fn formatted(text: &str) -> String {
    format(text).unwrap_or_else(|errors| panic!("{}", errors.render(&Source::new("", text), false)))
}

#[test]
fn a_program_gets_the_one_style() {
    let written = "double a=-1,b=- -2;gram g(int n)={angle:60,alphabet:[F,+,-,],init:'F  +F',
        rules:{'A'<'B(x)'>'C':x>1→‘F   F’:2,'F'->{move(1);turn(-a)}}}


        func f(x){if(x<0)return(int)-x;else if(!(x>1)){x++;}else{}



        for(;;)while(true)--x;g.rules={'F'->'G',};return x?1:g.seed;}main(){}";
    let expected = "\
double a = -1, b = - -2;

gram g(int n) = {
    angle: 60,
    alphabet: [F, +, -],
    init: 'F  +F',
    rules: {
        'A' < 'B(x)' > 'C' : x > 1 -> 'F   F' : 2,
        'F' -> { move(1); turn(-a) },
    },
}

func f(x) {
    if (x < 0) return (int) -x;
    else if (!(x > 1)) {
        x++;
    } else {}

    for (;;)
        while (true) --x;
    g.rules = { 'F' -> 'G' };
    return x ? 1 : g.seed;
}

main() {}
";
    assert_eq!(formatted(written), expected);
}

#[test]
fn lists_and_values_are_laid_out() {
    let text = "double [ ] [ ] w=[[1],[2]] ;gram g={init:'A(1)',decomposition:{'B'->'A(1)'},rules:{
        'A(s)'->{draw('B');move(w [0] [0]);}where{k=s*2;m=-k},
        'A(s)':k>0.1->'B [ +(30) A(k) ] [ -(30) A(k) ] B [ +(60) A(k) ] [ -(60) A(k) ] B B' where{k=s*random(0.5,0.9);}}}";
    let expected = "\
double[][] w = [[1], [2]];

gram g = {
    init: 'A(1)',
    decomposition: { 'B' -> 'A(1)' },
    rules: {
        'A(s)' -> { draw('B'); move(w[0][0]); } where { k = s * 2; m = -k },
        'A(s)' : k > 0.1 -> 'B [ +(30) A(k) ] [ -(30) A(k) ] B [ +(60) A(k) ] [ -(60) A(k) ] B B'
            where { k = s * random(0.5, 0.9); },
    },
}
";
    assert_eq!(formatted(text), expected);
}

#[test]
fn a_long_rule_is_broken_after_its_guard() {
    let long = "F ".repeat(36);
    let text = format!("rule r = 'A(x)' : x > 0 && x < max(1, 2) -> '{long}';");
    let expected = format!("rule r = 'A(x)' : x > 0 && x < max(1, 2)\n    -> '{long}';\n");
    assert_eq!(formatted(&text), expected);
}

#[test]
fn comments_stay_where_they_were() {
    let written = "// top\n\n/// doc\ngram g={ // open\ninit:'F' // last\n// own\n}\n\
        main(){f(/* a */1, // b\n2);\n\n\n/* c */\n}  // end";
    let expected = "\
// top

/// doc
gram g = { // open
    init: 'F', // last
    // own
}

main() {
    f(/* a */ 1, // b
        2);

    /* c */
} // end
";
    assert_eq!(formatted(written), expected);
}

#[test]
fn a_comment_that_opens_the_file_stays_with_its_item() {
    assert_eq!(formatted("/// doc\nmain(){}"), "/// doc\nmain() {}\n");
}

#[test]
fn a_long_line_breaks_at_its_loosest_operator() {
    let term = "alpha * beta * gamma * delta";
    let written = format!("int x = {term} + {term} + {term} + {term};");
    assert_eq!(formatted(&written), format!("int x = {term} + {term} + {term}\n    + {term};\n"));
    let colors = ["'lightgoldenrodyellow',"; 3].join(" ");
    assert_eq!(
        formatted(&format!("gram g = {{ palette: [{colors} {colors}] }}")),
        format!("gram g = {{\n    palette: [\n        {colors}\n        {colors}\n    ],\n}}\n")
    );
}

#[test]
fn parentheses_may_nest_without_limit() {
    let text = format!("int x = {}1{};\n", "(".repeat(50_000), ")".repeat(50_000));
    assert!(formatted(&text) == text);
}

/// The random programs, which have no grams, and the examples, which do.
fn programs() -> impl Iterator<Item = String> {
    let examples = examples::programs().into_iter();
    let in_frac = examples.filter(|path| path.extension().is_some_and(|it| it == "frac"));
    (0..60).map(random::source).chain(in_frac.map(|path| fs::read_to_string(path).unwrap()))
}

/// Puts what `filler` gives wherever a space may stand, outside strings and comments.
fn with_fillers(text: &str, mut filler: impl FnMut() -> String) -> String {
    let mut result = String::new();
    let mut closer = None;
    let mut is_escaped = false;
    for (at, c) in text.char_indices() {
        match (closer, c) {
            _ if std::mem::take(&mut is_escaped) => {}
            (Some('\'' | '"'), '\\') => is_escaped = true,
            (Some(wanted), _) => closer = Some(wanted).filter(|&wanted| wanted != c),
            (None, '\'' | '"') => closer = Some(c),
            (None, '/') if text[at..].starts_with("//") => closer = Some('\n'),
            (None, ' ' | '(' | ')' | ']' | '}' | ',' | ';') => result += &filler(),
            _ => {}
        }
        result.push(c);
    }
    result
}

fn rust(text: &str) -> String {
    let front_end = front_end_for("a.frac".as_ref()).unwrap();
    let compiled = compile(&Source::new("a", text), front_end, Purpose::Library, &|_| "".into());
    assert!(!compiled.diagnostics.has_errors(), "{text}");
    compiled.code.laid_out()
}

#[test]
fn it_keeps_the_meaning_and_every_comment_and_a_second_pass_changes_nothing() {
    let mut chance = fastrand::Rng::with_seed(16);
    for program in programs() {
        let mut count = 0;
        let rarity = chance.usize(6..60);
        let messy = with_fillers(&program, || {
            let forms = [" /* #@ */", " // #@\n", "\n\n// #@\n\n", "\n/* #@\n */ ", "\n", "\n\n"];
            let form = forms.get(chance.usize(..rarity)).unwrap_or(&"");
            count += usize::from(form.contains('@'));
            form.replace('@', &format!("#{count}"))
        });
        let once = formatted(&messy);
        assert_eq!(formatted(&once), once);
        assert_eq!(rust(&once), rust(&program));
        let numbers = once.split("##").skip(1).map(|rest| rest.split_whitespace().next().unwrap());
        assert!(numbers.map(|number| number.parse::<usize>().unwrap()).eq(1..=count), "{once}");
    }
}

#[test]
fn the_authors_spacing_outside_strings_does_not_matter() {
    for program in programs() {
        let spaced = with_fillers(&program, || " \t".to_owned());
        assert_eq!(formatted(&spaced), formatted(&program));
    }
}

const MESSY: &str = "main(){print(1);}";
const TIDY: &str = "main() {\n    print(1);\n}\n";

#[test]
fn the_command_rewrites_files_unless_it_only_checks() {
    let sandbox = Sandbox::with("a.frac", MESSY);
    sandbox.frac2rs(&["fmt", "--check", "a.frac"]).fails("a.frac:1: this is not as");
    assert_eq!(sandbox.text("a.frac"), MESSY);
    let input = fs::File::open(sandbox.path("a.frac")).unwrap();
    assert_eq!(Outcome::of(sandbox.command(&["fmt", "-"]).stdin(input)).ok().stdout, TIDY);
    sandbox.frac2rs(&["fmt", "a.frac"]).ok();
    sandbox.frac2rs(&["fmt", "--check", "a.frac"]).ok();
    assert_eq!(sandbox.text("a.frac"), TIDY);
    assert_eq!(sandbox.listing(), ["a.frac"]);
}

#[test]
fn a_file_that_cannot_be_formatted_is_left_and_the_others_are_done() {
    let sandbox = Sandbox::with("broken.frac", "main(){print(1)}");
    sandbox.write("other.ls", MESSY);
    sandbox.write("windows.frac", format!("\u{feff}{MESSY}\r\n"));
    let outcome = sandbox.frac2rs(&["fmt", "broken.frac", "other.ls", "windows.frac"]);
    outcome.fails("--> broken.frac:1:16").says("formats only FRAC");
    assert_eq!(sandbox.text("broken.frac"), "main(){print(1)}");
    assert_eq!(sandbox.text("other.ls"), MESSY);
    assert_eq!(sandbox.text("windows.frac"), format!("\u{feff}{}", TIDY.replace('\n', "\r\n")));
}

#[cfg(target_os = "linux")]
#[test]
fn a_write_that_fails_leaves_the_file_whole() {
    let sandbox = Sandbox::with("a.frac", MESSY);
    let mut limited = std::process::Command::new("sh");
    limited.args(["-c", "ulimit -f 0; exec \"$0\" fmt a.frac"]).arg(&*crate::sandbox::FRAC2RS);
    Outcome::of(limited.current_dir(sandbox.path(""))).fails("cannot write `a.frac`");
    assert_eq!(sandbox.text("a.frac"), MESSY);
}

#[test]
fn an_index_at_the_end_of_a_line_gets_no_comma() {
    for length in 60..100 {
        let name = "x".repeat(length);
        let text = format!("main() {{ int[] {name} = [1]; print({name}[len([1, 2]) - 2]); }}");
        let formatted = frac_transpile::internal::format(&text).unwrap();
        assert!(frac_transpile::Program::parse("a.frac", &formatted).is_ok(), "{formatted}");
    }
}
