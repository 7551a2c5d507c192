//! The formats against values recorded from d3, and on input that d3 would misread.

use proptest::prelude::*;
use serde_json::from_str;

use super::*;
use crate::diagnostic::Result;
use crate::value::Value;

const LEAP_DAY: f64 = 1_709_164_800_000.0;

fn apply(specifier: &str, value: impl Into<Value>) -> Result<String> {
    Specifier::parse(specifier)?.apply(&value.into())
}

fn fill(template: &str) -> Result<String> {
    Template::parse(template)?
        .fill(|name, _| Ok(if name == "x" { Value::Date(LEAP_DAY) } else { Value::Number(-1234.5) }))
}

fn parse_date_with(pattern: &str, text: &str) -> Option<f64> {
    DatePattern::parse(pattern).ok()?.read(text)
}

#[test]
fn numbers_are_written_as_d3_and_javascript_write_them() {
    let rows: Vec<(String, Vec<(String, String)>)> = from_str(include_str!("../../tests/d3/numbers.json")).unwrap();
    for (specifier, values) in rows {
        for (text, expected) in values {
            let value: f64 = text.parse().unwrap();
            assert_eq!(number(value), text);
            assert_eq!(apply(&specifier, value).unwrap(), expected, "{text} as {specifier:?}");
        }
    }
}

#[test]
fn zero_filling_never_drops_a_digit() {
    assert_eq!(apply("09,d", 91_110_000.0).unwrap(), "91,110,000");
}

#[test]
fn dates_are_written_as_d3_writes_them() {
    let rows: Vec<(String, f64, String)> = from_str(include_str!("../../tests/d3/dates.json")).unwrap();
    for (pattern, time, expected) in rows {
        assert_eq!(apply(&pattern, Value::Date(time)).unwrap(), expected);
    }
}

#[test]
fn dates_are_read_as_d3_reads_them() {
    let rows: Vec<(String, String, f64)> = from_str(include_str!("../../tests/d3/parsed-dates.json")).unwrap();
    for (pattern, text, expected) in rows {
        assert_eq!(parse_date_with(&pattern, &text), Some(expected), "{text} as {pattern}");
    }
}

#[test]
fn a_pattern_rejects_dates_that_do_not_exist() {
    for text in ["30/02/2024", "02/13/2024", "00/01/2024", "1/1/2024 ", "1/1/", "é"] {
        assert_eq!(parse_date_with("%d/%m/%Y", text), None, "{text}");
    }
    assert_eq!(parse_date_with("%Y-%j", "2023-366"), None);
    assert_eq!(parse_date_with("%H:%M", "12:60"), None);
    assert_eq!(parse_date_with("%s.%L", "1.5"), Some(1500.0));
}

#[test]
fn iso_dates_are_utc_unless_they_have_an_offset() {
    let clocks = [
        ("", 0.0),
        ("T06:30", 6.5 * HOUR),
        (" 00:00:01.5", 1500.0),
        ("T00:00:00.123987Z", 123.0),
        ("T06:00:00+05:30", 0.5 * HOUR),
        ("T00:00-0800", 8.0 * HOUR),
        (" 01:00:00 UTC", HOUR),
        ("T24:00", DAY),
    ];
    for (clock, after_midnight) in clocks {
        assert_eq!(parse_iso_date(&format!("2024-02-29{clock}")), Some(LEAP_DAY + after_midnight), "{clock}");
    }
}

#[test]
fn other_text_is_not_an_iso_date() {
    let dates =
        ["2023-02-29", "1900-02-29", "2024-13-01", "2024-04-31", "2024-1-1", "2024-03", "2024", "", "20é-01-01"];
    let clocks = ["T", " sales", "T25:00", "T10:00:00.", "T10:00+5", "T10:00Zulu"];
    for text in dates.map(String::from).into_iter().chain(clocks.map(|clock| format!("2024-01-01{clock}"))) {
        assert_eq!(parse_iso_date(&text), None, "{text}");
    }
}

#[test]
fn plain_values_print_as_in_javascript() {
    let list =
        vec![Value::Number(-0.0), Value::Null, true.into(), "a".into(), Value::Date(LEAP_DAY), Value::Date(1e300)];
    assert_eq!(plain(&list.into()), "0,,true,a,2024-02-29,Invalid Date");
}

#[test]
fn a_specifier_converts_text_and_reports_other_types() {
    assert_eq!(apply(",d", "1234").unwrap(), "1,234");
    assert_eq!(apply("%b %Y", "2024-02-29").unwrap(), "Feb 2024");
    assert_eq!(apply("%Y", LEAP_DAY).unwrap(), "2024");
    assert_eq!(apply(".1f", Value::Null).unwrap(), "");
    let message = |result: Result<String>| result.unwrap_err().message().to_owned();
    assert_eq!(message(apply(".1f", "North")), r#"the format ".1f" needs a number, but got the text "North""#);
    assert_eq!(
        message(apply("d", Value::Date(LEAP_DAY))),
        r#"the format "d" needs a number, but got the date 2024-02-29"#
    );
    assert_eq!(message(apply("%Y", true)), r#"the format "%Y" needs a date, but got a boolean"#);
}

#[test]
fn bad_specifiers_are_refused() {
    for specifier in [".f", ".2z", "0.0f km", "%Y %k", "%Y%", "1001d", "99999999999999999999999d"] {
        assert!(Specifier::parse(specifier).is_err(), "{specifier}");
    }
}

#[test]
fn templates_fill_fields_and_keep_escaped_braces() {
    assert_eq!(fill("{x}: {y:$,.0f} at {x:%H:%M}").unwrap(), "2024-02-29: -$1,235 at 00:00");
    assert_eq!(fill("{{y}} {{{ y }}} }").unwrap(), "{y} {-1234.5} }");
    assert_eq!(Template::parse("{a.b} {{c}} {d e:d}").unwrap().fields().collect::<Vec<_>>(), ["a.b", "d e"]);
    for broken in ["{y", "{}", "{:d}", "{x {y}", "{y:nope}"] {
        assert!(Template::parse(broken).is_err(), "{broken}");
    }
}

proptest! {
    #[test]
    fn the_calendar_round_trips(time in -LATEST_TIME as i64..=LATEST_TIME as i64) {
        prop_assert_eq!(CivilTime::from_ms(time as f64).and_then(CivilTime::checked_ms), Some(time as f64));
    }

    #[test]
    fn any_number_format_fills_its_width(
        specifier in r"(é[<>^=])?[-+( ]?[$#]?0?12,?(\.[0-9]{1,3})?~?[efgnrsp%dboxXc]?",
        value in proptest::num::f64::ANY,
    ) {
        prop_assert!(apply(&specifier, value).unwrap().chars().count() >= 12);
    }
}
