//! The props of the containers that `containerComponent` may hold.

use super::common::{BROWSER_ONLY, IDENTITY, POINTER_CALLBACKS};
use super::events::HANDLERS;
use super::guides::{BRUSHING, LABEL, TOOLTIP};
use super::primitives::{LINE_SEGMENT, SHAPE};
use super::prop_type::*;
use super::wrappers::CLIP_CONTAINER;
use super::{RecordType, records};

/// What a container's `type` may name.
pub static CONTAINERS: &[&RecordType] = &[&VORONOI, &CURSOR, &ZOOM, &BRUSH, &SELECTION];

const DIRECTIONS: PropType = Enum(&["x", "y", "both", "none"]);

records! {
    pub BASE_CONTAINER "Container" [IDENTITY, BROWSER_ONLY] "What every container has. A container with no `type` has only these." {
        "title" Text, "The SVG's `<title>`.";
        "style" Style, "The picture's style.";
        "events" Record(&HANDLERS), "Handlers on the whole picture.";
        "preserveAspectRatio" Text, "The SVG's `preserveAspectRatio`.";
        "containerId" KEY, "It does nothing here: ids are generated, so that two charts on one page do not clash.";
        "width" SIZE, "The picture's width." = "the chart's";
        "height" SIZE, "The picture's height." = "the chart's";
        "padding" PADDING, "Pixels between the picture's edge and the plot." = "the chart's";
        "horizontal" Bool, "Whether the chart is horizontal." = "the chart's";
        "polar" Bool, "Whether the chart is polar." = "the chart's";
        "origin" POINT, "The centre of a polar chart." = "the chart's";
        "scale" Any, "The scales." = "the chart's";
        "theme" Theme, "The theme." = "the chart's";
        "children" Children, "Replaced by the chart's own children, as in Victory.";
    }

    LINKING "Linking" [] "Makes the containers of several charts act as one." {
        "sync" Text, "A name for a set of linked containers. Those with the same `sync` follow one another, by data values and not by pixels.";
        "disable" Bool, "Ignores the pointer." = "false";
    }

    VORONOI "voronoi" [POINTER_CALLBACKS, LINKING, BASE_CONTAINER] "Activates and labels the data nearest to the pointer." {
        "labels" LABELS, "The tooltip's text for each active point: a template, a function, or `true` for its x and y.";
        "labelComponent" Slot(&TOOLTIP), "What draws the text of `labels`." = "tooltip";
        "voronoiDimension" DIMENSION, "Measures distance along this axis only.";
        "radius" SIZE, "Ignores points farther than this many pixels.";
        "voronoiPadding" PADDING, "Ignores the pointer within this many pixels of the picture's edge." = "5";
        "voronoiBlacklist" List(&Text), "The series to ignore: names, or patterns such as `/^trend/`.";
        "activateData" Bool, "Makes the nearest data `active`." = "true";
        "activateLabels" Bool, "Makes the nearest data's own labels `active`." = "true";
        "mouseFollowTooltips" Bool, "Puts the tooltip at the pointer, not the datum." = "false";
        "snap" DIRECTIONS, "The directions in which the tooltip snaps to the datum. In the others it follows the pointer.";
        "nearestPerSeries" Bool, "Activates the nearest point of each series, even if their x values differ." = "false";
        "crosshair" DIRECTIONS, "Draws lines through the nearest point.";
        "glyphs" Bool, "Draws a dot on each active point." = "false";
        "onActivated" Function, "Called with the points that became active, and the props.";
        "onDeactivated" Function, "Called with the points that are no longer active, and the props.";
    }

    CURSOR "cursor" [LINKING, BASE_CONTAINER] "Draws lines that follow the pointer." {
        "cursorDimension" DIMENSION, "Follows along this axis only.";
        "cursorLabel" OneOf(&[NUMBER, LABELS]), "The text beside the cursor: a template or a function.";
        "cursorLabelOffset" OneOf(&[OFFSET, Keys(XY, &OFFSET)]), "Pixels from the cursor to its label." = "{x: 5, y: -10}";
        "defaultCursorValue" OneOf(&[NUMBER_OR_DATE, Keys(XY, &NUMBER_OR_DATE)]), "Where the cursor rests when the pointer is away.";
        "cursorComponent" Slot(&LINE_SEGMENT), "What draws each line.";
        "cursorLabelComponent" Slot(&LABEL), "What draws the label.";
        "onCursorChange" Function, "Called with the cursor's value and the props.";
    }

    ZOOM "zoom" [LINKING, BASE_CONTAINER] "Zooms with the wheel and pans with a drag." {
        "zoomDimension" DIMENSION, "Zooms and pans along this axis only.";
        "zoomDomain" EXTENTS, "The part of the domain that is shown.";
        "minimumZoom" Keys(XY, &COUNT), "The narrowest extent that can be shown." = "a thousandth of the domain";
        "allowZoom" Bool, "Lets the wheel zoom." = "true";
        "allowPan" Bool, "Lets a drag pan." = "true";
        "downsample" OneOf(&[Bool, COUNT]), "Draws about this many of the visible points; `true` is 150.";
        "clipContainerComponent" Slot(&CLIP_CONTAINER), "What clips the marks to the plot.";
        "onZoomDomainChange" Function, "Called with the shown domain and the props.";
    }

    BRUSH "brush" [BRUSHING, BASE_CONTAINER] "Marks a region that can be drawn, moved and resized." {
        "sync" Text, "Zoom and brush containers with the same `sync` show the brushed region.";
        "mouseMoveThreshold" SIZE, "Pixels that a drag must cover before the brush changes." = "0";
        "brushDimension" DIMENSION, "Brushes along this axis only.";
        "brushDomain" EXTENTS, "The brushed region." = "the whole domain";
        "defaultBrushArea" Enum(&["all", "none", "disable", "move"]), "What a click outside the brush does." = "all";
        "onBrushDomainChangeEnd" Function, "Called with the domain and the props when a drag ends.";
        "onBrushCleared" Function, "Called with the domain and the props when the brush is cleared.";
    }

    SELECTION "selection" [BASE_CONTAINER] "Activates the data inside a dragged rectangle." {
        "selectionDimension" DIMENSION, "Selects along this axis only.";
        "selectionBlacklist" List(&Text), "The series to ignore: names, or patterns such as `/^trend/`.";
        "activateSelectedData" Bool, "Makes the selected data `active`." = "true";
        "allowSelection" Bool, "Lets a drag select." = "true";
        "disable" Bool, "Ignores the pointer." = "false";
        "selectionStyle" Style, "The rectangle's style.";
        "selectionComponent" Slot(&SHAPE), "What draws the rectangle.";
        "onSelection" Function, "Called with the selected points, their bounds and the props.";
        "onSelectionCleared" Function, "Called with the props when a new drag starts.";
    }
}
