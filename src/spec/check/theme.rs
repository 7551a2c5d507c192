//! The value of a `theme` prop: a name, a map or a file, each of which becomes a whole theme.

use rustc_hash::FxHashMap;

use super::{Checker, Origin, Spot, hints, node};
use crate::diagnostic::{Diagnostic, Result};
use crate::limits::Limit;
use crate::spec::catalog::root::THEME;
use crate::spec::syntax::parse_file;
use crate::spec::theme::{NAMES, builtin, changed_copy, merged, resolve, set_by_user};
use crate::value::{Map, Name, Value};

/// Themes are large, so each is made once however many nodes name it.
#[derive(Default)]
pub struct Themes {
    built_in: FxHashMap<Name, Map>,
    files: FxHashMap<Name, Map>,
    /// By the identity of the user's map, which is kept so that no other map can come to have it.
    resolved: FxHashMap<usize, (Map, Value)>,
}

impl Checker<'_> {
    pub(super) fn theme(&mut self, value: &Value, spot: Spot) -> Value {
        let Value::Map(map) = value else {
            let name = value.as_str().unwrap_or_default();
            return self.built_in(name).map_or_else(|| self.refuse(hints::unknown_theme(name), spot.span), Value::Map);
        };

        if let Some((_, theme)) = self.themes.resolved.get(&map.identity()) {
            return theme.clone();
        }
        let theme = match self.origin != Origin::Written && is_whole(map) {
            true => {
                changed_copy(&self.built_in(map.text("extends").unwrap_or_default()).unwrap_or_default(), map).into()
            }
            false => self.resolved_theme(map, spot),
        };
        self.themes.resolved.insert(map.identity(), (map.clone(), theme.clone()));
        theme
    }

    /// A map with an expression in it is only checked. It is resolved once that has been evaluated.
    fn resolved_theme(&mut self, map: &Map, spot: Spot) -> Value {
        let own = self.own_theme(map, spot);
        if Value::Map(own.clone()).contains(&|value| matches!(value, Value::Expr(_))) {
            return Value::Map(own);
        }
        self.built_in(own.text("extends").unwrap_or(NAMES[0])).map(|base| resolve(base, &set_by_user(&own, &[]))).into()
    }

    pub(super) fn built_in(&mut self, name: &str) -> Option<Map> {
        if !self.themes.built_in.contains_key(name) {
            self.themes.built_in.insert(Name::new(name), builtin(name)?);
        }
        self.themes.built_in.get(name).cloned()
    }

    /// The user's checked entries, with those of the file that they name underneath.
    fn own_theme(&mut self, map: &Map, spot: Spot) -> Map {
        let mut own = self.record(&THEME, None, map, spot);
        let Some(file) = node::take(&mut own, "file") else { return own };
        let name = file.value.as_str().unwrap_or_default();
        if !self.themes.files.contains_key(name) {
            let read = self.theme_file(&file.value).map_err(|error| self.refuse(error, spot.of(&file).span));
            self.themes.files.insert(Name::new(name), read.unwrap_or_default());
        }
        merged(&self.themes.files[name], &own)
    }

    fn theme_file(&mut self, name: &Value) -> Result<Map> {
        let (Some(name), Some((files, sources))) = (name.as_str(), &mut self.reader) else {
            return Err(Diagnostic::error("a theme file must be named in the spec itself, and not by an expression"));
        };
        let (value, span) = parse_file(name, files.read(name, Limit::SpecBytes)?, self.limits, sources)?;
        let wrong = || Diagnostic::error(format!("a theme file holds a map, found {}", value.kind())).at(span);
        let mut map = value.as_map().ok_or_else(wrong)?.clone();
        map.remove("$schema");
        // With no reader, one file cannot lead to another, or to itself.
        let reader = self.reader.take();
        let own = self.own_theme(&map, Spot { key: "theme", span });
        self.reader = reader;
        Ok(own)
    }
}

/// Whether JavaScript took the map from a theme that was already resolved.
fn is_whole(theme: &Map) -> bool {
    ["extends", "background", "palette", "chart", "voronoi"].iter().all(|key| theme.has(key))
}
