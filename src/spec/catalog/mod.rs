//! Everything that a spec may say, declared once. The checker, the JSON Schema and the reference all read it.

mod animation;
mod common;
pub mod containers;
pub mod events;
mod guides;
pub mod index;
mod kind;
mod marks;
mod primitives;
pub mod root;
pub mod script;
pub mod style;
pub mod svg;
mod wrappers;

pub use common::{CUSTOM, IDENTITY};
pub use kind::{Bounds, Kind};
pub use primitives::PRIMITIVES;

/// One key of a [`Record`].
pub struct Prop {
    pub name: &'static str,
    pub kind: Kind,
    /// For the reader only: the code that uses the prop applies it. Empty if there is none to speak of.
    pub default: &'static str,
    pub about: &'static str,
}

/// A map with known keys: a component, a group of props that components share, or the value of a prop.
pub struct Record {
    pub name: &'static str,
    pub about: &'static str,
    /// These hide shared props of the same name.
    pub own: &'static [Prop],
    pub shared: &'static [&'static Record],
    pub required: &'static [&'static str],
    /// Whether keys that are not declared are allowed too.
    pub is_open: bool,
}

impl Record {
    const EMPTY: Record = Record { name: "", about: "", own: &[], shared: &[], required: &[], is_open: false };

    pub fn prop(&self, name: &str) -> Option<&'static Prop> {
        let own = self.own.iter().find(|prop| prop.name == name);
        own.or_else(|| self.shared.iter().find_map(|group| group.prop(name)))
    }

    /// Whether this is `group`, or shares its props.
    pub fn includes(&self, group: &Record) -> bool {
        std::ptr::eq(self, group) || self.shared.iter().any(|shared| shared.includes(group))
    }

    /// Every prop, with the record that declares it.
    pub fn props(&'static self) -> Vec<(&'static Record, &'static Prop)> {
        let inherited = self.shared.iter().flat_map(|group| group.props());
        let visible = |(_, prop): &(_, &Prop)| self.prop(prop.name).is_some_and(|first| std::ptr::eq(first, *prop));
        self.own.iter().map(|prop| (self, prop)).chain(inherited.filter(visible)).collect()
    }

    pub fn keys(&'static self) -> Vec<&'static str> {
        self.props().into_iter().map(|(_, prop)| prop.name).collect()
    }
}

/// Declares records: `STATIC "name" [SHARED, ...] "about" { "prop" KIND, "about" = "default"; ... }`.
/// Other fields of [`Record`] go in parentheses before the braces.
macro_rules! records {
    ($(
        $visibility:vis $static:ident $name:literal [$($shared:ident),*] $about:literal $(($field:ident: $setting:expr))*
        { $($prop:literal $kind:expr, $prop_about:literal $(= $default:literal)?;)* }
    )*) => {$(
        $visibility static $static: $crate::spec::catalog::Record = $crate::spec::catalog::Record {
            name: $name,
            about: $about,
            own: &[$($crate::spec::catalog::Prop {
                name: $prop,
                kind: $kind,
                default: concat!($($default)?),
                about: $prop_about,
            }),*],
            shared: &[$(&$shared),*],
            $($field: $setting,)*
            ..$crate::spec::catalog::Record::EMPTY
        };
    )*};
}
use records;

/// What `type` may name.
pub static TYPES: &[&Record] = &[
    &wrappers::CHART,
    &wrappers::GROUP,
    &wrappers::STACK,
    &wrappers::SHARED_EVENTS,
    &wrappers::PORTAL,
    &wrappers::ACCESSIBLE_GROUP,
    &wrappers::CLIP_CONTAINER,
    &marks::BAR,
    &marks::LINE,
    &marks::AREA,
    &marks::SCATTER,
    &marks::PIE,
    &marks::HISTOGRAM,
    &marks::BOX_PLOT,
    &marks::CANDLESTICK,
    &marks::ERROR_BAR,
    &marks::VORONOI,
    &guides::AXIS,
    &guides::POLAR_AXIS,
    &guides::BRUSH_LINE,
    &guides::LEGEND,
    &guides::LABEL,
    &guides::TOOLTIP,
    &guides::ANNOTATION,
    &animation::ANIMATION,
    &animation::DATASET,
];

/// Victory's canvas components, each with the plain one that it means.
pub const CANVAS_TWINS: [(&str, &str); 4] =
    [("canvasGroup", "group"), ("canvasBar", "bar"), ("canvasCurve", "curve"), ("canvasPoint", "point")];

/// The record called `name`, or its plain twin.
pub fn find(records: &[&'static Record], name: &str) -> Option<&'static Record> {
    let name = CANVAS_TWINS.iter().find(|(canvas, _)| *canvas == name).map_or(name, |(_, plain)| plain);
    records.iter().copied().find(|record| record.name == name)
}

pub fn names(records: &[&'static Record]) -> Vec<&'static str> {
    records.iter().map(|record| record.name).collect()
}

/// Whether `word` is in a list of words with a space between each two.
pub fn is_listed(word: &str, list: &str) -> bool {
    let ends_word = |at: Option<usize>| at.and_then(|at| list.as_bytes().get(at)).is_none_or(|byte| *byte == b' ');
    !word.contains(' ')
        && memchr::memmem::find_iter(list.as_bytes(), word)
            .any(|at| ends_word(at.checked_sub(1)) && ends_word(Some(at + word.len())))
}
