//! Annotations: their position, their errors, and dragging them.

use kurbo::{Point, Rect};

use crate::support::{AssertExt, Project, error, svg, text_boxes, texts};

/// A chart whose plot spans pixels 50 to 450 in x and 250 to 50 in y, with an annotation named `note`.
fn chart(props: &str, annotation: &str) -> String {
    format!(
        "
type: chart
width: 500
height: 300
padding: 50
domain: {{x: [0, 4], y: [0, 10]}}
{props}
children:
  - {{type: scatter, name: dots, data: [{{x: a, y: 2}}, {{x: b, y: 5, kind: peak}}, {{x: c, y: 3}}]}}
  - {{type: annotation, name: note, {annotation}}}
"
    )
}

fn part(spec: &str, target: &str) -> Rect {
    Project::with_spec(spec).element_box("note", target)
}

#[track_caller]
fn assert_near(found: Point, x: f64, y: f64) {
    assert!(found.distance(Point::new(x, y)) < 1.0, "{found:?} is not at {x}, {y}");
}

#[test]
fn a_place_is_given_by_values_by_event_key_or_by_fields() {
    for place in ["datum: {x: b, y: 5}", "childName: dots, eventKey: 1", "childName: dots, where: {kind: peak}"] {
        assert_near(part(&chart("", place), "subject").center(), 250.0, 150.0);
    }
}

#[test]
fn a_threshold_crosses_the_plot_whichever_way_the_chart_lies() {
    let horizontal = part(&chart("", "datum: {y: 2.5}"), "subject");
    assert_near(horizontal.center(), 250.0, 200.0);
    assert!(horizontal.width() >= 399.0 && horizontal.height() < 3.0, "{horizontal:?}");
    let vertical = part(&chart("horizontal: true", "datum: {y: 2.5}"), "subject");
    assert_near(vertical.center(), 150.0, 150.0);
    assert!(vertical.height() >= 199.0 && vertical.width() < 3.0, "{vertical:?}");
}

#[test]
fn a_note_wraps_and_stays_in_the_picture_and_off_its_subject() {
    let words = "The long and winding tale of how this point came to be just where it is";
    for (x, y, offset) in [(4, 10, "dx: 90, dy: -9"), (4, 10, "dy: -70"), (0, 0, "dx: -1e6, dy: 1e6")] {
        let spec = chart("", &format!("datum: {{x: {x}, y: {y}}}, {offset}, title: Far, subtitle: {words}"));
        let (note, subject) = (part(&spec, "note"), part(&spec, "subject"));
        assert!(Rect::new(0.0, 0.0, 500.0, 300.0).contains_rect(note) && note.width() < 200.0, "{note:?}");
        assert!(!note.contains(subject.center()), "{note:?} covers {subject:?}");
        assert!(texts(&svg(&spec)).join(" ").contains(words));
    }
}

#[test]
fn a_place_that_is_not_there_is_explained() {
    for (annotation, words) in [
        ("title: Lost", "needs a place"),
        ("datum: {x: d, y: 1}", "its categories are: a, b, c"),
        ("childName: dot, eventKey: 0", "did you mean \"dots\"?"),
        ("childName: dots, eventKey: 7", "the keys are: 0, 1, 2"),
        ("childName: dots, where: {x: z}", "the values of `x` are: a, b, c"),
    ] {
        let message = error(&chart("", annotation));
        assert!(message.contains(words), "{message}");
    }
    let outside = Project::with_spec(&chart("", "datum: {y: 11}, title: High"));
    assert!(!outside.run("render spec.yaml").success().says("outside the domain").stdout_text().contains("High"));
}

const EDITABLE: &str =
    "datum: {x: b, y: 5}, dx: 60, dy: 0, title: Peak, editable: true, onDragEnd: '(to) => setState(to)'";

#[test]
fn dragging_the_note_changes_its_offset() {
    let script =
        "script: [{drag: {from: [320, 150], to: [350, 170]}}, {expect: {state: {x: b, y: 5, dx: 90, dy: 20}}}]";
    let note = part(&chart(script, EDITABLE), "note");
    assert_near(Point::new(note.x0, note.center().y), 340.0, 170.0);
}

#[test]
fn dragging_the_subject_moves_the_place_to_a_category_within_the_domain() {
    let script = "script: [{drag: {from: [250, 150], to: [170, 290]}}, {expect: {state: {x: a, y: 0, dx: 60}}}]";
    assert_near(part(&chart(script, EDITABLE), "subject").center(), 150.0, 250.0);
}

#[test]
fn only_an_editable_annotation_moves() {
    let spec =
        chart("script: [{drag: {from: [320, 150], to: [350, 170]}}]", "datum: {x: b, y: 5}, dx: 60, title: Peak");
    assert!((part(&spec, "note").x0 - 310.0).abs() < 1.0);
}

#[test]
fn a_new_place_in_the_spec_wins_over_an_earlier_drag() {
    let script = "script: [{drag: {from: [250, 150], to: [150, 200]}}, {set: {childName: note, datum: {x: c, y: 10}}}]";
    assert_near(part(&chart(script, EDITABLE), "subject").center(), 350.0, 50.0);
}

#[test]
fn a_fitted_domain_grows_to_show_a_threshold() {
    let spec = "{type: chart, children: [{type: bar}, {type: annotation, datum: {y: 100}, title: Goal}]}";
    let words = texts(&svg(spec));
    assert!(["Goal", "100"].iter().all(|word| words.iter().any(|found| found == word)), "{words:?}");
}

#[test]
fn a_band_covers_its_range_and_is_clipped_to_the_plot() {
    for (props, datum, corners) in [
        ("", "{x: [b, c]}", [(200.0, 50.0), (400.0, 250.0)]),
        ("", "{y: [40, 5]}", [(50.0, 50.0), (450.0, 150.0)]),
        ("", "{x: [a, a], y: [0, 5]}", [(100.0, 150.0), (200.0, 250.0)]),
        ("horizontal: true", "{y: [0, 2.5]}", [(50.0, 50.0), (150.0, 250.0)]),
    ] {
        let spec = chart(props, &format!("datum: {datum}, title: Here"));
        let (band, title) = (part(&spec, "subject"), part(&spec, "note"));
        assert_near(band.origin(), corners[0].0, corners[0].1);
        assert_near(Point::new(band.x1, band.y1), corners[1].0, corners[1].1);
        assert!(band.inset(1.0).contains_rect(title) && title.y0 < band.y0 + 12.0, "{title:?} in {band:?}");
    }
}

#[test]
fn a_band_lies_behind_the_data_and_leaves_the_axes_alone() {
    let line =
        "type: chart\nchildren:\n  - {type: line, color: red, data: [{x: 2024-01-01, y: 1}, {x: 2024-06-01, y: 2}]}";
    let band = "{type: annotation, datum: {x: [2024-03-01, 2030-01-01]}, style: {subject: {fill: blue}}}";
    let banded = svg(&format!("{line}\n  - {band}"));
    assert_eq!(texts(&banded), texts(&svg(line)));
    assert!(banded.find("#0000ff").unwrap() < banded.find("#ff0000").unwrap());
}

#[test]
fn a_band_with_one_range_and_one_value_is_an_error() {
    let message = error(&chart("", "datum: {x: [a, b], y: 3}"));
    assert!(message.contains("its y must be a range too"), "{message}");
}

#[test]
fn notes_and_the_titles_of_bands_keep_clear_of_one_another() {
    let others = [
        "datum: {x: b, y: 5.2}, title: Second point",
        "datum: {y: 2}, title: Floor",
        "datum: {y: 2.1}, title: Old floor",
        "datum: {x: [2.6, 2.8]}, title: First period",
        "datum: {x: [2.8, 2.9]}, title: Second period",
        "datum: {x: 2.5}, title: Start",
    ];
    let others = others.map(|props| format!("  - {{type: annotation, {props}}}\n")).concat();
    let picture = svg(&(chart("", "datum: {x: b, y: 5}, title: First point") + &others));
    assert_eq!(text_boxes::collision(&picture, 0.0), None);
}
