//! What `fit` does for a chart in the `light` theme: units, small text, halos and colours.

use serde_json::{Value, json};

use crate::support::{AssertExt, Project, attribute_values, svg, text_boxes, texts};

const GRAY: &str = "#858d99";

fn chart(children: &str) -> String {
    format!("version: 2\ntype: chart\nchildren: [{children}]\n")
}

fn has_text(spec: &str, text: &str) -> bool {
    texts(&svg(spec)).iter().any(|own| own == text)
}

fn text_box(picture: &str, text: &str) -> kurbo::Rect {
    text_boxes::read(picture).1.iter().find(|own| own.text == text).unwrap().bounds()
}

#[test]
fn a_value_axis_takes_the_unit_of_its_labels() {
    let bars = |labels: &str, [a, b]: [f64; 2]| {
        chart(&format!("{{type: bar, labels: '{labels}', data: [{{x: a, y: {a:?}}}, {{x: b, y: {b:?}}}]}}"))
    };
    assert!(has_text(&bars("{y:.3s}", [1.07e9, 2.3e9]), "1.5G"));
    assert!(has_text(&(bars("{y:.3s}", [1.07e12, 2.3e12]) + "locale: de-DE"), "1,5T"));
    assert!(has_text(&bars("{y:.1%}", [-0.029, 0.079]), "\u{2212}2%"));
    assert!(has_text(&bars("{y:$,.2f}", [-1100.0, 4100.0]), "\u{2212}$1,000"));
    assert!(has_text(&bars("{y}%", [12.0, 47.0]), "20%"));
    assert!(has_text(&bars("{x}%", [12.0, 47.0]), "20"));
    assert!(has_text(&bars("{y}%", [12.0, 47.0]).replace("version: 2", "version: 1"), "20"));
}

#[test]
fn a_field_with_no_format_is_grouped_beside_one_that_has_one() {
    let spec = chart("{type: bar, labels: '{y} or {y:.0f}', data: [{x: a, y: 12345.4}]}");
    assert!(has_text(&spec, "12,345.4 or 12345"));
}

#[test]
fn names_and_labels_shrink_before_they_slant_or_are_left_out() {
    let rows: Vec<String> = (1..=12).map(|month| format!("{{day: 2024-{month:02}-01, rain: 642.5}}")).collect();
    let bars = format!("{{type: bar, x: {{monthOfYear: day}}, y: rain, labels: '{{y}}', data: [{}]}}", rows.join(", "));
    let spec = chart(&bars) + "width: 360\nheight: 240\nyAxis: {label: false}\n";
    let picture = Project::with_spec(&spec).run("render spec.yaml --strict").success().stdout_text();
    assert_eq!(texts(&picture).iter().filter(|text| *text == "642.5").count(), 12);
    assert!(has_text(&spec, "Feb") && !picture.contains("rotate"));
    assert_eq!(text_boxes::collision(&picture, 0.0), None);

    let sized = spec + "xAxis: {style: {tickLabels: {fontSize: 12}}}";
    assert!(svg(&sized).contains("rotate"));
}

#[test]
fn a_long_axis_title_wraps() {
    let title = "Electricity generated from renewable sources in gigawatt hours";
    let picture = svg(&(chart("{type: line, data: [1, 2]}") + &format!("height: 240\nyAxis: {{label: {title}}}")));
    assert!(text_box(&picture, title).height() < 220.0);
}

#[test]
fn labels_have_a_halo_unless_they_lie_in_a_segment() {
    let bars = "{type: bar, labels: '{y}', data: [{x: a, y: 5}]}";
    let has_halo = |marks: &str| attribute_values(&svg(&chart(marks)), "text", "stroke").contains(&"#ffffff".into());
    assert!(has_halo(bars));
    assert!(!has_halo(&format!("{{type: stack, children: [{bars}, {bars}]}}")));
}

#[test]
fn a_dense_line_is_thin() {
    let widths = |count: usize| {
        let line = format!("{{type: line, data: {:?}}}", (0..count).map(|index| index % 7).collect::<Vec<_>>());
        attribute_values(&svg(&chart(&line)), "path", "stroke-width")
    };
    assert!(widths(501).contains(&"1.25".to_owned()));
    assert!(!widths(500).contains(&"1.25".to_owned()));
}

#[test]
fn the_rest_and_rows_with_no_category_are_gray() {
    let pie = "version: 2\ntype: pie\ntop: {n: 1, other: Rest}\ndata: [{x: a, y: 5}, {x: b, y: 2}, {x: c, y: 1}]";
    assert_eq!(attribute_values(&svg(pie), "path", "fill"), ["#2f68ce", GRAY]);
    let bars = chart("{type: bar, series: kind, data: [{x: a, y: 1, kind: p}, {x: a, y: 2, kind: null}]}");
    assert!(svg(&bars).contains(&format!("fill=\"{GRAY}\"")));
}

#[test]
fn the_palette_follows_the_background() {
    let line = chart("{type: line, data: [1, 2]}");
    assert!(svg(&(line.clone() + "theme: {background: '#101820'}")).contains("#66a3f7"));
    assert!(svg(&(line.clone() + "theme: {extends: dark, background: ivory}")).contains("#2f68ce"));
    assert!(svg(&(line + "theme: {background: black, colors: ['#abcdef']}")).contains("#abcdef"));
}

#[test]
fn an_annotation_on_a_date_axis_takes_years_and_months() {
    let with = |datum: &str| {
        let line = "{type: line, data: [{x: 2005-01-01, y: 1}, {x: 2020-01-01, y: 2}]}";
        svg(&chart(&format!("{line}, {{type: annotation, title: Then, datum: {{x: {datum}}}}}")))
    };
    assert_eq!(with("[2010, 2012]"), with("[2010-01-01, 2012-01-01]"));
    assert_eq!(with("2022"), with("2022-01-01"));
    assert_eq!(with("2010-06"), with("2010-06-01"));
}

#[test]
fn the_title_of_a_narrow_band_stands_beside_it() {
    let title_and_ticks = |range: &str| {
        let band = format!("{{type: annotation, title: A long recession, datum: {{x: {range}}}}}");
        let picture = svg(&chart(&format!("{{type: line, data: [{{x: 0, y: 1}}, {{x: 100, y: 2}}]}}, {band}")));
        (text_box(&picture, "A long recession"), ["40", "100"].map(|tick| text_box(&picture, tick).center().x))
    };
    let (title, [forty, _]) = title_and_ticks("[38, 40]");
    assert!((forty..forty + 10.0).contains(&title.x0), "{title:?}");
    let (title, [_, end]) = title_and_ticks("[98, 100]");
    assert!(title.x1 < end - 12.0, "{title:?}");
}

#[test]
fn names_that_would_lie_on_points_go_in_a_legend() {
    let rows = |other_y: f64| {
        let (short, long) = ([(0.0, 0.0), (4.0, 1.0)], [(0.0, 9.0), (4.4, other_y), (5.0, 10.0), (10.0, 10.0)]);
        let rows = short.map(|point| ("Short", point)).into_iter().chain(long.map(|point| ("Long", point)));
        rows.map(|(kind, (x, y))| json!({"kind": kind, "x": x, "y": y})).collect::<Value>()
    };
    let is_inline = |other_y: f64| {
        let marks = chart("{type: scatter}, {type: line, trend: linear}");
        text_box(&svg(&format!("{marks}series: kind\ndata: {}", rows(other_y))), "Short").y0 > 100.0
    };
    assert_eq!([is_inline(5.0), is_inline(1.0)], [true, false]);
}

#[test]
fn a_category_whose_data_are_all_hidden_leaves_the_axis() {
    let rows = "[{x: a, y: 1, team: Red}, {x: b, y: 2, team: Sky}, {x: c, y: 3, team: Red}]";
    for marks in ["{type: bar, color: team}", "{type: stack, children: [{type: bar, series: team}]}"] {
        let spec = chart(marks) + &format!("data: {rows}\nlegend: {{toggle: true}}\n");
        let clicked = spec.clone() + "script: [{click: {text: Sky}}]";
        assert!(has_text(&spec, "b") && !has_text(&clicked, "b") && has_text(&clicked, "c"), "{marks}");
    }
}

#[test]
fn a_falling_label_near_zero_stays_off_the_axis_labels() {
    let rows = "[{x: Opening, y: 3}, {x: Losses, y: -2.75}, {x: Sales, y: 90}]";
    let spec = chart(&format!("{{type: bar, waterfall: true, labels: '{{y}}', data: {rows}}}")) + "horizontal: true";
    let picture = svg(&spec);
    assert!(text_box(&picture, "Losses").x1 < text_box(&picture, "\u{2212}2.75").x0);
}

/// The x ticks of a mark with a row at each of these x.
fn x_ticks(mark: &str, xs: &str, props: &str) -> String {
    let rows: Vec<String> = xs.split(' ').map(|x| format!("{{at: {x}, y: 1}}")).collect();
    let spec = chart(&format!("{{{mark}, y: y, data: [{}]}}", rows.join(", ")));
    texts(&svg(&format!("{spec}yAxis: false\n{props}")))
        .into_iter()
        .filter(|text| text != "at")
        .collect::<Vec<_>>()
        .join(", ")
}

#[test]
fn ticks_stand_under_a_few_bars_that_round_values_would_miss() {
    let bars = "type: bar, x: at";
    assert_eq!(x_ticks(bars, "1952 1957 1962 1967", ""), "1952, 1957, 1962, 1967");
    assert_eq!(x_ticks(bars, "2024-03-06 2024-03-13 2024-03-20", ""), "Mar 6, Mar 13, Mar 20");
    assert_eq!(x_ticks(bars, "2024-01-01 2024-06-01 2025-02-01", ""), "Jan 2024, Jun, Feb 2025");
    assert_eq!(x_ticks(bars, "2024-02-01 2024-05-01 2024-08-01", ""), "Feb 2024, May, Aug");
    assert_eq!(x_ticks(bars, "1 2 4 5", ""), "1, 2, 3, 4, 5");
    assert!(x_ticks(bars, "1952 1957 1962 1967", "theme: {ticksAtBars: false}").starts_with("1950, 1952"));
}

#[test]
fn month_ticks_give_each_year_once() {
    let (line, ends) = ("type: line, x: at", "2024-11-01 2024-11-15 2025-04-01");
    assert_eq!(x_ticks(line, ends, ""), "Nov 2024, Dec, Jan 2025, Feb, Mar, Apr");
    assert!(x_ticks(line, ends, "theme: {yearOnce: false}").starts_with("Nov 2024, Dec 2024"));
    assert!(x_ticks(line, ends, "xAxis: {tickFormat: '%b %Y'}").starts_with("Nov 2024, Dec 2024"));
    let months = "type: bar, x: {month: at}";
    assert_eq!(x_ticks(months, "2024-01-09 2024-02-09", ""), "Jan 2024, Feb 2024");
    let year: Vec<String> = (1..=12).map(|month| format!("2024-{month:02}-09")).collect();
    assert!(x_ticks(months, &year.join(" "), "").starts_with("Jan 2024, Feb, Mar, Apr"));
}

#[test]
fn the_edge_of_a_zoom_cuts_no_label() {
    let bars = chart("{type: bar, labels: '{y}', data: [{x: a, y: 1111.5}, {x: b, y: 2222.5}, {x: c, y: 3333.5}]}");
    let project = Project::with_spec(&(bars + "containerComponent: {type: zoom, zoomDomain: {x: [1.02, 3.02]}}"));
    let picture = project.run("render spec.yaml --strict").success().stdout_text();
    assert!(text_box(&picture, "3,333.5").x1 <= project.element_box("chart-axis-1", "axis").x1 + 0.5);
}
