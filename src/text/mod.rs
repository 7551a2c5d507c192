//! Fonts, shaping and measuring.

mod catalog;
pub mod cells;
mod face;
mod family;
mod fonts;
mod shape;
#[cfg(test)]
mod tests;
pub mod wrap;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub use face::Face;
pub use family::with_fallbacks;
pub use fonts::{FontSources, Fonts};
pub use shape::{ShapedText, starts_right_to_left};

use crate::value::Name;

/// The font properties of a run of text, as in CSS.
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

/// Locks a mutex even if it is poisoned. Every lock in this module guards a cache, which a panic leaves valid.
fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
