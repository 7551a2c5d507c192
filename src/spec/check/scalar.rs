//! Checks scalar values: numbers, durations, colours, templates and the like.

use super::{ValueOrigin, messages, safety};
use crate::color::Color;
use crate::diagnostic::{Diagnostic, Result};
use crate::format::{Specifier, Template, number, parse_iso_date, plain};
use crate::interpolate::Easing;
use crate::spec::catalog::{Bounds, PropType};
use crate::value::Value;

const PAINT_WORDS: &[&str] = &["none", "currentColor", "inherit", "context-fill", "context-stroke"];
const LENGTH_UNITS: &[&str] = &["", "px", "pt", "em", "rem", "ex", "%", "in", "cm", "mm", "pc", "deg"];
const MAX_SNAPSHOT_NAME_BYTES: usize = 100;

/// Offered when a colour is misspelt.
const COMMON_COLORS: &str = "black white gray grey silver red green blue yellow orange purple pink brown teal navy \
    gold cyan magenta tomato crimson salmon coral olive lime maroon indigo violet turquoise steelblue skyblue \
    lightblue darkblue lightgray darkgray lightgreen darkgreen darkred firebrick goldenrod transparent none";

/// Whether the value has the shape that the type needs. Its contents may still be wrong.
pub fn has_shape(prop_type: PropType, value: &Value) -> bool {
    use PropType as T;
    match (prop_type, value) {
        (T::Any | T::Data | T::RawData, _) | (T::Bool, Value::Bool(_)) | (T::Date, Value::Date(_)) => true,
        (T::Number(_) | T::Length(_) | T::Duration | T::Text | T::SnapshotName, Value::Number(_)) => true,
        (T::Text, Value::Date(_)) | (T::Function | T::Slot(_), Value::Function(_)) => true,
        (T::Enum(words), Value::Text(text)) => words.contains(&&**text),
        (T::Length(_), Value::Text(text)) => length(text).is_some(),
        (T::Date, Value::Text(text)) => parse_iso_date(text).is_some(),
        (T::Text | T::Duration | T::Color | T::Paint | T::Template | T::TickFormat | T::Easing, Value::Text(_)) => true,
        (T::SnapshotName | T::Tag | T::Slot(_) | T::Theme | T::Step, Value::Text(_)) => true,
        (T::List(_) | T::Pair(_) | T::Slot(_), Value::List(_)) => true,
        (T::Keys(..) | T::Dictionary(_) | T::Record(_) | T::Style | T::Attributes(_), Value::Map(_)) => true,
        (T::Slot(_) | T::Theme | T::Step | T::SetProps, Value::Map(_)) => true,
        _ => false,
    }
}

/// Checks and normalises a value for which [`has_shape`] holds.
pub fn check(prop_type: PropType, value: &Value, key: &str, origin: ValueOrigin) -> Result<Value> {
    let text = value.as_str().unwrap_or_default();
    match (prop_type, value) {
        // Computed numbers are not checked: arithmetic on a gap gives NaN, and an easing may overshoot below zero.
        // Drawing skips such values.
        (PropType::Number(Bounds::FINITE) | PropType::Length(_), _) if origin != ValueOrigin::Written => {}
        (PropType::Number(bounds) | PropType::Length(bounds), _) => {
            check_bounds(bounds, value.as_number().or_else(|| length(text)).unwrap_or(f64::NAN), key)?;
            return Ok(finite_number(text).map_or_else(|| value.clone(), Value::Number));
        }
        (PropType::Duration, _) => return milliseconds(value, key).map(Value::Number),
        (PropType::Date, Value::Text(_)) => return Ok(parse_iso_date(text).map_or(Value::Null, Value::Date)),
        (PropType::Text, Value::Number(_) | Value::Date(_)) => return Ok(plain(value).into()),
        (PropType::SnapshotName, _) => return snapshot_name(plain(value)),
        (PropType::Color, _) if Color::parse(text).is_none() => return Err(not_a_color(text)),
        (PropType::Paint, _) => paint(text)?,
        (PropType::Template, _) => drop(Template::parse(text)?),
        (PropType::TickFormat, _) => tick_format(text)?,
        (PropType::Easing, _) if Easing::parse(text).is_none() => {
            return Err(messages::unknown_word("easing", text, &Easing::names().collect::<Vec<_>>()));
        }
        (PropType::Tag, _) => safety::check_svg_tag(text)?,
        _ => {}
    }
    Ok(value.clone())
}

pub fn finite_number(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|number: &f64| number.is_finite())
}

/// The number in text such as `12px`.
fn length(text: &str) -> Option<f64> {
    LENGTH_UNITS.iter().find_map(|unit| finite_number(text.trim().strip_suffix(unit)?))
}

fn check_bounds(bounds: Bounds, found: f64, key: &str) -> Result<()> {
    if bounds.contains(found) {
        return Ok(());
    }
    let wanted = match found {
        _ if !found.is_finite() => "a finite number".to_owned(),
        _ if found < bounds.min && bounds.min == f64::MIN_POSITIVE => "above 0".to_owned(),
        _ if found < bounds.min => format!("at least {}", number(bounds.min)),
        _ if found > bounds.max => format!("at most {}", number(bounds.max)),
        _ => "a whole number".to_owned(),
    };
    let error = Diagnostic::error(format!("`{key}` must be {wanted}, found {}", number(found)));
    Err(match key {
        "version" if found > bounds.max => error.hint("this spec is for a newer chartgen: upgrade to read it"),
        _ => error,
    })
}

fn milliseconds(value: &Value, key: &str) -> Result<f64> {
    let text = value.as_str().unwrap_or_default().trim();
    let in_unit = |(unit, size): (&str, f64)| Some(finite_number(text.strip_suffix(unit)?)? * size);
    let time = value.as_number().or_else(|| [("", 1.0), ("ms", 1.0), ("s", 1000.0)].into_iter().find_map(in_unit));
    let time = time.ok_or_else(|| {
        Diagnostic::error(format!("`{key}` takes a time, found {}", messages::shown(value)))
            .hint("write milliseconds as 500 or 500ms, or seconds as 1.5s")
    })?;
    check_bounds(Bounds::between(0.0, f64::MAX), time, key).map(|()| time)
}

fn snapshot_name(name: String) -> Result<Value> {
    let is_allowed = |letter: char| letter.is_alphanumeric() || matches!(letter, '-' | '_');
    if (1..=MAX_SNAPSHOT_NAME_BYTES).contains(&name.len()) && name.chars().all(is_allowed) {
        return Ok(name.into());
    }
    Err(Diagnostic::error(format!("{} cannot name a snapshot", messages::quoted(&name))).hint(format!(
        "the name goes into a file's name, so use up to {MAX_SNAPSHOT_NAME_BYTES} letters, digits, `-` and `_`"
    )))
}

fn paint(text: &str) -> Result<()> {
    let text = text.trim();
    if text.starts_with("url(") {
        return safety::check_css(text);
    }
    let is_word = PAINT_WORDS.iter().any(|word| word.eq_ignore_ascii_case(text));
    if is_word || Color::parse(text).is_some() { Ok(()) } else { Err(not_a_color(text)) }
}

fn not_a_color(text: &str) -> Diagnostic {
    let error = Diagnostic::error(format!("{} is not a colour", messages::quoted(text)));
    if Color::parse(&format!("#{text}")).is_some() {
        return error.hint(format!("did you mean \"#{text}\"?"));
    }
    let error = error.suggest(text, COMMON_COLORS.split(' '));
    if error.hints().is_empty() { error.hint("write a CSS name, \"#rrggbb\", rgb() or hsl()") } else { error }
}

fn tick_format(text: &str) -> Result<()> {
    if !text.contains('{') {
        return Specifier::parse(text).map(drop);
    }
    match Template::parse(text)?.fields().find(|field| *field != "value") {
        Some(field) => Err(Diagnostic::error(format!("a tick has no field {}", messages::quoted(field)))
            .hint("the tick is {value}, as in \"{value:,.0f} km\"")),
        None => Ok(()),
    }
}
