//! The `scatter` mark: a symbol for each datum, optionally sized by a column to make a bubble chart.

use rustc_hash::FxHashMap;

use super::labels;
use super::per_datum::PerDatum;
use super::scaled::ScaledMark;
use crate::component::{
    Category, ColorKey, ComponentDef, Environment, Footprint, MarkDef, Part, Pass, PlotChild, PlotSummary,
    ResolvedChild, SeriesDef, accessor, theme,
};
use crate::data::{Channel, Column, Series};
use crate::diagnostic::Result;
use crate::scene::{Cloud, Shape};
use crate::transform::{Key, hash_key};
use crate::value::{Map, Name, Value, map};
use crate::{draw, format, js};

pub const DEF: ComponentDef = ComponentDef {
    name: "scatter",
    role: "scatter",
    theme_sections: |_| &["scatter"],
    defaults: || map! { "size" => DEFAULT_SIZE, "symbol" => "circle" },
    category: Category::Mark(&MARK),
    create_elements: |env, child| Ok(Box::new(Scatter::new(env, child)?)),
};

const MARK: MarkDef = MarkDef {
    channels: &["x", "y", "y0", "color", "size"],
    footprint: Footprint::Symbol { radius: largest_radius },
    series: Some(SeriesDef::OVERLAID),
    legend_symbol: |props| props.text("symbol").map_or("circle".into(), |_| props.get("symbol").clone()),
    fit_style,
    ..MarkDef::PLAIN
};

const DEFAULT_SIZE: f64 = 3.0;
/// With more points than this in the plot, `fit` makes them translucent, and no larger than [`DEFAULT_SIZE`].
const MANY_POINTS: usize = 100;
/// With more points than this, faint ones are fainter still.
const CROWD: usize = 500;
/// With more points than this, radii from `size` are rounded to [`RADIUS_STEP`] so that points share their shapes.
const MAX_EXACT_RADII: usize = 2000;
const RADIUS_STEP: f64 = 0.125;
/// With more points than this, outlines would hide their colours.
const MAX_OUTLINED: usize = 5000;
/// How much of the text's colour the outline of a point from a ramp has. It shows the palest points.
const OUTLINE_STRENGTH: f64 = 0.6;
/// The radius of the largest bubble under `fit`.
const FITTED_MAX_BUBBLE_SIZE: f64 = 24.0;
/// The smallest radius of a point, in pixels.
const MIN_SIZE: f64 = 1.0;
/// Without `maxBubbleSize`, the largest bubble's radius is the plot's smallest padding, but at least this.
const MIN_DEFAULT_BUBBLE_SIZE: f64 = 5.0;
/// The radius that is assumed for points whose `size` is a function.
const ASSUMED_RADIUS: f64 = 6.0;

/// The radius of the largest symbol in pixels, as far as it is known without calling functions.
fn largest_radius(props: &Map, series: &Series) -> f64 {
    if let Some([_, largest]) = series.extent_of(&[Series::RADIUS]) {
        return largest;
    }
    let count = if series.has_style_field("size") { series.len() } else { 0 };
    let row_sizes = (0..count).filter_map(|index| series.field(index, "size").as_number());
    row_sizes.fold(props.number("maxBubbleSize").or(props.number("size")).unwrap_or(ASSUMED_RADIUS), f64::max)
}

/// Fitted points are translucent where they are likely to overlap.
fn fit_style(env: &Environment, scatter: &mut PlotChild, plot: PlotSummary) {
    let has_bubbles = scatter.props.has("bubbleProperty")
        || scatter.series.as_ref().is_some_and(|series| series.has_style_field("z"));
    let has_sizes = scatter.derived.size_scale.is_some();
    let has_ramp = matches!(scatter.derived.color_key.as_deref(), Some(ColorKey::Ramp(..)));
    if (has_sizes || has_ramp)
        && plot.symbol_count <= MAX_OUTLINED
        && !scatter.is_user_set(env, &["style", "data", "stroke"])
    {
        let outline = theme::ink(env.theme_of(&scatter.props), if has_ramp { OUTLINE_STRENGTH } else { 0.0 });
        scatter.set(&["style", "data", "stroke"], outline);
        scatter.set_default(env, &["style", "data", "strokeWidth"], 0.5);
    }
    scatter.set_faint_style(env, &[("fillOpacity", if plot.symbol_count > CROWD { 0.22 } else { 0.45 })]);
    if plot.symbol_count > MANY_POINTS && scatter.resolved_props(env).number("size") > Some(DEFAULT_SIZE) {
        scatter.set_default(env, &["size"], DEFAULT_SIZE);
    }
    // A translucent point would not match its colour bar.
    if (has_bubbles || has_sizes || (plot.symbol_count > MANY_POINTS && !has_ramp))
        && !scatter.is_user_set(env, &["style", "data", "opacity"])
    {
        scatter.set_default(env, &["style", "data", "fillOpacity"], 0.75);
    }
    if has_bubbles {
        scatter.set_default(env, &["maxBubbleSize"], FITTED_MAX_BUBBLE_SIZE);
    }
    scatter.set_default(env, &["style", "labels", "padding"], 8.0);
}

/// The elements of a `scatter` mark.
struct Scatter {
    mark: ScaledMark,
    bubbles: Option<Bubbles>,
    /// From the `size` channel; empty if there is none.
    radii: Vec<f64>,
    rows_have_size: bool,
    rows_have_symbol: bool,
}

impl PerDatum for Scatter {
    fn mark(&self) -> &ScaledMark {
        &self.mark
    }

    fn parts(&self) -> &'static [Part] {
        &[Part { target: "data", slot: "dataComponent", default: draw::point }, labels::PART]
    }

    fn element(&self, _env: &Environment, _target: &str, index: usize) -> Result<Map> {
        Ok(self.point(index))
    }

    /// Draws all the points as one batch, unless they have a custom component, a custom path or a style with effects.
    fn cloud(&self, pass: &mut Pass, target: &str) -> Result<Option<Cloud>> {
        let style = self.mark.style("data");
        let is_plain = ["transform", "filter", "mask", "clipPath"].iter().all(|key| style.get(key).is_nil());
        let is_custom = ["dataComponent", "getPath"].iter().any(|key| self.mark.props.has(key));
        if target != "data" || is_custom || !is_plain {
            return Ok(None);
        }
        let centers = self.centers();
        if centers.iter().all(|center| center[0].is_nan()) {
            return Ok(None);
        }
        let (symbols, symbol_of) = self.symbols(pass, &centers)?;
        Ok(Some(Cloud::new(centers, symbols, symbol_of)))
    }
}

impl Scatter {
    fn new(env: &Environment, child: &ResolvedChild) -> Result<Scatter> {
        let mark = ScaledMark::new(env, child)?;
        let (rows_have_size, rows_have_symbol) =
            (mark.series.has_style_field("size"), mark.series.has_style_field("symbol"));
        let radii = mark.series.numbers(Series::RADIUS);
        let rounded = |radius: &f64| (radius / RADIUS_STEP).round() * RADIUS_STEP;
        let radii = if radii.len() > MAX_EXACT_RADII { radii.iter().map(rounded).collect() } else { radii.to_vec() };
        Ok(Scatter { bubbles: Bubbles::new(&mark)?, mark, radii, rows_have_size, rows_have_symbol })
    }

    /// The radius that the `size` channel gives a point.
    fn radius(&self, index: usize) -> Option<f64> {
        self.radii.get(index).copied().filter(|radius| radius.is_finite())
    }

    /// A point's radius: a number, or a function that gives one.
    fn size(&self, index: usize) -> Value {
        if let Some(radius) = self.radius(index) {
            return radius.into();
        }
        let own = if self.rows_have_size { self.mark.series.field(index, "size") } else { Value::Undefined };
        let size = match (own, self.mark.props.get("size")) {
            (function @ Value::Function(_), _) => return function,
            (Value::Number(own), _) if own != 0.0 => own,
            (_, function @ Value::Function(_)) => return function.clone(),
            (_, size) => {
                self.bubbles.as_ref().and_then(|bubbles| bubbles.size(index)).or(size.as_number()).unwrap_or(0.0)
            }
        };
        size.max(MIN_SIZE).into()
    }

    /// A point's symbol: a name, or a function that gives one.
    fn symbol(&self, index: usize) -> Value {
        let own = if self.rows_have_symbol { self.mark.series.field(index, "symbol") } else { Value::Undefined };
        match own {
            _ if self.mark.props.has("bubbleProperty") => "circle".into(),
            own if own.is_truthy() => own,
            _ => self.mark.props.get("symbol").clone(),
        }
    }

    /// The props of one point.
    fn point(&self, index: usize) -> Map {
        let at = self.mark.position(index);
        let own = map! {
            "datum" => self.mark.series.datum(index),
            "index" => index,
            "x" => at.x,
            "y" => at.y,
            "size" => self.size(index),
            "symbol" => self.symbol(index),
            "style" => self.mark.data_style(index),
        };
        self.mark.element(own, &["getPath"])
    }

    /// The pixel position of every point; NaN for one that is not drawn.
    fn centers(&self) -> Vec<[f32; 2]> {
        let ScaledMark { series, frame, .. } = &self.mark;
        let (project, offset) = (frame.projector(), series.x_offset.unwrap_or(0.0));
        let ([left, right], [bottom, top]) = (frame.x.extent(), frame.y.extent());
        let points = series.x.iter().zip(series.y1.as_ref().unwrap_or(&series.y).iter()).enumerate();
        let center = |(index, (&x, &y)): (usize, (&f64, &f64))| {
            let is_inside = x >= left && x <= right && y >= bottom && y <= top;
            if is_inside || (series.y0.is_some() && self.mark.is_in_domain(index, None)) {
                let at = project(x + offset, y);
                [at.x as f32, at.y as f32]
            } else {
                [f32::NAN; 2]
            }
        };
        points.map(center).collect()
    }

    /// The distinct shapes among the points, and the index of each point's shape. The indices are empty if all points
    /// have the first shape.
    fn symbols(&self, pass: &Pass, centers: &[[f32; 2]]) -> Result<(Vec<Shape>, Vec<u32>)> {
        let (env, props, style) = (pass.env, &self.mark.props, self.mark.style("data"));
        let style = style.as_map().cloned().unwrap_or_default();
        let varying: Vec<(&Name, &Value)> = style.iter().filter(|(_, value)| value.is_function()).collect();
        let all = varying.iter().map(|(_, value)| *value).chain([props.get("size"), props.get("symbol")]);
        let functions: Vec<_> = all.filter_map(Value::as_function).collect();
        let rows_differ = self.rows_have_size || self.rows_have_symbol;
        let fills = self.mark.series.column(Series::FILL).filter(|_| !style.get("fill").is_function());
        let is_scaled = self.bubbles.is_some() || fills.is_some() || self.radius(0).is_some();
        if functions.is_empty() && !rows_differ && !is_scaled {
            let size = self.size(0).as_number().unwrap_or(0.0);
            return Ok((vec![draw::point_symbol(pass, &self.symbol(0), size, &style)?], Vec::new()));
        }

        // Most functions read only the datum, so the other props need not be built for every point.
        let reads = |key: &str| functions.iter().any(|function| js::reads_prop(function, key));
        let sample = if centers.is_empty() { Map::new() } else { self.point(0) };
        let needs_all = rows_differ || sample.iter().any(|(key, _)| !matches!(&**key, "datum" | "index") && reads(key));
        // A pure function that reads nothing specific to a point (only `active`, say) is called just once.
        let are_identical = !rows_differ
            && !is_scaled
            && !["datum", "index", "x", "y"].into_iter().any(reads)
            && functions.iter().all(|function| js::is_pure(function));
        let (vary_by_point, fill_codes) =
            (!functions.is_empty() || self.rows_have_symbol, fills.map(|it| Key::of(it).codes));
        let (mut shapes, mut symbol_of) = (Vec::<Shape>::new(), vec![0; centers.len()]);
        // A point's symbol and then its varying style values, and the number that each such list has been given.
        let (mut values, mut variant, mut variants) = (Vec::new(), 0, FxHashMap::<Vec<SymbolKey>, u32>::default());
        let (mut shape_indices, mut first_with_style) = (FxHashMap::default(), FxHashMap::default());
        for index in (0..centers.len()).filter(|index| !centers[*index][0].is_nan()) {
            let mut size = self.size(index);
            if vary_by_point || size.is_function() || values.is_empty() {
                let symbol = self.symbol(index);
                let point = match functions.is_empty() && !size.is_function() && !symbol.is_function() {
                    true => Map::new(),
                    false if needs_all => self.point(index),
                    false => map! { "datum" => self.mark.series.datum(index), "index" => index },
                };
                size = env.evaluate(&size, &point)?;
                let given = std::iter::once(&symbol).chain(varying.iter().map(|(_, function)| *function));
                values = given.map(|prop| env.evaluate(prop, &point)).collect::<Result<Vec<Value>>>()?;
                let next = variants.len() as u32;
                variant = *variants.entry(values.iter().map(SymbolKey::of).collect()).or_insert(next);
            }
            let (size, next) = (size.as_number().unwrap_or(0.0), shapes.len());
            let style_key = (variant, fill_codes.as_ref().map(|codes| codes[index]));
            symbol_of[index] = *shape_indices.entry((hash_key(size), style_key)).or_insert(next as u32);
            if symbol_of[index] as usize == next {
                let shape = match shapes.get(*first_with_style.entry(style_key).or_insert(next)) {
                    Some(first) => Shape { outline: draw::point_outline(&values[0], size), style: first.style.clone() },
                    None => {
                        let called = varying.iter().zip(&values[1..]);
                        let own = called.fold(style.clone(), |own, ((key, _), value)| own.with((*key).clone(), value));
                        let fill = fills.map(|fills| fills.get(index)).filter(|fill| !fill.is_nil());
                        let own = fill.into_iter().fold(own, |own, fill| own.with("fill", fill));
                        draw::point_symbol(pass, &values[0], size, &own)
                            .map_err(|error| self.mark.series.at_datum(index, error))?
                    }
                };
                shapes.push(shape);
            }
            if are_identical {
                return Ok((shapes, Vec::new()));
            }
        }
        Ok((shapes, symbol_of))
    }
}

/// A point's symbol or style value in hashable form, used to find points that can share a shape.
#[derive(PartialEq, Eq, Hash)]
enum SymbolKey {
    Number(u64),
    Text(Name),
}

impl SymbolKey {
    fn of(value: &Value) -> SymbolKey {
        match value {
            Value::Number(number) => SymbolKey::Number(number.to_bits()),
            Value::Text(text) => SymbolKey::Text(text.clone()),
            other => SymbolKey::Text(format::plain(other).into()),
        }
    }
}

/// The size scale of a bubble chart: the area of each symbol follows a column.
struct Bubbles {
    amounts: Channel,
    extent: Option<[f64; 2]>,
    smallest: f64,
    largest: f64,
}

impl Bubbles {
    /// `None` unless there is a `bubbleProperty`, or the rows have a `z` field.
    fn new(mark: &ScaledMark) -> Result<Option<Bubbles>> {
        let ScaledMark { props, series, frame, .. } = mark;
        let column = match props.text("bubbleProperty") {
            _ if series.is_empty() => return Ok(None),
            Some(name) if series.fields.iter().any(|(field, _)| **field == *name) => None,
            Some(name) => Some(series.table.measure(name).map_err(|error| error.at(props.span("bubbleProperty")))?),
            None if series.has_style_field("z") => None,
            None => return Ok(None),
        };
        let name = props.text("bubbleProperty").unwrap_or("z");
        let amount = |index| match (&column, series.row(index)) {
            (Some(column), Some(row)) => column.get(row),
            _ => series.field(index, name),
        };
        let column = Column::from_values((0..series.len()).map(amount).collect());
        let amounts = accessor::channel(&column, "bubbleProperty", &series.table)?;
        // The series of one table share a scale, or each would have a bubble of the largest size.
        let extent = match mark.derived.series.as_ref().and_then(|origin| origin.table.as_ref()) {
            Some(whole) => accessor::channel(&whole.measure(name)?, "bubbleProperty", whole)?.extent(),
            None => amounts.extent(),
        };
        let padding = frame.padding;
        let space = padding.top.min(padding.right).min(padding.bottom).min(padding.left).max(MIN_DEFAULT_BUBBLE_SIZE);
        let given = |key| props.number(key).filter(|size| *size != 0.0);
        let largest = given("maxBubbleSize").unwrap_or(space);
        Ok(Some(Bubbles { amounts, extent, largest, smallest: given("minBubbleSize").unwrap_or(largest / 10.0) }))
    }

    fn size(&self, index: usize) -> Option<f64> {
        let (amount, [low, high]) = (Some(self.amounts[index]).filter(|z| *z != 0.0 && z.is_finite())?, self.extent?);
        let share = if high > low { (amount - low) / (high - low) } else { 0.0 };
        Some((share.sqrt() * self.largest).max(self.smallest))
    }
}
