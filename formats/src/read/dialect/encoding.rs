//! Bytes to text.
//!
//! A byte-order mark decides. Without one, zero bytes among ASCII show UTF-16 or UTF-32, and what
//! is not UTF-8 is taken for Windows-1252, which has `²`, `·` and `×` where Latin-1 has them.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use noetherian_algebra_core::{Error, Result};

/// The bytes at the start of a file that are searched for zeros.
const SNIFFED: usize = 512;

/// The first bytes of files that people mistake for text.
const BINARY: [(&[u8], &str); 4] = [
    (b"%PDF", "a PDF file"),
    (b"PK\x03\x04", "a zip archive or an office document"),
    (b"\x1f\x8b", "a gzip archive"),
    (b"{\\rtf", "rich text"),
];

pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    if let Some((_, what)) = BINARY.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(Error::Invalid(format!("the input is {what}, not plain text")));
    }
    let start = &bytes[..bytes.len().min(SNIFFED)];
    let zeros = |parity: usize| start.iter().skip(parity).step_by(2).filter(|&&b| b == 0).count();
    let text = match bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=255, _, 0, 0, ..] => utf32(bytes, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, _, 1..=255, ..] => utf32(bytes, u32::from_be_bytes),
        [0xff, 0xfe, ..] => strictly(UTF_16LE, bytes),
        [0xfe, 0xff, ..] => strictly(UTF_16BE, bytes),
        _ if 4 * zeros(1) > start.len() => strictly(UTF_16LE, bytes),
        _ if 4 * zeros(0) > start.len() => strictly(UTF_16BE, bytes),
        _ => Some(str::from_utf8(bytes).map_or_else(|_| mixed(bytes).into(), Cow::from)),
    };
    text.filter(|text| !text.trim_end_matches('\0').contains('\0')).ok_or_else(|| {
        Error::Invalid("the input is not text in UTF-8, UTF-16, UTF-32 or Windows-1252".into())
    })
}

fn strictly<'b>(encoding: &'static Encoding, bytes: &'b [u8]) -> Option<Cow<'b, str>> {
    encoding.decode_without_bom_handling_and_without_replacement(bytes)
}

fn utf32(bytes: &[u8], code: fn([u8; 4]) -> u32) -> Option<Cow<'_, str>> {
    let (units, []) = bytes.as_chunks() else { return None };
    units.iter().map(|&unit| char::from_u32(code(unit))).collect::<Option<String>>().map(Cow::from)
}

/// Decodes line by line, since a comment from an old editor may sit above a formula in UTF-8.
fn mixed(bytes: &[u8]) -> String {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let decode = |line| match str::from_utf8(line) {
        Ok(line) => Cow::from(line),
        Err(_) => WINDOWS_1252.decode_without_bom_handling(line).0,
    };
    bytes.split_inclusive(|&byte| byte == b'\n').map(decode).collect()
}
