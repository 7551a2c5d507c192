//! The table of components that draw elements of their own. A new mark is one file and one row here.

use std::rc::Rc;

use super::{Dim, Elements, Environment, Frame, annotation, axis, legend, mark};
use crate::data::{Series, Table};
use crate::diagnostic::Result;
use crate::value::{Map, Name};

const KINDS: &[&Kind] = &[
    &mark::bar::KIND,
    &mark::line::KIND,
    &mark::area::KIND,
    &mark::scatter::KIND,
    &mark::pie::KIND,
    &mark::histogram::KIND,
    &mark::box_plot::KIND,
    &mark::candlestick::KIND,
    &mark::error_bar::KIND,
    &mark::voronoi::KIND,
    &axis::KIND,
    &axis::polar::KIND,
    &legend::KIND,
    &annotation::KIND,
];

/// What layout knows of one `type`.
pub struct Kind {
    pub name: &'static str,
    /// Victory's word for it, in made-up names.
    pub role: &'static str,
    /// The sections of a theme that hold for these props, the most specific first.
    pub themed_by: fn(&Map) -> &'static [&'static str],
    /// The props that hold when neither the spec nor the theme sets them.
    pub defaults: fn() -> Map,
    pub nature: Nature,
    /// Makes its elements once the scales are finished.
    pub place: fn(&Environment, &Leaf) -> Result<Box<dyn Elements>>,
}

/// How a kind bears on its chart's domain.
pub enum Nature {
    Mark(Mark),
    Axis,
    /// Not at all, as a legend.
    Aside,
}

/// How a mark takes its data.
pub struct Mark {
    pub read: fn(&Environment, &Map, Rc<Table>) -> Result<Series>,
    /// The lowest and highest value that it draws along a dimension.
    pub extent: fn(&Series, Dim) -> Option<[f64; 2]>,
    /// Whether it is drawn from a baseline, which the domain then includes.
    pub from_baseline: bool,
    /// Whether all its data make one element, whose event key is `all`.
    pub continuous: bool,
}

impl Mark {
    /// A mark with `x`, `y` and `y0` and an element for each datum.
    pub const PLAIN: Mark = Mark {
        read: super::plot::read_series,
        extent: super::plot::series_extent,
        from_baseline: false,
        continuous: false,
    };
}

impl Kind {
    pub fn named(name: &str) -> Option<&'static Kind> {
        KINDS.iter().copied().find(|kind| kind.name == name)
    }

    pub fn mark(&self) -> Option<&Mark> {
        match &self.nature {
            Nature::Mark(mark) => Some(mark),
            Nature::Axis | Nature::Aside => None,
        }
    }

    pub fn is_axis(&self) -> bool {
        matches!(self.nature, Nature::Axis)
    }
}

/// A component with all that its drawing depends on.
#[derive(Clone)]
pub struct Leaf {
    pub kind: &'static Kind,
    pub name: Name,
    /// With its wrappers', its theme's and its kind's laid under its own, `style` included.
    pub props: Map,
    pub series: Option<Rc<Series>>,
    pub frame: Rc<Frame>,
    /// Whether the frame is a chart's or a wrapper's, as opposed to its own.
    pub is_in_chart: bool,
}

impl PartialEq for Leaf {
    fn eq(&self, other: &Leaf) -> bool {
        let same_series = match (&self.series, &other.series) {
            (Some(ours), Some(theirs)) => Rc::ptr_eq(ours, theirs) || ours == theirs,
            (ours, theirs) => ours.is_none() && theirs.is_none(),
        };
        (self.kind.name, &self.name, &self.frame) == (other.kind.name, &other.name, &other.frame)
            && same_series
            && self.props == other.props
    }
}
