//! Keeps a summary's [outlines](super::outline), and lists their corners.

use super::Summary;
use super::outline::{Corner, Outline, OutlineId};
use crate::Result;
use crate::geometry::{Similarity, Vector};
use crate::marks::flattening::Flattening;

impl<M: Similarity> Summary<M> {
    #[inline]
    pub fn outline(&self, id: OutlineId) -> &Outline<M> {
        &self.outlines[id.0 as usize]
    }

    pub fn add_outline(&mut self, mut outline: Outline<M>) -> OutlineId {
        outline.hull = Vector::hull(&mut outline.hull);
        if !outline.hull.is_empty() {
            outline.circle = Vector::circle(&outline.hull);
        }
        if !M::HAS_TIGHT_HULLS {
            let (centre, radius) = &mut outline.circle;
            let reach = |corner: &Corner<M>| match *corner {
                Corner::Point(point) => (point - *centre).length(),
                Corner::Run(id, map) => map.reach_from(*centre, self.outline(id).circle),
            };
            *radius = radius.min(outline.corners.iter().map(reach).fold(0.0, f64::max));
        }
        self.outlines.push(outline);
        OutlineId(self.outlines.len() as u32 - 1)
    }

    /// Adds to `corners` those of an outline that is placed by `map`.
    pub fn flatten(
        &self,
        id: OutlineId,
        map: M,
        how: &Flattening,
        corners: &mut Vec<M::Point>,
    ) -> Result {
        let mut open = vec![(self.outline(id).corners.iter(), map)];
        while let Some((rest, outer)) = open.last_mut() {
            how.check(corners)?;
            match rest.next() {
                None => drop(open.pop()),
                Some(Corner::Point(point)) => corners.push(outer.apply(*point)),
                Some(Corner::Run(id, inner)) => {
                    let run = self.outline(*id);
                    let map = outer.after(inner);
                    let Some(ends) = run.ends else { continue };
                    let (centre, radius) = run.circle;
                    if how.takes_chord(map.apply(centre).flat(), radius * map.scale()) {
                        corners.extend(ends.map(|end| map.apply(end)));
                    } else {
                        open.push((run.corners.iter(), map));
                    }
                }
            }
        }
        Ok(())
    }
}
