//! The manual's programs. Its Rust blocks are doc tests, in `src/lib.rs`.

use crate::sandbox::{checkout, run_both_ways};
use std::{fs, path::PathBuf};

fn pages() -> Vec<(PathBuf, String)> {
    let docs = fs::read_dir(checkout().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    pages
        .chain(["README.md", "CONTRIBUTING.md"].map(|name| checkout().join(name)))
        .map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
        .collect()
}

/// Each block's label and text.
fn blocks(page: &str) -> Vec<(&str, &str)> {
    page.split("\n```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap()).collect()
}

/// A block labelled `output` is what the program before it prints, or the error that it gets.
#[test]
fn every_program_runs() {
    let mut ran = 0;
    for (path, page) in pages() {
        let blocks = blocks(&page);
        for (at, &(label, code)) in blocks.iter().enumerate() {
            let has_doc_tests = path.ends_with("README.md") || path.ends_with("rust.md");
            if ["sh", "toml", "lua", "text", "output"].contains(&label)
                || label.starts_with("rust") && has_doc_tests
            {
                continue;
            }
            assert!(
                ["frac", "ls", "jeomc", "ipso"].contains(&label),
                "{path:?} has a block labelled {label:?}"
            );
            let name = format!("example.{label}");
            let (outcome, _) =
                run_both_ways(&name, code, &["--size", "200", "--frames", "4", "-q"]);
            let expected =
                blocks.get(at + 1).filter(|next| next.0 == "output").map_or("", |next| next.1);
            assert_eq!(
                (outcome.stdout + &outcome.stderr).trim_end(),
                expected,
                "{path:?}:\n{code}"
            );
            assert_eq!(outcome.status, Some(expected.starts_with("error").into()));
            ran += 1;
        }
    }
    assert!(ran > 10);
}

/// The name by which a link reaches a heading.
fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    words.replace(|c: char| !c.is_alphanumeric() && c != '-', "")
}

#[test]
fn every_link_leads_somewhere() {
    for (path, page) in pages() {
        let targets = page.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        let images = page.split("src=\"").skip(1).filter_map(|rest| rest.split('"').next());
        for target in targets.chain(images).filter(|target| !target.contains("://")) {
            let (file, section) = target.split_once('#').unwrap_or((target, ""));
            let linked = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            assert!(linked.exists(), "{path:?} links to {target}");
            if !section.is_empty() {
                let text = fs::read_to_string(linked).unwrap();
                let mut headings = text.lines().filter(|line| line.starts_with('#'));
                assert!(headings.any(|line| anchor(line) == section), "{path:?} links to {target}");
            }
        }
    }
}
