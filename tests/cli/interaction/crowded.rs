//! Aiming among very many elements, and hovering over very many tied points.

use crate::support::{AssertExt, Project, svg, texts};

const RECOLOR: &str = "events: [{target: data, eventHandlers: {onClick: {mutation: {style: {fill: tomato}}}}}]";

#[test]
fn an_element_of_which_only_a_sliver_shows_is_hit() {
    let outlined = "style: {data: {stroke: black, strokeWidth: 1}}";
    let marks = [
        ("bar", ""),
        ("bar", "horizontal: true"),
        ("bar", outlined),
        ("pie", ""),
        ("pie", outlined),
        ("scatter", "size: 9"),
    ];
    for (kind, more) in marks {
        let rows = "Array.from({length: 20000}, (_, x) => ({x, y: 1}))";
        let steps = [777, 12_345].map(|key| {
            format!("click: {{eventKey: {key}}}, expect: {{eventKey: {key}, props: {{style: {{fill: tomato}}}}}}")
        });
        let spec = format!(
            "{{type: {kind}, width: 200, height: 200, labels: [], data: {{expr: '{rows}'}}, {RECOLOR}, pace: {{move: 0}}, script: [{}], {more}}}",
            steps.join(", ")
        );
        println!("{kind} {more}");
        Project::with_spec(&spec).run("render spec.yaml -o out.svg --strict").success();
    }
}

#[test]
fn a_tooltip_shows_the_thin_slice_that_was_aimed_at() {
    for style in ["{}", "{data: {stroke: black}}"] {
        let rows = "Array.from({length: 3000}, (_, i) => ({x: `s` + i, y: 1}))";
        let script = "[hover: {eventKey: 777}, expect: {text: s777}]";
        svg(&format!(
            "{{type: pie, data: {{expr: '{rows}'}}, labels: [], style: {style}, tooltip: true, script: {script}}}"
        ));
    }
}

/// Two columns of 3,000 points, with each y from 0 to 999 three times, and the pointer in the second.
fn columns(container: &str, mark: &str, steps: &str, more: &str) -> String {
    let rows = "Array.from({length: 6000}, (_, i) => ({x: i % 2, y: Math.floor(i / 2) * 7 % 1000}))";
    format!(
        "{{type: chart, containerComponent: {{type: voronoi, voronoiDimension: x, {container}}}, pace: {{move: 0}},
        children: [{{type: scatter, data: {{expr: '{rows}'}}, {mark}}}],
        script: [move: {{x: 0, y: 100}}, move: {{x: 1, y: 900}}, move: {{x: 1, y: 500}}, {steps}], {more}}}"
    )
}

#[test]
fn a_tooltip_lists_the_nearest_of_many_tied_points_and_counts_the_rest() {
    for (container, more) in
        [("labels: 'y={y}'", ""), ("labels: 'y={y}'", "horizontal: true"), ("", "tooltip: 'y={y}'")]
    {
        let shown = texts(&svg(&columns(container, "", "", more)));
        let listed: Vec<u32> = shown.iter().filter_map(|text| text.strip_prefix("y=")?.parse().ok()).collect();
        assert!(listed.contains(&500) && listed.iter().all(|y| y.abs_diff(500) <= 4), "{shown:?}");
        let rest = shown.iter().find_map(|text| text.strip_prefix("and ")?.strip_suffix(" more")?.parse::<u32>().ok());
        assert!((2970..3000).contains(&rest.unwrap()), "{shown:?}");
    }
}

#[test]
fn many_tied_points_get_a_glyph_for_each_pixel() {
    let glyphs = svg(&columns("glyphs: true", "symbol: square", "", "height: 300")).matches("<circle").count();
    assert!((200..400).contains(&glyphs), "{glyphs}");
}

#[test]
fn all_of_many_tied_points_are_active_for_what_reads_them() {
    let callback = "onActivated: '(points) => console.log(`activated`, points.length)', labels: '({activePoints}) => activePoints.length'";
    let fill = "style: {data: {fill: '({active}) => active ? `#123456` : `gray`'}}";
    let steps = "expect: '({activePoints}) => activePoints.length == 3000', expect: {text: '3000'}";
    let run = Project::with_spec(&columns(callback, fill, steps, "")).run("render spec.yaml").success();
    assert_eq!(run.stderr_text().matches("activated 3000").count(), 2);
    assert!((3000..3050).contains(&run.stdout_text().matches("#123456").count()));
}
