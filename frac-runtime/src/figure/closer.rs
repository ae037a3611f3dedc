//! Makes a figure fine enough for where it is looked at, and tells whether one that was made for another view will do.

use super::body::{Body, Figure};
use super::expand::window::{Sight, Window};
use super::planner::{CLOSEST_WHEN_PACKED, Subject};
use super::usage::Usage;
use crate::Result;
use crate::geometry::orientation::Orientation;
use crate::geometry::{Basis, Point, Point3, Transform3, Vector};
use crate::support::budget::Budget;
use std::sync::Arc;

/// A figure with an eye that stands is made as if to be enlarged at least this much.
const CLOSEST_TO_AN_EYE: f64 = 64.0;

impl Subject {
    /// A figure to be drawn.
    pub fn figure(&self, usage: Usage, budget: &Budget) -> Result<Figure> {
        if self.table.appearance.scene.eye.is_some() {
            return self.figure_for_an_eye(usage, budget);
        }
        let whole = self.figure_for(usage, None, budget)?;
        let Some(Point { x, y }) = usage.spot else { return Ok(whole) };
        let middle =
            whole.bounds.min + Point::new(x * whole.bounds.width(), y * whole.bounds.height());
        Ok(self.pruned_around(&whole, middle, usage, &budget.step(0.0))?.unwrap_or(whole))
    }

    /// An eye that stands may be close to any branch, and a pruned figure is finest there.
    fn figure_for_an_eye(&self, usage: Usage, budget: &Budget) -> Result<Figure> {
        let usage = Usage { magnification: usage.magnification.max(CLOSEST_TO_AN_EYE), ..usage };
        let whole = self.figure_for(usage, None, budget)?;
        let Body::Solid(solid) = &whole.body else { return Ok(whole) };
        let Some(stand) = solid.staging.stand.filter(|_| whole.pruned_at().is_some()) else {
            return Ok(whole);
        };
        let unit = whole.unit.value();
        let sight = Sight::Eye {
            place: Transform3 {
                origin: (solid.eye.origin - Point3::UP * stand.distance) * unit,
                ..solid.eye
            },
            slope: whole.bounds.max.x / stand.distance,
        };
        let window = Window { sight, magnification: usage.magnification };
        Ok(self.closer(usage, window, &budget.step(0.0))?.unwrap_or(whole))
    }

    /// It is `None` if that would take too much work.
    fn closer(&self, usage: Usage, window: Window, budget: &Budget) -> Result<Option<Figure>> {
        match self.figure_for(usage, Some(window), budget) {
            Err(error) if error.kind() == crate::ErrorKind::WorkLimit => Ok(None),
            closer => closer.map(Some),
        }
    }

    /// A figure that was made for one use, as another needs it, if that takes no second derivation.
    pub fn reused(
        &self,
        figure: &Arc<Figure>,
        made_for: Usage,
        usage: Usage,
    ) -> Result<Option<Arc<Figure>>> {
        let is_as_fine = match figure.pruned_at() {
            Some(_) => {
                usage.magnification <= 1.0
                    && made_for.spot.is_none()
                    && usage.resolution <= made_for.resolution
            }
            None => {
                !figure.is_solid()
                    || usage.magnification <= made_for.magnification.max(CLOSEST_WHEN_PACKED)
            }
        };
        if made_for != usage && !(is_as_fine && made_for.is_exact >= usage.is_exact) {
            return Ok(None);
        }
        let view = if let Body::Solid(solid) = &figure.body {
            self.table.view.map(|_| solid.angles_for(&self.table))
        } else {
            self.table.view
        };
        match (&figure.body, view) {
            (Body::Solid(solid), Some(view)) if solid.angles == view && made_for == usage => {
                Ok(Some(figure.clone()))
            }
            (Body::Solid(_), _)
                if (made_for.spot.is_some() || figure.has_standing_eye())
                    && figure.pruned_at().is_some() =>
            {
                Ok(None)
            }
            (Body::Solid(solid), Some(view)) => {
                Ok(Some(Arc::new(Figure::framed(solid.seen_from(view), usage.magnification)?)))
            }
            (_, view) => Ok((view.is_none() && !figure.is_solid()).then(|| figure.clone())),
        }
    }

    /// The `whole` figure in the same frame, but pruned for a close-up of a point of it. It is `None` if it is fine
    /// enough already.
    pub fn pruned_around(
        &self,
        whole: &Figure,
        point: Point,
        usage: Usage,
        budget: &Budget,
    ) -> Result<Option<Figure>> {
        let Usage { magnification, frames, .. } = usage;
        if whole.pruned_at().is_none()
            || magnification <= 1.0
            || self.table.appearance.scene.perspective != 0.0
        {
            return Ok(None);
        }
        let eye =
            if let Body::Solid(solid) = &whole.body { solid.eye.axes } else { Basis::UNTURNED };
        let sight =
            Sight::Spot { middle: point * whole.unit.value(), eye, is_for_a_dive: frames > 1 };
        let Some(closer) = self.closer(usage, Window { sight, magnification }, budget)? else {
            return Ok(None);
        };
        let ratio = whole.unit.over(closer.unit).value();
        let (bounds, widest) =
            (whole.bounds.mapped(|corner| corner * ratio), whole.widest.scaled(ratio));
        Ok(Some(Figure { bounds, widest, ..closer }))
    }
}
