//! Turns a person's input into the steps of a script.

use kurbo::Point;

use crate::cli::starter::{flow, literal};
use crate::format;
use crate::interact::{Aim, Input, ManualPlayer, Moment};
use crate::render::same_nodes;
use crate::value::{Value, map};

/// The pointer must travel this many pixels to make a drag, or to be in another place.
const MIN_TRAVEL: f64 = 4.0;
/// The time between turns of the wheel in one place.
const WHEEL_HOLD_MS: f64 = 100.0;

/// The steps that have been recorded and not saved.
#[derive(Default)]
pub struct Recording {
    /// As they would be written.
    pub steps: Vec<Value>,
    /// The steps before the last change, until the changed ones have played.
    pub last_played: Option<Vec<Value>>,
    /// Where the button went down, and the target of a click there.
    pressed: Option<(Point, Option<Value>)>,
    /// Where the real pointer was at the last step.
    acted_at: Option<Point>,
}

impl Recording {
    /// The step that an input completes, if any. Call it before the player gets the input.
    pub fn step_for(&mut self, input: &Input, player: &mut ManualPlayer) -> Option<Value> {
        let pixel = |at: Point| [at.x, at.y].into_iter().map(|length| Value::Number(length.round())).collect();
        let mut place = |at: Point| {
            player.targets_at(at, Aim::Place).first().map_or_else(|| pixel(at), |(target, _)| written(target))
        };
        let (step, at) = match *input {
            Input::Move(_) | Input::Leave => return None,
            Input::Key(ref key) => return Some(map! { "key" => key.clone() }.into()),
            Input::Down(at) => {
                self.pressed = Some((at, pointer_target(at, player)));
                return None;
            }
            Input::Up { at, is_double } => match self.pressed.take()? {
                (from, _) if from.distance(at) >= MIN_TRAVEL => {
                    let [start, end] = [from, at].map(place);
                    // A drag within one element would go nowhere.
                    let [start, end] = if start == end { [from, at].map(pixel) } else { [start, end] };
                    (map! { "drag" => map! { "from" => start, "to" => end } }, at)
                }
                (from, _) if is_double && self.is_near(from) && self.last("click").is_some() => {
                    (map! { "doubleClick" => self.take_last().get("click") }, from)
                }
                (from, target) => {
                    let target = target.unwrap_or_else(|| pixel(from));
                    player.would_hit().then_some(())?;
                    // The click's own glide hovers there.
                    if self.last("hover") == Some(&target) {
                        self.take_last();
                    }
                    (map! { "click" => target }, from)
                }
            },
            Input::Wheel { at, delta } if self.is_near(at) && self.last("wheel").is_some() => {
                let earlier = map! { "wheel" => self.take_last().get("wheel"), "hold" => WHEEL_HOLD_MS };
                self.steps.push(earlier.into());
                (map! { "wheel" => map! { "delta" => delta.round() } }, at)
            }
            Input::Wheel { at, delta } => {
                (map! { "wheel" => map! { "at" => place(at), "delta" => delta.round() } }, at)
            }
        };
        self.acted_at = Some(at);
        Some(step.into())
    }

    /// The step for a rest of the pointer, if it is on something new.
    pub fn step_for_rest(&mut self, at: Point, player: &mut ManualPlayer) -> Option<Value> {
        if self.pressed.is_some() || self.is_near(at) {
            return None;
        }
        let target = pointer_target(at, player)?;
        if ["hover", "click", "doubleClick"].into_iter().any(|action| self.last(action) == Some(&target)) {
            return None;
        }
        self.acted_at = Some(at);
        Some(map! { "hover" => target }.into())
    }

    pub fn push(&mut self, step: Value) {
        self.remember();
        self.steps.push(step);
    }

    /// Keeps only the first steps.
    pub fn truncate(&mut self, count: usize) {
        self.steps.truncate(count);
        self.acted_at = None;
    }

    fn remember(&mut self) {
        self.last_played.get_or_insert_with(|| self.steps.clone());
    }

    /// The value of the last step, if it has this action.
    fn last(&self, action: &str) -> Option<&Value> {
        self.steps.last().map(|step| step.get(action)).filter(|value| !value.is_undefined())
    }

    fn take_last(&mut self) -> Value {
        self.remember();
        self.steps.pop().unwrap_or_default()
    }

    fn is_near(&self, at: Point) -> bool {
        self.acted_at.is_some_and(|last| last.distance(at) < MIN_TRAVEL)
    }
}

/// The target for a hover or a click at a pixel: the best to read of those at which the pointer gives the same picture.
///
/// A target leads to a pixel of its own, where a tooltip may choose another datum or place. So each is tried. If all
/// differ, the picture follows the pointer, and one that is close by will do.
fn pointer_target(at: Point, player: &mut ManualPlayer) -> Option<Value> {
    let targets = player.targets_at(at, Aim::Element);
    let mut moment_at = |place| player.send(&Input::Move(place)).ok().map(|()| player.moment());
    let shown = moment_at(at)?;
    let looks_the_same = |moment: Moment| same_nodes(&moment.scene().nodes, &shown.scene().nodes);
    let same = targets.iter().find(|(_, place)| moment_at(*place).is_some_and(looks_the_same));
    moment_at(at);
    let close = targets.iter().find(|(_, place)| place.distance(at) < MIN_TRAVEL);
    same.or(close).or(targets.first()).map(|(target, _)| written(target))
}

/// The step that one of the page's buttons adds.
pub fn step_for_button(action: &str, text: &str) -> Option<Value> {
    let text = text.trim();
    Some(match action {
        "leave" => "leave".into(),
        "caption" if text.is_empty() => map! { "caption" => Value::Null }.into(),
        "caption" => map! { "caption" => literal(text) }.into(),
        "snapshot" => map! { "snapshot" => literal(text) }.into(),
        "expect" => map! { "expect" => map! { "text" => literal(text) } }.into(),
        _ => return None,
    })
}

/// A checked value as a spec would write it. Code is left out.
pub fn written(value: &Value) -> Value {
    match value {
        Value::Text(text) => literal(text),
        Value::Date(time) => format::iso_date_time(*time).into(),
        Value::List(items) => items.iter().map(written).collect(),
        Value::Map(map) => Value::Map(map.iter().map(|(key, value)| (key.clone(), written(value))).collect()),
        Value::Function(_) | Value::Expr(_) | Value::Opaque(_) => "…".into(),
        other => other.clone(),
    }
}

/// A step as it follows the dash of a YAML list.
pub fn yaml_line(step: &Value) -> String {
    let line = flow(step);
    if step.as_map().is_some_and(|step| step.len() == 1) { line[1..line.len() - 1].to_owned() } else { line }
}
