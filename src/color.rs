//! CSS colours.

use std::str::FromStr;

/// An sRGB colour with straight (not premultiplied) alpha.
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
    /// The contrast that WCAG 2 asks of text.
    pub const TEXT_CONTRAST: f64 = 4.5;
    #[cfg(test)]
    pub const TRANSPARENT: Color = Color { red: 0, green: 0, blue: 0, alpha: 0 };

    /// Reads a name, `#hex`, `rgb()`, `rgba()`, `hsl()` or `hsla()`.
    pub fn parse(text: &str) -> Option<Color> {
        let svgtypes::Color { red, green, blue, alpha } = svgtypes::Color::from_str(text.trim()).ok()?;
        Some(Color { red, green, blue, alpha })
    }

    /// The contrast ratio of WCAG 2 between two opaque colours, from 1 to 21.
    pub fn contrast(self, other: Color) -> f64 {
        let linear = |channel: u8| match f64::from(channel) / 255.0 {
            level @ ..=0.04045 => level / 12.92,
            level => ((level + 0.055) / 1.055).powf(2.4),
        };
        let [ours, theirs] = [self, other].map(|color| {
            0.2126 * linear(color.red) + 0.7152 * linear(color.green) + 0.0722 * linear(color.blue) + 0.05
        });
        ours.max(theirs) / ours.min(theirs)
    }

    /// White or near black, whichever is easier to read on this colour. On a middle gray it is full black.
    pub fn legible_text(self) -> Color {
        const DARK: Color = Color { red: 17, green: 17, blue: 17, alpha: 255 };
        let best = if self.contrast(Color::WHITE) >= self.contrast(DARK) { Color::WHITE } else { DARK };
        if self.contrast(best) >= Color::TEXT_CONTRAST { best } else { Color::BLACK }
    }

    pub fn css(self) -> String {
        self.mix(self, 0.0)
    }

    /// The colour a fraction `t` of the way to `other`, as CSS. A transparent end takes the hue of the other end.
    pub fn mix(self, other: Color, t: f64) -> String {
        let (from, to) = (if self.alpha == 0 { other } else { self }, if other.alpha == 0 { self } else { other });
        let channel = |from: u8, to: u8| (f64::from(from) + t * (f64::from(to) - f64::from(from))).round() as u8;
        let (red, green, blue) =
            (channel(from.red, to.red), channel(from.green, to.green), channel(from.blue, to.blue));
        let opacity = |color: Color| (f64::from(color.alpha) / 2.55).round() / 100.0;
        match ((opacity(self) + t * (opacity(other) - opacity(self))) * 1000.0).round() / 1000.0 {
            1.0.. => format!("rgb({red}, {green}, {blue})"),
            opacity => format!("rgba({red}, {green}, {blue}, {})", if opacity > 0.0 { opacity } else { 0.0 }),
        }
    }
}
