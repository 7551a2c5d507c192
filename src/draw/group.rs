//! Wrappers that hold other nodes but have no scales: portals, accessible groups and clip containers.

use kurbo::{Circle, Point, Rect};

use super::figure::Figure;
use super::node_builder::{DrawChildren, NodeBuilder};
use super::props::{Props, point_of};
use super::slot::NodeForm;
use super::{accessibility, slot, svg};
use crate::component::Pass;
use crate::coord::Padding;
use crate::diagnostic::Result;
use crate::scene::{Node, Outline};
use crate::value::{Entry, Map, Value};

/// Wraps what `content` draws in a component's `groupComponent`: nothing, an `svg` node, an accessible group, a
/// portal or a clip container, which clips to the frame in scope unless it says otherwise. `props` are the
/// component's, for its accessibility attributes.
pub fn draw(pass: &mut Pass, slot: &Value, props: &Map, content: DrawChildren) -> Result<Vec<Node>> {
    // An attribute that is a function applies to each element, not to the group.
    let is_own = |entry: &&Entry| !entry.value.is_function() && accessibility::attribute_name(&entry.key).is_some();
    let own: Vec<Entry> = props.entries().iter().filter(is_own).cloned().collect();
    match slot.items().first().and_then(Value::as_map) {
        None if own.is_empty() => content(pass),
        node => {
            let node = node.cloned().unwrap_or_default().over(&Map::from_entries(own));
            slot::nested(pass, &node, |pass| wrap(pass, &node, content))
        }
    }
}

/// Whether a `type` is one of the wrappers that [`wrap`] draws.
pub fn is_wrapper(type_name: &str) -> bool {
    matches!(type_name, "portal" | "accessibleGroup" | "clipContainer")
}

/// Draws `content` inside a wrapper or an `svg` node. Any other node is a plain group.
pub fn wrap(pass: &mut Pass, node: &Map, content: DrawChildren) -> Result<Vec<Node>> {
    let form = NodeForm::of(node);
    match form {
        NodeForm::Svg => svg::draw(pass, node, &Map::new(), content),
        NodeForm::Custom(component) => {
            let mut props = node.clone();
            props.remove("component");
            let returned = slot::call_component(pass, component, &props)?.into_iter().next();
            draw(pass, &returned.into(), &Map::new(), content)
        }
        NodeForm::Type("portal") => {
            let nodes = draw(pass, node.get("groupComponent"), node, content)?;
            Ok(pass.portal(nodes))
        }
        _ => {
            let props = Props::new(pass.env, node);
            let style = props.style(&[])?;
            let mut builder = NodeBuilder::new(pass, node, &style, &|| None)?;
            if matches!(form, NodeForm::Type("clipContainer")) {
                builder.clip = clip(pass, props)?;
            }
            builder.group(pass, |pass| draw(pass, node.get("groupComponent"), &Map::new(), content))
        }
    }
}

/// A clip container's region. Outside a chart it has none, unless it gives its own size.
fn clip(pass: &Pass, props: Props) -> Result<Option<Outline>> {
    let frame = pass.scope.frame.as_deref();
    let plot = frame.map(|frame| frame.plot_area());
    let Padding { top, right, bottom, left } = Padding::of(&props.value("clipPadding")?);
    let origin = point_of(props.map.get("origin")).or(frame.and_then(|frame| frame.origin));
    let figure = match origin.filter(|_| props.map.get("polar").as_bool() != Some(false)) {
        Some(origin) => {
            let Some(radius) = props.number("radius")?.or(plot.map(|plot| plot.width() / 2.0)) else { return Ok(None) };
            Figure::Circle(Circle::new((origin.x - left, origin.y - top), radius + (left + right).max(top + bottom)))
        }
        None => {
            let width = props.number("clipWidth")?.or(plot.map(|plot| plot.width()));
            let height = props.number("clipHeight")?.or(plot.map(|plot| plot.height()));
            let (Some(width), Some(height)) = (width, height) else { return Ok(None) };
            let start = plot.unwrap_or_default().origin();
            let corner = Point::new(
                props.number_or("translateX", start.x)? - left,
                props.number_or("translateY", start.y)? - top,
            );
            let rounding = props.map.map("rectComponent");
            Figure::rect(
                corner,
                width + left + right,
                height + top + bottom,
                rounding.number("rx"),
                rounding.number("ry"),
            )
        }
    };
    Ok(Some(figure.outline().unwrap_or(Outline::Rect(Rect::ZERO))))
}
