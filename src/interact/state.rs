//! The state that events build up, and layout's view of it.

use super::annotation_drag::AnnotationDragging;
use super::container::Containers;
use super::mutation::MutationStore;
use crate::component::{ComponentId, Environment, Interaction, Mutations, Overlay, Pass, Plot, View};
use crate::coord::Frame;
use crate::diagnostic::Result;
use crate::value::{Map, Value};

/// The mutations, the containers' states and the drag of an annotation. Layout reads them through [`Interaction`].
#[derive(Default)]
pub struct InteractionState {
    pub store: MutationStore,
    pub containers: Containers,
    pub annotation_drag: AnnotationDragging,
    /// See [`Interaction::series_props`].
    pub series_props: Map,
}

impl Interaction for InteractionState {
    fn mutations(&self, component: ComponentId) -> Option<&Mutations> {
        self.store.of_component(component)
    }

    fn series_props(&self) -> Map {
        self.series_props.clone()
    }

    fn view(&self, env: &Environment, plot: ComponentId, containers: &[Value], frame: &Frame) -> Result<Option<View>> {
        self.containers.view(env, &self.store, plot, containers, frame)
    }

    fn overlay(&self, pass: &mut Pass, plot: &Plot) -> Result<Overlay> {
        self.containers.overlay(pass, &self.store, plot)
    }
}
