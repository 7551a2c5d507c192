//! Text can be read on any background, at any length, in either direction and in any family.

use std::collections::BTreeSet;

use crate::support::{AssertExt, Project, attribute_values, pixel, repository, svg, text_boxes, texts};

const BARS: &str = "type: chart\ntitle: Messages\n\
    children: [{type: bar, labels: '{y}', data: [{x: Mon, y: 5}, {x: Tue, y: 2}]}]\n";
const LONG: &str = "Regional directorate for transport and public works";

/// The green level of each text's colour.
fn text_levels(spec: &str) -> BTreeSet<u8> {
    let level = |fill: &String| fill.parse::<svgtypes::Color>().map_or(0, |color| color.green);
    attribute_values(&svg(spec), "text", "fill").iter().map(level).collect()
}

#[test]
fn text_suits_the_background_wherever_that_is_set() {
    for setting in
        ["output: {background: '#2b2d31'}", "theme: {background: navy}", "style: {parent: {background: black}}"]
    {
        assert_eq!(text_levels(&format!("{BARS}{setting}")), [255].into(), "{setting}");
    }
    assert_eq!(text_levels(&format!("{BARS}theme: dark\noutput: {{background: white}}")), [17].into());
    for unchanged in ["output: {background: ivory}", "output: {background: transparent}"] {
        assert_eq!(text_levels(&format!("{BARS}{unchanged}")), [0x29].into());
    }
    let own = "theme: {background: black, bar: {style: {labels: {fill: '#ff8000'}}}}";
    assert_eq!(text_levels(&format!("{BARS}{own}")), [128, 255].into());
}

#[test]
fn names_that_are_cut_short_stay_distinct_and_get_a_warning() {
    let endings = [
        "' - district ' + i",
        "(i % 2 ? ' north' : ' south') + ' of the river and of the old railway line to the coast, no. ' + (i >> 1)",
    ];
    for (ending, mark) in endings.into_iter().flat_map(|it| [(it, "type: scatter, series: n"), (it, "type: bar, x: n")])
    {
        let spec = format!(
            "type: chart\nhorizontal: true\nchildren:\n\
             - {{{mark}, data: {{expr: \"Array.from({{length: 14}}, (_, i) => ({{x: i, y: i, n: '{LONG}' + {ending}}}))\"}}}}"
        );
        let run = Project::with_spec(&spec).run("render spec.yaml").success().says("text is cut short to fit");
        let cut: BTreeSet<String> = texts(&run.stdout_text()).into_iter().filter(|text| text.contains('…')).collect();
        assert_eq!(cut.len(), 14, "{cut:?}");
    }
}

#[test]
fn an_ellipsis_of_the_spec_gets_no_warning() {
    Project::with_spec(&BARS.replace("Messages", "And so on…")).run("render spec.yaml --strict").success();
}

#[test]
fn names_at_a_given_angle_are_wrapped() {
    let spec = format!(
        "type: chart\nxAxis: {{style: {{tickLabels: {{angle: 45}}}}}}\n\
         children: [{{type: bar, data: [{{x: {LONG}, y: 1}}, {{x: b, y: 2}}]}}]"
    );
    let picture = Project::with_spec(&spec).run("render spec.yaml --strict").success().stdout_text();
    assert!(text_boxes::read(&picture).1.iter().any(|text| text.text == LONG));
}

#[test]
fn direction_follows_the_first_strong_letter_and_the_text_stays_in_place() {
    let with_title =
        |title: &str| format!("type: chart\ntitle: '{title}'\nxAxis: false\nyAxis: false\nchildren: [{{type: bar}}]");
    assert_eq!(attribute_values(&svg(&with_title("2024 כמה?")), "text", "direction"), ["rtl"]);
    assert_eq!(attribute_values(&svg(&with_title("API כמה?")), "text", "direction"), [""]);

    // The block ends the line, so it is the leftmost glyph, at the margin.
    let project = Project::with_spec(&with_title("כמה גשם █"));
    project.run("render spec.yaml --no-system-fonts -o out.png").success();
    let picture = project.picture("out.png");
    assert!((12..20).all(|x| (13..25).all(|y| pixel(&picture, x, y)[1] < 60)));
}

#[test]
fn a_generic_family_is_named_as_it_is_measured() {
    let project = Project::with_spec("{type: label, text: Illinois, x: 20, y: 20, style: {fontFamily: monospace}}");
    let run = project.run("render spec.yaml --no-system-fonts").success().says("no font of the family \"monospace\"");
    assert!(attribute_values(&run.stdout_text(), "text", "font-family")[0].starts_with("'Liberation Sans',"));

    // A copy of the built-in face, under the name of a monospace family of the same length.
    let mut face = std::fs::read(repository().join("assets/fonts/LiberationSans-Regular.ttf")).unwrap();
    let utf16 = |name: &str| name.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<u8>>();
    let (old, new) = (utf16("Liberation Sans"), utf16("Liberation Mono"));
    while let Some(at) = face.windows(old.len()).position(|bytes| bytes == old) {
        face[at..at + new.len()].copy_from_slice(&new);
    }
    let run = project.write("fonts/mono.ttf", face).run("render spec.yaml --no-system-fonts --font-dir fonts --strict");
    let families = attribute_values(&run.success().stdout_text(), "text", "font-family");
    assert!(families[0].starts_with("'Liberation Mono',monospace,"), "{families:?}");
}

#[test]
fn a_chart_of_only_a_pie_has_no_axes() {
    assert_eq!(texts(&svg("type: chart\nchildren: [{type: pie, data: [{x: a, y: 3}, {x: b, y: 5}]}]")), ["a", "b"]);
}

#[test]
fn locale_methods_agree_with_a_browser() {
    let cases = [
        (
            "(1000).toLocaleString('en-US', {style: 'currency', currency: 'USD', notation: 'compact', maximumFractionDigits: 1})",
            "$1K",
        ),
        ("(-12345678901234567891n).toLocaleString('en-US')", "-12,345,678,901,234,567,891"),
        ("[1234.5].toLocaleString('en-US', {style: 'currency', currency: 'USD'})", "$1,234.50"),
        ("['a10', 'a2'].sort((a, b) => a.localeCompare(b, 'en', {numeric: true})).join()", "a2,a10"),
        (
            "['Zoe', 'f', 'Éa', 'B', 'b', 'eb', '9', '10'].sort((a, b) => a.localeCompare(b)).join()",
            "10,9,b,B,Éa,eb,f,Zoe",
        ),
        ("'' + 'É'.localeCompare('e', 'en', {sensitivity: 'base'})", "0"),
    ];
    for (code, expected) in cases {
        assert_eq!(texts(&svg(&format!("{{type: label, x: 20, y: 20, text: {{expr: \"{code}\"}}}}"))), [expected]);
    }
}
