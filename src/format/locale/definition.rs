//! The definitions of the locales: American English, and the rest as `assets/locales` has them.

use std::sync::LazyLock;

use serde_json::Value as Json;

use crate::format::calendar::{MONTH_NAMES, WEEKDAY_NAMES};

type Text = &'static str;

/// All that is known of one locale.
#[derive(Clone, Copy)]
pub struct Definition {
    pub tag: Text,
    pub numbers: NumberSymbols,
    pub dates: DateSymbols,
    pub language: Language,
}

/// How a locale writes numbers, as d3-format defines it.
#[derive(Clone, Copy)]
pub struct NumberSymbols {
    pub decimal: Text,
    pub thousands: Text,
    /// The digits in the lowest group, and in each one above it.
    pub grouping: [usize; 2],
    /// What stands before an amount of money, and after it.
    pub currency: [Text; 2],
    pub percent: Option<Text>,
    pub numerals: Option<[Text; 10]>,
}

/// How a locale writes dates, as d3-time-format defines it.
#[derive(Clone, Copy)]
pub struct DateSymbols {
    /// The patterns of `%c`, `%x` and `%X`.
    pub date_time: Text,
    pub date: Text,
    pub time: Text,
    pub periods: [Text; 2],
    /// From Sunday.
    pub days: [Text; 7],
    pub short_days: [Text; 7],
    pub months: [Text; 12],
    pub short_months: [Text; 12],
}

/// What a chart needs of a language, and d3 does not define.
#[derive(Clone, Copy)]
pub struct Language {
    /// The patterns of a day in a month, of a day in a year, and of a month in a year.
    pub day: Text,
    pub day_and_year: Text,
    pub month: Text,
    /// What stands for the spaces of those patterns when the month is written in full.
    pub joiner: Text,
    /// The pattern of `toLocaleDateString`, if it is not that of `%x`.
    pub numeric_date: Option<Text>,
    /// What follows a number of millions, of thousands of millions, and of millions of millions.
    pub large: [Text; 3],
    /// Another form of the months' names, such as a grammatical case. It is only read.
    pub other_months: Option<[Text; 12]>,
}

impl Language {
    /// The day comes first, and large numbers take SI prefixes, since a billion is not the same everywhere.
    const USUAL: Language = Language {
        day: "%-d %b",
        day_and_year: "%-d %b %Y",
        month: "%b %Y",
        joiner: " ",
        numeric_date: None,
        large: ["M", "G", "T"],
        other_months: None,
    };
}

pub static ENGLISH: Definition = Definition {
    tag: "en-US",
    numbers: NumberSymbols {
        decimal: ".",
        thousands: ",",
        grouping: [3, 3],
        currency: ["$", ""],
        percent: None,
        numerals: None,
    },
    dates: DateSymbols {
        date_time: "%x, %X",
        date: "%-m/%-d/%Y",
        time: "%-I:%M:%S %p",
        periods: ["AM", "PM"],
        days: WEEKDAY_NAMES,
        short_days: ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"],
        months: MONTH_NAMES,
        short_months: ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"],
    },
    language: Language { day: "%b %-d", day_and_year: "%b %-d, %Y", large: ["M", "B", "T"], ..Language::USUAL },
};

/// d3's definitions, and the additions to them.
static FILES: LazyLock<[Json; 2]> = LazyLock::new(|| {
    [include_str!("../../../assets/locales/d3.json"), include_str!("../../../assets/locales/additions.json")]
        .map(|json| serde_json::from_str(json).unwrap_or_default())
});

/// Every locale, in the order of their tags.
pub static ALL: LazyLock<Vec<Definition>> = LazyLock::new(|| {
    let mut all: Vec<Definition> = table("numbers").filter_map(|(tag, numbers)| define(tag, numbers)).collect();
    all.sort_by_key(|definition| definition.tag);
    all
});

/// The `de` of `de-CH`.
pub fn language_of(tag: &str) -> &str {
    tag.split('-').next().unwrap_or(tag)
}

/// The entries of one table of the files, each with its tag.
fn table(name: Text) -> impl Iterator<Item = (Text, &'static Json)> {
    FILES.iter().filter_map(move |file| file[name].as_object()).flatten().map(|(tag, entry)| (tag.as_str(), entry))
}

fn define(tag: Text, numbers: &'static Json) -> Option<Definition> {
    // A country with no entry of its own has one of its language. For English that is Britain's.
    let nearest = |name| {
        let kin = table(name).filter(|(other, _)| language_of(other) == language_of(tag));
        kin.min_by_key(|(other, _)| (*other != tag, other.contains('-'), *other != "en-GB")).map(|(_, entry)| entry)
    };
    let language = nearest("languages").map_or(Language::USUAL, language);
    Some(Definition { tag, numbers: number_symbols(numbers)?, dates: date_symbols(nearest("dates")?)?, language })
}

fn number_symbols(json: &'static Json) -> Option<NumberSymbols> {
    let groups = json["grouping"].as_array()?;
    Some(NumberSymbols {
        decimal: json["decimal"].as_str()?,
        thousands: json["thousands"].as_str()?,
        grouping: [groups.first()?.as_u64()? as usize, groups.last()?.as_u64()? as usize],
        currency: texts(&json["currency"])?,
        percent: json["percent"].as_str(),
        numerals: texts(&json["numerals"]),
    })
}

fn date_symbols(json: &'static Json) -> Option<DateSymbols> {
    Some(DateSymbols {
        date_time: json["dateTime"].as_str()?,
        date: json["date"].as_str()?,
        time: json["time"].as_str()?,
        periods: texts(&json["periods"])?,
        days: texts(&json["days"])?,
        short_days: texts(&json["shortDays"])?,
        months: texts(&json["months"])?,
        short_months: texts(&json["shortMonths"])?,
    })
}

fn language(json: &'static Json) -> Language {
    let usual = Language::USUAL;
    Language {
        day: json["day"].as_str().unwrap_or(usual.day),
        day_and_year: json["dayAndYear"].as_str().unwrap_or(usual.day_and_year),
        month: json["month"].as_str().unwrap_or(usual.month),
        joiner: json["joiner"].as_str().unwrap_or(usual.joiner),
        numeric_date: json["numericDate"].as_str(),
        large: texts(&json["large"]).unwrap_or(usual.large),
        other_months: texts(&json["otherMonths"]),
    }
}

fn texts<const COUNT: usize>(json: &'static Json) -> Option<[Text; COUNT]> {
    json.as_array()?.iter().filter_map(Json::as_str).collect::<Vec<_>>().try_into().ok()
}
