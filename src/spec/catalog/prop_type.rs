//! The types of value that a prop may hold, and constants for the common ones.

use super::RecordType;

/// The type of a prop's value. Every type also accepts null and `{expr}`.
#[derive(Clone, Copy)]
pub enum PropType {
    /// Anything. Function strings in it are functions.
    Any,
    /// Data: ISO strings in it are dates, and no string is a function.
    Data,
    /// Like `Data`, but ISO strings stay text.
    RawData,
    Bool,
    Number(Bounds),
    /// A number, or text that starts with one, such as `12px`.
    Length(Bounds),
    /// Milliseconds, or text with a unit that becomes milliseconds.
    Duration,
    /// An ISO string, which becomes a date.
    Date,
    /// Text, or a number that becomes text.
    Text,
    /// One of these words.
    Enum(&'static [&'static str]),
    Color,
    /// A colour, `none`, `url(#id)` and the like.
    Paint,
    /// Text with fields, such as `{x}: {y:,.0f}`.
    Template,
    /// A d3 format specifier, or a template whose only field is `{value}`.
    TickFormat,
    /// The name of an easing, which becomes camelCase.
    Easing,
    /// Text that is safe as part of a file name.
    SnapshotName,
    /// The name of an SVG element.
    Tag,
    Function,
    List(&'static PropType),
    /// A list of exactly two.
    Pair(&'static PropType),
    /// A map with some of these keys.
    Keys(&'static [&'static str], &'static PropType),
    /// A map with any keys.
    Dictionary(&'static PropType),
    /// A map with the keys of this record.
    Record(&'static RecordType),
    /// A map of style properties, whose keys become camelCase.
    Style,
    /// A map keyed by SVG attribute, whose keys become camelCase. Its values have the given type, or else that of their
    /// attribute.
    Attributes(Option<&'static PropType>),
    /// A node, or nested lists of nodes, which become one flat list.
    Children,
    /// The node that draws one part of a component, as in `labelComponent`. A map with no type holds props for this
    /// record, which is the default.
    Slot(&'static RecordType),
    /// One container or a list of them, as in `containerComponent`.
    Container,
    /// The name of a built-in theme, or a map.
    Theme,
    /// One step of a script.
    Step,
    /// The props of a `set` step.
    SetProps,
    /// The first of these types whose shape the value has.
    OneOf(&'static [PropType]),
    /// A type that is computed from other entries of the catalog, and so cannot be a constant.
    Derived(fn() -> PropType),
}

impl PropType {
    /// Whether this type, or one of its alternatives, passes `test`.
    pub fn any(self, test: &impl Fn(PropType) -> bool) -> bool {
        self.find(test).is_some()
    }

    /// The first alternative that passes `test`.
    pub fn find(self, test: &impl Fn(PropType) -> bool) -> Option<PropType> {
        match self {
            PropType::OneOf(prop_types) => prop_types.iter().find_map(|prop_type| prop_type.find(test)),
            PropType::Derived(derive) => derive().find(test),
            single => test(single).then_some(single),
        }
    }

    /// The types that a `OneOf` chooses among, flattened; for any other type, just itself.
    pub fn alternatives(self) -> Vec<PropType> {
        match self {
            PropType::OneOf(prop_types) => prop_types.iter().flat_map(|prop_type| prop_type.alternatives()).collect(),
            PropType::Derived(derive) => derive().alternatives(),
            single => vec![single],
        }
    }
}

/// The range of numbers that a prop allows, both ends included.
#[derive(Clone, Copy, PartialEq)]
pub struct Bounds {
    pub min: f64,
    pub max: f64,
    pub is_integer: bool,
}

impl Bounds {
    pub const FINITE: Bounds = Bounds::between(f64::MIN, f64::MAX);
    /// No picture is ten million pixels across, and past that a 32-bit float no longer tells pixels apart.
    pub const SIZE: Bounds = Bounds::between(0.0, 1e7);
    pub const OFFSET: Bounds = Bounds::between(-Bounds::SIZE.max, Bounds::SIZE.max);

    pub const fn between(min: f64, max: f64) -> Bounds {
        Bounds { min, max, is_integer: false }
    }

    pub const fn integers(min: f64, max: f64) -> Bounds {
        Bounds { min, max, is_integer: true }
    }

    pub fn contains(self, number: f64) -> bool {
        (self.min..=self.max).contains(&number) && (!self.is_integer || number.fract() == 0.0)
    }
}

pub(super) use PropType::{
    Any, Attributes, Bool, Children, Color, Container, Data, Date, Dictionary, Duration, Easing, Enum, Function, Keys,
    Length, List, Number, OneOf, Paint, Pair, RawData, Record, Slot, Style, Template, Text, Theme,
};

pub(super) const NUMBER: PropType = Number(Bounds::FINITE);
pub(super) const SIZE: PropType = Number(Bounds::SIZE);
pub(super) const OFFSET: PropType = Number(Bounds::OFFSET);
pub(super) const COUNT: PropType = Number(Bounds::between(0.0, f64::MAX));
pub(super) const NUMBER_FN: PropType = OneOf(&[NUMBER, Function]);
pub(super) const SIZE_FN: PropType = OneOf(&[SIZE, Function]);
pub(super) const LENGTH_FN: PropType = OneOf(&[Length(Bounds::FINITE), Function]);
pub(super) const TEXT_FN: PropType = OneOf(&[Text, Function]);
pub(super) const KEY: PropType = OneOf(&[NUMBER, Text]);
pub(super) const KEYS: PropType = OneOf(&[KEY, List(&KEY)]);
pub(super) const NAMES: PropType = OneOf(&[Text, List(&Text)]);
pub(super) const ACCESSOR: PropType = OneOf(&[KEYS, Function]);
/// What a label says: one line or several.
pub(super) const LABEL_TEXT: PropType = OneOf(&[KEY, Bool, Date, List(&Any), Function]);
pub(super) const LABELS: PropType = OneOf(&[Template, List(&Any), Function, Bool]);
pub(super) const STYLES: PropType = OneOf(&[Style, List(&Style)]);

pub(super) const XY: &[&str] = &["x", "y"];
pub(super) const DIMENSION: PropType = Enum(XY);
pub(super) const VALUE_AXIS: PropType = Enum(&["y", "y2"]);
pub(super) const POINT: PropType = Keys(XY, &NUMBER);
pub(super) const NUMBER_OR_DATE: PropType = OneOf(&[NUMBER, Date]);
/// A value along an axis: a number, a date or a category.
pub(super) const COORDINATE: PropType = OneOf(&[NUMBER_OR_DATE, Text]);
pub(super) const EXTENT: PropType = Pair(&NUMBER_OR_DATE);
pub(super) const EXTENTS: PropType = Keys(&["x", "y", "y2"], &EXTENT);
pub(super) const DOMAIN: PropType = OneOf(&[EXTENT, EXTENTS]);

pub(super) const SIDES: &[&str] = &["top", "right", "bottom", "left"];
pub(super) const SIDE: PropType = Enum(SIDES);
pub(super) const PADDING: PropType = OneOf(&[OFFSET, Keys(SIDES, &OFFSET)]);
pub(super) const PLACEMENT: PropType = Enum(&["parallel", "perpendicular", "vertical"]);
pub(super) const ALIGNMENT: PropType = Enum(&["start", "middle", "end"]);
pub(super) const TEXT_ANCHOR: PropType = Enum(&["start", "middle", "end", "inherit"]);
pub(super) const INTERPOLATION: PropType = OneOf(&[Enum(crate::geometry::Interpolation::NAMES), Function]);
pub(super) const SYMBOL: PropType = OneOf(&[Enum(crate::geometry::Symbol::NAMES), Function]);
pub(super) const CORNERS: PropType =
    OneOf(&[SIZE_FN, Keys(&["top", "bottom", "topLeft", "topRight", "bottomLeft", "bottomRight"], &SIZE_FN)]);
