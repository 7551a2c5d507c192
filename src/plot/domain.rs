//! Victory's rules for a plot's domain.

use super::arrange::{ALMOST_ZERO, stated_categories};
use super::contents::PlotContents;
use crate::component::read::{along, union};
use crate::component::{Environment, PlotChild};
use crate::coord::{Dim, Dimension};
use crate::data::Unit;
use crate::guide::axis;
use crate::scale::ScaleKind;
use crate::value::{Map, Value};

/// How far Victory widens a domain of one number.
const SLIVER: f64 = 1e-10;

/// The part of a prop such as `minDomain` that holds for one dimension: its entry if it is a map, or else all of it.
pub fn for_axis(prop: &Value, axis: Dim) -> &Value {
    prop.as_map().map_or(prop, |by_axis| by_axis.get(axis.name()))
}

/// The two ends that a `domain` prop gives a dimension, or nothing.
pub fn stated_domain(props: &Map, axis: Dim) -> &[Value] {
    for_axis(props.get("domain"), axis).items()
}

/// Finds the domain of one dimension.
pub struct DomainRules<'a> {
    pub env: &'a Environment,
    pub contents: &'a PlotContents,
    /// The plot's own, with the theme's.
    pub props: &'a Map,
    pub axis: Dim,
    /// Its scale has its kind and its range, but no domain yet.
    pub dimension: &'a Dimension,
}

impl DomainRules<'_> {
    pub fn domain(&self) -> [f64; 2] {
        let stated = self.stated(self.props);
        let lone = self.contents.members.first().filter(|_| self.contents.is_lone);
        let [start, end] = match stated {
            // Victory does not pad the stated domain of a lone bar or area.
            Some(stated) if lone.is_some_and(|lone| lone.def.is_mark_and(|mark| mark.from_baseline)) => stated,
            Some(stated) => self.padded(stated, self.props),
            None => {
                let extents = self.contents.members.iter().filter_map(|member| self.member_domain(member));
                self.padded(self.bounded(union(extents).unwrap_or([0.0, 1.0]), self.props), self.props)
            }
        };
        let is_inverted = match self.contents.axis(self.axis) {
            // A lone upright axis runs down its own tick values.
            Some(member) if lone.is_some() && stated.is_none() && !self.props.flag("polar") => {
                let runs_down = axis::is_upright(&member.props) && self.tick_extent(member).is_some();
                runs_down != member.props.flag("invertAxis")
            }
            member => member.is_some_and(|member| member.props.flag("invertAxis")),
        };
        self.fit_for_scale(if is_inverted { [end, start] } else { [start, end] })
    }

    /// The domain that props fix, through `domain` or through both `minDomain` and `maxDomain`.
    pub fn stated(&self, props: &Map) -> Option<[f64; 2]> {
        let ends: Vec<f64> = stated_domain(props, self.axis).iter().filter_map(|end| self.number(end)).collect();
        match (&ends[..], self.bounds(props)) {
            (&[start, .., end], _) | (_, [Some(start), Some(end)]) => Some(self.widened([start, end])),
            _ => None,
        }
    }

    /// What `minDomain` and `maxDomain` say.
    pub fn bounds(&self, props: &Map) -> [Option<f64>; 2] {
        ["minDomain", "maxDomain"].map(|key| self.number(for_axis(props.get(key), self.axis)))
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
            _ if start == 0.0 => [0.0, 2.0 * SLIVER],
            _ => [start - SLIVER, end + SLIVER],
        }
    }

    fn member_domain(&self, member: &PlotChild) -> Option<[f64; 2]> {
        if member.axis_dim().is_some_and(|axis| axis != self.axis) {
            return None;
        }
        if let Some(stated) =
            self.stated(&member.props).filter(|_| member.axis_dim().is_some() || member.series.is_some())
        {
            return Some(stated);
        }
        let mut extent = self.bounded(self.extent(member)?, self.props);
        if let (Some(mark), Some(series), Dim::Y) = (member.def.mark(), &member.series, self.axis) {
            let has_baseline = series.y0.as_ref().is_some_and(|y0| y0.extent().is_some());
            if mark.from_baseline && !has_baseline && series.y.unit != Unit::Date {
                extent = union([extent, [0.0, 0.0]])?;
            }
        }
        Some(if self.contents.is_lone { extent } else { self.padded(extent, &member.props) })
    }

    /// What a member covers, before any baseline or padding.
    pub fn extent(&self, member: &PlotChild) -> Option<[f64; 2]> {
        let count = match stated_categories(self.contents, &self.contents.tree, self.axis).len() {
            0 => self.dimension.categories.len(),
            stated => stated,
        };
        let (Some(mark), Some(series)) = (member.def.mark(), &member.series) else {
            member.axis_dim()?;
            return if count > 0 {
                Some(self.closed([1.0, count as f64], &[1.0, 2.0]))
            } else {
                self.tick_extent(member)
            };
        };
        if count > 0 {
            return Some(self.closed([1.0, count as f64], &[1.0, 2.0]));
        }
        let channel = along(series, self.axis);
        let extent = (mark.extent)(series, self.axis)?;
        let counts_zero =
            self.env.quirks.null_counts_as_zero && channel.has_gaps() && self.dimension.scale.kind == ScaleKind::Linear;
        Some(self.closed(if counts_zero { union([extent, [0.0, 0.0]])? } else { extent }, channel))
    }

    fn tick_extent(&self, member: &PlotChild) -> Option<[f64; 2]> {
        let ticks = axis::stated_ticks(&member.props, self.dimension)?;
        Some(self.closed(union(ticks.iter().map(|tick| [*tick; 2]))?, &ticks))
    }

    /// On a full circle the last value must not meet the first, so the domain goes on for one more step.
    fn closed(&self, [low, high]: [f64; 2], values: &[f64]) -> [f64; 2] {
        let turn = self.props.number("endAngle").unwrap_or(360.0) - self.props.number("startAngle").unwrap_or(0.0);
        if !(self.props.flag("polar") && self.axis == Dim::X && turn.abs() == 360.0) {
            return [low, high];
        }
        let lowest = |floor: f64| values.iter().copied().filter(|value| *value > floor).reduce(f64::min);
        let step = lowest(f64::NEG_INFINITY).and_then(|first| Some(lowest(first)? - first));
        [low, high + step.unwrap_or(1.0)]
    }

    /// The pixels that `domainPadding` asks for at the low end and at the high end.
    pub fn padding(&self, props: &Map) -> [f64; 2] {
        let sides = for_axis(props.get("domainPadding"), self.axis).items();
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
        if reaches_zero && for_axis(props.get("singleQuadrantDomainPadding"), self.axis).as_bool() != Some(false) {
            let [start, end] = within_quadrant(grown((high - low) / length));
            padded = within_quadrant(grown((end - start) / length));
        }
        self.bounded(padded, props)
    }

    /// A domain that the scale can take: finite, and for a log scale clear of zero.
    pub fn fit_for_scale(&self, domain: [f64; 2]) -> [f64; 2] {
        let domain = domain.map(|end| end.clamp(f64::MIN / 4.0, f64::MAX / 4.0));
        if self.dimension.scale.kind != ScaleKind::Log {
            return domain;
        }
        let sign = if domain.iter().all(|end| *end <= 0.0) { -1.0 } else { 1.0 };
        domain.map(|end| if end * sign <= 0.0 { sign * ALMOST_ZERO } else { end })
    }
}
