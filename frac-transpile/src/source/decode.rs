//! Bytes to text, for files as editors save them.

/// Windows-1252's characters for the bytes 0x80 to 0x9f. The rest are Latin-1's.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Reads UTF-8, UTF-16 or UTF-32, with or without a mark, or else Windows-1252.
/// `None` if the bytes are not text.
pub fn decode(bytes: &[u8]) -> Option<String> {
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes)?,
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=255, ..] => utf32(bytes, u32::from_be_bytes)?,
        [0xff, 0xfe, ..] | [1..=255, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] | [0, 1..=255, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => eight_bit(bytes),
    };
    // DOS ends a file with Ctrl-Z, and some editors pad it with NULs.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    (!text.contains('\0')).then(|| text.to_owned())
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    char::decode_utf16(bytes.as_chunks().0.iter().copied().map(unit)).map(Result::ok).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    bytes.as_chunks().0.iter().copied().map(unit).map(char::from_u32).collect()
}

/// Line by line, since pasting can leave both encodings in one file. Windows-1252 can be valid
/// UTF-8 by chance, as `ß’` is, so a line that has both is read as whichever it has more of.
fn eight_bit(bytes: &[u8]) -> String {
    let windows = |&byte: &u8| {
        let special = byte.checked_sub(0x80).and_then(|n| WINDOWS_1252.chars().nth(n.into()));
        special.unwrap_or(char::from(byte))
    };
    let line = |line: &[u8]| -> String {
        let strays: usize = line.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
        let wide =
            line.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii());
        if wide.count() <= strays {
            return line.iter().map(windows).collect();
        }
        line.utf8_chunks()
            .flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(windows)))
            .collect()
    };
    let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes);
    bytes.split_inclusive(|&byte| byte == b'\n').map(line).collect()
}

#[test]
fn every_encoding_gives_the_same_text() {
    let text = "x ‘größer’ €";
    let wide = |unit: fn(u16) -> [u8; 2], text: &str| -> Vec<u8> {
        text.encode_utf16().flat_map(unit).collect()
    };
    let marked = format!("\u{feff}{text}");
    let files = [
        marked.clone().into_bytes(),
        wide(u16::to_le_bytes, &marked),
        wide(u16::to_be_bytes, &marked),
        wide(u16::to_le_bytes, text),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        b"x \x91gr\xf6\xdfer\x92 \x80\x1a".to_vec(),
    ];
    for bytes in files {
        assert_eq!(decode(&bytes).as_deref(), Some(text), "{bytes:?}");
    }
    assert_eq!(decode(b"\x91gro\xdf\x92\n\xc3\xa9\xc3\xa9\xe9").as_deref(), Some("‘groß’\nééé"));
    assert_eq!(decode(b"GIF89a\x01\0\x01\0;"), None);
}
