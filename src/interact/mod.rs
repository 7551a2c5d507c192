//! Interaction: plays a spec's script, sends its events to handlers and containers, and keeps the layout up to date.
//!
//! Each module imports only those above it in this table.
//!
//! | Module | Its job |
//! |---|---|
//! | `json` | values as JSON |
//! | `partial_match` | whether one value has all that another states |
//! | `scene_walk` | visits a scene's nodes with their owners and transforms |
//! | `element` | the event key, datum and props of one element |
//! | `child_name` | which components a `childName` refers to |
//! | `event` | the types of event, and one event's data |
//! | `inspect` | the list of drawn elements |
//! | `plotted` | the list of plotted data |
//! | `observer` | what a run reports to its caller |
//! | `trace` | the lines of a trace |
//! | `mutation` | applies and stores mutations |
//! | `container` | voronoi, cursor, zoom, brush and selection |
//! | `annotation_drag` | dragging an editable annotation |
//! | `scripted_view` | the view that a `zoom` step gives a plot |
//! | `fading` | fades what a `highlight` step leaves out |
//! | `legend_toggle` | hiding a series by a click on its entry |
//! | `state` | the state of the last six, as layout reads it |
//! | `live_chart` | a spec with its state, its time and its current layout |
//! | `input` | mouse, touch and keyboard, and the dispatch of their events |
//! | `script` | the steps, the clock and the player |

mod annotation_drag;
mod child_name;
mod container;
mod element;
mod event;
mod fading;
mod input;
mod inspect;
mod json;
mod legend_toggle;
mod live_chart;
mod mutation;
mod observer;
mod partial_match;
mod plotted;
mod scene_walk;
mod script;
mod scripted_view;
mod state;
mod trace;

pub use input::tab_order;
pub use inspect::ElementInfo;
pub use json::json_of;
pub use observer::{Interests, Moment, Observer, Outcome};
pub use plotted::PlottedDatum;
pub use script::{Aim, Input, ManualPlayer};

use crate::component::Environment;
use crate::diagnostic::Result;
use crate::layout::ReservedSpace;
use crate::spec::Spec;
use crate::value::{Function, Value};

/// Plays a spec's script on the virtual clock. The observer has no influence on what happens.
///
/// An `expect` that does not hold ends the run with a diagnostic of severity `Failure`.
pub fn play(spec: &Spec, env: &Environment, observer: &mut dyn Observer) -> Result<Outcome> {
    prepare(spec, env, observer)?.play()
}

/// Plays a spec's script until it ends or fails, and leaves the chart to a person's input. The second value says how
/// the script ended.
pub fn hand_over<'a>(
    spec: &'a Spec,
    env: &'a Environment,
    observer: &'a mut dyn Observer,
) -> Result<(ManualPlayer<'a>, Result<()>)> {
    Ok(prepare(spec, env, observer)?.hand_over())
}

/// A player at the start of the script, which knows the padding and the captions that are to come.
fn prepare<'a>(spec: &'a Spec, env: &'a Environment, observer: &'a mut dyn Observer) -> Result<script::Player<'a>> {
    let needs_padding = spec.fit && may_change_padding(spec);
    let captions =
        if observer.interests().fps.is_some() { script::written_captions(&spec.script) } else { Some(Vec::new()) };
    let (padding, captions) = match captions {
        Some(captions) if !needs_padding => (ReservedSpace::default(), captions),
        _ => script::Player::new(spec, &env.for_dry_run(), ReservedSpace::recording(), &mut NoObserver)?.dry_run()?,
    };
    let padding = if needs_padding { padding } else { ReservedSpace::default() };
    Ok(script::Player::new(spec, env, padding, observer)?.with_captions(captions))
}

/// Whether the script has a step with this action and a value.
fn has_step(spec: &Spec, action: &str) -> bool {
    spec.script.iter().any(|step| step.contains(&|inner| !inner.get(action).is_nil()))
}

/// Whether the script can change anything that a plot's padding depends on. If so, a dry run finds the most padding
/// that each plot ever needs, and the real run keeps that throughout.
fn may_change_padding(spec: &Spec) -> bool {
    let is_changeable = |value: &Value| match value {
        Value::Expr(_) => true,
        Value::Function(Function::Source(code)) => spec.helpers.is_some() || code.text.contains("state"),
        other => other.get("type").as_str() == Some("zoom") || other.get("toggle").is_truthy(),
    };
    !spec.script.is_empty()
        && (has_step(spec, "set") || has_step(spec, "zoom") || Value::Map(spec.root.clone()).contains(&is_changeable))
}

struct NoObserver;

impl Observer for NoObserver {}
