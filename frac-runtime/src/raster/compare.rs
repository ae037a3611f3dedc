//! Measures how two pictures of one figure differ, for the tests.

use crate::camera::settings::Settings;
use crate::camera::view::View;
use crate::figure::Figure;
use crate::figure::planner::Subject;
use crate::figure::usage::Usage;
use crate::grammar::gram::Gram;
use crate::grammar::table::Table;
use crate::raster::bands::render;
use crate::support::budget::Budget;
use std::sync::Arc;

/// Pictures are compared in this many cells each way.
const CELLS: u32 = 8;

/// A figure that is made within a share of the usual work limit. The less that is, the sooner it is pruned.
pub fn figure(gram: &Gram, depth: u32, usage: Usage, share_of_work: f64) -> Arc<Figure> {
    let mut budget = Budget::default();
    budget.work = (budget.work as f64 * share_of_work) as u64;
    let table = Arc::new(Table::new(gram).unwrap());
    Arc::new(Subject::new(&table, depth).figure(usage, &budget).unwrap())
}

/// How far each cell of a view is from white, in red, green and blue.
fn inks(view: &View) -> Vec<[f64; 3]> {
    let side = view.size.0;
    let image = render(view, 0..side, &Budget::default()).unwrap();
    let mut cells = vec![[0.0; 3]; (CELLS * CELLS) as usize];
    for (x, y) in (0..side).flat_map(|y| (0..side).map(move |x| (x, y))) {
        let cell = &mut cells[(y * CELLS / side * CELLS + x * CELLS / side) as usize];
        for (sum, channel) in cell.iter_mut().zip(image.pixel(x, y).unwrap()) {
            *sum += f64::from(255 - channel) * f64::from(CELLS * CELLS) / f64::from(side * side);
        }
    }
    cells
}

/// How two figures differ, as shares of the plain picture's ink.
#[derive(Debug)]
pub struct Errors {
    /// In the ink of all three channels together.
    pub tone: f64,
    /// In the channel that differs most.
    pub color: f64,
    /// The same, but cell by cell.
    pub local: f64,
}

/// The second is painted with no short cut.
pub fn errors(quick: &Arc<Figure>, plain: &Arc<Figure>, side: u32) -> Errors {
    let [quick, plain] = [(quick, false), (plain, true)].map(|(figure, is_exact)| {
        let settings = Settings { size: (side, side), is_exact, ..Settings::default() };
        inks(&View::framed(figure.clone(), &settings))
    });
    let totals = |cells: &[[f64; 3]]| {
        [0, 1, 2].map(|channel| cells.iter().map(|cell| cell[channel]).sum::<f64>())
    };
    let apart = |(a, b): (&[f64; 3], &[f64; 3])| {
        (0..3).map(|channel| (a[channel] - b[channel]).abs()).fold(0.0, f64::max)
    };
    let [ours, theirs] = [totals(&quick), totals(&plain)];
    // A picture that is all but blank is not held to a share of its own ink.
    let ink = theirs.into_iter().fold(200.0, f64::max);
    Errors {
        tone: (ours.iter().sum::<f64>() - theirs.iter().sum::<f64>()).abs() / (3.0 * ink),
        color: apart((&ours, &theirs)) / ink,
        local: quick.iter().zip(&plain).map(apart).sum::<f64>() / ink,
    }
}
