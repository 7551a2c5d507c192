//! `fit`: the size, padding, domains and ticks that are chosen for a spec, and how unusual data is drawn.

use serde_json::{Value, json};

use crate::support::{AssertExt, Project, attribute_values, bounds, error, svg, svg_at, text_boxes, texts};

const CLEAR_MARGIN: f64 = 6.0;

fn chart(children: &str) -> String {
    format!("type: chart\nchildren: [{children}]\n")
}

fn rows<X: Into<Value>>(points: impl IntoIterator<Item = (X, f64)>) -> Value {
    points.into_iter().map(|(x, y)| json!({"x": x.into(), "y": y})).collect()
}

/// The boxes of the elements with this target, as left, top, right and bottom.
fn boxes(spec: &str, target: &str) -> Vec<[f64; 4]> {
    let listed = Project::with_spec(spec).run("inspect --json spec.yaml").success().stdout_text();
    let elements: Vec<Value> = serde_json::from_str(&listed).unwrap();
    let of_target = elements.iter().filter(|element| element["target"] == target);
    of_target.map(bounds).map(|area| [area.x0, area.y0, area.x1, area.y1]).collect()
}

fn warning(spec: &str) -> String {
    Project::with_spec(spec).run("render spec.yaml").success().stderr_text()
}

#[test]
fn a_bare_chart_is_640_by_400_with_whole_round_ticks() {
    let picture = svg(&chart("{type: line, data: [{x: 2022, y: 1}, {x: 2023, y: 3}, {x: 2024, y: 2}]}"));
    assert_eq!(attribute_values(&picture, "svg", "viewBox"), ["0 0 640 400"]);
    assert_eq!(texts(&picture), ["1", "2", "3", "2022", "2023", "2024"]);
}

#[test]
fn what_the_spec_or_its_theme_sets_is_kept() {
    let spec = "type: chart\ntheme: {chart: {width: 500}}\npadding: {left: 100}\ndomain: {y: [0, 7]}\nchildren: [{type: line, data: [1, 2]}]";
    assert_eq!(attribute_values(&svg(spec), "svg", "viewBox"), ["0 0 500 400"]);
    assert_eq!(boxes(spec, "axis")[0][0], 100.0);
    assert!(texts(&svg(spec)).contains(&"7".to_owned()));
}

#[test]
fn only_bars_and_areas_pull_the_domain_to_zero() {
    let has_zero = |kind: &str| {
        texts(&svg(&chart(&format!("{{type: {kind}, data: [{{x: a, y: 91}}, {{x: b, y: 97}}]}}"))))
            .contains(&"0".to_owned())
    };
    assert_eq!(["bar", "area", "line", "scatter"].map(has_zero), [true, true, false, false]);
}

#[test]
fn ticks_get_finer_rather_than_leave_much_of_the_plot_empty() {
    assert_eq!(texts(&svg(&chart("{type: line, data: [-1.6, 35.6]}")))[..2], ["\u{2212}5", "0"]);
}

#[test]
fn tenths_and_billions_have_short_labels() {
    assert!(texts(&svg(&chart("{type: line, data: [0.1, 0.5]}"))).contains(&"0.3".to_owned()));
    assert!(texts(&svg(&chart("{type: line, data: [0, 3.0e9]}"))).contains(&"2.5B".to_owned()));
}

#[test]
fn grouped_bars_lie_side_by_side_clear_of_the_axis() {
    let bar = "{type: bar, data: [{x: 1, y: 2}, {x: 2, y: -3}]}";
    let spec = chart(&format!("{{type: group, children: [{bar}, {bar}, {bar}]}}"));
    let (mut bars, axes) = (boxes(&spec, "data"), boxes(&spec, "axis"));
    bars.sort_by(|a, b| a[0].total_cmp(&b[0]));
    assert_eq!(bars.len(), 6);
    assert!(bars.windows(2).all(|pair| pair[0][2] <= pair[1][0]), "{bars:?}");
    let (y_axis, x_axis) = (axes[0], axes[1]);
    assert!(bars[0][0] > y_axis[0] + 2.0 && bars[5][2] < x_axis[2]);
    assert!(bars.iter().all(|bar| bar[3] <= x_axis[1]), "the axis stays under bars that go down");
}

#[test]
fn bars_narrow_to_stay_inside_a_stated_domain_padding() {
    let spec = chart("{type: bar, data: [1, 2, 3]}") + "domainPadding: 30\nsingleQuadrantDomainPadding: false";
    let (bars, x_axis) = (boxes(&spec, "data"), boxes(&spec, "axis")[1]);
    assert!(bars[0][0] > x_axis[0] && bars[2][2] < x_axis[2], "{bars:?}");
}

#[test]
fn no_rows_one_point_and_zeros_get_readable_axes() {
    assert!(warning(&chart("{type: line, data: []}")).contains("no rows"));
    assert!(texts(&svg(&chart("{type: line, data: []}"))).contains(&"0.2".to_owned()));
    let one = svg(&chart("{type: line, data: [{x: 3, y: 5}]}"));
    assert_eq!(texts(&one), ["4", "5", "6", "2", "3", "4"]);
    assert_eq!(attribute_values(&one, "circle", "fill"), ["#2d7ff9"]);
    assert_eq!(texts(&svg(&chart("{type: line, data: [0, 0]}")))[..2], ["0", "1"]);
}

#[test]
fn a_null_in_a_stacked_area_is_a_gap() {
    let spec = chart(
        "{type: stack, children: [{type: area, data: [1, 1, 1, 1, 1]}, {type: area, data: [{x: 0, y: 2}, {x: 1, y: 2}, {x: 2, y: null}, {x: 3, y: 2}, {x: 4, y: 2}], style: {data: {fill: red}}}]}",
    );
    let picture = svg(&spec);
    let paths = attribute_values(&picture, "path", "fill").into_iter().zip(attribute_values(&picture, "path", "d"));
    let upper: Vec<String> = paths.filter(|(fill, _)| fill == "#ff0000").map(|(_, outline)| outline).collect();
    assert_eq!(upper[0].matches('M').count(), 2);
}

#[test]
fn a_log_axis_leaves_out_what_it_cannot_show() {
    let spec =
        "type: chart\nscale: {y: log}\nchildren: [{type: bar, data: [{x: a, y: 10}, {x: b, y: -4}, {x: c, y: 9000}]}]";
    assert!(warning(spec).contains("-4 in row 2"));
    let (bars, floor) = (boxes(spec, "data"), boxes(spec, "axis")[1][1]);
    assert_eq!(bars.iter().map(|bar| bar[3].round()).collect::<Vec<_>>(), [floor; 2]);
    assert!(bars[0][1] < floor - 10.0, "the shortest bar can be seen");
}

#[test]
fn a_pie_skips_zeros_and_refuses_a_negative_slice() {
    let slices = boxes("type: pie\ndata: [0, 7, 0]", "data");
    assert_eq!(slices.len(), 1);
    assert!(((slices[0][2] - slices[0][0]) - (slices[0][3] - slices[0][1])).abs() < 0.1);
    assert!(warning("type: pie\ndata: [0, 0]").contains("every slice"));
    assert!(error("type: pie\ndata: [{x: a, y: 1}, {x: b, y: -2}]").contains("\"b\" in row 2"));
}

#[test]
fn a_repeated_category_is_kept_with_a_warning() {
    let spec = chart("{type: bar, data: [{x: a, y: 1}, {x: a, y: 2}]}");
    assert_eq!(boxes(&spec, "data").len(), 2);
    assert!(warning(&spec).contains("\"a\" comes twice"));
}

#[test]
fn long_names_are_whole_and_many_names_thin_out() {
    let long = |index: usize| format!("Department of Housing and Urban Affairs {index}");
    for horizontal in [false, true] {
        let bars = |data: Value| {
            svg(&json!({"type": "chart", "horizontal": horizontal, "children": [{"type": "bar", "data": data}]})
                .to_string())
        };
        let few = bars(rows((0..9).map(|index| (long(index), 1.0))));
        assert_eq!(text_boxes::collision(&few, 0.0), None);
        assert!((0..9).all(|index| text_boxes::read(&few).1.iter().any(|found| found.text == long(index))));
        assert_eq!(
            text_boxes::collision(&bars(rows((0..200).map(|index| (format!("Name {index}"), 1.0)))), CLEAR_MARGIN),
            None
        );
    }
}

#[test]
fn the_labels_of_thin_slices_move_apart() {
    let data = rows(
        ["Chrome", "Safari", "Edge", "Firefox", "Opera", "Brave", "Other"]
            .into_iter()
            .zip([70.0, 20.0, 2.0, 1.0, 1.0, 0.5, 0.2]),
    );
    let picture = svg(&json!({"type": "pie", "data": data}).to_string());
    assert_eq!(texts(&picture).len(), 7);
    assert_eq!(text_boxes::collision(&picture, CLEAR_MARGIN), None);
}

#[test]
fn cut_text_is_warned_of_without_fit() {
    let spec = chart("{type: line, data: [0, 90000000000]}");
    assert_eq!(warning(&spec), "");
    assert!(warning(&format!("fit: false\n{spec}")).contains("is cut off"));
}

#[test]
fn padding_is_the_same_at_every_moment_of_a_script() {
    let spec = chart("{type: bar, name: bars, data: [1, 2]}")
        + "script: [{snapshot: small}, {set: {childName: bars, data: [100000, 900000]}}, {snapshot: large}]";
    let project = Project::with_spec(&spec);
    project.run("render spec.yaml -o {snapshot}.svg").success();
    let [small, large] =
        ["small.svg", "large.svg"].map(|name| attribute_values(&project.text(name), "path", "d").remove(0));
    assert_eq!(small, large);
    assert_eq!(text_boxes::collision(&project.text("large.svg"), CLEAR_MARGIN), None);
}

#[test]
fn the_hosts_time_zone_changes_nothing() {
    let project = Project::with_spec(&chart(
        "{type: line, data: [{x: 2024-03-09, y: 1}, {x: 2024-03-11, y: 2}], labels: '({datum}) => datum.x.getDate()'}",
    ));
    let [utc, west] = ["UTC", "America/Los_Angeles"]
        .map(|zone| project.command("render spec.yaml").env("TZ", zone).output().unwrap().stdout);
    assert_eq!(utc, west);
    assert!(texts(&String::from_utf8(west).unwrap()).contains(&"Mar 9".to_owned()));
}

#[test]
fn space_for_labels_reaches_only_to_the_next_tick() {
    let line = chart("{type: line, data: [{x: a, y: 1}, {x: b, y: 2}], labels: [p, q]}");
    assert_eq!(texts(&svg(&line)), ["1", "2", "3", "a", "b", "p", "q"]);
    let inverted = "{type: line, data: [1, 3], labels: [p, q]}, {type: axis, dependentAxis: true, invertAxis: true}";
    assert_eq!(boxes(&chart(inverted), "tickLabels").len(), 4);
    let bars = chart("{type: bar, data: [{x: a, y: -12}, {x: b, y: 3}], labels: [p, q]}");
    assert!(!texts(&svg(&bars)).contains(&"10".to_owned()));
}

#[test]
fn a_lone_date_has_a_tick_for_each_day() {
    let shown = texts(&svg(&chart("{type: line, data: [{x: 2024-01-01, y: 5}]}")));
    assert_eq!(shown[3..], ["Dec 31", "Jan 1", "Jan 2"]);
}

#[test]
fn long_pie_labels_stay_clear_of_the_pie() {
    let spec = "type: pie\ndata: [{x: Cats and kittens, y: 2}, {x: b, y: 6}, {x: Fish and chips, y: 2}]";
    let slices = boxes(spec, "data");
    let (center, radius) = (kurbo::Point::new(slices[0][0], slices[0][3]), slices[0][3] - slices[0][1]);
    for [left, top, right, bottom] in boxes(spec, "labels") {
        let nearest = kurbo::Point::new(center.x.clamp(left, right), center.y.clamp(top, bottom));
        assert!(nearest.distance(center) > radius);
    }
}

#[test]
fn custom_points_are_not_cut_off() {
    let points = "{svg: circle, r: 30, cx: '({x}) => x', cy: '({y}) => y'}";
    let spec = chart(&format!("{{type: scatter, data: [1, 2, 3], dataComponent: {points}}}"));
    assert!(
        boxes(&spec, "data").iter().all(|[_, top, right, _]| *top >= CLEAR_MARGIN && *right <= 640.0 - CLEAR_MARGIN)
    );
}

#[test]
fn a_list_of_tick_labels_renames_the_categories() {
    let spec = chart("{type: bar, data: [{x: a, y: 1}, {x: b, y: 2}]}, {type: axis, tickFormat: [first, second]}");
    assert_eq!(texts(&svg(&spec)), ["first", "second"]);
    for (bar, label) in boxes(&spec, "data").into_iter().zip(boxes(&spec, "tickLabels")) {
        assert!(bar[0] < label[0] && label[2] < bar[2]);
    }
}

#[test]
fn the_grid_does_not_end_a_drag_on_a_brush_line() {
    let brush = "{type: brushLine, width: 20, onBrushDomainChange: '(ends) => setState({top: Math.max(...ends)})'}";
    let spec =
        chart(&format!("{{type: axis, dependentAxis: true, axisComponent: {brush}}}, {{type: line, data: [1, 3]}}"));
    svg(&(spec
        + "script: [{drag: {from: {x: 0, y: 1.5}, to: {x: 0, y: 2.5}}}, {expect: '({state}) => state.top > 2.4'}]"));
}

#[test]
fn a_tooltip_on_a_polar_chart_is_upright() {
    let bars = chart("{type: bar, data: [1, 2, 3], labels: '{y}', labelComponent: {type: tooltip, active: true}}");
    assert!(!svg(&(bars + "polar: true")).contains("rotate"));
}

#[test]
fn a_mark_with_no_axis_fills_the_picture() {
    assert!(boxes("type: bar\ndata: [3, 101]", "data")[1][1] < 2.0 * CLEAR_MARGIN);
}

#[test]
fn points_sized_by_a_function_are_not_cut_off() {
    let spec = chart("{type: scatter, data: [1, 2, 3], size: '({datum}) => datum.y * 10'}");
    assert!(boxes(&spec, "data")[2][1] >= CLEAR_MARGIN);
}

#[test]
fn the_value_axis_covers_a_curve_that_overshoots_its_data() {
    let spec = chart("{type: line, interpolation: natural, data: [4, 10, 10, 4]}");
    assert!(boxes(&spec, "data")[0][1] >= boxes(&spec, "axis")[0][1]);
}

#[test]
fn thinned_times_keep_midnight() {
    let data = rows(["01T00", "01T06", "01T12", "02T00"].map(|time| (format!("2024-01-{time}:00"), 1.0)));
    assert!(texts(&svg(&chart(&format!("{{type: bar, data: {data}}}")))).contains(&"Jan 2".to_owned()));
}

#[test]
fn labels_of_polar_bars_stay_clear_of_the_axis_labels() {
    let spec = chart("{type: bar, data: [{x: a, y: 40}, {x: b, y: 13}, {x: c, y: 17}], labels: '{y} kg'}");
    assert_eq!(text_boxes::collision(&svg(&(spec + "polar: true")), 0.0), None);
}

#[test]
fn a_label_that_appears_on_hover_does_not_move_the_bars() {
    let events = "[{target: data, eventHandlers: {onMouseOver: '() => setState({text: 3})'}}]";
    let bars = chart(&format!("{{type: bar, data: [1, 3], labels: '() => state.text ?? null', events: {events}}}"));
    let spec = bars + "script: [{hover: {eventKey: 1}}]";
    let tops = |picture: String| attribute_values(&picture, "rect", "y");
    assert_eq!(tops(svg_at(&spec, 0)), tops(svg(&spec)));
}
