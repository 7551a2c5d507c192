//! The position in the data that an annotation refers to.

use std::rc::Rc;

use super::band::{self, BandRegion, is_band};
use super::coordinate::coordinate;
use crate::component::{Environment, ResolvedChild};
use crate::coord::{Dim, Dimension, Frame, is_on_y2};
use crate::data::Series;
use crate::diagnostic::{Diagnostic, Result};
use crate::format;
use crate::listing::{listing, no_such};
use crate::value::{Map, Name, Value, map};

/// A mark's name and its data.
type NamedSeries<'a> = (&'a Name, &'a Series);

/// Sets the `datum` of an annotation that names a datum of one of the `marks`, and returns the indices of that mark and
/// datum. It is hidden if only another value of the timeline has the datum. Warns if the position is outside `whole`,
/// the frame before any zoom.
pub fn resolve_position(
    env: &Environment,
    props: &mut Map,
    marks: &[ResolvedChild],
    timeline_data: &[(Name, Series)],
    whole: &Rc<Frame>,
) -> Result<Option<(usize, usize)>> {
    let mut subject = None;
    if ["childName", "eventKey", "where"].iter().any(|key| props.has(key)) && !props.has("datum") {
        let shown: Vec<NamedSeries> =
            marks.iter().filter_map(|child| Some((&child.name, child.series.as_deref()?))).collect();
        let (series, index) = match named_datum(props, &shown) {
            Ok(found) => found,
            Err(error) => {
                if !marks.iter().any(|mark| mark.derived.has_hidden_data) {
                    if timeline_data.is_empty() {
                        return Err(error);
                    }
                    let all: Vec<NamedSeries> = timeline_data.iter().map(|(name, series)| (name, series)).collect();
                    named_datum(props, &all)?;
                }
                hide(props);
                return Ok(None);
            }
        };
        let mark = marks.iter().position(|mark| mark.series.as_deref().is_some_and(|own| std::ptr::eq(own, series)));
        if let Some(axis) = mark.and_then(|mark| marks[mark].props.entry("axis")) {
            props.insert(axis.clone());
        }
        let y = whole.for_child(props).y.value_of(series.plotted_y(index));
        let x = whole.x.value_of(series.plotted_x(index));
        props.set("datum", map! { "x" => x, "y" => y });
        subject = mark.map(|mark| (mark, index));
    }
    if is_on_y2(props) && whole.y2.is_none() {
        let error = Diagnostic::error("the annotation is on the second scale, but no mark is").at(props.span("axis"));
        return Err(error.hint("give a mark `axis: y2`"));
    }
    let whole = &whole.for_child(props);
    if is_band(props) {
        return resolve_band(env, props, marks, whole).and(Ok(None));
    }
    for (dim, value) in Dim::BOTH.into_iter().zip(coordinates(whole, props)?).filter(|_| !is_race(marks)) {
        let (dimension, name) = (whole.dimension(dim), dim.name());
        let [low, high] = dimension.extent();
        if let Some(value) = value.filter(|value| !(low..=high).contains(value)) {
            let [value, low, high] = [value, low, high].map(|number| format::plain(&dimension.value_of(number)));
            let message = format!("the annotation is not drawn, as its {name} of {value} is outside the domain");
            let hint =
                format!("{name} runs from {low} to {high}; widen it with the chart's `minDomain` or `maxDomain`");
            env.warnings.push(Diagnostic::warning(message).at(props.span("datum").or(props.span("type"))).hint(hint));
        }
    }
    Ok(subject)
}

/// The domains of a race move, so a position that is outside them now may be inside later.
fn is_race(marks: &[ResolvedChild]) -> bool {
    marks.iter().any(|mark| mark.derived.is_racing())
}

/// Gives an annotation a position that is not a number, and so is not drawn.
pub fn hide(props: &mut Map) {
    props.set("datum", map! { "x" => f64::NAN, "y" => f64::NAN });
}

pub fn is_hidden(props: &Map) -> bool {
    matches!(props.get("datum").get("x"), Value::Number(x) if x.is_nan())
}

/// Turns a band's ranges into numbers, between which a transition can move.
fn resolve_band(env: &Environment, props: &mut Map, marks: &[ResolvedChild], whole: &Frame) -> Result<()> {
    let ([x, y], span) = (band::ranges(whole, props)?, props.span("datum"));
    let x = x.map(|range| band::around_bars(range, marks));
    props.set("datum", map! { "x" => band::range_value(x), "y" => band::range_value(y) });
    if BandRegion::new(whole, props)?.is_none()
        && !is_race(marks)
        && !marks.iter().any(|mark| mark.derived.has_hidden_data)
    {
        let warning = Diagnostic::warning("the band is not drawn, as it lies outside the domain").at(span);
        let dim = if x.is_some() { Dim::X } else { Dim::Y };
        let (dimension, name) = (whole.dimension(dim), dim.name());
        let [low, high] = dimension.extent().map(|end| format::plain(&dimension.value_of(end)));
        let hint =
            format!("{name} runs from {low} to {high}, and a band does not widen it; `minDomain` and `maxDomain` do");
        env.warnings.push(warning.hint(hint));
    }
    if props.flag("editable") {
        let warning = Diagnostic::warning("a band cannot be dragged").at(props.span("editable"));
        env.warnings.push(warning.hint("leave out `editable`, or use a threshold for each end"));
    }
    Ok(())
}

/// The x and y of `datum` as numbers. At least one is there.
pub fn coordinates(frame: &Frame, props: &Map) -> Result<[Option<f64>; 2]> {
    let datum = props.map("datum");
    let [x, y] = Dim::BOTH.map(|dim| {
        let value = Some(datum.get(dim.name())).filter(|value| !value.is_nil());
        let number = value.map(|value| coordinate(frame.dimension(dim), dim, value));
        number.transpose().map_err(|error| error.at(datum.span(dim.name())).at(props.span("datum")))
    });
    match [x?, y?] {
        [None, None] => Err(Diagnostic::error("an annotation needs a place").at(props.span("datum")).hint(
            "give `datum: {x, y}`, only one of the two for a threshold, or `childName` with `eventKey` or `where`",
        )),
        coordinates => Ok(coordinates),
    }
}

/// The value that a dragged annotation takes: one within the domain, and among categories the nearest.
pub fn data_value(dimension: &Dimension, number: f64) -> Value {
    let [low, high] = dimension.extent();
    let number = number.max(low).min(high);
    let nearest = dimension.category_at(number.round().min(dimension.categories.len() as f64).max(1.0));
    nearest.map_or_else(|| dimension.value_of(number), |name| name.clone().into())
}

fn named_datum<'a>(props: &Map, marks: &[NamedSeries<'a>]) -> Result<(&'a Series, usize)> {
    let marks = || marks.iter().copied();
    let wanted = props.text("childName");
    let named = || marks().filter(|(name, _)| wanted.is_none_or(|wanted| ***name == *wanted)).map(|(_, series)| series);
    if named().next().is_none() {
        let names: Vec<&str> = marks().map(|(name, _)| &**name).collect();
        return Err(
            no_such("mark of this chart is named", wanted.unwrap_or_default(), &names).at(props.span("childName"))
        );
    }
    let each_datum = || named().flat_map(|series| (0..series.len()).map(move |index| (series, index)));
    if let Some(fields) = props.get("where").as_map() {
        let fits = |(series, index): &(&Series, usize)| {
            fields.iter().all(|(name, value)| has_value(series, *index, name, value))
        };
        return each_datum().find(fits).ok_or_else(|| {
            fields.iter().fold(
                Diagnostic::error("no datum fits `where`").at(props.span("where")),
                |error, (name, _)| {
                    let values = each_datum().map(|(series, index)| format::plain(&datum_value(series, index, name)));
                    error.hint(format!("the values of `{name}` are: {}", listing(values)))
                },
            )
        });
    }
    if !props.has("eventKey") {
        let error = Diagnostic::error("`childName` does not say which datum is meant").at(props.span("childName"));
        return Err(error.hint("add `eventKey`, or `where` with the values of some fields"));
    }
    let key = format::plain(props.get("eventKey"));
    named().find_map(|series| Some((series, series.find_key(&key)?))).ok_or_else(|| {
        let keys = listing(each_datum().map(|(series, index)| series.key(index).to_string()));
        let error = Diagnostic::error(format!("no datum has the eventKey {key}")).at(props.span("eventKey"));
        error.hint(format!("the keys are: {keys}"))
    })
}

/// A datum's value for a name: the plotted value for `x` and `y`, and otherwise the field of that name.
fn datum_value(series: &Series, index: usize, name: &str) -> Value {
    match Dim::parse(name) {
        Some(Dim::X) => series.x.original(index),
        Some(Dim::Y) => series.y.original(index),
        None => series.field(index, name),
    }
}

/// Text is equal to whatever prints as it does, so that 2024 finds the category "2024".
fn has_value(series: &Series, index: usize, name: &str, wanted: &Value) -> bool {
    match (&datum_value(series, index, name), wanted) {
        (Value::Text(text), other) | (other, Value::Text(text)) => crate::data::stands_for(text, other),
        (found, _) => found == wanted,
    }
}
