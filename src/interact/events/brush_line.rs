//! What the pointer does to a brush line. As in Victory, the line's state is its element's mutation.

use super::{Event, EventKind};
use crate::diagnostic::Result;
use crate::layout::draw::BrushLine;
use crate::layout::{Component, Environment, Layout};
use crate::scale::ScaleKind;
use crate::value::{Map, Value, map};

/// Stands for the line's own handler, in place of a function.
pub struct Brushing;

/// Whether a brush line that is not disabled draws one of a component's parts.
pub fn draws(component: &Component, target: &str) -> bool {
    let slot = component.part(target).map_or(Value::undefined(), |part| component.props.get(part.slot));
    slot.get("type").as_str() == Some("brushLine") && !slot.get("disable").is_truthy()
}

pub fn handler(component: &Component, target: &str, kind: EventKind) -> Option<Value> {
    use EventKind::{MouseDown, MouseEnter, MouseLeave, MouseMove, MouseUp};
    let is_heard = matches!(kind, MouseEnter | MouseDown | MouseMove | MouseUp | MouseLeave);
    (is_heard && draws(component, target)).then(|| Value::opaque(Brushing))
}

/// The mutation that an event calls for on the line with these props.
pub fn react(env: &Environment, layout: &Layout, component: &Component, event: &Event, props: &Map) -> Result<Value> {
    let plot = layout.plots.iter().find(|plot| plot.leaves.iter().any(|leaf| leaf.id == component.id));
    let (Some(line), Some(plot)) = (BrushLine::of(props), plot) else { return Ok(Value::Undefined) };
    let pointer = plot.transform.inverse() * event.position;
    let touch = Touch { at: if line.is_level { pointer.x } else { pointer.y }, line, props };
    let at_rest = map! { "brushDomain" => props.get("brushDomain") };
    let is_dragging = props.flag("isPanning") || props.flag("isSelecting");
    let (state, has_changed) = match event.kind {
        EventKind::MouseDown => (touch.press(), false),
        EventKind::MouseMove if is_dragging => (Some(touch.pull()), true),
        EventKind::MouseUp => {
            (Some(at_rest.with("activeBrushes", props.get("activeBrushes"))), touch.allows("allowResize"))
        }
        EventKind::MouseLeave => (Some(at_rest), false),
        _ => (Some(at_rest.with("activeBrushes", touch.hovered())), false),
    };
    let Some(state) = state else { return Ok(Value::Undefined) };
    if let Some(function) = props.get("onBrushDomainChange").as_function().filter(|_| has_changed) {
        env.sandbox.call(function, &[state.get("brushDomain").clone(), state.clone().over(props).into()])?;
    }
    Ok(map! { "mutation" => state }.into())
}

/// The pointer on a line.
struct Touch<'a> {
    /// Its pixel along the line.
    at: f64,
    line: BrushLine,
    props: &'a Map,
}

impl Touch<'_> {
    fn allows(&self, key: &str) -> bool {
        !self.props.has(key) || self.props.flag(key)
    }

    /// The pixels of the lowest and the highest value of the line.
    fn whole(&self) -> [f64; 2] {
        let ([start, end], scale) = (self.line.scale.domain, self.line.scale);
        [start.min(end), start.max(end)].map(|value| scale.apply(value))
    }

    /// A line with no brush has its handles at its ends.
    fn ends(&self) -> [f64; 2] {
        self.line.ends.unwrap_or_else(|| self.whole())
    }

    fn is_on_handles(&self) -> [bool; 2] {
        self.ends().map(|end| (self.at - end).abs() <= self.line.handle_width / 2.0)
    }

    fn is_on_brush(&self) -> bool {
        let [low, high] = sorted(self.ends());
        (low..=high).contains(&self.at) && self.ends() != self.whole()
    }

    fn hovered(&self) -> Map {
        let [min, max] = self.is_on_handles();
        map! { "brushArea" => self.line.ends.is_none(), "brush" => self.is_on_brush(), "minHandle" => min, "maxHandle" => max }
    }

    fn press(&self) -> Option<Map> {
        let (may_resize, may_drag) = (self.allows("allowResize"), self.allows("allowDrag"));
        let state = |mode: &'static str, is_allowed: bool, start: f64, domain: Value| {
            let active = self.props.get("activeBrushes");
            Some(
                map! { mode => is_allowed, "startPosition" => start, "brushDomain" => domain, "activeBrushes" => active },
            )
        };
        let ([min, max], domain) = (self.ends(), self.values(self.ends()));
        match self.is_on_handles() {
            _ if !(may_resize || may_drag) => None,
            // Resizing is drawing from the other end.
            [true, _] if may_resize => state("isSelecting", true, max, domain),
            [_, true] if may_resize => state("isSelecting", true, min, domain),
            _ if self.is_on_brush() => state("isPanning", may_drag, self.at, domain),
            _ if self.allows("allowDraw") => state("isSelecting", may_resize, self.at, Value::Null),
            _ => None,
        }
    }

    fn pull(&self) -> Map {
        let start = self.props.number("startPosition").unwrap_or(self.at);
        // As in Victory, the value on the left or at the top comes first.
        let state = |mode: &'static str, start: f64, ends: [f64; 2], active: Map| {
            map! { mode => true, "startPosition" => start, "brushDomain" => self.values(sorted(ends)), "activeBrushes" => active }
        };
        if self.props.flag("isSelecting") {
            let [min, max] = self.is_on_handles();
            let active = map! { "brush" => true, "minHandle" => min && !max, "maxHandle" => max && !min };
            return state("isSelecting", start, [start, self.at], active);
        }
        let ([first, last], [low, high]) = (sorted(self.whole()), sorted(self.ends()));
        let shift = (self.at - start).max(first - low).min(last - high);
        // Against an end the grip stays behind, so the brush waits there for the pointer to come back.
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
