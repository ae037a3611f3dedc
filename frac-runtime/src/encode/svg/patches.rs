//! Mends a picture in 3D where no order of its marks is right.
//!
//! An SVG has no depth, so its marks are written farthest first. That is wrong where a small thing stands on a large
//! one, or where two cut through each other. Such places are found with a depth buffer, and are painted over.

use super::UNITS;
use super::contours::{regions, write_masked, write_path};
use crate::Result;
use crate::camera::stage::Stage;
use crate::raster::solid::visible::{self, Projected};
use crate::support::budget::Budget;
use crate::text::color::{self, Rgb};

/// The pixels along the longer side of the depth buffer, which has two cells to each.
const SIDE: f64 = 1024.0;
/// Colours that differ by no more than this in every channel need no mending.
const ALIKE: u8 = 16;

/// The colour and the path of each patch.
pub struct Patches(Vec<(Rgb, String)>);

impl Patches {
    /// The marks are in [`UNITS`], and have been through the lens.
    pub fn new(
        mut marks: Vec<Projected>,
        stage: &Stage,
        size: (u32, u32),
        budget: &Budget,
    ) -> Result<Self> {
        let per_pixel = SIDE / f64::from(size.0.max(size.1));
        let [width, height] =
            [size.0, size.1].map(|side| (f64::from(side) * per_pixel).ceil() as usize);
        let scale = per_pixel / UNITS as f64;
        for own in &mut marks {
            own.mark = own.mark.mapped(|point| point * scale, || scale);
            own.radii = own.radii.map(|radius| radius * scale);
        }
        let right = visible::seen(&marks, (width, height), Some((stage, per_pixel)), budget)?;
        let written = visible::seen(&marks, (width, height), None, budget)?;

        let width = 2 * width;
        // A patch reaches a cell into what is right already, so that it leaves no seam.
        let mut patched = vec![None; right.len()];
        let is_inked = |at: usize| right[at] != color::CLEAR && written[at] != color::CLEAR;
        for at in (0..right.len()).filter(|&at| right[at] != written[at] && is_inked(at)) {
            if !are_alike(right[at], written[at]) {
                for near in [at, at.saturating_sub(1), at + 1, at.saturating_sub(width), at + width]
                {
                    if right.get(near) == Some(&right[at]) {
                        patched[near] = Some(right[at]);
                    }
                }
            }
        }
        let regions = regions(&patched, width, |own, _| own).into_iter();
        Ok(Self(
            regions
                .filter_map(|(color, region)| Some((color, region.path(|at| at / 2.0 / scale)?)))
                .collect(),
        ))
    }

    /// Writes the marks, and then the patches. A translucent one cannot cover them, so a mask takes them away under it.
    pub fn write(&self, svg: &mut String, write_marks: impl FnOnce(&mut String)) {
        let mut holes = String::new();
        for (_, data) in self.0.iter().filter(|(color, _)| !color::is_opaque(*color)) {
            write_path(data, 0, &mut holes);
        }
        if holes.is_empty() {
            write_marks(svg);
        } else {
            let page = "<rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>";
            write_masked(
                &format!("{page}\n<g shape-rendering=\"crispEdges\">\n{holes}</g>\n"),
                svg,
                write_marks,
            );
        }
        self.0.iter().for_each(|(color, data)| write_path(data, *color, svg));
    }
}

/// Whether two colours look alike on black and on white.
fn are_alike(first: Rgb, second: Rgb) -> bool {
    [0, 0xff_ffff].into_iter().all(|page| {
        let [first, second] = [first, second].map(|own| color::channels(color::over(own, page)));
        first.into_iter().zip(second).all(|(a, b)| a.abs_diff(b) <= ALIKE)
    })
}
