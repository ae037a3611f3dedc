//! One framing for all the frames of an animation.

use super::settings::Settings;
use super::view::View;
use crate::figure::solid::Staging;
use crate::figure::{Body, Figure};
use crate::geometry::{Bounds, Similarity, Transform};
use crate::support::log2::Log2;
use crate::turtle::width::Width;
use std::sync::Arc;

/// What some figures need of the canvas.
#[derive(Clone, Copy)]
pub struct Framing {
    bounds: Bounds,
    widest: Width,
    staging: Staging,
    /// The unit of those, in steps.
    unit: Log2,
}

impl Framing {
    /// It is `None` for a figure with no marks.
    pub fn of(figure: &Figure) -> Option<Self> {
        figure.has_marks().then_some(Self {
            bounds: figure.bounds,
            widest: figure.widest,
            staging: if let Body::Solid(solid) = &figure.body {
                solid.staging
            } else {
                Staging::default()
            },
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
            // The larger figure places the eye, and the lower one the ground.
            let [own, other] = [large.staging, small.staging.scaled(ratio)];
            let floor = own.floor.into_iter().chain(other.floor).reduce(f64::min);
            Self {
                staging: Staging {
                    floor,
                    ..if own.focus.1 >= other.focus.1 { own } else { other }
                },
                bounds: Bounds::around(corners),
                widest: large.widest.max(small.widest.scaled(ratio)),
                unit: large.unit,
            }
        })
    }

    /// A view of the figure in the shared framing, or if there is none, in its own.
    pub fn view(shared: Option<Self>, figure: Arc<Figure>, settings: &Settings) -> View {
        let Some(Self { bounds, widest, staging, unit }) = shared.filter(|_| figure.has_marks())
        else {
            return View::framed(figure, settings);
        };
        let figure = restaged(figure.clone(), staging.scaled(unit.over(figure.unit).value()));
        if figure.has_standing_eye() {
            return View::framed(figure, settings);
        }
        let to_shared = Transform::scaling(figure.unit.over(unit).value());
        let view = View::around(bounds, widest, figure, settings);
        View { projection: view.projection.after(&to_shared), ..view }
    }
}

/// A figure with the focus and the floor that all the frames share. An eye that stands stays where it is.
fn restaged(figure: Arc<Figure>, shared: Staging) -> Arc<Figure> {
    match &figure.body {
        Body::Solid(solid) if shared.focus.1.is_normal() => {
            let mut solid = solid.clone();
            solid.staging = Staging {
                floor: solid.staging.floor.and(shared.floor),
                stand: solid.staging.stand,
                ..shared
            };
            Arc::new(Figure::within(solid, figure.bounds))
        }
        Body::Solid(_) | Body::Summary(_) | Body::Stream(_) => figure,
    }
}
