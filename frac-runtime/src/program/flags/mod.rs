//! The picture flags, which every generated program takes.

use crate::api::slider::Slider;
use crate::camera::settings::{CloseUp, Paper, Settings};
use crate::derive::check_depth;
use crate::encode::format::Format;
use crate::error::fail;
use crate::text::shading::Shading;
use crate::text::space;
use crate::{Result, limits, text};
use std::{ffi::OsString, fmt::Write, path::PathBuf, str::FromStr};

pub struct Flag {
    pub long: &'static str,
    pub short: Option<char>,
    /// The name of its value, if it takes one.
    pub value: Option<&'static str>,
    pub help: &'static str,
}

const fn flag(long: &'static str, value: &'static str, help: &'static str) -> Flag {
    Flag { long, short: None, value: Some(value), help }
}

/// frac2rs builds its own options from this list.
pub const FLAGS: [Flag; 18] = [
    Flag {
        short: Some('o'),
        ..flag(
            "output",
            "PATH",
            "Where the first picture goes: .gif, .png, .svg, .glb, .obj, .stl, or - for standard output",
        )
    },
    flag("only", "N", "Draw only the program's Nth picture"),
    flag("size", "N|WxH", "The canvas, in pixels [default: 1024]"),
    flag("depth", "N", "Draw at this depth, not the program's"),
    flag("seed", "N", "The seed for weighted rules and random()"),
    flag("set", "NAME=VALUE", "Set a slider; give it once for each"),
    flag(
        "shading",
        "flat|density",
        "With density, a pixel's tone follows the length of line in it",
    ),
    flag("turn", "DEGREES", "Add to each gram's heading"),
    flag("view", "AZ,EL", "Draw in 3D, from this azimuth and elevation in degrees"),
    flag("delay", "MS", "The time of each frame, in milliseconds"),
    flag("frames", "N", "The number of frames; for grow and frame, the most"),
    flag(
        "close-up",
        "X,Y,TIMES",
        "Enlarge one point, given as fractions of the figure from the bottom left",
    ),
    flag("format", "KIND", "The kind of file, such as png, where the path does not say"),
    Flag { long: "plotter", short: None, value: None, help: "Lay an SVG out for a pen plotter" },
    flag("paper", "a4|letter|WxH", "Give an SVG a real size, in millimetres"),
    flag("threads", "N", "Threads to draw with [default: one for each core]"),
    flag("work", "N", "Symbols that a walk of a grammar may visit [default: 2e9]"),
    Flag {
        long: "quiet",
        short: Some('q'),
        value: None,
        help: "Show no progress, and no paths written",
    },
];

/// Sheets that have a name, each with its size in millimetres.
const PAPERS: [(&str, &str); 4] =
    [("a3", "297x420"), ("a4", "210x297"), ("a5", "148x210"), ("letter", "215.9x279.4")];

/// What the preview wants of the picture that `--only` picks.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    /// A PNG of it, or of one frame, and the point of the figure that is nearest to `aim`. Both
    /// points are in pixels from the middle.
    Still { aim: Option<[f64; 2]> },
    /// The file that the flags ask for.
    File,
    /// No picture, but how it changes with its depth.
    Growth,
    /// No picture, but only what would be drawn.
    Survey,
}

#[derive(Default)]
pub struct Options {
    pub(crate) output: Option<PathBuf>,
    pub(crate) format: Option<Format>,
    pub(crate) depth: Option<u32>,
    pub(crate) seed: Option<i32>,
    pub(crate) shading: Option<Shading>,
    pub(crate) view: Option<[f64; 2]>,
    /// The name and the value of each slider to set.
    sliders: Vec<(String, f64)>,
    pub(crate) only: Option<usize>,
    pub(crate) turn: Option<f64>,
    pub(crate) quiet: bool,
    pub(crate) help: bool,
    pub(crate) settings: Settings,
    /// No flag sets this, but only a viewer.
    pub preview: Option<Wanted>,
}

impl Options {
    /// The error is the message for a wrong call.
    pub fn parse(args: Vec<OsString>) -> Result<Self, String> {
        let mut options = Self::default();
        let mut args = args.into_iter();
        while let Some(arg) = args.next() {
            let arg = arg.to_string_lossy();
            let (name, attached) = match arg.split_once('=') {
                Some((name, value)) if name.starts_with('-') => (name, Some(value)),
                _ if arg.starts_with("-o") && arg.len() > 2 => ("-o", Some(&arg[2..])),
                _ => (&*arg, None),
            };
            if matches!(name, "-h" | "--help") {
                return Ok(Self { help: true, ..options });
            }
            let flag = find(name)?;
            match (flag.value, attached) {
                (None, None) if flag.long == "plotter" => options.settings.is_for_plotter = true,
                (None, None) => options.quiet = true,
                (None, Some(_)) => return Err(format!("`{name}` takes no value")),
                (Some(wanted), _) => {
                    let value = attached.map(OsString::from).or_else(|| args.next());
                    let value = value.ok_or_else(|| format!("`{name}` needs a value: {wanted}"))?;
                    options.set(flag.long, &value).ok_or_else(|| {
                        let value = text::excerpt(&value.to_string_lossy());
                        format!("`{name}` takes {}, not `{value}`", expectation(flag))
                    })?;
                }
            }
        }
        options.check().map_err(|error| error.to_string())?;
        Ok(options)
    }

    /// Takes a flag's value. It returns `None` if the value cannot be read.
    fn set(&mut self, name: &str, value: &OsString) -> Option<()> {
        fn number<T: FromStr>(text: &str) -> Option<T> {
            text.trim().parse().ok()
        }
        let text = &*value.to_string_lossy();
        let settings = &mut self.settings;
        match name {
            "output" => self.output = Some(value.into()),
            "format" => self.format = Some(Format::named(text)?),
            "depth" => self.depth = Some(number(text)?),
            "seed" => self.seed = Some(number(text)?),
            "shading" => self.shading = Some(Shading::named(text).ok()?),
            "view" => {
                self.view =
                    space::read_view(&text.split(',').map(number).collect::<Option<Vec<_>>>()?)
                        .ok()?
            }
            "set" => {
                let (name, value) = text.split_once('=')?;
                self.sliders.push((name.trim().to_owned(), number(value)?));
            }
            "only" => self.only = Some(number(text).filter(|&number| number > 0)?),
            "turn" => self.turn = Some(number(text).filter(|degrees: &f64| degrees.is_finite())?),
            "delay" => settings.delay = Some(number(text)?),
            "frames" => settings.frames = Some(number(text)?),
            "threads" => {
                settings.budget.threads =
                    Some(number(text).filter(|n| (1..=limits::THREADS).contains(n))?)
            }
            "work" => {
                settings.budget.work = number::<f64>(text).filter(|&work| work >= 1.0)? as u64
            }
            "paper" => {
                let name = text.trim().to_ascii_lowercase();
                let named = PAPERS.iter().find(|(known, _)| *known == name).map(|(_, size)| *size);
                let (width, height) =
                    named.unwrap_or(name.trim_end_matches("mm")).split_once(['x', '×'])?;
                settings.paper = Some(Paper { width: number(width)?, height: number(height)? });
            }
            "size" => {
                let (width, height) = text.split_once(['x', 'X', '×']).unwrap_or((text, text));
                settings.size = (number(width)?, number(height)?);
            }
            _ => {
                let numbers: Vec<f64> = text.split(',').map(number).collect::<Option<_>>()?;
                let [x, y, magnification] = numbers.try_into().ok()?;
                settings.close_up = Some(CloseUp { x, y, magnification });
            }
        }
        Some(())
    }

    fn check(&mut self) -> crate::Result {
        self.depth.map_or(Ok(()), check_depth)?;
        if let (None, Some(path)) =
            (self.format, self.output.as_ref().filter(|_| !self.to_stdout()))
        {
            self.format = Some(Format::of(path)?);
        }
        if self.settings.needs_svg() {
            self.format.get_or_insert(Format::Svg).check(&self.settings)?;
        }
        self.settings.check()
    }

    /// The error is the message for a wrong call.
    pub fn set_sliders(&self, sliders: &[&Slider]) -> Result<(), String> {
        for (name, value) in self.sliders.iter().filter(|_| !self.help) {
            set_slider(sliders, name, *value).map_err(|error| error.to_string())?;
        }
        Ok(())
    }

    pub(crate) fn to_stdout(&self) -> bool {
        self.output.as_ref().is_some_and(|path| path.as_os_str() == "-")
    }
}

/// Sets the slider of this name.
pub fn set_slider(sliders: &[&Slider], name: &str, value: f64) -> Result {
    let Some(slider) = sliders.iter().find(|slider| slider.name() == name) else {
        let names = Vec::from_iter(sliders.iter().map(|slider| slider.name()));
        let known = if names.is_empty() {
            "it has none".to_owned()
        } else {
            format!("it has `{}`", names.join("`, `"))
        };
        fail!(Settings, "the program has no slider `{}`; {known}", text::excerpt(name));
    };
    slider.set(value)
}

/// An error's text, with the flag that would help, if there is one.
pub fn with_advice(error: &crate::Error) -> String {
    format!("{error}{}", if error.offers_more_work() { " with `--work`" } else { "" })
}

fn find(name: &str) -> Result<&'static Flag, String> {
    let is_named = |flag: &&Flag| {
        name.strip_prefix("--") == Some(flag.long)
            || flag.short.is_some_and(|short| name == format!("-{short}"))
    };
    FLAGS.iter().find(is_named).ok_or_else(|| {
        let near = text::nearest(name.trim_start_matches('-'), FLAGS.iter().map(|flag| flag.long));
        let hint = near.map(|long| format!("; did you mean `--{long}`?")).unwrap_or_default();
        format!("unexpected argument `{}`{hint}", text::excerpt(name))
    })
}

fn expectation(flag: &Flag) -> String {
    match flag.long {
        "size" => "a size such as 800 or 800x600".to_owned(),
        "format" => Format::listed(""),
        "shading" => "flat or density".to_owned(),
        "close-up" => "three numbers, such as 0.5,1,1e9".to_owned(),
        "paper" => "a3, a4, a5, letter, or millimetres such as 297x210".to_owned(),
        "set" => "a name and a number, such as bend=30".to_owned(),
        "only" => "a whole number, 1 or more".to_owned(),
        "turn" => "an angle, such as 45".to_owned(),
        "view" => "two angles, such as 30,15".to_owned(),
        "seed" => "a whole number of up to 32 bits".to_owned(),
        "work" => "a number such as 1e10".to_owned(),
        "threads" => format!("a whole number from 1 to {}", limits::THREADS),
        _ => "a whole number, 0 or more".to_owned(),
    }
}

pub(crate) fn help(program: &str, sliders: &[&Slider]) -> String {
    let mut help = format!("Usage: {program} [OPTIONS]\n\nOptions:\n");
    for flag in &FLAGS {
        let short = flag.short.map(|short| format!("-{short},")).unwrap_or_default();
        let long = format!("--{} {}", flag.long, flag.value.unwrap_or_default());
        let _ = writeln!(help, "  {short:3} {long:22} {}", flag.help);
    }
    let _ = writeln!(help, "  -h, {:22} Print help", "--help");
    help + &help_on_sliders(sliders)
        + &format!("\nExample:\n  {program} -o poster.png --size 3000x2000\n")
}

/// A section of a program's help. It is empty if there are no sliders.
pub fn help_on_sliders(sliders: &[&Slider]) -> String {
    let lines = String::from_iter(sliders.iter().map(|slider| slider.help()));
    if lines.is_empty() { lines } else { format!("\nSliders:\n{lines}") }
}
