//! The steps `caption`, `zoom` and `highlight`, and the flags `--from` and `--to`.

use crate::support::{
    AssertExt, BLUE, Project, RED, SQUARE, attribute_values, bounds, error, pixel, svg, svg_at, texts,
};

const LINES: &str = "\
type: chart
name: chart
children:
  - {type: line, name: low, data: [{x: 0, y: 0}, {x: 10, y: 10}, {x: 20, y: 20}, {x: 100, y: 100}]}
  - {type: line, name: high, data: [{x: 0, y: 10}, {x: 40, y: 50}, {x: 100, y: 1000}]}
legend: top
";

const BARS: &str = "\
type: chart
name: chart
children:
  - {type: bar, name: bars, labels: '{y} kg', data: [{x: a, y: 100}, {x: b, y: 4}, {x: c, y: 8}, {x: d, y: 60}]}
";

fn scripted(chart: &str, steps: &str) -> String {
    format!("{chart}script: [{steps}]\n")
}

/// A step that expects these parts of the chart's domain.
fn domain(parts: &str) -> String {
    format!("{{expect: {{childName: chart, props: {{domain: {{{parts}}}}}}}}}")
}

/// The numbered frames of a spec, as SVG.
fn frames(spec: &str, flags: &str) -> Vec<String> {
    let project = Project::with_spec(spec);
    project.run(&format!("render spec.yaml --no-system-fonts -o frames/{{frame}}.svg {flags}")).success();
    project.list("frames").iter().map(|name| project.text(&format!("frames/{name}"))).collect()
}

fn height(svg: &str) -> f64 {
    attribute_values(svg, "svg", "height")[0].parse().unwrap()
}

fn shows(svg: &str, text: &str) -> bool {
    texts(svg).iter().any(|shown| shown == text)
}

fn faded_count(svg: &str) -> usize {
    svg.matches("opacity=\"0.25\"").count() + svg.matches("opacity=\"0.35\"").count()
}

#[test]
fn every_frame_has_a_band_for_the_longest_caption_and_a_still_has_none() {
    let long = "word ".repeat(40);
    let spec = scripted(BARS, &format!("{{caption: Short}}, {{caption: {{expr: \"'{long}'\"}}}}, {{caption: null}}"));
    let (wrapped, single) = (frames(&spec, "--fps 2"), frames(&scripted(BARS, "{caption: Short}"), "--fps 2"));
    assert!(wrapped.iter().all(|frame| height(frame) == height(&wrapped[0])));
    assert!(height(&wrapped[0]) > height(&single[0]) && height(&single[0]) > 400.0);
    assert!(!shows(&wrapped[0], "Short") && shows(&wrapped[2], "Short"));
    let lines: Vec<String> = texts(&wrapped[6]).into_iter().filter(|line| line.starts_with("word")).collect();
    assert!(lines.len() > 1 && lines.join(" ") == long.trim(), "{lines:?}");
    assert_eq!(svg(&spec), svg(BARS));
}

#[test]
fn a_caption_is_held_for_its_length_unless_the_step_says_otherwise() {
    let next_step_at = |step: &str| {
        let project = Project::with_spec(&scripted(BARS, &format!("{{{step}}}, {{caption: null}}")));
        let lines = project.run("trace spec.yaml").success().json_lines();
        assert_eq!(lines[1]["event"], "caption");
        lines[2]["time"].as_f64().unwrap() - lines[1]["time"].as_f64().unwrap()
    };
    assert_eq!(next_step_at("caption: Hi"), 1400.0);
    assert_eq!(next_step_at(&format!("caption: {}", "n".repeat(50))), 3600.0);
    assert_eq!([next_step_at("caption: Hi, hold: 50"), next_step_at("caption: Hi, duration: 5s")], [50.0, 5000.0]);
}

#[test]
fn expect_sees_the_caption() {
    svg(&scripted(BARS, "{caption: Hello}, {expect: {text: Hello}}, {caption: null}, {expect: {noText: Hello}}"));
}

#[test]
fn a_zoom_fits_the_other_axis_to_the_lines_as_far_as_they_are_in_view() {
    for horizontal in [false, true] {
        let chart = format!("{LINES}horizontal: {horizontal}\n");
        svg(&scripted(&chart, &format!("{{zoom: {{x: [10, 20]}}}}, {}", domain("x: [10, 20], y: [10, 30]"))));
    }
    svg(&scripted(LINES, &format!("{{zoom: {{x: [20, 10], y: [0, 7]}}}}, {}", domain("x: [10, 20], y: [0, 7]"))));
    svg(&scripted(LINES, &format!("{{zoom: {{y: [0, 30]}}}}, {}", domain("x: [0, 30], y: [0, 30]"))));
}

#[test]
fn a_zoom_glides_and_null_restores_the_picture() {
    let spec = scripted(LINES, "{zoom: {x: [0, 20]}, duration: 1000, easing: linear}");
    let [before, midway, after] = [599, 1100, 1600].map(|time| svg_at(&spec, time));
    assert!(shows(&before, "100") && shows(&midway, "30") && !shows(&midway, "80") && !shows(&after, "80"));
    assert!(midway != after && after.contains("clip-path"));
    let back = scripted(LINES, "{zoom: {x: [0, 20]}}, {zoom: null}");
    assert_eq!(svg(&back), svg_at(&back, 0));
}

#[test]
fn a_zoom_cuts_no_label_in_two() {
    let chart = "type: chart\nchildren: [{type: scatter, labels: '{y} tonnes', data: [{x: 0, y: 1}, {x: 5, y: 2}, {x: 9, y: 3}]}]\n";
    let project = Project::with_spec(&scripted(chart, "{zoom: {x: [5, 8.9], y: [0, 4]}}"));
    let all: Vec<serde_json::Value> =
        serde_json::from_str(&project.run("inspect spec.yaml --json").success().stdout_text()).unwrap();
    let of = |target: &str| bounds(all.iter().find(|own| own["target"] == target && own["datum"]["x"] == 5).unwrap());
    assert!(of("labels").x0 > of("data").center().x - 8.0 && of("labels").width() > 35.0);
    assert!(!shows(&project.run("render spec.yaml").success().stdout_text(), "3 tonnes"));
}

#[test]
fn a_highlight_takes_a_list_of_values() {
    assert_eq!(faded_count(&svg(&scripted(BARS, "{highlight: {where: {x: [a, c, d]}}}"))), 2);
}

#[test]
fn a_zoom_shows_whole_bars() {
    svg(&scripted(BARS, &format!("{{zoom: {{x: [b, c]}}}}, {}", domain("x: [1.5, 3.5], y: [0, 10]"))));
    let numbered =
        BARS.replace("x: a", "x: 10").replace("x: b", "x: 20").replace("x: c", "x: 30").replace("x: d", "x: 40");
    svg(&scripted(&numbered, &format!("{{zoom: {{x: [20, 30]}}}}, {}", domain("x: [15, 35]"))));
}

#[test]
fn bars_keep_their_share_of_their_slots_during_a_zoom() {
    let eight = "type: chart\nchildren: [{type: bar, name: bars, data: [1, 2, 3, 4, 5, 6, 7, 8]}]\n";
    let project = Project::with_spec(&scripted(eight, "{zoom: {x: [2, 5]}, duration: 1000}"));
    let share = |time: u32| {
        let listing = project.run(&format!("inspect spec.yaml --json --at {time}")).success().stdout_text();
        let elements: Vec<serde_json::Value> = serde_json::from_str(&listing).unwrap();
        let bar =
            |key| elements.iter().find(|it| it["childName"] == "bars" && it["eventKey"] == key).map(bounds).unwrap();
        bar("3").width() / (bar("4").x0 - bar("3").x0)
    };
    assert!([0, 1100, 1600].into_iter().all(|time| (share(time) - 0.8).abs() < 0.01));
}

#[test]
fn a_zoom_on_dates_takes_years_and_months_too() {
    let chart = "type: line\ndata: [{x: 2001-01-01, y: 1}, {x: 2020-01-01, y: 9}]\n";
    let [short, whole] = ["2006, 2012-03", "2006-01-01, 2012-03-01"].map(|ends| format!("{{zoom: {{x: [{ends}]}}}}"));
    assert_eq!(svg(&scripted(chart, &short)), svg(&scripted(chart, &whole)));
}

#[test]
fn a_zoom_in_a_grid_has_room_for_its_tick_labels() {
    let chart = "{type: chart, children: [{type: line, data: [{x: 2012-01-01, y: 1}, {x: 2015-12-31, y: 9}]}]}";
    let grid = format!("type: grid\ncolumns: 1\nchildren: [{chart}, {chart}]\n");
    Project::with_spec(&scripted(&grid, "{zoom: {x: [2013-05, 2013-09]}}")).run("render spec.yaml --strict").success();
}

#[test]
fn panels_that_share_their_scales_zoom_together() {
    let chart = "type: chart\nfacet: p\nchildren: [{type: line}]
data: [{p: A, x: 0, y: 0}, {p: A, x: 100, y: 100}, {p: B, x: 0, y: 0}, {p: B, x: 100, y: 400}]\n";
    let expect = |panel| format!("{{expect: {{facet: {panel}, target: parent, props: {{domain: {{y: [0, 40]}}}}}}}}");
    svg(&scripted(chart, &format!("{{zoom: {{x: [0, 10], facet: A}}}}, {}, {}", expect("A"), expect("B"))));
}

#[test]
fn a_zoom_container_goes_on_from_a_zoom_step() {
    let container = "{type: zoom, zoomDimension: x, onZoomDomainChange: '(d) => { state.x = d.x }'}";
    let chart = format!("{LINES}state: {{x: null}}\ncontainerComponent: {container}\n");
    let narrowed = "{expect: '({state}) => state.x[0] >= 10 && state.x[1] <= 20 && state.x[1] - state.x[0] < 9'}";
    let steps = format!(
        "{{zoom: {{x: [10, 20]}}}}, {{expect: {{state: {{x: [10, 20]}}}}}}, {{wheel: {{at: {{x: 15}}}}}}, {narrowed}, \
         {{zoom: null}}, {}",
        domain("x: [0, 100], y: [0, 1000]")
    );
    svg(&scripted(&chart, &steps));
}

#[test]
fn a_highlight_fades_the_other_marks_with_their_labels_and_legend_entries() {
    let spec = scripted(LINES, "{highlight: {childName: low}}, {expect: {childName: high, props: {faded: true}}}");
    assert_eq!(faded_count(&svg(&spec)), 3);
    assert!(svg_at(&spec, 800).contains("opacity=\"0.6"));
    assert_eq!(svg(&scripted(LINES, "{highlight: {childName: low}}, {highlight: null}")), svg(LINES));
    assert_eq!(faded_count(&svg(&scripted(BARS, "{highlight: {where: {x: b}}}"))), 6);
}

#[test]
fn a_highlight_keeps_every_point_that_matches() {
    let chart = "type: chart\nchildren:
  - {type: scatter, color: k, data: [{x: 1, y: 1, k: u}, {x: 2, y: 2, k: v}, {x: 3, y: 3, k: u}]}\n";
    let faded = |key, is_faded| format!("{{expect: {{eventKey: {key}, props: {{faded: {is_faded}}}}}}}");
    let steps =
        format!("{{highlight: {{where: {{k: u}}}}}}, {}, {}, {}", faded(0, false), faded(1, true), faded(2, false));
    assert!(faded_count(&svg(&scripted(chart, &steps))) > 0);
}

#[test]
fn a_step_that_would_show_nothing_is_an_error_at_its_place() {
    for (step, message) in [
        ("{zoom: {x: [b, z]}}", "no category of x is called \"z\""),
        ("{zoom: {y: [500, 600]}}", "would show nothing"),
        ("{zoom: {}}", "this zoom has no range"),
        ("{zoom: {x: {expr: '[1]'}}}", "takes two values"),
        ("{highlight: {expr: '({name: 1})'}}", "has no key \"name\""),
        ("zoom", "`zoom` needs a value"),
        ("{highlight: {childName: bras}}", "no component is named \"bras\""),
        ("{highlight: {where: {x: z}}}", "the values of `x` are: a, b, c"),
    ] {
        let said = error(&scripted(BARS, step));
        assert!(said.contains(message) && said.contains("spec.yaml:5:"), "{said}");
    }
    assert!(error("type: pie\nscript: [{zoom: {x: [0, 1]}}]").contains("no chart with axes"));
}

#[test]
fn from_and_to_keep_a_part_of_the_frames() {
    let all = frames(SQUARE, "--fps 10");
    assert_eq!(frames(SQUARE, "--fps 10 --from 0.2s --to 700"), all[2..7]);
    assert_eq!(frames(SQUARE, "--fps 10 --from before --to after"), all[5..]);
    assert_eq!(frames(SQUARE, "--fps 10 --to before"), all[..5]);
}

#[test]
fn a_trimmed_film_lasts_from_one_end_to_the_other() {
    let project = Project::with_spec(SQUARE);
    project.run("render spec.yaml --from 400 --to 0.8s -o a.gif -o {frame}.png").success();
    let bytes = project.bytes("a.gif");
    let (mut decoder, mut delays) = (gif::Decoder::new(&bytes[..]).unwrap(), Vec::new());
    while let Some(frame) = decoder.read_next_frame().unwrap() {
        delays.push(frame.delay);
    }
    assert_eq!(delays, [12, 28]);
    assert_eq!(["0000.png", "0009.png"].map(|name| pixel(&project.picture(name), 20, 20)), [RED, BLUE]);
}

#[test]
fn a_trim_that_leaves_nothing_is_an_error() {
    let project = Project::with_spec(SQUARE);
    for (flags, message) in [
        ("--from after --to before -o a.gif", "--from must be earlier than --to"),
        ("--from 9s -o a.gif", "the script ends at 1000 ms"),
        ("--to aftr -o a.gif", "its snapshots are before, after"),
        ("--from 1 -o a.png", "every output is a still"),
    ] {
        project.run(&format!("render spec.yaml {flags}")).code(2).says(message);
    }
    assert_eq!(project.list("."), ["spec.yaml"]);
}
