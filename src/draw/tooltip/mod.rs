//! Tooltips: a label in a flyout, drawn only while active.

mod placement;

use kurbo::{Affine, Point, Size};

use super::label::{datum_degrees, evaluate_text, label, lines_size, position, text_lines};
use super::node_builder::{NodeBuilder, viewport_size};
use super::polar::polar_rotation;
use super::primitive::flyout;
use super::props::Props;
use super::{css, group, slot};
use crate::component::{Environment, Pass};
use crate::coord::{Padding, Side};
use crate::diagnostic::Result;
use crate::scene::Node;
use crate::spec;
use crate::value::{Map, Value, map};
use placement::{FlyoutPlacement, outward_side};

const DEFAULT_SIZES: [(&str, f64); 3] = [("cornerRadius", 5.0), ("pointerLength", 10.0), ("pointerWidth", 10.0)];
/// The words for a side, in the order that the error for any other word lists them.
const SIDE_NAMES: &[&str] = &["top", "bottom", "right", "left"];

/// A tooltip with its props evaluated.
struct Tooltip {
    /// The props as functions see them.
    props: Map,
    /// The style of the first line.
    style: Map,
    text_size: Size,
    padding: Padding,
    placement: FlyoutPlacement,
}

/// Draws a tooltip if it is `active`, in the portal unless `renderInPortal` is false.
pub fn tooltip(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    if !Props::new(pass.env, props).value("active")?.is_truthy() {
        return Ok(Vec::new());
    }
    let tooltip = Tooltip::new(pass, props)?;
    let props = &tooltip.props;
    let center = tooltip.center(pass)?;
    let (flyout_props, label_props) = (tooltip.flyout_props(pass.env, center)?, tooltip.label_props(center));
    let no_style = Map::new();
    let mut builder = NodeBuilder::new(pass, props, &no_style, &|| None)?;
    builder.transform *= tooltip.rotation(pass)?;
    let mut parts = |pass: &mut Pass| {
        let mut nodes = slot::draw(pass, props.get("flyoutComponent"), flyout, &flyout_props, None)?;
        nodes.extend(slot::draw(pass, props.get("labelComponent"), label, &label_props, None)?);
        Ok(nodes)
    };
    let mut whole = |pass: &mut Pass| group::draw(pass, props.get("groupComponent"), &no_style, &mut parts);
    if props.get("renderInPortal").as_bool() == Some(false) {
        return builder.group(pass, whole);
    }
    // As in Victory's portal, it lets the pointer through to the element that opened it.
    let nodes =
        builder.group(pass, |pass| pass.scoped(|scope| scope.style.set("pointerEvents", "none"), &mut whole))?;
    Ok(pass.portal(nodes))
}

impl Tooltip {
    /// Each function sees the results of those before it, in Victory's order.
    fn new(pass: &Pass, given: &Map) -> Result<Tooltip> {
        let env = pass.env;
        let mut themed = env.theme_of(given).map("tooltip");
        themed.remove("style");
        let mut props = given.clone().with("active", true).over(&themed);
        let anchor = position(pass, &props)?;
        props = props.with("x", anchor.x).with("y", anchor.y);
        let text = evaluate_text(env, &props)?;
        let lines = text_lines(&text);
        props.set("text", if text.as_list().is_some() { text } else { lines.join("\n").into() });
        let styles = resolve_styles(env, &mut props)?;
        let chosen_side = Props::new(env, &props).word("orientation", SIDE_NAMES, Side::parse)?;
        let side = chosen_side.unwrap_or_else(|| default_side(pass, &props));
        props.set("orientation", side.name());
        let padding = match Props::new(env, &props).value("flyoutPadding")? {
            own if own.is_truthy() => Padding::of(&own),
            _ => Padding::of(&styles.iter().filter_map(|style| style.number("padding")).fold(0.0, f64::max).into()),
        };
        props.set("flyoutPadding", padding);
        for (key, default) in DEFAULT_SIZES {
            let size = Props::new(env, &props).number_or(key, default)?;
            props.set(key, size);
        }
        let text_size = lines_size(env, &lines, &styles);
        let size = flyout_size(Props::new(env, &props), text_size, padding, side)?;
        props = props.with("flyoutWidth", size.width).with("flyoutHeight", size.height);
        let read = Props::new(env, &props);
        let (shift, pointer_length) = (read.point("dx", "dy")?.to_vec2(), read.number_or("pointerLength", 0.0)?);
        let may_flip = !env.quirks.tooltip_leaves_picture && chosen_side.is_none();
        let placement = FlyoutPlacement { anchor, shift, size, side, pointer_length, may_flip };
        Ok(Tooltip { style: styles[0].clone(), props, text_size, padding, placement })
    }

    fn center(&self, pass: &Pass) -> Result<Point> {
        let read = Props::new(pass.env, &self.props);
        let (center, offset) = (self.props.map("center"), self.props.map("centerOffset"));
        let offset = (read.number_in(&offset, "x")?.unwrap_or(0.0), read.number_in(&offset, "y")?.unwrap_or(0.0));
        let is_constrained =
            self.props.get("constrainToVisibleArea").as_bool().unwrap_or(!pass.env.quirks.tooltip_leaves_picture);
        let picture = match (self.props.number("width"), self.props.number("height")) {
            (Some(width), Some(height)) => Size::new(width, height),
            _ => viewport_size(pass),
        };
        let fixed = [read.number_in(&center, "x")?, read.number_in(&center, "y")?];
        // Victory lets the flyout touch the edge, which cuts its outline in half.
        let margin = if pass.env.quirks.tooltip_leaves_picture { 0.0 } else { placement::MARGIN };
        let bounds = (is_constrained && picture.area() > 0.0).then(|| picture.to_rect().inset(-margin));
        Ok(self.placement.center(fixed, offset.into(), bounds))
    }

    fn rotation(&self, pass: &Pass) -> Result<Affine> {
        let own = [css::pixels(self.style.get("angle")), Props::new(pass.env, &self.props).number("angle")?];
        let degrees = own.into_iter().flatten().find(|degrees| degrees.is_normal()).or_else(|| {
            let placement = self.props.text("labelPlacement").filter(|_| self.props.flag("polar"))?;
            let degrees = datum_degrees(pass, &self.props);
            let is_upside_down = degrees == 180.0 && placement != "vertical" && self.placement.side == Side::Top;
            Some(polar_rotation(Some(placement), degrees) + if is_upside_down { 180.0 } else { 0.0 })
        });
        let rotation = |degrees: f64| Affine::rotate_about(degrees.to_radians(), self.placement.anchor);
        Ok(degrees.filter(|degrees| degrees.is_normal()).map_or(Affine::IDENTITY, rotation))
    }

    fn flyout_props(&self, env: &Environment, center: Point) -> Result<Map> {
        let pointer_side = Props::new(env, &self.props).word("pointerOrientation", SIDE_NAMES, Side::parse)?;
        let FlyoutPlacement { shift, size, .. } = self.placement;
        let own = map! {
            "dx" => shift.x,
            "dy" => shift.y,
            "orientation" => pointer_side.unwrap_or_else(|| self.placement.pointer_side(center)).name(),
            "width" => size.width,
            "height" => size.height,
            "style" => self.props.get("flyoutStyle"),
            "center" => map! { "x" => center.x, "y" => center.y },
        };
        Ok(self.with_forwarded(own, &["x", "y", "pointerLength", "pointerWidth", "cornerRadius", "index"]))
    }

    fn label_props(&self, center: Point) -> Map {
        let anchor = self.style.get("textAnchor");
        let (anchor, offset_x) = match anchor.as_str() {
            None | Some("middle") => ("middle".into(), 0.0),
            Some("end") => (anchor.clone(), self.text_size.width),
            Some(_) => (anchor.clone(), -self.text_size.width),
        };
        let own = map! {
            "x" => center.x + (offset_x + self.padding.left - self.padding.right) / 2.0,
            "y" => center.y + (self.padding.top - self.padding.bottom) / 2.0,
            "dx" => 0.0,
            "dy" => 0.0,
            "textAnchor" => anchor,
            "verticalAnchor" => "middle",
        };
        self.with_forwarded(own, &["text", "style"])
    }

    fn with_forwarded(&self, mut own: Map, keys: &[&str]) -> Map {
        let shared = ["datum", "activePoints", "nearestDatum", "datumByKey", "colorScale"];
        for entry in keys.iter().chain(&shared).filter_map(|key| self.props.entry(key)) {
            own.insert(entry.clone());
        }
        own
    }
}

/// Evaluates `style` and `flyoutStyle`, and returns the styles of the lines: at least one.
fn resolve_styles(env: &Environment, props: &mut Map) -> Result<Vec<Map>> {
    let defaults = env.theme_of(props).map("tooltip");
    let given = env.evaluate(props.get("style"), props)?;
    let resolve = |style: &Value, key, props: &Map| {
        env.evaluate_style(&style.as_map().cloned().unwrap_or_default().over(&defaults.map(key)).into(), props)
    };
    let list = given.as_list().filter(|list| !list.is_empty());
    let each = list.map_or(std::slice::from_ref(&given), |list| list);
    let styles: Vec<Map> = each.iter().map(|style| resolve(style, "style", props)).collect::<Result<_>>()?;
    props.set(
        "style",
        if list.is_some() { styles.iter().cloned().map(Value::from).collect() } else { Value::from(styles[0].clone()) },
    );
    let flyout_style = resolve(&env.evaluate(props.get("flyoutStyle"), props)?, "flyoutStyle", props)?;
    props.set("flyoutStyle", flyout_style);
    Ok(styles)
}

/// The theme that Victory's tooltip falls back on in a slot, as no component hands it the real one.
pub fn fallback_tooltip_theme() -> Map {
    let grayscale = spec::theme::builtin("grayscale", "grayscale").unwrap_or_default().map("tooltip");
    map! { "tooltip" => map! { "style" => grayscale.get("style"), "flyoutStyle" => grayscale.get("flyoutStyle") } }
}

fn default_side(pass: &Pass, props: &Map) -> Side {
    if props.flag("polar") {
        return outward_side(datum_degrees(pass, props), props.text("labelPlacement"));
    }
    let side = if props.flag("horizontal") { Side::Right } else { Side::Top };
    let datum = props.get("datum");
    let is_negative = datum.get("y").as_number().or(datum.get("_y").as_number()).is_some_and(|y| y < 0.0);
    if is_negative { side.opposite() } else { side }
}

fn flyout_size(props: Props, text: Size, padding: Padding, side: Side) -> Result<Size> {
    let corners = 2.0 * props.number_or("cornerRadius", 0.0)?;
    let min = match side {
        Side::Top | Side::Bottom => Size::new(corners, corners),
        Side::Left | Side::Right => {
            Size::new(corners + props.number_or("pointerLength", 0.0)?, corners + props.number_or("pointerWidth", 0.0)?)
        }
    };
    let own = |key| props.number(key).map(|size| size.filter(|size| *size > 0.0));
    Ok(Size::new(
        own("flyoutWidth")?.unwrap_or(min.width.max(text.width + padding.left + padding.right)),
        own("flyoutHeight")?.unwrap_or(min.height.max(text.height + padding.top + padding.bottom)),
    ))
}
