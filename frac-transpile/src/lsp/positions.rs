//! Converts between byte offsets and the protocol's positions, whose columns count UTF-16 units.

use crate::source::Span;
use lsp_types::{Position, Range};

/// A character boundary, as an offset in bytes and one in UTF-16 units.
#[derive(Clone, Copy, Default)]
struct Offsets {
    bytes: usize,
    units: usize,
}

/// The index of a text whose lines end in `\n`.
pub struct Positions {
    /// Where each line starts. One more entry stands just past the end of the text.
    lines: Vec<Offsets>,
    /// The start and the end of each character that is not ASCII. Elsewhere, both offsets run in
    /// step, so a long line takes no longer to search than a short one.
    wide: Vec<[Offsets; 2]>,
}

impl Positions {
    pub fn of(text: &str) -> Self {
        let mut at = Offsets::default();
        let mut this = Self { lines: vec![at], wide: Vec::new() };
        for c in text.chars().chain(['\n']) {
            let start = at;
            at = Offsets { bytes: at.bytes + c.len_utf8(), units: at.units + c.len_utf16() };
            if c == '\n' {
                this.lines.push(at);
            } else if !c.is_ascii() {
                this.wide.push([start, at]);
            }
        }
        this
    }

    /// The end of the last wide character of which `is_before` holds, and the start of the next.
    fn around(&self, is_before: impl Fn(Offsets) -> bool) -> (Offsets, usize) {
        let count = self.wide.partition_point(|&[_, end]| is_before(end));
        let end = self.wide[..count].last().map(|[_, end]| *end).unwrap_or_default();
        (end, self.wide.get(count).map_or(usize::MAX, |[start, _]| start.bytes))
    }

    pub fn position(&self, offset: usize) -> Position {
        let line = self.lines.partition_point(|start| start.bytes <= offset) - 1;
        let (known, _) = self.around(|end| end.bytes <= offset);
        let column = known.units + (offset - known.bytes) - self.lines[line].units;
        Position::new(line as u32, column as u32)
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    /// A position past the end of its line, or of the text, counts as that end. One in the middle
    /// of a character counts as its start.
    pub fn offset(&self, position: Position) -> usize {
        let Some([start, next, ..]) = self.lines.get(position.line as usize..) else {
            return self.lines[self.lines.len() - 1].bytes - 1;
        };
        let units = start.units.saturating_add(position.character as usize).min(next.units - 1);
        let (known, next_wide) = self.around(|end| end.units <= units);
        (known.bytes + (units - known.units)).min(next_wide)
    }

    pub fn span(&self, range: Range) -> Span {
        let [start, end] = [range.start, range.end].map(|position| self.offset(position));
        Span::new(start, end.max(start))
    }
}

#[test]
fn columns_count_utf16_units() {
    let text = "a🌿é\n\n€b🌿";
    let positions = Positions::of(text);
    for offset in (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)) {
        let lines = Vec::from_iter(text[..offset].split('\n'));
        let column = lines[lines.len() - 1].encode_utf16().count();
        let position = Position::new(lines.len() as u32 - 1, column as u32);
        assert_eq!((positions.position(offset), positions.offset(position)), (position, offset));
    }
    let astray = [(0, 2), (0, 99), (3, 0)].map(|(line, column)| Position::new(line, column));
    assert_eq!(astray.map(|position| positions.offset(position)), [1, 7, text.len()]);
}
