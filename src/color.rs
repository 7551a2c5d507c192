//! CSS colours.

use std::str::FromStr;

/// sRGB with straight alpha.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Color {
    pub red: u8,
    pub green: u8,
    pub blue: u8,
    pub alpha: u8,
}

impl Color {
    pub const BLACK: Color = Color { red: 0, green: 0, blue: 0, alpha: 255 };
    pub const WHITE: Color = Color { red: 255, green: 255, blue: 255, alpha: 255 };
    pub const TRANSPARENT: Color = Color { red: 0, green: 0, blue: 0, alpha: 0 };

    /// Reads a name, `#hex`, `rgb()`, `rgba()`, `hsl()` or `hsla()`.
    pub fn parse(text: &str) -> Option<Color> {
        let svgtypes::Color { red, green, blue, alpha } = svgtypes::Color::from_str(text.trim()).ok()?;
        Some(Color { red, green, blue, alpha })
    }
}
