//! Makes what is in a field a sound solid: one whose surface nowhere touches itself, and that has no
//! sealed hollows.

use super::field::{BARELY_INSIDE, Field, INSIDE, offset};
use crate::Result;
use crate::support::stop;

/// Whether the corners of a cell meet only along an edge or at a point, where two sheets of the
/// surface would touch. A grid with no such cell is *well-composed* (Latecki, 1997).
fn is_pinched(corners: [u8; 8]) -> bool {
    let inside = corners.map(|sample| sample >= INSIDE);
    let is_chequered = |(first, [u, v]): (usize, [usize; 2])| {
        inside[first] == inside[first + u + v]
            && inside[first + u] == inside[first + v]
            && inside[first] != inside[first + u]
    };
    let faces = [(0, [1, 2]), (4, [1, 2]), (0, [1, 4]), (2, [1, 4]), (0, [2, 4]), (1, [2, 4])];
    let is_lone_pair = |corner: usize| {
        (0..8).all(|other| {
            (inside[other] == inside[corner]) == (other == corner || other == 7 - corner)
        })
    };
    faces.into_iter().any(is_chequered) || (0..4).any(is_lone_pair)
}

impl Field {
    /// Adds samples to the solid until no cell is pinched. Nothing is added below the layer `bed`.
    /// It returns about how many cells the surface passes through.
    pub fn unpinch(&mut self, bed: usize) -> Result<usize> {
        let (mut crossed, mut suspects) = (0, Vec::new());
        for y in 0..self.size[1] - 1 {
            stop::check()?;
            self.crossed_cells(y, |cell| {
                crossed += 1;
                suspects.extend(is_pinched(self.corners(self.index(cell))).then_some(cell));
            });
        }
        while let Some(cell) = suspects.pop() {
            if !is_pinched(self.corners(self.index(cell))) {
                continue;
            }
            let corners =
                (0..8).map(|corner| [0, 1, 2].map(|axis| cell[axis] + offset(corner)[axis]));
            let is_free = |at: &[usize; 3]| {
                at[1] >= bed
                    && (0..3).all(|axis| (1..self.size[axis] - 1).contains(&at[axis]))
                    && self.samples[self.index(*at)] < INSIDE
            };
            let Some(nearest) =
                corners.filter(is_free).max_by_key(|&at| self.samples[self.index(at)])
            else {
                continue;
            };
            let index = self.index(nearest);
            self.samples[index] = BARELY_INSIDE;
            suspects.extend(
                (0..8).map(|corner| [0, 1, 2].map(|axis| nearest[axis] - offset(corner)[axis])),
            );
        }
        Ok(crossed)
    }

    /// Fills each hollow that is sealed from the outside, and returns the number of separate pieces.
    pub fn fill_hollows(&mut self) -> Result<usize> {
        let runs = Runs::of(self)?;
        let hollows = (0..runs.starts.len() - 1)
            .filter(|&run| self.samples[runs.starts[run]] < INSIDE && runs.sets[run] != 0);
        let hollows = Vec::from_iter(hollows);
        for &run in &hollows {
            self.samples[runs.starts[run]..runs.starts[run + 1]].fill(u8::MAX);
        }
        // What lay loose in a hollow is now part of the piece around it.
        let runs = if hollows.is_empty() { runs } else { Runs::of(self)? };
        let is_piece =
            |&(run, &set): &(usize, &usize)| run == set && self.samples[runs.starts[run]] >= INSIDE;
        Ok(runs.sets.iter().enumerate().filter(is_piece).count())
    }
}

/// The runs of samples along x that are all inside or all outside, in sets that touch face to face.
struct Runs {
    /// The first sample of each, and then the end of the last.
    starts: Vec<usize>,
    /// For each, the first run of its set.
    sets: Vec<usize>,
}

impl Runs {
    fn of(field: &Field) -> Result<Self> {
        let [width, _, rows_in_layer] = field.size;
        let mut runs = Self { starts: Vec::new(), sets: Vec::new() };
        let mut firsts = Vec::new();
        for (row, samples) in field.samples.chunks(width).enumerate() {
            stop::check_at(row)?;
            firsts.push(runs.starts.len());
            let mut start = row * width;
            for run in samples.chunk_by(|a, b| a / INSIDE == b / INSIDE) {
                runs.sets.push(runs.starts.len());
                runs.starts.push(start);
                start += run.len();
            }
        }
        firsts.push(runs.starts.len());
        runs.starts.push(field.samples.len());

        for row in 1..firsts.len() - 1 {
            // The row before the first of a layer is not beside it, but both are wholly outside.
            for back in [1, rows_in_layer].into_iter().filter(|&back| back <= row) {
                let (mut own, mut other) = (firsts[row], firsts[row - back]);
                while own < firsts[row + 1] {
                    if field.samples[runs.starts[own]] / INSIDE
                        == field.samples[runs.starts[other]] / INSIDE
                    {
                        let [a, b] = [own, other].map(|run| runs.first_of(run));
                        runs.sets[a.max(b)] = a.min(b);
                    }
                    let ends = [runs.starts[own + 1], runs.starts[other + 1] + back * width];
                    own += usize::from(ends[0] <= ends[1]);
                    other += usize::from(ends[1] <= ends[0]);
                }
            }
        }
        for run in 0..runs.sets.len() {
            runs.sets[run] = runs.sets[runs.sets[run]];
        }
        Ok(runs)
    }

    fn first_of(&mut self, mut run: usize) -> usize {
        while self.sets[run] != run {
            self.sets[run] = self.sets[self.sets[run]];
            run = self.sets[run];
        }
        run
    }
}

#[test]
fn only_corners_that_do_not_join_face_to_face_pinch_a_cell() {
    // The corners on one side are joined if a path along the cell's edges leads to them all.
    let is_joined = |set: u8| {
        let first = set & set.wrapping_neg();
        let spread = |reached: u8, _| {
            let neighbours = (0..8)
                .filter(|corner| reached >> corner & 1 == 1)
                .flat_map(|corner| [1, 2, 4].map(|axis| 1 << (corner ^ axis)));
            neighbours.fold(reached, |all, corner| all | corner & set)
        };
        (0..8).fold(first, spread) == set
    };
    for set in 0..=u8::MAX {
        let corners = std::array::from_fn(|corner| (set >> corner & 1) * INSIDE);
        assert_eq!(is_pinched(corners), !(is_joined(set) && is_joined(!set)), "{set:08b}");
    }
}
