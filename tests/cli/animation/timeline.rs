//! `timeline` and `play`. A film holds for 600 ms, and then takes 600 ms from each value to the next.

use serde_json::{Value, json};

use crate::support::{AssertExt, Project, attribute_values, bounds, error, plotted, svg, svg_at, texts};

/// C passes B and then A. D is never in the top two, and has no row in 2001.
const ROWS: &str = "year,name,value,other
2000,A,30,1\n2000,B,20,2\n2000,C,10,3\n2000,D,5,4
2001,B,20,6\n2001,A,40,5\n2001,C,30,7
2005,D,9,8\n2005,C,90,9\n2005,B,20,10\n2005,A,50,11\n";

fn chart(timeline: &str, mark: &str, rest: &str) -> Project {
    let spec =
        format!("version: 2\ntype: chart\ndata: {{file: rows.csv}}\ntimeline: {timeline}\nchildren: [{mark}]\n{rest}");
    let project = Project::with_spec(&spec);
    project.write("rows.csv", ROWS);
    project
}

fn race(rest: &str) -> Project {
    chart(
        "year",
        "{type: bar, name: bars, x: name, y: value, top: 2, labels: '{y}'}",
        &format!("horizontal: true\n{rest}"),
    )
}

fn inspect(project: &Project, flags: &str) -> Vec<Value> {
    serde_json::from_str(&project.run(&format!("inspect spec.yaml --json --strict {flags}")).success().stdout_text())
        .unwrap()
}

fn points(project: &Project, at: &str) -> Value {
    inspect(project, &format!("--data {at}")).iter().map(|datum| json!([datum["x"], datum["y"]])).collect()
}

fn picture(project: &Project, at: u32) -> String {
    project.run(&format!("render spec.yaml --no-system-fonts --strict --at {at}")).success().stdout_text()
}

fn shows(svg: &str, text: &str) -> bool {
    texts(svg).iter().any(|own| own == text)
}

#[test]
fn a_still_shows_the_last_value_and_a_film_plays_through() {
    let project = race("");
    assert_eq!(points(&project, ""), json!([["C", 90], ["A", 50]]));
    assert_eq!(points(&project, "--at 0"), json!([["A", 30], ["B", 20]]));
    assert_eq!(points(&project, "--at 1200"), json!([["A", 40], ["C", 30]]));
    for (at, year) in [(0, "2000"), (1200, "2001"), (1500, "2003"), (1800, "2005")] {
        assert!(shows(&picture(&project, at), year), "{year}");
    }
}

#[test]
fn a_script_starts_at_the_first_value_and_plays_either_way() {
    let project =
        race("script: [{snapshot: start}, {play: 2001}, {snapshot: middle}, play, {snapshot: last}, {play: 2000}]");
    assert_eq!(points(&project, "--at start"), json!([["A", 30], ["B", 20]]));
    assert_eq!(points(&project, "--at middle"), json!([["A", 40], ["C", 30]]));
    assert_eq!(points(&project, "--at last"), json!([["C", 90], ["A", 50]]));
    assert_eq!(points(&project, ""), points(&project, "--at start"));
}

#[test]
fn a_bar_that_enters_counts_from_its_own_earlier_value() {
    assert_eq!(points(&race(""), "--at 1050"), json!([["A", 37.5], ["C", 25]]));
    assert!(shows(&picture(&race(""), 1050), "38"));
}

#[test]
fn bars_swap_without_jumps_in_a_plot_that_holds_still() {
    for step in [600, 100] {
        let project = race(&format!("script: [{{play: 2005, duration: {}}}]", 2 * step));
        let top_of_a = |at: u32| {
            let all = inspect(&project, &format!("--at {at}"));
            let bar = bounds(all.iter().find(|own| own["target"] == "data" && own["datum"]["name"] == "A").unwrap());
            (bar.x0, bar.y0)
        };
        let places: Vec<_> = (0..=16).map(|part| top_of_a(600 + step * part / 8)).collect();
        let slot = places[16].1 - places[0].1;
        assert!(slot > 50.0);
        for pair in places.windows(2) {
            assert_eq!(pair[0].0, pair[1].0);
            assert!((0.0..slot / 3.0).contains(&(pair[1].1 - pair[0].1)), "{places:?}");
        }
    }
}

#[test]
fn the_name_of_an_overtaken_bar_gives_way() {
    // A and C cross in the first fifth of the step, so their swap is half done a third of the way.
    let crossing = picture(&race(""), 1400);
    assert!(shows(&crossing, "C") && !shows(&crossing, "A"));
}

#[test]
fn other_sums_the_rest_of_each_value() {
    let project = chart("year", "{type: bar, x: name, y: value, top: {n: 1, other: Rest}}", "");
    assert_eq!(points(&project, "--at 0"), json!([["A", 30], ["Rest", 35]]));
    assert_eq!(points(&project, ""), json!([["C", 90], ["Rest", 79]]));
}

#[test]
fn points_follow_their_key_and_a_missing_row_fades_in_place() {
    for timeline in ["{by: year, key: name}", "year"] {
        let project = chart(timeline, "{type: scatter, x: other, y: value}", "");
        let mut halfway = points(&project, "--at 900").as_array().unwrap().clone();
        halfway.sort_by_key(Value::to_string);
        assert_eq!(halfway, [json!([3, 35]), json!([4, 20]), json!([4, 5]), json!([5, 20])]);
        assert_eq!(points(&project, "--at 1200").as_array().unwrap().len(), 3);
    }
}

#[test]
fn scales_and_keys_hold_still() {
    let project =
        chart("{by: year, label: false}", "{type: scatter, x: other, y: value, size: value, color: other}", "");
    assert_eq!(texts(&picture(&project, 0)), texts(&picture(&project, 1800)));
    assert_eq!(texts(&picture(&project, 0)), texts(&picture(&project, 900)));
}

#[test]
fn a_trail_draws_a_line_and_adds_up_a_summary() {
    let line = chart("{by: year, trail: true}", "{type: line, x: year, y: {sum: value}}", "");
    assert_eq!(points(&line, "--at 1500"), json!([[2000, 65], [2001, 90], [2003, 129.5]]));
    let path = chart("{by: year, trail: true}", "{type: line, x: other, y: value, series: name, sortKey: year}", "");
    assert_eq!(points(&path, "--at 1200")[1], json!([5, 40]));
    let totals = chart("{by: year, trail: true}", "{type: bar, x: name, y: {sum: value}, top: 2}", "");
    assert_eq!(points(&totals, "--at 1200"), json!([["A", 70], ["B", 40]]));
    assert_eq!(points(&totals, ""), json!([["C", 130], ["A", 120]]));
}

#[test]
fn each_value_is_stacked_on_its_own_and_panels_share_the_timeline() {
    let stack = chart("year", "{type: stack, children: [{type: bar, x: name, series: [value, other]}]}", "");
    let tops: Vec<Value> =
        inspect(&stack, "--data").iter().filter(|own| own["x"] == "C").map(|own| own["y1"].clone()).collect();
    assert_eq!(tops, [90, 99]);
    let panels = chart("year", "{type: scatter, x: other, y: value}", "facet: name");
    assert_eq!(points(&panels, "--at 1200"), json!([[5, 40], [6, 20], [7, 30]]));
    assert_eq!(texts(&picture(&panels, 1200)).iter().filter(|text| *text == "2001").count(), 1);
}

#[test]
fn dates_periods_and_texts_are_values() {
    let spec = |timeline: &str| {
        format!(
            "version: 2\ntype: chart\ntimeline: {timeline}\nchildren: [{{type: bar, x: x, y: y, data: [
              {{x: a, y: 1, day: 2024-02-01, round: Heats}}, {{x: a, y: 2, day: 2024-01-01, round: Heats}},
              {{x: a, y: 4, day: 2024-04-01, round: Final}}]}}]"
        )
    };
    assert!(shows(&svg_at(&spec("day"), 0), "Jan 2024"));
    assert!(shows(&svg(&spec("{by: day, label: 'In {value:%B}'}")), "In April"));
    assert!(shows(&svg(&spec("round")), "Final"));
    let first_quarter = spec("{by: {quarter: day}}") + "\nscript: [play, {play: Q1 2024}, {expect: {text: Q1 2024}}]";
    assert_eq!(plotted(&first_quarter)[0]["y"], 3);
}

#[test]
fn a_tooltip_shows_the_present_value() {
    let script = "tooltip: '{name} has {y}'\nscript: [{play: 2001}, {hover: {childName: bars, where: {name: C}}}, {expect: {text: C has 30}}]";
    race(script).run("check spec.yaml --strict").success();
}

#[test]
fn mistakes_are_named() {
    let bar = "{type: bar, x: name, y: value}";
    for (timeline, rest, message) in [
        ("yeer", "", "did you mean \"year\""),
        ("{by: year, label: '{value:%Y}'}", "", "its values are numbers"),
        ("year", "script: [{highlight: {where: {name: E}}}]", "no element"),
        ("{by: year, key: nmae}", "", "nmae"),
        ("{by: {sum: year}}", "", "not a summary"),
        ("{by: year, label: '{year}'}", "", "only {value}"),
        ("year", "script: [{play: 2004}]", "the nearest is 2005"),
    ] {
        let messages = chart(timeline, bar, rest).run("render spec.yaml").code(2).stderr_text();
        assert!(messages.contains(message) && messages.contains("spec.yaml:"), "{messages}");
    }
    assert!(error("type: bar\nscript: [play]").contains("no timeline to play"));
}

#[test]
fn guides_fade_in_version_2_or_when_asked() {
    let halfway = |version: u8, guides: &str| {
        let spec = format!(
            "version: {version}\ntype: chart\ntitle: Before\nanimate: {{onLoad: {{duration: 0}}, {guides}}}
children: [{{type: bar, name: bars, data: [{{x: a, y: 7}}]}}]
script: [{{set: {{title: After}}, hold: 0}}, {{set: {{childName: bars, data: [{{x: a, y: 70}}]}}}}]"
        );
        let picture = svg_at(&spec, 1100);
        assert!(!shows(&svg(&spec), "Before"));
        let faded = attribute_values(&picture, "g", "opacity").iter().filter(|own| !own.is_empty()).count();
        (shows(&picture, "Before"), faded > 2)
    };
    assert_eq!([halfway(2, ""), halfway(1, "guides: true")], [(true, true); 2]);
    assert_eq!([halfway(1, ""), halfway(2, "guides: false")], [(false, false); 2]);
}

#[test]
fn colours_stay_with_their_rows_and_marks() {
    let fills =
        |project: &Project, at| -> Vec<String> { attribute_values(&picture(project, at), "rect", "fill").split_off(1) };
    let ranked = chart("year", "{type: bar, x: name, y: value, top: 2, color: name}", "");
    let [first, last] = [0, 1800].map(|at| fills(&ranked, at));
    assert_eq!((first.len(), &first[0]), (2, &last[1]));
    assert!(!first.contains(&last[0]));
    let paired = chart("year", "{type: line, x: name, y: value}, {type: bar, x: name, y: value}", "");
    assert_eq!(fills(&paired, 0), fills(&paired, 1800));
}

/// The box of the first element of a part, such as an annotation's `subject`.
fn box_of(project: &Project, at: u32, is_wanted: impl Fn(&Value) -> bool) -> kurbo::Rect {
    bounds(inspect(project, &format!("--at {at}")).iter().find(|own| is_wanted(own)).unwrap())
}

#[test]
fn an_annotation_shows_at_the_values_that_have_its_datum() {
    let noted = |timeline: &str, mark: &str, fields: &str| {
        chart(timeline, &format!("{mark}, {{type: annotation, where: {{{fields}}}, title: Note}}"), "")
    };
    let shown = |project: &Project| [0, 900, 1200, 1800].map(|at| shows(&picture(project, at), "Note"));
    let points = "{type: scatter, x: other, y: value}";
    assert_eq!(shown(&noted("year", points, "name: D")), [true, true, false, true]);
    assert_eq!(shown(&noted("year", points, "name: A, year: 2001")), [false, true, true, false]);
    assert_eq!(shown(&noted("{by: year, trail: true}", points, "name: A, year: 2005")), [false, false, false, true]);
    assert!(noted("year", points, "name: E").run("render spec.yaml").code(2).stderr_text().contains("no datum fits"));
}

#[test]
fn an_annotation_keeps_to_its_bar_in_a_race() {
    for place in ["where: {name: C}", "datum: {x: C}"] {
        let marks = format!("{{type: bar, x: name, y: value, top: 2}}, {{type: annotation, {place}, title: Note}}");
        let project = chart("year", &marks, "");
        assert!(!shows(&picture(&project, 0), "Note"));
        for at in [1200, 1350, 1450, 1800] {
            let bar = box_of(&project, at, |own| own["target"] == "data" && own["datum"]["name"] == "C");
            let subject = box_of(&project, at, |own| own["target"] == "subject");
            assert!((bar.center().x - subject.center().x).abs() < 0.5, "{place} at {at}");
        }
    }
}

#[test]
fn a_highlight_may_name_a_row_that_comes_later() {
    let project = race("script: [{highlight: {where: {name: C}}}, {snapshot: before}, play]");
    let faded = |flags: &str| {
        let picture = project.run(&format!("render spec.yaml --strict {flags}")).success().stdout_text();
        picture.matches("opacity=\"0.25\"").count()
    };
    assert_eq!([faded("--at before"), faded("")], [2, 1]);
}

#[test]
fn the_next_point_of_a_trail_glides_out_of_its_last() {
    let project = chart("{by: year, trail: true, key: name}", "{type: scatter, x: other, y: value}", "");
    let halfway = points(&project, "--at 900").as_array().unwrap().clone();
    // D has no row in 2001, and so is a quarter of the way to that of 2005.
    assert_eq!(halfway[4..], [json!([4, 20]), json!([3, 35]), json!([5, 20]), json!([5, 6])]);
}

#[test]
fn the_label_keeps_clear_of_a_pie() {
    let project = chart("{by: year, label: 'The year {value}'}", "{type: pie, x: name, y: value}", "");
    let plain = chart("{by: year, label: false}", "{type: pie, x: name, y: value}", "");
    let top = |project: &Project| box_of(project, 0, |own| own["target"] == "data").y0;
    assert!(top(&project) > top(&plain) + 20.0);
}

#[test]
fn a_zoom_on_the_values_of_a_race_keeps_its_slots() {
    let project = race("script: [{zoom: {y: [0, 100]}}]");
    let thickness = |at| box_of(&project, at, |own| own["target"] == "data").height();
    assert!((thickness(0) - thickness(1500)).abs() < 0.5);
}

#[test]
fn a_tick_of_a_race_stays_while_its_unit_changes() {
    let rows = "[{t: 1, x: a, y: 900000000}, {t: 2, x: a, y: 1100000000}]";
    let spec = format!("version: 2\ntype: chart\ntimeline: t\nchildren: [{{type: bar, top: 1, data: {rows}}}]");
    for (time, text, other) in [(880, "400M", "0.4B"), (920, "0.4B", "400M")] {
        let picture = svg_at(&spec, time);
        let shown = texts(&picture);
        assert!(shown.contains(&text.into()) && !shown.contains(&other.into()), "{shown:?}");
        let tag = picture[..picture.find(&format!(">{text}<")).unwrap()].rsplit("<text").next().unwrap();
        assert!(!tag.contains("opacity"), "{tag}");
    }
}
