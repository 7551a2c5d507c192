//! What each version makes of a file's columns that the spec says nothing about.

use serde_json::Value;

use crate::support::*;

/// A chart of these marks over a file.
fn project(version: u8, csv: &str, source: &str, marks: &str) -> Project {
    let spec = format!(
        "{{version: {version}, type: chart, data: {{file: a.csv, {source}}}, x: a, y: b, children: [{marks}]}}"
    );
    let project = Project::with_spec(&spec);
    project.write("a.csv", csv);
    project
}

fn draw(project: &Project) -> String {
    project.run("render spec.yaml").success().stdout_text()
}

fn xs(project: &Project) -> Vec<Value> {
    project.plotted().as_array().unwrap().iter().map(|datum| datum["x"].clone()).collect()
}

fn with_xs(xs: &[&str]) -> String {
    format!("a,b\n{}", xs.iter().map(|x| format!("{x},5\n")).collect::<String>())
}

#[test]
fn columns_style_the_marks_only_in_version_1_or_when_they_are_named() {
    let plain = "a,b\n1,5\n2,7\n";
    let columns = [
        ("size", "30", "scatter"),
        ("z", "9", "scatter"),
        ("symbol", "star", "scatter"),
        ("label", "word", "bar"),
        ("y0", "2", "bar"),
        ("y0", "2", "area"),
    ];
    for (name, cell, mark) in columns {
        let (csv, mark) = (format!("a,b,{name}\n1,5,{cell}\n2,7,{cell}\n"), format!("{{type: {mark}}}"));
        let is_styled = |version| draw(&project(version, &csv, "", &mark)) != draw(&project(version, plain, "", &mark));
        assert_eq!([1, 2].map(is_styled), [true, false], "{name}");
    }
    let csv = "a,b,label,y0\n1,5,word,2\n";
    let named = project(2, csv, "", "{type: bar, labels: '{label}', y0: y0}");
    assert!(texts(&draw(&named)).contains(&"word".into()));
    assert_eq!(named.plotted()[0]["y0"], 2);
    assert!(
        texts(&draw(&project(2, plain, "derive: {label: '() => `made`'}", "{type: bar}"))).contains(&"made".into())
    );
}

#[test]
fn bars_at_sparse_whole_numbers_are_categories() {
    let stores = with_xs(&["7315", "1001", "1002"]);
    for marks in [
        "{type: bar}",
        "{type: bar, y: {sum: b}}",
        "{type: bar}, {type: line}",
        "{type: stack, children: [{type: bar}]}",
    ] {
        let ticks = texts(&draw(&project(2, &stores, "", marks)));
        assert!(ticks.windows(3).any(|ticks| ticks == ["1001", "1002", "7315"]), "{marks}: {ticks:?}");
    }
    let numbers = [
        project(1, &stores, "", "{type: bar}"),
        project(2, &stores, "types: {a: number}", "{type: bar}"),
        project(2, &stores, "", "{type: bar, scale: {x: linear}}"),
        project(2, &stores, "", "{type: scatter}"),
        project(2, &with_xs(&["1", "2", "4", "7"]), "", "{type: bar}"),
        project(2, &with_xs(&["2000", "2010", "2019", "2020"]), "", "{type: bar}"),
    ];
    for project in numbers {
        assert!(xs(&project).iter().all(Value::is_number), "{}", project.text("spec.yaml"));
    }
}

#[test]
fn lines_over_clock_times_get_a_time_axis() {
    let day = with_xs(&["08:05", "8:10", "13:40"]);
    let has_time_axis = |project: Project| texts(&draw(&project)).contains(&"11:00".into());
    assert!(has_time_axis(project(2, &day, "", "{type: line}, {type: scatter}")));
    assert!(has_time_axis(project(1, &day, "types: {a: date}", "{type: line}")));
    assert!(!has_time_axis(project(1, &day, "", "{type: line}")));
    assert!(!has_time_axis(project(2, &day, "types: {a: string}", "{type: line}")));
    assert!(!has_time_axis(project(2, &day, "", "{type: bar}, {type: line}")));

    // The points lie on a line in time, but not as categories.
    let trend = project(2, "a,b\n08:00,0\n09:00,1\n18:00,10\n", "", "{type: line, trend: linear}").plotted();
    let last = trend.as_array().unwrap().last().unwrap();
    assert_eq!((last["x"].as_str(), last["y"].as_f64()), (Some("1900-01-01T18:00:00"), Some(10.0)));

    let noted = project(
        2,
        &day,
        "",
        "{type: line, name: l}, {type: annotation, childName: l, where: {x: '08:10'}, title: Here}",
    );
    assert!(texts(&draw(&noted)).contains(&"Here".into()));

    let night = project(2, &with_xs(&["22:10", "23:55", "02:20"]), "", "{type: scatter, labels: '{x}'}");
    let shown = texts(&draw(&night));
    assert!(["00:00", "02:20"].iter().all(|text| shown.contains(&text.to_string())), "{shown:?}");
    assert!(!shown.iter().any(|text| text.contains("Jan") || text == "12:00"), "{shown:?}");
}
