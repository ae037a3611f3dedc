//! The sink that draws nothing, but measures a streamed figure.

use crate::geometry::Bounds;
use crate::marks::mark::Mark;
use crate::marks::sink::Sink;
use crate::text::color;
use crate::turtle::plain::{Pen, PenColor};
use crate::turtle::width::Width;

/// Which colours the marks have.
#[derive(Clone, Copy, PartialEq)]
pub enum ColorsUsed {
    None,
    One(PenColor),
    Several,
}

#[derive(Clone)]
pub struct Measures {
    pub bounds: Bounds,
    /// The length of the path.
    pub length: f64,
    pub lines: u64,
    pub other_marks: u64,
    pub widest: Width,
    pub colors: ColorsUsed,
    /// Some pen has a fixed colour that is not opaque.
    pub is_translucent: bool,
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
            colors: ColorsUsed::None,
            is_translucent: false,
            last_pen: None,
        }
    }
}

impl Measures {
    /// Adds those of a later stretch.
    pub fn add(&mut self, stretch: &Self) {
        match stretch.colors {
            ColorsUsed::None => return,
            ColorsUsed::One(color) => self.note_color(color),
            ColorsUsed::Several => self.colors = ColorsUsed::Several,
        }
        [stretch.bounds.min, stretch.bounds.max]
            .into_iter()
            .for_each(|corner| self.bounds.include(corner));
        self.is_translucent |= stretch.is_translucent;
        self.widest = self.widest.max(stretch.widest);
        self.length += stretch.length;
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
        self.last_pen = Some(pen);
    }
}

impl Sink for Measures {
    #[inline(always)]
    fn mark(&mut self, mark: &Mark, length: f64, pen: Pen) {
        // Following a curve is slow, and most lie well within the figure.
        if !(matches!(mark, Mark::Limb(_) | Mark::Surface(_))
            && self.bounds.holds(&mark.loose_bounds()))
        {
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
