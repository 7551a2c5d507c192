//! The built-in event handler of a brush line. As in Victory, the line's state is kept as its element's mutation.

use crate::component::{Component, Environment};
use crate::diagnostic::Result;
use crate::draw::BrushLine;
use crate::interact::container::is_on;
use crate::interact::event::{Event, EventKind};
use crate::layout::Layout;
use crate::scale::ScaleKind;
use crate::value::{Map, Value, map};

/// Marks a handler's body as the built-in one, which [`handle`] runs.
pub struct BrushLineHandler;

/// Whether a brush line that is not disabled draws one of a component's parts.
pub fn draws(component: &Component, target: &str) -> bool {
    let slot = component.part(target).map_or(Value::undefined(), |part| component.props.get(part.slot));
    slot.get("type").as_str() == Some("brushLine") && !slot.get("disable").is_truthy()
}

/// The built-in handler's body, if a brush line draws `target` and handles this type of event.
pub fn handler(component: &Component, target: &str, kind: EventKind) -> Option<Value> {
    use EventKind::{MouseDown, MouseEnter, MouseLeave, MouseMove, MouseUp};
    let is_handled = matches!(kind, MouseEnter | MouseDown | MouseMove | MouseUp | MouseLeave);
    (is_handled && draws(component, target)).then(|| Value::opaque(BrushLineHandler))
}

/// Handles an event on the line with these props, and returns the mutation to apply.
pub fn handle(env: &Environment, layout: &Layout, component: &Component, event: &Event, props: &Map) -> Result<Value> {
    let plot = layout.plots.iter().find(|plot| plot.children.iter().any(|child| child.id == component.id));
    let (Some(line), Some(plot)) = (BrushLine::of(props), plot) else { return Ok(Value::Undefined) };
    let pointer = plot.transform.inverse() * event.position;
    let on_line = PointerOnLine { at: if line.is_horizontal { pointer.x } else { pointer.y }, line, props };
    let idle = map! { "brushDomain" => props.get("brushDomain") };
    let is_dragging = props.flag("isPanning") || props.flag("isSelecting");
    let (state, has_changed) = match event.kind {
        EventKind::MouseDown => (on_line.press(), false),
        EventKind::MouseMove if is_dragging => (Some(on_line.drag()), true),
        EventKind::MouseUp => {
            (Some(idle.with("activeBrushes", props.get("activeBrushes"))), is_on(props, "allowResize"))
        }
        EventKind::MouseLeave => (Some(idle), false),
        _ => (Some(idle.with("activeBrushes", on_line.hovered())), false),
    };
    let Some(state) = state else { return Ok(Value::Undefined) };
    if let Some(function) = props.get("onBrushDomainChange").as_function().filter(|_| has_changed) {
        env.sandbox.call(function, &[state.get("brushDomain").clone(), state.clone().over(props).into()])?;
    }
    Ok(map! { "mutation" => state }.into())
}

/// The pointer's position on a brush line.
struct PointerOnLine<'a> {
    /// Its pixel along the line.
    at: f64,
    line: BrushLine,
    props: &'a Map,
}

impl PointerOnLine<'_> {
    /// The pixels of the lowest and the highest value of the line.
    fn full_range(&self) -> [f64; 2] {
        let ([start, end], scale) = (self.line.scale.domain, self.line.scale);
        [start.min(end), start.max(end)].map(|value| scale.apply(value))
    }

    /// The pixels of the two handles. A line with no brush has them at its ends.
    fn ends(&self) -> [f64; 2] {
        self.line.ends.unwrap_or_else(|| self.full_range())
    }

    fn is_on_handles(&self) -> [bool; 2] {
        self.ends().map(|end| (self.at - end).abs() <= self.line.handle_width / 2.0)
    }

    fn is_on_brush(&self) -> bool {
        let [low, high] = sorted(self.ends());
        (low..=high).contains(&self.at) && self.ends() != self.full_range()
    }

    fn hovered(&self) -> Map {
        let [min, max] = self.is_on_handles();
        map! {
            "brushArea" => self.line.ends.is_none(),
            "brush" => self.is_on_brush(),
            "minHandle" => min,
            "maxHandle" => max,
        }
    }

    fn press(&self) -> Option<Map> {
        let (may_resize, may_drag) = (is_on(self.props, "allowResize"), is_on(self.props, "allowDrag"));
        let state = |mode: &'static str, is_allowed: bool, start: f64, domain: Value| {
            Some(map! {
                mode => is_allowed,
                "startPosition" => start,
                "brushDomain" => domain,
                "activeBrushes" => self.props.get("activeBrushes"),
            })
        };
        let ([min, max], domain) = (self.ends(), self.values(self.ends()));
        match self.is_on_handles() {
            _ if !(may_resize || may_drag) => None,
            // Dragging a handle draws a new brush from the opposite end.
            [true, _] if may_resize => state("isSelecting", true, max, domain),
            [_, true] if may_resize => state("isSelecting", true, min, domain),
            _ if self.is_on_brush() => state("isPanning", may_drag, self.at, domain),
            _ if is_on(self.props, "allowDraw") => state("isSelecting", may_resize, self.at, Value::Null),
            _ => None,
        }
    }

    fn drag(&self) -> Map {
        let start = self.props.number("startPosition").unwrap_or(self.at);
        // As in Victory, the value on the left or at the top comes first.
        let state = |mode: &'static str, start: f64, ends: [f64; 2], active: Map| {
            let domain = self.values(sorted(ends));
            map! { mode => true, "startPosition" => start, "brushDomain" => domain, "activeBrushes" => active }
        };
        if self.props.flag("isSelecting") {
            let [min, max] = self.is_on_handles();
            let active = map! { "brush" => true, "minHandle" => min && !max, "maxHandle" => max && !min };
            return state("isSelecting", start, [start, self.at], active);
        }
        let ([first, last], [low, high]) = (sorted(self.full_range()), sorted(self.ends()));
        let shift = (self.at - start).max(first - low).min(last - high);
        // At an end of the line the start position is kept, so the brush waits there for the pointer to come back.
        let is_free = low + shift > first && high + shift < last;
        state("isPanning", if is_free { self.at } else { start }, [low + shift, high + shift], map! { "brush" => true })
    }

    fn values(&self, ends: [f64; 2]) -> Value {
        let wrap = if self.line.scale.kind == ScaleKind::Time { Value::Date } else { Value::Number };
        ends.into_iter().map(|end| wrap(self.line.scale.invert(end))).collect()
    }
}

fn sorted([a, b]: [f64; 2]) -> [f64; 2] {
    [a.min(b), a.max(b)]
}
