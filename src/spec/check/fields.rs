//! Maps: records, styles and attributes.

use rustc_hash::FxHashSet;

use super::{Checker, Origin, Spot, hints, safety, script};
use crate::diagnostic::Diagnostic;
use crate::format::plain;
use crate::spec::catalog::{IDENTITY, Kind, Record, root, style, svg};
use crate::value::{Entry, Map, Name, Value};

/// What `key` may hold in a record, counting the keys that the record allows without declaring them.
pub fn kind_in(record: &Record, key: &str) -> Option<Kind> {
    match record.prop(key) {
        Some(prop) => Some(prop.kind),
        None if record.is_open => Some(Kind::Any),
        None if record.includes(&svg::ELEMENT) => svg::kind_of(key),
        None => (svg::is_free_form(key) && record.includes(&IDENTITY)).then_some(svg::ATTRIBUTE_VALUE),
    }
}

impl Checker<'_> {
    /// Checks each entry with `check`, and drops those that it makes undefined.
    pub(super) fn entries(&mut self, map: &Map, mut check: impl FnMut(&mut Self, &Entry) -> Value) -> Map {
        let checked = map.entries().iter().map(|entry| Entry { value: check(self, entry), ..entry.clone() });
        Map::from_entries(checked.filter(|entry| !entry.value.is_undefined()).collect())
    }

    pub(super) fn dictionary(&mut self, kind: Kind, map: &Map, spot: Spot) -> Value {
        Value::Map(self.entries(map, |checker, entry| checker.value(kind, &entry.value, spot.of(entry))))
    }

    pub(super) fn keyed(&mut self, keys: &[&str], kind: Kind, map: &Map, spot: Spot) -> Value {
        Value::Map(self.entries(map, |checker, entry| match keys.contains(&&*entry.key) {
            true if keys.len() <= 2 && spot.key != "style" => checker.value(kind, &entry.value, spot.at(entry.span)),
            true => checker.value(kind, &entry.value, spot.of(entry)),
            false => checker.unknown(entry, spot, || hints::unknown_part(&entry.key, spot.key, keys)),
        }))
    }

    /// `tag` is the element's name if the map is an `svg` node.
    pub(super) fn record(&mut self, record: &'static Record, tag: Option<&str>, map: &Map, spot: Spot) -> Map {
        let errors_before = self.errors.len();
        let checked = self.fields(record, tag, map, spot);
        if self.errors.len() == errors_before {
            let missing = record.required.iter().find(|key| checked.get(key).is_nil());
            let missing = missing.map(|key| Diagnostic::error(format!("`{}` needs `{key}` here", spot.key)));
            if let Some(error) = missing.or_else(|| broken_rule(record, &checked)) {
                self.refuse(error, spot.span);
            }
        }
        checked
    }

    fn fields(&mut self, record: &'static Record, tag: Option<&str>, map: &Map, spot: Spot) -> Map {
        let map = if record.includes(&svg::ELEMENT) { &respelt(map) } else { map };
        self.entries(map, |checker, entry| match kind_in(record, &entry.key) {
            _ if entry.key.starts_with("x-") => Value::Undefined,
            Some(_) => checker.field(record, tag, &entry.value, spot.of(entry)),
            None if tag.is_some() => checker.unknown_attribute(entry, spot),
            None => checker.unknown(entry, spot, || hints::unknown_prop(&entry.key, record, spot.key)),
        })
    }

    /// Checks the value of a key that the record allows.
    pub(super) fn field(&mut self, record: &Record, tag: Option<&str>, value: &Value, spot: Spot) -> Value {
        let kind = kind_in(record, spot.key).unwrap_or(Kind::Any);
        let is_attribute =
            || svg::ELEMENT.own.iter().all(|prop| prop.name != spot.key) && svg::kind_of(spot.key).is_some();
        match tag {
            Some(tag) if is_attribute() => self.attribute(tag, kind, value, spot),
            None if record.includes(&svg::ELEMENT) && is_attribute() => self.attribute("", kind, value, spot),
            _ => self.value(kind, value, spot),
        }
    }

    fn attribute(&mut self, tag: &str, kind: Kind, value: &Value, spot: Spot) -> Value {
        let is_spread_prop = self.origin == Origin::Component && matches!(value, Value::Map(_) | Value::Opaque(_));
        if is_spread_prop {
            return Value::Undefined;
        }
        let checked = self.presentation(kind, value, spot);
        match safety::check_svg_attribute(tag, spot.key, &checked) {
            Ok(()) => checked,
            Err(error) => self.refuse(error, spot.span),
        }
    }

    /// The value of a style property or an attribute. A list becomes text with commas, as it does in JavaScript.
    fn presentation(&mut self, kind: Kind, value: &Value, spot: Spot) -> Value {
        fn joined(value: &Value) -> String {
            value.as_list().map_or_else(|| plain(value), |list| list.iter().map(joined).collect::<Vec<_>>().join(","))
        }
        if value.as_str().is_some_and(|text| style::CSS_KEYWORDS.contains(&text)) {
            return value.clone();
        }
        match self.value(kind, value, spot) {
            list @ Value::List(_) if !list.contains(&|item| matches!(item, Value::Expr(_))) => joined(&list).into(),
            single => single,
        }
    }

    pub(super) fn style(&mut self, map: &Map, spot: Spot) -> Value {
        Value::Map(self.entries(&respelt(map), |checker, entry| {
            let checked = match style::kind_of(&entry.key) {
                Some(kind) => checker.presentation(kind, &entry.value, spot.of(entry)),
                None => checker.unknown(entry, spot, || hints::unknown_style(&entry.key)),
            };
            match checked.as_str().map(safety::check_css) {
                Some(Err(error)) => checker.refuse(error, spot.of(entry).span),
                _ => checked,
            }
        }))
    }

    /// The map's values are the attributes' own, unless `kind` says what they are.
    pub(super) fn attributes(&mut self, kind: Option<&Kind>, map: &Map, spot: Spot) -> Value {
        Value::Map(self.entries(&respelt(map), |checker, entry| match (svg::kind_of(&entry.key), kind) {
            (None, _) => checker.unknown_attribute(entry, spot),
            (_, Some(kind)) => checker.value(*kind, &entry.value, spot.of(entry)),
            // The element is named elsewhere, so links are held to the loosest rule, and checked again when drawn.
            (_, None) => checker.field(&svg::ELEMENT, Some("image"), &entry.value, spot.of(entry)),
        }))
    }

    /// Refuses a key, unless JavaScript may have spread it into a node; then its value is kept.
    fn unknown(&mut self, entry: &Entry, spot: Spot, error: impl FnOnce() -> Diagnostic) -> Value {
        if self.origin == Origin::Component || self.has_enough_problems() || entry.value.is_undefined() {
            return entry.value.clone();
        }
        self.refuse(error(), entry.key_span.or(spot.span))
    }

    /// Unlike other unknown keys, these are never kept, because they would reach the SVG.
    fn unknown_attribute(&mut self, entry: &Entry, spot: Spot) -> Value {
        match safety::check_svg_attribute("", &entry.key, &Value::Null) {
            Err(error) if !entry.value.is_nil() => self.refuse(error, entry.key_span.or(spot.span)),
            _ => {
                self.unknown(entry, spot, || hints::unknown_attribute(&entry.key));
                Value::Undefined
            }
        }
    }
}

/// What is wrong with the combination of a record's keys.
fn broken_rule(record: &Record, map: &Map) -> Option<Diagnostic> {
    if std::ptr::eq(record, &root::SOURCE) && map.get("file").is_nil() == map.get("values").is_nil() {
        return Some(Diagnostic::error("a data source takes exactly one of `file` and `values`"));
    }
    script::broken_rule(record, map)
}

/// The map with its keys in camelCase. Of two spellings of one key the first is kept, so own keys beat merged ones.
fn respelt(map: &Map) -> Map {
    if map.iter().all(|(key, _)| camel_case(key).is_none()) {
        return map.clone();
    }
    let mut seen = FxHashSet::default();
    let renamed = |entry: &Entry| Entry { key: camel_case(&entry.key).unwrap_or(entry.key.clone()), ..entry.clone() };
    Map::from_entries(map.entries().iter().map(renamed).filter(|entry| seen.insert(entry.key.clone())).collect())
}

/// The usual spelling of a style property or an attribute, if `key` is not that already.
fn camel_case(key: &str) -> Option<Name> {
    let usual = |key: &str| svg::RESPELT.iter().find(|(other, _)| *other == key).map(|(_, usual)| Name::from(*usual));
    if !key.contains(['-', ':']) || svg::is_free_form(key) || key.starts_with("x-") {
        return usual(key);
    }
    let mut words = key.split(['-', ':']);
    let mut joined = words.next().unwrap_or_default().to_owned();
    for word in words {
        let mut letters = word.chars();
        joined.extend(letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters));
    }
    usual(&joined).or(Some(joined.into()))
}
