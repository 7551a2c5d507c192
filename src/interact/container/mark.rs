//! A mark as containers see it: its data, and where each datum is drawn.

use std::rc::Rc;

use kurbo::{Point, Rect};

use super::colors::ThemeColors;
use crate::color::Color;
use crate::component::{Component, Environment, Footprint, Plot};
use crate::coord::{Frame, is_on_y2};
use crate::data::Series;
use crate::diagnostic::Result;
use crate::draw;
use crate::geometry::Sector;
use crate::mark::labels::LabelNumbers;
use crate::value::{Map, Name, Value};

/// A mark whose data a container can search, select and activate.
#[derive(Clone)]
pub struct PickableMark {
    pub component: Rc<Component>,
    pub series: Rc<Series>,
    /// Whether all its data make one element.
    pub is_continuous: bool,
    /// Whether each datum is a bar of its own, which stands on a baseline.
    pub has_bars: bool,
    /// How far its group moves it along x. Victory's containers ignore the offset of a group inside a chart.
    pub x_offset: f64,
    /// For a mark with no scales, such as a pie: each datum's pixel, which is that of its label.
    pub fixed_pixels: Option<Rc<[Point]>>,
    /// For a pie: the centre and the sector of each slice.
    pub slices: Rc<[Option<(Point, Sector)>]>,
}

impl PickableMark {
    /// `None` for a component that has no data.
    pub fn new(env: &Environment, plot: &Plot, component: &Rc<Component>) -> Result<Option<PickableMark>> {
        let (Some(series), Some(definition)) = (&component.series, component.mark()) else {
            return Ok(None);
        };
        let label_pixel = |index| {
            let label = component.elements.as_ref().map(|elements| elements.props(env, "labels", index)).transpose()?;
            let [x, y] = ["x", "y"].map(|key| label.as_ref().and_then(|label| label.number(key)).unwrap_or(f64::NAN));
            Ok(Point::new(x, y))
        };
        let fixed_pixels = definition.has_slices().then(|| (0..series.len()).map(label_pixel).collect::<Result<_>>());
        let slices = component.part("data").filter(|_| definition.has_slices()).into_iter().flat_map(|part| {
            (0..series.len()).map(|index| draw::slice_geometry(env, &component.element_props(env, part, index)?))
        });
        let has_offset = !env.quirks.picking_ignores_group_offset || &*plot.component.kind == "group";
        Ok(Some(PickableMark {
            component: Rc::clone(component),
            series: Rc::clone(series),
            is_continuous: definition.continuous,
            has_bars: definition.from_baseline && !definition.continuous,
            x_offset: series.x_offset.filter(|_| has_offset).unwrap_or(0.0),
            fixed_pixels: fixed_pixels.transpose()?,
            slices: slices.collect::<Result<_>>()?,
        }))
    }

    /// Where a datum is drawn, in data values.
    pub fn data_position(&self, index: usize) -> [f64; 2] {
        [self.series.x[index] + self.x_offset, self.series.plotted_y(index)]
    }

    /// The frame whose y is the mark's value scale, given its plot's.
    pub fn frame<'a>(&'a self, plot: &'a Frame) -> &'a Frame {
        self.component.frame.as_deref().filter(|_| is_on_y2(&self.component.props)).unwrap_or(plot)
    }

    pub fn pixel(&self, frame: &Frame, index: usize) -> Point {
        let [x, y] = self.data_position(index);
        self.fixed_pixels.as_ref().map_or_else(|| self.frame(frame).project(x, y), |pixels| pixels[index])
    }

    /// Whether its data are bins, which fill the x axis.
    pub fn is_binned(&self) -> bool {
        self.component.mark().is_some_and(|mark| matches!(mark.footprint, Footprint::Bin))
    }

    /// The x at which a bin starts, and at which it ends.
    pub fn bin_edges(&self, index: usize) -> Option<[f64; 2]> {
        let [start, end] = self.component.mark().filter(|_| self.is_binned())?.listed_fields else { return None };
        Some([start, end].map(|edge| self.series.number(index, edge)))
    }

    /// The box that a datum fills, if it stands in a slot or a bin of a cartesian plot.
    pub fn bar(&self, frame: &Frame, index: usize) -> Option<Rect> {
        let (frame, [x, end]) = (Some(self.frame(frame)).filter(|frame| !frame.is_polar())?, self.data_position(index));
        let [bottom, top] = frame.y.extent();
        let start = if self.has_bars { self.series.baseline(index).unwrap_or(0.0).max(bottom).min(top) } else { end };
        let [left, right] = match self.bin_edges(index) {
            Some(edges) => edges.map(|edge| frame.x.scale.apply(edge)),
            None => {
                let props = &self.component.props;
                let width = props.number(self.component.mark()?.band()?.width_prop);
                let width = width.or(props.get("style").get("data").get("width").as_number()).unwrap_or(0.0);
                let low = match props.text("alignment") {
                    Some("start") => 0.0,
                    Some("end") => -width,
                    _ => -width / 2.0,
                };
                let direction = if frame.horizontal { -1.0 } else { 1.0 };
                [low, low + width].map(|offset| frame.x.scale.apply(x) + direction * offset)
            }
        };
        let corner = |across, y| frame.place(across, frame.y.scale.apply(y));
        (left + right + end).is_finite().then(|| Rect::from_points(corner(left, start), corner(right, end)))
    }

    /// The event key of the element that draws a datum.
    pub fn data_key(&self, index: usize) -> Name {
        if self.is_continuous { "all".into() } else { self.series.key(index) }
    }

    /// Whether `display` or `visibility` hides it. A transparent mark is not hidden, since it may be there to be
    /// pointed at.
    pub fn is_hidden(&self) -> bool {
        let style = self.component.props.get("style").get("data");
        style.get("display").as_str() == Some("none") || style.get("visibility").as_str() == Some("hidden")
    }

    /// Returns a test of whether a datum comes from a row of the data and is at least partly in view.
    pub fn visibility(&self, frame: &Frame) -> impl Fn(usize) -> bool {
        let frame = self.frame(frame);
        let ([left, right], [bottom, top]) = (frame.x.extent(), frame.y.extent());
        let (series, baseline) = (&self.series, self.has_bars.then(|| frame.y.baseline()));
        // Only a stack fills in data. A waterfall's total has no row either, but is drawn.
        let is_stacked = self.component.derived.stacking.is_some();
        move |index| {
            let end = series.plotted_y(index);
            let start = series.baseline(index).or(baseline).unwrap_or(end);
            let is_in_view =
                (left..=right).contains(&series.x[index]) && start.max(end) >= bottom && start.min(end) <= top;
            (is_in_view || self.fixed_pixels.is_some()) && (series.row(index).is_some() || !is_stacked)
        }
    }

    /// How its labels write numbers.
    pub fn numbers(&self, env: &Environment) -> LabelNumbers {
        LabelNumbers::new(env, &self.component.props, &self.component.derived)
    }

    /// The colour that identifies a datum in a tooltip or a glyph.
    pub fn color(&self, env: &Environment, theme_colors: &ThemeColors, index: usize) -> Result<Value> {
        let parts = self.component.elements.as_ref().map_or(&[][..], |elements| elements.parts());
        let part = ["data", "q3"].iter().find_map(|target| parts.iter().find(|part| part.target == *target));
        let Some(part) = part.filter(|_| index < self.series.len()) else { return Ok(theme_colors.line.clone()) };
        let props = self.component.element_props(env, part, if self.is_continuous { 0 } else { index })?;
        let style = env.evaluate_style(props.get("style"), &props)?;
        let order = if self.component.mark().and_then(|mark| mark.coloring.style_key()) == Some("stroke") {
            ["stroke", "fill"]
        } else {
            ["fill", "stroke"]
        };
        let color = |paint: &Value| paint.as_str().and_then(Color::parse);
        let shows = |paint: &&Value| {
            color(paint).is_some_and(|own| own.alpha > 0 && Some(own) != color(&theme_colors.background))
        };
        Ok(order.iter().map(|key| style.get(key)).find(shows).unwrap_or(&theme_colors.line).clone())
    }

    /// The `style` that the spec gives it, without the theme's.
    pub fn user_style(&self) -> Map {
        self.component.derived.unthemed_style.clone()
    }
}
