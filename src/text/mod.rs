//! Fonts, shaping and measuring.

mod catalog;
mod face;
mod family;
mod fonts;
mod shape;
#[cfg(test)]
mod tests;

pub use face::Face;
pub use family::with_fallbacks;
pub use fonts::{FontSources, Fonts};
pub use shape::Shaped;

use crate::value::Name;

/// What a style asks of a run of text.
#[derive(Clone, Debug, PartialEq)]
pub struct Font {
    /// A CSS list of families; `None` is the built-in face.
    pub family: Option<Name>,
    /// In pixels.
    pub size: f64,
    /// 400 is regular and 700 bold.
    pub weight: u16,
    pub italic: bool,
    pub letter_spacing: f64,
    pub underline: bool,
    pub line_through: bool,
}

impl Default for Font {
    fn default() -> Font {
        Font {
            family: None,
            size: 16.0,
            weight: 400,
            italic: false,
            letter_spacing: 0.0,
            underline: false,
            line_through: false,
        }
    }
}
