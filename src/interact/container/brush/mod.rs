//! The brush container: a region of the domain that the pointer can draw, move and resize.

mod shape;

use kurbo::{Point, Rect, Vec2};

use self::shape::BrushShape;
use super::interface::{Container, ContainerInput, Context, Gesture, is_on};
use super::region;
use super::region::{Domain, PartialDomain, box_of, clamped, contains_inclusive, select_coords};
use super::sync::SyncMessage;
use crate::component::{Environment, Overlay, Pass, Plot};
use crate::coord::Dim;
use crate::diagnostic::{Diagnostic, Result};
use crate::draw::NO_BRUSH;
use crate::value::Map;

/// The state of a brush container.
#[derive(Default)]
pub struct Brush {
    /// The `brushDomain` that was in force when `pointer_domain` was set. A change to it discards `pointer_domain`.
    spec_domain: PartialDomain,
    /// The domain that a drag or a linked plot has set.
    pointer_domain: Option<Domain>,
    drag: Option<BrushDrag>,
}

#[derive(Clone, Copy)]
struct BrushDrag {
    /// The brush's rectangle. Its first corner is fixed and its second follows the pointer, so its size may be
    /// negative.
    area: Rect,
    mode: DragMode,
    /// The brush when the drag began.
    before: Domain,
}

#[derive(Clone, Copy)]
enum DragMode {
    /// Moves the whole brush. Holds the pointer's position at the last move.
    Move(Point),
    /// Moves one corner. Holds whether it follows the pointer horizontally, and vertically.
    Resize([bool; 2]),
}

impl Container for Brush {
    fn handle(&mut self, input: &ContainerInput, context: &mut Context) -> Result<()> {
        match (input.gesture, self.drag) {
            (Gesture::Down, _) if !context.plot.frame.is_polar() => self.press(input.position, context),
            (Gesture::Move, Some(drag)) => self.drag_to(drag, input.position, context)?,
            (Gesture::Up, Some(drag)) => self.release(drag, input.position, context)?,
            _ => {}
        }
        Ok(())
    }

    fn receive_sync(&mut self, message: &SyncMessage, context: &mut Context) -> Result<()> {
        let SyncMessage::DomainShown(window) = message else { return Ok(()) };
        let whole = region::reachable_domain(context.env, context.plot);
        self.set_domain(PartialDomain::along(window.over(whole), brush_dimension(context.props)).over(whole), context)
    }

    fn refresh(&mut self, context: &mut Context) -> Result<()> {
        let spec_domain = spec_domain(context.props, context.plot);
        if self.drag.is_none() && self.spec_domain != spec_domain {
            (self.spec_domain, self.pointer_domain) = (spec_domain, None);
        }
        // A linked zoom starts on the region that the spec brushes.
        if self.pointer_domain.is_none() && spec_domain != PartialDomain::default() && context.props.has("sync") {
            self.pointer_domain = Some(self.domain(context.env, context.props, context.plot));
            context.publish(SyncMessage::DomainShown(spec_domain));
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
        let shape = BrushShape::new(box_of(self.domain(pass.env, props, plot), &plot.frame), props, &plot.frame);
        Ok(Overlay { above: shape.draw(pass, props, plot)?, ..Overlay::default() })
    }
}

impl Brush {
    fn domain(&self, env: &Environment, props: &Map, plot: &Plot) -> Domain {
        let spec_domain = spec_domain(props, plot);
        self.pointer_domain
            .filter(|_| spec_domain == self.spec_domain)
            .unwrap_or_else(|| spec_domain.over(region::reachable_domain(env, plot)))
    }

    fn press(&mut self, at: Point, context: &mut Context) {
        let Context { env, props, plot, .. } = *context;
        let (whole, before) = (region::reachable_domain(env, plot), self.domain(env, props, plot));
        let area = box_of(PartialDomain::along(before, brush_dimension(props)).over(whole), &plot.frame);
        let shape = BrushShape::new(area, props, &plot.frame);
        let (may_resize, may_drag) = (is_on(props, "allowResize"), is_on(props, "allowDrag"));
        if !(may_resize || may_drag) || !contains_inclusive(bounds(context).inset(shape.handle_width / 2.0), at) {
            return;
        }
        let directions = shape.directions;
        let (drag, shown) = if let Some((area, directions)) = shape.handle_at(at, env.quirks).filter(|_| may_resize) {
            (Some((area, DragMode::Resize(directions))), before)
        } else if contains_inclusive(area, at) && before != whole {
            (may_drag.then_some((area, DragMode::Move(at))), before)
        } else if is_on(props, "allowDraw") {
            let at = if env.quirks.dragged_region_leaves_plot { at } else { clamped(at, bounds(context)) };
            let (start, end) = (
                select_coords(directions, at, area.origin()),
                select_coords(directions, at, Point::new(area.x1, area.y1)),
            );
            let drag = (Rect::new(start.x, start.y, end.x, end.y), DragMode::Resize(directions));
            ((may_resize || after_click(props) == "move").then_some(drag), [NO_BRUSH; 2])
        } else {
            return;
        };
        (self.spec_domain, self.pointer_domain) = (spec_domain(props, plot), Some(shown));
        self.drag = drag.map(|(area, mode)| BrushDrag { area, mode, before });
        context.redraw();
    }

    fn drag_to(&mut self, BrushDrag { area, mode, before }: BrushDrag, at: Point, context: &mut Context) -> Result<()> {
        let (props, bounds) = (context.props, bounds(context));
        let directions = region::directions(brush_dimension(props), &context.plot.frame);
        let travel = select_coords(directions, at, area.origin()) - area.origin();
        if travel.x.abs().max(travel.y.abs()) < props.number("mouseMoveThreshold").unwrap_or(0.0) {
            return Ok(());
        }
        let (area, mode) = match mode {
            DragMode::Move(last) => {
                let moved = area + (select_coords(directions, at, last) - last);
                // At an edge the last position is kept, so the brush waits there for the pointer to come back.
                let is_free =
                    [moved.x0 > bounds.x0 && moved.x1 < bounds.x1, moved.y0 > bounds.y0 && moved.y1 < bounds.y1];
                (pushed_into(moved, bounds), DragMode::Move(select_coords(is_free, at, last)))
            }
            DragMode::Resize(directions) if is_on(props, "allowResize") => {
                let corner = clamped(select_coords(directions, at, Point::new(area.x1, area.y1)), bounds);
                (Rect { x1: corner.x, y1: corner.y, ..area }, mode)
            }
            DragMode::Resize(_) => return Ok(()),
        };
        self.drag = Some(BrushDrag { area, mode, before });
        self.set_domain(region::domain_of(area, &context.plot.frame), context)
    }

    fn release(&mut self, drag: BrushDrag, at: Point, context: &mut Context) -> Result<()> {
        let Context { env, props, plot, .. } = *context;
        self.drag = None;
        let is_click = drag.area.is_zero_area();
        if is_click {
            let whole = region::reachable_domain(env, plot);
            let domain = match after_click(props) {
                "none" => [NO_BRUSH; 2],
                "disable" => drag.before,
                "move" => {
                    let area =
                        box_of(PartialDomain::along(drag.before, brush_dimension(props)).over(whole), &plot.frame);
                    let center =
                        select_coords(region::directions(brush_dimension(props), &plot.frame), at, area.center());
                    region::domain_of(pushed_into(area + (center - area.center()), bounds(context)), &plot.frame)
                }
                _ => whole,
            };
            self.set_domain(domain, context)?;
        }
        let arguments = || vec![region::domain_value(self.pointer_domain.unwrap_or(drag.before), &plot.frame)];
        context.call("onBrushDomainChangeEnd", arguments)?;
        if is_click {
            context.call("onBrushCleared", arguments)?;
        }
        Ok(())
    }

    fn set_domain(&mut self, domain: Domain, context: &mut Context) -> Result<()> {
        self.pointer_domain = Some(domain);
        context.redraw();
        let linked = if domain == [NO_BRUSH; 2] { region::extents(&context.plot.whole_frame) } else { domain };
        context.publish(SyncMessage::DomainShown(PartialDomain::along(linked, brush_dimension(context.props))));
        context.call("onBrushDomainChange", || vec![region::domain_value(domain, &context.plot.frame)]).map(drop)
    }
}

fn brush_dimension(props: &Map) -> Option<Dim> {
    region::dimension(props, "brushDimension")
}

fn spec_domain(props: &Map, plot: &Plot) -> PartialDomain {
    PartialDomain::of(props.get("brushDomain"), &plot.frame)
}

/// What a click without a drag does to the brush: the value of `defaultBrushArea`, or its default.
fn after_click(props: &Map) -> &str {
    props.text("defaultBrushArea").unwrap_or(if is_on(props, "allowResize") { "all" } else { "move" })
}

/// The box that the brush must stay in.
fn bounds(context: &Context) -> Rect {
    box_of(region::reachable_domain(context.env, context.plot), &context.plot.frame)
}

fn pushed_into(area: Rect, bounds: Rect) -> Rect {
    let push = |short: f64, over: f64| short.max(0.0) - over.max(0.0);
    area + Vec2::new(push(bounds.x0 - area.x0, area.x1 - bounds.x1), push(bounds.y0 - area.y0, area.y1 - bounds.y1))
}
