//! What a chart is laid out for: a picture, or the cells of text output.

use kurbo::Size;

use crate::coord::DEFAULT_SIZE;
use crate::text::cells::{CELL, FONT_SIZE};

/// What the output can show, and the spacing that suits it. Lengths are in pixels.
#[derive(Clone, Copy)]
pub struct Medium {
    /// The size of a fitted chart that states none.
    pub size: Size,
    /// The grid that everything lands on, if there is one. Each line of a label then takes one row.
    pub cell: Option<Size>,
    /// The size of all labels, if they can have only one.
    pub font_size: Option<f64>,
    /// Whether labels can be turned. If not, the title of a vertical axis stands above it.
    pub turns_labels: bool,
    /// Whether grid lines are sure to show. If not, the value axis needs its line and ticks.
    pub shows_grid: bool,
    /// Whether there is height enough for finer ticks, and for a name beside each line.
    pub has_many_rows: bool,
    /// The space between an axis's tick labels and its title.
    pub title_gap: f64,
    /// The space between a legend's rows.
    pub legend_row_gap: f64,
    /// The space between a legend's symbol and its name.
    pub legend_symbol_gap: f64,
    /// The least size of a facet's panel.
    pub min_panel: Size,
    /// Whether a donut's ring shows however thin it is.
    pub shows_thin_rings: bool,
}

impl Medium {
    pub const PICTURE: Medium = Medium {
        size: DEFAULT_SIZE,
        cell: None,
        font_size: None,
        turns_labels: true,
        shows_grid: true,
        has_many_rows: true,
        title_gap: 8.0,
        legend_row_gap: 0.0,
        legend_symbol_gap: 6.0,
        min_panel: Size::new(200.0, 150.0),
        shows_thin_rings: true,
    };

    /// Text output whose cells stand for this many pixels in all.
    pub fn text(size: Size) -> Medium {
        Medium {
            size,
            cell: Some(CELL),
            font_size: Some(FONT_SIZE),
            turns_labels: false,
            shows_grid: false,
            has_many_rows: false,
            title_gap: 0.0,
            // Each entry takes one row, and its name starts two columns after its symbol.
            legend_row_gap: -FONT_SIZE,
            legend_symbol_gap: FONT_SIZE,
            // Three panels fit in 80 columns.
            min_panel: Size::new(160.0, 150.0),
            shows_thin_rings: false,
        }
    }
}
