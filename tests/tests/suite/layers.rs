//! Each layer of a crate uses only those before it.

use crate::sandbox::checkout;
use std::fs;
use std::path::{Path, PathBuf};

const RUNTIME: &str = "limits text error support geometry grammar turtle marks derive figure camera raster \
    mesh encode motion api program";

fn sources(path: &Path) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(path) else { return vec![path.with_extension("rs")] };
    let paths = entries.map(|entry| entry.unwrap().path());
    let wanted =
        paths.filter(|path| path.is_dir() || path.extension().is_some_and(|it| it == "rs"));
    let wanted = wanted.filter(|path| !path.ends_with("tests.rs"));
    wanted.flat_map(|path| sources(&path)).collect()
}

/// A file's code, without its comments and its unit tests.
fn code(path: &Path) -> String {
    let text = fs::read_to_string(path).unwrap();
    let lines = text.lines().take_while(|line| *line != "#[cfg(test)]");
    Vec::from_iter(lines.filter(|line| !line.trim_start().starts_with("//"))).join("\n")
}

/// The first name of each path that starts with `root`, such as `crate::`.
fn names_after(root: &str, code: &str) -> Vec<String> {
    let word = |text: &str| {
        String::from_iter(
            text.trim_start().chars().take_while(|&c| c.is_alphanumeric() || c == '_'),
        )
    };
    let mut names = Vec::new();
    for rest in code.split(root).skip(1) {
        names.push(word(rest));
        // In a list in braces, each entry starts a path of its own.
        let mut depth = 0;
        for (at, c) in rest.char_indices().take_while(|_| rest.starts_with('{')) {
            depth += i32::from(c == '{') - i32::from(c == '}');
            match (c, depth) {
                (_, 0) => break,
                ('{' | ',', 1) => names.push(word(&rest[at + 1..])),
                _ => {}
            }
        }
    }
    names.retain(|name| !name.is_empty());
    names
}

/// `at_root` are the names that any layer may take from the crate's root.
fn check(package: &str, order: &str, at_root: &[&str]) {
    let layers = Vec::from_iter(order.split_whitespace());
    let folder = checkout().join(package).join("src");
    for entry in fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = entry.file_stem().unwrap().to_str().unwrap();
        assert!(
            layers.contains(&name) || ["lib", "bin"].contains(&name),
            "`{name}` has no place in the order"
        );
    }
    for (index, layer) in layers.iter().enumerate() {
        for path in sources(&folder.join(layer)) {
            for name in names_after("crate::", &code(&path)) {
                let is_allowed = layers[..=index].contains(&&*name) || at_root.contains(&&*name);
                // The API's macros name its public types by their public paths.
                let is_own_type = *layer == "api" && name.starts_with(char::is_uppercase);
                assert!(is_allowed || is_own_type, "{} uses `{name}`", path.display());
            }
        }
    }
}

#[test]
fn the_runtimes_imports_go_one_way() {
    check("frac-runtime", RUNTIME, &["Error", "ErrorKind", "Result"]);
}

#[test]
fn paths_are_found_in_lists_too() {
    let found = names_after("crate::", "use crate::{a::{b, c}, d}; crate::e::f(g, h);");
    assert_eq!(found, ["a", "d", "e"]);
}

#[test]
fn the_compilers_imports_go_one_way() {
    let order = "limits source diagnostic types value syntax tree check emit prelude eval \
        frac lsystem jeomc ipsofracto language libraries compile format macros build listing program import lsp project viewer";
    check("frac-transpile", order, &[]);
}

#[test]
fn no_file_of_these_folders_leads_back_to_itself() {
    let compiler = ["syntax", "check", "emit", "eval", "bin/frac2rs/preview"]
        .map(|pass| format!("frac-transpile/src/{pass}"));
    let runtime = [
        "geometry",
        "figure",
        "figure/expand",
        "marks",
        "marks/form",
        "figure/solid",
        "figure/stream",
        "figure/summary",
        "raster",
        "raster/painter",
        "raster/solid",
        "program",
    ]
    .map(|layer| format!("frac-runtime/src/{layer}"));
    for pass in compiler.into_iter().chain(runtime) {
        let folder = checkout().join(&pass);
        let imports =
            |name: &str| names_after("super::", &code(&folder.join(name).with_extension("rs")));
        let files = Vec::from_iter(
            sources(&folder)
                .iter()
                .filter(|path| path.parent() == Some(&folder))
                .map(|path| path.file_stem().unwrap().to_string_lossy().into_owned()),
        );
        for file in &files {
            let (mut reached, mut open) = (Vec::new(), imports(file));
            while let Some(other) = open.pop() {
                assert_ne!(&other, file, "{pass}/{file}.rs imports a file that leads back to it");
                if files.contains(&other) && !reached.contains(&other) {
                    open.extend(imports(&other));
                    reached.push(other);
                }
            }
        }
    }
}
