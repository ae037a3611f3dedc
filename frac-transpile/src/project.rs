//! The files of a Cargo project that holds a program.
//!
//! The file `.frac2rs` in it records what was written, so that a later run can tell its own files
//! from the user's. Its first line is the format; each other is a fingerprint and a path.

use crate::compile::fingerprint;
use crate::syntax::in_quotes;
use frac_runtime::source::FILES as RUNTIME;
use std::collections::BTreeMap;

pub const RECORD: &str = ".frac2rs";
pub const FORMAT: &str = "frac2rs project 1";

/// By their paths in the project.
pub type Files = BTreeMap<String, String>;

/// The project of this name. It links the `runtime` at a path, or else has a copy of its own.
pub fn files_of(name: &str, main: &str, runtime: Option<String>, is_alone: bool) -> Files {
    let copy_name = format!("{name}-frac-runtime");
    let dependency = match &runtime {
        Some(path) => format!("path = {}", in_quotes(path)),
        None => format!("path = \"frac-runtime\", package = \"{copy_name}\""),
    };
    let mut manifest = manifest(name, &dependency);
    if is_alone {
        manifest += &standalone(if runtime.is_some() { "frac-runtime" } else { &copy_name });
    }
    let mut all = Files::from([
        ("Cargo.toml".to_owned(), manifest),
        ("src/main.rs".to_owned(), main.to_owned()),
        (".gitignore".to_owned(), "/target\n".to_owned()),
    ]);
    if runtime.is_none() {
        all.extend(runtime_copy(&copy_name));
    }
    all
}

/// A file's fingerprint in the record. Line ends do not count, since git may change them.
pub fn fingerprint_of_text(text: &str) -> u128 {
    fingerprint(text.replace('\r', "").as_bytes())
}

/// The text of the record, for a project of these files.
pub fn record_of(files: &Files) -> String {
    let line =
        |(path, text): (&String, &String)| format!("{:032x} {path}\n", fingerprint_of_text(text));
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
fn runtime_copy(name: &str) -> Files {
    let mut files = Files::from_iter(RUNTIME.iter().map(|(path, text)| {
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
