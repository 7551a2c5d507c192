//! Checks a `theme` prop, which is a name, a map or a file, and resolves it to a complete theme.

use rustc_hash::FxHashMap;

use super::{Checker, PropSite, ValueOrigin, messages, node};
use crate::diagnostic::{Diagnostic, Result};
use crate::limits::Limit;
use crate::spec::catalog::root::theme_record;
use crate::spec::syntax::parse_file;
use crate::spec::theme::{builtin, changed_copy, is_resolved, merged, resolve, set_by_user};
use crate::value::{Map, Name, Value};

/// The themes made so far. They are large, so each is made once however many nodes name it.
#[derive(Default)]
pub struct ThemeCache {
    files: FxHashMap<Name, Map>,
    /// Keyed by the address of the user's map. The map is kept too, so that no other can be allocated at that address.
    resolved: FxHashMap<usize, (Map, Value)>,
}

impl Checker<'_> {
    pub(super) fn theme(&mut self, value: &Value, site: PropSite) -> Value {
        let Value::Map(map) = value else {
            let name = value.as_str().unwrap_or_default();
            return self
                .built_in(name)
                .map_or_else(|| self.reject(messages::unknown_theme(name), site.span), Value::Map);
        };
        if let Some((_, theme)) = self.themes.resolved.get(&map.identity()) {
            return theme.clone();
        }
        let theme = match self.origin != ValueOrigin::Written && is_resolved(map) {
            true => {
                changed_copy(&self.built_in(map.text("extends").unwrap_or_default()).unwrap_or_default(), map).into()
            }
            false => self.resolved_theme(map, site),
        };
        self.themes.resolved.insert(map.identity(), (map.clone(), theme.clone()));
        theme
    }

    /// Checks the user's map and merges it over its built-in theme. A map with an expression in it is only checked, and
    /// is merged once that has been evaluated.
    fn resolved_theme(&mut self, map: &Map, site: PropSite) -> Value {
        let own = self.own_theme(map, site);
        if Value::Map(own.clone()).contains(&|value| matches!(value, Value::Expr(_))) {
            return Value::Map(own);
        }
        self.built_in(own.text("extends").unwrap_or(self.default_theme))
            .map(|base| resolve(base, &set_by_user(&own, &[])))
            .into()
    }

    pub(super) fn built_in(&self, name: &str) -> Option<Map> {
        builtin(name, self.default_theme)
    }

    /// The user's checked entries, merged over those of the theme file that they name.
    fn own_theme(&mut self, map: &Map, site: PropSite) -> Map {
        let mut own = self.record(theme_record(), None, map, site);
        let Some(file) = node::take(&mut own, "file") else { return own };
        let name = file.value.as_str().unwrap_or_default();
        if !self.themes.files.contains_key(name) {
            let read = self.theme_file(&file.value).map_err(|error| self.reject(error, site.of(&file).span));
            self.themes.files.insert(Name::new(name), read.unwrap_or_default());
        }
        merged(&self.themes.files[name], &own)
    }

    fn theme_file(&mut self, name: &Value) -> Result<Map> {
        let (Some(name), Some((files, sources))) = (name.as_str(), &mut self.file_access) else {
            return Err(Diagnostic::error("a theme file must be named in the spec itself, and not by an expression"));
        };
        let (value, span) = parse_file(name, files.read(name, Limit::SpecBytes)?, self.limits, sources)?;
        let wrong = || Diagnostic::error(format!("a theme file holds a map, found {}", value.kind())).at(span);
        let mut map = value.as_map().ok_or_else(wrong)?.clone();
        map.remove("$schema");
        // Without access to files, a theme file cannot name another one, or itself.
        let file_access = self.file_access.take();
        let own = self.own_theme(&map, PropSite { key: "theme", span });
        self.file_access = file_access;
        Ok(own)
    }
}
