//! The folder of a model for cpfg, from which nothing leads out.

use frac_transpile::internal::import::Folder;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

/// The bytes that are read of one file. The importer refuses fewer than that.
const MOST_BYTES: u64 = 16 << 20;

pub struct ModelFolder(PathBuf);

impl ModelFolder {
    /// Only a `.l` file has one, so that a pasted text does not pick up whatever lies beside it.
    pub fn of(model: &Path) -> Option<Self> {
        model.extension().filter(|extension| extension.eq_ignore_ascii_case("l"))?;
        Path::new(".").join(model).parent()?.canonicalize().ok().map(Self)
    }
}

impl Folder for ModelFolder {
    fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(&self.0).into_iter().flatten().flatten();
        let files = entries.filter(|entry| entry.path().is_file());
        files.filter_map(|entry| entry.file_name().into_string().ok()).collect()
    }

    fn path(&self, name: &str) -> String {
        self.0.join(name).display().to_string()
    }

    fn read(&self, name: &str) -> Result<Vec<u8>, String> {
        let path = self.0.join(name).canonicalize().map_err(|cause| cause.to_string())?;
        if !path.starts_with(&self.0) {
            return Err("it leads outside the model's folder".to_owned());
        } else if !path.is_file() {
            return Err("it is not a plain file".to_owned());
        }
        let mut bytes = Vec::new();
        let read = File::open(path).and_then(|file| file.take(MOST_BYTES).read_to_end(&mut bytes));
        read.map(|_| bytes).map_err(|cause| cause.to_string())
    }
}
