//! Interpolation between two [`Value`]s, as d3-interpolate does it.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::color::Color;
use crate::format;
use crate::value::{Entry, Map, Value};

/// The value a fraction `t` of the way from `from` to `to`; outside 0 to 1 it overshoots.
///
/// The result has the shape of `to`. What cannot be interpolated, such as a boolean, a function or a key that
/// `from` lacks, is at its end value from the start.
pub fn interpolate(from: &Value, to: &Value, t: f64) -> Value {
    between(from, to, t).unwrap_or_else(|| to.clone())
}

/// The number a fraction `t` of the way. If either end is not finite, it jumps to `to` as soon as `t` is not 0.
#[inline]
pub fn mix(from: f64, to: f64, t: f64) -> f64 {
    if t == 0.0 { from } else { number(from, to, t).unwrap_or(to) }
}

fn between(from: &Value, to: &Value, t: f64) -> Option<Value> {
    match (from, to) {
        _ if t == 1.0 => None,
        (Value::Text(from), Value::Number(to)) => number(from.trim().parse().ok()?, *to, t).map(Value::Number),
        (_, Value::Number(to)) => number(from.as_number()?, *to, t).map(Value::Number),
        (_, Value::Date(to)) => number(from.as_number()?, *to, t).map(|time| Value::Date(time.trunc())),
        (Value::Number(from), Value::Text(to)) => Some(numbers_in_text(&format::number(*from), to, t).into()),
        (Value::Text(from), Value::Text(to)) if from != to && !to.contains("url(") => match Color::parse(to) {
            Some(to) => Some(Color::parse(from)?.mix(to, t).into()),
            None => Some(numbers_in_text(from, to, t).into()),
        },
        (Value::List(from), Value::List(to)) if from.identity() != to.identity() => Some(list(from, to, t)),
        (Value::Map(from), Value::Map(to)) if from.identity() != to.identity() => {
            let entry = |end: &Entry| Entry { value: interpolate(from.get(&end.key), &end.value, t), ..end.clone() };
            Some(Map::from_entries(to.entries().iter().map(entry).collect()).into())
        }
        _ => None,
    }
}

fn number(from: f64, to: f64, t: f64) -> Option<f64> {
    Some(from * (1.0 - t) + to * t).filter(|number| from != to && number.is_finite())
}

/// Items are paired by `key` where they have one, and otherwise by position.
fn list(from: &[Value], to: &[Value], t: f64) -> Value {
    let key = |item: &Value| Some(item.get("key")).filter(|key| !key.is_nil()).map(format::plain);
    let keyed: FxHashMap<String, &Value> = from.iter().filter_map(|item| Some((key(item)?, item))).collect();
    let keys_identify = keyed.len() == from.len();
    let item = |(index, end): (usize, &Value)| {
        let start = key(end).filter(|_| keys_identify).map_or(from.get(index), |key| keyed.get(&key).copied());
        interpolate(start.unwrap_or(Value::undefined()), end, t)
    };
    to.iter().enumerate().map(item).collect()
}

/// The text of `to`, with its nth number interpolated from the nth number in `from`.
fn numbers_in_text(from: &str, to: &str, t: f64) -> String {
    let (mut text, mut copied) = (String::with_capacity(to.len()), 0);
    for ((_, start), (place, end)) in numbers(from).zip(numbers(to)) {
        if let Some(value) = number(start, end, t) {
            text += &to[copied..place.start];
            text += &format::number(value);
            copied = place.end;
        }
    }
    text + &to[copied..]
}

/// The decimal numbers in a text, with their byte ranges.
fn numbers(text: &str) -> impl Iterator<Item = (Range<usize>, f64)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let (start, (value, length)) = (at..text.len()).find_map(|start| {
            let rest = &text.as_bytes()[start..];
            // The parser would also read the words `inf` and `nan`.
            let is_numeral = rest.iter().take(3).find(|byte| !b"+-.".contains(byte)).is_some_and(u8::is_ascii_digit);
            Some((start, is_numeral.then(|| fast_float2::parse_partial::<f64, _>(rest).ok())??))
        })?;
        at = start + length;
        Some((start..at, value))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::value::map;

    #[test]
    fn text_matches_d3() {
        for (from, to, t, expected) in [
            ("red", "#0000ff", 0.25, "rgb(191, 0, 64)"),
            ("tomato", "rgba(0, 128, 0, 0.5)", 0.5, "rgba(128, 114, 36, 0.75)"),
            ("transparent", "steelblue", 0.25, "rgba(70, 130, 180, 0.25)"),
            ("gold", "transparent", 0.75, "rgba(255, 215, 0, 0.25)"),
            ("hsl(120, 100%, 50%)", "#fff", 0.5, "rgb(128, 255, 128)"),
            ("#808080", "white", 1.5, "rgb(255, 255, 255)"),
            ("M0,0L10-20.5", "M4,8L30-10.5Z", 0.25, "M1,2L15-18Z"),
            ("1em", "3em", 0.5, "2em"),
            ("rotate(-1e2)", "rotate(.5) scale(2)", 0.5, "rotate(-49.75) scale(2)"),
            ("Q1 info", "Q1 nano 7", 0.5, "Q1 nano 7"),
            ("é 10%", "ü 20%", 0.125, "ü 11.25%"),
            ("url(#g1)", "url(#g2)", 0.5, "url(#g2)"),
            ("start", "end", 0.0, "end"),
        ] {
            assert_eq!(interpolate(&from.into(), &to.into(), t), expected.into(), "{from} to {to}");
        }
    }

    #[test]
    fn lists_and_maps_take_the_shape_of_the_end() {
        let from = map! {"n" => 0.0, "at" => Value::Date(0.0), "list" => vec![Value::from(2.0)], "gone" => 1.0};
        let end = |n, at, first: f64| {
            Value::from(
                map! {"n" => n, "at" => Value::Date(at), "list" => vec![first.into(), 9.0.into()], "new" => 3.0},
            )
        };
        assert_eq!(interpolate(&from.into(), &end(10.0, 1001.0, 4.0), 0.25), end(2.5, 250.0, 2.5));
    }

    #[test]
    fn list_items_are_paired_by_key() {
        let rows = |rows: [(&'static str, f64); 2]| -> Value {
            rows.into_iter().map(|(key, y)| map! {"key" => key, "y" => y}.into()).collect()
        };
        let (from, to) = (rows([("a", 0.0), ("b", 100.0)]), rows([("b", 200.0), ("a", 10.0)]));
        assert_eq!(interpolate(&from, &to, 0.5), rows([("b", 150.0), ("a", 5.0)]));
    }

    #[test]
    fn what_cannot_be_interpolated_jumps_to_the_end() {
        let five = Value::Number(5.0);
        for from in [Value::Undefined, Value::Null, true.into(), f64::NAN.into(), f64::INFINITY.into(), "auto".into()] {
            assert_eq!(interpolate(&from, &five, 0.0), five);
        }
        for to in [Value::Undefined, Value::Null, false.into(), f64::INFINITY.into(), "red".into()] {
            assert_eq!(interpolate(&five, &to, 0.5), to);
        }
    }
}
