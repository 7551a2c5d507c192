//! The `highlight` step: which marks, labels and legend entries it leaves out.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::lookup;
use crate::component::{Coloring, Component, Environment};
use crate::data::Series;
use crate::diagnostic::{Diagnostic, Result};
use crate::format;
use crate::guide::legend;
use crate::interact::element;
use crate::interact::fading::{FadedElements, Selector};
use crate::interact::live_chart::LiveChart;
use crate::layout::Layout;
use crate::value::Map;

/// The selector for an address, which must match something now or at some value of a timeline. An empty address highlights nothing.
pub fn selector(chart: &LiveChart, address: &Map) -> Result<Option<Selector>> {
    if address.is_empty() {
        return Ok(None);
    }
    let named = lookup::components(&chart.layout, address)?;
    if let Some(names) = address.get("childName").as_list() {
        for (index, name) in names.iter().enumerate() {
            lookup::components(&chart.layout, &Map::new().with("childName", name))
                .map_err(|error| error.at(names.span(index)))?;
        }
    }
    let timeline_data = chart.layout.plots.iter().flat_map(|plot| plot.timeline_data.iter());
    let at_any_value = timeline_data.filter(|(name, _)| named.iter().any(|mark| mark.name == *name));
    let mut all = named.iter().filter_map(|mark| mark.series.as_deref()).chain(at_any_value.map(|(_, series)| series));
    if !all.any(|series| matches(series, address).contains(&true)) {
        if named.iter().any(|component| component.series.is_some()) {
            lookup::find(chart, address)?;
        }
        return Err(Diagnostic::error("this `highlight` matches no data")
            .hint("name a mark or a series with `childName`; `chartgen inspect --data` lists them"));
    }
    let address = address.clone();
    Ok(Some(Rc::new(move |env, layout| faded_elements(env, layout, &address))))
}

/// Whether each datum has the address's `eventKey` and the fields of its `where`. A field may list several values.
fn matches(series: &Series, address: &Map) -> Vec<bool> {
    let (fields, key) = (address.map("where"), address.has("eventKey").then(|| format::plain(address.get("eventKey"))));
    let is_match = |index: usize| {
        key.as_ref().is_none_or(|key| key == "all" || *series.key(index) == **key)
            && fields.iter().all(|(name, wanted)| {
                let values = lookup::series_values(series, index, name);
                [wanted].into_iter().chain(wanted.items()).any(|wanted| lookup::has_value(&values, wanted))
            })
    };
    (0..series.len()).map(is_match).collect()
}

fn faded_elements(env: &Environment, layout: &Layout, address: &Map) -> Result<FadedElements> {
    let named = lookup::components(layout, address).unwrap_or_default();
    // Each name that a legend may list, and whether any datum of that name is highlighted.
    let (mut faded, mut names) = (FadedElements::default(), FxHashMap::<String, bool>::default());
    for mark in &layout.components {
        let (Some(series), Some(elements)) = (&mark.series, &mark.elements) else { continue };
        let is_named = named.iter().any(|component| component.id == mark.id);
        let matched = if is_named { matches(series, address) } else { vec![false; series.len()] };
        let has_match = matched.contains(&true);
        // Tooltips are not faded, since the pointer has opened them to be read.
        for target in elements.parts().iter().map(|part| part.target).filter(|target| !elements.is_dormant(target)) {
            let is_whole = lookup::is_continuous(mark, target);
            let is_faded = |index: usize| match matched.get(mark.parent_datum(target, index).unwrap_or(index)) {
                Some(is_matched) if !is_whole => !is_matched,
                _ => !has_match,
            };
            faded.insert((mark.id, target), (0..elements.count(target)).map(is_faded).collect());
        }
        // The entry of a series that the legend has hidden is dimmed already.
        if !series.is_empty() {
            *names.entry(mark.name.to_string()).or_default() |= has_match;
        }
        for (name, is_matched) in datum_names(mark, series).zip(matched) {
            *names.entry(name).or_default() |= is_matched;
        }
    }
    for legend in layout.components.iter().filter(|component| component.def == Some(&legend::DEF)) {
        let is_faded = |index: usize| {
            let entry = element::datum(env, legend, "data", index)?;
            // The entry of a hidden series is dimmed already.
            let is_dimmed = !entry.get("labels").get("opacity").is_nil();
            Ok(!is_dimmed && names.get(&*legend::series_name(&entry)) == Some(&false))
        };
        let count = legend.elements.as_ref().map_or(0, |elements| elements.count("data"));
        let entries: Vec<bool> = (0..count).map(is_faded).collect::<Result<_>>()?;
        faded.extend(["data", "labels"].map(|target| ((legend.id, target), entries.clone())));
    }
    Ok(faded)
}

/// The name under which a legend lists each datum, if it lists a mark's data and not the mark.
fn datum_names(mark: &Component, series: &Series) -> impl Iterator<Item = String> {
    let has_categories = series.column(Series::COLOR).is_some();
    let is_listed = has_categories || mark.mark().is_some_and(|mark| mark.coloring == Coloring::Datum);
    (0..if is_listed { series.len() } else { 0 }).map(move |index| {
        format::plain(&if has_categories { series.field(index, Series::COLOR) } else { series.x_label(index) })
    })
}
