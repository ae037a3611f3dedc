//! Paints each kind of mark that the painter comes to.

use super::painter::{LAYERING, SolidPainter};
use super::polygon::{Normals, corner_normals, plane_of};
use super::tile::Facet;
use crate::Result;
use crate::figure::summary::outline::{Flattening, OutlineId};
use crate::figure::summary::placed::Placed;
use crate::geometry::{Point3, Similarity, Transform3, Vector};

/// A run of a polygon's corners that lies within this many pixels is replaced by its chord.
const OUTLINE_CHORD: f64 = 0.3;
/// A polygon is shaded as a bent surface if a corner is this many pixels from its plane, and it has
/// no more sides than this.
const LEAST_BEND: f64 = 0.5;
const MOST_BENT_SIDES: f64 = 1000.0;

impl SolidPainter<'_> {
    pub fn line(&mut self, placed: &Placed<Transform3>) {
        let shown = self.pass.view.shown(placed.stretch);
        let ends = [placed.map.origin, placed.map.apply(Point3::EAST * shown)];
        let radii = [self.pass.pen_radius(placed.width); 2];
        let solid = self.pass.solid;
        match solid.summary.colors.resolve(placed.color).fixed() {
            Some(color) => {
                self.tile.stem(ends, radii, |_, normal| Facet::new(color, normal, false))
            }
            None => self.tile.stem(ends, radii, |share, normal| {
                Facet::new(solid.color_of(placed, share * shown), normal, false)
            }),
        }
    }

    pub fn dot(&mut self, placed: &Placed<Transform3>) {
        let color = self.pass.solid.color_of(placed, 0.5);
        let facet = |normal| Facet::new(color, normal, false);
        self.tile.ball(placed.map.origin, placed.map.scale(), facet);
    }

    /// Every tile must agree on the way that a polygon faces, so that is judged from all of it.
    pub fn fill(&mut self, id: OutlineId, mut placed: Placed<Transform3>) -> Result {
        let solid = self.pass.solid;
        placed.map.origin.z -= LAYERING * placed.stretch.start;
        let outline = solid.summary.outline(id);
        let is_simple = outline.sides <= MOST_BENT_SIDES;
        let rough = outline.circle.1 * placed.map.scale() / 16.0;
        let whole = Flattening::everywhere(if is_simple { OUTLINE_CHORD } else { rough });
        let work = self.meter.limit();
        self.flatten(id, placed.map, Flattening { work, ..whole })?;
        let (normal, bend) = plane_of(&self.corners);
        if !is_simple {
            self.flatten(
                id,
                placed.map,
                Flattening { area: self.tile.area, tolerance: OUTLINE_CHORD, work },
            )?;
        }
        let mut normals = Normals::Flat(normal);
        if self.pass.is_for_shadows {
            // The eye and the sun each span a bent outline in their own way. Moving the sun's back
            // keeps it from shading the eye's.
            let back = 2.0 * bend / normal.z.abs().max(0.25);
            self.corners.iter_mut().for_each(|corner| corner.z += back);
        } else if is_simple && bend > LEAST_BEND {
            self.normals.clear();
            self.normals.extend(corner_normals(&self.corners, normal));
            normals = Normals::Bent(&self.normals);
        }
        self.tile.polygon(
            &self.corners,
            normals,
            solid.color_of(&placed, 0.5),
            &mut self.crossings,
        );
        Ok(())
    }

    fn flatten(&mut self, id: OutlineId, map: Transform3, how: Flattening) -> Result {
        self.corners.clear();
        self.pass.solid.summary.flatten(id, map, &how, &mut self.corners)?;
        self.meter.spent += self.corners.len() as u64;
        Ok(())
    }
}
