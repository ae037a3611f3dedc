//! What a request may ask of the program, and the command that asks the same.

use frac_runtime::Format;
use frac_runtime::program::flags::{FLAGS, Options, Wanted};
use frac_runtime::text::excerpt;

/// Pixels along one side.
const LONGEST_SIDE: u32 = 8192;

#[derive(Debug, Default, PartialEq)]
pub struct Query {
    flags: Vec<(&'static str, String)>,
    /// The kind of file. Without one, a still is wanted.
    pub format: Option<&'static str>,
    /// No picture is wanted, but only how it grows.
    pub wants_growth: bool,
    /// No picture is wanted, but only what would be drawn.
    pub wants_survey: bool,
    /// The point that the user is zooming towards, in pixels from the middle.
    pub aim: Option<[f64; 2]>,
    /// The number of the program that the page knows of.
    pub program: Option<u64>,
    /// A later request with the same `tab` overtakes this one.
    pub tab: Option<u64>,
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
            "growth" => self.wants_growth = true,
            "survey" => self.wants_survey = true,
            "aim" => {
                let (x, y) = value.split_once(',')?;
                let number = |text: &str| text.parse().ok().filter(|it: &f64| it.is_finite());
                self.aim = Some([number(x)?, number(y)?]);
            }
            "program" => self.program = Some(value.parse().ok()?),
            "tab" => self.tab = Some(value.parse().ok()?),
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
        options.preview = Some(match self.format {
            _ if self.wants_growth => Wanted::Growth,
            _ if self.wants_survey => Wanted::Survey,
            Some(_) => Wanted::File,
            None => Wanted::Still { aim: self.aim },
        });
        Ok(options)
    }

    /// The start of the shell command that draws this view. `source` is the file and its flags.
    pub fn command(&self, source: &[String]) -> String {
        let flags =
            self.flags.iter().flat_map(|(flag, value)| [format!("--{flag}"), quoted(value)]);
        let words = source.iter().map(|word| quoted(word)).chain(flags);
        format!("frac2rs run {}", Vec::from_iter(words).join(" "))
    }
}

/// A word as a POSIX shell reads it.
pub fn quoted(word: &str) -> String {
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
    let query = Query::parse("size=8x9&set=b%C3%A9%3D-2&tab=3").unwrap();
    assert_eq!(
        query.command(&["it's $(x).frac".to_owned()]),
        r"frac2rs run 'it'\''s $(x).frac' --size 8x9 --set bé=-2"
    );
}
