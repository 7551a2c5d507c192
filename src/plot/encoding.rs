//! Reading a mark's `color` and `size`. `fit` later finds their scales, across the whole plot.

use std::cmp::Reverse;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::component::{Environment, MarkDef, PlotChild, accessor, is_channel, read, theme};
use crate::data::{Column, Series};
use crate::diagnostic::{Diagnostic, Result};
use crate::format;
use crate::listing::with_more;
use crate::transform::Key;
use crate::value::{Entry, Map, Name, Value, map};

/// Whether [`with_color_applied`] may change a mark's props.
pub fn is_encoded(env: &Environment, props: &Map) -> bool {
    props.has("color")
        || props.text("size").is_some()
        || env.def_of(props).is_some_and(|def| def.is_mark_and(MarkDef::has_tiles))
}

/// A mark's props with a constant `color` in its style, and with the `series` that a column of colours implies.
pub fn with_color_applied(env: &Environment, mut props: Map, is_stacked: bool) -> Result<Map> {
    let Some(mark) = env.def_of(&props).and_then(|def| def.mark()) else { return Ok(props) };
    if let Some(pixels) = props.text("size").and_then(|size| size.trim().parse::<f64>().ok()) {
        props.set("size", pixels);
    }
    let load = |props: &Map| read::load(env, props.get("data")).map_err(|error| error.at(props.span("data")));
    if mark.has_tiles() && !props.has("color") {
        let column = load(&props)?.own_name("color");
        props.set("color", column.map_or(map! { "count" => true }.into(), Value::from));
    }
    let Some(mut color) = props.entry("color").filter(|color| !color.value.is_nil()).cloned() else { return Ok(props) };
    if !is_channel("color", &color.value) {
        let paint = Entry { key: mark.coloring.style_key().unwrap_or("fill").into(), ..color };
        let style = theme::merge_styles(props.map("style"), &map! { "data" => Map::from_entries(vec![paint]) });
        return Ok(props.with("style", style));
    }
    let table = load(&props)?;
    if let Some(dim @ ("x" | "y")) =
        color.value.as_str().filter(|name| props.has(name) && table.own_name(name).is_none())
    {
        color.value = props.get(dim).clone();
        props.insert(color.clone());
    }
    let column = accessor::operation(&color.value).1.as_str().and_then(|name| table.find(name).ok()?);
    // A summary has a bar for each value of a plain column, so those are classes even if they are numbers.
    let is_grouped =
        accessor::operation(props.get("y")).0 != "column" && accessor::operation(&color.value).0 == "column";
    let has_classes = matches!(column, Some(Column::Texts { .. })) || (is_grouped && column.is_some());
    if let Some(name) = color.value.as_str().filter(|name| matches!(table.find(name), Ok(None)) && !table.is_empty()) {
        table.column(name).map_err(|error| error.at(color.span).hint("nor is it a CSS colour"))?;
    }
    let is_read = mark.channels.contains(&"color");
    if !props.flag("series") && (mark.continuous || !is_read || (is_stacked && has_classes)) {
        // Only a shaped mark can be split by a function or a path.
        let is_plain = matches!(color.value, Value::Text(_) | Value::Map(_));
        let value = if is_plain { color.value.clone() } else { map! { "column" => &color.value }.into() };
        props.insert(Entry { key: "series".into(), value, ..color });
    }
    if !is_read {
        props.remove("color");
    }
    Ok(props)
}

/// The series with the fields [`Series::COLOR`] and [`Series::SIZE`], if the mark has those channels.
pub fn read(env: &Environment, child: &PlotChild, props: &Map, mut series: Series) -> Result<Series> {
    let Some(mark) = child.def.mark() else { return Ok(series) };
    let has = |prop: &str| mark.channels.contains(&prop) && is_channel(prop, props.get(prop));
    let table = Rc::clone(&series.table);
    if has("color")
        && let Some(column) = accessor::column(env, props, "color", &table)?
    {
        check_colors(&column, &series).map_err(|error| error.at(props.span("color")))?;
        series.set_field(Series::COLOR, column);
    }
    if has("size")
        && let Some(column) = accessor::numeric_column(env, props, "size", &table)?
    {
        if matches!(column, Column::Dates(_)) {
            let error = Diagnostic::error("`size` needs amounts, but this column holds dates").at(props.span("size"));
            return Err(error.hint("name a column of numbers, or show the dates with `color`"));
        }
        let sizes =
            accessor::quantity_channel(&column, "size", &table).map_err(|error| error.at(props.span("size")))?;
        series.set_numbers(Series::SIZE, &sizes);
    }
    Ok(series)
}

/// Fails at the first value that is neither a number, a date nor text.
fn check_colors(column: &Column, series: &Series) -> Result<()> {
    match column {
        Column::Values(_) => accessor::channel(column, "color", &series.table).map(drop),
        _ => Ok(()),
    }
}

/// The series arranged so that no datum hides another: bars of one x are piled, and small symbols come after large.
pub fn uncovered(env: &Environment, child: &PlotChild, mut series: Series) -> Series {
    pile(child, &mut series);
    if series.column(Series::SIZE).is_some() { largest_first(env, series) } else { series }
}

/// Stands the coloured bars that share an x on one another, in the order of the legend, unless they have a `y0` of
/// their own. Bars that are piled already are piled anew.
pub fn pile(child: &PlotChild, series: &mut Series) {
    let has_bars = child.def.is_mark_and(|mark| mark.from_baseline && !mark.continuous);
    let is_piled = series.y1.is_some();
    if !has_bars || (series.y0.is_some() && !is_piled) || child.props.flag("waterfall") {
        return;
    }
    let Some(colors) = series.column(Series::COLOR).map(Key::of) else { return };
    let mut order: Vec<usize> =
        (0..series.len()).filter(|index| (series.x[*index] + series.y[*index]).is_finite()).collect();
    let names = child.derived.shaping.as_ref().and_then(|shaping| shaping.color_order.as_deref());
    let ranks: FxHashMap<&Name, usize> = names.into_iter().flatten().zip(0..).collect();
    let mut numbers = if let Column::Numbers(numbers) = &colors.values { numbers.to_vec() } else { Vec::new() };
    numbers.sort_by(f64::total_cmp);
    let rank = |code: u32| match &colors.values {
        Column::Numbers(own) => own.get(code as usize).map(|own| numbers.partition_point(|other| other < own)),
        _ => ranks.get(colors.names()?.get(code as usize)?).copied(),
    };
    order.sort_by_cached_key(|index| (rank(colors.codes[*index]).unwrap_or(usize::MAX), colors.codes[*index]));
    let (mut starts, mut piles) = (vec![f64::NAN; series.len()], FxHashMap::<(u64, bool), f64>::default());
    for &index in &order {
        let end = piles.entry((series.x[index].to_bits(), series.y[index] < 0.0)).or_default();
        starts[index] = *end;
        *end += series.y[index];
    }
    if is_piled || piles.len() < order.len() {
        series.y1 = Some(series.y.with_values(starts.iter().zip(&*series.y).map(|(start, y)| start + y).collect()));
        series.y0 = Some(series.y.with_values(starts));
    }
}

/// The data in descending order of size, without those that have no area to draw. Each keeps its event key.
fn largest_first(env: &Environment, mut series: Series) -> Series {
    let sizes = series.numbers(Series::SIZE);
    let (mut order, lost): (Vec<u32>, Vec<u32>) =
        (0..series.len() as u32).partition(|index| (0.0..f64::INFINITY).contains(&sizes[*index as usize]));
    let mut lost =
        lost.into_iter().map(|index| index as usize).filter(|index| (series.x[*index] + series.y[*index]).is_finite());
    if let Some(index) = lost.next() {
        let size = if sizes[index].is_nan() { "empty".into() } else { format::number(sizes[index]) };
        let warning =
            Diagnostic::warning(format!("this row's `size` is {size}, so it is left out{}", with_more(lost.count())));
        let hint = "an area needs an amount of 0 or more; drop such rows with the source's `filter`";
        env.warnings.push(series.at_datum(index, warning.hint(hint)));
    }
    // The bits of numbers that are not negative are in the order of those numbers.
    order.sort_by_cached_key(|index| Reverse(sizes[*index as usize].to_bits().cast_signed()));
    let places = Column::Numbers(Rc::new((0..series.len()).map(|index| index as f64).collect()));
    series.keys.get_or_insert_with(|| places.clone());
    series.set_field(Series::PLACE, places);
    series.select(&order)
}
