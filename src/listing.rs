//! Lists in messages: the names that exist, for an unknown one, and how many more rows have a fault.

use std::borrow::Borrow;

use crate::diagnostic::Diagnostic;

const MAX_LISTED: usize = 20;

/// The first few distinct items, with commas between them.
pub fn listing(items: impl IntoIterator<Item = String>) -> String {
    let mut listed: Vec<String> = Vec::new();
    for item in items {
        if listed.contains(&item) {
            continue;
        }
        if listed.len() == MAX_LISTED {
            return listed.join(", ") + " and more";
        }
        listed.push(item);
    }
    if listed.is_empty() { "none".to_owned() } else { listed.join(", ") }
}

/// A [`listing`] of words in quotes.
pub fn quoted(words: &[impl Borrow<str>]) -> String {
    listing(words.iter().map(|word| format!("{:?}", word.borrow())))
}

/// The end of a warning about one row, for the `count` others like it. It is empty if there are none.
pub fn with_more(count: usize) -> String {
    if count == 0 { String::new() } else { format!(", with {count} more") }
}

/// The error `no WHAT "WANTED"`, with a suggestion and the list of `known` names.
pub fn no_such(what: &str, wanted: &str, known: &[impl Borrow<str>]) -> Diagnostic {
    Diagnostic::error(format!("no {what} {wanted:?}"))
        .suggest(wanted, known.iter().map(Borrow::borrow))
        .hint(format!("there are: {}", quoted(known)))
}
