//! The steps that a script may have.

use super::events::EXTERNAL_MUTATION;
use super::prop_type::*;
use super::records;

/// The actions that need no value, and so may be written as a bare name.
pub const BARE_ACTIONS: &[&str] = &["click", "doubleClick", "down", "up", "tap", "leave", "blur", "play"];

/// The actions that null undoes.
pub const UNDONE_ACTIONS: &[&str] = &["caption", "zoom", "highlight"];

const POINTER_TARGET: PropType = OneOf(&[Pair(&OFFSET), Record(&TARGET)]);

records! {
    pub STEP "Step" [PACING] "A map with one of these actions, or the bare name of one that needs no value. A target is `[x, y]` in pixels, or a map." {
        "move" POINTER_TARGET, "Moves the pointer smoothly to a target.";
        "hover" POINTER_TARGET, "The same as `move`.";
        "click" POINTER_TARGET, "Moves to a target and clicks; with no target, clicks in place.";
        "doubleClick" POINTER_TARGET, "Moves to a target and double-clicks.";
        "down" POINTER_TARGET, "Moves to a target and presses the button.";
        "up" POINTER_TARGET, "Moves to a target and releases the button.";
        "tap" POINTER_TARGET, "Touches a target with a finger.";
        "drag" Record(&DRAG), "Presses the button, moves the pointer and releases the button.";
        "wheel" Record(&WHEEL), "Turns the wheel once.";
        "leave" Bool, "Takes the pointer off the picture by the nearest edge.";
        "focus" POINTER_TARGET, "Gives an element the keyboard's focus.";
        "blur" Bool, "Takes the focus away.";
        "key" Text, "Presses a key. `Tab` and `Shift+Tab` move the focus through the elements that have `tabIndex`.";
        "externalEventMutations" List(&Record(&EXTERNAL_MUTATION)), "Applies mutations to the outermost components.";
        "set" PropType::SetProps, "Replaces props of the node that `childName` names, or of the root.";
        "setState" Dictionary(&Data), "Changes `state`.";
        "each" Record(&EACH), "Repeats steps for each item of a list.";
        "caption" Text, "Shows text in a band under a film, for long enough to read it. Null clears it.";
        "zoom" Record(&ZOOM), "Glides the view to a range of x or y. Null glides back.";
        "highlight" Record(&HIGHLIGHT), "Fades all other marks, with their labels and legend entries. Null restores them.";
        "play" OneOf(&[COORDINATE, Bool]), "Runs the `timeline` to this value, or with none to its end. `duration` sets how long that takes.";
        "wait" Duration, "Lets time pass.";
        "snapshot" PropType::SnapshotName, "Gives this moment a name, for `--at` and for `{snapshot}` in an output path.";
        "expect" OneOf(&[Record(&EXPECTATION), Function]), "Fails the run unless this holds. A function gets `{state, texts, activePoints}`.";
    }

    PACING "Pacing" [] "The timing that a step may have beside its action." {
        "duration" Duration, "How long the pointer, a zoom or a highlight takes, or how long the script stays at a caption." = "`pace.move`, or a caption's reading time";
        "easing" Easing, "How the speed of the pointer, a zoom or a highlight varies." = "quadInOut";
        "hold" Duration, "Pauses for exactly this long after the action, without waiting for transitions to finish.";
    }

    ELEMENT "Element" [] "Picks one drawn element." {
        "childName" Text, "The `name` of the component. With `x` and `y`, the `name` of the chart.";
        "facet" OneOf(&[KEY, List(&KEY)]), "The value of the panel, in a chart with a `facet`. With `row` and `column`, a list of both.";
        "target" Text, "The part of the component, such as `data` or `labels`." = "data";
        "eventKey" KEY, "The event key of the element within that part.";
        "where" Dictionary(&Data), "The element whose datum has these fields, in place of `eventKey`.";
        "text" Text, "The element that shows this whole line of text.";
    }

    pub TARGET "Target" [ELEMENT] "Where the pointer goes: a place in data values, or an element." {
        "x" COORDINATE, "The value on the x axis.";
        "y" COORDINATE, "The value on the y axis, or on the value scale of the mark that `childName` names.";
        "y2" NUMBER_OR_DATE, "The value on the second value scale, in place of `y`.";
    }

    DRAG "Drag" [] "The value of a `drag` step." (required: &["to"]) {
        "from" POINTER_TARGET, "Where the button goes down." = "where the pointer is";
        "to" POINTER_TARGET, "Where the button is released.";
        "touch" Bool, "Drags with a finger, which sends touch events." = "false";
    }

    WHEEL "Wheel" [] "The value of a `wheel` step." {
        "at" POINTER_TARGET, "Where the pointer goes first." = "where it is";
        "delta" NUMBER, "How far the wheel turns; below zero zooms in.";
    }

    pub ZOOM "Zoom step" [] "The value of a `zoom` step. An axis that it leaves out fits the data in view." {
        "x" Pair(&COORDINATE), "The first and the last x in view.";
        "y" Pair(&COORDINATE), "The first and the last y in view.";
        "y2" EXTENT, "The same on the second value scale, in place of `y`.";
        "childName" Text, "The `name` of the chart, or of a mark in it." = "every chart that has these values";
        "facet" OneOf(&[KEY, List(&KEY)]), "The value of the panel. Panels that share their scales zoom together.";
    }

    pub HIGHLIGHT "Highlight" [] "The value of a `highlight` step. All the data that match stay as they are." {
        "childName" NAMES, "The `name` of a mark, a series or a wrapper, or a list of them." = "every mark";
        "facet" OneOf(&[KEY, List(&KEY)]), "The value of the panel, in a chart with a `facet`.";
        "eventKey" KEY, "The datum with this event key.";
        "where" Dictionary(&Data), "The data that have these fields.";
    }

    EACH "Each" [] "The value of an `each` step." (required: &["of", "steps"]) {
        "of" List(&Data), "The items.";
        "as" Text, "The key of `state` that holds the current item.";
        "steps" List(&PropType::Step), "What is repeated.";
    }

    pub EXPECTATION "Expectation" [ELEMENT] "The value of an `expect` step." {
        "text" Text, "A whole line of text that is shown.";
        "noText" Text, "A whole line of text that is not shown.";
        "state" Dictionary(&Data), "Values that `state` holds.";
        "props" Dictionary(&RawData), "Props that the element has.";
    }
}
