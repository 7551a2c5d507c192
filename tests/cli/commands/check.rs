//! `chartgen check`.

use crate::support::{AssertExt, Project, SQUARE};

#[test]
fn check_passes_a_good_spec_and_writes_nothing() {
    let project = Project::with_spec(SQUARE);
    project.run("check spec.yaml").success().says("1 spec: 0 errors, 0 warnings");
    assert_eq!(project.run("check . --quiet").success().stdout_text(), "");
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
    let records = project.run("check a.yaml b.yaml --message-format json").code(2).json_lines();
    let mut places: Vec<String> =
        records.iter().map(|record| format!("{}:{}", record["file"].as_str().unwrap(), record["line"])).collect();
    places.sort();
    assert_eq!(places, ["a.yaml:2", "a.yaml:3", "b.yaml:3", "b.yaml:4", "b.yaml:5"]);
}

#[test]
fn check_plays_the_script() {
    Project::with_spec(&format!("{SQUARE}  - expect: {{text: green}}\n")).run("check spec.yaml").code(1).says("green");
}
