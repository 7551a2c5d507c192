//! The looks that version 2 has by default: its theme, its numbers, shared colours and the order of a legend.

use crate::support::{Project, attribute_values, svg, texts};

const BLUE: &str = "#2f68ce";
const ORANGE: &str = "#e2760e";
const ROWS: &str = "data: [{t: 1, v: 2, low: 1}, {t: 2, v: 5, low: 2}, {t: 3, v: 4, low: 3}]\nx: t";

fn chart(version: u8, props: &str, children: &str) -> String {
    format!("version: {version}\ntype: chart\n{props}\nchildren: [{children}]")
}

/// The colours that a picture's paths are stroked with, apart from the greys of its axes.
fn strokes(picture: &str) -> Vec<String> {
    let is_vivid = |color: &String| {
        let channels = [1, 3, 5].map(|at| u8::from_str_radix(&color[at..at + 2], 16).unwrap());
        channels.iter().any(|channel| channel.abs_diff(channels[0]) > 32)
    };
    attribute_values(picture, "path", "stroke")
        .into_iter()
        .filter(|color| color.starts_with('#'))
        .filter(is_vivid)
        .collect()
}

#[track_caller]
fn assert_shows(spec: &str, wanted: &[&str]) {
    let shown = texts(&svg(spec));
    assert!(wanted.iter().all(|text| shown.iter().any(|own| own == text)), "{shown:?}");
}

#[test]
fn each_version_has_a_default_theme_that_the_other_can_name() {
    let picture = |version, props| svg(&chart(version, props, "{type: line, data: [0.5, -1200], labels: '{y}'}"));
    assert_eq!(picture(2, ""), picture(1, "theme: light"));
    assert_eq!(picture(1, ""), picture(2, "theme: clean"));
    assert_eq!(picture(2, "theme: {gridColor: red}"), picture(1, "theme: {extends: light, gridColor: red}"));
    assert_eq!(picture(2, "fit: false"), picture(1, "fit: false"));
}

#[test]
fn dark_is_the_counterpart_of_the_default_theme_however_it_is_named() {
    let spec = |version, theme| chart(version, &format!("theme: {theme}"), "{type: bar, data: [-1200], labels: '{y}'}");
    assert_shows(&spec(1, "dark"), &["-1200"]);
    assert_shows(&spec(2, "dark"), &["−1,200"]);
    for theme in ["{extends: dark}", "{expr: \"'dark'\"}", "{expr: VictoryTheme.dark}"] {
        assert_eq!(svg(&spec(2, theme)), svg(&spec(2, "dark")), "{theme}");
    }
}

#[test]
fn ticks_and_labels_write_numbers_alike() {
    let bars = "{type: bar, data: [{x: 2023, y: 1850, z: 1850}, {x: 2024, y: -2500.5, z: -2501}], labels: '{x}: {y} ({z:.0f})'}";
    assert_shows(&chart(2, "", bars), &["2023", "2023: 1,850 (1850)", "2024: −2,500.5 (−2501)", "−2,000"]);
    assert_shows(&chart(2, "", "{type: bar, data: [2.4]}"), &["0.0", "0.5", "1.0"]);
    assert_shows(&chart(2, "theme: {numbers: {equalDecimals: false}}", "{type: bar, data: [2.4]}"), &["0", "0.5", "1"]);
    assert_shows(&chart(2, "yAxis: {tickFormat: '.0%'}", "{type: bar, data: [-0.5, 0.5]}"), &["−40%"]);
}

#[test]
fn years_and_codes_are_not_grouped() {
    let rows = "[{year: 1000, zip: 90210, n: 1600}, {year: 2000, zip: 10001, n: 2000}]";
    let points = format!("{{type: scatter, data: {rows}, x: year, y: n, labels: '{{zip}} {{year}} {{n}}'}}");
    assert_shows(&chart(2, "", &points), &["1200", "1,700", "90210 1000 1,600", "10001 2000 2,000"]);
    assert_shows(&chart(2, "", "{type: bar, data: [{x: a, from: 1900, to: 1950}], y0: from, y: to}"), &["1920"]);
}

#[test]
fn marks_of_one_column_share_a_color_and_the_line_stands_out() {
    for under in ["{type: scatter, y: v}", "{type: area, y0: low, y: v}", "{type: bar, y: v}"] {
        let marks = format!("{under}, {{type: line, y: v, trend: linear}}");
        let picture = svg(&chart(2, ROWS, &marks));
        assert!(strokes(&picture).contains(&BLUE.to_owned()) && !picture.contains(ORANGE), "{under}");
        assert!(picture.contains("fill-opacity=\"0."), "{under}");
        assert!(svg(&chart(1, &format!("theme: light\n{ROWS}"), &marks)).contains(ORANGE), "{under}");
    }
    let dots_on_a_line = svg(&chart(2, ROWS, "{type: line, y: v}, {type: scatter, y: v}"));
    assert!(!dots_on_a_line.contains("fill-opacity=\"0."));
}

#[test]
fn marks_that_only_color_tells_apart_keep_their_own() {
    for marks in [
        "{type: line, y: v}, {type: line, y: low}",
        "{type: line, y: v}, {type: line, y: v, data: [{t: 1, v: 7}, {t: 2, v: 8}]}",
        "{type: line, name: Least, y: {min: v}}, {type: line, name: Most, y: {max: v}}",
        "{type: line, y: v}, {type: line, y: v, cumulative: true, axis: y2}",
    ] {
        assert_eq!(strokes(&svg(&chart(2, ROWS, marks))), [BLUE, ORANGE], "{marks}");
    }
}

#[test]
fn helper_marks_leave_the_first_color_to_the_data() {
    for helper in ["color: purple", "style: {data: {stroke: purple}}", "legend: false"] {
        let picture = svg(&chart(2, ROWS, &format!("{{type: line, y: low, {helper}}}, {{type: line, y: v}}")));
        assert!(matches!(&strokes(&picture)[..], [first, second] if first != BLUE && second == BLUE), "{helper}");
    }
}

#[test]
fn a_line_beside_a_stack_does_not_take_the_color_of_a_layer() {
    let marks = "{type: stack, children: [{type: bar, y: v}, {type: bar, y: low}]}, {type: line, y: t}";
    let picture = svg(&chart(2, &format!("theme: {{colors: ['#ff0000', '#00ff00', '#0000ff']}}\n{ROWS}"), marks));
    assert_eq!(strokes(&picture).last().unwrap(), "#0000ff");
}

#[test]
fn a_legend_beside_an_upright_stack_follows_its_layers() {
    let order = |version, props: &str| {
        let spec =
            chart(version, &format!("{props}\n{ROWS}"), "{type: stack, children: [{type: bar, series: [v, low]}]}");
        texts(&svg(&spec)).into_iter().filter(|text| text == "v" || text == "low").collect::<Vec<_>>().join(" ")
    };
    assert_eq!(order(2, "legend: right"), "low v");
    assert_eq!(order(1, "legend: {reverse: true}"), "low v");
    assert_eq!(order(1, "legend: right"), "v low");
    for props in ["legend: top", "legend: right\nhorizontal: true", "legend: {orientation: vertical, reverse: false}"] {
        assert_eq!(order(2, props), "v low", "{props}");
    }
}

#[test]
fn a_reversed_legend_keeps_each_name_with_its_color() {
    let picture = svg("type: legend\nreverse: true\ndata: [{name: a}, {name: b}]\ncolorScale: ['#ff0000', '#00ff00']");
    assert_eq!(texts(&picture), ["b", "a"]);
    assert!(picture.find("#00ff00").unwrap() < picture.find("#ff0000").unwrap());
}

#[test]
fn a_swatch_is_shaped_like_its_mark() {
    let aspect = |mark: &str| {
        let spec = chart(2, &format!("legend: top\n{ROWS}"), &format!("{{type: {mark}, name: a, y: v}}"));
        let swatch = Project::with_spec(&spec).element_box("legend", "data");
        swatch.width() / swatch.height()
    };
    assert!(aspect("line") > 2.0 && aspect("bar") < 1.1);
}

#[test]
fn three_bars_fill_their_rows_and_a_group_runs_top_down() {
    let bars = "{type: bar, name: a, data: [{x: A, y: 1}, {x: B, y: 2}, {x: C, y: 3}]}";
    assert!(Project::with_spec(&chart(2, "horizontal: true", bars)).element_box("a", "data").height() > 90.0);
    let group = Project::with_spec(&chart(
        2,
        &format!("horizontal: true\n{}", ROWS.replace("t: ", "t: n")),
        "{type: bar, series: [v, low]}",
    ));
    assert!(group.element_box("v", "data").y0 < group.element_box("low", "data").y0);
}
