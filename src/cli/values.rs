//! Parses the values of flags.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::color::Color;
use crate::diagnostic::nearest_word;
use crate::encode::OutputFormat;
use crate::limits::Limit;
use crate::{At, TextMode};

/// One of `count` even shares of the specs.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    /// Counted from 0.
    pub index: usize,
    pub count: usize,
}

pub fn shard(text: &str) -> Result<Shard, &'static str> {
    let numbers = text.split_once('/').and_then(|(number, count)| Some((number.parse().ok()?, count.parse().ok()?)));
    match numbers {
        Some((number, count)) if (1..=count).contains(&number) => Ok(Shard { index: number - 1, count }),
        _ => Err("expected I/N with I from 1 to N, such as 2/5"),
    }
}

pub fn positive(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|number: &f64| number.is_finite() && *number > 0.0).ok_or("expected a number above 0")
}

/// A number of categories, where 0 stands for all.
pub fn top(text: &str) -> Result<usize, &'static str> {
    let count = if text == "all" { Some(0) } else { text.parse().ok().filter(|count| *count > 0) };
    count.ok_or("expected a whole number above 0, or all")
}

pub fn fraction(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|number| (0.0..=1.0).contains(number)).ok_or("expected a number from 0 to 1")
}

pub fn color(text: &str) -> Result<String, &'static str> {
    Color::parse(text).map(|_| text.to_owned()).ok_or("expected a CSS colour, such as white, '#1e293b' or transparent")
}

pub fn folder(text: &str) -> Result<PathBuf, &'static str> {
    Some(PathBuf::from(text)).filter(|path| path.is_dir()).ok_or("there is no such folder")
}

pub fn format(formats: &[OutputFormat]) -> impl TypedValueParser<Value = OutputFormat> {
    PossibleValuesParser::new(formats.iter().map(|format| PossibleValue::new(format.name()).alias(format.extension())))
        .try_map(|name| {
            OutputFormat::ALL
                .into_iter()
                .find(|format| name.eq_ignore_ascii_case(format.name()))
                .or(OutputFormat::named(name.as_ref()))
                .ok_or("unknown format")
        })
}

pub fn text_mode() -> impl TypedValueParser<Value = TextMode> {
    PossibleValuesParser::new(["text", "outline"])
        .map(|name| if name == "text" { TextMode::Text } else { TextMode::Outline })
}

/// A time, or else a snapshot's name.
pub fn moment(text: &str) -> Result<At, &'static str> {
    match with_unit(text, &[("ms", 1.0), ("s", 1000.0)]) {
        Some(time) if time < 0.0 => Err("a time cannot be negative"),
        Some(time) => Ok(At::Time(time)),
        None => Ok(At::Snapshot(text.to_owned())),
    }
}

pub fn limit(text: &str) -> Result<(Limit, u64), String> {
    const KILOBYTE: f64 = 1024.0;
    const SIZES: &[(&str, f64)] =
        &[("kb", KILOBYTE), ("mb", KILOBYTE * KILOBYTE), ("gb", KILOBYTE * KILOBYTE * KILOBYTE)];
    const TIMES: &[(&str, f64)] = &[("ms", 1.0), ("s", 1e3), ("m", 60e3), ("min", 60e3), ("h", 3600e3)];
    let (name, value) = text.split_once('=').ok_or("expected NAME=VALUE, such as frames=50000")?;
    let names = || Limit::ALL.iter().map(|limit| limit.name());
    let limit = Limit::ALL.iter().copied().find(|limit| limit.name() == name).ok_or_else(|| {
        match nearest_word(name, names()) {
            Some(nearest) => format!("there is no such limit; did you mean {nearest}?"),
            None => format!("there is no such limit; there are {}", names().collect::<Vec<_>>().join(", ")),
        }
    })?;
    let (units, example) = match limit {
        Limit::SpecBytes | Limit::DataBytes | Limit::Text | Limit::JsMemory => (SIZES, "512MB"),
        Limit::JsCall | Limit::JsTotal | Limit::Time => (TIMES, "30s"),
        _ => (&[][..], "50000"),
    };
    let amount = with_unit(&value.replace('_', "").to_lowercase(), units).filter(|amount| *amount >= 0.0);
    Ok((limit, amount.ok_or_else(|| format!("expected a number of {}, such as {example}", limit.counts()))? as u64))
}

/// A finite number, multiplied by the factor of the unit that it ends with, if any.
fn with_unit(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let unit = units.iter().find_map(|&(unit, factor)| Some((text.strip_suffix(unit)?, factor)));
    let (digits, factor) = unit.unwrap_or((text, 1.0));
    digits.trim().parse().ok().map(|number: f64| number * factor).filter(|number| number.is_finite())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn limits_take_the_units_of_what_they_count() {
        assert_eq!(limit("data-bytes=4GB"), Ok((Limit::DataBytes, 4 << 30)));
        assert_eq!(limit("js-call=1.5s"), Ok((Limit::JsCall, 1500)));
        assert_eq!(limit("time=20m"), Ok((Limit::Time, 1_200_000)));
        assert_eq!(limit("rows=1e8"), Ok((Limit::Rows, 100_000_000)));
        assert!(limit("rows=5s").is_err());
        assert!(limit("frame=5").unwrap_err().contains("did you mean frames?"));
    }

    #[test]
    fn a_moment_is_a_time_if_it_reads_as_one() {
        assert_eq!(["250", "250ms", "0.25s"].map(moment), [const { Ok(At::Time(250.0)) }; 3]);
        assert_eq!(moment("items"), Ok(At::Snapshot("items".to_owned())));
        assert_eq!(moment("inf"), Ok(At::Snapshot("inf".to_owned())));
    }
}
