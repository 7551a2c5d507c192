//! The props that shape a mark's data: channels, grouping, ranking and the steps along x.

use super::prop_type::*;
use super::records;

/// A column, a path or a function, or a map that summarises a column or puts it in periods or bins.
pub const CHANNEL: PropType = OneOf(&[ACCESSOR, Record(&CHANNEL_MAP)]);
pub const COLUMN_CHANNEL: PropType = OneOf(&[Text, Record(&CHANNEL_MAP)]);
pub const SERIES: PropType = OneOf(&[COLUMN_CHANNEL, List(&COLUMN_CHANNEL)]);
pub const POSITIVE_COUNT: PropType = Number(Bounds::integers(1.0, f64::MAX));
const WINDOW: PropType = OneOf(&[POSITIVE_COUNT, Text]);
const TREND_METHOD: PropType = Enum(&["linear", "loess"]);

/// Whether a key of a channel is one of `p1` to `p99`.
pub fn is_percentile(key: &str) -> bool {
    key.strip_prefix('p').is_some_and(|rank| !rank.starts_with(['0', '+']) && matches!(rank.parse::<u8>(), Ok(1..=99)))
}

records! {
    pub CHANNEL_MAP "Channel" [] "What a channel such as `x` or `y` takes from a column. It has one of these keys, or one of `p1` to `p99` for that percentile." (allows_other_keys: true) {
        "column" ACCESSOR, "The column as it is.";
        "sum" ACCESSOR, "The sum of each group.";
        "mean" ACCESSOR, "The mean of each group.";
        "median" ACCESSOR, "The median of each group.";
        "min" ACCESSOR, "The lowest value of each group.";
        "max" ACCESSOR, "The highest value of each group.";
        "first" ACCESSOR, "The first value of each group, in the order of the rows.";
        "last" ACCESSOR, "The last value of each group.";
        "stdev" ACCESSOR, "The standard deviation of each group, dividing by n - 1.";
        "q1" ACCESSOR, "The first quartile of each group.";
        "q3" ACCESSOR, "The third quartile of each group.";
        "distinct" ACCESSOR, "How many different values each group has.";
        "count" OneOf(&[Bool, ACCESSOR]), "With `true`, how many rows each group has. With a column, how many of its cells are not gaps.";
        "year" ACCESSOR, "The start of each date's year.";
        "quarter" ACCESSOR, "The start of each date's quarter.";
        "month" ACCESSOR, "The start of each date's month.";
        "week" ACCESSOR, "The Monday of each date's week.";
        "day" ACCESSOR, "The start of each date's day.";
        "hour" ACCESSOR, "The start of each date's hour.";
        "minute" ACCESSOR, "The start of each date's minute.";
        "monthOfYear" ACCESSOR, "Categories from `Jan` to `Dec`.";
        "dayOfMonth" ACCESSOR, "Categories from `1` to `31`.";
        "dayOfWeek" ACCESSOR, "Categories from `Mon` to `Sun`.";
        "hourOfDay" ACCESSOR, "Categories from `0` to `23`.";
        "bin" ACCESSOR, "The middle of the bin that holds each number.";
        "step" Number(Bounds::between(f64::MIN_POSITIVE, f64::MAX)), "With `bin`, the width of the bins." = "as in a histogram";
    }

    pub GROUPING "Grouping" [] "How a mark groups its rows, and which of its categories it draws." {
        "groupBy" NAMES, "More columns to group the rows by, besides the channels that are not summaries.";
        "aggregate" Bool, "Whether rows of one series that have the same x are summed." = "in version 2, for bars, areas and slices";
        "sort" Enum(&["descending", "ascending", "name"]), "Orders the categories by their total over all series, or by name.";
        "top" OneOf(&[POSITIVE_COUNT, Record(&TOP)]), "Keeps the categories with the largest totals, largest first. If x is not categories, it keeps series.";
    }

    TOP "Top" [] "The value of `top`." (required: &["n"]) {
        "n" POSITIVE_COUNT, "How many categories to keep.";
        "other" Text, "The name of a last category that summarises the remaining rows.";
    }

    pub WINDOWS "Windows" [] "Replaces each value with a summary of its neighbours along x, in each series." {
        "cumulative" Bool, "Draws the running total." = "false";
        "rolling" OneOf(&[WINDOW, Record(&ROLLING)]), "Draws the mean of this many points, or of a span of time such as `30d`, ending at each point.";
    }

    ROLLING "Rolling" [] "The value of `rolling`." (required: &["over"]) {
        "over" WINDOW, "A number of points, or a span of time such as `30d`.";
        "of" Text, "The summary, such as `median`, `sum` or `max`." = "mean";
        "center" Bool, "Centres the window on each point." = "false";
    }

    pub TRENDS "Trend" [] "Fits a line to each series." {
        "trend" OneOf(&[TREND_METHOD, Record(&TREND)]), "Draws the least-squares line or a local fit, in place of the points.";
    }

    TREND "Trend options" [] "The value of `trend`." (required: &["method"]) {
        "method" TREND_METHOD, "How the trend is fitted.";
        "span" Number(Bounds::between(0.001, 1.0)), "With `loess`, the share of the points that each local fit uses. More is smoother." = "0.3";
    }
}
