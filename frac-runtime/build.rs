//! Tells dependents' build scripts where this crate's source is, so that frac2rs can carry a copy.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = std::env::var("CARGO_MANIFEST_DIR").expect("cargo sets this");
    println!("cargo::metadata=dir={folder}");
}
