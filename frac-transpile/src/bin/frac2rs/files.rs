//! File operations whose errors name the path.

use crate::report::{Failure, Result};
use std::path::{Path, PathBuf};
use std::{fs, io};

/// For `map_err`.
pub fn cannot(doing: &str, path: &Path) -> impl FnOnce(io::Error) -> Failure {
    move |cause| format!("cannot {doing} {}: {cause}", path.display()).into()
}

pub fn make_folder(path: &Path) -> Result {
    fs::create_dir_all(path).map_err(cannot("create", path))
}

pub fn write(path: &Path, text: &str) -> Result {
    path.parent().map_or(Ok(()), make_folder)?;
    fs::write(path, text).map_err(cannot("write", path))
}

pub fn rename(from: &Path, to: &Path) -> Result {
    to.parent().map_or(Ok(()), make_folder)?;
    fs::rename(from, to).map_err(cannot("write", to))
}

/// What a folder holds; nothing if it cannot be read.
pub fn children(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect()
}

/// A folder for work in progress, which goes when this does.
pub struct Scratch(pub PathBuf);

impl Scratch {
    /// One that is left over was interrupted.
    pub fn is_one(path: &Path) -> bool {
        path.file_name().is_some_and(|name| name.to_string_lossy().starts_with(".partial-"))
    }

    pub fn inside(parent: &Path) -> Result<Self> {
        make_folder(parent)?;
        let mut attempt = 0;
        loop {
            let path = parent.join(format!(".partial-{}-{attempt}", std::process::id()));
            match fs::create_dir(&path) {
                Err(cause) if cause.kind() == io::ErrorKind::AlreadyExists => attempt += 1,
                outcome => return outcome.map(|()| Self(path)).map_err(cannot("write in", parent)),
            }
        }
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}
