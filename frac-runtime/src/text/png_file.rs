//! Reads the PNG of a texture. The compiler does that to check the file, and the runtime to use it.

use super::color::{self, Rgb};
use crate::limits;
use png::{Decoder, Transformations};
use std::io::Cursor;

/// Its width, its height and its pixels. The error finishes a sentence about the file.
pub fn read(bytes: &[u8]) -> Result<(usize, usize, Vec<Rgb>), String> {
    if !bytes.starts_with(b"\x89PNG") {
        return Err("is not a PNG; open it in an image editor, and export it as one".to_owned());
    }
    let damaged = |cause| format!("is a damaged PNG: {cause}");
    let mut decoder = Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(Transformations::normalize_to_color8() | Transformations::ALPHA);
    let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
    let most = limits::TEXTURE_SIDE;
    if width.max(height) > most {
        return Err(format!("is {width}x{height}, but a texture has at most {most} pixels a side"));
    }
    let mut reader = decoder.read_info().map_err(damaged)?;
    let mut levels = vec![0; reader.output_buffer_size().unwrap_or(0)];
    let frame = reader.next_frame(&mut levels).map_err(damaged)?;
    let pixels = levels[..frame.buffer_size()].chunks(frame.color_type.samples()).map(|pixel| {
        let (channels, opacity) = match *pixel {
            [red, green, blue, opacity] => ([red, green, blue], opacity),
            _ => ([pixel[0]; 3], pixel[1]),
        };
        color::with_opacity(color::from_channels(channels), opacity)
    });
    Ok((frame.width as usize, frame.height as usize, pixels.collect()))
}
