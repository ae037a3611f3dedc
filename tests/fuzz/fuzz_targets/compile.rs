//! The variable `FUZZ_AS` names a file, whose extension picks the language.

#![no_main]

use frac_transpile::internal::{Purpose, Source, compile, front_end_for};
use std::{env, path::PathBuf, sync::LazyLock};

static NAME: LazyLock<PathBuf> =
    LazyLock::new(|| env::var_os("FUZZ_AS").unwrap_or("a.frac".into()).into());

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = Source::read("input".to_owned(), bytes) else { return };
    let place = |span| source.place("input", span);
    let is_library = bytes.len().is_multiple_of(2);
    let compiled = compile(
        &source,
        front_end_for(&NAME).unwrap(),
        if is_library { Purpose::Library } else { Purpose::Program },
        &place,
    );
    let messages = compiled.diagnostics.render(&source, false);
    assert!(!messages.contains("cannot be worked out"), "{messages}");
    // Even after an error, what is emitted must be Rust.
    let rust = compiled.code.laid_out();
    assert!(syn::parse_file(&rust).is_ok(), "{rust}");
});
