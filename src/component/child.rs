//! A mark, an axis, a legend or an annotation in a plot, before and after the plot has its scales.

use std::rc::Rc;

use super::definition::ComponentDef;
use super::derived::Derived;
use super::environment::Environment;
use crate::coord::{Dim, Frame};
use crate::data::Series;
use crate::value::{Entry, Map, Name, Value};

/// A child of a plot whose scales are not known yet. `fit` sets its defaults.
#[derive(Clone)]
pub struct PlotChild {
    pub def: &'static ComponentDef,
    pub name: Name,
    /// Its own props and its wrappers', without the theme's.
    pub props: Map,
    pub derived: Derived,
    /// `None` unless it is a mark.
    pub series: Option<Series>,
    /// How many pixels its groups move it along x.
    pub offset: Option<f64>,
    /// Whether it has no data, but a function to sample across the domain.
    pub is_sampled: bool,
    pub is_stacked: bool,
}

/// A child of a plot with all that its drawing depends on.
#[derive(Clone)]
pub struct ResolvedChild {
    pub def: &'static ComponentDef,
    pub name: Name,
    /// Its own props, over its wrappers', the theme's and its type's defaults.
    pub props: Map,
    pub derived: Derived,
    pub series: Option<Rc<Series>>,
    pub frame: Rc<Frame>,
    /// Whether the frame belongs to a chart or a wrapper, and not to the child alone.
    pub is_in_chart: bool,
}

impl PlotChild {
    pub fn new(def: &'static ComponentDef, name: Name, props: Map, derived: Derived) -> PlotChild {
        PlotChild { def, name, props, derived, series: None, offset: None, is_sampled: false, is_stacked: false }
    }

    /// Its props, over the theme's and its type's defaults.
    pub fn resolved_props(&self, env: &Environment) -> Map {
        let mut theme = env.theme_of(&self.props).clone();
        let sections = (self.def.theme_sections)(&self.props);
        if env.quirks.axis_theme_replaces_shared && matches!(sections, [own, "axis"] if theme.map(own).has("style")) {
            theme.set("axis", theme.map("axis").with("style", Value::Undefined));
        }
        self.def.themed(&self.props, &theme).over(&(self.def.defaults)())
    }

    /// Whether it has `labels`, and no `labelComponent` to draw them.
    pub fn has_plain_labels(&self) -> bool {
        self.props.flag("labels") && !self.props.has("labelComponent")
    }

    /// The dimension that it is the axis of, if it is an axis.
    pub fn axis_dim(&self) -> Option<Dim> {
        self.def.is_axis().then(|| Dim::of_axis(&self.props))
    }

    /// Whether the value at `path` is set in its props, or by the user in the theme.
    pub fn is_user_set(&self, env: &Environment, path: &[&str]) -> bool {
        is_user_set(env, &self.props, (self.def.theme_sections)(&self.props), path)
    }

    /// Sets the value at `path`, whoever has set it before.
    pub fn set(&mut self, path: &[&'static str], value: impl Into<Value>) {
        set_at(&mut self.props, path, value.into());
    }

    /// If it is to be faint and the user has set no opacity, sets these keys of `style.data`.
    pub fn set_faint_style(&mut self, env: &Environment, style: &[(&'static str, f64)]) {
        if self.derived.is_faint && !self.is_user_set(env, &["style", "data", "opacity"]) {
            style.iter().for_each(|(key, value)| self.set_default(env, &["style", "data", key], *value));
        }
    }

    /// Sets the value at `path`, unless [`PlotChild::is_user_set`].
    pub fn set_default(&mut self, env: &Environment, path: &[&'static str], value: impl Into<Value>) {
        if !self.is_user_set(env, path) {
            self.set(path, value);
        }
    }
}

impl PartialEq for ResolvedChild {
    fn eq(&self, other: &ResolvedChild) -> bool {
        let same_series = match (&self.series, &other.series) {
            (Some(ours), Some(theirs)) => Rc::ptr_eq(ours, theirs) || ours == theirs,
            (ours, theirs) => ours.is_none() && theirs.is_none(),
        };
        (self.def, &self.name, &self.frame) == (other.def, &other.name, &other.frame)
            && same_series
            && (&self.props, &self.derived) == (&other.props, &other.derived)
    }
}

/// Whether the value at `path` is set in `props`, or by the user in one of these sections of the theme.
pub fn is_user_set(env: &Environment, props: &Map, sections: &[&str], path: &[&str]) -> bool {
    let theme = env.theme_of(props);
    let mut in_theme = sections.iter().filter_map(|section| entry_at(theme.get(section).as_map()?, path));
    entry_at(props, path).is_some() || in_theme.any(|entry| entry.is_user_set)
}

fn entry_at<'a>(map: &'a Map, path: &[&str]) -> Option<&'a Entry> {
    let (last, parents) = path.split_last()?;
    let parent = parents.iter().try_fold(map, |parent, key| parent.get(key).as_map())?;
    parent.entry(last).filter(|entry| !entry.value.is_undefined())
}

fn set_at(map: &mut Map, path: &[&'static str], value: Value) {
    match *path {
        [] => {}
        [key] => map.set(key, value),
        [key, ref rest @ ..] => {
            if let Value::Map(_) | Value::Undefined | Value::Null = map.get(key) {
                let mut inner = map.map(key);
                set_at(&mut inner, rest, value);
                map.set(key, inner);
            }
        }
    }
}
