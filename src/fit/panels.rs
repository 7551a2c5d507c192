//! Lays out the panels of a facet in rows, with plots of one size.

use std::rc::Rc;

use kurbo::{Rect, Size, Vec2};

use super::measure::Measurer;
use super::{FitSettings, MARGIN, Palette, apply_defaults, heading, padding, plot_props, toggle};
use crate::component::{Environment, Medium, PlotChild, is_user_set};
use crate::coord::{DEFAULT_SIZE, Dim, Frame, Padding, Side};
use crate::diagnostic::{Diagnostic, Result};
use crate::plot::{PlotContents, scales};
use crate::value::Map;

/// What a cell needs besides, if it has tick labels of its own.
const FREE_LABEL_SPACE: Size = Size::new(30.0, 15.0);
/// What a picture needs besides its cells, for the outer labels and the heading.
const SURROUND: Size = Size::new(60.0, 110.0);
/// The length of axis that a category needs for its label: under the plot, and beside it.
const CATEGORY_LENGTH: Size = Size::new(20.0, 18.0);
/// The depth of an axis' title, which only the outer panels show.
const AXIS_TITLE_SPACE: f64 = 18.0;
/// With no more panels than this, they stand in one row.
const MAX_IN_ONE_ROW: usize = 3;
/// The narrowest and the widest gap between the plots of neighbours that share their scales.
const GAP: [f64; 2] = [18.0, 64.0];
/// A cell narrower or lower than this is too small to read.
const MIN_READABLE: f64 = 48.0;
/// The size of the cells depends on the padding, and the padding on that size.
const MAX_ITERATIONS: usize = 6;
const TYPICAL_PADDING: Padding = Padding { top: 30.0, right: 14.0, bottom: 34.0, left: 50.0 };

/// A faceted chart before it is fitted.
pub struct FacetedChart {
    /// The [`PlotContents::joined`] panels.
    pub whole: PlotContents,
    /// One for each panel.
    pub titles: Vec<String>,
    /// The number of columns, if the data decides it.
    pub columns: Option<usize>,
    /// The legends that the spec lists as children, which are drawn once.
    pub legends: Vec<PlotChild>,
}

/// A panel with its scales, in pixels of its own.
pub struct FittedPanel {
    pub contents: PlotContents,
    pub frame: Frame,
    pub cell: PanelCell,
}

/// Where a panel stands.
#[derive(Clone, Copy)]
pub struct PanelCell {
    /// From the panel's pixels to the chart's.
    pub offset: Vec2,
    /// The part of the panel that no neighbour covers, in the panel's pixels.
    pub area: Rect,
}

/// Equal cells in rows. Neighbours overlap by the padding that they do not need, as they hide their inner labels.
struct Tiling {
    area: Rect,
    columns: usize,
    count: usize,
    overlap: Size,
    /// Whether only the outer panels have tick labels.
    hides_labels: bool,
}

/// Fits a faceted chart. Returns what surrounds the panels, with the frame of the whole chart, and the panels.
pub fn fit_panels(
    measurer: Measurer,
    FacetedChart { mut whole, titles, columns, legends }: FacetedChart,
    palette: &mut Palette,
    settings: &mut FitSettings,
) -> Result<((PlotContents, Frame), Vec<FittedPanel>)> {
    let (env, count) = (measurer.env, titles.len());
    apply_defaults(env, &mut whole, palette, true)?;
    let props = plot_props(env, &whole, settings);
    let key_width = key_width(measurer, &whole, &props, count, columns)?;
    let (columns, size) = arrangement(env, &whole, count, columns, key_width, settings.min_size);
    let outer_frame = scales::ranged_frame(&whole, &sized(&props, size));
    let (outer, area) = split_off_heading(measurer, &mut whole, legends, &outer_frame)?;

    let is_shared = !has_free_scales(&whole.tree);
    let hides_labels = is_shared && !outer_frame.is_polar();
    let overlap = if hides_labels { Size::ZERO } else { spare_space(env, &whole, &outer_frame) };
    let mut tiles = Tiling { area, columns, count, overlap, hides_labels };
    let groups = if is_shared { vec![whole] } else { whole.into_panels(count) };
    let fitted = fit_to_cells(measurer, &groups, &props, (&mut tiles, size), settings)?;

    let with_frames = fitted.into_iter().flat_map(|(contents, frame)| {
        contents.into_panels(count / groups.len()).into_iter().map(move |contents| (contents, frame.clone()))
    });
    let panels =
        with_frames.zip(titles).enumerate().map(|(index, (panel, title))| tiles.place(env, index, panel, &title));
    Ok(((outer, outer_frame), panels.collect()))
}

fn sized(props: &Map, size: Size) -> Map {
    props.clone().with("width", size.width).with("height", size.height)
}

/// The width that the legend and the keys take beside the panels. The chart's size follows from that, so they are laid
/// out for a chart of the size that it would have without them.
fn key_width(
    measurer: Measurer,
    whole: &PlotContents,
    props: &Map,
    count: usize,
    columns: Option<usize>,
) -> Result<f64> {
    let (_, size) = arrangement(measurer.env, whole, count, columns, 0.0, Size::ZERO);
    let reserved = heading::add(measurer, &mut whole.clone(), &scales::ranged_frame(whole, &sized(props, size)), true)?;
    Ok(reserved.left + reserved.right)
}

/// Lays out the heading and the legends. Returns them as a plot of their own, with the area that they leave free.
fn split_off_heading(
    measurer: Measurer,
    whole: &mut PlotContents,
    legends: Vec<PlotChild>,
    frame: &Frame,
) -> Result<(PlotContents, Rect)> {
    let inner_count = whole.children.len();
    whole.children.extend(legends);
    let Padding { top, right, bottom, left } = heading::add(measurer, whole, frame, true)?;
    toggle::hide_series(measurer.env, whole)?;
    let children = whole.children.split_off(inner_count);
    let outer = PlotContents { children, groups: Vec::new(), stacks: Vec::new(), ..whole.clone() };
    (whole.heading, whole.legend) = (Vec::new(), None);
    Ok((outer, Rect::new(left, top, frame.size.width - right, frame.size.height - bottom)))
}

/// How far neighbours overlap if they keep their tick labels, and lose only the titles of their inner axes.
fn spare_space(env: &Environment, whole: &PlotContents, frame: &Frame) -> Size {
    let is_titled =
        |side| whole.children.iter().any(|axis| side_of(axis, frame) == Some(side) && axis.props.flag("label"));
    let [left, bottom] = [Side::Left, Side::Bottom].map(|side| f64::from(is_titled(side) && !frame.is_polar()));
    let left = if env.medium.turns_labels { left } else { 0.0 };
    Size::new(MARGIN / 2.0, MARGIN) + Size::new(left, bottom) * AXIS_TITLE_SPACE
}

/// Fits each group of panels that share their scales to a cell of a chart of this size, all with one padding, and
/// settles the overlap of the cells.
fn fit_to_cells(
    measurer: Measurer,
    groups: &[PlotContents],
    props: &Map,
    (tiles, size): (&mut Tiling, Size),
    settings: &mut FitSettings,
) -> Result<Vec<(PlotContents, Frame)>> {
    let title_space = Padding { top: heading::PANEL_TITLE_HEIGHT, ..Padding::default() };
    let has_inline_names = groups[0].inline_legend.is_some();
    let (mut fitted, mut label_gap) = (Vec::new(), 0.0);
    tiles.close_up(settings.min_padding.unwrap_or(TYPICAL_PADDING), label_gap, has_inline_names);
    for _ in 0..MAX_ITERATIONS {
        if tiles.cell_size().min_side() < MIN_READABLE {
            let message = format!("{} panels do not fit in {} by {} pixels", tiles.count, size.width, size.height);
            let error = Diagnostic::error(message).at(groups[0].tree.span("facet"));
            return Err(error.hint("leave out `width` and `height`, so that the picture grows to hold them"));
        }
        let props = sized(props, tiles.cell_size());
        let fit = |mut contents: PlotContents| {
            let frame = padding::fitted_frame(measurer, &mut contents, &props, title_space, settings)?;
            Ok((contents, frame))
        };
        fitted = groups.iter().cloned().map(fit).collect::<Result<Vec<_>>>()?;
        let needed = fitted.iter().map(|(_, frame)| frame.padding).reduce(Padding::max);
        let needed_gap = match fitted.first().filter(|_| tiles.hides_labels && tiles.columns > 1) {
            Some((contents, frame)) => gap_for_tick_labels(measurer, contents, frame)?,
            None => 0.0,
        };
        if needed == settings.min_padding && needed_gap <= label_gap {
            break;
        }
        (settings.min_padding, label_gap) = (needed, needed_gap.max(label_gap));
        tiles.close_up(needed.unwrap_or_default(), label_gap, has_inline_names);
    }
    Ok(fitted)
}

fn has_free_scales(chart: &Map) -> bool {
    chart.get("facet").get("scales").as_str() == Some("free")
}

/// The number of columns and the size of the chart. What the spec leaves open is chosen to keep the panels readable
/// beside a legend and keys that are `key_width` wide, and is at least `min_size`.
fn arrangement(
    env: &Environment,
    whole: &PlotContents,
    count: usize,
    columns: Option<usize>,
    key_width: f64,
    min_size: Size,
) -> (usize, Size) {
    let tree = &whole.tree;
    let [width, height] = ["width", "height"]
        .map(|key| whole.resolved_props(env).number(key).filter(|_| is_user_set(env, tree, &["chart"], &[key])));
    let [across, down] = if whole.is_horizontal() { [Dim::Y, Dim::X] } else { [Dim::X, Dim::Y] }
        .map(|dim| whole.categories[dim as usize].len() as f64);
    let cell = if tree.flag("polar") {
        Size::new(1.3 * Medium::PICTURE.min_panel.width, 1.3 * Medium::PICTURE.min_panel.width)
    } else {
        let labels = if has_free_scales(tree) { FREE_LABEL_SPACE } else { Size::ZERO };
        labels
            + env
                .medium
                .min_panel
                .max(Size::new(across * CATEGORY_LENGTH.width, down * CATEGORY_LENGTH.height + 3.0 * MARGIN))
    };
    let best_columns = || match (width, height) {
        (Some(width), Some(height)) => {
            let outer = Size::new(width, height);
            let inner = (outer - SURROUND - Size::new(key_width, 0.0)).max(outer / 2.0);
            // The largest panels win, but empty places in the last row count against them.
            let score = |columns: usize| {
                let (columns, rows) = (columns as f64, count.div_ceil(columns) as f64);
                let scale = (inner.width / columns / cell.width).min(inner.height / rows / cell.height);
                scale * count as f64 / (columns * rows)
            };
            (1..=count).max_by(|a, b| score(*a).total_cmp(&score(*b))).unwrap_or(1)
        }
        _ => {
            let square = if count <= MAX_IN_ONE_ROW { count } else { (count as f64).sqrt().ceil() as usize };
            width.map_or(square, |width| square.min(((width - key_width) / cell.width) as usize))
        }
    };
    let given = tree.get("facet").get("columns").as_number().map(|columns| columns as usize);
    let columns = columns.or(given).unwrap_or_else(best_columns).clamp(1, count);
    let rows = count.div_ceil(columns);
    let min_height = if rows == 1 && columns > 1 { 0.75 * DEFAULT_SIZE.height } else { DEFAULT_SIZE.height };
    // Category labels beside the first column are wider than numbers.
    let surround = key_width + SURROUND.width * if down > 0.0 { 2.0 } else { 1.0 };
    let size = Size::new(
        width.unwrap_or((columns as f64 * cell.width + surround).max(DEFAULT_SIZE.width).max(min_size.width)),
        height.unwrap_or((rows as f64 * cell.height + SURROUND.height).max(min_height).max(min_size.height)),
    );
    (columns, size)
}

/// The gap between two plots that keeps the last tick label of one clear of the first of the next.
fn gap_for_tick_labels(measurer: Measurer, contents: &PlotContents, frame: &Frame) -> Result<f64> {
    let is_across = |axis: &&PlotChild| side_of(axis, frame).is_some_and(|side| !side.is_vertical());
    let Some(axis) = contents.children.iter().find(is_across) else { return Ok(0.0) };
    let plot = frame.plot_area();
    let labelled = measurer.child(&Rc::new(frame.clone()), axis, true)?.map_or(plot, |axis| axis.union(plot));
    Ok((labelled.width() - plot.width() + MARGIN).floor())
}

/// The side of the plot that a child labels, if it is an axis.
fn side_of(axis: &PlotChild, frame: &Frame) -> Option<Side> {
    Some(axis.axis_dim()?.axis_side(Some(&axis.props), frame.horizontal))
}

impl Tiling {
    /// Has neighbours with this padding overlap where they hide their labels, with their plots at least `label_gap` apart.
    fn close_up(&mut self, padding: Padding, label_gap: f64, has_inline_names: bool) {
        // What reaches out of a plot at the right, such as a point or its label, may do so at the left too.
        let gap = (2.0 * (padding.right - MARGIN) + MARGIN).max(label_gap).clamp(GAP[0], GAP[1]);
        let gap = if has_inline_names { gap.max(padding.right) } else { gap };
        if self.hides_labels {
            self.overlap = Size::new(padding.left + padding.right - gap, padding.bottom - MARGIN / 2.0);
        }
    }

    /// Gives a panel its title and its cell, and takes the labels off its inner axes.
    fn place(
        &self,
        env: &Environment,
        index: usize,
        (mut contents, frame): (PlotContents, Frame),
        title: &str,
    ) -> FittedPanel {
        contents.heading.push(heading::panel_title(env, &contents.tree, title, frame.plot_area()));
        for axis in contents.children.iter_mut().filter(|_| !frame.is_polar()) {
            if side_of(axis, &frame).is_some_and(|side| self.has_neighbor(index, side)) {
                axis.props.remove("label");
                axis.derived.hides_tick_labels = self.hides_labels;
            }
        }
        FittedPanel { cell: self.cell(index, &frame), contents, frame }
    }

    /// In whole pixels, so that the lines of every panel are equally sharp.
    fn cell_size(&self) -> Size {
        let length =
            |whole: f64, count: usize, overlap: f64| ((whole + (count - 1) as f64 * overlap) / count as f64).floor();
        Size::new(
            length(self.area.width(), self.columns, self.overlap.width),
            length(self.area.height(), self.count.div_ceil(self.columns), self.overlap.height),
        )
    }

    fn has_neighbor(&self, index: usize, side: Side) -> bool {
        match side {
            Side::Top => index >= self.columns,
            Side::Right => index % self.columns + 1 < self.columns && index + 1 < self.count,
            Side::Bottom => index + self.columns < self.count,
            Side::Left => !index.is_multiple_of(self.columns),
        }
    }

    fn cell(&self, index: usize, frame: &Frame) -> PanelCell {
        let (step, size) = (frame.size - self.overlap, frame.size);
        let (column, row) = ((index % self.columns) as f64, (index / self.columns) as f64);
        // Side by side, the boundary runs down the middle of the gap between the plots.
        let half_gap = (step.width - frame.padded_area().width()) / 2.0;
        let inset = Padding::by_side(|side| match side {
            _ if !self.has_neighbor(index, side) => 0.0,
            Side::Left | Side::Right => frame.padding.side(side) - half_gap,
            Side::Top => 0.0,
            Side::Bottom => self.overlap.height,
        });
        PanelCell {
            offset: (self.area.origin().to_vec2() + Vec2::new(column * step.width, row * step.height)).round(),
            area: Rect::new(inset.left, inset.top, size.width - inset.right, size.height - inset.bottom),
        }
    }
}
