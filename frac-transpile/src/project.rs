//! The files of a Cargo project that holds a program.
//!
//! The file `.frac2rs` in it records what was written, so that a later run can tell its own files
//! from the user's. Its first line is the format; each other is a fingerprint and a path.

use crate::compile::fingerprint;
use crate::syntax::in_quotes;
use std::collections::BTreeMap;

pub const RECORD: &str = ".frac2rs";
pub const FORMAT: &str = "frac2rs project 1";

/// By their paths in the project.
pub type Files = BTreeMap<String, String>;

/// Where a project finds the runtime.
pub enum Runtime<'a> {
    At(String),
    /// It has a copy of its own, of these paths and texts.
    Copy(&'a [(&'a str, &'a str)]),
}

/// The project of this name.
pub fn files_of(name: &str, main: &str, runtime: Runtime, is_alone: bool) -> Files {
    let (runtime_name, dependency, mut all) = match runtime {
        Runtime::At(path) => {
            ("frac-runtime".to_owned(), format!("path = {}", in_quotes(&path)), Files::new())
        }
        Runtime::Copy(files) => {
            let copy_name = format!("{name}-frac-runtime");
            let dependency = format!("path = \"frac-runtime\", package = \"{copy_name}\"");
            let copy = runtime_copy(&copy_name, files);
            (copy_name, dependency, copy)
        }
    };
    let mut manifest = manifest(name, &dependency);
    if is_alone {
        manifest += &standalone(&runtime_name);
    }
    all.extend([
        ("Cargo.toml".to_owned(), manifest),
        ("src/main.rs".to_owned(), main.to_owned()),
        (".gitignore".to_owned(), "/target\n".to_owned()),
    ]);
    all
}

/// A file's fingerprint in the record. Line ends do not count, since git may change them.
pub fn recorded_fingerprint(contents: impl AsRef<[u8]>) -> u128 {
    fingerprint(&Vec::from_iter(contents.as_ref().iter().copied().filter(|&byte| byte != b'\r')))
}

/// The text of the record, for a project of these files.
pub fn record_of(files: &Files) -> String {
    let line =
        |(path, text): (&String, &String)| format!("{:032x} {path}\n", recorded_fingerprint(text));
    format!("{FORMAT}\n{}", String::from_iter(files.iter().map(line)))
}

/// The stem, as far as cargo allows.
pub fn package_name(stem: &str) -> String {
    let allowed = |c: char| {
        c.is_ascii_alphanumeric() || c == '_' || ('À'..='ÿ').contains(&c) && c.is_alphabetic()
    };
    let name =
        Vec::from_iter(stem.split(|c| !allowed(c)).filter(|word| !word.is_empty())).join("-");
    let name: String = name.chars().take(64).collect();
    let taken =
        ["build", "deps", "examples", "incremental", "frac-runtime", "frac_runtime", "gif", "png"];
    match name.chars().next() {
        None => "fractal".to_owned(),
        Some(first) if first.is_ascii_digit() || taken.contains(&name.as_str()) => {
            format!("frac-{name}")
        }
        Some(_) => name,
    }
}

fn manifest(name: &str, dependency: &str) -> String {
    format!(
        r#"[package]
name = "{name}"
version = "0.1.0"
edition = "2024"
publish = false

[dependencies]
frac-runtime = {{ {dependency} }}
"#
    )
}

/// The rest of the manifest, for a project that is no member of another workspace.
fn standalone(runtime_name: &str) -> String {
    format!(
        r#"
# Drawing is slow without optimisation.
[profile.dev.package."*"]
opt-level = 3

[profile.dev.package."{runtime_name}"]
opt-level = 3

# This project stands alone, even inside another workspace.
[workspace]
"#
    )
}

/// The runtime's files. The copy joins the project's workspace, which may hold other copies, so it
/// has a name of its own, and it takes no part in `cargo test` or `cargo fmt`.
fn runtime_copy(name: &str, runtime: &[(&str, &str)]) -> Files {
    let mut files = Files::from_iter(runtime.iter().map(|(path, text)| {
        let text = match *path {
            "Cargo.toml" => {
                text.replace("name = \"frac-runtime\"", &format!("name = \"{name}\""))
                    + "\n[lib]\ntest = false\ndoctest = false\nbench = false\n"
            }
            _ => (*text).to_owned(),
        };
        (format!("frac-runtime/{path}"), text)
    }));
    files.insert(
        "frac-runtime/rustfmt.toml".to_owned(),
        "disable_all_formatting = true\n".to_owned(),
    );
    files
}
