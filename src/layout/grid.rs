//! `grid`: any charts in rows, with their plots aligned, under one heading.

use kurbo::{Size, Vec2};

use super::TreeWalker;
use super::walk::{is_plot, moved};
use crate::component::{Pass, kind_of, name_of};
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

impl TreeWalker {
    /// Draws what is in a grid. Its component is the one in scope.
    pub fn grid(&self, pass: &mut Pass, grid: &Map) -> Result<Vec<Node>> {
        let mut children: Vec<Map> = grid.get("children").items().iter().filter_map(Value::as_map).cloned().collect();
        if children.is_empty() {
            return Err(Diagnostic::error("this grid has no charts").hint("list them under `children`"));
        }
        pass.env.limits.check(Limit::Panels, children.len() as f64)?;
        let square = (children.len() as f64).sqrt().ceil();
        let columns = (grid.number("columns").unwrap_or(square) as usize).clamp(1, children.len());
        let gap = grid.number("gap").unwrap_or(DEFAULT_GAP);
        let places: Vec<[usize; 2]> = (0..children.len()).map(|index| [index % columns, index / columns]).collect();

        let sizes: Vec<Size> = children.iter().map(|child| wanted_size(child, columns)).collect();
        let wanted_widths = places.iter().zip(&sizes).map(|([column, _], size)| (*column, size.width));
        let widths = tracks(wanted_widths, grid.number("width"), gap);
        let width = grid.number("width").unwrap_or(start_of(&widths, widths.len(), gap) - gap);
        let (labels, top) = fit::heading_labels(pass.env, grid, width);
        let wanted_heights = places.iter().zip(&sizes).map(|([_, row], size)| (*row, size.height));
        let heights = tracks(wanted_heights, grid.number("height").map(|height| height - top), gap);
        if widths.iter().chain(&heights).any(|length| *length < 1.0) {
            let error = Diagnostic::error("this grid leaves no space for its charts");
            return Err(error.hint("leave out `width` and `height`, or make `gap` smaller"));
        }
        let height = top + start_of(&heights, heights.len(), gap) - gap;
        pass.output.size = pass.output.size.max(Size::new(width, height));

        for (child, [column, row]) in children.iter_mut().zip(&places).filter(|(child, _)| takes_size(pass, child)) {
            let inherited = INHERITED.iter().filter_map(|key| grid.entry(key)).cloned().collect();
            *child = child
                .clone()
                .over(&Map::from_entries(inherited))
                .with("width", widths[*column])
                .with("height", heights[*row]);
            if !labels.is_empty() && child.has("title") && !child.get("style").is_function() {
                let title = child.map("style").map("title").over(&map! { "fontSize" => INNER_TITLE_SIZE });
                child.set("style", child.map("style").with("title", title));
            }
        }
        self.align(pass, &mut children, &places)?;

        let mut nodes = Vec::new();
        for (position, (child, [column, row])) in children.iter().zip(places).enumerate() {
            let offset = Vec2::new(start_of(&widths, column, gap), top + start_of(&heights, row, gap));
            nodes.push(moved(pass, offset, |pass| {
                pass.scope.position = position;
                pass.node(child)
            })?);
        }
        for label in &labels {
            nodes.extend(pass.node(label)?);
        }
        Ok(nodes)
    }

    /// Gives the charts of a column the same padding at the sides, and those of a row the same above and below.
    fn align(&self, pass: &mut Pass, children: &mut [Map], places: &[[usize; 2]]) -> Result<()> {
        let mut needed: Vec<Option<Padding>> = Vec::new();
        for child in children.iter() {
            let is_aligned =
                &*kind_of(child) == "chart" && !["padding", "polar", "facet"].iter().any(|key| child.flag(key));
            let id = pass.identify("unaligned", name_of(child).as_deref());
            needed.push(is_aligned.then(|| self.needed_padding(pass, id, child)).transpose()?);
        }
        for ((child, place), _) in children.iter_mut().zip(places).zip(&needed).filter(|(_, own)| own.is_some()) {
            let widest = |side: Side| {
                let track = usize::from(!side.is_vertical());
                let in_line = needed.iter().zip(places).filter(|(_, other)| other[track] == place[track]);
                in_line.filter_map(|(padding, _)| Some(padding.as_ref()?.side(side))).fold(0.0, f64::max)
            };
            child.set("padding", Padding::by_side(widest));
        }
        Ok(())
    }
}

fn takes_size(pass: &Pass, child: &Map) -> bool {
    is_plot(pass.env, child) || &*kind_of(child) == "grid"
}

fn wanted_size(child: &Map, columns: usize) -> Size {
    let has_panels = child.flag("facet") || &*kind_of(child) == "grid";
    let default = match columns {
        _ if has_panels => DEFAULT_SIZE,
        1 => Size::new(DEFAULT_SIZE.width, CELL.height),
        _ => CELL,
    };
    Size::new(child.number("width").unwrap_or(default.width), child.number("height").unwrap_or(default.height))
}

/// The length of each column or row: the most that a child in it wants, scaled so that all fill `total` if that is given.
fn tracks(wanted: impl Iterator<Item = (usize, f64)>, total: Option<f64>, gap: f64) -> Vec<f64> {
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
