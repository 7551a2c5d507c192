//! The `waterfall` prop: running totals, a colour for each sign, and a place on the x axis for the total.

use std::rc::Rc;

use super::contents::PlotContents;
use crate::component::theme::ink;
use crate::component::{Environment, PlotChild};
use crate::data::{Column, Series, Unit};
use crate::diagnostic::{Diagnostic, Result};
use crate::format::{self, DatePattern};
use crate::transform;
use crate::value::{Map, Name, Value};

/// Blue and orange stay apart in the common kinds of colour blindness, and show on light and dark grounds.
const POSITIVE: &str = "#2D7FF9";
const NEGATIVE: &str = "#E8630C";
/// How much of the text's colour the total has; the rest is the background's.
const TOTAL_STRENGTH: f64 = 0.6;

/// Makes a waterfall of each mark that asks for one. The series must already share their categories.
pub fn arrange_waterfalls(env: &Environment, contents: &mut PlotContents) -> Result<()> {
    let mut waterfalls = Vec::new();
    for index in 0..contents.children.len() {
        let child = &contents.children[index];
        let Some(series) = child.series.as_ref().filter(|series| !series.is_empty()) else { continue };
        let props = child.resolved_props(env);
        if !props.flag("waterfall") {
            continue;
        }
        let total = props.map("waterfall").text("total").map(Name::new);
        let is_stacked = contents.is_in_stack(index);
        check(series, total.as_ref(), is_stacked).map_err(|error| error.at(props.span("waterfall")))?;
        waterfalls.push((index, props, total));
    }
    let numbered =
        if waterfalls.iter().any(|(.., total)| total.is_some()) { categorize(contents)? } else { Vec::new() };
    for (index, props, total) in waterfalls {
        let total_x = total.map(|name| add_category(contents, name));
        let child = &mut contents.children[index];
        child.series = child.series.as_ref().map(|series| transform::waterfall(series, total_x));
        add_fields(env, child, &props);
    }
    // Labels, functions and script targets still see the numbers or dates that became categories.
    for series in
        contents.children.iter_mut().filter_map(|child| child.series.as_mut()).filter(|_| !numbered.is_empty())
    {
        let original = |index: usize| {
            numbered
                .get((series.x[index] as usize).wrapping_sub(1))
                .cloned()
                .unwrap_or_else(|| series.x.original(index))
        };
        series.x = series.x.clone().with_originals(Some((0..series.len()).map(original).collect()));
    }
    Ok(())
}

/// Works out the running totals again after bars have been hidden, if the series is a waterfall.
pub fn close_gaps(series: &mut Series) {
    if series.column(Series::IS_TOTAL).is_some() {
        let (changes, total): (Vec<u32>, Vec<u32>) =
            (0..series.len() as u32).partition(|index| series.row(*index as usize).is_some());
        let closed = transform::waterfall(&series.select(&changes), total.first().map(|at| series.x[*at as usize]));
        (series.y, series.y0, series.y1) = (closed.y, closed.y0, closed.y1);
    }
}

fn check(series: &Series, total: Option<&Name>, is_stacked: bool) -> Result<()> {
    let is_taken = |name: &&Name| (0..series.len()).any(|index| series.x.original(index).as_str() == Some(&***name));
    let (message, hint) = match total.filter(is_taken) {
        _ if is_stacked => {
            ("a waterfall cannot be in a stack".into(), "move it out of the stack, or remove `waterfall`")
        }
        _ if series.y.unit != Unit::Number => {
            ("a waterfall adds up its `y`, which must be numbers".into(), "name the column of changes with `y: COLUMN`")
        }
        Some(name) => (
            format!("the waterfall's total is called \"{name}\", and so is one of its rows"),
            "leave that row out with `filter` if it is the total, or give the total another name",
        ),
        None => return Ok(()),
    };
    Err(Diagnostic::error(message).hint(hint))
}

/// Turns an x of numbers or dates into categories, since a total has no place among those. Returns the value that each
/// category stands for, or nothing if x has categories already.
fn categorize(contents: &mut PlotContents) -> Result<Vec<Value>> {
    if !contents.categories[0].is_empty() {
        return Ok(Vec::new());
    }
    let xs = contents.distinct_xs();
    let are_dates = contents.series().any(|series| series.x.unit == Unit::Date);
    let values: Vec<Value> = xs.iter().map(|x| if are_dates { Value::Date(*x) } else { Value::Number(*x) }).collect();
    let mut names: Vec<Name> = values.iter().map(|value| format::plain(value).into()).collect();
    let place = |x: f64| xs.partition_point(|other| *other < x);
    for series in contents.series().filter(|series| series.x_interval.is_some()) {
        for index in (0..series.len()).filter(|index| series.x[*index].is_finite()) {
            names[place(series.x[index])] = format::plain(&series.x_label(index)).into();
        }
    }
    let locale = contents.series().next().map(|series| series.locale).unwrap_or_default();
    let periods = [("-01-01", "%Y"), ("-01", locale.language().month)];
    if let Some((_, pattern)) =
        periods.iter().find(|(end, _)| are_dates && names.iter().all(|name| name.ends_with(end)))
    {
        let pattern = DatePattern::parse(pattern)?.in_locale(locale);
        names = xs.iter().map(|x| pattern.apply(*x).into()).collect();
    }
    contents.place_in_categories(&xs, Rc::new(names));
    Ok(values)
}

/// The place of a category of x, which is added after the others if it is new.
fn add_category(contents: &mut PlotContents, name: Name) -> f64 {
    let names = &mut contents.categories[0];
    let index = names.iter().position(|known| *known == name).unwrap_or_else(|| {
        Rc::make_mut(names).push(name);
        names.len() - 1
    });
    for series in contents.children.iter_mut().filter_map(|child| child.series.as_mut()) {
        series.x = series.x.renumbered(names);
    }
    index as f64 + 1.0
}

/// Gives the total the fields that a row would have, and each datum its colour unless the mark has one of its own.
fn add_fields(env: &Environment, child: &mut PlotChild, props: &Map) {
    let has_color = child.derived.series.is_some() || child.is_user_set(env, &["style", "data", "fill"]);
    let Some(series) = &mut child.series else { return };
    let is_total: Vec<bool> = (0..series.len()).map(|index| series.row(index).is_none()).collect();
    let by_datum = |value: &dyn Fn(usize) -> Value| (0..is_total.len()).map(value).collect::<Column>();
    for (key, channel) in [("x", series.x.clone()), ("y", series.y.clone())] {
        if let Some(name) = props.text(key).and_then(|name| series.table.own_name(name)) {
            series.set_field(name, by_datum(&|index| is_total[index].then(|| channel.original(index)).into()));
        }
    }
    if series.is_grouped {
        let count = |index: usize| series.field(index, "count").as_number().unwrap_or(1.0);
        let all: f64 = (0..series.len()).filter(|index| !is_total[*index]).map(count).sum();
        let counts = by_datum(&|index| if is_total[index] { all } else { count(index) }.into());
        series.set_field("count", counts);
    }
    series.set_field(Series::IS_TOTAL, by_datum(&|index| is_total[index].into()));
    if !has_color {
        let (given, neutral) = (props.map("waterfall").map("colors"), ink(env.theme_of(props), TOTAL_STRENGTH));
        let signs = env.theme_of(props).get("palette").get("signs").items();
        let [positive, negative] =
            [(0, POSITIVE), (1, NEGATIVE)].map(|(index, default)| signs.get(index).cloned().unwrap_or(default.into()));
        let fills = by_datum(&|index| match series.y[index] {
            _ if is_total[index] => given.get("total").or(&neutral).clone(),
            ..0.0 => given.get("negative").or(&negative).clone(),
            _ => given.get("positive").or(&positive).clone(),
        });
        series.set_field(Series::FILL, fills);
    }
}
