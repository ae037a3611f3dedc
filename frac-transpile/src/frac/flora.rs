//! The library that comes with FRAC. A program pays for parsing only what it may use of it.

use super::parse_part;
use crate::diagnostic::Diagnostics;
use crate::source::Span;
use crate::syntax::ast::{Item, ItemKind, Name};
use std::collections::BTreeMap;
use std::ops::Range;

pub const NAME: &str = "flora";
pub const TEXT: &str = include_str!("flora.frac");

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

fn without_comments(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.trim_start().starts_with("//"))
}

/// Each item's bytes, by its name. Blank lines stand between the items, and nowhere in them.
fn paragraphs() -> BTreeMap<&'static str, Range<usize>> {
    let mut start = 0;
    let named = TEXT.split_inclusive("\n\n").filter_map(|paragraph| {
        start += paragraph.len();
        let name = without_comments(paragraph).flat_map(words).nth(1)?;
        Some((name, start - paragraph.len()..start))
    });
    named.collect()
}

/// `text` has the program's files, and then [`TEXT`]. Unless the library is wanted `whole`, an item
/// that no word of theirs leads to has only its name, which serves for suggestions.
pub fn parse(text: &str, whole: bool, diagnostics: &mut Diagnostics) -> Vec<Item> {
    let start = text.len() - TEXT.len();
    let mut unread = paragraphs();
    let mut wanted = Vec::from_iter(words(if whole { TEXT } else { &text[..start] }));
    let mut items = Vec::new();
    while let Some(word) = wanted.pop() {
        let Some(bytes) = unread.remove(word) else { continue };
        items.extend(parse_part(text, start + bytes.start..start + bytes.end, diagnostics).items);
        wanted.extend(without_comments(&TEXT[bytes]).flat_map(words));
    }
    items.extend(unread.into_iter().map(|(name, bytes)| {
        let place = Span::new(start + bytes.start, start + bytes.start);
        Item::new(ItemKind::Broken, Name::new(name, place), Vec::new(), Vec::new())
    }));
    items.sort_by_key(|item| item.name.span);
    items
}

#[test]
fn the_paragraphs_are_the_items() {
    let mut diagnostics = Diagnostics::default();
    let [by_paragraph, at_once] =
        [parse(TEXT, true, &mut diagnostics), super::parse(TEXT, &mut diagnostics).items]
            .map(|items| Vec::from_iter(items.into_iter().map(|item| (item.name.text, item.kind))));
    assert!(diagnostics.is_empty());
    assert_eq!(by_paragraph, at_once);
    assert_eq!(paragraphs().len(), at_once.len());
}
