//! The lines and the colours that containers draw with.

use kurbo::Vec2;

use crate::diagnostic::Result;
use crate::layout::{Dim, Environment, Frame, Pass, Plot, draw};
use crate::scene::Node;
use crate::value::{Map, Value, map};

/// Colours that suit the theme, be it light or dark.
pub struct Inks {
    pub text: Value,
    pub line: Value,
    pub ground: Value,
}

impl Inks {
    pub fn of(env: &Environment, plot: &Plot) -> Inks {
        let theme = env.theme_of(&plot.component.props);
        let or =
            |color: &Value, usual: &'static str| if color.as_str().is_some() { color.clone() } else { usual.into() };
        let opaque_ground = Some(theme.get("background")).filter(|ground| ground.as_str() != Some("transparent"));
        Inks {
            text: or(theme.get("tooltip").get("style").get("fill"), "#252525"),
            line: or(theme.get("axis").get("style").get("axis").get("stroke"), "#757575"),
            ground: or(&opaque_ground.into(), "white"),
        }
    }

    /// The style of a line that follows the pointer, and lets it through to what lies beneath.
    pub fn line_style(&self) -> Map {
        map! { "stroke" => &self.line, "strokeWidth" => 1.0, "fill" => "none", "pointerEvents" => "none" }
    }

    /// The style of a dragged rectangle that its container leaves unset.
    pub fn region_style(&self, fit: bool) -> Map {
        match fit {
            true => map! { "stroke" => &self.line, "strokeWidth" => 1.0, "fill" => &self.text, "fillOpacity" => 0.1 },
            false => map! { "stroke" => "transparent", "fill" => "black", "fillOpacity" => 0.1 },
        }
    }
}

/// Draws the line along which `axis` has the value `at`. On a polar chart that is a spoke or a ring.
pub fn line(pass: &mut Pass, slot: &Value, frame: &Frame, (axis, at): (Dim, f64), style: &Map) -> Result<Vec<Node>> {
    let scaled = frame.dimension(axis).scale.apply(at);
    let [start, end] = frame.dimension(axis.other()).scale.range;
    let [from, to] = match (axis, frame.origin) {
        (Dim::Y, Some(origin)) => {
            let ring = map! {
                "cx" => origin.x,
                "cy" => origin.y,
                "r" => scaled,
                "startAngle" => start.to_degrees(),
                "endAngle" => end.to_degrees(),
                "style" => style.clone(),
            };
            return draw::arc(pass, &ring);
        }
        (Dim::X, _) => [start, end].map(|along| frame.place(scaled, along)),
        (Dim::Y, None) => [start, end].map(|along| frame.place(along, scaled)),
    };
    // Dashes start at the top or on the left.
    let [from, to] = if frame.is_polar() || (to - from).dot(Vec2::splat(1.0)) > 0.0 { [from, to] } else { [to, from] };
    let placed = map! { "x1" => from.x, "y1" => from.y, "x2" => to.x, "y2" => to.y, "style" => style.clone() };
    pass.slot(slot, draw::line_segment, &Map::new(), Some(&placed))
}
