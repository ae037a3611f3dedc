//! Choosing a few items from many.

/// At most `most` of `items`, evenly spread, and always with the last.
pub fn thinned<T: Clone>(items: Vec<T>, most: Option<usize>) -> Vec<T> {
    let Some(most) = most.filter(|&most| most < items.len()) else { return items };
    let last = items.len() - 1;
    (0..most).rev().map(|back| items[last - back * last / (most - 1).max(1)].clone()).collect()
}
