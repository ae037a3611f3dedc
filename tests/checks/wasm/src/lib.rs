//! Cases for the runtime, the macro and the evaluator. Each gives bytes, or panics.

use frac_runtime::{ErrorKind, Format, Gram, Host, Picture};
use frac_transpile::{Program, internal::fingerprint};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

frac_macro::frac! {
    gram weed(double shrink) = {
        angle: 25, heading: 90, init: "A(1)",
        rules: { "A(s)" -> "F(s) [ +(40 * random()) A(s * pow(shrink, 2)) ] [ & A(s * shrink) ]" }
    }
}

/// It stops a run once it has been asked 20,000 times.
#[derive(Default)]
struct Keeper(Mutex<Vec<u8>>, AtomicU32);

impl Host for Keeper {
    fn print(&self, text: &str) -> std::io::Result<()> {
        self.0.lock().unwrap().extend(text.bytes());
        Ok(())
    }

    fn picture(&self, picture: Picture) -> frac_runtime::Result {
        self.0.lock().unwrap().extend(picture.bytes);
        Ok(())
    }

    fn should_stop(&self) -> bool {
        self.1.fetch_add(1, Relaxed) > 20_000
    }
}

fn run(name: &str, text: &str) -> frac_runtime::Result<Vec<u8>> {
    let keeper = Arc::new(Keeper::default());
    Program::parse(name, text).unwrap().run(&["--size", "120", "--frames", "4"], keeper.clone())?;
    Ok(keeper.0.lock().unwrap().clone())
}

macro_rules! example {
    ($path:literal) => {
        || run($path, include_str!(concat!("../../../../examples/", $path))).unwrap()
    };
}

fn written(gram: &Gram, depth: u32, format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    gram.draw(depth).size(200, 200).write(&mut bytes, format).unwrap();
    bytes
}

fn dragon() -> Gram {
    Gram::new("FX").with_angle(90.0).rule("X", "X+YF+").rule("Y", "-FX-Y")
}

/// The kind of error that a program must end with.
fn ends_with(kind: ErrorKind, text: &str) -> Vec<u8> {
    assert_eq!(run("a.frac", text).unwrap_err().kind(), kind);
    text.into()
}

const CASES: [fn() -> Vec<u8>; 14] = [
    || written(&dragon(), 60, Format::Gif),
    || written(&dragon(), 10, Format::Svg),
    || written(&weed(0.8), 8, Format::Png),
    || written(&weed(0.8), 4, Format::Glb),
    example!("gallery/meadow.frac"),
    example!("gallery/sapling.frac"),
    example!("siblings/rosette.ls"),
    example!("siblings/carpet.jeomc"),
    example!("siblings/snowflake.ipso"),
    || {
        run(
            "a.frac",
            "func f(int n) { return n == 0 ? 0 : f(n - 1) + 1; } main() { print(f(99999)); }",
        )
        .unwrap()
    },
    || {
        ends_with(
            ErrorKind::Limit,
            "func f(int n) { return n < 0 ? 0 : f(n) + 1; } main() { print(f(0)); }",
        )
    },
    || {
        let text = "func f(double x) { return derive(g, 1) == '' ? 0.0 : x; }
            gram g = { angle: 9, init: 'A(1)', rules: { 'A(x)' -> 'F(f(x))' } } main() { print(f(1)); }";
        ends_with(ErrorKind::Limit, text)
    },
    || ends_with(ErrorKind::Stopped, "main() { while (true) {} }"),
    || format!("{:?}", dragon().draw(1).save("no/such/folder.gif").unwrap_err().kind()).into(),
];

/// A hash of what a case gives. It is 0 past the last case.
// SAFETY: nothing else in the module has this name.
#[unsafe(no_mangle)]
pub extern "C" fn frac_case(index: usize) -> u32 {
    let Some(case) = CASES.get(index) else { return 0 };
    let bytes = case();
    assert!(!bytes.is_empty());
    fingerprint(&bytes) as u32 | 1
}
