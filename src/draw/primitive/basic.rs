//! The `rect`, `line`, `circle` and `path` primitives, through which all the others draw their figures.

use kurbo::{Circle, Line};

use crate::component::{Drawer, Pass};
use crate::diagnostic::Result;
use crate::draw::figure::{Figure, bounds, into_path};
use crate::draw::node_builder::NodeBuilder;
use crate::draw::props::Props;
use crate::draw::{accessibility, css, slot};
use crate::geometry;
use crate::scene::{Node, Shape};
use crate::value::{Map, map};

impl Figure {
    /// Draws the figure as part of a primitive, through the primitive's slot for it, such as `pathComponent`, if set.
    pub(super) fn draw(self, pass: &mut Pass, props: &Map, style: &Map) -> Result<Vec<Node>> {
        let (slot, default): (_, Drawer) = match self {
            Figure::Path(_) | Figure::Simple(_) => (props.get("pathComponent"), path),
            Figure::Line(_) => (props.get("lineComponent"), line),
            Figure::Rect(..) => (props.get("rectComponent"), rect),
            Figure::Circle(_) => (props.get("circleComponent"), circle),
        };
        if slot.is_undefined() {
            let rendering = props.entry("shapeRendering").map(|entry| Map::from_entries(vec![entry.clone()]));
            return self.paint(pass, props, rendering.as_ref(), style);
        }
        let mut passed = self.props().with("style", style.clone());
        for entry in props.entries() {
            let is_shared = matches!(&*entry.key, "transform" | "clipPath" | "shapeRendering" | "events" | "index");
            if is_shared || accessibility::attribute_name(&entry.key).is_some() {
                passed.set(entry.key.clone(), pass.env.evaluate(&entry.value, props)?);
            }
        }
        slot::draw(pass, slot, default, &Map::new(), Some(&passed))
    }

    /// Draws the shape itself, with `style` over its presentation `attributes`.
    fn paint(self, pass: &mut Pass, props: &Map, attributes: Option<&Map>, style: &Map) -> Result<Vec<Node>> {
        let keeps_stroke_width = !matches!(self, Figure::Path(_) | Figure::Simple(_));
        let Some(outline) = self.outline() else { return Ok(Vec::new()) };
        let builder = NodeBuilder::new(pass, props, style, &|| Some(bounds(&outline)))?;
        let mut paint = match attributes {
            Some(attributes) => css::style_of(&[&pass.scope.style, attributes, style])?,
            None => css::shape_style(pass, style)?,
        };
        if keeps_stroke_width && builder.is_scaled(pass) {
            paint.non_scaling_stroke |= !style.has("vectorEffect") && !props.has("vectorEffect");
        }
        Ok(builder.leaf(pass, Shape { outline, style: paint }.into()))
    }

    fn props(self) -> Map {
        match self {
            Figure::Path(_) | Figure::Simple(_) => {
                map! { "d" => geometry::svg_path_data(&self.outline().map(into_path).unwrap_or_default()) }
            }
            Figure::Line(Line { p0, p1 }) => map! { "x1" => p0.x, "y1" => p0.y, "x2" => p1.x, "y2" => p1.y },
            Figure::Rect(rect, radii) => {
                let radius = |radius: f64| (radius > 0.0).then_some(radius);
                let size = map! { "x" => rect.x0, "y" => rect.y0, "width" => rect.width(), "height" => rect.height() };
                size.with("rx", radius(radii.x)).with("ry", radius(radii.y))
            }
            Figure::Circle(Circle { center, radius }) => map! { "cx" => center.x, "cy" => center.y, "r" => radius },
        }
    }
}

pub fn rect(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    draw_basic(pass, props, rect_figure)
}

pub fn line(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    draw_basic(pass, props, |read, _| line_figure(read))
}

pub fn circle(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    draw_basic(pass, props, |read, _| {
        Ok(Figure::Circle(Circle::new(read.point("cx", "cy")?, read.number_or("r", 0.0)?)))
    })
}

pub fn path(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    draw_basic(pass, props, |read, _| {
        Ok(Figure::Path(geometry::parse_path_data(read.value("d")?.as_str().unwrap_or_default())))
    })
}

/// Draws a primitive whose props are all SVG attributes.
fn draw_basic(pass: &mut Pass, props: &Map, figure: fn(Props, &Map) -> Result<Figure>) -> Result<Vec<Node>> {
    let read = Props::new(pass.env, props);
    let style = read.style(&[])?;
    let mut attributes = props.clone();
    for key in ["fill", "stroke", "opacity", "fillOpacity", "strokeOpacity", "strokeWidth", "strokeDasharray"] {
        if props.get(key).is_function() {
            attributes.set(key, read.value(key)?);
        }
    }
    figure(read, &style)?.paint(pass, props, Some(&attributes), &style)
}

pub(super) fn line_figure(props: Props) -> Result<Figure> {
    Ok(Figure::Line(Line::new(props.point("x1", "y1")?, props.point("x2", "y2")?)))
}

pub(super) fn rect_figure(props: Props, style: &Map) -> Result<Figure> {
    let radius = |key| props.number_in(if style.has(key) { style } else { props.map }, key);
    let (width, height) = (props.number_or("width", 0.0)?, props.number_or("height", 0.0)?);
    Ok(Figure::rect(props.point("x", "y")?, width, height, radius("rx")?, radius("ry")?))
}
