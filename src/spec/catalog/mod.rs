//! The catalog: every component and prop that a spec may use, declared once. The checker, the JSON Schema and the
//! reference are all made from it.

mod animation;
mod color;
mod common;
pub mod containers;
pub mod events;
pub mod guides;
pub mod index;
pub mod marks;
pub mod panels;
mod primitives;
mod prop_type;
pub mod root;
pub mod script;
pub mod shaping;
pub mod style;
pub mod svg;
mod wrappers;

use std::sync::LazyLock;

pub use common::{CUSTOM, IDENTITY};
pub use marks::MARKS;
pub use primitives::PRIMITIVES;
pub use prop_type::{Bounds, PropType};

/// One key of a [`RecordType`].
#[derive(Clone, Copy)]
pub struct Prop {
    pub name: &'static str,
    pub prop_type: PropType,
    /// The default as the reference describes it, or empty. The code that reads the prop applies the real default.
    pub default: &'static str,
    pub description: &'static str,
}

/// The type of a map with known keys: a component, a group of props that components share, or the value of a prop.
pub struct RecordType {
    pub name: &'static str,
    pub description: &'static str,
    /// The props declared here. They take precedence over shared props of the same name.
    pub own: &'static [Prop],
    /// The groups whose props this record has too.
    pub shared: &'static [&'static RecordType],
    pub required: &'static [&'static str],
    /// Whether keys that are not declared are allowed too.
    pub allows_other_keys: bool,
}

impl RecordType {
    const EMPTY: RecordType =
        RecordType { name: "", description: "", own: &[], shared: &[], required: &[], allows_other_keys: false };

    pub fn prop(&self, name: &str) -> Option<&'static Prop> {
        let own = self.own.iter().find(|prop| prop.name == name);
        own.or_else(|| self.shared.iter().find_map(|group| group.prop(name)))
    }

    /// Whether this is `group`, or shares its props.
    pub fn includes(&self, group: &RecordType) -> bool {
        std::ptr::eq(self, group) || self.shared.iter().any(|shared| shared.includes(group))
    }

    /// Every prop, with the record that declares it.
    pub fn props(&'static self) -> Vec<(&'static RecordType, &'static Prop)> {
        let inherited = self.shared.iter().flat_map(|group| group.props());
        let visible = |(_, prop): &(_, &Prop)| self.prop(prop.name).is_some_and(|first| std::ptr::eq(first, *prop));
        self.own.iter().map(|prop| (self, prop)).chain(inherited.filter(visible)).collect()
    }

    pub fn keys(&'static self) -> Vec<&'static str> {
        self.props().into_iter().map(|(_, prop)| prop.name).collect()
    }
}

/// Declares records: `STATIC "name" [SHARED, ...] "description" { "prop" TYPE, "description" = "default"; ... }`.
/// Other fields of [`RecordType`] go in parentheses before the braces.
macro_rules! records {
    ($(
        $visibility:vis $static:ident $name:literal [$($shared:ident),*] $description:literal $(($field:ident: $setting:expr))*
        { $($prop:literal $prop_type:expr, $prop_description:literal $(= $default:literal)?;)* }
    )*) => {$(
        $visibility static $static: $crate::spec::catalog::RecordType = $crate::spec::catalog::RecordType {
            name: $name,
            description: $description,
            own: &[$($crate::spec::catalog::Prop {
                name: $prop,
                prop_type: $prop_type,
                default: concat!($($default)?),
                description: $prop_description,
            }),*],
            shared: &[$(&$shared),*],
            $($field: $setting,)*
            ..$crate::spec::catalog::RecordType::EMPTY
        };
    )*};
}
use records;

/// What `type` may name.
pub fn component_types() -> &'static [&'static RecordType] {
    static TYPES: LazyLock<Vec<&RecordType>> = LazyLock::new(|| {
        let wrappers = [
            &wrappers::CHART,
            &wrappers::GROUP,
            &wrappers::STACK,
            &panels::GRID,
            &wrappers::SHARED_EVENTS,
            &wrappers::PORTAL,
            &wrappers::ACCESSIBLE_GROUP,
            &wrappers::CLIP_CONTAINER,
        ];
        let others = [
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
        wrappers.into_iter().chain(MARKS.iter().map(|mark| mark.record)).chain(others).collect()
    });
    &TYPES
}

/// Victory's canvas components, each with the ordinary component that it is an alias of.
pub const CANVAS_ALIASES: [(&str, &str); 4] =
    [("canvasGroup", "group"), ("canvasBar", "bar"), ("canvasCurve", "curve"), ("canvasPoint", "point")];

/// Components of older Victory releases, each with a hint at what replaces it.
pub const REMOVED_TYPES: [(&str, &str); 1] =
    [("voronoiTooltip", "write `type: voronoi` with `labelComponent: tooltip`")];

/// The record called `name`, which may be a canvas alias.
pub fn find(records: &[&'static RecordType], name: &str) -> Option<&'static RecordType> {
    let name = CANVAS_ALIASES.iter().find(|(canvas, _)| *canvas == name).map_or(name, |(_, plain)| plain);
    records.iter().copied().find(|record| record.name == name)
}

pub fn names(records: &[&'static RecordType]) -> Vec<&'static str> {
    records.iter().map(|record| record.name).collect()
}

/// Whether `word` is in a space-separated list.
pub fn is_listed(word: &str, list: &str) -> bool {
    let ends_word = |at: Option<usize>| at.and_then(|at| list.as_bytes().get(at)).is_none_or(|byte| *byte == b' ');
    !word.contains(' ')
        && memchr::memmem::find_iter(list.as_bytes(), word)
            .any(|at| ends_word(at.checked_sub(1)) && ends_word(Some(at + word.len())))
}
