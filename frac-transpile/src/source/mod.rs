//! A program's text, and places in it.

mod files;

pub use files::Files;
#[cfg(feature = "eval")]
pub use files::Reader;

use crate::limits;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::{fs::File, ops::Range, sync::OnceLock};

/// What stands in a text for a byte that is not UTF-8. It does no harm in a comment.
pub const STRAY: char = char::REPLACEMENT_CHARACTER;

/// The message for one anywhere else.
pub const NOT_UTF8: &str = "this is in another encoding than UTF-8; save the file as UTF-8";

/// Reads UTF-8, or UTF-16 that starts with its mark. It is `None` if the bytes are not such text.
pub fn decode(bytes: &[u8]) -> Option<String> {
    let (text, ..) = encoding_rs::UTF_8.decode(bytes);
    // DOS ends a file with Ctrl-Z, and some editors pad it with NULs.
    let text = text.trim_end_matches(['\u{1a}', '\0']);
    (!text.contains('\0')).then(|| text.to_owned())
}

/// A range of bytes in a [`Source`], or past its end, in one of the libraries that it uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    pub fn to(self, other: Self) -> Self {
        Self::new(self.start.min(other.start), self.end.max(other.end))
    }
}

/// Text whose lines all end in `\n`, and the name to report it by.
pub struct Source {
    pub name: String,
    pub files: Files,
    /// In the order of their spans. They are set once the program has been parsed.
    pub libraries: OnceLock<Vec<Used>>,
    text: String,
    line_starts: Vec<usize>,
    /// The characters before each block of bytes, so that a column is quick to find in a long line.
    block_chars: Vec<usize>,
}

/// The text of a library.
pub struct Used {
    pub source: Source,
    /// Its path from the program's folder. One that comes with FRAC has none.
    pub path: Option<PathBuf>,
    /// What is added to its offsets, to make spans.
    pub start: usize,
    /// The `use` in the program's own text that leads to it.
    pub origin: Span,
}

impl Used {
    /// What messages call it, if they call the program `file`.
    pub fn name(path: &Path, file: &str) -> String {
        Path::new(file).with_file_name("").join(path).display().to_string()
    }
}

const BLOCK: usize = 256;

fn count_chars(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte & 0xc0 != 0x80).count()
}

impl Source {
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
        let breaks = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = [0].into_iter().chain(breaks).collect();
        let mut block_chars = vec![0];
        for block in text.as_bytes().chunks(BLOCK) {
            block_chars.push(block_chars[block_chars.len() - 1] + count_chars(block));
        }
        let (files, libraries) = Default::default();
        Self { name: name.into(), files, libraries, text, line_starts, block_chars }
    }

    /// The error is a whole sentence, with the name in it.
    pub fn open(path: &Path) -> Result<Self, String> {
        let name = path.display().to_string();
        let file = File::open(path).map_err(|cause| format!("cannot read {name}: {cause}"))?;
        Ok(Self::read(name, file)?.at(path))
    }

    /// The same text, as a file whose neighbours it may read.
    pub fn at(self, path: &Path) -> Self {
        Self { files: Files::beside(path, None), ..self }
    }

    pub fn read(name: String, reader: impl Read) -> Result<Self, String> {
        let mut bytes = Vec::new();
        let read = reader.take(limits::SOURCE as u64 + 1).read_to_end(&mut bytes);
        read.map_err(|cause: io::Error| format!("cannot read {name}: {cause}"))?;
        if bytes.len() > limits::SOURCE {
            let limit = limits::SOURCE >> 20;
            return Err(format!("{name}:1:1: a source file may hold at most {limit} MiB"));
        }
        match decode(&bytes) {
            Some(text) => Ok(Self::new(name, &text)),
            None => Err(format!(
                "{name}:1:1: this is not a text file in UTF-8; save it as plain text, in UTF-8"
            )),
        }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The name without its folders and extension.
    pub fn stem(&self) -> String {
        Path::new(&self.name).file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }

    /// Both count from 1, and columns are characters.
    pub fn line_and_column(&self, at: usize) -> (usize, usize) {
        let chars_before = |at: usize| {
            self.block_chars[at / BLOCK] + count_chars(&self.text.as_bytes()[at - at % BLOCK..at])
        };
        let line = self.line_starts.partition_point(|&start| start <= at);
        (line, chars_before(at) - chars_before(self.line_starts[line - 1]) + 1)
    }

    /// The bytes of a line, without its end.
    pub fn line(&self, line: usize) -> Range<usize> {
        self.line_starts[line - 1]
            ..self.line_starts.get(line).map_or(self.text.len(), |end| end - 1)
    }

    /// The library that a span is in, unless it is in this text.
    pub fn library_at(&self, span: Span) -> Option<&Used> {
        self.libraries.get()?.iter().rfind(|library| library.start <= span.start)
    }

    /// The text that a span is in, and the span within that.
    pub fn locate(&self, span: Span) -> (&Self, Span) {
        self.library_at(span).map_or((self, span), |Used { source, start, .. }| {
            (source, Span::new(span.start - start, span.end - start))
        })
    }

    /// `file:line:column`, where `file` stands for this text.
    pub fn place(&self, file: &str, span: Span) -> String {
        let file = match self.library_at(span) {
            Some(Used { path: Some(path), .. }) => &Used::name(path, file),
            Some(built_in) => &built_in.source.name,
            None => file,
        };
        let (source, span) = self.locate(span);
        let (line, column) = source.line_and_column(span.start);
        format!("{file}:{line}:{column}")
    }
}

#[test]
fn places_count_characters_under_any_line_ends() {
    let source = Source::new("a.frac", &format!("x\r\ny\r{}z", "é".repeat(300)));
    let at = source.text().find('z').unwrap();
    assert_eq!(source.place(&source.name, Span::new(at, at)), "a.frac:3:301");
}
