//! Victory's quirks: things that it does which no one would ask for.
//!
//! With `fit: false` chartgen reproduces them all, and otherwise none. docs/victory.md lists them, and a test holds
//! that list to this one.

/// Declares [`Quirks`], with a flag for each name.
macro_rules! quirks {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// Which of Victory's quirks to reproduce. A flag is true when Victory's behaviour, which its comment
        /// describes, is reproduced.
        #[derive(Clone, Copy)]
        pub struct Quirks {
            $($(#[$doc])* pub $name: bool,)*
        }

        impl Quirks {
            #[cfg(test)]
            const NAMES: &[&str] = &[$(stringify!($name)),*];

            /// The quirks that go with a spec's `fit`.
            pub fn for_fit(fit: bool) -> Quirks {
                Quirks { $($name: !fit,)* }
            }
        }
    };
}

quirks! {
    // Data and domains
    /// Text such as "12" under `y` or `y0` is a category.
    numeric_text_is_category,
    /// Among the categories of inline rows, a number stands at its value, and a row with no x is left out.
    only_text_is_category,
    /// A file's column called `label` overrides the spec's `labels`.
    label_column_wins,
    /// `labels: true` prints the word "true".
    true_label_is_text,
    /// Words listed in an axis' `tickFormat` are categories of their own.
    tick_format_adds_categories,
    /// The data of a stack or a group order the categories before an axis' `tickValues` do.
    wrapper_orders_categories,
    /// A row's `_y0` is its baseline, if it has no `y0`.
    private_baseline_field,
    /// A mark outside a chart numbers its categories before it sorts by x or y.
    categories_numbered_before_sort,
    /// Categories keep the order in which they first appear, even if a later series has them in another.
    categories_ignore_later_series,
    /// A null counts as 0 in the domain of a linear scale.
    null_counts_as_zero,
    /// On a log scale, 0 is drawn at a tiny number with the sign of the domain.
    zero_is_tiny_on_log_scale,
    /// A function with no data is first sampled without its chart's `domain`.
    samples_ignore_chart_domain,
    /// A histogram's first and last bins may be narrower than the others.
    uneven_bins,
    /// A stacked area is 0 where only other layers have a row, and sweeps through them where it changes sign.
    areas_stack_like_bars,

    // Themes and text
    /// On a cartesian axis, a theme's `dependentAxis` or `independentAxis` style replaces its `axis` style.
    axis_theme_replaces_shared,
    /// A tooltip in a mark's slot takes the grayscale theme's styles.
    tooltip_ignores_theme,
    /// A label with no colour or font of its own has fixed ones, whatever the theme.
    label_ignores_theme,
    /// Brushes, brush lines, selections and cursor lines are black, whatever the theme.
    container_ignores_theme,
    /// Text is measured without its weight, slant, case and empty lines, but with a space beside a line break. A rotated
    /// label's background is rotated twice.
    rough_text_measure,

    // Marks and guides
    /// A tooltip may run off the picture, and never changes sides. With `constrainToVisibleArea` it touches the edge.
    tooltip_leaves_picture,
    /// Under an `svg` root there is no portal, so later marks can cover a tooltip.
    no_portal_under_svg,
    /// A zoom does not clip a mark outside a chart, and a grouped or stacked bar vanishes when its middle leaves the
    /// view.
    partial_zoom_clip,
    /// A line or an area shows nothing for a datum that has no neighbour, and no label if it has only one datum.
    isolated_points_hidden,
    /// A line's or an area's own `labelComponent` is clipped with the line.
    line_labels_clipped,
    /// `labels: true` on a box plot or a candlestick overrides the labels of each statistic, and prints rounding noise.
    raw_statistic_labels,
    /// A candlestick with no chart and no `style` leaves the theme's tooltip style out of its statistics' labels.
    bare_candlestick_skips_tooltip_style,
    /// Grid lines start at an axis that `axisValue` has moved, or an offset without `crossAxis`.
    grid_moves_with_axis,
    /// Angles keep their rounding noise and are not reduced to one turn, which can put labels on the wrong side.
    raw_angles,
    /// Bars on a polar chart ignore `barWidth`.
    polar_bars_ignore_width,
    /// A voronoi cell with a `size` is a whole circle unless it has a `clipId`.
    cell_needs_clip_id,

    // Transitions
    /// Data with no `key` are matched by index, not by category or x, and ticks slide only if some data have a `key`.
    categories_match_by_index,
    /// A child's own `animate` replaces that of its wrapper.
    own_animate_replaces_shared,
    /// Entering bars appear, at no height, as soon as the others start to move.
    entering_bars_appear_early,
    /// A child with no `animate`, such as an axis, jumps to the new scales while its siblings move.
    still_children_jump,
    /// A style moves only from values that the spec gave, and jumps from those of the theme.
    theme_styles_jump,

    // Events and picking
    /// A mutation on a chart or on `sharedEvents` does not see the colour and width that a group gives its children.
    mutation_ignores_group_style,
    /// An axis with no handler takes the pointer from a mark that lies under it.
    axis_blocks_pointer,
    /// A container ignores a group's `offset` when it locates data, unless it is on the group itself.
    picking_ignores_group_offset,
    /// Voronoi and selection containers pick hidden marks, data that are out of view, and data that a stack filled in.
    hidden_data_picked,
    /// When the chart changes under a pointer at rest, the active points and the cursor's value stay until it moves.
    hover_goes_stale,
    /// A cursor's values keep their rounding noise, and a pan of the whole domain can push the outermost data out of
    /// view.
    pointer_rounding_noise,

    // The voronoi container
    /// Distance is measured to a point halfway to where a group or a stack has moved a datum.
    voronoi_measures_halfway,
    /// With the pointer inside a bar, another bar is picked if that one's point is nearer.
    voronoi_misses_bar,
    /// With a `voronoiDimension`, `radius` is measured to the low end of the other dimension.
    voronoi_radius_from_low_end,
    /// Keyboard focus on a datum does not activate it.
    voronoi_ignores_focus,
    /// `activateLabels: false` is ignored, unless the container has `labels` or `activateData: false`.
    activate_labels_ignored,
    /// `labelComponent` is drawn only if the container has `labels`.
    voronoi_component_needs_labels,
    /// A list that `labels` returns is joined into one line.
    voronoi_label_list_joined,
    /// The tooltip takes a built-in theme's `voronoi` style.
    voronoi_tooltip_styled_apart,
    /// The tooltip lists every active point as plain lines, and may cover the data.
    plain_voronoi_tooltip,

    // The cursor and zoom containers
    /// The cursor's label is unthemed text under the lines, and may leave the picture.
    plain_cursor_label,
    /// A field with no format in a `cursorLabel` template shows the raw value.
    cursor_label_unrounded,
    /// A cursor or a brush can reach the part of the domain that a zoom has pushed out of view.
    cursor_and_brush_ignore_zoom,
    /// The wheel cuts the window short at an end of the domain, and jumps aside at the minimum width.
    zoom_drifts_from_pointer,
    /// A log or sqrt axis is zoomed and panned as if it were linear.
    zoom_assumes_linear_scale,
    /// If the wheel first zooms out from a `zoomDomain`, the whole domain is shown.
    zoom_waits_for_zoom_in,
    /// In a pan, `onZoomDomainChange` gets the whole extent of the dimension that `zoomDimension` leaves out.
    pan_reports_whole_domain,

    // The brush and selection containers
    /// A brush or a selection may be drawn outside the plot, and a new brush may start just outside it.
    dragged_region_leaves_plot,
    /// A handle drags a corner in all the brush's directions, and a side handle always drags the lower corner.
    brush_handle_drags_corner,
    /// A brush's handles are invisible unless they are styled.
    brush_handles_invisible,
    /// A selection misses moves and the release outside its container.
    selection_misses_outside_release,
    /// The `style` of a `selectionComponent` is ignored.
    selection_ignores_component_style,
    /// A selection never makes a line or an area `active`.
    selection_skips_lines,
}

#[cfg(test)]
mod tests {
    use super::Quirks;

    #[test]
    fn the_manual_lists_every_quirk_in_order() {
        let (_, rest) = include_str!("../../docs/victory.md").split_once("\n## Quirks\n").expect("a section on quirks");
        let section = rest.lines().take_while(|line| !line.starts_with("## "));
        let listed: Vec<&str> = section.filter_map(|row| row.strip_prefix("| `")?.split('`').next()).collect();
        assert_eq!(listed, Quirks::NAMES);
    }
}
