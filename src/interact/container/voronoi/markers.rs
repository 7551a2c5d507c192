//! The crosshair through the nearest point, and the dots on the active ones.

use super::Shown;
use crate::diagnostic::Result;
use crate::interact::container::guides::{self, Inks};
use crate::interact::container::region::touches;
use crate::layout::{Dim, Pass, draw};
use crate::scene::Node;
use crate::value::{Value, map};

pub const GLYPH_RADIUS: f64 = 4.5;

/// Whether a prop that holds `x`, `y`, `both` or `none` includes a dimension.
pub fn includes(prop: &Value, axis: Dim) -> bool {
    prop.as_str().is_some_and(|word| word == "both" || word == axis.name())
}

pub fn crosshair(pass: &mut Pass, shown: &Shown) -> Result<Vec<Node>> {
    let (frame, mark, index) = (&shown.plot.frame, &shown.nearest.mark, shown.nearest.index);
    let mut at = mark.place(index);
    if shown.aim.along == Some(Dim::X) {
        // Through the middle of a group of bars.
        at[0] = mark.series.x[index];
    }
    let mut nodes = Vec::new();
    for axis in Dim::BOTH.into_iter().filter(|axis| includes(shown.props.get("crosshair"), *axis)) {
        let ([low, high], value) = (frame.dimension(axis).extent(), at[axis as usize]);
        if (low..=high).contains(&value) && mark.fixed_places.is_none() {
            let style = Inks::of(pass.env, shown.plot).line_style().with("strokeDasharray", "4 3");
            nodes.extend(guides::line(pass, Value::undefined(), frame, (axis, value), &style)?);
        }
    }
    Ok(nodes)
}

pub fn glyphs(pass: &mut Pass, shown: &Shown) -> Result<Vec<Node>> {
    if !shown.props.flag("glyphs") {
        return Ok(Vec::new());
    }
    let (frame, inks, mut nodes) = (&shown.plot.frame, Inks::of(pass.env, shown.plot), Vec::new());
    for pick in shown.active.iter() {
        let at = pick.pixel(frame);
        if touches(frame.plot_area().inset(GLYPH_RADIUS), at) {
            let color = pick.mark.color(pass.env, &inks, pick.index)?;
            let style =
                map! { "fill" => color, "stroke" => &inks.ground, "strokeWidth" => 1.5, "pointerEvents" => "none" };
            nodes.extend(draw::circle(
                pass,
                &map! { "cx" => at.x, "cy" => at.y, "r" => GLYPH_RADIUS, "style" => style },
            )?);
        }
    }
    Ok(nodes)
}
