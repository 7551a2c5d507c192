//! What the pointer picks, and what a handler can do with its event.

use crate::support::{AssertExt, Project, svg, texts};

#[track_caller]
fn shows(spec: &str, text: &str) {
    let shown = texts(&svg(spec));
    assert!(shown.iter().any(|line| line == text), "{shown:?}");
}

#[test]
fn inside_a_bar_the_voronoi_container_picks_that_bar() {
    for horizontal in [false, true] {
        let spec = format!(
            "type: chart
horizontal: {horizontal}
containerComponent: {{type: voronoi, labels: '{{x}}: {{y}}'}}
children: [{{type: bar, data: [{{x: a, y: 500}}, {{x: b, y: 30}}, {{x: c, y: 1}}, {{x: d, y: 1}}, {{x: e, y: 1}}]}}]
script: [hover: {{x: a, y: 20}}]"
        );
        shows(&spec, "a: 500");
    }
}

#[test]
fn an_axis_does_not_take_the_pointer_from_a_mark() {
    let spec = "type: chart
children: [{type: voronoi, data: [{x: 0, y: 0, n: origin}, {x: 1, y: 1, n: far}], labels: '{n}', labelComponent: tooltip}]
script: [hover: {x: 0, y: 0}]";
    shows(spec, "origin");
}

#[test]
fn a_date_in_a_tooltip_is_as_fine_as_the_data() {
    let spec = "type: chart
containerComponent: {type: voronoi, labels: true}
children: [{type: line, data: [{x: '2025-03-01T12:34:56.100', y: 1}, {x: '2025-03-01T12:34:56.350', y: 4}]}]
script: [hover: {where: {y: 4}}]";
    shows(spec, "2025-03-01 12:34:56.350: 4");
}

#[test]
fn stop_propagation_holds_for_one_event_only() {
    let spec = "type: bar
state: {outer: 0}
data: [4, 6]
events:
  - {target: data, eventKey: 0, eventHandlers: {onClick: '(e) => { e.persist(); e.preventDefault(); e.stopPropagation(); }'}}
  - {target: parent, eventHandlers: {onClick: '() => { setState({outer: state.outer + 1}); }'}}
script:
  - click: {eventKey: 0}
  - expect: {state: {outer: 0}}
  - click: {eventKey: 1}
  - expect: {state: {outer: 1}}";
    Project::with_spec(spec).run("render spec.yaml").success();
}

#[test]
fn a_window_that_slides_keeps_the_shape_of_its_line_and_its_points() {
    for mark in ["line", "scatter"] {
        let rows = |from: u32| {
            (from..from + 6).map(|x| format!("{{x: {x}, y: {}}}", 1 + x % 2 * 8)).collect::<Vec<_>>().join(", ")
        };
        let spec = format!(
            "type: chart
animate: {{duration: 1000, easing: linear, onLoad: {{duration: 0}}, onExit: {{duration: 0}}}}
children: [{{type: {mark}, name: live, data: [{}]}}]
script: [{{set: {{childName: live, data: [{}]}}, hold: 500}}, snapshot: mid]",
            rows(1),
            rows(2)
        );
        let listed = Project::with_spec(&spec).run("inspect spec.yaml --data --json --at mid").success().stdout_text();
        let data: Vec<serde_json::Value> = serde_json::from_str(&listed).unwrap();
        let y_at = |x: u32| data.iter().find(|datum| datum["x"] == x).map(|datum| datum["y"].clone());
        assert_eq!([y_at(3), y_at(4)], [Some(9.into()), Some(1.into())], "{mark}: {listed}");
    }
}

#[test]
fn a_point_whose_x_changes_moves_there_if_the_others_keep_their_rows() {
    let spec = "type: scatter
name: dots
animate: {duration: 1000, easing: linear, onLoad: {duration: 0}}
data: [{x: 1, y: 3}, {x: 2, y: 7}, {x: 3, y: 4}]
script: [{set: {childName: dots, data: [{x: 1, y: 3}, {x: 2, y: 7}, {x: 5, y: 2}]}, hold: 500}, snapshot: mid]";
    let listed = Project::with_spec(spec).run("inspect spec.yaml --data --json --at mid").success().stdout_text();
    let data: Vec<serde_json::Value> = serde_json::from_str(&listed).unwrap();
    assert_eq!([data[2]["x"].as_f64(), data[2]["y"].as_f64()], [Some(4.0), Some(3.0)], "{listed}");
}

#[test]
fn a_date_in_inspect_keeps_its_time_of_day() {
    let spec = "{type: scatter, data: [{x: '2024-03-09', y: 1}, {x: '2024-03-09 13:00:00+01:00', y: 2}]}";
    let listed = Project::with_spec(spec).run("inspect spec.yaml").success().stdout_text();
    assert!(listed.contains(r#""x":"2024-03-09","#) && listed.contains(r#""x":"2024-03-09T12:00:00","#), "{listed}");
}
