//! The colours and default styles of what containers draw.

use crate::component::{Environment, Plot, Quirks};
use crate::value::{Map, Value, map};

/// The colours that containers take from the theme, so that they suit a light or a dark one.
pub struct ThemeColors {
    pub text: Value,
    pub line: Value,
    pub background: Value,
}

impl ThemeColors {
    pub fn of(env: &Environment, plot: &Plot) -> ThemeColors {
        let theme = env.theme_of(&plot.component.props);
        let or = |color: &Value, fallback: &'static str| {
            if color.as_str().is_some() { color.clone() } else { fallback.into() }
        };
        let opaque_background =
            Some(theme.get("background")).filter(|background| background.as_str() != Some("transparent"));
        ThemeColors {
            text: or(theme.get("tooltip").get("style").get("fill"), "#252525"),
            line: or(theme.get("axis").get("style").get("axis").get("stroke"), "#757575"),
            background: or(&opaque_background.into(), "white"),
        }
    }

    /// The style of a line that follows the pointer. It does not catch pointer events.
    pub fn line_style(&self) -> Map {
        map! { "stroke" => &self.line, "strokeWidth" => 1.0, "fill" => "none", "pointerEvents" => "none" }
    }

    /// The default style of a brush's or a selection's rectangle.
    pub fn region_style(&self, quirks: Quirks) -> Map {
        match quirks.container_ignores_theme {
            false => map! { "stroke" => &self.line, "strokeWidth" => 1.0, "fill" => &self.text, "fillOpacity" => 0.1 },
            true => map! { "stroke" => "transparent", "fill" => "black", "fillOpacity" => 0.1 },
        }
    }
}
