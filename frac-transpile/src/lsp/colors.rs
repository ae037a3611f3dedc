//! Colour swatches, and what to write for a colour that the user picks.

use super::context::{Context, Purpose};
use super::document::Document;
use crate::syntax::Tok;
use frac_runtime::text::color;
use lsp_types::{Color, ColorInformation, ColorPresentation, Range, TextEdit};

pub fn swatches(document: &Document) -> Vec<ColorInformation> {
    let mut context = Context::new(&document.tokens, 0);
    let mut swatches = Vec::new();
    for token in &document.tokens {
        if let Tok::Str(text) = &token.tok
            && let Some(value) = color::parse(&text.value)
            && match context.string_purpose() {
                Purpose::Color | Purpose::Background | Purpose::Unknown => true,
                Purpose::Argument => text.value.starts_with('#'),
                Purpose::Symbols | Purpose::OneOf(_) => false,
            }
        {
            let [red, green, blue] = color::channels(value).map(|part| f32::from(part) / 255.0);
            let alpha = f32::from(color::opacity(value)) / 255.0;
            let range = document.positions.range(text.span(&(0..text.value.len())));
            swatches.push(ColorInformation { range, color: Color { red, green, blue, alpha } });
        }
        context.advance();
    }
    swatches
}

/// The colour in hexadecimal, and then by each name that it has.
pub fn spellings(picked: Color, range: Range) -> Vec<ColorPresentation> {
    let parts = [picked.red, picked.green, picked.blue].map(|part| (part * 255.0).round() as u8);
    let value =
        color::with_opacity(color::from_channels(parts), (picked.alpha * 255.0).round() as u8);
    let names = color::names().filter(|name| color::parse(name) == Some(value)).map(str::to_owned);
    let spelling = |label: String| ColorPresentation {
        text_edit: Some(TextEdit::new(range, label.clone())),
        label,
        additional_text_edits: None,
    };
    [color::written(value)].into_iter().chain(names).map(spelling).collect()
}
