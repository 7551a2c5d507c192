//! The crosshair through the nearest point, and the dots on the active points.

use super::hover::Hover;
use crate::component::Pass;
use crate::coord::Dim;
use crate::diagnostic::Result;
use crate::draw;
use crate::interact::container::colors::ThemeColors;
use crate::interact::container::guide_line;
use crate::interact::container::region::contains_inclusive;
use crate::scene::Node;
use crate::value::{Map, Value, map};

pub const GLYPH_RADIUS: f64 = 4.5;

/// Whether a prop that holds `x`, `y`, `both` or `none` includes a dimension.
pub fn includes(prop: &Value, axis: Dim) -> bool {
    prop.as_str().is_some_and(|word| word == "both" || word == axis.name())
}

/// `emphasis` is laid over the usual style of the lines.
pub fn crosshair(pass: &mut Pass, hover: &Hover, emphasis: &Map) -> Result<Vec<Node>> {
    let (mark, index) = (&hover.nearest.mark, hover.nearest.index);
    let frame = mark.frame(&hover.plot.frame);
    let mut at = mark.data_position(index);
    if hover.query.along == Some(Dim::X) {
        // Without the datum's offset, the line runs through the middle of a group of bars.
        at[0] = mark.series.x[index];
    }
    let mut nodes = Vec::new();
    for axis in Dim::BOTH.into_iter().filter(|axis| includes(hover.props.get("crosshair"), *axis)) {
        let ([low, high], value) = (frame.dimension(axis).extent(), at[axis as usize]);
        if (low..=high).contains(&value) && mark.fixed_pixels.is_none() {
            let style = ThemeColors::of(pass.env, hover.plot).line_style().with("strokeDasharray", "4 3");
            let style = emphasis.clone().over(&style);
            nodes.extend(guide_line::draw(pass, Value::undefined(), frame, (axis, value), &style)?);
        }
    }
    Ok(nodes)
}

pub fn glyphs(pass: &mut Pass, hover: &Hover) -> Result<Vec<Node>> {
    if !hover.props.flag("glyphs") {
        return Ok(Vec::new());
    }
    let (frame, theme_colors, mut nodes) = (&hover.plot.frame, ThemeColors::of(pass.env, hover.plot), Vec::new());
    for pick in hover.active.iter() {
        let at = pick.pixel(frame);
        if contains_inclusive(frame.plot_area().inset(GLYPH_RADIUS), at) {
            let color = pick.mark.color(pass.env, &theme_colors, pick.index)?;
            let style = map! {
                "fill" => color,
                "stroke" => &theme_colors.background,
                "strokeWidth" => 1.5,
                "pointerEvents" => "none",
            };
            nodes.extend(draw::circle(
                pass,
                &map! { "cx" => at.x, "cy" => at.y, "r" => GLYPH_RADIUS, "style" => style },
            )?);
        }
    }
    Ok(nodes)
}
