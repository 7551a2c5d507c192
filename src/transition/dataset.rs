//! The `dataset` node: an SVG element for each item, which enters, moves and exits by its key.

use std::rc::Rc;

use super::Transitions;
use super::options::{DEFAULT_DURATION, time};
use super::tween::{Pace, Tween};
use crate::component::{Component, Elements, Environment, Part, Pass, StateUse, name_of};
use crate::coord::Frame;
use crate::diagnostic::Result;
use crate::interpolate::{JoinItem, join_by_key};
use crate::scene::Node;
use crate::value::{Entry, Map, Name, Value, map};
use crate::{draw, format, spec};

const ITEMS: Part = Part { target: "data", slot: "dataComponent", default: draw_item };
/// The one entry of `attrs` that is content, and does not move.
const TEXT: &str = "text";

/// A dataset between passes.
pub struct CachedDataset {
    source: Source,
    state_use: StateUse,
    items: Vec<Item>,
    /// As it is drawn once everything is at rest.
    settled: Option<Rc<Component>>,
}

/// What the attributes are worked out from.
#[derive(PartialEq)]
struct Source {
    node: Map,
    frame: Option<Rc<Frame>>,
}

struct Item {
    key: Name,
    datum: Value,
    text: Value,
    attributes: Vec<(Name, Tween)>,
    /// When it is gone, if it is on its way out.
    removal: Option<f64>,
}

/// One change of a dataset.
struct Join<'a> {
    env: &'a Environment,
    source: &'a Source,
    earlier: Option<&'a Source>,
    now: f64,
    jumps: bool,
}

impl Source {
    fn tag(&self) -> &str {
        self.node.text("tag").unwrap_or("rect")
    }

    fn data(&self, env: &Environment) -> Result<Vec<Value>> {
        let source @ Value::Map(_) = self.node.get("dataset") else {
            return Ok(self.node.get("dataset").items().to_vec());
        };
        let table =
            env.data.load(source, &|function, arguments| env.sandbox.call(function, arguments), &env.warnings)?;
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

    /// What the map in the prop `key` gives an attribute, if it has it.
    fn stated(&self, env: &Environment, key: &str, name: &str, datum: &Value, index: usize) -> Result<Option<Value>> {
        let entry = self.node.get(key).as_map().and_then(|attributes| attributes.entry(name));
        entry.map(|entry| self.attribute(env, entry, datum, index)).transpose()
    }
}

impl Join<'_> {
    fn items(&self, old: Vec<Item>) -> Result<Vec<Item>> {
        let data = self.source.data(self.env)?;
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
        let key = self.source.evaluate(self.env, self.source.node.get("keyFn"), datum, index)?;
        Ok(match key.or(datum.get("key")) {
            Value::Undefined => index.to_string(),
            Value::Date(time) => format::number(*time),
            key => format::plain(key),
        }
        .into())
    }

    fn update(&self, old: Option<Item>, key: &Name, datum: &Value, index: usize) -> Result<Item> {
        let mut tweens = old.map(|item| item.attributes).unwrap_or_default();
        let mut item = Item {
            key: key.clone(),
            datum: datum.clone(),
            text: Value::Undefined,
            attributes: Vec::new(),
            removal: None,
        };
        for entry in self.source.node.map("attrs").entries() {
            let to = self.source.attribute(self.env, entry, datum, index)?;
            if &*entry.key == TEXT {
                item.text = to;
                continue;
            }
            let mut tween = match tweens.iter().position(|(name, _)| *name == entry.key) {
                Some(place) => tweens.swap_remove(place).1,
                None => Tween::at_rest(self.entry_value(&entry.key, datum, index)?.unwrap_or_else(|| to.clone())),
            };
            self.send(&mut tween, &entry.key, to, datum, index)?;
            item.attributes.push((entry.key.clone(), tween));
        }
        Ok(item)
    }

    /// With no `init`, an item enters from where the last `attrs` and scales would have put it.
    fn entry_value(&self, name: &str, datum: &Value, index: usize) -> Result<Option<Value>> {
        match (self.source.stated(self.env, "init", name, datum, index)?, self.earlier) {
            (None, Some(earlier)) => earlier.stated(self.env, "attrs", name, datum, index),
            (initial, _) => Ok(initial),
        }
    }

    fn exit(&self, mut item: Item, index: usize) -> Result<Item> {
        if item.removal.is_some() && !self.jumps {
            return Ok(item);
        }
        let mut removal = self.now;
        for (name, tween) in item.attributes.iter_mut().filter(|_| !self.jumps) {
            let to = match self.source.stated(self.env, "init", name, &item.datum, index)? {
                None => self.source.stated(self.env, "attrs", name, &item.datum, index)?,
                initial => initial,
            };
            let to = to.unwrap_or_else(|| tween.target().clone());
            tween.send(self.env, to, self.pace(name, &item.datum, index)?, self.now)?;
            removal = removal.max(tween.end().unwrap_or(removal));
        }
        Ok(Item { removal: Some(removal), ..item })
    }

    fn send(&self, tween: &mut Tween, name: &str, to: Value, datum: &Value, index: usize) -> Result<()> {
        if self.jumps {
            *tween = Tween::at_rest(to);
        } else if *tween.target() != to {
            tween.send(self.env, to, self.pace(name, datum, index)?, self.now)?;
        }
        Ok(())
    }

    fn pace(&self, name: &str, datum: &Value, index: usize) -> Result<Pace> {
        let node = &self.source.node;
        let stated = |key, by_attribute| node.get(by_attribute).get(name).or(node.get(key));
        let evaluate = |prop| self.source.evaluate(self.env, prop, datum, index).map(|value| time(&value));
        let delay = evaluate(stated("delay", "delayByAttr"))?.unwrap_or(0.0);
        let duration = evaluate(stated("duration", "durationByAttr"))?.unwrap_or(DEFAULT_DURATION);
        Ok(Pace::new(self.now + delay, duration, stated("easing", "easingByAttr")))
    }
}

impl Item {
    fn end(&self) -> Option<f64> {
        self.attributes.iter().filter_map(|(_, tween)| tween.end()).reduce(f64::max)
    }

    /// Its `svg` node at a time, with its datum and its handlers.
    fn props(&self, env: &Environment, source: &Source, now: f64) -> Result<Map> {
        let mut props = map! {
            "svg" => source.tag().to_owned(),
            TEXT => &self.text,
            "datum" => &self.datum,
            "events" => source.node.get("events"),
        };
        let written = source.node.map("attrs");
        for (name, tween) in &self.attributes {
            let value = tween.at(env, now)?;
            if !value.is_nil() {
                props.insert(Entry { span: written.span(name), ..Entry::computed(name.clone(), value) });
            }
        }
        Ok(props)
    }
}

/// The key and the props of each item at one moment.
struct Items(Vec<(Name, Map)>);

impl Elements for Items {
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
    pub fn dataset(&self, pass: &mut Pass, node: &Map) -> Result<Vec<Node>> {
        let name = name_of(node);
        let id = pass.identify("dataset", name.as_deref());
        // In a chart that is itself moving, the items head for where its scales will end.
        let frame = pass.scope.destination.clone().or(pass.scope.frame.clone());
        let kept = self.datasets.take(&id);
        let mut kept = self.join(pass, kept, Source { node: node.clone(), frame })?;

        let now = pass.now;
        kept.items.retain(|item| item.removal.is_none_or(|removal| now < removal));
        let end = kept.items.iter().filter_map(Item::end).reduce(f64::max).filter(|end| now < *end);
        pass.output.activity.arrivals.extend(end);
        let component = match kept.settled.take() {
            Some(component) => component,
            None => {
                let drawn = |item: &Item| Ok((item.key.clone(), item.props(pass.env, &kept.source, now)?));
                let items = Items(kept.items.iter().map(drawn).collect::<Result<_>>()?);
                let holder = pass.bare_component(id, "dataset".into(), name.unwrap_or("dataset".into()), node);
                Rc::new(Component { elements: Some(Box::new(items)), ..holder })
            }
        };
        kept.settled = end.is_none().then(|| Rc::clone(&component));
        self.datasets.put(id, kept);

        pass.output.components.push(Rc::clone(&component));
        pass.scoped(
            |scope| scope.enter(&component),
            |pass| draw::group(pass, Value::undefined(), node, &mut |pass| draw::part(pass, &component, &ITEMS)),
        )
    }

    fn join(&self, pass: &Pass, kept: Option<CachedDataset>, source: Source) -> Result<CachedDataset> {
        let (earlier, mut old) = match kept {
            Some(kept) if kept.source == source && kept.state_use.is_current(pass.env) => return Ok(kept),
            Some(kept) if kept.source.tag() == source.tag() => (Some(kept.source), kept.items),
            _ => (None, Vec::new()),
        };
        old.retain(|item| item.removal.is_none_or(|removal| pass.now < removal));
        let jumps = source.node.flag("disableAnimation") || self.is_carried(pass);
        let state_use = StateUse::watch(pass.env);
        let items =
            Join { env: pass.env, source: &source, earlier: earlier.as_ref(), now: pass.now, jumps }.items(old)?;
        Ok(CachedDataset { source, state_use: state_use(), items, settled: None })
    }
}
