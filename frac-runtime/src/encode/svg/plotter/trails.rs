//! Joins edges into as few paths as can be, by Hierholzer's algorithm.
//!
//! A path must end at each point where an odd number of edges meet, and need end nowhere else.

use super::edges::Edge;
use crate::Result;
use crate::geometry::Point;
use crate::support::hash::Map;
use crate::support::stop;

/// The edges that are not yet in a path: for each point, the points that it leads to.
struct Unused<'a> {
    neighbours: Map<usize, Vec<usize>>,
    points: &'a [Point],
    /// How many edges have been used.
    taken: usize,
}

/// Each path as the indices of its points.
pub fn join(edges: &[Edge<usize>], points: &[Point]) -> Result<Vec<Vec<usize>>> {
    let mut unused = Unused { neighbours: Map::default(), points, taken: 0 };
    for (count, &Edge { ends: [a, b], .. }) in edges.iter().enumerate() {
        stop::check_at(count)?;
        unused.neighbours.entry(a).or_default().push(b);
        unused.neighbours.entry(b).or_default().push(a);
    }
    let starts = || edges.iter().flat_map(|edge| edge.ends);
    let mut paths = Vec::new();
    for start in starts() {
        if unused.neighbours[&start].len() % 2 == 1 {
            paths.push(unused.walk_from(start)?);
        }
    }
    // What is left is loops. Each joins a path that it touches, or else becomes one.
    let mut paths =
        paths.into_iter().map(|path| unused.with_loops(path)).collect::<Result<Vec<_>>>()?;
    for start in starts() {
        if !unused.neighbours[&start].is_empty() {
            paths.push(unused.with_loops(vec![start])?);
        }
    }
    Ok(paths)
}

impl Unused<'_> {
    /// Goes on, as straight as it can, until there is no edge to take.
    fn walk_from(&mut self, start: usize) -> Result<Vec<usize>> {
        let mut path = vec![start];
        let mut at = start;
        let mut ahead = Point::ZERO;
        loop {
            let way_to = |next: usize| {
                (self.points[next] - self.points[at])
                    * (self.points[next] - self.points[at]).length().recip()
            };
            let Some(choices) = self.neighbours.get_mut(&at) else { return Ok(path) };
            let straightest = (0..choices.len()).max_by(|&a, &b| {
                way_to(choices[a]).dot(ahead).total_cmp(&way_to(choices[b]).dot(ahead))
            });
            let Some(next) = straightest.map(|index| choices.swap_remove(index)) else {
                return Ok(path);
            };
            self.taken += 1;
            stop::check_at(self.taken)?;
            ahead = way_to(next);
            self.neighbours.entry(next).or_default().retain(|&other| other != at);
            path.push(next);
            at = next;
        }
    }

    /// The path, with a detour round each loop that it touches.
    fn with_loops(&mut self, mut rest: Vec<usize>) -> Result<Vec<usize>> {
        let mut path = Vec::new();
        while let Some(point) = rest.pop() {
            if self.neighbours[&point].is_empty() {
                path.push(point);
            } else {
                rest.extend(self.walk_from(point)?);
            }
        }
        Ok(path)
    }
}
