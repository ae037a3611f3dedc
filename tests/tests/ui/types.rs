frac_macro::frac! {
    func wrong(int n) { return n + "a"; }
    func unknown(int count) { return cuont; }
    func partial(bool b) { if (b) return 1; }
    func spoiled() { return wrong(1); }
    func sound() { return 1; }
}

// The calls of what is faulty add no errors of their own, and what is sound keeps its type.
fn main() {
    let _ = wrong(1).len() + unknown(2) + partial(true) + spoiled();
    let _: bool = sound();
}
