//! Makes props and their values from the JSON Schema, so that a new prop is tried as soon as it is declared.

use serde_json::{Value, json};

use super::rows::{DATES, Rarity, TEXTS};
use super::schema::{self, Family};
use super::usual::usual_values;
use crate::support::rng::Rng;

const FUNCTION_RESULTS: &str =
    "NaN Infinity -Infinity 1e300 -1e300 1e-300 -5 0 3 40 null undefined 'a' [] ({}) [NaN,1] true";
const DEEPEST: usize = 5;

/// The random choices for one spec.
pub struct Props {
    pub rng: Rng,
    pub rarity: Rarity,
    /// The spec's data, in which steps and annotations find their targets.
    pub rows: Vec<Value>,
}

impl Props {
    pub fn list_of_up_to(&mut self, most: usize, mut make: impl FnMut(&mut Props) -> Value) -> Value {
        (0..self.rng.below(most + 1)).map(|_| make(self)).collect()
    }

    /// About `count` props of the definition `id`, and those that it requires.
    pub fn record(&mut self, id: &str, count: usize) -> Value {
        self.object(schema::definition(id), id, count, 0)
    }

    /// A value for the prop `key` of the definition `id`.
    pub fn prop(&mut self, id: &str, key: &str) -> Value {
        self.entry(&schema::definition(id)["properties"][key], id, key, 0)
    }

    /// A node of this family, with about `count` props.
    pub fn member(&mut self, family: Family, count: usize, depth: usize) -> Value {
        let (name, id) = *self.rng.pick(&family.members());
        let mut node = self.object(schema::definition(id), id, count, depth);
        node[family.key()] = json!(name);
        node
    }

    /// A primitive or an SVG element.
    pub fn drawing(&mut self, depth: usize) -> Value {
        if self.rng.one_in(2) {
            return self.member(Family::Primitive, 5, depth);
        }
        let mut node = self.object(schema::definition("svg-element"), "svg-element", 5, depth);
        node["svg"] = json!(self.rng.word("rect circle ellipse line polygon path text g svg use"));
        node
    }

    fn object(&mut self, schema: &Value, owner: &str, count: usize, depth: usize) -> Value {
        let mut props: Vec<_> = schema::props(schema).collect();
        if matches!(owner, "channel" | "step") {
            // These have exactly one of their own props, beside any that they share with other records.
            let (own, mut shared): (Vec<_>, Vec<_>) = props.into_iter().partition(|(_, prop)| prop["$ref"].is_null());
            shared.retain(|_| self.rng.one_in(12));
            props = [vec![*self.rng.pick(&own)], shared].concat();
        } else {
            let is_required = |key: &str| schema["required"].as_array().is_some_and(|keys| keys.contains(&json!(key)));
            let all = props.len();
            props.retain(|(key, _)| is_required(key) || self.rng.below(all.max(2 * count)) < count);
        }
        props.into_iter().map(|(key, prop)| (key.clone(), self.entry(prop, owner, key, depth + 1))).collect()
    }

    /// Mostly a usual value, where the prop has any, and otherwise any value of its type.
    fn entry(&mut self, prop: &Value, owner: &str, key: &str, depth: usize) -> Value {
        match usual_values(schema::declarer(prop).unwrap_or(owner), key).as_array() {
            Some(choices) if !self.rng.one_in(self.rarity.0 * 2) => {
                let choice = self.rng.pick(choices);
                self.filled(choice, depth)
            }
            _ => self.value(prop, key, depth),
        }
    }

    /// A usual value, with its placeholders replaced.
    fn filled(&mut self, usual: &Value, depth: usize) -> Value {
        match usual {
            Value::Array(items) => items.iter().map(|item| self.filled(item, depth)).collect(),
            Value::Object(map) => map.iter().map(|(key, item)| (key.clone(), self.filled(item, depth))).collect(),
            Value::String(text) => match text.split_at(1) {
                ("$", column) => {
                    self.rows.get(self.rng.below(self.rows.len())).map_or(json!(0), |row| row[column].clone())
                }
                ("#", id) => self.definition(id, "", depth),
                _ => usual.clone(),
            },
            _ => usual.clone(),
        }
    }

    fn value(&mut self, schema: &Value, key: &str, depth: usize) -> Value {
        if let Some(id) = schema::referent(schema) {
            return self.definition(id, key, depth);
        }
        if let Some(choices) = ["anyOf", "enum"].iter().find_map(|word| schema[word].as_array()) {
            let choices: Vec<_> =
                choices.iter().filter(|choice| schema::referent(choice) != Some("computed")).collect();
            let choice = *self.rng.pick(&choices);
            return if choice.is_object() { self.value(choice, key, depth) } else { choice.clone() };
        }
        if let Some(parts) = schema["allOf"].as_array() {
            return self.value(&parts[0], key, depth);
        }
        match schema["type"].as_str() {
            Some("boolean") => json!(!self.rng.one_in(3)),
            Some(kind @ ("number" | "integer")) => {
                let [least, most] = [("minimum", f64::MIN), ("maximum", f64::MAX)]
                    .map(|(bound, otherwise)| schema[bound].as_f64().unwrap_or(otherwise));
                let number = self.rarity.number(&mut self.rng).clamp(least, most);
                json!(if kind == "integer" { number.round() } else { number })
            }
            Some("array" | "object") if depth > DEEPEST => Value::Null,
            Some("array") if schema["minItems"] == 2 => {
                (0..2).map(|_| self.value(&schema["items"], key, depth)).collect()
            }
            Some("array") => self.list_of_up_to(3, |this| this.value(&schema["items"], key, depth + 1)),
            Some("object") if schema["additionalProperties"].is_object() => {
                json!({self.rng.word("x y k fill"): self.value(&schema["additionalProperties"], key, depth + 1)})
            }
            Some("object") => self.object(schema, key, 2, depth),
            _ if schema.get("type").is_some() => json!(self.text(key, schema["pattern"].as_str())),
            _ => json!(self.rarity.number(&mut self.rng)),
        }
    }

    /// A value of the definition `id`, which may also be a path to one prop of a definition.
    fn definition(&mut self, id: &str, key: &str, depth: usize) -> Value {
        match id {
            "function" => json!(format!("(a) => {}", self.rng.word(FUNCTION_RESULTS))),
            "containers" => self.member(Family::Container, 3, depth),
            "nodes" if key.to_lowercase().contains("label") => json!({"type": "tooltip", "active": true}),
            "nodes" if depth < 3 => self.drawing(depth),
            "nodes" => Value::Null,
            _ => match schema::definition(id) {
                record if record["properties"].is_object() && depth <= DEEPEST => self.object(record, id, 2, depth),
                other => self.value(other, key, depth),
            },
        }
    }

    /// Text that the prop `key` is likely to accept.
    fn text(&mut self, key: &str, pattern: Option<&str>) -> &'static str {
        let key = key.to_lowercase();
        let has = |parts: &str| parts.split(' ').any(|part| key.contains(part));
        match pattern {
            Some(pattern) if pattern.contains("{4}") => self.rng.word(DATES),
            Some(pattern) if pattern.contains("ms") => self.rng.word("0ms 1.5s"),
            Some(_) => self.rng.word("12px 2em 50% 0"),
            None if has("dash") => self.rng.word("4,2 0 0,0 1e-9 1e300,1 -1"),
            None if has("fill stroke color background positive negative") => self.rng.word("red #0008 transparent"),
            None if has("format") => self.rng.word(",.2f ~s .0% %b {value}"),
            None if has("transform") => self.rng.word("scale(0) scale(1e30) rotate(1e300) skewX(90) translate(5)"),
            None if has("label title text note caption other") => self.rng.pick::<&str>(&TEXTS),
            None => self.rng.word("x y k when"),
        }
    }
}
