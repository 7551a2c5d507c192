//! `chartgen trace` and `chartgen inspect`.

use serde_json::{Value, json};

use crate::support::{AssertExt, Project, plotted};

const BARS: &str = "\
type: bar
name: cups
data: [{x: tea, y: 3}, {x: coffee, y: 5}]
labels: '{y} cups'
labelComponent: tooltip
script: [{hover: {eventKey: 1}}]
";

#[test]
fn trace_prints_a_line_for_each_event() {
    let events = Project::with_spec(BARS).run("trace spec.yaml").success().json_lines();
    assert!(events.is_sorted_by_key(|event| event["time"].as_f64()));
    assert_eq!(events.last().unwrap()["hit"]["childName"], "cups");
    assert!(events.iter().any(|event| event["mutations"][0]["props"]["active"] == true));
}

#[test]
fn inspect_lists_the_elements_of_a_moment() {
    let project = Project::with_spec(BARS);
    let table = project.run("inspect spec.yaml").success().says("eventKey").says("\"5 cups\"").stdout_text();
    assert!(table.lines().any(|line| line.split_whitespace().take(3).eq(["cups", "data", "1"])), "{table}");
    let elements: Vec<Value> =
        serde_json::from_str(&project.run("inspect spec.yaml --json --at 0").success().stdout_text()).unwrap();
    assert_eq!(elements.iter().map(|element| &element["datum"]["x"]).collect::<Vec<_>>(), ["tea", "coffee"]);
    assert!(elements[1]["box"]["height"].as_f64() > elements[0]["box"]["height"].as_f64());
}

#[test]
fn inspect_lists_the_data_of_a_line_at_a_moment() {
    let project = Project::with_spec(
        "{type: line, name: l, data: [{x: 2025-04-01, y: {expr: 0.1 + 0.2}}, {x: '2025-04-01T09:30', y: null}],
          script: [{snapshot: first}, {set: {childName: l, data: [{x: 1, y: 2}]}}]}",
    );
    let table = project.run("inspect spec.yaml --data --at first").success().stdout_text();
    assert_eq!(
        table,
        "childName  x                      y\nl          2025-04-01           0.3\nl          2025-04-01T09:30:00\n"
    );
    assert_eq!(project.plotted(), json!([{"childName": "l", "x": 1, "y": 2}]));
}

#[test]
fn stacked_data_have_both_ends_and_no_filled_holes() {
    let data = plotted(
        "{type: stack, children: [{type: bar, series: k, data: [{x: a, y: 1, k: p}, {x: b, y: 2, k: p}, {x: b, y: 6, k: q}]}]}",
    );
    assert_eq!(data.as_array().unwrap().len(), 3);
    assert_eq!(
        ["childName", "x", "y", "y0", "y1"].map(|key| data[2][key].to_string()),
        ["\"q\"", "\"b\"", "6", "2", "8"]
    );
}

#[test]
fn each_mark_lists_its_own_numbers() {
    let cases = [
        ("type: pie, data: [{x: a, y: 1}, {x: b, y: 3}]", json!({"x": "a", "y": 1, "percent": 0.25})),
        (
            "type: boxPlot, data: [{x: a, y: [1, 2, 3, 4, 5]}]",
            json!({"x": "a", "y": 3, "min": 1, "q1": 2, "median": 3, "q3": 4, "max": 5}),
        ),
        (
            "type: candlestick, data: [{x: 1, open: 2, high: 4, low: 1, close: 3}]",
            json!({"x": 1, "y": 3, "open": 2, "high": 4, "low": 1, "close": 3}),
        ),
        ("type: errorBar, data: [{x: 1, y: 2, errorY: [3, 1]}]", json!({"x": 1, "y": 2, "errorY": [3, 1]})),
        ("type: histogram, bins: [0, 4], data: [{x: 1}, {x: 3}, {x: 3}]", json!({"x": 2, "y": 3, "x0": 0, "x1": 4})),
        ("type: bar, data: [{x: 1, y: 2, count: 7, percent: 9}]", json!({"x": 1, "y": 2})),
    ];
    for (props, mut expected) in cases {
        expected["childName"] = "mark".into();
        assert_eq!(plotted(&format!("{{name: mark, {props}}}"))[0], expected);
    }
}
