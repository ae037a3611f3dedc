//! SVG: joined paths, in one group for each colour.

pub mod group;
pub mod layers;
mod plotter;
pub mod sheet;

use crate::camera::project::Detail;
use crate::camera::settings::{Paper, Settings};
use crate::camera::view::View;
use crate::figure::Body;
use crate::text::color;
use crate::text::shading::Shading;
use crate::{Result, limits};
use sheet::{Keep, Sheet};
use std::fmt::Write;

/// Coordinates are whole numbers of these to a pixel.
const UNITS: i64 = 100;

pub fn encode(view: &View, settings: &Settings, warnings: &mut Vec<String>) -> Result<Vec<u8>> {
    let simplify = view.figure.mark_count > limits::SVG_LINES as f64;
    let is_solid = view.figure.is_solid();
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
    sheet.is_for_plotter = settings.is_for_plotter;
    view.project(
        &mut sheet,
        if simplify { Detail::Above(0.5) } else { Detail::All },
        &settings.budget,
    )?;

    let mut svg = opening(view, settings);
    if settings.is_for_plotter {
        plotter::write(&sheet.finish(), view.canvas(), &mut svg, warnings)?;
    } else {
        layers::write(&sheet.finish(), view.size, is_solid, &mut svg);
    }
    Ok((svg + "</svg>\n").into_bytes())
}

/// The opening tag, and the page. On paper, the canvas lies within the margins.
fn opening(view: &View, settings: &Settings) -> String {
    let margin = settings.paper.map_or(0.0, |paper| paper.margin() * Paper::PIXELS_PER_MM);
    let [width, height] = match settings.paper {
        Some(paper) => [paper.width, paper.height].map(|side| side * Paper::PIXELS_PER_MM),
        None => [view.size.0, view.size.1].map(f64::from),
    };
    let size = match settings.paper {
        Some(Paper { width, height }) => format!("width=\"{width}mm\" height=\"{height}mm\""),
        None => format!("width=\"{width}\" height=\"{height}\""),
    };
    let corner = 0.0 - margin;
    let inkscape = if settings.is_for_plotter {
        " xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\""
    } else {
        ""
    };
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\"{inkscape} {size} viewBox=\"{corner} {corner} {width} {height}\" \
         fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n"
    );
    let background = view.figure.appearance().background;
    if background != color::CLEAR && !settings.is_for_plotter {
        let place =
            if margin > 0.0 { format!("x=\"{corner}\" y=\"{corner}\" ") } else { String::new() };
        let _ = writeln!(
            svg,
            "<rect {place}width=\"{width}\" height=\"{height}\" fill=\"#{background:06x}\"/>"
        );
    }
    svg
}
