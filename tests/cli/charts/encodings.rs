//! The channels `color` and `size`, their scales and their keys.

use serde_json::json;

use crate::support::{AssertExt, Project, attribute_values, error, plotted, svg, svg_at, texts};

const TEAMS: &str = "[{x: a, y: 1, team: North}, {x: b, y: 2, team: South}, {x: c, y: 3, team: North}]";
const SIGNED: &str = "[{x: 1, y: -2}, {x: 2, y: 0}, {x: 3, y: 2}, {x: 4, y: 8}]";

/// A chart with no axes, so that its shapes and its text are the mark's and its keys'.
pub fn chart(mark: &str) -> String {
    format!("version: 2\ntype: chart\nxAxis: false\nyAxis: false\nchildren: [{{{mark}}}]\n")
}

/// One attribute of each rectangle but the background.
pub fn of_rects(picture: &str, name: &str) -> Vec<String> {
    attribute_values(picture, "rect", name).split_off(1)
}

fn point_fills(props: &str) -> Vec<String> {
    let fills = attribute_values(&svg(&chart(&format!("type: scatter, legend: false, {props}"))), "circle", "fill");
    fills.into_iter().map(|fill| if fill.is_empty() { "#000000".to_owned() } else { fill }).collect()
}

fn radii(picture: &str) -> Vec<f64> {
    attribute_values(picture, "circle", "r").iter().map(|radius| radius.parse().unwrap()).collect()
}

#[test]
fn a_css_colour_is_a_colour_even_if_a_column_has_its_name() {
    let data = "data: [{x: 1, y: 1, silver: a}, {x: 2, y: 2, silver: b}], colorScale: [red, blue]";
    assert_eq!(point_fills(&format!("{data}, color: silver")), ["#c0c0c0"; 2]);
    assert_eq!(point_fills(&format!("{data}, color: {{column: silver}}")), ["#ff0000", "#0000ff"]);
}

#[test]
fn a_column_of_css_colours_is_drawn_as_it_is() {
    assert_eq!(point_fills("color: c, data: [{x: 1, y: 1, c: blue}, {x: 2, y: 2, c: red}]"), ["#0000ff", "#ff0000"]);
}

#[test]
fn text_colours_bars_in_place_and_makes_a_legend() {
    let bars = |props: &str| svg(&chart(&format!("type: bar, data: {TEAMS}, {props}")));
    assert_eq!(texts(&bars("color: team")), ["North", "South"]);
    let colored = bars("color: team, legend: false, colorScale: {colors: {South: red, North: blue}}");
    assert_eq!(of_rects(&colored, "fill"), ["#0000ff", "#ff0000", "#0000ff"]);
    assert_eq!(of_rects(&colored, "x"), of_rects(&bars("legend: false"), "x"));
}

#[test]
fn bars_of_one_x_stand_on_one_another() {
    let rows =
        plotted(&chart("type: bar, color: t, data: [{x: a, y: 1, t: p}, {x: a, y: 2, t: q}, {x: a, y: 4, t: p}]"));
    let piles: Vec<_> =
        rows.as_array().unwrap().iter().map(|row| json!([row["color"], row["y0"], row["y1"]])).collect();
    assert_eq!(piles, [json!(["p", 0, 5]), json!(["q", 5, 7])]);
}

#[test]
fn color_splits_a_line() {
    let rows = plotted(&chart(&format!("type: line, color: team, data: {TEAMS}")));
    let names: Vec<_> = rows.as_array().unwrap().iter().map(|row| row["childName"].as_str().unwrap()).collect();
    assert_eq!(names, ["North", "North", "South"]);
}

#[test]
fn a_ramp_follows_its_options() {
    let fills = |scale: &str| point_fills(&format!("data: {SIGNED}, color: y, colorScale: {scale}"));
    assert_eq!(fills("[black, white]"), ["#000000", "#333333", "#666666", "#ffffff"]);
    assert_eq!(
        fills("{colors: [black, white], domain: [0, 2], reverse: true}"),
        ["#ffffff", "#ffffff", "#000000", "#000000"]
    );
    assert_eq!(fills("{colors: [red, blue], thresholds: [0]}"), ["#ff0000", "#0000ff", "#0000ff", "#0000ff"]);
    // Equal distances from the middle are equally strong.
    assert_eq!(fills("{colors: [red, white, blue], mid: 0}"), ["#ffbfbf", "#ffffff", "#bfbfff", "#0000ff"]);
    // The ends of d3's viridis.
    assert!(matches!(&fills("viridis")[..], [low, _, _, high] if low == "#440154" && high == "#fde725"));
    let powers = "data: [{x: 1, y: 1}, {x: 2, y: 10}, {x: 3, y: 100000}], color: y";
    assert_eq!(point_fills(&format!("{powers}, colorScale: {{colors: [black, white], type: log}}"))[1], "#333333");
}

#[test]
fn numbers_on_both_sides_of_zero_diverge_from_it() {
    assert_eq!(
        point_fills(&format!("data: {SIGNED}, color: y"))[1],
        point_fills("data: [{x: 1, y: -1}, {x: 2, y: 0}, {x: 3, y: 4}], color: y, colorScale: redBlue")[1]
    );
}

#[test]
fn a_wrong_scale_is_refused() {
    let message = |scale: &str| error(&chart(&format!("type: bar, data: {SIGNED}, color: y, colorScale: {scale}")));
    assert!(message("virdis").contains("viridis"));
    assert!(message("{thresholds: [2, 1]}").contains("must rise"));
    assert!(message("{thresholds: [0], colors: [red]}").contains("2 classes"));
    assert!(message("{type: log, domain: [0, 1]}").contains("above 0"));
}

#[test]
fn a_colour_bar_has_a_title_and_shows_one_value_and_a_gap() {
    let spec = chart("type: scatter, color: body_mass, data: [{x: 1, y: 1, body_mass: 5}, {x: 2, y: 2}]");
    assert_eq!(texts(&svg(&spec)), ["body mass", "5", "(none)"]);
    assert!(texts(&svg(&format!("{spec}legend: false"))).is_empty());
}

#[test]
fn thirty_categories_have_thirty_colours_and_entries() {
    let rows: Vec<String> = (0..30).map(|row| format!("{{x: {row}, y: 1, c: k{row}}}")).collect();
    let picture = svg(&chart(&format!("type: scatter, color: c, data: [{}]", rows.join(", "))));
    let fills: std::collections::BTreeSet<_> = attribute_values(&picture, "circle", "fill").into_iter().collect();
    assert_eq!((fills.len(), texts(&picture).len()), (30, 30));
}

#[test]
fn templates_name_the_channels_unless_a_column_has_that_name() {
    let labels = |row: &str| {
        texts(&svg(&chart(&format!(
            "type: scatter, legend: false, color: c, size: s, labels: '{{color}} {{size}}', data: [{{x: 1, y: 1, c: p, s: 7, {row}}}]"
        ))))
    };
    assert_eq!(labels("other: 1"), ["p 7"]);
    assert_eq!(labels("color: own, size: XL"), ["own XL"]);
}

const SIZED: &str = "type: scatter, size: s, maxBubbleSize: 20, data: [{x: 1, y: 1, s: 25}, {x: 2, y: 2, s: 100}]";

#[test]
fn area_follows_size_and_small_circles_lie_on_top() {
    let picture = svg(&chart(SIZED));
    // The data, and then the key.
    assert_eq!(radii(&picture), [20.0, 10.0, 20.0, 8.94]);
    assert_eq!(texts(&picture), ["s", "100", "20"]);
}

#[test]
fn sized_points_keep_their_event_keys_and_labels() {
    let script = "script: [{expect: {eventKey: 0, props: {size: 10}}}, {expect: {target: labels, where: {size: 25}, props: {text: first}}}]";
    Project::with_spec(&(chart(&format!("{SIZED}, labels: [first, second]")) + script))
        .run("check spec.yaml --strict")
        .success();
}

#[test]
fn a_negative_or_missing_size_is_left_out_with_a_warning() {
    let project = Project::with_spec(&chart(
        "type: scatter, size: s, data: [{x: 1, y: 1, s: -1}, {x: 2, y: 2}, {x: 3, y: 3, s: 0}]",
    ));
    project.run("render spec.yaml").success().says("`size` is -1, so it is left out, with 1 more");
    assert_eq!(project.plotted().as_array().unwrap().len(), 1);
}

#[test]
fn colours_and_sizes_move_in_a_transition() {
    let rows = |first, second| format!("[{{x: 1, y: 1, v: {first}}}, {{x: 2, y: 2, v: {second}}}]");
    let mark =
        "type: scatter, name: dots, legend: false, color: v, size: v, colorScale: [black, white], maxBubbleSize: 20";
    let animate = "animate: {duration: 1000, easing: linear, onLoad: {duration: 0}}";
    let spec = chart(&format!("{mark}, {animate}, data: {}", rows(25, 100)))
        + &format!("pace: {{hold: 0}}\nscript: [{{set: {{childName: dots, data: {}}}}}]", rows(100, 25));
    let halfway = svg_at(&spec, 500);
    assert_eq!(radii(&halfway), [15.0, 15.0]);
    assert_eq!(attribute_values(&halfway, "circle", "fill"), ["#808080"; 2]);
}

#[test]
fn the_labels_of_piled_bars_stand_in_their_segments() {
    let mark = "type: bar, name: pile, color: t, labels: '{y}', data: [{x: a, y: 1, t: p}, {x: a, y: 2, t: q}]";
    let project = Project::with_spec(&chart(mark));
    assert!(project.element_box("pile", "data").contains_rect(project.element_box("pile", "labels")));
}

#[test]
fn a_tooltip_shows_the_channel_and_not_a_column_of_its_name() {
    let spec = chart("type: scatter, legend: false, size: s, data: [{x: 1, y: 2, s: 77, size: XL}]");
    let shown = texts(&svg(&(spec + "tooltip: true\nscript: [{hover: {eventKey: 0}}]")));
    assert!(shown.contains(&"77".to_owned()), "{shown:?}");
}

#[test]
fn a_misspelt_colour_is_told_from_a_column() {
    assert!(error(&chart(&format!("type: bar, color: tomatoe, data: {TEAMS}"))).contains("nor is it a CSS colour"));
}

#[test]
fn a_colour_bar_is_no_finer_than_its_data() {
    let ticks = |[low, high]: [&str; 2]| {
        let rows = format!("[{{x: 1, y: 1, c: {low}}}, {{x: 2, y: 2, c: {high}}}]");
        texts(&svg(&chart(&format!("type: scatter, color: c, data: {rows}"))))[1..].join(" ")
    };
    assert_eq!(ticks(["1", "3"]), "1 2 3");
    assert_eq!(ticks(["0.5", "3"]), "0.5 1.0 1.5 2.0 2.5 3.0");
    assert_eq!(ticks(["2021-01-01", "2023-01-01"]), "2021 2022 2023");
}

#[test]
fn a_mean_under_color_is_labelled_with_about_four_digits() {
    for (value, label) in [(50.0, "16.67"), (0.0005, "0.0001667")] {
        let rows = format!("[{{x: a, y: b, v: {value}}}, {{x: a, y: b, v: 0}}, {{x: a, y: b, v: 0}}]");
        let cells = chart(&format!("type: cell, color: {{mean: v}}, labels: true, legend: false, data: {rows}"));
        assert_eq!(texts(&svg(&cells)), [label]);
    }
}

#[test]
fn coloured_bars_are_piled_in_the_order_of_the_legend() {
    let rows = "[{x: a, c: p}, {x: b, c: q}, {x: a, c: r}, {x: a, c: q}]";
    let piled = plotted(&chart(&format!("type: bar, x: x, color: c, data: {rows}")));
    let start = |color: &str| {
        piled.as_array().unwrap().iter().find(|row| row["x"] == "a" && row["color"] == color).unwrap()["y0"].as_f64()
    };
    assert_eq!(["p", "q", "r"].map(start), [0.0, 1.0, 2.0].map(Some));
}

#[test]
fn a_key_of_a_ramp_gets_a_warning_on_categories() {
    let spec = chart(&format!("type: bar, color: team, colorScale: {{thresholds: [1]}}, data: {TEAMS}"));
    let warning = Project::with_spec(&spec).run("render spec.yaml").success().stderr_text();
    assert!(warning.contains("`thresholds` does nothing"), "{warning}");
}
