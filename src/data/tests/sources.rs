//! Tests of a source's options, and of the loader's cache.

use std::cell::Cell;
use std::rc::Rc;

use super::{assert_contains_all, load, loader, no_functions, read, show, yaml};
use crate::data::Column;
use crate::diagnostic::{Span, Warnings};
use crate::limits::Limits;
use crate::value::{Code, Function, Value, map};

fn function(text: &str) -> Function {
    Function::Source(Rc::new(Code { text: text.to_owned(), span: Span::NONE }))
}

fn read_source(source: &str) -> String {
    show(loader("", Limits::default()).load(&yaml(source), &no_functions, &Warnings::default()))
}

#[test]
fn the_example_files_are_read() {
    let loader = loader("", Limits::default());
    let load =
        |file: &'static str| loader.load(&map! {"file" => file}.into(), &no_functions, &Warnings::default()).unwrap();
    let weather = load("seattle-weather.csv");
    assert_eq!(weather.len(), 1461);
    assert!(matches!(weather.column("date"), Ok(Column::Dates(_))));
    assert_eq!(load("penguins.json").column("body mass (g)").unwrap().get(3), Value::Null);
    assert_eq!(load("gapminder.json").field(0, "pop"), 7_971_931.0.into());
    assert_eq!(load("iowa-electricity.csv").field(0, "source"), "Fossil Fuels".into());
}

#[test]
fn equal_sources_share_one_table_and_one_reading() {
    // Standard input can be read only once.
    let loader = loader("k,v\na,1\nb,2", Limits::default());
    let load = |data: &Value| loader.load(data, &no_functions, &Warnings::default());
    for source in ["{file: '-'}", "{file: '-', filter: {k: b}}", "{file: '-', types: {v: string}}"] {
        assert!(Rc::ptr_eq(&load(&yaml(source)).unwrap(), &load(&yaml(source)).unwrap()), "{source}");
    }
    assert_eq!(show(load(&yaml("{file: '-', filter: {k: a}}"))), "k: 'a'; v: 1");
    let rows = yaml("[1, 2]");
    let table = load(&rows).unwrap();
    assert!(Rc::ptr_eq(&table, &load(&rows).unwrap()));
    assert!(Rc::ptr_eq(&table, &load(&Value::opaque(table.clone())).unwrap()));
}

#[test]
fn a_filter_map_matches_however_the_value_is_written() {
    let file = "zip,year,day\n007,2023,2024-03-09\n12,2024,2024-03-10\n,2025,";
    for filter in ["{ZIP: 12}", "{year: '2024'}", "{day: 2024-03-10}", "{year: [2023, 2024], zip: ['12', null]}"] {
        assert_eq!(read(file, &format!("filter: {filter}")), "zip: '12'; year: 2024; day: 2024-03-10", "{filter}");
    }
    assert_contains_all(&read(file, "filter: {yaer: 1}"), &["did you mean \"year\""]);
}

#[test]
fn a_filter_function_follows_the_state() {
    let (loader, least) = (loader("v\n1\n2\n3", Limits::default()), Cell::new(2.0));
    let source = map! {"file" => "-", "filter" => Value::Function(function("(d) => d.v >= state.least"))}.into();
    let call = |_: &Function, arguments: &[Value]| Ok((arguments[0].get("v").as_number() >= Some(least.get())).into());
    let load = || loader.load(&source, &call, &Warnings::default());
    assert_eq!(show(load()), "v: 2 3");
    assert!(Rc::ptr_eq(&load().unwrap(), &load().unwrap()));
    least.set(3.0);
    assert_eq!(show(load()), "v: 3");
}

#[test]
fn a_function_may_not_name_a_flawed_column() {
    let table = load("day,days\n03/04/2024,1", "").unwrap();
    assert_eq!(table.check_function(&function("(d) => d.days")), Ok(()));
    assert_contains_all(&table.check_function(&function("(d) => d.day")).unwrap_err().to_string(), &["read two ways"]);
}

#[test]
fn types_override_inference() {
    let cases = [
        ("007", "number", "7"),
        ("2024-03-09", "string", "'2024-03-09'"),
        ("1.50", "string", "'1.50'"),
        ("2024", "date", "2024-01-01"),
        ("20240309", "date", "2024-03-09"),
        ("45360.5", "date", "2024-03-09T12:00:00"),
        ("1709942400", "date", "2024-03-09"),
        ("1709942400000", "date", "2024-03-09"),
        ("Mar-24", "'%b-%y'", "2024-03-01"),
    ];
    for (cell, kind, expected) in cases {
        assert_eq!(read(format!("v\n{cell}"), &format!("types: {{v: {kind}}}")), format!("v: {expected}"));
    }
    assert_contains_all(&read("v\nsoon", "types: {v: date}"), &["input:2:", "\"soon\""]);
}

#[test]
fn values_get_their_dates_and_types() {
    let source = "{values: [{a: 2024-03-09, b: 2024-03-09, c: 9/3/24, d: '5'}], types: {b: string, c: '%d/%m/%y'}}";
    assert_eq!(read_source(source), "a: 2024-03-09; b: '2024-03-09'; c: 2024-03-09; d: '5'");
}

#[test]
fn bad_keys_are_refused() {
    assert_contains_all(&read_source("{fiel: a.csv}"), &["did you mean \"file\""]);
    assert_contains_all(&read_source("{}"), &["`file` or `values`"]);
    assert_contains_all(&read("v\n1", "skip: -1"), &["`skip`", "-1"]);
    assert_contains_all(&read("v\n1", "types: {v: nubmer}"), &["did you mean \"number\""]);
    assert_contains_all(&read("v\n1", "types: {w: number}"), &["no column \"w\""]);
}
