//! The props of wrappers, which are components that hold other components.

use super::animation::TIMELINE;
use super::common::{BINS, COMMON, DATA_PROPS, IDENTITY, LABEL_PROPS, ROWS};
use super::events::HANDLERS;
use super::guides::{AXIS, CHART_AXIS, CHART_LEGEND, POLAR_AXIS};
use super::marks::MARK_STYLE;
use super::panels::FACET;
use super::primitives::{BACKGROUND, SHAPE};
use super::prop_type::*;
use super::records;
use super::shaping::{CHANNEL, SERIES};
use super::svg::ELEMENT;

const AXES: &[&str] = &["independent", "dependent"];

const AXIS_PROP: PropType = OneOf(&[Bool, Record(&CHART_AXIS)]);

records! {
    pub HEADINGS "Headings" [] "The title, legend and tooltip of a chart or a pie." {
        "title" Text, "Drawn above the plot, and the SVG's `<title>`.";
        "subtitle" Text, "Drawn under the title.";
        "note" Text, "Small text under the picture, such as the source.";
        "legend" OneOf(&[Bool, Enum(&["top", "right", "bottom", "left", "inline"]), Record(&CHART_LEGEND)]), "A legend of the named series: `true` or `false`, the side to put it on, `inline` for names at the ends of lines, or its props." = "on with `series`";
        "tooltip" OneOf(&[Bool, Template, List(&Text)]), "Shows the data at the pointer: `true` for what suits the marks, a template, or a list of columns." = "false";
    }

    pub CHART "chart" [HEADINGS, COMMON] "Gives its children one pair of scales, and default axes if no child is an axis." {
        "children" Children, "Marks, axes and anything else, drawn in order.";
        "data" ROWS, "The `data` of every mark that has none of its own.";
        "x" CHANNEL, "The same for `x`.";
        "y" CHANNEL, "The same for `y`.";
        "series" SERIES, "The same for `series`.";
        "facet" OneOf(&[Text, Record(&FACET)]), "Draws a panel for each value of this column.";
        "timeline" OneOf(&[Text, Record(&TIMELINE)]), "Shows the rows of one value of this column at a time, and moves smoothly between them.";
        "style" Keys(&["parent", "background"], &Style), "Styles for the picture and for the plot's background.";
        "backgroundComponent" Slot(&BACKGROUND), "What draws `style.background`.";
        "xAxis" AXIS_PROP, "Props for the x axis. `false` hides it, and `label: false` its title.";
        "yAxis" AXIS_PROP, "The same for the y axis.";
        "y2Axis" AXIS_PROP, "The same for the axis of the marks that have `axis: y2`. Its `domain` and `scale` are theirs.";
        "defaultAxes" Keys(AXES, &Slot(&AXIS)), "The axes drawn when no child is an axis.";
        "defaultPolarAxes" Keys(AXES, &Slot(&POLAR_AXIS)), "The axes drawn in a polar chart when no child is an axis.";
        "prependDefaultAxes" Bool, "Draws the default axes under the marks.";
        "startAngle" NUMBER, "Where a polar chart starts, in degrees anticlockwise from the right." = "0";
        "endAngle" NUMBER, "Where a polar chart ends." = "360";
        "innerRadius" SIZE, "The radius of the hole in a polar chart.";
    }

    pub GROUP "group" [DATA_PROPS, LABEL_PROPS, COMMON] "Sets its children side by side, or shares data and style among them." {
        "children" Children, "The marks or stacks in the group.";
        "offset" OFFSET, "Pixels between the children along x.";
        "axis" VALUE_AXIS, "The value scale of the children that name none." = "y";
        "color" Paint, "One colour for all the children.";
        "style" MARK_STYLE, "Styles that the children inherit.";
        "dataComponent" Slot(&SHAPE), "Ignored, as in Victory: a group draws no data of its own.";
        "displayName" Text, "React's name for the component. It does nothing here.";
    }

    pub STACK "stack" [LABEL_PROPS, COMMON] "Stacks each child on those before it." {
        "children" Children, "The bars, areas or other marks, from the bottom up.";
        "style" MARK_STYLE, "Styles that the children inherit.";
        "fillInMissingData" Bool, "Treats a child's value as zero at any x that only the other children have." = "true, but `fit` interpolates areas";
        "normalize" Bool, "Makes each pile fill 0 to 100%, and the value axis read in percent." = "false";
        "axis" VALUE_AXIS, "The value scale that the stack is on." = "y";
        "xOffset" OFFSET, "Shifts the stack along x, in the units of the data.";
        "bins" BINS, "The bins that stacked histograms share.";
    }

    pub SHARED_EVENTS "sharedEvents" [COMMON] "Lets an event on one child change another." {
        "children" Children, "The components that `events` names.";
        "container" Slot(&ELEMENT), "The element that holds the children.";
    }

    pub PORTAL "portal" [IDENTITY] "Draws its child above everything else." {
        "children" Children, "What to draw on top.";
        "groupComponent" Slot(&ELEMENT), "The element that holds the child.";
    }

    pub ACCESSIBLE_GROUP "accessibleGroup" [IDENTITY] "A group with a name and a description for screen readers." {
        "children" Children, "What the group holds.";
    }

    pub CLIP_CONTAINER "clipContainer" [IDENTITY] "A group that cuts off whatever lies outside a rectangle, or a circle if polar." {
        "children" Children, "What is clipped.";
        "clipWidth" SIZE, "The rectangle's width." = "the plot's";
        "clipHeight" SIZE, "The rectangle's height." = "the plot's";
        "translateX" OFFSET, "The rectangle's left edge.";
        "translateY" OFFSET, "The rectangle's top edge.";
        "clipPadding" PADDING, "Pixels added around the rectangle.";
        "clipId" KEY, "It does nothing here: ids are generated, so that two charts on one page do not clash.";
        "polar" Bool, "Clips to a circle.";
        "origin" POINT, "The circle's centre.";
        "radius" SIZE, "The circle's radius.";
        "style" Style, "The group's style.";
        "transform" Text, "An SVG transform for the group.";
        "events" Record(&HANDLERS), "Handlers on the group.";
        "groupComponent" Slot(&ELEMENT), "The group's element.";
        "rectComponent" Slot(&SHAPE), "What draws the rectangle.";
        "circleComponent" Slot(&SHAPE), "What draws the circle.";
        "clipPathComponent" Slot(&SHAPE), "It does nothing here: a clip path is not drawn.";
    }
}
