//! The groups of props that many components share.

use super::animation::ANIMATE;
use super::color::COLOR_SCALE;
use super::events::{EVENT, EXTERNAL_MUTATION};
use super::guides::LABEL;
use super::prop_type::*;
use super::records;
use super::root::SOURCE;
use super::shaping::CHANNEL;
use super::svg::ELEMENT;

pub const ROWS: PropType = OneOf(&[Record(&SOURCE), List(&Data)]);
pub const BINS: PropType = OneOf(&[COUNT, List(&NUMBER_OR_DATE)]);
const SCALE: PropType = OneOf(&[Enum(&["linear", "time", "log", "sqrt"]), Function]);
const DOMAIN_PADDING: PropType = OneOf(&[OFFSET, Pair(&OFFSET)]);
const DOMAIN_END: PropType = OneOf(&[NUMBER_OR_DATE, Keys(XY, &NUMBER_OR_DATE)]);

records! {
    pub IDENTITY "Identity" [] "Names a node, and describes it in the SVG. Any `aria-*` key is allowed too." {
        "name" Text, "The name by which `childName` refers to this node. For a series it is also the text in the legend.";
        "id" OneOf(&[KEY, Function]), "The SVG `id`.";
        "className" Text, "The SVG `class`.";
        "role" Text, "The ARIA role.";
        "ariaLabel" TEXT_FN, "The name that a screen reader speaks.";
        "desc" TEXT_FN, "A longer description for screen readers.";
        "tabIndex" NUMBER_FN, "Lets the keyboard focus the element, and sets its place in the tab order.";
        "key" Any, "React's key. It does nothing here.";
    }

    pub BROWSER_ONLY "Browser only" [] "Props that only matter in a browser. They are accepted, so that a Victory chart can be copied unchanged, and ignored." {
        "responsive" Any, "Ignored: it only matters in a browser.";
        "containerRef" Any, "Ignored: it only matters in a browser.";
        "portalComponent" Any, "Ignored: it only matters in a browser.";
        "portalZIndex" Any, "Ignored: it only matters in a browser.";
        "ouiaId" Any, "Ignored: it only matters in a browser.";
        "ouiaSafe" Any, "Ignored: it only matters in a browser.";
        "ouiaType" Any, "Ignored: it only matters in a browser.";
    }

    pub COMMON "Common" [IDENTITY, BROWSER_ONLY] "Size, scales, theme and events. A wrapper hands most of these to its children." {
        "width" SIZE, "The picture's width in pixels." = "640, or the theme's without `fit`";
        "height" SIZE, "The picture's height in pixels." = "400, or the theme's without `fit`";
        "padding" PADDING, "Pixels between the picture's edge and the plot." = "fitted, or the theme's";
        "theme" Theme, "Default props and styles. The root's theme applies to every component." = "clean, or light in version 2";
        "colorScale" COLOR_SCALE, "The colours of series, children, slices or legend entries, used in turn, or the scale of a mark's `color`.";
        "horizontal" Bool, "Swaps the axes, so that x is vertical and y is horizontal." = "false";
        "polar" Bool, "Draws x as an angle and y as a radius." = "false";
        "origin" POINT, "The centre of a polar chart or a pie, in pixels.";
        "scale" OneOf(&[SCALE, Keys(XY, &SCALE)]), "How values map to pixels." = "linear, or time for dates";
        "domain" DOMAIN, "The values at the two ends of each axis." = "the data's extent";
        "minDomain" DOMAIN_END, "Fixes only the low end of the domain.";
        "maxDomain" DOMAIN_END, "Fixes only the high end of the domain.";
        "domainPadding" OneOf(&[DOMAIN_PADDING, Keys(XY, &DOMAIN_PADDING)]), "Pixels of space added at the ends of the domain.";
        "singleQuadrantDomainPadding" OneOf(&[Bool, Keys(XY, &Bool)]), "Stops `domainPadding` from crossing zero." = "true";
        "range" OneOf(&[List(&NUMBER), Keys(XY, &List(&NUMBER))]), "The pixels that the domain maps to." = "inside the padding";
        "categories" OneOf(&[List(&KEY), Keys(XY, &List(&KEY))]), "The order of text values along an axis.";
        "standalone" Bool, "With `false`, draws a group to go inside an `svg` node, instead of a whole picture." = "true";
        "containerComponent" Container, "Adds hovering, a cursor, zooming, brushing or selection.";
        "groupComponent" Slot(&ELEMENT), "The element that holds what the component draws.";
        "animate" OneOf(&[Bool, Record(&ANIMATE)]), "Moves smoothly on loading and when props change." = "false";
        "events" List(&Record(&EVENT)), "Handlers for the elements of this component or its children.";
        "eventKey" ACCESSOR, "The column or function that gives each datum its event key." = "the index";
        "externalEventMutations" List(&Record(&EXTERNAL_MUTATION)), "Mutations applied at the start, and whenever this value changes.";
        "disableInlineStyles" Bool, "Leaves out the styles of the elements." = "false";
        "sharedEvents" Any, "Internal to Victory. It does nothing here.";
    }

    pub DATA_PROPS "Data" [] "The rows that a component plots, and how it reads them." {
        "data" ROWS, "A list of rows, or where to read them.";
        "x" CHANNEL, "The column, path or function that gives a row's x, or a period, bin or summary of it." = "`x`, or the first column";
        "y" CHANNEL, "The same for y, as in `{sum: amount}`. With no `data`, a function is sampled across the domain." = "`y`, or the second column";
        "y0" CHANNEL, "The same for the baseline of a bar or an area.";
        "samples" COUNT, "How many points are taken from a `y` function." = "50";
        "sortKey" ACCESSOR, "The column, path or function that the rows are sorted by.";
        "sortOrder" Enum(&["ascending", "descending"]), "The direction of `sortKey`." = "ascending";
    }

    pub LABEL_PROPS "Labels" [] "The text beside each datum." {
        "labels" LABELS, "A template such as `\"{x}: {y:,.0f}\"`, a list, a function, or `true` for the values.";
        "labelComponent" Slot(&LABEL), "What draws each label; `tooltip` shows it on hover." = "label";
    }

    pub POINTER_CALLBACKS "Pointer callbacks" [] "In a chart with a voronoi container, each is called with `{datum, index, key, distanceX, distanceY, svgPoint, nearestDatum, datumByKey}`." {
        "onPointerMove" Function, "Called when the pointer moves.";
        "onPointerUp" Function, "Called when the button is released.";
        "onPointerOut" Function, "Called when the pointer leaves.";
        "onFocus" Function, "Called when a datum takes the keyboard's focus.";
        "onBlur" Function, "Called when a datum loses the keyboard's focus.";
    }

    pub CUSTOM "Custom component" [] "A node that a function draws. Any other key is passed to it as a prop." (allows_other_keys: true) {
        "component" Function, "Takes props, and returns a node, a list of nodes or null.";
        "defaultEvents" Enum(&["tooltip"]), "Makes the component `active` when a tooltip would be.";
        "name" Text, "The name by which `childName` refers to this node.";
        "data" Data, "Rows, passed to the function as a prop.";
        "datum" Data, "One row, passed to the function as a prop.";
        "domain" Data, "A domain, passed to the function as a prop.";
        "theme" Theme, "A theme, passed to the function as a prop.";
        "children" Children, "Nodes, passed to the function as a prop.";
    }
}
