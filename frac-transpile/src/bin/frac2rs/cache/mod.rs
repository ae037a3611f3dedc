//! The per-user cache that `run --compile` builds in.
//!
//! It has a Cargo project for each version of the runtime, and the programs that have been built there.
//! Each is named by a fingerprint of what went into it, and a program is renamed into place when it is
//! whole. So runs side by side, upgrades and interruptions cannot leave a wrong entry.

mod project;
mod tool;

use crate::files::{self, Scratch, cannot};
use crate::report::{Result, tell};
use frac_runtime::source::FILES as RUNTIME;
use frac_transpile::internal::fingerprint;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use std::{cmp::Reverse, env};

/// How many of each are kept, the latest used first.
const PROGRAMS: usize = 100;
const RUNTIMES: usize = 2;
/// Work in progress that is this old was interrupted.
const ABANDONED: Duration = Duration::from_secs(3600);

pub struct Cache {
    root: PathBuf,
    /// Shared while anything is built, and exclusive while the cache is cleared.
    lock: File,
}

fn location() -> Option<PathBuf> {
    let set = |name: &str| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let home = || {
        Some(env::home_dir()?.join(if cfg!(target_os = "macos") {
            "Library/Caches"
        } else {
            ".cache"
        }))
    };
    // The XDG specification says to ignore a relative path.
    let absolute = |name: &str| set(name).filter(|path| path.is_absolute());
    let usual = || {
        Some(
            absolute("XDG_CACHE_HOME")
                .or_else(|| absolute("LOCALAPPDATA"))
                .or_else(home)?
                .join("frac2rs"),
        )
    };
    std::path::absolute(set("FRAC2RS_CACHE").or_else(usual)?).ok()
}

/// A file to take locks on. Where the file system has none, renaming still keeps entries whole.
fn lock_file(path: &Path) -> std::io::Result<File> {
    File::options().create(true).append(true).read(true).open(path)
}

/// Marks an entry as just used. False if it is not there.
fn touch(path: &Path) -> bool {
    File::open(path).map(|file| file.set_modified(SystemTime::now())).is_ok()
}

impl Cache {
    pub fn open() -> Result<Self> {
        let advice = "set FRAC2RS_CACHE to a folder that you can write to";
        let root =
            location().ok_or_else(|| format!("there is no home folder for the cache; {advice}"))?;
        let lock = fs::create_dir_all(&root).and_then(|()| lock_file(&root.join("frac2rs.lock")));
        let lock = lock.map_err(|cause| {
            format!("cannot use the cache {}: {cause}; {advice}", root.display())
        })?;
        Ok(Self { root, lock })
    }

    fn programs(&self) -> PathBuf {
        self.root.join("frac2rs-programs")
    }

    fn runtimes(&self) -> PathBuf {
        self.root.join("frac2rs-runtimes")
    }

    /// Removes only what frac2rs made, since the folder may be one that the user chose.
    pub fn clear(&self) -> Result {
        let _ = self.lock.lock();
        for folder in [self.programs(), self.runtimes()].iter().filter(|folder| folder.exists()) {
            fs::remove_dir_all(folder).map_err(cannot("remove", folder))?;
        }
        tell(&format!("emptied {}", self.root.display()));
        Ok(())
    }

    /// The executable for this `main.rs`, built now if need be.
    pub fn program(&self, main: &str, quiet: bool) -> Result<PathBuf> {
        let _ = self.lock.lock_shared();
        // Machines of different kinds may share a home folder.
        let inputs = RUNTIME.iter().map(|(_, text)| *text).chain([
            project::LOCK_FILE,
            env::consts::OS,
            env::consts::ARCH,
        ]);
        let runtime =
            inputs.fold(0, |sum: u128, text| sum.rotate_left(7) ^ fingerprint(text.as_bytes()));
        let name =
            format!("{:032x}{}", runtime ^ fingerprint(main.as_bytes()), env::consts::EXE_SUFFIX);
        let path = self.programs().join(name);
        if touch(&path) && fs::metadata(&path).is_ok_and(|file| file.len() > 0) {
            return Ok(path);
        }
        let _ = fs::remove_file(&path);
        project::build(&self.runtimes().join(format!("{runtime:032x}")), main, &path, quiet)?;
        prune(&self.programs(), PROGRAMS);
        prune(&self.runtimes(), RUNTIMES);
        Ok(path)
    }
}

/// Folders may be in use by another run, so they go only when they are old as well.
fn prune(folder: &Path, keep: usize) {
    let dated = files::children(folder)
        .into_iter()
        .filter_map(|path| Some((path.metadata().ok()?.modified().ok()?, path)));
    let mut entries = Vec::from_iter(dated);
    entries.sort_by_key(|(used, _)| Reverse(*used));
    for (rank, (used, path)) in entries.into_iter().enumerate() {
        let is_partial = Scratch::is_one(&path);
        if rank >= keep && path.is_file() {
            let _ = fs::remove_file(path);
        } else if (rank >= keep || is_partial) && used.elapsed().is_ok_and(|age| age > ABANDONED) {
            let _ = fs::remove_dir_all(path);
        }
    }
}
