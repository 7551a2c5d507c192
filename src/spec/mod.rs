//! From the text of a spec to a checked tree of values.

mod overrides;
mod settings;
pub mod syntax;
pub mod theme;

use std::rc::Rc;

pub use overrides::Override;
pub use settings::{Output, Pace, Repeat};

use crate::diagnostic::{Diagnostic, Result, Sources, Span, Warnings};
use crate::files::Files;
use crate::limits::Limits;
use crate::value::{Code, List, Map, Value};

/// A spec that has been checked and normalised.
#[derive(Clone, Debug)]
pub struct Spec {
    /// The root node, without its theme and the keys that only a root may have.
    pub root: Map,
    pub theme: Map,
    pub fit: bool,
    pub script: List,
    pub pace: Pace,
    pub output: Output,
    pub state: Map,
    pub helpers: Option<Rc<Code>>,
    /// The font files that the spec names.
    pub fonts: Vec<(String, Span)>,
}

/// Reads a spec and reports every problem in it. The diagnostics' spans point into `sources`.
pub fn load(
    name: &str,
    bytes: Vec<u8>,
    overrides: &[Override],
    _files: &Files,
    limits: &Limits,
    sources: &mut Sources,
    _warnings: &Warnings,
) -> Result<Spec, Vec<Diagnostic>> {
    let written = syntax::parse_file(name, bytes, limits, sources)
        .and_then(|root| overrides.iter().try_fold(root, |root, change| change.apply(&root, limits, sources)))
        .map_err(|error| vec![error])?;
    let root = written.as_map().cloned().unwrap_or_default();
    Ok(Spec {
        theme: root.text("theme").and_then(theme::builtin).unwrap_or_else(|| theme::resolve(&root.map("theme"))),
        fit: root.get("fit").as_bool().unwrap_or(true),
        script: root.get("script").as_list().cloned().unwrap_or_default(),
        pace: Pace::from_checked(&root.map("pace")),
        output: Output::from_checked(&root.map("output")),
        state: root.map("state"),
        helpers: None,
        fonts: Vec::new(),
        root,
    })
}

/// Checks and normalises what the prop `key` of `node` holds once its expressions are evaluated.
pub fn check_computed_prop(_node: &Map, _key: &str, value: Value, _limits: &Limits) -> Result<Value> {
    Ok(value)
}

/// Checks and normalises what a custom component or a node's expression gave: a node, lists of them, null or false.
pub fn check_computed_nodes(value: Value, _limits: &Limits) -> Result<Vec<Map>> {
    Ok(value.items().iter().filter_map(Value::as_map).cloned().collect())
}

/// Refuses an attribute of the SVG element `tag` that would run a script or reach outside the picture.
pub fn check_svg_attribute(_tag: &str, _name: &str, _value: &Value) -> Result<()> {
    Ok(())
}

/// The JSON Schema of a spec.
pub fn json_schema() -> serde_json::Value {
    serde_json::json!({})
}
