//! How the props of a spec are read.

use crate::support::{AssertExt, Project, error, svg, texts};

#[test]
fn props_that_only_a_browser_can_use_change_nothing() {
    let (chart, props) = ("type: chart\nchildren: [{type: bar}]\n", "responsive: false\nouiaId: 3\ncontainerRef: a");
    assert_eq!(svg(&format!("{chart}{props}")), svg(chart));
}

#[test]
fn prose_with_parentheses_and_an_arrow_is_text() {
    assert_eq!(texts(&svg("{type: label, x: 9, y: 30, text: (a) or (b) => c}")), ["(a) or (b) => c"]);
}

#[test]
fn old_tooltip_syntax_gets_a_hint_with_the_new_one() {
    assert!(error("type: voronoiTooltip").contains("`type: voronoi` with `labelComponent: tooltip`"));
    for spec in ["type: tooltip\nstyle: {flyout: {fill: red}}", "type: bar\nstyle: {flyout: {fill: red}}"] {
        assert!(error(spec).contains("`flyoutStyle`"));
    }
}

#[test]
fn a_function_never_sees_an_unreadable_cell() {
    let project = Project::new();
    project.write("rows.csv", (1..30).fold("x,y,cost\n0,0,1O\n".to_owned(), |text, x| text + &format!("{x},1,{x}\n")));
    let spec = |props: &str| format!("{{type: bar, data: {{file: rows.csv}}, {props}}}");
    for props in [
        "labels: '({datum}) => datum.cost'",
        "style: {data: {opacity: '({datum}) => datum.cost / 30'}}",
        "containerComponent: {type: voronoi, labels: '({datum}) => datum.cost'}",
    ] {
        project.write("spec.yaml", spec(props)).run("render spec.yaml").code(2).says("rows.csv:2");
    }
    project.write("spec.yaml", spec("labels: '({datum}) => datum.y'")).run("render spec.yaml").success();
}
