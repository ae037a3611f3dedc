//! SVG: joined paths, in as few groups for each colour as keep the right mark on top.

mod contours;
mod ground;
pub mod group;
pub mod layers;
mod mosaic;
mod patches;
mod plotter;
pub mod sheet;

use crate::camera::project::Detail;
use crate::camera::settings::{Paper, Settings};
use crate::camera::view::View;
use crate::figure::{Body, Figure};
use crate::raster::solid::shade::Shade;
use crate::text::color;
use crate::text::shading::Shading;
use crate::{Result, limits};
use patches::Patches;
use sheet::{Keep, Sheet};
use std::fmt::Write;

/// Coordinates are whole numbers of these to a pixel.
const UNITS: i64 = 100;

pub fn encode(view: &View, settings: &Settings, warnings: &mut Vec<String>) -> Result<Vec<u8>> {
    let is_large = view.figure.mark_count > limits::SVG_LINES as f64 && !view.is_exact;
    if is_large {
        let most = limits::SVG_LINES;
        warnings.push(format!("the picture has more than {most} lines, so the SVG leaves out detail smaller than a pixel"));
    }
    let mut svg = opening(view, settings);
    // Lines of one colour and one width lose nothing but their detail on a grid, unless they are long.
    let Figure { only_color, widest, mean_mark, line_count, mark_count, .. } = *view.figure;
    let is_fine_curve = only_color.is_some()
        && widest.length == 0.0
        && line_count > 0.99 * mark_count
        && mean_mark * view.projection.scale() < 1.0
        && view.figure.appearance().shading != Shading::Density;
    let has_textures = view.figure.has_textures() && !settings.is_for_plotter;
    if has_textures && !is_large {
        warnings.push("a texture is made of pixels, so this SVG is too".to_owned());
    }
    if has_textures || is_large && !is_fine_curve && !settings.is_for_plotter {
        mosaic::write(view, &settings.budget, &mut svg)?;
    } else {
        write_marks(view, settings, is_large, &mut svg, warnings)?;
    }
    Ok((svg + "</svg>\n").into_bytes())
}

/// If it `is_large`, the marks are put on a grid of pixels.
fn write_marks(
    view: &View,
    settings: &Settings,
    is_large: bool,
    svg: &mut String,
    warnings: &mut Vec<String>,
) -> Result {
    if view.figure.appearance().shading == Shading::Density {
        warnings
            .push("an SVG holds lines and not pixels, so it is not shaded by density".to_owned());
    }
    let keep = match view.figure.body {
        _ if !is_large => Keep::Both,
        Body::Summary(_) => Keep::First,
        Body::Solid(_) | Body::Stream(_) => Keep::Last,
    };
    let mut sheet = Sheet::new(view.canvas(), keep);
    sheet.is_for_plotter = settings.is_for_plotter;
    if let Body::Solid(solid) = &view.figure.body
        && !settings.is_for_plotter
    {
        let shade = Shade::new(view, solid, &settings.budget)?;
        view.project_solid(solid, &mut sheet, Some(&shade))?;
        let solids = std::mem::take(&mut sheet.solids);
        let patches = Patches::new(solids, &shade.stage, view.size, &settings.budget)?;
        ground::write(&shade, view.size, svg);
        patches.write(svg, |svg| layers::write(&sheet.finish(), view.size, svg));
        return Ok(());
    }
    let detail = if is_large { Detail::Above(0.5) } else { Detail::All };
    view.project(&mut sheet, detail, &settings.budget)?;
    if settings.is_for_plotter {
        return plotter::write(&sheet.finish(), view.canvas(), svg, warnings);
    }
    layers::write(&sheet.finish(), view.size, svg);
    Ok(())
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
