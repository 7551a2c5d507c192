//! The fields of a picked datum as the tooltip writes them.

use crate::component::Environment;
use crate::diagnostic::Result;
use crate::format::{self, Locale, NumberFormat, POSSIBLE_YEARS, Template};
use crate::interact::container::voronoi::pick::Pick;
use crate::mark::date_precision::DatePrecision;
use crate::mark::labels::{fill_template, template_fields};
use crate::value::{Map, Value, map};

/// A number with more significant digits than this was computed, and is rounded to [`ROUNDED_DIGITS`].
const EXACT_DIGITS: i32 = 7;
const ROUNDED_DIGITS: i32 = 4;
/// Beyond this power of ten, either way, a number is written with an exponent.
const MAX_EXPONENT: i32 = 15;

/// How many decimals a number needs.
pub fn decimals(number: f64) -> usize {
    let exponent = format::decimal_exponent(number).unwrap_or(0);
    let is_enough = |places: &i32| format::fixed(number, *places as usize).parse() == Ok(format::without_noise(number));
    let exact = (0..=(EXACT_DIGITS - 1 - exponent).clamp(2, MAX_EXPONENT + EXACT_DIGITS)).find(is_enough);
    exact.unwrap_or((ROUNDED_DIGITS - 1 - exponent).max(1)) as usize
}

/// A quantity, with its digits grouped as on an axis.
pub fn quantity(number: f64, decimals: usize, locale: Locale) -> String {
    locale.translate_number(match format::decimal_exponent(number).unwrap_or(0).abs() > MAX_EXPONENT {
        true => NumberFormat::parse(".4~g").map(|format| format.apply(number)).unwrap_or_default(),
        false => NumberFormat::grouped(decimals).with_typographic_minus().apply(number),
    })
}

/// A share from 0 to 1 as a percentage.
pub fn percentage(share: f64, locale: Locale) -> String {
    quantity(100.0 * share, 1, locale) + locale.percent_sign()
}

/// A field by the name that a template would use.
pub fn field(pick: &Pick, name: &str) -> Result<Value> {
    template_fields(&pick.mark.series, pick.index, &extra_fields(pick))(name, None)
}

/// The text of a field. It is empty for a gap.
pub fn field_text(pick: &Pick, name: &str) -> Result<String> {
    Ok(text(pick, name, &field(pick, name)?))
}

/// The text of a value that a datum has in the field `name`.
pub fn text(pick: &Pick, name: &str, value: &Value) -> String {
    match value {
        Value::Undefined | Value::Null => String::new(),
        Value::Number(number) if let Some(notation) = pick.mark.series.notation_of(name) => {
            notation.text(*number, pick.mark.series.locale)
        }
        Value::Number(number) if is_year(pick, name, *number) => format::number(*number),
        Value::Number(number) => quantity(*number, decimals(*number), pick.mark.series.locale),
        Value::Date(time) => date(pick, name, *time),
        other => format::plain(other),
    }
}

/// A template's text, in which a date with no format is as fine as its column.
pub fn fill(env: &Environment, template: &Template, pick: &Pick) -> Result<String> {
    let numbers = pick.mark.numbers(env);
    let template = &template.clone().in_style(numbers.style);
    let show = |name: &str, value: Value| match value {
        Value::Date(time) => date(pick, name, time).into(),
        other => numbers.show(name, other),
    };
    fill_template(template, &pick.mark.series, pick.index, &extra_fields(pick), show)
}

/// Whether a number is a year, whose digits are not grouped: its column is called that, or it is x and all x could be.
fn is_year(Pick { mark, .. }: &Pick, name: &str, number: f64) -> bool {
    let could_be = |number: f64| number.fract() == 0.0 && POSSIBLE_YEARS.contains(&number);
    let title = mark.component.derived.titles.text(name).unwrap_or(name);
    let is_x_of_years = name == "x" && mark.series.x.extent().is_some_and(|ends| ends.into_iter().all(could_be));
    could_be(number) && (is_x_of_years || title.to_lowercase().ends_with("year"))
}

fn date(Pick { mark, index }: &Pick, name: &str, time: f64) -> String {
    DatePrecision::of_field(&mark.series, *index, name, time).label(time, mark.series.locale)
}

/// A datum's share of the sum of its series.
pub fn share_of_series(Pick { mark, index }: &Pick) -> f64 {
    mark.series.y[*index] / mark.series.y.iter().filter(|y| y.is_finite()).sum::<f64>()
}

/// The names that a template has beside the datum's fields.
fn extra_fields(pick: &Pick) -> Map {
    let names =
        map! { "childName" => pick.mark.component.name.clone(), "eventKey" => pick.mark.series.key_value(pick.index) };
    if pick.mark.fixed_pixels.is_some() { names.with("percent", share_of_series(pick)) } else { names }
}
