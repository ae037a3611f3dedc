//! Writes a program out as a Cargo project.

mod workspace;

use crate::files::{self, Scratch, cannot};
use crate::input::Input;
use crate::report::{Result, tell};
use frac_transpile::internal::project::{
    FORMAT, Files, RECORD, Runtime, files_of, package_name, record_of, recorded_fingerprint,
};
use std::collections::BTreeMap;
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

pub struct Options {
    pub folder: Option<PathBuf>,
    pub runtime: Option<PathBuf>,
    pub force: bool,
}

pub fn write(input: &Input, options: &Options) -> Result {
    let source = input.read()?;
    // The project may be moved or shared, so it names the file and not its folder.
    let file = Path::new(&source.name).file_name().unwrap_or_default().to_string_lossy();
    let stem = source.stem();
    let main = input.translate_as(&source, &file)?;
    let folder = options.folder.clone().unwrap_or_else(|| {
        if stem.trim_matches('.').is_empty() { "fractal".into() } else { stem.clone().into() }
    });
    let runtime = options.runtime.as_deref().map(shared_runtime).transpose()?;
    let runtime = runtime.map_or(Runtime::Copy(frac_runtime::source::FILES), Runtime::At);
    let all = files_of(&package_name(&stem), &main, runtime, !workspace::claims(&folder));
    update(&folder, &all, options.force)?;
    tell(&format!("wrote {}; run it there with `cargo run --release`", folder.display()));
    Ok(())
}

fn shared_runtime(path: &Path) -> Result<String> {
    let manifest = fs::read_to_string(path.join("Cargo.toml")).unwrap_or_default();
    if !manifest.contains("name = \"frac-runtime\"") {
        return Err(
            format!("{} is not the folder of the frac-runtime crate", path.display()).into()
        );
    }
    let whole = fs::canonicalize(path).map_err(cannot("find", path))?;
    let text =
        whole.to_str().ok_or_else(|| format!("cargo cannot use the path {}", path.display()))?;
    Ok(without_verbatim_prefix(text))
}

/// On Windows a canonical path starts with `\\?\`, which cargo does not take in a manifest.
fn without_verbatim_prefix(path: &str) -> String {
    match path.strip_prefix(r"\\?\UNC\") {
        Some(share) => format!(r"\\{share}"),
        None => path.strip_prefix(r"\\?\").unwrap_or(path).to_owned(),
    }
}

/// The fingerprints of what was last written, if frac2rs wrote the folder.
fn read_record(folder: &Path) -> Option<BTreeMap<String, u128>> {
    let text = fs::read_to_string(folder.join(RECORD)).ok()?;
    let mut lines = text.lines();
    lines.next().filter(|&first| first == FORMAT)?;
    let stays_inside =
        |path: &str| Path::new(path).components().all(|part| matches!(part, Component::Normal(_)));
    let entry = |line: &str| {
        let (print, path) = line.split_once(' ').filter(|(_, path)| stays_inside(path))?;
        Some((path.to_owned(), u128::from_str_radix(print, 16).ok()?))
    };
    lines.map(entry).collect()
}

/// `None` if there is no such file.
fn fingerprint_of(path: &Path) -> Result<Option<u128>> {
    match fs::read(path) {
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => Ok(None),
        read => Ok(Some(recorded_fingerprint(read.map_err(cannot("read", path))?))),
    }
}

/// Decides everything first, then writes aside, and only then moves files into place.
fn update(folder: &Path, all: &Files, force: bool) -> Result {
    let record = read_record(folder);
    let shown = folder.display();
    let existed = folder.exists();
    if existed && !folder.is_dir() {
        return Err(format!("{shown} is a file; choose a folder for the project with `-o`").into());
    }
    if record.is_none()
        && !force
        && !files::children(folder).iter().all(|path| Scratch::is_one(path))
    {
        return Err(format!(
            "frac2rs did not write {shown}; choose another folder with `-o`, or use `--force`"
        )
        .into());
    }
    let record = record.unwrap_or_default();
    let mut changed = Vec::new();
    let new_record = record_of(all);
    for (path, text) in all {
        let new = recorded_fingerprint(text);
        let found = fingerprint_of(&folder.join(path))?;
        let old = record.get(path).copied();
        match found {
            _ if found == Some(new) => {}
            _ if force || found.is_none() || found == old => changed.push((path.as_str(), text)),
            // The user's edit stands, since there is nothing new to put there.
            _ if old == Some(new) => {}
            _ => {
                let path = folder.join(path);
                return Err(format!(
                    "{} has been edited; `--force` writes over it",
                    path.display()
                )
                .into());
            }
        }
    }
    changed.push((RECORD, &new_record));
    put(folder, &changed).inspect_err(|_| {
        if !existed {
            let _ = fs::remove_dir_all(folder);
        }
    })?;
    for (path, old) in record.iter().filter(|(path, _)| !all.contains_key(*path)) {
        let path = folder.join(path);
        if fingerprint_of(&path)? == Some(*old) && fs::remove_file(&path).is_ok() {
            let _ = path.ancestors().skip(1).try_for_each(fs::remove_dir);
        }
    }
    Ok(())
}

fn put(folder: &Path, changed: &[(&str, &String)]) -> Result {
    let scratch = Scratch::inside(folder)?;
    changed.iter().try_for_each(|(path, text)| files::write(&scratch.0.join(path), text))?;
    changed
        .iter()
        .try_for_each(|(path, _)| files::rename(&scratch.0.join(path), &folder.join(path)))
}

#[test]
fn a_path_on_windows_is_written_as_people_write_it() {
    assert_eq!(without_verbatim_prefix(r"\\?\C:\frac\runtime"), r"C:\frac\runtime");
    assert_eq!(without_verbatim_prefix(r"\\?\UNC\server\share\frac"), r"\\server\share\frac");
    assert_eq!(without_verbatim_prefix("/home/frac"), "/home/frac");
}
