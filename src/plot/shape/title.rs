//! The titles of a mark's channels, which name them on axes, in keys and in tooltips.

use crate::component::{Footprint, MarkDef, Shaping, accessor};
use crate::transform::Summary;
use crate::value::{Map, Value};

/// The props that may name a column, besides the mark's own channels.
const SHARED_CHANNELS: [&str; 3] = ["series", "color", "size"];
/// The key, among the titles, of the one column that `y` and any `y0` are or summarise.
pub const VALUE_COLUMN: &str = "_valueColumn";
const COUNT: &str = "Count";

/// The title of each channel that names a column, by prop. `props` are as the spec wrote them, before shaping.
pub fn titles(mark: &MarkDef, props: &Map, shaping: Option<&Shaping>) -> Map {
    let mut titles = Map::new();
    let listed = mark.series.zip(props.get("series").as_list());
    for key in mark.channels.iter().chain(&SHARED_CHANNELS) {
        title(props.get(key)).into_iter().for_each(|title| titles.set(*key, title));
    }
    if let Some((series, columns)) = listed {
        titles.set(series.value_prop, if let [only] = &columns[..] { title(only) } else { None });
    }
    if shaping.is_some_and(|shaping| shaping.counts_rows) || matches!(mark.footprint, Footprint::Bin) {
        titles.set("y", COUNT);
    }
    let measured = |key: &str| measured_column(props.get(key));
    let is_one_column = listed.is_none() && (!titles.has("y0") || measured("y0") == measured("y"));
    measured("y").filter(|_| is_one_column).into_iter().for_each(|column| titles.set(VALUE_COLUMN, column));
    titles
}

/// The title of the column whose unit a channel's values have. A count has none.
fn measured_column(channel: &Value) -> Option<String> {
    let (operation, column) = accessor::operation(channel);
    title(column).filter(|_| !matches!(operation, "count" | "distinct"))
}

/// The column with `_` as a space, after its summary if it has one: `Mean temp max`.
fn title(channel: &Value) -> Option<String> {
    let (operation, accessor) = accessor::operation(channel);
    let column = accessor.as_str().map(|name| name.replace('_', " "));
    match Summary::parse(operation) {
        Some(Summary::Count) if column.is_none() => Some(COUNT.to_owned()),
        Some(_) => Some(format!("{}{} {}", operation[..1].to_uppercase(), &operation[1..], column?)),
        None => column,
    }
}
