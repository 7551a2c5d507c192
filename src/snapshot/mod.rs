//! Snapshot testing: golden files, comparing a picture with its golden, and reports of the results.

mod compare;
mod decode;
mod goldens;
mod html;
mod junit;
mod pixels;
mod result;
mod smil;
mod svg_text;

pub use compare::Comparator;
pub use goldens::Goldens;
pub use html::{REPORT_PAGE, report_pictures, write_report};
pub use junit::junit;
pub use pixels::Tolerance;
pub use result::{Difference, GoldenResult, SpecResult, SpecStatus, Verdict};

/// Escapes text for an element or a quoted attribute of HTML or XML.
fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' | '<' | '>' | '"' | '\'' | '\n' | '\t' => escaped.push_str(&format!("&#{};", u32::from(character))),
            // XML has no way to write these.
            '\0'..='\x1f' | '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(character),
        }
    }
    escaped
}
