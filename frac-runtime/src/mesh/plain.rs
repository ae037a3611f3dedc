//! The plain mesh: every stem has as many sides as any other, and each solid is closed.

use super::source::Source;
use super::tube::Tubes;
use super::{Label, Mesh, MeshPart, Model};
use crate::figure::solid::detail::SolidMark;
use crate::marks::form::surface::Surface;
use crate::marks::mark::Mark;
use crate::support::stop;
use crate::{Result, limits};

/// The sides of a stem in a figure of few marks.
const FINE_SIDES: usize = 16;

/// It has two parts: the stems, dots and boxes, and then the fills, blades and curved surfaces.
pub fn model(source: &Source) -> Result<Model> {
    let sides = source.sides(FINE_SIDES);
    let mut tubes = Tubes::new(sides, source.pixel);
    let cost = |before: Option<&SolidMark>, mark: &SolidMark| tubes.triangles_for(before, mark);
    let listing = source.list(&source.solid, &source.request(&cost, limits::TRIANGLES))?;
    let [mut surfaces, mut boxes] = [(); 2].map(|()| Mesh::default());
    for (index, SolidMark { mark, widths, colors, flat_ends, .. }) in
        listing.marks.into_iter().enumerate()
    {
        stop::check_at(index)?;
        match mark {
            Mark::Line { from, to } => tubes.add_stem([from, to], widths, colors, flat_ends),
            // A limb has been listed as lines.
            Mark::Limb(_) => {}
            Mark::Dot { centre, radius } => {
                tubes.add_ball(centre, radius, colors[0], 0.0, Label::default())
            }
            Mark::Fill(corners) => surfaces.add_surface(corners, colors[0]),
            Mark::Surface(surface) => match *surface {
                Surface::Blade(blade) => {
                    surfaces.add_blade(&blade, tubes.strips_of(&blade), colors[0])
                }
                Surface::Box(corner, edges) => boxes.add_box(corner, edges, colors[0]),
                Surface::Curved(curved) => {
                    surfaces.add_curved(&curved, source.pixel, colors[0], None)
                }
            },
        }
    }
    for mesh in [&mut surfaces, &mut boxes] {
        mesh.texture_coordinates.clear();
    }
    let parts = [
        MeshPart::new("stems", tubes.finish().joined(boxes)),
        MeshPart { is_two_sided: true, ..MeshPart::new("surfaces", surfaces) },
    ];
    Ok(Model::new(parts, listing.is_simplified))
}
