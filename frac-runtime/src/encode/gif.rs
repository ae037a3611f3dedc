//! GIF.

use super::changes::Timed;
use super::patch::Patch;
use super::shared_palette::SharedPalette;
use super::{lzw, palette};
use crate::raster::image::{Pixels, shades};
use crate::text::color;
use crate::{Error, ErrorKind, Result};
use gif::{DisposalMethod, Encoder, Frame, Repeat};
use std::borrow::Cow;

/// The most milliseconds that a frame can last.
pub const LONGEST_DELAY: u32 = 10 * 0xffff;

/// Compresses one patch. `threads` is given for a still. Unchanged pixels are made transparent if
/// that turns out smaller.
pub fn frame(
    patch: &Patch,
    threads: Option<usize>,
    shared: Option<&SharedPalette>,
) -> Result<Frame<'static>> {
    let image = patch.image;
    let (mut colors, indices) = match &image.pixels {
        Pixels::Tones { color, tones } => (shades(image.background, *color), patch.crop(tones)),
        Pixels::Colors(colors) => {
            let pixels = patch.crop(colors);
            let (colors, indices) = match shared {
                Some(shared) => (shared.colors.clone(), shared.index(&pixels, patch)),
                None => palette::index(&pixels, patch, threads.unwrap_or(1))?,
            };
            (colors, Cow::Owned(indices))
        }
    };
    let mut packed = lzw::compress(&indices, colors.len(), threads)?;
    // The background is always the first colour.
    let mut transparent = (image.background == color::CLEAR).then_some(0);
    if let Some(unchanged) = patch.unchanged() {
        let clear = colors.len() as u8;
        let sparse =
            lzw::compress(&see_through(&indices, &unchanged, clear), colors.len() + 1, None)?;
        if sparse.len() < packed.len() {
            (packed, transparent) = (sparse, Some(clear));
            colors.push(image.background);
        }
    }
    Ok(Frame {
        left: patch.columns.start as u16,
        top: patch.rows.start as u16,
        width: patch.columns.len() as u16,
        height: patch.rows.len() as u16,
        dispose: DisposalMethod::Keep,
        transparent,
        palette: Some(colors.into_iter().flat_map(color::channels).collect()),
        buffer: Cow::Owned(packed),
        ..Frame::default()
    })
}

/// Makes unchanged pixels transparent, except where they only carry on a run of one colour.
fn see_through(indices: &[u8], unchanged: &[bool], clear: u8) -> Vec<u8> {
    let mut result = indices.to_vec();
    let mut at = 0;
    while at < indices.len() {
        at += lzw::run_of(&unchanged[at..], false);
        let end = at + lzw::run_of(&unchanged[at..], true);
        if at < end && lzw::run_of(&indices[at..end], indices[at]) < end - at {
            result[at..end].fill(clear);
        }
        at = end;
    }
    result
}

/// With `is_clear`, each frame is wiped before the next.
pub fn file(
    frames: Vec<Timed<Frame<'static>>>,
    (width, height): (u32, u32),
    is_clear: bool,
) -> Result<Vec<u8>> {
    let write = || {
        let animated = frames.len() > 1;
        let shared = frames[0].packed.palette.clone().unwrap_or_default();
        let mut encoder = Encoder::new(Vec::new(), width as u16, height as u16, &shared)?;
        if animated {
            encoder.set_repeat(Repeat::Infinite)?;
        }
        // The table is padded to a power of two, and a transparent index may lie in the padding.
        let room = (shared.len() / 3).next_power_of_two() * 3;
        // A GIF counts hundredths of a second. Rounding the running total keeps it from drifting.
        let mut elapsed = 0;
        let hundredths = |milliseconds: u64| (milliseconds + 5) / 10;
        for Timed { packed: mut frame, delay } in frames {
            let start = hundredths(elapsed);
            elapsed += u64::from(delay.min(LONGEST_DELAY));
            frame.delay = if animated { (hundredths(elapsed) - start) as u16 } else { 0 };
            if is_clear {
                frame.dispose = DisposalMethod::Background;
            }
            // A frame whose colours are the first frame's needs no palette of its own.
            let opaque = frame.transparent.map(|clear| usize::from(clear) * 3);
            frame
                .palette
                .take_if(|own| own.len() <= room && own[..opaque.unwrap_or(own.len())] == shared);
            encoder.write_lzw_pre_encoded_frame(&frame)?;
        }
        encoder.into_inner()
    };
    write().map_err(|cause| Error::new(ErrorKind::Io, format!("cannot encode the GIF: {cause}")))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encode::patch::tests::moving_square;

    #[test]
    fn a_decoder_sees_each_frame_and_delays_that_do_not_drift() {
        let images = moving_square();
        let timed = |index: usize| {
            let before = index.checked_sub(1).map(|before| &images[before]);
            let patch = Patch::between(before, &images[index]).unwrap();
            Timed { packed: frame(&patch, None, None).unwrap(), delay: 33 }
        };
        let bytes = file((0..images.len()).map(timed).collect(), (12, 8), false).unwrap();
        let mut options = gif::DecodeOptions::new();
        options.set_color_output(gif::ColorOutput::RGBA);
        let mut decoder = options.read_info(&bytes[..]).unwrap();
        let mut screen = vec![0; 12 * 8 * 3];
        // The frames end at 3.3, 6.6 and 9.9 hundredths of a second, which round to 3, 7 and 10.
        for (image, delay) in images.iter().zip([3, 4, 3]) {
            let frame = decoder.read_next_frame().unwrap().unwrap();
            let [left, top, width] = [frame.left, frame.top, frame.width].map(usize::from);
            for (at, pixel) in frame.buffer.chunks(4).enumerate().filter(|(_, pixel)| pixel[3] > 0)
            {
                screen[((top + at / width) * 12 + left + at % width) * 3..][..3]
                    .copy_from_slice(&pixel[..3]);
            }
            assert_eq!((&screen, frame.delay), (&image.to_rgb(), delay));
        }
    }
}
