//! The title and the subtitle of a starter spec.

use std::collections::BTreeSet;
use std::path::Path;

use super::candidates::{Candidates, MAX_SERIES};
use super::choice::Channel;
use super::field::{Field, Role};
use super::words::{Words, with_spaces};
use crate::cli::args::ChartType;
use crate::data::quote_all;
use crate::value::Name;

/// Last words of names that say nothing about the data.
const GENERIC: &str = "value values val x y";

/// Such as `Mean price by month`. Where the columns' names say little, it is the file's name.
pub fn title(chart: &Candidates, file: &str) -> String {
    let choice = &chart.choice;
    let (mut measures, mut keys) = (&choice.y[..], vec![&choice.x]);
    let rows = choice.y.first().cloned();
    match choice.kind {
        Some(ChartType::Histogram) => (measures, keys) = (choice.x.as_slice(), Vec::new()),
        Some(ChartType::Cell) => (measures, keys) = (choice.color.as_slice(), vec![&rows, &choice.x]),
        Some(ChartType::Scatter | ChartType::Voronoi) => {}
        _ => keys.push(&choice.series),
    }
    let is_generic = |channel: &Channel| {
        let words = Words::of(channel.column.as_deref().unwrap_or("count"));
        words.has("column") || (words.ends_with(GENERIC) && (words.0.len() == 1 || words.has("data obs")))
    };
    let stem =
        Path::new(file).file_stem().filter(|_| file != "-").map(|stem| stem.to_string_lossy().replace(['_', '-'], " "));
    let subject = match (measures.iter().any(is_generic), measures.len()) {
        (true, _) => described(chart).or(stem.clone()),
        (false, 0 | 4..) => stem.clone(),
        (false, _) => None,
    };
    if let Some(subject) = subject {
        return capitalized(&subject);
    }
    let subject = match measures {
        [only] if only.column.is_none() => stem.map_or("count".to_owned(), |stem| stem + ": count"),
        [] | [_, _, _, _, ..] => "values".to_owned(),
        _ => listed(measures.iter().map(|measure| phrase(chart, measure))),
    };
    let is_named = |key: &&Channel| key.column.as_deref().is_none_or(|name| !["0", "rownames"].contains(&name));
    let keys = listed(keys.into_iter().flatten().filter(is_named).map(|key| phrase(chart, key)));
    capitalized(&match choice.kind {
        Some(ChartType::Histogram) => format!("distribution of {subject}"),
        _ if keys.is_empty() => subject,
        _ if keys.ends_with('?') && subject.ends_with("count") => keys,
        Some(ChartType::Scatter | ChartType::Voronoi) => format!("{subject} against {keys}"),
        _ => format!("{subject} by {keys}"),
    })
}

/// Says that only the largest categories, series or of the `like_columns` are shown, if that is so.
pub fn largest(chart: &Candidates, like_columns: usize) -> Option<String> {
    let choice = &chart.choice;
    let top = choice.top.filter(|top| *top > 0 && choice.kind != Some(ChartType::Pie));
    let x = chart.field(choice.x.as_ref().filter(|x| x.operation.is_none()));
    let categories = x.filter(|x| x.role == Role::Category);
    if choice.y.len() > 1 && (categories.is_none() || top.is_none()) {
        let shown = top.unwrap_or(usize::MAX).min(choice.y.len());
        let all = if choice.y.len() == MAX_SERIES { like_columns.max(MAX_SERIES) } else { choice.y.len() };
        return (all > shown).then(|| format!("The {shown} largest of {all} columns"));
    }
    let (top, ranked) = (top?, categories.or_else(|| chart.field(choice.series.as_ref())).or(x)?);
    (ranked.count() > top).then(|| format!("The {top} largest of {}", ranked.count()))
}

/// Says which words in these columns were taken for gaps.
pub fn without(gaps: &[(Name, BTreeSet<String>)]) -> Option<String> {
    let cells: BTreeSet<&str> = gaps.iter().flat_map(|(_, cells)| cells).map(String::as_str).collect();
    let place = if let [(name, _)] = gaps { format!(" in {name}") } else { String::new() };
    (!cells.is_empty()).then(|| format!("Without {}{place}", quote_all(cells.iter().copied())))
}

/// The text of a column that says what all the values are, such as a World Bank file's `Indicator Name`.
fn described(chart: &Candidates) -> Option<String> {
    let describes =
        |field: &&Field| field.words.has("indicator metric variable measure series") && !field.words.has("code id");
    let mut texts = chart.fields.with_role(Role::Category).filter(describes).map(Field::texts);
    texts.find_map(|texts| if let [only] = texts { Some(only.replace('_', " ")) } else { None })
}

fn phrase(chart: &Candidates, channel: &Channel) -> String {
    let Some(column) = &channel.column else { return "count".to_owned() };
    let is_nested = chart.field(Some(channel)).is_some_and(|field| field.is_nested);
    let name = column.rsplit('.').next().filter(|_| is_nested).unwrap_or(column);
    // Capitals stay, since they may be those of a proper name or a German noun. `lifeExp` is a phrase, but `kWh` is not.
    let spaced = with_spaces(name);
    let is_word = |word: &str| word.len() > 1 && !word.chars().skip(1).any(char::is_uppercase);
    let is_camel_case = name.starts_with(char::is_lowercase) && !name.contains(' ') && spaced.split(' ').all(is_word);
    let name = if is_camel_case { spaced.to_lowercase() } else { name.replace('_', " ") };
    let name = name.trim();
    match channel.operation.as_deref() {
        None | Some("bin") => name.to_owned(),
        Some("sum") if Words::of(name).has("total count") => name.to_owned(),
        Some("sum") => format!("total {name}"),
        Some("count") => format!("count of {name}"),
        Some(summary) if channel.is_summary() => format!("{summary} {name}"),
        Some(period) => Words::of(period).0.join(" "),
    }
}

/// Such as `a, b and c`.
fn listed(phrases: impl Iterator<Item = String>) -> String {
    match &phrases.collect::<Vec<_>>()[..] {
        [others @ .., last] if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        few => few.concat(),
    }
}

fn capitalized(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
