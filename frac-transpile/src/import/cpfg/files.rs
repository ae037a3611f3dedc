//! The model's file and those beside it, and what is said about places in them.

use crate::import::grammar::{Fault, Place, Result};
use crate::import::text::{at_line, printable};
use crate::limits;
use crate::source::Source;
use frac_runtime::text::{excerpt, png_file};
use std::path::{Component, Path};

/// The files that one model may read, and the bytes in them all.
const MOST_FILES: usize = 1000;
const MOST_BYTES: usize = 2 * limits::SOURCE;

/// The folder that a model is in.
pub trait Folder {
    /// The names of its files.
    fn names(&self) -> Vec<String>;

    /// The whole path of one of them.
    fn path(&self, name: &str) -> String {
        name.to_owned()
    }

    /// A file within it, or why that cannot be read. `name` is relative, and has no `..`.
    fn read(&self, name: &str) -> std::result::Result<Vec<u8>, String>;
}

pub struct Files<'a> {
    folder: Option<&'a dyn Folder>,
    sources: Vec<Source>,
    bytes: usize,
    /// The names of those that have been read, but for the model's.
    pub read: Vec<String>,
    /// What has been left out or may be misread, and what has been assumed.
    pub warnings: Vec<Fault>,
    pub notes: Vec<String>,
}

impl<'a> Files<'a> {
    pub fn new(model: &Source, folder: Option<&'a dyn Folder>) -> Self {
        let sources = vec![Source::new(&model.name, model.text())];
        let (read, warnings, notes) = Default::default();
        Self { folder, sources, bytes: 0, read, warnings, notes }
    }

    pub fn source(&self, file: usize) -> &Source {
        &self.sources[file]
    }

    /// Whether the model is in a `.l` file, and has not been pasted.
    pub fn is_model_a_file(&self) -> bool {
        self.folder.is_some()
    }

    /// A message that has been given already is not given again.
    pub fn warn(&mut self, place: Place, message: impl Into<String>) {
        let message = message.into();
        let is_new = self.warnings.iter().all(|(_, earlier)| *earlier != message);
        if is_new && self.warnings.len() < limits::MESSAGES {
            self.warnings.push((place, message));
        }
    }

    pub fn note(&mut self, sentence: impl Into<String>) {
        let sentence = printable(&sentence.into());
        if !self.notes.contains(&sentence) && self.notes.len() < limits::MESSAGES {
            self.notes.push(sentence);
        }
    }

    pub fn report(&self, (Place { file, line }, message): &Fault) -> String {
        at_line(&self.sources[*file], *line, &printable(message))
    }

    /// The files with one of these extensions that have the model's own name, or else one of the `usual`
    /// names, or else all of them.
    pub fn beside(&self, extensions: &[&str], usual: &[&str]) -> Vec<String> {
        let mut names = self.folder.map(Folder::names).unwrap_or_default();
        names.retain(|name| {
            let extension = name.rsplit_once('.').map_or("", |(_, extension)| extension);
            // macOS keeps a file's attributes in a hidden one of the same extension.
            !name.starts_with('.') && extensions.iter().any(|it| it.eq_ignore_ascii_case(extension))
        });
        names.sort();
        let own = self.sources[0].stem();
        let named = |stems: &[&str]| {
            let is_named =
                |name: &&String| stems.iter().any(|it| stem(name).eq_ignore_ascii_case(it));
            Some(Vec::from_iter(names.iter().filter(is_named).cloned()))
                .filter(|names| !names.is_empty())
        };
        named(&[&own]).or_else(|| named(usual)).unwrap_or(names)
    }

    /// A file that `place` names.
    pub fn bytes(&mut self, name: &str, place: Place) -> Result<Vec<u8>> {
        let shown = excerpt(name);
        let is_inside = |part| matches!(part, Component::Normal(_) | Component::CurDir);
        if !Path::new(name).components().all(is_inside) || name.contains('\\') {
            return place
                .fault(format!("`{shown}` is outside the model's folder, so it is not read"));
        }
        let Some(folder) = self.folder else {
            return place.fault(format!("`{shown}` can be read only for a model in a `.l` file"));
        };
        // Most models were written where the case of a file's name does not matter.
        let in_another_case = |why: String| {
            let found = folder.names().into_iter().find(|it| it.eq_ignore_ascii_case(name));
            folder.read(&found.ok_or(why)?)
        };
        let bytes = folder.read(name).or_else(in_another_case);
        let bytes = bytes.map_err(|why| (place, format!("cannot read `{shown}`: {why}")))?;
        self.bytes += bytes.len();
        if self.bytes > MOST_BYTES || self.sources.len() > MOST_FILES {
            let most = MOST_BYTES >> 20;
            return place
                .fault(format!("a model may read {MOST_FILES} files, of {most} MiB in all"));
        }
        if !self.read.iter().any(|earlier| earlier == name) {
            self.read.push(name.to_owned());
        }
        Ok(bytes)
    }

    /// The whole path of an image, or of a PNG that has its stem. With neither, there is a warning.
    pub fn image(&mut self, name: &str, place: Place) -> Option<String> {
        let (folder, wanted) = (self.folder?, format!("{}.png", stem(name)));
        let found = folder.names().into_iter().find(|own| own.eq_ignore_ascii_case(&wanted));
        let found =
            found.filter(|own| folder.read(own).is_ok_and(|bytes| png_file::read(&bytes).is_ok()));
        match &found {
            Some(own) => self.note(format!("The program names {own} by its whole path.")),
            None => self.warn(
                place,
                format!(
                    "a texture is left out, until there is a PNG of it called `{}`",
                    excerpt(&wanted)
                ),
            ),
        }
        Some(folder.path(&found?))
    }

    /// Reads a text that `place` names. It gives the file's index.
    pub fn open(&mut self, name: &str, place: Place) -> Result<usize> {
        let bytes = self.bytes(name, place)?;
        let Some(text) = crate::source::decode(&bytes) else {
            return place.fault(format!("`{}` is not a text file in UTF-8", excerpt(name)));
        };
        let path = Path::new(&self.sources[0].name).with_file_name(name);
        self.sources.push(Source::new(printable(&path.display().to_string()), &text));
        Ok(self.sources.len() - 1)
    }
}

/// A file's name without its folders and its extension.
pub fn stem(name: &str) -> &str {
    Path::new(name).file_stem().and_then(|stem| stem.to_str()).unwrap_or(name)
}
