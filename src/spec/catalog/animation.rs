//! Transitions, and the components that exist to animate.

use super::common::{IDENTITY, ROWS};
use super::events::HANDLERS;
use super::kind::*;
use super::records;

const TIME_FN: Kind = OneOf(&[Time, Function]);
const EASING_FN: Kind = OneOf(&[Easing, Function]);
const DATUM_CHANGE: Kind = OneOf(&[Function, Dictionary(&Data)]);

records! {
    TIMED "Timing" [] "How a transition runs." {
        "duration" Time, "How long it takes." = "1000";
        "delay" Time, "How long it waits first." = "0";
        "easing" Easing, "How its speed varies." = "quadInOut";
        "onEnd" Function, "Called when it ends.";
    }

    pub ANIMATE "Animate" [TIMED] "The value of `animate`. Leaving data exits, then the rest moves, then new data enters." {
        "onLoad" Fields(&PHASE), "How the first data appears.";
        "onEnter" Fields(&PHASE), "How new data appears.";
        "onExit" Fields(&PHASE), "How old data goes.";
        "animationWhitelist" List(&Text), "The only props that move.";
    }

    PHASE "Phase" [TIMED] "The loading, entering or exiting part of a transition." {
        "before" DATUM_CHANGE, "Takes a datum, and returns the fields that it has while it is out of sight.";
        "after" DATUM_CHANGE, "Takes a datum, and returns the fields that it has once it has arrived.";
    }

    pub ANIMATION "animation" [TIMED, IDENTITY] "Interpolates any values, and draws what a function makes of them." {
        "data" Data, "The values to move to. A list plays in order.";
        "render" Function, "Takes the present values, and returns a node.";
        "velocity" Number(Bounds::between(1e-6, f64::MAX)), "Progress in each 1/60 s, in place of `duration`.";
        "children" Function, "Another name for `render`.";
    }

    pub DATASET "dataset" [IDENTITY] "An SVG element for each item, which enters, moves and exits by its key." {
        "dataset" ROWS, "The items.";
        "tag" Kind::Tag, "The element that each item becomes." = "rect";
        "attrs" Attributes(None), "Its attributes and `text`: values, or functions of `(datum, index, {scale})`.";
        "init" Attributes(None), "The attributes from which it enters and to which it exits.";
        "keyFn" Function, "Takes an item and its index, and returns its key." = "the item's `key`";
        "events" Fields(&HANDLERS), "Handlers, which get `(event, datum)`.";
        "duration" TIME_FN, "How long a transition takes." = "1000";
        "delay" TIME_FN, "How long it waits first." = "0";
        "easing" EASING_FN, "How its speed varies." = "cubic";
        "durationByAttr" Attributes(Some(&TIME_FN)), "Durations for single attributes.";
        "delayByAttr" Attributes(Some(&TIME_FN)), "Delays for single attributes.";
        "easingByAttr" Attributes(Some(&EASING_FN)), "Easings for single attributes.";
        "disableAnimation" Bool, "Jumps to each new state." = "false";
    }
}
