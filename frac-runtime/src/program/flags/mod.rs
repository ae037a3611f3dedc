//! The picture flags, which every generated program takes.

mod options;
mod table;

pub use options::{Options, Wanted};
pub use table::{FLAGS, Flag};

use crate::api::slider::Slider;
use crate::derive::check_depth;
use crate::encode::format::Format;
use crate::error::fail;
use crate::{Result, text};
use std::{ffi::OsString, fmt::Write};
use table::{Kind, filled};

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
            match (flag.kind, attached) {
                (Kind::Switch(set), None) => set(&mut options),
                (Kind::Switch(_), Some(_)) => return Err(format!("`{name}` takes no value")),
                (Kind::Value { name: wanted, expected, read }, _) => {
                    let value = attached.map(OsString::from).or_else(|| args.next());
                    let value = value.ok_or_else(|| format!("`{name}` needs a value: {wanted}"))?;
                    read(&mut options, &value).ok_or_else(|| {
                        let value = text::excerpt(&value.to_string_lossy());
                        format!("`{name}` takes {}, not `{value}`", filled(expected))
                    })?;
                }
            }
        }
        options.check().map_err(|error| error.to_string())?;
        Ok(options)
    }

    fn check(&mut self) -> crate::Result {
        self.depth.map_or(Ok(()), check_depth)?;
        if let (None, Some(path)) =
            (self.format, self.output.as_ref().filter(|_| !self.to_stdout()))
        {
            self.format = Some(Format::of(path)?);
        }
        let needed = [
            (self.settings.is_for_plotter || self.settings.paper.is_some(), Format::Svg),
            (self.settings.print_size.is_some(), Format::Stl),
            (!self.settings.triangles.is_empty() || self.settings.wind.is_some(), Format::Glb),
        ];
        if let Some((_, format)) = needed.into_iter().find(|(is_needed, _)| *is_needed) {
            self.format.get_or_insert(format).check(&self.settings)?;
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
    // A library's slider needs no prefix, unless another has its name.
    let is_short =
        |slider: &&&Slider| slider.name().split_once('.').is_some_and(|(_, own)| own == name);
    let only =
        sliders.iter().find(is_short).filter(|_| sliders.iter().filter(is_short).count() == 1);
    let Some(slider) = sliders.iter().find(|slider| slider.name() == name).or(only) else {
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
    error.with_flag()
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

pub(crate) fn help(program: &str, sliders: &[&Slider]) -> String {
    let mut help = format!("Usage: {program} [OPTIONS]\n\nOptions:\n");
    for flag in FLAGS {
        let short = flag.short.map(|short| format!("-{short},")).unwrap_or_default();
        let long = format!("--{} {}", flag.long, flag.value().unwrap_or_default());
        let _ = writeln!(help, "  {short:3} {long:22} {}", flag.help());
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
