//! Dragging an editable annotation: its note to another offset, or its subject to another place.

use std::rc::Rc;

use kurbo::{Affine, Point, Vec2};
use rustc_hash::FxHashMap;

use super::element::current_props;
use super::event::{Event, EventKind};
use super::mutation::{MutationLayer, MutationStore};
use crate::component::{Component, ComponentId, Environment};
use crate::coord::Dim;
use crate::diagnostic::Result;
use crate::guide::annotation;
use crate::guide::annotation::{Arrangement, NOTE, POSITION_PROPS, SUBJECT};
use crate::layout::Layout;
use crate::scene::Owner;
use crate::value::{Map, Value, map};

/// The drag under way, if any, and the annotations that earlier drags have moved.
#[derive(Default)]
pub struct AnnotationDragging {
    drag: Option<AnnotationDrag>,
    /// The place that the spec gave each annotation when it was last dragged.
    spec_places: FxHashMap<ComponentId, [Value; 3]>,
}

/// A drag that is under way.
struct AnnotationDrag {
    annotation: Rc<Component>,
    moves_subject: bool,
    /// From the picture's pixels to the plot's.
    to_plot: Affine,
    start: Point,
    datum: Map,
    anchor: Point,
    offset: Vec2,
    /// Where it has been dragged to; `None` until the pointer moves.
    place: Option<Map>,
}

impl AnnotationDragging {
    /// Handles an event that is aimed at `element`. Returns whether it was part of a drag.
    pub fn handle(
        &mut self,
        env: &Environment,
        layout: &Layout,
        store: &mut MutationStore,
        (event, element): (&Event, Option<Owner>),
    ) -> Result<bool> {
        match (event.kind, &mut self.drag) {
            (EventKind::MouseDown | EventKind::TouchStart, _) => {
                self.drag = element
                    .map_or(Ok(None), |owner| AnnotationDrag::start(env, layout, store, owner, event.position))?;
            }
            (EventKind::MouseMove | EventKind::TouchMove, Some(drag))
                if drag.place.is_some() || event.position != drag.start =>
            {
                drag.place = drag.place_at(event.position);
                move_to(store, &drag.annotation, drag.place.as_ref());
                self.spec_places.insert(drag.annotation.id, spec_place(&drag.annotation));
            }
            (EventKind::MouseUp | EventKind::TouchEnd, Some(_)) => {
                return self.drag.take().map_or(Ok(()), |drag| drag.release(env)).map(|()| true);
            }
            _ => {}
        }
        Ok(self.drag.is_some())
    }

    /// Undoes the drag of each annotation whose place in the spec has changed since.
    pub fn refresh(&mut self, layout: &Layout, store: &mut MutationStore) {
        self.spec_places.retain(|id, recorded| {
            let Some(annotation) = layout.component(*id) else { return false };
            let is_unchanged = spec_place(annotation) == *recorded;
            if !is_unchanged {
                move_to(store, annotation, None);
            }
            is_unchanged
        });
    }
}

impl AnnotationDrag {
    /// Starts a drag, if `owner` is part of an editable annotation.
    fn start(
        env: &Environment,
        layout: &Layout,
        store: &MutationStore,
        owner: Owner,
        start: Point,
    ) -> Result<Option<AnnotationDrag>> {
        let Some(annotation) = layout.component(owner.component).filter(|it| annotation::is_editable(it)) else {
            return Ok(None);
        };
        let plot = layout.plots.iter().find(|plot| plot.children.iter().any(|child| child.id == annotation.id));
        let Some((plot, part)) = plot.zip(annotation.part(NOTE.target)) else { return Ok(None) };
        let props = current_props(env, annotation, Some((part, 0)), store.merged(annotation.id, part.target, "0"))?;
        Ok(Arrangement::new(env, &plot.frame.for_child(&annotation.props), &props)?.map(|arrangement| AnnotationDrag {
            annotation: Rc::clone(annotation),
            moves_subject: owner.target == SUBJECT.target,
            to_plot: plot.transform.inverse(),
            start,
            datum: props.map("datum"),
            anchor: arrangement.anchor,
            offset: arrangement.offset,
            place: None,
        }))
    }

    /// The `datum`, `dx` and `dy` for a place of the pointer.
    fn place_at(&self, pointer: Point) -> Option<Map> {
        let (frame, delta) = (self.annotation.frame.as_ref()?, self.to_plot * pointer - self.to_plot * self.start);
        let (mut datum, offset) =
            (self.datum.clone(), if self.moves_subject { self.offset } else { self.offset + delta });
        for (axis, number) in Dim::BOTH.into_iter().zip(frame.invert(self.anchor + delta)) {
            if self.moves_subject && !datum.get(axis.name()).is_nil() {
                datum.set(axis.name(), annotation::data_value(frame.dimension(axis), number));
            }
        }
        Some(map! { "datum" => datum, "dx" => offset.x, "dy" => offset.y })
    }

    fn release(self, env: &Environment) -> Result<()> {
        let Some((mut place, function)) = self.place.zip(self.annotation.props.get("onDragEnd").as_function()) else {
            return Ok(());
        };
        let datum = place.remove("datum").as_map().cloned().unwrap_or_default();
        env.sandbox.call(function, &[datum.over(&place).into()]).map(drop)
    }
}

fn spec_place(annotation: &Component) -> [Value; 3] {
    POSITION_PROPS.map(|key| annotation.props.get(key).clone())
}

/// Sets a place as the mutation of every part of an annotation, or with `None` clears it.
fn move_to(store: &mut MutationStore, annotation: &Component, place: Option<&Map>) {
    for part in annotation.elements.iter().flat_map(|elements| elements.parts()) {
        store.set(annotation, MutationLayer::Own, part.target, "0".into(), place.cloned());
    }
}
