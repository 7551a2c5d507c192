//! The brush container: a region of the domain that drags draw, move and resize.

mod outline;

use kurbo::{Point, Rect, Vec2};

use self::outline::Outline;
use super::link::Message;
use super::region::{self, Domain, Window, blend, box_of, clamped, touches};
use super::{Container, Context, Gesture, Input, is_on};
use crate::diagnostic::{Diagnostic, Result};
use crate::layout::draw::NO_BRUSH;
use crate::layout::{Dim, Environment, Overlay, Pass, Plot};
use crate::value::Map;

#[derive(Default)]
pub struct Brush {
    /// The `brushDomain` that `moved_to` departs from. Any other takes its place.
    stated: Window,
    moved_to: Option<Domain>,
    drag: Option<Drag>,
}

#[derive(Clone, Copy)]
struct Drag {
    /// Its first corner stays and its second follows the pointer, so it may be inside out.
    area: Rect,
    grip: Grip,
    /// The brush when the drag began.
    before: Domain,
}

#[derive(Clone, Copy)]
enum Grip {
    /// The pointer's place at the last move.
    Body(Point),
    /// Whether the corner follows the pointer across the picture, and down it.
    Corner([bool; 2]),
}

impl Container for Brush {
    fn handle(&mut self, input: &Input, context: &mut Context) -> Result<()> {
        match (input.gesture, self.drag) {
            (Gesture::Down, _) if !context.plot.frame.is_polar() => self.press(input.position, context),
            (Gesture::Move, Some(drag)) => self.pull(drag, input.position, context)?,
            (Gesture::Up, Some(drag)) => self.release(drag, input.position, context)?,
            _ => {}
        }
        Ok(())
    }

    fn follow(&mut self, message: &Message, context: &mut Context) -> Result<()> {
        let Message::Shown(window) = message else { return Ok(()) };
        let whole = region::reach(context.env, context.plot);
        self.show(Window::along(window.over(whole), along(context.props)).over(whole), context)
    }

    fn refresh(&mut self, context: &mut Context) -> Result<()> {
        let stated = stated(context.props, context.plot);
        if self.drag.is_none() && self.stated != stated {
            (self.stated, self.moved_to) = (stated, None);
        }
        // A linked zoom starts on the region that the spec brushes.
        if self.moved_to.is_none() && stated != Window::default() && context.props.has("sync") {
            self.moved_to = Some(self.domain(context.env, context.props, context.plot));
            context.publish(Message::Shown(stated));
        }
        Ok(())
    }

    fn is_dragging(&self) -> bool {
        self.drag.is_some()
    }

    fn overlay(&self, pass: &mut Pass, props: &Map, plot: &Plot) -> Result<Overlay> {
        if plot.frame.is_polar() {
            let warning = Diagnostic::warning("a brush does nothing on a polar chart").at(props.span("type"));
            pass.env.warnings.push(warning.hint("a selection container works there"));
            return Ok(Overlay::default());
        }
        let outline = Outline::new(box_of(self.domain(pass.env, props, plot), &plot.frame), props, &plot.frame);
        Ok(Overlay { above: outline.draw(pass, props, plot)?, ..Overlay::default() })
    }
}

impl Brush {
    fn domain(&self, env: &Environment, props: &Map, plot: &Plot) -> Domain {
        let stated = stated(props, plot);
        self.moved_to.filter(|_| stated == self.stated).unwrap_or_else(|| stated.over(region::reach(env, plot)))
    }

    fn press(&mut self, at: Point, context: &mut Context) {
        let Context { env, props, plot, .. } = *context;
        let (whole, before) = (region::reach(env, plot), self.domain(env, props, plot));
        let outline =
            Outline::new(box_of(Window::along(before, along(props)).over(whole), &plot.frame), props, &plot.frame);
        let (may_resize, may_drag) = (is_on(props, "allowResize"), is_on(props, "allowDrag"));
        if !(may_resize || may_drag) || !touches(room(context).inset(outline.handle_width / 2.0), at) {
            return;
        }
        let Outline { area, directions, .. } = outline;
        let (drag, shown) = if let Some((area, directions)) = outline.held_at(at, env.fit).filter(|_| may_resize) {
            (Some((area, Grip::Corner(directions))), before)
        } else if touches(area, at) && before != whole {
            (may_drag.then_some((area, Grip::Body(at))), before)
        } else if is_on(props, "allowDraw") {
            let at = if env.fit { clamped(at, room(context)) } else { at };
            let (start, end) =
                (blend(directions, at, area.origin()), blend(directions, at, Point::new(area.x1, area.y1)));
            let drag = (Rect::new(start.x, start.y, end.x, end.y), Grip::Corner(directions));
            ((may_resize || after_click(props) == "move").then_some(drag), [NO_BRUSH; 2])
        } else {
            return;
        };
        (self.stated, self.moved_to) = (stated(props, plot), Some(shown));
        self.drag = drag.map(|(area, grip)| Drag { area, grip, before });
        context.redraw();
    }

    fn pull(&mut self, Drag { area, grip, before }: Drag, at: Point, context: &mut Context) -> Result<()> {
        let (props, room) = (context.props, room(context));
        let directions = region::directions(along(props), &context.plot.frame);
        let travel = blend(directions, at, area.origin()) - area.origin();
        if travel.x.abs().max(travel.y.abs()) < props.number("mouseMoveThreshold").unwrap_or(0.0) {
            return Ok(());
        }
        let (area, grip) = match grip {
            Grip::Body(last) => {
                let moved = area + (blend(directions, at, last) - last);
                // Against an edge the grip stays behind, so the brush waits there for the pointer to come back.
                let is_free = [moved.x0 > room.x0 && moved.x1 < room.x1, moved.y0 > room.y0 && moved.y1 < room.y1];
                (pushed_into(moved, room), Grip::Body(blend(is_free, at, last)))
            }
            Grip::Corner(directions) if is_on(props, "allowResize") => {
                let corner = clamped(blend(directions, at, Point::new(area.x1, area.y1)), room);
                (Rect { x1: corner.x, y1: corner.y, ..area }, grip)
            }
            Grip::Corner(_) => return Ok(()),
        };
        self.drag = Some(Drag { area, grip, before });
        self.show(region::domain_of(area, &context.plot.frame), context)
    }

    fn release(&mut self, drag: Drag, at: Point, context: &mut Context) -> Result<()> {
        let Context { env, props, plot, .. } = *context;
        self.drag = None;
        let is_click = drag.area.is_zero_area();
        if is_click {
            let whole = region::reach(env, plot);
            let domain = match after_click(props) {
                "none" => [NO_BRUSH; 2],
                "disable" => drag.before,
                "move" => {
                    let area = box_of(Window::along(drag.before, along(props)).over(whole), &plot.frame);
                    let center = blend(region::directions(along(props), &plot.frame), at, area.center());
                    region::domain_of(pushed_into(area + (center - area.center()), room(context)), &plot.frame)
                }
                _ => whole,
            };
            self.show(domain, context)?;
        }
        let arguments = || vec![region::domain_value(self.moved_to.unwrap_or(drag.before), &plot.frame)];
        context.call("onBrushDomainChangeEnd", arguments)?;
        if is_click {
            context.call("onBrushCleared", arguments)?;
        }
        Ok(())
    }

    fn show(&mut self, domain: Domain, context: &mut Context) -> Result<()> {
        self.moved_to = Some(domain);
        context.redraw();
        let linked = if domain == [NO_BRUSH; 2] { region::extents(&context.plot.whole_frame) } else { domain };
        context.publish(Message::Shown(Window::along(linked, along(context.props))));
        context.call("onBrushDomainChange", || vec![region::domain_value(domain, &context.plot.frame)]).map(drop)
    }
}

fn along(props: &Map) -> Option<Dim> {
    region::dimension(props, "brushDimension")
}

fn stated(props: &Map, plot: &Plot) -> Window {
    Window::of(props.get("brushDomain"), &plot.frame)
}

/// `defaultBrushArea`.
fn after_click(props: &Map) -> &str {
    props.text("defaultBrushArea").unwrap_or(if is_on(props, "allowResize") { "all" } else { "move" })
}

/// The box that the brush must stay in.
fn room(context: &Context) -> Rect {
    box_of(region::reach(context.env, context.plot), &context.plot.frame)
}

fn pushed_into(area: Rect, room: Rect) -> Rect {
    let push = |short: f64, over: f64| short.max(0.0) - over.max(0.0);
    area + Vec2::new(push(room.x0 - area.x0, area.x1 - room.x1), push(room.y0 - area.y0, area.y1 - room.y1))
}
