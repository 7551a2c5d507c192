//! Steps, targets, expectations and the virtual clock.

use assert_cmd::assert::Assert;
use serde_json::{Value, json};

use crate::support::{AssertExt, Project, texts};

/// The plot is the square from 50 to 250, with the categories at 100, 150 and 200.
const CHART: &str = "
type: chart
fit: false
width: 300
height: 300
padding: 50
domain: {x: [0, 4], y: [0, 10]}
state: {count: 1}
children:
  - type: bar
    name: bars
    data: [{x: a, y: 3, shop: North}, {x: b, y: 7, shop: South}, {x: c, y: 4, shop: East}]
    labels: '{y} units'
    labelComponent: tooltip
";

fn project(script: &str) -> Project {
    Project::with_spec(&format!("{CHART}script: {script}"))
}

fn trace(script: &str) -> Assert {
    project(script).run("trace spec.yaml --no-system-fonts")
}

#[track_caller]
fn last_line(script: &str) -> Value {
    trace(script).success().json_lines().pop().unwrap()
}

#[test]
fn the_pointer_glides_in_from_below_with_an_event_every_20_ms() {
    let lines = trace("[{move: [20, 201], duration: 50, easing: linear, hold: 5}, {leave: true, duration: 0}]");
    let moves = lines.success().json_lines().into_iter().filter(|line| line["event"] == "mousemove");
    let moves: Vec<Value> = moves.map(|line| json!([line["step"], line["time"], line["pointer"]])).collect();
    let expected = json!([[1, 620, [20, 261]], [1, 640, [20, 221]], [1, 650, [20, 201]], [2, 655, [-1, 201]]]);
    assert_eq!(json!(moves), expected);
}

#[test]
fn targets_are_pixels_values_or_elements() {
    assert_eq!(last_line("[move: {x: b, y: 5}]")["pointer"], json!([150, 150]));
    assert_eq!(last_line("[move: {y: 10}]")["pointer"], json!([150, 50]));
    let second_bar = json!({"childName": "bars", "target": "data", "eventKey": "1"});
    for target in ["{childName: bars, eventKey: 1}", "{where: {x: b}}", "{where: {shop: South, y: 7}}"] {
        assert_eq!(last_line(&format!("[click: {target}]"))["hit"], second_bar, "{target}");
    }
    for target in ["{text: c}", "{target: tickLabels, where: {x: c}}"] {
        let hit = &last_line(&format!("[click: {target}]"))["hit"];
        assert_eq!([&hit["target"], &hit["eventKey"]], ["tickLabels", "2"], "{target}");
    }
}

#[test]
fn a_line_is_targeted_by_datum_and_by_date() {
    let spec = "
{type: line, fit: false, width: 300, height: 300, padding: 50, pace: {move: 0},
 data: [{x: 2024-01-01, y: 0}, {x: 2024-01-02, y: 5}, {x: 2024-01-05, y: 10}],
 script: [move: {eventKey: 1}, move: {where: {x: 2024-01-02}}, move: {x: 2024-01-02, y: 5}]}";
    let lines = Project::with_spec(spec).run("trace spec.yaml").success().json_lines();
    let moves: Vec<&Value> = lines.iter().filter(|line| line["event"] == "mousemove").collect();
    assert_eq!(moves.len(), 3);
    for line in moves {
        assert_eq!((&line["pointer"], &line["hit"]["eventKey"]), (&json!([100, 150]), &json!("all")));
    }
}

#[test]
fn a_partly_covered_element_is_targeted_where_it_is_visible() {
    let spec = "
type: chart
children:
  - {type: bar, name: under, barWidth: 40, data: [{x: a, y: 10}]}
  - {type: bar, name: over, barWidth: 40, data: [{x: a, y: 9}]}
script: [click: {childName: under, eventKey: 0}]";
    let lines = Project::with_spec(spec).run("trace spec.yaml").success().json_lines();
    assert_eq!(lines.last().unwrap()["hit"]["childName"], "under");
}

#[test]
fn a_target_that_names_nothing_lists_what_there_is() {
    trace("[click: {childName: bras}]").code(2).says("did you mean \"bars\"?");
    trace("[click: {eventKey: 9}]").code(2).says("the keys are: 0, 1, 2");
    trace("[click: {where: {shop: West}}]").code(2).says("North, South, East");
    trace("[click: {x: z}]").code(2).says("\"a\", \"b\", \"c\"");
    trace("[click: {text: nowhere}]").code(2).says("no text reads \"nowhere\"");
    trace("[click: {childName: bars, target: ticks}]").code(2).says("\"data\", \"labels\"");
    trace("[click: {target: labels, eventKey: 0}]").code(2).says("is not drawn");
    trace("[set: {childName: {expr: '\"lines\"'}, data: []}]").code(2).says("there are: \"bars\"");
    trace("[click]").code(2).says("the pointer has not been anywhere yet");
}

#[test]
fn a_failed_expect_exits_with_1_and_shows_what_was_there() {
    let after_hover = |expectation: &str| trace(&format!("[hover: {{eventKey: 1}}, expect: {expectation}]"));
    after_hover("{text: 7 units, noText: 7 unit, state: {count: 1}}").success();
    after_hover("{target: labels, eventKey: 1, props: {active: true}}").success();
    after_hover("{text: 3 units}").code(1).says("spec.yaml:15").says("\"7 units\"");
    after_hover("{noText: 7 units}").code(1).says("but it is shown");
    after_hover("{state: {count: 2}}").code(1).says("expected state.count to be 2, but it is 1");
    after_hover("{target: labels, eventKey: 0, props: {active: true}}").code(1).says("`active` of `labels` 0");
    after_hover("'({texts}) => texts.includes(\"7 units\")'").success();
    after_hover("'({state}) => state.count > 1'").code(1).says("{\"count\":1}");
}

#[test]
fn each_plays_its_steps_for_every_item() {
    let steps = "[hover: {where: {x: {expr: state.name}}}, snapshot: {expr: state.name}]";
    let project = project(&format!("[each: {{of: [a, c], as: name, steps: {steps}}}]"));
    project.run("render spec.yaml -o shots/{snapshot}.svg").success();
    assert_eq!(project.list("shots"), ["a.svg", "c.svg"]);
    assert!(texts(&project.text("shots/c.svg")).contains(&"4 units".to_owned()));
}

#[test]
fn a_computed_snapshot_name_is_checked() {
    trace("[snapshot: {expr: '\"../x\"'}]").code(2).says("cannot name a snapshot");
    trace("[each: {of: [1, 2], steps: [snapshot: {expr: '\"same\"'}]}]").code(2).says("already a snapshot");
}

#[test]
fn the_end_is_the_same_whatever_else_is_written() {
    let project = project("[click: {eventKey: 0}, hover: {eventKey: 2}]");
    project.run("render spec.yaml -o alone.svg").success();
    project.run("render spec.yaml -o beside.svg -o frames/{frame}.svg --fps 7").success();
    assert_eq!(project.text("alone.svg"), project.text("beside.svg"));
    // 600 ms of loading, and then twice a glide of 400 and a hold of 600.
    assert_eq!(project.list("frames").len(), 19);
    let shapes = |name| project.text(name).matches("<path").count();
    assert!(shapes("frames/0018.svg") > shapes("alone.svg"), "only a film has the pointer");
}

#[test]
fn a_long_wait_is_refused_for_a_film_and_free_for_a_still() {
    let project = project("[wait: 31536000000]");
    project.run("render spec.yaml -o out.gif").code(2).says("--limit frames=");
    project.run("render spec.yaml -o out.svg").success();
}

#[test]
fn pointer_moves_and_iterations_count_as_steps() {
    trace("[{move: [1, 1], duration: 1e12}]").code(2).says("--limit steps=");
    trace("[each: {of: {expr: 'Array(2000).fill(0)'}, steps: [{move: [1, 1], duration: 20000}]}]")
        .code(2)
        .says("`steps`");
}
