//! Hiding and showing series by clicking on a legend.

use crate::support::{attribute_values, plotted, svg, texts};

const ROWS: &str = "[{x: a, y: 900, s: Big}, {x: b, y: 800, s: Big}, {x: a, y: 2, s: Small}, {x: b, y: 3, s: Small}]";
const CLICK: &str = "{click: {text: Big}}";

fn chart(props: &str, child: &str, script: &str) -> String {
    format!(
        "version: 2\ntype: chart\nlegend: {{toggle: true}}\ndata: {ROWS}\n{props}\nchildren: [{child}]\nscript: [{script}]"
    )
}

fn values(spec: &str) -> Vec<f64> {
    plotted(spec).as_array().unwrap().iter().map(|row| row["y"].as_f64().unwrap()).collect()
}

#[test]
fn a_click_hides_a_series_and_another_shows_it() {
    for (props, child) in [
        ("", "{type: line, series: s}"),
        ("animate: true", "{type: bar, series: s}"),
        ("", "{type: scatter, color: s}"),
        ("animate: true", "{type: stack, children: [{type: area, series: s}]}"),
        ("fit: false", "{type: line, series: s}"),
    ] {
        let hidden = chart(props, child, CLICK);
        assert_eq!(values(&hidden), [2.0, 3.0], "{child}");
        let shown = texts(&svg(&hidden));
        assert!(shown.contains(&"Big".into()) && !shown.contains(&"800".into()), "{child}: {shown:?}");
        assert_eq!(values(&chart(props, child, &format!("{CLICK}, {CLICK}"))).len(), 4, "{child}");
    }
}

#[test]
fn a_click_on_a_name_means_the_legend_though_a_tooltip_shows_it_too() {
    let script = format!("{{hover: {{x: a}}}}, {CLICK}");
    assert_eq!(values(&chart("tooltip: true", "{type: line, series: s}", &script)), [2.0, 3.0]);
}

#[test]
fn every_panel_of_a_facet_follows() {
    let shown = values(&chart("facet: x", "{type: scatter, series: s}", CLICK));
    assert_eq!(shown, [2.0, 3.0]);
}

#[test]
fn the_slices_that_stay_keep_their_colours() {
    let pie = "type: pie\nlegend: {toggle: true}\ncolorScale: [red, lime, blue]\n\
               data: [{x: a, y: 1}, {x: b, y: 2}, {x: c, y: 3}]\nscript: [{click: {childName: legend, eventKey: 0}}]";
    assert_eq!(values(pie), [2.0, 3.0]);
    assert_eq!(attribute_values(&svg(pie), "path", "fill")[..2], ["#00ff00", "#0000ff"]);
}

#[test]
fn the_totals_of_a_stack_follow_when_its_top_layer_is_hidden() {
    let stack = "{type: stack, labels: 'sum {y}', children: [{type: bar, series: s}]}";
    let shown = texts(&svg(&chart("", stack, "{click: {text: Small}}")));
    assert!(shown.contains(&"sum 900".into()) && !shown.contains(&"sum 902".into()), "{shown:?}");
}

#[test]
fn a_series_stays_hidden_through_set_until_the_legend_no_longer_toggles() {
    let line = "{type: line, series: s}";
    let new_rows = format!("{CLICK}, {{set: {{data: {}}}}}", ROWS.replace("y: 3", "y: 7"));
    assert_eq!(values(&chart("", line, &new_rows)), [2.0, 7.0]);
    assert_eq!(values(&chart("", line, &format!("{CLICK}, {{set: {{legend: top}}}}"))).len(), 4);
}

#[test]
fn an_annotation_and_the_tooltip_leave_out_what_is_hidden() {
    let children = "{type: line, series: s}, {type: annotation, childName: Big, where: {x: a}, title: Peak}";
    let shown = texts(&svg(&chart("tooltip: true", children, &format!("{CLICK}, {{hover: {{x: a}}}}"))));
    assert!(!shown.iter().any(|text| text.contains("Peak") || text.contains("900")), "{shown:?}");
}

#[test]
fn coloured_bars_close_the_gap_that_a_hidden_colour_leaves_in_their_pile() {
    let rows = plotted(&chart("", "{type: bar, color: s}", CLICK));
    let ends: Vec<_> =
        rows.as_array().unwrap().iter().map(|row| [&row["y0"], &row["y1"]].map(|end| end.as_f64())).collect();
    assert_eq!(ends, [[Some(0.0), Some(2.0)], [Some(0.0), Some(3.0)]]);
}

#[test]
fn a_waterfall_adds_up_the_bars_that_stay() {
    let rows = "[{x: a, y: 5, s: Small}, {x: b, y: 30, s: Big}, {x: c, y: -2, s: Small}]";
    let rows = plotted(&chart("", &format!("{{type: bar, waterfall: {{total: Net}}, color: s, data: {rows}}}"), CLICK));
    let ends: Vec<f64> = rows.as_array().unwrap().iter().map(|row| row["y1"].as_f64().unwrap()).collect();
    assert_eq!((ends, rows[2]["y"].as_f64()), (vec![5.0, 3.0, 3.0], Some(3.0)));
}
