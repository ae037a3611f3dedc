//! Makes the solid in a field stand on a bed.

use super::field::{Field, INSIDE, sample};
use super::fill::{Filler, Pens};
use crate::Result;
use crate::figure::solid::Solid;
use crate::figure::summary::placed::Placed;
use crate::figure::viewer::{Glimpse, Viewer};
use crate::geometry::{Point, Point3, Transform3, Vector, hull};
use crate::marks::mark::Mark;

/// A solid needs a base unless its weight lies within its foot by this share of its height.
const STEADY: f64 = 1.0 / 8.0;

/// The radius of a base, as a share of the height, when the foot is right under the weight.
pub const BASE_RADIUS: f64 = 0.22;

/// A trunk is a first line that rises by more than this share of its length.
const RISING: f64 = 0.7;

/// Finds the first mark of a figure.
struct First(Option<(Mark<Point3>, Placed<Transform3>)>);

impl Viewer<Transform3> for First {
    fn enters(&mut self, _: &Glimpse<Transform3>) -> Result<bool> {
        Ok(self.0.is_none())
    }

    fn mark(&mut self, mark: Mark<Point3>, placed: &Placed<Transform3>) -> Result {
        self.0.get_or_insert((mark, *placed));
        Ok(())
    }
}

/// The foot of a figure's trunk and its radius, if it has one.
pub fn trunk(solid: &Solid, map: Transform3, pens: Pens) -> Result<Option<(Point3, f64)>> {
    let mut first = First(None);
    solid.summary.descend(solid.root, solid.placed(map), &mut first)?;
    Ok(first.0.and_then(|(mark, placed)| {
        let (from, way) = match mark {
            Mark::Line { from, to } => (from, to - from),
            Mark::Limb(limb) => (limb.curve.from, limb.curve.ahead),
            Mark::Dot { .. } | Mark::Fill(_) | Mark::Surface(_) => return None,
        };
        (way.y > RISING * way.length()).then(|| (from, pens.radius(placed.width)))
    }))
}

impl Field {
    /// The samples of one layer that are inside, as they are seen from above.
    fn section(&self, y: usize) -> impl Iterator<Item = Point> {
        let samples = self.samples[self.layers(y..y + 1)].iter().enumerate();
        let inside = samples.filter(|(_, sample)| **sample >= INSIDE);
        inside.map(|(index, _)| {
            Point::new((index % self.size[0]) as f64, (index / self.size[0]) as f64)
        })
    }

    /// Gives the solid a base of this thickness if it would fall over, and returns its lowest layer. There
    /// must be room for that under it. It is `None` if the field is empty.
    pub fn stand(
        &mut self,
        trunk: Option<(Point3, f64)>,
        pens: Pens,
        thickness: f64,
    ) -> Option<usize> {
        let is_filled = |&y: &usize| self.section(y).next().is_some();
        let lowest = (0..self.size[1]).find(is_filled)?;
        let highest = (0..self.size[1]).rfind(is_filled)?;
        let height = (highest - lowest) as f64;
        let all = (lowest..=highest).flat_map(|y| self.section(y));
        let (sum, count) =
            all.fold((Point::ZERO, 0.0_f64), |(sum, count), at| (sum + at, count + 1.0));
        let weight = sum * count.recip();
        let foot =
            hull::convex(&mut self.section(lowest).chain(self.section(lowest + 1)).collect());
        let holds_weight = |(&from, &to): (&Point, &Point)| {
            (to - from).cross(weight - from) > STEADY * height * (to - from).length()
        };
        let is_steady = foot.iter().zip(foot.iter().cycle().skip(1)).all(holds_weight);
        if is_steady || height <= thickness {
            return Some(lowest);
        }

        // The base takes in the round end of the trunk, or else a little of whatever is lowest.
        let bottom = lowest as f64;
        let sunk = trunk
            .filter(|(at, radius)| at.y - radius < bottom + 2.0)
            .map_or(2.0 * pens.thinnest + height / 50.0, |(_, radius)| radius);
        let top = bottom + sunk.min(height / 8.0);
        let bed = ((top - thickness) as usize).max(1);
        let support = trunk.map_or(hull::circle(&foot).0, |(at, _)| Point::new(at.x, at.z));
        let centre = support.toward(weight, 0.5);
        let radius = BASE_RADIUS * height + (support - centre).length();
        let mut filler = Filler::new(self, pens);
        if let Some((at, radius)) = trunk {
            // Branches may hang lower than the trunk's foot.
            filler.stem([at, Point3 { y: at.y.min(top), ..at }], [radius; 2]);
        }
        let corner =
            |side: f64, y| Point3::new(centre.x + side * radius, y, centre.y + side * radius);
        filler.add([corner(-1.0, 0.0), corner(1.0, top)], 0.0, |point| {
            (radius - (Point::new(point.x, point.z) - centre).length()).min(top - point.y)
        });
        let below = self.layers(0..bed);
        self.samples[below].fill(0);
        Some(bed)
    }

    /// A field in which what is in this one's second layer rises straight up, through so many layers.
    pub fn extruded(&self, layers: usize) -> Result<Self> {
        let mut field = Self::new([self.size[0], layers + 2, self.size[2]])?;
        let outline = &self.samples[self.layers(1..2)];
        let all = field.layers(1..layers + 2);
        for (index, layer) in field.samples[all].chunks_mut(outline.len()).enumerate() {
            // The top lies half way between the last two layers.
            let most = sample(layers as f64 - 0.5 - index as f64);
            layer.iter_mut().zip(outline).for_each(|(sample, &own)| *sample = own.min(most));
        }
        Ok(field)
    }
}
