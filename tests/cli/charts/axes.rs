//! Axis props on a chart, the titles of axes, and the second value scale.

use kurbo::Rect;
use serde_json::Value;

use crate::support::{AssertExt, Project, attribute_values, bounds, error, plotted, svg, svg_at, texts};

const ROWS: &str = "[{m: A, rain_mm: 600, t: 12, year: 2001}, {m: B, rain_mm: 200, t: -4, year: 2002}, {m: C, rain_mm: 400, t: 27, year: 2003}]";
const BARS: &str = "{type: bar, name: rain, y: rain_mm}";
const DOTS: &str = "{type: scatter, name: heat, y: t, axis: y2}";

fn chart(props: &str, children: &str) -> String {
    format!("version: 2\ntype: chart\ndata: {ROWS}\nx: m\n{props}\nchildren: [{children}]")
}

fn two_scales(props: &str) -> String {
    chart(props, &format!("{BARS}, {DOTS}"))
}

fn shows(spec: &str, text: &str) -> bool {
    texts(&svg(spec)).iter().any(|own| own == text)
}

/// The text and the box of each element of a part, at the end of the script.
fn elements(spec: &str, child_name: &str, target: &str) -> Vec<(String, Rect)> {
    let listing = Project::with_spec(spec).run("inspect spec.yaml --json").success().stdout_text();
    let all: Vec<Value> = serde_json::from_str(&listing).unwrap();
    let found = all.iter().filter(|element| element["childName"] == child_name && element["target"] == target);
    found.map(|element| (element["text"][0].as_str().unwrap_or_default().to_owned(), bounds(element))).collect()
}

/// The value of each tick of an axis, with its pixel along the axis.
fn ticks(spec: &str, axis: &str) -> Vec<(f64, f64)> {
    let along = |area: Rect| if spec.contains("horizontal: true") { area.center().x } else { area.center().y };
    let labels = elements(spec, axis, "tickLabels").into_iter();
    labels.map(|(text, area)| (text.replace('\u{2212}', "-").parse().unwrap(), along(area))).collect()
}

#[test]
fn axis_props_change_one_axis_and_keep_the_other() {
    for layout in ["", "horizontal: true", "polar: true", "fit: false"] {
        let formatted = chart(&format!("{layout}\nyAxis: {{tickFormat: '{{value}} mm', tickValues: [300]}}"), BARS);
        assert!(shows(&formatted, "300 mm") && shows(&formatted, "B"), "{layout}");
        let hidden = chart(&format!("{layout}\nxAxis: false"), BARS);
        assert!(shows(&hidden, "400") && !shows(&hidden, "B"), "{layout}");
    }
    let beside = chart(
        "xAxis: {label: Lost, tickFormat: [a, b, c]}\nyAxis: true",
        &format!("{BARS}, {{type: axis, label: Own}}"),
    );
    assert!(["Own", "b", "400"].iter().all(|text| shows(&beside, text)) && !shows(&beside, "Lost"));
}

#[test]
fn number_axes_are_titled_in_version_2() {
    let titled = [
        (BARS, "rain mm"),
        ("{type: bar, y: {mean: rain_mm}}", "Mean rain mm"),
        ("{type: bar}", "Count"),
        ("{type: histogram, x: t}", "Count"),
        ("{type: line, x: t, y: rain_mm, series: m}", "t"),
    ];
    for (mark, title) in titled {
        assert!(shows(&chart("", mark), title), "{mark}");
    }
    let untitled = [
        chart("", BARS).replace("version: 2\n", ""),
        chart("fit: false", BARS),
        chart("yAxis: {label: false}", BARS),
        chart("", "{type: line, x: year, y: rain_mm}, {type: line, x: year, y: t}"),
    ];
    for spec in untitled {
        assert!(!texts(&svg(&spec)).iter().any(|text| ["rain mm", "t", "m", "year"].contains(&&**text)), "{spec}");
    }
}

#[test]
fn horizontal_categories_and_grouped_bars_run_top_down_in_version_2() {
    let tops = |props: &str, version: &str| {
        let spec = chart(props, "{type: bar, series: [rain_mm, year]}").replace("version: 2", version);
        let [first, second] = ["rain_mm", "year"].map(|name| elements(&spec, name, "data"));
        (0..3).flat_map(|index| [first[index].1.y0, second[index].1.y0]).collect::<Vec<_>>()
    };
    assert!(tops("horizontal: true", "version: 2").is_sorted());
    assert!(tops("horizontal: true\nxAxis: {invertAxis: true}", "").is_sorted());
    assert!(tops("horizontal: true", "").iter().rev().is_sorted());
    assert!(tops("horizontal: true\nxAxis: {invertAxis: false}", "version: 2").iter().rev().is_sorted());
}

#[test]
fn a_mark_can_stay_out_of_the_legend() {
    let spec = chart("legend: true", &format!("{BARS}, {{type: line, name: guide, y: t, legend: false}}"));
    assert!(shows(&spec, "rain") && !shows(&spec, "guide"));
}

#[test]
fn two_scales_share_their_grid_and_their_zero() {
    let cases = [
        ("", ""),
        ("horizontal: true", ""),
        ("fit: false", ""),
        ("", "domain: [-10, 40]"),
        ("containerComponent: {type: zoom, zoomDomain: {y2: [-5, 20]}}", ""),
    ];
    for (props, second) in cases {
        let spec = two_scales(&format!(
            "{props}\nyAxis: {{name: first, crossAxis: false}}\ny2Axis: {{name: second, {second}}}"
        ));
        let (first, second) = (ticks(&spec, "first"), ticks(&spec, "second"));
        assert!(first.len() > 2 && first.len() == second.len(), "{spec}\n{first:?}\n{second:?}");
        for (ours, theirs) in first.iter().zip(&second) {
            assert!((ours.1 - theirs.1).abs() < 0.5 && (ours.0 == 0.0) == (theirs.0 == 0.0), "{spec}");
        }
        let pixel = second[0].1 + (12.0 - second[0].0) * (second[1].1 - second[0].1) / (second[1].0 - second[0].0);
        let dot = elements(&spec, "heat", "data")[0].1.center();
        assert!((if props.contains("horizontal") { dot.x } else { dot.y } - pixel).abs() < 1.5, "{spec}");
        assert!(elements(&spec, "second", "grid").is_empty());
    }
}

#[test]
fn each_axis_has_its_own_colour_scale_and_format() {
    let picture = svg(&two_scales("colorScale: [red, blue]"));
    let fills = attribute_values(&picture, "text", "fill");
    assert!(["#ff0000", "#0000ff"].iter().all(|color| fills.iter().any(|fill| fill == color)), "{fills:?}");

    // Only the second scale is a log scale, so -4 on the first needs no warning.
    let log = chart("y2Axis: {scale: log}", "{type: bar, y: t}, {type: line, y: rain_mm, axis: y2}");
    Project::with_spec(&log).run("check spec.yaml --strict").success();
    assert!(shows(&log, "500") && shows(&log, "\u{2212}5"));

    let stack = "{type: stack, axis: y2, normalize: true, children: [{type: bar, series: [rain_mm, year]}]}";
    let shares = chart("", &format!("{stack}, {{type: line, y: t}}"));
    assert!(shows(&shares, "100%") && shows(&shares, "0") && !shows(&shares, "2000%"));
    assert_eq!([&plotted(&shares)[0]["axis"], &plotted(&shares)[6]["axis"]], [&Value::from("y2"), &Value::Null]);
}

#[test]
fn the_pointer_and_annotations_reach_the_second_scale() {
    let scripts = [
        "containerComponent: {type: voronoi, radius: 3, labels: 'at {y}'}\nscript: [{hover: {x: C, y2: 27}}, {expect: {text: at 27}}]",
        "containerComponent: {type: cursor, cursorLabel: 'at {y2}'}\nscript: [{hover: {childName: heat, x: A, y: 12}}, {expect: {text: at 12}}]",
        "state: {}\ncontainerComponent: {type: selection, onSelection: '(found) => { state.y = found.at(-1).data[0].y }'}\nscript: [{drag: {from: {x: 1.8, y2: -3}, to: {x: 2.2, y2: -4.5}}}, {expect: {state: {y: -4}}}]",
        "state: {}\ncontainerComponent: {type: brush, defaultBrushArea: none, onBrushDomainChange: '(domain) => { state.top = Math.round(domain.y2[1]) }'}\nscript: [{drag: {from: {x: A, y2: 20}, to: {x: B, y2: 5}}}, {expect: {state: {top: 20}}}]",
    ];
    for script in scripts {
        Project::with_spec(&two_scales(script)).run("check spec.yaml --strict").success();
    }
    for place in ["childName: heat, where: {x: A}", "axis: y2, datum: {x: A, y: 12}"] {
        let spec = chart("", &format!("{BARS}, {DOTS}, {{type: annotation, name: note, title: Mild, {place}}}"));
        let [ring, dot] = [("note", "subject"), ("heat", "data")].map(|(name, part)| elements(&spec, name, part)[0].1);
        assert!(ring.center().distance(dot.center()) < 0.5, "{place}");
    }
}

#[test]
fn the_second_scale_moves_in_a_transition() {
    let spec = two_scales(
        "animate: {duration: 1000, easing: linear, onLoad: {duration: 0}}\ny2Axis: {domain: [-10, 30]}\nscript: [{wait: 100}, {set: {y2Axis: {domain: [-10, 90]}}}, {wait: 1500}]",
    );
    let height = |time| attribute_values(&svg_at(&spec, time), "circle", "cy")[2].parse::<f64>().unwrap();
    let [before, during, after] = [50, 950, 2000].map(height);
    assert!(before + 20.0 < during && during + 20.0 < after, "{before} {during} {after}");
}

#[test]
fn misuse_of_the_second_scale_is_reported() {
    assert!(error(&chart("", &format!("{{type: stack, children: [{BARS}, {DOTS}]}}"))).contains("cannot be stacked"));
    assert!(error(&chart("", "{type: scatter, y: m, axis: y2}")).contains("needs numbers or dates"));
    assert!(error(&chart("script: [{hover: {y2: 1}}]", BARS)).contains("needs a mark with `axis: y2`"));
    Project::with_spec(&chart("y2Axis: {label: T}", BARS)).run("check spec.yaml").says("`y2Axis` does nothing");

    let axes =
        "{type: axis, dependentAxis: true}, {type: axis, dependentAxis: true, orientation: right, domain: [0, 30]}";
    let spec = chart("", &format!("{axes}, {BARS}"));
    Project::with_spec(&spec).run("check spec.yaml").says("`axis: y2`");
    assert!(elements(&spec, "rain", "data").iter().all(|(_, bar)| bar.y0 >= 0.0));
}

#[test]
fn different_summaries_of_one_column_title_the_axis_with_it() {
    let is_titled = |marks: &str| {
        let spec = format!("version: 2\ntype: chart\nx: m\ndata: {ROWS}\nchildren: [{marks}]");
        texts(&svg(&spec)).contains(&"rain mm".to_owned())
    };
    let band = "{type: area, y0: {min: rain_mm}, y: {max: rain_mm}}";
    assert!(is_titled(band) && is_titled(&format!("{band}, {{type: line, y: rain_mm}}")));
    assert!(!is_titled(&format!("{band}, {{type: line, y: {{count: rain_mm}}}}")));
    assert!(!is_titled("{type: area, y0: {min: t}, y: {max: rain_mm}}"));
}
