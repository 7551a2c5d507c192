//! Events, their handlers and the mutations that handlers make.

use super::kind::*;
use super::records;

const HANDLER: Kind = OneOf(&[Function, Fields(&MUTATION), List(&Fields(&MUTATION))]);
const PART: Kind = Words(&[
    "data",
    "labels",
    "parent",
    "axis",
    "axisLabel",
    "grid",
    "ticks",
    "tickLabels",
    "title",
    "border",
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
    "open",
    "close",
    "high",
    "low",
    "openLabels",
    "closeLabels",
    "highLabels",
    "lowLabels",
    "subject",
    "connector",
    "note",
]);

records! {
    ADDRESS "Address" [] "Which elements an event listens on, or a mutation changes." {
        "childName" NAMES, "The components, by `name`; `all` is every one.";
        "target" OneOf(&[PART, List(&PART)]), "The part of each component.";
        "eventKey" ACCESSOR, "The elements of that part; `all` is every one.";
    }

    pub EVENT "Event" [ADDRESS] "One entry of `events`." (required: &["eventHandlers"]) {
        "eventHandlers" Fields(&HANDLERS), "What each kind of event does.";
    }

    pub HANDLERS "Handlers" [] "Each is a function of `(event, props)`, a mutation or a list of mutations." {
        "onClick" HANDLER, "The button went down and up on the element.";
        "onDoubleClick" HANDLER, "It did so twice.";
        "onMouseDown" HANDLER, "The button went down.";
        "onMouseUp" HANDLER, "The button came up.";
        "onMouseMove" HANDLER, "The pointer moved.";
        "onMouseOver" HANDLER, "The pointer came onto the element or one inside it.";
        "onMouseOut" HANDLER, "The pointer went off the element or one inside it.";
        "onMouseEnter" HANDLER, "The pointer came onto the element.";
        "onMouseLeave" HANDLER, "The pointer went off the element.";
        "onPointerDown" HANDLER, "The twin of `onMouseDown`.";
        "onPointerUp" HANDLER, "The twin of `onMouseUp`.";
        "onPointerMove" HANDLER, "The twin of `onMouseMove`.";
        "onPointerOver" HANDLER, "The twin of `onMouseOver`.";
        "onPointerOut" HANDLER, "The twin of `onMouseOut`.";
        "onPointerEnter" HANDLER, "The twin of `onMouseEnter`.";
        "onPointerLeave" HANDLER, "The twin of `onMouseLeave`.";
        "onWheel" HANDLER, "The wheel turned.";
        "onFocus" HANDLER, "The element took the keyboard's focus.";
        "onBlur" HANDLER, "The element lost it.";
        "onKeyDown" HANDLER, "A key went down.";
        "onTouchStart" HANDLER, "A finger touched the element.";
        "onTouchMove" HANDLER, "The finger moved.";
        "onTouchEnd" HANDLER, "The finger lifted.";
    }

    MUTATION "Mutation" [ADDRESS] "A change to elements' props, which replaces their last one. The address defaults to the event's element." {
        "mutation" OneOf(&[Function, Fields(&CHANGES)]), "The new props, a function that returns them, or null to clear.";
        "toggle" Bool, "Clears instead if the element already has those props." = "false";
        "callback" Function, "Called after the change.";
    }

    pub EXTERNAL_MUTATION "External mutation" [MUTATION] "A mutation with no event. On a wrapper it needs `childName` too." (required: &["target", "eventKey"]) {}

    CHANGES "Changes" [] "The props that a mutation sets. Any prop of the element may be among them." (is_open: true) {
        "style" STYLES, "Laid over the element's present style.";
        "data" Data, "The rows of a line or an area.";
        "datum" Data, "The element's row.";
    }
}
