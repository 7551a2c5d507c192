//! How marks use the plot: bars under a set domain or a zoom, stacked areas, and axes that would waste it.

use kurbo::Rect;
use serde_json::json;

use super::stacks::{chart, elements};
use crate::support::{AssertExt, Project, bounds, pixel, plotted, svg, texts};

#[track_caller]
fn boxes(spec: &str, target: &str) -> Vec<Rect> {
    elements(spec, target, "").iter().map(bounds).map(|area| area.round()).collect()
}

fn rows(xs: impl IntoIterator<Item = u32>) -> serde_json::Value {
    xs.into_iter().map(|x| json!({"x": x, "y": 1, "z": 2, "panel": x % 2})).collect()
}

#[test]
fn a_bar_ends_at_the_edge_of_a_set_domain_and_its_label_takes_little_space() {
    let bars = "{type: bar, labels: '{y}', data: [{x: a, y: 60}, {x: b, y: 130}, {x: c, y: 20}]}";
    let spec = format!("type: chart\ndomain: {{y: [40, 100]}}\nchildren: [{bars}]");
    let [_, tall] = boxes(&spec, "data")[..] else { panic!("the bar under the domain is drawn") };
    assert!(tall.y0 > 10.0 && tall.height() > 330.0, "{tall:?}");
    assert!(texts(&svg(&spec)).contains(&"130".to_owned()));
    assert!(boxes(&format!("{spec}\nfit: false"), "data")[1].y0 < 0.0);
}

#[test]
fn bars_are_cut_at_both_ends_in_stacks_and_on_the_second_scale() {
    let spans = |child, more| boxes(&chart(child, more), "data").iter().map(|bar| [bar.y0, bar.y1]).collect::<Vec<_>>();
    assert_eq!(spans("{type: bar, data: [9, -9]}", "domain: {y: [-5, 5]}"), [[0.0, 50.0], [50.0, 100.0]]);
    assert_eq!(spans("{type: bar, axis: y2, data: [9, 1]}", "y2Axis: {domain: [0, 5]}"), [[0.0, 100.0], [80.0, 100.0]]);
    let stack = "{type: stack, children: [{type: bar, data: [4]}, {type: bar, data: [40]}]}";
    assert_eq!(spans(stack, "maxDomain: {y: 10}"), [[0.0, 60.0], [60.0, 100.0]]);
    let label = boxes(&chart("{type: bar, labels: '{y}', data: [-9]}", "domain: {y: [-5, 5]}"), "labels")[0];
    assert!(label.y0 > 50.0 && label.y1 < 100.0, "{label:?}");
}

#[test]
fn bars_at_the_ends_of_a_set_domain_keep_clear_of_the_axis() {
    let spans = |child: &str, more| -> Vec<[f64; 2]> {
        boxes(&chart(child, more), "data").iter().map(|bar| [bar.x0, bar.x1]).collect()
    };
    let bars = format!("{{type: bar, data: {}}}", rows(1..=9));
    let expected = [[10.0, 90.0], [110.0, 190.0], [210.0, 290.0], [310.0, 390.0]];
    assert_eq!(spans(&bars, "domain: {x: [2, 5]}"), expected);
    assert_eq!(spans(&bars, "domain: {x: [1.5, 5.5]}"), expected);
    let bins = "{type: histogram, bins: [0, 4, 8], binSpacing: 0, data: [{x: 1}, {x: 5}]}";
    assert_eq!(spans(bins, "domain: {x: [3, 7]}"), [[0.0, 100.0], [100.0, 400.0]]);
}

#[test]
fn bars_widen_with_their_slot_in_a_zoom() {
    let zoom = "containerComponent: {type: zoom, zoomDomain: {x: [10.5, 14.5]}}";
    let widest = |props: &str, more: &str| {
        let spec = chart(&format!("{{type: bar, x: x, {props} data: {}}}", rows(1..=500)), &format!("{zoom}\n{more}"));
        boxes(&spec, "data").iter().map(Rect::width).fold(0.0, f64::max)
    };
    assert_eq!(widest("y: y,", ""), 80.0);
    assert_eq!(widest("y: y, barWidth: 6,", ""), 6.0);
    assert!((widest("series: [y, z],", "legend: false") - 39.0).abs() <= 1.0);
    assert!(widest("y: y,", "facet: panel") > 30.0);
}

fn stacked_areas(stack: &str, area: &str, layers: [&str; 2]) -> String {
    let [under, over] = layers.map(|data| format!("{{type: area, {area} data: [{data}]}}"));
    format!("{{type: stack, colorScale: [red, blue], {stack} children: [{under}, {over}]}}")
}

#[test]
fn a_stacked_area_runs_on_where_only_another_layer_has_a_row() {
    let layers = ["{x: 0, y: 10}, {x: 4, y: 30}, {x: 8, y: 30}", "{x: 1, y: 5}, {x: 5, y: 5}"];
    let tops = |stack, area, more| {
        let data = plotted(&chart(&stacked_areas(stack, area, layers), more));
        [3, 4].map(|index| data[index]["y1"].as_f64().unwrap())
    };
    assert_eq!(tops("", "", ""), [20.0, 35.0]);
    assert_eq!(tops("fillInMissingData: false,", "", ""), [20.0, 35.0]);
    assert_eq!(tops("", "interpolation: stepAfter,", ""), [15.0, 35.0]);
    assert_eq!(tops("fillInMissingData: true,", "", ""), [5.0, 5.0]);
    assert_eq!(tops("", "", "fit: false"), [5.0, 5.0]);
    let categories = ["{x: a, y: 1}, {x: c, y: 1}", "{x: a, y: 1}, {x: b, y: 1}, {x: c, y: 1}"];
    let data = plotted(&chart(&stacked_areas("", "", categories), "categories: [a, b, c]"));
    assert_eq!(data[3]["y1"].as_f64(), Some(1.0));
}

#[test]
fn a_zero_among_negatives_stays_on_their_side() {
    let data = plotted(&chart(&stacked_areas("", "", ["-2, -2, -2", "-1, 0, -1"]), ""));
    assert_eq!(["y0", "y1"].map(|end| data[4][end].as_f64()), [Some(-2.0); 2]);
}

#[test]
fn an_area_that_changes_sign_does_not_sweep_through_the_layer_under_it() {
    let stack = stacked_areas("", "style: {data: {fillOpacity: 0.5}},", ["6, 6", "2, -2"]);
    let project = Project::with_spec(&chart(&stack, "domain: {y: [-2, 8]}"));
    project.run("render spec.yaml -o out.png --scale 1").success();
    let picture = project.picture("out.png");
    let tint = |x, y| {
        let [red, _, blue, _] = pixel(&picture, x, y);
        red.cmp(&blue)
    };
    // The lower layer fills rows 20 to 80.
    assert!((5..395).all(|x| [25, 45, 75].iter().all(|y| pixel(&picture, x, *y) == pixel(&picture, 5, 45))));
    assert!(tint(5, 45).is_gt() && tint(50, 15).is_lt() && tint(350, 85).is_lt());
    assert!(tint(250, 15).is_eq() && tint(150, 85).is_eq());
}

#[test]
fn a_narrow_log_range_fills_the_plot_and_has_even_ticks() {
    let line = |data| format!("type: chart\nscale: {{y: log}}\nchildren: [{{type: line, data: [{data}]}}]");
    assert_eq!(texts(&svg(&line("101, 103, 105")))[..5], ["101", "102", "103", "104", "105"]);
    for data in ["101, 105", "0.95, 1.04", "19, 51", "-105, -101", "101, 199"] {
        assert!(boxes(&line(data), "data")[0].height() > 200.0, "{data}");
        assert!(boxes(&line(data), "tickLabels").len() >= 5, "{data}");
    }
}

#[test]
fn zeros_lie_on_the_x_axis() {
    for mark in ["line", "scatter"] {
        let spec = chart(&format!("{{type: {mark}, data: [0, 0, 0]}}"), "");
        assert!((boxes(&spec, "data")[0].center().y - 100.0).abs() <= 1.0, "{mark}");
    }
}

#[test]
fn a_sparkline_has_a_thin_margin() {
    for mark in ["line", "area", "bar"] {
        let drawn = boxes(&format!("{{type: {mark}, width: 70, height: 24, data: [990, 10]}}"), "data")[0];
        assert!(drawn.height() >= 16.0 && drawn.y0 > 0.0 && drawn.y1 < 24.0, "{mark}: {drawn:?}");
    }
}

#[test]
fn ranges_are_clipped_to_a_set_domain_and_to_a_zoom() {
    let marks = [
        "{type: boxPlot, data: [{x: 1, min: -50, q1: 2, median: 5, q3: 30, max: 50}]}",
        "{type: candlestick, data: [{x: 1, low: -50, open: 30, close: 2, high: 50}]}",
        "{type: errorBar, data: [{x: 1, y: 5, errorY: 50}]}",
    ];
    let views = ["domain: {y: [0, 10]}", "containerComponent: {type: zoom, zoomDomain: {y: [0, 10]}}"];
    for (mark, view) in marks.iter().flat_map(|mark| views.map(|view| (mark, view))) {
        let spec = chart(mark, view).replace("padding: 0", "padding: 30\nxAxis: false\nyAxis: false");
        let project = Project::with_spec(&spec);
        project.run("render spec.yaml -o out.png --scale 1").success();
        let picture = project.picture("out.png");
        let has_ink = |y| (0..400).any(|x| pixel(&picture, x, y) != pixel(&picture, 0, 0));
        assert_eq!([27, 32, 68, 73].map(has_ink), [false, true, true, false], "{spec}");
    }
    let labelled =
        chart(&marks[0].replace("data:", "labels: true, data:"), "domain: {y: [0, 10]}\nxAxis: false\nyAxis: false");
    assert_eq!(texts(&svg(&labelled)), ["2", "5"]);
}

#[test]
fn a_total_between_rows_is_rounded() {
    let layers = ["{x: 0, y: 10}, {x: 3, y: 20}", "{x: 0, y: 1}, {x: 1, y: 1}, {x: 3, y: 1}"];
    let shown = texts(&svg(&chart(&stacked_areas("labels: '={y}',", "", layers), "")));
    assert!(["=11", "=14.3", "=21"].iter().all(|total| shown.contains(&total.to_string())), "{shown:?}");
}

#[test]
fn an_area_that_changes_sign_in_a_transition_does_not_twist() {
    for (old, new) in [("[2, 2]", "[2, -6]"), ("[2, 2]", "[-6, -6]")] {
        let spec = chart(
            "{type: stack, children: [{type: area, data: [6, 6]}, {type: area, data: {expr: state.rows}}]}",
            &format!(
                "domain: {{y: [-6, 8]}}\nanimate: {{duration: 1000, easing: linear, onLoad: {{duration: 0}}}}
state: {{rows: {old}}}\nscript: [setState: {{rows: {new}}}]"
            ),
        );
        let listing =
            Project::with_spec(&spec).run("inspect spec.yaml --data --json --at 1100").success().stdout_text();
        let data: serde_json::Value = serde_json::from_str(&listing).unwrap();
        let y = data[3]["y"].as_f64().unwrap();
        assert!(y < 0.0 && y > -6.0, "{data}");
        assert_eq!(data[3]["y0"].as_f64(), Some(0.0), "{data}");
    }
}
