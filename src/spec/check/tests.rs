//! Tests of the checker, from the text of a spec to its errors or its normalised form.

use std::path::Path;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::*;
use crate::diagnostic::Warnings;
use crate::spec::syntax::parse_yaml;
use crate::spec::{Repeat, Spec, load, theme};
use crate::value::map;

/// The spec and its warnings, or its errors, each as it is printed.
fn load_in(folder: &Path, text: &str) -> Result<(Spec, Vec<String>), Vec<String>> {
    let (limits, mut sources, warnings) = (Limits::default(), Sources::default(), Warnings::default());
    let spec = load("a.yaml", text.into(), &[], &Files::new(folder, &[], limits), &limits, &mut sources, &warnings);
    let printed = |all: Vec<Diagnostic>| all.into_iter().map(|one| sources.locate(one).to_string()).collect();
    spec.map(|spec| (spec, printed(warnings.to_vec()))).map_err(printed)
}

#[track_caller]
fn spec(text: &str) -> Spec {
    let (spec, warnings) = load_in(Path::new("."), text).unwrap();
    assert_eq!(warnings, [""; 0]);
    spec
}

#[track_caller]
fn errors(text: &str) -> Vec<String> {
    load_in(Path::new("."), text).map(|_| text).unwrap_err()
}

fn yaml(text: &str) -> Value {
    parse_yaml(text, 0, &Limits::default()).unwrap()
}

fn computed_nodes(value: Value) -> Result<Vec<Map>> {
    check_computed_nodes(value, &Limits::default(), "clean")
}

const DAY_TWO: Value = Value::Date(86_400_000.0);

#[test]
fn every_problem_is_reported_in_order_with_its_place() {
    let found = errors("type: bar\nwidht: 3\nstyle: {data: {fill: tomatoe}}\nheight: -4\nscript: [jump]");
    let starts: Vec<&str> = found.iter().map(|error| error.split(' ').next().unwrap()).collect();
    assert_eq!(starts, ["a.yaml:2:1:", "a.yaml:3:22:", "a.yaml:4:9:", "a.yaml:5:10:"]);
}

#[test]
fn each_mistake_gets_one_error_that_says_what_to_do() {
    let mistakes = [
        ("", "the spec is empty"),
        ("[1, 2]", "found a list"),
        ("data: []", "no `type`"),
        ("tpye: bar", "did you mean \"type\""),
        ("type: lien", "did you mean \"line\""),
        ("type: VictoryBar", "did you mean \"bar\""),
        ("type: zoom", "containerComponent: zoom"),
        ("type: {expr: a}", "whole node"),
        ("{type: bar, svg: g}", "both `svg` and `type`"),
        ("{type: bar, tickCount: 3}", "`axis` or `polarAxis`"),
        ("{type: bar, fill: red}", "style: {data: {fill"),
        ("{type: bar, style: {fill: red}}", "which part"),
        ("{type: bar, style: {data: {stroke-widht: 1}}}", "\"strokeWidth\""),
        ("{type: bar, style: {data: {fill: ff0000}}}", "\"#ff0000\""),
        ("{type: bar, style: {data: {strokeWidth: -1px}}}", "at least 0"),
        ("{type: bar, width: 1e300}", "at most 10000000"),
        ("{type: bar, width: .nan}", "finite"),
        ("{type: bar, horizontal: yes}", "`true` or `false`"),
        ("{type: bar, data: sales.csv}", "{file: \"sales.csv\"}"),
        ("{type: bar, data: {skip: 1}}", "exactly one"),
        ("{type: bar, labels: {y}}", "in quotes"),
        ("{type: bar, labels: '{y'}", "{{"),
        ("{type: bar, domain: [0]}", "minDomain"),
        ("{type: bar, domain: {x: [a, 1]}}", "`domain` takes a number or a date"),
        ("{type: bar, x: {expr: f(a, b)}}", "in quotes"),
        ("{type: bar, animate: {velocity: 1}}", "`duration`"),
        ("{type: bar, animate: {easing: bonce}}", "\"bounce\""),
        ("{type: bar, events: [{target: data}]}", "needs `eventHandlers`"),
        ("{type: bar, events: [{eventHandlers: {click: null}}]}", "\"onClick\""),
        ("{type: bar, theme: VictoryTheme.material}", "\"material\""),
        ("{type: bar, version: 3, novel: 1}", "upgrade"),
        ("{type: bar, output: {fps: {expr: a}}}", "cannot be an expression"),
        ("{type: line, interpolation: natrual}", "\"natural\""),
        ("{type: axis, tickFormat: '{x}'}", "{value}"),
        ("{type: chart, title: '() => 1'}", "{literal"),
        ("{type: chart, children: [{type: bar, fit: false}]}", "only the root"),
        ("{type: chart, containerComponent: {type: zoom, dimension: x}}", "`zoomDimension`"),
        ("{type: bar, script: [{snapshot: ../x}]}", "cannot name a snapshot"),
        ("{type: bar, script: [{snapshot: a}, {snapshot: a}]}", "two snapshots"),
        ("{type: bar, script: [{wait: 1, leave: null}]}", "one action"),
        ("{type: bar, script: [{wait: 3 days}]}", "1.5s"),
        ("{type: bar, script: [move]}", "`move` takes"),
        ("{type: bar, script: [{move: {x: 1, eventKey: 1}}]}", "both"),
        ("{type: bar, script: [{expect: {}}]}", "expects nothing"),
        ("{type: bar, name: bars, script: [{set: {childName: bar}}]}", "\"bars\""),
        ("{type: bar, name: a, script: [{set: {childName: a, size: 1}}]}", "`bar` has no prop"),
        ("{svg: script}", "cannot make a `script`"),
        ("{svg: FOREIGNOBJECT}", "cannot make"),
        ("{svg: rect, onclick: x}", "`events`"),
        ("{svg: rect, widht: 1}", "\"width\""),
        ("{svg: a, 'xlink:href': 'javascript:1'}", "outside"),
        ("{svg: use, href: other.svg#a}", "outside"),
        ("{svg: image, href: //example.invalid/a.png}", "outside"),
        ("{svg: rect, fill: 'url(a.svg#b)'}", "outside"),
        (r"{svg: rect, style: {filter: 'u\72l(a.svg)'}}", "outside"),
        ("{type: dataset, tag: script}", "cannot make"),
        ("{type: dataset, attrs: {onload: x}}", "cannot have"),
    ];
    for (text, part) in mistakes {
        let found = errors(text);
        assert!(found.len() == 1 && found[0].starts_with("a.yaml:1:") && found[0].contains(part), "{text}: {found:?}");
    }
}

#[test]
fn strings_are_functions_only_outside_data() {
    let spec = spec(
        "type: bar\ny: (d) => 1\nname: {literal: (d) => 1}\nlabels: {literal: '{x}'}\nx-note: 1\nstate: {f: () => 1}\n\
         data: [{x: 1970-01-02, f: () => 1, y: {expr: state.y}, id: {literal: 1970-01-02}}]",
    );
    let row = &spec.root.get("data").items()[0];
    assert!(spec.root.get("y").is_function() && matches!(row.get("y"), Value::Expr(_)) && !spec.root.has("x-note"));
    assert_eq!((spec.root.text("name"), spec.root.text("labels")), (Some("(d) => 1"), Some("{{x}}")));
    assert_eq!((row.get("x"), row.get("id").as_str()), (&DAY_TWO, Some("1970-01-02")));
    assert_eq!((row.get("f").as_str(), spec.state.text("f")), (Some("() => 1"), Some("() => 1")));
}

#[test]
fn a_source_keeps_its_values_as_text() {
    let data = spec("{type: bar, data: {values: [{x: 1970-01-02}], filter: {x: 1970-01-02}}}").root.map("data");
    assert_eq!(data.get("values"), &yaml("[{x: 1970-01-02}]"));
    assert_eq!(data.get("filter").get("x"), &DAY_TWO);
}

#[test]
fn a_function_without_parentheses_is_warned_of() {
    let (spec, warnings) = load_in(Path::new("."), "{type: bar, labels: d => d.y, barWidth: d => 3}").unwrap();
    assert!(warnings.len() == 2 && warnings[0].contains("(d) =>"), "{warnings:?}");
    assert!(spec.root.text("labels").is_some() && spec.root.get("barWidth").is_function());
}

#[test]
fn nodes_slots_and_containers_take_one_form() {
    let root = spec(
        "type: chart\ncontainerComponent: zoom\nchildren:\n- null\n- [false, {svg: text, font-size: 3, children: hi}]\n\
         - {type: bar, labelComponent: [tooltip, {dy: '2'}], dataComponent: canvasBar, groupComponent: canvasGroup}",
    )
    .root;
    let wanted = "{type: chart, containerComponent: [{type: zoom}], children: [{svg: text, fontSize: 3, text: hi}, \
        {type: bar, labelComponent: [{type: tooltip}, {dy: 2}], dataComponent: {primitive: bar}, groupComponent: {svg: g}}]}";
    assert_eq!(Value::Map(root.clone()), yaml(wanted));
    for (key, value) in root.iter().skip(1) {
        assert_eq!(&check_computed_prop(&root, key, value.clone(), &Limits::default(), "clean").unwrap(), value);
    }
    assert!(spec("{expr: state.node, state: {node: null}}").root.get("component").is_function());
    assert_eq!(spec("{svg: feTurbulence, type: fractalNoise}").root.text("type"), Some("fractalNoise"));
}

#[test]
fn styles_take_what_css_does() {
    let style = "{stroke-dasharray: [4, 2], fontSize: 12px, fill: 'url(#a)', stroke: currentColor, opacity: null, cursor: pointer}";
    let data = spec(&format!("{{type: bar, style: {{data: {style}}}}}")).root.map("style").map("data");
    assert_eq!((data.text("strokeDasharray"), data.text("fontSize"), data.len()), (Some("4,2"), Some("12px"), 6));
}

#[test]
fn the_root_keys_are_read() {
    let spec = spec(
        "type: bar\nname: a\nfit: false\npace: {move: 1.5s}\noutput: {loop: 3, background: transparent}\nfonts: [a.ttf]\n\
         helpers: (() => {})()\nscript: [leave, {wait: 20ms}, {set: {childName: a, domain: {x: [1970-01-02, 1970-01-03]}}}]",
    );
    assert_eq!(Value::Map(spec.root), yaml("{type: bar, name: a}"));
    assert_eq!((spec.fit, spec.pace.move_ms, spec.pace.hold_ms), (false, 1500.0, 600.0));
    assert_eq!(
        (spec.output.repeat, spec.output.background),
        (Repeat::Times(3), Some(crate::color::Color::TRANSPARENT))
    );
    assert_eq!((&*spec.fonts[0].0, &*spec.helpers.unwrap().text), ("a.ttf", "(() => {})()"));
    assert_eq!(spec.script[..2], *yaml("[{leave: null}, {wait: 20}]").items());
    assert_eq!(spec.script[2].get("set").get("domain").get("x").items()[0], DAY_TWO);
}

#[test]
fn a_theme_file_is_checked_in_its_own_place() {
    let folder = tempfile::tempdir().unwrap();
    let load_with = |theme: &str| {
        std::fs::write(folder.path().join("brand.yaml"), theme).unwrap();
        load_in(folder.path(), "{type: bar, theme: {file: brand.yaml, background: navy}}")
    };
    let theme = load_with("extends: material\nbackground: red").unwrap().0.theme;
    assert_eq!((theme.text("background"), theme.map("chart").number("width")), (Some("navy"), Some(350.0)));
    assert!(load_with("\ncolours: []").unwrap_err()[0].starts_with("brand.yaml:2:1"));
    assert!(load_with("file: brand.yaml").unwrap_err()[0].contains("in the spec itself"));
}

#[test]
fn the_built_in_themes_pass_as_written_ones() {
    let limits = Limits::default();
    for name in theme::NAMES {
        let (mut checker, theme) =
            (Checker::new(ValueOrigin::Written, &limits), Value::from(theme::builtin(name, "light")));
        assert_eq!(
            checker.value(PropType::Theme, &theme, PropSite { key: "theme", span: Span::NONE }).get("bar"),
            theme.get("bar")
        );
        assert_eq!(checker.errors, []);
    }
}

#[test]
fn a_computed_prop_holds_no_code_and_is_not_copied_for_nothing() {
    let check = |key, value| check_computed_prop(&map! {"type" => "bar"}, key, value, &Limits::default(), "clean");
    assert_eq!(check("x", "(d) => 1".into()).unwrap().as_str(), Some("(d) => 1"));
    assert_eq!(check("data", yaml("[{x: 1970-01-02}]")).unwrap().items()[0].get("x"), &DAY_TWO);
    let rows = yaml("[{x: 1, y: a}]");
    let identity = |value: &Value| value.as_list().unwrap().identity();
    assert_eq!(identity(&check("data", rows.clone()).unwrap()), identity(&rows));
    assert_eq!(check("labels", Value::Undefined).unwrap(), Value::Undefined);
    assert!(check("width", "wide".into()).is_err() && check("style", yaml("{data: {fil: red}}")).is_err());
}

#[test]
fn a_computed_node_may_spread_its_props() {
    let spread = map! {
        "type" => "grid", "x" => f64::NAN, "datum" => yaml("{y: 1}"), "data" => Value::opaque(()), "index" => 2.0,
        "scale" => map! {"x" => Value::opaque(())}, "theme" => theme::builtin("dark", "clean"), "text" => Value::Undefined,
        "events" => map! {}, "onClick" => code::function("() => 1", Span::NONE),
    };
    let nodes =
        vec![spread.clone().with("svg", "rect").into(), Value::Null, vec![spread.with("type", "pie").into()].into()];
    let [shape, pie] = &computed_nodes(nodes.into()).unwrap()[..] else { panic!("expected two nodes") };
    assert_eq!(shape.iter().map(|(key, _)| &**key).collect::<Vec<_>>(), ["svg", "x", "theme", "events"]);
    assert!(shape.get("events").get("onClick").is_function() && pie.has("datum") && !pie.has("events"));
    for refused in ["{svg: script}", "{svg: g, onload: x}", "{svg: a, href: 'data:,'}", "{type: nothing}", "text"] {
        assert!(computed_nodes(yaml(refused)).is_err(), "{refused}");
    }
    let nested = (0..70).fold(yaml("{svg: g}"), |child, _| map! {"svg" => "g", "children" => child}.into());
    assert!(computed_nodes(nested).unwrap_err().message().contains("`depth`"));
}

#[test]
fn a_problem_behind_many_aliases_is_reported_once() {
    assert_eq!(errors("{type: chart, children: [&a {type: bar, widht: 1}, *a, *a]}").len(), 1);
}

#[test]
fn random_text_gives_a_spec_or_a_located_error() {
    const PIECES: &str = "{|}|[|]|, |: |\n|\n  |- |type|bar|chart|svg|text|children|style|data|script|set|theme|expr|literal|\
        labelComponent|containerComponent|each|steps|move|domain|&a |*a|<<|'|\"|#f00|é|() => 1|d => 1|-1e999|null|---|!|?|\\|\t";
    let pieces = prop::collection::vec(prop::sample::select(PIECES.split('|').collect::<Vec<_>>()), 0..24);
    let config = Config { cases: 3000, failure_persistence: None, ..Config::default() };
    let mut runner = TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let outcome =
        runner.run(&(prop::sample::select(&["", "type: bar\n", "{\"type\": "][..]), pieces), |(start, pieces)| {
            let errors = load_in(Path::new("."), &format!("{start}{}", pieces.concat())).err();
            prop_assert!(
                errors
                    .is_none_or(|errors| !errors.is_empty() && errors.iter().all(|error| error.starts_with("a.yaml:")))
            );
            Ok(())
        });
    outcome.unwrap();
}
