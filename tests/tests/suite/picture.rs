//! Pictures as independent decoders read them.

use std::io::Cursor;

#[derive(Clone, PartialEq)]
pub struct Picture {
    pub width: usize,
    pub pixels: Vec<[u8; 3]>,
    /// In milliseconds.
    pub delay: u32,
}

pub const WHITE: [u8; 3] = [255; 3];

impl From<frac_runtime::Image> for Picture {
    fn from(image: frac_runtime::Image) -> Self {
        Self {
            width: image.width() as usize,
            pixels: image.to_rgb().as_chunks().0.to_vec(),
            delay: 0,
        }
    }
}

impl Picture {
    pub fn height(&self) -> usize {
        self.pixels.len() / self.width
    }

    pub fn at(&self, x: usize, y: usize) -> [u8; 3] {
        self.pixels[y * self.width + x]
    }

    /// The pixels that are not the colour of the top left corner.
    pub fn ink(&self) -> impl Iterator<Item = (usize, usize)> {
        let inked = (0..self.pixels.len()).filter(|&at| self.pixels[at] != self.pixels[0]);
        inked.map(|at| (at % self.width, at / self.width))
    }

    /// The blank pixels to the left, top, right and bottom of the ink.
    pub fn margins(&self) -> [usize; 4] {
        let (xs, ys): (Vec<_>, Vec<_>) = self.ink().unzip();
        let (least, most) = (
            |all: &[usize]| *all.iter().min().unwrap(),
            |all: &[usize]| *all.iter().max().unwrap(),
        );
        [least(&xs), least(&ys), self.width - 1 - most(&xs), self.height() - 1 - most(&ys)]
    }

    /// The mean difference of a channel, from 0 to 255.
    pub fn difference(&self, other: &Self) -> f64 {
        let pairs = self.pixels.as_flattened().iter().zip(other.pixels.as_flattened());
        pairs.map(|(a, b)| f64::from(a.abs_diff(*b))).sum::<f64>() / (3 * self.pixels.len()) as f64
    }
}

/// Averages squares of pixels, which forgives a shift of less than one.
pub fn blurred(picture: &Picture) -> Picture {
    let width = picture.width / 4;
    let cell = |at: usize| {
        let sum = |i: usize| {
            (0..16)
                .map(|k| u32::from(picture.at(at % width * 4 + k % 4, at / width * 4 + k / 4)[i]))
                .sum::<u32>()
        };
        [0, 1, 2].map(|i| (sum(i) / 16) as u8)
    };
    Picture { width, pixels: (0..width * width).map(cell).collect(), delay: 0 }
}

/// The whole frames of a GIF, a PNG or an APNG.
pub fn frames(bytes: &[u8]) -> Vec<Picture> {
    if bytes.starts_with(b"GIF") { gif_frames(bytes) } else { png_frames(bytes) }
}

fn gif_frames(bytes: &[u8]) -> Vec<Picture> {
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let mut decoder = options.read_info(bytes).unwrap();
    let (width, height) = (usize::from(decoder.width()), usize::from(decoder.height()));
    let (mut canvas, mut all) = (vec![[0; 3]; width * height], Vec::new());
    while let Some(frame) = decoder.read_next_frame().unwrap() {
        let [left, top, across] = [frame.left, frame.top, frame.width].map(usize::from);
        for (at, [red, green, blue, alpha]) in frame.buffer.as_chunks().0.iter().enumerate() {
            if *alpha > 0 {
                canvas[(top + at / across) * width + left + at % across] = [*red, *green, *blue];
            }
        }
        all.push(Picture { width, pixels: canvas.clone(), delay: 10 * u32::from(frame.delay) });
    }
    all
}

fn png_frames(bytes: &[u8]) -> Vec<Picture> {
    let mut decoder = png::Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(png::Transformations::EXPAND);
    let mut reader = decoder.read_info().unwrap();
    let (width, height) = (reader.info().width as usize, reader.info().height as usize);
    let (mut canvas, mut buffer) = (vec![[0; 3]; width * height], vec![0; width * height * 3]);
    let count = reader.info().animation_control.map_or(1, |control| control.num_frames);
    let frame = |_| {
        let read = reader.next_frame(&mut buffer).unwrap();
        let control = reader.info().frame_control.unwrap_or_default();
        let (left, top, across) =
            (control.x_offset as usize, control.y_offset as usize, read.width as usize);
        for (at, pixel) in buffer[..read.buffer_size()].as_chunks().0.iter().enumerate() {
            canvas[(top + at / across) * width + left + at % across] = *pixel;
        }
        let delay = 1000 * u32::from(control.delay_num) / u32::from(control.delay_den.max(1));
        Picture { width, pixels: canvas.clone(), delay }
    };
    (0..count).map(frame).collect()
}
