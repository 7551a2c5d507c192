//! Parses the text of a spec, and checks it against the catalog of components and props.
//!
//! [`load`] runs the stages in order: [`syntax`] parses YAML or JSON, [`overrides`] applies `--set`, and [`check`]
//! validates and normalises the result into a [`Spec`].

mod catalog;
mod check;
mod overrides;
#[cfg(test)]
mod reference;
mod schema;
mod settings;
pub mod syntax;
pub mod theme;
mod version;

use std::rc::Rc;

pub use catalog::is_listed;
pub use catalog::script::{HIGHLIGHT, ZOOM};
pub use catalog::svg::{attribute_name as svg_attribute_name, camel_case};
pub use check::{
    MAX_PROBLEMS, check_computed_nodes, check_computed_prop, check_svg_attribute, check_svg_tag, mutation_slip,
};
pub use overrides::Override;
pub use schema::json_schema;
pub use settings::{Output, Pace, Repeat};
pub use version::VersionDefaults;

use crate::diagnostic::{Diagnostic, Result, Sources, Span, Warnings};
use crate::files::Files;
use crate::format::Locale;
use crate::limits::{Limit, Limits};
use crate::value::{Code, List, Map, Value, map};

/// A spec that has been checked and normalised.
#[derive(Clone, Debug)]
pub struct Spec {
    /// The root node, without its theme and the keys that only a root may have.
    pub root: Map,
    /// The root's theme, merged over the built-in theme that it extends.
    pub theme: Map,
    /// Whether layout chooses size, padding, ticks and colours where the spec does not.
    pub fit: bool,
    /// The defaults of the spec's version.
    pub defaults: VersionDefaults,
    /// How numbers and dates are written.
    pub locale: Locale,
    pub script: List,
    pub pace: Pace,
    pub output: Output,
    /// The initial value of `state`.
    pub state: Map,
    /// JavaScript that declares functions for the whole spec.
    pub helpers: Option<Rc<Code>>,
    /// The font files that the spec names.
    pub fonts: Vec<(String, Span)>,
}

/// Reads a spec and reports every problem in it. The diagnostics' spans point into `sources`.
pub fn load(
    name: &str,
    bytes: Vec<u8>,
    overrides: &[Override],
    files: &Files,
    limits: &Limits,
    sources: &mut Sources,
    warnings: &Warnings,
) -> Result<Spec, Vec<Diagnostic>> {
    let (written, start) = limits
        .check(Limit::SpecBytes, bytes.len() as f64)
        .and_then(|()| syntax::parse_file(name, bytes, limits, sources))
        .map_err(|error| vec![error])?;
    let written = overrides.iter().try_fold(written, |root, assignment| assignment.apply(&root, limits, sources));
    check::check_spec(&written.map_err(|error| vec![error])?, start, files, limits, sources, warnings)
}

/// Checks steps that are in no file, as those of a spec's `script` are checked.
pub fn check_steps(steps: &[Value], files: &Files, limits: &Limits) -> Result<List> {
    let written = map! { "svg" => "svg", "script" => steps.to_vec() }.into();
    let spec = check::check_spec(&written, Span::NONE, files, limits, &mut Sources::default(), &Warnings::default());
    spec.map(|spec| spec.script).map_err(|mut errors| errors.swap_remove(0))
}
