//! A figure as a model for a game: with texture coordinates and materials, and in few triangles.
//!
//! The marks are listed, and a [`skeleton`] finds what grows from what. With no budget, [`stems`] and
//! [`foliage`] are true to about a pixel of the usual canvas. With one, each has its share, and the
//! least slack at which it fits is found by bisection.

mod foliage;
mod shared;
mod skeleton;
mod stems;

use super::source::Source;
use super::tube::Tubes;
use super::{Mesh, MeshPart, Model, Placement};
use crate::figure::solid::Solid;
use crate::figure::solid::detail::{Request, SolidMark};
use crate::geometry::{Point3, Similarity, Transform3, Vector};
use crate::marks::form::surface::Surface;
use crate::marks::mark::Mark;
use crate::support::stop;
use crate::{Result, limits};
use foliage::Item;
use skeleton::Skeleton;

/// A figure with more marks than this has stand-ins for its smallest groups.
const MOST_MARKS: usize = 300_000;

/// The triangles of a box.
const BOX: usize = 12;

/// The most sides of a stem in a figure of few marks.
const FINE_SIDES: usize = 12;

/// The share of a budget that foliage may claim, and that twigs may where they are most of the crown.
const FOLIAGE: f64 = 0.62;
const TWIGS: f64 = 0.4;

/// The slack is sought between these numbers of pixels, in so many steps.
const SLACK: [f64; 2] = [0.02, 8000.0];
const STEPS: u32 = 11;

/// How true a mesh is to be.
#[derive(Clone, Copy)]
struct Detail {
    pixel: f64,
    /// The error that is allowed besides the usual.
    slack: f64,
    most_sides: usize,
}

impl Detail {
    fn tubes(self) -> Tubes {
        Tubes::textured(self.most_sides, self.pixel, 0.7 * self.pixel + self.slack)
    }

    /// What `make` gives with the least slack at which it gives anything, and that detail.
    fn finest<T>(self, make: impl Fn(Self) -> Option<T>) -> Result<Option<(T, Self)>> {
        if let Some(made) = make(self) {
            return Ok(Some((made, self)));
        }
        let with = |pixels: f64| Self { slack: pixels * self.pixel, ..self };
        let [mut fails, mut fits] = SLACK;
        let Some(mut best) = make(with(fits)) else { return Ok(None) };
        for _ in 0..STEPS {
            stop::check()?;
            let middle = (fails * fits).sqrt();
            match make(with(middle)) {
                Some(made) => (best, fits) = (made, middle),
                None => fails = middle,
            }
        }
        Ok(Some((best, with(fits))))
    }
}

/// One for each material.
#[derive(Default)]
struct Meshes {
    stems: Mesh,
    leaves: Mesh,
    dots: Mesh,
    boxes: Mesh,
}

impl Meshes {
    fn triangles(&self) -> usize {
        [&self.stems, &self.leaves, &self.dots, &self.boxes]
            .iter()
            .map(|mesh| mesh.triangles.len())
            .sum()
    }

    fn into_parts(self) -> [MeshPart; 4] {
        let Self { stems, leaves, dots, boxes } = self;
        let leaves = MeshPart { is_two_sided: true, ..MeshPart::new("leaves", leaves) };
        [
            MeshPart::new("stems", stems),
            leaves,
            MeshPart::new("dots", dots),
            MeshPart::new("boxes", boxes),
        ]
    }
}

pub fn model(source: &Source, budget: Option<usize>) -> Result<Model> {
    let most = budget.unwrap_or(limits::TRIANGLES);

    let detail = Detail { pixel: source.pixel, slack: 0.0, most_sides: source.sides(FINE_SIDES) };
    let solid = &source.solid;
    // A budget counts the triangles that are drawn, so sharing would save it nothing.
    let shares = budget.is_none() && source.mark_count <= MOST_MARKS as f64;
    let is_shared = if shares { shared::organs(solid) } else { Vec::new() };
    let request = || Request { keeps_boxes: true, ..source.request(&|_, _| 1, MOST_MARKS) };
    let mut listing = solid.list(&Request { kept_whole: &is_shared, ..request() })?;

    // Boxes that are merely enlarged look a jumble. Whole groups of them keep the figure's form.
    let is_box = |own: &&SolidMark| matches!(&own.mark, Mark::Surface(surface) if matches!(**surface, Surface::Box(..)));
    let boxes = listing.marks.iter().filter(is_box).count();
    if !shares && BOX * boxes > most && 2 * boxes > listing.marks.len() {
        listing = solid.list(&Request { room: most / BOX, ..request() }).unwrap_or(listing);
    }

    let mut shared = Vec::new();
    for (root, places) in shared::alike(solid, listing.whole_nodes) {
        let mut organ = Solid::clone(solid);
        organ.root = root;
        let marks = organ.list(&Request { whole: places[0], ..request() })?.marks;
        if places.len() == 1 { listing.marks.extend(marks) } else { shared.push((marks, places)) }
    }

    let skeleton =
        |marks| Skeleton::new(marks, source.pixel, |width| detail.tubes().radius_of(width));
    let plant = skeleton(listing.marks);
    let (meshes, mut is_simplified) = within(&plant, detail, most)?;
    let mut parts = Vec::from(meshes.into_parts());
    for (mut marks, places) in shared {
        // The mesh has the first one's size, and has its foot at the origin.
        let first = places[0].map;
        let shift = |point| point - first.origin;
        marks.iter_mut().for_each(|own| own.mark = own.mark.mapped(shift, || 1.0));
        let (meshes, has_lost) = within(&skeleton(marks), detail, most / places.len())?;
        let placement = |map: Transform3| {
            Placement::new(&map.after(&undoing(&first)), plant.locate(map.origin).1)
        };
        let placements = Vec::from_iter(places.iter().map(|placed| placement(placed.map)));
        parts.extend(
            meshes.into_parts().map(|part| MeshPart { placements: placements.clone(), ..part }),
        );
        is_simplified |= has_lost;
    }
    Ok(Model::new(
        parts.into_iter().flat_map(MeshPart::split_by_opacity),
        is_simplified || listing.is_simplified,
    ))
}

/// The map that undoes the turn and the scale of a similarity.
fn undoing(map: &Transform3) -> Transform3 {
    let per_square = map.axis().dot(map.axis()).recip();
    Transform3 { origin: Point3::ZERO, axes: map.axes.transposed().map(|axis| axis * per_square) }
}

/// The meshes of a skeleton, in at most so many triangles, and whether they have lost any detail.
fn within(skeleton: &Skeleton, detail: Detail, most: usize) -> Result<(Meshes, bool)> {
    let most = most.max(limits::FEWEST_TRIANGLES);
    let axes = skeleton.axes();
    let mut items = Vec::from_iter(skeleton.organs.iter().map(Item::organ));
    let share = |share: f64| (share * most as f64) as usize;
    let claimed = foliage::meshes(&items, detail, share(FOLIAGE))
        .map_or(share(FOLIAGE), |meshes| meshes.triangles());
    let stems_within = |most| {
        Ok::<_, crate::Error>(
            detail
                .finest(|detail| stems::mesh(&axes, detail, most))?
                .unwrap_or((Mesh::default(), detail)),
        )
    };
    let (mut stems, mut stem_detail) = stems_within(most - claimed)?;

    let twigs = |detail: Detail| {
        let shortest = detail.shortest(&axes);
        axes.iter().filter(move |axis| axis.reach < shortest).map(Item::twig)
    };
    if twigs(stem_detail).map(|twig| twig.area).sum::<f64>()
        > items.iter().map(|item| item.area).sum()
    {
        (stems, stem_detail) = stems_within(most - claimed.max(share(TWIGS)))?;
        items.extend(twigs(stem_detail));
    }
    let rest = most - stems.triangles.len();
    let (mut meshes, leaf_detail) = detail
        .finest(|detail| foliage::meshes(&items, detail, rest))?
        .unwrap_or((Meshes::default(), detail));
    meshes.stems = stems.joined(meshes.stems);
    Ok((meshes, stem_detail.slack + leaf_detail.slack > 0.0))
}
