//! The props of `animate`, and of the `animation` and `dataset` components.

use super::common::{IDENTITY, ROWS};
use super::events::HANDLERS;
use super::prop_type::*;
use super::records;
use super::shaping::COLUMN_CHANNEL;

const DURATION_FN: PropType = OneOf(&[Duration, Function]);
const EASING_FN: PropType = OneOf(&[Easing, Function]);
const DATUM_CHANGE: PropType = OneOf(&[Function, Dictionary(&Data)]);

records! {
    TIMING "Timing" [] "How a transition runs." {
        "duration" Duration, "How long the transition takes." = "1000";
        "delay" Duration, "How long to wait before the transition starts." = "0";
        "easing" Easing, "How the transition's speed varies." = "quadInOut";
        "onEnd" Function, "Called when the transition ends.";
    }

    pub ANIMATE "Animate" [TIMING] "The value of `animate`. A transition has three phases: removed data exits, the remaining data moves, and new data enters." {
        "onLoad" Record(&PHASE), "How the first data appears.";
        "onEnter" Record(&PHASE), "How new data appears.";
        "onExit" Record(&PHASE), "How removed data disappears.";
        "animationWhitelist" List(&Text), "Animates only these props.";
        "guides" Bool, "Whether ticks, legends, keys and titles fade or slide. Otherwise they jump." = "in version 2";
    }

    pub TIMELINE "Timeline" [] "The value of `timeline`." (required: &["by"]) {
        "by" COLUMN_CHANNEL, "The column whose values are shown one at a time, or its periods, as in `{month: date}`.";
        "key" Text, "The column that says which row is which from one value to the next." = "the category";
        "step" Duration, "How long it takes from one value to the next." = "600";
        "label" OneOf(&[Bool, Template]), "The text that shows the present `{value}`, or `false` for none." = "{value}";
        "style" Style, "The style of that text.";
        "trail" Bool, "Keeps the rows of earlier values, so that lines draw themselves." = "false";
    }

    PHASE "Phase" [TIMING] "The loading, entering or exiting part of a transition." {
        "before" DATUM_CHANGE, "Takes a datum, and returns the fields that it has while hidden: before it enters, or after it exits.";
        "after" DATUM_CHANGE, "Takes a datum, and returns the fields that it has once it has entered.";
    }

    pub ANIMATION "animation" [TIMING, IDENTITY] "Animates arbitrary values, and draws the node that `render` returns for them in each frame." {
        "data" Data, "The values to animate to. The items of a list are visited in order.";
        "render" Function, "Takes the current values, and returns a node.";
        "velocity" Number(Bounds::between(1e-6, f64::MAX)), "The fraction of the transition done in each 1/60 s, in place of `duration`.";
        "children" Function, "Another name for `render`.";
    }

    pub DATASET "dataset" [IDENTITY] "Draws an SVG element for each item. When the items change they are matched by key, and their elements enter, move or exit." {
        "dataset" ROWS, "The items.";
        "tag" PropType::Tag, "The element that each item becomes." = "rect";
        "attrs" Attributes(None), "Each element's attributes and `text`: values, or functions of `(datum, index, {scale})`.";
        "init" Attributes(None), "The attributes that an element has before it enters and after it exits.";
        "keyFn" Function, "Takes an item and its index, and returns its key." = "the item's `key`";
        "events" Record(&HANDLERS), "Handlers, which get `(event, datum)`.";
        "duration" DURATION_FN, "How long a transition takes." = "1000";
        "delay" DURATION_FN, "How long to wait before the transition starts." = "0";
        "easing" EASING_FN, "How the transition's speed varies." = "cubic";
        "durationByAttr" Attributes(Some(&DURATION_FN)), "Durations for single attributes.";
        "delayByAttr" Attributes(Some(&DURATION_FN)), "Delays for single attributes.";
        "easingByAttr" Attributes(Some(&EASING_FN)), "Easings for single attributes.";
        "disableAnimation" Bool, "Jumps to each new state." = "false";
    }
}
