//! Detects a file's text encoding and decodes it. Refuses files that are not text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::ReadRequest;
use crate::diagnostic::{Diagnostic, Location, Result};

/// Formats that people mistake for readable data: each one's signature, its description, and a hint.
const UNSUPPORTED_FORMATS: &[(&[u8], &str, &str)] = &[
    (
        b"\xd0\xcf\x11\xe0",
        "an old .xls workbook, or one with a password",
        "save it as .xlsx with no password, or as CSV",
    ),
    (b"\x1f\x8b", "compressed with gzip", "unpack it, or pipe it in through `gunzip -c` with `file: \"-\"`"),
    (b"PAR1\x15", "a Parquet file", "export it as CSV"),
    (b"SQLite format 3\0", "an SQLite database", "export a table as CSV"),
    (b"%PDF-", "a PDF", "export the table as CSV"),
    (b"\xff\xfe\0\0", "in UTF-32", "save it as UTF-8"),
    (b"\0\0\xfe\xff", "in UTF-32", "save it as UTF-8"),
    (b"<!DOCTYPE", "a web page", "download the raw file, not the page that shows it"),
    (b"<html", "a web page", "download the raw file, not the page that shows it"),
    (b"<?xml", "XML", "export the table as CSV or JSON"),
    (b"version https://git-lfs", "a Git LFS pointer", "fetch the data with `git lfs pull`"),
];

/// How much of a file is looked at to tell text from other things.
const SAMPLE_BYTES: usize = 1024;

/// The text of a file, without its byte-order mark, and with lines that end in LF or CRLF.
pub fn decode(request: &ReadRequest, mut bytes: Vec<u8>) -> Result<String> {
    let start = bytes.trim_ascii_start();
    let starts_with =
        |signature: &[u8]| start.get(..signature.len()).is_some_and(|ours| ours.eq_ignore_ascii_case(signature));
    if let Some((_, what, hint)) = UNSUPPORTED_FORMATS.iter().find(|(signature, ..)| starts_with(signature)) {
        return Err(Diagnostic::error(format!("{} is {what}, which cannot be read as data", request.name)).hint(*hint));
    }
    let bom = Encoding::for_bom(&bytes);
    bytes.drain(..bom.map_or(0, |(_, length)| length));
    let known = bom.map(|(encoding, _)| encoding).or(request.options.encoding).or_else(|| unmarked_utf16(&bytes));
    if known.is_none() && is_binary(&bytes) {
        return Err(Diagnostic::error(format!("{} is not text", request.name))
            .hint("data may be CSV, TSV, JSON, JSON Lines, YAML or xlsx"));
    }
    let text = match known.unwrap_or(UTF_8) {
        encoding if encoding != UTF_8 => decode_as(request, &bytes, encoding)?,
        _ => match String::from_utf8(bytes) {
            Ok(text) => text,
            Err(error) if request.options.encoding.is_some() => decode_as(request, error.as_bytes(), UTF_8)?,
            Err(error) => decode_by_guessing(request, error.as_bytes(), error.utf8_error().valid_up_to()),
        },
    };
    let text = if text.contains('\n') { text } else { text.replace('\r', "\n") };
    // DOS tools end a file with Ctrl+Z.
    Ok(text.strip_suffix('\x1a').map(str::to_owned).unwrap_or(text))
}

/// Whether text starts so that [`decode`] would take it as it is.
pub fn is_plain(start: &str) -> bool {
    !start.trim_start().starts_with(['<', '%'])
        && !start.contains(|letter: char| letter.is_control() && !letter.is_whitespace())
}

fn sample(bytes: &[u8]) -> &[u8] {
    &bytes[..bytes.len().min(SAMPLE_BYTES)]
}

/// Detects UTF-16 with no byte-order mark, in which digits and delimiters make every other byte a zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let sample = sample(bytes);
    let zeros_from = |first| sample.iter().skip(first).step_by(2).filter(|byte| **byte == 0).count();
    let (even, odd) = (zeros_from(0), zeros_from(1));
    (even.abs_diff(odd) * 4 > sample.len()).then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

fn is_binary(bytes: &[u8]) -> bool {
    let sample = sample(bytes);
    sample.iter().filter(|byte| matches!(byte, 1..=8 | 14..=25)).count() * 50 > sample.len().max(100)
}

fn decode_as(request: &ReadRequest, bytes: &[u8], encoding: &'static Encoding) -> Result<String> {
    let (text, is_damaged) = encoding.decode_without_bom_handling(bytes);
    match text.find(char::REPLACEMENT_CHARACTER).filter(|_| is_damaged) {
        None => Ok(text.into_owned()),
        Some(at) => Err(Diagnostic::error(format!("{} is not valid {}", request.name, encoding.name()))
            .located(Location::in_text(&request.name, &text, at, at + char::REPLACEMENT_CHARACTER.len_utf8()))
            .hint("save it as UTF-8, or name its encoding, as in `encoding: windows-1252`")),
    }
}

/// Decodes text that stops being valid UTF-8 at `first_bad`, by guessing its code page. It warns, as the guess may be
/// wrong.
fn decode_by_guessing(request: &ReadRequest, bytes: &[u8], first_bad: usize) -> String {
    const MAX_SNIFFED_BYTES: usize = 1 << 18;
    let line_start = memchr::memrchr(b'\n', &bytes[..first_bad]).map_or(0, |at| at + 1);
    let (mut valid_non_ascii, mut invalid_bytes) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid_non_ascii += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        invalid_bytes += chunk.invalid().len();
    }
    let (text, warning) = if valid_non_ascii >= invalid_bytes {
        let repair = |chunk: std::str::Utf8Chunk| {
            chunk.valid().to_owned() + &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0
        };
        let message = format!("{} is UTF-8 but for some letters, which were read as windows-1252", request.name);
        (bytes.utf8_chunks().map(repair).collect(), Diagnostic::warning(message).hint("save all of it as UTF-8"))
    } else {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        let end = bytes.len().min(first_bad + MAX_SNIFFED_BYTES);
        detector.feed(&bytes[line_start..end], end == bytes.len());
        let encoding = detector.guess(None, Utf8Detection::Deny);
        let name = encoding.name();
        let warning = Diagnostic::warning(format!("{} is not UTF-8, and was read as {name}", request.name))
            .hint(format!("confirm that with `encoding: {name}`, or name another"));
        (encoding.decode_without_bom_handling(bytes).0.into_owned(), warning)
    };
    request.warnings.push(warning.located(Location::in_text(&request.name, &text, first_bad, first_bad)));
    text
}
