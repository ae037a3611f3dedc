//! The limits that hold at run time. `docs/limits.md` states them for users.

/// Rewrites in one drawing.
pub const DEPTH: u32 = 100_000;
/// Levels of `draw` or of decomposition within one another.
pub const NESTING: u32 = 10_000;
/// The grams that it may take to draw one that a rule draws, and the levels of those.
pub const GRAMS: usize = 10_000;
pub const GRAM_LEVELS: usize = 32;
/// Symbols that one symbol may draw, where they must all be worked out at once.
pub const DRAWN_AT_ONCE: u64 = 1_000_000;
/// Calls that may be open at once.
pub const CALLS: u32 = 100_000;
/// Bytes in a string.
pub const STRING: usize = 1 << 26;
/// Items in a list that a program joins or changes, with those of the lists within it.
pub const LIST: usize = 1_000_000;
/// Numbers in all the different patches of one drawing, and in all its sections.
pub const SHAPES: usize = 20_000_000;
/// Different textures in one drawing.
pub const TEXTURES: usize = 250;
/// Pixels along one side of a texture, and bytes in its file.
pub const TEXTURE_SIDE: u32 = 4096;
pub const TEXTURE_FILE: usize = 32 << 20;
/// The work limit for drawing a gram as a texture.
pub const TEXTURE_WORK: u64 = WORK / 10;
/// Pixels along one side of a picture.
pub const SIDE: u32 = 32_768;
/// Pixels in a picture.
pub const AREA: u64 = 1 << 28;
/// Millimetres along one side of a sheet of paper.
pub const PAPER: std::ops::RangeInclusive<f64> = 10.0..=4000.0;
/// Millimetres along a print, and through its thinnest wall.
pub const PRINT: std::ops::RangeInclusive<f64> = 1.0..=5000.0;
pub const WALL: std::ops::RangeInclusive<f64> = 0.05..=100.0;

/// Samples in the field that a print is made from, and triangles in a print.
pub const PRINT_SAMPLES: usize = 400_000_000;
pub const PRINT_TRIANGLES: usize = 8_000_000;

/// Frames in an animation.
pub const FRAMES: usize = 20_000;
/// Threads that draw.
pub const THREADS: usize = 256;
/// Colours in a palette or a gradient.
pub const COLORS: usize = 4096;
/// The highest magnification of a close-up, past which `f64` cannot place a pixel.
pub const MAGNIFICATION: f64 = 1e12;
/// Symbols that a walk may visit, unless the user raises it.
pub const WORK: u64 = 2_000_000_000;
/// Symbols that would take days to visit, so that raising the work limit is no advice to give.
pub const HOPELESS: f64 = 1e13;
/// The most of anything that is held in memory, whatever the work limit.
pub const MOST_HELD: u64 = u32::MAX as u64 / 16;
/// Lines that an SVG holds exactly; past this it is simplified.
pub const SVG_LINES: u64 = 500_000;

/// Triangles in a mesh; past this its smallest detail is left out.
pub const TRIANGLES: usize = 2_000_000;

/// The lowest budget of triangles that any figure can be held to.
pub const FEWEST_TRIANGLES: usize = 100;

/// Levels of detail in one model, and the strongest wind that it may sway in.
pub const LEVELS: usize = 8;
pub const WIND: f64 = 10.0;

/// How many of anything may be held in memory under a work limit: ten million by default.
pub fn held(work: u64) -> usize {
    (work / 200).clamp(1000, MOST_HELD) as usize
}

/// The work limit under which so many of anything may be held. It is infinite if there is none.
pub fn work_to_hold(count: f64) -> f64 {
    if count <= MOST_HELD as f64 { 200.0 * count } else { f64::INFINITY }
}

/// How many marks and variants the top of a pruned figure may have: 400,000 by default.
pub fn pruned_parts(work: u64) -> usize {
    held(work / 25)
}
