//! The mouse and the finger: the events that each of their actions sends, in a browser's order.

use kurbo::Point;

use super::route::{Route, Stop};
use super::{Event, EventKind, handlers, keyboard};
use crate::diagnostic::Result;
use crate::interact::container;
use crate::interact::stage::Stage;
use crate::scene::Owner;

use EventKind::*;

/// Out, leave, over and enter.
type Crossing = [EventKind; 4];
const POINTER_CROSSING: Crossing = [PointerOut, PointerLeave, PointerOver, PointerEnter];
const MOUSE_CROSSING: Crossing = [MouseOut, MouseLeave, MouseOver, MouseEnter];

/// An element that shrinks from under the pointer when hovered would flicker for ever. It ends hovered.
const MOST_SECOND_LOOKS: usize = 2;

#[derive(Default)]
pub struct Devices {
    /// What the mouse is on.
    hovered: Route,
    /// The place and the layout for which that was found.
    looked_at: Option<(Point, u64)>,
    /// Whether the drawn pointer is a finger, which hovers over nothing.
    is_finger: bool,
    /// What the button went down on, while it is down.
    pressed: Option<Route>,
    /// What the finger came down on, which gets its events until it lifts.
    touched: Route,
    /// The owners of the node that has the keyboard's focus, from the inside out.
    pub(super) focused: Option<Vec<Owner>>,
}

impl Stage<'_> {
    /// The owners of the node under the pointer; `None` if the pointer is off the picture.
    fn owners_under_pointer(&self, must_know: bool) -> Option<Vec<Owner>> {
        let scene = &self.layout.scene;
        let pointer = self.pointer.filter(|pointer| scene.area().contains(*pointer))?;
        let matters = must_know || self.state.ledger.trace.is_some() || handlers::listens(&self.layout);
        Some(matters.then(|| scene.pick(pointer, &self.env.fonts)).flatten().unwrap_or_default())
    }

    fn route_under_pointer(&self, must_know: bool) -> Route {
        let route = |owners: Vec<Owner>| Route::new(&self.layout, &owners, self.pointer);
        self.owners_under_pointer(must_know).map(route).unwrap_or_default()
    }

    pub(super) fn send(&mut self, kinds: &[EventKind], route: &Route) -> Result<()> {
        kinds.iter().try_for_each(|kind| self.dispatch(&Event::new(*kind, self.pointer), route))
    }

    fn cross(&mut self, [out, leave, over, enter]: Crossing, from: &Route, to: &Route) -> Result<()> {
        if from == to {
            return Ok(());
        }
        self.send(&[out], from)?;
        self.send(&[leave], &from.without(to))?;
        self.send(&[over], to)?;
        let mut entered = to.without(from);
        entered.stops.reverse();
        self.send(&[enter], &entered)
    }
}

impl Devices {
    pub fn is_pressed(&self) -> bool {
        self.pressed.is_some()
    }

    /// Whether a click here would land on something that is drawn, or that listens.
    pub fn would_hit(&self, stage: &Stage) -> bool {
        let (route, layout) = (stage.route_under_pointer(true), &stage.layout);
        let hears = |stop: &Stop| match stop {
            Stop::Listener(_) | Stop::Element(_) => true,
            Stop::Parent(id) => layout.component(*id).is_some_and(|component| {
                let kinds = [Click, DoubleClick, MouseDown, MouseUp, PointerDown, PointerUp, TouchStart, TouchEnd];
                kinds.into_iter().any(|kind| handlers::for_parent(layout, component, kind).is_some())
            }),
        };
        let is_in_container = |at| layout.plots.iter().any(|plot| container::covers(plot, at));
        route.element.is_some() || route.stops.iter().any(hears) || stage.pointer.is_some_and(is_in_container)
    }

    pub fn move_mouse(&mut self, stage: &mut Stage, to: Point) -> Result<()> {
        (stage.pointer, self.is_finger) = (Some(to), false);
        self.hover(stage)?;
        stage.send(&[PointerMove, MouseMove], &self.hovered)?;
        self.look_again(stage)
    }

    /// Sends over and out if another element has come under a mouse that has not moved, as a browser does.
    pub fn look_again(&mut self, stage: &mut Stage) -> Result<()> {
        for _ in 0..MOST_SECOND_LOOKS {
            if self.is_finger || !self.hover(stage)? {
                break;
            }
        }
        Ok(())
    }

    /// Finds what the mouse is on, and returns whether that has changed.
    fn hover(&mut self, stage: &mut Stage) -> Result<bool> {
        let sight = stage.pointer.map(|pointer| (pointer, stage.layouts));
        if std::mem::replace(&mut self.looked_at, sight) == sight {
            return Ok(false);
        }
        let before = std::mem::replace(&mut self.hovered, stage.route_under_pointer(false));
        stage.cross(POINTER_CROSSING, &before, &self.hovered)?;
        stage.cross(MOUSE_CROSSING, &before, &self.hovered)?;
        Ok(before != self.hovered)
    }

    pub fn press(&mut self, stage: &mut Stage) -> Result<()> {
        self.is_finger = false;
        self.hover(stage)?;
        self.button_down(stage, &[PointerDown, MouseDown])?;
        self.look_again(stage)
    }

    pub fn release(&mut self, stage: &mut Stage) -> Result<()> {
        self.button_up(stage, &[PointerUp, MouseUp])?;
        self.look_again(stage)
    }

    pub fn click(&mut self, stage: &mut Stage) -> Result<()> {
        self.press(stage)?;
        self.release(stage)
    }

    pub fn double_click(&mut self, stage: &mut Stage) -> Result<()> {
        self.click(stage)?;
        self.click(stage)?;
        stage.send(&[DoubleClick], &self.hovered)?;
        self.look_again(stage)
    }

    pub fn turn_wheel(&mut self, stage: &mut Stage, delta_y: f64) -> Result<()> {
        stage.dispatch(&Event { delta_y, ..Event::new(Wheel, stage.pointer) }, &self.hovered)?;
        self.look_again(stage)
    }

    /// The press also moves the focus: to the element if it can take it, and otherwise away.
    fn button_down(&mut self, stage: &mut Stage, kinds: &[EventKind]) -> Result<()> {
        let focus = keyboard::focusable_under(&stage.layout.scene, || stage.owners_under_pointer(true));
        self.pressed = Some(self.hovered.clone());
        stage.send(kinds, &self.hovered)?;
        self.focus(stage, focus)
    }

    /// The click goes to what the press and the release have in common.
    fn button_up(&mut self, stage: &mut Stage, kinds: &[EventKind]) -> Result<()> {
        stage.send(kinds, &self.hovered)?;
        let common = self.pressed.take().map(|pressed| self.hovered.shared_with(&pressed));
        common.filter(|common| !common.stops.is_empty()).map_or(Ok(()), |common| stage.send(&[Click], &common))
    }

    /// Moves a finger that is not touching the picture.
    pub fn carry(&mut self, stage: &mut Stage, to: Point) -> Result<()> {
        (stage.pointer, self.is_finger) = (Some(to), true);
        Ok(())
    }

    pub fn touch(&mut self, stage: &mut Stage) -> Result<()> {
        (self.touched, self.is_finger) = (stage.route_under_pointer(false), true);
        stage.cross(POINTER_CROSSING, &Route::default(), &self.touched)?;
        stage.send(&[PointerDown, TouchStart], &self.touched)
    }

    pub fn move_finger(&mut self, stage: &mut Stage, to: Point) -> Result<()> {
        stage.pointer = Some(to);
        stage.send(&[PointerMove, TouchMove], &self.touched)
    }

    pub fn lift(&mut self, stage: &mut Stage) -> Result<()> {
        let touched = std::mem::take(&mut self.touched);
        stage.send(&[PointerUp], &touched)?;
        stage.cross(POINTER_CROSSING, &touched, &Route::default())?;
        stage.send(&[TouchEnd], &touched)
    }

    /// After the touch come the mouse events that a browser sends for pages that know no other.
    pub fn tap(&mut self, stage: &mut Stage) -> Result<()> {
        self.touch(stage)?;
        self.lift(stage)?;
        self.looked_at = None;
        let before = std::mem::replace(&mut self.hovered, stage.route_under_pointer(false));
        stage.cross(MOUSE_CROSSING, &before, &self.hovered)?;
        stage.send(&[MouseMove], &self.hovered)?;
        self.button_down(stage, &[MouseDown])?;
        self.button_up(stage, &[MouseUp])
    }
}
