//! Victory's quirks: things that it does which no one would ask for.
//!
//! With `fit: false` chartgen reproduces them all, and otherwise none. docs/victory.md lists them, and a test holds
//! that list to this one.

/// Declares [`Quirks`], with a flag for each name.
macro_rules! quirks {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// Which of Victory's quirks to reproduce. Each comment says what Victory does.
        #[derive(Clone, Copy)]
        pub struct Quirks {
            $($(#[$doc])* pub $name: bool,)*
        }

        impl Quirks {
            /// The quirks that go with a spec's `fit`.
            pub fn for_fit(fit: bool) -> Quirks {
                Quirks { $($name: !fit,)* }
            }
        }
    };
}

quirks! {
    /// Text such as "12" under `y` or `y0` is a category, and not a number.
    numeric_text_is_category,
    /// Words in an axis' `tickFormat` become categories of their own, even when they are meant as labels for the data's.
    tick_format_adds_categories,
    /// A mark outside a chart numbers its categories before it sorts by x or y.
    categories_numbered_before_sort,
    /// A null counts as 0 in the domain.
    null_counts_as_zero,
    /// On a log scale, 0 is drawn at a tiny positive number, and not as a gap.
    zero_is_tiny_on_log_scale,
    /// A function with no data is first sampled from 0 to 1, whatever its chart's `domain`.
    samples_ignore_chart_domain,
    /// A histogram's first and last bins may be narrower than the others.
    uneven_bins,
    /// A theme's style for one dimension's axis replaces its style for both axes, and is not merged with it.
    axis_theme_replaces_shared,
    /// A tooltip in a slot takes the grayscale theme's styles, and not the chart's.
    tooltip_ignores_theme,
    /// A label with no colour or font of its own is dark grey, whatever the theme.
    label_ignores_theme,
    /// Brushes, selections and cursor lines have fixed colours, whatever the theme.
    container_ignores_theme,
    /// Text is measured without its weight, slant, case and empty lines, and a label's background is turned twice.
    rough_text_measure,
    /// A tooltip may run off the picture, and never changes sides to stay in it.
    tooltip_leaves_picture,
    /// Under an `svg` node there is no portal, so tooltips are drawn in place, and later marks can cover them.
    no_portal_under_svg,
    /// A zoom does not clip a mark outside a chart, and a grouped or stacked bar vanishes when its middle leaves the view.
    partial_zoom_clip,
    /// A line or an area shows nothing for a datum that has no neighbour, and no label if it has only one datum.
    isolated_points_hidden,
    /// A line's or an area's `labelComponent` is clipped with the line.
    line_labels_clipped,
    /// `labels: true` on a box plot or a candlestick overrides the labels of each statistic, and prints rounding noise.
    raw_statistic_labels,
    /// Grid lines start at an axis that has been moved, and not at the edge of the plot.
    grid_moves_with_axis,
    /// Angles keep their rounding noise and are not reduced to one turn, which can put labels on the wrong side.
    raw_angles,
    /// Bars on a polar chart ignore `barWidth`.
    polar_bars_ignore_width,
    /// A voronoi cell with a `size` is a whole circle unless it has a `clipId`.
    cell_needs_clip_id,
    /// In a transition, categories are matched by index and not by name, and their ticks do not slide.
    categories_match_by_index,
    /// Entering bars appear, at no height, as soon as the others start to move.
    entering_bars_appear_early,
    /// A child with no `animate` jumps to the new scales while its siblings move.
    still_children_jump,
    /// A style moves only from the values that the spec gave, and jumps from those of the theme.
    theme_styles_jump,
}
