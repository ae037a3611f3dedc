//! What FRAC is measured against.

use dcc_lsystem::renderer::{ImageRendererOptionsBuilder, Renderer};
use dcc_lsystem::turtle::{TurtleAction, TurtleLSystemBuilder};
use gif::{DecodeOptions, Encoder, Frame};
use std::{fs, fs::File, io::BufWriter};

const SIDE: u16 = 1024;

/// The dragon for Context Free, with `DEPTH` to fill in.
pub const CFDG: &str = "CF::MinimumSize = 0
startshape dragon(DEPTH)
shape dragon(natural n) {
    if (n == 0) SQUARE [x 0.5 s 1 0.5]
    else {
        dragon(n -- 1) [r 45 s sqrt(0.5)]
        dragon(n -- 1) [x 1 r 135 s sqrt(0.5)]
    }
}";

/// The wobbly tree. Context Free stops by itself, at shapes of 0.3 pixels.
pub const CFDG_TREE: &str = "startshape limb
shape limb {
    SQUARE [y 0.5 s 0.03 1]
    limb [y 1 r rand(15, 40) s rand(0.55, 0.75)]
    limb [y 1 r (-rand(15, 40)) s rand(0.55, 0.75)]
}";

struct Turtle<F> {
    at: (f64, f64),
    facing: (f64, f64),
    line: F,
}

impl<F: FnMut((f64, f64), (f64, f64))> Turtle<F> {
    fn dragon(&mut self, depth: u32, sign: f64) {
        if depth == 0 {
            let from = self.at;
            self.at = (from.0 + self.facing.0, from.1 + self.facing.1);
            return (self.line)(from, self.at);
        }
        self.dragon(depth - 1, 1.0);
        self.facing = (-sign * self.facing.1, sign * self.facing.0);
        self.dragon(depth - 1, -1.0);
    }
}

/// A recursive turtle that walks every line: once to find the bounds, and once to plot, unsmoothed.
pub fn baseline(depth: u32) {
    let (mut low, mut high) = ((0.0_f64, 0.0_f64), (0.0_f64, 0.0_f64));
    let measure = |_, (x, y): (f64, f64)| {
        (low, high) = ((low.0.min(x), low.1.min(y)), (high.0.max(x), high.1.max(y)))
    };
    Turtle { at: (0.0, 0.0), facing: (1.0, 0.0), line: measure }.dragon(depth, 1.0);
    let (side, step) =
        (usize::from(SIDE), f64::from(SIDE - 2) / (high.0 - low.0).max(high.1 - low.1));
    let (mut pixels, dots) = (vec![0; side * side], step.ceil());
    let plot = |from: (f64, f64), to: (f64, f64)| {
        for dot in 0..dots as u32 {
            let share = f64::from(dot) / dots;
            let (x, y) = (from.0 + (to.0 - from.0) * share, from.1 + (to.1 - from.1) * share);
            pixels[y as u32 as usize * side + x as u32 as usize] = 1;
        }
    };
    Turtle { at: (1.0 - low.0 * step, 1.0 - low.1 * step), facing: (step, 0.0), line: plot }
        .dragon(depth, 1.0);
    let file = BufWriter::new(File::create("baseline.gif").unwrap());
    let mut encoder = Encoder::new(file, SIDE, SIDE, &[255, 255, 255, 0, 0, 0]).unwrap();
    encoder.write_frame(&Frame::from_indexed_pixels(SIDE, SIDE, pixels, None)).unwrap();
}

/// It cannot scale a figure, so a line is one pixel and the canvas follows from the depth.
pub fn dcc_lsystem(depth: usize) {
    let mut builder = TurtleLSystemBuilder::new();
    for (name, action) in [
        ("X", TurtleAction::Nothing),
        ("Y", TurtleAction::Nothing),
        ("F", TurtleAction::Forward(1)),
    ] {
        builder.token(name, action);
    }
    builder.token("+", TurtleAction::Rotate(90)).token("-", TurtleAction::Rotate(-90));
    builder.axiom("F X").rule("X => X + Y F +").rule("Y => - F X - Y");
    let (mut system, renderer) = builder.finish();
    system.step_by(depth);
    let options = ImageRendererOptionsBuilder::new()
        .padding(4)
        .thickness(1.0)
        .fill_color([255; 3].into())
        .line_color([0; 3].into())
        .build();
    renderer.render(&system, &options).save("dcc.png").unwrap();
}

/// Unpacks a GIF's frames, as they are stored, for [`encode`]. Each is its size, palette and
/// indices.
pub fn unpack(gif: &str, frames: &str) {
    let mut decoder = DecodeOptions::new().read_info(File::open(gif).unwrap()).unwrap();
    let (shared, mut raw) = (decoder.global_palette().unwrap_or_default().to_vec(), Vec::new());
    while let Some(frame) = decoder.read_next_frame().unwrap() {
        let palette = frame.palette.as_ref().unwrap_or(&shared);
        raw.extend(
            [frame.width, frame.height, palette.len() as u16].map(u16::to_le_bytes).as_flattened(),
        );
        raw.extend(palette.iter().chain(&*frame.buffer));
    }
    fs::write(frames, raw).unwrap();
}

/// The floor: the gif crate, given finished frames.
pub fn encode(frames: &str) {
    use std::io::Read;
    let mut input = File::open(frames).unwrap();
    let mut encoder =
        Encoder::new(BufWriter::new(File::create("encoded.gif").unwrap()), SIDE, SIDE, &[])
            .unwrap();
    let (mut head, mut body) = ([0; 6], Vec::new());
    while input.read_exact(&mut head).is_ok() {
        let [width, height, colors] =
            [0, 2, 4].map(|at| u16::from_le_bytes([head[at], head[at + 1]]));
        body.resize(usize::from(colors) + usize::from(width) * usize::from(height), 0);
        input.read_exact(&mut body).unwrap();
        let (palette, indices) = body.split_at(colors.into());
        let frame = Frame {
            width,
            height,
            palette: Some(palette.to_vec()),
            buffer: indices.into(),
            ..Frame::default()
        };
        encoder.write_frame(&frame).unwrap();
    }
}
