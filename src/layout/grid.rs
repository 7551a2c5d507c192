//! `grid`: any charts in rows, with their plots aligned, under one heading.

use kurbo::{Rect, Size};

use super::TreeWalker;
use super::walk::{is_plot, moved};
use crate::component::{ComponentId, Pass, kind_of, name_of};
use crate::coord::{DEFAULT_SIZE, Padding, Side};
use crate::diagnostic::{Diagnostic, Result};
use crate::fit;
use crate::limits::Limit;
use crate::scene::Node;
use crate::value::{Map, Value, map};

/// The size of a cell whose chart gives none, when there are several in a row.
const CELL: Size = Size::new(420.0, 300.0);
const DEFAULT_GAP: f64 = 8.0;
/// The size of a chart's title under the grid's own.
const INNER_TITLE_SIZE: f64 = 13.0;
/// The props of a grid that are its children's defaults.
const INHERITED: [&str; 3] = ["theme", "animate", "containerComponent"];

/// The rows and columns of a grid, with its heading.
struct GridLayout {
    children: Vec<Map>,
    /// The column and the row of each child.
    places: Vec<[usize; 2]>,
    cells: Vec<Rect>,
    labels: Vec<Map>,
    size: Size,
}

impl TreeWalker {
    /// Draws what is in a grid. Its component is the one in scope.
    pub fn grid(&self, pass: &mut Pass, grid: &Map) -> Result<Vec<Node>> {
        let GridLayout { mut children, places, cells, labels, size } = self.grid_layout(pass, grid)?;
        pass.output.size = pass.output.size.max(size);
        for (child, cell) in children.iter_mut().zip(&cells).filter(|(child, _)| takes_size(pass, child)) {
            child.set("width", cell.width());
            child.set("height", cell.height());
        }
        let ids: Vec<_> = children.iter().map(|child| pass.identify("unaligned", name_of(child).as_deref())).collect();
        self.align(pass, &mut children, &ids, &places)?;

        let mut nodes = Vec::new();
        for (position, (child, cell)) in children.iter().zip(cells).enumerate() {
            let first = pass.output.components.len();
            nodes.push(moved(pass, cell.origin().to_vec2(), |pass| {
                pass.scope.position = position;
                self.measured_id.set(Some(ids[position]));
                pass.node(child)
            })?);
            self.drawn_ids.borrow_mut().extend(pass.output.components.get(first).map(|own| (ids[position], own.id)));
        }
        for label in &labels {
            nodes.extend(pass.node(label)?);
        }
        Ok(nodes)
    }

    /// Gives the children what they inherit, and finds their cells.
    fn grid_layout(&self, pass: &mut Pass, grid: &Map) -> Result<GridLayout> {
        let mut children: Vec<Map> = grid.get("children").items().iter().filter_map(Value::as_map).cloned().collect();
        if children.is_empty() {
            return Err(Diagnostic::error("this grid has no charts").hint("list them under `children`"));
        }
        pass.env.limits.check(Limit::Panels, children.len() as f64)?;
        let square = (children.len() as f64).sqrt().ceil();
        let columns = (grid.number("columns").unwrap_or(square) as usize).clamp(1, children.len());
        let gap = grid.number("gap").unwrap_or(DEFAULT_GAP);
        let places: Vec<[usize; 2]> = (0..children.len()).map(|index| [index % columns, index / columns]).collect();

        let inherited = Map::from_entries(INHERITED.iter().filter_map(|key| grid.entry(key)).cloned().collect());
        for child in children.iter_mut().filter(|child| takes_size(pass, child)) {
            *child = child.clone().over(&inherited);
            if (grid.flag("title") || grid.flag("subtitle")) && child.has("title") && !child.get("style").is_function()
            {
                let title = child.map("style").map("title").over(&map! { "fontSize" => INNER_TITLE_SIZE });
                child.set("style", child.map("style").with("title", title));
            }
        }
        let sizes = children.iter().map(|child| self.wanted_size(pass, child, columns)).collect::<Result<Vec<_>>>()?;
        let wanted_widths = places.iter().zip(&sizes).map(|([column, _], size)| (*column, size.width));
        let widths = track_lengths(wanted_widths, grid.number("width"), gap);
        let width = grid.number("width").unwrap_or(start_of(&widths, widths.len(), gap) - gap);
        let (mut labels, top) = fit::heading_labels(pass.env, grid, width);
        let note = fit::Footnote::of(pass.env, grid, Size::new(width, grid.number("height").unwrap_or(f64::MAX)));
        let bottom = note.as_ref().map_or(0.0, fit::Footnote::height);
        let wanted_heights = places.iter().zip(&sizes).map(|([_, row], size)| (*row, size.height));
        let heights = track_lengths(wanted_heights, grid.number("height").map(|height| height - top - bottom), gap);
        if widths.iter().chain(&heights).any(|length| *length < 1.0) {
            let error = Diagnostic::error("this grid leaves no space for its charts");
            return Err(error.hint("leave out `width` and `height`, or make `gap` smaller"));
        }
        let size = Size::new(width, top + start_of(&heights, heights.len(), gap) - gap + bottom);
        labels.extend(note.map(|note| note.label(size.height)));
        let cell = |&[column, row]: &[usize; 2]| {
            let corner = (start_of(&widths, column, gap), top + start_of(&heights, row, gap));
            Rect::from_origin_size(corner, (widths[column], heights[row]))
        };
        Ok(GridLayout { cells: places.iter().map(cell).collect(), children, places, labels, size })
    }

    /// A child with panels of its own wants the size that it would have alone.
    fn wanted_size(&self, pass: &mut Pass, child: &Map, columns: usize) -> Result<Size> {
        if &*kind_of(child) == "grid" {
            return Ok(self.grid_layout(pass, child)?.size);
        }
        if child.flag("facet") {
            let id = pass.identify("unsized", name_of(child).as_deref());
            return Ok(self.own_frame(pass, id, child)?.size);
        }
        let width = if columns == 1 { DEFAULT_SIZE.width } else { CELL.width };
        Ok(Size::new(child.number("width").unwrap_or(width), child.number("height").unwrap_or(CELL.height)))
    }

    /// Gives the charts of a column the same padding at the sides, and those of a row the same above and below.
    fn align(&self, pass: &mut Pass, children: &mut [Map], ids: &[ComponentId], places: &[[usize; 2]]) -> Result<()> {
        let mut needed: Vec<Option<Padding>> = Vec::new();
        for (child, &id) in children.iter().zip(ids) {
            let is_aligned =
                &*kind_of(child) == "chart" && !["padding", "polar", "facet"].iter().any(|key| child.flag(key));
            needed.push(is_aligned.then(|| self.own_frame(pass, id, child)).transpose()?.map(|frame| frame.padding));
        }
        for ((child, place), _) in children.iter_mut().zip(places).zip(&needed).filter(|(_, own)| own.is_some()) {
            let widest = |side: Side| {
                let track = usize::from(!side.is_vertical());
                let in_line = needed.iter().zip(places).filter(|(_, other)| other[track] == place[track]);
                in_line.filter_map(|(padding, _)| Some(padding.as_ref()?.side(side))).fold(0.0, f64::max)
            };
            child.set("padding", Padding::by_side(widest));
            child.set("_isAligned", true);
        }
        Ok(())
    }
}

fn takes_size(pass: &Pass, child: &Map) -> bool {
    is_plot(pass.env, child) || &*kind_of(child) == "grid"
}

/// The length of each column or row: the most that a child in it wants, scaled so that all fill `total` if that is given.
fn track_lengths(wanted: impl Iterator<Item = (usize, f64)>, total: Option<f64>, gap: f64) -> Vec<f64> {
    let mut lengths = Vec::new();
    for (track, length) in wanted {
        lengths.resize(lengths.len().max(track + 1), 0.0);
        lengths[track] = length.max(lengths[track]);
    }
    let gaps = gap * (lengths.len() - 1) as f64;
    let scale = total.map_or(1.0, |total| (total - gaps) / lengths.iter().sum::<f64>());
    lengths.into_iter().map(|length| (length * scale).floor()).collect()
}

fn start_of(lengths: &[f64], track: usize, gap: f64) -> f64 {
    lengths[..track].iter().map(|length| length + gap).sum()
}
