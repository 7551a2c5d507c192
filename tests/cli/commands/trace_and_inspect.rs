//! `chartgen trace` and `chartgen inspect`.

use serde_json::Value;

use crate::support::{AssertExt, Project};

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
