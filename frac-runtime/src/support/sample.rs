//! Choosing a few items from many.

/// At most `most` of `items`, evenly spread, and always with the last.
/// At most `most` of the items, evenly spaced, ending with the last.
pub fn thinned<T>(items: Vec<T>, most: Option<usize>) -> Vec<T> {
    let Some(most) = most.filter(|&most| most < items.len()) else { return items };
    let last = items.len() - 1;
    let mut chosen = (0..most).rev().map(|back| last - back * last / (most - 1).max(1)).peekable();
    let kept = items.into_iter().enumerate().filter(|(at, _)| chosen.next_if_eq(at).is_some());
    kept.map(|(_, item)| item).collect()
}
