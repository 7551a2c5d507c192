//! The kinds of value that a prop may hold.

use super::Record;

/// Wherever a kind is wanted, `{expr}` and null are accepted too.
#[derive(Clone, Copy)]
pub enum Kind {
    /// Anything. Function strings in it are functions.
    Any,
    /// Data: ISO strings in it are dates, and no string is a function.
    Data,
    /// Data whose text is left as it is.
    Raw,
    Bool,
    Number(Bounds),
    /// A number, or text that starts with one, such as `12px`.
    Length(Bounds),
    /// Milliseconds, or text with a unit that becomes milliseconds.
    Time,
    /// An ISO string, which becomes a date.
    Date,
    /// Text, or a number that becomes text.
    Text,
    Words(&'static [&'static str]),
    Color,
    /// A colour, `none`, `url(#id)` and the like.
    Paint,
    Template,
    /// A specifier, or a template over `{value}`.
    TickFormat,
    /// The name of an easing, which becomes camelCase.
    Easing,
    /// Text that is safe as part of a file name.
    SnapshotName,
    /// The name of an SVG element.
    Tag,
    Function,
    List(&'static Kind),
    Pair(&'static Kind),
    /// A map with some of these keys.
    Keys(&'static [&'static str], &'static Kind),
    /// A map with any keys.
    Dictionary(&'static Kind),
    Record(&'static Record),
    /// A map of style properties, whose keys become camelCase.
    Style,
    /// A map keyed by SVG attribute, whose keys become camelCase. With no kind it holds the attributes' own values.
    Attributes(Option<&'static Kind>),
    Children,
    /// What draws one part of a component. A map with no type holds props for this record.
    Slot(&'static Record),
    Container,
    Theme,
    Step,
    /// The props of a `set` step.
    Replacement,
    /// The first of these that the value looks like.
    OneOf(&'static [Kind]),
}

impl Kind {
    /// Whether this kind, or one of its alternatives, passes `test`.
    pub fn any(self, test: &impl Fn(Kind) -> bool) -> bool {
        self.find(test).is_some()
    }

    /// The first alternative that passes `test`.
    pub fn find(self, test: &impl Fn(Kind) -> bool) -> Option<Kind> {
        match self {
            Kind::OneOf(kinds) => kinds.iter().find_map(|kind| kind.find(test)),
            single => test(single).then_some(single),
        }
    }

    pub fn alternatives(self) -> Vec<Kind> {
        match self {
            Kind::OneOf(kinds) => kinds.iter().flat_map(|kind| kind.alternatives()).collect(),
            single => vec![single],
        }
    }
}

/// The numbers that make sense for a prop, both ends included.
#[derive(Clone, Copy, PartialEq)]
pub struct Bounds {
    pub least: f64,
    pub most: f64,
    pub is_whole: bool,
}

impl Bounds {
    pub const FINITE: Bounds = Bounds::between(f64::MIN, f64::MAX);
    /// No picture is ten million pixels across, and past that a 32-bit float no longer tells pixels apart.
    pub const SIZE: Bounds = Bounds::between(0.0, 1e7);
    pub const OFFSET: Bounds = Bounds::between(-Bounds::SIZE.most, Bounds::SIZE.most);

    pub const fn between(least: f64, most: f64) -> Bounds {
        Bounds { least, most, is_whole: false }
    }

    pub const fn whole(least: f64, most: f64) -> Bounds {
        Bounds { least, most, is_whole: true }
    }

    pub fn holds(self, number: f64) -> bool {
        (self.least..=self.most).contains(&number) && (!self.is_whole || number.fract() == 0.0)
    }
}

pub(super) use Kind::{
    Any, Attributes, Bool, Children, Color, Container, Data, Date, Dictionary, Easing, Function, Keys, Length, List,
    Number, OneOf, Paint, Pair, Raw, Record as Fields, Slot, Style, Template, Text, Theme, Time, Words,
};

pub(super) const NUMBER: Kind = Number(Bounds::FINITE);
pub(super) const SIZE: Kind = Number(Bounds::SIZE);
pub(super) const OFFSET: Kind = Number(Bounds::OFFSET);
pub(super) const COUNT: Kind = Number(Bounds::between(0.0, f64::MAX));
pub(super) const NUMBER_FN: Kind = OneOf(&[NUMBER, Function]);
pub(super) const SIZE_FN: Kind = OneOf(&[SIZE, Function]);
pub(super) const LENGTH_FN: Kind = OneOf(&[Length(Bounds::FINITE), Function]);
pub(super) const TEXT_FN: Kind = OneOf(&[Text, Function]);
pub(super) const KEY: Kind = OneOf(&[NUMBER, Text]);
pub(super) const KEYS: Kind = OneOf(&[KEY, List(&KEY)]);
pub(super) const NAMES: Kind = OneOf(&[Text, List(&Text)]);
pub(super) const ACCESSOR: Kind = OneOf(&[KEYS, Function]);
/// What a label says: one line or several.
pub(super) const WORDING: Kind = OneOf(&[KEY, Bool, Date, List(&Any), Function]);
pub(super) const LABELS: Kind = OneOf(&[Template, List(&Any), Function, Bool]);
pub(super) const STYLES: Kind = OneOf(&[Style, List(&Style)]);

pub(super) const XY: &[&str] = &["x", "y"];
pub(super) const DIMENSION: Kind = Words(XY);
pub(super) const POINT: Kind = Keys(XY, &NUMBER);
pub(super) const QUANTITY: Kind = OneOf(&[NUMBER, Date]);
/// A place along an axis, which may be a category.
pub(super) const COORDINATE: Kind = OneOf(&[QUANTITY, Text]);
pub(super) const EXTENT: Kind = Pair(&QUANTITY);
pub(super) const DOMAIN: Kind = OneOf(&[EXTENT, Keys(XY, &EXTENT)]);

pub(super) const SIDES: &[&str] = &["top", "right", "bottom", "left"];
pub(super) const SIDE: Kind = Words(SIDES);
pub(super) const PADDING: Kind = OneOf(&[OFFSET, Keys(SIDES, &OFFSET)]);
pub(super) const PLACEMENT: Kind = Words(&["parallel", "perpendicular", "vertical"]);
pub(super) const ALIGNMENT: Kind = Words(&["start", "middle", "end"]);
pub(super) const TEXT_ANCHOR: Kind = Words(&["start", "middle", "end", "inherit"]);
pub(super) const INTERPOLATION: Kind = OneOf(&[Words(crate::geometry::Interpolation::NAMES), Function]);
pub(super) const SYMBOL: Kind = OneOf(&[Words(crate::geometry::Symbol::NAMES), Function]);
pub(super) const CORNERS: Kind =
    OneOf(&[SIZE_FN, Keys(&["top", "bottom", "topLeft", "topRight", "bottomLeft", "bottomRight"], &SIZE_FN)]);
