//! Notices a picture in which next to nothing can be seen.

use crate::raster::image::Image;

pub const WARNING: &str = "the picture is all but blank: its marks have next to no area, or are of the \
    page's colour; try a smaller depth, or draw the sides of its polygons with the pen down";

/// A picture shows if it has an inked pixel for each so many along its shorter side.
const SPARSEST: u32 = 32;

/// Counts the inked pixels of a picture's slabs or frames, until there are enough.
pub struct Blankness {
    lacking: usize,
}

impl Blankness {
    pub fn new((width, height): (u32, u32)) -> Self {
        Self { lacking: (width.min(height) / SPARSEST).max(1) as usize }
    }

    pub fn look_at(&mut self, image: &Image) {
        self.lacking -= image.inked_pixels(self.lacking);
    }

    pub fn is_blank(&self) -> bool {
        self.lacking > 0
    }
}
