//! The state that events build up, and layout's view of it.

use super::annotation_drag::AnnotationDragging;
use super::container::Containers;
use super::mutation::MutationStore;
use crate::diagnostic::Result;
use crate::layout::{ComponentId, Environment, Frame, Interaction, Mutations, Overlay, Pass, Plot, View};
use crate::value::Value;

/// The mutations, the containers' states and the drag of an annotation. Layout reads them through [`Interaction`].
#[derive(Default)]
pub struct InteractionState {
    pub store: MutationStore,
    pub containers: Containers,
    pub annotation_drag: AnnotationDragging,
}

impl Interaction for InteractionState {
    fn mutations(&self, component: ComponentId) -> Option<&Mutations> {
        self.store.of_component(component)
    }

    fn view(&self, env: &Environment, plot: ComponentId, containers: &[Value], frame: &Frame) -> Result<Option<View>> {
        self.containers.view(env, &self.store, plot, containers, frame)
    }

    fn overlay(&self, pass: &mut Pass, plot: &Plot) -> Result<Overlay> {
        self.containers.overlay(pass, &self.store, plot)
    }
}
