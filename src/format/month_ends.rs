//! Dates that close a month, a quarter or a year, as those of accounts do.

use super::{DAY, HOUR, MINUTE, Period, WEEK};

/// The strides in months at which ticks look regular.
const ROUND_STRIDES: [i64; 10] = [2, 3, 6, 12, 24, 60, 120, 240, 600, 1200];

/// Dates that each lie in the last week of a month of their own. That includes a month's last working day.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MonthEnds {
    /// The dates are multiples of this many months apart.
    step: i64,
    /// What is left when the number of any of their months is divided by `step`.
    phase: i64,
    /// The whole days, in milliseconds, from the latest of them in its month to the start of the next.
    lead: f64,
}

impl MonthEnds {
    /// `None` unless there are two or more such times. They must ascend. The last may be an earlier day of the next month,
    /// as the figure so far is.
    pub fn of(times: &[f64]) -> Option<MonthEnds> {
        let times = match times {
            [ends @ .., last] if !MonthEnds::is_end(*last) && last - ends.last()? < 31.0 * DAY => ends,
            all => all,
        };
        // East of Greenwich, a month starts some hours before it does in UTC.
        let is_local_start = |time: &f64| {
            time % (30.0 * MINUTE) == 0.0 && Period::Month.index(*time) != Period::Month.index(time + 11.0 * HOUR)
        };
        if times.iter().all(is_local_start) {
            return None;
        }
        let (mut step, mut lead, mut last) = (0, WEEK, None);
        for time in times {
            let month = Period::Month.index(*time)?;
            if !MonthEnds::is_end(*time) || last == Some(month) {
                return None;
            }
            let mut gap = month - last.replace(month).unwrap_or(month);
            while gap != 0 {
                (step, gap) = (gap, step % gap);
            }
            lead = lead.min(((Period::Month.start(month + 1) - time) / DAY).ceil() * DAY);
        }
        Some(MonthEnds { step, phase: last?.checked_rem_euclid(step)?, lead })
    }

    /// Whether a time lies in the last week of its month.
    pub fn is_end(time: f64) -> bool {
        Period::Month.index(time) != Period::Month.index(time + WEEK)
    }

    /// The longest period of the calendar that each date closes. A fiscal year or quarter goes by its last month.
    pub fn period(self) -> Period {
        match (self.step % 12, self.phase % 12) {
            (0, 11) => Period::Year,
            (3 | 6 | 9, month) if month % 3 == 2 => Period::Quarter,
            _ => Period::Month,
        }
    }

    /// Such dates within a domain: all of them, or if that is more than about `count`, evenly spaced ones.
    pub fn ticks(self, [low, high]: [f64; 2], count: f64) -> Vec<f64> {
        let Some((first, last)) = Period::Month.index(low).zip(Period::Month.index(high)) else { return Vec::new() };
        let needed = ((last - first) as f64 / (count.max(1.0) + 1.0)).ceil() as i64;
        let round = ROUND_STRIDES.into_iter().filter(|stride| stride % self.step == 0);
        let stride = std::iter::once(self.step).chain(round).find(|stride| *stride >= needed);
        let stride = stride.unwrap_or((needed / self.step + 1) * self.step);
        let months = (first + (self.phase - first).rem_euclid(stride)..=last).step_by(stride as usize);
        months
            .map(|month| Period::Month.start(month + 1) - self.lead)
            .filter(|end| (low..=high).contains(end))
            .collect()
    }
}
