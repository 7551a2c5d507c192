//! Inline names, notes, and marks that are left out of the legend.

use kurbo::Rect;

use crate::support::{AssertExt, Project, attribute_values, svg, svg_at, text_boxes, texts};

/// A chart of version 2 with these props, and a line over x = 0, 1, ... for each name.
fn lines(props: &str, series: &[(&str, &[f64])]) -> String {
    let rows = series.iter().flat_map(|(name, values)| {
        values.iter().enumerate().map(move |(x, y)| format!("{{x: {x}, y: {y}, s: {name}}}"))
    });
    let rows = rows.collect::<Vec<_>>().join(", ");
    format!("version: 2\ntype: chart\n{props}\nchildren:\n  - {{type: line, name: all, series: s, data: [{rows}]}}\n")
}

const TWO: &[(&str, &[f64])] = &[("North", &[1.0, 4.0, 9.0]), ("South", &[5.0, 3.0, 2.0])];

#[track_caller]
fn text_box(svg: &str, text: &str) -> Rect {
    let found = text_boxes::read(svg).1.into_iter().find(|found| found.text == text);
    found.unwrap_or_else(|| panic!("no {text} in {:?}", texts(svg))).bounds()
}

/// Whether a name stands in a legend at the top left.
fn is_on_top(svg: &str, name: &str) -> bool {
    let area = text_box(svg, name);
    area.y1 < 30.0 && area.x0 < 200.0
}

#[test]
fn a_name_stands_at_the_end_of_its_line_in_version_2_or_on_request() {
    let default = lines("", TWO);
    for spec in [default.clone(), default.replace("version: 2", "legend: inline")] {
        let (line, name) = (Project::with_spec(&spec).element_box("South", "data"), text_box(&svg(&spec), "South"));
        assert!((2.0..12.0).contains(&(name.x0 - line.x1)), "{name:?} {line:?}");
        assert!((name.center().y - line.y1).abs() < 3.0, "{name:?} {line:?}");
    }
    assert!(is_on_top(&svg(&default.replace("version: 2", "")), "South"));
}

#[test]
fn names_that_would_collide_move_apart_and_keep_their_order() {
    let close: &[(&str, &[f64])] = &[("Low", &[0.0, 9.9]), ("High", &[1.0, 10.0]), ("Middle one", &[2.0, 9.95])];
    let picture = svg(&lines("width: 360\nheight: 240", close));
    assert_eq!(text_boxes::collision(&picture, 4.0), None);
    let [high, middle, low] = ["High", "Middle one", "Low"].map(|name| text_box(&picture, name));
    assert!(high.x0 > 250.0 && high.y1 < middle.y0 && middle.y1 < low.y0, "{high:?} {middle:?} {low:?}");
}

#[test]
fn names_that_do_not_suit_the_ends_go_to_the_top() {
    let crossed: &[(&str, &[f64])] = &[("North", &[1.0, 5.0]), ("South", &[5.0, 5.0, 5.0, 9.0])];
    let wordy: &[(&str, &[f64])] = &[("North", &[1.0, 5.0]), ("Southeasternmostprovinces", &[2.0, 3.0])];
    for spec in [
        lines("", crossed),
        lines("width: 360", wordy),
        lines("padding: {right: 10}", TWO),
        lines("yAxis: {orientation: right}", TWO),
        lines("", TWO) + "  - {type: bar, name: Rain, data: [{x: 1, y: 2}]}",
    ] {
        assert!(is_on_top(&svg(&spec), "North"), "{spec}");
    }
}

#[test]
fn a_pale_line_has_a_darker_name() {
    let spec = lines("legend: inline\ncolorScale: [yellow, navy]", TWO);
    let fills =
        [attribute_values(&svg(&spec), "text", "fill"), attribute_values(&svg(&spec), "tspan", "fill")].concat();
    assert!(fills.contains(&"#000080".to_owned()) && !fills.contains(&"#ffff00".to_owned()), "{fills:?}");
}

#[test]
fn names_follow_a_zoom_and_a_transition() {
    let fixed = "domain: {y: [0, 10]}\n";
    let height = |picture: String| text_box(&picture, "North").center().y;
    let whole = height(svg(&lines(fixed, TWO)));
    let halved = height(svg(&lines(fixed, &[("North", &[1.0, 4.0]), ("South", &[5.0, 1.0])])));
    let zoom = format!("{fixed}containerComponent: {{type: zoom, zoomDomain: {{x: [0, 1]}}}}");
    assert!((height(svg(&lines(&zoom, TWO))) - halved).abs() < 3.0);

    let moving = lines(&format!("{fixed}animate: {{duration: 1000, onLoad: {{duration: 0}}}}"), TWO)
        + "script:\n  - set: {childName: North, data: [{x: 0, y: 1}, {x: 1, y: 4}, {x: 2, y: 4}]}";
    let is_between = |time| (whole + 5.0..halved - 5.0).contains(&height(svg_at(&moving, time)));
    assert!([500, 1000, 1500].into_iter().any(is_between));
}

#[test]
fn inline_names_without_a_line_get_a_warning() {
    let bars = lines("legend: inline", TWO).replace("type: line", "type: bar");
    let run = Project::with_spec(&bars).run("render spec.yaml").success();
    assert!(run.stderr_text().contains("no line or area"), "{}", run.stderr_text());
}

#[test]
fn a_mark_with_legend_false_is_not_named() {
    for legend in ["top", "inline"] {
        let spec = lines(&format!("legend: {legend}"), TWO)
            + "  - {type: line, name: Guide, legend: false, data: [{x: 0, y: 6}, {x: 2, y: 6}]}";
        let shown = texts(&svg(&spec));
        assert!(shown.contains(&"North".into()) && !shown.contains(&"Guide".into()), "{shown:?}");
    }
}

#[test]
fn a_note_wraps_under_everything() {
    let note = "note: Source and method, told at such length that one line of this picture could never hold them";
    let pie = "type: pie\nlegend: bottom\ndata: [{x: a, y: 1}, {x: b, y: 2}]";
    let grid = "type: grid\nchildren: [{type: chart, children: [{type: bar}]}]";
    for spec in [&lines("legend: bottom", TWO), &lines("facet: s", TWO), pie, grid] {
        let picture = svg(&format!("{note}\nwidth: 360\nheight: 300\n{spec}"));
        assert_eq!(text_boxes::collision(&picture, 4.0), None, "{spec}");
        let (notes, others): (Vec<_>, Vec<_>) =
            text_boxes::read(&picture).1.into_iter().partition(|found| found.text.starts_with("Source"));
        assert!(notes[0].bounds().height() > 20.0, "{notes:?}");
        assert!(others.iter().all(|other| other.bounds().y1 < notes[0].bounds().y0), "{spec}");
    }
}
