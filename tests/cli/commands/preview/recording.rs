//! Which steps a person's input becomes.

use kurbo::{Point, Vec2};
use serde_json::{Value, json};

use super::{Server, Tab, rendered};
use crate::support::{AssertExt, Project, bounds};

const BARS: &str = r#"
version: 2
type: bar
name: sales
data: [{x: Q1, y: 12, shop: North}, {x: Q2, y: 19, shop: South}]
labels: "{y} orders"
labelComponent: tooltip
"#;

/// Records what `act` does, checks that the saved spec gives the picture that was shown, and returns the steps.
fn record(spec: &str, act: impl FnOnce(&mut Tab, &dyn Fn(&str, usize) -> Point)) -> Vec<String> {
    let project = Project::with_spec(spec);
    let listing = project.run("inspect spec.yaml --json --no-system-fonts").success().stdout_text();
    let elements: Vec<Value> = serde_json::from_str(&listing).unwrap();
    let server = Server::start(&project, "spec.yaml --background white");
    let mut tab = server.open_tab();
    tab.ask(json!({"type": "record", "isOn": true}));
    act(&mut tab, &|name, index| {
        let mut named = elements.iter().filter(|element| element["childName"] == name && element["target"] != "labels");
        bounds(named.nth(index).unwrap_or_else(|| panic!("no {name} in {listing}"))).center()
    });
    let (shown, steps) = (tab.picture.clone(), tab.steps().into_iter().map(str::to_owned).collect());
    assert!(tab.save().starts_with("Saved"), "{}", tab.notice());
    assert!(shown == rendered(&project, "--background white"), "{}", project.text("spec.yaml"));
    steps
}

#[test]
fn the_element_under_the_pointer_is_named_as_inspect_names_it() {
    let project = Project::with_spec(BARS);
    let listing = project.run("inspect spec.yaml --json --no-system-fonts").success().stdout_text();
    let server = Server::start(&project, "spec.yaml");
    let mut tab = server.open_tab();
    for element in serde_json::from_str::<Vec<Value>>(&listing).unwrap() {
        tab.point("move", bounds(&element).center());
        assert_eq!(tab.latest["view"]["element"], element);
    }
    tab.ask(json!({"type": "leave"}));
    assert_eq!(tab.latest["view"]["element"], Value::Null);
}

#[test]
fn rests_and_clicks_name_their_elements_and_moves_leave_no_trail() {
    let steps = record(BARS, |tab, center| {
        let (first, second) = (center("sales", 0), center("sales", 1) + Vec2::new(9.0, 20.0));
        tab.click(Point::new(2.0, 2.0));
        for at in [first, first, second] {
            tab.point("move", at);
            tab.point("rest", at);
        }
        tab.click(second);
        tab.point("down", second);
        tab.ask(json!({"type": "up", "x": second.x, "y": second.y, "isDouble": true}));
        // Going to a button does not undo the hover.
        tab.point("move", first);
        tab.ask(json!({"type": "leave"}));
        tab.add("expect", "19 orders");
        tab.add("caption", "(a) => b");
    });
    let expected = [
        "hover: {childName: sales, where: {x: Q1}}",
        "doubleClick: {childName: sales, where: {x: Q2}}",
        r#"expect: {text: "19 orders"}"#,
        r#"caption: {literal: "(a) => b"}"#,
    ];
    assert_eq!(steps, expected);
}

#[test]
fn a_recorded_hover_or_click_gives_the_picture_that_the_pointer_gave() {
    // At the foot of the tall bar the nearest datum is the line's, and at its top it is the bar's own.
    let mixed = "
type: chart
containerComponent: {type: voronoi, labels: '{y}'}
children:
  - {type: bar, name: rain, data: [{x: 1, y: 90}, {x: 2, y: 20}, {x: 3, y: 30}]}
  - {type: line, data: [{x: 1, y: 35}, {x: 2, y: 60}, {x: 3, y: 70}]}
";
    for last in [&["rest"][..], &["down", "up"]] {
        let steps = record(mixed, |tab, center| {
            tab.point("move", center("rain", 0));
            let live = tab.picture.clone();
            last.iter().for_each(|action| tab.point(action, center("rain", 0)));
            assert!(live == tab.picture, "{:?}", tab.steps());
        });
        assert!(steps[0].ends_with(": {x: 1, y: 45}"), "{steps:?}");
    }
}

#[test]
fn a_rest_just_past_halfway_between_two_data_keeps_the_nearer() {
    let spec = "
type: chart
containerComponent: {type: voronoi, labels: '{y}'}
children: [{type: scatter, name: dots, data: [{x: 0, y: 1}, {x: 10, y: 3}]}]
";
    for offset in [-0.01, 0.01] {
        record(spec, |tab, center| {
            let at = center("dots", 0).midpoint(center("dots", 1)) + Vec2::new(offset, 0.0);
            tab.point("move", at);
            let live = tab.picture.clone();
            tab.point("rest", at);
            assert!(live == tab.picture, "{:?}", tab.steps());
        });
    }
}

#[test]
fn a_jump_between_linked_panels_shows_what_a_glide_does_and_names_the_x_of_the_datum() {
    let spec = "
version: 2
type: chart
facet: shop
tooltip: true
children:
  - type: line
    name: sales
    data: [{x: 0, y: 0, shop: A}, {x: 8, y: 4, shop: A}, {x: 0, y: 0, shop: B}, {x: 8, y: 4, shop: B}]
";
    let steps = record(spec, |tab, center| {
        let [first, second] = [0, 1].map(|panel| center("sales", panel) + Vec2::new(40.0, 40.0));
        [first, second].into_iter().for_each(|at| tab.point("move", at));
        let live = tab.picture.clone();
        tab.point("rest", second);
        assert!(live == tab.picture, "{:?}", tab.steps());
    });
    assert!(steps[0].starts_with("hover: {facet: B, x: 8, y: "), "{steps:?}");
}

#[test]
fn tab_goes_into_a_chart_that_shows_its_script() {
    for (extra, can_tab) in [("", false), ("dataComponent: {tabIndex: 0}", true)] {
        let project = Project::with_spec(&format!("{BARS}{extra}"));
        assert_eq!(Server::start(&project, "spec.yaml").open_tab().latest["view"]["canTab"][0], can_tab);
    }
}

#[test]
fn a_step_that_would_fail_is_not_added() {
    let steps = record(BARS, |tab, _| {
        tab.add("snapshot", "a");
        for (action, text, cause) in
            [("snapshot", "a", "two snapshots"), ("snapshot", "a/b", "snapshot"), ("expect", "none", "not shown")]
        {
            tab.add(action, text);
            assert!(tab.notice().starts_with("Not added") && tab.notice().contains(cause), "{}", tab.notice());
        }
        tab.add("snapshot", "b");
        tab.ask(json!({"type": "undo"}));
    });
    assert_eq!(steps, ["snapshot: a"]);
}

#[test]
fn drags_and_wheels_are_aimed_by_round_data_values() {
    let spec = "
type: chart
containerComponent: {type: zoom}
children:
  - {type: scatter, name: days, data: [{x: 2024-01-01, y: 0}, {x: 2024-01-10, y: 30}, {x: 2024-01-20, y: 60}, {x: 2024-01-31, y: 90}]}
";
    let steps = record(spec, |tab, center| {
        let (from, to) = (center("days", 1), center("days", 2));
        [("move", from), ("down", from), ("move", to), ("up", to)]
            .into_iter()
            .for_each(|(action, at)| tab.point(action, at));
        (0..2).for_each(|_| tab.ask(json!({"type": "wheel", "x": from.x, "y": from.y, "delta": -100})));
    });
    let expected = [
        r#"drag: {from: {x: "2024-01-10", y: 30}, to: {x: "2024-01-20", y: 60}}"#,
        r#"{wheel: {at: {x: "2024-01-10", y: 30}, delta: -100}, hold: 100}"#,
        "wheel: {delta: -100}",
    ];
    assert_eq!(steps, expected);
}

#[test]
fn a_target_says_which_panel_or_chart_it_is_in() {
    let rows =
        "[{x: 1, y: 2, shop: North}, {x: 2, y: 4, shop: North}, {x: 1, y: 3, shop: South}, {x: 2, y: 1, shop: South}]";
    let facets = format!("{{type: chart, facet: shop, children: [{{type: bar, name: sales, data: {rows}}}]}}");
    let steps = record(&facets, |tab, center| tab.click(center("sales", 3)));
    assert_eq!(steps, ["click: {childName: sales, facet: South, where: {x: 2}}"]);

    let line = |name| {
        format!(
            "{{type: chart, name: {name}, tooltip: true, children: [{{type: line, name: {name}-line, data: [{{x: 0, y: 0}}, {{x: 8, y: 4}}]}}]}}"
        )
    };
    let grid = format!("{{type: grid, children: [{}, {}]}}", line("left"), line("right"));
    let steps = record(&grid, |tab, center| tab.point("rest", center("right-line", 0)));
    assert_eq!(steps, ["hover: {childName: right, x: 4, y: 2}"]);
}

#[test]
fn a_drag_within_one_element_with_no_scale_keeps_its_pixels() {
    let steps = record("{svg: svg, children: [{svg: rect, name: pad, width: 90, height: 90}]}", |tab, _| {
        tab.point("down", Point::new(10.0, 20.0));
        tab.point("up", Point::new(70.0, 20.0));
        tab.click(Point::new(10.0, 20.0));
    });
    assert_eq!(steps, ["drag: {from: [10, 20], to: [70, 20]}", "click: {childName: pad}"]);
}

#[test]
fn keys_are_recorded_and_tab_is_given_back_after_the_last_element() {
    let steps = record(&format!("{BARS}dataComponent: {{tabIndex: 0}}\n"), |tab, _| {
        for key in ["Tab", "Tab", "Space"] {
            tab.ask(json!({"type": "key", "key": key}));
        }
        assert_eq!(tab.latest["view"]["canTab"], json!([false, true]));
    });
    assert_eq!(steps, ["key: Tab", "key: Tab", "key: Space"]);
}

#[test]
fn a_timeline_that_played_by_itself_still_plays() {
    let spec =
        "{type: chart, timeline: year, children: [{type: bar, data: [{x: a, y: 1, year: 1}, {x: a, y: 2, year: 2}]}]}";
    assert_eq!(record(spec, |tab, _| tab.add("snapshot", "end")), ["play", "snapshot: end"]);
}
