//! The groups of props that many components share.

use super::animation::ANIMATE;
use super::events::{EVENT, EXTERNAL_MUTATION};
use super::guides::LABEL;
use super::kind::*;
use super::records;
use super::root::SOURCE;
use super::svg::ELEMENT;

pub const PALETTES: &[&str] = &["grayscale", "qualitative", "heatmap", "warm", "cool", "red", "green", "blue"];
pub const ROWS: Kind = OneOf(&[Fields(&SOURCE), List(&Data)]);
pub const BINS: Kind = OneOf(&[COUNT, List(&QUANTITY)]);
const SCALE: Kind = OneOf(&[Words(&["linear", "time", "log", "sqrt"]), Function]);
const ROOM: Kind = OneOf(&[OFFSET, Pair(&OFFSET)]);
const LIMIT: Kind = OneOf(&[QUANTITY, Keys(XY, &QUANTITY)]);

records! {
    pub IDENTITY "Identity" [] "Names a node, and describes it in the SVG. Any `aria-*` key is allowed too." {
        "name" Text, "What `childName` calls this node; a series' entry in the legend.";
        "id" OneOf(&[KEY, Function]), "The SVG `id`.";
        "className" Text, "The SVG `class`.";
        "role" Text, "The ARIA role.";
        "ariaLabel" TEXT_FN, "The name that a screen reader speaks.";
        "desc" TEXT_FN, "A longer description for screen readers.";
        "tabIndex" NUMBER_FN, "Lets the keyboard focus the element, in this order.";
        "key" Any, "React's key. It does nothing here.";
    }

    pub BROWSER "Browser only" [] "Accepted, so that a chart can be brought over as it is. They do nothing." {
        "responsive" Any, "Only a browser can use it.";
        "containerRef" Any, "Only a browser can use it.";
        "portalComponent" Any, "Only a browser can use it.";
        "portalZIndex" Any, "Only a browser can use it.";
        "ouiaId" Any, "Only a browser can use it.";
        "ouiaSafe" Any, "Only a browser can use it.";
        "ouiaType" Any, "Only a browser can use it.";
    }

    pub COMMON "Common" [IDENTITY, BROWSER] "Size, scales, theme and events. A wrapper hands most of these to its children." {
        "width" SIZE, "The picture's width in pixels." = "640, or the theme's without `fit`";
        "height" SIZE, "The picture's height in pixels." = "400, or the theme's without `fit`";
        "padding" PADDING, "Pixels between the picture's edge and the plot." = "fitted, or the theme's";
        "theme" Theme, "Default props and styles. The root's theme holds for every component." = "clean";
        "colorScale" OneOf(&[Words(PALETTES), List(&Paint)]), "Colours for children, slices or legend entries, used in turn.";
        "horizontal" Bool, "Runs x up the side and y along the bottom." = "false";
        "polar" Bool, "Draws x as an angle and y as a radius." = "false";
        "origin" POINT, "The centre of a polar chart or a pie, in pixels.";
        "scale" OneOf(&[SCALE, Keys(XY, &SCALE)]), "How values map to pixels." = "linear, or time for dates";
        "domain" DOMAIN, "The values at the two ends of each axis." = "the data's extent";
        "minDomain" LIMIT, "Fixes only the low end of the domain.";
        "maxDomain" LIMIT, "Fixes only the high end of the domain.";
        "domainPadding" OneOf(&[ROOM, Keys(XY, &ROOM)]), "Pixels of room added at the ends of the domain.";
        "singleQuadrantDomainPadding" OneOf(&[Bool, Keys(XY, &Bool)]), "Stops `domainPadding` from crossing zero." = "true";
        "range" OneOf(&[List(&NUMBER), Keys(XY, &List(&NUMBER))]), "The pixels that the domain maps to." = "inside the padding";
        "categories" OneOf(&[List(&KEY), Keys(XY, &List(&KEY))]), "The order of text values along an axis.";
        "standalone" Bool, "With `false`, draws a group for an `svg` node to hold, not a picture of its own." = "true";
        "containerComponent" Container, "Adds hovering, a cursor, zooming, brushing or selection.";
        "groupComponent" Slot(&ELEMENT), "The element that holds what the component draws.";
        "animate" OneOf(&[Bool, Fields(&ANIMATE)]), "Moves smoothly on loading and when props change." = "false";
        "events" List(&Fields(&EVENT)), "Handlers for the elements of this component or its children.";
        "eventKey" ACCESSOR, "The column or function that gives each datum its event key." = "the index";
        "externalEventMutations" List(&Fields(&EXTERNAL_MUTATION)), "Mutations applied at the start, and whenever this value changes.";
        "disableInlineStyles" Bool, "Leaves out the styles of the elements." = "false";
        "sharedEvents" Any, "Victory's own plumbing. It does nothing here.";
    }

    pub PLOTTED "Data" [] "The rows that a component plots, and how it reads them." {
        "data" ROWS, "A list of rows, or where to read them.";
        "x" ACCESSOR, "The column, path or function that gives a row's x." = "`x`, or the first column";
        "y" ACCESSOR, "The same for y. A function with no `data` is sampled across the domain." = "`y`, or the second column";
        "y0" ACCESSOR, "The same for the baseline of a bar or an area.";
        "samples" COUNT, "How many points are taken from a `y` function." = "50";
        "sortKey" ACCESSOR, "What the rows are sorted by.";
        "sortOrder" Words(&["ascending", "descending"]), "The direction of `sortKey`." = "ascending";
    }

    pub LABELLED "Labels" [] "The text beside each datum." {
        "labels" LABELS, "A template such as `\"{x}: {y:,.0f}\"`, a list or a function.";
        "labelComponent" Slot(&LABEL), "What draws each label; `tooltip` shows it on hover." = "label";
    }

    pub POINTED "Pointer callbacks" [] "Called under a voronoi container with `{datum, index, key, distanceX, distanceY, svgPoint, nearestDatum, datumByKey}`." {
        "onPointerMove" Function, "The pointer moved.";
        "onPointerUp" Function, "The button was released.";
        "onPointerOut" Function, "The pointer left.";
        "onFocus" Function, "A datum took the keyboard's focus.";
        "onBlur" Function, "A datum lost the keyboard's focus.";
    }

    pub CUSTOM "Custom component" [] "A function that draws. Any other key is passed to it as a prop." (is_open: true) {
        "component" Function, "Takes props, and returns a node, a list of nodes or null.";
        "defaultEvents" Words(&["tooltip"]), "Makes the component `active` when a tooltip would be.";
        "name" Text, "What `childName` calls this node.";
        "data" Data, "Rows for the function.";
        "datum" Data, "One row for the function.";
        "domain" Data, "A domain for the function.";
        "theme" Theme, "A theme for the function.";
        "children" Children, "Nodes for the function.";
    }
}
