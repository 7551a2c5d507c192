//! The built-in themes, and the merging of a user's theme over one of them.
//!
//! Each entry records whether the user set it, as `fit` overrides only what a built-in theme supplies.

mod clean;
mod colors;
mod grayscale;
mod ground;
mod light;
mod material;

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::catalog::MARKS;
pub use super::catalog::root::THEME_NAMES as NAMES;
use crate::diagnostic::Span;
use crate::value::{Entry, Map, Value};
pub use ground::background;
pub(super) use ground::{counterpart_for, on_ground};

/// Builds nested maps and lists, written much as in JavaScript; `..base` supplies the keys that a map lacks.
/// The themes are code and not files, so that none is parsed at start-up.
macro_rules! values {
    ({ $(..$base:ident,)? $($key:ident: $value:tt),* $(,)? }) => {
        map! {$(stringify!($key) => values!($value)),*} $(.over(&$base))?
    };
    ([$($item:literal),*]) => { Value::from(vec![$(Value::from($item)),*]) };
    ($literal:literal) => { $literal };
    ($shared:ident) => { $shared.clone() };
}
use values;

const AXES: [&str; 3] = ["axis", "polarAxis", "polarDependentAxis"];

/// Every built-in theme, by its name.
pub fn all(default: &str) -> Map {
    NAMES.iter().fold(Map::new(), |themes, &name| themes.with(name, builtin(name, default).unwrap_or_default()))
}

/// A built-in theme. Its `extends` is its own name, so that a copy changed in JavaScript resolves over it again.
///
/// `dark` is the counterpart of the theme that is the spec's `default`.
pub fn builtin(name: &str, default: &str) -> Option<Map> {
    thread_local! {
        /// Each is built once for all the specs of a batch.
        static BUILT: [OnceCell<Map>; 6] = Default::default();
    }
    let (slot, build): (usize, fn() -> Map) = match name {
        "clean" => (0, clean::theme),
        "material" => (1, material::theme),
        "grayscale" => (2, grayscale::theme),
        "light" => (3, || light::over(colored(&colors::LIGHT))),
        "dark" if default == "light" => (4, || light::over(colored(&colors::LIGHT_ON_DARK))),
        "dark" => (5, || colored(&colors::CLEAN_ON_DARK)),
        _ => return None,
    };
    Some(BUILT.with(|built| built[slot].get_or_init(|| build().with("extends", name.to_owned())).clone()))
}

fn colored(colors: &colors::Colors) -> Map {
    merged(&clean::theme(), &colors.entries())
}

/// The complete theme for a user's checked map: the base theme, then the map's shorthands such as `colors`, then its
/// other keys.
pub(super) fn resolve(mut base: Map, own: &Map) -> Map {
    let written: Vec<Entry> = own.entries().iter().filter(|entry| !entry.value.is_nil()).cloned().collect();
    written.iter().for_each(|entry| expand_shorthand(&mut base, entry));
    merged(&base, &Map::from_entries(written))
}

/// A whole theme that JavaScript returned, with what it changed in `base` recorded as the user's.
///
/// JavaScript gets such a theme from `VictoryTheme` or from a component's props, so most of it is a copy of a built-in one.
pub(super) fn changed_copy(base: &Map, copy: &Map) -> Map {
    let mut expanded = base.clone();
    copy.entries().iter().for_each(|entry| expand_shorthand(&mut expanded, entry));
    set_by_user(copy, &[base.clone(), expanded])
}

/// `theme` with every value, at any depth, recorded as the user's, unless one of `bases` has that value too.
pub(super) fn set_by_user(theme: &Map, bases: &[Map]) -> Map {
    let recorded = |entry: &Entry| {
        let is_user_set = entry.is_user_set || bases.iter().all(|base| *base.get(&entry.key) != entry.value);
        let inner_bases = || bases.iter().map(|base| base.map(&entry.key)).collect::<Vec<_>>();
        let value = entry.value.as_map().map_or(entry.value.clone(), |inner| set_by_user(inner, &inner_bases()).into());
        Entry { value, is_user_set, ..entry.clone() }
    };
    Map::from_entries(theme.entries().iter().map(recorded).collect())
}

/// Whether a map is a complete theme, as it is when JavaScript copies one that was already resolved.
pub(super) fn is_resolved(theme: &Map) -> bool {
    ["extends", "background", "palette", "chart", "voronoi"].iter().all(|key| theme.has(key))
}

/// Merges `over` into `base`. Maps merge at every depth; any other value, even a list, replaces what was there.
pub(super) fn merged(base: &Map, over: &Map) -> Map {
    let indices: FxHashMap<&str, usize> = base.iter().enumerate().map(|(index, (key, _))| (&**key, index)).collect();
    let mut entries = base.entries().to_vec();
    for entry in over.entries().iter().filter(|entry| !entry.value.is_undefined()) {
        let Some(old) = indices.get(&*entry.key).map(|&index| &mut entries[index]) else {
            entries.push(entry.clone());
            continue;
        };
        let value = match (&old.value, &entry.value) {
            (Value::Map(old), Value::Map(new)) => Value::Map(merged(old, new)),
            (_, value) => value.clone(),
        };
        *old = Entry { value, ..entry.clone() };
    }
    Map::from_entries(entries)
}

fn expand_shorthand(theme: &mut Map, shorthand: &Entry) {
    let value = &shorthand.value;
    match &*shorthand.key {
        "fontFamily" => insert_wherever_present(theme, "fontSize", shorthand),
        "background" if theme.get("pie").get("style").get("parent").as_map().is_some() => {
            set_path(theme, &["pie", "style", "parent", "backgroundColor"], value, Some(shorthand.span));
            set_path(theme, &["pie", "style", "data", "stroke"], value, Some(shorthand.span));
        }
        "colors" => {
            insert_wherever_present(theme, "colorScale", &Entry { key: "colorScale".into(), ..shorthand.clone() });
            set_path(theme, &["palette", "qualitative"], value, Some(shorthand.span));
            if theme.map("palette").has("signs") && value.items().len() > 1 {
                set_path(theme, &["palette", "signs"], value, None);
            }
            // These do not count as the user's, so that sibling series can take other colours of the palette.
            let Some(first) = value.items().first() else { return };
            for mark in MARKS {
                for (part, property) in mark.colored_styles {
                    set_path(theme, &[mark.theme_key, "style", part, property], first, None);
                }
            }
        }
        "gridColor" => AXES
            .iter()
            .for_each(|axis| set_path(theme, &[axis, "style", "grid", "stroke"], value, Some(shorthand.span))),
        "tickLength" => {
            AXES.iter()
                .for_each(|axis| set_path(theme, &[axis, "style", "ticks", "size"], value, Some(shorthand.span)));
            let style = theme.get("axis").get("style").clone();
            if style.get("ticks").get("stroke").as_str() == Some("transparent") {
                set_path(
                    theme,
                    &["axis", "style", "ticks", "stroke"],
                    style.get("axis").get("stroke"),
                    Some(shorthand.span),
                );
            }
        }
        _ => {}
    }
}

/// Sets the last key of `path`, as the user's value if there is a `span` where the user wrote it.
fn set_path(map: &mut Map, path: &[&'static str], value: &Value, span: Option<Span>) {
    match *path {
        [] => {}
        [key] => map.insert(match span {
            Some(span) => Entry::from_user(key.into(), value.clone(), span, span),
            None => Entry::computed(key, value),
        }),
        [key, ref rest @ ..] => {
            let mut inner = map.map(key);
            set_path(&mut inner, rest, value, span);
            map.set(key, inner);
        }
    }
}

/// Puts `entry` in every map, at any depth, that has the key `marker`.
fn insert_wherever_present(map: &mut Map, marker: &str, entry: &Entry) {
    for (key, value) in map.clone().iter() {
        if let Value::Map(inner) = value {
            let mut inner = inner.clone();
            insert_wherever_present(&mut inner, marker, entry);
            map.set(key.clone(), inner);
        }
    }
    if map.has(marker) {
        map.insert(entry.clone());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limits::Limits;
    use crate::spec::syntax::parse_yaml;

    fn resolved(text: &str) -> Value {
        let own = parse_yaml(text, 1, &Limits::default()).unwrap().as_map().unwrap().clone();
        Value::Map(resolve(builtin(own.text("extends").unwrap_or("clean"), "clean").unwrap(), &own))
    }

    fn style(theme: &Value, component: &str, part: &str) -> Map {
        theme.get(component).get("style").get(part).as_map().unwrap().clone()
    }

    #[test]
    fn every_built_in_theme_is_whole_and_has_no_spans() {
        let has_span =
            |value: &Value| value.as_map().is_some_and(|map| map.entries().iter().any(|e| e.span != Span::NONE));
        for name in NAMES {
            let theme = Value::Map(builtin(name, "light").unwrap());
            assert!(theme.get("background").as_str().is_some());
            assert!(style(&theme, "axis", "tickLabels").has("fontSize"));
            assert!(!theme.contains(&has_span));
        }
        assert_eq!(builtin("neon", "light"), None);
    }

    #[test]
    fn what_the_user_wrote_wins_and_keeps_its_span() {
        let theme = resolved("{extends: material, gridColor: red, polarAxis: {style: {grid: {stroke: blue}}}}");
        let grid = style(&theme, "axis", "grid");
        assert_eq!((grid.text("stroke"), grid.text("strokeDasharray")), (Some("red"), Some("10, 5")));
        assert_ne!(grid.span("stroke"), Span::NONE);
        assert_eq!(grid.span("strokeDasharray"), Span::NONE);
        assert_eq!(style(&theme, "polarAxis", "grid").text("stroke"), Some("blue"));
    }

    #[test]
    fn shorthands_reach_every_component() {
        let theme = resolved("{fontFamily: Brand, colors: [red, blue], tickLength: 9}");
        assert_eq!(style(&theme, "legend", "title").text("fontFamily"), Some("Brand"));
        assert_eq!(theme.get("tooltip").get("style").get("fontFamily").as_str(), Some("Brand"));
        assert_eq!(theme.get("pie").get("colorScale"), theme.get("colors"));
        assert_eq!(style(&theme, "line", "data").text("stroke"), Some("red"));
        let ticks = style(&theme, "axis", "ticks");
        assert_eq!((ticks.number("size"), ticks.text("stroke")), (Some(9.0), Some("#757575")));
    }
}
