//! From a step's target to a pixel.

use kurbo::{Point, Rect};

use super::element::{self, Found};
use super::spot;
use crate::diagnostic::{Diagnostic, Result};
use crate::format;
use crate::interact::stage::Stage;
use crate::interact::survey::{self, Points};
use crate::layout::{Dim, Dimension, Layout, Plot};
use crate::listing::{listing, no_such};
use crate::scene::{Content, Owner};
use crate::value::{Map, Value};

enum Target {
    Place(Point),
    Element(Found),
    /// The box of a line of text, and its owners from the inside out.
    Text(Rect, Vec<Owner>),
}

/// Where the pointer goes, in the picture's pixels.
pub fn point(stage: &Stage, target: &Value) -> Result<Point> {
    match resolve(stage, target)? {
        Target::Place(place) => Ok(place),
        Target::Element(found) => spot::on_element(stage, &found),
        Target::Text(bounds, owners) => Ok(spot::on_text(stage, bounds, &owners)),
    }
}

/// The owners, from the inside out, of the node that a target means.
pub fn owners(stage: &Stage, target: &Value) -> Result<Vec<Owner>> {
    match resolve(stage, target)? {
        Target::Place(place) => Ok(stage.layout.scene.pick(place, &stage.env.fonts).unwrap_or_default()),
        Target::Element(found) => Ok(spot::owners_of(&stage.layout, &found)),
        Target::Text(_, owners) => Ok(owners),
    }
}

/// The element that an address names, by its text or otherwise.
pub fn element(stage: &Stage, address: &Map) -> Result<Found> {
    if !address.has("text") || address.has("eventKey") || address.has("where") {
        return element::find(stage, address);
    }
    let (_, owners) = find_text(stage, address)?;
    let found = owners.first().and_then(|owner| Found::of_owner(&stage.layout, *owner));
    found.ok_or_else(|| Diagnostic::error("this text belongs to no element").at(address.span("text")))
}

fn resolve(stage: &Stage, target: &Value) -> Result<Target> {
    match (target, target.items()) {
        (Value::List(_), [Value::Number(x), Value::Number(y)]) if (x + y).is_finite() => {
            Ok(Target::Place(Point::new(*x, *y)))
        }
        (Value::Map(address), _) if address.has("text") => {
            find_text(stage, address).map(|(bounds, owners)| Target::Text(bounds, owners))
        }
        (Value::Map(address), _) if address.has("x") || address.has("y") => in_data(stage, address),
        (Value::Map(address), _) if !address.is_empty() => element::find(stage, address).map(Target::Element),
        _ => Err(Diagnostic::error(format!("expected a target, but got {}", target.kind()))
            .hint("a target is [x, y] in pixels, {x, y} in data values, {childName, eventKey} or {text}")),
    }
}

/// The topmost line with these words.
fn find_text(stage: &Stage, address: &Map) -> Result<(Rect, Vec<Owner>)> {
    let (layout, fonts) = (&stage.layout, &stage.env.fonts);
    let (wanted, named) = (format::plain(address.get("text")), element::components(layout, address)?);
    let is_meant = |owner: &Owner| {
        named.iter().any(|it| it.id == owner.component)
            && address.text("target").is_none_or(|part| part == owner.target)
    };
    let is_narrowed = address.has("childName") || address.has("target");
    let (mut found, mut others) = (None, Vec::new());
    survey::walk(&layout.scene, Points::None, &mut |sighting| {
        let Content::Text(text) = &sighting.node.content else { return };
        for (words, line) in sighting.lines().filter(|_| !is_narrowed || sighting.owners.iter().any(is_meant)) {
            if words != wanted.trim() {
                others.push(words);
            } else if let Some(run) = line.place(fonts).first() {
                let bounds = (sighting.transform * text.transform).transform_rect_bbox(run.extent(fonts));
                found = Some((bounds, sighting.owners.iter().rev().copied().collect()));
            }
        }
    });
    found.ok_or_else(|| no_such("text reads", &wanted, &others).at(address.span("text")))
}

fn in_data(stage: &Stage, address: &Map) -> Result<Target> {
    let Some(plot) = plot_of(&stage.layout, address)? else {
        // A pie has no axes, so its values name a slice.
        let fields = Map::from_entries(["x", "y"].iter().filter_map(|axis| address.entry(axis).cloned()).collect());
        return element::find(stage, &address.clone().with("where", fields)).map(Target::Element);
    };
    let scaled = |axis: Dim| {
        let dimension = plot.frame.dimension(axis);
        match address.get(axis.name()) {
            Value::Undefined => Ok(dimension.scale.range[0].midpoint(dimension.scale.range[1])),
            value => position_on(dimension, axis, value).map_err(|error| error.at(address.span(axis.name()))),
        }
    };
    let place = plot.transform * plot.frame.place(scaled(Dim::X)?, scaled(Dim::Y)?);
    if !stage.layout.scene.area().inflate(1.0, 1.0).contains(place) {
        let [x, y] =
            Dim::BOTH.map(|axis| listing(plot.frame.dimension(axis).domain_value().items().iter().map(format::plain)));
        let warning = Diagnostic::warning("these data values lie outside the picture");
        let hint = format!("the domain is [{x}] by [{y}]; pixels are written as a list, [x, y]");
        stage.env.warnings.push(warning.at(address.span("x").or(address.span("y"))).hint(hint));
    }
    Ok(Target::Place(place))
}

/// A data value through its scale.
fn position_on(dimension: &Dimension, axis: Dim, value: &Value) -> Result<f64> {
    let written = format::plain(value);
    let number = dimension.number_of(&written.clone().into()).or_else(|| dimension.number_of(value));
    let position = number.map(|number| dimension.scale.apply(number)).filter(|position| position.is_finite());
    position.ok_or_else(|| match dimension.categories.is_empty() {
        true => Diagnostic::error(format!("{written} has no place on this {} axis", axis.name()))
            .hint(format!("its scale is {}", dimension.scale.kind.name())),
        false => no_such(&format!("category of {} is called", axis.name()), &written, &dimension.categories),
    })
}

/// The one coordinate system that an address means; `None` if it has only pies.
fn plot_of<'a>(layout: &'a Layout, address: &Map) -> Result<Option<&'a Plot>> {
    let named = element::components(layout, address)?;
    let plots = named.iter().filter(|component| &*component.kind != "pie").filter_map(|it| spot::plot_of(layout, it));
    let plots: Vec<&Plot> = plots.collect();
    let Some(first) = plots.first() else { return Ok(None) };
    if plots.iter().all(|plot| plot.frame == first.frame && plot.transform == first.transform) {
        return Ok(Some(first));
    }
    let names = listing(plots.iter().map(|plot| format!("\"{}\"", plot.component.name)));
    Err(Diagnostic::error("there are several charts, so data values do not say where to go")
        .hint(format!("add a `childName`; the charts are: {names}")))
}
