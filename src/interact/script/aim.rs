//! Finds the targets that name a pixel by an element or by data values: the reverse of `target`.

use kurbo::Point;

use super::lookup::{ElementRef, is_continuous};
use super::target;
use crate::component::{Component, Plot};
use crate::coord::Dim;
use crate::interact::container::{has_container, is_in_container_area};
use crate::interact::element;
use crate::interact::input::has_pointer_handler;
use crate::interact::inspect;
use crate::interact::live_chart::LiveChart;
use crate::scale::ScaleKind;
use crate::scene::Owner;
use crate::value::{Map, Value, map};

/// How many pixels rounding a data value may move its place: at first, then if that hits another element, and last for a
/// place that is all but halfway between two data.
const TOLERANCES: [f64; 3] = [1.0, 0.05, 1e-4];
/// A day, an hour, a minute, a second and a millisecond.
const TIME_UNITS_MS: [f64; 5] = [86_400_000.0, 3_600_000.0, 60_000.0, 1000.0, 1.0];

/// What matters about a pixel.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    /// What is drawn there, as for a click or a hover.
    Element,
    /// Where exactly it is, as for a drag or the wheel.
    Place,
}

/// The targets for a pixel, with the best to read first, each with the pixel that it leads to.
pub fn targets_at(chart: &LiveChart, pixel: Point, aim: Aim) -> Vec<(Value, Point)> {
    let hit = element_at(chart, pixel).and_then(|owner| ElementRef::of_owner(&chart.layout, owner));
    let distance = |plot: &Plot| {
        let (area, local) = (plot.frame.plot_area(), plot.transform.inverse() * pixel);
        local.distance(Point::new(local.x.max(area.x0).min(area.x1), local.y.max(area.y0).min(area.y1)))
    };
    let plot = chart.layout.plots.iter().rev().min_by(|a, b| distance(a).total_cmp(&distance(b))).map(|plot| &**plot);
    let by_element = Vec::from_iter(hit.as_ref().and_then(|hit| name_element(chart, hit)));
    let is_off_plot = |plot: &Plot| distance(plot) > 0.0 && !is_in_container_area(plot, pixel);
    let scaled = plot.filter(|plot| aim == Aim::Place || !is_off_plot(plot));
    let by_values = scaled.and_then(|plot| name_place(chart, plot, pixel, aim)).unwrap_or_default();
    let targets =
        match aim == Aim::Element && hit.as_ref().is_some_and(|hit| is_same_throughout(chart, hit, plot, pixel)) {
            true => [by_element, by_values],
            false => [by_values, by_element],
        };
    let with_place = |target: Value| target::point(chart, &target).ok().map(|place| (target, place));
    targets.into_iter().flatten().map(Value::from).filter_map(with_place).collect()
}

/// The element that the pointer would hit at a pixel.
pub fn element_at(chart: &LiveChart, pixel: Point) -> Option<Owner> {
    let owners = chart.layout.scene.area().contains(pixel).then(|| chart.pick(pixel))??;
    owners.first().map(|owner| Owner { listener: 0, ..*owner })
}

/// Whether the pointer does the same anywhere on an element, so that the element can stand for the pixel.
fn is_same_throughout(chart: &LiveChart, hit: &ElementRef, plot: Option<&Plot>, pixel: Point) -> bool {
    let (component, part) = (&hit.component, hit.owner().target);
    if has_pointer_handler(&chart.layout, component, part, &hit.key()) {
        return true;
    }
    match (plot.filter(|plot| is_in_container_area(plot, pixel)), component.def) {
        (_, Some(def)) if def.is_axis() => part == "tickLabels",
        (Some(plot), _) if component.series.is_some() => {
            !is_continuous(component, part) && !has_container(&plot.component, "cursor")
        }
        (Some(_), None) => false,
        _ => true,
    }
}

fn name_element(chart: &LiveChart, hit: &ElementRef) -> Option<Map> {
    let (component, owner) = (&hit.component, hit.owner());
    let index = owner.index as usize;
    let named = address_of(component);
    let part = if owner.target == "data" { named.clone() } else { named.clone().with("target", owner.target) };
    let with_fields = |fields: Map| part.clone().with("where", fields);
    let mut targets = Vec::new();
    match &component.series {
        Some(_) if is_continuous(component, owner.target) => targets.push(part.clone()),
        Some(series) if index < series.len() => {
            let x = map! { "x" => series.x.original(index) };
            targets.extend([x.clone(), x.with("y", series.y.original(index))].map(with_fields));
        }
        _ => {
            let drawn = inspect::elements(chart.env, &chart.layout, Some(owner)).ok()?;
            if let Some(line) = drawn.first().and_then(|drawn| drawn.text.first()) {
                targets.extend([Map::new(), named.clone()].map(|address| address.with("text", line.clone())));
            }
            let datum = element::datum(chart.env, component, owner.target, index).ok()?;
            targets.extend(datum.get("name").as_str().map(|_| with_fields(map! { "name" => datum.get("name") })));
        }
    }
    let key = hit.key().parse::<u32>().map_or(hit.key().into(), |number| Value::Number(number.into()));
    targets.push(if hit.part.is_some() { part.with("eventKey", key) } else { named });
    let is_plain = |target: &Map| !Value::from(target.clone()).contains(&Value::is_nil);
    targets.into_iter().filter(is_plain).find(|target| {
        let found = target::element(chart, target).is_ok_and(|found| found.owner() == owner);
        found && target::point(chart, &target.clone().into()).is_ok()
    })
}

fn address_of(component: &Component) -> Map {
    let named = map! { "childName" => component.name.clone() };
    component.panel.iter().fold(named, |address, panel| address.with("facet", panel.clone()))
}

/// The data values at a pixel, from the roundest to the most exact.
fn name_place(chart: &LiveChart, plot: &Plot, pixel: Point, aim: Aim) -> Option<Vec<Map>> {
    let exact = plot.frame.invert(plot.transform.inverse() * pixel);
    let panel = plot.component.panel.as_ref().map(|panel| map! { "facet" => panel.clone() });
    let mark = plot.children.iter().find(|child| child.series.is_some());
    let addresses: Vec<Map> =
        [Some(Map::new()), panel, Some(address_of(&plot.component)), mark.map(|mark| address_of(mark))]
            .into_iter()
            .flatten()
            .collect();
    let resolve = |target: &Map| target::point(chart, &target.clone().into()).ok();
    let values = |address: &Map, tolerance, snaps| {
        let value = |dim: Dim| match plot.frame.dimension(dim).category_at(exact[dim as usize].round()) {
            Some(category) if snaps => category.clone().into(),
            _ => rounded(plot, exact, dim, tolerance),
        };
        address.clone().with("x", value(Dim::X)).with("y", value(Dim::Y))
    };
    let [coarse, fine, finest] = TOLERANCES;
    let is_near = |place: Point| place.distance(pixel) <= coarse;
    let address = addresses.iter().find(|address| resolve(&values(address, fine, false)).is_some_and(is_near))?;
    let snaps = aim == Aim::Element && !has_container(&plot.component, "cursor");
    let hit = element_at(chart, pixel);
    let hits_the_same = |target: &Map| resolve(target).is_some_and(|place| element_at(chart, place) == hit);
    let roundest = values(address, coarse, snaps);
    // A tooltip goes by the nearest datum, but a handler may read the exact place.
    let seeks_datum = snaps && has_container(&plot.component, "voronoi") && !plot.component.props.has("events");
    let at_datum = seeks_datum.then(|| nearest_x(plot, exact[0])).flatten().map(|x| roundest.clone().with("x", x));
    let readable = at_datum.into_iter().chain([roundest, values(address, coarse, false)]).filter(hits_the_same);
    Some(readable.chain([fine, finest].map(|tolerance| values(address, tolerance, false))).collect())
}

/// The x of the datum that is nearest to `x`, as the data have it.
fn nearest_x(plot: &Plot, x: f64) -> Option<Value> {
    let all = plot.children.iter().filter_map(|child| child.series.as_ref());
    let gaps = all.flat_map(|series| (0..series.len()).map(move |index| ((series.x[index] - x).abs(), series, index)));
    gaps.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, series, index)| series.x.original(index))
}

/// One of a point's data values, in the fewest digits that keep it within `tolerance` pixels of its place.
fn rounded(plot: &Plot, exact: [f64; 2], dim: Dim, tolerance: f64) -> Value {
    let (dimension, number) = (plot.frame.dimension(dim), exact[dim as usize]);
    let pixel = |[x, y]: [f64; 2]| plot.transform * plot.frame.project(x, y);
    let is_near = |rounded: &f64| {
        let mut moved = exact;
        moved[dim as usize] = *rounded;
        pixel(moved).distance(pixel(exact)) <= tolerance
    };
    if dimension.scale.kind == ScaleKind::Time {
        let mut times = TIME_UNITS_MS.into_iter().map(|unit| (number / unit).round() * unit);
        return Value::Date(times.find(is_near).unwrap_or(number.round()));
    }
    let shortened = (0..f64::DIGITS as usize).filter_map(|digits| format!("{number:.digits$e}").parse().ok());
    let number = std::iter::once(0.0).chain(shortened).find(is_near).unwrap_or(number);
    let category = dimension.category_at(number).filter(|_| number.fract() == 0.0);
    category.map_or(number.into(), |category| category.clone().into())
}
