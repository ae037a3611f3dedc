//! `frac!` in a host's code. Its errors are in `tests/ui`.

#[allow(dead_code, unused_macros, non_upper_case_globals)]
mod host {
    pub struct Result;
    pub struct Vec;
    pub struct Gram;
    pub struct String;
    pub struct Ok;
    pub const x: () = ();
    mod frac {}
    macro_rules! vec {
        () => {};
    }

    frac_macro::frac! {
        /// Documented.
        gram tinted(string ink) = { angle: 90, palette: [ink, "red"], init: "F", rules: { 'F' - > "F+F" } }
        func ratio(int x, int y) { return x / y; }
        func countdown(int n) { int sum; for (int i = n; i > = 0; i - -) sum + = i; return sum - -1; }
        func type(string text, gram g, rule r) { return text + g.init + r.successor; }
    }
    frac_macro::frac! {
        gram halving = { angle: 9, init: "A(1)", rules: { "A(s)" -> "F(s * 2) A(s - 0.5)" } }
        func sign(int n) { if (n < 0) return -1; else if (n > 0) { return 1; } if (n == 0) n = -n; return n; }
        func twice(a) { return a + a; }
        func both() { return twice("a") + str(twice(.25)); }
        func lerp(a, b, t) { return a + (b - a) * t; }
        func endless(int n) { if (n < 0) return 0; return endless(n + 1) + 1; }
    }
}

#[test]
fn functions_have_natural_types_whatever_the_host_defines() {
    let gram: frac_runtime::Gram = host::tinted("navy");
    assert_eq!(gram.derive(1).unwrap(), "F + F");
    assert_eq!((host::countdown(3), host::sign(-4)), (7, -1));
    assert_eq!(host::halving().derive(1).unwrap(), "F(2) A(0.5)");
    assert_eq!(host::r#type("a", &gram, &gram.rules()[0]).unwrap(), "aFF+F");
    assert_eq!(
        (&*host::both().unwrap(), host::twice_double(2.0), host::lerp(1.0, 3.0, 0.5)),
        ("aa0.5", 4.0, 2.0)
    );
}

#[test]
fn a_fault_is_an_error_at_its_token() {
    let line =
        include_str!("macros.rs").lines().position(|line| line.contains("func ratio")).unwrap() + 1;
    assert_eq!(
        host::ratio(1, 0).unwrap_err().to_string(),
        format!("{}:{line}:43: division by zero", file!())
    );
    assert!(host::endless(0).unwrap_err().message().contains("too deep"));
}

#[test]
fn it_works_in_a_function_and_from_another_macro() {
    macro_rules! scaled {
        ($name:ident, $by:expr, $text:literal) => {
            frac_macro::frac! { func $name(int n) { return n * $by; } }
            frac_macro::frac!($text);
        };
    }
    scaled!(triple, 1 + 2, "func word() { return 'wörd\\n'; }");
    assert_eq!((triple(5), &*word()), (15, "wörd\n"));
}

#[test]
fn errors_land_on_the_users_tokens() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}

#[test]
#[deny(deprecated)]
fn advice_stays_out_of_the_macros() {
    frac_macro::frac! {
        gram sevenths = { angle: 360 / 7, init: "F", rules: { 'F' -> "F(2 ^ 3) [", 'X' -> "F" } }
    }
    assert_eq!(sevenths().derive(1).unwrap(), "F(1) [");
}

#[forbid(unused, nonstandard_style)]
mod strict {
    frac_macro::frac! {
        int Unread = 3;
        func NeverCalled(int Big) { int x = 1; x = 2; return x; }
        func called() { return 4; }
    }
    frac_macro::frac! { func alone() {} }

    #[test]
    fn a_host_may_forbid_lints() {
        assert_eq!(called(), 4);
    }
}
