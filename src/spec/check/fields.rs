//! Checks maps: records, styles and SVG attributes.

use rustc_hash::FxHashSet;

use super::{Checker, PropSite, ValueOrigin, messages, safety, script};
use crate::diagnostic::Diagnostic;
use crate::format::plain;
use crate::spec::catalog::{IDENTITY, PropType, RecordType, panels, root, shaping, style, svg};
use crate::value::{Entry, Map, Name, Value};

/// The type of `key` in a record, including the keys that the record allows without declaring them.
pub fn type_in(record: &RecordType, key: &str) -> Option<PropType> {
    match record.prop(key) {
        Some(prop) => Some(prop.prop_type),
        None if record.allows_other_keys => Some(PropType::Any),
        None if record.includes(&svg::ELEMENT) => svg::type_of(key),
        None => (svg::is_aria_or_data(key) && record.includes(&IDENTITY)).then_some(svg::ATTRIBUTE_VALUE),
    }
}

impl Checker<'_> {
    /// Checks each entry with `check`, and drops those that it makes undefined.
    pub(super) fn entries(&mut self, map: &Map, mut check: impl FnMut(&mut Self, &Entry) -> Value) -> Map {
        let checked = map.entries().iter().map(|entry| Entry { value: check(self, entry), ..entry.clone() });
        Map::from_entries(checked.filter(|entry| !entry.value.is_undefined()).collect())
    }

    pub(super) fn dictionary(&mut self, prop_type: PropType, map: &Map, site: PropSite) -> Value {
        Value::Map(self.entries(map, |checker, entry| checker.value(prop_type, &entry.value, site.of(entry))))
    }

    pub(super) fn keyed(&mut self, keys: &[&str], prop_type: PropType, map: &Map, site: PropSite) -> Value {
        Value::Map(self.entries(map, |checker, entry| match keys.contains(&&*entry.key) {
            true if (keys.len() <= 2 || keys.starts_with(&["x", "y"])) && site.key != "style" => {
                checker.value(prop_type, &entry.value, site.at(entry.span))
            }
            true => checker.value(prop_type, &entry.value, site.of(entry)),
            false => checker.unknown_key(entry, site, || messages::unknown_part(&entry.key, site.key, keys)),
        }))
    }

    /// Checks a map against a record: its keys, then its required keys and their combination. `tag` is the element's
    /// name if the map is an `svg` node.
    pub(super) fn record(&mut self, record: &'static RecordType, tag: Option<&str>, map: &Map, site: PropSite) -> Map {
        let errors_before = self.errors.len();
        let checked = self.fields(record, tag, map, site);
        if self.errors.len() == errors_before {
            let missing = record.required.iter().find(|key| checked.get(key).is_nil());
            let missing = missing.map(|key| Diagnostic::error(format!("`{}` needs `{key}` here", site.key)));
            if let Some(error) = missing.or_else(|| combination_error(record, &checked)) {
                self.reject(error, site.span);
            }
        }
        checked
    }

    fn fields(&mut self, record: &'static RecordType, tag: Option<&str>, map: &Map, site: PropSite) -> Map {
        let map = if record.includes(&svg::ELEMENT) { &with_camel_case_keys(map) } else { map };
        self.entries(map, |checker, entry| match type_in(record, &entry.key) {
            _ if entry.key.starts_with("x-") => Value::Undefined,
            Some(_) => checker.field(record, tag, &entry.value, site.of(entry)),
            None if tag.is_some() => checker.unknown_attribute(entry, site),
            None => checker.unknown_key(entry, site, || messages::unknown_prop(&entry.key, record, site.key)),
        })
    }

    /// Checks the value of a key that the record allows.
    pub(super) fn field(&mut self, record: &RecordType, tag: Option<&str>, value: &Value, site: PropSite) -> Value {
        let prop_type = type_in(record, site.key).unwrap_or(PropType::Any);
        let is_attribute =
            || svg::ELEMENT.own.iter().all(|prop| prop.name != site.key) && svg::type_of(site.key).is_some();
        match tag {
            Some(tag) if is_attribute() => self.attribute(tag, prop_type, value, site),
            None if record.includes(&svg::ELEMENT) && is_attribute() => self.attribute("", prop_type, value, site),
            _ => {
                let errors_before = self.errors.len();
                let checked = self.value(prop_type, value, site);
                for error in &mut self.errors[errors_before..] {
                    messages::describe_prop(error, record, site.key);
                }
                checked
            }
        }
    }

    fn attribute(&mut self, tag: &str, prop_type: PropType, value: &Value, site: PropSite) -> Value {
        let is_spread_prop = self.origin == ValueOrigin::Component && matches!(value, Value::Map(_) | Value::Opaque(_));
        if is_spread_prop {
            return Value::Undefined;
        }
        let checked = self.presentation(prop_type, value, site);
        match safety::check_svg_attribute(tag, site.key, &checked) {
            Ok(()) => checked,
            Err(error) => self.reject(error, site.span),
        }
    }

    /// Checks the value of a style property or an attribute. A list becomes text with commas, as it does in JavaScript.
    fn presentation(&mut self, prop_type: PropType, value: &Value, site: PropSite) -> Value {
        fn joined(value: &Value) -> String {
            value.as_list().map_or_else(|| plain(value), |list| list.iter().map(joined).collect::<Vec<_>>().join(","))
        }
        if value.as_str().is_some_and(|text| style::CSS_KEYWORDS.contains(&text)) {
            return value.clone();
        }
        match self.value(prop_type, value, site) {
            list @ Value::List(_) if !list.contains(&|item| matches!(item, Value::Expr(_))) => joined(&list).into(),
            single => single,
        }
    }

    pub(super) fn style(&mut self, map: &Map, site: PropSite) -> Value {
        Value::Map(self.entries(&with_camel_case_keys(map), |checker, entry| {
            checker.note_idle_style(entry, site.key);
            let checked = match style::type_of(&entry.key) {
                Some(prop_type) => checker.presentation(prop_type, &entry.value, site.of(entry)),
                None => checker.unknown_key(entry, site, || messages::unknown_style(&entry.key)),
            };
            match checked.as_str().map(safety::check_css) {
                Some(Err(error)) => checker.reject(error, site.of(entry).span),
                _ => checked,
            }
        }))
    }

    /// Checks a map keyed by SVG attribute. Each value must be of `prop_type` if that is given, or else valid for its
    /// attribute.
    pub(super) fn attributes(&mut self, prop_type: Option<&PropType>, map: &Map, site: PropSite) -> Value {
        Value::Map(self.entries(&with_camel_case_keys(map), |checker, entry| {
            match (svg::type_of(&entry.key), prop_type) {
                (None, _) => checker.unknown_attribute(entry, site),
                (_, Some(prop_type)) => checker.value(*prop_type, &entry.value, site.of(entry)),
                // The element's tag is not known here, so links are checked as for `image`, which allows the most. They are
                // checked again when drawn.
                (_, None) => checker.field(&svg::ELEMENT, Some("image"), &entry.value, site.of(entry)),
            }
        }))
    }

    /// Rejects an unknown key. In a node made by JavaScript it is kept instead, since it may come from spreading props.
    fn unknown_key(&mut self, entry: &Entry, site: PropSite, error: impl FnOnce() -> Diagnostic) -> Value {
        if self.origin == ValueOrigin::Component || self.is_at_error_limit() || entry.value.is_undefined() {
            return entry.value.clone();
        }
        self.reject(error(), entry.key_span.or(site.span))
    }

    /// Rejects an unknown attribute. Unlike other unknown keys it is never kept, because it would reach the SVG.
    fn unknown_attribute(&mut self, entry: &Entry, site: PropSite) -> Value {
        match safety::check_svg_attribute("", &entry.key, &Value::Null) {
            Err(error) if !entry.value.is_nil() => self.reject(error, entry.key_span.or(site.span)),
            _ => {
                self.unknown_key(entry, site, || messages::unknown_attribute(&entry.key));
                Value::Undefined
            }
        }
    }
}

/// The error for keys of a record that are each valid but do not go together.
fn combination_error(record: &RecordType, map: &Map) -> Option<Diagnostic> {
    if std::ptr::eq(record, &root::SOURCE) && map.get("file").is_nil() == map.get("values").is_nil() {
        return Some(Diagnostic::error("a data source takes exactly one of `file` and `values`"));
    }
    if std::ptr::eq(record, &shaping::CHANNEL_MAP) {
        return channel_error(map);
    }
    if std::ptr::eq(record, &panels::FACET) {
        return facet_error(map);
    }
    script::combination_error(record, map)
}

/// The error for a `facet` that mixes its forms.
fn facet_error(facet: &Map) -> Option<Diagnostic> {
    let only = |keys: &[&str]| facet.iter().all(|(key, _)| keys.contains(&&**key));
    let is_valid = match (facet.has("by"), facet.has("row") || facet.has("column")) {
        (true, _) => only(&["by", "columns", "scales"]),
        (_, true) => only(&["row", "column", "scales"]),
        _ => channel_error(facet).is_none(),
    };
    let hint = "write `facet: {by: COLUMN, columns: 3}` or `facet: {row: COLUMN, column: COLUMN}`; both take `scales`";
    (!is_valid).then(|| Diagnostic::error("these keys of `facet` do not go together").hint(hint))
}

/// The error for a channel that does not have exactly one operation.
fn channel_error(channel: &Map) -> Option<Diagnostic> {
    let is_known = |key: &str| shaping::CHANNEL_MAP.prop(key).is_some() || shaping::is_percentile(key);
    if let Some(entry) = channel.entries().iter().find(|entry| !is_known(&entry.key)) {
        return Some(messages::unknown_operation(&entry.key).at(entry.key_span));
    }
    let operations: Vec<&Entry> = channel.entries().iter().filter(|entry| &*entry.key != "step").collect();
    let example = "write one, as in `{sum: amount}`, `{count: true}` or `{month: date}`";
    match operations[..] {
        [] => Some(Diagnostic::error("this channel does not say what to take").hint(example)),
        [_, second, ..] => {
            Some(Diagnostic::error("a channel takes only one summary, period or bin").at(second.key_span).hint(example))
        }
        [one] if channel.has("step") && &*one.key != "bin" => {
            Some(Diagnostic::error("`step` goes only with `bin`").at(channel.span("step")).hint("leave it out"))
        }
        [one]
            if matches!(one.value, Value::Null | Value::Bool(false))
                || (one.value.as_bool().is_some() && &*one.key != "count") =>
        {
            Some(Diagnostic::error(format!("`{}` needs a column", one.key)).at(one.span).hint(example))
        }
        [_] => None,
    }
}

/// The map with its keys in camelCase. Of two spellings of one key the first is kept, so own keys beat merged ones.
fn with_camel_case_keys(map: &Map) -> Map {
    if map.iter().all(|(key, _)| canonical_key(key).is_none()) {
        return map.clone();
    }
    let mut seen = FxHashSet::default();
    let renamed =
        |entry: &Entry| Entry { key: canonical_key(&entry.key).unwrap_or(entry.key.clone()), ..entry.clone() };
    Map::from_entries(map.entries().iter().map(renamed).filter(|entry| seen.insert(entry.key.clone())).collect())
}

/// The canonical spelling of a style property or an attribute, if `key` is not that already.
fn canonical_key(key: &str) -> Option<Name> {
    let canonical = |key: &str| {
        svg::ATTRIBUTE_ALIASES.iter().find(|(other, _)| *other == key).map(|(_, canonical)| Name::from(*canonical))
    };
    if !key.contains(['-', ':']) || svg::is_aria_or_data(key) || key.starts_with("x-") {
        return canonical(key);
    }
    let joined = svg::camel_case(key);
    canonical(&joined).or(Some(joined.into()))
}
