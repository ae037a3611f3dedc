//! Wasm cannot start a thread with a large stack, as the compiler's passes expect. So its only stack is large.

fn main() {
    if std::env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|architecture| architecture == "wasm32") {
        println!("cargo::rustc-link-arg=-zstack-size={}", 32 << 20);
    }
}
