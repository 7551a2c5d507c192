//! The state that events build up, and layout's view of it.

use rustc_hash::FxHashMap;

use super::annotation_drag::AnnotationDragging;
use super::container::Containers;
use super::fading::Fading;
use super::legend_toggle::HiddenSeries;
use super::mutation::MutationStore;
use super::scripted_view::ScriptedView;
use crate::component::{ComponentId, Environment, Interaction, Mutations, Overlay, Pass, Play, Plot, View};
use crate::coord::Frame;
use crate::diagnostic::Result;
use crate::value::{Map, Name, Value};

/// The mutations, the containers' states and the drag of an annotation. Layout reads them through [`Interaction`].
#[derive(Default)]
pub struct InteractionState {
    pub store: MutationStore,
    pub containers: Containers,
    pub annotation_drag: AnnotationDragging,
    pub hidden_series: HiddenSeries,
    /// See [`Interaction::series_props`].
    pub series_props: Map,
    /// The plots that `zoom` steps have moved.
    pub views: FxHashMap<ComponentId, ScriptedView>,
    pub fading: Fading,
    pub plays: Vec<Play>,
}

impl Interaction for InteractionState {
    fn mutations(&self, component: ComponentId) -> Option<&Mutations> {
        self.store.of_component(component)
    }

    fn series_props(&self) -> Map {
        self.series_props.clone()
    }

    fn hidden_series(&self, plot: ComponentId) -> &[Name] {
        self.hidden_series.of(plot)
    }

    fn plays(&self) -> &[Play] {
        &self.plays
    }

    fn view(&self, env: &Environment, plot: ComponentId, containers: &[Value], frame: &Frame) -> Result<Option<View>> {
        let own = self.containers.view(env, &self.store, plot, containers, frame)?;
        Ok(match self.views.get(&plot) {
            Some(scripted) => Some(scripted.view(own, frame)),
            None => own,
        })
    }

    fn overlay(&self, pass: &mut Pass, plot: &Plot) -> Result<Overlay> {
        self.containers.overlay(pass, &self.store, plot)
    }
}
