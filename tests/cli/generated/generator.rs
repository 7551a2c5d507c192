//! Makes specs of every type. Their props come from the JSON Schema, so a new prop is tried as soon as it is declared.

use std::rc::Rc;

use serde_json::{Value, json};

use crate::support::rng::Rng;
use crate::support::{AssertExt, Project};

const MARKS: &str = "bar line area scatter histogram boxPlot candlestick errorBar voronoi";
const GUIDES: &str = "axis axis polarAxis legend label tooltip annotation pie animation dataset brushLine";
const WRAPPERS: &str = "group stack group stack portal clipContainer accessibleGroup sharedEvents";
const CONTAINERS: &str = "voronoi cursor zoom brush selection";
const ORDINARY: [f64; 10] = [0.0, 1.0, 2.0, 3.0, 5.0, 0.5, 10.0, 45.0, 100.0, 300.0];
const EXTREME: [f64; 12] = [-1.0, -400.0, 1e7, -1e7, 1e15, 1e300, -1e300, 1e-300, 5e-324, 1e-9, f64::MAX, f64::MIN];
/// YAML's non-finite numbers. JSON has none, so they are strings until the spec is written out without their quotes.
const NOT_FINITE: [&str; 3] = [".nan", ".inf", "-.inf"];
const DATES: &str = "2024-02-29 2024-03-01T12:00 1970-01-01 0001-01-01 9999-12-31 2024-02-29T00:00:00.001";
const TEXTS: [&str; 7] = ["a", "b", "", "<R&D>", "two\nlines", "a rather long name for a thing 😀", "שלום"];
const FUNCTION_RESULTS: &str =
    "NaN Infinity -Infinity 1e300 -1e300 1e-300 -5 0 3 40 null undefined 'a' [] ({}) [NaN,1] true";
const COLUMNS: &str = "x y y0 open close high low errorX errorY k";
/// Props that the generator fills in separately, or that would name a file or a node that does not exist.
const SKIPPED_PROPS: &str = "children data file name childName fonts helpers";

/// Makes one random spec for each seed.
pub struct Generator {
    schema: Rc<Value>,
    rng: Rng,
    /// One number in this many is extreme.
    extreme_one_in: usize,
}

impl Generator {
    pub fn new() -> Generator {
        let schema = serde_json::from_str(&Project::new().run("schema").success().stdout_text()).unwrap();
        Generator { schema: Rc::new(schema), rng: Rng(0), extreme_one_in: 1 }
    }

    pub fn spec(&mut self, seed: u64) -> String {
        self.rng = Rng(seed);
        self.extreme_one_in = *self.rng.pick(&[2, 4, 12]);
        let mut root = match self.rng.below(8) {
            0 => self.child(1),
            1 => self.node("pie"),
            2 => json!({"svg": "svg", "children": self.list_of_up_to(3, |this| this.child(1))}),
            _ => self.chart(),
        };
        root["fit"] = json!(!self.rng.one_in(3));
        if self.rng.one_in(4) && root.get("standalone").is_none() && root["type"] == "chart" {
            root["animate"] = json!({"duration": 800});
        }
        root["script"] = self.list_of_up_to(3, |this| this.step());
        root["pace"] = json!({"move": 60});
        let text = format!("# seed {seed}\n{root}\n");
        NOT_FINITE.iter().fold(text, |text, word| text.replace(&format!("\"{word}\""), word))
    }

    fn list_of_up_to(&mut self, most: usize, mut make: impl FnMut(&mut Generator) -> Value) -> Value {
        (0..self.rng.below(most + 1)).map(|_| make(self)).collect()
    }

    fn chart(&mut self) -> Value {
        let mut chart = self.node("chart");
        let first = self.mark("m");
        chart["children"] = self.list_of_up_to(2, |this| this.child(0));
        chart["children"].as_array_mut().unwrap().push(first);
        for flag in ["polar", "horizontal", "legend"] {
            if self.rng.one_in(6) {
                chart[flag] = json!(true);
            }
        }
        if self.rng.one_in(6) {
            chart["scale"] = json!({self.rng.word("x y"): self.rng.word("log sqrt time")});
        }
        if self.rng.one_in(5) {
            chart["domain"] = json!({self.rng.word("x y"): [self.number(), self.number()]});
        }
        if self.rng.one_in(2) {
            chart["containerComponent"] = self.container();
        }
        chart
    }

    fn child(&mut self, depth: usize) -> Value {
        match self.rng.below(8) {
            0 | 1 if depth < 2 => {
                let kind = self.rng.word(WRAPPERS);
                let mut wrapper = self.node(kind);
                wrapper["children"] = self.list_of_up_to(3, |this| this.child(depth + 1));
                wrapper
            }
            2 | 3 => {
                let kind = self.rng.word(GUIDES);
                self.node(kind)
            }
            4 => self.drawing(),
            _ => self.mark("n"),
        }
    }

    fn mark(&mut self, name: &str) -> Value {
        let kind = self.rng.word(MARKS);
        let mut mark = self.node(kind);
        mark["name"] = json!(name);
        if self.rng.one_in(4) {
            mark["labels"] = json!("{x}: {y}");
        }
        mark
    }

    /// A primitive or an SVG element.
    fn drawing(&mut self) -> Value {
        let key = self.rng.word("primitive svg");
        let name = match key {
            "svg" => self.rng.word("rect circle ellipse line polygon path text g svg use"),
            _ => self.rng.word("arc area bar border candle curve errorBar flyout point slice voronoi whisker"),
        };
        let id = if key == "svg" { "svg-element".to_owned() } else { format!("primitive-{name}") };
        let mut node = self.record(&id, 8, 1);
        node[key] = json!(name);
        node
    }

    fn container(&mut self) -> Value {
        let kind = self.rng.word(CONTAINERS);
        let mut container = self.record(&format!("container-{kind}"), 3, 1);
        container["type"] = json!(kind);
        if kind == "voronoi" {
            container["labels"] = json!("{y}");
        }
        container
    }

    fn node(&mut self, kind: &str) -> Value {
        let mut node = self.record(&format!("type-{kind}"), 4, 0);
        node["type"] = json!(kind);
        match kind {
            "legend" => node["data"] = self.list_of_up_to(4, |this| json!({"name": this.rng.pick(&TEXTS)})),
            "annotation" => node["datum"] = json!({"x": self.number(), "y": self.number()}),
            "label" | "tooltip" => node["text"] = json!(self.rng.pick(&TEXTS)),
            "animation" => {
                node["data"] = self.list_of_up_to(3, |this| json!({"r": this.cell(0)}));
                node["render"] = json!("({r}) => ({svg: 'circle', r})");
            }
            "dataset" => {
                (node["dataset"], node["tag"]) = (self.rows(), json!("circle"));
                node["attrs"] = json!({"cx": "(d) => d.x", "r": "(d) => d.y"});
            }
            _ if (kind == "pie" || MARKS.contains(kind)) && !self.rng.one_in(10) => node["data"] = self.rows(),
            _ => {}
        }
        node
    }

    fn rows(&mut self) -> Value {
        let x_type = self.rng.below(4);
        self.list_of_up_to(6, |this| {
            let mut cell = |name| match name {
                "x" => this.cell(x_type),
                "k" => this.cell(1),
                _ => this.cell(0),
            };
            COLUMNS.split(' ').map(|name| (name, cell(name))).collect()
        })
    }

    fn cell(&mut self, column_type: usize) -> Value {
        match column_type {
            _ if self.rng.one_in(20) => Value::Null,
            1 => json!(self.rng.pick(&TEXTS)),
            2 => json!(self.rng.word(DATES)),
            _ if self.rng.one_in(self.extreme_one_in * 4) => json!(self.rng.pick(&NOT_FINITE)),
            _ => json!(self.number()),
        }
    }

    fn number(&mut self) -> f64 {
        let numbers = if self.rng.one_in(self.extreme_one_in) { &EXTREME[..] } else { &ORDINARY };
        *self.rng.pick(numbers)
    }

    fn step(&mut self) -> Value {
        let [here, there] = [(); 2].map(|()| json!([self.rng.below(460), self.rng.below(310)]));
        match self.rng.below(12) {
            0 | 1 => json!({"drag": {"from": here, "to": there}}),
            2 | 3 => json!({"wheel": {"at": here, "delta": self.number() * self.rng.pick(&[1.0, -1.0])}}),
            4 | 5 => json!({"set": {"childName": "m", "data": self.rows()}}),
            6 => json!({"hover": {"childName": "m", "eventKey": 0}}),
            7 => json!({"move": {"x": self.number(), "y": self.number()}}),
            8 => self.rng.pick(&[json!("leave"), json!({"key": "Tab"}), json!({"wait": 1e9})]).clone(),
            _ => json!({self.rng.word("hover click tap doubleClick"): here}),
        }
    }

    /// Up to `most` props of the definition `id`.
    fn record(&mut self, id: &str, most: usize, depth: usize) -> Value {
        let schema = Rc::clone(&self.schema);
        self.object(&schema["definitions"][id.to_lowercase()], most, depth)
    }

    fn object(&mut self, schema: &Value, most: usize, depth: usize) -> Value {
        let Some(declared) = schema["properties"].as_object() else { return json!({}) };
        // Styles and SVG elements go on to list hundreds of properties that only CSS gives a meaning to.
        let is_wanted = |(key, prop): &(&String, &Value)| {
            !SKIPPED_PROPS.split(' ').any(|word| word == *key)
                && !key.contains('-')
                && prop["$ref"] != "#/definitions/css-value"
        };
        let mut props: Vec<_> = declared.iter().filter(is_wanted).collect();
        let is_required = |key: &str| schema["required"].as_array().is_some_and(|keys| keys.contains(&json!(key)));
        let count = props.len();
        props.retain(|(key, _)| is_required(key) || self.rng.below(count * 3) < most * 2);
        props.into_iter().map(|(key, prop)| (key.clone(), self.value(prop, key, depth + 1))).collect()
    }

    fn value(&mut self, schema: &Value, key: &str, depth: usize) -> Value {
        if let Some(pointer) = schema["$ref"].as_str() {
            return self.definition(&pointer[1..], key, depth);
        }
        if let Some(choices) = ["anyOf", "enum"].iter().find_map(|word| schema[word].as_array()) {
            let is_computed = choices.last().is_some_and(|last| last["$ref"] == "#/definitions/computed");
            let choice = self.rng.pick(&choices[..choices.len() - usize::from(is_computed)]);
            return if choice.is_object() { self.value(choice, key, depth) } else { choice.clone() };
        }
        if let Some(parts) = schema["allOf"].as_array() {
            return self.value(&parts[0], key, depth);
        }
        match schema["type"].as_str() {
            Some("boolean") => json!(!self.rng.one_in(3)),
            Some("number" | "integer") => {
                let [least, most] = [("minimum", f64::MIN), ("maximum", f64::MAX)]
                    .map(|(bound, otherwise)| schema[bound].as_f64().unwrap_or(otherwise));
                json!(self.number().clamp(least, most))
            }
            Some("array" | "object") if depth > 5 => Value::Null,
            Some("array") if schema["minItems"] == 2 => {
                (0..2).map(|_| self.value(&schema["items"], key, depth)).collect()
            }
            Some("array") => self.list_of_up_to(3, |this| this.value(&schema["items"], key, depth + 1)),
            Some("object") => self.object(schema, 3, depth),
            _ if schema.get("type").is_some() => json!(self.text(key, schema["pattern"].as_str())),
            _ => self.cell(0),
        }
    }

    fn definition(&mut self, pointer: &str, key: &str, depth: usize) -> Value {
        match pointer.trim_start_matches("/definitions/") {
            "function" => json!(format!("(a) => {}", self.rng.word(FUNCTION_RESULTS))),
            "containers" => self.container(),
            "nodes" if key.to_lowercase().contains("label") => json!({"type": "tooltip", "active": true}),
            "nodes" if depth < 3 => self.drawing(),
            "nodes" => Value::Null,
            _ => {
                let schema = Rc::clone(&self.schema);
                self.value(schema.pointer(pointer).unwrap(), key, depth)
            }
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
            None if has("label title text") => self.rng.pick::<&str>(&TEXTS),
            None if has("series") => "k",
            None => self.rng.word("x y y0 open"),
        }
    }
}
