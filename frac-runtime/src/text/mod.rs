//! Rules about text that hold both at compile time and at run time.

pub mod color;
mod color_names;
pub mod fit;
pub mod form;
pub mod png_file;
pub mod shading;
pub mod space;
pub mod symbols;

/// The candidate that `word` is most likely a slip for.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let length = word.chars().count();
    let allowed = if length < 2 { 0 } else { (length / 3).max(1) };
    candidates
        .into_iter()
        .filter(|name| *name != word && name.chars().count().abs_diff(length) <= allowed)
        .map(|name| (distance(word, name), name))
        .filter(|&(edits, _)| edits <= allowed)
        .min()
        .map(|(_, name)| name)
}

/// Edits between two names, ignoring case; swapping neighbours is one edit.
/// Only the first 64 characters count, which bounds the cost.
pub fn distance(a: &str, b: &str) -> usize {
    let letters = |s: &str| s.chars().take(64).flat_map(char::to_lowercase).collect::<Vec<_>>();
    let a = letters(a);
    let b = letters(b);
    let mut rows = vec![(0..=b.len()).collect::<Vec<_>>()];
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let replace = rows[i][j] + usize::from(a[i] != b[j]);
            let mut best = replace.min(rows[i][j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}

/// User's text made fit for a one-line message: short, and free of control characters.
pub fn excerpt(text: &str) -> String {
    let visible = |c: char| if c.is_control() { char::REPLACEMENT_CHARACTER } else { c };
    let mut short: String = text.chars().take(60).map(visible).collect();
    if text.chars().nth(60).is_some() {
        short.push('…');
    }
    short
}

/// "1 argument", "2 arguments".
pub fn count(n: usize, noun: &str) -> String {
    format!("{n} {noun}{}", if n == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn suggests_only_near_names() {
        assert_eq!(nearest("lefft", ["right", "left"]), Some("left"));
        assert_eq!(nearest("darw", ["draw", "grow"]), Some("draw"));
        assert_eq!(nearest("x", ["y", "X"]), Some("X"));
        assert_eq!(nearest("spiral", ["draw", "grow"]), None);
    }
}
