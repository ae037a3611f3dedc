//! Reads the environment file, and the settings of the program that it names.

use super::super::files::{Files, stem};
use super::rows::numbers;
use crate::import::grammar::{Place, Result};
use frac_runtime::text::excerpt;

pub struct Environment {
    /// How near a rival must be, for `honda81`. In `ecosystem`, each `?E` has a ball of its own.
    pub radius: Option<f64>,
    /// Heights count.
    pub is_in_space: bool,
}

/// The value of a line such as `radius: 1`, with its place.
fn setting(files: &Files, file: usize, name: &str) -> Option<(Place, String)> {
    files.source(file).text().lines().zip(1..).find_map(|(text, line)| {
        let (_, value) =
            text.split_once(':').filter(|(own, _)| own.trim().eq_ignore_ascii_case(name))?;
        Some((Place { file, line }, value.split("/*").next()?.trim().to_owned()))
    })
}

/// `user` is the place of the model's first `?E`.
pub fn read(files: &mut Files, user: Place) -> Result<Environment> {
    let [name] = &files.beside(&["e"], &["enviro"])[..] else {
        return user
            .fault("`?E` needs one environment file beside the model, whose name ends in `.e`");
    };
    let file = files.open(name, user)?;
    let (place, command) = setting(files, file, "executable")
        .ok_or((Place { file, line: 1 }, "this has no `executable:` line".to_owned()))?;
    let program = stem(command.split_whitespace().next().unwrap_or_default());
    if !["honda81", "ecosystem"].contains(&program) {
        let name = excerpt(program);
        return place.fault(format!(
            "the environment program `{name}` is not read; only `honda81` and `ecosystem` are"
        ));
    }
    let Some(settings) =
        command.split_whitespace().skip(1).last().filter(|name| !name.ends_with(".e"))
    else {
        return place.fault(format!("`{program}` needs the name of its file of settings"));
    };
    let file = files.open(settings, place)?;
    let is_on =
        |name| setting(files, file, name).filter(|(_, value)| value.eq_ignore_ascii_case("on"));
    if let Some((place, _)) = is_on("vigor") {
        return place.fault("`vigor: on` is not read");
    }
    let radius = setting(files, file, "radius").and_then(|(_, value)| numbers(&value).pop());
    if program == "honda81" && radius.is_none_or(|radius| radius < 0.0) {
        return Place { file, line: 1 }.fault("`honda81` needs a `radius:` of 0 or more");
    }
    Ok(Environment {
        radius: radius.filter(|_| program == "honda81"),
        is_in_space: is_on("3d case").is_some(),
    })
}
