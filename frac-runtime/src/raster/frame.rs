//! One frame of a picture, before it is painted.

use super::bands;
use super::image::Image;
use crate::Result;
use crate::camera::view::View;
use crate::support::budget::Budget;

/// A view, perhaps part of the way through a fade to another.
pub struct Frame {
    pub view: View,
    /// The other view, and how far the fade has come, from 0 to 1.
    pub fade: Option<(View, f64)>,
}

impl From<View> for Frame {
    fn from(view: View) -> Self {
        Self { view, fade: None }
    }
}

impl Frame {
    pub fn render(&self, budget: &Budget) -> Result<Image> {
        let rows = 0..self.view.size.1;
        let Some((other, share)) = &self.fade else {
            return bands::render(&self.view, rows, budget);
        };
        let half = budget.step(0.5);
        let mut image = bands::render(&self.view, rows.clone(), &half)?;
        image.fade(&bands::render(other, rows, &half)?, *share);
        Ok(image)
    }
}
