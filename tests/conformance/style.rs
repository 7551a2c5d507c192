//! The properties of an SVG element, its own and those that it inherits.

use roxmltree::Node;

use crate::mark::Paint;

/// An element's attributes, overruled by its `style`.
pub fn property<'a>(element: Node<'a, '_>, name: &str) -> Option<&'a str> {
    let declarations = element.attribute("style").unwrap_or_default().rsplit(';');
    let declared = declarations.filter_map(|part| part.split_once(':')).find(|(key, _)| key.trim() == name);
    declared.map(|(_, value)| value.trim()).or_else(|| element.attribute(name)).filter(|&value| value != "inherit")
}

/// The numbers of a list, without their units.
pub fn numbers(text: &str) -> Vec<f64> {
    svgtypes::LengthListParser::from(text).map_while(Result::ok).map(|length| length.number).collect()
}

pub fn number(text: Option<&str>) -> Option<f64> {
    numbers(text?).first().copied()
}

/// The properties that apply to an element, after inheritance.
#[derive(Clone, Copy)]
pub struct Style<'a> {
    fill: &'a str,
    fill_opacity: &'a str,
    stroke: &'a str,
    stroke_opacity: &'a str,
    pub stroke_width: &'a str,
    pub dashes: &'a str,
    pub font_size: &'a str,
    pub font_weight: &'a str,
    pub font_style: &'a str,
    pub text_anchor: &'a str,
    visibility: &'a str,
    /// The product of the opacities of the element and its ancestors.
    opacity: f64,
}

impl<'a> Style<'a> {
    pub const INITIAL: Style<'static> = Style {
        fill: "black",
        fill_opacity: "1",
        stroke: "none",
        stroke_opacity: "1",
        stroke_width: "1",
        dashes: "none",
        font_size: "16",
        font_weight: "400",
        font_style: "normal",
        text_anchor: "start",
        visibility: "visible",
        opacity: 1.0,
    };

    /// The style of a child of the element that has this one.
    pub fn inherited_by(self, child: Node<'a, '_>) -> Style<'a> {
        let own = |name, inherited| property(child, name).unwrap_or(inherited);
        Style {
            fill: own("fill", self.fill),
            fill_opacity: own("fill-opacity", self.fill_opacity),
            stroke: own("stroke", self.stroke),
            stroke_opacity: own("stroke-opacity", self.stroke_opacity),
            stroke_width: own("stroke-width", self.stroke_width),
            dashes: own("stroke-dasharray", self.dashes),
            font_size: own("font-size", self.font_size),
            font_weight: own("font-weight", self.font_weight),
            font_style: own("font-style", self.font_style),
            text_anchor: own("text-anchor", self.text_anchor),
            visibility: own("visibility", self.visibility),
            opacity: self.opacity * number(property(child, "opacity")).unwrap_or(1.0),
        }
    }

    pub fn fill(&self) -> Result<Option<Paint>, String> {
        self.paint(self.fill, self.fill_opacity)
    }

    pub fn stroke(&self) -> Result<Option<Paint>, String> {
        self.paint(self.stroke, self.stroke_opacity)
    }

    /// `None` if it cannot be seen.
    fn paint(&self, text: &str, opacity: &str) -> Result<Option<Paint>, String> {
        let text = text.trim().to_lowercase();
        if text == "none" || self.visibility != "visible" {
            return Ok(None);
        }
        if text.starts_with("url(") {
            return Ok(Some(Paint::Server));
        }
        let color: svgtypes::Color = text.parse().map_err(|_| format!("unknown colour {text:?}"))?;
        let [red, green, blue, alpha] = [color.red, color.green, color.blue, color.alpha].map(f64::from);
        let alpha = (alpha * (self.opacity * number(Some(opacity)).unwrap_or(1.0)).min(1.0)).round_ties_even();
        Ok((alpha > 1.0).then_some(Paint::Color([red, green, blue, alpha])))
    }
}
