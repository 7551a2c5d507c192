//! Sizes a plot for text output, so that its ticks and its bars are a whole number of cells apart.

use kurbo::Size;

use super::bands;
use crate::coord::{Dim, Frame};
use crate::plot::PlotContents;
use crate::scale::ScaleKind;
use crate::text::cells::CELL;

/// The most rows that a plot grows to, to give each category its own.
const MAX_ROWS: f64 = 400.0;
/// The rows for a category, unless it has a group of bars: one for its bar and one for the gap.
const MAX_ROWS_PER_CATEGORY: f64 = 2.0;
/// A step that is this near the next whole number of cells is rounded up to it.
const ROUNDED_UP: f64 = 0.2;
/// The share of its width that a plot keeps.
const MIN_WIDTH_SHARE: f64 = 0.75;
/// Rows are this much further apart, so that a rounding error cannot make their labels overlap.
const SLACK: f64 = 1.0002;
/// A tick step of more rows than this is given two.
const MAX_SINGLE_ROW: f64 = 1.4;

/// The size of picture at which a plot that has been fitted to `frame` would lie on the grid. It is no wider than
/// `available`, and is taller only if its categories or its ticks need the rows.
pub fn aligned_size(contents: &PlotContents, frame: &Frame, available: Size) -> Size {
    if frame.is_polar() || contents.axis(Dim::X).is_none() {
        return frame.size;
    }
    let [across, upright] = if frame.horizontal { [Dim::Y, Dim::X] } else { [Dim::X, Dim::Y] };
    let spare = (available.width - frame.size.width) / frame.plot_area().width();
    let width = slot(contents, frame, across).map(|slot| {
        let columns = slot / CELL.width;
        (columns + ROUNDED_UP).min(columns * (1.0 + spare)).floor() / columns
    });
    let height = match slot(contents, frame, upright) {
        Some(slot) => {
            // An earlier trial may have left the frame shorter than the rows available, so those count too.
            let spare = (available.height - frame.size.height).max(0.0) / frame.plot_area().height();
            Some(rows_per_slot(contents, slot * (1.0 + spare)) * CELL.height / slot)
        }
        None => tick_step(contents, frame, upright).map(|step| rows_per_tick(step / CELL.height) * CELL.height / step),
    };
    let plot = frame.plot_area().size();
    let width = width.filter(|ratio| *ratio >= MIN_WIDTH_SHARE).unwrap_or(1.0) * plot.width;
    let height = height.map(|ratio| SLACK * ratio * plot.height).filter(|height| *height <= MAX_ROWS * CELL.height);
    frame.size - plot + Size::new(width, height.unwrap_or(plot.height))
}

/// The pixels between two categories or two bars along a dimension.
fn slot(contents: &PlotContents, frame: &Frame, dim: Dim) -> Option<f64> {
    let dimension = frame.dimension(dim);
    let positions = match dimension.categories.is_empty() {
        false => vec![1.0, 2.0],
        true if dim == Dim::X => bands::positions(contents),
        true => return None,
    };
    bands::slot(&positions, dimension.scale)
}

fn rows_per_slot(contents: &PlotContents, slot: f64) -> f64 {
    let has_bars = |slot: &&std::ops::Range<usize>| contents.children[(*slot).clone()].iter().any(bands::is_banded);
    let bars = contents.groups.iter().map(|group| group.slots.iter().filter(has_bars).count()).max().unwrap_or(0);
    let rows = (slot / CELL.height + ROUNDED_UP).floor().max(1.0);
    match bars {
        2.. => (bars as f64 / bands::BAND_SHARE).ceil(),
        _ if contents.has_tiles() => rows,
        _ => rows.min(MAX_ROWS_PER_CATEGORY),
    }
}

fn rows_per_tick(rows: f64) -> f64 {
    (rows + ROUNDED_UP).floor().max(if rows > MAX_SINGLE_ROW { 2.0 } else { 1.0 })
}

/// The pixels between two ticks of a linear scale.
fn tick_step(contents: &PlotContents, frame: &Frame, dim: Dim) -> Option<f64> {
    let (dimension, hints) = (frame.dimension(dim), contents.axis(dim)?.derived.tick_hints?);
    let scale = Some(dimension.scale).filter(|scale| scale.kind == ScaleKind::Linear)?;
    bands::slot(&scale.ticks(hints.count_within(dimension.extent())), scale)
}
