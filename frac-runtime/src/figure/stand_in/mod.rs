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

pub mod blend;
pub mod nodes;

use crate::figure::summary::placed::Placed;
use crate::geometry::Point;
use crate::support::hash::GOLDEN_STEP;
use crate::turtle::color_change::ColorChange;
use crate::turtle::width::{Width, WidthChange};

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
    /// The area of its fills, in the group's units. For dots and lines it is 1.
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
    pub fn has_lines(&self) -> bool {
        self.layers.iter().any(|layer| layer.kind > Kind::Dots)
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
