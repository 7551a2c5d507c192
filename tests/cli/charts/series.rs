//! `series`, and the title and legend that go with it.

use crate::support::{AssertExt, Project, attribute_values, error, svg, text_boxes, texts};

const SALES: &str = "[{q: Q1, region: North, n: 1}, {q: Q1, region: South, n: 2}, {q: Q2, region: North, n: 3}, {q: Q2, region: South, n: 4}]";

fn sales(kind: &str) -> String {
    format!("{{type: {kind}, data: {SALES}, x: q, y: n, series: region}}")
}

/// The left, top and width of each bar.
fn bars(picture: &str) -> Vec<[f64; 3]> {
    let [x, y, width] = ["x", "y", "width"].map(|name| attribute_values(picture, "rect", name));
    (1..x.len()).map(|index| [&x, &y, &width].map(|values| values[index].parse().unwrap())).collect()
}

#[test]
fn bars_of_a_series_stand_side_by_side_or_stack() {
    for fit in [true, false] {
        let spec = format!("type: chart\nfit: {fit}\ntheme: material\nlegend: false\nchildren: [{}]", sales("bar"));
        let [north, _, south, _] = bars(&svg(&spec))[..] else { panic!("there are four bars") };
        assert!(north[0] + north[2] <= south[0] + 0.01);
    }
    let stacked =
        svg(&format!("type: chart\nlegend: false\nchildren: [{{type: stack, children: [{}]}}]", sales("bar")));
    let [south, _, north, _] = bars(&stacked)[..] else { panic!("there are four bars") };
    assert!(north[0] == south[0] && south[1] < north[1]);
}

#[test]
fn components_with_one_name_share_a_colour_and_a_legend_entry() {
    let picture = svg(&format!(
        "type: chart\ntheme: {{colors: [red, blue]}}\nchildren: [{}, {}]",
        sales("line"),
        sales("scatter")
    ));
    let (red, blue) = ("#ff0000", "#0000ff");
    assert_eq!(attribute_values(&picture, "circle", "fill"), [red, red, blue, blue, red, blue]);
    assert_eq!(texts(&picture).iter().filter(|text| *text == "North").count(), 1);
}

#[test]
fn a_list_makes_a_series_of_each_column() {
    let spec = "type: chart\nchildren: [{type: line, data: [{m: 1, sales: 5, costs: 2}, {m: 2, sales: 6, costs: 3}], series: [sales, costs]}]";
    assert!(texts(&svg(spec)).ends_with(&["sales".to_owned(), "costs".to_owned()]));
    assert!(error(&spec.replace("[sales, costs]", "[sales, cost]")).contains("did you mean \"costs\""));
}

#[test]
fn a_series_is_addressed_by_its_own_name_or_its_marks_name() {
    let marks =
        sales("bar").replace("series:", "name: sales, labels: '{childName} {y}', labelComponent: tooltip, series:");
    let script = "[{hover: {childName: South, where: {x: Q2}}}, {expect: {text: South 4}}, {hover: {childName: sales, where: {n: 3}}}, {expect: {text: North 3}}]";
    Project::with_spec(&format!("type: chart\nchildren: [{marks}]\nscript: {script}"))
        .run("render spec.yaml")
        .success();
}

#[test]
fn the_bubbles_of_all_series_share_one_scale() {
    let spec = format!(
        "type: chart\nlegend: false\nchildren: [{}]",
        sales("scatter").replace("series:", "bubbleProperty: n, maxBubbleSize: 30, series:")
    );
    assert_eq!(attribute_values(&svg(&spec), "circle", "r"), ["3", "24.49", "17.32", "30"]);
}

#[test]
fn the_heading_and_the_legend_are_clear_of_the_plot_on_every_side() {
    for side in ["top", "right", "bottom", "left"] {
        let picture = svg(&format!(
            "type: chart\ntitle: Sales\nsubtitle: By region\nlegend: {side}\nchildren: [{}]",
            sales("line")
        ));
        assert!(picture.contains("<title>Sales</title>"));
        assert_eq!(text_boxes::collision(&picture, 6.0), None);
        let (_, found) = text_boxes::read(&picture);
        let place = |text: &str| found.iter().find(|found| found.text == text).unwrap().bounds().center();
        let is_outside = match side {
            "top" => place("By region").y < place("North").y && place("North").y < place("4").y,
            "right" => place("North").x > place("Q2").x,
            "bottom" => place("North").y > place("Q1").y,
            _ => place("North").x < place("4").x,
        };
        assert!(is_outside, "{side}");
    }
}

#[test]
fn a_file_of_several_series_drawn_as_one_gets_advice() {
    let project = Project::new();
    project.write("sales.csv", "year,region,n\n1,North,5\n2,North,6\n1,South,2\n2,South,3\n");
    project
        .write("spec.yaml", "type: line\ndata: {file: sales.csv}\n")
        .run("render spec.yaml")
        .success()
        .says("`y: COLUMN`");
    project.run("render spec.yaml --set y=n").success().says("`series: region`");
    project.run("render spec.yaml --set y=n --set series=region --strict").success();
}

#[test]
fn set_reaches_one_series_by_its_name() {
    let steps = "{set: {childName: South, labels: 'S{y}'}}, {set: {childName: South, data: [{q: Q1, n: 7}]}}";
    let shown = texts(&svg(&format!("type: chart\nchildren: [{}]\nscript: [{steps}]", sales("bar"))));
    assert_eq!(shown.iter().filter(|text| text.starts_with('S')).collect::<Vec<_>>(), ["S7", "South"]);
}
