//! Random well-typed programs, run in one batch by both back ends, and held against a plain
//! interpreter that shares no code with them.

mod evaluate;
mod generate;
mod tree;

use crate::sandbox::run_both_ways;

const PROGRAMS: u64 = 120;

/// The source of one program, which has no `main`.
pub fn source(seed: u64) -> String {
    generate::program(seed).iter().map(|function| format!("{function}\n")).collect()
}

#[test]
fn both_back_ends_print_what_the_reference_does() {
    let (mut source, mut main, mut expected) = (String::new(), String::new(), String::new());
    for seed in 0..PROGRAMS {
        let program = generate::program(seed);
        source.extend(program.iter().map(|function| format!("{function}\n")));
        main += &format!("print('program {seed}'); print({}());\n", program.last().unwrap().name);
        expected += &format!("program {seed}\n{}", evaluate::output(&program));
    }
    let (outcome, sandbox) =
        run_both_ways("batch.frac", &format!("{source}main() {{\n{main}}}"), &[]);
    let printed = outcome.ok().stdout;
    for (got, wanted) in printed.split("program ").zip(expected.split("program ")) {
        assert_eq!(got, wanted);
    }
    assert!(printed == expected && expected.lines().count() > 1500);
    crate::examples::lint(&sandbox, &[sandbox.path("batch.frac")], "");
}
