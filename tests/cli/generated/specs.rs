//! Makes whole specs: an outline of nodes with their data and a script, on which `props` hangs random props.

use serde_json::{Value, json};

use super::data_file::data_file;
use super::props::Props;
use super::rows::{NOT_FINITE, Rarity, TEXTS};
use super::schema::{self, Family};
use crate::support::rng::Rng;

/// The props that change most about a chart, and so are given more often than the rest: one time in this many.
const FAVOURED: [(&str, usize); 29] = [
    ("x", 3),
    ("y", 3),
    ("series", 3),
    ("color", 4),
    ("size", 3),
    ("labels", 4),
    ("axis", 8),
    ("sort", 10),
    ("top", 10),
    ("rolling", 10),
    ("cumulative", 10),
    ("trend", 5),
    ("waterfall", 8),
    ("normalize", 3),
    ("colorScale", 8),
    ("facet", 5),
    ("timeline", 5),
    ("tooltip", 3),
    ("legend", 4),
    ("horizontal", 8),
    ("polar", 14),
    ("scale", 12),
    ("animate", 5),
    ("containerComponent", 5),
    ("theme", 12),
    ("xAxis", 8),
    ("yAxis", 8),
    ("y2Axis", 16),
    ("events", 16),
];

/// A spec, and the file `table` that it may read.
pub struct Generated {
    pub spec: Value,
    pub table: Vec<u8>,
}

impl Generated {
    pub fn new(seed: u64) -> Generated {
        let mut rng = Rng(seed);
        let (rarity, x_like) = (Rarity::random(&mut rng), rng.word("y k when year"));
        let rows = rarity.rows(&mut rng, x_like);
        let table = data_file(&mut rng, &rows);
        Generated { spec: Outline { props: Props { rng, rarity, rows }, x_like }.root(), table }
    }

    /// The spec as YAML, with a line for each entry.
    pub fn text(&self) -> String {
        NOT_FINITE.iter().fold(format!("{:#}", self.spec), |text, word| text.replace(&format!("\"{word}\""), word))
    }
}

struct Outline {
    props: Props,
    /// The column whose kind `x` has.
    x_like: &'static str,
}

impl Outline {
    fn below(&mut self, count: usize) -> usize {
        self.props.rng.below(count)
    }

    fn several(&mut self, most: usize, mut make: impl FnMut(&mut Outline) -> Value) -> Vec<Value> {
        (0..self.below(most + 1)).map(|_| make(self)).collect()
    }

    fn root(&mut self) -> Value {
        let mut root = match self.below(12) {
            0 => self.child(1),
            1 => self.mark("m"),
            2 => self.named("pie", "m"),
            3 => json!({"svg": "svg", "children": self.several(3, |this| this.child(1))}),
            4 => {
                let mut grid = self.named("grid", "grid");
                grid["children"] = json!([vec![self.chart()], self.several(2, Outline::chart)].concat());
                grid
            }
            _ => self.chart(),
        };
        let mut script = self.several(3, |this| this.step(&root));
        if root.get("timeline").is_some() && self.below(2) == 0 {
            script.insert(0, json!({"play": self.props.prop("step", "play")}));
        }
        let version = 1 + usize::from(self.below(4) > 0);
        let settings = json!({"version": version, "fit": self.below(6) > 0, "pace": {"move": 60}, "script": script});
        let state = json!({"state": {"on": true}});
        extend(&mut root, [settings, state, self.props.record("root", 1)]);
        root
    }

    fn chart(&mut self) -> Value {
        let (mut chart, mut mark) = (self.named("chart", "chart"), self.mark("m"));
        if ["x", "y", "series"].iter().any(|key| chart.get(key).is_some()) || self.below(2) == 0 {
            chart["data"] = mark.as_object_mut().unwrap().remove("data").unwrap();
        }
        if self.below(4) == 0 {
            let kind = self.props.rng.word("stack stack group");
            let mut wrapper = self.named(kind, kind);
            wrapper["children"] = json!([mark]);
            mark = wrapper;
        }
        let others = if self.below(2) == 0 { self.several(2, |this| this.child(0)) } else { Vec::new() };
        chart["children"] = json!([others, vec![mark]].concat());
        chart
    }

    fn child(&mut self, depth: usize) -> Value {
        match self.below(9) {
            0 | 1 if depth < 2 => {
                let mut wrapper = self.component(Family::Wrapper, "wrapper");
                wrapper["children"] = json!(self.several(3, |this| this.child(depth + 1)));
                wrapper
            }
            2..5 => self.component(Family::Guide, "guide"),
            5 if self.below(3) == 0 => {
                let mut custom = self.props.record("custom-component", 2);
                custom["component"] = json!("({width}) => ({svg: 'rect', width, height: 9})");
                custom
            }
            5 => self.props.drawing(1),
            _ => self.mark("n"),
        }
    }

    fn mark(&mut self, name: &str) -> Value {
        match self.below(2) {
            0 => self.component(Family::Mark, name),
            _ => {
                let kind = self.props.rng.word("bar bar line area scatter cell");
                self.named(kind, name)
            }
        }
    }

    fn component(&mut self, family: Family, name: &str) -> Value {
        let (kind, _) = *self.props.rng.pick(&family.members());
        self.named(kind, name)
    }

    /// A component of the type `kind`, with what it needs in order to draw something.
    fn named(&mut self, kind: &str, name: &str) -> Value {
        let mut node = self.random_props(kind, 1);
        let needed = match kind {
            "legend" => json!({"data": self.several(4, |this| json!({"name": this.props.rng.pick(&TEXTS)}))}),
            "annotation" => json!({"datum": self.props.prop("type-annotation", "datum")}),
            "label" | "tooltip" => json!({"text": self.props.rng.pick(&TEXTS)}),
            "animation" => json!({"data": self.other_rows(), "render": "({y}) => ({svg: 'circle', r: y})"}),
            "dataset" => json!({"dataset": self.other_rows(), "tag": "circle", "attrs": {"r": "(d) => d.y"}}),
            "cell" if node.get("y").is_none() => json!({"data": self.data(), "y": "g"}),
            _ if Family::Mark.members().iter().any(|(mark, _)| *mark == kind) => json!({"data": self.data()}),
            _ => json!({}),
        };
        extend(&mut node, [needed, json!({"type": kind, "name": name})]);
        node
    }

    /// Some props of the type `kind`. One may be an `{expr}` that changes with the state.
    fn random_props(&mut self, kind: &str, favoured_rarity: usize) -> Value {
        let mut members = Family::ALL.into_iter().flat_map(Family::members);
        let (_, id) = members.find(|(name, _)| *name == kind).unwrap();
        let count = 1 + self.below(2);
        let mut props = self.props.record(id, count);
        for (key, rarity) in FAVOURED {
            if schema::definition(id)["properties"].get(key).is_some() && self.below(rarity * favoured_rarity) == 0 {
                props[key] = self.props.prop(id, key);
            }
        }
        let chosen = self.below(12);
        if let Some((key, value)) = props.as_object_mut().unwrap().iter_mut().nth(chosen) {
            let choice = format!("state.on ? {value} : {}", self.props.prop(id, key));
            // In an expression, a function in quotes is only text.
            if !choice.contains("=>") {
                *value = json!({"expr": choice});
            }
        }
        props
    }

    fn data(&mut self) -> Value {
        let origin = match self.below(6) {
            0 | 1 => json!({"file": "table"}),
            2 => json!({"values": self.props.rows}),
            _ => return json!(self.props.rows),
        };
        let count = self.below(2);
        let mut source = self.props.record("source", count);
        extend(&mut source, [origin]);
        source
    }

    fn other_rows(&mut self) -> Value {
        json!(self.props.rarity.rows(&mut self.props.rng, self.x_like))
    }

    fn step(&mut self, root: &Value) -> Value {
        match (self.below(10), root["type"].as_str()) {
            (0, _) => json!({"set": {"childName": "m", "data": self.other_rows()}}),
            (1, Some(kind)) => json!({"set": self.random_props(kind, 2)}),
            (2, _) => json!({"setState": {"on": false}}),
            (3..6, _) => {
                let action = self.props.rng.word("hover hover click zoom highlight");
                json!({action: self.props.prop("step", action)})
            }
            _ => self.props.record("step", 1),
        }
    }
}

fn extend(map: &mut Value, others: impl IntoIterator<Item = Value>) {
    map.as_object_mut().unwrap().extend(others.into_iter().flat_map(|other| other.as_object().cloned().unwrap()));
}
