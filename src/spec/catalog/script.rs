//! The steps of a script.

use super::events::EXTERNAL_MUTATION;
use super::kind::*;
use super::records;

/// The actions that need no value, and so may be written as a bare name.
pub const BARE_ACTIONS: &[&str] = &["click", "doubleClick", "down", "up", "tap", "leave", "blur"];

const AIM: Kind = OneOf(&[Pair(&OFFSET), Fields(&TARGET)]);

records! {
    pub STEP "Step" [PACING] "A map with one of these actions, or the bare name of one that needs no value. A target is `[x, y]` in pixels, or a map." {
        "move" AIM, "Glides the pointer to a target.";
        "hover" AIM, "The same as `move`.";
        "click" AIM, "Moves there and clicks; with no target, clicks in place.";
        "doubleClick" AIM, "The same, twice.";
        "down" AIM, "Moves there and presses the button.";
        "up" AIM, "Moves there and releases the button.";
        "tap" AIM, "Touches there with a finger.";
        "drag" Fields(&DRAG), "Presses, glides and releases.";
        "wheel" Fields(&WHEEL), "Turns the wheel once.";
        "leave" Bool, "Takes the pointer off the picture by the nearest edge.";
        "focus" AIM, "Gives an element the keyboard's focus.";
        "blur" Bool, "Takes the focus away.";
        "key" Text, "Presses a key. `Tab` and `Shift+Tab` walk the elements that have `tabIndex`.";
        "externalEventMutations" List(&Fields(&EXTERNAL_MUTATION)), "Applies mutations to the outermost components.";
        "set" Kind::Replacement, "Replaces props of the node that `childName` names, or of the root.";
        "setState" Dictionary(&Data), "Changes `state`.";
        "each" Fields(&EACH), "Repeats steps for each item of a list.";
        "wait" Time, "Lets time pass.";
        "snapshot" Kind::SnapshotName, "Names this moment.";
        "expect" OneOf(&[Fields(&EXPECTATION), Function]), "Fails the run unless this holds. A function gets `{state, texts, activePoints}`.";
    }

    PACING "Pacing" [] "What a step may have beside its action." {
        "duration" Time, "How long the pointer glides." = "`pace.move`";
        "easing" Easing, "How the glide's speed varies." = "quadInOut";
        "hold" Time, "Lets exactly this time pass afterwards, though transitions are unfinished.";
    }

    ELEMENT "Element" [] "Picks one drawn element." {
        "childName" Text, "The component, by `name`; with `x` and `y`, the chart.";
        "target" Text, "The part of that component." = "data";
        "eventKey" KEY, "The element of that part.";
        "where" Dictionary(&Data), "The element whose datum has these fields, in place of `eventKey`.";
        "text" Text, "The element that shows this whole line of text.";
    }

    pub TARGET "Target" [ELEMENT] "Where the pointer goes: a place in data values, or an element." {
        "x" COORDINATE, "The value on the x axis.";
        "y" COORDINATE, "The value on the y axis.";
    }

    DRAG "Drag" [] "The value of a `drag` step." (required: &["to"]) {
        "from" AIM, "Where the button goes down." = "where the pointer is";
        "to" AIM, "Where it comes up.";
        "touch" Bool, "Drags with a finger, which sends touch events." = "false";
    }

    WHEEL "Wheel" [] "The value of a `wheel` step." {
        "at" AIM, "Where the pointer goes first." = "where it is";
        "delta" NUMBER, "How far the wheel turns; below zero zooms in.";
    }

    EACH "Each" [] "The value of an `each` step." (required: &["of", "steps"]) {
        "of" List(&Data), "The items.";
        "as" Text, "The key of `state` that holds the present item.";
        "steps" List(&Kind::Step), "What is repeated.";
    }

    pub EXPECTATION "Expectation" [ELEMENT] "The value of an `expect` step." {
        "text" Text, "A whole line of text that is shown.";
        "noText" Text, "A whole line of text that is not shown.";
        "state" Dictionary(&Data), "Values that `state` holds.";
        "props" Dictionary(&Raw), "Props that the element has.";
    }
}
