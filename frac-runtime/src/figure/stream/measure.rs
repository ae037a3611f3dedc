//! The sink that draws nothing, but measures a streamed figure.

use crate::derive::plan::Plan;
use crate::figure::mark::Mark;
use crate::figure::sink::{Sink, StoredMark};
use crate::geometry::Bounds;
use crate::text::color;
use crate::turtle::plain::{Pen, PenColor, PlainPose};
use crate::turtle::width::Width;

/// The most marks of a walk that are kept. Each takes 72 bytes.
const MOST_KEPT: usize = 1_500_000;

/// Nor are they kept if a polygon has more corners than this.
const MOST_KEPT_CORNERS: usize = 8;

/// Which colours the marks have.
#[derive(Clone, Copy, PartialEq)]
pub enum ColorsUsed {
    None,
    One(PenColor),
    Several,
}

pub struct Measures {
    pub bounds: Bounds,
    /// The length of the path.
    pub length: f64,
    pub lines: u64,
    pub other_marks: u64,
    /// The widest pen that was set, and whether any line has an inherited one.
    pub widest: Width,
    inherits_width: bool,
    pub colors: ColorsUsed,
    /// Some pen has a fixed colour that is not opaque.
    pub is_translucent: bool,
    /// All the marks, if they are being kept.
    pub kept: Option<Vec<StoredMark>>,
    /// The pen of the last line, whose colour and width have been noted.
    last_pen: Option<Pen>,
}

impl Default for Measures {
    fn default() -> Self {
        Self {
            bounds: Bounds::EMPTY,
            length: 0.0,
            lines: 0,
            other_marks: 0,
            widest: Width::ZERO,
            inherits_width: false,
            colors: ColorsUsed::None,
            is_translucent: false,
            kept: None,
            last_pen: None,
        }
    }
}

impl Measures {
    /// Measures that keep the marks too, if a plan is foretold to have few enough. That saves walking
    /// it again for each band and each frame.
    pub fn for_plan(plan: &Plan) -> Self {
        let keeps = plan.forecast.marks <= MOST_KEPT as f64;
        Self { kept: keeps.then(Vec::new), ..Self::default() }
    }

    /// Adds all but the bounds of a stretch that was measured from a relative pose, and starts at
    /// `entry`.
    pub fn add_relative(&mut self, stretch: &Self, entry: &PlainPose) {
        match stretch.colors {
            ColorsUsed::None => {}
            ColorsUsed::One(color) => {
                self.note_color(entry.pen.then(Pen::new(color, Width::ZERO)).color)
            }
            ColorsUsed::Several => self.colors = ColorsUsed::Several,
        }
        self.is_translucent |= stretch.is_translucent
            || entry.pen.color.fixed().is_some_and(|color| !color::is_opaque(color));
        self.widest = self.widest.max(stretch.widest);
        if stretch.inherits_width {
            self.widest = self.widest.max(entry.pen.width);
        }
        self.length += stretch.length * entry.scale.abs();
        self.lines += stretch.lines;
        self.other_marks += stretch.other_marks;
    }

    fn note_color(&mut self, color: PenColor) {
        self.is_translucent |= color.fixed().is_some_and(|color| !color::is_opaque(color));
        let is_alone = [ColorsUsed::None, ColorsUsed::One(color)].contains(&self.colors);
        self.colors = if is_alone { ColorsUsed::One(color) } else { ColorsUsed::Several };
    }

    #[cold]
    fn note_pen(&mut self, pen: Pen) {
        self.note_color(pen.color);
        self.widest = self.widest.max(pen.width);
        self.inherits_width |= pen.inherits_width;
        self.last_pen = Some(pen);
    }
}

impl Sink for Measures {
    #[inline(always)]
    fn mark(&mut self, mark: &Mark, length: f64, pen: Pen) {
        self.kept.take_if(|kept| kept.len() == MOST_KEPT || mark.size() > MOST_KEPT_CORNERS);
        if let Some(kept) = &mut self.kept {
            kept.mark(mark, length, pen);
        }
        // Following a blade's outline is slow, and most lie well within the figure.
        let is_inside = |(centre, radius)| self.bounds.holds(&Bounds::square(centre, radius));
        if !matches!(mark, Mark::Surface(surface) if is_inside(surface.circle())) {
            mark.extremes(|point| self.bounds.include(point));
        }
        self.length += length;
        if let Mark::Line { .. } = mark {
            self.lines += 1;
            if Some(pen) != self.last_pen {
                self.note_pen(pen);
            }
        } else if let Mark::Limb(limb) = mark {
            *if limb.curve.is_straight() { &mut self.lines } else { &mut self.other_marks } += 1;
            self.note_pen(pen);
            self.widest = self.widest.max(limb.end.apply(pen.width));
        } else {
            self.other_marks += 1;
            self.note_color(pen.color);
        }
    }
}
