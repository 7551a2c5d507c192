//! A list of every record, with a unique name for each, for the schema and the reference.

use super::containers::CONTAINERS;
use super::{CUSTOM, Kind, PRIMITIVES, Record, TYPES, containers, root, script, style, svg};

/// The records that a word selects, each family with the key that holds the word.
pub fn families() -> [(&'static str, &'static [&'static Record]); 3] {
    [("type", TYPES), ("primitive", PRIMITIVES), ("container", CONTAINERS)]
}

/// The nodes and containers, then the records that those lead to, in the order in which they are met.
pub fn all() -> Vec<&'static Record> {
    let named = families().into_iter().flat_map(|(_, records)| records).copied();
    let others = [&root::ROOT, &svg::ELEMENT, &CUSTOM, &containers::PLAIN, &style::STYLE, &root::THEME, &script::STEP];
    let mut records: Vec<&Record> = named.chain(others).collect();
    let mut next = 0;
    while let Some(record) = records.get(next).copied() {
        for found in record.shared.iter().copied().chain(record.own.iter().flat_map(|prop| records_in(prop.kind))) {
            if !records.iter().any(|known| std::ptr::eq(*known, found)) {
                records.push(found);
            }
        }
        next += 1;
    }
    records
}

fn records_in(kind: Kind) -> Vec<&'static Record> {
    match kind {
        Kind::Record(record) | Kind::Slot(record) => vec![record],
        Kind::List(inner) | Kind::Pair(inner) | Kind::Keys(_, inner) | Kind::Dictionary(inner) => records_in(*inner),
        Kind::OneOf(kinds) => kinds.iter().copied().flat_map(records_in).collect(),
        _ => Vec::new(),
    }
}

impl Record {
    /// The family that the record is in, if a word selects it.
    pub fn family(&self) -> Option<&'static str> {
        let holds = |records: &[&Record]| records.iter().any(|record| std::ptr::eq(*record, self));
        families().into_iter().find(|(_, records)| holds(records)).map(|(family, _)| family)
    }

    /// Such as "primitive: bar" or "Source".
    pub fn title(&self) -> String {
        self.family().map_or_else(|| self.name.to_owned(), |family| format!("{family}: {}", self.name))
    }

    /// The title as Markdown makes an anchor of it, such as "primitive-bar".
    pub fn id(&self) -> String {
        self.title().to_lowercase().replace(':', "").replace(' ', "-")
    }
}

#[cfg(test)]
mod tests {
    use rustc_hash::FxHashSet;

    use super::*;

    #[test]
    fn no_record_or_prop_is_declared_twice() {
        let mut ids = FxHashSet::default();
        for record in all() {
            assert!(ids.insert(record.id()), "{}", record.title());
            let mut names = FxHashSet::default();
            assert!(record.own.iter().all(|prop| names.insert(prop.name)), "{}", record.title());
        }
    }
}
