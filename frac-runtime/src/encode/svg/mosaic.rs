//! A figure with too many marks for an SVG, as runs of the pixels of its picture.

use crate::Result;
use crate::camera::view::View;
use crate::raster::frame::Frame;
use crate::support::budget::Budget;
use crate::text::color;
use crate::text::color::Rgb;
use std::collections::BTreeMap;
use std::fmt::Write;

/// The most pixels along a side, which holds the file to some tens of megabytes.
const LONGEST_SIDE: f64 = 2048.0;

/// Keeps five bits of each channel, so that more pixels share a path. Black, white and opaque stay as they are.
fn rounded(color: Rgb) -> Rgb {
    color & 0xf8f8_f8f8 | color >> 5 & 0x0707_0707
}

pub fn write(view: &View, budget: &Budget, svg: &mut String) -> Result {
    let scale = (LONGEST_SIDE / f64::from(view.size.0.max(view.size.1))).min(1.0);
    let side = |pixels: u32| (f64::from(pixels) * scale).ceil() as u32;
    let (size, projection) = ((side(view.size.0), side(view.size.1)), view.projection_in(scale));
    let image =
        Frame::from(View { size, projection, pen_scale: view.pen_scale * scale, ..view.clone() })
            .render(budget)?;

    // For each colour, its path and where that has come to.
    let mut paths = BTreeMap::<Rgb, (String, [i64; 2])>::new();
    let ink = |&pixel: &Rgb| (pixel != image.background).then(|| rounded(pixel));
    for (y, row) in (0..).zip(image.colors().chunks(size.0 as usize)) {
        let mut x = 0;
        for run in row.chunk_by(|a, b| ink(a) == ink(b)) {
            let length = run.len() as i64;
            if let Some(color) = ink(&run[0]) {
                let (data, end) = paths.entry(color).or_default();
                let _ = write!(data, "m{} {}h{length}", x - end[0], y - end[1]);
                *end = [x + length, y];
            }
            x += length;
        }
    }
    let place = format!("scale({}) translate(0 .5)", scale.recip());
    let _ = writeln!(
        svg,
        "<g transform=\"{place}\" stroke-linecap=\"butt\" shape-rendering=\"crispEdges\">"
    );
    for (color, (data, _)) in paths {
        let opacity = match color::opacity(color) {
            u8::MAX => String::new(),
            opacity => format!(" stroke-opacity=\"{:.2}\"", f64::from(opacity) / 255.0),
        };
        let _ =
            writeln!(svg, "<path stroke=\"#{:06x}\"{opacity} d=\"{data}\"/>", color::opaque(color));
    }
    *svg += "</g>\n";
    Ok(())
}
