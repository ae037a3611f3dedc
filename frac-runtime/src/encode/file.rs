//! Writes a file whole or not at all, and never over something that it should leave alone.

#![allow(clippy::disallowed_methods, reason = "this is where files are written")]

use crate::{Error, Result};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::{fs, process};

/// Linux gives up on a chain of links at this length.
const MOST_LINKS: usize = 40;

/// What a path leads to, which decides how it is written.
pub enum Destination {
    /// A file, which need not exist yet, at the end of any links. It is replaced in one step.
    File(PathBuf),
    /// A file that the process was given open, such as `/dev/stdout`. It is added to.
    Descriptor(u32),
    /// A pipe or a socket, whose reader takes one picture.
    Pipe,
    /// A device, such as `/dev/null`, which takes any number.
    Device,
}

impl Destination {
    pub fn of(path: &Path) -> Result<Self> {
        if cfg!(target_os = "unknown") {
            return Err(failure(path)(io::Error::other("there are no files on this target")));
        }
        let mut target = path.to_owned();
        for _ in 0..MOST_LINKS {
            if let Some(number) = descriptor_number(&target) {
                return Ok(Self::Descriptor(number));
            }
            match fs::read_link(&target) {
                Ok(link) => target = target.parent().unwrap_or(Path::new("")).join(link),
                Err(_) => return Self::at_end_of_links(target).map_err(failure(path)),
            }
        }
        Err(failure(path)(io::Error::other("its links go round in a circle")))
    }

    fn at_end_of_links(path: PathBuf) -> io::Result<Self> {
        let Ok(found) = fs::metadata(&path) else { return Ok(Self::File(path)) };
        if found.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        if !found.is_file() {
            return Ok(if is_device(&found) { Self::Device } else { Self::Pipe });
        }
        // Renaming would replace the file whatever its permissions, so they are checked here.
        let is_forbidden = |cause: io::Error| cause.kind() == io::ErrorKind::PermissionDenied;
        let opened = fs::File::options().append(true).open(&path);
        if found.permissions().readonly() || opened.is_err_and(is_forbidden) {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
        }
        Ok(Self::File(path))
    }
}

#[cfg(unix)]
fn is_device(found: &fs::Metadata) -> bool {
    std::os::unix::fs::FileTypeExt::is_char_device(&found.file_type())
}

#[cfg(not(unix))]
fn is_device(_: &fs::Metadata) -> bool {
    false
}

/// The N of `/dev/fd/N` or `/proc/self/fd/N`, by whatever name the folder is reached.
fn descriptor_number(path: &Path) -> Option<u32> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let folder = fs::canonicalize(path.parent()?).ok()?;
    let own = PathBuf::from(format!("/proc/{}/fd", process::id()));
    (folder == own || folder == Path::new("/dev/fd")).then_some(number)
}

fn failure(path: &Path) -> impl Fn(io::Error) -> Error {
    move |cause| Error::io(format_args!("write `{}`", path.display()), cause)
}

/// A name beside `path`, and so on its file system, that no other writer has.
fn draft_of(path: &Path) -> PathBuf {
    static COUNT: AtomicU32 = AtomicU32::new(0);
    path.with_file_name(format!(".frac-{}-{}.part", process::id(), COUNT.fetch_add(1, Relaxed)))
}

/// What `ulimit -f` allows, where Linux tells. Writing past it would kill the process.
fn size_limit() -> Option<u64> {
    let limits = fs::read_to_string("/proc/self/limits").ok()?;
    limits.split_once("Max file size")?.1.split_whitespace().next()?.parse().ok()
}

/// Fails now if the file could not be written later, before time is spent on drawing.
pub fn check_destination(path: &Path) -> Result {
    let Destination::File(target) = Destination::of(path)? else { return Ok(()) };
    let draft = draft_of(&target);
    fs::write(&draft, []).and_then(|()| fs::remove_file(&draft)).map_err(failure(path))
}

/// Writes the file whole, or leaves it as it was.
pub fn save(path: &Path, mut bytes: &[u8]) -> Result {
    let length = bytes.len() as u64;
    save_from(path, &mut bytes, length)
}

/// The same, for contents of this length that need not be in memory.
pub fn save_from(path: &Path, contents: &mut impl Read, length: u64) -> Result {
    let mut send = |out: &mut dyn Write| io::copy(contents, out).and_then(|_| out.flush());
    let saved = match Destination::of(path)? {
        Destination::File(target) => replace(&target, &mut send, length),
        Destination::Descriptor(1) => send(&mut io::stdout()),
        Destination::Descriptor(2) => send(&mut io::stderr()),
        Destination::Descriptor(_) | Destination::Pipe | Destination::Device => {
            fs::File::options().append(true).open(path).and_then(|mut file| send(&mut file))
        }
    };
    saved.map_err(failure(path))
}

fn replace(
    target: &Path,
    send: &mut dyn FnMut(&mut dyn Write) -> io::Result<()>,
    length: u64,
) -> io::Result<()> {
    if size_limit().is_some_and(|limit| length > limit) {
        return Err(io::ErrorKind::FileTooLarge.into());
    }
    let draft = draft_of(target);
    let saved = fs::File::create(&draft).and_then(|mut file| send(&mut file)).and_then(|()| {
        if let Ok(old) = fs::metadata(target) {
            fs::set_permissions(&draft, old.permissions())?;
        }
        fs::rename(&draft, target)
    });
    if saved.is_err() {
        let _ = fs::remove_file(&draft);
    }
    saved
}
