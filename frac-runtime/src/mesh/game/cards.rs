//! Leaf cards: where there is no room for every leaf, a twig becomes two crossed rectangles that wear pictures of it.
//!
//! Each picture is painted from the real figure, square on. Twigs that look alike share those of the most typical. A card's
//! normals lean out from the crown, so that it is shaded as a whole. An engine would turn those round on the back of a two-sided
//! triangle, so each side has its own triangles.

use super::foliage::Item;
use super::twigs::{self, Twig};
use crate::Result;
use crate::figure::summary::Stretch;
use crate::geometry::{Basis, Point, Point3, Similarity, Transform3, Vector};
use crate::mesh::source::Source;
use crate::mesh::texture::{MeshTexture, image_of};
use crate::mesh::{Label, Mesh, MeshPart};
use crate::raster::solid::card::{self, Subject};
use crate::support::budget::Budget;
use crate::support::texels::Texels;
use crate::support::threads;
use crate::text::color;

/// Two cards, each with two triangles on each side.
const PER_TWIG: usize = 8;
/// The texels along a side of a sheet, and of one of its cells. Each picture leaves a margin in its cell.
const SHEET: usize = 1024;
const CELL: usize = 128;
/// No more twigs than this are large parts of the plant's outline, and are for seeing from afar. So they have four times as
/// many pictures, of half the size.
const FEW_TWIGS: usize = 400;
const MARGIN: usize = 2;
/// A leaf keeps its own triangles if its radius is this many times the median, and so many pixels.
const LARGEST_LEAF: [f64; 2] = [6.0, 30.0];
/// The share of the triangles that is left for all else that is not a stem, if there is any such thing.
const FOR_OTHERS: f64 = 0.25;
/// A unit normal out from the crown is bent upwards by so much.
const LIFT: f64 = 0.7;
/// It is also bent out from its own twig, so that one tier of boughs can be told from the next.
const BULGE: f64 = 0.6;

pub struct Cards<'a> {
    /// Its texture coordinates span the sheet.
    pub mesh: Mesh,
    pub sheet: Texels,
    /// What is on no card.
    pub others: Vec<Item<'a>>,
}

/// The cards for a plant's foliage, in at most so many triangles, unless its leaves fit without them, or are not in twigs.
pub fn of<'a>(
    source: &Source,
    items: &[Item<'a>],
    most: usize,
    budget: &Budget,
) -> Result<Option<Cards<'a>>> {
    let mut radii =
        Vec::from_iter(items.iter().filter(|item| item.leaf().is_some()).map(|item| item.radius));
    if 2 * radii.len() <= most {
        return Ok(None);
    }
    let middle = radii.len() / 2;
    let median = *radii.select_nth_unstable_by(middle, f64::total_cmp).1;
    let largest = (LARGEST_LEAF[0] * median).max(LARGEST_LEAF[1] * source.pixel);
    let (leaves, others): (Vec<Item>, Vec<Item>) =
        items.iter().partition(|item| item.leaf().is_some() && item.radius <= largest);
    let room = if others.is_empty() { most } else { most - (FOR_OTHERS * most as f64) as usize };
    let twigs = twigs::of(&leaves, room / PER_TWIG);
    if !twigs::are_compact(&twigs, &leaves) {
        return Ok(None);
    }
    let is_far = (SHEET / CELL).pow(2) < 2 * twigs.len() && twigs.len() <= FEW_TWIGS;
    let (side, size) = (SHEET, if is_far { CELL / 2 } else { CELL });
    let cells = side / size;
    let kinds = twigs::kinds(&twigs, source.view.figure.appearance().textures(), cells * cells / 2);
    let paint = |cell: usize| {
        picture(source, &twigs[kinds[cell / 2][0]], cell % 2, size - 2 * MARGIN, &budget.step(0.0))
    };
    let pictures = threads::map(budget.thread_count(), 2 * kinds.len(), &paint)?;

    let (mut mesh, mut sheet) = (
        Mesh::default(),
        Texels { width: side, height: side, colors: vec![color::CLEAR; side * side] },
    );
    let crown = Point3::extremes(twigs.iter().map(|twig| twig.centre)).unwrap_or_default();
    for (cell, picture) in pictures.iter().enumerate() {
        let [left, top] = [cell % cells, cell / cells].map(|at| at * size + MARGIN);
        for (row, colors) in picture.colors.chunks(picture.width).enumerate() {
            sheet.colors[(top + row) * side + left..][..picture.width].copy_from_slice(colors);
        }
        let corner = |x: usize, y: usize| Point::new(x as f64, y as f64) * (side as f64).recip();
        let place = [corner(left, top), corner(left + picture.width, top + picture.height)];
        kinds[cell / 2]
            .iter()
            .for_each(|&twig| add_card(&mut mesh, &twigs[twig], cell % 2, place, crown));
    }
    Ok(Some(Cards { mesh, sheet: sheet.mipmaps().swap_remove(0), others }))
}

/// A twig, with its foot at the bottom. The first `side` shows its breadth, and the second its depth.
fn picture(
    source: &Source,
    twig: &Twig,
    side: usize,
    size: usize,
    budget: &Budget,
) -> Result<Texels> {
    let (up, right) = (twig.axes[0], twig.axes[1 + side]);
    let halves = [twig.halves[1 + side], twig.halves[0]];
    let scale = size as f64 / (2.0 * halves[0].max(halves[1]));
    let [width, height] = halves.map(|half| ((2.0 * half * scale + 0.5) as u32).max(1));
    let axes = Basis { heading: right, left: up * -1.0, up: up.cross(right) }
        .transposed()
        .map(|axis| axis * scale);
    let origin = Point3::new(width.into(), height.into(), 0.0) * 0.5 - axes.apply(twig.centre);
    let stretches = || twig.leaves.iter().filter_map(Item::leaf).map(|leaf| leaf.stretch);
    let (start, end) = stretches()
        .fold((1.0, 0.0), |(start, end), own| (own.start.min(start), own.end().max(end)));
    let subject = Subject {
        map: Transform3 { origin, axes }.after(&Transform3::scaling(source.scale)),
        stretch: Stretch { start, length: end - start },
        depth: twig.halves[2 - side] * scale,
    };
    card::paint(&source.view, &source.solid, &subject, (width, height), budget)
}

fn add_card(
    mesh: &mut Mesh,
    twig: &Twig,
    side: usize,
    [min, max]: [Point; 2],
    [low, high]: [Point3; 2],
) {
    let (first, middle) = (mesh.positions.len() as u32, (low + high) * 0.5);
    let halves = (high - middle).map(|half| half + twig.halves[0]);
    for (across, along, place) in [
        (-1.0, -1.0, [min.x, max.y]),
        (1.0, -1.0, [max.x, max.y]),
        (1.0, 1.0, [max.x, min.y]),
        (-1.0, 1.0, [min.x, min.y]),
    ] {
        let at = twig.centre
            + twig.axes[1 + side] * (across * twig.halves[1 + side])
            + twig.axes[0] * (along * twig.halves[0]);
        let outward = (at - middle)
            .zip(halves, |offset, half| offset / half / half)
            .unit()
            .unwrap_or_default();
        mesh.add_vertex(
            at,
            (outward + (at - twig.centre) * (BULGE / twig.halves[0]) + Point3::NORTH * LIFT)
                .unit()
                .unwrap_or(Point3::NORTH),
            0xffffff,
        );
        mesh.texture_coordinates.push(place.map(|share| share as f32));
        // Each corner moves with the leaf that is nearest to it.
        let distance = |item: &&Item| (item.centre - at).dot(item.centre - at);
        if let Some(leaf) = twig
            .leaves
            .iter()
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
            .and_then(Item::leaf)
        {
            mesh.measure_from(
                leaf.foot,
                leaf.distance,
                Label { segment: leaf.label.segment, ..Label::default() },
            );
        }
    }
    mesh.triangles.extend(
        [[0, 1, 2], [0, 2, 3], [2, 1, 0], [3, 2, 0]]
            .map(|corners| corners.map(|corner| first + corner)),
    );
}

/// Puts the sheets of several levels of detail into one image, one under another, and has each level's cards wear that.
pub fn share_sheets<'a>(parts: impl Iterator<Item = &'a mut MeshPart>, sheets: Vec<Texels>) {
    let (side, count) = (SHEET, sheets.len().next_power_of_two());
    let mut colors = Vec::from_iter(sheets.into_iter().flat_map(|sheet| sheet.colors));
    let Some(&blank) = colors.last() else { return };
    colors.resize(side * side * count, blank | 0xff00_0000);
    let texture = MeshTexture::new(image_of(&Texels { width: side, height: side * count, colors }));
    for (index, part) in parts.enumerate() {
        part.mesh
            .texture_coordinates
            .iter_mut()
            .for_each(|[_, y]| *y = (*y + index as f32) / count as f32);
        part.texture = Some(texture.clone());
    }
}
