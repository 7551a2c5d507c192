//! Victory's rules for a plot's domain.

use super::categories::given_categories;
use super::contents::PlotContents;
use super::props::{for_dim, given_domain};
use crate::component::read::{along, union};
use crate::component::{Environment, PlotChild};
use crate::coord::{Dim, Dimension};
use crate::data::Unit;
use crate::guide::axis;
use crate::scale::ScaleKind;
use crate::value::{Map, Value};

/// What Victory plots in place of zero on a log scale.
pub const ALMOST_ZERO: f64 = 1.0 / 9_007_199_254_740_991.0;
/// How far Victory widens a domain of one number.
const MIN_HALF_SPAN: f64 = 1e-10;

/// Finds the domain of one dimension.
pub struct DomainRules<'a> {
    pub env: &'a Environment,
    pub contents: &'a PlotContents,
    /// The plot's props, with the theme's.
    pub props: &'a Map,
    pub dim: Dim,
    /// Its scale has its kind and its range, but no domain yet.
    pub dimension: &'a Dimension,
}

impl DomainRules<'_> {
    pub fn domain(&self) -> [f64; 2] {
        let given = self.given(self.props);
        let lone = self.contents.children.first().filter(|_| self.contents.is_lone);
        let [start, end] = match given {
            // Victory does not pad the given domain of a lone bar or area.
            Some(given) if lone.is_some_and(|lone| lone.def.is_mark_and(|mark| mark.from_baseline)) => given,
            Some(given) => self.padded(given, self.props),
            None => {
                let extents = self.contents.children.iter().filter_map(|child| self.child_domain(child));
                self.padded(self.bounded(union(extents).unwrap_or([0.0, 1.0]), self.props), self.props)
            }
        };
        let is_inverted = match self.contents.axis(self.dim) {
            // A lone vertical axis with `tickValues` runs from top to bottom.
            Some(child) if lone.is_some() && given.is_none() && !self.props.flag("polar") => {
                let runs_down = axis::is_vertical(&child.props) && self.tick_extent(child).is_some();
                runs_down != child.props.flag("invertAxis")
            }
            _ => self.contents.is_inverted(self.dim),
        };
        self.clamp_to_scale(if is_inverted { [end, start] } else { [start, end] })
    }

    /// The domain that props fix, through `domain` or through both `minDomain` and `maxDomain`.
    pub fn given(&self, props: &Map) -> Option<[f64; 2]> {
        let ends: Vec<f64> = given_domain(props, self.dim).iter().filter_map(|end| self.number(end)).collect();
        match (&ends[..], self.bounds(props)) {
            (&[start, .., end], _) | (_, [Some(start), Some(end)]) => Some(self.widened([start, end])),
            _ => None,
        }
    }

    /// The values of `minDomain` and `maxDomain`.
    pub fn bounds(&self, props: &Map) -> [Option<f64>; 2] {
        ["minDomain", "maxDomain"].map(|key| self.number(for_dim(props.get(key), self.dim)))
    }

    /// The ends, from low to high, that the plot or one of its children fixes.
    pub fn fixed_ends(&self) -> [Option<f64>; 2] {
        let of_props =
            |props: &Map| self.given(props).map_or(self.bounds(props), |[a, b]| [Some(a.min(b)), Some(a.max(b))]);
        let children =
            self.contents.children.iter().filter(|child| child.series.is_some() || child.axis_dim() == Some(self.dim));
        let (given, [min, max]): (Vec<_>, _) =
            (children.map(|child| of_props(&child.props)).collect(), of_props(self.props));
        [
            min.or(given.iter().filter_map(|ends| ends[0]).reduce(f64::min)),
            max.or(given.iter().filter_map(|ends| ends[1]).reduce(f64::max)),
        ]
    }

    fn number(&self, value: &Value) -> Option<f64> {
        self.dimension.number_of(value).filter(|number| number.is_finite())
    }

    fn bounded(&self, [low, high]: [f64; 2], props: &Map) -> [f64; 2] {
        let [min, max] = self.bounds(props);
        self.widened([min.unwrap_or(low), max.unwrap_or(high)])
    }

    fn widened(&self, [start, end]: [f64; 2]) -> [f64; 2] {
        match self.dimension.scale.kind {
            _ if start != end => [start, end],
            ScaleKind::Time => [start - 1.0, end + 1.0],
            _ if start == 0.0 => [0.0, 2.0 * MIN_HALF_SPAN],
            _ => [start - MIN_HALF_SPAN, end + MIN_HALF_SPAN],
        }
    }

    fn child_domain(&self, child: &PlotChild) -> Option<[f64; 2]> {
        if child.axis_dim().is_some_and(|dim| dim != self.dim) {
            return None;
        }
        if let Some(given) = self.given(&child.props).filter(|_| child.axis_dim().is_some() || child.series.is_some()) {
            return Some(given);
        }
        let mut extent = self.bounded(self.extent(child)?, self.props);
        if let (Some(mark), Some(series), Dim::Y) = (child.def.mark(), &child.series, self.dim) {
            let has_baseline = series.y0.as_ref().is_some_and(|y0| y0.extent().is_some());
            if mark.from_baseline && !has_baseline && series.y.unit != Unit::Date {
                extent = union([extent, [0.0, 0.0]])?;
            }
        }
        Some(if self.contents.is_lone { extent } else { self.padded(extent, &child.props) })
    }

    /// The extent of a child's data or ticks, before any baseline or padding.
    pub fn extent(&self, child: &PlotChild) -> Option<[f64; 2]> {
        let count = match given_categories(self.contents, &self.contents.tree, self.dim).len() {
            0 => self.dimension.categories.len(),
            given => given,
        };
        let (Some(mark), Some(series)) = (child.def.mark(), &child.series) else {
            child.axis_dim()?;
            return if count > 0 {
                Some(self.extended_for_full_circle([1.0, count as f64], &[1.0, 2.0]))
            } else {
                self.tick_extent(child)
            };
        };
        if count > 0 {
            let margin = if mark.has_tiles() { 0.5 } else { 0.0 };
            return Some(self.extended_for_full_circle([1.0 - margin, count as f64 + margin], &[1.0, 2.0]));
        }
        let channel = along(series, self.dim);
        let extent = (mark.extent)(series, self.dim).or(child.derived.held_extents[self.dim as usize])?;
        let counts_zero =
            self.env.quirks.null_counts_as_zero && channel.has_gaps() && self.dimension.scale.kind == ScaleKind::Linear;
        Some(self.extended_for_full_circle(if counts_zero { union([extent, [0.0, 0.0]])? } else { extent }, channel))
    }

    fn tick_extent(&self, child: &PlotChild) -> Option<[f64; 2]> {
        let ticks = axis::given_ticks(&child.props, self.dimension)?;
        Some(self.extended_for_full_circle(union(ticks.iter().map(|tick| [*tick; 2]))?, &ticks))
    }

    /// On a full circle the last value must not meet the first, so the domain goes on for one more step.
    fn extended_for_full_circle(&self, [low, high]: [f64; 2], values: &[f64]) -> [f64; 2] {
        let turn = self.props.number("endAngle").unwrap_or(360.0) - self.props.number("startAngle").unwrap_or(0.0);
        if !(self.props.flag("polar") && self.dim == Dim::X && turn.abs() == 360.0) {
            return [low, high];
        }
        let lowest = |floor: f64| values.iter().copied().filter(|value| *value > floor).reduce(f64::min);
        let step = lowest(f64::NEG_INFINITY).and_then(|first| Some(lowest(first)? - first));
        [low, high + step.unwrap_or(1.0)]
    }

    /// The pixels that `domainPadding` asks for at the low end and at the high end.
    pub fn padding(&self, props: &Map) -> [f64; 2] {
        let sides = for_dim(props.get("domainPadding"), self.dim).items();
        [sides.first(), sides.last()].map(|side| side.and_then(|side| self.number(side)).unwrap_or(0.0))
    }

    /// Grows a domain by `domainPadding`, but not across zero unless `singleQuadrantDomainPadding` is false.
    pub fn padded(&self, domain: [f64; 2], props: &Map) -> [f64; 2] {
        let [before, after] = self.padding(props);
        let length = (self.dimension.scale.range[1] - self.dimension.scale.range[0]).abs();
        if (before == 0.0 && after == 0.0) || length == 0.0 {
            return domain;
        }
        let (low, high) = (domain[0].min(domain[1]), domain[0].max(domain[1]));
        let grown = |per_pixel: f64| [low - before * per_pixel, high + after * per_pixel];
        let within_quadrant = |[start, end]: [f64; 2]| {
            [if low >= 0.0 { start.max(0.0) } else { start }, if high <= 0.0 { end.min(0.0) } else { end }]
        };
        let mut padded = grown((high - low) / (length - before - after).max(1.0));
        let reaches_zero = (low >= 0.0 && padded[0] <= 0.0) || (high <= 0.0 && padded[1] >= 0.0);
        if reaches_zero && for_dim(props.get("singleQuadrantDomainPadding"), self.dim).as_bool() != Some(false) {
            let [start, end] = within_quadrant(grown((high - low) / length));
            padded = within_quadrant(grown((end - start) / length));
        }
        self.bounded(padded, props)
    }

    /// A domain that the scale can take: finite, and for a log scale clear of zero.
    pub fn clamp_to_scale(&self, domain: [f64; 2]) -> [f64; 2] {
        let domain = domain.map(|end| end.clamp(f64::MIN / 4.0, f64::MAX / 4.0));
        if self.dimension.scale.kind != ScaleKind::Log {
            return domain;
        }
        let sign = if domain.iter().all(|end| *end <= 0.0) { -1.0 } else { 1.0 };
        domain.map(|end| if end * sign <= 0.0 { sign * ALMOST_ZERO } else { end })
    }
}
