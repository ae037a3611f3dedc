//! Reads a file of numbers line by line, for functions, contours and surfaces.

use super::super::files::Files;
use crate::import::grammar::{Place, Result};
use frac_runtime::text::{count, excerpt};

/// The control points that one curve may have, counting each as often as it repeats.
const MOST_POINTS: usize = 10_000;
/// A larger number could not be squared and added up.
const LARGEST: f64 = 1e30;

pub struct Rows<'a> {
    /// Those that are left and are not blank, the last first.
    lines: Vec<(usize, &'a str)>,
    /// The line that was taken last.
    pub place: Place,
}

/// The numbers of a text, whatever stands between them.
pub fn numbers(text: &str) -> Vec<f64> {
    let words = text.split(|c: char| c.is_whitespace() || c == ',' || c == ':');
    words.filter_map(|word| word.parse().ok()).filter(|value: &f64| value.abs() < LARGEST).collect()
}

impl<'a> Rows<'a> {
    pub fn new(files: &'a Files, file: usize) -> Self {
        let lines = (1..).zip(files.source(file).text().lines().map(str::trim));
        let mut lines = Vec::from_iter(lines.filter(|(_, line)| !line.is_empty()));
        lines.reverse();
        Self { lines, place: Place { file, line: 1 } }
    }

    pub fn peek(&self) -> Option<&'a str> {
        self.lines.last().map(|&(_, line)| line)
    }

    /// The next line, which is to be `what`.
    pub fn next(&mut self, what: &str) -> Result<&'a str> {
        let Some((number, line)) = self.lines.pop() else {
            return self.place.fault(format!("the file ends here, before {what}"));
        };
        self.place.line = number;
        Ok(line)
    }

    /// The numbers of the next line, which must start with `start` and have at least `least`.
    pub fn numbers(&mut self, start: &str, least: usize, what: &str) -> Result<Vec<f64>> {
        let line = self.next(what)?;
        let found = numbers(line);
        if found.len() < least || !line.to_lowercase().starts_with(start) {
            let wanted = count(least, "number");
            return self
                .place
                .fault(format!("expected {what}, with {wanted}, but found `{}`", excerpt(line)));
        }
        Ok(found)
    }

    /// The `name: value` lines that come next, with their names in small letters.
    pub fn settings(&mut self) -> Result<Vec<(String, &'a str)>> {
        let mut settings = Vec::new();
        while let Some((name, value)) = self.peek().and_then(|line| line.split_once(':')) {
            self.next("a setting")?;
            settings.push((name.trim().to_lowercase(), value.trim()));
        }
        Ok(settings)
    }

    /// So many points, each with so many coordinates and perhaps a multiplicity.
    pub fn points(&mut self, count: f64, coordinates: usize) -> Result<Vec<Vec<f64>>> {
        let mut points = Vec::new();
        for _ in 0..count as usize {
            let mut point = self.numbers("", coordinates, "a point")?;
            let times = point.get(coordinates).map_or(1, |&times| times as usize).max(1);
            if times > MOST_POINTS - points.len() {
                return self.place.fault(format!("a curve may have at most {MOST_POINTS} points"));
            }
            point.truncate(coordinates);
            points.extend(std::iter::repeat_n(point, times));
        }
        if points.len() < 2 {
            self.place.fault("a curve needs at least two points")
        } else {
            Ok(points)
        }
    }
}

/// The value of the setting with this name, or nothing.
pub fn setting<'a>(settings: &[(String, &'a str)], name: &str) -> &'a str {
    settings.iter().find(|(own, _)| own == name).map_or("", |&(_, value)| value)
}
