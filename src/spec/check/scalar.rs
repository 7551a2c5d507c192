//! Numbers, times, colours and other values with nothing inside them.

use super::{Origin, hints, safety};
use crate::color::Color;
use crate::diagnostic::{Diagnostic, Result};
use crate::format::{Specifier, Template, number, parse_iso_date, plain};
use crate::interpolate::Easing;
use crate::spec::catalog::{Bounds, Kind};
use crate::value::Value;

const PAINT_WORDS: &[&str] = &["none", "currentColor", "inherit", "context-fill", "context-stroke"];
const LENGTH_UNITS: &[&str] = &["", "px", "pt", "em", "rem", "ex", "%", "in", "cm", "mm", "pc", "deg"];
const LONGEST_SNAPSHOT_NAME: usize = 100;

/// Offered when a colour is misspelt.
const COMMON_COLORS: &str = "black white gray grey silver red green blue yellow orange purple pink brown teal navy \
    gold cyan magenta tomato crimson salmon coral olive lime maroon indigo violet turquoise steelblue skyblue \
    lightblue darkblue lightgray darkgray lightgreen darkgreen darkred firebrick goldenrod transparent none";

/// Whether the value is of the sort that `kind` wants, though what is in it may still be wrong.
pub fn looks_like(kind: Kind, value: &Value) -> bool {
    use Kind as K;
    match (kind, value) {
        (K::Any | K::Data | K::Raw, _) | (K::Bool, Value::Bool(_)) | (K::Date, Value::Date(_)) => true,
        (K::Number(_) | K::Length(_) | K::Time | K::Text | K::SnapshotName, Value::Number(_)) => true,
        (K::Text, Value::Date(_)) | (K::Function | K::Slot(_), Value::Function(_)) => true,
        (K::Words(words), Value::Text(text)) => words.contains(&&**text),
        (K::Length(_), Value::Text(text)) => length(text).is_some(),
        (K::Date, Value::Text(text)) => parse_iso_date(text).is_some(),
        (K::Text | K::Time | K::Color | K::Paint | K::Template | K::TickFormat | K::Easing, Value::Text(_)) => true,
        (K::SnapshotName | K::Tag | K::Slot(_) | K::Theme | K::Step, Value::Text(_)) => true,
        (K::List(_) | K::Pair(_) | K::Slot(_), Value::List(_)) => true,
        (K::Keys(..) | K::Dictionary(_) | K::Record(_) | K::Style | K::Attributes(_), Value::Map(_)) => true,
        (K::Slot(_) | K::Theme | K::Step | K::Replacement, Value::Map(_)) => true,
        _ => false,
    }
}

/// Checks a value that [`looks_like`] the kind.
pub fn check(kind: Kind, value: &Value, key: &str, origin: Origin) -> Result<Value> {
    let text = value.as_str().unwrap_or_default();
    match (kind, value) {
        // Arithmetic on a gap gives NaN and an easing may overshoot zero. What is drawn from them is left out.
        (Kind::Number(Bounds::FINITE) | Kind::Length(_), _) if origin != Origin::Written => {}
        (Kind::Number(bounds) | Kind::Length(bounds), _) => {
            within(bounds, value.as_number().or_else(|| length(text)).unwrap_or(f64::NAN), key)?;
            return Ok(finite_number(text).map_or_else(|| value.clone(), Value::Number));
        }
        (Kind::Time, _) => return milliseconds(value, key).map(Value::Number),
        (Kind::Date, Value::Text(_)) => return Ok(parse_iso_date(text).map_or(Value::Null, Value::Date)),
        (Kind::Text, Value::Number(_) | Value::Date(_)) => return Ok(plain(value).into()),
        (Kind::SnapshotName, _) => return snapshot_name(plain(value)),
        (Kind::Color, _) if Color::parse(text).is_none() => return Err(not_a_color(text)),
        (Kind::Paint, _) => paint(text)?,
        (Kind::Template, _) => drop(Template::parse(text)?),
        (Kind::TickFormat, _) => tick_format(text)?,
        (Kind::Easing, _) if Easing::parse(text).is_none() => {
            return Err(hints::unknown_word("easing", text, &Easing::names().collect::<Vec<_>>()));
        }
        (Kind::Tag, _) => safety::check_svg_tag(text)?,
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

fn within(bounds: Bounds, found: f64, key: &str) -> Result<()> {
    if bounds.holds(found) {
        return Ok(());
    }
    let wanted = match found {
        _ if !found.is_finite() => "a finite number".to_owned(),
        _ if found < bounds.least => format!("at least {}", number(bounds.least)),
        _ if found > bounds.most => format!("at most {}", number(bounds.most)),
        _ => "a whole number".to_owned(),
    };
    let error = Diagnostic::error(format!("`{key}` must be {wanted}, found {}", number(found)));
    Err(match key {
        "version" if found > bounds.most => error.hint("this spec is for a newer chartgen: upgrade to read it"),
        _ => error,
    })
}

fn milliseconds(value: &Value, key: &str) -> Result<f64> {
    let text = value.as_str().unwrap_or_default().trim();
    let in_unit = |(unit, size): (&str, f64)| Some(finite_number(text.strip_suffix(unit)?)? * size);
    let time = value.as_number().or_else(|| [("", 1.0), ("ms", 1.0), ("s", 1000.0)].into_iter().find_map(in_unit));
    let time = time.ok_or_else(|| {
        Diagnostic::error(format!("`{key}` takes a time, found {}", hints::shown(value)))
            .hint("write milliseconds as 500 or 500ms, or seconds as 1.5s")
    })?;
    within(Bounds::between(0.0, f64::MAX), time, key).map(|()| time)
}

fn snapshot_name(name: String) -> Result<Value> {
    let is_allowed = |letter: char| letter.is_alphanumeric() || matches!(letter, '-' | '_');
    if (1..=LONGEST_SNAPSHOT_NAME).contains(&name.len()) && name.chars().all(is_allowed) {
        return Ok(name.into());
    }
    Err(Diagnostic::error(format!("{} cannot name a snapshot", hints::quoted(&name))).hint(format!(
        "the name goes into a file's name, so use up to {LONGEST_SNAPSHOT_NAME} letters, digits, `-` and `_`"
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
    let error = Diagnostic::error(format!("{} is not a colour", hints::quoted(text)));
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
        Some(field) => Err(Diagnostic::error(format!("a tick has no field {}", hints::quoted(field)))
            .hint("the tick is {value}, as in \"{value:,.0f} km\"")),
        None => Ok(()),
    }
}
