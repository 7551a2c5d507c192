//! [`MarkDef`]: the traits of each kind of mark. Code outside the marks reads these, and never tests a mark's name.

use std::rc::Rc;

use super::child::PlotChild;
use super::environment::Environment;
use super::read;
use crate::coord::Dim;
use crate::data::{Series, Table};
use crate::diagnostic::{Diagnostic, Result};
use crate::transform::Summary;
use crate::value::{Map, Value};

/// The part of a mark's definition that other components lack. Start from [`MarkDef::PLAIN`] and set what differs.
pub struct MarkDef {
    /// The props that name its columns, any of which may be a summary, a period or a bin.
    pub channels: &'static [&'static str],
    pub repeated_rows: RepeatedRows,
    /// The summary of y by which `top` and `sort` compare its categories.
    pub ranked_by: Summary,
    /// Turns the mark's props and table into its series.
    pub read: fn(&Environment, &Map, Rc<Table>) -> Result<Series>,
    /// The lowest and highest data value that it draws along a dimension.
    pub extent: fn(&Series, Dim) -> Option<[f64; 2]>,
    /// The computed fields that hold its own numbers. `inspect --data` lists them, without any leading underscore.
    pub listed_fields: &'static [&'static str],
    /// Whether it is drawn from a baseline, which the domain must then include.
    pub from_baseline: bool,
    /// Whether each datum spans a range of values, which `fit` clips where it leaves the domain.
    pub has_ranges: bool,
    /// Whether all its data make one element, whose event key is `all`.
    pub continuous: bool,
    pub footprint: Footprint,
    pub coloring: Coloring,
    pub entrance: MarkEntrance,
    /// How the `series` prop splits it; `None` if it has no such prop.
    pub series: Option<SeriesDef>,
    /// Whether it is only a target for the pointer. It then takes no style from a group, and its tooltips keep the
    /// style of its labels.
    pub is_overlay: bool,
    /// The shape of its swatch in a legend, given its resolved props.
    pub legend_symbol: fn(&Map) -> Value,
    /// Sets the defaults that `fit` prefers to a built-in theme's.
    pub fit_style: fn(&Environment, &mut PlotChild, PlotSummary),

    /// A warning about a series that is legal, but probably not what was meant.
    pub warning: fn(&Series) -> Option<Diagnostic>,
    /// Given a group or a stack, and two or more children of it that are this mark, returns the group or stack with
    /// any props that those must share.
    pub share_props: fn(&Environment, Map, &[&Map]) -> Result<Map>,
}

impl MarkDef {
    /// A mark that reads `x`, `y` and `y0`, draws an element for each datum, and is filled with its series' colour.
    pub const PLAIN: MarkDef = MarkDef {
        channels: &["x", "y", "y0"],
        repeated_rows: RepeatedRows::Drawn,
        ranked_by: Summary::Sum,
        read: read::read_series,
        extent: read::series_extent,
        listed_fields: &[],
        from_baseline: false,
        has_ranges: false,
        continuous: false,
        footprint: Footprint::Point,
        coloring: Coloring::Series("fill"),
        entrance: MarkEntrance::Fade,
        series: None,
        is_overlay: false,
        legend_symbol: |_| "square".into(),
        fit_style: |_, _, _| {},

        warning: |_| None,
        share_props: |_, wrapper, _| Ok(wrapper),
    };

    pub fn band(&self) -> Option<Band> {
        if let Footprint::Band(band) = self.footprint { Some(band) } else { None }
    }

    pub fn has_symbols(&self) -> bool {
        matches!(self.footprint, Footprint::Symbol { .. })
    }

    pub fn has_tiles(&self) -> bool {
        matches!(self.footprint, Footprint::Tile)
    }

    pub fn has_slices(&self) -> bool {
        matches!(self.footprint, Footprint::Slice)
    }
}

/// What a mark does by default with rows that have the same x, in a version that sums and counts.
#[derive(Clone, Copy, PartialEq)]
pub enum RepeatedRows {
    Drawn,
    Summed,
    /// Summed, or counted if the mark has no `y`.
    SummedOrCounted,
}

/// The space that one datum takes. It decides the padding of the domain, and where the pointer finds the datum.
#[derive(Clone, Copy)]
pub enum Footprint {
    /// No space: a vertex of a line, or the centre of an error bar.
    Point,
    /// A symbol round a point. `radius` gives the largest in pixels, as far as it is known without calling functions.
    Symbol { radius: fn(&Map, &Series) -> f64 },
    /// A share of the slot round its x, which the marks of a group divide among them.
    Band(Band),
    /// A range of x that touches the next, so that the mark fills the x axis.
    Bin,
    /// A vertex of a filled shape, which may reach both ends of the x axis.
    Area,
    /// A range of x and a range of y, which touch the next, so that the mark fills the plot. Its value is its `color`.
    Tile,
    /// A slice of a circle. The mark ignores the x and y scales, and the pointer finds a datum at its label.
    Slice,
}

/// How `fit` sizes a mark that stands in a slot.
#[derive(Clone, Copy)]
pub struct Band {
    /// The prop that holds its width in pixels.
    pub width_prop: &'static str,
    /// Its width as a share of a bar's.
    pub share: f64,
    /// Other width props, each with its share of the first. They are set only if `fit` sets the first.
    pub other_widths: &'static [(&'static str, f64)],
}

/// How a mark takes colours from the palette. The string is the key of `style.data` that holds the colour.
#[derive(Clone, Copy, PartialEq)]
pub enum Coloring {
    /// It keeps the colours of its theme.
    Theme,
    /// One colour, which is the theme's if the plot has only one series.
    Series(&'static str),
    /// One colour, even if the plot has only one series.
    AlwaysSeries(&'static str),
    /// It usually accompanies another mark, and keeps its theme's neutral colour. Two or more that have data of their
    /// own take a colour each.
    Auxiliary(&'static str),
    /// A colour for each datum, from its `colorScale`. The legend lists its data.
    Datum,
}

impl Coloring {
    /// The key of `style.data` that holds the mark's colour, if it has just one.
    pub fn style_key(self) -> Option<&'static str> {
        match self {
            Coloring::Series(key) | Coloring::AlwaysSeries(key) | Coloring::Auxiliary(key) => Some(key),
            Coloring::Theme | Coloring::Datum => None,
        }
    }
}

/// How a mark's data enter in a transition. They exit the same way in reverse.
#[derive(Clone, Copy, PartialEq)]
pub enum MarkEntrance {
    Fade,
    /// From the baseline.
    Grow,
    /// Along x, as if drawn by a pen.
    Trace,
    /// Round the circle, from `startAngle`.
    Sweep,
}

/// How the `series` prop turns one mark into several.
#[derive(Clone, Copy)]
pub struct SeriesDef {
    /// The accessor prop that takes each column, when `series` lists columns.
    pub value_prop: &'static str,
    pub layout: SeriesLayout,
}

impl SeriesDef {
    /// Series that are drawn over one another, each with its own `y`.
    pub const OVERLAID: SeriesDef = SeriesDef { value_prop: "y", layout: SeriesLayout::Overlaid };
}

/// How the series of a mark are arranged when the spec puts it in no group or stack.
#[derive(Clone, Copy, PartialEq)]
pub enum SeriesLayout {
    Overlaid,
    Grouped,
    Stacked,
}

/// What a mark's fitted style may depend on in the rest of its plot.
#[derive(Clone, Copy)]
pub struct PlotSummary {
    /// Whether the spec sets an end of a domain, so that data may lie outside the plot.
    pub is_cropped: bool,
    /// How many symbols all the marks draw.
    pub symbol_count: usize,
}
