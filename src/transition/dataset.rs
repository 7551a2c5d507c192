//! The `dataset` node: an SVG element for each item, which enters, moves and exits by its key.

use std::rc::Rc;

use super::Transitions;
use super::attribute::{MoveSchedule, Tween};
use super::options::{DEFAULT_DURATION, time};
use crate::component::{Component, Elements, Environment, Part, Pass, StateUse, name_of, read};
use crate::coord::Frame;
use crate::diagnostic::Result;
use crate::interpolate::{JoinItem, join_by_key};
use crate::scene::Node;
use crate::value::{Entry, Map, Name, Value, map};
use crate::{draw, format, spec};

const ITEMS: Part = Part { target: "data", slot: "dataComponent", default: draw_item };
/// The entry of `attrs` that is the element's content, and is not interpolated.
const TEXT: &str = "text";

/// The state of a `dataset` node between passes.
pub struct CachedDataset {
    inputs: DatasetInputs,
    state_use: StateUse,
    items: Vec<DatasetItem>,
    /// The component, cached once every item is at rest.
    settled: Option<Rc<Component>>,
}

/// What the attributes are computed from.
#[derive(PartialEq)]
struct DatasetInputs {
    node: Map,
    frame: Option<Rc<Frame>>,
}

/// One datum, and the state of its element.
struct DatasetItem {
    key: Name,
    datum: Value,
    text: Value,
    attributes: Vec<(Name, Tween)>,
    /// When it is removed, if it is exiting.
    removal: Option<f64>,
}

/// One change of a dataset: a d3-style join of the new data to the existing items.
struct DatasetJoin<'a> {
    env: &'a Environment,
    inputs: &'a DatasetInputs,
    previous: Option<&'a DatasetInputs>,
    now: f64,
    /// Whether attributes take their new values at once.
    jumps: bool,
}

impl DatasetInputs {
    fn tag(&self) -> &str {
        self.node.text("tag").unwrap_or("rect")
    }

    fn data(&self, env: &Environment) -> Result<Vec<Value>> {
        let dataset @ Value::Map(_) = self.node.get("dataset") else {
            return Ok(self.node.get("dataset").items().to_vec());
        };
        let table = read::load(env, dataset)?;
        Ok((0..table.len()).map(|row| table.row(row)).collect())
    }

    /// A prop's value for one item.
    fn evaluate(&self, env: &Environment, prop: &Value, datum: &Value, index: usize) -> Result<Value> {
        let Value::Function(function) = prop else { return Ok(prop.clone()) };
        let chart = self.frame.as_ref().map(|frame| map! { "scale" => frame.scale_value() });
        env.sandbox.call(function, &[datum.clone(), index.into(), chart.unwrap_or_default().into()])
    }

    fn attribute(&self, env: &Environment, entry: &Entry, datum: &Value, index: usize) -> Result<Value> {
        let value = self.evaluate(env, &entry.value, datum, index)?;
        spec::check_svg_attribute(self.tag(), &entry.key, &value).map_err(|error| error.at(entry.span))?;
        Ok(value)
    }

    /// The value of an attribute in the map of the prop `key` (`attrs` or `init`), if it is set there.
    fn given(&self, env: &Environment, key: &str, name: &str, datum: &Value, index: usize) -> Result<Option<Value>> {
        let entry = self.node.get(key).as_map().and_then(|attributes| attributes.entry(name));
        entry.map(|entry| self.attribute(env, entry, datum, index)).transpose()
    }
}

impl DatasetJoin<'_> {
    fn items(&self, old: Vec<DatasetItem>) -> Result<Vec<DatasetItem>> {
        let data = self.inputs.data(self.env)?;
        let keys = data.iter().enumerate().map(|(index, datum)| self.key(datum, index)).collect::<Result<Vec<_>>>()?;
        let pairs = join_by_key(&old.iter().map(|item| item.key.clone()).collect::<Vec<_>>(), &keys);
        let (mut old, mut items) = (old.into_iter().map(Some).collect::<Vec<_>>(), Vec::with_capacity(pairs.len()));
        for pair in pairs {
            let item = pair.old_index().and_then(|index| old[index].take());
            items.extend(match pair {
                JoinItem::Exit(index) => item.map(|item| self.exit(item, index)).transpose()?,
                JoinItem::Update(_, index) | JoinItem::Enter(index) => {
                    Some(self.update(item, &keys[index], &data[index], index)?)
                }
            });
        }
        Ok(items)
    }

    fn key(&self, datum: &Value, index: usize) -> Result<Name> {
        let key = self.inputs.evaluate(self.env, self.inputs.node.get("keyFn"), datum, index)?;
        Ok(match key.or(datum.get("key")) {
            Value::Undefined => index.to_string(),
            Value::Date(time) => format::number(*time),
            key => format::plain(key),
        }
        .into())
    }

    fn update(&self, old: Option<DatasetItem>, key: &Name, datum: &Value, index: usize) -> Result<DatasetItem> {
        let mut tweens = old.map(|item| item.attributes).unwrap_or_default();
        let mut item = DatasetItem {
            key: key.clone(),
            datum: datum.clone(),
            text: Value::Undefined,
            attributes: Vec::new(),
            removal: None,
        };
        for entry in self.inputs.node.map("attrs").entries() {
            let to = self.inputs.attribute(self.env, entry, datum, index)?;
            if &*entry.key == TEXT {
                item.text = to;
                continue;
            }
            let mut tween = match tweens.iter().position(|(name, _)| *name == entry.key) {
                Some(position) => tweens.swap_remove(position).1,
                None => Tween::at_rest(self.enter_value(&entry.key, datum, index)?.unwrap_or_else(|| to.clone())),
            };
            self.move_to(&mut tween, &entry.key, to, datum, index)?;
            item.attributes.push((entry.key.clone(), tween));
        }
        Ok(item)
    }

    /// The value that an attribute enters from: that of `init`, or else what the previous `attrs` and scales give.
    fn enter_value(&self, name: &str, datum: &Value, index: usize) -> Result<Option<Value>> {
        match (self.inputs.given(self.env, "init", name, datum, index)?, self.previous) {
            (None, Some(previous)) => previous.given(self.env, "attrs", name, datum, index),
            (initial, _) => Ok(initial),
        }
    }

    fn exit(&self, mut item: DatasetItem, index: usize) -> Result<DatasetItem> {
        if item.removal.is_some() && !self.jumps {
            return Ok(item);
        }
        let mut removal = self.now;
        for (name, tween) in item.attributes.iter_mut().filter(|_| !self.jumps) {
            let to = match self.inputs.given(self.env, "init", name, &item.datum, index)? {
                None => self.inputs.given(self.env, "attrs", name, &item.datum, index)?,
                initial => initial,
            };
            let to = to.unwrap_or_else(|| tween.target().clone());
            tween.move_to(self.env, to, self.schedule(name, &item.datum, index)?, self.now)?;
            removal = removal.max(tween.end().unwrap_or(removal));
        }
        Ok(DatasetItem { removal: Some(removal), ..item })
    }

    fn move_to(&self, tween: &mut Tween, name: &str, to: Value, datum: &Value, index: usize) -> Result<()> {
        if self.jumps {
            *tween = Tween::at_rest(to);
        } else if *tween.target() != to {
            tween.move_to(self.env, to, self.schedule(name, datum, index)?, self.now)?;
        }
        Ok(())
    }

    fn schedule(&self, name: &str, datum: &Value, index: usize) -> Result<MoveSchedule> {
        let node = &self.inputs.node;
        let given = |key, by_attribute| node.get(by_attribute).get(name).or(node.get(key));
        let evaluate = |prop| self.inputs.evaluate(self.env, prop, datum, index).map(|value| time(&value));
        let delay = evaluate(given("delay", "delayByAttr"))?.unwrap_or(0.0);
        let duration = evaluate(given("duration", "durationByAttr"))?.unwrap_or(DEFAULT_DURATION);
        Ok(MoveSchedule::new(self.now + delay, duration, given("easing", "easingByAttr")))
    }
}

impl DatasetItem {
    fn end(&self) -> Option<f64> {
        self.attributes.iter().filter_map(|(_, tween)| tween.end()).reduce(f64::max)
    }

    /// Its `svg` node at a time, with its datum and its handlers.
    fn props(&self, env: &Environment, inputs: &DatasetInputs, now: f64) -> Result<Map> {
        let mut props = map! {
            "svg" => inputs.tag().to_owned(),
            TEXT => &self.text,
            "datum" => &self.datum,
            "events" => inputs.node.get("events"),
        };
        let attrs = inputs.node.map("attrs");
        for (name, tween) in &self.attributes {
            let value = tween.at(env, now)?;
            if !value.is_nil() {
                props.insert(Entry { span: attrs.span(name), ..Entry::computed(name.clone(), value) });
            }
        }
        Ok(props)
    }
}

/// The key and the props of each item at one moment.
struct DatasetElements(Vec<(Name, Map)>);

impl Elements for DatasetElements {
    fn parts(&self) -> &'static [Part] {
        &[ITEMS]
    }

    fn count(&self, _target: &str) -> usize {
        self.0.len()
    }

    fn props(&self, _env: &Environment, _target: &str, index: usize) -> Result<Map> {
        Ok(self.0[index].1.clone())
    }

    fn key(&self, _target: &str, index: usize) -> Name {
        self.0[index].0.clone()
    }

    fn find(&self, _target: &str, key: &str) -> Option<usize> {
        self.0.iter().position(|(own, _)| **own == *key)
    }
}

fn draw_item(pass: &mut Pass, props: &Map) -> Result<Vec<Node>> {
    let mut node = props.clone();
    let [datum, handlers, _] = ["datum", "events", "index"].map(|key| node.remove(key));
    let owner = handlers.as_map().map(|handlers| pass.listen(handlers.clone(), datum));
    let nodes = draw::plain_node(pass, &node, &Map::new())?;
    Ok(nodes.into_iter().map(|node| Node { owner: owner.or(node.owner), ..node }).collect())
}

impl Transitions {
    /// Draws a `dataset` node.
    pub fn dataset(&self, pass: &mut Pass, node: &Map) -> Result<Vec<Node>> {
        let name = name_of(node);
        let id = pass.identify("dataset", name.as_deref());
        // In a chart that is itself in transition, the items move toward its final scales.
        let frame = pass.scope.destination.clone().or(pass.scope.frame.clone());
        let cached = self.datasets.take(&id);
        let mut cached = self.join(pass, cached, DatasetInputs { node: node.clone(), frame })?;

        let now = pass.now;
        cached.items.retain(|item| item.removal.is_none_or(|removal| now < removal));
        let end = cached.items.iter().filter_map(DatasetItem::end).reduce(f64::max).filter(|end| now < *end);
        pass.output.activity.arrivals.extend(end);
        let component = match cached.settled.take() {
            Some(component) => component,
            None => {
                let drawn = |item: &DatasetItem| Ok((item.key.clone(), item.props(pass.env, &cached.inputs, now)?));
                let items = DatasetElements(cached.items.iter().map(drawn).collect::<Result<_>>()?);
                let holder = pass.bare_component(id, "dataset".into(), name.unwrap_or("dataset".into()), node);
                Rc::new(Component { elements: Some(Box::new(items)), ..holder })
            }
        };
        cached.settled = end.is_none().then(|| Rc::clone(&component));
        self.datasets.put(id, cached);

        pass.output.components.push(Rc::clone(&component));
        pass.scoped(
            |scope| scope.enter(&component),
            |pass| draw::group(pass, Value::undefined(), node, &mut |pass| draw::part(pass, &component, &ITEMS)),
        )
    }

    fn join(&self, pass: &Pass, cached: Option<CachedDataset>, inputs: DatasetInputs) -> Result<CachedDataset> {
        let (previous, mut old) = match cached {
            Some(cached) if cached.inputs == inputs && cached.state_use.is_current(pass.env) => return Ok(cached),
            Some(cached) if cached.inputs.tag() == inputs.tag() => (Some(cached.inputs), cached.items),
            _ => (None, Vec::new()),
        };
        old.retain(|item| item.removal.is_none_or(|removal| pass.now < removal));
        let jumps = inputs.node.flag("disableAnimation") || self.is_driven_from_outside(pass);
        let state_use = StateUse::watch(pass.env);
        let items = DatasetJoin { env: pass.env, inputs: &inputs, previous: previous.as_ref(), now: pass.now, jumps }
            .items(old)?;
        Ok(CachedDataset { inputs, state_use: state_use(), items, settled: None })
    }
}
