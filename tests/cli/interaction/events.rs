//! Events, handlers and mutations.

use assert_cmd::assert::Assert;
use serde_json::{Value, json};

use crate::support::{AssertExt, Project, error};

const ROWS: &str = "[{x: 1, y: 3}, {x: 2, y: 7}, {x: 3, y: 4}]";

fn trace(spec: &str) -> Assert {
    Project::with_spec(&spec.replace("ROWS", ROWS)).run("trace spec.yaml --no-system-fonts")
}

/// Plays a spec whose own `expect` steps are the assertions, and which must not warn.
#[track_caller]
fn assert_expectations(spec: &str) {
    assert!(spec.contains("expect"));
    assert_eq!(trace(spec).success().stderr_text(), "");
}

/// The events that a bar receives from a script, in order.
fn events_received(script: &str) -> String {
    let mouse = ["Down", "Up", "Move", "Over", "Out", "Enter", "Leave"];
    let mouse_and_pointer = mouse.iter().flat_map(|name| [format!("Mouse{name}"), format!("Pointer{name}")]);
    let others = ["Click", "DoubleClick", "Wheel", "Focus", "Blur", "KeyDown", "TouchStart", "TouchMove", "TouchEnd"];
    let handlers: Vec<String> =
        mouse_and_pointer.chain(others.map(String::from)).map(|name| format!("on{name}: *note")).collect();
    let spec = format!(
        "x-note: &note '(event) => console.log(event.type)'
type: bar
data: ROWS
dataComponent: {{tabIndex: 0}}
events: [{{target: data, eventKey: 1, eventHandlers: {{{}}}}}]
pace: {{move: 0}}
script: {script}",
        handlers.join(", ")
    );
    let log = trace(&spec).success().stderr_text();
    log.lines().filter_map(|line| line.split_whitespace().last()).collect::<Vec<_>>().join(" ")
}

#[test]
fn events_come_in_a_browsers_order() {
    assert_eq!(
        events_received("[click: {eventKey: 1}, wheel: {delta: 1}, key: a, leave, blur]"),
        "pointerover pointerenter mouseover mouseenter pointermove mousemove pointerdown mousedown focus pointerup \
         mouseup click wheel keydown pointerout pointerleave mouseout mouseleave blur"
    );
    assert_eq!(
        events_received("[tap: {eventKey: 1}]"),
        "pointerover pointerenter pointerdown touchstart pointerup pointerout pointerleave touchend mouseover \
         mouseenter mousemove mousedown focus mouseup click"
    );
    assert!(
        events_received("[doubleClick: {eventKey: 1}]")
            .ends_with("click pointerdown mousedown pointerup mouseup click dblclick")
    );
    assert!(
        events_received("[drag: {from: {eventKey: 1}, to: [5, 5], touch: true}]")
            .contains("touchstart pointermove touchmove")
    );
}

#[test]
fn every_element_of_every_mark_can_be_hovered_and_clicked_by_name() {
    let marks = [
        ("bar", "data: ROWS"),
        ("bar", "data: ROWS, horizontal: true"),
        ("scatter", "data: ROWS"),
        ("scatter", "data: ROWS, symbol: star, labels: '{y}'"),
        ("line", "data: ROWS, interpolation: natural"),
        ("area", "data: ROWS"),
        ("pie", "data: ROWS"),
        ("pie", "data: [{x: a, y: 90}, {x: b, y: 9}, {x: c, y: 1}], innerRadius: 120"),
        ("histogram", "data: [{x: 1}, {x: 2}, {x: 2}, {x: 5}], bins: [0, 2, 4, 6]"),
        ("boxPlot", "data: [{x: 1, y: [1, 2, 3, 5]}, {x: 2, y: [3, 2, 8, 10]}]"),
        (
            "candlestick",
            "data: [{x: 1, open: 5, close: 9, high: 12, low: 2}, {x: 2, open: 9, close: 6, high: 10, low: 4}]",
        ),
        ("errorBar", "data: [{x: 1, y: 3, errorY: 1}, {x: 2, y: 5, errorX: 0.2, errorY: 2}]"),
        ("voronoi", "data: ROWS"),
        ("bar", "data: ROWS, polar: true"),
        ("axis", "tickValues: [1, 2], label: Day"),
        ("legend", "data: [{name: a}, {name: b}]"),
    ];
    for (kind, props) in marks {
        let spec = format!("{{type: {kind}, name: mark, pace: {{move: 0}}, {props}").replace("ROWS", ROWS);
        let listed = Project::with_spec(&format!("{spec}}}")).run("inspect spec.yaml --json").success().stdout_text();
        let elements = serde_json::from_str::<Vec<Value>>(&listed).unwrap().into_iter();
        let address = |it: Value| json!({"childName": "mark", "target": it["target"], "eventKey": it["eventKey"]});
        let elements: Vec<Value> = elements.filter(|it| it["target"] != "parent").map(address).collect();
        assert!(!elements.is_empty(), "{spec}");
        let script: Vec<Value> = elements.iter().flat_map(|it| [json!({"hover": it}), json!({"click": it})]).collect();
        let lines = trace(&format!("{spec}, script: {}}}", json!(script))).success().json_lines();
        let hits = |event: &str| -> Vec<Value> {
            lines.iter().filter(|line| line["event"] == event).map(|line| line["hit"].clone()).collect()
        };
        assert_eq!(hits("mouseover"), elements, "{spec}");
        assert_eq!(hits("click"), elements, "{spec}");
    }
}

#[test]
fn a_click_needs_the_press_and_the_release_on_one_element() {
    assert_expectations(
        "
type: bar
data: ROWS
state: {bar: 0, parent: 0}
events:
  - {target: data, eventHandlers: {onClick: '() => setState({bar: state.bar + 1})'}}
  - {target: parent, eventHandlers: {onClick: '() => setState({parent: state.parent + 1})'}}
script:
  - drag: {from: {eventKey: 0}, to: {eventKey: 1}}
  - expect: {state: {bar: 0, parent: 1}}
  - click
  - expect: {state: {bar: 1, parent: 2}}",
    );
}

#[test]
fn a_child_is_named_by_name_list_index_wrapper_or_all() {
    let cases = [
        ("a", [1, 1, 0]),
        ("[b]", [0, 0, 1]),
        ("0", [1, 0, 0]),
        ("1", [0, 1, 1]),
        ("pile", [0, 1, 1]),
        ("all", [1; 3]),
    ];
    for (names, changed) in cases {
        let lines = trace(&format!(
            "
type: chart
events: [{{target: parent, eventHandlers: {{onClick: {{childName: {names}, target: data, eventKey: 0, mutation: {{active: true}}}}}}}}]
children:
  - {{type: scatter, name: a, data: ROWS}}
  - {{type: stack, name: pile, children: [{{type: bar, name: a, data: ROWS}}, {{type: bar, name: b, data: ROWS}}]}}
script: [click: [2, 2]]"
        ));
        let lines = lines.success().json_lines();
        let mutations = lines.last().unwrap()["mutations"].as_array().unwrap();
        let mut mutated: Vec<&str> = mutations.iter().map(|it| it["childName"].as_str().unwrap()).collect();
        mutated.sort_unstable();
        let expected = ["a", "a", "b"].into_iter().zip(changed).filter(|(_, is)| *is == 1).map(|(name, _)| name);
        assert_eq!(mutated, expected.collect::<Vec<_>>(), "{names}");
    }
}

#[test]
fn own_handlers_win_and_own_mutations_override_shared_ones() {
    assert_expectations(
        "
type: chart
events:
  - childName: dots
    target: data
    eventHandlers: {onClick: {mutation: {size: 9, symbol: star}}, onMouseOver: {mutation: {size: 1}}}
children:
  - type: scatter
    name: dots
    size: 5
    data: ROWS
    events: [{target: data, eventHandlers: {onMouseOver: {mutation: {size: 7}}, onMouseOut: {mutation: null}}}]
script:
  - click: {eventKey: 1}
  - expect: {eventKey: 1, props: {size: 7, symbol: star}}
  - leave
  - expect: {eventKey: 1, props: {size: 9}}
  - hover: {eventKey: 1}
  - externalEventMutations: [{childName: dots, target: data, eventKey: 1, mutation: {size: 11}}]
  - expect: {eventKey: 1, props: {size: 11, symbol: star}}",
    );
}

#[test]
fn an_element_that_comes_under_a_still_pointer_is_hovered() {
    assert_expectations(
        "
type: bar
data: ROWS
domain: {x: [0, 4], y: [0, 10]}
labels: '{y} units'
labelComponent: tooltip
script:
  - move: {x: 1, y: 8}
  - expect: {noText: 9 units}
  - set: {data: [{x: 1, y: 9}]}
  - expect: {text: 9 units}",
    );
}

#[test]
fn an_unfilled_bar_is_hit_through_its_own_tooltip() {
    assert_expectations(
        "
type: bar
data: ROWS
style: {data: {fill: none}}
labels: '{y} units'
labelComponent: {type: tooltip, flyoutComponent: {svg: rect, width: 900, height: 900}}
events: [{target: data, eventHandlers: {onClick: {mutation: {barWidth: 30}}}}]
script:
  - click: {eventKey: 1}
  - expect: {text: 7 units}
  - expect: {eventKey: 1, props: {barWidth: 30}}",
    );
}

#[test]
fn tab_visits_positive_indices_first_and_then_leaves() {
    assert_expectations(
        "
type: bar
data: ROWS
dataComponent: {tabIndex: '({index}) => [0, -1, 1][index]'}
labels: '{y} units'
labelComponent: tooltip
script:
  - key: Tab
  - expect: {text: 4 units}
  - key: Tab
  - expect: {text: 3 units, noText: 4 units}
  - key: Tab
  - expect: {noText: 3 units}
  - key: Shift+Tab
  - expect: {text: 3 units}
  - focus: {eventKey: 1}
  - expect: {text: 7 units, noText: 3 units}",
    );
}

#[test]
fn simple_events_bubble_to_the_root() {
    assert_expectations(
        "
svg: svg
viewBox: 0 0 100 100
state: {way: ''}
events: {onClick: '() => setState({way: state.way + \"root\"})'}
children:
  - svg: g
    events: {onClick: '() => setState({way: state.way + \"group \"})'}
    children: [{svg: rect, name: box, width: 20, height: 20, events: {onClick: '() => setState({way: \"box \"})'}}]
script:
  - click: {childName: box}
  - expect: {state: {way: box group root}}
  - click: [80, 80]
  - expect: {state: {way: box group rootroot}}",
    );
}

#[test]
fn the_external_prop_applies_at_the_start_and_when_it_changes() {
    assert_expectations(
        "
type: scatter
data: ROWS
size: 3
state: {key: 0, calls: 0}
externalEventMutations:
  - {target: data, eventKey: {expr: state.key}, mutation: {size: 8}, callback: '() => setState({calls: state.calls + 1})'}
script:
  - expect: {eventKey: 0, props: {size: 8}, state: {calls: 1}}
  - expect: {eventKey: 2, props: {size: 3}}
  - setState: {key: 2}
  - expect: {eventKey: 2, props: {size: 8}, state: {calls: 2}}",
    );
}

#[test]
fn a_callback_that_triggers_itself_hits_the_updates_limit() {
    let spec = "
type: bar
state: {turn: 0}
externalEventMutations:
  - {target: data, eventKey: 0, mutation: {barWidth: {expr: state.turn}}, callback: '() => setState({turn: state.turn + 1})'}";
    assert!(error(spec).contains("--limit updates="));
}

#[test]
fn likely_mistakes_get_warnings() {
    trace(
        "
type: chart
events:
  - {childName: bras, target: data, eventHandlers: {onClick: {mutation: null}}}
  - {childName: bars, target: data, eventHandlers: {onClick: '() => ({style: {}})'}}
  - {childName: bars, target: data, eventHandlers: {onMouseUp: {target: ticks, mutation: null}}}
children: [{type: bar, name: bars, data: ROWS}]
script: [click: [1, 1], click: {eventKey: 0}]",
    )
    .success()
    .says("this click at [1, 1] hits nothing")
    .says("did you mean \"bars\"?")
    .says("its targets are: data, labels")
    .says("it has no `mutation`");
}
