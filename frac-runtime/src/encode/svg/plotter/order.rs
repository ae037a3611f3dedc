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
    // A start at the rim can strand the pen there again and again, so one in the middle is tried too.
    let middle = ends.iter().fold(Point::ZERO, |sum, &end| sum + end * (ends.len() as f64).recip());
    let [from_corner, from_middle] =
        [visits_from(Point::ZERO, &ends)?, visits_from(middle, &ends)?];
    let visits =
        if travel(&from_middle) < travel(&from_corner) { from_middle } else { from_corner };

    let drawn = |visit: Visit| {
        let mut path = std::mem::take(&mut paths[visit.path]);
        if visit.is_reversed {
            path.reverse();
        }
        path
    };
    Ok(visits.into_iter().map(drawn).collect())
}

/// The pen goes to the nearest end that is left. The two ends of path n are 2n and 2n + 1.
fn visits_from(start: Point, ends: &[Point]) -> Result<Vec<Visit>> {
    let mut tree = PointTree::new(ends);
    let mut visits: Vec<Visit> = Vec::new();
    while let Some(end) = tree.nearest(visits.last().map_or(start, |visit| visit.ends[1])) {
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
    Ok(visits)
}

fn travel(visits: &[Visit]) -> f64 {
    visits.windows(2).map(|pair| (pair[1].ends[0] - pair[0].ends[1]).length()).sum()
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

#[test]
fn the_pen_is_not_stranded_at_the_tips_of_a_rosette() {
    // Each petal is two paths, whose tips are 1 apart and 100 out. Their feet are in a row at the heart, half a unit apart.
    let mut points = Vec::new();
    for (petal, (x, y)) in (0..).zip([(-1.0, 0.0), (0.0, 1.0), (1.0, 0.0), (0.0, -1.0)]) {
        for side in [0.0, 1.0] {
            points.push(Point::new(200.0 + f64::from(petal) + side / 2.0, 200.0));
            points.push(Point::new(200.0 + x * (100.0 + side), 200.0 + y * (100.0 + side)));
        }
    }
    let paths = (0..8).map(|path| vec![2 * path, 2 * path + 1]).collect();
    let paths = with_little_travel(paths, &points).unwrap();
    for pair in paths.windows(2) {
        assert!((points[pair[1][0]] - points[pair[0][1]]).length() < 4.0, "{paths:?}");
    }
}
