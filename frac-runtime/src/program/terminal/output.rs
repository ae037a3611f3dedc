//! Where each of a program's pictures goes.

use crate::encode::file::{self, Destination};
use crate::encode::format::Format;
use crate::error::fail;
use crate::program::flags::Options;
use crate::program::place::Place;
use crate::{Error, Result};
use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

/// The extensions of files that hold someone's program, which a picture never replaces.
const SOURCES: [&str; 6] = ["frac", "ls", "jeomc", "ipso", "l", "rs"];

/// Names a program's pictures, one after another.
#[derive(Default)]
pub struct Outputs {
    /// The program's name. It is `None` where a host calls FRAC functions without a FRAC `main`.
    program: Option<String>,
    /// The path of the first picture, if the user has given one.
    first: Option<PathBuf>,
    to_stdout: bool,
    written: usize,
}

impl Outputs {
    pub fn of_program(name: &str, options: &Options) -> Self {
        let (first, to_stdout) = (options.output.clone(), options.to_stdout());
        Self { program: Some(name.to_owned()), first, to_stdout, written: 0 }
    }

    /// The path of the picture that is drawn at `place`, or `None` for standard output.
    pub fn next(&mut self, format: Format, place: Place) -> Result<Option<PathBuf>> {
        self.written += 1;
        if self.to_stdout {
            if self.written > 1 {
                fail!(
                    Io,
                    "standard output takes one picture, and this is the second; give `-o` a path"
                );
            }
            return Ok(None);
        }
        let source = Path::new(place.rsplitn(3, ':').last().unwrap_or(place));
        let first = self.first.clone().unwrap_or_else(|| {
            let stem = source.file_stem().unwrap_or_default().to_string_lossy();
            format!("{}.{}", self.program.as_deref().unwrap_or(&stem), format.extension()).into()
        });
        let path = if self.written == 1 { first } else { later(first, self.written)? };
        if is_source(&path, source) {
            fail!(
                Io,
                "`{}` is a program's source, so no picture is written over it",
                path.display()
            );
        }
        Ok(Some(path))
    }
}

/// The path of the picture with this number, which is 2 or more.
fn later(first: PathBuf, number: usize) -> Result<PathBuf> {
    match Destination::of(&first)? {
        Destination::File(_) => {}
        Destination::Device => return Ok(first),
        Destination::Pipe | Destination::Descriptor(_) => {
            let name = first.display();
            fail!(Io, "`{name}` is no file: it takes one picture, and this is the second");
        }
    }
    let mut name = first.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{number}"));
    if let Some(extension) = first.extension() {
        name.push(".");
        name.push(extension);
    }
    Ok(first.with_file_name(name))
}

/// Whether `path` leads to the running program's own source, or to a file that is named like one.
fn is_source(path: &Path, own: &Path) -> bool {
    let Ok(target) = fs::canonicalize(path) else { return false };
    let extension = target.extension().unwrap_or_default();
    target.is_file()
        && (SOURCES.iter().any(|source| extension.eq_ignore_ascii_case(source))
            || fs::canonicalize(own).is_ok_and(|own| own == target))
}

/// Writes a finished picture to its path, or with none to standard output.
pub fn deliver(
    contents: &mut impl Read,
    length: u64,
    frames: usize,
    path: Option<PathBuf>,
    is_quiet: bool,
) -> Result {
    let Some(path) = path else {
        let written = io::copy(contents, &mut io::stdout()).and_then(|_| io::stdout().flush());
        return written.map_err(|cause| Error::io("write the picture", cause));
    };
    file::save_from(&path, contents, length)?;
    if !is_quiet {
        let frames = (frames > 1).then(|| format!(" ({frames} frames)"));
        tell(format_args!("wrote {}{}", path.display(), frames.unwrap_or_default()));
    }
    Ok(())
}

/// Writes a line to standard error. If that is closed there is nobody to tell.
pub fn tell(line: std::fmt::Arguments) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}
