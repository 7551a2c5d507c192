//! Finds the element that a step names.

use std::rc::Rc;

use crate::component::{Component, Part};
use crate::coord::Dim;
use crate::data::Series;
use crate::diagnostic::{Diagnostic, Result};
use crate::format;
use crate::interact::child_name::{component_names, components_named};
use crate::interact::element;
use crate::interact::element::event_key;
use crate::interact::json::json_of;
use crate::interact::live_chart::LiveChart;
use crate::interact::partial_match::is_match;
use crate::layout::Layout;
use crate::listing::{listing, no_such};
use crate::plot::NAME_SEPARATOR;
use crate::scene::Owner;
use crate::value::{Map, Name, Value};

/// A reference to one element, or to a whole component.
pub struct ElementRef {
    pub component: Rc<Component>,
    /// The part and the index in it; `None` for the whole component.
    pub part: Option<(&'static Part, usize)>,
    /// Which datum of the series was meant. On a line or an area, one element has them all.
    pub datum: Option<usize>,
}

impl ElementRef {
    pub fn of_owner(layout: &Layout, owner: Owner) -> Option<ElementRef> {
        let component = Rc::clone(layout.component(owner.component)?);
        Some(ElementRef {
            part: component.part(owner.target).map(|part| (part, owner.index as usize)),
            component,
            datum: None,
        })
    }

    pub fn owner(&self) -> Owner {
        let (target, index) = self.part.map_or(("parent", 0), |(part, index)| (part.target, index as u32));
        Owner { component: self.component.id, target, index, listener: 0 }
    }

    pub fn key(&self) -> Name {
        event_key(&self.component, self.owner().target, self.owner().index as usize)
    }

    /// Whether a node with these owners belongs to this element or component.
    pub fn owns(&self, layout: &Layout, owners: &[Owner]) -> bool {
        let own = self.owner();
        owners.iter().any(|owner| match self.part {
            Some(_) => Owner { listener: 0, ..*owner } == own,
            None => layout.lineage(owner.component).any(|holder| holder.id == own.component),
        })
    }

    pub fn describe(&self) -> String {
        let part = self.part.map(|(part, _)| format!("`{}` {} of ", part.target, self.key())).unwrap_or_default();
        let panel = self.component.panel.as_ref().map(|name| format!(" in panel \"{name}\"")).unwrap_or_default();
        format!("{part}\"{}\"{panel}", self.component.name)
    }
}

/// Whether a part draws all of a series as one element.
pub fn is_continuous(component: &Component, target: &str) -> bool {
    component.series.is_some() && &*event_key(component, target, 0) == "all"
}

/// The components that an address's `childName` refers to, or all of them if it has none, in the panel that it names.
pub fn components(layout: &Layout, address: &Map) -> Result<Vec<Rc<Component>>> {
    let name = address.get("childName");
    let named = if name.is_nil() { layout.components.clone() } else { components_named(layout, None, name) };
    match named.is_empty() {
        true => Err(no_such("component is named", &format::plain(name), &component_names(layout, None))
            .at(address.span("childName"))),
        false => in_panel(named, address).map_err(|error| error.at(address.span("facet"))),
    }
}

fn in_panel(mut components: Vec<Rc<Component>>, address: &Map) -> Result<Vec<Rc<Component>>> {
    if !address.has("facet") {
        return Ok(components);
    }
    let wanted = address.get("facet").items().iter().map(format::plain).collect::<Vec<_>>().join(NAME_SEPARATOR);
    let mut panels: Vec<Name> = components.iter().filter_map(|component| component.panel.clone()).collect();
    panels.dedup();
    components.retain(|component| component.panel.as_deref() == Some(&wanted));
    match (components.is_empty(), panels.is_empty()) {
        (true, true) => {
            Err(Diagnostic::error("`facet` names a panel, but no chart here has a `facet`").hint("leave it out"))
        }
        (true, false) => Err(no_such("panel is called", &wanted, &panels)),
        _ => Ok(components),
    }
}

/// The first element that matches `childName`, `target`, and `eventKey` or `where`.
pub fn find(chart: &LiveChart, address: &Map) -> Result<ElementRef> {
    let named = components(&chart.layout, address)?;
    let picks_one = address.has("eventKey") || address.has("where");
    let is_whole = |component: &Component| address.has("childName") && !picks_one && component.elements.is_none();
    match address.text("target") {
        Some("parent") => return Ok(ElementRef { component: Rc::clone(&named[0]), part: None, datum: None }),
        None if is_whole(&named[0]) => {
            return Ok(ElementRef { component: Rc::clone(&named[0]), part: None, datum: None });
        }
        _ => {}
    }
    let candidates = with_parts(&named, address, picks_one)?;
    for (component, part) in &candidates {
        if let Some(found) = find_in(chart, component, part, address)? {
            return Ok(found);
        }
    }
    Err(no_match_error(chart, &candidates, address))
}

type Candidate = (Rc<Component>, &'static Part);

/// The components that have the part, marks before axes and legends.
fn with_parts(named: &[Rc<Component>], address: &Map, picks_one: bool) -> Result<Vec<Candidate>> {
    let targets = match address.text("target") {
        Some(target) => vec![target],
        None => vec!["data", "median", "note", if picks_one { "tickLabels" } else { "axis" }],
    };
    let part_of = |component: &Component| targets.iter().find_map(|target| component.part(target));
    let mut candidates: Vec<Candidate> = named.iter().filter_map(|it| Some((Rc::clone(it), part_of(it)?))).collect();
    if !address.has("target") && candidates.iter().any(|(component, _)| component.series.is_some()) {
        candidates.retain(|(component, _)| component.series.is_some());
    }
    if candidates.is_empty() {
        let parts = named.iter().flat_map(|component| component.elements.iter().flat_map(|elements| elements.parts()));
        let known: Vec<&str> = parts.map(|part| part.target).chain(["parent"]).collect();
        return Err(no_such("part here is called", targets[0], &known).at(address.span("target")));
    }
    Ok(candidates)
}

fn find_in(
    chart: &LiveChart,
    component: &Rc<Component>,
    part: &'static Part,
    address: &Map,
) -> Result<Option<ElementRef>> {
    let Some(elements) = &component.elements else { return Ok(None) };
    let (target, key) = (part.target, format::plain(address.get("eventKey")));
    let series = component.series.as_ref().filter(|_| is_continuous(component, target));
    let count = series.map_or(elements.count(target), |series| series.len());
    let index = match (address.get("where").as_map(), series) {
        (Some(fields), _) => first_where(chart, component, target, count, fields)?,
        (None, Some(_)) if !address.has("eventKey") || key == "all" => (count > 0).then_some(count / 2),
        (None, Some(series)) => series.find_key(&key),
        (None, None) if address.has("eventKey") => elements.find(target, &key),
        (None, None) => (count > 0).then_some(0),
    };
    Ok(index.map(|index| ElementRef {
        component: Rc::clone(component),
        part: Some((part, if series.is_some() { 0 } else { index })),
        datum: component.series.as_ref().and_then(|series| (index < series.len()).then_some(index)),
    }))
}

fn first_where(
    chart: &LiveChart,
    component: &Component,
    target: &str,
    count: usize,
    fields: &Map,
) -> Result<Option<usize>> {
    'elements: for index in 0..count {
        for (name, wanted) in fields.iter() {
            if !has_value(&field_values(chart, component, target, index, name)?, wanted) {
                continue 'elements;
            }
        }
        return Ok(Some(index));
    }
    Ok(None)
}

/// Whether any of `values` is the one that a field of `where` asks for.
pub fn has_value(values: &[Value], wanted: &Value) -> bool {
    values.iter().any(|found| match (found, wanted) {
        (Value::Text(text), other) | (other, Value::Text(text)) => {
            !other.is_nil() && crate::data::stands_for(text, other)
        }
        _ => is_match(found, wanted),
    })
}

/// [`field_values`] for a datum of a series.
pub fn series_values(series: &Series, index: usize, name: &str) -> [Value; 2] {
    let plotted = match name {
        "x" => series.x.original(index),
        "y" => series.y.original(index),
        "color" => series.field(index, Series::COLOR),
        "size" => series.field(index, Series::SIZE),
        _ => Value::Undefined,
    };
    [plotted, series.field(index, name)]
}

/// The two values that a field of `where` may match: the plotted value, for a channel, and the datum's own field.
fn field_values(
    chart: &LiveChart,
    component: &Component,
    target: &str,
    index: usize,
    name: &str,
) -> Result<[Value; 2]> {
    let has_own_datum = component.parent_datum(target, index).is_some();
    if let Some(series) = component.series.as_ref().filter(|series| index < series.len() && !has_own_datum) {
        return Ok(series_values(series, index, name));
    }
    // A tick's datum is its bare value.
    let datum = element::datum(chart.env, component, target, index)?;
    let category = component.frame.as_ref().zip(Dim::parse(name)).zip(datum.as_number());
    let category = category.and_then(|((frame, axis), number)| frame.dimension(axis).category_at(number).cloned());
    Ok([category.into(), if datum.as_map().is_some() { datum.get(name).clone() } else { datum }])
}

fn no_match_error(chart: &LiveChart, candidates: &[Candidate], address: &Map) -> Diagnostic {
    const MAX_SAMPLED: usize = 1000;
    let names = listing(candidates.iter().map(|(component, _)| format!("\"{}\"", component.name)));
    let all = candidates.iter().flat_map(|(component, part)| {
        let own = component.elements.as_ref().map_or(0, |elements| elements.count(part.target));
        let series = component.series.as_ref().filter(|_| is_continuous(component, part.target));
        (0..series.map_or(own, |series| series.len()).min(MAX_SAMPLED))
            .map(move |index| (component, part.target, series, index))
    });
    if let Some(fields) = address.get("where").as_map() {
        let message = format!("no element of {names} has {}", json_of(address.get("where")));
        let hint = |error: Diagnostic, name: &Name| {
            let pairs =
                all.clone().filter_map(|(it, target, _, index)| field_values(chart, it, target, index, name).ok());
            let values = pairs.filter_map(|pair| pair.into_iter().find(|value| !value.is_nil()));
            error.hint(format!("the values of `{name}` are: {}", listing(values.map(|value| format::plain(&value)))))
        };
        return fields.iter().map(|(name, _)| name).fold(Diagnostic::error(message).at(address.span("where")), hint);
    }
    let keys = all.map(|(it, target, series, index)| {
        series.map_or_else(|| event_key(it, target, index), |series| series.key(index))
    });
    match address.get("eventKey") {
        Value::Undefined => Diagnostic::error(format!("{names} has no elements")),
        key => Diagnostic::error(format!("no element of {names} has the eventKey {}", format::plain(key)))
            .at(address.span("eventKey"))
            .hint(format!("the keys are: {}", listing(keys.map(|key| key.to_string())))),
    }
}
