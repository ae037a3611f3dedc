//! Embeds the runtime's source in frac2rs, which writes it into projects and into its cache.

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
    if env::var_os("CARGO_FEATURE_CLI").is_none() {
        return Ok(());
    }
    println!("cargo::rustc-env=FRAC2RS_HOST={}", env::var("TARGET")?);
    let runtime = PathBuf::from(env::var("DEP_FRAC_RUNTIME_DIR")?);
    // In a package, cargo has rewritten the manifest and kept ours under another name.
    let packaged = runtime.join("Cargo.toml.orig");
    let manifest = if packaged.exists() { packaged } else { runtime.join("Cargo.toml") };
    println!("cargo::rerun-if-changed={}", manifest.display());
    println!("cargo::rerun-if-changed={}", runtime.join("src").display());
    let manifest = fs::read_to_string(manifest)?;
    let kept = manifest
        .lines()
        .filter(|line| !line.starts_with("links") && !line.starts_with("# frac2rs"));
    let mut table = format!("&[(\"Cargo.toml\", {:?}),\n", Vec::from_iter(kept).join("\n") + "\n");
    let mut files = Vec::new();
    sources(&runtime.join("src"), &mut files)?;
    files.sort();
    for file in files {
        let name = file.strip_prefix(&runtime)?.to_string_lossy().replace('\\', "/");
        writeln!(table, "({name:?}, include_str!({:?})),", file.to_string_lossy())?;
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("runtime.rs"), table + "]")?)
}
