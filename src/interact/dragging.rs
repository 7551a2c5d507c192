//! Dragging an editable annotation: its note to another offset, or its subject to another place.

use std::rc::Rc;

use kurbo::{Affine, Point, Vec2};
use rustc_hash::FxHashMap;

use super::events::{Event, EventKind, present_props};
use super::state::{Layer, Ledger};
use crate::diagnostic::Result;
use crate::layout::annotation::{self, Arrangement, NOTE, PLACE_PROPS, SUBJECT};
use crate::layout::{Component, ComponentId, Dim, Environment, Layout};
use crate::scene::Owner;
use crate::value::{Map, Value, map};

#[derive(Default)]
pub struct Dragging {
    hold: Option<Hold>,
    /// The place that the spec gave each annotation when it was last dragged.
    stated: FxHashMap<ComponentId, [Value; 3]>,
}

/// A drag that is under way.
struct Hold {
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

impl Dragging {
    /// Reacts to an event that is aimed at `element`, and returns whether it belongs to a drag.
    pub fn handle(
        &mut self,
        env: &Environment,
        layout: &Layout,
        ledger: &mut Ledger,
        (event, element): (&Event, Option<Owner>),
    ) -> Result<bool> {
        match (event.kind, &mut self.hold) {
            (EventKind::MouseDown | EventKind::TouchStart, _) => {
                self.hold = element.map_or(Ok(None), |owner| Hold::take(env, layout, ledger, owner, event.position))?;
            }
            (EventKind::MouseMove | EventKind::TouchMove, Some(hold))
                if hold.place.is_some() || event.position != hold.start =>
            {
                hold.place = hold.place_at(event.position);
                move_to(ledger, &hold.annotation, hold.place.as_ref());
                self.stated.insert(hold.annotation.id, stated_place(&hold.annotation));
            }
            (EventKind::MouseUp | EventKind::TouchEnd, Some(_)) => {
                return self.hold.take().map_or(Ok(()), |hold| hold.release(env)).map(|()| true);
            }
            _ => {}
        }
        Ok(self.hold.is_some())
    }

    /// Lets the spec have its way again with an annotation to which it has given a new place.
    pub fn refresh(&mut self, layout: &Layout, ledger: &mut Ledger) {
        self.stated.retain(|id, stated| {
            let Some(annotation) = layout.component(*id) else { return false };
            let still_holds = stated_place(annotation) == *stated;
            if !still_holds {
                move_to(ledger, annotation, None);
            }
            still_holds
        });
    }
}

impl Hold {
    fn take(env: &Environment, layout: &Layout, ledger: &Ledger, owner: Owner, start: Point) -> Result<Option<Hold>> {
        let Some(annotation) = layout.component(owner.component).filter(|it| annotation::is_editable(it)) else {
            return Ok(None);
        };
        let plot = layout.plots.iter().find(|plot| plot.leaves.iter().any(|leaf| leaf.id == annotation.id));
        let Some((plot, part)) = plot.zip(annotation.part(NOTE.target)) else { return Ok(None) };
        let props = present_props(env, annotation, Some((part, 0)), ledger.merged(annotation.id, part.target, "0"))?;
        Ok(Arrangement::new(env, &plot.frame, &props)?.map(|arrangement| Hold {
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
        let (frame, way) = (self.annotation.frame.as_ref()?, self.to_plot * pointer - self.to_plot * self.start);
        let (mut datum, offset) =
            (self.datum.clone(), if self.moves_subject { self.offset } else { self.offset + way });
        for (axis, number) in Dim::BOTH.into_iter().zip(frame.invert(self.anchor + way)) {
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

fn stated_place(annotation: &Component) -> [Value; 3] {
    PLACE_PROPS.map(|key| annotation.props.get(key).clone())
}

/// Lays a place over every part of an annotation, or takes it off.
fn move_to(ledger: &mut Ledger, annotation: &Component, place: Option<&Map>) {
    for part in annotation.elements.iter().flat_map(|elements| elements.parts()) {
        ledger.set(annotation, Layer::Own, part.target, "0".into(), place.cloned());
    }
}
