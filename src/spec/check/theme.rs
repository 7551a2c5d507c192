//! The value of a `theme` prop: a name, a map or a file, each of which becomes a whole theme.

use super::{Checker, Origin, Spot, hints, node};
use crate::diagnostic::{Diagnostic, Result};
use crate::limits::Limit;
use crate::spec::catalog::root::THEME;
use crate::spec::syntax::parse_file;
use crate::spec::theme::{NAMES, builtin, merged, resolve};
use crate::value::{Map, Name, Value};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Shelf {
    BuiltIn,
    File,
}

impl Checker<'_> {
    /// A map with an expression in it stays as it is, and is resolved once that has been evaluated.
    pub(super) fn theme(&mut self, value: &Value, spot: Spot) -> Value {
        let own = match value {
            Value::Map(map) if self.origin != Origin::Written && is_whole(map) => return value.clone(),
            Value::Map(map) => self.own_theme(map, spot),
            _ => {
                let name = value.as_str().unwrap_or_default();
                return self
                    .built_in(name)
                    .map_or_else(|| self.refuse(hints::unknown_theme(name), spot.span), Value::Map);
            }
        };
        if Value::Map(own.clone()).contains(&|value| matches!(value, Value::Expr(_))) {
            return Value::Map(own);
        }
        self.built_in(own.text("extends").unwrap_or(NAMES[0])).map(|base| resolve(base, &own)).into()
    }

    pub(super) fn built_in(&mut self, name: &str) -> Option<Map> {
        let key = (Shelf::BuiltIn, Name::new(name));
        if !self.themes.contains_key(&key) {
            self.themes.insert(key.clone(), builtin(name)?);
        }
        self.themes.get(&key).cloned()
    }

    /// The user's checked entries, with those of the file that they name underneath.
    fn own_theme(&mut self, map: &Map, spot: Spot) -> Map {
        let mut own = self.record(&THEME, None, map, spot);
        let Some(file) = node::take(&mut own, "file") else { return own };
        let key = (Shelf::File, Name::new(file.value.as_str().unwrap_or_default()));
        if !self.themes.contains_key(&key) {
            let read = self.theme_file(&file.value).map_err(|error| self.refuse(error, spot.of(&file).span));
            self.themes.insert(key.clone(), read.unwrap_or_default());
        }
        merged(self.themes[&key].clone(), &own)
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
