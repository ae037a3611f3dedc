//! Whether a folder would be a member of a Cargo workspace that lies around it.

use glob::{MatchOptions, Pattern};
use std::fs;
use std::path::{Component, Path, PathBuf};

/// Cargo refuses a whole workspace if one of its members is a workspace too.
pub fn claims(folder: &Path) -> bool {
    let folder = resolved(folder);
    folder.ancestors().skip(1).any(|root| {
        let manifest = fs::read_to_string(root.join("Cargo.toml")).unwrap_or_default();
        folder.strip_prefix(root).is_ok_and(|inside| lists_as_member(&manifest, inside))
    })
}

/// The absolute path, with no links or `..`, of a folder that may not exist yet.
fn resolved(folder: &Path) -> PathBuf {
    let mut path = PathBuf::new();
    for part in std::path::absolute(folder).unwrap_or_default().components() {
        match part {
            Component::ParentDir => drop(path.pop()),
            other => path.push(other),
        }
        path = fs::canonicalize(&path).unwrap_or(path);
    }
    path
}

fn lists_as_member(manifest: &str, folder: &Path) -> bool {
    let Ok(manifest) = toml_span::parse(manifest) else { return false };
    let paths = |list: &str| {
        let items = manifest.pointer(list).and_then(|list| list.as_array()).into_iter().flatten();
        items
            .filter_map(|item| item.as_str())
            .map(|path| path.trim_start_matches("./").trim_end_matches('/'))
    };
    let options = MatchOptions { require_literal_separator: true, ..MatchOptions::new() };
    let matches =
        |glob| Pattern::new(glob).is_ok_and(|glob| glob.matches_path_with(folder, options));
    // A member that is named in full wins over an exclusion.
    paths("/workspace/members").any(|member| folder == Path::new(member))
        || paths("/workspace/members").any(matches)
            && !paths("/workspace/exclude").any(|excluded| folder.starts_with(excluded))
}

#[test]
fn members_are_globs_less_exclusions() {
    let manifest =
        "[workspace]\nmembers = ['./crates/*', 'old/kept/']\nexclude = ['crates/b', 'old']";
    let folders = ["crates/a", "old/kept", "crates/b", "crates/a/inner", "art"];
    let listed = folders.map(|folder| lists_as_member(manifest, Path::new(folder)));
    assert_eq!(listed, [true, true, false, false, false]);
}
