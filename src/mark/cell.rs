//! The `cell` mark: a heatmap, with a coloured rectangle at each pair of x and y.

use std::collections::hash_map::Entry;
use std::rc::Rc;

use kurbo::{Point, Rect, Size, Vec2};
use rustc_hash::FxHashMap;

use super::per_datum::PerDatum;
use super::scaled::ScaledMark;
use super::{labels, segment_label};
use crate::component::{
    Category, ComponentDef, Environment, Footprint, MarkDef, Part, Pass, ResolvedChild, accessor, read,
};
use crate::coord::Dim;
use crate::data::{Column, Series, Table};
use crate::diagnostic::{Diagnostic, Result};
use crate::scene::{Cloud, Outline, Shape};
use crate::transform::{Key, hash_key};
use crate::value::{Map, Value, map};
use crate::{draw, format};

pub const DEF: ComponentDef = ComponentDef {
    name: "cell",
    role: "cell",
    theme_sections: |_| &["cell", "scatter"],
    defaults: Map::new,
    category: Category::Mark(&MARK),
    create_elements: |env, child| Ok(Box::new(Cells::new(env, child)?)),
};

const MARK: MarkDef = MarkDef {
    channels: &["x", "y", "color"],
    read,
    extent,
    footprint: Footprint::Tile,
    warning: repeated_cell_warning,
    ..MarkDef::PLAIN
};

/// Cells whose sides are at least this long have a pixel between them, unless `cellSpacing` is set.
const MIN_SIDE_WITH_GAP: f64 = 10.0;
/// No text can be read in a cell that has a shorter side than this.
const MIN_LABELLED_SIDE: f64 = 6.0;
/// The pixels that a label leaves free across its cell.
const LABEL_CLEARANCE: f64 = 2.0;

/// Here y is a position as x is, so text that looks like numbers stays categories.
fn read(env: &Environment, props: &Map, table: Rc<Table>) -> Result<Series> {
    let names = props.text("y").map(|name| table.find(name)).transpose()?.flatten();
    let Some(names @ Column::Texts { .. }) = names else { return read::read_series(env, props, table) };
    let x = read::x_channel(env, props, &table, &[props.text("y").unwrap_or("y")])?;
    let y = accessor::position_channel(env, &names, "y", &table, |_| true)?;
    Ok(Series::new(table, x, y))
}

fn extent(series: &Series, dim: Dim) -> Option<[f64; 2]> {
    let (values, edges) = (read::along(series, dim), edges(series, dim));
    let outermost = values.extent()?.map(|end| values.iter().position(|value| *value == end));
    read::union(outermost.into_iter().flatten().map(edges).filter(|[low, high]| (low + high).is_finite()))
}

/// Gives the values at which a cell starts and ends along a dimension.
pub fn edges(series: &Series, dim: Dim) -> impl Fn(usize) -> [f64; 2] {
    let [below, above] = Series::TILE_REACH[dim as usize].map(|name| series.numbers(name));
    let (values, offset) = (read::along(series, dim), series.x_offset.filter(|_| dim == Dim::X).unwrap_or(0.0));
    move |index| [values[index] + offset - below[index], values[index] + offset + above[index]]
}

/// Gives whether a datum lies in the same cell as one that was asked about before.
fn repeats(series: &Series) -> impl FnMut(usize) -> bool {
    // Each x is numbered, so that a row of cells takes a bit for each.
    let (mut columns, mut words) = (FxHashMap::default(), FxHashMap::<_, u64>::default());
    move |index| {
        let next = columns.len() as u32;
        let column = *columns.entry(hash_key(series.x[index])).or_insert(next);
        let word = words.entry((hash_key(series.y[index]), column / u64::BITS)).or_default();
        std::mem::replace(word, *word | 1 << (column % u64::BITS)) == *word
    }
}

fn repeated_cell_warning(series: &Series) -> Option<Diagnostic> {
    let mut repeats = repeats(series);
    let mut placed = (0..series.len()).filter(|index| (series.x[*index] + series.y[*index]).is_finite());
    let index = placed.find(|index| repeats(*index))?;
    let [x, y] = [series.x_label(index), series.y_label(index)].map(|value| format::plain(&value));
    let warning =
        Diagnostic::warning(format!("several rows lie in the cell at \"{x}\", \"{y}\", and only the last shows"));
    let hint = "summarise them, as in `color: {mean: COLUMN}`, `{sum: COLUMN}` or `{last: COLUMN}`";
    Some(series.at_datum(index, warning.hint(hint)))
}

/// The elements of a `cell` mark.
struct Cells {
    mark: ScaledMark,
    /// The left, top, width and height of each cell's part of the plot, in whole pixels so that neighbours meet with no
    /// seam. `None` if it is not in view.
    areas: Vec<Option<[i32; 4]>>,
    spacing: f64,
    /// Whether the labels show `color`, so that a gap has none.
    prints_color: bool,
    /// The size of the smallest whole cell. Labels are fitted to it, so that rounding does not favour some cells.
    smallest: Size,
}

impl Cells {
    fn new(env: &Environment, child: &ResolvedChild) -> Result<Cells> {
        let mut child = child.clone();
        if child.props.get("labels").as_bool() == Some(true) {
            child.props.set("labels", "{color}");
        }
        let prints_color = child.props.text("labels").is_some_and(|template| template.contains("{color"));
        let mark = ScaledMark::cartesian(env, &child)?;
        let (project, plot) = (mark.frame.projector(), mark.frame.plot_area());
        let series = Rc::clone(&mark.series);
        let [along_x, along_y] = Dim::BOTH.map(|dim| edges(&series, dim));
        let mut smallest = Size::INFINITY;
        let area = |index| {
            let ([left, right], [bottom, top]) = (along_x(index), along_y(index));
            let (start, end) = (project(left, bottom), project(right, top));
            let whole = (start.is_finite() && end.is_finite()).then(|| Rect::from_points(start, end))?;
            smallest = smallest.min(whole.size());
            let Rect { x0, y0, x1, y1 } = Some(whole.intersect(plot)).filter(|shown| shown.area() > 0.0)?;
            let [left, top, right, bottom] = [x0, y0, x1, y1].map(|edge| (edge + 0.5_f64.copysign(edge)) as i32);
            Some([left, top, right.saturating_sub(left).max(1), bottom.saturating_sub(top).max(1)])
        };
        let mut areas: Vec<_> = (0..series.len()).map(area).collect();
        if smallest.min_side() >= MIN_LABELLED_SIDE {
            // Of several rows in one cell only the last is drawn, or their labels would overprint.
            let mut repeats = repeats(&series);
            for (index, area) in areas.iter_mut().enumerate().rev() {
                area.take_if(|_| repeats(index));
            }
        }
        let gap = if smallest.min_side() >= MIN_SIDE_WITH_GAP { 1.0 } else { 0.0 };
        Ok(Cells { spacing: mark.props.number("cellSpacing").unwrap_or(gap), prints_color, mark, areas, smallest })
    }

    /// The rectangle that is painted: the cell's area, less the spacing.
    fn rect(&self, index: usize) -> Option<Rect> {
        let [left, top, width, height] = self.areas[index]?.map(f64::from);
        let [across, down] = [width, height].map(|side| self.spacing.min(side - 1.0));
        let corner = Point::new(left, top) + Vec2::new(across / 2.0, down / 2.0).floor();
        Some(Rect::from_origin_size(corner, (width - across, height - down)))
    }

    fn style(&self, index: usize) -> Map {
        let mut style = self.mark.data_style(index).as_map().cloned().unwrap_or_default();
        if style.text("stroke") == Some("transparent") {
            // An invisible stroke lets the pointer hit a cell from the gap beside it.
            style.set("strokeWidth", if self.spacing > 0.0 { self.spacing + 1.0 } else { 0.0 });
        }
        style.over(&map! { "shapeRendering" => "crispEdges" })
    }

    fn cell(&self, index: usize) -> Map {
        let rect = self.rect(index).unwrap_or_default();
        let own = map! {
            "x" => rect.x0,
            "y" => rect.y0,
            "width" => rect.width(),
            "height" => rect.height(),
            "datum" => self.mark.series.datum(index),
            "index" => index,
            "style" => self.style(index),
        };
        self.mark.element(own, &[])
    }
}

impl PerDatum for Cells {
    fn mark(&self) -> &ScaledMark {
        &self.mark
    }

    fn parts(&self) -> &'static [Part] {
        &[Part { target: "data", slot: "dataComponent", default: draw::border }, labels::PART]
    }

    fn element(&self, _env: &Environment, _target: &str, index: usize) -> Result<Map> {
        Ok(self.cell(index))
    }

    /// A label stands in the middle of its cell, and has no text if it does not fit there.
    fn label(&self, env: &Environment, index: usize) -> Result<Map> {
        let label = self.mark.label(env, index)?;
        let Some(rect) = self.rect(index).filter(|_| segment_label::is_unplaced(&self.mark)) else {
            return Ok(label.with("dx", 0.0).with("dy", 0.0));
        };
        let mut label = segment_label::centered(&label, rect);
        let text = segment_label::text_size(env, &self.mark, &label)?;
        let room = rect.size().min(self.smallest.floor() - Size::new(self.spacing, self.spacing));
        let is_gap = self.mark.series.column(Series::COLOR).is_some_and(|colors| colors.get(index).is_nil());
        if text.width + LABEL_CLEARANCE > room.width || text.height > room.height || (is_gap && self.prints_color) {
            label.set("text", Value::Null);
        }
        segment_label::with_legible_text(env, &self.mark, label, &self.cell(index))
    }

    fn is_visible(&self, _target: &str, index: usize, _props: &Map) -> bool {
        self.areas[index].is_some()
    }

    fn is_dormant(&self, target: &str) -> bool {
        target == labels::PART.target
            && (self.mark.labels_are_dormant() || self.smallest.min_side() < MIN_LABELLED_SIDE)
    }

    /// Draws all the cells as one batch, unless a component, a function or an effect has a say in how they look.
    fn cloud(&self, pass: &mut Pass, target: &str) -> Result<Option<Cloud>> {
        let style = self.mark.style("data");
        let is_plain =
            ["transform", "filter", "mask", "clipPath", "rx", "ry"].iter().all(|key| style.get(key).is_nil());
        if target != "data" || self.mark.props.has("dataComponent") || !is_plain || style.contains(&Value::is_function)
        {
            return Ok(None);
        }
        let fills = self.mark.series.column(Series::FILL).map(|fills| Key::of(fills).codes);
        let (mut centers, mut symbol_of) = (vec![[f32::NAN; 2]; self.areas.len()], vec![0; self.areas.len()]);
        // For each fill and size, the index of its symbol, and how far its centre is from the corner of its area.
        let (mut symbols, mut known) = (Vec::new(), FxHashMap::default());
        for (index, area) in self.areas.iter().enumerate() {
            let Some([left, top, width, height]) = *area else { continue };
            let corner = Point::new(left.into(), top.into());
            let (symbol, to_center) = match known.entry((fills.as_ref().map(|fills| fills[index]), width, height)) {
                Entry::Occupied(entry) => *entry.get(),
                Entry::Vacant(entry) => {
                    let rect = self.rect(index).unwrap_or_default();
                    let style = draw::point_symbol(pass, &Value::Undefined, 0.0, &self.style(index))?.style;
                    symbols.push(Shape { outline: Outline::Rect(rect - rect.center().to_vec2()), style });
                    *entry.insert((symbols.len() as u32 - 1, rect.center() - corner))
                }
            };
            let center = corner + to_center;
            (centers[index], symbol_of[index]) = ([center.x as f32, center.y as f32], symbol);
        }
        Ok((!symbols.is_empty()).then(|| Cloud::new(centers, symbols, symbol_of)))
    }
}
