//! What every mark has once its scales are finished.

use std::rc::Rc;

use kurbo::Point;

use super::labels::Labels;
use crate::component::{Derived, Environment, ResolvedChild};
use crate::coord::Frame;
use crate::data::Series;
use crate::diagnostic::{Diagnostic, Result};
use crate::value::{Entry, Map, Name, Value, map};

/// A mark's props, series and frame, and the props that all its elements share.
pub struct Plotted {
    pub name: Name,
    pub props: Map,
    pub derived: Derived,
    pub series: Rc<Series>,
    pub frame: Rc<Frame>,
    /// Those of the `labels` prop, or of the rows' `label` field.
    pub labels: Labels,
    shared: Map,
}

impl Plotted {
    pub fn new(env: &Environment, leaf: &ResolvedChild) -> Result<Plotted> {
        let ResolvedChild { name, props, derived, frame, .. } = leaf.clone();
        let series = leaf.series.clone().ok_or_else(|| Diagnostic::error(format!("a {} needs data", leaf.def.name)))?;
        let shared = map! {
            "data" => series.lazy_data(),
            "series" => Value::opaque(Rc::clone(&series)),
            "scale" => frame.scale_value(),
            "horizontal" => frame.horizontal,
            "polar" => frame.is_polar(),
            "origin" => frame.origin_value(),
            "width" => frame.size.width,
            "height" => frame.size.height,
            "theme" => env.theme_of(&props).clone(),
            "disableInlineStyles" => props.get("disableInlineStyles"),
        };
        let labels = Labels::new(&props, "labels", &series, Some("label"))?;
        Ok(Plotted { name, props, derived, series, frame, labels, shared })
    }

    /// As [`Plotted::new`], for a mark that has no polar form.
    pub fn cartesian(env: &Environment, leaf: &ResolvedChild) -> Result<Plotted> {
        if leaf.frame.is_polar() {
            let error = Diagnostic::error(format!("`{}` cannot be drawn on a polar chart", leaf.def.name));
            return Err(error.hint("the polar marks are bar, line, area, scatter and voronoi"));
        }
        Plotted::new(env, leaf)
    }

    /// `own`, followed by the props that all elements share and the named props of the mark.
    pub fn element(&self, own: Map, passed_on: &[&str]) -> Map {
        let passed_on = passed_on.iter().filter_map(|key| self.props.entry(key));
        let mut entries: Vec<Entry> = Vec::with_capacity(own.len() + self.shared.len() + 8);
        entries.extend_from_slice(own.entries());
        entries.extend(
            self.shared.entries().iter().chain(passed_on).filter(|entry| own.entry(&entry.key).is_none()).cloned(),
        );
        Map::from_entries(entries)
    }

    /// One part of the mark's `style`, such as `data`.
    pub fn style(&self, part: &str) -> Value {
        match self.props.flag("disableInlineStyles") {
            true => Map::new().into(),
            false => self.props.get("style").get(part).clone(),
        }
    }

    /// The pixel of a datum.
    pub fn position(&self, index: usize) -> Point {
        self.frame.project(self.series.plotted_x(index), self.series.plotted_y(index))
    }

    /// Whether any of a datum lies in the domain. `baseline` is where it starts if it has no baseline of its own.
    pub fn is_in_domain(&self, index: usize, baseline: Option<f64>) -> bool {
        let [left, right] = self.frame.x.extent();
        (left..=right).contains(&self.series.x[index]) && self.reaches_y_domain(index, baseline)
    }

    /// [`Plotted::is_in_domain`] along y alone.
    pub fn reaches_y_domain(&self, index: usize, baseline: Option<f64>) -> bool {
        let ([bottom, top], end) = (self.frame.y.extent(), self.series.plotted_y(index));
        let start = self.series.baseline(index).or(baseline).unwrap_or(end);
        end.is_finite() && start.max(end) >= bottom && start.min(end) <= top
    }

    /// Whether the mark is drawn in a clip container, which hides what is out of the domain. In Victory a mark does not
    /// know of the one that a zoom puts round its stack or its group.
    pub fn is_clipped(&self) -> bool {
        self.props.get("groupComponent").get("type").as_str() == Some("clipContainer")
            && !self.derived.is_clipped_by_wrapper
    }
}

/// The [`Elements`](crate::component::Elements) methods of a mark that has an element of each part for each datum, and
/// keeps its [`Plotted`] in the field `plotted`, or at the path given.
macro_rules! element_for_each_datum {
    () => {
        element_for_each_datum!(plotted);
    };
    ($($plotted:ident).+) => {
        fn count(&self, _target: &str) -> usize {
            self.$($plotted).+.series.len()
        }

        fn key(&self, _target: &str, index: usize) -> $crate::value::Name {
            self.$($plotted).+.series.key(index)
        }

        fn find(&self, _target: &str, key: &str) -> Option<usize> {
            self.$($plotted).+.series.find_key(key)
        }
    };
}
pub(super) use element_for_each_datum;
