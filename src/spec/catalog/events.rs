//! The props of events, their handlers and the mutations that handlers make.

use std::sync::LazyLock;

use super::marks::MARKS;
use super::prop_type::*;
use super::records;

const HANDLER: PropType = OneOf(&[Function, Record(&MUTATION), List(&Record(&MUTATION))]);
const EVENT_TARGET: PropType = PropType::Derived(|| Enum(&EVENT_TARGETS));

/// The parts that `target` may name: those of every component, of axes and legends, of each mark, and of annotations.
static EVENT_TARGETS: LazyLock<Vec<&str>> = LazyLock::new(|| {
    let mut targets =
        vec!["data", "labels", "parent", "axis", "axisLabel", "grid", "ticks", "tickLabels", "title", "border"];
    for target in MARKS.iter().flat_map(|mark| mark.event_targets).chain(&["subject", "connector", "note"]) {
        if !targets.contains(target) {
            targets.push(target);
        }
    }
    targets
});

records! {
    ADDRESS "Address" [] "Which elements an event listens on, or a mutation changes." {
        "childName" NAMES, "The components, by `name`; `all` is every one.";
        "target" OneOf(&[EVENT_TARGET, List(&EVENT_TARGET)]), "The part of each component.";
        "eventKey" ACCESSOR, "The elements of that part, by event key; `all` is every one.";
    }

    pub EVENT "Event" [ADDRESS] "One entry of `events`." (required: &["eventHandlers"]) {
        "eventHandlers" Record(&HANDLERS), "What each kind of event does.";
    }

    pub HANDLERS "Handlers" [] "Each is a function of `(event, props)`, a mutation or a list of mutations." {
        "onClick" HANDLER, "The button went down and up on the element.";
        "onDoubleClick" HANDLER, "The element was clicked twice.";
        "onMouseDown" HANDLER, "The button went down.";
        "onMouseUp" HANDLER, "The button came up.";
        "onMouseMove" HANDLER, "The pointer moved.";
        "onMouseOver" HANDLER, "The pointer came onto the element or one inside it.";
        "onMouseOut" HANDLER, "The pointer went off the element or one inside it.";
        "onMouseEnter" HANDLER, "The pointer came onto the element.";
        "onMouseLeave" HANDLER, "The pointer went off the element.";
        "onPointerDown" HANDLER, "The pointer event that accompanies `onMouseDown`.";
        "onPointerUp" HANDLER, "The pointer event that accompanies `onMouseUp`.";
        "onPointerMove" HANDLER, "The pointer event that accompanies `onMouseMove`.";
        "onPointerOver" HANDLER, "The pointer event that accompanies `onMouseOver`.";
        "onPointerOut" HANDLER, "The pointer event that accompanies `onMouseOut`.";
        "onPointerEnter" HANDLER, "The pointer event that accompanies `onMouseEnter`.";
        "onPointerLeave" HANDLER, "The pointer event that accompanies `onMouseLeave`.";
        "onWheel" HANDLER, "The wheel turned.";
        "onFocus" HANDLER, "The element took the keyboard's focus.";
        "onBlur" HANDLER, "The element lost the keyboard's focus.";
        "onKeyDown" HANDLER, "A key went down.";
        "onTouchStart" HANDLER, "A finger touched the element.";
        "onTouchMove" HANDLER, "The finger moved.";
        "onTouchEnd" HANDLER, "The finger lifted.";
    }

    MUTATION "Mutation" [ADDRESS] "A change to the props of some elements. It replaces any earlier mutation of them. By default it applies to the element that got the event." {
        "mutation" OneOf(&[Function, Record(&CHANGES)]), "The new props, a function that returns them, or null to clear.";
        "toggle" Bool, "Clears the mutation instead if the element already has those props." = "false";
        "callback" Function, "Called after the change.";
    }

    pub EXTERNAL_MUTATION "External mutation" [MUTATION] "A mutation with no event. On a wrapper it needs `childName` too." (required: &["target", "eventKey"]) {}

    CHANGES "Changes" [] "The props that a mutation sets. Any prop of the element may be among them." (allows_other_keys: true) {
        "style" STYLES, "Merged over the element's current style.";
        "data" Data, "The rows of a line or an area.";
        "datum" Data, "The element's row.";
    }
}
