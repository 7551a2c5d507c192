//! What shaped marks plot and print, alone and with state, scripts and transitions.

use super::{data, orders};
use crate::support::{AssertExt, Project, texts};

/// Each datum as `x=y`, after the name of its series if it has one.
fn points(project: &Project) -> String {
    let point = |datum: &serde_json::Value| {
        let series = datum["childName"].as_str().filter(|name| !name.contains("chart-"));
        format!("{}{}={}", series.map(|name| format!("{name}:")).unwrap_or_default(), datum["x"], datum["y"])
    };
    data(project).iter().map(point).collect::<Vec<_>>().join(" ").replace('"', "").replace("2025-", "")
}

#[track_caller]
fn assert_points(cases: &[(&str, &str)]) {
    for (props, expected) in cases {
        assert_eq!(points(&orders(props, "")), *expected, "{props}");
    }
}

#[track_caller]
fn assert_prints(project: &Project, flags: &str, expected: &[&str]) {
    let found = texts(&project.run(&format!("render spec.yaml --no-system-fonts {flags}")).success().stdout_text());
    assert!(expected.iter().all(|text| found.iter().any(|own| own == text)), "not all of {expected:?} in {found:?}");
}

#[test]
fn version_2_sums_and_counts_by_default() {
    assert_points(&[
        ("type: bar, x: region, y: amount", "North=37 South=5 East=4"),
        ("type: area, x: region, y: amount", "North=37 South=5 East=4"),
        ("type: pie, x: region", "North=3 South=2 East=1"),
        ("type: bar, x: product, y: price, aggregate: false, top: 1", "a2=2.5 a2=12 a2=20"),
        ("type: bar, data: [{x: a, y0: 1, y: 2}, {x: a, y0: 3, y: 4}]", "a=2 a=4"),
        ("type: line, x: region, y: amount, aggregate: true", "North=37 South=5 East=4"),
    ]);
    for keys in ["version: 1", "version: 2, fit: false"] {
        let spec = format!("{{{keys}, type: chart, children: [{{type: bar, data: [[a, 1], [a, 2]]}}]}}");
        assert_eq!(points(&Project::with_spec(&spec)), "a=1 a=2");
    }
}

#[test]
fn a_period_with_no_rows_is_zero_for_a_sum_and_otherwise_a_gap() {
    assert_points(&[
        ("type: line, x: {month: date}, y: {sum: amount}", "01-01=15 02-01=7 03-01=0 04-01=24"),
        ("type: line, x: {month: date}, y: {count: amount}", "01-01=2 02-01=1 03-01=0 04-01=2"),
        ("type: line, x: {month: date}, y: {mean: amount}", "01-01=7.5 02-01=7 03-01=null 04-01=12"),
    ]);
}

#[test]
fn a_line_for_each_year_ends_where_the_data_does() {
    let rows = "[{d: 2024-02-05}, {d: 2025-01-05}, {d: 2024-04-05}, {d: 2025-02-05}]";
    let props = format!("type: line, data: {rows}, x: {{monthOfYear: d}}, y: {{count: true}}, series: {{year: d}}");
    assert_points(&[(&props, "2024:Feb=1 2024:Mar=0 2024:Apr=1 2025:Jan=1 2025:Feb=1")]);
}

#[test]
fn rows_are_grouped_by_the_other_channels_and_by_group_by() {
    assert_points(&[
        ("type: scatter, x: {max: price}, y: {sum: amount}, groupBy: region", "12=37 9=5 20=4"),
        ("type: bar, x: {year: date}, series: [amount, price]", "amount:01-01=46 price:01-01=52"),
        ("type: bar, x: {year: date}, series: [{max: amount}, {max: price}]", "amount:01-01=20 price:01-01=20"),
        ("type: bar, x: region, y: {sum: '(row) => row.price * 2'}", "North=41 South=23 East=40"),
        (
            "type: group, x: region, children: [{type: bar, name: b, y: {min: price}}]",
            "b:North=1.5 b:South=2.5 b:East=20",
        ),
    ]);
}

#[test]
fn top_and_sort_order_categories_or_else_series() {
    assert_points(&[
        ("type: bar, x: product, y: amount, sort: name", "a2=16 a10=10 B=20"),
        ("type: bar, x: product, y: amount, sort: ascending", "a10=10 a2=16 B=20"),
        ("type: bar, x: product, y: amount, top: 2, sort: ascending", "a2=16 B=20"),
        ("type: bar, x: product, y: {mean: amount}, top: {n: 1, other: Rest}", "B=20 Rest=6.5"),
        ("type: bar, data: [3, 5, 4], sort: descending", "1=5 2=4 0=3"),
        (
            "type: line, x: {quarter: date}, y: {sum: amount}, series: region, top: {n: 1, other: Rest}",
            "North:01-01=17 North:04-01=20 Rest:01-01=5 Rest:04-01=4",
        ),
    ]);
}

#[test]
fn the_first_of_sorted_horizontal_bars_is_at_the_top_in_any_version() {
    let bar = "{type: bar, name: b, data: [[a, 1], [b, 3], [c, 2]], sort: descending}";
    let project = Project::with_spec(&format!("{{type: chart, horizontal: true, height: 300, children: [{bar}]}}"));
    let first = project.element_box("b", "data");
    assert!(first.y1 < 110.0 && first.width() > 300.0, "{first:?}");
}

#[test]
fn a_stacked_running_total_goes_on_through_gaps() {
    let area = "{type: area, x: date, y: amount, series: region, cumulative: true}";
    let all = data(&orders(&format!("type: stack, children: [{area}]"), ""));
    let south: Vec<_> = all.iter().filter(|datum| datum["childName"] == "South").map(|datum| &datum["y"]).collect();
    assert_eq!(south, [0, 5, 5, 5, 5, 5]);
}

#[test]
fn labels_name_periods_and_bins_and_round_means() {
    let labels = "labels: '{x}: {y} = {amount} of {count}'";
    let quarters = orders(&format!("type: bar, x: {{quarter: date}}, y: {{mean: amount}}, {labels}"), "");
    assert_prints(&quarters, "", &["Q1 2025", "Q1 2025: 7.33 = 7.33 of 3"]);
    let means =
        orders("type: scatter, x: {mean: price}, y: {sum: amount}, groupBy: region, labels: '{region} {x}'", "");
    assert_prints(&means, "", &["North 6.83"]);
    assert_prints(&orders("type: bar, x: {bin: price, step: 5}, labels: '{x}'", ""), "", &["5–10", "0", "15"]);
    let trend = "type: line, x: price, y: price, series: region, top: 1, trend: linear, labels: 'in {region}'";
    assert_prints(&orders(trend, ""), "", &["in North"]);
}

#[test]
fn a_script_finds_a_group_and_its_tooltip_names_the_period() {
    let line = "type: line, x: {month: date}, y: {sum: amount}, series: region";
    let more = "containerComponent: {type: voronoi, labels: '{region}, {x}: {y}'}
script: [{hover: {childName: North, where: {x: 2025-04-01}}}]";
    assert_prints(&orders(line, more), "", &["North, Apr 2025: 20"]);
}

#[test]
fn shaping_follows_state_and_set() {
    let bar = "type: bar, x: product, y: {sum: {expr: state.column}}, top: {expr: state.n}";
    let more = "state: {column: amount, n: 1}\nscript: [{setState: {column: price, n: 2}}]";
    assert_eq!(points(&orders(bar, more)), "a2=34.5 a10=10.5");
    let scaled = "type: bar, x: region, y: {sum: '(row) => row.amount * state.k'}";
    assert_eq!(points(&orders(scaled, "state: {k: 1}\nscript: [{setState: {k: 2}}]")), "North=74 South=10 East=8");
    let filtered = "type: bar, x: product, data: {file: orders.csv, filter: {region: {expr: state.region}}}";
    assert_eq!(points(&orders(filtered, "state: {region: North}\nscript: [{setState: {region: East}}]")), "a2=1");
    let set = "x: region\nscript: [{set: {x: {quarter: date}}}, {set: {childName: b, y: {max: price}}}]";
    assert_eq!(points(&orders("type: bar, name: b", set)), "b:01-01=12 b:04-01=20");
}

#[test]
fn groups_move_in_a_transition() {
    let bar = "type: bar, name: b, x: region, y: {count: true}, labels: '{x} {y}'";
    let more = "animate: {duration: 1000, easing: linear, onLoad: {duration: 0}}\npace: {hold: 0}
script: [{set: {childName: b, y: {sum: amount}}}]";
    assert_prints(&orders(bar, more), "--at 500", &["North 20"]);
}

#[test]
fn a_result_is_kept_until_its_inputs_change() {
    // The accessor gives how often it has been called, so a second pass over the rows would change the result.
    let bar = "type: bar, x: {year: date}, y: {max: '() => (Math.calls = (Math.calls ?? 0) + 1)'}, \
               style: {data: {fill: {expr: state.color}}}";
    let more = "state: {color: red}\nscript: [{setState: {color: blue}}, {set: {width: 500}}]";
    assert_eq!(points(&orders(bar, more)), "01-01=6");
}

#[test]
fn a_waterfall_of_periods_names_them_and_lists_its_total() {
    let project =
        orders("type: bar, x: {quarter: date}, y: {sum: amount}, waterfall: {total: All}, labels: '{x}: {count}'", "");
    assert_eq!(points(&project), "01-01=22 04-01=24 All=46");
    assert_prints(&project, "", &["Q2 2025", "Q2 2025: 3", "All: 6"]);
}

#[test]
fn the_axis_of_a_single_bin_runs_between_its_edges() {
    assert_prints(&orders("type: bar, x: {bin: price, step: 100}", ""), "", &["100"]);
}

#[test]
fn a_box_lists_its_outliers() {
    let boxes = data(&orders("type: boxPlot, data: [{x: a, y: [1, 2, 3, 4, 50]}]", ""));
    assert!(boxes[0]["outliersAbove"][0] == 50 && boxes[0].get("outliersBelow").is_none(), "{boxes:?}");
}
