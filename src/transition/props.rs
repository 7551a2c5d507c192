//! Interpolates a child's props, and pins to each datum what Victory derives from the order of the data.

use std::rc::Rc;

use super::options::AnimateOptions;
use super::series::LABEL;
use crate::component::{Coloring, Environment, MarkDef, ResolvedChild, theme};
use crate::data::{Column, Series};
use crate::guide::annotation;
use crate::interpolate::interpolate;
use crate::value::{Map, Value, map};

/// The props that are interpolated.
const ANIMATED_PROPS: &[&str] = &[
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
const COLOR: &str = "_sliceColor";

/// The start and end values of the props that differ between two children.
#[derive(Default)]
pub struct PropsTween {
    from: Map,
    to: Map,
}

impl PropsTween {
    pub fn new(env: &Environment, old: &ResolvedChild, new: &Map, options: &AnimateOptions) -> PropsTween {
        let mut tween = PropsTween::default();
        for key in ANIMATED_PROPS.iter().copied().filter(|key| options.allows(key)) {
            let (from, to) = match (old.props.get(key), new.get(key)) {
                (_, Value::Map(to))
                    if key == "style" && env.quirks.theme_styles_jump && old.derived.transition.is_none() =>
                {
                    (theme::merge_styles(old.derived.unthemed_style.clone(), to).into(), to.clone().into())
                }
                (Value::Map(from), Value::Map(to)) if key == "style" && from != to => {
                    (with_explicit_opacities(from, to), with_explicit_opacities(to, from))
                }
                (from, to) => (from.clone(), to.clone()),
            };
            // A change of state makes new functions, which differ from the old ones but cannot be interpolated.
            if interpolate(&from, &to, 0.5) != to {
                tween.add(key, from, to);
            }
        }
        tween
    }

    /// Holds the props constant, for a mark whose data all enter or exit.
    pub fn held(props: &Map) -> PropsTween {
        let held = Map::from_entries(ANIMATED_PROPS.iter().filter_map(|key| props.entry(key)).cloned().collect());
        PropsTween { from: held.clone(), to: held }
    }

    pub fn add(&mut self, key: &'static str, from: Value, to: Value) {
        self.from.set(key, from);
        self.to.set(key, to);
    }

    pub fn moves(&self) -> bool {
        self.from != self.to
    }

    /// `props`, with the animated ones a fraction `t` of the way.
    pub fn at(&self, props: &Map, t: f64) -> Map {
        self.to
            .iter()
            .fold(props.clone(), |props, (key, to)| props.with(key.clone(), interpolate(self.from.get(key), to, t)))
    }
}

/// `style` with an explicit 1 for each opacity that only `other` sets, so that it can be interpolated.
fn with_explicit_opacities(style: &Map, other: &Map) -> Value {
    let mut style = style.clone();
    for (part, theirs) in other.iter() {
        for key in OPACITIES.into_iter().filter(|key| theirs.get(key).as_number().is_some()) {
            style.set(part.clone(), style.map(part).over(&map! { key => 1.0 }));
        }
    }
    style.into()
}

/// Makes explicit what depends on the order of data or categories, since that order changes during a transition: listed
/// labels, slice colours and an annotation's position.
pub fn pinned(env: &Environment, child: &ResolvedChild) -> ResolvedChild {
    let mut child = child.clone();
    if *child.def == annotation::DEF
        && let Ok([x, y]) = annotation::coordinates(&child.frame, &child.props)
    {
        child.props.set("datum", map! { "x" => x, "y" => y });
    }
    let Some(series) = child.series.as_mut() else { return child };
    let props = &mut child.props;
    if child.derived.transition.is_some() {
        return child;
    }
    if let Value::List(labels) = props.get("labels") {
        let label =
            |series: &Series, index| series.field(index, LABEL).or(&labels.get(series.place(index)).into()).clone();
        set_column(series, LABEL, label);
    }
    if child.def.is_mark_and(|mark| mark.coloring == Coloring::Datum) {
        let colors = theme::palette(props.get("colorScale"), env.theme_of(props));
        set_column(series, COLOR, |_, index| colors[index % colors.len()].clone());
    }
    if child.def.is_mark_and(MarkDef::has_slices) {
        *props = props.clone().over(&map! { "startAngle" => 0.0, "endAngle" => 360.0 });
    }
    child
}

fn set_column(series: &mut Rc<Series>, name: &'static str, value: impl Fn(&Series, usize) -> Value) {
    let column = Column::from_values((0..series.len()).map(|index| value(series, index)).collect());
    Rc::make_mut(series).set_field(name, column);
}

/// Sets a pie's `colorScale` to the colours that [`pinned`] gave its slices.
pub fn with_slice_colors(props: Map, series: &Series) -> Map {
    match series.fields.iter().find(|(name, _)| &**name == COLOR) {
        Some((_, colors)) => props.with("colorScale", colors.values().collect::<Value>()),
        None => props,
    }
}
