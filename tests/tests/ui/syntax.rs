frac_macro::frac! {
    gram broken = { init: "F" rules: { 'F' -> "FF" } }
    func unfinished() { int x = ; }
    func odd() { return 1 # 2; }
}

fn main() {}
