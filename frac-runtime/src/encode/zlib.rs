//! The zlib stream of a PNG, in pieces that are compressed on all threads. Where they are cut depends on the picture alone.

use crate::support::threads;
use crate::{Error, ErrorKind, Result};
use flate2::{Compression, write::DeflateEncoder};
use simd_adler32::adler32;
use std::io::Write;

/// About how many bytes each piece has, before it is compressed.
const PIECE: usize = 1 << 18;
/// Both halves of an Adler-32 checksum are sums modulo this.
const MODULUS: u64 = 65_521;

pub struct Zlib {
    level: Compression,
    bytes: Vec<u8>,
    sums: [u64; 2],
}

impl Zlib {
    pub fn new(level: u32) -> Self {
        Self { level: Compression::new(level), bytes: vec![0x78, 0x9c], sums: [1, 0] }
    }

    /// Adds rows of so many pixels, whose bytes `write` gives. Each starts by saying that it has no filter, since line art
    /// repeats exact values, which a filter would only hide.
    pub fn add_rows<T: Sync>(
        &mut self,
        pixels: &[T],
        width: usize,
        threads: usize,
        write: impl Fn(&[T], &mut Vec<u8>) + Sync,
    ) -> Result {
        let pieces = Vec::from_iter(pixels.chunks(PIECE.div_ceil(width * size_of::<T>()) * width));
        let compress = |index: usize| {
            let mut plain = Vec::with_capacity(size_of_val(pieces[index]) + PIECE / width);
            for row in pieces[index].chunks(width) {
                plain.push(0);
                write(row, &mut plain);
            }
            // A flush ends on a whole byte, and does not end the stream.
            let mut encoder = DeflateEncoder::new(Vec::new(), self.level);
            let written = encoder.write_all(&plain).and_then(|()| encoder.flush());
            written.map_err(|cause| {
                Error::new(ErrorKind::Io, format!("cannot compress the picture: {cause}"))
            })?;
            Ok((
                std::mem::take(encoder.get_mut()),
                plain.len() as u64,
                u64::from(adler32(&plain.as_slice())),
            ))
        };
        for (bytes, length, checksum) in threads::map(threads, pieces.len(), &compress)? {
            let [first, second] = self.sums;
            let before = first + MODULUS - 1;
            self.sums = [before + (checksum & 0xffff), second + (checksum >> 16) + length * before]
                .map(|sum| sum % MODULUS);
            self.bytes.extend(bytes);
        }
        Ok(())
    }

    /// Ends it with an empty last block, and the checksum.
    pub fn finish(mut self) -> Vec<u8> {
        self.bytes.extend([3, 0]);
        self.bytes.extend(((self.sums[1] << 16 | self.sums[0]) as u32).to_be_bytes());
        self.bytes
    }
}

#[test]
fn its_pieces_make_one_stream() {
    use std::io::Read;
    let pixels = Vec::from_iter((0..900_000_u64).map(|at| crate::support::hash::mix(at / 7) as u8));
    let (mut zlib, mut read) = (Zlib::new(3), Vec::new());
    for part in pixels.chunks(600_000) {
        zlib.add_rows(part, 1000, 2, |row, bytes| bytes.extend(row)).unwrap();
    }
    flate2::read::ZlibDecoder::new(&zlib.finish()[..]).read_to_end(&mut read).unwrap();
    assert!(read.chunks(1001).map(|row| &row[1..]).eq(pixels.chunks(1000)));
}
