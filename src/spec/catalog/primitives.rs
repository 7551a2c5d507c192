//! The props of primitives, which are the shapes that marks and axes draw with. Their positions are in pixels.

use super::common::{COMMON, IDENTITY};
use super::events::HANDLERS;
use super::marks::BAR_SHAPE;
use super::prop_type::{self, *};
use super::svg::ELEMENT;
use super::{RecordType, records};

/// What `primitive` may name.
pub static PRIMITIVES: &[&RecordType] = &[
    &ARC,
    &AREA,
    &BACKGROUND,
    &BAR,
    &BORDER,
    &BOX,
    &CANDLE,
    &CIRCLE,
    &CURVE,
    &ERROR_BAR,
    &FLYOUT,
    &LINE,
    &LINE_SEGMENT,
    &PATH,
    &POINT,
    &RECT,
    &SLICE,
    &VORONOI,
    &WHISKER,
];

const SEGMENT_ENDS: PropType = Keys(&["x1", "y1", "x2", "y2"], &NUMBER);
const ERROR: PropType = OneOf(&[NUMBER, Bool, List(&Any)]);

records! {
    PRIMITIVE "Primitive" [IDENTITY] "What every primitive has. When a primitive fills a slot such as `dataComponent`, the mark or axis supplies most of these." {
        "style" Style, "The shape's style.";
        "transform" TEXT_FN, "An SVG transform.";
        "clipPath" Text, "A clip path, as `url(#id)`.";
        "shapeRendering" Text, "The SVG `shape-rendering`." = "auto";
        "events" Record(&HANDLERS), "Handlers on the shape.";
        "active" Bool, "Whether the datum is active. It is passed to functions.";
        "data" Data, "The rows of the series.";
        "datum" Data, "The row that is drawn.";
        "index" KEY, "The index of the row that is drawn.";
        "scale" Any, "The chart's scales.";
        "horizontal" Bool, "Whether the chart is horizontal.";
        "polar" Bool, "Whether the chart is polar.";
        "origin" prop_type::POINT, "The centre of a polar chart or a pie.";
        "theme" Theme, "The theme. It is passed to functions.";
        "disableInlineStyles" Bool, "Leaves out the style." = "false";
        "groupComponent" Slot(&ELEMENT), "The element that holds a shape of several parts.";
        "pathComponent" Slot(&SHAPE), "What draws its paths.";
        "lineComponent" Slot(&SHAPE), "What draws its lines.";
        "rectComponent" Slot(&SHAPE), "What draws its rectangles.";
        "circleComponent" Slot(&SHAPE), "What draws its circles.";
    }

    POSITION "Position" [PRIMITIVE] "The position of a primitive." {
        "x" NUMBER, "Pixels from the left.";
        "y" NUMBER, "Pixels from the top.";
    }

    RECT_PROPS "Rectangle" [POSITION] "The size of a rectangular primitive, whose position is its top left corner." {
        "width" NUMBER, "The width.";
        "height" NUMBER, "The height.";
        "rx" NUMBER, "Rounds the corners.";
        "ry" NUMBER, "The vertical radius of the corners, if it differs from `rx`.";
    }

    CIRCLE_PROPS "Circle" [PRIMITIVE] "The centre and radius of a round primitive." {
        "cx" NUMBER, "The centre's x.";
        "cy" NUMBER, "The centre's y.";
        "r" NUMBER, "The radius.";
    }

    SEGMENT_PROPS "Segment" [PRIMITIVE] "The ends of a straight primitive." {
        "x1" NUMBER, "The start's x.";
        "y1" NUMBER, "The start's y.";
        "x2" NUMBER, "The end's x.";
        "y2" NUMBER, "The end's y.";
    }

    pub SHAPE "Shape" [RECT_PROPS, CIRCLE_PROPS, SEGMENT_PROPS, PATH, ELEMENT] "A plain shape in a slot: its primitive's props, or SVG attributes." {}

    pub ARC "arc" [CIRCLE_PROPS] "Part of a circle, as polar axes draw." {
        "startAngle" NUMBER, "Where it starts, in degrees anticlockwise from the right.";
        "endAngle" NUMBER, "Where it ends.";
        "closedPath" Bool, "Joins both ends to the centre." = "false";
    }

    pub AREA "area" [PRIMITIVE] "The filled shape of an area series." {
        "interpolation" INTERPOLATION, "The curve between points.";
    }

    pub BACKGROUND "background" [RECT_PROPS] "The rectangle or disc behind a plot." {}

    pub BAR "bar" [BAR_SHAPE, POSITION] "One bar." {
        "x0" NUMBER, "The baseline of a horizontal bar.";
        "y0" NUMBER, "The baseline of a vertical bar.";
        "width" NUMBER, "The picture's width.";
        "barOffset" List(&NUMBER), "Ignored, as in Victory.";
    }

    BORDER "border" [RECT_PROPS] "A rectangle, as around a legend." {}

    pub BOX "box" [RECT_PROPS] "A rectangle, as in a box plot." {}

    pub CANDLE "candle" [POSITION] "One candle with its wicks." {
        "open" NUMBER, "The position in pixels of the opening value.";
        "close" NUMBER, "The position in pixels of the closing value.";
        "high" NUMBER, "The position in pixels of the highest value.";
        "low" NUMBER, "The position in pixels of the lowest value.";
        "candleWidth" NUMBER_FN, "The width in pixels.";
        "candleRatio" NUMBER, "The width as a fraction of the space for each candle.";
        "wickStrokeWidth" NUMBER, "The thickness of the wicks.";
        "width" NUMBER, "The picture's width.";
    }

    CIRCLE "circle" [CIRCLE_PROPS, ELEMENT] "An SVG circle." {}

    pub CURVE "curve" [PRIMITIVE] "The stroke of a line series." {
        "interpolation" INTERPOLATION, "The curve between points.";
        "openCurve" Bool, "Leaves a polar line unclosed.";
    }

    pub ERROR_BAR "errorBar" [POSITION] "The whiskers of one datum." {
        "errorX" ERROR, "The positions in pixels of the two ends in x, or false for none.";
        "errorY" ERROR, "The positions in pixels of the two ends in y, or false for none.";
        "borderWidth" NUMBER, "Half the length of a whisker's end.";
    }

    pub FLYOUT "flyout" [POSITION, COMMON] "A tooltip's box, whose pointer ends at the position." {
        "center" prop_type::POINT, "The box's centre.";
        "width" NUMBER, "The box's width.";
        "height" NUMBER, "The box's height.";
        "dx" NUMBER, "Shifts the pointer's tip to the right.";
        "dy" NUMBER, "Shifts the pointer's tip down.";
        "orientation" SIDE, "The side of the position on which the box lies.";
        "cornerRadius" NUMBER, "Rounds the corners.";
        "pointerLength" NUMBER, "The pointer's length.";
        "pointerWidth" NUMBER, "The width of the pointer's base.";
    }

    LINE "line" [SEGMENT_PROPS, ELEMENT] "An SVG line." {}

    pub LINE_SEGMENT "lineSegment" [SEGMENT_PROPS] "A straight line, as axes draw." {}

    PATH "path" [PRIMITIVE, ELEMENT] "An SVG path." {
        "d" Text, "The path data.";
    }

    pub POINT "point" [POSITION] "One symbol." {
        "size" NUMBER_FN, "The radius.";
        "symbol" SYMBOL, "The shape." = "circle";
        "getPath" Function, "Takes x, y and size, and returns SVG path data.";
    }

    RECT "rect" [RECT_PROPS, ELEMENT] "An SVG rectangle." {}

    pub SLICE "slice" [PRIMITIVE, COMMON] "One slice of a pie." {
        "slice" Dictionary(&Data), "The slice's `startAngle`, `endAngle` and `padAngle`, in radians.";
        "radius" NUMBER_FN, "The outer radius.";
        "innerRadius" NUMBER_FN, "The radius of the hole.";
        "cornerRadius" NUMBER_FN, "Rounds the corners.";
        "padAngle" NUMBER_FN, "Degrees between slices.";
        "sliceStartAngle" NUMBER_FN, "Replaces the start, in degrees.";
        "sliceEndAngle" NUMBER_FN, "Replaces the end, in degrees.";
        "pathFunction" Function, "Takes the slice, and returns SVG path data.";
    }

    pub VORONOI "voronoi" [POSITION] "One cell." {
        "polygon" List(&Data), "The cell's corners.";
        "size" NUMBER_FN, "Cuts the cell to a circle of this radius.";
        "clipId" KEY, "It does nothing here: ids are generated, so that two charts on one page do not clash.";
        "clipPathComponent" Slot(&SHAPE), "It does nothing here: a clip path is not drawn.";
    }

    pub WHISKER "whisker" [PRIMITIVE] "A whisker of a box plot." {
        "majorWhisker" SEGMENT_ENDS, "The ends of the line that leads from the box.";
        "minorWhisker" SEGMENT_ENDS, "The ends of the line across the whisker's tip.";
    }
}
