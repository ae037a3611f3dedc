//! One picture.

use super::blank_warning;
use crate::Result;
use crate::camera::settings::Settings;
use crate::camera::view::View;
use crate::encode::sequence::Sequence;
use crate::figure::Figure;
use crate::geometry::Point;
use crate::grammar::scene::Scene;
use crate::text::shading::Shading;
use std::sync::Arc;

/// A branch that spans this share of the picture would be noticed if it were not the real one.
const NOTICED: f64 = 1.0 / 30.0;

/// `why_blank` finishes the warning for a figure with no marks.
pub fn sequence(
    figure: impl Into<Arc<Figure>>,
    why_blank: &str,
    settings: &Settings,
) -> Result<Sequence> {
    let view = View::framed(figure.into(), settings);
    let warning = match view.figure.has_marks() {
        false => Some(blank_warning(why_blank)),
        true if settings.close_up.is_some() => off_the_figure(&view)?,
        true => None,
    };
    let is_dense_solid =
        view.figure.is_solid() && view.figure.appearance().shading == Shading::Density;
    let warning = warning
        .or(is_dense_solid
            .then(|| "a picture in 3D is lit, so it is not shaded by density".to_owned()));
    let Scene { eye, target, .. } = view.figure.appearance().scene;
    let warning = warning.or((target.is_some() && eye.is_none())
        .then(|| "`target` does nothing without an `eye` to look at it".to_owned()));
    let sampled = sampled_branches(&view, settings);
    let mut sequence = Sequence::new(1, 0, move |_, _| Ok(view.clone().into()));
    sequence.warnings.extend(warning.into_iter().chain(sampled));
    Ok(sequence)
}

/// The warning for a pruned walk whose variants are large enough to be noticed.
fn sampled_branches(view: &View, settings: &Settings) -> Option<String> {
    let share = view.figure.pruned_at()? * settings.magnification();
    (share > NOTICED).then(|| {
        let pixels = (share * view.extent.x.max(view.extent.y)).round();
        format!(
            "this figure has too many branches to follow each one, so those under about {pixels} pixels across are drawn from a few samples; a higher work limit follows more"
        )
    })
}

/// The warning for a close-up that shows no line, with a point that would.
fn off_the_figure(view: &View) -> Result<Option<String>> {
    let target = view.projection.inverse().apply(view.middle());
    let is_off_canvas = |point: &Point| {
        (view.projection.apply(*point) - view.middle()).length() > view.middle().length()
    };
    let Some(nearest) = view.figure.nearest(target)?.filter(is_off_canvas) else { return Ok(None) };
    let bounds = view.figure.bounds;
    let fraction = |offset: f64, extent: f64| if extent > 0.0 { offset / extent } else { 0.0 };
    let x = fraction(nearest.x - bounds.min.x, bounds.width());
    let y = fraction(nearest.y - bounds.min.y, bounds.height());
    Ok(Some(format!(
        "no line passes through this close-up; a point of the figure near it is {x},{y}"
    )))
}
