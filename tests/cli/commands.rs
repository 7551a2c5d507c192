//! `check`, `trace`, `inspect`, `init`, `schema`, `completions` and the help.

use serde_json::Value;

use crate::support::{Project, SQUARE, svg, texts};

const BARS: &str = "\
type: bar
name: cups
data: [{x: tea, y: 3}, {x: coffee, y: 5}]
labels: '{y} cups'
labelComponent: tooltip
script: [{hover: {eventKey: 1}}]
";

#[test]
fn check_passes_a_good_spec_and_writes_nothing() {
    let project = Project::with_spec(SQUARE);
    project.run("check spec.yaml").succeeds().says("1 spec: 0 errors, 0 warnings");
    assert_eq!(project.run("check . --quiet").succeeds().stdout, "");
    assert_eq!(project.list("."), ["spec.yaml"]);
}

#[test]
fn check_reports_every_problem_of_every_spec() {
    let project = Project::new();
    project.write("a.yaml", "type: bar\nbarWdith: 3\nhorizontal: 7\n").write("rows.csv", "x,y\n1,2\n").write(
        "b.yaml",
        "type: chart\nchildren:\n\
         - {type: line, data: {file: gone.csv}}\n\
         - {type: line, data: {file: rows.csv}, y: why}\n\
         - {type: line, labels: '() => )'}\n",
    );
    let records = project.run("check a.yaml b.yaml --message-format json").exits(2).records();
    let mut places: Vec<String> =
        records.iter().map(|record| format!("{}:{}", record["file"].as_str().unwrap(), record["line"])).collect();
    places.sort();
    assert_eq!(places, ["a.yaml:2", "a.yaml:3", "b.yaml:3", "b.yaml:4", "b.yaml:5"]);
}

#[test]
fn check_plays_the_script() {
    Project::with_spec(&format!("{SQUARE}  - expect: {{text: green}}\n")).run("check spec.yaml").exits(1).says("green");
}

#[test]
fn trace_prints_a_line_for_each_event() {
    let events = Project::with_spec(BARS).run("trace spec.yaml").succeeds().records();
    assert!(events.is_sorted_by_key(|event| event["time"].as_f64()));
    assert_eq!(events.last().unwrap()["hit"]["childName"], "cups");
    assert!(events.iter().any(|event| event["mutations"][0]["props"]["active"] == true));
}

#[test]
fn inspect_lists_the_elements_of_a_moment() {
    let project = Project::with_spec(BARS);
    let table = project.run("inspect spec.yaml").succeeds().says("eventKey").says("\"5 cups\"").stdout;
    assert!(table.lines().any(|line| line.split_whitespace().take(3).eq(["cups", "data", "1"])), "{table}");
    let elements: Vec<Value> =
        serde_json::from_str(&project.run("inspect spec.yaml --json --at 0").succeeds().stdout).unwrap();
    assert_eq!(elements.iter().map(|element| &element["datum"]["x"]).collect::<Vec<_>>(), ["tea", "coffee"]);
    assert!(elements[1]["box"]["height"].as_f64() > elements[0]["box"]["height"].as_f64());
}

const KINDS: [&str; 7] = ["", "bar", "line", "area", "scatter", "pie", "histogram"];

#[test]
fn every_starter_renders() {
    for kind in KINDS.into_iter().chain(["boxPlot", "candlestick", "errorBar", "voronoi"]) {
        let spec = Project::new().run(&format!("init {kind}")).succeeds().stdout;
        assert!(texts(&svg(&spec)).iter().any(|text| text == "Sales"), "{spec}");
    }
}

#[test]
fn starters_take_their_columns_from_a_file() {
    let project = Project::new();
    project.write("long.csv", "day,region,net: $\n2024-01-01,N,1\n2024-01-01,S,2\n2024-01-02,N,3\n2024-01-02,S,4\n");
    project.write("wide.csv", "name,true,b\nx,1,2\ny,3,4\nz,5,9\n").write("words.csv", "a,b\nx,y\n");
    project
        .run("init --data long.csv")
        .succeeds()
        .says("type: line")
        .says("x: day")
        .says("y: \"net: $\"")
        .says("series: region");
    project.run("init errorBar --data wide.csv").succeeds().says("errorY: b");
    project.run("init --data words.csv").exits(2).says("no column of numbers");
    for (kind, file) in KINDS.into_iter().flat_map(|kind| [(kind, "long.csv"), (kind, "wide.csv")]) {
        project.write("spec.yaml", project.run(&format!("init {kind} --data {file}")).succeeds().stdout);
        project.run("check spec.yaml --strict").succeeds();
    }
}

#[test]
fn the_schema_is_json() {
    let schema: Value = serde_json::from_str(&Project::new().run("schema").succeeds().stdout).unwrap();
    assert!(schema["$schema"].is_string());
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        Project::new().run(&format!("completions {shell}")).succeeds().says("max-diff-pixels");
    }
}

#[test]
fn help_has_examples() {
    let project = Project::new();
    for command in ["", "render", "test", "check", "trace", "inspect", "init"] {
        project.run(&format!("{command} --help")).succeeds().says("Examples:");
    }
    project.run("--version").succeeds().says(env!("CARGO_PKG_VERSION"));
    project.run("").exits(2).says("Usage:");
    project.run("rendr").exits(2).says("render");
}
