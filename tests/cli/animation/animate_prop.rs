//! The `animate` prop.

use serde_json::Value;

use crate::support::{AssertExt, Project, error, svg, svg_at, texts};

/// A chart that loads at once, and whose script starts at time 0 with `steps`.
fn chart(props: &str, children: &str, steps: &str) -> String {
    let animate = "animate: {easing: linear, onLoad: {duration: 0}}";
    format!("type: chart\npace: {{hold: 0, move: 0}}\n{animate}\n{props}\nchildren: [{children}]\nscript: [{steps}]")
}

fn bars(before: &str, after: &str) -> String {
    let bar = format!("{{type: bar, name: bars, labels: '{{x}} {{y}}', data: {before}}}");
    chart("", &bar, &format!("{{set: {{childName: bars, data: {after}}}}}"))
}

fn elements(spec: &str, time: u32, target: &str) -> Vec<Value> {
    let run = Project::with_spec(spec).run(&format!("inspect spec.yaml --json --at {time}")).success();
    let all: Vec<Value> = serde_json::from_str(&run.stdout_text()).unwrap();
    all.into_iter().filter(|element| element["target"] == target).collect()
}

fn values(spec: &str, time: u32) -> Vec<f64> {
    elements(spec, time, "data").iter().map(|element| element["datum"]["y"].as_f64().unwrap()).collect()
}

fn center_x(element: &Value) -> f64 {
    element["box"]["x"].as_f64().unwrap() + element["box"]["width"].as_f64().unwrap() / 2.0
}

#[test]
fn a_still_of_the_end_is_the_picture_without_animate() {
    for kind in ["bar", "line", "area", "scatter", "pie"] {
        let spec = format!("type: {kind}\nlabels: '{{y}}'\ndata: [{{x: a, y: 1}}, {{x: b, y: 3}}]");
        let animated = format!("{spec}\nanimate: {{onLoad: {{duration: 100000000}}}}");
        assert_eq!(svg(&animated), svg(&spec), "{kind}");
        assert_ne!(svg_at(&animated, 50_000_000), svg(&spec), "{kind}");
    }
}

#[test]
fn bars_grow_points_fade_in_and_pies_sweep_as_they_load() {
    let spec = |kind| format!("type: {kind}\nanimate: true\ndata: [{{x: 1, y: 4}}, {{x: 2, y: 4}}]");
    assert_eq!(values(&spec("bar"), 1000), [2.0, 2.0]);
    assert!(svg_at(&spec("scatter"), 1000).contains("opacity=\"0.5"));
    let swept = format!("{}\nlabels: '({{slice}}) => round(slice.endAngle / Math.PI, 2)'", spec("pie"));
    assert_eq!(texts(&svg_at(&swept, 500)), ["0.5", "1"]);
}

#[test]
fn a_line_is_uncovered_from_the_left() {
    let spec = "type: line\nanimate: true\nlabels: '{x}'\ndata: [{x: 1, y: 1}, {x: 2, y: 3}, {x: 9, y: 2}]";
    assert_eq!(texts(&svg_at(spec, 1000)), ["1", "2"]);
}

#[test]
fn data_exit_then_move_then_enter() {
    let spec = bars("[{x: a, y: 2}, {x: b, y: 8}]", "[{x: a, y: 6}, {x: c, y: 10}]");
    assert_eq!(values(&spec, 250), [2.0, 4.0]);
    assert_eq!(values(&spec, 1000), [4.0]);
    assert_eq!(values(&spec, 1750), [6.0, 5.0]);
    assert_eq!(values(&spec, 2000), [6.0, 10.0]);
}

#[test]
fn the_last_bars_start_to_leave_at_the_width_that_they_had() {
    let spec = bars("[{x: a, y: 2}, {x: b, y: 8}]", "[]").replace("script: [", "script: [{wait: 100}, ");
    let width = |time| elements(&spec, time, "data")[0]["box"]["width"].clone();
    assert_eq!(width(200), width(0));
}

#[test]
fn a_sibling_waits_for_the_exit() {
    let children = "{type: bar, name: a, data: [4, 8]}, {type: scatter, name: b, data: [{x: 0, y: 1}]}";
    let steps = "{set: {childName: a, data: [4]}, hold: 0}, {set: {childName: b, data: [{x: 0, y: 3}]}}";
    let spec = chart("", children, steps);
    assert_eq!([values(&spec, 500), values(&spec, 1000)], [[4.0, 1.0], [4.0, 2.0]]);
}

#[test]
fn category_labels_slide_with_their_bars_and_template_labels_count() {
    let spec = bars("[{x: a, y: 1}, {x: b, y: 2.5}]", "[{x: b, y: 9}, {x: a, y: 2}]");
    let ticks = elements(&spec, 333, "tickLabels");
    for (bar, at_rest) in elements(&spec, 333, "data").iter().zip(elements(&spec, 1000, "data")) {
        let tick = ticks.iter().find(|tick| tick["text"][0] == bar["datum"]["x"]).unwrap();
        assert!((center_x(tick) - center_x(bar)).abs() < 0.01 && (center_x(bar) - center_x(&at_rest)).abs() > 10.0);
    }
    let labels: Vec<Value> = elements(&spec, 333, "labels").iter().map(|label| label["text"][0].clone()).collect();
    assert_eq!(labels, ["b 4.7", "a 1.3"]);
}

#[test]
fn an_interrupted_transition_goes_on_from_where_it_was() {
    let steps = "{set: {childName: bars, data: [10]}, hold: 500}, {set: {childName: bars, data: [1]}}";
    let spec = chart("", "{type: bar, name: bars, data: [0]}", steps);
    assert_eq!([500, 1000, 1500].map(|time| values(&spec, time)[0]), [5.0, 3.0, 1.0]);
}

#[test]
fn a_change_that_moves_nothing_leaves_a_transition_alone() {
    let bar = "{type: bar, data: {expr: '[state.y]'}, labels: {expr: '() => state.note'}}";
    let spec = chart("state: {y: 0, note: a}", bar, "{setState: {y: 10}, hold: 500}, {setState: {note: b}}");
    assert_eq!(values(&spec, 750), [7.5]);
    assert!(texts(&svg_at(&spec, 750)).contains(&"b".to_owned()));
}

#[test]
fn a_stack_has_no_gap_while_a_layer_exits() {
    let layers = "{type: stack, children: [{expr: 'state.names.map((name) => ({type: \"bar\", name, data: [4]}))'}]}";
    let spec = chart("state: {names: [low, high]}", layers, "{setState: {names: [high]}}");
    let [high, low] = &elements(&spec, 250, "data")[..] else { panic!("not two layers") };
    let edge = |bar: &Value, key: &str| bar["box"][key].as_f64().unwrap();
    let (high, low) = if high["childName"] == "high" { (high, low) } else { (low, high) };
    assert_eq!(low["datum"]["y"], 2.0);
    assert!((edge(high, "y") + edge(high, "height") - edge(low, "y")).abs() < 1.5);
    assert_eq!(values(&spec, 500), [4.0]);
}

#[test]
fn before_sets_the_fields_that_exiting_data_move_to() {
    let spec = "\
type: bar
pace: {hold: 0}
data: [1, 8]
style: {data: {fill: '({datum}) => datum.fill ?? \"#0000ff\"'}}
animate: {easing: linear, onLoad: {duration: 0}, onExit: {duration: 400, before: '() => ({_y: 4, fill: \"red\", label: \"bye\"})'}}
script: [{set: {data: [1]}}]";
    assert_eq!(values(spec, 100), [1.0, 7.0]);
    assert_eq!(texts(&svg_at(spec, 100)), ["bye"]);
    assert!(svg_at(spec, 100).contains("fill=\"#ff0000\"") && !svg(spec).contains("#ff0000"));
    let wrong = "type: bar\nanimate: {onLoad: {before: '() => 0'}}";
    assert!(error(wrong).contains("must return a datum's fields, but gave a number"));
}

#[test]
fn animation_whitelist_and_delay_are_obeyed() {
    let spec = |animate: &str| bars("[2]", "[4]").replace("easing: linear", &format!("easing: linear, {animate}"));
    assert_eq!(values(&spec("animationWhitelist: [domain]"), 250), [4.0]);
    assert_eq!(values(&spec("delay: 200"), 200 + 200 + 250), [2.5]);
}

#[test]
fn a_charts_on_end_is_called_once_for_each_transition() {
    let steps = "{expect: {state: {ends: 1}}}, {set: {childName: a, data: [5]}, hold: 999}, {expect: {state: {ends: 1}}}, \
        {wait: 1}, {expect: {state: {ends: 2}}}";
    let spec = chart("state: {ends: 0}", "{type: bar, name: a, data: [1]}, {type: scatter, data: [2]}", steps);
    svg(&spec.replace("easing: linear", "onEnd: '() => setState({ends: state.ends + 1})'"));
}

#[test]
fn an_annotation_glides_between_categories() {
    let children = "{type: bar, data: [{x: a, y: 2}, {x: b, y: 2}]}, {type: annotation, name: note, title: here, datum: {x: a, y: 1}}";
    let spec = chart("", children, "{set: {childName: note, datum: {x: b, y: 1}}}");
    let [start, midway, end] = [0, 500, 1000].map(|time| center_x(&elements(&spec, time, "subject")[0]));
    assert!(end > start + 100.0 && (midway - start.midpoint(end)).abs() < 0.01);
}

#[test]
fn the_wheel_zooms_at_once_and_a_new_zoom_domain_animates() {
    let zoom = "state: {}\ncontainerComponent: {type: zoom, zoomDomain: {expr: state.window}, \
        onZoomDomainChange: '(window) => setState({window})'}";
    let is_animated = |step: &str| {
        let spec = chart(zoom, "{type: scatter, data: [1, 5, 3, 4, 2]}", step);
        svg_at(&spec, 100) != svg_at(&spec, 5000)
    };
    assert!(!is_animated("{wheel: {at: [300, 200], delta: -100}}"));
    assert!(is_animated("{setState: {window: {x: [1, 3]}}}"));
}

#[test]
fn a_moment_is_the_same_whichever_frames_are_drawn() {
    let spec = bars("[{x: a, y: 2}, {x: b, y: 8}]", "[{x: c, y: 6}, {x: a, y: 10}]");
    let project = Project::with_spec(&spec);
    project.run("render spec.yaml --no-system-fonts --fps 10 -o frames/{frame}.svg").success();
    for frame in [3, 9, 17] {
        assert_eq!(project.text(&format!("frames/{frame:04}.svg")), svg_at(&spec, frame * 100));
    }
}
