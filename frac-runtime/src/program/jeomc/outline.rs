//! The geometry of JEoMC's fractals: a filled figure, with holes cut in it level by level.

use super::shape::Kind;
use super::studio::{FULL_SIZE, ShapeFrame};
use crate::Result;
use crate::geometry::angle::direction;
use crate::geometry::clip;
use crate::geometry::{Bounds, Point};
use crate::marks::mark::Mark;
use crate::marks::sink::{Sink, Source};
use crate::support::progress::Progress;
use crate::text::color;
use crate::text::color::Rgb;
use crate::turtle::plain::{Pen, PenColor};
use crate::turtle::width::Width;

const PAGE: Rgb = 0xffffff;
/// Stripes in a gradation.
const STRIPES: f64 = 128.0;
/// The length of a ray, and the height of all the waves on an edge, in widths of the figure.
const RAY: f64 = 0.16;
const WAVES: f64 = 0.06;
/// Half the height of the unit triangle.
const RISE: f64 = 0.433_012_701_892_219_3;

impl Kind {
    /// The size of a copy, beside the whole.
    pub(super) fn ratio(self) -> f64 {
        match self {
            Self::Triangle => 0.5,
            Self::Square => 1.0 / 3.0,
            Self::Circle => 4.0 * RISE * 2.0 - 3.0,
        }
    }

    /// The corners of a figure one wide, anticlockwise. A copy lies toward each.
    fn corners(self) -> Vec<Point> {
        match self {
            Self::Triangle => {
                vec![Point::new(-0.5, -RISE), Point::new(0.5, -RISE), Point::new(0.0, RISE)]
            }
            Self::Square => [(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)]
                .map(|(x, y)| Point::new(x, y))
                .into(),
            Self::Circle => [210.0, 330.0, 90.0].map(|degrees| direction(degrees) * 0.5).into(),
        }
    }
}

/// One frame, as marks around the origin. The full size is 1 wide.
pub struct Artwork {
    pub(super) frame: ShapeFrame,
    /// The size of a pixel, below which nothing is cut.
    pub pixel: f64,
    /// Half the side of the view.
    pub reach: f64,
}

/// A figure, or a copy within it.
#[derive(Clone, Copy)]
struct Piece {
    centre: Point,
    width: f64,
}

impl Artwork {
    /// How far from the origin a frame's shape extends.
    pub(super) fn reach(frame: &ShapeFrame) -> f64 {
        let extra = if frame.shape.rays > 0 {
            RAY
        } else if frame.shape.waves > 0 {
            WAVES
        } else {
            0.0
        };
        (0.5 + extra) * f64::from(frame.style.size) / f64::from(FULL_SIZE)
    }

    /// The edge of a polygon or a circle `width` across, with its waves.
    fn outline(&self, corners: &[Point], centre: Point, width: f64) -> Vec<Point> {
        let waves = self.frame.shape.waves;
        let round = self.frame.shape.kind == Kind::Circle;
        let steps = if waves == 0 && !round {
            1.0
        } else {
            (width / self.pixel / 2.0).clamp(2.0, 1500.0).floor()
        };
        let mut points = Vec::new();
        for (side, (&a, &b)) in corners.iter().zip(corners.iter().cycle().skip(1)).enumerate() {
            for step in 0..steps as u32 {
                let t = f64::from(step) / steps;
                let radial = direction(210.0 + 120.0 * (side as f64 + t));
                let (base, out) = match round {
                    true => (radial * 0.5, radial),
                    false => (a.toward(b, t), Point::new(b.y - a.y, a.x - b.x)),
                };
                // Each wave is finer and lower than the last, and all stay within `WAVES`.
                let wave = |n: u8| {
                    let order = f64::from(n + 2);
                    direction(360.0 * t * (2.0 + 3.0 * f64::from(n))).y / (order * order.sqrt())
                };
                let height = WAVES * (0..waves.min(200)).map(wave).sum::<f64>().clamp(-1.0, 1.0);
                points.push(
                    centre + (base + out * height).flipped(self.frame.shape.mirrored) * width,
                );
            }
        }
        points
    }

    /// Fills with the gradation, which runs up `whole`.
    fn shade(&self, sink: &mut dyn Sink, outline: &[Point], whole: Piece) {
        let [mut low, mut high] = self.frame.style.fill.map(|color| color.0);
        if self.frame.shape.mirrored {
            (low, high) = (high, low);
        }
        if low == high {
            return sink.add(Mark::Fill(outline.to_vec()), pen(low, 0.0));
        }
        let bottom = whole.centre.y - whole.width / 2.0;
        let stripe = whole.width / STRIPES;
        let bounds = Bounds::around(outline.iter().copied());
        for index in ((bounds.min.y - bottom) / stripe).floor() as i32
            ..=((bounds.max.y - bottom) / stripe) as i32
        {
            let y = bottom + f64::from(index) * stripe;
            // Stripes overlap, so that no seam shows between them in an SVG.
            let part = clip::half(outline, |corner| corner.y - y);
            let part = clip::half(&part, |corner| (y + 2.0 * stripe) - corner.y);
            if part.len() > 2 {
                sink.add(
                    Mark::Fill(part),
                    pen(
                        color::mix(low, high, (f64::from(index) / (STRIPES - 1.0)).clamp(0.0, 1.0)),
                        0.0,
                    ),
                );
            }
        }
    }

    /// A border is thinned on small pieces, where it would hide the fill.
    fn border(&self, sink: &mut dyn Sink, ends: impl Iterator<Item = (Point, Point)>, width: f64) {
        let thickness = f64::from(self.frame.style.thickness).min(width / self.pixel / 8.0);
        if thickness > 0.3 {
            let pen = pen(self.frame.style.border.0, thickness);
            ends.for_each(|(from, to)| sink.add(Mark::Line { from, to }, pen));
        }
    }

    fn trace(&self, sink: &mut dyn Sink, outline: &[Point], width: f64) {
        self.border(
            sink,
            outline.iter().copied().zip(outline.iter().copied().cycle().skip(1)),
            width,
        );
    }

    fn subdivide(
        &self,
        sink: &mut dyn Sink,
        piece: Piece,
        whole: Piece,
        levels: std::ops::Range<i32>,
    ) {
        let kind = self.frame.shape.kind;
        let flip = self.frame.shape.mirrored;
        let corners = kind.corners();
        let width = piece.width * kind.ratio();
        let view = Bounds::square(Point::ZERO, self.reach * 4.0);
        if levels.is_empty()
            || width < self.pixel
            || !Bounds::square(piece.centre, piece.width).meets(&view)
        {
            return;
        }
        let middles =
            || corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&a, &b)| a.toward(b, 0.5));
        let mut toward = corners.clone();
        let hole = match kind {
            Kind::Triangle => middles().map(|middle| middle * 2.0).collect(),
            Kind::Square => {
                toward.extend(middles());
                corners.clone()
            }
            Kind::Circle => Vec::new(),
        };
        if !hole.is_empty() {
            let outline = self.outline(&hole, piece.centre, width);
            sink.add(Mark::Fill(outline.clone()), pen(PAGE, 0.0));
            self.trace(sink, &outline, width);
        }
        for corner in toward {
            let centre = piece.centre + corner.flipped(flip) * (piece.width - width);
            if kind == Kind::Circle {
                let outline = self.outline(&corners, centre, width);
                match levels.start % 2 {
                    1 => sink.add(Mark::Fill(outline.clone()), pen(PAGE, 0.0)),
                    _ => self.shade(sink, &outline, whole),
                }
                self.trace(sink, &outline, width);
            }
            self.subdivide(sink, Piece { centre, width }, whole, levels.start + 1..levels.end);
        }
    }

    fn rays(&self, sink: &mut dyn Sink, whole: Piece) {
        let shape = self.frame.shape;
        let count = 2 * u32::from(shape.rays) + 1;
        for corner in shape.kind.corners().into_iter().filter(|_| shape.rays > 0) {
            let middle = if shape.kind == Kind::Triangle {
                Point::new(0.0, -RISE / 3.0)
            } else {
                Point::ZERO
            };
            let out = corner - middle;
            let start = whole.centre + corner.flipped(shape.mirrored) * whole.width;
            for index in 0..count {
                let spread = direction(100.0 * (f64::from(index) / f64::from(count - 1) - 0.5));
                let length = RAY * whole.width;
                let end =
                    start + out.times(spread).flipped(shape.mirrored) * (length / out.length());
                sink.mark(
                    &Mark::Line { from: start, to: end },
                    length,
                    pen(self.frame.style.border.0, self.frame.style.thickness.max(1).into()),
                );
            }
        }
    }
}

impl Source for Artwork {
    fn draw(&self, sink: &mut dyn Sink, progress: &Progress) -> Result {
        let ShapeFrame { mut shape, style, enlarged } = self.frame;
        let mut whole =
            Piece { centre: Point::ZERO, width: f64::from(style.size) / f64::from(FULL_SIZE) };
        let corners = shape.kind.corners();
        if let Some(times) = enlarged {
            whole.width *= shape.portion_scale() * times;
            shape = shape.shallower(1);
            // What no longer fits is seen from its first corner, where there is always detail.
            whole.centre =
                corners[0].flipped(shape.mirrored) * (2.0 * self.reach - whole.width).min(0.0);
        }
        let outline = self.outline(&corners, whole.centre, whole.width);
        self.shade(sink, &outline, whole);
        self.subdivide(sink, whole, whole, 1..shape.iteration);
        self.trace(sink, &outline, whole.width);
        self.rays(sink, whole);
        progress.advance(1.0);
        Ok(())
    }
}

fn pen(color: Rgb, width: f64) -> Pen {
    Pen::new(PenColor::Fixed(color), Width::pixels(width as f32))
}
