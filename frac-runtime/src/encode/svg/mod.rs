//! SVG, laid out for a pen plotter: joined paths, in one group for each colour.

pub mod group;
pub mod layers;
pub mod sheet;

use crate::camera::project::Detail;
use crate::camera::view::View;
use crate::figure::Body;
use crate::support::budget::Budget;
use crate::text::color;
use crate::text::shading::Shading;
use crate::{Result, limits};
use sheet::{Keep, Sheet};
use std::fmt::Write;

/// Coordinates are whole numbers of these to a pixel.
const UNITS: i64 = 100;

pub fn encode(view: &View, budget: &Budget, warnings: &mut Vec<String>) -> Result<Vec<u8>> {
    let simplify = view.figure.mark_count > limits::SVG_LINES as f64;
    let is_solid = matches!(view.figure.body, Body::Solid(_));
    if simplify {
        let detail = if is_solid { "its smallest detail" } else { "detail smaller than a pixel" };
        warnings.push(format!(
            "the picture has more than {} lines, so the SVG leaves out {detail}",
            limits::SVG_LINES
        ));
    }
    if view.figure.appearance().shading == Shading::Density {
        warnings
            .push("an SVG holds lines and not pixels, so it is not shaded by density".to_owned());
    }
    let keep = match view.figure.body {
        _ if !simplify => Keep::Both,
        Body::Solid(_) => Keep::Last,
        Body::Summary { .. } => Keep::First,
        Body::Stream { .. } => Keep::Last,
    };
    let mut sheet = Sheet::new(view.canvas(), keep);
    view.project(&mut sheet, if simplify { Detail::Above(0.5) } else { Detail::All }, budget)?;
    let ((width, height), background) = (view.size, view.figure.appearance().background);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" fill=\"none\" stroke-linecap=\"round\" \
         stroke-linejoin=\"round\">\n"
    );
    if background != color::CLEAR {
        let _ = writeln!(
            svg,
            "<rect width=\"{width}\" height=\"{height}\" fill=\"#{background:06x}\"/>"
        );
    }
    layers::groups(&sheet.finish(), view.size, is_solid)
        .into_iter()
        .for_each(|group| group.write(&mut svg));
    Ok((svg + "</svg>\n").into_bytes())
}
