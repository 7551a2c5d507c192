//! Lists every record and gives each a unique id, for the schema and the reference.

use super::containers::CONTAINERS;
use super::{CUSTOM, PRIMITIVES, PropType, RecordType, component_types, containers, root, script, style, svg};

/// The records that a spec selects by name, in three families: components, primitives and containers.
pub fn families() -> [(&'static str, &'static [&'static RecordType]); 3] {
    [("type", component_types()), ("primitive", PRIMITIVES), ("container", CONTAINERS)]
}

/// Every record: the nodes and containers, then those that they refer to, in breadth-first order.
pub fn all() -> Vec<&'static RecordType> {
    let named = families().into_iter().flat_map(|(_, records)| records).copied();
    let others = [
        &root::ROOT,
        &svg::ELEMENT,
        &CUSTOM,
        &containers::BASE_CONTAINER,
        &style::STYLE,
        root::theme_record(),
        &script::STEP,
    ];
    let mut records: Vec<&RecordType> = named.chain(others).collect();
    let mut next = 0;
    while let Some(record) = records.get(next).copied() {
        for found in record.shared.iter().copied().chain(record.own.iter().flat_map(|prop| records_in(prop.prop_type)))
        {
            if !records.iter().any(|known| std::ptr::eq(*known, found)) {
                records.push(found);
            }
        }
        next += 1;
    }
    records
}

fn records_in(prop_type: PropType) -> Vec<&'static RecordType> {
    match prop_type {
        PropType::Record(record) | PropType::Slot(record) => vec![record],
        PropType::List(inner) | PropType::Pair(inner) | PropType::Keys(_, inner) | PropType::Dictionary(inner) => {
            records_in(*inner)
        }
        PropType::Derived(derive) => records_in(derive()),
        PropType::OneOf(prop_types) => prop_types.iter().copied().flat_map(records_in).collect(),
        _ => Vec::new(),
    }
}

impl RecordType {
    /// The record's family, if a spec can select it by name.
    pub fn family(&self) -> Option<&'static str> {
        let holds = |records: &[&RecordType]| records.iter().any(|record| std::ptr::eq(*record, self));
        families().into_iter().find(|(_, records)| holds(records)).map(|(family, _)| family)
    }

    /// The record's heading in the reference, such as "primitive: bar" or "Source".
    pub fn title(&self) -> String {
        self.family().map_or_else(|| self.name.to_owned(), |family| format!("{family}: {}", self.name))
    }

    /// The Markdown anchor of the title, such as "primitive-bar".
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
