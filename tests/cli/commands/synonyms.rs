//! The hints for the words of other charting tools.

use crate::support::*;

const SALES: &str = "date,region,amount,cost\n2025-01-01,North,10,4\n2025-02-01,North,20,9\n2025-03-01,South,30,7\n";

/// Each row of the table: its words, its place and its advice.
fn rows() -> impl Iterator<Item = [&'static str; 3]> {
    let lines = include_str!("../../../src/spec/check/synonyms.txt").lines();
    let rows = lines.filter(|line| !line.is_empty() && !line.starts_with('#'));
    rows.map(|line| line.split(" | ").collect::<Vec<_>>().try_into().unwrap())
}

/// A spec with these keys in a place. They override those that they are merged with.
fn spec_with(place: &str, keys: &str) -> String {
    let data = "data: {file: sales.csv}, x: date, y: amount";
    let chart = |keys: &str| format!("{{version: 2, <<: {{type: chart, {data}, children: [{{type: line}}]}}, {keys}}}");
    match place {
        "root" if keys.starts_with("type") => format!("{{{keys}}}"),
        "root" | "chart" => chart(keys),
        "axis" => chart(&format!("yAxis: {{{keys}}}")),
        "legend" if keys.starts_with("legend") => chart(keys),
        "legend" => chart(&format!("legend: {{{keys}}}")),
        "source" if keys.starts_with("file") || keys.starts_with("values") => chart(&format!("data: {{{keys}}}")),
        "source" => chart(&format!("data: {{file: sales.csv, {keys}}}")),
        "channel" => chart(&format!("y: {{{keys}}}")),
        "type" if keys.starts_with("type: chart") => chart(keys),
        "type" => chart(&format!("children: [{{{keys}}}]")),
        "mark" | "value" => chart(&format!("children: [{{type: bar, {keys}}}]")),
        "annotation" => {
            chart(&format!("children: [{{type: line}}, {{<<: {{type: annotation, datum: {{y: 12}}}}, {keys}}}]"))
        }
        "histogram" => chart(&format!("children: [{{type: histogram, x: amount, {keys}}}]")),
        mark => chart(&format!("children: [{{type: {mark}, {keys}}}]")),
    }
}

#[test]
fn every_snippet_is_drawn_in_the_place_that_its_hint_names() {
    let project = Project::new();
    project.write("specs/sales.csv", SALES);
    for [words, place, advice] in rows() {
        for (index, snippet) in advice.split('`').skip(1).step_by(2).enumerate() {
            let word = words.split(' ').next().unwrap();
            project.write(&format!("specs/{place}-{word}-{index}.yaml"), spec_with(place, snippet));
        }
    }
    project.run("render specs --out-dir out").success();
    assert!(project.list("out").len() > rows().count());
}

#[test]
fn a_word_from_another_tool_is_pointed_to_the_right_key() {
    let mistakes = [
        ("chart", "color: region", "on a mark in `children`, write `color: region`"),
        ("chart", "x_label: Day", "write `xAxis: {label: Day}`"),
        ("chart", "groupby: region", "`series: region`"),
        ("chart", "xaxis: {}", "did you mean \"xAxis\""),
        ("mark", "hue: region", " write `color: region`"),
        ("mark", "size: cost", "on a mark with `type: scatter`, write `size: amount`"),
        ("mark", "stacked: true", "on a `chart` that has this mark in its `children`, write `children: [{type: stack"),
        ("mark", "aggregate: mean", "`y: {mean: amount}`"),
        ("line", "size: 3", "strokeWidth: 3"),
        ("legend", "position: bottom", "write `side: bottom`"),
        ("chart", "legend: none", "write `legend: false`"),
        ("chart", "xAxis: Day", "write `xAxis: {label: \"Day\"}`"),
        ("chart", "script: [{set: {locale: de}}]", "which `set` cannot change"),
        ("annotation", "datum: {y: [15, null]}", "give an end beyond the data"),
        ("axis", "title: Sales", "write `label: Sales`"),
        ("source", "url: a.csv", "write `file: sales.csv`"),
        ("channel", "field: amount, aggregate: sum", "write `column: amount`"),
        ("type", "type: Donut", "write `type: pie, innerRadius: 80`"),
    ];
    for (place, keys, hint) in mistakes {
        let message = error(&spec_with(place, keys));
        assert!(message.contains(hint), "{keys}: {message}");
    }
    assert!(error("mark: bar\nencoding: {}").contains("in place of `mark`, write `type: chart"));
}
