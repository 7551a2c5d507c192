//! The versions of the spec language. A version is one table of defaults, and no other code asks for its number.

/// The defaults that differ between versions. Each has a prop that sets it in any version.
#[derive(Clone, Copy, Debug)]
pub struct VersionDefaults {
    /// The name of the default theme, of which `dark` is the counterpart. The prop is `theme`.
    pub theme: &'static str,
    /// Whether marks that draw the same column share a colour, and whether a mark that has its own colour or is left
    /// out of the legend leaves the palette to the others. The props are `color` and `style`.
    pub shares_colors: bool,
    /// Whether a legend beside an upright stack is in the order of the layers. The prop is the legend's `reverse`.
    pub legend_follows_stack: bool,
    /// Whether rows with the same x are summed, in a mark that adds up, such as a bar. The prop is `aggregate`.
    pub sums_repeated_x: bool,
    /// Whether a bar or a pie with an `x` and no `y` counts its rows. The prop is `y: {count: true}`.
    pub counts_without_y: bool,
    /// Whether a box plot has Tukey's whiskers, with outliers. The prop is `outliers`.
    pub shows_outliers: bool,
    /// Whether the categories of a horizontal chart run from the top down. The prop is an axis' `invertAxis`.
    pub lists_top_down: bool,
    /// Whether a number axis is titled with its column. The prop is the axis' `label`.
    pub titles_axes: bool,
    /// Whether a file's quarters (`2024-Q1`) and short months (`Jan-24`) are dates along x. The key is `types`.
    pub reads_periods: bool,
    /// Whether the names of a few lines or areas stand at their ends, where they fit. The prop is `legend`.
    pub names_lines_inline: bool,
    /// Whether ticks, legends, keys and titles fade or slide in a transition. The key is `animate.guides`.
    pub moves_guides: bool,
    /// Whether lines and points over clock times (`08:05`) get a time axis. The key is `types`.
    pub reads_clock_times: bool,
    /// Whether bars at whole numbers that are far from evenly spaced are categories. The key is `types`.
    pub names_sparse_numbers: bool,
    /// Whether a file's columns such as `size` and `label` do nothing unless they are named, by `size` or `labels`.
    pub ignores_unnamed_columns: bool,
}

/// The defaults of each version, from 1.
const VERSIONS: [VersionDefaults; 2] = [
    VersionDefaults {
        theme: "clean",
        shares_colors: false,
        legend_follows_stack: false,
        sums_repeated_x: false,
        counts_without_y: false,
        shows_outliers: false,
        lists_top_down: false,
        titles_axes: false,
        reads_periods: false,
        names_lines_inline: false,
        moves_guides: false,
        reads_clock_times: false,
        names_sparse_numbers: false,
        ignores_unnamed_columns: false,
    },
    VersionDefaults {
        theme: "light",
        shares_colors: true,
        legend_follows_stack: true,
        sums_repeated_x: true,
        counts_without_y: true,
        shows_outliers: true,
        lists_top_down: true,
        titles_axes: true,
        reads_periods: true,
        names_lines_inline: true,
        moves_guides: true,
        reads_clock_times: true,
        names_sparse_numbers: true,
        ignores_unnamed_columns: true,
    },
];

/// The newest version.
pub const LATEST_VERSION: usize = VERSIONS.len();

impl VersionDefaults {
    /// The defaults for a spec's `version` and `fit`. Without `fit`, every version is Victory, as version 1 is.
    pub fn of(version: Option<f64>, fit: bool) -> VersionDefaults {
        let version = version.filter(|_| fit).map_or(1, |version| version as usize);
        VERSIONS[version.clamp(1, LATEST_VERSION) - 1]
    }
}
