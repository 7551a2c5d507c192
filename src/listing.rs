//! Errors that list what there is.

use std::borrow::Borrow;

use crate::diagnostic::Diagnostic;

const MOST_LISTED: usize = 20;

/// The first few distinct items, with commas between them.
pub fn listing(items: impl IntoIterator<Item = String>) -> String {
    let mut listed: Vec<String> = Vec::new();
    for item in items {
        if listed.contains(&item) {
            continue;
        }
        if listed.len() == MOST_LISTED {
            return listed.join(", ") + " and more";
        }
        listed.push(item);
    }
    if listed.is_empty() { "none".to_owned() } else { listed.join(", ") }
}

pub fn quoted(words: &[impl Borrow<str>]) -> String {
    listing(words.iter().map(|word| format!("{:?}", word.borrow())))
}

/// The error `no WHAT "WANTED"`, with the words that would have done.
pub fn no_such(what: &str, wanted: &str, known: &[impl Borrow<str>]) -> Diagnostic {
    Diagnostic::error(format!("no {what} {wanted:?}"))
        .suggest(wanted, known.iter().map(Borrow::borrow))
        .hint(format!("there are: {}", quoted(known)))
}
