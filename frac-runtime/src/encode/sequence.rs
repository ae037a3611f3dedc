//! A picture as a sequence of frames, each of which is worked out only when it is asked for.

use crate::Result;
use crate::camera::settings::Settings;
use crate::raster::frame::Frame;
use crate::raster::image::Image;
use crate::text::color;

/// In milliseconds. Browsers show a frame that is any shorter for far longer.
const SHORTEST_DELAY: u32 = 20;

/// Makes the frame with an index. It is called from several threads, each with its own share of the
/// budget.
type MakeFrame = dyn Fn(usize, &Settings) -> Result<Frame> + Send + Sync;

pub struct Sequence {
    /// The number of frames, which is at least 1.
    pub count: usize,
    make_frame: Box<MakeFrame>,
    /// The milliseconds for each frame, unless the settings say otherwise.
    pub delay: u32,
    /// Further milliseconds for the last frame.
    pub hold: u32,
    /// The frame that stands for them all in an SVG.
    pub poster: usize,
    /// Every frame shows one grammar in 3D, so the frames have much the same colours.
    pub is_one_solid: bool,
    /// Some frame has a clear page. It need only be set if the first has none.
    pub has_clear_frame: bool,
    pub warnings: Vec<String>,
}

impl Sequence {
    pub fn new(
        count: usize,
        delay: u32,
        make_frame: impl Fn(usize, &Settings) -> Result<Frame> + Send + Sync + 'static,
    ) -> Self {
        let make_frame = Box::new(make_frame);
        Self {
            count,
            make_frame,
            delay,
            hold: 0,
            poster: count - 1,
            is_one_solid: false,
            has_clear_frame: false,
            warnings: Vec::new(),
        }
    }

    pub fn frame(&self, index: usize, settings: &Settings) -> Result<Frame> {
        (self.make_frame)(index, settings)
    }

    /// The milliseconds for which each frame is shown.
    pub fn frame_time(&self, settings: &Settings) -> u32 {
        settings.delay.unwrap_or(self.delay).max(SHORTEST_DELAY)
    }

    /// The frame with this index as a picture of its own, or the last frame if there are fewer.
    pub fn still(self, index: usize) -> Self {
        let Self { count, make_frame, warnings, .. } = self;
        let make_still = move |_, settings: &Settings| make_frame(index.min(count - 1), settings);
        Self { warnings, ..Self::new(1, 0, make_still) }
    }

    /// Whether the file needs transparency.
    pub fn is_clear(&self, settings: &Settings) -> Result<bool> {
        Ok(self.has_clear_frame
            || self.frame(0, &settings.step(0.0))?.view.figure.appearance().background
                == color::CLEAR)
    }

    pub fn image(&self, index: usize, settings: &Settings) -> Result<Image> {
        self.frame(index, settings)?.render(&settings.budget)
    }
}
