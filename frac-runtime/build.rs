//! Lists this crate's files, for the feature `own-source`.

#![allow(clippy::disallowed_methods, reason = "a build script is no part of the core")]

use std::path::{Path, PathBuf};
use std::{env, error::Error, fmt::Write, fs};

fn sources(folder: &Path, found: &mut Vec<PathBuf>) -> std::io::Result<()> {
    for entry in fs::read_dir(folder)? {
        match entry?.path() {
            path if path.is_dir() => sources(&path, found)?,
            path if path.extension().is_some_and(|extension| extension == "rs") => found.push(path),
            _ => {}
        }
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    if env::var_os("CARGO_FEATURE_OWN_SOURCE").is_none() {
        return Ok(());
    }
    let root = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?);
    // In a package, cargo has rewritten the manifest and kept ours under another name.
    let packaged = root.join("Cargo.toml.orig");
    let mut files = vec![if packaged.exists() { packaged } else { root.join("Cargo.toml") }];
    println!("cargo::rerun-if-changed=src");
    sources(&root.join("src"), &mut files)?;
    files.sort();
    let mut table = "&[\n".to_owned();
    for file in files {
        let name = file.strip_prefix(&root)?.to_string_lossy().replace('\\', "/");
        let name = name.trim_end_matches(".orig");
        writeln!(table, "({name:?}, include_str!({:?})),", file.to_string_lossy())?;
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("files.rs"), table + "]")?)
}
