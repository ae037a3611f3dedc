//! PNG and APNG.

use super::blank::Blankness;
use super::changes::Timed;
use super::patch::Patch;
use super::zlib::Zlib;
use crate::camera::settings::Settings;
use crate::camera::view::View;
use crate::raster::bands;
use crate::raster::image::{Image, Pixels, rgba, shades};
use crate::text::color;
use crate::text::color::Rgb;
use crate::text::shading::Shading;
use crate::{Error, ErrorKind, Result};
use png::{
    ColorType, DeflateCompression, Encoder, Filter, PixelDimensions, SrgbRenderingIntent, Unit,
    Writer, chunk,
};
use std::fmt::Display;

/// Larger pictures are compressed more quickly, and less well.
const LARGE: u64 = 1 << 22;

/// The most milliseconds that a frame can last.
pub const LONGEST_DELAY: u32 = 1000 * 0xffff;

fn failed(cause: impl Display) -> Error {
    Error::new(ErrorKind::Io, format!("cannot encode the PNG: {cause}"))
}

fn encoder(
    out: &mut Vec<u8>,
    (width, height): (u32, u32),
    is_clear: bool,
) -> Encoder<'static, &mut Vec<u8>> {
    let mut encoder = Encoder::new(out, width, height);
    encoder.set_color(if is_clear { ColorType::Rgba } else { ColorType::Rgb });
    encoder
}

fn zlib_for((width, height): (u32, u32)) -> Zlib {
    Zlib::new(if u64::from(width) * u64::from(height) > LARGE { 2 } else { 3 })
}

/// Starts a file, which says that its colours are sRGB, and how large it is on any paper.
fn begin<'a>(
    mut encoder: Encoder<'static, &'a mut Vec<u8>>,
    settings: &Settings,
) -> Result<Writer<&'a mut Vec<u8>>> {
    encoder.set_source_srgb(SrgbRenderingIntent::Perceptual);
    encoder.set_pixel_dims(settings.paper.map(|paper| {
        let per_metre = (paper.resolution() * 1000.0).round() as u32;
        PixelDimensions { xppu: per_metre, yppu: per_metre, unit: Unit::Meter }
    }));
    encoder.write_header().map_err(failed)
}

/// An image for a model. It says nothing of its colours, since its use decides what they mean.
pub fn texture(image: &Image) -> Result<Vec<u8>> {
    let (mut file, has_alpha) = (Vec::new(), !image.colors().iter().copied().all(color::is_opaque));
    let mut encoder = encoder(&mut file, (image.width, image.height), has_alpha);
    encoder.set_deflate_compression(DeflateCompression::Level(2));
    encoder.set_filter(Filter::Sub);
    let mut writer = encoder.write_header().map_err(failed)?;
    writer
        .write_image_data(&if has_alpha { image.to_rgba() } else { image.to_rgb() })
        .map_err(failed)?;
    writer.finish().map_err(failed)?;
    Ok(file)
}

/// Draws and compresses a slab at a time, so that a huge picture is never whole in memory.
pub fn still(view: &View, settings: &Settings, blankness: &mut Blankness) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let is_clear = view.figure.appearance().background == color::CLEAR;
    let mut encoder = encoder(&mut bytes, view.size, is_clear);
    if let Some(color) = view.figure.only_color
        && view.figure.appearance().shading == Shading::Flat
    {
        let shades = shades(view.figure.appearance().background, color);
        encoder.set_color(ColorType::Indexed);
        if is_clear {
            encoder.set_trns(Vec::from_iter(shades.iter().copied().map(color::opacity)));
        }
        encoder.set_palette(shades.into_iter().flat_map(color::channels).collect::<Vec<_>>());
    }
    let (mut writer, mut zlib) = (begin(encoder, settings)?, zlib_for(view.size));
    let (width, threads) = (view.size.0 as usize, settings.budget.thread_count());
    for rows in bands::slabs(view.size) {
        let slab = bands::render(view, rows, &settings.budget)?;
        blankness.look_at(&slab);
        match slab.pixels {
            Pixels::Tones { tones, .. } => {
                zlib.add_rows(&tones, width, threads, |row, bytes| bytes.extend_from_slice(row))
            }
            Pixels::Colors(colors) => zlib.add_rows(&colors, width, threads, pixel_bytes(is_clear)),
        }?;
    }
    zlib.finish()
        .chunks(1 << 24)
        .try_for_each(|data| writer.write_chunk(chunk::IDAT, data))
        .map_err(failed)?;
    writer.finish().map_err(failed)?;
    Ok(bytes)
}

fn pixel_bytes(with_alpha: bool) -> fn(&[Rgb], &mut Vec<u8>) {
    match with_alpha {
        true => |colors, bytes| bytes.extend(rgba(colors)),
        false => {
            |colors, bytes| bytes.extend(colors.iter().flat_map(|&pixel| color::channels(pixel)))
        }
    }
}

/// The compressed part of one frame that has changed.
pub struct Region {
    /// Width, height, left and top.
    place: [u32; 4],
    compressed: Vec<u8>,
}

/// An APNG states its number of frames first, and we learn that last. So each patch is compressed, and kept.
pub fn frame(patch: &Patch, is_clear: bool) -> Result<Region> {
    let place = [patch.columns.len(), patch.rows.len(), patch.columns.start, patch.rows.start]
        .map(|n| n as u32);
    let mut zlib = zlib_for((place[0], place[1]));
    zlib.add_rows(
        &patch.crop(&patch.image.colors()),
        patch.columns.len(),
        1,
        pixel_bytes(is_clear),
    )?;
    Ok(Region { place, compressed: zlib.finish() })
}

/// A delay in seconds, as the finest fraction whose numerator fits in 16 bits.
fn as_fraction(milliseconds: u32) -> (u32, u32) {
    let milliseconds = milliseconds.min(LONGEST_DELAY);
    let fractions = [1, 10, 100, 1000].map(|tick| ((milliseconds + tick / 2) / tick, 1000 / tick));
    fractions.into_iter().find(|&(ticks, _)| ticks <= 0xffff).unwrap_or((0xffff, 1))
}

pub fn animation(frames: &[Timed<Region>], settings: &Settings, is_clear: bool) -> Result<Vec<u8>> {
    let words =
        |words: &[u32]| words.iter().flat_map(|word| word.to_be_bytes()).collect::<Vec<_>>();
    let mut bytes = Vec::new();
    let mut writer = begin(encoder(&mut bytes, settings.size, is_clear), settings)?;
    let mut chunk =
        |kind, parts: &[&[u8]]| writer.write_chunk(kind, &parts.concat()).map_err(failed);
    chunk(chunk::acTL, &[&words(&[frames.len() as u32, 0])])?;
    for (Timed { packed, delay }, index) in frames.iter().zip(0_u32..) {
        let (ticks, per_second) = as_fraction(*delay);
        let number = words(&[(2 * index).saturating_sub(1)]);
        // The last two bytes: leave the frame in place, and replace what it covers.
        chunk(
            chunk::fcTL,
            &[&number, &words(&packed.place), &words(&[ticks << 16 | per_second]), &[0, 0]],
        )?;
        match index {
            0 => chunk(chunk::IDAT, &[&packed.compressed])?,
            _ => chunk(chunk::fdAT, &[&words(&[2 * index]), &packed.compressed])?,
        }
    }
    writer.finish().map_err(failed)?;
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::encode::patch::tests::moving_square;

    #[test]
    fn a_decoder_sees_each_frame_of_an_animation() {
        let images = moving_square();
        let timed = |index: usize| {
            let before = index.checked_sub(1).map(|before| &images[before]);
            let patch = Patch::between(before, &images[index]).unwrap();
            Timed { packed: frame(&patch, false).unwrap(), delay: 70_000 }
        };
        let bytes = animation(
            &Vec::from_iter((0..images.len()).map(timed)),
            &Settings { size: (12, 8), ..Settings::default() },
            false,
        )
        .unwrap();
        let mut reader = png::Decoder::new(std::io::Cursor::new(bytes)).read_info().unwrap();
        let mut screen = vec![0; 12 * 8 * 3];
        let mut buffer = screen.clone();
        for image in &images {
            let output = reader.next_frame(&mut buffer).unwrap();
            let control = reader.info().frame_control.unwrap();
            for (y, row) in buffer[..output.buffer_size()].chunks(output.line_size).enumerate() {
                let start = (control.y_offset as usize + y) * 12 + control.x_offset as usize;
                screen[start * 3..][..row.len()].copy_from_slice(row);
            }
            assert_eq!(screen, image.to_rgb());
            assert_eq!(u32::from(control.delay_num), 70 * u32::from(control.delay_den));
        }
    }
}
