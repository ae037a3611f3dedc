//! The files that a program names, beside its source.

use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::SystemTime;

/// A file's length and its date, if it is there.
type Stamp = Option<(u64, SystemTime)>;

fn stamp(path: &Path) -> Stamp {
    let file = fs::metadata(path).ok()?;
    Some((file.len(), file.modified().ok()?))
}

/// By default, no file can be read.
#[derive(Default)]
pub struct Files {
    folder: Option<PathBuf>,
    /// Each that has been asked for, as it was then.
    asked: Mutex<Vec<(PathBuf, Stamp)>>,
}

impl Files {
    /// Those whose paths start from the folder of this one.
    pub fn beside(source: &Path) -> Self {
        Self { folder: Some(source.parent().unwrap_or(source).to_owned()), ..Self::default() }
    }

    /// Reads a file of at most so many bytes. The error is a whole sentence.
    pub fn read(&self, name: &str, most: usize) -> Result<Vec<u8>, String> {
        let Some(folder) = &self.folder else {
            return Err(format!(
                "cannot read {name}: this program is only text, with no folder of files beside it"
            ));
        };
        let path = folder.join(name);
        self.asked
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .push((path.clone(), stamp(&path)));
        let cannot =
            |cause: &dyn std::fmt::Display| format!("cannot read {}: {cause}", path.display());
        // Opening a pipe would wait for ever.
        match fs::metadata(&path).map_err(|cause| cannot(&cause))? {
            file if !file.is_file() => return Err(cannot(&"it is not a file")),
            file if file.len() > most as u64 => {
                return Err(cannot(&format!("it has more than {} MiB", most >> 20)));
            }
            _ => {}
        }
        let mut bytes = Vec::new();
        let read =
            File::open(&path).and_then(|file| file.take(most as u64).read_to_end(&mut bytes));
        read.map(|_| bytes).map_err(|cause| cannot(&cause))
    }

    pub fn can_be_read(&self) -> bool {
        self.folder.is_some()
    }

    /// Those that have been asked for, even if they were missing.
    pub fn paths(&self) -> Vec<PathBuf> {
        let asked = self.asked.lock().unwrap_or_else(PoisonError::into_inner);
        asked.iter().map(|(path, _)| path.clone()).collect()
    }

    /// How those are now, of the ones that have changed since.
    pub fn changes(&self) -> Vec<Stamp> {
        let asked = self.asked.lock().unwrap_or_else(PoisonError::into_inner);
        asked
            .iter()
            .map(|(path, then)| (stamp(path), then))
            .filter(|(now, then)| now != *then)
            .map(|(now, _)| now)
            .collect()
    }
}
