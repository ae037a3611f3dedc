//! The formatter. It checks its own result, so here it must refuse only what the parser does.

#![no_main]

use frac_transpile::internal::{Source, format};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = Source::read("input".to_owned(), bytes) else { return };
    match format(source.text()) {
        Ok(once) => assert_eq!(format(&once).ok(), Some(once)),
        Err(diagnostics) => {
            // Only a string between quotes of two kinds can be read otherwise on another line.
            let is_refused = diagnostics.shown()[0].message == "formatting would change this";
            assert!(!is_refused || source.text().contains(['‘', '’', '“', '”', '„']));
        }
    }
});
