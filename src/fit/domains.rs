//! Domains that end on round ticks and leave room for what is drawn in them.

use super::bands;
use super::bands::Bands;
use crate::component::read::union;
use crate::component::{Environment, Footprint, PlotChild};
use crate::coord::{AxisDirection, Dim, Dimension, Frame, TickHints};
use crate::diagnostic::Result;
use crate::format;
use crate::format::DAY;
use crate::guide::annotation;
use crate::guide::axis::fitted;
use crate::plot::{DomainRules, PlotContents, for_axis};
use crate::scale::{Scale, ScaleKind};
use crate::value::Map;

/// The least room between a bar and the axis beside it.
const CLEARANCE: f64 = 4.0;
/// Points up to this size may sit on the plot's edge.
const SMALL_POINT: f64 = 6.0;

/// Fits one dimension of a plot.
pub struct Fitter<'a> {
    pub env: &'a Environment,
    pub contents: &'a PlotContents,
    /// The plot's own.
    pub props: &'a Map,
    /// Its ranges are set, and its domains are not.
    pub frame: &'a Frame,
    pub axis: Dim,
    /// Those of [`bands::places`].
    pub places: &'a [f64],
    /// The pixels that labels need beyond the lowest and the highest value.
    pub label_room: [f64; 2],
}

impl Fitter<'_> {
    pub(super) fn dimension(&self) -> &Dimension {
        self.frame.dimension(self.axis)
    }

    pub(super) fn rules(&self) -> DomainRules<'_> {
        DomainRules {
            env: self.env,
            contents: self.contents,
            props: self.props,
            axis: self.axis,
            dimension: self.dimension(),
        }
    }

    fn length(&self) -> f64 {
        let [start, end] = self.dimension().scale.range;
        (end - start).abs().max(1.0)
    }

    fn marks(&self) -> impl Iterator<Item = &PlotChild> {
        self.contents.members.iter().filter(|member| member.series.is_some())
    }

    fn footprints(&self) -> impl Iterator<Item = Footprint> {
        self.contents.members.iter().filter_map(|member| Some(member.def.mark()?.footprint))
    }

    /// The domain. `hints` may come to ask for fewer ticks, so that both ends keep their labels.
    pub fn domain(&self, hints: &mut TickHints) -> Result<[f64; 2]> {
        let rules = self.rules();
        let follows_victory = rules.stated(self.props).is_some()
            || self.contents.series().next().is_none() && self.contents.is_lone
            || (self.frame.is_polar() && self.axis == Dim::X);
        if follows_victory {
            return Ok(rules.domain());
        }
        let bounds = self.bounds();
        let bounded = |[low, high]: [f64; 2]| [bounds[0].unwrap_or(low), bounds[1].unwrap_or(high)];
        let extent = self.readable(bounded(self.extent()), bounds);
        let is_padded = !for_axis(self.props.get("domainPadding"), self.axis).is_nil();
        let has_bands = self.axis == Dim::X
            && (!self.places.is_empty() || self.footprints().any(|footprint| matches!(footprint, Footprint::Bin)));
        let [low, high] = if has_bands || !self.dimension().categories.is_empty() {
            if is_padded { extent } else { self.slotted(extent) }
        } else {
            self.rounded(bounded(self.with_room(extent)), bounds, hints)?
        };
        let [low, high] = rules.padded(self.readable(bounded([low, high]), bounds), self.props);
        let is_inverted = self.contents.axis(self.axis).is_some_and(|member| member.props.flag("invertAxis"));
        Ok(rules.fit_for_scale(if is_inverted { [high, low] } else { [low, high] }))
    }

    /// The ends that the plot or one of its members fixes.
    fn bounds(&self) -> [Option<f64>; 2] {
        let rules = self.rules();
        let members = self
            .contents
            .members
            .iter()
            .filter(|member| member.series.is_some() || member.axis_dim() == Some(self.axis));
        let of_member = |member: &PlotChild| {
            rules.stated(&member.props).map_or(rules.bounds(&member.props), |[a, b]| [Some(a.min(b)), Some(a.max(b))])
        };
        let (stated, [min, max]): (Vec<_>, _) = (members.map(of_member).collect(), rules.bounds(self.props));
        [
            min.or(stated.iter().filter_map(|ends| ends[0]).reduce(f64::min)),
            max.or(stated.iter().filter_map(|ends| ends[1]).reduce(f64::max)),
        ]
    }

    pub(super) fn extent(&self) -> [f64; 2] {
        let (rules, kind) = (self.rules(), self.dimension().scale.kind);
        let members =
            self.contents.members.iter().filter(|member| member.axis_dim().is_none_or(|axis| axis == self.axis));
        let extent = union(members.filter_map(|member| rules.extent(member).or_else(|| self.annotated(member))));
        let stands_on_floor = |mark: &PlotChild| {
            let has_baseline =
                mark.series.as_ref().and_then(|series| series.y0.as_ref()).is_some_and(|y0| !y0.has_gaps());
            mark.def.is_mark_and(|mark| mark.from_baseline) && !has_baseline
        };
        let needs_floor = self.axis == Dim::Y && (self.marks().any(stands_on_floor) || self.frame.is_polar());
        let [low, high] = extent
            .unwrap_or(if kind == ScaleKind::Log { [1.0, 10.0] } else { [0.0, 0.0] })
            .map(|end| end.clamp(f64::MIN / 8.0, f64::MAX / 8.0));
        match kind {
            // The shortest bar must rise above the floor.
            ScaleKind::Log if needs_floor && low > 0.0 => [low / 1.5, high],
            ScaleKind::Linear | ScaleKind::Sqrt if needs_floor => [low.min(0.0), high.max(0.0)],
            _ => [low, high],
        }
    }

    /// The number or date that a member marks, if it is an annotation: a target beyond the data must still show.
    fn annotated(&self, member: &PlotChild) -> Option<[f64; 2]> {
        let is_annotation = *member.def == annotation::DEF && self.dimension().categories.is_empty();
        let value = member.props.get("datum").get(self.axis.name()).as_number().filter(|_| is_annotation)?;
        let can_show = value.is_finite() && (value > 0.0 || self.dimension().scale.kind != ScaleKind::Log);
        can_show.then_some([value; 2])
    }

    /// Opens up an extent of one value, at the ends that are not fixed.
    fn readable(&self, [low, high]: [f64; 2], [min, max]: [Option<f64>; 2]) -> [f64; 2] {
        const INDISTINCT: f64 = 1e-13;
        const YEARS: std::ops::Range<f64> = 1.0..10_000.0;
        if high - low > low.abs().max(high.abs()) * INDISTINCT {
            return [low, high];
        }
        let value = min.or(max).unwrap_or(low);
        let step = match self.dimension().scale.kind {
            ScaleKind::Time => DAY,
            ScaleKind::Log => value.abs() / 2.0,
            _ if value == 0.0 || (value.fract() == 0.0 && YEARS.contains(&value.abs())) => 1.0,
            _ => 10f64.powi(format::decimal_exponent(value).unwrap_or(0)),
        };
        // Bars and areas of nothing stand on the axis. A line or a point of zeros would be lost in it.
        let is_floor = self.axis == Dim::Y && self.marks().any(|mark| mark.def.is_mark_and(|mark| mark.from_baseline));
        let is_empty = self.contents.series().all(|series| series.is_empty());
        let starts_there = min.is_some() || (value == 0.0 && max.is_none() && (is_floor || is_empty));
        [
            if starts_there { value } else { value - step },
            if max.is_some() && min.is_none() { value } else { value + step },
        ]
    }

    /// An extent with half a slot at each end, or more if the bars need it.
    fn slotted(&self, extent: [f64; 2]) -> [f64; 2] {
        let (length, count) = (self.length(), self.dimension().categories.len() as f64);
        let unit = Scale { domain: extent, range: [0.0, 1.0], ..self.dimension().scale };
        let is_filled = self.footprints().all(|footprint| matches!(footprint, Footprint::Area | Footprint::Bin));
        if count == 1.0 || (self.axis == Dim::X && self.places.len() == 1 && self.marks().all(bands::is_banded)) {
            return extent;
        }
        let share = match self.axis {
            _ if is_filled => 0.0,
            Dim::X if self.places.len() > 1 => bands::slot(self.places, unit).unwrap_or(0.0),
            _ if count > 1.0 => 1.0 / (extent[1] - extent[0]),
            _ => 0.25,
        };
        let slot = length * share / (1.0 + share);
        let reach = match self.axis {
            Dim::X if self.footprints().any(|footprint| !matches!(footprint, Footprint::Area)) => {
                Bands::new(self.env, self.contents, slot, length).reach(self.contents) + CLEARANCE
            }
            _ => 0.0,
        };
        let starts_at_zero = self.axis == Dim::Y && extent[0] == 0.0;
        let room = (slot / 2.0).max(reach);
        self.grown(extent, [if starts_at_zero { 0.0 } else { room }, room])
    }

    /// An extent with room for large points and for labels, on the side of zero that it is on.
    fn with_room(&self, [low, high]: [f64; 2]) -> [f64; 2] {
        let radius = Some(point_radius(self.env, self.contents)).filter(|radius| *radius > SMALL_POINT).unwrap_or(0.0);
        let [start, end] = self.grown([low, high], self.label_room.map(|room| room.max(radius)));
        [if low >= 0.0 { start.max(0.0) } else { start }, if high <= 0.0 { end.min(0.0) } else { end }]
    }

    /// The domain in which `extent` lies this many pixels from each end.
    fn grown(&self, extent: [f64; 2], room: [f64; 2]) -> [f64; 2] {
        const MOST_ROOM: f64 = 0.4;
        let length = self.length();
        let [before, after] = room.map(|room| room.min(MOST_ROOM * length));
        let scale = Scale { domain: extent, range: [before, length - after], ..self.dimension().scale };
        let end = |room: f64, pixel: f64, unmoved: f64| {
            Some(scale.invert(pixel)).filter(|end| room > 0.0 && end.is_finite()).unwrap_or(unmoved)
        };
        [end(before, 0.0, extent[0]), end(after, length, extent[1])]
    }

    /// An extent widened to round ticks, unless it is the run of a line, or its ticks are stated or have no axis.
    fn rounded(&self, extent: [f64; 2], bounds: [Option<f64>; 2], hints: &mut TickHints) -> Result<[f64; 2]> {
        let (scale, axis) = (self.dimension().scale, self.contents.axis(self.axis));
        let is_run = self.axis == Dim::X && self.marks().any(|mark| mark.def.is_mark_and(|mark| mark.continuous));
        if is_run || axis.is_none_or(|axis| axis.props.has("tickValues")) {
            return Ok(extent);
        }
        match scale.kind {
            ScaleKind::Time => return Ok(self.grown(extent, [2.0 * SMALL_POINT; 2])),
            ScaleKind::Log => return Ok(round_log(extent)),
            ScaleKind::Linear | ScaleKind::Sqrt => {}
        }
        loop {
            let nice = |domain: [f64; 2]| {
                let [low, high] = hints.rounded(Scale { domain, ..scale });
                [bounds[0].unwrap_or(low), bounds[1].unwrap_or(high)]
            };
            // A fixed end changes the span, and so perhaps the step that the free end must lie on.
            let domain = nice(nice(extent));
            let dimension = Dimension { scale: Scale { domain, ..scale }, ..self.dimension().clone() };
            let is_crowded = match axis.filter(|_| hints.direction == AxisDirection::Horizontal && hints.count > 2.0) {
                Some(axis) => fitted::ticks(self.env, &axis.resolved_props(self.env), &dimension, *hints)?.is_thinned,
                None => false,
            };
            if !is_crowded {
                return Ok(dimension.scale.domain);
            }
            hints.count = (hints.count * 0.7).max(2.0);
        }
    }
}

fn round_log([low, high]: [f64; 2]) -> [f64; 2] {
    if high < 0.0 {
        let [near, far] = round_log([-high, -low]);
        return [-far, -near];
    }
    let widen = |multiples: &[u8]| {
        let steps = fitted::log_steps([low, high], multiples);
        [
            steps.iter().copied().rfind(|step| *step <= low).unwrap_or(low),
            steps.iter().copied().find(|step| *step >= high).unwrap_or(high),
        ]
    };
    // The ticks follow the widened domain, which may span enough decades to lose its 2s and 5s.
    widen(fitted::log_multiples(widen(fitted::log_multiples([low, high]))))
}

/// The size of the largest point, as far as it is known without calling functions.
pub fn point_radius(env: &Environment, contents: &PlotContents) -> f64 {
    let radius = |member: &PlotChild| match member.def.mark()?.footprint {
        Footprint::Symbol { radius } => Some(radius(&member.resolved_props(env), member.series.as_ref()?)),
        _ => None,
    };
    contents.members.iter().filter_map(radius).filter(|radius| radius.is_finite()).fold(0.0, f64::max)
}
