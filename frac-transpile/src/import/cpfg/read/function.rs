//! Reads a `.func` file, which has one function, or a `.fset` file, which has several.

use super::super::files::Files;
use super::rows::{Rows, numbers, setting};
use crate::import::grammar::Result;

#[derive(Clone)]
pub struct Function {
    /// It is empty if the file gives none.
    pub name: String,
    /// The size of the table that cpfg looks it up in. Under 3, it has none.
    pub samples: usize,
    /// The x and the y of each control point.
    pub points: Vec<f64>,
}

pub fn read(files: &Files, file: usize) -> Result<Function> {
    one(&mut Rows::new(files, file))
}

pub fn read_set(files: &Files, file: usize) -> Result<Vec<Function>> {
    let mut rows = Rows::new(files, file);
    rows.numbers("funcgalleryver", 0, "`funcgalleryver`")?;
    let count = rows.numbers("items", 1, "`items:`")?[0];
    (0..count as usize).map(|_| one(&mut rows)).collect()
}

fn one(rows: &mut Rows) -> Result<Function> {
    if rows.peek().is_some_and(|line| line.starts_with("fver")) {
        rows.next("`fver`")?;
    }
    let settings = rows.settings()?;
    let number = |name| numbers(setting(&settings, name)).first().copied();
    let Some(count) = number("points") else {
        return rows.place.fault("a function needs a line such as `points: 4`");
    };
    let points = rows.points(count, 2)?;
    if points.windows(2).any(|pair| pair[1][0] < pair[0][0] - 1e-3) {
        return rows.place.fault("a function's points must go from left to right");
    }
    let name = setting(&settings, "name").to_owned();
    Ok(Function {
        name,
        samples: number("samples").unwrap_or(0.0) as usize,
        points: points.concat(),
    })
}
