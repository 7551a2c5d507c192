//! Locales as the prelude's `toLocaleString` methods need them.

use crate::diagnostic::Result;
use crate::format::{Locale, plain};
use crate::value::{Value, map};

/// The names and patterns of the locale with this tag, or of the spec's if there is no tag. For an unknown tag it is
/// `{error}`, which the prelude throws, so that a script can catch it.
pub fn describe(tag: &Value, of_spec: Locale) -> Value {
    let locale = match tag.as_str().filter(|tag| *tag != "default").map_or(Ok(of_spec), Locale::named) {
        Ok(locale) => locale,
        Err(error) => return map! { "error" => [error.message(), &error.hints().join("; ")].join("; ") }.into(),
    };
    let (dates, language) = (locale.dates(), locale.language());
    let list = |names: &[&'static str]| names.iter().map(|name| Value::from(*name)).collect::<Value>();
    let description = map! {
        "tag" => locale.tag(),
        "isEnglish" => locale.is_english(),
        "money" => list(&locale.numbers().currency),
        "percent" => locale.percent_sign(),
        "large" => list(&language.large),
        "periods" => list(&dates.periods),
        "isTwelveHour" => dates.time.contains("%p"),
        "weekdays" => map! { "long" => list(&dates.days), "short" => list(&dates.short_days) },
        "months" => map! { "long" => list(&dates.months), "short" => list(&dates.short_months) },
        "numericDate" => language.numeric_date.unwrap_or(dates.date),
        "day" => language.day,
        "dayAndYear" => language.day_and_year,
        "month" => language.month,
        "joiner" => language.joiner,
    };
    description.into()
}

/// A number that is written in English, as the locale with this tag writes it.
pub fn translate_number(tag: &Value, english: &Value) -> Result<String> {
    Ok(Locale::named(&plain(tag))?.translate_number(plain(english)))
}
