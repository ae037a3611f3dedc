#![deny(deprecated)]

frac_macro::frac! {
    func idle(int n) { n + 1; }
}

fn main() {}
