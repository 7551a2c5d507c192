//! The `cell` mark.

use super::encodings::{chart, of_rects};
use crate::support::{AssertExt, Project, attribute_values, plotted, svg, svg_at, texts};

const GRID: &str = "type: cell, name: map, legend: false, colorScale: [black, white], color: v, \
    data: [{x: a, y: p, v: 0}, {x: b, y: p, v: 10}, {x: a, y: q, v: 2}]";

/// A chart of 200 by 100 pixels that the cells fill.
fn filled(mark: &str) -> String {
    chart(&format!("{mark}, cellSpacing: 0")) + "width: 200\nheight: 100\npadding: 0\n"
}

/// The x, y, width and height of each cell.
fn boxes(picture: &str) -> Vec<[f64; 4]> {
    let sides = ["x", "y", "width", "height"].map(|name| of_rects(picture, name));
    (0..sides[0].len()).map(|cell| [0, 1, 2, 3].map(|side| sides[side][cell].parse().unwrap_or(0.0))).collect()
}

#[test]
fn cells_fill_the_plot_with_rows_of_text_from_the_top() {
    assert_eq!(
        boxes(&svg(&filled(GRID))),
        [[0.0, 0.0, 100.0, 50.0], [100.0, 0.0, 100.0, 50.0], [0.0, 50.0, 100.0, 50.0]]
    );
}

#[test]
fn bins_keep_their_width_across_empty_ones_and_rise_from_the_bottom() {
    let mark =
        "type: cell, legend: false, x: {bin: a, step: 1}, y: {bin: b, step: 5}, data: [{a: 0.5, b: 1}, {a: 3.5, b: 7}]";
    assert_eq!(boxes(&svg(&filled(mark))), [[0.0, 50.0, 50.0, 50.0], [150.0, 0.0, 50.0, 50.0]]);
}

#[test]
fn months_meet_though_their_lengths_differ() {
    let mark = "type: cell, legend: false, data: [{x: 2025-01-01, y: p}, {x: 2025-02-01, y: p}, {x: 2025-03-01, y: p}]";
    let cells = boxes(&svg(&filled(mark)));
    let ends: Vec<f64> = cells.iter().map(|[x, _, width, _]| x + width).collect();
    assert_eq!(ends, [cells[1][0], cells[2][0], 200.0]);
}

#[test]
fn with_no_color_the_rows_are_counted_and_hours_stay_categories() {
    let rows = plotted(&chart(
        "type: cell, y: {hourOfDay: t}, data: [{x: a, t: 2025-01-01T08:10}, {x: a, t: 2025-01-02T08:50}]",
    ));
    assert_eq!((&rows[0]["y"], &rows[0]["color"]), (&"8".into(), &2.into()));
}

#[test]
fn labels_are_light_on_dark_cells_and_left_out_where_they_do_not_fit() {
    let picture = svg(&filled(&format!("{GRID}, labels: true")));
    assert_eq!(texts(&picture), ["0", "10", "2"]);
    assert_eq!(attribute_values(&picture, "text", "fill"), ["#ffffff", "#111111", "#ffffff"]);
    assert_eq!(texts(&svg(&filled(&format!("{GRID}, labels: [short, far too long to fit in a cell]")))), ["short"]);
}

#[test]
fn of_two_rows_in_one_cell_the_last_shows_with_a_warning() {
    let spec =
        filled("type: cell, legend: false, labels: true, color: v, data: [{x: a, y: p, v: 1}, {x: a, y: p, v: 2}]");
    let run = Project::with_spec(&spec)
        .run("render spec.yaml")
        .success()
        .says("several rows lie in the cell at \"a\", \"p\"");
    assert_eq!(texts(&run.stdout_text()), ["2"]);
}

#[test]
fn only_a_true_repeat_is_reported_in_a_wide_grid() {
    let project = Project::with_spec("type: chart\nchildren: [{type: cell, data: {file: grid.csv}, color: v}]");
    let rows: String = (0..600).chain([330]).map(|cell| format!("{},{},1\n", cell % 200, cell / 200)).collect();
    project.write("grid.csv", format!("x,y,v\n{rows}"));
    project.run("render spec.yaml").success().says("several rows lie in the cell at \"130\", \"1\"");
}

#[test]
fn a_click_mutates_its_cell() {
    let events =
        "events: [{target: data, eventHandlers: {onClick: '() => [{mutation: () => ({style: {fill: \"red\"}})}]'}}]";
    let spec = filled(&format!("{GRID}, {events}")) + "script: [{click: {where: {color: 10}}}]";
    // Black is SVG's default, and is not written.
    assert_eq!(of_rects(&svg(&spec), "fill"), ["", "#ff0000", "#333333"]);
}

#[test]
fn a_selection_takes_the_cells_whose_middles_it_holds() {
    let container = "{type: selection, onSelection: '([cells]) => setState({picked: cells.data.map((row) => row.v)})'}";
    let script = "[{drag: {from: [10, 10], to: [90, 90]}}, {expect: {state: {picked: [0, 2]}}}]";
    let spec = filled(GRID) + &format!("containerComponent: {container}\nscript: {script}");
    Project::with_spec(&spec).run("check spec.yaml --strict").success();
}

#[test]
fn a_zoom_cuts_the_cells_at_the_edge() {
    let spec = filled(GRID) + "containerComponent: {type: zoom, zoomDomain: {x: [1.25, 2.5]}}";
    // The first is the clip.
    assert_eq!(boxes(&svg(&spec))[1..3], [[0.0, 0.0, 40.0, 50.0], [40.0, 0.0, 160.0, 50.0]]);
}

#[test]
fn a_cell_is_matched_by_its_x_and_y_in_a_transition() {
    let animate = "animate: {duration: 1000, easing: linear, onLoad: {duration: 0}}";
    let reordered = "[{x: a, y: p, v: 10}, {x: a, y: q, v: 2}, {x: b, y: p, v: 0}]";
    let spec = filled(&format!("{GRID}, {animate}"))
        + &format!("pace: {{hold: 0}}\nscript: [{{set: {{childName: map, data: {reordered}}}}}]");
    let halfway = svg_at(&spec, 500);
    assert_eq!(of_rects(&halfway, "fill"), ["#808080", "#333333", "#808080"]);
    assert_eq!(boxes(&halfway)[1], [0.0, 50.0, 100.0, 50.0]);
}
