//! What a request may ask of the program, and the command that asks the same.

use frac_runtime::Format;
use frac_runtime::program::flags::{FLAGS, Options, Wanted};
use frac_runtime::text::excerpt;
use std::path::Path;
use std::time::Duration;

/// Pixels along one side.
const LONGEST_SIDE: u32 = 8192;

/// How long a program may take over a still, and over a whole animation or a download.
const STILL_PATIENCE: Duration = Duration::from_secs(10);
const FILE_PATIENCE: Duration = Duration::from_secs(180);

#[derive(Debug, Default, PartialEq)]
pub struct Query {
    flags: Vec<(&'static str, String)>,
    /// The kind of file. Without one, a still is wanted.
    pub format: Option<&'static str>,
    /// What is wanted in place of a picture.
    pub instead: Option<Wanted>,
    /// The number of the program that the page knows of.
    pub program: Option<u64>,
}

impl Query {
    /// The error is the message for a bad request.
    pub fn parse(query: &str) -> Result<Self, String> {
        let mut this = Self::default();
        for pair in query.split('&').filter(|pair| !pair.is_empty()) {
            let (name, value) = pair.split_once('=').unwrap_or((pair, ""));
            let refusal = || format!("`{}` is not something that a view can have", excerpt(pair));
            this.take(name, decode(value).ok_or_else(refusal)?).ok_or_else(refusal)?;
        }
        this.options()?;
        Ok(this)
    }

    fn take(&mut self, name: &str, value: String) -> Option<()> {
        match name {
            "format" => self.format = Some(Format::extensions().find(|format| *format == value)?),
            "growth" => self.instead = Some(Wanted::Growth),
            "survey" => self.instead = Some(Wanted::Survey),
            "mesh" => self.instead = Some(Wanted::LightMesh),
            "program" => self.program = Some(value.parse().ok()?),
            "size"
                if !value
                    .split('x')
                    .all(|side| side.parse().is_ok_and(|side: u32| side <= LONGEST_SIDE)) =>
            {
                return None;
            }
            _ => self
                .flags
                .push((FLAGS.iter().find(|flag| flag.in_view && flag.long == name)?.long, value)),
        }
        Some(())
    }

    pub fn options(&self) -> Result<Options, String> {
        let first = [("only", "1"), ("format", self.format.unwrap_or("png"))];
        let flags =
            first.into_iter().chain(self.flags.iter().map(|(flag, value)| (*flag, &**value)));
        // Each value is joined to its flag, so that it cannot be taken for another.
        let mut options = Options::parse(
            flags.map(|(flag, value)| format!("--{flag}={value}").into()).collect(),
        )?;
        options.preview =
            self.instead.or(Some(self.format.map_or(Wanted::Still, |_| Wanted::File)));
        Ok(options)
    }

    /// How long the program may take over this.
    pub fn patience(&self) -> Duration {
        if self.format.is_some() { FILE_PATIENCE } else { STILL_PATIENCE }
    }

    /// The shell command that draws this view of a file. `language` is for a file whose name does not tell.
    pub fn command(&self, path: &Path, language: Option<&str>) -> String {
        // A name that starts with a dash would be taken for a flag.
        let from_here = |name: &str| {
            quoted(&format!("{}{name}", if name.starts_with('-') { "./" } else { "" }))
        };
        let flags = language
            .map(|name| ("lang", name))
            .into_iter()
            .chain(self.flags.iter().map(|(flag, value)| (*flag, &**value)));
        let flags =
            String::from_iter(flags.map(|(flag, value)| format!(" --{flag} {}", quoted(value))));
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let output = from_here(&format!("{stem}.{}", self.format.unwrap_or("png")));
        format!("frac2rs run {}{flags} -o {output}", from_here(&path.to_string_lossy()))
    }
}

/// A word as a POSIX shell reads it.
fn quoted(word: &str) -> String {
    let is_plain =
        !word.is_empty() && word.chars().all(|c| c.is_alphanumeric() || "_-+=.,/:".contains(c));
    if is_plain { word.to_owned() } else { format!("'{}'", word.replace('\'', "'\\''")) }
}

fn decode(text: &str) -> Option<String> {
    let mut pieces = text.split('%');
    let mut bytes = pieces.next()?.as_bytes().to_vec();
    for piece in pieces {
        let (digits, rest) = piece.split_at_checked(2)?;
        bytes.push(u8::from_str_radix(digits, 16).ok()?);
        bytes.extend(rest.as_bytes());
    }
    String::from_utf8(bytes).ok().filter(|text| !text.contains(char::is_control))
}

#[test]
fn a_request_can_set_only_a_view() {
    for query in [
        "output=x.gif",
        "o=x",
        "work=1e99",
        "threads=9",
        "size=9000",
        "depth=1%20--work%3D9",
        "format=../x",
        "set=a%3D%ff",
    ] {
        assert!(Query::parse(query).is_err(), "{query}");
    }
    let query = Query::parse("size=8x9&set=b%C3%A9%3D-2&program=3").unwrap();
    assert_eq!(
        query.command("it's $(x).frac".as_ref(), None),
        r"frac2rs run 'it'\''s $(x).frac' --size 8x9 --set bé=-2 -o 'it'\''s $(x).png'"
    );
}
