//! The props of the components that explain the data: axes, legends, labels, tooltips and annotations.

use super::animation::ANIMATE;
use super::common::{COMMON, DATA_PROPS, IDENTITY};
use super::events::{EVENT, HANDLERS};
use super::primitives::{ARC, BOX, FLYOUT, LINE_SEGMENT, POINT as POINT_PRIMITIVE, SHAPE};
use super::prop_type::*;
use super::records;
use super::svg::ELEMENT;

const AXIS_STYLE: PropType = Keys(&["axis", "axisLabel", "grid", "ticks", "tickLabels", "parent"], &STYLES);
const GUTTER: PropType = OneOf(&[OFFSET, Keys(SIDES, &OFFSET)]);
const SIDE_FN: PropType = OneOf(&[SIDE, Function]);

records! {
    AXIS_PROPS "Ticks" [] "What both kinds of axis have." {
        "dependentAxis" Bool, "Makes this the y axis." = "false";
        "axis" VALUE_AXIS, "With `y2`, makes this the axis of the second value scale." = "y";
        "invertAxis" Bool, "Runs the axis from high to low." = "false";
        "axisValue" COORDINATE, "The value on the other axis at which this axis crosses it.";
        "label" LABEL_TEXT, "The axis' title.";
        "tickValues" List(&COORDINATE), "The values at which ticks are drawn.";
        "tickCount" COUNT, "Roughly how many ticks.";
        "tickFormat" OneOf(&[PropType::TickFormat, List(&Any), Function]), "A specifier such as `\"$,.0f\"` or `\"%b %Y\"`, a template over `{value}`, a list or a function.";
        "style" AXIS_STYLE, "Styles for each part.";
        "axisComponent" Slot(&LINE_SEGMENT), "What draws the axis line.";
        "tickComponent" Slot(&LINE_SEGMENT), "What draws each tick.";
        "gridComponent" Slot(&LINE_SEGMENT), "What draws each grid line.";
        "tickLabelComponent" Slot(&LABEL), "What draws each tick's label.";
        "axisLabelComponent" Slot(&LABEL), "What draws the title.";
        "labelComponent" Slot(&LABEL), "Ignored, as in Victory. Use `tickLabelComponent` or `axisLabelComponent`.";
    }

    pub AXIS "axis" [AXIS_PROPS, COMMON] "A straight axis with ticks, labels and a grid." {
        "orientation" SIDE, "The side of the plot that the axis belongs to.";
        "offsetX" OFFSET, "Pixels from the picture's left or right edge to a vertical axis.";
        "offsetY" OFFSET, "Pixels from the picture's top or bottom edge to a horizontal axis.";
        "crossAxis" Bool, "Leaves out the tick at zero, where the other axis crosses.";
        "fixLabelOverlap" Bool, "Drops tick labels until the rest fit." = "false";
    }

    pub CHART_AXIS "Chart axis" [AXIS] "The value of a chart's `xAxis`, `yAxis` or `y2Axis`." {
        "axisAngle" NUMBER, "On a polar chart, the direction of a radial axis, in degrees.";
        "labelPlacement" PLACEMENT, "On a polar chart, how tick labels are rotated.";
    }

    pub POLAR_AXIS "polarAxis" [AXIS_PROPS, COMMON] "A circular or radial axis." {
        "axisAngle" NUMBER, "The direction of a radial axis, in degrees.";
        "startAngle" NUMBER, "Where the circle starts, in degrees anticlockwise from the right." = "0";
        "endAngle" NUMBER, "Where the circle ends." = "360";
        "innerRadius" SIZE, "The radius of the hole.";
        "labelPlacement" PLACEMENT, "How tick labels are rotated." = "parallel";
        "labelOrientation" PLACEMENT, "Ignored, as in Victory. Use `labelPlacement`.";
        "circularAxisComponent" Slot(&ARC), "What draws a circular axis line.";
        "circularGridComponent" Slot(&ARC), "What draws each circular grid line.";
    }

    pub BRUSHING "Brushing" [] "What a brush line and a brush container share." {
        "allowDraw" Bool, "Lets a drag draw a new brush." = "true";
        "allowDrag" Bool, "Lets a drag move the brush." = "true";
        "allowResize" Bool, "Lets a drag on a handle resize the brush." = "true";
        "disable" Bool, "Ignores the pointer." = "false";
        "brushStyle" Style, "The brush's style.";
        "handleStyle" Style, "The handles' style.";
        "handleWidth" SIZE, "The thickness of a handle.";
        "brushComponent" Slot(&BOX), "What draws the brush.";
        "handleComponent" Slot(&BOX), "What draws each handle.";
        "onBrushDomainChange" Function, "Called with the brushed domain and the props as the brush changes.";
    }

    pub BRUSH_LINE "brushLine" [BRUSHING, IDENTITY] "An axis or grid line along which a range can be brushed. Use it as an axis' `axisComponent` or `gridComponent`." {
        "brushDomain" EXTENT, "The brushed range.";
        "dimension" DIMENSION, "The direction of the line.";
        "width" SIZE, "The thickness of the brush and of the area that responds to the pointer." = "10";
        "brushWidth" SIZE, "The thickness of the brush alone.";
        "brushAreaWidth" SIZE, "The thickness of the area that responds to the pointer.";
        "brushAreaStyle" Style, "The style of the area that responds to the pointer.";
        "style" Style, "The line's style.";
        "events" Record(&HANDLERS), "Handlers on the line.";
        "brushAreaComponent" Slot(&BOX), "What draws the area that responds to the pointer.";
        "lineComponent" Slot(&LINE_SEGMENT), "What draws the line.";
        "groupComponent" Slot(&ELEMENT), "The element that holds the parts.";
    }

    pub LEGEND "legend" [DATA_PROPS, COMMON] "A legend: a list of symbols with their names." {
        "data" super::common::ROWS, "The entries: rows of `name`, `symbol` and `labels`, the last two being styles.";
        "x" NUMBER, "The left edge in pixels." = "0";
        "y" NUMBER, "The top edge in pixels." = "0";
        "orientation" Enum(&["horizontal", "vertical"]), "The direction in which entries follow one another.";
        "reverse" Bool, "Lists the entries from the last to the first." = "in version 2, true beside an upright stack";
        "itemsPerRow" COUNT, "How many entries go in a row, or a column if vertical.";
        "gutter" GUTTER, "Pixels between columns.";
        "rowGutter" GUTTER, "Pixels between rows.";
        "symbolSpacer" OFFSET, "Pixels between a symbol and its name.";
        "borderPadding" PADDING, "Pixels between the border and the entries.";
        "title" LABEL_TEXT, "The legend's heading.";
        "titleOrientation" SIDE, "The side on which the heading lies." = "top";
        "toggle" Bool, "Lets a click on an entry hide or show its series." = "false";
        "centerTitle" Bool, "Centres the heading along its side.";
        "style" Keys(&["data", "labels", "title", "border", "parent"], &STYLES), "Styles for each part.";
        "dataComponent" Slot(&POINT_PRIMITIVE), "What draws each symbol.";
        "labelComponent" Slot(&LABEL), "What draws each name.";
        "titleComponent" Slot(&LABEL), "What draws the heading.";
        "borderComponent" Slot(&BOX), "What draws the border.";
        "label" LABEL_TEXT, "Ignored, as in Victory.";
    }

    pub CHART_LEGEND "Chart legend" [LEGEND] "The value of the `legend` of a chart or a pie." {
        "side" SIDE, "The side of the picture that it stands on." = "top, or right for a long one without `toggle`";
    }

    TEXT_PROPS "Text" [IDENTITY] "What a label and a tooltip share." {
        "text" LABEL_TEXT, "The text to show. A list or a line break makes several lines.";
        "x" NUMBER, "The position, in pixels from the left.";
        "y" NUMBER, "The position, in pixels from the top.";
        "datum" Data, "The position, in data values. It is also passed to functions.";
        "dx" LENGTH_FN, "Shifts the text to the right.";
        "dy" LENGTH_FN, "Shifts the text down.";
        "angle" LENGTH_FN, "Rotates the text, in degrees clockwise.";
        "textAnchor" OneOf(&[TEXT_ANCHOR, Function]), "Which part of each line is placed at x.";
        "verticalAnchor" OneOf(&[ALIGNMENT, Function]), "Which part of the text is placed at y.";
        "labelPlacement" PLACEMENT, "How the text is rotated in a polar chart.";
        "lineHeight" OneOf(&[LENGTH_FN, List(&LENGTH_FN)]), "Line spacing, as a multiple of the font size." = "1";
        "capHeight" LENGTH_FN, "The height of capitals, as a multiple of the font size." = "0.71";
        "inline" Bool, "Sets the entries of `text` on one line." = "false";
        "direction" Enum(&["ltr", "rtl", "inherit"]), "The direction of the writing." = "inherit";
        "style" STYLES, "The text's style, or one for each line.";
        "backgroundStyle" STYLES, "Draws a box in this style behind the text, or one behind each line.";
        "backgroundPadding" OneOf(&[PADDING, List(&PADDING), Function]), "Pixels between the text and its background box.";
        "transform" OneOf(&[TEXT_FN, Dictionary(&Any)]), "An SVG transform.";
        "renderInPortal" Bool, "Draws it above everything else." = "true for a tooltip";
        "title" Text, "The SVG `<title>` of the text.";
        "active" OneOf(&[Bool, Function]), "Whether a tooltip is shown. It is also passed to functions.";
        "events" Record(&HANDLERS), "Handlers on the text.";
        "theme" Theme, "Default styles.";
        "width" SIZE, "The picture's width.";
        "height" SIZE, "The picture's height.";
        "horizontal" Bool, "Whether the chart is horizontal.";
        "polar" Bool, "Whether the chart is polar.";
        "origin" POINT, "The centre of a polar chart.";
        "scale" Any, "The scales that place `datum`.";
        "data" Data, "The rows that functions are given.";
        "index" KEY, "The index that functions are given.";
        "disableInlineStyles" Bool, "Leaves out the style." = "false";
        "groupComponent" Slot(&ELEMENT), "The element that holds the parts.";
        "backgroundComponent" Slot(&SHAPE), "What draws the background box.";
        "textComponent" Slot(&ELEMENT), "The `text` element.";
        "tspanComponent" Slot(&ELEMENT), "The `tspan` element of each line.";
        "children" LABEL_TEXT, "Another name for `text`.";
    }

    pub LABEL "label" [TEXT_PROPS] "Text, placed by pixels or by data values." {}

    pub TOOLTIP "tooltip" [TEXT_PROPS] "A label in a box with a pointer, shown while it is `active`. As a `labelComponent` it becomes active on hover." {
        "orientation" SIDE_FN, "The side of the datum on which the box lies.";
        "pointerOrientation" SIDE_FN, "The side of the box from which the pointer starts.";
        "pointerLength" NUMBER_FN, "The pointer's length.";
        "pointerWidth" NUMBER_FN, "The width of the pointer's base." = "10";
        "cornerRadius" SIZE_FN, "Rounds the box's corners.";
        "flyoutWidth" SIZE_FN, "The box's width." = "the text's";
        "flyoutHeight" SIZE_FN, "The box's height." = "the text's";
        "flyoutPadding" OneOf(&[PADDING, Function]), "Pixels between the text and the box.";
        "flyoutStyle" Style, "The box's style.";
        "center" POINT, "Fixes the box's centre, in pixels.";
        "centerOffset" Keys(XY, &NUMBER_FN), "Shifts the box, but not the tip of its pointer.";
        "constrainToVisibleArea" Bool, "Keeps the box inside the picture." = "true with `fit`";
        "activateData" Bool, "Makes the hovered datum `active` too." = "false";
        "activePoints" Data, "The points that functions are given.";
        "flyoutComponent" Slot(&FLYOUT), "What draws the box.";
        "labelComponent" Slot(&LABEL), "What draws the text.";
    }

    pub ANNOTATION "annotation" [IDENTITY] "A note that points at a position in the data, or marks a threshold or a band." {
        "datum" Keys(XY, &OneOf(&[COORDINATE, Pair(&COORDINATE)])), "The position, in data values. With only x or only y it is a threshold: a line across the plot. A range, `[from, to]`, is a shaded band.";
        "axis" VALUE_AXIS, "The value scale that the y of `datum` is on." = "y";
        "childName" Text, "The series to point at, instead of giving `datum`.";
        "eventKey" KEY, "Picks the datum of the `childName` series by its event key.";
        "where" Dictionary(&Data), "Picks the datum of the `childName` series by the values of its fields.";
        "dx" OFFSET, "Pixels from the position to the note, to the right.";
        "dy" OFFSET, "Pixels from the position to the note, down.";
        "title" LABEL_TEXT, "The note's heading.";
        "subtitle" LABEL_TEXT, "The text under the heading.";
        "subject" Enum(&["circle", "line", "none"]), "The shape that marks the position." = "circle, or line for a threshold";
        "connector" Enum(&["line", "elbow", "none"]), "The line that joins the position to the note." = "line";
        "style" Keys(&["subject", "connector", "title", "subtitle", "background"], &Style), "Styles for each part.";
        "animate" OneOf(&[Bool, Record(&ANIMATE)]), "Moves smoothly when the position changes." = "false";
        "editable" Bool, "Lets the pointer drag the position and the note." = "false";
        "onDragEnd" Function, "Called with `{x, y, dx, dy}` after a drag.";
        "events" List(&Record(&EVENT)), "Handlers for the targets `subject`, `connector` and `note`.";
        "theme" Theme, "Default styles.";
    }
}
