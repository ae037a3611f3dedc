//! What a colour's name means.

use super::{color_names::NAMES, excerpt, nearest};

/// A colour as `0xRRGGBB`. The top byte is how transparent it is.
pub type Rgb = u32;

/// The colour of a clear page. Where transparency cannot be shown, it is white.
pub const CLEAR: Rgb = 0xffff_ffff;

/// Reads the colour of a page, which is either opaque or `transparent`.
pub fn parse_page(text: &str) -> Option<Rgb> {
    if is_transparent(text) {
        Some(CLEAR)
    } else {
        parse(text).filter(|&color| is_opaque(color) || color == CLEAR)
    }
}

fn is_transparent(text: &str) -> bool {
    text.trim().eq_ignore_ascii_case("transparent")
}

/// From 0 for a colour that is clear to 255 for one that hides what is behind it.
#[inline]
pub fn opacity(color: Rgb) -> u8 {
    !(color >> 24) as u8
}

#[inline]
pub fn is_opaque(color: Rgb) -> bool {
    color >> 24 == 0
}

/// The same red, green and blue, with nothing showing through.
#[inline]
pub fn opaque(color: Rgb) -> Rgb {
    color & 0xffffff
}

/// A colour as `#rrggbb`, or if it is not opaque, as `#rrggbbaa`.
pub fn written(color: Rgb) -> String {
    match is_opaque(color) {
        true => format!("#{color:06x}"),
        false => format!("#{:06x}{:02x}", opaque(color), opacity(color)),
    }
}

#[inline]
pub fn with_opacity(color: Rgb, opacity: u8) -> Rgb {
    if opacity == 0 { CLEAR } else { color & 0xffffff | u32::from(!opacity) << 24 }
}

/// Reads a CSS colour name, `#rgb`, `#rgba`, `#rrggbb` or `#rrggbbaa`, in either case.
pub fn parse(text: &str) -> Option<Rgb> {
    let text = text.trim();
    let Some(digits) = text.strip_prefix('#') else {
        let lower = || text.bytes().map(|byte| byte.to_ascii_lowercase());
        let found = NAMES.binary_search_by(|(name, _)| name.bytes().cmp(lower()));
        return found.ok().map(|index| NAMES[index].1);
    };
    let repeats = match digits.len() {
        3 | 4 => 2,
        6 | 8 => 1,
        _ => return None,
    };
    let mut doubled = digits.chars().flat_map(|digit| std::iter::repeat_n(digit, repeats));
    let value = doubled.try_fold(0, |value, digit| Some(value << 4 | digit.to_digit(16)?))?;
    Some(if digits.len() * repeats == 8 { with_opacity(value >> 8, value as u8) } else { value })
}

/// The hint for text that [`parse_letter`] refuses.
pub const LETTER_HINT: &str = "use one of the letters R, G, B, Y, C, M, K and W, or `rgb(r, g, b)`";

/// Reads one of JEoMC's colour letters, or else an opaque colour as [`parse`] does.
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
    .filter(|&color| is_opaque(color))
}

/// The names that [`parse`] reads, in order.
pub fn names() -> impl Iterator<Item = &'static str> {
    NAMES.iter().map(|(name, _)| *name)
}

/// The name that text which [`parse`] refuses is most likely a slip for.
pub fn nearest_name(text: &str) -> Option<&'static str> {
    nearest(text, names().chain(["transparent"])).filter(|_| !is_transparent(text))
}

/// The message and the hint for text that [`parse`] or [`parse_page`] refuses.
pub fn complaint(text: &str) -> (String, String) {
    if parse(text).is_some() {
        let message = format!("`{}` is partly transparent, and a page cannot be", excerpt(text));
        return (message, "use an opaque colour, or `transparent`".to_owned());
    }
    let hint = match nearest_name(text) {
        _ if is_transparent(text) => "only a `background` can be transparent".to_owned(),
        Some(name) => format!("did you mean `{name}`?"),
        None => "use a CSS name such as `teal`, or `#rrggbb`".to_owned(),
    };
    (format!("`{}` is not a colour", excerpt(text)), hint)
}

/// Red, green and blue.
#[inline]
pub fn channels(color: Rgb) -> [u8; 3] {
    let [_, red, green, blue] = color.to_be_bytes();
    [red, green, blue]
}

/// The inverse of [`channels`].
pub fn from_channels([red, green, blue]: [u8; 3]) -> Rgb {
    u32::from_be_bytes([0, red, green, blue])
}

/// The colour `share` of the way from one to another. Each counts by its opacity, so a clear page
/// leaves no tint.
#[inline]
pub fn mix(from: Rgb, to: Rgb, share: f64) -> Rgb {
    if (from | to) >> 24 == 0 {
        return mix_channels(from, to, share);
    }
    let weights = [f64::from(opacity(from)) * (1.0 - share), f64::from(opacity(to)) * share];
    let total = weights[0] + weights[1];
    with_opacity(mix_channels(from, to, weights[1] / total), (total + 0.5) as u8)
}

/// What is seen of one colour in front of another.
#[inline]
pub fn over(front: Rgb, back: Rgb) -> Rgb {
    mix(back, opaque(front), f64::from(opacity(front)) / 255.0)
}

/// So many layers of a colour, one over another, or one if that is more.
#[inline]
pub fn piled(color: Rgb, layers: f64) -> Rgb {
    if is_opaque(color) || layers <= 1.0 {
        return color;
    }
    // The power is found by squaring, and its fraction as a part of one more layer.
    let (own, mut whole) = (f64::from(opacity(color)) / 255.0, layers as u16);
    let (mut left, mut square) = (1.0 - own * (layers - f64::from(whole)).min(1.0), 1.0 - own);
    while whole > 0 && left > 1e-3 {
        left *= if whole & 1 == 1 { square } else { 1.0 };
        (square, whole) = (square * square, whole >> 1);
    }
    with_opacity(color, (255.5 - 255.0 * left) as u8)
}

/// Each channel of one, and its opacity, times that of the other.
#[inline]
pub fn product(first: Rgb, second: Rgb) -> Rgb {
    let [first, second] =
        [first, second].map(|color| (color ^ 0xff00_0000).to_le_bytes().map(u16::from));
    u32::from_le_bytes(std::array::from_fn(|at| ((first[at] * second[at] + 127) / 255) as u8))
        ^ 0xff00_0000
}

/// A colour as it looks on white.
pub fn on_white(color: Rgb) -> Rgb {
    if color >> 24 == 0 {
        color
    } else {
        mix_channels(0xffffff, color, f64::from(opacity(color)) / 255.0)
    }
}

fn mix_channels(from: Rgb, to: Rgb, share: f64) -> Rgb {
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
        assert_eq!(parse("#ff880040").map(written).as_deref(), Some("#ff880040"));
        assert_eq!((parse("#f80f"), parse("#f804").map(opacity)), (Some(0xff8800), Some(0x44)));
        for bad in ["", "#", "#12", "#+12", "#ggg", "#é1", "reed"] {
            assert_eq!(parse(bad), None, "{bad}");
        }
        assert!(NAMES.is_sorted());
    }
}

#[test]
fn layers_of_a_colour_let_through_a_power_of_what_one_does() {
    let piles = [0.5, 2.0, 3.0, 1e9].map(|layers| opacity(piled(with_opacity(0, 51), layers)));
    assert_eq!(piles, [51, 92, 124, 255]);
}
