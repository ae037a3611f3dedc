//! Stand-ins: what a group of marks looks like when it is too small to go into.
//!
//! Such a group is smaller than the pen, so all its marks lie on about the same spot. A line or a
//! dot then buries every earlier mark that is no wider. What is left to see is a few [`Layer`]s,
//! the narrowest on top: the fills, the dots, and the lines of each width.
//!
//! A layer has two mixes of colours. Where it lies in the open, its *last* mark shows. But along a
//! curve, the next group covers all of it but a *fringe*, and there each mark shows as often as it
//! is the last to reach that far. One stand-in takes one colour from the mix, and many add up to it.
//!
//! A fill has no pen, and inks only the samples that lie in it. So fills have an area, and a
//! stand-in inks that share of the samples within its hull.
//!
//! For a pool of random subtrees, a layer has a chance of being there at all. The chances and the
//! mixes are expected values, which [`blend`] finds from those of the pools below. So a rare choice
//! counts for its weight, even if no variant has made it.

pub mod blend;
pub mod nodes;

use crate::figure::summary::placed::Placed;
use crate::geometry::Point;
use crate::turtle::color_change::ColorChange;
use crate::turtle::width::{Width, WidthChange};

/// Steps of the golden ratio fill the range from 0 to 1 more evenly than chance would.
const GOLDEN_STEP: f64 = 0.618_033_988_749_895;
/// A layer holds this many colours. Any more take the place of the rarest.
const MOST_SHADES: usize = 16;

#[derive(Clone, Default)]
pub struct StandIn {
    /// The narrowest first.
    pub layers: Vec<Layer>,
    /// The share of its hull that its fills cover. It is 1 if they tile a part of the plane.
    pub cover: f64,
}

/// From the narrowest to the widest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Fills,
    Dots,
    /// Lines whose widths in pixels are about the same have the same rank.
    Lines {
        rank: u8,
    },
}

#[derive(Clone)]
pub struct Layer {
    pub kind: Kind,
    /// Its widest pen, or the diameter of its largest dot.
    pub width: WidthChange,
    /// The area of its fills, in the group's units. For dots and lines, the chance that any show.
    pub amount: f64,
    shades: Vec<Shade>,
}

/// One colour of a layer, with its weight in each of the two mixes. Each mix adds up to the layer's
/// amount.
#[derive(Clone, Copy)]
struct Shade {
    color: ColorChange,
    last: f64,
    fringe: f64,
}

impl StandIn {
    /// The layers of one group, the top one first. `throw` is from 0 to 1. Their chances are laid
    /// end to end, so that layers which exclude one another do not both go missing.
    pub fn layers_for(&self, mut throw: f64) -> impl Iterator<Item = &Layer> {
        self.layers.iter().filter(move |layer| {
            layer.kind == Kind::Fills || {
                throw -= layer.amount;
                let is_there = throw < 0.0;
                throw += f64::from(is_there);
                is_there
            }
        })
    }

    /// The narrowest lines that are likely to be there.
    pub fn usual_lines(&self) -> Option<&Layer> {
        self.layers.iter().find(|layer| layer.kind > Kind::Dots && layer.is_likely())
    }

    /// The pen of the widest lines that are at least this likely to be there.
    pub fn widest(&self, chance: f64) -> WidthChange {
        let lines =
            self.layers.iter().filter(|layer| layer.kind > Kind::Dots && layer.amount >= chance);
        lines.fold(WidthChange::TO_ZERO, |widest, layer| widest.max(layer.width))
    }

    /// Its colour, if it is sure to look the same as its widest pen alone.
    pub fn only_color(&self) -> Option<ColorChange> {
        let widest =
            self.layers.last().filter(|widest| widest.kind > Kind::Dots && widest.amount > 0.99)?;
        let color = widest.shades.first()?.color;
        self.layers
            .iter()
            .flat_map(|layer| &layer.shades)
            .all(|shade| shade.color == color)
            .then_some(color)
    }

    /// Adds `share` of another, on the way to the mean of several.
    pub fn add(&mut self, other: &Self, share: f64) {
        self.cover += share * other.cover;
        for layer in &other.layers {
            let index = self.index_of(layer.kind, layer.width);
            let own = &mut self.layers[index];
            own.amount += share * layer.amount;
            for &Shade { color, last, fringe } in &layer.shades {
                own.add(Shade { color, last: share * last, fringe: share * fringe });
            }
        }
    }

    /// Finds or adds the layer of this kind, and widens it to `width`.
    fn index_of(&mut self, kind: Kind, width: WidthChange) -> usize {
        let index = self.layers.partition_point(|layer| layer.kind < kind);
        match self.layers.get_mut(index) {
            Some(layer) if layer.kind == kind => layer.width = layer.width.max(width),
            _ => self.layers.insert(index, Layer { kind, width, amount: 0.0, shades: Vec::new() }),
        }
        index
    }
}

impl Layer {
    /// Its width, in a group that is placed so.
    #[inline]
    pub fn width_in(&self, placed: &Placed) -> Width {
        self.width.apply_scaled(placed.width, || placed.map.scale())
    }

    /// Whether its lines or its dots are there more often than not.
    #[inline]
    pub fn is_likely(&self) -> bool {
        self.amount > 0.5
    }

    /// The colour that `throw` picks, if this share of what shows of the layer is its fringe.
    pub fn color(&self, throw: f64, fringe: f64) -> ColorChange {
        let mut rest = throw * self.amount;
        let picked = self.shades.iter().find(|shade| {
            rest -= shade.last + fringe * (shade.fringe - shade.last);
            rest < 0.0
        });
        picked.or(self.shades.first()).map(|shade| shade.color).unwrap_or_default()
    }

    fn add(&mut self, new: Shade) {
        let weight = |shade: &Shade| shade.last + shade.fringe;
        if weight(&new) <= 0.0 {
            return;
        }
        let own = match self.shades.iter().position(|shade| shade.color == new.color) {
            Some(index) => Some(&mut self.shades[index]),
            None if self.shades.len() < MOST_SHADES => None,
            None => self.shades.iter_mut().min_by(|a, b| weight(a).total_cmp(&weight(b))),
        };
        let Some(own) = own else { return self.shades.push(new) };
        let color = if weight(&new) > weight(own) { new.color } else { own.color };
        *own = Shade { color, last: own.last + new.last, fringe: own.fringe + new.fringe };
    }
}

/// Picks colours for the stand-ins of one surface, which come from last to first.
#[derive(Default)]
pub struct Dither {
    phase: f64,
    last_centre: Option<Point>,
}

impl Dither {
    /// The next of a sequence that is spread evenly from 0 to 1.
    #[inline]
    pub fn throw(&mut self) -> f64 {
        self.phase += GOLDEN_STEP;
        self.phase -= f64::from(self.phase >= 1.0);
        self.phase
    }

    /// How much of what shows of a group is its fringe. The stand-in before it covers all but a
    /// crescent, which is as wide as the distance between the two.
    #[inline]
    pub fn fringe(&mut self, centre: Point, radius: f64) -> f64 {
        let last = self.last_centre.replace(centre);
        last.map_or(0.0, |last| (2.0 * radius / (centre - last).length()).min(1.0))
    }
}
