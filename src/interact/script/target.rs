//! Resolves a step's target to a pixel or an element.

use kurbo::{Point, Rect};

use super::lookup::ElementRef;
use super::{hit_point, lookup};
use crate::component::{Component, MarkDef, Plot};
use crate::coord::{Dim, Dimension, is_on_y2};
use crate::diagnostic::{Diagnostic, Result};
use crate::format;
use crate::interact::legend_toggle;
use crate::interact::live_chart::LiveChart;
use crate::interact::scene_walk;
use crate::interact::scene_walk::PointFilter;
use crate::layout::Layout;
use crate::listing::{listing, no_such};
use crate::scene::{Content, Owner};
use crate::value::{Map, Value};

enum StepTarget {
    Pixel(Point),
    Element(ElementRef),
    /// The box of a line of text, and its owners from the inside out.
    Text(Rect, Vec<Owner>),
}

/// Where the pointer goes, in the picture's pixels.
pub fn point(chart: &LiveChart, target: &Value) -> Result<Point> {
    match resolve(chart, target)? {
        StepTarget::Pixel(place) => Ok(place),
        StepTarget::Element(found) => hit_point::on_element(chart, &found),
        StepTarget::Text(bounds, owners) => Ok(hit_point::on_text(chart, bounds, &owners)),
    }
}

/// The owners, from the inside out, of the node that a target refers to.
pub fn owners(chart: &LiveChart, target: &Value) -> Result<Vec<Owner>> {
    match resolve(chart, target)? {
        StepTarget::Pixel(place) => Ok(chart.layout.scene.pick(place, &chart.env.fonts).unwrap_or_default()),
        StepTarget::Element(found) => Ok(hit_point::owners_of(&chart.layout, &found)),
        StepTarget::Text(_, owners) => Ok(owners),
    }
}

/// The element that an address names, by its text or otherwise.
pub fn element(chart: &LiveChart, address: &Map) -> Result<ElementRef> {
    if !address.has("text") || address.has("eventKey") || address.has("where") {
        return lookup::find(chart, address);
    }
    let (_, owners) = find_text(chart, address)?;
    let found = owners.first().and_then(|owner| ElementRef::of_owner(&chart.layout, *owner));
    found.ok_or_else(|| Diagnostic::error("this text belongs to no element").at(address.span("text")))
}

fn resolve(chart: &LiveChart, target: &Value) -> Result<StepTarget> {
    match (target, target.items()) {
        (Value::List(_), [Value::Number(x), Value::Number(y)]) if (x + y).is_finite() => {
            Ok(StepTarget::Pixel(Point::new(*x, *y)))
        }
        (Value::Map(address), _) if address.has("text") => {
            find_text(chart, address).map(|(bounds, owners)| StepTarget::Text(bounds, owners))
        }
        (Value::Map(address), _) if ["x", "y", "y2"].iter().any(|key| address.has(key)) => {
            resolve_data_values(chart, address)
        }
        (Value::Map(address), _) if !address.is_empty() => lookup::find(chart, address).map(StepTarget::Element),
        _ => Err(Diagnostic::error(format!("expected a target, but got {}", target.kind()))
            .hint("a target is [x, y] in pixels, {x, y} in data values, {childName, eventKey} or {text}")),
    }
}

/// The topmost line with these words. An entry of a legend that toggles wins, as a tooltip may show the same name.
fn find_text(chart: &LiveChart, address: &Map) -> Result<(Rect, Vec<Owner>)> {
    let (layout, fonts) = (&chart.layout, &chart.env.fonts);
    let (wanted, named) = (format::plain(address.get("text")), lookup::components(layout, address)?);
    let is_addressed = |owner: &Owner| {
        named.iter().any(|it| it.id == owner.component)
            && address.text("target").is_none_or(|part| part == owner.target)
    };
    let is_narrowed = ["childName", "target", "facet"].iter().any(|key| address.has(key));
    let toggles = |owners: &[Owner]| {
        owners.iter().filter_map(|owner| layout.component(owner.component)).any(|it| legend_toggle::toggles(it))
    };
    let (mut found, mut others) = (None::<(Rect, Vec<Owner>)>, Vec::new());
    scene_walk::walk(&layout.scene, PointFilter::None, &mut |placed| {
        let Content::Text(text) = &placed.node.content else { return };
        for (words, line) in placed.lines().filter(|_| !is_narrowed || placed.owners.iter().any(is_addressed)) {
            if words != wanted.trim() {
                others.push(words);
            } else if let Some(run) = line.place(fonts).first()
                && found.as_ref().is_none_or(|(_, owners)| toggles(placed.owners) || !toggles(owners))
            {
                let bounds = (placed.transform * text.transform).transform_rect_bbox(run.extent(fonts));
                found = Some((bounds, placed.owners.iter().rev().copied().collect()));
            }
        }
    });
    found.ok_or_else(|| no_such("text reads", &wanted, &others).at(address.span("text")))
}

fn resolve_data_values(chart: &LiveChart, address: &Map) -> Result<StepTarget> {
    let Some(plot) = plot_of(&chart.layout, address)? else {
        // A pie has no axes, so its values name a slice.
        let fields = Map::from_entries(["x", "y"].iter().filter_map(|axis| address.entry(axis).cloned()).collect());
        return lookup::find(chart, &address.clone().with("where", fields)).map(StepTarget::Element);
    };
    if address.has("y2") && (plot.frame.y2.is_none() || address.has("y")) {
        let error = Diagnostic::error("`y2` needs a mark with `axis: y2`, and cannot be given with `y`");
        return Err(error.at(address.span("y2")).hint("give the value on one of the chart's scales"));
    }
    let named = lookup::components(&chart.layout, address)?;
    let mut marks = named.iter().filter(|named| named.series.is_some()).peekable();
    let is_second = address.has("y2")
        || (address.has("childName") && marks.peek().is_some() && marks.all(|mark| is_on_y2(&mark.props)));
    let scaled = |axis: Dim| -> Result<f64> {
        let y2 = plot.frame.y2.as_ref().filter(|_| is_second && axis == Dim::Y);
        let key = if axis == Dim::Y && address.has("y2") { "y2" } else { axis.name() };
        let dimension = y2.unwrap_or(plot.frame.dimension(axis));
        match address.get(key) {
            Value::Undefined => Ok(dimension.scale.range[0].midpoint(dimension.scale.range[1])),
            value => {
                let number = number_on(dimension, axis, value).map_err(|error| error.at(address.span(key)))?;
                Ok(dimension.scale.apply(number))
            }
        }
    };
    let place = plot.transform * plot.frame.place(scaled(Dim::X)?, scaled(Dim::Y)?);
    if !chart.layout.scene.area().inflate(1.0, 1.0).contains(place) {
        let [x, y] =
            Dim::BOTH.map(|axis| listing(plot.frame.dimension(axis).domain_value().items().iter().map(format::plain)));
        let warning = Diagnostic::warning("these data values lie outside the picture");
        let hint = format!("the domain is [{x}] by [{y}]; pixels are written as a list, [x, y]");
        chart.env.warnings.push(warning.at(address.span("x").or(address.span("y"))).hint(hint));
    }
    Ok(StepTarget::Pixel(place))
}

/// The number that a data value stands for, if its scale has a place for it.
pub fn number_on(dimension: &Dimension, axis: Dim, value: &Value) -> Result<f64> {
    let written = format::plain(value);
    let number = dimension.number_of(&written.clone().into()).or_else(|| dimension.number_of(value));
    let number = number.filter(|number| dimension.scale.apply(*number).is_finite());
    number.ok_or_else(|| match dimension.categories.is_empty() {
        true => Diagnostic::error(format!("{written} has no place on this {} axis", axis.name()))
            .hint(format!("its scale is {}", dimension.scale.kind.name())),
        false => no_such(&format!("category of {} is called", axis.name()), &written, &dimension.categories),
    })
}

/// The plot whose scales an address's data values refer to; `None` if it names only pies. It fails if several differ.
fn plot_of<'a>(layout: &'a Layout, address: &Map) -> Result<Option<&'a Plot>> {
    let named = lookup::components(layout, address)?;
    let is_pie = |component: &Component| component.mark().is_some_and(MarkDef::has_slices);
    // A pie's legend and titles are in its plot too.
    let has_only_pies = |plot: &Plot| {
        let mut marks = plot.children.iter().filter(|child| child.mark().is_some()).peekable();
        marks.peek().is_some() && marks.all(|mark| is_pie(mark))
    };
    let plots = named.iter().filter(|it| !is_pie(it)).filter_map(|it| hit_point::plot_of(layout, it));
    let plots: Vec<&Plot> = plots.filter(|plot| !has_only_pies(plot)).collect();
    let Some(first) = plots.first() else { return Ok(None) };
    if plots.iter().all(|plot| plot.frame == first.frame && plot.transform == first.transform) {
        return Ok(Some(first));
    }
    let (key, what) = if first.component.is_panel() { ("facet", "panels") } else { ("childName", "charts") };
    let name = |plot: &&Plot| format!("\"{}\"", plot.component.panel.as_ref().unwrap_or(&plot.component.name));
    Err(Diagnostic::error(format!("there are several {what}, so data values do not say where to go"))
        .hint(format!("add a `{key}`; the {what} are: {}", listing(plots.iter().map(name)))))
}
