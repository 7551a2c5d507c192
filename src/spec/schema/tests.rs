//! Tests that the JSON Schema accepts and rejects the same specs as the checker.

use std::path::{Path, PathBuf};

use super::*;
use crate::diagnostic::{Sources, Warnings};
use crate::files::Files;
use crate::limits::Limits;
use crate::spec::load;
use crate::spec::syntax::parse_yaml;
use crate::value::Value as SpecValue;

/// Validates YAML against the schema with a validator that shares no code with the checker.
fn validator() -> impl Fn(&str) -> Result<(), String> {
    let (mut compiler, mut schemas) = (boon::Compiler::new(), boon::Schemas::new());
    compiler.add_resource("urn:chartgen", json_schema()).unwrap();
    let schema = compiler.compile("urn:chartgen", &mut schemas).unwrap_or_else(|error| panic!("{error:#}"));
    move |text| {
        let spec = to_json(&parse_yaml(text, 0, &Limits::default()).unwrap());
        schemas.validate(&spec, schema).map_err(|error| format!("{error:#}"))
    }
}

fn to_json(value: &SpecValue) -> Value {
    match value {
        SpecValue::Bool(flag) => json!(flag),
        SpecValue::Number(number) => json!(number),
        SpecValue::Text(text) => json!(**text),
        SpecValue::List(list) => list.iter().map(to_json).collect(),
        SpecValue::Map(map) => map.iter().map(|(key, value)| (key.to_string(), to_json(value))).collect(),
        _ => Value::Null,
    }
}

fn specs_in(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let wanted =
        paths.filter(|path| !path.ends_with("data") && !path.file_name().unwrap().to_string_lossy().starts_with('_'));
    let found = wanted.flat_map(|path| if path.is_dir() { specs_in(&path) } else { vec![path] });
    found.filter(|path| path.extension().is_some_and(|ending| ending == "yaml" || ending == "json")).collect()
}

#[test]
fn the_schema_and_the_checker_accept_every_example_and_conformance_case() {
    let (validate, limits, project) = (validator(), Limits::default(), Path::new(env!("CARGO_MANIFEST_DIR")));
    let paths = ["tests/conformance/cases", "specs"].map(|folder| specs_in(&project.join(folder))).concat();
    assert!(paths.len() >= 224);
    for path in paths {
        let (name, text) = (path.to_string_lossy(), std::fs::read_to_string(&path).unwrap());
        validate(&text).unwrap_or_else(|error| panic!("{name}: {error}"));
        let (files, warnings) = (Files::new(path.parent().unwrap(), &[project.into()], limits), Warnings::default());
        let problems = load(&name, text.into(), &[], &files, &limits, &mut Sources::default(), &warnings).err();
        assert_eq!(problems.unwrap_or_else(|| warnings.to_vec()), [], "{name}");
    }
}

#[test]
fn the_schema_accepts_the_short_forms() {
    let text = "$schema: a.json\ntype: chart\nx-note: 1\naria-label: Sales\nwidth: {expr: state.w}\ntheme: {file: a.yaml}\n\
        containerComponent: [zoom, {type: voronoi, labelComponent: [{dy: 1}, label]}]\n\
        children: [null, axis, {svg: rect, stroke-width: 1, style: {font-size: 2px}}, {component: () => null, mine: 1}]\n\
        script: [leave, {move: [1, 2], easing: poly-in-out, hold: 1.5s}]";
    validator()(text).unwrap();
}

#[test]
fn the_schema_rejects_mistakes() {
    let validate = validator();
    for text in [
        "{type: bar, widht: 3}",
        "{type: lien}",
        "{data: []}",
        "{type: bar, width: -1}",
        "{type: chart, children: [{type: line, interpolation: natrual}]}",
        "{type: chart, children: [{type: line, script: []}]}",
        "{type: chart, containerComponent: {type: zoom, dimension: x}}",
        "{type: bar, labelComponent: {type: nothing}}",
        "{type: bar, labelComponent: {dyy: 1}}",
        "{type: bar, style: {data: {fil: red}}}",
        "{type: bar, script: [{clik: [1, 2]}]}",
        "{svg: script}",
        "{svg: g, onclick: x}",
    ] {
        assert!(validate(text).is_err(), "{text}");
    }
}
