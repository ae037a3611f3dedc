frac_macro::frac!(r#"
    gram g = { init: 'F', rules: { 'F' → 'F lefft', 'left' → turn(90) } }
"#);

fn main() {}
