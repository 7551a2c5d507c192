//! Telling what the user has set from what a built-in theme has.

use crate::diagnostic::Span;
use crate::layout::Environment;
use crate::layout::plot::gather::Member;
use crate::value::{Entry, Map, Value};

/// Whether `props`, or the user's own part of one of the theme's sections, sets the value at `path`.
pub fn is_stated(env: &Environment, props: &Map, sections: &[&str], path: &[&str]) -> bool {
    let theme = env.theme_of(props);
    let mut in_theme = sections.iter().filter_map(|section| entry_at(theme.get(section).as_map()?, path));
    entry_at(props, path).is_some() || in_theme.any(|entry| entry.span != Span::NONE)
}

fn entry_at<'a>(map: &'a Map, path: &[&str]) -> Option<&'a Entry> {
    let (last, way) = path.split_last()?;
    let holder = way.iter().try_fold(map, |holder, key| holder.get(key).as_map())?;
    holder.entry(last).filter(|entry| !entry.value.is_undefined())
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

impl Member {
    /// Whether the user has set the value at `path` in its props.
    pub(super) fn states(&self, env: &Environment, path: &[&str]) -> bool {
        is_stated(env, &self.props, (self.kind.themed_by)(&self.props), path)
    }

    /// Sets the value at `path`, whoever has set it before.
    pub(super) fn impose(&mut self, path: &[&'static str], value: impl Into<Value>) {
        set_at(&mut self.props, path, value.into());
    }

    /// Sets the value at `path`, unless the user has.
    pub(super) fn offer(&mut self, env: &Environment, path: &[&'static str], value: impl Into<Value>) {
        if !self.states(env, path) {
            self.impose(path, value);
        }
    }
}
