//! The `dataset` node.

use crate::support::{attribute_values, error, svg, svg_at, texts};

/// Circles for `state.items`, which have finished entering at 1000 ms.
fn circles(props: &str, script: &str) -> String {
    format!(
        "\
svg: svg
pace: {{hold: 0, move: 0}}
state: {{items: [a, b], picked: none}}
children:
  - {{svg: text, y: 20, text: {{expr: state.picked}}}}
  - type: dataset
    name: dots
    tag: circle
    dataset: {{expr: state.items}}
    keyFn: (d) => d
    init: {{r: 2}}
    attrs: {{r: 10, cy: 50, cx: '(d, i) => 100 + 100 * i'}}
    {props}
script: [{script}]"
    )
}

fn numbers(spec: &str, time: u32, attribute: &str) -> Vec<f64> {
    attribute_values(&svg_at(spec, time), "circle", attribute).iter().map(|value| value.parse().unwrap()).collect()
}

#[test]
fn items_exit_move_and_enter_by_their_keys() {
    let spec = circles("easing: linear", "{setState: {items: [b, c]}}");
    assert_eq!(numbers(&spec, 1250, "r"), [8.0, 10.0, 4.0]);
    assert_eq!(numbers(&spec, 1250, "cx"), [100.0, 175.0, 200.0]);
    assert_eq!(numbers(&spec, 2000, "cx"), [100.0, 200.0]);
}

#[test]
fn an_exiting_item_that_returns_reverses_its_transition() {
    let spec = circles("easing: linear", "{setState: {items: [a]}, hold: 500}, {setState: {items: [a, b]}}");
    assert_eq!([numbers(&spec, 2000, "r"), numbers(&spec, 2500, "r")], [[10.0, 8.0], [10.0, 10.0]]);
}

#[test]
fn timing_and_easing_may_be_functions_for_one_attribute() {
    let spec = circles("easingByAttr: {r: '(t) => t * t'}\n    delayByAttr: {r: '(d, i) => 500 * i'}", "");
    assert_eq!(numbers(&spec, 500, "r"), [4.0, 2.0]);
    assert_eq!(numbers(&circles("disableAnimation: true", ""), 0, "r"), [10.0, 10.0]);
}

#[test]
fn handlers_get_the_datum() {
    let spec =
        circles("events: {onClick: '(event, d) => setState({picked: d})'}", "{click: {childName: dots, eventKey: b}}");
    assert_eq!(texts(&svg(&spec)), ["b"]);
}

#[test]
fn attributes_get_the_scales_of_the_chart() {
    let spec = "\
type: chart
fit: false
padding: 0
width: 400
domain: [0, 10]
children: [{type: dataset, tag: circle, dataset: [2, 5], attrs: {r: 3, cx: '(d, i, {scale}) => scale.x(d)'}}]";
    assert_eq!(numbers(spec, 0, "cx"), [80.0, 200.0]);
}

#[test]
fn a_computed_attribute_cannot_link_outside() {
    let spec = "svg: svg\nchildren: [{type: dataset, dataset: [a], attrs: {fill: '(d) => `url(${d}.svg#paint)`'}}]";
    assert!(error(spec).contains("links outside the picture"));
}
