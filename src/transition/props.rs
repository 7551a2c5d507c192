//! The props of a leaf that move, and those that Victory derives from the order of the data.

use std::rc::Rc;

use super::morph::LABEL;
use super::options::Options;
use crate::component::{Coloring, Environment, MarkDef, ResolvedChild, theme};
use crate::data::{Column, Series};
use crate::guide::annotation;
use crate::interpolate::interpolate;
use crate::value::{Map, Value, map};

const MOVING: &[&str] = &[
    "style",
    "size",
    "minBubbleSize",
    "maxBubbleSize",
    "barWidth",
    "binSpacing",
    "cornerRadius",
    "radius",
    "innerRadius",
    "labelRadius",
    "startAngle",
    "endAngle",
    "padAngle",
    "origin",
    "borderWidth",
    "boxWidth",
    "whiskerWidth",
    "candleWidth",
    "candleRatio",
    "offsetX",
    "offsetY",
    "axisValue",
    "axisAngle",
    "datum",
    "dx",
    "dy",
];
const OPACITIES: [&str; 3] = ["opacity", "fillOpacity", "strokeOpacity"];
/// The field in which a slice carries its colour.
const COLOR: &str = "_color";

/// The props that differ between two leaves, at both ends.
#[derive(Default)]
pub struct PropMorph {
    from: Map,
    to: Map,
}

impl PropMorph {
    pub fn new(env: &Environment, old: &ResolvedChild, new: &Map, options: &Options) -> PropMorph {
        let mut morph = PropMorph::default();
        for key in MOVING.iter().copied().filter(|key| options.allows(key)) {
            let (from, to) = match (old.props.get(key), new.get(key)) {
                (_, Value::Map(to))
                    if key == "style" && env.quirks.theme_styles_jump && old.derived.transition.is_none() =>
                {
                    (theme::merge_styles(old.derived.unthemed_style.clone(), to).into(), to.clone().into())
                }
                (Value::Map(from), Value::Map(to)) if key == "style" && from != to => {
                    (opaque(from, to), opaque(to, from))
                }
                (from, to) => (from.clone(), to.clone()),
            };
            // Functions are made anew with each change of state, and have nothing in between.
            if interpolate(&from, &to, 0.5) != to {
                morph.add(key, from, to);
            }
        }
        morph
    }

    /// Props that stay as they are, for a mark that has no data at the other end.
    pub fn held(props: &Map) -> PropMorph {
        let held = Map::from_entries(MOVING.iter().filter_map(|key| props.entry(key)).cloned().collect());
        PropMorph { from: held.clone(), to: held }
    }

    pub fn add(&mut self, key: &'static str, from: Value, to: Value) {
        self.from.set(key, from);
        self.to.set(key, to);
    }

    pub fn moves(&self) -> bool {
        self.from != self.to
    }

    /// `props` with those that move a share `t` of the way.
    pub fn at(&self, props: &Map, t: f64) -> Map {
        self.to
            .iter()
            .fold(props.clone(), |props, (key, to)| props.with(key.clone(), interpolate(self.from.get(key), to, t)))
    }
}

/// A style with the opacities that only `other` states written out.
fn opaque(style: &Map, other: &Map) -> Value {
    let mut style = style.clone();
    for (part, theirs) in other.iter() {
        for key in OPACITIES.into_iter().filter(|key| theirs.get(key).as_number().is_some()) {
            style.set(part.clone(), style.map(part).over(&map! { key => 1.0 }));
        }
    }
    style.into()
}

/// The leaf with what hangs on the order of data or categories written out, as those change on the way.
pub fn pinned(env: &Environment, leaf: &ResolvedChild) -> ResolvedChild {
    let mut leaf = leaf.clone();
    if *leaf.def == annotation::DEF
        && let Ok([x, y]) = annotation::coordinates(&leaf.frame, &leaf.props)
    {
        leaf.props.set("datum", map! { "x" => x, "y" => y });
    }
    let Some(series) = leaf.series.as_mut() else { return leaf };
    let props = &mut leaf.props;
    if leaf.derived.transition.is_some() {
        return leaf;
    }
    if let Value::List(labels) = props.get("labels") {
        let label = |series: &Series, index| series.field(index, LABEL).or(&labels.get(index).into()).clone();
        set_column(series, LABEL, label);
    }
    if leaf.def.is_mark_and(|mark| mark.coloring == Coloring::Datum) {
        let colors = theme::palette(props.get("colorScale"), env.theme_of(props));
        set_column(series, COLOR, |_, index| colors[index % colors.len()].clone());
    }
    if leaf.def.is_mark_and(MarkDef::has_slices) {
        *props = props.clone().over(&map! { "startAngle" => 0.0, "endAngle" => 360.0 });
    }
    leaf
}

fn set_column(series: &mut Rc<Series>, name: &'static str, value: impl Fn(&Series, usize) -> Value) {
    let column = Column::from_values((0..series.len()).map(|index| value(series, index)).collect());
    Rc::make_mut(series).set_field(name, column);
}

/// Hands the colours that [`pinned`] gave a pie's slices back to the pie.
pub fn with_slice_colors(props: Map, series: &Series) -> Map {
    match series.fields.iter().find(|(name, _)| &**name == COLOR) {
        Some((_, colors)) => props.with("colorScale", colors.values().collect::<Value>()),
        None => props,
    }
}
