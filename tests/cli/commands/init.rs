//! `chartgen init`.

use crate::support::{AssertExt, Project, svg, texts};

const TYPES: [&str; 7] = ["", "bar", "line", "area", "scatter", "pie", "histogram"];

#[test]
fn every_starter_renders() {
    for kind in TYPES.into_iter().chain(["boxPlot", "candlestick", "errorBar", "voronoi", "cell"]) {
        let spec = Project::new().run(&format!("init {kind}")).success().stdout_text();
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
        .success()
        .says("type: line")
        .says("x: day")
        .says("y: \"net: $\"")
        .says("series: region");
    project.run("init errorBar --data wide.csv").success().says("errorY: b");
    project.run("init --data words.csv").code(2).says("there are no numbers");
    for (kind, file) in TYPES.into_iter().flat_map(|kind| [(kind, "long.csv"), (kind, "wide.csv")]) {
        project.write("spec.yaml", project.run(&format!("init {kind} --data {file}")).success().stdout_text());
        project.run("check spec.yaml --strict").success();
    }
}

#[test]
fn a_still_of_a_starter_has_no_tooltip() {
    let spec = Project::new().run("init line").success().stdout_text();
    let (without_script, _) = spec.split_once("script:").unwrap();
    assert_eq!(texts(&svg(&spec)), texts(&svg(without_script)));
}

#[test]
fn a_saved_spec_finds_its_data() {
    let project = Project::new();
    project.write("data/my sales.csv", "month,sales\nJan,1\nFeb,2\n");
    for (spec, path) in [("specs/a.yaml", "../data/my sales.csv"), ("data/b.yaml", "my sales.csv")] {
        project.command(&format!("init -o {spec} --data")).arg("./data/my sales.csv").assert().success().stdout("");
        assert!(project.text(spec).contains(&format!("data: {{file: {path}}}")), "{}", project.text(spec));
        project.run(&format!("check {spec} --strict")).success();
    }
    project.write("rows.yaml", "- {x: a, y: 1}\n").run("init --data rows.yaml -o rows.yaml").code(2);
    project.run("init -x month").code(2).says("--data");
}
