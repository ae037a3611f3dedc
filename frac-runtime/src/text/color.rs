//! What a colour's name means.

use super::{color_names::NAMES, excerpt, nearest};

/// A colour as `0xRRGGBB`.
pub type Rgb = u32;

/// Reads a CSS colour name, `#rgb` or `#rrggbb`, in either case.
pub fn parse(text: &str) -> Option<Rgb> {
    let text = text.trim();
    let Some(digits) = text.strip_prefix('#') else {
        let lower = || text.bytes().map(|byte| byte.to_ascii_lowercase());
        let found = NAMES.binary_search_by(|(name, _)| name.bytes().cmp(lower()));
        return found.ok().map(|index| NAMES[index].1);
    };
    let repeats = match digits.len() {
        3 => 2,
        6 => 1,
        _ => return None,
    };
    let mut doubled = digits.chars().flat_map(|digit| std::iter::repeat_n(digit, repeats));
    doubled.try_fold(0, |value, digit| Some(value << 4 | digit.to_digit(16)?))
}

/// The hint for text that [`parse_letter`] refuses.
pub const LETTER_HINT: &str = "use one of the letters R, G, B, Y, C, M, K and W, or `rgb(r, g, b)`";

/// Reads one of JEoMC's colour letters, or else what [`parse`] does.
pub fn parse_letter(text: &str) -> Option<Rgb> {
    parse(match text {
        "R" => "#f00",
        "G" => "#0f0",
        "B" => "#00f",
        "Y" => "#ff0",
        "C" => "#0ff",
        "M" => "#f0f",
        "K" => "#000",
        "W" => "#fff",
        other => other,
    })
}

/// The message and the hint for text that [`parse`] refuses.
pub fn complaint(text: &str) -> (String, String) {
    let hint = match nearest(text, NAMES.iter().map(|(name, _)| *name)) {
        Some(name) => format!("did you mean `{name}`?"),
        None => "use a CSS name such as `teal`, or `#rrggbb`".to_owned(),
    };
    (format!("`{}` is not a colour", excerpt(text)), hint)
}

/// Red, green and blue.
pub fn channels(color: Rgb) -> [u8; 3] {
    let [_, red, green, blue] = color.to_be_bytes();
    [red, green, blue]
}

/// The inverse of [`channels`].
pub fn from_channels([red, green, blue]: [u8; 3]) -> Rgb {
    u32::from_be_bytes([0, red, green, blue])
}

/// The colour `share` of the way from one to another.
pub fn mix(from: Rgb, to: Rgb, share: f64) -> Rgb {
    let (from, to) = (channels(from).map(f64::from), channels(to).map(f64::from));
    from_channels([0, 1, 2].map(|i| (from[i] + (to[i] - from[i]) * share + 0.5) as u8))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_css_colours() {
        assert_eq!(parse("Navy"), Some(0x000080));
        assert_eq!(parse("rebeccapurple"), Some(0x663399));
        assert_eq!(parse("#f80"), Some(0xff8800));
        assert_eq!(parse("#12aBef"), Some(0x12abef));
        for bad in ["", "#", "#12", "#+12", "#ggg", "#é1", "reed"] {
            assert_eq!(parse(bad), None, "{bad}");
        }
        assert!(NAMES.is_sorted());
    }
}
