//! A figure as a model for a game: with texture coordinates and materials, and in few triangles.
//!
//! The marks are listed, and a [`skeleton`] finds what grows from what. With no budget, [`stems`] and
//! [`foliage`] are true to about a pixel of the usual canvas. With one, each has its share, and the
//! least slack at which it fits is found by bisection. Leaves that do not fit go on to [`cards`], if the file can hold images.

mod cards;
mod foliage;
mod shared;
mod skeleton;
mod stems;
mod twigs;
mod wind;

use super::source::Source;
use super::texture::Images;
use super::tube::Tubes;
use super::{Mesh, MeshPart, Model, Placement};
use crate::camera::settings::Settings;
use crate::figure::sleeves::Sleeves;
use crate::figure::solid::Solid;
use crate::figure::solid::detail::{Request, SolidMark};
use crate::geometry::{Point3, Similarity, Transform3, Vector};
use crate::marks::form::surface::Surface;
use crate::marks::mark::Mark;
use crate::support::texels::Texels;
use crate::support::{stop, threads};
use crate::{Result, limits};
use cards::Cards;
use foliage::Item;
use skeleton::{Axis, Skeleton};
use wind::Wind;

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
struct Detail<'a> {
    pixel: f64,
    /// The error that is allowed besides the usual.
    slack: f64,
    most_sides: usize,
    wind: Option<&'a Wind<'a>>,
    sleeves: &'a Sleeves,
}

impl Detail<'_> {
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
    cards: Mesh,
    /// The pictures that the cards wear.
    sheet: Option<Texels>,
}

impl Meshes {
    fn triangles(&self) -> usize {
        [&self.stems, &self.leaves, &self.dots, &self.boxes]
            .iter()
            .map(|mesh| mesh.triangles.len())
            .sum()
    }

    fn into_parts(self, level: usize, wind: Option<&Wind>) -> impl Iterator<Item = MeshPart> {
        let Self { stems, leaves, dots, boxes, cards, .. } = self;
        let all = [
            ("stems", stems),
            ("leaves", leaves),
            ("cards", cards),
            ("dots", dots),
            ("boxes", boxes),
        ];
        all.into_iter().map(move |(name, mut mesh)| {
            wind.iter().for_each(|wind| wind.blow(&mut mesh));
            MeshPart { is_two_sided: name == "leaves", level, ..MeshPart::new(name, mesh) }
        })
    }
}

/// Makes the parts of one model.
struct Maker<'a> {
    source: &'a Source,
    settings: &'a Settings,
    detail: Detail<'a>,
}

/// Some parts, the sheets of their cards in order, and whether they have lost any detail.
#[derive(Default)]
struct Made {
    parts: Vec<MeshPart>,
    sheets: Vec<Texels>,
    is_simplified: bool,
}

pub fn model(source: &Source, settings: &Settings) -> Result<Model> {
    let (most_sides, sleeves) = (source.sides(FINE_SIDES), source.view.figure.sleeves()?);
    let detail = Detail { pixel: source.pixel, slack: 0.0, most_sides, wind: None, sleeves };
    let maker = Maker { source, settings, detail };
    // A budget counts the triangles that are drawn, so sharing would save it nothing. In a wind, no two organs move alike.
    let shares = settings.triangles.is_empty()
        && settings.wind.is_none()
        && source.mark_count <= MOST_MARKS as f64;
    let Made { parts, sheets, is_simplified } =
        if shares { maker.with_shared_organs()? } else { maker.in_levels()? };
    let mut images = Images::new(source.view.figure.appearance().textures());
    let mut model =
        Model::new(parts.into_iter().flat_map(|part| part.by_material(&mut images)), is_simplified);
    cards::share_sheets(model.parts.iter_mut().filter(|part| part.name == "cards"), sheets);
    Ok(Model { has_levels: settings.triangles.len() > 1, ..model })
}

impl Maker<'_> {
    fn request(&self) -> Request<'static> {
        Request { keeps_boxes: true, ..self.source.request(&|_, _| 1, MOST_MARKS) }
    }

    fn skeleton(&self, marks: Vec<SolidMark>) -> Skeleton {
        Skeleton::new(marks, self.source.pixel, |width| self.detail.tubes().radius_of(width))
    }

    fn in_levels(&self) -> Result<Made> {
        let Self { source, settings, .. } = *self;
        let listing = source.list(&source.solid, &self.request())?;
        let is_box = |own: &&SolidMark| matches!(&own.mark, Mark::Surface(surface) if matches!(**surface, Surface::Box(..)));
        let boxes = Some(listing.marks.iter().filter(is_box).count())
            .filter(|boxes| 2 * boxes > listing.marks.len());
        let whole = self.skeleton(listing.marks);
        let budgets = if settings.triangles.is_empty() {
            &[limits::TRIANGLES][..]
        } else {
            &settings.triangles
        };
        let level = |level: usize| {
            let most = budgets[level];
            // Boxes that are merely enlarged look a jumble. Whole groups of them keep the figure's form.
            let groups = boxes.filter(|boxes| BOX * boxes > most).and_then(|_| {
                source.list(&source.solid, &Request { room: most / BOX, ..self.request() }).ok()
            });
            let is_simplified =
                groups.as_ref().map_or(listing.is_simplified, |groups| groups.is_simplified);
            let groups = groups.map(|groups| self.skeleton(groups.marks));
            let skeleton = groups.as_ref().unwrap_or(&whole);
            let wind = settings.wind.map(|strength| Wind::new(skeleton, strength));
            let (mut meshes, has_lost) =
                self.within(skeleton, Detail { wind: wind.as_ref(), ..self.detail }, most)?;
            let sheets = Vec::from_iter(meshes.sheet.take());
            Ok(Made {
                parts: meshes.into_parts(level, wind.as_ref()).collect(),
                sheets,
                is_simplified: is_simplified || has_lost,
            })
        };
        let mut all = Made::default();
        for made in threads::map(settings.budget.thread_count(), budgets.len(), &level)? {
            all.parts.extend(made.parts);
            all.sheets.extend(made.sheets);
            all.is_simplified |= made.is_simplified;
        }
        Ok(all)
    }

    fn with_shared_organs(&self) -> Result<Made> {
        let (source, solid) = (self.source, &self.source.solid);
        let mut listing = source
            .list(solid, &Request { kept_whole: &shared::organs(solid), ..self.request() })?;
        let mut shared = Vec::new();
        for (root, places) in shared::alike(solid, listing.whole_nodes) {
            let mut organ = Solid::clone(solid);
            organ.root = root;
            let marks = source.list(&organ, &Request { whole: places[0], ..self.request() })?.marks;
            if places.len() == 1 {
                listing.marks.extend(marks)
            } else {
                shared.push((marks, places))
            }
        }
        let plant = self.skeleton(listing.marks);
        let (meshes, has_lost) = self.within(&plant, self.detail, limits::TRIANGLES)?;
        let mut made = Made {
            parts: meshes.into_parts(0, None).collect(),
            sheets: Vec::new(),
            is_simplified: has_lost || listing.is_simplified,
        };
        for (mut marks, places) in shared {
            // The mesh has the first one's size, and has its foot at the origin.
            let first = places[0].map;
            let shift = |point| point - first.origin;
            marks.iter_mut().for_each(|own| own.mark = own.mark.mapped(shift, || 1.0));
            let (meshes, has_lost) =
                self.within(&self.skeleton(marks), self.detail, limits::TRIANGLES / places.len())?;
            let placement = |map: Transform3| {
                Placement::new(&map.after(&undoing(&first)), plant.locate(map.origin).distance)
            };
            let placements = Vec::from_iter(places.iter().map(|placed| placement(placed.map)));
            made.parts.extend(
                meshes
                    .into_parts(0, None)
                    .map(|part| MeshPart { placements: placements.clone(), ..part }),
            );
            made.is_simplified |= has_lost;
        }
        Ok(made)
    }

    /// The meshes of a skeleton, in at most so many triangles, and whether they have lost any detail.
    fn within(&self, skeleton: &Skeleton, detail: Detail, most: usize) -> Result<(Meshes, bool)> {
        let Self { source, settings, .. } = *self;
        let most = most.max(limits::FEWEST_TRIANGLES);
        let axes = skeleton.axes();
        let items = Vec::from_iter(skeleton.organs.iter().map(Item::organ));
        let room = (FOLIAGE * most as f64) as usize;
        let may_have_cards = source.has_images
            && !source.is_flat
            && !settings.triangles.is_empty()
            && !axes.is_empty();
        let cards =
            if may_have_cards { cards::of(source, &items, room, &settings.budget)? } else { None };
        let Some(Cards { mesh: cards, sheet, others }) = cards else {
            return stems_and_foliage(&axes, items, detail, [room, most], true);
        };
        let (meshes, _) = stems_and_foliage(
            &axes,
            others,
            detail,
            [room, most].map(|all| all - cards.triangles.len()),
            false,
        )?;
        Ok((Meshes { cards, sheet: Some(sheet), ..meshes }, true))
    }
}

/// The map that undoes the turn and the scale of a similarity.
fn undoing(map: &Transform3) -> Transform3 {
    let per_square = map.axis().dot(map.axis()).recip();
    Transform3 { origin: Point3::ZERO, axes: map.axes.transposed().map(|axis| axis * per_square) }
}

/// Meshes in the `most` triangles, of which the items may claim the `room`, and whether they have lost any detail. If it `keeps_twigs`,
/// a few stand for those that the stems leave out.
fn stems_and_foliage<'a>(
    axes: &'a [Axis],
    mut items: Vec<Item<'a>>,
    detail: Detail,
    [room, most]: [usize; 2],
    keeps_twigs: bool,
) -> Result<(Meshes, bool)> {
    let claimed = foliage::meshes(&items, detail, room).map_or(room, |meshes| meshes.triangles());
    let stems_within = |most| {
        Ok::<_, crate::Error>(
            detail
                .finest(|detail| stems::mesh(axes, detail, most))?
                .unwrap_or((Mesh::default(), detail)),
        )
    };
    let (mut stems, mut stem_detail) = stems_within(most - claimed)?;

    let twigs = |detail: Detail| {
        let shortest = detail.shortest(axes);
        axes.iter().filter(move |axis| axis.reach < shortest).map(Item::twig)
    };
    if keeps_twigs
        && twigs(stem_detail).map(|twig| twig.area).sum::<f64>()
            > items.iter().map(|item| item.area).sum()
    {
        (stems, stem_detail) = stems_within(most - claimed.max((TWIGS * most as f64) as usize))?;
        items.extend(twigs(stem_detail));
    }
    let rest = most - stems.triangles.len();
    let (mut meshes, leaf_detail) = detail
        .finest(|detail| foliage::meshes(&items, detail, rest))?
        .unwrap_or((Meshes::default(), detail));
    meshes.stems = stems.joined(meshes.stems);
    Ok((meshes, stem_detail.slack + leaf_detail.slack > 0.0))
}
