//! Clicks on the entries of a legend that has `toggle`.

use rustc_hash::FxHashMap;

use super::element;
use crate::component::{Component, ComponentId, Environment};
use crate::diagnostic::Result;
use crate::guide::legend;
use crate::layout::Layout;
use crate::scene::Owner;
use crate::value::Name;

/// The names of the series that are switched off in each plot.
#[derive(Default)]
pub struct HiddenSeries(FxHashMap<ComponentId, Vec<Name>>);

impl HiddenSeries {
    pub fn of(&self, plot: ComponentId) -> &[Name] {
        self.0.get(&plot).map_or(&[], Vec::as_slice)
    }

    /// Hides or shows a series if `clicked` is its entry in a legend that toggles. Returns whether it was.
    pub fn toggle(&mut self, env: &Environment, layout: &Layout, clicked: Owner) -> Result<bool> {
        let is_entry = matches!(clicked.target, "data" | "labels");
        let Some(own) = layout.component(clicked.component).filter(|own| is_entry && toggles(own)) else {
            return Ok(false);
        };
        // A faceted chart is not a plot itself, as its panels are.
        let is_plot = |holder: &Component| {
            &*holder.kind == "chart" || layout.plots.iter().any(|plot| plot.component.id == holder.id)
        };
        let Some(plot) = layout.lineage(own.id).find(|holder| is_plot(holder)) else { return Ok(false) };
        let name = legend::series_name(&element::datum(env, own, clicked.target, clicked.index as usize)?);
        let hidden = self.0.entry(plot.id).or_default();
        match hidden.iter().position(|other| *other == name) {
            Some(index) => drop(hidden.remove(index)),
            None => hidden.push(name),
        }
        Ok(true)
    }
}

/// Whether a component is a legend that toggles.
pub fn toggles(component: &Component) -> bool {
    component.def.is_some_and(|def| legend::toggles(def, &component.props))
}
