//! An axis or grid line with a range that can be brushed along it.

use kurbo::{Point, Rect};

use super::primitive::{border, line_segment};
use super::{group, slot};
use crate::component::{Drawer, Pass};
use crate::diagnostic::{Diagnostic, Result};
use crate::scale::Scale;
use crate::scene::{Group, Node};
use crate::value::{Map, Value, map};

/// What Victory's callbacks get for a brush that has been cleared.
pub const NO_BRUSH: [f64; 2] = [0.0, 1.0 / 9_007_199_254_740_991.0];

const DEFAULT_WIDTH: f64 = 10.0;

/// The geometry of a brush line and its brush.
pub struct BrushLine {
    pub scale: Scale,
    /// Whether it is horizontal in the picture.
    pub is_horizontal: bool,
    /// The pixels of the brush's low and high value, clamped to the line; `None` if there is no brush.
    pub ends: Option<[f64; 2]>,
    pub handle_width: f64,
}

impl BrushLine {
    /// `None` if the props have no scale along the line.
    pub fn of(props: &Map) -> Option<BrushLine> {
        let dimension = props.text("dimension").unwrap_or("x");
        let scale = *props.get("scale").get(dimension).downcast::<Scale>()?;
        let ([start, end], [a, b]) = (scale.domain, [0, 1].map(|end| props.get("brushDomain").items().get(end)));
        let pixel = |value: f64| scale.apply(value.max(start.min(end)).min(start.max(end)));
        let values = a.and_then(Value::as_number).zip(b.and_then(Value::as_number));
        Some(BrushLine {
            scale,
            is_horizontal: (dimension == "x") != props.flag("horizontal"),
            ends: values.map(|(a, b)| [pixel(a.min(b)), pixel(a.max(b))]),
            handle_width: props.number("handleWidth").unwrap_or(DEFAULT_WIDTH),
        })
    }

    /// A box on the line between two pixels along it.
    fn span(&self, props: &Map, [from, to]: [f64; 2], width_key: &str) -> Rect {
        let width = props.number(width_key).filter(|width| *width > 0.0).or(props.number("width"));
        let half = width.unwrap_or(DEFAULT_WIDTH) / 2.0;
        let middle = props.number(if self.is_horizontal { "y1" } else { "x1" }).unwrap_or(0.0);
        let point =
            |along, across| if self.is_horizontal { Point::new(along, across) } else { Point::new(across, along) };
        Rect::from_points(point(from, middle - half), point(to, middle + half))
    }
}

/// Draws the line, the area that can be brushed, and the brush with its handles.
pub fn brush_line(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    let line = BrushLine::of(props).ok_or_else(|| {
        Diagnostic::error("a brush line has no axis to lie along")
            .hint("make it the `axisComponent` or the `gridComponent` of an axis")
    })?;
    let color = match pass.env.theme_of(props).get("tooltip").get("style").get("fill") {
        Value::Text(color) if !pass.env.quirks.container_ignores_theme => color.clone(),
        _ => "black".into(),
    };
    let is_active = |part: &str| props.get("activeBrushes").get(part).is_truthy();
    let shade = |part: &str, [idle, active]: [f64; 2]| {
        map! { "stroke" => "none", "fill" => color.clone(), "opacity" => if is_active(part) { active } else { idle } }
    };
    let datum = props.get("datum").or(&Map::new().into()).clone();
    let mut boxes = vec![(
        ["brushAreaComponent", "brushAreaStyle", "brushArea"],
        shade("brushArea", [0.1, 0.2]),
        line.span(props, line.scale.range, "brushAreaWidth"),
        datum.clone(),
    )];
    if let Some(ends) = line.ends {
        let brush = shade("brush", [0.3, 0.4]).with("pointerEvents", "none");
        boxes.push((["brushComponent", "brushStyle", "brush"], brush, line.span(props, ends, "brushWidth"), datum));
        for (part, end) in ["minHandle", "maxHandle"].into_iter().zip(ends) {
            let invisible = map! { "stroke" => "none", "fill" => "none", "pointerEvents" => "none" };
            let area = line.span(props, [end - line.handle_width / 2.0, end + line.handle_width / 2.0], "brushWidth");
            let datum = map! { "handleValue" => line.scale.invert(end) };
            boxes.push((["handleComponent", "handleStyle", part], invisible, area, datum.into()));
        }
    }
    let mut parts = |pass: &mut Pass| {
        let passed = ["x1", "x2", "y1", "y2", "datum", "scale", "active", "style"];
        let passed = Map::from_entries(passed.iter().filter_map(|key| props.entry(key).cloned()).collect());
        let mut nodes = part(pass, props.get("lineComponent"), line_segment, &passed)?;
        for ([slot, style, name], default, area, datum) in &boxes {
            let given = map! { "datum" => datum, "active" => is_active(name) };
            let style = pass.env.evaluate_style(&props.map(style).over(default).into(), &given)?;
            let placed = map! { "x" => area.x0, "y" => area.y0, "width" => area.width(), "height" => area.height() };
            nodes.extend(part(pass, props.get(slot), border, &placed.with("style", style))?);
        }
        Ok(nodes)
    };
    let nodes = group::draw(pass, props.get("groupComponent"), props, &mut parts)?;
    Ok(match props.get("events").as_map() {
        Some(handlers) => vec![Node::from(Group::new(nodes)).owned_by(pass.listen(handlers.clone(), props.clone()))],
        None => nodes,
    })
}

/// As in Victory, the props that the line passes to a part win over the part's own props.
fn part(pass: &mut Pass, slot: &Value, default: Drawer, passed: &Map) -> Result<Vec<Node>> {
    slot::draw(pass, slot, default, &Map::new(), Some(passed))
}
