//! The files that a program names, beside its source.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

/// A file's length and its date, if it is there.
type Stamp = Option<(u64, SystemTime)>;

fn stamp(path: &Path) -> Stamp {
    let file = fs::metadata(path).ok()?;
    Some((file.len(), file.modified().ok()?))
}

/// A host's own way to read a file.
pub type Reader = Box<dyn Fn(&Path) -> io::Result<Vec<u8>> + Send + Sync>;

/// A file that has been asked for, as it was then.
struct Asked {
    path: PathBuf,
    stamp: Stamp,
    bytes: Result<Arc<[u8]>, String>,
}

/// By default, no file can be read. Each is read once, so that every pass sees the same.
#[derive(Default)]
pub struct Files {
    /// The program's own file. The others' paths start from its folder.
    source: Option<PathBuf>,
    /// With none, they are read from the disk.
    reader: Option<Reader>,
    asked: Mutex<Vec<Asked>>,
}

impl Files {
    pub fn beside(source: &Path, reader: Option<Reader>) -> Self {
        Self { source: Some(source.to_owned()), reader, ..Self::default() }
    }

    /// The path of the file with this name, if files can be read.
    pub fn path(&self, name: &Path) -> Option<PathBuf> {
        Some(self.source.as_ref()?.parent()?.join(name))
    }

    /// What all spellings of a file's name have in common. With no name, it is the program's own file.
    pub fn identity(&self, name: Option<&Path>) -> Option<PathBuf> {
        let path = name.map_or(self.source.clone(), |name| self.path(name))?;
        match self.reader {
            Some(_) => Some(without_dots(&path)),
            None => fs::canonicalize(path).ok(),
        }
    }

    /// Reads a file of at most so many bytes. The error is a whole sentence.
    pub fn read(&self, name: &Path, most: usize) -> Result<Arc<[u8]>, String> {
        let Some(path) = self.path(name) else {
            let why = "this program is only text, with no folder of files beside it";
            return Err(format!("cannot read {}: {why}", name.display()));
        };
        let mut asked = self.asked();
        if let Some(earlier) = asked.iter().find(|earlier| earlier.path == path) {
            return earlier.bytes.clone();
        }
        let (stamp, read) = match &self.reader {
            Some(reader) => (None, reader(&without_dots(&path))),
            None => (stamp(&path), from_disk(&path, most + 1)),
        };
        let bytes = match read {
            Ok(bytes) if bytes.len() <= most => Ok(bytes.into()),
            Ok(_) => Err(format!("it has more than {} MiB", most >> 20)),
            Err(cause) => Err(cause.to_string()),
        };
        let bytes = bytes.map_err(|cause| format!("cannot read {}: {cause}", path.display()));
        asked.push(Asked { path, stamp, bytes: bytes.clone() });
        bytes
    }

    pub fn can_be_read(&self) -> bool {
        self.source.is_some()
    }

    /// Those that have been asked for, even if they were missing.
    pub fn paths(&self) -> Vec<PathBuf> {
        self.asked().iter().map(|file| file.path.clone()).collect()
    }

    /// How those are now, of the ones that have changed since.
    pub fn changes(&self) -> Vec<Stamp> {
        let change = |file: &Asked| Some(stamp(&file.path)).filter(|now| *now != file.stamp);
        self.asked().iter().filter_map(change).collect()
    }

    fn asked(&self) -> MutexGuard<'_, Vec<Asked>> {
        self.asked.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Reads no more than so many bytes.
fn from_disk(path: &Path, most: usize) -> io::Result<Vec<u8>> {
    // Opening a pipe would wait for ever.
    if !fs::metadata(path)?.is_file() {
        return Err(io::Error::other("it is not a file"));
    }
    let mut bytes = Vec::new();
    File::open(path)?.take(most as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Takes out each `.`, and each `..` with the folder before it.
fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => drop(plain.pop()),
            _ => plain.push(part),
        }
    }
    plain
}
