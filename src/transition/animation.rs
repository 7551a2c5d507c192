//! The `animation` node: interpolates arbitrary values, and draws what its `render` function makes of them.

use super::Transitions;
use super::end_callbacks::EndCallbacks;
use super::options::{DEFAULT_DURATION, easing, time};
use crate::component::Pass;
use crate::diagnostic::{Diagnostic, Result};
use crate::interpolate::{Easing, Timing, interpolate};
use crate::scene::Node;
use crate::spec;
use crate::value::{Map, Value, map};

/// `velocity` is the progress made in this many milliseconds: one frame at 60 a second.
const VELOCITY_UNIT_MS: f64 = 1000.0 / 60.0;

/// The state of an `animation` node: a chain of moves, each from where the last one ended.
pub struct AnimationState {
    /// The `data` prop that it plays.
    data: Value,
    /// Where it starts, and where each move ends.
    stops: Vec<Value>,
    /// The timing of the first move. Each later one starts `delay` after the one before it ends.
    timing: Timing,
    delay: f64,
    callbacks: Option<EndCallbacks>,
}

impl AnimationState {
    fn new(node: &Map, stops: Vec<Value>, now: f64) -> AnimationState {
        let by_velocity = node.number("velocity").map(|velocity| VELOCITY_UNIT_MS / velocity);
        let delay = time(node.get("delay")).unwrap_or(0.0);
        let timing = Timing {
            start: now + delay,
            duration: time(node.get("duration")).or(by_velocity).unwrap_or(DEFAULT_DURATION),
            easing: easing(node.get("easing")).unwrap_or(Easing::QUAD_IN_OUT),
        };
        let mut animation = AnimationState { data: node.get("data").clone(), stops, timing, delay, callbacks: None };
        let (mut callbacks, last) = (EndCallbacks::ending_at(now), animation.stops.len().checked_sub(2));
        callbacks.add(last.map_or(now, |last| animation.timing_of(last).end()), node.get("onEnd").as_function());
        animation.callbacks = Some(callbacks);
        animation
    }

    /// The animation of a new node. As in Victory, a list plays from its first entry, and a single value waits for the
    /// duration of one move before `onEnd`.
    fn first(node: &Map, now: f64) -> AnimationState {
        let mut stops = node.get("data").items().to_vec();
        if stops.len() == 1 && node.has("onEnd") {
            stops.push(stops[0].clone());
        }
        AnimationState::new(node, stops, now)
    }

    /// An animation from the current values to the node's new `data`.
    fn redirected(&self, node: &Map, now: f64) -> AnimationState {
        let remaining = node.get("data").items().iter().cloned();
        AnimationState::new(node, [self.at(now).0].into_iter().chain(remaining).collect(), now)
    }

    /// An animation that is already at its last value.
    fn finished(node: &Map, now: f64) -> AnimationState {
        AnimationState {
            callbacks: None,
            ..AnimationState::new(node, node.get("data").items().last().cloned().into_iter().collect(), now)
        }
    }

    fn timing_of(&self, index: usize) -> Timing {
        Timing { start: self.timing.start + index as f64 * (self.timing.duration + self.delay), ..self.timing }
    }

    /// The values at a time, and the fraction of the current move that has elapsed.
    fn at(&self, now: f64) -> (Value, f64) {
        let Some(last) = self.stops.len().checked_sub(2) else { return (self.stops.first().into(), 0.0) };
        let begun = (now - self.timing.start) / (self.timing.duration + self.delay);
        let index = if now >= self.timing_of(last).start { last } else { (begun as usize).min(last) };
        let (timing, from, to) = (self.timing_of(index), &self.stops[index], &self.stops[index + 1]);
        let elapsed = timing.elapsed(now);
        (if elapsed == 0.0 { from.clone() } else { interpolate(from, to, timing.progress(now)) }, elapsed)
    }
}

impl Transitions {
    /// Draws an `animation` node, which is the component in scope.
    pub fn animation(&self, pass: &mut Pass, node: &Map) -> Result<Vec<Node>> {
        let id = pass.scope.component.as_ref().map_or(0, |component| component.id);
        let Some(render) = node.get("render").or(node.get("children")).as_function() else {
            return Err(Diagnostic::error("an animation needs `render`")
                .at(node.span("type"))
                .hint("give it a function that takes the values and returns a node"));
        };
        let mut animation = match self.animations.take(&id) {
            Some(animation) if animation.data == *node.get("data") => animation,
            _ if self.is_driven_from_outside(pass) => AnimationState::finished(node, pass.now),
            Some(animation) => animation.redirected(node, pass.now),
            None => AnimationState::first(node, pass.now),
        };
        let was_moving = animation.callbacks.is_some();
        animation.callbacks =
            animation.callbacks.take().and_then(|mut callbacks| callbacks.report(pass).then_some(callbacks));
        let (values, progress) = animation.at(pass.now);
        let report = map! { "progress" => progress, "animating" => animation.callbacks.is_some() };
        self.animations.put(id, animation);

        let values = if values.is_undefined() { Map::new().into() } else { values };
        let returned = pass.env.sandbox.call(render, &[values, report.into()])?;
        let children = spec::check_computed_nodes(returned, &pass.env.limits, pass.env.defaults.theme)
            .map_err(|error| error.at(render.span()))?;
        let holder = map! { "children" => children.into_iter().map(Value::Map).collect::<Value>() };
        let drawn = pass.scoped(|scope| scope.is_in_transition |= was_moving, |pass| pass.children(&holder));
        drawn.map_err(|error| error.at(render.span()))
    }
}
