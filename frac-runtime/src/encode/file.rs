//! Writes a file whole or not at all.

use crate::{Error, Result};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::{fs, io, process};

fn failure(path: &Path) -> impl Fn(io::Error) -> Error {
    move |cause| Error::io(format_args!("write `{}`", path.display()), cause)
}

/// A link is followed, so that it is the file that gets replaced.
fn target(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}

/// A device or a pipe cannot be replaced, only written to.
fn is_special(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// A name beside `path`, and so on its file system, that no other writer has.
fn draft_of(path: &Path) -> PathBuf {
    static COUNT: AtomicU32 = AtomicU32::new(0);
    path.with_file_name(format!(".frac-{}-{}.part", process::id(), COUNT.fetch_add(1, Relaxed)))
}

/// What `ulimit -f` allows, where Linux tells. Writing past it would kill the process.
fn size_limit() -> Option<usize> {
    let limits = fs::read_to_string("/proc/self/limits").ok()?;
    limits.split_once("Max file size")?.1.split_whitespace().next()?.parse().ok()
}

/// Fails now if the file could not be written later, before time is spent on drawing.
pub fn check_destination(path: &Path) -> Result {
    if path.is_dir() {
        return Err(failure(path)(io::ErrorKind::IsADirectory.into()));
    }
    if is_special(path) {
        return Ok(());
    }
    let draft = draft_of(&target(path));
    fs::write(&draft, []).and_then(|()| fs::remove_file(&draft)).map_err(failure(path))
}

pub fn save(path: &Path, bytes: &[u8]) -> Result {
    if is_special(path) {
        return fs::write(path, bytes).map_err(failure(path));
    }
    if size_limit().is_some_and(|limit| bytes.len() > limit) {
        return Err(failure(path)(io::ErrorKind::FileTooLarge.into()));
    }
    let target = target(path);
    let draft = draft_of(&target);
    let saved = fs::write(&draft, bytes).and_then(|()| {
        if let Ok(old) = fs::metadata(&target) {
            fs::set_permissions(&draft, old.permissions())?;
        }
        fs::rename(&draft, &target)
    });
    if saved.is_err() {
        let _ = fs::remove_file(&draft);
    }
    saved.map_err(failure(path))
}
