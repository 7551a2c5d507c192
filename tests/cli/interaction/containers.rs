//! Containers: what chartgen adds to Victory's, and what `fit` does for them.

use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::{AssertExt, Project, error, svg, texts};

const TWO_LINES: &str = "
domain: {x: [0, 10], y: [0, 10]}
children:
  - {type: line, name: a, data: [{x: 1, y: 1}, {x: 5, y: 3}, {x: 9, y: 2}], style: {data: {stroke: '#ff0000'}}}
  - {type: line, name: b, data: [{x: 1, y: 8}, {x: 4, y: 7}, {x: 9, y: 9}], style: {data: {stroke: '#0000ff'}}}";

/// The SVG of a chart after a script, whose `expect` steps must hold. The pointer jumps.
#[track_caller]
fn play(container: &str, chart: &str, script: &str) -> String {
    svg(&format!("type: chart\npace: {{move: 0}}\ncontainerComponent: {container}\nscript: {script}\n{chart}"))
}

/// The values of an attribute on all elements with a tag.
fn attributes(svg: &str, tag: &str, name: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let tagged = document.descendants().filter(|node| node.has_tag_name(tag));
    tagged.filter_map(|node| node.attribute(name).map(str::to_owned)).collect()
}

/// The anchor of a line of text.
#[track_caller]
fn text_anchor(svg: &str, text: &str) -> [f64; 2] {
    let document = roxmltree::Document::parse(svg).unwrap();
    let node = document.descendants().find(|node| node.is_text() && node.text() == Some(text)).expect(text);
    ["x", "y"].map(|name| node.ancestors().find_map(|node| node.attribute(name)).unwrap().parse().unwrap())
}

#[test]
fn each_series_can_give_its_own_nearest_point() {
    let container = "{type: voronoi, voronoiDimension: x, labels: '{childName} at {x}', nearestPerSeries: ON}";
    let script = "[move: {x: 4.8, y: 5}, expect: {text: a at 5}, expect: {CHECK: b at 4}]";
    play(&container.replace("ON", "true"), TWO_LINES, &script.replace("CHECK", "text"));
    play(&container.replace("ON", "false"), TWO_LINES, &script.replace("CHECK", "noText"));
}

#[test]
fn a_shared_tooltip_has_one_heading_and_swatches_and_stands_beside_its_points() {
    let container = r#"{type: voronoi, voronoiDimension: x, glyphs: true, labels: "day {x}\n{childName}: {y}"}"#;
    for (x, side) in [(1, 1.0), (9, -1.0)] {
        let picture = play(container, TWO_LINES, &format!("[move: {{x: {x}, y: 5}}]"));
        assert_eq!(texts(&picture).iter().filter(|text| text.starts_with("day")).count(), 1);
        let fills = attributes(&picture, "circle", "fill");
        assert!(fills.len() == 4 && fills[..2] == fills[2..] && fills[0] != fills[1], "{fills:?}");
        let across: Vec<f64> = attributes(&picture, "circle", "cx").iter().map(|x| x.parse().unwrap()).collect();
        assert!((across[0] - across[2]) * side > 20.0, "{across:?}");
    }
}

#[test]
fn a_crosshair_has_a_line_for_each_dimension() {
    let dashed = |crosshair: &str| {
        let container = format!("{{type: voronoi, crosshair: {crosshair}}}");
        play(&container, TWO_LINES, "[move: {x: 5, y: 3}]").matches("stroke-dasharray").count()
    };
    assert_eq!(["x", "y", "both"].map(|crosshair| dashed(crosshair) - dashed("none")), [1, 1, 2]);
}

#[test]
fn snap_holds_the_tooltip_at_the_datum() {
    for (snap, moves) in [("both", [false, false]), ("x", [false, true]), ("y", [true, false]), ("none", [true, true])]
    {
        let container = format!("{{type: voronoi, labels: here, snap: {snap}}}");
        let [near, far] = ["[move: {x: 5, y: 3}]", "[move: {x: 5, y: 3}, move: {x: 6, y: 4}]"]
            .map(|script| text_anchor(&play(&container, TWO_LINES, script), "here"));
        assert_eq!([near[0] != far[0], near[1] != far[1]], moves, "snap: {snap}");
    }
}

#[test]
fn pointer_callbacks_get_the_nearest_datum_overall_and_of_each_series() {
    let container = "{type: voronoi, voronoiDimension: x,
      onPointerMove: '(e) => setState({moved: [e.key, e.index, e.datum.y, e.datumByKey.b.datum.x, Math.round(e.distanceX)]})',
      onPointerUp: '(e) => setState({up: e.nearestDatum.key})', onPointerOut: '() => setState({out: true})'}";
    let chart = TWO_LINES.replace("name: b,", "name: b, onPointerMove: '(e) => setState({own: [e.key, e.datum.x]})',");
    let script = "[move: {x: 5, y: 1}, expect: {state: {moved: [a, 1, 3, 4, 0], own: [b, 4], out: false}},
      click: {x: 9, y: 8}, expect: {state: {up: b}}, leave, expect: {state: {out: true}}]";
    play(container, &chart, script);
}

#[test]
fn the_focus_calls_back_and_shows_the_tooltip() {
    let container = "{type: voronoi, labels: 'y is {y}', onFocus: '(e) => setState({on: e.index})',
      onBlur: '(e) => setState({off: e.index})'}";
    let chart = "children: [{type: bar, data: [{x: 1, y: 3}, {x: 2, y: 5}], dataComponent: {tabIndex: 0}}]";
    let script = "[key: Tab, key: Tab, expect: {state: {on: 1, off: 0}}, expect: {text: y is 5}, blur, expect: {noText: y is 5}]";
    play(container, chart, script);
}

#[test]
fn a_label_component_gets_the_data_by_series_and_their_colours() {
    let container = "{type: voronoi, labelComponent: '({nearestDatum, datumByKey, colorScale}) =>
      ({svg: `text`, text: [nearestDatum.key, datumByKey.a.datum.y, colorScale(`b`)].join(` `)})'}";
    play(container, TWO_LINES, "[move: {x: 4, y: 7}, expect: {text: 'b 3 #0000ff'}]");
}

#[test]
fn a_blacklist_takes_patterns() {
    let container = "{type: voronoi, labels: 'in {childName}', voronoiBlacklist: ['/^B/i']}";
    play(container, TWO_LINES, "[move: {x: 4, y: 7}, expect: {text: in a}]");
    let broken = container.replace("^B", "(");
    let message = error(&format!("type: chart\ncontainerComponent: {broken}\nscript: [move: [99, 99]]{TWO_LINES}"));
    assert!(message.contains("spec.yaml:2"), "{message}");
}

#[test]
fn gaps_filled_in_rows_and_hidden_points_are_not_picked() {
    let container = "{type: voronoi, voronoiDimension: x, labels: '{childName}={y}'}";
    let chart = "domain: {x: [0, 4], y: [0, 9]}\nchildren:
  - {type: stack, children: [{type: bar, name: a, data: [{x: 1, y: 1}, {x: 2, y: 2}]}, {type: bar, name: filled, data: [{x: 1, y: 1}]}]}
  - {type: line, name: gap, data: [{x: 1, y: 1}, {x: 2, y: null}]}
  - {type: line, name: empty, data: []}
  - {type: scatter, name: above, data: [{x: 2, y: 50}]}
  - {type: scatter, name: hidden, data: [{x: 2, y: 5}], style: {data: {display: none}}}";
    let shown = texts(&play(container, chart, "[move: {x: 2, y: 5}]"));
    assert_eq!(shown.iter().filter(|text| text.contains('=')).collect::<Vec<_>>(), ["a=2"]);
}

#[test]
fn a_tooltip_counts_the_points_that_it_has_no_room_for() {
    let chart = "children: [{type: scatter, data: {expr: 'Array.from({length: 5000}, (_, y) => ({x: y % 5, y}))'}}]";
    let shown = texts(&play("{type: voronoi, voronoiDimension: x, labels: 'at {y}'}", chart, "[move: {x: 2, y: 99}]"));
    let listed = shown.iter().filter(|text| text.starts_with("at ")).count();
    assert!(listed < 25 && shown.contains(&format!("and {} more", 1000 - listed)), "{shown:?}");
}

#[test]
fn the_tooltip_follows_a_change_of_data_under_a_pointer_at_rest() {
    let script =
        "[move: {x: 5, y: 3}, set: {childName: a, data: [{x: 1, y: 1}, {x: 5, y: 4}]}, expect: {text: 'a: 4'}]";
    for animate in [false, true] {
        play("{type: voronoi, labels: '{childName}: {y}'}", &format!("animate: {animate}{TWO_LINES}"), script);
    }
}

#[test]
fn a_polar_chart_measures_x_as_an_angle() {
    let chart = "polar: true\ndomain: {x: [0, 360], y: [0, 10]}
children: [{type: scatter, data: [{x: 5, y: 1}, {x: 90, y: 9}, {x: 300, y: 9}]}]";
    play(
        "{type: voronoi, voronoiDimension: x, labels: 'at {x}'}",
        chart,
        "[move: {x: 345, y: 9}, expect: {text: at 5}]",
    );
}

#[test]
fn a_cursor_label_is_formatted_to_suit_its_axis() {
    for (rows, x, text) in [
        ("{x: pear, y: 0}, {x: plum, y: 10}", "plum", "plum 3.33"),
        ("{x: 2024-01-01, y: 0}, {x: 2024-12-01, y: 10}", "2024-03-09", "2024-03-09 3.33"),
        ("{x: 2024-01-01, y: 0}, {x: 2024-01-02, y: 10}", "2024-01-01T06:30", "2024-01-01 06:30 3.33"),
    ] {
        let script = format!("[move: {{x: {x}, y: 3.33333}}, expect: {{text: '{text}'}}]");
        play("{type: cursor, cursorLabel: '{x} {y}'}", &format!("children: [{{type: line, data: [{rows}]}}]"), &script);
    }
}

#[test]
fn a_cursor_label_stays_inside_the_picture() {
    let picture = play("{type: cursor, cursorLabel: a rather long label}", TWO_LINES, "[move: {x: 10, y: 10}]");
    let width: f64 = attributes(&picture, "svg", "width")[0].parse().unwrap();
    let [x, y] = text_anchor(&picture, "a rather long label");
    assert!(x < width - 90.0 && y > 10.0, "{x}, {y}");
}

#[test]
fn the_wheel_keeps_the_value_under_the_pointer_and_stops_at_the_narrowest_window() {
    let container = "{type: zoom, zoomDimension: x, minimumZoom: {x: 2},
      onZoomDomainChange: '({x}) => setState({x: x.map((end) => round(end, 6))})'}";
    let turn = "wheel: {at: {x: 8, y: 5}, delta: -150}";
    let script = format!(
        "[{turn}, expect: {{state: {{x: [4, 9]}}}}, {turn}, {turn}, {turn}, expect: {{state: {{x: [6.4, 8.4]}}}}]"
    );
    play(container, TWO_LINES, &script);
}

#[test]
fn a_zoom_domain_that_returns_to_its_first_value_resets_the_view() {
    let container = "[{type: zoom, zoomDomain: {expr: state.view}, onZoomDomainChange: '(view) => setState({view})'}]";
    let chart = format!("state: {{view: {{x: [2, 8]}}}}{TWO_LINES}");
    let reset = "[wheel: {at: {x: 5, y: 5}, delta: -150}, setState: {view: {x: [2, 8]}}]";
    assert_eq!(play(container, &chart, reset), play(container, &chart, "[]"));
}

#[test]
fn a_side_handle_moves_only_its_own_side() {
    let container = "{type: brush, brushDomain: {x: [2, 6], y: [2, 6]},
      onBrushDomainChangeEnd: '({x, y}) => setState({ends: [...x, ...y].map((end) => round(end, 6))})'}";
    play(container, TWO_LINES, "[drag: {from: {x: 2, y: 4}, to: {x: 1, y: 5}}, expect: {state: {ends: [1, 6, 2, 6]}}]");
}

/// Plays a script over two charts, `top` and `bottom`, that have the same categories in opposite orders.
#[track_caller]
fn play_linked([top, bottom]: [&str; 2], script: &str) -> String {
    svg(&format!(
        "svg: svg\nwidth: 400\nheight: 400\npace: {{move: 0}}\nscript: {script}\nchildren:
  - {{type: chart, name: top, standalone: false, width: 400, height: 200, containerComponent: {top},
     children: [{{type: line, data: [{{x: a, y: 1}}, {{x: b, y: 2}}, {{x: c, y: 3}}]}}]}}
  - {{svg: g, transform: 'translate(0, 200)', children: [
     {{type: chart, name: bottom, standalone: false, width: 400, height: 200, containerComponent: {bottom},
      children: [{{type: line, data: [{{x: c, y: 30}}, {{x: b, y: 20}}, {{x: a, y: 10}}]}}]}}]}}"
    ))
}

#[test]
fn linked_tooltips_follow_whichever_chart_has_the_pointer() {
    let container = "{type: voronoi, voronoiDimension: x, sync: s, labels: '{x}={y}'}";
    let script = "[move: {childName: bottom, x: a}, expect: {text: a=1}, expect: {text: a=10},
      move: {childName: top, x: c}, expect: {text: c=3}, expect: {text: c=30},
      move: {childName: bottom, x: b}, expect: {text: b=2}, leave, expect: {noText: b=2}, expect: {noText: b=20}]";
    play_linked([container; 2], script);
    play_linked(
        [container, &container.replace("sync: s", "sync: t")],
        "[move: {childName: top, x: c}, expect: {noText: c=30}]",
    );
}

#[test]
fn a_cursor_follows_a_tooltip_and_a_zoom_follows_a_zoom() {
    let pointed = ["{type: voronoi, sync: s}", "{type: cursor, cursorDimension: x, sync: s, cursorLabel: 'at {x}'}"];
    play_linked(pointed, "[move: {childName: top, x: a, y: 1}, expect: {text: at a}, leave, expect: {noText: at a}]");
    let zoom = "{type: zoom, zoomDimension: x, sync: s, onZoomDomainChange: '({x}, {name}) => setState({[name]: x})'}";
    let same = "'({state}) => state.top[1] - state.top[0] < 2 && String(state.top) === String(state.bottom)'";
    play_linked([zoom; 2], &format!("[wheel: {{at: {{childName: top, x: b}}, delta: -150}}, expect: {same}]"));
}

/// The size of both the picture and the domain, so that one unit of data is one pixel.
const SIDE: f64 = 128.0;

/// A datum on a coarse grid, so that many share a place, a row or a column; y may be a gap.
fn datum() -> impl Strategy<Value = (f64, Option<f64>)> {
    let coordinate = || (0..=8u8).prop_map(|step| f64::from(step) * SIDE / 8.0);
    (coordinate(), prop::option::weighted(0.9, coordinate()))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_picked_points_are_those_that_brute_force_finds(
        mut series in prop::collection::vec(prop::collection::vec(datum(), 0..40), 1..4),
        pointers in prop::collection::vec((0..128u8, 0..128u8), 12),
        dimension in prop::option::of(prop::sample::select(vec!["x", "y"])),
        (horizontal, fit, sorted) in any::<(bool, bool, bool)>(),
    ) {
        if sorted {
            series[0].retain(|(_, y)| y.is_some());
            series[0].sort_by(|a, b| a.0.total_cmp(&b.0));
        }
        let site = |x: f64, y: f64| [(x, "y"), (y, "x")].map(|(at, other)| if dimension == Some(other) { 0.0 } else { at });
        let sites: Vec<(String, [f64; 2])> = (series.iter().enumerate())
            .flat_map(|(mark, rows)| rows.iter().enumerate().map(move |(index, row)| (format!("s{mark}:{index}"), row)))
            .filter_map(|(name, (x, y))| Some((name, site(*x, (*y)?))))
            .collect();
        let step = |&(across, down): &(u8, u8)| {
            let (across, up) = (f64::from(across), SIDE - f64::from(down));
            let [x, y] = if horizontal { site(up, across) } else { site(across, up) };
            let distance = |site: &[f64; 2]| (site[0] - x).powi(2) + (site[1] - y).powi(2);
            let nearest = sites.iter().map(|(_, site)| site).min_by(|a, b| distance(a).total_cmp(&distance(b)));
            let wanted: Vec<&str> = sites.iter().filter(|(_, site)| Some(site) == nearest).map(|(name, _)| &**name).collect();
            let found = "activePoints.map((point) => `${point.childName}:${point.eventKey}`).join()";
            [json!({"move": [across, down]}), json!({"expect": format!("({{activePoints}}) => {found} === '{}'", wanted.join(","))})]
        };
        let mark = |(index, rows): (usize, &Vec<(f64, Option<f64>)>)| {
            let rows: Vec<Value> = rows.iter().map(|(x, y)| json!({"x": x, "y": y})).collect();
            json!({"type": "scatter", "name": format!("s{index}"), "data": rows})
        };
        let spec = json!({
            "type": "chart", "width": SIDE, "height": SIDE, "padding": 0, "domainPadding": 0, "domain": [0, SIDE],
            "fit": fit, "horizontal": horizontal, "pace": {"move": 0},
            "containerComponent": {"type": "voronoi", "voronoiPadding": 0, "voronoiDimension": dimension},
            "children": series.iter().enumerate().map(mark).collect::<Value>(),
            "script": pointers.iter().flat_map(step).collect::<Value>(),
        });
        let run = Project::with_spec(&spec.to_string()).run("render spec.yaml --no-system-fonts");
        prop_assert_eq!(run.get_output().status.code(), Some(0), "{}", run.stderr_text());
    }
}
