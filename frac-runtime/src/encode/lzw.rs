//! GIF's LZW compression.
//!
//! A general encoder looks up every pixel. Our pictures are mostly long runs, which this one
//! crosses in a single step, and it packs a still's strips on separate threads.

use crate::Result;
use crate::support::threads;

const MOST_CODES: usize = 4096;
/// Pixels in a strip. Each starts with an empty dictionary, which costs a few hundred bytes.
const STRIP: usize = 1 << 18;
/// A full dictionary is kept for as long as it does well over each stretch of this many codes.
const TRIAL: usize = 128;

/// How many items at the start equal `value`.
#[inline]
pub fn run_of<T: Copy + PartialEq>(items: &[T], value: T) -> usize {
    let (blocks, _) = items.as_chunks::<16>();
    let same = |block: &&[T; 16]| block.iter().fold(true, |same, &item| same & (item == value));
    let skipped = blocks.iter().take_while(same).count() * 16;
    skipped + items[skipped..].iter().take_while(|&&item| item == value).count()
}

/// A GIF's image data for pixels whose indices are below `colors`: the code size, and then the
/// codes. With `threads`, the pixels are cut into strips that are compressed side by side.
pub fn compress(pixels: &[u8], colors: usize, threads: Option<usize>) -> Result<Vec<u8>> {
    let bits = colors.next_power_of_two().trailing_zeros().max(2);
    let strips: Vec<_> =
        pixels.chunks(if threads.is_some() { STRIP } else { usize::MAX }).collect();
    let mut dictionaries: Vec<_> =
        (0..threads.unwrap_or(1).min(strips.len())).map(|_| None).collect();
    let packed = threads::map_with(&mut dictionaries, strips.len(), &|dictionary, index| {
        let dictionary = dictionary.get_or_insert_with(|| Dictionary::new(bits));
        Ok(dictionary.compress(strips[index], index + 1 == strips.len()))
    })?;
    let mut all = Bits::default();
    all.put(bits, 8);
    all.put(1 << bits, bits + 1);
    for strip in packed {
        strip.words.iter().for_each(|&word| all.put(word, 32));
        all.put(strip.pending as u32, strip.count);
    }
    let mut bytes: Vec<u8> = all.words.iter().flat_map(|word| word.to_le_bytes()).collect();
    bytes.extend(&all.pending.to_le_bytes()[..all.count.div_ceil(8) as usize]);
    Ok(bytes)
}

/// Bits, least significant first.
#[derive(Default)]
struct Bits {
    words: Vec<u32>,
    pending: u64,
    count: u32,
}

impl Bits {
    #[inline]
    fn put(&mut self, value: u32, width: u32) {
        self.pending |= u64::from(value) << self.count;
        self.count += width;
        if self.count >= 32 {
            self.words.push(self.pending as u32);
            self.pending >>= 32;
            self.count -= 32;
        }
    }
}

struct Dictionary {
    bits: u32,
    /// The code for a code followed by a pixel, at `pixel * MOST_CODES + code`; 0 for none.
    longer: Vec<u16>,
    /// The places in `longer` that are set, in the order of their codes.
    used: Vec<u32>,
    /// For each colour, the codes for runs of it: one pixel, two, and so on.
    runs: Vec<Vec<u16>>,
}

impl Dictionary {
    fn new(bits: u32) -> Self {
        let runs = (0..1 << bits).map(|color| vec![color]).collect();
        Self { bits, longer: vec![0; MOST_CODES << bits], used: Vec::new(), runs }
    }

    fn clear(&mut self) {
        self.used.drain(..).for_each(|place| self.longer[place as usize] = 0);
        self.runs.iter_mut().for_each(|runs| runs.truncate(1));
    }

    /// Ends with the code that clears the dictionary, or if `last` with the one that stops.
    fn compress(&mut self, pixels: &[u8], last: bool) -> Bits {
        self.clear();
        let clear = 1 << self.bits;
        let mut out = Bits::default();
        let mut width = self.bits + 1;
        let mut next = clear + 2;
        // The pixels at which the dictionary was last cleared, and at which it filled up.
        let mut cleared_at = 0;
        let mut filled_at = 0;
        // The pixel at which the full dictionary's present trial began, and the codes written
        // since.
        let mut trial = 0;
        let mut tried = 0;
        let mut at = 0;
        while let Some(&first) = pixels.get(at) {
            // The longest known run of this colour is found in one step, and then extended pixel by
            // pixel.
            let runs = &mut self.runs[usize::from(first)];
            let run = run_of(&pixels[at..pixels.len().min(at + runs.len())], first);
            let start = at;
            let mut code = runs[run - 1];
            at += run;
            let mut place = None;
            while let Some(&pixel) = pixels.get(at) {
                let index = usize::from(pixel) * MOST_CODES + usize::from(code);
                match self.longer[index] {
                    0 => {
                        place = Some(index);
                        break;
                    }
                    longer => code = longer,
                }
                at += 1;
            }
            out.put(code.into(), width);
            if next < MOST_CODES {
                // The decoder adds an entry after the last code too, and widens with it.
                if let Some(place) = place {
                    self.longer[place] = next as u16;
                    self.used.push(place as u32);
                    if at - start == run && pixels[at] == first {
                        runs.push(next as u16);
                    }
                }
                width += u32::from(next == 1 << width);
                next += 1;
                (filled_at, trial) = (at, at);
                continue;
            }
            tried += 1;
            if tried == TRIAL {
                // It is cleared once it covers fewer pixels to a code than it did while it was
                // filling.
                if (at - trial) * (MOST_CODES - clear) < (filled_at - cleared_at) * TRIAL {
                    out.put(clear as u32, width);
                    self.clear();
                    (width, next, cleared_at) = (self.bits + 1, clear + 2, at);
                }
                (trial, tried) = (at, 0);
            }
        }
        out.put((clear + usize::from(last)) as u32, width);
        out
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::hash::mix;

    /// Wraps the image data in a GIF, and reads that with the `gif` crate's decoder.
    fn decoded(data: Vec<u8>, (width, height): (u16, u16), colors: usize) -> Vec<u8> {
        let mut encoder =
            gif::Encoder::new(Vec::new(), width, height, &vec![0; 3 * colors]).unwrap();
        let frame = gif::Frame { width, height, buffer: data.into(), ..gif::Frame::default() };
        encoder.write_lzw_pre_encoded_frame(&frame).unwrap();
        let file = encoder.into_inner().unwrap();
        let mut decoder = gif::DecodeOptions::new().read_info(&file[..]).unwrap();
        decoder.read_next_frame().unwrap().unwrap().buffer.to_vec()
    }

    #[test]
    fn a_decoder_reads_back_runs_and_noise_with_or_without_strips() {
        // Noise fills the dictionary many times, and 600×500 pixels make two strips.
        for (colors, run) in [(2, 1), (2, 5000), (17, 7), (256, 1), (256, 300)] {
            let pixels = Vec::from_iter((0..300_000).map(|at| (mix(at / run) % colors) as u8));
            for threads in [None, Some(2)] {
                let data = compress(&pixels, colors as usize, threads).unwrap();
                assert!(decoded(data, (600, 500), colors as usize) == pixels, "{colors}, {run}");
            }
        }
    }
}
