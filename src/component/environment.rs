//! What layout needs from outside the spec's tree.

use std::rc::Rc;
use std::sync::Arc;

use super::definition::ComponentDef;
use super::medium::Medium;
use super::node::kind_of;
use super::quirks::Quirks;
use crate::data::{Loader, StepCache};
use crate::diagnostic::{Result, Warnings};
use crate::files::Files;
use crate::format::Locale;
use crate::js::Sandbox;
use crate::limits::{Limits, Stopwatch};
use crate::spec::VersionDefaults;
use crate::text::Fonts;
use crate::value::{Entry, Map, Value};

/// The services and settings of one run of one spec.
pub struct Environment {
    pub sandbox: Sandbox,
    pub fonts: Arc<Fonts>,
    pub files: Rc<Files>,
    pub data: Rc<Loader>,
    pub steps: StepCache,
    pub limits: Limits,
    pub stopwatch: Stopwatch,
    pub warnings: Rc<Warnings>,
    /// The root's theme.
    pub theme: Map,
    /// The table of component types. It is handed in, as the marks are defined after the code that uses them.
    pub types: &'static [&'static ComponentDef],
    /// Whether to fill in what the spec leaves unset.
    pub fit: bool,
    pub quirks: Quirks,
    pub defaults: VersionDefaults,
    pub locale: Locale,
    /// Output pixels for each pixel of the picture, which sets how far dense lines may be reduced.
    pub resolution: f64,
    pub medium: Medium,
}

impl Environment {
    /// The definition of a node's type, if it is a mark or a guide.
    pub fn def_of(&self, node: &Map) -> Option<&'static ComponentDef> {
        let kind = kind_of(node);
        self.types.iter().copied().find(|def| *def.name == *kind)
    }

    /// The same services for a dry run of the script, which has its own `state` and logs nothing.
    pub fn for_dry_run(&self) -> Environment {
        Environment {
            sandbox: self.sandbox.quiet_copy(),
            fonts: Arc::clone(&self.fonts),
            files: Rc::clone(&self.files),
            data: Rc::clone(&self.data),
            steps: StepCache::default(),
            stopwatch: self.stopwatch.clone(),
            warnings: Rc::clone(&self.warnings),
            theme: self.theme.clone(),
            ..*self
        }
    }

    /// A prop's value for one element: the result if it is a function, which is called with `props`.
    pub fn evaluate(&self, prop: &Value, props: &Map) -> Result<Value> {
        match prop {
            Value::Function(function) => self.sandbox.call(function, &[props.clone().into()]),
            constant => Ok(constant.clone()),
        }
    }

    /// A style with its functions called. Anything but a map is an empty style.
    pub fn evaluate_style(&self, style: &Value, props: &Map) -> Result<Map> {
        let Some(style) = style.as_map() else { return Ok(Map::new()) };
        if !style.iter().any(|(_, value)| value.is_function()) {
            return Ok(style.clone());
        }
        let evaluate = |entry: &Entry| Ok(Entry { value: self.evaluate(&entry.value, props)?, ..entry.clone() });
        Ok(Map::from_entries(style.entries().iter().map(evaluate).collect::<Result<_>>()?))
    }

    /// The theme that applies to a component with these props.
    pub fn theme_of<'a>(&'a self, props: &'a Map) -> &'a Map {
        props.get("theme").as_map().unwrap_or(&self.theme)
    }
}
