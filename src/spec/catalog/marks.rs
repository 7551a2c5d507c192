//! The props of marks, which are the components that draw data.
//!
//! A new mark needs only an entry in the `marks!` block. The words that `type` accepts, the sections of a theme and the
//! event targets are all derived from the entries.

use super::color::COLOR_PROPS;
use super::common::{BINS, COMMON, DATA_PROPS, LABEL_PROPS, POINTER_CALLBACKS};
use super::guides::LABEL;
use super::prop_type::*;
use super::shaping::{CHANNEL, COLUMN_CHANNEL, GROUPING, SERIES, TRENDS, WINDOWS};
use super::wrappers::HEADINGS;
use super::{RecordType, primitives, records};

/// A mark's entry in the catalog.
pub struct MarkEntry {
    /// Its name and props.
    pub record: &'static RecordType,
    /// The section of a theme that holds its defaults. Unless set, it is the mark's name.
    pub theme_key: &'static str,
    /// How the reference describes that section.
    pub theme_description: &'static str,
    /// The parts that an event may target, besides `data`, `labels` and `parent`.
    pub event_targets: &'static [&'static str],
    /// The styles that a theme's `colors` sets to its first colour, each as a part and a property.
    pub colored_styles: &'static [(&'static str, &'static str)],
}

/// Declares marks as `records!` does, and lists them in [`MARKS`]. The fields in parentheses are those of
/// [`MarkEntry`].
macro_rules! marks {
    ($(
        $static:ident $name:literal $shared:tt $description:literal $(($field:ident: $setting:expr))* { $($props:tt)* }
    )*) => {
        records! { $($static $name $shared $description { $($props)* })* }

        /// Every mark, in the order in which the reference and hints list them.
        pub static MARKS: &[MarkEntry] = &[$(MarkEntry {
            $($field: $setting,)*
            ..MarkEntry {
                record: &$static,
                theme_key: $name,
                theme_description: concat!("Defaults for `", $name, "`."),
                event_targets: &[],
                colored_styles: &[],
            }
        }),*];
    };
}

pub const MARK_STYLE: PropType = Keys(&["data", "labels", "parent", "border"], &STYLES);
const BOX_PLOT_STYLE: PropType = Keys(
    &[
        "min",
        "q1",
        "median",
        "q3",
        "max",
        "minLabels",
        "q1Labels",
        "medianLabels",
        "q3Labels",
        "maxLabels",
        "boxes",
        "whiskers",
        "outliers",
        "outlierLabels",
        "data",
        "labels",
        "parent",
    ],
    &STYLES,
);
const CANDLESTICK_STYLE: PropType = Keys(
    &[
        "data",
        "labels",
        "open",
        "close",
        "high",
        "low",
        "openLabels",
        "closeLabels",
        "highLabels",
        "lowLabels",
        "parent",
    ],
    &STYLES,
);

records! {
    MARK "Mark" [DATA_PROPS, GROUPING, LABEL_PROPS, POINTER_CALLBACKS, COMMON] "What every mark has." {
        "style" MARK_STYLE, "Styles for the data, the labels and the picture.";
        "axis" VALUE_AXIS, "The value scale that the mark is on. `y2` has its own axis, opposite the first." = "y";
        "legend" Bool, "With `false`, leaves the mark out of its chart's legend." = "true";
    }

    SERIES_PROPS "Series" [] "Splits one table into several series." {
        "series" SERIES, "A column whose values name the series, or a list of columns with a series in each.";
    }

    WATERFALL "Waterfall" [] "The total and the colours of a waterfall." {
        "total" Text, "Adds a last bar of this name, from zero to the total.";
        "colors" Keys(&["positive", "negative", "total"], &Paint), "The fills of rises, of falls and of the total." = "blue, orange and gray";
    }

    pub BAR_SHAPE "Bar shape" [] "The outline of a bar." {
        "alignment" ALIGNMENT, "Which part of the bar is placed at its x." = "middle";
        "barWidth" SIZE_FN, "The width in pixels.";
        "barRatio" SIZE, "The width as a fraction of the space for each bar." = "0.5";
        "cornerRadius" CORNERS, "Rounds the top corners, or those named.";
        "getPath" Function, "Returns SVG path data to draw in place of the bar.";
    }
}

marks! {
    BAR "bar" [SERIES_PROPS, COLOR_PROPS, WINDOWS, BAR_SHAPE, MARK] "A bar for each row."
        (event_targets: &["connectors"])
        (colored_styles: &[("data", "fill")])
    {
        "waterfall" OneOf(&[Bool, Record(&WATERFALL)]), "Starts each bar where the last one ended, coloured by its sign." = "false";
        "style" Keys(&["data", "labels", "parent", "border", "connectors"], &STYLES), "Styles for the bars, the labels, the picture and a waterfall's lines.";
        "connectorComponent" Slot(&primitives::LINE_SEGMENT), "What draws the lines between a waterfall's bars.";
        "dataComponent" Slot(&primitives::BAR), "What draws each bar.";
    }

    LINE "line" [SERIES_PROPS, COLOR_PROPS, WINDOWS, TRENDS, MARK] "A line through the rows."
        (colored_styles: &[("data", "stroke")])
    {
        "interpolation" INTERPOLATION, "The curve between points." = "linear";
        "legendSymbol" Enum(crate::geometry::Symbol::NAMES), "The shape of its swatch in a legend or a tooltip." = "circle, or minus in `light`";
        "dataComponent" Slot(&primitives::CURVE), "What draws the line.";
    }

    AREA "area" [SERIES_PROPS, COLOR_PROPS, WINDOWS, MARK] "The area between the rows and their baseline."
        (colored_styles: &[("data", "fill")])
    {
        "interpolation" INTERPOLATION, "The curve between points." = "linear";
        "dataComponent" Slot(&primitives::AREA), "What draws the area.";
    }

    SCATTER "scatter" [SERIES_PROPS, COLOR_PROPS, WINDOWS, MARK] "A symbol for each row."
        (colored_styles: &[("data", "fill")])
    {
        "size" OneOf(&[SIZE_FN, COLUMN_CHANNEL]), "The symbol's radius in pixels, or a column or a summary that its area is in proportion to." = "3";
        "symbol" SYMBOL, "The symbol's shape." = "circle";
        "bubbleProperty" Text, "The column that sets each symbol's area.";
        "minBubbleSize" SIZE, "The radius of the smallest bubble.";
        "maxBubbleSize" SIZE, "The radius of the largest bubble.";
        "getPath" Function, "Returns SVG path data to draw in place of the symbol.";
        "dataComponent" Slot(&primitives::POINT), "What draws each symbol.";
        "children" Children, "Ignored, as in Victory.";
    }

    PIE "pie" [HEADINGS, COLOR_PROPS, MARK] "A slice for each row, in proportion to y." {
        "radius" SIZE_FN, "The outer radius in pixels." = "as large as fits";
        "innerRadius" SIZE_FN, "The radius of the hole." = "0";
        "cornerRadius" SIZE_FN, "Rounds the slices' corners.";
        "padAngle" NUMBER_FN, "Degrees between slices." = "0";
        "startAngle" NUMBER, "Where the first slice starts, in degrees clockwise from the top." = "0";
        "endAngle" NUMBER, "Where the last slice ends." = "360";
        "labelRadius" NUMBER_FN, "How far labels lie from the centre.";
        "labelPosition" OneOf(&[Enum(&["startAngle", "centroid", "endAngle"]), Function]), "Where along its slice a label sits." = "centroid";
        "labelPlacement" OneOf(&[PLACEMENT, Function]), "How a label is rotated." = "vertical";
        "labelIndicator" OneOf(&[Bool, Slot(&primitives::LINE_SEGMENT)]), "Draws a line from each slice to its label." = "false";
        "labelIndicatorComponent" Slot(&primitives::LINE_SEGMENT), "What draws the line from a slice to its label.";
        "labelIndicatorInnerOffset" OFFSET, "Moves the inner end of the line to a label." = "15";
        "labelIndicatorOuterOffset" OFFSET, "Moves the outer end of the line to a label." = "5";
        "dataComponent" Slot(&primitives::SLICE), "What draws each slice.";
    }

    HISTOGRAM "histogram" [SERIES_PROPS, COLOR_PROPS, WINDOWS, BAR_SHAPE, MARK] "Counts the rows' x values in bins."
        (colored_styles: &[("data", "fill")])
    {
        "bins" BINS, "Roughly how many bins, or their edges.";
        "binSpacing" SIZE, "Pixels between bars.";
        "dataComponent" Slot(&primitives::BAR), "What draws each bar.";
    }

    BOX_PLOT "boxPlot" [MARK] "Quartiles and whiskers for each x, from values or from given statistics."
        (theme_key: "boxplot")
        (event_targets: &["min", "q1", "median", "q3", "max", "minLabels", "q1Labels", "medianLabels", "q3Labels", "maxLabels", "outliers", "outlierLabels"])
        (colored_styles: &[("q1", "fill"), ("q3", "fill")])
    {
        "labels" LABELS, "`true` prints all five numbers. Anything else labels each box as a whole, such as `\"{x}: {median}\"`.";
        "outliers" Bool, "Ends the whiskers at the last values within 1.5 interquartile ranges of the box, and draws the rest as points." = "true from version 2";
        "outlierLabels" LABELS, "Labels for the outliers; `true` prints their values.";
        "outlierComponent" Slot(&primitives::POINT), "What draws each outlier.";
        "outlierLabelComponent" Slot(&LABEL), "What draws `outlierLabels`.";
        "color" Paint, "The colour of the boxes.";
        "boxWidth" SIZE, "The width of a box." = "20";
        "whiskerWidth" SIZE, "The width of a whisker's end." = "`boxWidth`";
        "min" CHANNEL, "The column or function that gives the lowest value.";
        "q1" CHANNEL, "The column or function that gives the first quartile.";
        "median" CHANNEL, "The column or function that gives the median.";
        "q3" CHANNEL, "The column or function that gives the third quartile.";
        "max" CHANNEL, "The column or function that gives the highest value.";
        "minLabels" LABELS, "Labels for the lowest values; `true` prints them.";
        "q1Labels" LABELS, "Labels for the first quartiles.";
        "medianLabels" LABELS, "Labels for the medians.";
        "q3Labels" LABELS, "Labels for the third quartiles.";
        "maxLabels" LABELS, "Labels for the highest values.";
        "labelOrientation" OneOf(&[SIDE, Keys(&["min", "q1", "median", "q3", "max"], &SIDE)]), "The side on which labels lie.";
        "style" BOX_PLOT_STYLE, "Styles for each part and its labels.";
        "minComponent" Slot(&primitives::WHISKER), "What draws the lower whisker.";
        "q1Component" Slot(&primitives::BOX), "What draws the lower box.";
        "medianComponent" Slot(&primitives::LINE_SEGMENT), "What draws the median.";
        "q3Component" Slot(&primitives::BOX), "What draws the upper box.";
        "maxComponent" Slot(&primitives::WHISKER), "What draws the upper whisker.";
        "minLabelComponent" Slot(&LABEL), "What draws `minLabels`.";
        "q1LabelComponent" Slot(&LABEL), "What draws `q1Labels`.";
        "medianLabelComponent" Slot(&LABEL), "What draws `medianLabels`.";
        "q3LabelComponent" Slot(&LABEL), "What draws `q3Labels`.";
        "maxLabelComponent" Slot(&LABEL), "What draws `maxLabels`.";
        "dataComponent" Slot(&primitives::SHAPE), "Ignored, as in Victory. Use the slot for each part, such as `q1Component`.";
        "datum" Data, "Ignored, as in Victory.";
        "text" Any, "Ignored, as in Victory.";
    }

    CANDLESTICK "candlestick" [MARK] "A candle for each row's open, close, high and low."
        (event_targets: &["open", "close", "high", "low", "openLabels", "closeLabels", "highLabels", "lowLabels"])
    {
        "labels" LABELS, "`true` prints all four numbers. Anything else labels each candle as a whole, such as `\"{close:$.2f}\"`.";
        "open" CHANNEL, "The column or function that gives the opening value." = "`open`";
        "close" CHANNEL, "The column or function that gives the closing value." = "`close`";
        "high" CHANNEL, "The column or function that gives the highest value." = "`high`";
        "low" CHANNEL, "The column or function that gives the lowest value." = "`low`";
        "candleColors" Keys(&["positive", "negative"], &Paint), "The fills of rising and falling candles.";
        "candleWidth" SIZE_FN, "The width in pixels.";
        "candleRatio" SIZE, "The width as a fraction of the space for each candle." = "0.5";
        "wickStrokeWidth" SIZE, "The thickness of the wicks.";
        "openLabels" LABELS, "Labels for the opening values; `true` prints them.";
        "closeLabels" LABELS, "Labels for the closing values.";
        "highLabels" LABELS, "Labels for the highest values.";
        "lowLabels" LABELS, "Labels for the lowest values.";
        "labelOrientation" OneOf(&[SIDE, Keys(&["open", "close", "high", "low", "labels"], &SIDE)]), "The side on which labels lie.";
        "style" CANDLESTICK_STYLE, "Styles for the candles and for each kind of label.";
        "dataComponent" Slot(&primitives::CANDLE), "What draws each candle.";
        "openLabelComponent" Slot(&LABEL), "What draws `openLabels`.";
        "closeLabelComponent" Slot(&LABEL), "What draws `closeLabels`.";
        "highLabelComponent" Slot(&LABEL), "What draws `highLabels`.";
        "lowLabelComponent" Slot(&LABEL), "What draws `lowLabels`.";
        "size" SIZE, "Ignored, as in Victory.";
    }

    ERROR_BAR "errorBar" [MARK] "Whiskers that show each row's uncertainty."
        (theme_key: "errorbar")
    {
        "errorX" CHANNEL, "The column or function that gives the error in x: one number, or two for plus and minus." = "`errorX`";
        "errorY" CHANNEL, "The column or function that gives the error in y: one number, or two for plus and minus." = "`errorY`";
        "color" Paint, "The colour of the whiskers.";
        "borderWidth" SIZE, "Half the length of a whisker's end.";
        "dataComponent" Slot(&primitives::ERROR_BAR), "What draws each row's whiskers.";
    }

    CELL "cell" [COLOR_PROPS, MARK] "A heatmap: a rectangle at each pair of x and y, coloured by `color` or else by its number of rows." {
        "labels" LABELS, "The text in each cell that can hold it; `true` prints its `color`.";
        "cellSpacing" SIZE, "Pixels between cells." = "1, or 0 for small cells";
        "dataComponent" Slot(&primitives::BOX), "What draws each cell.";
    }

    VORONOI "voronoi" [MARK] "For each row, the cell of the plot that is nearest to it."
        (theme_description: "Defaults for `voronoi`, and the style of the voronoi container's tooltip.")
        (colored_styles: &[("data", "stroke")])
    {
        "size" SIZE_FN, "Cuts each cell to a circle of this radius.";
        "style" Keys(&["data", "labels", "parent", "border", "flyout", "padding"], &OneOf(&[STYLES, OFFSET])), "Styles for the cells, the labels and the container's tooltip.";
        "dataComponent" Slot(&primitives::VORONOI), "What draws each cell.";
    }
}
