//! Hints for the words of other charting tools. The table is `synonyms.txt`.

use crate::spec::catalog::guides::{ANNOTATION, AXIS, CHART_AXIS, CHART_LEGEND, POLAR_AXIS};
use crate::spec::catalog::{RecordType, is_listed, marks, root};

/// The places in the table that plot no data. Their rows apply only there.
const OWN_PLACES: [&str; 7] = ["axis", "legend", "annotation", "source", "channel", "value", "type"];

/// The hint for a word that was written in `place`, which is one of [`OWN_PLACES`].
pub fn hint_in(place: &str, word: &str) -> Option<String> {
    rows(word).find(|(own, _)| *own == place).map(|(_, advice)| format!("write {advice}"))
}

/// The hint for a key that `record` does not have. It says where the advice goes, unless that is on this very node.
pub fn hint_for_key(key: &str, record: &RecordType) -> Option<String> {
    if [&AXIS, &POLAR_AXIS, &CHART_AXIS].into_iter().any(|axis| std::ptr::eq(axis, record)) {
        return hint_in("axis", key);
    }
    if std::ptr::eq(record, &CHART_LEGEND) {
        return hint_in("legend", key);
    }
    if std::ptr::eq(record, &root::SOURCE) {
        return hint_in("source", key);
    }
    if std::ptr::eq(record, &ANNOTATION) {
        return hint_in("annotation", key);
    }
    let is_mark = marks::MARKS.iter().any(|mark| std::ptr::eq(mark.record, record));
    let plots_data = is_mark || matches!(record.name, "chart" | "group" | "stack" | "grid");
    let applicable = rows(key).filter(|(place, _)| plots_data && !OWN_PLACES.contains(place));
    // A row for this very type comes before the others.
    let (place, advice) = applicable.min_by_key(|(place, _)| *place != record.name)?;
    let advised_key = advice.trim_start_matches('`').split(':').next()?;
    let has_key = record.prop(advised_key).is_some();
    Some(match place {
        _ if place == record.name || (place == "mark" && is_mark && has_key) => format!("write {advice}"),
        "root" => format!("at the root, write {advice}"),
        "chart" if is_mark => format!("on a `chart` that has this mark in its `children`, write {advice}"),
        "chart" => format!("on the chart, write {advice}"),
        "mark" if is_mark => format!("on a `bar`, `line`, `area` or `scatter`, write {advice}"),
        "mark" => format!("on a mark in `children`, write {advice}"),
        mark => format!("on a mark with `type: {mark}`, write {advice}"),
    })
}

/// The place and the advice of each row that lists `word`, however it is cased and joined.
fn rows(word: &str) -> impl Iterator<Item = (&'static str, &'static str)> {
    let word = word.replace(['_', '-', '.', ' '], "").to_lowercase();
    include_str!("synonyms.txt").lines().filter(|line| !line.starts_with('#')).filter_map(move |line| {
        let (words, rest) = line.split_once(" | ")?;
        rest.split_once(" | ").filter(|_| !word.is_empty() && is_listed(&word, words))
    })
}
