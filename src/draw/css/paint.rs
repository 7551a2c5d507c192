//! Fills and strokes.

use kurbo::{Cap, Join};

use super::declarations;
use super::length::{numbers, pixels};
use crate::color::Color;
use crate::component::Pass;
use crate::diagnostic::Result;
use crate::draw::error::wrong_value;
use crate::scene::{Paint, PointerEvents, Style};
use crate::value::{Entry, Map, Name, Value};

/// In pixels: wider than any picture, but small enough for a painter to keep its precision.
const MAX_STROKE_WIDTH: f64 = 1e6;

/// How a shape with this style, whose functions have been called, is painted in the present scope.
pub fn shape_style(pass: &Pass, style: &Map) -> Result<Style> {
    style_of(&[&pass.scope.style, style])
}

/// The fill and stroke that these maps give together. Later maps win.
pub fn style_of(layers: &[&Map]) -> Result<Style> {
    let mut style = Style::default();
    let (mut fill, mut stroke, mut color) = (None, None, None);
    for (key, entry) in declarations(layers) {
        let value = &entry.value;
        let word = value.as_str().unwrap_or_default();
        let finite = || pixels(value).filter(|number| number.is_finite());
        match &*key {
            "fill" => fill = Some(entry),
            "stroke" => stroke = Some(entry),
            "color" if !is_current_color(word) => color = Some(entry),
            "opacity" => style.opacity = opacity(value),
            "fillOpacity" => style.fill_opacity = opacity(value),
            "strokeOpacity" => style.stroke_opacity = opacity(value),
            "fillRule" => style.even_odd = word == "evenodd",
            "strokeWidth" => {
                let width = finite().filter(|width| *width >= 0.0);
                style.stroke_width = width.map_or(style.stroke_width, |width| width.min(MAX_STROKE_WIDTH));
            }
            "strokeDasharray" => style.dashes = dashes(value),
            "strokeDashoffset" => style.dash_offset = finite().unwrap_or(0.0),
            "strokeLinecap" => style.cap = cap(word),
            "strokeLinejoin" => style.join = join(word),
            "strokeMiterlimit" => style.miter_limit = finite().map_or(style.miter_limit, |limit| limit.max(1.0)),
            "visibility" => style.visible = !matches!(word, "hidden" | "collapse"),
            "pointerEvents" => style.pointer_events = pointer_events(word),
            "shapeRendering" => style.crisp = is_any(word, &["crispEdges", "optimizeSpeed"]),
            "vectorEffect" => style.non_scaling_stroke = word == "non-scaling-stroke",
            "paintOrder" => style.stroke_first = word.split(' ').find(|part| *part != "markers") == Some("stroke"),
            _ => {}
        }
    }
    if let Some(fill) = fill {
        style.fill = paint(fill, color)?;
    }
    if let Some(stroke) = stroke {
        style.stroke = paint(stroke, color)?;
    }
    Ok(style)
}

pub fn opacity(value: &Value) -> f64 {
    pixels(value).filter(|opacity| !opacity.is_nan()).map_or(1.0, |opacity| opacity.clamp(0.0, 1.0))
}

/// The id in `url(#id)`.
pub fn reference(text: &str) -> Option<Name> {
    let (address, _fallback) = text.trim().strip_prefix("url(")?.split_once(')')?;
    address.trim().trim_matches(['"', '\'']).strip_prefix('#').map(Name::new)
}

fn paint(entry: &Entry, current_color: Option<&Entry>) -> Result<Paint> {
    let text = entry.value.as_str().unwrap_or_default().trim();
    if text == "none" {
        return Ok(Paint::None);
    }
    if is_current_color(text) {
        return current_color.map_or(Ok(Paint::Color(Color::BLACK)), |color| paint(color, None));
    }
    Color::parse(text).map(Paint::Color).or_else(|| reference(text).map(Paint::Server)).ok_or_else(|| {
        wrong_value(entry, &entry.value, "a colour").hint(
            "write a name such as tomato, \"#rrggbb\", rgb(), hsl(), none, or url(#id) for a gradient in this spec",
        )
    })
}

fn is_current_color(text: &str) -> bool {
    text.eq_ignore_ascii_case("currentColor")
}

fn is_any(word: &str, words: &[&str]) -> bool {
    words.iter().any(|other| word.eq_ignore_ascii_case(other))
}

/// As in SVG, a pattern with a negative length or with no length at all is a solid line.
fn dashes(value: &Value) -> Vec<f64> {
    let lengths = numbers(value);
    let total: f64 = lengths.iter().sum();
    if total > 0.0 && total.is_finite() && lengths.iter().all(|length| *length >= 0.0) { lengths } else { Vec::new() }
}

fn cap(word: &str) -> Cap {
    match word {
        "round" => Cap::Round,
        "square" => Cap::Square,
        _ => Cap::Butt,
    }
}

fn join(word: &str) -> Join {
    match word {
        "round" => Join::Round,
        "bevel" => Join::Bevel,
        _ => Join::Miter,
    }
}

fn pointer_events(word: &str) -> PointerEvents {
    const WORDS: [(&str, PointerEvents); 9] = [
        ("none", PointerEvents::None),
        ("stroke", PointerEvents::Stroke),
        ("all", PointerEvents::All),
        ("bounding-box", PointerEvents::All),
        ("painted", PointerEvents::Painted),
        ("fill", PointerEvents::Fill),
        ("visible", PointerEvents::Visible),
        ("visibleFill", PointerEvents::VisibleFill),
        ("visibleStroke", PointerEvents::VisibleStroke),
    ];
    WORDS.iter().find(|(name, _)| word.eq_ignore_ascii_case(name)).map(|(_, events)| *events).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::value::map;

    #[test]
    fn later_layers_win_unless_they_inherit() {
        let outer = map! { "fill" => "white", "strokeWidth" => 3.0, "color" => "white" };
        let own = map! { "fill" => "inherit", "stroke" => "currentColor", "stroke-width" => "2px" };
        let style = style_of(&[&outer, &own]).unwrap();
        let white = Paint::Color(Color::WHITE);
        assert_eq!((style.fill, style.stroke, style.stroke_width), (white.clone(), white, 2.0));
    }

    #[test]
    fn a_paint_may_name_a_definition_but_no_address() {
        assert_eq!(style_of(&[&map! { "fill" => "url('#sky')" }]).unwrap().fill, Paint::Server("sky".into()));
        let error = style_of(&[&map! { "fill" => "url(sky.svg#a)" }]).unwrap_err();
        assert_eq!(error.message(), "`fill` must be a colour, but it came out as \"url(sky.svg#a)\"");
    }

    #[test]
    fn absurd_numbers_are_ignored_as_in_css() {
        let own = map! { "strokeWidth" => -1.0, "opacity" => f64::NAN, "strokeDasharray" => "0, 0" };
        assert_eq!(style_of(&[&own]).unwrap(), Style::default());
    }
}
