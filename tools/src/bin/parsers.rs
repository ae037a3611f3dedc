//! Regenerates each language's `grammar.rs` from its `grammar.lalrpop`.
//!
//! The parsers are checked in so that users do not have to build lalrpop.

use std::{error::Error, fs, path::Path, path::PathBuf};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Each parser's path, and what it should hold.
fn parsers() -> Result<Vec<(PathBuf, String)>> {
    let mut parsers = Vec::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../frac-transpile/src"))?
    {
        let grammar = entry?.path().join("grammar.lalrpop");
        if grammar.exists() {
            let scratch = tempfile::tempdir()?;
            let copy = scratch.path().join("grammar.lalrpop");
            fs::copy(&grammar, &copy)?;
            lalrpop::Configuration::new().emit_whitespace(false).log_quiet().process_file(&copy)?;
            let code = fs::read_to_string(copy.with_extension("rs"))?;
            parsers.push((grammar.with_extension("rs"), format!("// @generated\n{code}")));
        }
    }
    Ok(parsers)
}

fn main() -> Result<()> {
    for (path, code) in parsers()? {
        fs::write(path, code)?;
    }
    Ok(())
}

#[test]
fn checked_in_parsers_are_fresh() {
    let parsers = parsers().unwrap();
    assert_eq!(parsers.len(), 4);
    for (path, code) in parsers {
        let fresh = fs::read_to_string(&path).unwrap() == code;
        assert!(fresh, "{} is stale: run `cargo run -p frac-tools --bin parsers`", path.display());
    }
}
