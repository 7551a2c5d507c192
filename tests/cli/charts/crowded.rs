//! Pies of very many slices, and stacks of very many layers.

use serde_json::Value;

use super::stacks::elements;
use crate::support::{AssertExt, Project, attribute_values, bounds, pixel, svg, texts};

fn pie(count: u32, more: &str) -> String {
    let rows = format!("Array.from({{length: {count}}}, (_, i) => ({{x: `s` + i, y: 1 + i % 2 * 2}}))");
    format!(
        "{{type: pie, width: 300, height: 300, colorScale: ['#ff0000', '#0000ff'], data: {{expr: '{rows}'}}, {more}}}"
    )
}

#[test]
fn slices_thinner_than_a_pixel_show_as_their_mean_colour() {
    for count in [2000, 30_000] {
        let project = Project::with_spec(&pie(count, "labels: []"));
        project.run("render spec.yaml -o out.png").success();
        for (x, y) in [(220, 170), (150, 60), (140, 155)] {
            let [red, green, blue, _] = pixel(&project.picture("out.png"), x, y).map(f64::from);
            // Green is what shows of the white background.
            assert!(green < 110.0 && ((red - green) / (255.0 - green) - 0.25).abs() < 0.1, "{red} {green} {blue}");
        }
    }
}

#[test]
fn only_a_crowded_pie_loses_the_outlines_of_its_theme() {
    let outlined = |spec: String| svg(&spec).matches("stroke=\"#ffffff\"").count();
    assert_eq!(outlined(pie(40, "")), 40);
    assert_eq!(outlined(pie(2000, "")), 0);
    assert_eq!(outlined(pie(2000, "style: {data: {stroke: '#ffffff'}}")), 2000);
}

/// How much of the white background shows in five by five pixels of a red and blue pie, from 0 to 255.
fn whiteness(spec: &str, x: u32, y: u32) -> u32 {
    let project = Project::with_spec(spec);
    project.run("render spec.yaml -o out.png").success();
    let picture = project.picture("out.png");
    (0..25).map(|at| u32::from(pixel(&picture, x + at % 5, y + at / 5)[1])).sum::<u32>() / 25
}

#[test]
fn no_number_of_slices_leaves_a_pie_blank() {
    let equal = |count| pie(count, "labels: [], y: '() => 1'");
    for count in [500, 700, 850, 1000] {
        assert!(whiteness(&equal(count), 210, 180) < 110, "{count}");
    }
    // A tail of thin slices that is a twentieth of the pie.
    assert!(whiteness(&pie(501, "labels: [], y: '(row) => row.x == `s0` ? 9500 : 1'"), 132, 50) < 110);
}

#[test]
fn a_crowded_pie_is_the_same_with_no_stroke_as_with_the_one_that_it_drops() {
    let shapes = |more| attribute_values(&svg(&pie(2000, more)), "path", "d").join(" ");
    assert!(shapes("labels: []") == shapes("labels: [], style: {data: {stroke: none}}"));
}

#[test]
fn gaps_that_take_a_whole_pie_get_a_warning() {
    let run = |gap| Project::with_spec(&pie(72, &format!("padAngle: {gap}"))).run("render spec.yaml").success();
    run(5).says("the gaps between 72 slices take the whole pie");
    assert_eq!(run(4).stderr_text(), "");
}

#[test]
fn a_crowded_pie_makes_only_the_labels_that_it_has_room_for() {
    let spec = pie(5000, "labels: '({datum}) => { console.log(`called`); return datum.x; }'");
    let run = Project::with_spec(&spec).run("render spec.yaml").success();
    let (shown, calls) = (texts(&run.stdout_text()), run.stderr_text().matches("called").count());
    assert!(shown.len() > 20 && shown.iter().all(|text| text.ends_with(['1', '3', '5', '7', '9'])), "{shown:?}");
    assert_eq!(attribute_values(&run.stdout_text(), "path", "d").len(), 5000 + shown.len(), "slices and leader lines");
    assert!((shown.len()..1000).contains(&calls), "{calls}");
}

/// 40 layers of 10 bars. Each x is in two layers.
fn sparse_stack(stack: &str, mark: &str, more: &str) -> String {
    let row = "({s: `s` + i % 40, x: Math.floor(i / 2), y: i % 7 - 1.5})";
    let bars = format!(
        "{{type: bar, name: bars, series: s, data: {{expr: 'Array.from({{length: 400}}, (_, i) => {row})'}}, {mark}}}"
    );
    format!("{{type: chart, width: 900, children: [{{type: stack, children: [{bars}], {stack}}}], {more}}}")
}

/// A function that reads `index` makes a layer keep the bars that fill its holes.
const KEEPS_HOLES: &str = "style: {data: {opacity: '({index}) => 1'}}";

#[test]
fn a_sparse_stack_of_bars_draws_its_rows_as_a_filled_one_does() {
    for (stack, more) in [("", ""), ("normalize: true", "version: 2"), ("labels: '{y}'", "horizontal: true")] {
        let listed = |mark: &str, target: &str| {
            let all = elements(&sparse_stack(stack, mark, more), target, "");
            let shown = all.iter().filter(|element| bounds(element).area() > 0.0);
            let fields = |it: &Value| ["childName", "eventKey", "text"].map(|key| it[key].clone());
            (all.len(), shown.map(|element| (fields(element), bounds(element))).collect::<Vec<_>>())
        };
        let (sparse, filled) = (listed("", "data"), listed(KEEPS_HOLES, "data"));
        assert!(sparse.0 < 600 && filled.0 == 8000 && sparse.1.len() == 400, "{} {}", sparse.0, filled.0);
        assert_eq!(sparse.1, filled.1);
        assert_eq!(listed("", "labels").1, listed(KEEPS_HOLES, "labels").1);
    }
}

#[test]
fn a_sparse_stack_of_bars_counts_only_its_rows_and_keeps_its_event_keys() {
    let script = "tooltip: 'at {x}', script: [hover: {childName: s3, eventKey: 21}, expect: {text: at 21}]";
    let project = Project::with_spec(&sparse_stack("", "", script));
    project.run("render spec.yaml --strict --limit rows=400 --limit elements=1000").success();
}
