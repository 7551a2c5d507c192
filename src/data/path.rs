//! Looks up a column by its name, and a nested value by its path.

use unicode_normalization::UnicodeNormalization;

use crate::value::Value;

/// The position of the name that is `wanted`: exactly, or else ignoring case and spacing.
pub fn position<'a>(names: impl Iterator<Item = &'a str> + Clone, wanted: &str) -> Option<usize> {
    names.clone().position(|name| name == wanted).or_else(|| {
        let wanted = normalize(wanted);
        names.map(normalize).position(|name| name == wanted)
    })
}

/// A name without the differences of case and spacing.
pub fn normalize(name: &str) -> String {
    name.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase().nfc().collect()
}

/// Whether `word` stands in the text, and not as a part of a longer word.
pub fn has_word(text: &str, word: &str) -> bool {
    let in_word = |letter: char| letter.is_alphanumeric() || letter == '_';
    text.match_indices(word)
        .any(|(at, _)| !text[..at].ends_with(in_word) && !text[at + word.len()..].starts_with(in_word))
}

/// The steps of a path such as `a[0].b`.
pub fn steps(path: &str) -> Vec<&str> {
    path.split(['.', '[', ']']).map(|step| step.trim_matches(['"', '\''])).filter(|step| !step.is_empty()).collect()
}

/// A map's entry or a list's item; undefined if there is none.
pub fn child<'a>(value: &'a Value, step: &str) -> &'a Value {
    match value {
        Value::List(items) => step.parse().ok().and_then(|index: usize| items.get(index)).unwrap_or(Value::undefined()),
        _ => value.get(step),
    }
}

pub fn follow<'a>(value: &'a Value, steps: &[&str]) -> &'a Value {
    steps.iter().fold(value, |value, step| child(value, step))
}
