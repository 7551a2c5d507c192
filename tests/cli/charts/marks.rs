//! Histograms, box plots, candlesticks, error bars and polar charts, where they go beyond what Victory does.

use crate::support::{AssertExt, Project, error, svg, texts};

/// The labels of one mark that stands alone and reads `data.csv`.
#[track_caller]
fn labels_from_file(mark: &str, csv: &str) -> Vec<String> {
    let project = Project::with_spec(&format!("{{data: {{file: data.csv}}, {mark}}}"));
    texts(&project.write("data.csv", csv).run("render spec.yaml --strict").success().stdout_text())
}

#[track_caller]
fn assert_refused(spec: &str, words: &str) {
    let message = error(spec);
    assert!(message.contains(words), "no {words:?} in\n{message}");
}

#[test]
fn a_histogram_counts_the_first_column_of_numbers_and_skips_gaps() {
    let mark = "type: histogram, bins: [0, 5, 10], labels: '{x0}-{x1}: {y}'";
    assert_eq!(labels_from_file(mark, "name,age\na,1\nb,\nc,5\nd,10\ne,11\n"), ["0-5: 1", "5-10: 2"]);
}

#[test]
fn a_histogram_takes_bare_numbers_even_if_they_are_all_equal() {
    assert_eq!(texts(&svg("{type: histogram, data: [4, 4, 4], labels: '{x0}-{x1}: {y}'}")), ["3.5-4.5: 3"]);
}

#[test]
fn a_count_of_date_bins_follows_the_calendar() {
    let mark = "type: histogram, bins: 3, labels: '{x0}: {y}'";
    let labels = labels_from_file(mark, "day\n2024-01-15\n2024-01-20\n2024-03-25\n");
    assert_eq!(labels, ["2024-01-01: 2", "2024-02-01: 0", "2024-03-01: 1"]);
}

#[test]
fn bad_bins_and_values_are_refused() {
    assert_refused("{type: histogram, data: [1, 2], bins: [5, 0]}", "from low to high");
    assert_refused("{type: histogram, data: [1, 2], bins: 1000000000}", "`ticks` limit");
    assert_refused("{type: histogram, data: [{x: 1}, {x: many}]}", "row 2 gives \"many\"");
}

#[test]
fn a_box_plot_summarises_the_rows_of_each_x_that_have_a_value() {
    let mark = "type: boxPlot, x: kind, y: mass, labels: '{x}: {min} {q1} {y} {q3} {max}'";
    let labels = labels_from_file(mark, "kind,mass\nb,4\na,1\nb,\nc,\na,3\nb,8\n");
    assert_eq!(labels, ["b: 4 5 6 7 8", "a: 1 1.5 2 2.5 3"]);
}

#[test]
fn summaries_and_candles_take_x_from_the_first_other_column() {
    let summaries = "Min,Q1,Median,Q3,Max,team\n1,2,3,4,5,red\n";
    assert_eq!(labels_from_file("type: boxPlot, medianLabels: '{x} {median}'", summaries), ["red 3"]);
    let prices = "Date,Open,High,Low,Close\n2024-03-01,2,4,1,3\n2024-03-02,3,,1,2\n";
    assert_eq!(labels_from_file("type: candlestick, highLabels: '{x:%d %b} {high} {y}'", prices), ["01 Mar 4 3"]);
}

#[test]
fn a_missing_or_unreadable_value_is_named() {
    assert_refused("{type: boxPlot, data: [{x: 1, min: 1, q1: 2, q3: 4, max: 5}]}", "no column for `median`");
    assert_refused("{type: boxPlot, data: [{x: 1, y: [1, two]}]}", "has \"two\"");
    assert_refused("{type: candlestick, data: [{x: 1, open: 1, close: 2, high: 3}]}", "no column for `low`");
    assert_refused("{type: errorBar, data: [{x: 1, y: 1}]}", "needs `errorX`, `errorY` or both");
    assert_refused("{type: errorBar, data: [{x: 1, y: 1, errorY: [1, 2, 3]}]}", "[plus, minus]");
}

#[test]
fn swapped_columns_get_a_warning() {
    let project = Project::with_spec("{type: candlestick, data: [{x: 1, open: 2, close: 3, high: 1, low: 4}]}");
    project.run("render spec.yaml").success().says("`low` is 4 in row 1, which is above its `high` of 1");
}

#[test]
fn a_box_plot_shows_its_tooltips_on_hover() {
    let spec = "
type: boxPlot
data: [{x: a, y: [1, 2, 3, 4, 9]}, {x: b, y: [2, 4, 6]}]
labels: '{x} has {median}'
labelComponent: tooltip
maxLabels: 'up to {max}'
maxLabelComponent: tooltip
script:
  - hover: {target: q3, where: {x: a}}
  - expect: {text: a has 3, noText: up to 9}
  - hover: {target: max, where: {x: b}}
";
    assert_eq!(texts(&svg(spec)), ["up to 6", "b has 4"]);
}

#[test]
fn grouped_boxes_do_not_overlap() {
    let spec = "
type: chart
children:
  - type: group
    children:
      - {type: boxPlot, name: first, data: [{x: a, y: [1, 2, 3]}]}
      - {type: boxPlot, name: second, data: [{x: a, y: [1, 2, 3]}]}
";
    let project = Project::with_spec(spec);
    let [first, second] = ["first", "second"].map(|name| project.element_box(name, "q1"));
    assert!(first.x1 <= second.x0, "{first:?} {second:?}");
}

#[test]
fn voronoi_cells_handle_repeated_and_collinear_points() {
    let spec = "{type: voronoi, name: cells, domain: [0, 4], data: [{x: 1, y: 1}, {x: 1, y: 1}, {x: 3, y: 1}]}";
    assert_eq!(svg(spec).matches("<path").count(), 2);
}

#[test]
fn marks_and_axes_on_the_wrong_kind_of_chart_are_refused() {
    assert_refused("{type: chart, polar: true, children: [{type: boxPlot}]}", "cannot be drawn on a polar chart");
    assert_refused("{type: chart, children: [{type: polarAxis}]}", "`polar: true`");
}

#[test]
fn the_series_of_a_histogram_share_their_bins() {
    // Labels with a place of their own are drawn for empty segments too.
    let mark = "type: histogram, x: age, series: team, bins: 2, labels: '{childName} {x0}: {y}', labelComponent: \
        {dx: '({text}) => /red/.test(text) ? 80 : 0'}";
    let mut labels = labels_from_file(mark, "team,age\nred,1\nred,2\nblue,19\n");
    labels.retain(|label| label.contains(':'));
    labels.sort();
    assert_eq!(labels, ["blue 0: 0", "blue 10: 1", "red 0: 2", "red 10: 0"]);
}

#[test]
fn a_style_for_all_boxes_wins_over_a_built_in_theme() {
    let picture = svg("{type: boxPlot, data: [1, 2, 3], style: {boxes: {fill: '#123456'}, q3: {fill: '#654321'}}}");
    assert!(picture.contains("#123456") && picture.contains("#654321"), "{picture}");
}
