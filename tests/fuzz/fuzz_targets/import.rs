//! The importers of one file. Whatever a pasted grammar becomes has been checked already, and what an entry of
//! a library becomes is checked here.

#![no_main]

use frac_transpile::internal::import::{Remarks, Request, import, is_library};
use frac_transpile::internal::{Purpose, Source, compile, front_end_for};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = Source::read("input".to_owned(), bytes) else { return };
    let Ok(text) = import(&source, &Request::default(), &mut Remarks::default()) else { return };
    if is_library(&source) {
        let request = Request {
            entry: text.lines().next().map(str::to_owned),
            depth: Some(2),
            ..Request::default()
        };
        let Ok(program) = import(&source, &request, &mut Remarks::default()) else { return };
        let program = Source::new("entry.frac", &program);
        let front_end = front_end_for("entry.frac".as_ref()).unwrap();
        let diagnostics =
            compile(&program, front_end, Purpose::Program, &|_| String::new()).diagnostics;
        assert!(!diagnostics.has_errors(), "{}", diagnostics.render(&program, false));
    }
});
