//! `locale`: how numbers and dates are written, and months that are named in data.

use serde_json::{Value, json};

use crate::support::*;

const SALES: &str = "[{x: 2024-03-09, y: 1234.5}, {x: 2024-10-01, y: 2500000000}]";

#[track_caller]
fn assert_shows(spec: &str, expected: &[&str]) {
    let found = texts(&svg(spec));
    for text in expected {
        assert!(found.iter().any(|own| own == text), "no {text:?} in {found:?}");
    }
}

/// What an expression gives in a spec with this locale.
fn evaluate(locale: &str, script: &str) -> String {
    let spec = json!({"type": "bar", "locale": locale, "data": {"expr": format!("(console.log({script}), [1])")}});
    let log = Project::with_spec(&spec.to_string()).run("render spec.yaml").success().stderr_text();
    log.lines().next().unwrap().replace('\u{a0}', "_")
}

/// The x that a line reads from each of these cells.
fn read(locale: &str, types: &str, cells: &[&str]) -> Vec<Value> {
    let project = Project::with_spec(&format!(
        "{{version: 2, type: line, locale: {locale}, x: d, y: n, data: {{file: a.csv, types: {{{types}}}}}}}"
    ));
    project.write("a.csv", format!("d;n\n{}", cells.iter().map(|cell| format!("{cell};1\n")).collect::<String>()));
    project.plotted().as_array().unwrap().iter().map(|datum| datum["x"].clone()).collect()
}

#[test]
fn ticks_and_labels_follow_the_locale_in_each_version() {
    for version in [1, 2] {
        let chart = |rest: &str| format!("{{version: {version}, type: chart, locale: de-DE, data: {SALES}, {rest}}}");
        let labelled = chart("children: [{type: scatter, labels: '{y:$,.2f} {x:%a %x}'}]");
        let tick = if version == 1 { "2,5\u{a0}Mrd." } else { "2,5\u{a0}Mrd.\u{a0}€" };
        assert_shows(
            &labelled,
            &["1.234,50\u{a0}€ Sa 09.03.2024", tick, if version == 1 { "Okt 2024" } else { "Okt" }],
        );
        assert_shows(&chart("children: [{type: bar, x: {monthOfYear: x}, y: {sum: y}}]"), &["Mrz", "Mai"]);
        assert_shows(&chart("children: [{type: bar, x: {dayOfWeek: x}, y: {sum: y}}]"), &["Di", "Sa"]);
        assert_shows(&chart("children: [{type: scatter, labels: '({datum}) => datum.y'}]"), &["1234,5"]);
    }
    assert_shows("{type: chart, locale: fr, fit: false, children: [{type: line, data: [0, 1]}]}", &["0,4"]);
    assert_shows("{type: bar, locale: en-IN, data: [12345678], labels: '{y:$,d}'}", &["₹1,23,45,678"]);
}

#[test]
fn tooltips_and_colour_bars_follow_it() {
    let hovered = "tooltip: true, children: [{type: line}], script: [{move: {x: 2024-03-09, y: 9}}]";
    assert_shows(&format!("{{type: chart, locale: de, data: {SALES}, {hovered}}}"), &["9. Mrz 2024", "1.234,5"]);
    let rows = "[{x: 10, y: 10, v: 0}, {x: 15, y: 15, v: 0.5}, {x: 20, y: 20, v: 1}]";
    assert_shows(
        &format!("{{type: chart, locale: de, children: [{{type: scatter, data: {rows}, color: v}}]}}"),
        &["0,4"],
    );
}

#[test]
fn the_flag_overrides_the_spec_and_an_unknown_locale_gets_the_nearest() {
    let project = Project::with_spec("type: bar\nlocale: en-GB\ndata: [1234.5]\nlabels: '{y:,.1f}'");
    assert!(texts(&project.run("render spec.yaml --locale de_ch").success().stdout_text()).contains(&"1'234,5".into()));
    project.run("render spec.yaml --locale de-AT").code(2).says("de-CH, de-DE");
    let message = error("type: bar\nlocale: jp");
    assert!(message.contains("spec.yaml:2:9") && message.contains("did you mean \"ja-JP\""), "{message}");
}

#[test]
fn every_locale_of_d3_can_be_asked_for() {
    let d3: Value = serde_json::from_str(include_str!("../../../assets/locales/d3.json")).unwrap();
    let tags: Vec<&String> =
        ["numbers", "dates"].iter().flat_map(|table| d3[table].as_object().unwrap().keys()).collect();
    let script =
        "[(1.5).toLocaleString(tag), new Date(0).toLocaleString(tag, {dateStyle: 'full', timeStyle: 'short'})]";
    let written = evaluate("en", &format!("{}.map((tag) => {script}).join()", json!(tags)));
    assert!(written.contains("Donnerstag, 1. Januar 1970") && !written.contains("undefined"), "{written}");
}

/// The values for `toLocaleString` are those of Node 20.
#[test]
fn functions_use_the_locale_of_the_spec_or_the_one_they_name() {
    let cases = [
        ("format('$,.2f', 1234.5)", "1.234,50_€"),
        ("format('%B', new Date(0))", "Januar"),
        ("(1234.5).toLocaleString()", "1.234,5"),
        ("(1234.5).toLocaleString('en-US')", "1,234.5"),
        ("(-1234.5).toLocaleString('de', {style: 'currency', currency: 'USD'})", "-1.234,50_$"),
        ("(2.5e9).toLocaleString('de', {notation: 'compact'})", "2,5_Mrd."),
        ("(12345678n).toLocaleString('en-IN')", "1,23,45,678"),
        ("new Date(2024, 2, 9, 15).toLocaleString()", "9.3.2024, 15:00:00"),
        ("new Date(2024, 2, 9).toLocaleDateString('de', {day: '2-digit', month: '2-digit'})", "09.03."),
        ("new Date(2024, 2, 9).toLocaleDateString('en-GB')", "09/03/2024"),
        ("new Date(2024, 2, 9).toLocaleDateString('es', {dateStyle: 'long'})", "9 de marzo de 2024"),
        ("new Date(2024, 2, 9).toLocaleDateString('ja', {dateStyle: 'long'})", "2024年3月9日"),
    ];
    let scripts: Vec<&str> = cases.iter().map(|(script, _)| *script).collect();
    let written = evaluate("de-DE", &format!("[{}].join('|')", scripts.join(", ")));
    assert!(written.ends_with(&cases.map(|(_, expected)| expected).join("|")), "{written}");
}

#[test]
fn data_may_name_its_months_in_the_language() {
    let columns = [
        ("de", "", ["9. März 2024", "Di., 1. Okt. 2024"]),
        ("de", "", ["9 Mar 2024", "1 Oct 2024"]),
        ("de", "d: '%d %b %y'", ["09 Mär 24", "01 Okt 24"]),
        ("fr", "d: date", ["samedi 9 mars 2024", "1er oct. 2024"]),
        ("es", "", ["9 de marzo de 2024", "mar, 1 oct 2024"]),
        ("pl", "", ["9 marca 2024", "1 października 2024"]),
        ("ru", "", ["9 марта 2024 г.", "1 Октября 2024 г."]),
        // In Finnish, "Mar" would be November.
        ("fi", "", ["9 Mar 2024", "1 Oct 2024"]),
    ];
    for (locale, types, cells) in columns {
        assert_eq!(read(locale, types, &cells), ["2024-03-09", "2024-10-01"], "{cells:?}");
    }
    assert_eq!(read("de", "", &["Feb 24", "Mrz 24"]), ["2024-02-01", "2024-03-01"]);
    assert_eq!(read("de", "", &["Messe Mai 2024", "Marke 2024"]), ["Messe Mai 2024", "Marke 2024"]);
    assert_eq!(read("en", "", &["März 2024", "Mai 2024"]), ["März 2024", "Mai 2024"]);
}
