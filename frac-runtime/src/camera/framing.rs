//! One framing for all the frames of an animation.

use super::settings::Settings;
use super::view::View;
use crate::figure::Figure;
use crate::geometry::{Bounds, Similarity, Transform};
use crate::support::log2::Log2;
use crate::turtle::width::Width;
use std::sync::Arc;

/// What some figures need of the canvas.
#[derive(Clone, Copy)]
pub struct Framing {
    bounds: Bounds,
    widest: Width,
    /// The unit of those two, in steps.
    unit: Log2,
}

impl Framing {
    /// It is `None` for a figure with no marks.
    pub fn of(figure: &Figure) -> Option<Self> {
        figure.has_marks().then_some(Self {
            bounds: figure.bounds,
            widest: figure.widest,
            unit: figure.unit,
        })
    }

    /// The framing that holds all of these.
    pub fn around(all: impl IntoIterator<Item = Option<Self>>) -> Option<Self> {
        all.into_iter().flatten().reduce(|a, b| {
            let [large, small] = if a.unit >= b.unit { [a, b] } else { [b, a] };
            let ratio = small.unit.over(large.unit).value();
            let corners = [
                large.bounds.min,
                large.bounds.max,
                small.bounds.min * ratio,
                small.bounds.max * ratio,
            ];
            Self {
                bounds: Bounds::around(corners),
                widest: large.widest.max(small.widest.scaled(ratio)),
                unit: large.unit,
            }
        })
    }

    /// A view of the figure in the shared framing, or if there is none, in its own.
    pub fn view(shared: Option<Self>, figure: Arc<Figure>, settings: &Settings) -> View {
        let Some(Self { bounds, widest, unit }) = shared.filter(|_| figure.has_marks()) else {
            return View::framed(figure, settings);
        };
        let to_shared = Transform::scaling(figure.unit.over(unit).value());
        let view = View::around(bounds, widest, figure, settings);
        View { projection: view.projection.after(&to_shared), ..view }
    }
}
