//! Goldens, how a picture differs from its golden, and reports on a run of tests.

mod compare;
mod decode;
mod goldens;
mod html;
mod junit;
mod outcome;
mod pixels;
mod words;

pub use compare::Comparison;
pub use goldens::Goldens;
pub use html::write_report;
pub use junit::junit;
pub use outcome::{Outcome, Shot, Standing, Verdict};
pub use pixels::Tolerance;

/// Text that can stand in an element or a quoted attribute of HTML or XML.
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
