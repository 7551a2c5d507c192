//! The hints from which a fitted axis chooses its ticks.

use super::domains::DomainFitter;
use super::{MARGIN, MIN_PLOT_SHARE};
use crate::component::PlotChild;
use crate::component::read::along;
use crate::coord::{AxisDirection, Dim, TickHints};
use crate::format::{
    Cycle, DAY, MonthEnds, Notation, NumberStyle, NumberUnit, Period, Template, YEARS, names_identifiers,
};
use crate::guide::axis::fitted;
use crate::scale::{Scale, ScaleKind};
use crate::value::Name;

/// Pixels of picture for each tick, on a horizontal axis and on a vertical one.
const TICK_SPACING: [f64; 2] = [90.0, 65.0];
/// The share of the picture's height that tick labels under a horizontal axis may take.
pub const HORIZONTAL_LABEL_SHARE: f64 = 0.48;
/// The share of the picture's width that tick labels beside a vertical axis may take.
pub const VERTICAL_LABEL_SHARE: f64 = 0.42;
/// The same share for a polar axis.
const POLAR_LABEL_SHARE: f64 = 0.2;

impl DomainFitter<'_> {
    /// The tick hints for the dimension's axes. This is slow, since the smallest step depends on every value.
    pub fn hints(&self) -> TickHints {
        let size = self.frame.size;
        let axis = self.contents.axis(self.dim).map(|axis| &axis.props);
        let is_vertical = self.dim.axis_side(axis, self.frame.horizontal).is_vertical();
        let (direction, count, max_label_extent) = match (self.frame.is_polar(), self.dim) {
            (true, Dim::X) => (
                AxisDirection::Angular { radius: self.frame.plot_area().width() / 2.0 },
                8.0,
                size.width * POLAR_LABEL_SHARE,
            ),
            (true, Dim::Y) => (AxisDirection::Vertical, 4.0, size.width * POLAR_LABEL_SHARE),
            _ if is_vertical => {
                // The ticks of text output must stay the same while its height is adjusted to them.
                let usual = self
                    .env
                    .medium
                    .cell
                    .map(|_| self.env.medium.size.height)
                    .filter(|usual| size.height > 0.6 * usual && !self.contents.tree.flag("facet"));
                (
                    AxisDirection::Vertical,
                    usual.unwrap_or(size.height) / TICK_SPACING[1],
                    size.width * VERTICAL_LABEL_SHARE,
                )
            }
            _ => {
                let under_plot =
                    size.height * (1.0 - MIN_PLOT_SHARE) - self.frame.padding.top - self.reserved_below - 3.0 * MARGIN;
                let height = under_plot.max(size.height * MIN_PLOT_SHARE).min(size.height * HORIZONTAL_LABEL_SHARE);
                (AxisDirection::Horizontal, size.width / TICK_SPACING[0], height.min(size.width * VERTICAL_LABEL_SHARE))
            }
        };
        let bars = if self.dim == Dim::X && self.positions.len() <= TickHints::MAX_BARS { self.positions } else { &[] };
        let given =
            self.contents.axis(self.dim).and_then(|child| child.props.number("tickCount")).filter(|count| *count > 0.0);
        let count = count.clamp(2.0, 10.0).max(bars.len() as f64);
        let month_ends = self.month_ends();
        let period = self.contents.shared_period(self.dim).or_else(|| self.closed_period(month_ends?));
        let min_step = self.min_step();
        let names_bars = !bars.is_empty() && given.is_none() && month_ends.is_none() && self.names_bars(min_step);
        let hints = TickHints {
            direction,
            count,
            period,
            notation: self.notation(),
            unit: self.label_unit().unwrap_or(NumberUnit::NONE),
            min_font_size: self.min_font_size(),
            has_fixed_padding: self.props.has("padding"),
            has_identifiers: self.has_identifiers(),
            month_ends,
            bar_positions: std::array::from_fn(|index| bars.get(index).copied().filter(|_| names_bars)),
            is_counting: self.is_counting(),
            min_step,
            max_label_extent,
        };
        TickHints { count: given.unwrap_or_else(|| self.tick_count(hints)), ..hints }
    }

    /// Whether ticks may leave round values for those of the bars: whole numbers or days, with no data between them.
    fn names_bars(&self, min_step: f64) -> bool {
        let is_whole = match self.dimension().scale.kind {
            ScaleKind::Time => min_step >= DAY,
            kind => kind == ScaleKind::Linear && min_step == 1.0,
        };
        let is_at_bar = |x: &f64| x.is_nan() || self.positions.contains(x);
        is_whole
            && self.env.theme_of(&self.contents.tree).flag("ticksAtBars")
            && self.contents.series().all(|series| series.x_interval.is_none() && series.x.iter().all(is_at_bar))
    }

    /// The dates of the bars or tiles, if they close their months. A tick at the start of the next month would stand
    /// under such a bar, and seem to name it.
    fn month_ends(&self) -> Option<MonthEnds> {
        let has_own_ticks = self.contents.axis(self.dim).is_some_and(|axis| axis.props.has("tickValues"));
        if self.dimension().scale.kind != ScaleKind::Time || has_own_ticks {
            return None;
        }
        let has_slots = |child: &&PlotChild| {
            child.def.is_mark_and(|mark| mark.has_tiles() || (self.dim == Dim::X && mark.band().is_some()))
        };
        let series = self.contents.children.iter().filter(has_slots).filter_map(|child| child.series.as_ref());
        let plain = series.filter(|series| series.x_interval.is_none() || self.dim == Dim::Y);
        let mut times: Vec<f64> =
            plain.flat_map(|series| along(series, self.dim).iter().copied()).filter(|time| time.is_finite()).collect();
        times.sort_by(f64::total_cmp);
        times.dedup();
        MonthEnds::of(&times)
    }

    /// The period that ticks at `ends` are named after. Among other dates they have none, and show their days.
    fn closed_period(&self, ends: MonthEnds) -> Option<Period> {
        let mut times = self.contents.series().flat_map(|series| along(series, self.dim).iter());
        times.all(|time| time.is_nan() || MonthEnds::is_end(*time)).then(|| ends.period())
    }

    /// The hinted tick count, or a higher one if rounding the domain to those ticks would leave much of it empty.
    fn tick_count(&self, hints: TickHints) -> f64 {
        const MIN_FILLED: f64 = 0.78;
        let (scale, finer) = (
            Scale { domain: self.extent(), ..self.dimension().scale },
            TickHints { count: 1.5 * hints.count, ..hints },
        );
        let span = |[low, high]: [f64; 2]| high - low;
        let filled = |hints: TickHints| span(scale.domain) / span(hints.rounded(scale));
        let is_rounded = self.dim == Dim::Y
            && scale.kind == ScaleKind::Linear
            && !self.frame.is_polar()
            && self.rules().given(self.props).is_none();
        if is_rounded && self.env.medium.has_many_rows && filled(hints) < MIN_FILLED && filled(finer) > filled(hints) {
            finer.count
        } else {
            hints.count
        }
    }

    /// Amounts may lie in the same range as years, so a y that names a column and has no `y0` goes by that name alone.
    fn has_identifiers(&self) -> bool {
        let titles = || self.contents.children.iter().map(|child| &child.derived.titles);
        let is_amount = self.dim == Dim::Y && titles().any(|titles| titles.has("y") && !titles.has("y0"));
        titles().filter_map(|titles| titles.text(self.dim.name())).any(names_identifiers)
            || (!is_amount && self.extent().iter().all(|end| YEARS.contains(end)))
    }

    fn notation(&self) -> Option<Notation> {
        let has_shares = self.contents.children.iter().any(|child| child.derived.is_normalized());
        let each = self.contents.series().map(|series| series.y_notation);
        each.reduce(|shared, own| shared?.shared_with(own?))?.filter(|_| self.dim == Dim::Y && !has_shares)
    }

    /// The unit in which the labels of all the marks that show their y write it.
    fn label_unit(&self) -> Option<NumberUnit> {
        let theme = self.env.theme_of(&self.contents.tree);
        let has_shares = self.contents.children.iter().any(|child| child.derived.is_normalized());
        if self.dim != Dim::Y || has_shares || !theme.map("numbers").flag("ticksFollowLabels") {
            return None;
        }
        let mut units = self.contents.children.iter().filter_map(|child| {
            let is_y = |name: &str| name == "y" || child.props.text("y") == Some(name);
            let template = Template::parse(child.props.text("labels")?).ok()?;
            template.in_style(NumberStyle::of(theme, self.env.locale)).unit_of(is_y)
        });
        units.next().filter(|first| units.all(|other| other == *first))
    }

    fn min_font_size(&self) -> Option<f64> {
        let axis =
            self.contents.axis(self.dim).filter(|_| !self.frame.is_polar() && self.env.medium.font_size.is_none())?;
        let is_sized =
            axis.is_user_set(self.env, &["style", "tickLabels", "fontSize"]) || axis.props.has("tickLabelComponent");
        self.env.theme_of(&axis.props).number("minFontSize").filter(|_| !is_sized)
    }

    /// Only grouped data count: the categories of other marks are names that the user wrote.
    fn is_counting(&self) -> bool {
        let is_next =
            |pair: &[Name]| pair[0].parse::<u32>().is_ok_and(|first| pair[1].parse() == Ok(u64::from(first) + 1));
        let names = &self.dimension().categories;
        let is_calendar = || {
            let months: Vec<Name> = (0..12).map(|at| Cycle::MonthOfYear.label(at, self.env.locale).into()).collect();
            self.min_font_size().is_some() && months.windows(names.len()).any(|run| run == &names[..])
        };
        names.len() > 1
            && (names.windows(2).all(is_next) || is_calendar())
            && self.contents.children.iter().any(|child| child.derived.shaping.is_some())
    }

    fn min_step(&self) -> f64 {
        let mut channels = self.contents.series().map(|series| along(series, self.dim));
        match self.dimension().scale.kind {
            // A lone date gets a day on each side.
            ScaleKind::Time if matches!(self.extent(), [low, high] if low == high) => {
                fitted::date_granularity(&self.extent()).min(DAY)
            }
            ScaleKind::Time => {
                channels.map(|channel| fitted::date_granularity(channel)).reduce(f64::min).unwrap_or(0.0)
            }
            _ if self.contents.series().all(|series| series.is_empty()) => 0.0,
            _ if let Some(width) = self.bin_width() => width,
            _ if self.dim == Dim::Y && self.contents.children.iter().any(|child| child.derived.is_normalized()) => 0.0,
            _ if channels.all(|channel| channel.is_whole()) => 1.0,
            _ => 0.0,
        }
    }
}
