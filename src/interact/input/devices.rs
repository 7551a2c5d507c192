//! The mouse, the finger and the keyboard: the events that each of their actions sends, in a browser's order.

use kurbo::Point;

use super::focus::{focusable_under, tab_order};
use super::handlers;
use super::route::{Route, RouteStop};
use crate::diagnostic::{Diagnostic, Result};
use crate::interact::container;
use crate::interact::element::event_key;
use crate::interact::event::{Event, EventKind};
use crate::interact::live_chart::LiveChart;
use crate::scene::Owner;
use crate::value::Name;

use EventKind::*;

/// The events for a move from one element to another: out, leave, over and enter.
type CrossingEvents = [EventKind; 4];
const POINTER_CROSSING: CrossingEvents = [PointerOut, PointerLeave, PointerOver, PointerEnter];
const MOUSE_CROSSING: CrossingEvents = [MouseOut, MouseLeave, MouseOver, MouseEnter];

/// The most times in a row that the hover is refreshed. Without a limit, an element that shrinks from under the pointer
/// when hovered would flicker for ever. With this one it ends up hovered.
const MAX_HOVER_REFRESHES: usize = 2;

/// The state of the mouse, the finger and the keyboard's focus.
#[derive(Default)]
pub struct Devices {
    /// What the mouse is on.
    hovered: Route,
    /// The pointer's position and the layout's number for which `hovered` was found.
    hover_key: Option<(Point, u64)>,
    /// Whether the drawn pointer is a finger, which hovers over nothing.
    is_finger: bool,
    /// What the button went down on, while it is down.
    pressed: Option<Route>,
    /// What the finger came down on, which gets its events until it lifts.
    touched: Route,
    /// The owners of the node that has the keyboard's focus, from the inside out.
    focused: Option<Vec<Owner>>,
}

impl LiveChart<'_> {
    /// The owners of the node that the pointer would hit at a pixel, from the inside out. It passes through an axis
    /// that has no use for it, if a mark lies beneath.
    pub fn pick(&self, at: Point) -> Option<Vec<Owner>> {
        let (layout, fonts) = (&*self.layout, &self.env.fonts);
        let is_idle_axis = |owner: Owner| {
            let axis = layout.component(owner.component).filter(|it| it.def.is_some_and(|def| def.is_axis()));
            axis.is_some_and(|axis| {
                let key = event_key(axis, owner.target, owner.index as usize);
                !axis.props.has("events") && !handlers::has_pointer_handler(layout, axis, owner.target, &key)
            })
        };
        let top = layout.scene.pick(at, fonts)?;
        if self.env.quirks.axis_blocks_pointer || !top.first().copied().is_some_and(is_idle_axis) {
            return Some(top);
        }
        let is_mark = |owner: &Owner| layout.component(owner.component).is_some_and(|it| it.mark().is_some());
        layout.scene.pick_through(at, fonts, &is_idle_axis).filter(|under| under.iter().any(is_mark)).or(Some(top))
    }
    /// The owners of the node under the pointer; `None` if the pointer is off the picture. Unless `is_required`, the
    /// hit test is skipped when no handler or trace needs it.
    fn owners_under_pointer(&self, is_required: bool) -> Option<Vec<Owner>> {
        let scene = &self.layout.scene;
        let pointer = self.pointer.filter(|pointer| scene.area().contains(*pointer))?;
        let is_needed = is_required || self.state.store.trace.is_some() || handlers::needs_hit_test(&self.layout);
        Some(is_needed.then(|| self.pick(pointer)).flatten().unwrap_or_default())
    }

    fn route_under_pointer(&self, is_required: bool) -> Route {
        let route = |owners: Vec<Owner>| Route::new(&self.layout, &owners, self.pointer);
        self.owners_under_pointer(is_required).map(route).unwrap_or_default()
    }

    fn send(&mut self, kinds: &[EventKind], route: &Route) -> Result<()> {
        kinds.iter().try_for_each(|kind| self.dispatch(&Event::new(*kind, self.pointer), route))
    }

    fn send_crossing(&mut self, [out, leave, over, enter]: CrossingEvents, from: &Route, to: &Route) -> Result<()> {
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
    pub fn would_hit(&self, chart: &LiveChart) -> bool {
        let (route, layout) = (chart.route_under_pointer(true), &chart.layout);
        let has_handler = |stop: &RouteStop| match stop {
            RouteStop::Listener(_) | RouteStop::Element(_) => true,
            RouteStop::Parent(id) => layout.component(*id).is_some_and(|component| {
                let kinds = [Click, DoubleClick, MouseDown, MouseUp, PointerDown, PointerUp, TouchStart, TouchEnd];
                kinds.into_iter().any(|kind| handlers::for_parent(layout, component, kind).is_some())
            }),
        };
        let is_in_container = |at| layout.plots.iter().any(|plot| container::is_in_container_area(plot, at));
        route.element.is_some() || route.stops.iter().any(has_handler) || chart.pointer.is_some_and(is_in_container)
    }

    pub fn move_mouse(&mut self, chart: &mut LiveChart, to: Point) -> Result<()> {
        (chart.pointer, self.is_finger) = (Some(to), false);
        self.update_hover(chart)?;
        chart.send(&[PointerMove, MouseMove], &self.hovered)?;
        self.refresh_hover(chart)
    }

    /// Sends over and out if another element has come under a mouse that has not moved, as a browser does.
    pub fn refresh_hover(&mut self, chart: &mut LiveChart) -> Result<()> {
        for _ in 0..MAX_HOVER_REFRESHES {
            if self.is_finger || !self.update_hover(chart)? {
                break;
            }
        }
        Ok(())
    }

    /// Finds what the mouse is on, sends the crossing events, and returns whether it has changed.
    fn update_hover(&mut self, chart: &mut LiveChart) -> Result<bool> {
        let key = chart.pointer.map(|pointer| (pointer, chart.layout_count));
        if std::mem::replace(&mut self.hover_key, key) == key {
            return Ok(false);
        }
        let before = std::mem::replace(&mut self.hovered, chart.route_under_pointer(false));
        chart.send_crossing(POINTER_CROSSING, &before, &self.hovered)?;
        chart.send_crossing(MOUSE_CROSSING, &before, &self.hovered)?;
        Ok(before != self.hovered)
    }

    pub fn press(&mut self, chart: &mut LiveChart) -> Result<()> {
        self.is_finger = false;
        self.update_hover(chart)?;
        self.button_down(chart, &[PointerDown, MouseDown])?;
        self.refresh_hover(chart)
    }

    pub fn release(&mut self, chart: &mut LiveChart) -> Result<()> {
        self.button_up(chart, &[PointerUp, MouseUp])?;
        self.refresh_hover(chart)
    }

    pub fn click(&mut self, chart: &mut LiveChart) -> Result<()> {
        self.press(chart)?;
        self.release(chart)
    }

    pub fn double_click(&mut self, chart: &mut LiveChart) -> Result<()> {
        self.click(chart)?;
        self.click(chart)?;
        self.finish_double_click(chart)
    }

    /// Sends the event that follows the second click of a double click.
    pub fn finish_double_click(&mut self, chart: &mut LiveChart) -> Result<()> {
        chart.send(&[DoubleClick], &self.hovered)?;
        self.refresh_hover(chart)
    }

    pub fn turn_wheel(&mut self, chart: &mut LiveChart, delta_y: f64) -> Result<()> {
        chart.dispatch(&Event { delta_y, ..Event::new(Wheel, chart.pointer) }, &self.hovered)?;
        self.refresh_hover(chart)
    }

    /// Sends the events of a press, and moves the focus to the element if it is focusable, or else clears the focus.
    fn button_down(&mut self, chart: &mut LiveChart, kinds: &[EventKind]) -> Result<()> {
        let focus = focusable_under(&chart.layout.scene, || chart.owners_under_pointer(true));
        self.pressed = Some(self.hovered.clone());
        chart.send(kinds, &self.hovered)?;
        self.focus(chart, focus)
    }

    /// Sends the events of a release, and a click to the part of the route that it shares with the press.
    fn button_up(&mut self, chart: &mut LiveChart, kinds: &[EventKind]) -> Result<()> {
        chart.send(kinds, &self.hovered)?;
        let common = self.pressed.take().map(|pressed| self.hovered.shared_with(&pressed));
        common.filter(|common| !common.stops.is_empty()).map_or(Ok(()), |common| chart.send(&[Click], &common))
    }

    /// Moves a finger that is not touching the picture.
    pub fn move_lifted_finger(&mut self, chart: &mut LiveChart, to: Point) -> Result<()> {
        (chart.pointer, self.is_finger) = (Some(to), true);
        Ok(())
    }

    pub fn touch(&mut self, chart: &mut LiveChart) -> Result<()> {
        (self.touched, self.is_finger) = (chart.route_under_pointer(false), true);
        chart.send_crossing(POINTER_CROSSING, &Route::default(), &self.touched)?;
        chart.send(&[PointerDown, TouchStart], &self.touched)
    }

    pub fn move_finger(&mut self, chart: &mut LiveChart, to: Point) -> Result<()> {
        chart.pointer = Some(to);
        chart.send(&[PointerMove, TouchMove], &self.touched)
    }

    pub fn lift_finger(&mut self, chart: &mut LiveChart) -> Result<()> {
        let touched = std::mem::take(&mut self.touched);
        chart.send(&[PointerUp], &touched)?;
        chart.send_crossing(POINTER_CROSSING, &touched, &Route::default())?;
        chart.send(&[TouchEnd], &touched)
    }

    /// A touch and a lift, followed by the compatibility mouse events that a browser sends.
    pub fn tap(&mut self, chart: &mut LiveChart) -> Result<()> {
        self.touch(chart)?;
        self.lift_finger(chart)?;
        self.hover_key = None;
        let before = std::mem::replace(&mut self.hovered, chart.route_under_pointer(false));
        chart.send_crossing(MOUSE_CROSSING, &before, &self.hovered)?;
        chart.send(&[MouseMove], &self.hovered)?;
        self.button_down(chart, &[MouseDown])?;
        self.button_up(chart, &[MouseUp])
    }

    /// Gives the focus to the node with these owners, or to none.
    pub fn focus(&mut self, chart: &mut LiveChart, owners: Option<Vec<Owner>>) -> Result<()> {
        if self.focused == owners {
            return Ok(());
        }
        let before = std::mem::replace(&mut self.focused, owners.clone());
        for (kind, owners) in [(Blur, before), (Focus, owners)] {
            if let Some(owners) = owners {
                chart.send(&[kind], &Route::new(&chart.layout, &owners, None))?;
            }
        }
        self.refresh_hover(chart)
    }

    /// Presses a key such as `Enter` or `Shift+Tab`. While nothing has the focus, the event goes to the root.
    pub fn press_key(&mut self, chart: &mut LiveChart, chord: &str) -> Result<()> {
        let (key, shift_key) = chord.strip_prefix("Shift+").map_or((chord, false), |key| (key, true));
        let key = if key == "Space" { " " } else { key };
        let event = Event { key: Some(Name::new(key)), shift_key, ..Event::new(KeyDown, chart.pointer) };
        chart.dispatch(&event, &Route::new(&chart.layout, self.focused.as_deref().unwrap_or_default(), None))?;
        if key == "Tab" { self.tab(chart, shift_key) } else { self.refresh_hover(chart) }
    }

    /// Moves the focus to the next node in tab order. After the last, it leaves the picture.
    fn tab(&mut self, chart: &mut LiveChart, backwards: bool) -> Result<()> {
        if tab_order(&chart.layout.scene).is_empty() {
            let warning = Diagnostic::warning("Tab has no element to go to");
            chart.env.warnings.push(warning.hint("give the elements a `tabIndex`, as in dataComponent: {tabIndex: 0}"));
        }
        self.focus(chart, self.next_focus(chart, backwards))
    }

    /// The owners of the node that Tab would go to.
    pub fn next_focus(&self, chart: &LiveChart, backwards: bool) -> Option<Vec<Owner>> {
        let mut order = tab_order(&chart.layout.scene);
        if backwards {
            order.reverse();
        }
        let place = self.focused.as_ref().and_then(|focused| order.iter().position(|owners| owners == focused));
        order.into_iter().nth(place.map_or(0, |place| place + 1))
    }
}
