//! Which marks take a colour from the palette.

use crate::support::{attribute_values, svg};

const PALETTE: [&str; 2] = ["#ff0000", "#00ff00"];
const LOW: &str = "[{x: a, y: 2, errorY: 1}, {x: b, y: 3, errorY: 1}]";
const HIGH: &str = "[{x: a, y: 6, errorY: 1}, {x: b, y: 7, errorY: 1}]";

/// The colours of the palette that some path is stroked with, in a chart of these marks and their data.
fn stroke_colors(marks: &[(&str, &str)]) -> Vec<&'static str> {
    let children: Vec<_> = marks.iter().map(|(mark, data)| format!("{{type: {mark}, data: {data}}}")).collect();
    let picture = svg(&format!("type: chart\ntheme: {{colors: {PALETTE:?}}}\nchildren: [{}]", children.join(", ")));
    let strokes = attribute_values(&picture, "path", "stroke");
    PALETTE.into_iter().filter(|color| strokes.iter().any(|stroke| stroke == color)).collect()
}

#[test]
fn error_bars_with_data_of_their_own_take_successive_colors() {
    assert_eq!(stroke_colors(&[("errorBar", LOW), ("errorBar", HIGH)]), PALETTE);
}

#[test]
fn one_series_of_error_bars_stays_neutral() {
    assert!(stroke_colors(&[("errorBar", LOW)]).is_empty());
}

#[test]
fn error_bars_over_bars_stay_neutral() {
    assert!(stroke_colors(&[("bar", LOW), ("bar", HIGH), ("errorBar", LOW), ("errorBar", HIGH)]).is_empty());
}
