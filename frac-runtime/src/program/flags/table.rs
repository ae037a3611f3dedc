//! The table of the picture flags. A row is all that there is to say of one flag.

use super::options::Options;
use crate::camera::settings::{CloseUp, Paper};
use crate::encode::format::Format;
use crate::limits;
use crate::text::color;
use crate::text::shading::Shading;
use crate::text::space;
use std::{ffi::OsStr, str::FromStr};

pub struct Flag {
    pub long: &'static str,
    pub short: Option<char>,
    /// It may be given many times, and each counts.
    pub repeats: bool,
    /// It is part of a view, so the preview's page may set it. No path and no limit is.
    pub in_view: bool,
    help: &'static str,
    pub(super) kind: Kind,
}

/// Takes a flag's value. It returns `None` if the value cannot be read.
type Reader = fn(&mut Options, &OsStr) -> Option<()>;

#[derive(Clone, Copy)]
pub(super) enum Kind {
    Switch(fn(&mut Options)),
    /// `expected` completes the sentence "It takes …".
    Value {
        name: &'static str,
        expected: &'static str,
        read: Reader,
    },
}

const COUNT: &str = "a whole number, 0 or more";

/// Sheets that have a name, each with its size in millimetres.
const PAPERS: [(&str, &str); 4] =
    [("a3", "297x420"), ("a4", "210x297"), ("a5", "148x210"), ("letter", "215.9x279.4")];

/// frac2rs builds its own options from this table.
pub static FLAGS: &[Flag] = &[
    Flag {
        short: Some('o'),
        ..valued(
            "output",
            "PATH",
            "Where the first picture goes: {extensions}, or - for standard output",
            "a path",
            |options, value| {
                options.output = Some(value.into());
                Some(())
            },
        )
    },
    Flag {
        in_view: true,
        ..valued(
            "only",
            "N",
            "Draw only the program's Nth picture",
            "a whole number, 1 or more",
            |options, value| {
                options.only = Some(number(value).filter(|&number| number > 0)?);
                Some(())
            },
        )
    },
    Flag {
        in_view: true,
        ..valued(
            "size",
            "N|WxH",
            "The canvas, in pixels [default: 1024]",
            "a size such as 800 or 800x600",
            |options, value| {
                let text = value.to_str()?;
                let (width, height) = text.split_once(['x', 'X', '×']).unwrap_or((text, text));
                options.settings.size = (number(width)?, number(height)?);
                Some(())
            },
        )
    },
    Flag {
        in_view: true,
        ..valued(
            "pen-scale",
            "K",
            "Multiply each width that is given in pixels",
            "a number from 0.001 to 1000",
            |options, value| {
                options.settings.pen_scale =
                    number(value).filter(|by| (1e-3..=1e3).contains(by))?;
                Some(())
            },
        )
    },
    Flag {
        in_view: true,
        ..valued("depth", "N", "Draw at this depth, not the program's", COUNT, |options, value| {
            options.depth = Some(number(value)?);
            Some(())
        })
    },
    Flag {
        in_view: true,
        ..valued(
            "seed",
            "N",
            "The seed for weighted rules and random()",
            "a whole number of up to 32 bits",
            |options, value| {
                options.seed = Some(number(value)?);
                Some(())
            },
        )
    },
    Flag {
        in_view: true,
        repeats: true,
        ..valued(
            "set",
            "NAME=VALUE",
            "Set a slider; give it once for each",
            "a name and a number, such as bend=30",
            |options, value| {
                let (name, value) = value.to_str()?.split_once('=')?;
                options.sliders.push((name.trim().to_owned(), number(value)?));
                Some(())
            },
        )
    },
    valued(
        "background",
        "COLOR",
        "The page's colour, or transparent",
        "a colour, such as ivory or '#10202a'",
        |options, value| {
            options.background =
                Some(value.to_str().filter(|name| color::parse_page(name).is_some())?.to_owned());
            Some(())
        },
    ),
    valued(
        "shading",
        "flat|density",
        "With density, a pixel's tone follows the length of line in it",
        "flat or density",
        |options, value| {
            options.shading = Some(Shading::named(value.to_str()?).ok()?);
            Some(())
        },
    ),
    Flag {
        in_view: true,
        ..valued(
            "turn",
            "DEGREES",
            "Add to each gram's heading",
            "an angle, such as 45",
            |options, value| {
                options.turn = Some(number(value).filter(|degrees: &f64| degrees.is_finite())?);
                Some(())
            },
        )
    },
    Flag {
        in_view: true,
        ..valued(
            "view",
            "AZ,EL",
            "Draw in 3D, from this azimuth and elevation in degrees",
            "two angles, such as 30,15",
            |options, value| {
                options.view = space::read_view(&numbers(value)?).ok()?;
                Some(())
            },
        )
    },
    valued(
        "perspective",
        "DEGREES",
        "Draw in 3D, with this field of view; 0 is none",
        "an angle from 0 to 120",
        |options, value| {
            options.perspective = Some(space::read_perspective(number(value)?).ok()?);
            Some(())
        },
    ),
    valued("delay", "MS", "The time of each frame, in milliseconds", COUNT, |options, value| {
        options.settings.delay = Some(number(value)?);
        Some(())
    }),
    valued(
        "frames",
        "N",
        "The number of frames; for grow and frame, the most",
        COUNT,
        |options, value| {
            options.settings.frames = Some(number(value)?);
            Some(())
        },
    ),
    Flag {
        in_view: true,
        ..valued(
            "still",
            "N",
            "Draw only an animation's Nth frame",
            "a whole number, 1 or more",
            |options, value| {
                options.still = Some(number(value).filter(|&number| number > 0)?);
                Some(())
            },
        )
    },
    Flag {
        in_view: true,
        ..valued(
            "close-up",
            "X,Y,TIMES",
            "Enlarge one point, given as fractions of the figure from the bottom left",
            "three numbers, such as 0.5,1,1e9",
            |options, value| {
                let [x, y, magnification] = numbers(value)?.try_into().ok()?;
                options.settings.close_up = Some(CloseUp { x, y, magnification });
                Some(())
            },
        )
    },
    valued(
        "format",
        "KIND",
        "The kind of file, such as png, where the path does not say",
        "{formats}",
        |options, value| {
            options.format = Some(Format::named(value.to_str()?)?);
            Some(())
        },
    ),
    switch("exact", "Take no short cut: draw every mark, however long that takes", |options| {
        options.settings.is_exact = true
    }),
    switch("plotter", "Lay an SVG out for a pen plotter", |options| {
        options.settings.is_for_plotter = true
    }),
    valued(
        "paper",
        "a4|letter|WxH",
        "Give an SVG or a PNG a real size, in millimetres",
        "a3, a4, a5, letter, or millimetres such as 297x210",
        |options, value| {
            options.settings.paper = Some(paper(value.to_str()?)?);
            Some(())
        },
    ),
    Flag {
        in_view: true,
        ..valued(
            "print",
            "MM",
            "Make an STL one solid for a 3D printer, with its longest side this long",
            "millimetres, such as 80",
            |options, value| {
                options.settings.print_size = Some(millimetres(value)?);
                Some(())
            },
        )
    },
    Flag {
        in_view: true,
        ..valued(
            "wall",
            "MM",
            "The thinnest that any part of a print may be [default: 0.8]",
            "millimetres, such as 1.2",
            |options, value| {
                options.settings.wall = Some(millimetres(value)?);
                Some(())
            },
        )
    },
    Flag {
        in_view: true,
        ..valued(
            "triangles",
            "N,…",
            "Hold a mesh to this many triangles, for a game; several are levels of detail",
            "a whole number, such as 10000, or several, such as 20000,5000,1000",
            |options, value| {
                let counts = value.to_str()?.split(',').map(|count| number(count.trim()));
                options.settings.triangles = counts.collect::<Option<_>>()?;
                Some(())
            },
        )
    },
    Flag {
        in_view: true,
        ..valued(
            "wind",
            "K",
            "Make a .glb sway, in a loop; 1 is a breeze",
            "a number, such as 1",
            |options, value| {
                options.settings.wind = Some(number(value)?);
                Some(())
            },
        )
    },
    valued(
        "threads",
        "N",
        "Threads to draw with [default: one for each core]",
        "a whole number from 1 to {threads}",
        |options, value| {
            let threads = number(value).filter(|count| (1..=limits::THREADS).contains(count))?;
            options.settings.budget.threads = Some(threads);
            Some(())
        },
    ),
    valued(
        "work",
        "N",
        "Symbols that a walk of a grammar may visit [default: 2e9]",
        "a number such as 1e10",
        |options, value| {
            options.settings.budget.work = number(value).filter(|&work: &f64| work >= 1.0)? as u64;
            Some(())
        },
    ),
    Flag {
        short: Some('q'),
        ..switch("quiet", "Show no progress, and no paths written", |options| options.quiet = true)
    },
];

impl Flag {
    /// The name of its value, if it takes one.
    pub fn value(&self) -> Option<&'static str> {
        match self.kind {
            Kind::Switch(_) => None,
            Kind::Value { name, .. } => Some(name),
        }
    }

    pub fn help(&self) -> String {
        filled(self.help)
    }
}

/// A row's text, with the facts that other tables hold.
pub(super) fn filled(text: &str) -> String {
    text.replace("{extensions}", &Format::listed("."))
        .replace("{formats}", &Format::listed(""))
        .replace("{threads}", &limits::THREADS.to_string())
}

const fn switch(long: &'static str, help: &'static str, set: fn(&mut Options)) -> Flag {
    Flag { long, short: None, repeats: false, in_view: false, help, kind: Kind::Switch(set) }
}

const fn valued(
    long: &'static str,
    name: &'static str,
    help: &'static str,
    expected: &'static str,
    read: Reader,
) -> Flag {
    Flag { kind: Kind::Value { name, expected, read }, ..switch(long, help, |_| {}) }
}

fn number<T: FromStr>(text: impl AsRef<OsStr>) -> Option<T> {
    text.as_ref().to_str()?.trim().parse().ok()
}

fn numbers(text: &OsStr) -> Option<Vec<f64>> {
    text.to_str()?.split(',').map(number).collect()
}

fn millimetres(text: &OsStr) -> Option<f64> {
    number(text.to_str()?.trim().trim_end_matches("mm"))
}

fn paper(text: &str) -> Option<Paper> {
    let name = text.trim().to_ascii_lowercase();
    let named = PAPERS.iter().find(|(known, _)| *known == name).map(|(_, size)| *size);
    let (width, height) = named.unwrap_or(name.trim_end_matches("mm")).split_once(['x', '×'])?;
    Some(Paper { width: number(width)?, height: number(height)? })
}
