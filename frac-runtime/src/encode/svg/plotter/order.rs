//! Orders paths, and turns them round, so that the pen travels little between them.

use crate::Result;
use crate::geometry::Point;
use crate::geometry::tree::PointTree;
use crate::support::stop;

/// A run of up to this many paths is tried the other way round, in each of so many passes.
const LONGEST_RUN: usize = 40;
const PASSES: usize = 4;

/// A path's index, and its ends in the order in which it is drawn.
#[derive(Clone, Copy)]
struct Visit {
    path: usize,
    ends: [Point; 2],
    is_reversed: bool,
}

impl Visit {
    fn reverse(&mut self) {
        self.ends.reverse();
        self.is_reversed = !self.is_reversed;
    }
}

pub fn with_little_travel(mut paths: Vec<Vec<usize>>, points: &[Point]) -> Result<Vec<Vec<usize>>> {
    let ends = Vec::from_iter(
        paths.iter().flat_map(|path| [points[path[0]], points[path[path.len() - 1]]]),
    );
    let mut tree = PointTree::new(&ends);
    let mut visits: Vec<Visit> = Vec::new();
    // The pen goes to the nearest end that is left. The two ends of path n are 2n and 2n + 1.
    while let Some(end) = tree.nearest(visits.last().map_or(Point::ZERO, |visit| visit.ends[1])) {
        stop::check_at(visits.len())?;
        tree.take_out(end);
        tree.take_out(end ^ 1);
        visits.push(Visit {
            path: end / 2,
            ends: [ends[end], ends[end ^ 1]],
            is_reversed: end % 2 == 1,
        });
    }
    (0..PASSES).try_for_each(|_| reverse_runs(&mut visits))?;

    let drawn = |visit: Visit| {
        let mut path = std::mem::take(&mut paths[visit.path]);
        if visit.is_reversed {
            path.reverse();
        }
        path
    };
    Ok(visits.into_iter().map(drawn).collect())
}

/// One pass of 2-opt: a run is drawn backwards wherever that shortens the two journeys at its ends.
fn reverse_runs(visits: &mut [Visit]) -> Result {
    for first in 1..visits.len() {
        stop::check_at(first)?;
        for last in first..(first + LONGEST_RUN).min(visits.len() - 1) {
            let before = visits[first - 1].ends[1];
            let start = visits[first].ends[0];
            let end = visits[last].ends[1];
            let after = visits[last + 1].ends[0];
            if (end - before).length() + (after - start).length()
                < (start - before).length() + (after - end).length()
            {
                visits[first..=last].reverse();
                visits[first..=last].iter_mut().for_each(Visit::reverse);
            }
        }
    }
    Ok(())
}
