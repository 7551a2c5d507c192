//! Compares the text of two SVG documents, ignoring their markup.

use std::collections::BTreeMap;

use resvg::usvg::roxmltree::{Document, Error};

const MAX_LISTED: usize = 6;
const MAX_QUOTE_CHARS: usize = 60;

/// The content of each text node, with its white space collapsed.
pub fn texts(svg: &str) -> Result<Vec<String>, Error> {
    let document = Document::parse(svg)?;
    let nodes = document.descendants().filter(|node| node.is_text()).filter_map(|node| node.text());
    let texts = nodes.map(|text| text.split_whitespace().collect::<Vec<_>>().join(" "));
    Ok(texts.filter(|text| !text.is_empty()).collect())
}

/// Lists the texts that were removed and added, unless both documents have the same words.
pub fn changes(old: &[String], new: &[String]) -> Vec<String> {
    let [old_words, new_words] = [old, new].map(|texts| texts.iter().flat_map(|text| text.split(' ')));
    if count_changes(old_words, new_words).is_empty() {
        return Vec::new();
    }
    let count_changes = count_changes(old.iter().map(String::as_str), new.iter().map(String::as_str));
    let list = |verb: &str, texts: &[String], sign: i64| {
        let mut changed: Vec<&String> = texts
            .iter()
            .filter(|text| count_changes.get(text.as_str()).is_some_and(|count| count * sign > 0))
            .collect();
        changed.dedup();
        let mut quotes: Vec<String> = changed.iter().take(MAX_LISTED).map(|text| quote(text)).collect();
        if changed.len() > MAX_LISTED {
            quotes.push(format!("and {} more", changed.len() - MAX_LISTED));
        }
        (!quotes.is_empty()).then(|| format!("text {verb}: {}", quotes.join(", ")))
    };
    [list("removed", old, -1), list("added", new, 1)].into_iter().flatten().collect()
}

/// How many more times each item is in `new` than in `old`, where that is not zero.
fn count_changes<'a>(old: impl Iterator<Item = &'a str>, new: impl Iterator<Item = &'a str>) -> BTreeMap<&'a str, i64> {
    let mut counts = BTreeMap::new();
    for (item, change) in old.map(|item| (item, -1)).chain(new.map(|item| (item, 1))) {
        *counts.entry(item).or_default() += change;
    }
    counts.retain(|_, count| *count != 0);
    counts
}

fn quote(text: &str) -> String {
    match text.char_indices().nth(MAX_QUOTE_CHARS) {
        Some((end, _)) => format!("\"{}...\"", &text[..end]),
        None => format!("\"{text}\""),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn between(old: &str, new: &str) -> Vec<String> {
        changes(&texts(old).unwrap(), &texts(new).unwrap())
    }

    #[test]
    fn markup_is_no_change() {
        assert!(between("<text>North: 4</text>", "<text>\n<tspan>North:</tspan> <tspan>4</tspan></text>").is_empty());
    }

    #[test]
    fn a_change_names_the_whole_texts() {
        let found = between("<g><t>Q1</t><t>North: 4</t></g>", "<g><t>Q1</t><t>North: 5</t></g>");
        assert_eq!(found, ["text removed: \"North: 4\"", "text added: \"North: 5\""]);
    }
}
