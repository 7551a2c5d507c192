//! Fitted domains, which end on round ticks and leave space for what is drawn in them.

use super::bands::{self, Bands};
use super::shared_grid::ScaleNeeds;
use crate::component::read::{along, union};
use crate::component::{Environment, Footprint, MarkDef, PlotChild};
use crate::coord::{AxisDirection, Dim, Dimension, Frame, TickHints};
use crate::data::{Interval, Series, Unit};
use crate::diagnostic::Result;
use crate::format::{self, DAY};
use crate::guide::annotation;
use crate::guide::axis::fitted;
use crate::plot::{DomainRules, PlotContents, for_dim};
use crate::scale::{Scale, ScaleKind};
use crate::value::{Map, Value};

/// The minimum space between a bar and the axis beside it.
const BAR_CLEARANCE: f64 = 4.0;
/// The share of an axis that the values of bubbles are assumed to span.
const MIN_BUBBLE_SPAN: f64 = 0.7;
/// Points up to this size may sit on the plot's edge.
const MAX_EDGE_RADIUS: f64 = 6.0;

/// Fits the domain of one dimension of a plot.
pub struct DomainFitter<'a> {
    pub env: &'a Environment,
    pub contents: &'a PlotContents,
    /// The plot's props.
    pub props: &'a Map,
    /// Its ranges are set, and its domains are not.
    pub frame: &'a Frame,
    pub dim: Dim,
    /// The result of [`bands::positions`].
    pub positions: &'a [f64],
    /// The pixels that labels need beyond the lowest and the highest value.
    pub label_space: [f64; 2],
    /// The pixels that a note and a legend take under the plot.
    pub reserved_below: f64,
}

impl DomainFitter<'_> {
    pub(super) fn dimension(&self) -> &Dimension {
        self.frame.dimension(self.dim)
    }

    pub(super) fn rules(&self) -> DomainRules<'_> {
        DomainRules {
            env: self.env,
            contents: self.contents,
            props: self.props,
            dim: self.dim,
            dimension: self.dimension(),
        }
    }

    fn length(&self) -> f64 {
        let [start, end] = self.dimension().scale.range;
        (end - start).abs().max(1.0)
    }

    fn marks(&self) -> impl Iterator<Item = &PlotChild> {
        self.contents.children.iter().filter(|child| child.series.is_some())
    }

    fn footprints(&self) -> impl Iterator<Item = Footprint> {
        self.contents.children.iter().filter_map(|child| Some(child.def.mark()?.footprint))
    }

    /// The fitted domain. It may lower the tick count in `hints`, so that both ends keep their labels.
    pub fn domain(&self, hints: &mut TickHints) -> Result<[f64; 2]> {
        let rules = self.rules();
        let follows_victory = rules.given(self.props).is_some()
            || self.contents.series().next().is_none() && self.contents.is_lone
            || (self.frame.is_polar() && self.dim == Dim::X);
        if follows_victory {
            return Ok(self.with_edge_bars(rules.domain()));
        }
        let bounds = rules.fixed_ends();
        let bounded = |[low, high]: [f64; 2]| [bounds[0].unwrap_or(low), bounds[1].unwrap_or(high)];
        let extent = self.widened(bounded(self.extent()), bounds);
        let is_padded = !for_dim(self.props.get("domainPadding"), self.dim).is_nil();
        let has_bands = self.dim == Dim::X
            && (!self.positions.is_empty() || self.footprints().any(|footprint| matches!(footprint, Footprint::Bin)));
        let [low, high] = if self.contents.has_tiles() {
            extent
        } else if has_bands || !self.dimension().categories.is_empty() {
            if is_padded { extent } else { self.with_band_padding(extent) }
        } else {
            self.nice(bounded(self.with_label_space(extent)), bounds, hints)?
        };
        let [low, high] = rules.padded(self.widened(bounded([low, high]), bounds), self.props);
        let is_inverted = self.contents.is_inverted(self.dim);
        let domain = rules.clamp_to_scale(if is_inverted { [high, low] } else { [low, high] });
        Ok(if bounds == [None; 2] { domain } else { self.with_edge_bars(domain) })
    }

    /// The domain that just holds the values and their labels.
    pub fn unrounded(&self) -> [f64; 2] {
        let (rules, bounds) = (self.rules(), self.rules().fixed_ends());
        let bounded = |[low, high]: [f64; 2]| [bounds[0].unwrap_or(low), bounds[1].unwrap_or(high)];
        let extent = self.with_label_space(self.widened(bounded(self.extent()), bounds));
        let [low, high] = rules.padded(bounded(extent), self.props);
        rules.clamp_to_scale(if self.contents.is_inverted(self.dim) { [high, low] } else { [low, high] })
    }

    /// A domain that the spec has set, with half a slot more at an end where a bar would lie across the axis or have to
    /// be very thin. A `domainPadding` takes the place of that.
    fn with_edge_bars(&self, domain: [f64; 2]) -> [f64; 2] {
        const MIN_SLOT_SHARE: f64 = 0.125;
        const TOLERANCE: f64 = 0.5;
        if self.dim != Dim::X || self.frame.is_polar() || !for_dim(self.props.get("domainPadding"), self.dim).is_nil() {
            return domain;
        }
        let length = self.length();
        let scale = Scale { domain, range: [0.0, length], ..self.dimension().scale };
        let banded = self.marks().filter(|mark| bands::is_banded(mark));
        let shift = banded.map(|mark| mark.derived.period_shift).fold(0.0, f64::max);
        let shown = self.positions.iter().filter(|x| (domain[0].min(domain[1])..=domain[0].max(domain[1])).contains(x));
        let Some([first, last]) = union(shown.map(|x| [scale.apply(x + shift); 2])) else { return domain };
        let slot = bands::slot(self.positions, scale).unwrap_or(length / 3.0);
        let half_width = |slot: f64| Bands::new(self.env, self.contents, slot, length).half_width(self.contents);
        let padded_slot = slot * length / (length + slot);
        let padding = [first, length - last].map(|room| {
            let is_tight =
                room < MIN_SLOT_SHARE * slot.min(length / 4.0) || half_width(slot.min(2.0 * room)) > room + TOLERANCE;
            if is_tight { (half_width(padded_slot).max(padded_slot / 2.0) - room).max(0.0) } else { 0.0 }
        });
        self.grown(domain, padding)
    }

    /// What the dimension needs if it is to share its grid with another.
    pub fn needs(&self, hints: TickHints) -> ScaleNeeds {
        let bounds = self.rules().fixed_ends();
        let [low, high] = self.with_label_space(self.widened(self.extent(), bounds));
        ScaleNeeds { extent: [bounds[0].unwrap_or(low), bounds[1].unwrap_or(high)], bounds, hints }
    }

    /// The width of the bins, if bars stand for bins along this dimension.
    pub(super) fn bin_width(&self) -> Option<f64> {
        let has_bars = self.dim == Dim::X && !self.positions.is_empty();
        match self.contents.shared_interval(Dim::X) {
            Some(Interval::Bin(width)) if has_bars && self.dimension().scale.kind == ScaleKind::Linear => Some(width),
            _ => None,
        }
    }

    pub(super) fn extent(&self) -> [f64; 2] {
        let (rules, kind) = (self.rules(), self.dimension().scale.kind);
        let children = self.contents.children.iter().filter(|child| child.axis_dim().is_none_or(|dim| dim == self.dim));
        let extent = union(children.filter_map(|child| rules.extent(child).or_else(|| self.annotation_extent(child))));
        let starts_at_zero = |mark: &PlotChild| {
            let has_baseline =
                mark.series.as_ref().and_then(|series| series.y0.as_ref()).is_some_and(|y0| !y0.has_gaps());
            mark.def.is_mark_and(|mark| mark.from_baseline) && !has_baseline
        };
        let includes_zero = self.dim == Dim::Y && (self.marks().any(starts_at_zero) || self.frame.is_polar());
        let [low, high] = extent
            .unwrap_or(if kind == ScaleKind::Log { [1.0, 10.0] } else { [0.0, 0.0] })
            .map(|end| end.clamp(f64::MIN / 8.0, f64::MAX / 8.0));
        match kind {
            // The shortest bar must rise above the axis.
            ScaleKind::Log if includes_zero && low > 0.0 => [low / 1.5, high],
            ScaleKind::Linear | ScaleKind::Sqrt if includes_zero => [low.min(0.0), high.max(0.0)],
            _ => [low, high],
        }
    }

    /// The number or date that a child marks, if it is an annotation: a target beyond the data must still show.
    fn annotation_extent(&self, child: &PlotChild) -> Option<[f64; 2]> {
        let is_annotation = *child.def == annotation::DEF && self.dimension().categories.is_empty();
        let given = child.props.get("datum").get(self.dim.name());
        let has_dates = self.contents.series().any(|series| along(series, self.dim).unit == Unit::Date);
        let year = matches!(given, Value::Number(_)).then(|| format::period_start(&format::plain(given))).flatten();
        let value = year.filter(|_| has_dates).or(given.as_number()).filter(|_| is_annotation)?;
        let can_show = value.is_finite() && (value > 0.0 || self.dimension().scale.kind != ScaleKind::Log);
        can_show.then_some([value; 2])
    }

    /// Widens an extent of one value, at the ends that are not fixed.
    fn widened(&self, [low, high]: [f64; 2], [min, max]: [Option<f64>; 2]) -> [f64; 2] {
        const MIN_RELATIVE_SPAN: f64 = 1e-13;
        const YEARS: std::ops::Range<f64> = 1.0..10_000.0;
        if high - low > low.abs().max(high.abs()) * MIN_RELATIVE_SPAN {
            return [low, high];
        }
        let value = min.or(max).unwrap_or(low);
        let step = match self.dimension().scale.kind {
            ScaleKind::Time => DAY,
            ScaleKind::Log => value.abs() / 2.0,
            _ if value == 0.0 || (value.fract() == 0.0 && YEARS.contains(&value.abs())) => 1.0,
            _ => 10f64.powi(format::decimal_exponent(value).unwrap_or(0)),
        };
        // Zeros lie on the x axis. A line or a point with no axes stays in the middle.
        let has_floor = self.dim == Dim::Y
            && (!self.contents.is_lone || self.marks().any(|mark| mark.def.is_mark_and(|mark| mark.from_baseline)));
        let is_empty = self.contents.series().all(|series| series.is_empty());
        let starts_there = min.is_some() || (value == 0.0 && max.is_none() && (has_floor || is_empty));
        [
            if starts_there { value } else { value - step },
            if max.is_some() && min.is_none() { value } else { value + step },
        ]
    }

    /// An extent with half a slot at each end, or more if the bars need it.
    fn with_band_padding(&self, extent: [f64; 2]) -> [f64; 2] {
        if let (Some(width), Some(first), Some(last)) =
            (self.bin_width(), self.positions.first(), self.positions.last())
        {
            let [low, high] = [first - width / 2.0, last + width / 2.0].map(format::without_noise);
            return [low.min(extent[0]), high.max(extent[1])];
        }
        let (length, count) = (self.length(), self.dimension().categories.len() as f64);
        let unit = Scale { domain: extent, range: [0.0, 1.0], ..self.dimension().scale };
        let is_filled = self.footprints().all(|footprint| matches!(footprint, Footprint::Area | Footprint::Bin));
        if count == 1.0 || (self.dim == Dim::X && self.positions.len() == 1 && self.marks().all(bands::is_banded)) {
            return extent;
        }

        let share = match self.dim {
            _ if is_filled => 0.0,
            Dim::X if self.positions.len() > 1 => bands::slot(self.positions, unit).unwrap_or(0.0),
            _ if count > 1.0 => 1.0 / (extent[1] - extent[0]),
            _ => 0.25,
        };
        let slot = length * share / (1.0 + share);
        let half_width = match self.dim {
            Dim::X if self.footprints().any(|footprint| !matches!(footprint, Footprint::Area)) => {
                Bands::new(self.env, self.contents, slot, length).half_width(self.contents) + BAR_CLEARANCE
            }
            _ => 0.0,
        };
        let starts_at_zero = self.dim == Dim::Y && extent[0] == 0.0;
        let padding = (slot / 2.0).max(half_width);
        self.grown(extent, [if starts_at_zero { 0.0 } else { padding }, padding])
    }

    /// An extent with space for large points and for labels. It grows across zero only for a waterfall's labels.
    fn with_label_space(&self, [low, high]: [f64; 2]) -> [f64; 2] {
        let radius =
            Some(point_radius(self.env, self.contents)).filter(|radius| *radius > MAX_EDGE_RADIUS).unwrap_or(0.0);
        let mut padding = self.label_space.map(|padding| padding.max(radius));
        // A bubble needs space only where it reaches past the last value. The values will span no less than this.
        let length = self.length() * MIN_BUBBLE_SPAN;
        let scale = Scale { domain: [low, high], range: [0.0, length], ..self.dimension().scale };
        let mapper = scale.mapper();
        for (position, radius) in self.marks().flat_map(|mark| edge_bubbles(mark, self.dim, scale)) {
            let pixel = mapper.apply(position[self.dim as usize]).clamp(0.0, length);
            padding = [padding[0].max(radius - pixel), padding[1].max(radius - (length - pixel))];
        }
        let [start, end] = self.grown([low, high], padding);
        let floats = self.dim == Dim::Y && self.marks().any(|mark| mark.props.flag("waterfall"));
        let [stops_low, stops_high] = [low >= 0.0 && !floats, high <= 0.0 && !floats];
        [if stops_low { start.max(0.0) } else { start }, if stops_high { end.min(0.0) } else { end }]
    }

    /// The domain in which `extent` lies this many pixels from each end.
    fn grown(&self, extent: [f64; 2], padding: [f64; 2]) -> [f64; 2] {
        const MAX_PADDING_SHARE: f64 = 0.4;
        let length = self.length();
        let [before, after] = padding.map(|padding| padding.min(MAX_PADDING_SHARE * length));
        let scale = Scale { domain: extent, range: [before, length - after], ..self.dimension().scale };
        let end = |padding: f64, pixel: f64, unmoved: f64| {
            Some(scale.invert(pixel)).filter(|end| padding > 0.0 && end.is_finite()).unwrap_or(unmoved)
        };
        [end(before, 0.0, extent[0]), end(after, length, extent[1])]
    }

    /// An extent widened to round ticks, unless it is a line's or an area's x extent, or has `tickValues` or no axis.
    /// A line through faint points leaves the extent to them.
    fn nice(&self, extent: [f64; 2], bounds: [Option<f64>; 2], hints: &mut TickHints) -> Result<[f64; 2]> {
        let (scale, axis) = (self.dimension().scale, self.contents.axis(self.dim));
        let is_continuous = self.dim == Dim::X && self.marks().any(|mark| mark.def.is_mark_and(|mark| mark.continuous));
        let has_faint_points =
            self.marks().any(|mark| mark.derived.is_faint && mark.def.is_mark_and(MarkDef::has_symbols));
        if (is_continuous && !has_faint_points) || axis.is_none_or(|axis| axis.props.has("tickValues")) {
            return Ok(extent);
        }
        match scale.kind {
            ScaleKind::Time => return Ok(self.grown(extent, [2.0 * MAX_EDGE_RADIUS; 2])),
            ScaleKind::Log => return Ok(tight_log(Scale { domain: extent, ..scale }, *hints)),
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

/// A log scale's domain rounded to its own steps, or to even ones if it is too narrow for those.
fn tight_log(scale: Scale, hints: TickHints) -> [f64; 2] {
    const MIN_FILLED: f64 = 0.5;
    /// The widest ratio between one step and the next.
    const ONE_STEP: f64 = 2.51;
    let decades = |[low, high]: [f64; 2]| (high / low).log10().abs();
    let nice = nice_log(scale.domain);
    if decades(scale.domain) >= MIN_FILLED * decades(nice) && decades(nice) > ONE_STEP.log10() {
        return nice;
    }
    let [low, high] = hints.rounded(Scale { kind: ScaleKind::Linear, ..scale });
    [low.max(nice[0]), high.min(nice[1])]
}

fn nice_log([low, high]: [f64; 2]) -> [f64; 2] {
    if high < 0.0 {
        let [near, far] = nice_log([-high, -low]);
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

/// The x and y, and the radius, of each point of a mark with a `size` channel that may reach past an end of `scale`,
/// which is that of `dim`.
pub fn edge_bubbles(child: &PlotChild, dim: Dim, scale: Scale) -> impl Iterator<Item = ([f64; 2], f64)> {
    child.series.iter().zip(child.derived.size_scale).flat_map(move |(series, sizes)| {
        let reach = sizes.radii[0].max(sizes.radii[1]) + 1.0;
        let [start, end] = [scale.range[0].min(scale.range[1]) + reach, scale.range[0].max(scale.range[1]) - reach];
        let [low, high] = union([[scale.invert(start), scale.invert(end)]]).filter(|_| start < end).unwrap_or_default();
        let (values, offset) = match dim {
            Dim::X => (&series.x, series.x_offset.unwrap_or(0.0)),
            Dim::Y => (series.y1.as_ref().unwrap_or(&series.y), 0.0),
        };
        let is_clear = move |value: f64| (low < value + offset) & (value + offset < high);
        let near = values
            .iter()
            .zip(series.numbers(Series::RADIUS))
            .enumerate()
            .filter(move |(_, (value, _))| !is_clear(**value));
        let points = near.map(|(index, (_, radius))| ([series.plotted_x(index), series.plotted_y(index)], *radius));
        points.filter(|([x, y], radius)| (x + y + radius).is_finite())
    })
}

/// The size of the largest point that is not sized by a column, as far as it is known without calling functions.
pub fn point_radius(env: &Environment, contents: &PlotContents) -> f64 {
    let radius = |child: &PlotChild| match child.def.mark()?.footprint {
        Footprint::Symbol { radius } if child.derived.size_scale.is_none() => {
            Some(radius(&child.resolved_props(env), child.series.as_ref()?))
        }
        _ => None,
    };
    contents.children.iter().filter_map(radius).filter(|radius| radius.is_finite()).fold(0.0, f64::max)
}
