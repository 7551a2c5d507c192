//! Waterfalls, outliers, normalized stacks, and the labels of stacks.

use serde_json::Value;

use crate::support::{AssertExt, Project, attribute_values, bounds, error, svg, svg_at, texts};

/// A chart whose plot is 100 pixels high, from the top of the picture, with `more` props.
pub fn chart(child: &str, more: &str) -> String {
    format!("type: chart\nwidth: 400\nheight: 100\npadding: 0\nchildren: [{child}]\n{more}")
}

/// The elements of one target, as `inspect` lists them with these flags.
#[track_caller]
pub fn elements(spec: &str, target: &str, flags: &str) -> Vec<Value> {
    let listing = Project::with_spec(spec).run(&format!("inspect spec.yaml --json {flags}")).success().stdout_text();
    let all: Vec<Value> = serde_json::from_str(&listing).unwrap();
    all.into_iter().filter(|element| element["target"] == target && element["childName"] != "legend").collect()
}

#[track_caller]
fn labels(spec: &str, target: &str) -> Vec<String> {
    elements(spec, target, "").iter().map(|label| label["text"][0].as_str().unwrap().to_owned()).collect()
}

/// The top and bottom pixel of each bar, from the top down.
#[track_caller]
fn spans(spec: &str, flags: &str) -> Vec<[f64; 2]> {
    let bars = elements(spec, "data", flags);
    let mut spans: Vec<[f64; 2]> = bars.iter().map(bounds).map(|bar| [bar.y0.round(), bar.y1.round()]).collect();
    spans.sort_by(|a, b| a.partial_cmp(b).unwrap());
    spans
}

fn waterfall(props: &str, rows: &str, more: &str) -> String {
    format!("type: chart\nchildren: [{{type: bar, {props}, data: [{rows}]}}]\n{more}")
}

const CHANGES: &str = "{x: a, y: 0.1}, {x: b, y: 0.2}, {x: gap, y: null}, {x: c, y: -0.5}";

#[test]
fn a_waterfall_runs_on_over_gaps_in_the_order_of_the_categories() {
    let props = "waterfall: {total: Net}, labels: '{x} {y}: {y0} to {y1}'";
    let spec = waterfall(props, CHANGES, "");
    let expected = ["a 0.1: 0 to 0.1", "b 0.2: 0.1 to 0.3", "c -0.5: 0.3 to -0.2", "Net -0.2: 0 to -0.2"];
    assert_eq!(labels(&spec, "labels"), expected);
    assert_eq!(elements(&spec, "connectors", "").len(), 3);
    let reordered = waterfall(props, CHANGES, "categories: [c, a]");
    assert_eq!(labels(&reordered, "labels")[..2], ["c -0.5: 0 to -0.5", "a 0.1: -0.5 to -0.4"]);
}

#[test]
fn a_waterfall_has_its_labels_outside_its_bars() {
    for more in ["", "horizontal: true"] {
        let spec = waterfall("waterfall: {total: Net}, labels: '{y}'", CHANGES, more);
        let (bars, labels) = (elements(&spec, "data", ""), elements(&spec, "labels", ""));
        assert_eq!((bars.len(), labels.len()), (4, 4));
        assert!(bars.iter().zip(&labels).all(|(bar, label)| !bounds(bar).overlaps(bounds(label))));
    }
}

#[test]
fn a_waterfall_is_coloured_by_sign_unless_it_has_a_fill() {
    let fills = |props: &str| {
        let mut fills = attribute_values(&svg(&waterfall(props, CHANGES, "")), "rect", "fill");
        fills.split_off(fills.len() - 4)
    };
    let colored = "waterfall: {total: Net, colors: {positive: '#111111', negative: '#222222', total: '#333333'}}";
    assert_eq!(fills(colored), ["#111111", "#111111", "#222222", "#333333"]);
    assert_eq!(fills(&format!("{colored}, style: {{data: {{fill: '#444444'}}}}")), ["#444444"; 4]);
    let usual = fills("waterfall: {total: Net}");
    assert!(usual[1] != usual[2] && usual[2] != usual[3] && usual[3] != usual[1]);
}

#[test]
fn the_total_of_a_waterfall_over_dates_can_be_hovered() {
    let rows = "{day: 2025-02-01, change: -1}, {day: 2025-01-01, change: 4}";
    for (x, tooltip) in [("Net", "Net is 3"), ("2025-02-01", "February is -1")] {
        let more = format!(
            "containerComponent: {{type: voronoi, labels: '{{x:%B}} is {{change}}'}}\nscript: [hover: {{where: {{x: {x}}}}}]"
        );
        let shown = texts(&svg(&waterfall("waterfall: {total: Net}, x: day, y: change", rows, &more)));
        assert!(["Jan 2025", "Net", tooltip].iter().all(|text| shown.contains(&text.to_string())), "{shown:?}");
    }
}

#[test]
fn a_waterfall_that_would_be_false_is_refused() {
    assert!(error(&waterfall("waterfall: {total: b}", CHANGES, "")).contains("so is one of its rows"));
    assert!(error(&waterfall("waterfall: true", "{x: a, y: many}", "")).contains("must be numbers"));
    assert!(error("{type: stack, children: [{type: bar, waterfall: true}]}").contains("cannot be in a stack"));
}

/// A box plot of two boxes. Only the second has outliers: -20 and 40.
fn box_plot(props: &str, more: &str) -> String {
    let values = [("a", vec![1, 2, 3]), ("b", vec![40, 1, 2, 3, 4, 5, -20])];
    let rows = values.iter().flat_map(|(x, ys)| ys.iter().map(move |y| format!("{{x: {x}, y: {y}, id: n{y}}}")));
    format!(
        "type: chart\nchildren: [{{type: boxPlot, {props}, data: [{}]}}]\n{more}",
        rows.collect::<Vec<_>>().join(",")
    )
}

#[test]
fn outliers_are_beyond_the_whiskers_and_carry_their_rows() {
    let props = "labels: '{min} to {max}', outlierLabels: '{id} in {x}'";
    let spec = box_plot(props, "version: 2");
    assert_eq!(labels(&spec, "labels"), ["1 to 3", "1 to 5"]);
    assert_eq!(labels(&spec, "outlierLabels"), ["n-20 in b", "n40 in b"]);
    let ids: Vec<Value> = elements(&spec, "outliers", "").iter().map(|point| point["datum"]["id"].clone()).collect();
    assert_eq!(ids, ["n-20", "n40"]);
    assert_eq!(svg(&box_plot(&format!("{props}, outliers: true"), "")).matches("<circle").count(), 2);
    for spec in [box_plot(props, ""), box_plot(&format!("{props}, outliers: false"), "version: 2\ntheme: clean")] {
        assert_eq!(labels(&spec, "labels"), ["1 to 3", "-20 to 40"]);
    }
}

#[test]
fn an_outlier_has_a_style_and_a_tooltip_of_its_own() {
    let props = "outliers: true, labels: 'box {x}', labelComponent: tooltip, style: {outliers: {fill: '#123456'}}";
    let picture = svg(&box_plot(props, "script: [hover: {target: outliers, where: {y: 40}}]"));
    assert_eq!(attribute_values(&picture, "circle", "fill"), ["#123456"; 2]);
    assert!(picture.contains("b: 40") && !picture.contains("box "), "{picture}");
}

#[test]
fn an_outlier_moves_in_a_transition() {
    let mark = "{type: boxPlot, outliers: true, data: [{x: a, y: [1, 2, 3, 4, 40]}], name: box}";
    let more =
        "domain: {y: [0, 100]}\nanimate: {duration: 1000, easing: linear, onLoad: {duration: 0}}\npace: {hold: 0}
script: [set: {childName: box, data: [{x: a, y: [1, 2, 3, 4, 80]}]}]";
    assert_eq!(attribute_values(&svg_at(&chart(mark, more), 500), "circle", "cy"), ["40"]);
}

#[test]
fn given_summaries_have_no_outliers() {
    let spec = "{version: 2, type: boxPlot, data: [{x: a, min: -99, q1: 1, median: 2, q3: 3, max: 99}]";
    Project::with_spec(&format!("{spec}}}")).run("render spec.yaml --strict").success();
    assert!(elements(&format!("{spec}}}"), "outliers", "").is_empty());
    Project::with_spec(&format!("{spec}, outliers: true}}")).run("render spec.yaml").says("`outliers` does nothing");
}

fn stack(props: &str, mark: &str, rows: &str) -> String {
    format!("{{type: stack, {props}, children: [{{type: bar, series: [a, b], {mark}, data: [{rows}]}}]}}")
}

#[test]
fn a_normalized_pile_fills_the_axis_which_reads_in_percent() {
    let shares =
        stack("normalize: true", "labels: '{y} of {total} is {percent:.0%}', barWidth: 200", "{x: p, a: 6, b: 2}");
    assert_eq!(spans(&chart(&shares, "legend: false"), ""), [[0.0, 25.0], [25.0, 100.0]]);
    let shown = texts(&svg(&format!("{{type: chart, children: [{shares}]}}")));
    for text in ["0%", "40%", "100%", "6 of 8 is 75%", "2 of 8 is 25%"] {
        assert!(shown.contains(&text.to_owned()), "{shown:?}");
    }
    let own_format =
        format!("{{type: chart, children: [{shares}, {{type: axis, dependentAxis: true, tickFormat: .2f}}]}}");
    assert!(texts(&svg(&own_format)).contains(&"1.00".to_owned()));
}

#[test]
fn a_negative_share_hangs_below_zero_and_a_zero_total_is_a_gap() {
    let shares = stack("normalize: true", "barWidth: 50", "{x: p, a: 3, b: -1}, {x: q, a: 0, b: 0}");
    let spec = chart(&shares, "legend: false\ndomain: {y: [-0.25, 0.75]}");
    assert_eq!(spans(&spec, ""), [[0.0, 75.0], [75.0, 100.0]]);
    let run = Project::with_spec(&spec).run("render spec.yaml").success().says("total at q is 0");
    assert!(!run.stdout_text().contains("NaN"));
}

#[test]
fn a_normalized_pile_stays_full_while_a_layer_enters() {
    let layer = |name: &str, y: u32| format!("{{type: bar, name: {name}, data: [{{x: p, y: {y}}}]}}");
    let (a, b) = (layer("a", 10), layer("b", 20));
    let more = format!(
        "animate: {{duration: 0, easing: linear, onLoad: {{duration: 0}}, onEnter: {{duration: 1000}}}}\npace: {{hold: 0}}
script: [set: {{childName: all, children: [{a}, {b}]}}]"
    );
    let spec = chart(&format!("{{type: stack, name: all, normalize: true, children: [{a}]}}"), &more);
    assert_eq!(spans(&spec, "--at 500"), [[0.0, 50.0], [50.0, 100.0]]);
}

#[test]
fn a_column_wins_over_a_stack_field_of_its_name() {
    let spec = chart(&stack("name: s", "labels: '{total} {percent}'", "{x: p, a: 1, b: 1, Total: all}"), "");
    assert_eq!(labels(&spec, "labels"), ["all 0.5"; 2]);
}

#[test]
fn the_labels_of_a_stack_give_totals_beyond_the_piles() {
    let rows = "{x: p, a: 0.1, b: 0.2}, {x: q, a: 2, b: null}, {x: r, a: -3, b: 1}, {x: s, a: null, b: null}";
    let spec = format!("{{type: chart, children: [{}]}}", stack("labels: '{y}'", "name: m", rows));
    assert_eq!(labels(&spec, "labels"), ["0.3", "2", "-2"]);
    let (bars, totals) = (elements(&spec, "data", ""), elements(&spec, "labels", ""));
    assert!(bars.iter().all(|bar| totals.iter().all(|total| !bounds(bar).overlaps(bounds(total)))));
    assert!(bars.iter().all(|bar| bounds(bar).y1 < bounds(&totals[2]).y0));
}

#[test]
fn the_label_of_a_segment_lies_inside_it_or_is_left_out() {
    let layers = stack("colorScale: [navy, yellow]", "labels: 'n{y}'", "{x: p, a: 120, b: 1}, {x: q, a: 30, b: 40}");
    for more in ["", "horizontal: true"] {
        let spec = format!("type: chart\nchildren: [{layers}]\n{more}");
        assert_eq!(labels(&spec, "labels"), ["n40", "n120", "n30"]);
        let bars = elements(&spec, "data", "");
        for label in elements(&spec, "labels", "") {
            let is_own = |bar: &&Value| ["childName", "eventKey"].iter().all(|key| bar[key] == label[key]);
            assert!(bounds(bars.iter().find(is_own).unwrap()).contains_rect(bounds(&label)));
        }
    }
    let picture = svg(&format!("{{type: chart, children: [{layers}]}}"));
    let document = roxmltree::Document::parse(&picture).unwrap();
    let fill = |text| {
        let node = document.descendants().find(|node| node.is_text() && node.text() == Some(text)).unwrap();
        node.ancestors().find_map(|holder| holder.attribute("fill")).unwrap()
    };
    assert_eq!([fill("n120"), fill("n40")], ["#ffffff", "#111111"]);
}

#[test]
fn totals_that_only_the_top_layer_prints_stay_beyond_the_pile() {
    for (labels, is_beyond) in [("[five]", true), ("'({datum}) => datum._y1'", true), ("'{y}'", false)] {
        let layers = format!("{{type: bar, data: [2]}}, {{type: bar, data: [3], labels: {labels}}}");
        let spec = chart(&format!("{{type: stack, children: [{layers}]}}"), "domain: {y: [0, 10]}");
        assert_eq!(bounds(&elements(&spec, "labels", "")[0]).y1 < 50.0, is_beyond, "{labels}");
    }
}

#[test]
fn the_next_bar_of_a_group_does_not_hide_a_wide_label() {
    let bars = "{type: bar, data: [1], labels: [wide label]}, {type: bar, data: [9], style: {data: {fill: pink}}}";
    let group = format!("{{type: group, offset: 20, children: [{}]}}", bars.replace("bar,", "bar, barWidth: 20,"));
    let picture = svg(&format!("{{type: chart, children: [{group}]}}"));
    let pink = picture.find("pink").or(picture.find("#ffc0cb")).unwrap();
    assert!(picture.rfind("wide label").unwrap() > pink);
}
