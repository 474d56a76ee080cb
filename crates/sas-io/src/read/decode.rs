//! Bytes to text.

use crate::Diagnostic;

/// Windows-1252 from 0x80 to 0x9f; elsewhere it is Latin-1.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// The text of a file in UTF-8 or UTF-16, with or without a byte-order mark, or in Windows-1252.
/// Its comments may be in any encoding that extends ASCII.
pub fn decode(bytes: Vec<u8>) -> Result<String, Diagnostic> {
    let zeros = |first: usize| {
        bytes.iter().skip(first).step_by(2).take(200).filter(|&&byte| byte == 0).count()
    };
    let text = match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [0, 0, ..] => {
            return Err(Diagnostic::general("the input is UTF-32 or binary; save it as UTF-8"));
        }
        [0xff, 0xfe, ..] => utf16(&bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] => utf16(&bytes, u16::from_be_bytes)?,
        _ if 4 * zeros(1) > bytes.len().min(400) => utf16(&bytes, u16::from_le_bytes)?,
        _ if 4 * zeros(0) > bytes.len().min(400) => utf16(&bytes, u16::from_be_bytes)?,
        _ => String::from_utf8(bytes).or_else(|error| {
            let bytes = error.as_bytes();
            windows_1252(bytes).or_else(|_| {
                String::from_utf8(with_ascii_comments(bytes))
                    .or_else(|error| windows_1252(error.as_bytes()))
            })
        })?,
    };
    Ok(if text.starts_with('\u{feff}') {
        text.trim_start_matches('\u{feff}').to_owned()
    } else {
        text
    })
}

/// `bytes` with `?` for what is not ASCII in a comment. In GBK and Shift-JIS, no second byte is a
/// `#`, a `;` or a line break.
fn with_ascii_comments(bytes: &[u8]) -> Vec<u8> {
    let is_smtlib = crate::looks_like_smtlib(&String::from_utf8_lossy(bytes));
    let (opener, quote) = if is_smtlib { (b';', b'|') } else { (b'#', b'`') };
    let (mut is_comment, mut is_quoted) = (false, false);
    let mut is_bracketed = false;
    let plain = |(i, &byte): (usize, &u8)| {
        let opens = bytes[i..].starts_with(b"(*") && !is_smtlib && !is_comment && !is_quoted;
        is_bracketed = (is_bracketed || opens) && !bytes[i..].starts_with(b"*)");
        if is_bracketed {
            return if byte.is_ascii() { byte } else { b'?' };
        }
        is_quoted ^= byte == quote && !is_comment;
        is_comment = !matches!(byte, b'\n' | b'\r') && (is_comment || byte == opener && !is_quoted);
        if is_comment && !byte.is_ascii() { b'?' } else { byte }
    };
    bytes.iter().enumerate().map(plain).collect()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, Diagnostic> {
    let (pairs, odd) = bytes.as_chunks();
    let text =
        char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>().ok();
    text.filter(|_| odd.is_empty())
        .ok_or_else(|| Diagnostic::general("the input is damaged UTF-16"))
}

fn windows_1252(bytes: &[u8]) -> Result<String, Diagnostic> {
    // Read as Windows-1252, the UTF-8 for `²` would be a variable `Â`, squared.
    if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) {
        return Err(Diagnostic::general(
            "the input mixes UTF-8 with another encoding; save it as UTF-8",
        ));
    }
    let high: Vec<char> = WINDOWS_1252.chars().collect();
    Ok(bytes
        .iter()
        .map(|&byte| *high.get(usize::from(byte).wrapping_sub(0x80)).unwrap_or(&byte.into()))
        .collect())
}
