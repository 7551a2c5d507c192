//! Value labels keep clear of one another and of their own bars.

use kurbo::Rect;

use crate::support::{AssertExt, Project, attribute_values, bounds, svg, svg_at, text_boxes, texts};

const TOWNS: &str = "{x: 1, y: 1, n: Alderney}, {x: 5, y: 5, n: Brookfield}, {x: 5.2, y: 5.05, n: Castlemere}, \
    {x: 5.1, y: 4.9, n: Dunwich}, {x: 9, y: 8, n: Eastleigh}";

fn chart(children: &str) -> String {
    format!("type: chart\nchildren: [{children}]\n")
}

/// The boxes of a target's elements, as `inspect` lists them.
fn boxes(spec: &str, target: &str) -> Vec<Rect> {
    let listing = Project::with_spec(spec).run("inspect spec.yaml --json").success().stdout_text();
    let elements: Vec<serde_json::Value> = serde_json::from_str(&listing).unwrap();
    elements.iter().filter(|element| element["target"] == target).map(bounds).collect()
}

#[track_caller]
fn assert_apart(boxes: &[Rect]) {
    for (index, a) in boxes.iter().enumerate() {
        assert!(boxes[..index].iter().all(|b| a.intersect(*b).area() < 0.5), "{a:?} meets another of {boxes:?}");
    }
}

#[test]
fn labels_of_near_points_move_apart_within_a_mark_and_across_marks() {
    let one = chart(&format!("{{type: scatter, labels: '{{n}}', data: [{TOWNS}]}}"));
    let several = chart(&format!("{{type: scatter, labels: '{{n}}', series: n, data: [{TOWNS}]}}")) + "legend: false";
    for spec in [format!("{one}horizontal: true"), one, several] {
        Project::with_spec(&spec).run("render spec.yaml --strict").success();
        let labels = boxes(&spec, "labels");
        assert_eq!(labels.len(), 5);
        assert_apart(&labels);
    }
}

#[test]
fn without_fit_labels_stay_where_victory_puts_them() {
    let labels =
        boxes(&(chart(&format!("{{type: scatter, labels: '{{n}}', data: [{TOWNS}]}}")) + "fit: false"), "labels");
    assert!(labels[1].intersect(labels[2]).area() > 100.0);
}

#[test]
fn the_lesser_labels_are_left_out_with_a_warning() {
    let spec =
        chart("{type: bar, labels: '{y}', data: {expr: 'Array.from({length: 90}, (_, x) => ({x, y: 90000 + x}))'}}");
    let run = Project::with_spec(&spec).run("render spec.yaml").success().says("are left out, as they would overprint");
    assert!(texts(&run.stdout_text()).contains(&"90089".to_owned()));
    assert_apart(&boxes(&spec, "labels"));
}

#[test]
fn slanted_labels_that_do_not_touch_and_one_label_drawn_twice_are_left_alone() {
    let slanted = "{type: bar, labels: 'a long label', labelComponent: {type: label, angle: -45, textAnchor: start}, \
        data: {expr: 'Array.from({length: 20}, (_, x) => ({x, y: 5}))'}}";
    let twice = "{type: scatter, labels: 'a long label', data: [{x: 1, y: 1}, {x: 1, y: 1}]}";
    for mark in [slanted, twice] {
        let mut heights: Vec<i64> = boxes(&chart(mark), "labels").iter().map(|label| label.y0 as i64).collect();
        assert!(heights.len() == 20 || heights.len() == 2);
        heights.dedup();
        assert_eq!(heights.len(), 1);
    }
}

#[test]
fn a_label_stands_beyond_a_bar_that_points_against_its_sign() {
    let ranges = chart("{type: bar, labels: '{y}', data: [{x: a, y0: 10, y: 4}, {x: b, y0: -9, y: -3}]}");
    let plain = chart("{type: bar, labels: '{y}', data: [{x: a, y: 4}, {x: b, y: -3}]}");
    let inverted = format!("{plain}yAxis: {{invertAxis: true}}\n");
    for spec in [format!("{ranges}horizontal: true"), format!("{inverted}horizontal: true"), ranges, inverted] {
        let all = [boxes(&spec, "labels"), boxes(&spec, "data")].concat();
        assert_eq!(all.len(), 4);
        assert_apart(&all);
    }
}

#[test]
fn a_moved_label_keeps_its_side_through_a_transition() {
    let data = |y: u32| format!("[{{x: 5, y: {y}.05, n: Upper}}, {{x: 5.1, y: {y}, n: Lower}}]");
    let spec = format!(
        "type: chart\ndomain: [0, 10]\npace: {{hold: 100}}\nchildren:\n\
         - {{type: scatter, name: dots, labels: '{{n}}', animate: {{duration: 1000, onLoad: {{duration: 0}}}}, data: {}}}\n\
         script: [{{set: {{childName: dots, data: {}}}}}]",
        data(2),
        data(8)
    );
    let places = [50, 300, 600, 900, 1150].map(|time| {
        let (_, texts) = text_boxes::read(&svg_at(&spec, time));
        ["Upper", "Lower"].map(|name| texts.iter().find(|text| text.text == name).unwrap().bounds().y0)
    });
    assert!(places[0][0] > places[2][0] && places[2][0] > places[4][0], "{places:?}");
    let gaps = places.map(|[upper, lower]| lower - upper);
    assert!(gaps.iter().all(|gap| *gap > 14.0 && (gap - gaps[0]).abs() < 0.1), "{gaps:?}");
}

#[test]
fn a_label_on_a_dark_shape_turns_light_unless_the_spec_colors_it() {
    let fills = |style: &str| {
        let bar = format!(
            "{{type: bar, labels: [in], labelComponent: {{type: label, dy: 30}}, data: [5], \
             style: {{data: {{fill: navy}}, {style}}}}}"
        );
        attribute_values(&svg(&(chart(&bar) + "xAxis: false\nyAxis: false")), "text", "fill")
    };
    assert!(matches!(&*fills("")[0], "#fff" | "#ffffff"));
    assert_eq!(fills("labels: {fill: '#123456'}"), ["#123456"]);
}

#[test]
fn what_a_clip_hides_of_a_dark_shape_is_no_background() {
    let spec = "svg: svg\nchildren:\n\
        - {type: clipContainer, clipWidth: 50, clipHeight: 50, children: [{svg: rect, width: 200, height: 200}]}\n\
        - {type: label, text: a, x: 20, y: 20}\n- {type: label, text: b, x: 100, y: 100}";
    let fills = attribute_values(&svg(spec), "text", "fill");
    assert!(fills[0].starts_with("#fff") && fills[1] == "#292929", "{fills:?}");
}

#[test]
fn a_voronoi_tooltip_lies_above_the_value_labels() {
    let spec = "{type: chart, containerComponent: {type: voronoi, labels: tip}, script: [hover: {x: 1, y: 2}],
        children: [{type: line, labels: value, data: [1, 2, 3]}]}";
    assert_eq!(texts(&svg(spec)).last().unwrap(), "tip");
}

#[test]
fn a_template_reads_a_column_that_is_named_like_a_field_of_the_layout() {
    for name in ["group", "stack", "x1", "place", "fill", "radius"] {
        let mark = format!("labels: '{{{name}}}', data: [{{x: 1, y: 2, kind: a, {name}: Own}}]");
        for child in [
            format!("{{type: stack, children: [{{type: bar, {mark}}}]}}"),
            format!("{{type: scatter, size: y, color: kind, {mark}}}"),
        ] {
            assert!(texts(&svg(&format!("type: chart\nchildren: [{child}]"))).contains(&"Own".to_owned()), "{child}");
        }
    }
}
