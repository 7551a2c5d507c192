//! The errors and warnings of shaping, with their places.

use super::{ORDERS, data, orders};
use crate::support::{AssertExt, Project};

#[test]
fn bad_input_gets_a_placed_error_with_a_hint() {
    let cases = [
        ("bar, x: region, y: {sum: product}", "row 1 of column \"product\" has \"a10\"", "orders.csv:2"),
        ("bar, x: region, y: product", "`aggregate: false`", "orders.csv:2"),
        ("bar, x: {month: price}", "`types`", "orders.csv:2"),
        ("bar, x: {month: dat}", "did you mean \"date\"?", "spec.yaml:4"),
        ("bar, x: region, y: {avg: amount}", "write `mean: amount`", "spec.yaml:4"),
        ("bar, x: region, y: {sum: amount, mean: price}", "only one summary", "spec.yaml:4"),
        ("bar, x: {month: date, step: 2}", "only with `bin`", "spec.yaml:4"),
        ("bar, x: {sum: amount}, y: region", "`horizontal: true`", "spec.yaml:4"),
        ("bar, x: region, series: [{min: price}, {max: price}]", "the same summary", "spec.yaml:4"),
        ("histogram, x: {month: date}", "`type: bar`", "spec.yaml:4"),
        ("line, x: date, y: amount, top: 2", "has neither", "spec.yaml:4"),
        ("line, x: price, y: amount, rolling: 3d", "needs dates", "spec.yaml:4"),
        ("line, x: date, y: amount, rolling: 3mo", "not a span of time", "spec.yaml:4"),
        ("line, x: date, y: product, cumulative: true", "needs numbers", "spec.yaml:4"),
    ];
    for (props, cause, place) in cases {
        orders(&format!("type: {props}"), "").run("render spec.yaml").code(2).says(cause).says(place);
    }
}

#[test]
fn a_trend_of_one_point_is_a_gap_with_a_warning() {
    let project = orders("type: line, x: date, y: price, series: region, trend: loess", "");
    let run = project.run("render spec.yaml").success().says("the trend of \"East\" is not drawn");
    assert!(!run.stdout_text().contains("NaN"));
    assert!(data(&project).iter().all(|datum| datum["y"].is_null() == (datum["childName"] == "East")));
}

#[test]
fn a_row_with_no_date_is_left_out_with_a_warning() {
    let project = orders("type: bar, x: {year: date}", "");
    project.write("orders.csv", format!("{ORDERS},West,c,1,1\n"));
    project.run("render spec.yaml").success().says("no value for `x`").says("orders.csv:8");
    assert_eq!(data(&project)[0]["y"], 6);
}

#[test]
fn an_empty_table_gives_only_the_usual_warning() {
    for props in
        ["bar, x: {month: date}, top: 2, series: region", "line, x: {bin: price}, y: {p5: price}, trend: loess"]
    {
        let project = orders(&format!("type: {props}, data: {{file: orders.csv, filter: {{region: West}}}}"), "");
        project.run("render spec.yaml").success().says("has no rows to draw");
    }
}

#[test]
fn version_1_warns_where_rows_with_one_x_make_a_false_picture() {
    let messages = |props: &str| {
        let project =
            Project::with_spec(&format!("{{type: chart, data: {{file: orders.csv}}, children: [{{{props}}}]}}"));
        project.write("orders.csv", ORDERS).run("render spec.yaml").success().stderr_text()
    };
    let false_pictures = [
        "type: bar, x: region, y: amount",
        "type: bar, x: {month: date}, y: amount",
        "type: bar, data: [[1, 2], [1, 3]]",
        "type: pie, x: region, y: amount",
        "type: area, data: [[1, 2], [1, 5], [1, 3], [2, 4]]",
        "type: line, x: {month: date}, y: amount",
    ];
    for props in false_pictures {
        assert!(messages(props).contains("`aggregate: true`"), "{props}");
        for choice in [true, false] {
            assert_eq!(messages(&format!("{props}, aggregate: {choice}")), "", "{props}");
        }
    }
    let true_pictures = [
        "type: bar, data: [[1, 2], [1, -3]]",
        "type: stack, children: [{type: bar, data: [[1, 2], [1, 3]]}]",
        "type: bar, data: [{x: a, y0: 1, y: 2}, {x: a, y0: 3, y: 4}]",
        "type: area, data: [[1, 2], [2, 2], [2, 4], [3, 4]]",
        "type: scatter, x: {month: date}, y: amount",
    ];
    true_pictures.into_iter().for_each(|props| assert_eq!(messages(props), "", "{props}"));
}

#[test]
fn one_series_cannot_be_ranked_alone() {
    let project = orders("type: bar, x: product, series: region", "script: [{set: {childName: North, top: 1}}]");
    project.run("render spec.yaml").code(2).says("all the series of a mark").says("spec.yaml:5");
}
