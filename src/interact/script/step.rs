//! The steps of a script as typed values, and a lower bound on what a script will cost.

use super::caption::reading_time;
use crate::component::Environment;
use crate::diagnostic::{Diagnostic, Result, Span};
use crate::format;
use crate::interpolate::Easing;
use crate::layout::evaluate_expressions;
use crate::spec::{HIGHLIGHT, Pace, ZOOM};
use crate::value::{Entry, List, Map, Name, Value};

/// The time between the events of a glide.
pub const GLIDE_INTERVAL_MS: f64 = 20.0;
const DEFAULT_EASING: &str = "quadInOut";
/// One notch of a wheel, towards the screen.
const DEFAULT_WHEEL_DELTA: f64 = -100.0;
const PACING_KEYS: [&str; 3] = ["duration", "easing", "hold"];

/// One step of a script, with its expressions evaluated.
pub struct ScriptStep {
    pub name: Name,
    pub action: StepAction,
    pub span: Span,
    pub glide: Glide,
    /// The name of the glide's easing.
    pub easing: Name,
    /// The exact time to let pass afterwards.
    pub hold: Option<f64>,
}

/// How the pointer travels to a target, or how a zoom or a highlight sets in.
#[derive(Clone, Copy)]
pub struct Glide {
    pub duration: f64,
    pub easing: Easing,
}

/// What a step does. A nil target means the pointer's current position.
pub enum StepAction {
    Pointer(PointerAction, Value),
    Drag { from: Value, to: Value, by_touch: bool },
    Leave,
    Focus(Value),
    Blur,
    Key(Name),
    Mutate(Value),
    Set(Map),
    SetState(Map),
    Each { items: Value, key: Name, steps: List },
    Caption(Option<String>),
    Zoom(Map),
    Highlight(Map),
    Play { to: Value, duration: Option<f64> },
    Wait(f64),
    Snapshot(Value),
    Expect(Value),
}

/// What the pointer does once it has reached its target.
#[derive(Clone, Copy)]
pub enum PointerAction {
    Move,
    Click,
    DoubleClick,
    Down,
    Up,
    Tap,
    Wheel(f64),
}

fn action_of(step: &Map) -> Option<&Entry> {
    step.entries().iter().find(|entry| !PACING_KEYS.contains(&&*entry.key))
}

impl ScriptStep {
    /// Reads a checked step. Its expressions are evaluated now, except those of `set`, which stay live in the spec.
    pub fn read(env: &Environment, written: &Value, pace: Pace) -> Result<ScriptStep> {
        let step = written.as_map().cloned().unwrap_or_default();
        let entry = action_of(&step).ok_or_else(|| Diagnostic::error("this step has no action"))?;
        let evaluate = |value: &Value| evaluate_expressions(env, value);
        let value = match (&*entry.key, &entry.value) {
            ("set", Value::Map(props)) => props.clone().with("childName", evaluate(props.get("childName"))?).into(),
            ("each", Value::Map(each)) => each.clone().with("of", evaluate(each.get("of"))?).into(),
            (_, value) => evaluate(value)?,
        };
        let span = entry.span.or(entry.key_span);
        let pacing = |key| optional_time(&evaluate(step.get(key))?).map_err(|error| error.at(step.span(key)));
        let easing = evaluate(step.get("easing"))?;
        let easing = easing.as_str().unwrap_or(DEFAULT_EASING);
        let unknown_easing = || Diagnostic::error(format!("unknown easing \"{easing}\"")).at(step.span("easing"));
        let action = match &*entry.key {
            "play" => StepAction::Play { to: value, duration: pacing("duration")? },
            name => StepAction::read(name, value).map_err(|error| error.at(span))?,
        };
        let usual_duration = match &action {
            StepAction::Caption(Some(text)) => reading_time(text).max(pace.hold_ms),
            _ => usual_glide(&entry.key, pace),
        };
        Ok(ScriptStep {
            name: entry.key.clone(),
            action,
            easing: Name::new(easing),
            span,
            glide: Glide {
                duration: pacing("duration")?.unwrap_or(usual_duration),
                easing: Easing::parse(easing).ok_or_else(unknown_easing)?,
            },
            hold: pacing("hold")?,
        })
    }
}

impl StepAction {
    fn read(name: &str, value: Value) -> Result<StepAction> {
        let wrong = |wanted: &str| Diagnostic::error(format!("`{name}` takes {wanted}, but got {}", value.kind()));
        let map = || value.as_map().cloned().ok_or_else(|| wrong("a map"));
        // Null counts as an empty map. The keys are checked here, since an expression may have given them.
        let request = |keys: Vec<&str>| {
            let given = if value.is_nil() { Map::new() } else { map()? };
            let unknown = given.iter().map(|(key, _)| key.clone()).find(|key| !keys.contains(&&**key));
            let refuse = |key: Name| Diagnostic::error(format!("`{name}` has no key \"{key}\"")).suggest(&key, keys);
            unknown.map_or(Ok(given), |key| Err(refuse(key)))
        };
        let pointer = |action| StepAction::Pointer(action, value.clone());
        Ok(match name {
            "move" | "hover" if value.is_nil() => return Err(wrong("a target")),
            "move" | "hover" => pointer(PointerAction::Move),
            "click" => pointer(PointerAction::Click),
            "doubleClick" => pointer(PointerAction::DoubleClick),
            "down" => pointer(PointerAction::Down),
            "up" => pointer(PointerAction::Up),
            "tap" => pointer(PointerAction::Tap),
            "wheel" => {
                let delta = value.get("delta").as_number().unwrap_or(DEFAULT_WHEEL_DELTA);
                StepAction::Pointer(PointerAction::Wheel(delta), value.get("at").clone())
            }
            "drag" => StepAction::Drag {
                from: value.get("from").clone(),
                to: value.get("to").clone(),
                by_touch: value.get("touch").is_truthy(),
            },
            "leave" => StepAction::Leave,
            "focus" => StepAction::Focus(value),
            "blur" => StepAction::Blur,
            "key" => StepAction::Key(value.as_str().map(Name::new).ok_or_else(|| wrong("the name of a key"))?),
            "externalEventMutations" => StepAction::Mutate(value),
            "set" => StepAction::Set(map()?),
            "setState" => StepAction::SetState(map()?),
            "each" if value.get("of").as_list().is_none() => {
                let message = format!("`of` takes a list, but got {}", value.get("of").kind());
                return Err(Diagnostic::error(message).at(map()?.span("of")));
            }
            "each" => StepAction::Each {
                items: value.get("of").clone(),
                key: Name::new(value.get("as").as_str().unwrap_or("item")),
                steps: value.get("steps").as_list().cloned().unwrap_or_default(),
            },
            "caption" => StepAction::Caption(caption_text(&value)),
            "zoom" => StepAction::Zoom(request(ZOOM.keys())?),
            "highlight" => StepAction::Highlight(request(HIGHLIGHT.keys())?),
            "wait" => StepAction::Wait(optional_time(&value)?.ok_or_else(|| wrong("a time"))?),
            "snapshot" => StepAction::Snapshot(value),
            "expect" => StepAction::Expect(value),
            _ => return Err(Diagnostic::error(format!("unknown step \"{name}\""))),
        })
    }

    /// Whether the player pauses after it, until transitions finish and then for the pace's hold.
    pub fn pauses_after(&self) -> bool {
        !matches!(self, StepAction::Wait(_) | StepAction::Snapshot(_) | StepAction::Expect(_) | StepAction::Each { .. })
    }
}

/// The text of a `caption` step; `None` if it clears the caption.
fn caption_text(value: &Value) -> Option<String> {
    (!value.is_nil()).then(|| format::plain(value).trim().to_owned()).filter(|text| !text.is_empty())
}

/// The captions that some steps show; `None` if only playing them can tell.
pub fn written_captions(steps: &[Value]) -> Option<Vec<String>> {
    let mut captions = Vec::new();
    for step in steps {
        let (caption, each) = (step.get("caption"), step.get("each"));
        let repeated = written_captions(each.get("steps").items())?;
        let is_repeated = each.get("of").as_list().is_some_and(|items| !items.is_empty());
        if caption.contains(&|value| matches!(value, Value::Expr(_))) || !(is_repeated || repeated.is_empty()) {
            return None;
        }
        captions.extend(caption_text(caption).into_iter().chain(repeated));
    }
    Some(captions)
}

/// How long a step glides unless it has a `duration`. The eye needs longer to follow a zoom than the pointer.
fn usual_glide(action: &str, pace: Pace) -> f64 {
    if action == "zoom" { 2.0 * pace.move_ms } else { pace.move_ms }
}

fn optional_time(value: &Value) -> Result<Option<f64>> {
    match value {
        Value::Undefined | Value::Null => Ok(None),
        Value::Number(time) if *time >= 0.0 && time.is_finite() => Ok(Some(*time)),
        _ => Err(Diagnostic::error("a time must be a number of milliseconds, 0 or more")),
    }
}

/// A lower bound on the time and the number of steps that part of a script takes, known without playing it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct ScriptCost {
    pub time: f64,
    /// The number of steps, with glides and `each` unrolled.
    pub steps: f64,
}

impl ScriptCost {
    pub fn of(step: &Value, pace: Pace) -> ScriptCost {
        let Some(Entry { key, value, .. }) = step.as_map().and_then(action_of) else { return ScriptCost::default() };
        let time =
            |value: &Value, fallback| if value.is_undefined() { fallback } else { value.as_number().unwrap_or(0.0) };
        let given = |target: &Value| if target.is_nil() || matches!(target, Value::Expr(_)) { 0.0 } else { 1.0 };
        let (glides, own, default_hold) = match &**key {
            "move" | "hover" | "click" | "doubleClick" | "down" | "up" | "tap" => (given(value), None, pace.hold_ms),
            "drag" => (given(value.get("from")) + given(value.get("to")), None, pace.hold_ms),
            "wheel" => (given(value.get("at")), None, pace.hold_ms),
            "wait" => (0.0, Some(ScriptCost { time: time(value, 0.0), steps: 0.0 }), 0.0),
            "each" => (0.0, Some(ScriptCost::of_each(value, pace)), 0.0),
            "zoom" | "highlight" => (1.0, None, pace.hold_ms),
            "caption" | "snapshot" | "expect" => (0.0, None, 0.0),
            _ => (0.0, None, pace.hold_ms),
        };
        let (gliding, own) = (glides * time(step.get("duration"), usual_glide(key, pace)), own.unwrap_or_default());
        ScriptCost {
            time: gliding + own.time + time(step.get("hold"), default_hold),
            steps: 1.0 + own.steps + (gliding / GLIDE_INTERVAL_MS).floor(),
        }
    }

    fn of_each(each: &Value, pace: Pace) -> ScriptCost {
        let count = each.get("of").as_list().map_or(0, |items| items.len());
        ScriptCost::of_rounds(each.get("steps").items(), count, pace)
    }

    /// The cost of playing `steps` for `count` items.
    pub fn of_rounds(steps: &[Value], count: usize, pace: Pace) -> ScriptCost {
        let first = ScriptCost { time: 0.0, steps: 1.0 };
        let round = steps.iter().fold(first, |sum, step| sum.plus(ScriptCost::of(step, pace)));
        ScriptCost { time: round.time * count as f64, steps: round.steps * count as f64 }
    }

    #[must_use]
    pub fn plus(self, other: ScriptCost) -> ScriptCost {
        ScriptCost { time: self.time + other.time, steps: self.steps + other.steps }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::value::map;

    #[test]
    fn a_cost_counts_glides_holds_and_rounds() {
        let point: Value = vec![1.0.into(), 2.0.into()].into();
        let click = Value::from(map! { "click" => point, "hold" => 50.0 });
        assert_eq!(ScriptCost::of(&click, Pace::default()), ScriptCost { time: 450.0, steps: 21.0 });
        let steps = vec![click, map! { "wait" => 50.0 }.into()];
        let each = map! { "each" => map! { "of" => vec![Value::Null; 3], "steps" => steps } };
        assert_eq!(ScriptCost::of(&each.into(), Pace::default()), ScriptCost { time: 1500.0, steps: 70.0 });
    }
}
