//! A mark as containers see it: data with places in the picture.

use std::rc::Rc;

use kurbo::Point;

use super::guides::Inks;
use crate::color::Color;
use crate::data::Series;
use crate::diagnostic::Result;
use crate::layout::{Component, Environment, Frame, Kind, Plot};
use crate::value::{Map, Name, Value};

#[derive(Clone)]
pub struct Mark {
    pub component: Rc<Component>,
    pub series: Rc<Series>,
    /// Whether all its data make one element.
    pub is_continuous: bool,
    /// Whether each datum is a bar of its own, which stands on a baseline.
    pub has_bars: bool,
    /// How far its group moves it along x. Victory's containers do not see the groups inside a chart.
    pub x_offset: f64,
    /// Where the data of a mark that has no scales are: at their labels.
    pub fixed_places: Option<Rc<[Point]>>,
}

impl Mark {
    /// `None` for a component that has no data.
    pub fn new(env: &Environment, plot: &Plot, component: &Rc<Component>) -> Result<Option<Mark>> {
        let (Some(series), Some(nature)) = (&component.series, Kind::named(&component.kind).and_then(Kind::mark))
        else {
            return Ok(None);
        };
        let label_place = |index| {
            let label = component.elements.as_ref().map(|elements| elements.props(env, "labels", index)).transpose()?;
            let [x, y] = ["x", "y"].map(|key| label.as_ref().and_then(|label| label.number(key)).unwrap_or(f64::NAN));
            Ok(Point::new(x, y))
        };
        let fixed_places =
            (&*component.kind == "pie").then(|| (0..series.len()).map(label_place).collect::<Result<_>>());
        Ok(Some(Mark {
            component: Rc::clone(component),
            series: Rc::clone(series),
            is_continuous: nature.continuous,
            has_bars: nature.from_baseline && !nature.continuous,
            x_offset: series.x_offset.filter(|_| env.fit || &*plot.component.kind == "group").unwrap_or(0.0),
            fixed_places: fixed_places.transpose()?,
        }))
    }

    /// Where a datum is drawn, in data values.
    pub fn place(&self, index: usize) -> [f64; 2] {
        [self.series.x[index] + self.x_offset, self.series.plotted_y(index)]
    }

    pub fn pixel(&self, frame: &Frame, index: usize) -> Point {
        let [x, y] = self.place(index);
        self.fixed_places.as_ref().map_or_else(|| frame.project(x, y), |places| places[index])
    }

    /// The event key of the element that draws a datum.
    pub fn data_key(&self, index: usize) -> Name {
        if self.is_continuous { "all".into() } else { self.series.key(index) }
    }

    /// Whether its style takes it out of the picture. A transparent mark is not: it is there to be pointed at.
    pub fn is_hidden(&self) -> bool {
        let style = self.component.props.get("style").get("data");
        style.get("display").as_str() == Some("none") || style.get("visibility").as_str() == Some("hidden")
    }

    /// A test of whether a datum stands for a row, and any of it is in view.
    pub fn visibility(&self, frame: &Frame) -> impl Fn(usize) -> bool {
        let ([left, right], [bottom, top]) = (frame.x.extent(), frame.y.extent());
        let (series, baseline) = (&self.series, self.has_bars.then(|| frame.y.baseline()));
        move |index| {
            let end = series.plotted_y(index);
            let start = series.baseline(index).or(baseline).unwrap_or(end);
            let is_in_view =
                (left..=right).contains(&series.x[index]) && start.max(end) >= bottom && start.min(end) <= top;
            (is_in_view || self.fixed_places.is_some()) && series.row(index).is_some()
        }
    }

    /// The colour that a datum is known by.
    pub fn color(&self, env: &Environment, inks: &Inks, index: usize) -> Result<Value> {
        let parts = self.component.elements.as_ref().map_or(&[][..], |elements| elements.parts());
        let part = ["data", "q3"].iter().find_map(|target| parts.iter().find(|part| part.target == *target));
        let Some(part) = part.filter(|_| index < self.series.len()) else { return Ok(inks.line.clone()) };
        let props = self.component.element_props(env, part, if self.is_continuous { 0 } else { index })?;
        let style = env.evaluate_style(props.get("style"), &props)?;
        let order =
            if matches!(&*self.component.kind, "line" | "errorBar") { ["stroke", "fill"] } else { ["fill", "stroke"] };
        let color = |paint: &Value| paint.as_str().and_then(Color::parse);
        let shows = |paint: &&Value| color(paint).is_some_and(|own| own.alpha > 0 && Some(own) != color(&inks.ground));
        Ok(order.iter().map(|key| style.get(key)).find(shows).unwrap_or(&inks.line).clone())
    }

    /// The `style` that the spec gives it, without the theme's.
    pub fn stated_style(&self) -> Map {
        self.component.props.map("statedStyle")
    }
}
