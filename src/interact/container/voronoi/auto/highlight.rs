//! What marks the active data in the plot: a crosshair and dots, or an outline.

use std::rc::Rc;

use kurbo::Rect;

use super::mode::TooltipMode;
use crate::component::{MarkDef, Overlay, Pass};
use crate::diagnostic::Result;
use crate::draw;
use crate::interact::container::colors::ThemeColors;
use crate::interact::container::region::rect_props;
use crate::interact::container::voronoi::hover::Hover;
use crate::interact::container::voronoi::markers;
use crate::interact::container::voronoi::pick::Pick;
use crate::scene::{Group, Node, Outline};
use crate::value::{Map, map};

const OUTLINE_WIDTH: f64 = 1.5;

/// The highlights, and the box of the outlined elements if there are any.
pub fn draw(pass: &mut Pass, hover: &Hover, mode: TooltipMode) -> Result<(Overlay, Option<Rect>)> {
    let (frame, is_along) = (&hover.plot.frame, mode == TooltipMode::AlongX);
    let props = hover.props.clone().over(&map! { "crosshair" => is_along.then_some("x"), "glyphs" => is_along });
    let dotted: Rc<[Pick]> =
        hover.active.iter().filter(|pick| !pick.mark.has_bars || hover.props.flag("glyphs")).cloned().collect();
    // The axis' grey would be lost on a filled area.
    let ink = map! { "stroke" => ThemeColors::of(pass.env, hover.plot).text, "strokeOpacity" => 0.55 };
    let crosshair = markers::crosshair(pass, &Hover { props: &props, ..*hover }, &ink)?;
    let dots = markers::glyphs(pass, &Hover { props: &props, active: &dotted, ..*hover })?;
    let mut outlines = Vec::new();
    for pick in hover.active.iter().filter(|_| !is_along) {
        outlines.extend(outline(pass, hover, pick)?);
    }
    // Bars stand in front of the crosshair, and their pile is outlined in place of dots.
    let is_on_bars = is_along && dotted.is_empty();
    let pile = hover.active.iter().filter_map(|pick| pick.bar(frame)).reduce(|all, next| all.union(next));
    if let Some(pile) = pile.filter(|_| is_on_bars) {
        outlines = draw::rect(pass, &rect_props(pile.intersect(frame.plot_area())).with("style", stroke(pass, hover)))?;
    }
    let outlined = outlines.iter().filter_map(|node| node.bounds(&pass.env.fonts)).reduce(|all, next| all.union(next));
    let (below, above) = if is_on_bars { (crosshair, Vec::new()) } else { (Vec::new(), crosshair) };
    Ok((Overlay { below, above: [above, outlines, dots].concat() }, outlined))
}

/// A datum's element, drawn again with a stroke and no fill. A custom component's shape is not known, and gets none.
fn outline(pass: &mut Pass, hover: &Hover, Pick { mark, index }: &Pick) -> Result<Vec<Node>> {
    let (component, frame, mut nodes) = (&mark.component, &hover.plot.frame, Vec::new());
    let parts = ["data", "q1", "q3"].into_iter().filter_map(|target| component.part(target));
    for part in parts.filter(|part| !component.props.has(part.slot)) {
        let mutation =
            pass.interaction.mutations(component.id).and_then(|all| all.get(part.target, &mark.data_key(*index)));
        let props = mutation.cloned().unwrap_or_default().over(&component.element_props(pass.env, part, *index)?);
        let style = stroke(pass, hover).over(&pass.env.evaluate_style(props.get("style"), &props)?);
        if component.mark().is_some_and(MarkDef::has_tiles) {
            // The cells around may be as dark as the outline.
            let ground = ThemeColors::of(pass.env, hover.plot).background;
            let halo = style.clone().with("stroke", ground).with("strokeWidth", 3.0 * OUTLINE_WIDTH);
            nodes.extend((part.default)(pass, &props.clone().with("style", halo))?);
        }
        nodes.extend((part.default)(pass, &props.with("style", style))?);
    }
    // A zoom clips the marks to the plot.
    let is_zoomed = frame.x.scale != hover.plot.whole_frame.x.scale || frame.y.scale != hover.plot.whole_frame.y.scale;
    let clip = (is_zoomed && !frame.is_polar()).then(|| Outline::Rect(frame.plot_area().inset(OUTLINE_WIDTH)));
    Ok(vec![Group { clip, ..Group::new(nodes) }.into()])
}

/// The style of an outline.
fn stroke(pass: &Pass, hover: &Hover) -> Map {
    map! {
        "fill" => "none",
        "stroke" => ThemeColors::of(pass.env, hover.plot).text,
        "strokeWidth" => OUTLINE_WIDTH,
        "strokeOpacity" => 1.0,
        "strokeLinejoin" => "round",
        "opacity" => 1.0,
        "pointerEvents" => "none",
    }
}
