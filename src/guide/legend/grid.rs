//! Lays out a legend's entries in rows and columns, each as large as its largest entry.

use kurbo::{Size, Vec2};

use crate::component::{Environment, read};
use crate::diagnostic::Result;
use crate::draw;
use crate::limits::Limit;
use crate::value::{Map, Value, map};

/// A symbol's radius is its name's font size over this, unless its style has a `size`.
const FONT_SIZE_PER_RADIUS: f64 = 2.5;

/// The entries of a legend, with their positions.
pub struct LegendGrid {
    /// The rows, as functions see them.
    pub data: Value,
    pub entries: Vec<LegendEntry>,
    pub size: Size,
}

/// One symbol and its name.
pub struct LegendEntry {
    pub datum: Map,
    pub label_style: Map,
    /// The symbol's radius.
    pub size: f64,
    /// The space before the symbol's centre, and after it.
    pub spacer: f64,
    /// The centre of the symbol, relative to the grid's top left corner.
    pub center: Vec2,
    /// The size that it needs in its column and its row, without gutters.
    space: Size,
}

impl LegendGrid {
    pub fn new(env: &Environment, props: &Map) -> Result<LegendGrid> {
        let data = rows(env, props)?;
        let data = if props.flag("reverse") { data.items().iter().rev().cloned().collect() } else { data };
        let entries = (0..data.items().len()).map(|index| LegendEntry::new(env, props, &data, index));
        let mut entries: Vec<LegendEntry> = entries.collect::<Result<_>>()?;
        let per_line =
            props.number("itemsPerRow").filter(|count| *count >= 1.0).map_or(usize::MAX, |count| count as usize);
        let is_horizontal = props.text("orientation") == Some("horizontal");
        let cell = |index: usize| match is_horizontal {
            true => (index % per_line, index / per_line),
            false => (index / per_line, index % per_line),
        };
        let cells = || entries.iter().enumerate().map(|(index, entry)| (cell(index), entry.space));
        let across = gutter(props.get("gutter"), ["left", "right"]);
        let down = gutter(props.get("rowGutter"), ["top", "bottom"]);
        let columns = edges(cells().map(|((column, _), space)| (column, space.width + across[0] + across[1])));
        let rows = edges(cells().map(|((_, row), space)| (row, space.height + down[0] + down[1])));
        for (index, entry) in entries.iter_mut().enumerate() {
            let (column, row) = cell(index);
            entry.center = Vec2::new(columns[column] + across[0], rows[row] + down[0]) + Vec2::splat(entry.spacer);
        }
        Ok(LegendGrid { data, entries, size: Size::new(columns[columns.len() - 1], rows[rows.len() - 1]) })
    }
}

impl LegendEntry {
    fn new(env: &Environment, props: &Map, data: &Value, index: usize) -> Result<LegendEntry> {
        let row = &data.items()[index];
        let datum = row.as_map().cloned().unwrap_or_else(|| map! { "name" => row });
        let (styles, entry_props) =
            (props.map("style"), map! { "datum" => datum.clone(), "index" => index, "data" => data });
        let label_style = env.evaluate_style(&datum.map("labels").over(&styles.map("labels")).into(), &entry_props)?;
        let font_size = draw::font(&label_style).size;
        let own_size =
            env.evaluate(datum.get("symbol").get("size").or(styles.get("data").get("size")), &entry_props)?;
        let is_set = |length: &f64| *length != 0.0;
        let size = own_size.as_number().filter(is_set).unwrap_or(font_size / FONT_SIZE_PER_RADIUS);
        let spacer = props.number("symbolSpacer").filter(is_set).unwrap_or(size.max(font_size));
        let text = draw::text_size(env, datum.get("name"), &label_style);
        let space = Size::new(text.width + size + spacer, text.height + spacer);
        Ok(LegendEntry { datum, label_style, size, spacer, center: Vec2::ZERO, space })
    }
}

fn rows(env: &Environment, props: &Map) -> Result<Value> {
    let data = props.get("data");
    let load = || read::load(env, data);
    let table = data.as_list().is_none().then(load).transpose()?;
    let count = table.as_ref().map_or(data.items().len(), |table| table.len());
    env.limits.check(Limit::Ticks, count as f64).map_err(|error| error.at(props.span("data")))?;
    Ok(table.map_or_else(|| data.clone(), |table| (0..count).map(|index| table.row(index)).collect()))
}

/// The space before and after a column or a row. A single number is the space after.
fn gutter(prop: &Value, sides: [&str; 2]) -> [f64; 2] {
    prop.as_number().map_or(sides.map(|side| prop.get(side).as_number().unwrap_or(0.0)), |after| [0.0, after])
}

/// Where each column or row starts, and then where the last ends, given the index and the length of each cell.
fn edges(cells: impl Iterator<Item = (usize, f64)>) -> Vec<f64> {
    let mut edges = vec![0.0];
    for (place, space) in cells {
        match edges.get_mut(place + 1) {
            Some(widest) => *widest = space.max(*widest),
            None => edges.push(space),
        }
    }
    for index in 1..edges.len() {
        edges[index] += edges[index - 1];
    }
    edges
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_column_is_as_wide_as_its_widest_cell() {
        assert_eq!(edges([(0, 10.0), (1, 5.0), (0, 30.0)].into_iter()), [0.0, 30.0, 35.0]);
        assert_eq!(edges(std::iter::empty()), [0.0]);
    }
}
