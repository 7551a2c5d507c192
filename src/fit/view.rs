//! Fits one axis of a zoomed plot to the data that the other axis leaves in view.

use std::rc::Rc;

use super::measure::Measurer;
use super::{FitSettings, padding};
use crate::component::PlotChild;
use crate::coord::{Dim, Frame, is_on_y2};
use crate::data::{Channel, Series};
use crate::diagnostic::Result;
use crate::interpolate::mix;
use crate::plot::{PlotContents, scales};

/// A plot that is zoomed along one dimension.
pub struct ZoomedPlot<'a> {
    pub contents: &'a PlotContents,
    /// The panels that share its scales, if it is one. They are fitted together.
    pub panels: &'a [Rc<PlotContents>],
    /// The frame with the whole domain.
    pub whole: &'a Frame,
    pub dim: Dim,
    pub domain: [f64; 2],
}

impl ZoomedPlot<'_> {
    /// The plot and its whole frame, with the other dimension fitted to the data in view. `None` if there are none.
    pub fn fit_other(
        &self,
        measurer: Measurer,
        settings: Option<FitSettings>,
    ) -> Result<Option<(PlotContents, Frame)>> {
        let (env, whole, other) = (measurer.env, self.whole, self.dim.other());
        // A race has a fixed number of slots, and more categories than those.
        if other == Dim::X && self.contents.children.iter().any(|child| child.derived.is_racing()) {
            return Ok(None);
        }
        let mut cropped = self.contents.clone();
        let peers = self.panels.iter().flat_map(|panel| &panel.children);
        cropped.children.extend(peers.filter(|child| child.series.is_some()).cloned());
        for child in &mut cropped.children {
            child.series = self.data_in_view(child);
            let marked = whole.dimension(self.dim).number_of(child.props.get("datum").get(self.dim.name()));
            if marked.is_some_and(|at| !is_within(at, self.domain)) {
                child.props.remove("datum");
            }
        }
        if cropped.has_tiles() || cropped.series().all(Series::is_empty) {
            return Ok(None);
        }
        let props = cropped.resolved_props(env).with("width", whole.size.width).with("height", whole.size.height);
        let fitted = match settings {
            Some(settings) => padding::frame_within(measurer, &mut cropped, &props, whole.padding, settings)?,
            None => scales::frame(env, &mut cropped),
        };

        let (mut contents, mut frame) = (self.contents.clone(), whole.clone());
        frame.dimension_mut(other).scale.domain = fitted.dimension(other).scale.domain;
        if let Some((y2, fitted)) = frame.y2.as_mut().zip(fitted.y2).filter(|_| other == Dim::Y) {
            y2.scale.domain = fitted.scale.domain;
        }
        for (axis, fitted) in contents.children.iter_mut().zip(cropped.children) {
            if axis.axis_dim() == Some(other) && settings.is_some() {
                axis.derived.tick_hints = fitted.derived.tick_hints;
                axis.derived.leading_hints = fitted.derived.leading_hints;
            }
        }
        Ok(Some((contents, frame)))
    }

    /// A mark's data inside the window, and the points at which its line crosses the window's edges.
    fn data_in_view(&self, child: &PlotChild) -> Option<Series> {
        let (series, mark) = (child.series.as_ref()?, child.def.mark()?);
        if self.dim == Dim::Y && (mark.from_baseline || mark.band().is_some()) {
            return Some(series.clone());
        }
        let is_second = self.dim == Dim::Y && is_on_y2(&child.props);
        let edges = self.domain.map(|edge| self.whole.y2_at(edge).filter(|_| is_second).unwrap_or(edge));
        let position = |index| if self.dim == Dim::X { series.plotted_x(index) } else { series.plotted_y(index) };
        // Each point lies some share of the way from a datum to the next.
        let mut points: Vec<(usize, f64)> = Vec::new();
        for index in 0..series.len() {
            points.extend(is_within(position(index), edges).then_some((index, 0.0)));
            if mark.continuous && index + 1 < series.len() {
                let shares = edges.map(|edge| (edge - position(index)) / (position(index + 1) - position(index)));
                points.extend(shares.into_iter().filter(|share| *share > 0.0 && *share < 1.0).map(|t| (index, t)));
            }
        }
        let sampled = |channel: &Channel| {
            let value =
                |&(at, t): &(usize, f64)| if t > 0.0 { mix(channel[at], channel[at + 1], t) } else { channel[at] };
            channel.with_values(points.iter().map(value).collect())
        };
        Some(Series {
            x: sampled(&series.x),
            y: sampled(&series.y),
            y0: series.y0.as_ref().map(sampled),
            y1: series.y1.as_ref().map(sampled),
            ..series.select(&points.iter().map(|(index, _)| *index as u32).collect::<Vec<_>>())
        })
    }
}

fn is_within(value: f64, [start, end]: [f64; 2]) -> bool {
    (start.min(end)..=start.max(end)).contains(&value)
}
