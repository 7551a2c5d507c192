//! `facet` and `grid`.

use kurbo::Rect;
use serde_json::{Value, json};

use crate::support::{AssertExt, Project, attribute_values, bounds, error, plotted, svg, text_boxes, texts};

const SALES: &str = "data:
  - {region: North, year: 2024, item: tea, month: 1, sold: 10}
  - {region: North, year: 2024, item: tea, month: 2, sold: 20}
  - {region: North, year: 2023, item: jam, month: 2, sold: 5}
  - {region: South, year: 2024, item: jam, month: 1, sold: 300}
  - {region: South, year: 2024, item: oil, month: 2, sold: 100}
  - {region: East, year: 2023, item: tea, month: 1, sold: 40}";

fn chart(facet: &str, mark: &str, more: &str) -> String {
    format!("version: 2\ntype: chart\nfacet: {facet}\n{SALES}\nchildren: [{mark}]\n{more}")
}

const BARS: &str = "{type: bar, name: bars, x: item, y: sold}";
const LINE: &str = "{type: line, x: month, y: {sum: sold}}";

/// The panel and the box of each element that passes `test`.
#[track_caller]
fn boxes(spec: &str, test: impl Fn(&Value) -> bool) -> Vec<(String, Rect)> {
    let listing = Project::with_spec(spec).run("inspect spec.yaml --json").success().stdout_text();
    let all: Vec<Value> = serde_json::from_str(&listing).unwrap();
    let with_box = |element: Value| (element["facet"].as_str().unwrap_or_default().to_owned(), bounds(&element));
    all.into_iter().filter(test).map(with_box).collect()
}

/// The box of each vertical axis line.
#[track_caller]
fn value_axes(spec: &str) -> Vec<(String, Rect)> {
    boxes(spec, |element| element["target"] == "axis" && element["box"]["height"].as_f64() > Some(10.0))
}

#[track_caller]
fn rows(spec: &str) -> Value {
    plotted(spec).as_array().unwrap().iter().map(|row| json!([row["facet"], row["x"], row["y"]])).collect()
}

#[test]
fn each_panel_summarises_its_own_rows_and_all_keep_the_same_top() {
    let spec = chart("region", "{type: bar, x: item, y: sold, top: 2}", "");
    assert_eq!(rows(&spec), json!([["North", "jam", 5], ["South", "jam", 300], ["South", "oil", 100]]));
    assert_eq!(value_axes(&spec).len(), 3, "East has no rows left, but keeps its panel");
    let running = chart("region", "{type: line, x: month, y: sold, cumulative: true, aggregate: true}", "");
    assert_eq!(
        rows(&running).as_array().unwrap()[1..4],
        [json!(["North", 2, 35]), json!(["South", 1, 300]), json!(["South", 2, 400])]
    );
}

#[test]
fn the_last_tick_label_of_a_panel_is_clear_of_the_first_of_the_next() {
    let ends =
        |region| format!("{{region: {region}, x: 2025-01-01, y: 1}}, {{region: {region}, x: 2025-08-01, y: 900}}");
    let data = ["North", "South", "West"].map(ends).join(", ");
    for width in [560, 660, 760] {
        let spec = format!(
            "version: 2\ntype: chart\nwidth: {width}\nfacet: region\ndata: [{data}]\nchildren: [{{type: line}}]"
        );
        assert_eq!(text_boxes::collision(&svg(&spec), 0.0), None, "at {width} pixels");
    }
}

#[test]
fn panels_share_a_scale_and_only_the_outer_ones_have_labels() {
    let spec = chart("{by: region, columns: 2}", BARS, "title: Sales");
    let axes = value_axes(&spec);
    let [north, south, east] = [0, 1, 2].map(|index| axes[index].1);
    assert_eq!((north.y0, north.y1, north.x0, north.height()), (south.y0, south.y1, east.x0, east.height()));
    let bars = boxes(&spec, |element| element["childName"] == "bars");
    let height = |panel: &str| bars.iter().find(|(name, _)| name == panel).unwrap().1.height();
    assert!((height("South") / height("East") - 300.0 / 40.0).abs() < 0.05);
    let (picture, shown) = (svg(&spec), texts(&svg(&spec)));
    let count = |text: &str| shown.iter().filter(|line| *line == text).count();
    assert_eq!(["North", "300", "oil"].map(count), [1, 2, 2]);
    assert_eq!(picture.matches("Sales</text>").count(), 1);
    assert_eq!(text_boxes::collision(&picture, 0.0), None);
}

#[test]
fn free_scales_fit_each_panel_and_still_line_up() {
    let spec = chart("{by: region, scales: free, columns: 1}", BARS, "");
    let axes = value_axes(&spec);
    assert!(axes.iter().all(|(_, axis)| (axis.x0, axis.height()) == (axes[0].1.x0, axes[0].1.height())));
    let bars = boxes(&spec, |element| element["childName"] == "bars" && element["facet"] == "East");
    assert!(bars[0].1.height() > 0.7 * axes[2].1.height());
}

#[test]
fn rows_and_columns_have_a_panel_for_each_pair_with_numbers_in_order() {
    let spec = chart("{row: year, column: region}", BARS, "script: [click: {facet: [2024, South], where: {x: oil}}]");
    let names: Vec<String> = value_axes(&spec).into_iter().map(|(name, _)| name).collect();
    assert_eq!(names, ["2023, North", "2023, South", "2023, East", "2024, North", "2024, South", "2024, East"]);
    assert!(texts(&svg(&chart("month", BARS, ""))).contains(&"month: 2".to_owned()));
}

#[test]
fn a_series_has_one_colour_and_one_legend_entry_in_all_panels() {
    let picture = svg(&chart("region", "{type: scatter, x: month, y: sold, series: item}", ""));
    assert_eq!(texts(&picture).iter().filter(|text| ["tea", "jam", "oil"].contains(&text.as_str())).count(), 3);
    let mut fills = [attribute_values(&picture, "path", "fill"), attribute_values(&picture, "circle", "fill")].concat();
    fills.retain(|fill| fill != "none");
    fills.sort();
    fills.dedup();
    assert_eq!(fills.len(), 3, "{fills:?}");
}

#[test]
fn histograms_have_the_same_bins_in_every_panel() {
    let listed = rows(&chart("region", "{type: histogram, x: sold}", ""));
    let middles = |panel: &str| -> Vec<Value> {
        listed.as_array().unwrap().iter().filter(|row| row[0] == panel).map(|row| row[1].clone()).collect()
    };
    assert!(middles("North").len() > 1);
    assert_eq!(middles("North"), middles("South"));
}

#[test]
fn a_mark_without_the_column_is_drawn_in_every_panel() {
    let spec =
        chart("region", &format!("{LINE}, {{type: line, name: goal, data: [{{x: 1, y: 50}}, {{x: 2, y: 50}}]}}"), "");
    assert_eq!(boxes(&spec, |element| element["childName"] == "goal").len(), 3);
}

#[test]
fn panels_follow_the_pointer_along_a_shared_x() {
    let script = "containerComponent: {type: voronoi, voronoiDimension: x, labels: 'sold {y}'}
script:
  - hover: {facet: South, x: 1}
  - expect: {facet: South, text: sold 300}
  - expect: {facet: North, text: sold 10, noText: sold 300}
  - leave
  - expect: {noText: sold 10}";
    let trace = Project::with_spec(&chart("region", LINE, script)).run("trace spec.yaml").success().stdout_text();
    assert!(trace.contains(r#""facet":"East""#), "{trace}");
}

#[test]
fn an_expectation_finds_the_tooltip_of_its_own_panel() {
    let script = "tooltip: true
script: [{hover: {facet: South, x: 2}}, {expect: {facet: North, text: '25'}}, {expect: {facet: South, noText: '25'}}]";
    Project::with_spec(&chart("region", LINE, script)).run("render spec.yaml --strict").success();
}

#[test]
fn size_does_not_change_the_order_of_the_legend() {
    let spec = format!(
        "version: 2\ntype: chart\n{SALES}\nchildren: [{{type: scatter, x: month, y: sold, color: item, size: sold}}]"
    );
    let mut shown = texts(&svg(&spec));
    shown.retain(|text| ["tea", "jam", "oil"].contains(&text.as_str()));
    assert_eq!(shown, ["tea", "jam", "oil"]);
}

#[test]
fn an_event_changes_its_own_panel_and_an_external_mutation_all() {
    let script =
        "events: [{childName: bars, eventHandlers: {onClick: [{childName: '0', mutation: {style: {fill: '#123456'}}}]}}]
script:
  - click: {facet: South, childName: bars, eventKey: 0}
  - snapshot: clicked
  - externalEventMutations: [{childName: bars, target: data, eventKey: 0, mutation: {style: {fill: '#123456'}}}]";
    let project = Project::with_spec(&chart("region", BARS, script));
    let reds = |flags: &str| {
        let picture = project.run(&format!("render spec.yaml --strict {flags}")).success().stdout_text();
        picture.matches("fill=\"#123456\"").count()
    };
    assert_eq!([reds("--at clicked"), reds("")], [1, 3]);
}

#[test]
fn the_picture_grows_for_many_panels_and_refuses_too_many() {
    let many = |count: usize, more: &str| {
        let rows: Vec<Value> = (0..count).map(|index| json!({"id": format!("p{index}"), "x": 1, "y": index})).collect();
        format!("type: chart\nfacet: id\nchildren: [{{type: scatter, data: {}}}]\n{more}", Value::from(rows))
    };
    let axes = value_axes(&many(100, ""));
    assert_eq!(axes.len(), 100);
    assert!(axes.iter().all(|(_, axis)| axis.height() > 90.0));
    assert_eq!(value_axes(&many(1, "")).len(), 1);
    assert!(error(&many(100, "width: 200\nheight: 200")).contains("100 panels do not fit in 200 by 200 pixels"));
    assert!(error(&many(401, "")).contains("`panels` limit"));
}

#[test]
fn a_wrong_facet_or_panel_is_named() {
    assert!(error(&chart("regoin", BARS, "")).contains("region"));
    assert!(error("type: chart\nfacet: zone\nchildren: [{type: bar, data: [{x: 1, y: 2}]}]").contains("zone"));
    assert!(error(&chart("{sum: sold}", BARS, "")).contains("not a summary"));
    assert!(error(&chart("{by: region, row: year}", BARS, "")).contains("do not go together"));
    assert!(error(&chart("region", BARS, "script: [hover: {x: tea}]")).contains("add a `facet`"));
    assert!(error(&chart("region", BARS, "script: [hover: {facet: Nort, x: tea}]")).contains("North"));
}

#[track_caller]
fn picture_at(spec: &str, snapshot: &str) -> String {
    Project::with_spec(spec).run(&format!("render spec.yaml --at {snapshot}")).success().stdout_text()
}

/// Two panels of bars, whose rows a script replaces. The snapshot `midway` is in the transition.
fn replaced(rows: &str) -> String {
    format!(
        "version: 2\ntype: chart\nfacet: p\nanimate: {{duration: 1000, easing: linear}}
children: [{{type: bar, name: bars, data: [{{p: N, x: a, y: 4}}, {{p: N, x: b, y: 1}}, {{p: S, x: a, y: 4}}]}}]
script: [{{snapshot: before}}, {{set: {{childName: bars, data: {rows}}}, hold: 700}}, {{snapshot: midway}}]"
    )
}

/// The box of the first bar of each panel, in the middle of the transition.
#[track_caller]
fn first_bars_midway(spec: &str) -> Vec<Value> {
    let listing = Project::with_spec(spec).run("inspect spec.yaml --json --at midway").success().stdout_text();
    let all: Vec<Value> = serde_json::from_str(&listing).unwrap();
    let is_first = |element: &Value| element["childName"] == "bars" && element["datum"]["x"] == "a";
    all.into_iter().filter(is_first).map(|element| element["box"].clone()).collect()
}

#[test]
fn shared_scales_move_in_step_and_panels_keep_their_places() {
    let spec = replaced("[{p: S, x: a, y: 4}, {p: S, x: b, y: 40}, {p: N, x: a, y: 4}]");
    let bars = first_bars_midway(&spec);
    assert_eq!(bars[0]["height"], bars[1]["height"]);
    assert!(bars[0]["height"].as_f64() > Some(25.0), "the scale has not arrived yet");
    assert_eq!(value_axes(&spec).into_iter().map(|(name, _)| name).collect::<Vec<_>>(), ["N", "S"]);
}

#[test]
fn a_script_that_adds_panels_has_one_size_and_no_panel_covers_another() {
    let rows: Vec<Value> = "NSEWXYZ".chars().map(|panel| json!({"p": panel, "x": "a", "y": 9})).collect();
    let spec = replaced(&Value::from(rows).to_string());
    let sizes = [picture_at(&spec, "before"), svg(&spec)].map(|picture| attribute_values(&picture, "svg", "viewBox"));
    assert_eq!(sizes[0], sizes[1]);
    let bars = first_bars_midway(&spec);
    assert_eq!(bars[0]["width"], bars[2]["width"]);
}

#[test]
fn the_picture_widens_for_keys_at_its_side() {
    let step = |mark: &str| {
        let axes = value_axes(&chart("region", mark, ""));
        axes[1].1.x0 - axes[0].1.x0
    };
    let with_keys = step("{type: scatter, x: month, y: sold, color: sold, size: month}");
    assert!((with_keys - step("{type: scatter, x: month, y: sold}")).abs() < 3.0);
}

#[test]
fn three_panels_stand_in_a_row_at_the_default_size() {
    let axes = value_axes(&chart("region", BARS, "width: 640\nheight: 400"));
    assert_eq!(axes[0].1.y0, axes[2].1.y0);
}

#[test]
fn a_lone_polar_bar_in_a_panel_keeps_to_its_category() {
    let spec = chart("region", BARS, "polar: true");
    let bars = boxes(&spec, |element| element["childName"] == "bars" && element["facet"] == "East");
    assert!((bars[0].1.width() / bars[0].1.height() - 1.0).abs() > 0.05, "a disc: {bars:?}");
}

#[test]
fn a_panel_of_empty_text_has_a_title() {
    let spec = "type: chart\nfacet: p\nchildren: [{type: bar, data: [{p: N, x: a, y: 1}, {p: '', x: a, y: 2}]}]";
    assert!(texts(&svg(spec)).contains(&"(empty)".to_owned()));
}

#[test]
fn a_grid_grows_for_the_panels_of_its_children() {
    let rows: Vec<Value> = (0..100).map(|index| json!({"id": format!("p{index}"), "x": 1, "y": index})).collect();
    let faceted = format!("{{type: chart, facet: id, children: [{{type: scatter, data: {}}}]}}", Value::from(rows));
    let nested = format!("type: grid\nchildren: [{{type: grid, children: [{faceted}]}}]");
    let [alone, nested] = [faceted, nested].map(|spec| attribute_values(&svg(&spec), "svg", "viewBox"));
    assert_eq!(alone, nested);
}

#[test]
fn a_name_has_one_colour_in_all_the_charts_of_a_grid() {
    let spec = "version: 2\ntype: grid\nchildren:
  - {type: chart, legend: false, children: [{type: bar, color: x, data: [{x: tea, y: 1}, {x: jam, y: 2}, {x: oil, y: 3}]}]}
  - {type: chart, legend: false, children: [{type: bar, series: x, data: [{x: rye, y: 1}, {x: tea, y: 2}]}]}
  - {type: pie, data: [{x: oil, y: 1}, {x: tea, y: 2}]}";
    let picture = svg(spec);
    let mut fills = ["rect", "path"].map(|tag| attribute_values(&picture, tag, "fill")).concat();
    fills.retain(|fill| fill.starts_with('#') && !fill.starts_with("#fff"));
    assert_eq!(fills[3..], [1, 0, 2, 0].map(|index| fills[index].clone()));
}

const GRID: &str = "type: grid
title: All
columns: 2
children:
  - {type: chart, title: One, children: [{type: bar, name: a, data: [1, 2]}]}
  - {type: chart, children: [{type: bar, name: b, data: [3, 4]}]}
  - {type: chart, children: [{type: bar, data: [1000, 90000]}]}
  - {type: pie, name: pie, data: [1, 2]}
";

#[test]
fn a_grid_aligns_its_plots_by_row_and_by_column() {
    let axes = value_axes(GRID);
    let [one, two, three] = [0, 1, 2].map(|index| axes[index].1);
    assert_eq!((one.y0, one.y1, one.x0), (two.y0, two.y1, three.x0));
    assert!(
        boxes(GRID, |element| element["childName"] == "pie")
            .iter()
            .all(|(_, slice)| slice.x0 > 420.0 && slice.y0 > one.y1)
    );
    assert_eq!(text_boxes::collision(&svg(GRID), 0.0), None);
    assert_eq!(attribute_values(&svg(&format!("{GRID}width: 500\nheight: 450")), "svg", "viewBox"), ["0 0 500 450"]);
}

#[test]
fn events_reach_across_a_grid() {
    let script = "events: [{childName: a, eventHandlers: {onClick: [{childName: b, mutation: {style: {fill: red}}}]}}]
script:
  - click: {childName: a, eventKey: 1}
  - expect: {childName: b, eventKey: 1, props: {style: {fill: red}}}";
    Project::with_spec(&format!("{GRID}{script}")).run("render spec.yaml --strict").success();
}
