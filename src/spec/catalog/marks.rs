//! Components that draw data.

use super::common::{BINS, COMMON, LABELLED, PLOTTED, POINTED};
use super::guides::LABEL;
use super::kind::*;
use super::wrappers::HEADED;
use super::{primitives, records};

pub const MARK_STYLE: Kind = Keys(&["data", "labels", "parent", "border"], &STYLES);
const BOX_PLOT_STYLE: Kind = Keys(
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
        "data",
        "labels",
        "parent",
    ],
    &STYLES,
);
const CANDLESTICK_STYLE: Kind = Keys(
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
    MARK "Mark" [PLOTTED, LABELLED, POINTED, COMMON] "What every mark has." {
        "style" MARK_STYLE, "Styles for the data, the labels and the picture.";
    }

    SPLIT "Series" [] "Makes several series of one table." {
        "series" NAMES, "A column whose values name the series, or a list of columns with a series in each.";
    }

    pub BAR_SHAPE "Bar shape" [] "The outline of a bar." {
        "alignment" ALIGNMENT, "Which part of the bar stands at its x." = "middle";
        "barWidth" SIZE_FN, "The width in pixels.";
        "barRatio" SIZE, "The width as a share of the room for each bar." = "0.5";
        "cornerRadius" CORNERS, "Rounds the top corners, or those named.";
        "getPath" Function, "Returns SVG path data to draw in place of the bar.";
    }

    pub BAR "bar" [SPLIT, BAR_SHAPE, MARK] "A bar for each row." {
        "dataComponent" Slot(&primitives::BAR), "What draws each bar.";
    }

    pub LINE "line" [SPLIT, MARK] "A line through the rows." {
        "interpolation" INTERPOLATION, "The curve between points." = "linear";
        "dataComponent" Slot(&primitives::CURVE), "What draws the line.";
    }

    pub AREA "area" [SPLIT, MARK] "The area between the rows and their baseline." {
        "interpolation" INTERPOLATION, "The curve between points." = "linear";
        "dataComponent" Slot(&primitives::AREA), "What draws the area.";
    }

    pub SCATTER "scatter" [SPLIT, MARK] "A symbol for each row." {
        "size" SIZE_FN, "The symbol's radius in pixels." = "3";
        "symbol" SYMBOL, "The symbol's shape." = "circle";
        "bubbleProperty" Text, "The column that sets each symbol's area.";
        "minBubbleSize" SIZE, "The radius of the smallest bubble.";
        "maxBubbleSize" SIZE, "The radius of the largest bubble.";
        "getPath" Function, "Returns SVG path data to draw in place of the symbol.";
        "dataComponent" Slot(&primitives::POINT), "What draws each symbol.";
        "children" Children, "Declared by Victory, which does not draw them.";
    }

    pub PIE "pie" [HEADED, MARK] "A slice for each row, in proportion to y." {
        "radius" SIZE_FN, "The outer radius in pixels." = "as large as fits";
        "innerRadius" SIZE_FN, "The radius of the hole." = "0";
        "cornerRadius" SIZE_FN, "Rounds the slices' corners.";
        "padAngle" NUMBER_FN, "Degrees between slices." = "0";
        "startAngle" NUMBER, "Where the first slice starts, in degrees clockwise from the top." = "0";
        "endAngle" NUMBER, "Where the last slice ends." = "360";
        "labelRadius" NUMBER_FN, "How far labels lie from the centre.";
        "labelPosition" OneOf(&[Words(&["startAngle", "centroid", "endAngle"]), Function]), "Where along its slice a label sits." = "centroid";
        "labelPlacement" OneOf(&[PLACEMENT, Function]), "How a label is turned." = "vertical";
        "labelIndicator" OneOf(&[Bool, Slot(&primitives::LINE_SEGMENT)]), "Draws a line from each slice to its label." = "false";
        "labelIndicatorComponent" Slot(&primitives::LINE_SEGMENT), "What draws that line.";
        "labelIndicatorInnerOffset" OFFSET, "Moves that line's inner end." = "15";
        "labelIndicatorOuterOffset" OFFSET, "Moves that line's outer end." = "5";
        "dataComponent" Slot(&primitives::SLICE), "What draws each slice.";
    }

    pub HISTOGRAM "histogram" [SPLIT, BAR_SHAPE, MARK] "Counts the rows' x values in bins." {
        "bins" BINS, "Roughly how many bins, or their edges.";
        "binSpacing" SIZE, "Pixels between bars.";
        "dataComponent" Slot(&primitives::BAR), "What draws each bar.";
    }

    pub BOX_PLOT "boxPlot" [MARK] "Quartiles and whiskers for each x, from values or from given statistics." {
        "labels" LABELS, "`true` prints all five numbers. Anything else labels each box as a whole, such as `\"{x}: {median}\"`.";
        "boxWidth" SIZE, "The width of a box." = "20";
        "whiskerWidth" SIZE, "The width of a whisker's end." = "`boxWidth`";
        "min" ACCESSOR, "The column or function that gives the lowest value.";
        "q1" ACCESSOR, "The same for the first quartile.";
        "median" ACCESSOR, "The same for the median.";
        "q3" ACCESSOR, "The same for the third quartile.";
        "max" ACCESSOR, "The same for the highest value.";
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
        "dataComponent" Slot(&primitives::SHAPE), "Declared by Victory, which uses the slots above instead.";
        "datum" Data, "Declared by Victory, which does not read it.";
        "text" Any, "Declared by Victory, which does not read it.";
    }

    pub CANDLESTICK "candlestick" [MARK] "A candle for each row's open, close, high and low." {
        "labels" LABELS, "`true` prints all four numbers. Anything else labels each candle as a whole, such as `\"{close:$.2f}\"`.";
        "open" ACCESSOR, "The column or function that gives the opening value." = "`open`";
        "close" ACCESSOR, "The same for the closing value." = "`close`";
        "high" ACCESSOR, "The same for the highest value." = "`high`";
        "low" ACCESSOR, "The same for the lowest value." = "`low`";
        "candleColors" Keys(&["positive", "negative"], &Paint), "The fills of rising and falling candles.";
        "candleWidth" SIZE_FN, "The width in pixels.";
        "candleRatio" SIZE, "The width as a share of the room for each candle." = "0.5";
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
        "size" SIZE, "Declared by Victory, which does not read it.";
    }

    pub ERROR_BAR "errorBar" [MARK] "Whiskers that show each row's uncertainty." {
        "errorX" ACCESSOR, "The column or function that gives the error in x: one number, or two for plus and minus." = "`errorX`";
        "errorY" ACCESSOR, "The same for y." = "`errorY`";
        "borderWidth" SIZE, "Half the length of a whisker's end.";
        "dataComponent" Slot(&primitives::ERROR_BAR), "What draws each row's whiskers.";
    }

    pub VORONOI "voronoi" [MARK] "For each row, the cell of the plot that is nearest to it." {
        "size" SIZE_FN, "Cuts each cell to a circle of this radius.";
        "style" Keys(&["data", "labels", "parent", "border", "flyout", "padding"], &OneOf(&[STYLES, OFFSET])), "Styles for the cells, the labels and the container's tooltip.";
        "dataComponent" Slot(&primitives::VORONOI), "What draws each cell.";
    }
}
