//! The VGA's default palette, which Fractint's colour numbers index.

/// The colour that Fractint starts in.
pub const FIRST: u8 = 15;

/// Channels here have the VGA's six bits.
const GREYS: [u32; 16] = [0, 5, 8, 11, 14, 17, 20, 24, 28, 32, 36, 40, 45, 50, 56, 63];

/// For each wheel of 24 hues, the five levels that its channels pass through.
const WHEELS: [[u32; 5]; 9] = [
    [0, 16, 31, 47, 63],
    [31, 39, 47, 55, 63],
    [45, 49, 54, 58, 63],
    [0, 7, 14, 21, 28],
    [14, 17, 21, 24, 28],
    [20, 22, 24, 26, 28],
    [0, 4, 8, 12, 16],
    [8, 10, 12, 14, 16],
    [11, 12, 13, 15, 16],
];

/// As `#rrggbb`.
pub fn color(index: u8) -> String {
    let index = usize::from(index);
    let channels = match index {
        6 => [42, 21, 0],
        0..16 => [4, 2, 1].map(|bit| 42 * u32::from(index & bit != 0) + 21 * u32::from(index > 7)),
        16..32 => [GREYS[index - 16]; 3],
        32..248 => {
            // Over the wheel a channel rises for 4 hues, stays for 8, falls for 4, and rests for 8.
            let level = |hue: usize| {
                WHEELS[(index - 32) / 24][hue.min(16_usize.saturating_sub(hue)).min(4)]
            };
            [0, 16, 8].map(|offset| level((index - 32 + offset) % 24))
        }
        _ => [0; 3],
    };
    let [red, green, blue] = channels.map(|six_bits| six_bits << 2 | six_bits >> 4);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

#[test]
fn matches_the_vga() {
    let known = [
        (6, "#aa5500"),
        (12, "#ff5555"),
        (FIRST, "#ffffff"),
        (32, "#0000ff"),
        (40, "#ff0000"),
        (44, "#ffff00"),
        (48, "#00ff00"),
    ];
    for (index, expected) in known {
        assert_eq!(color(index), expected, "{index}");
    }
}
