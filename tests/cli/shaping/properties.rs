//! Seeded random tables give what a plain computation gives, for each summary, period, cycle, bin and window.

use std::collections::BTreeMap;

use serde_json::Value;

use super::{data, is_close};
use crate::support::Project;
use crate::support::rng::Rng;

const SEEDS: u64 = 6;
const SUMMARIES: [&str; 15] = [
    "sum", "mean", "median", "min", "max", "first", "last", "stdev", "q1", "q3", "distinct", "count", "p1", "p37",
    "p99",
];

/// A summary by its textbook definition.
fn summary(name: &str, cells: &[Option<f64>]) -> Option<f64> {
    let values: Vec<f64> = cells.iter().flatten().copied().collect();
    let (count, sum) = (values.len() as f64, values.iter().sum::<f64>());
    let mut sorted = values.clone();
    sorted.sort_by(f64::total_cmp);
    let percentile = |percent: f64| {
        let rank = (count - 1.0) * percent / 100.0;
        sorted[rank.floor() as usize] * (1.0 - rank.fract()) + sorted[rank.ceil() as usize] * rank.fract()
    };
    let squares = || values.iter().map(|value| (value - sum / count).powi(2)).sum::<f64>();
    Some(match name {
        "count" => count,
        "distinct" => sorted.chunk_by(|a, b| a == b).count() as f64,
        _ if values.is_empty() || (name == "stdev" && values.len() == 1) => return None,
        "sum" => sum,
        "mean" => sum / count,
        "first" => values[0],
        "last" => values[values.len() - 1],
        "stdev" => (squares() / (count - 1.0)).sqrt(),
        "min" => percentile(0.0),
        "q1" => percentile(25.0),
        "median" => percentile(50.0),
        "q3" => percentile(75.0),
        "max" => percentile(100.0),
        _ => percentile(name[1..].parse().unwrap()),
    })
}

/// A number with one decimal, often a repeated one, or a gap.
fn cell(rng: &mut Rng) -> Option<f64> {
    let spread = *rng.pick(&[4, 20_000]);
    (!rng.one_in(5)).then(|| (rng.below(spread) as f64 - (spread / 2) as f64) / 10.0)
}

/// What each mark plots from a file with the columns `k` and `v`. The marks are scatters with these props.
fn plot(rows: impl Iterator<Item = (String, Option<f64>)>, marks: &[String]) -> Vec<Vec<Value>> {
    let lines: String = rows.map(|(k, v)| format!("{k},{}\n", v.map(|v| v.to_string()).unwrap_or_default())).collect();
    let mark = |(index, props): (usize, &String)| format!("  - {{type: scatter, name: m{index}, {props}}}\n");
    let children: String = marks.iter().enumerate().map(mark).collect();
    let project = Project::with_spec(&format!("type: chart\ndata: {{file: rows.csv}}\nchildren:\n{children}"));
    let all = data(project.write("rows.csv", format!("k,v\n{lines}")));
    let own = |index| all.iter().filter(|datum| datum["childName"] == format!("m{index}")).cloned().collect();
    (0..marks.len()).map(own).collect()
}

#[track_caller]
fn assert_ys(found: &[Value], expected: impl Iterator<Item = Option<f64>>, context: &str) {
    let expected: Vec<_> = expected.collect();
    assert_eq!(found.len(), expected.len(), "{context}");
    for (datum, expected) in found.iter().zip(expected) {
        assert!(is_close(&datum["y"], expected), "{context}: {datum} should have {expected:?}");
    }
}

#[test]
fn each_summary_agrees_with_its_definition() {
    for seed in 0..SEEDS {
        let rng = &mut Rng(seed);
        let rows: Vec<_> = (0..20 + 40 * seed).map(|_| (format!("g{}", rng.below(15)), cell(rng))).collect();
        let mut groups: Vec<(&String, Vec<Option<f64>>)> = Vec::new();
        for (key, value) in &rows {
            match groups.iter_mut().find(|(own, _)| *own == key) {
                Some((_, values)) => values.push(*value),
                None => groups.push((key, vec![*value])),
            }
        }
        let marks = SUMMARIES.map(|name| format!("x: k, y: {{{name}: v}}"));
        for (name, found) in SUMMARIES.iter().zip(plot(rows.iter().cloned(), &marks)) {
            assert_ys(&found, groups.iter().map(|(_, values)| summary(name, values)), &format!("{name}, seed {seed}"));
            let is_group = |(datum, (key, values)): (&Value, &(&String, Vec<_>))| {
                datum["x"] == **key && datum["count"] == values.len()
            };
            assert!(found.iter().zip(&groups).all(is_group), "{name}, seed {seed}");
        }
    }
}

/// A day of the calendar. Its weekday is 0 on Monday.
#[derive(Clone, Copy)]
struct Day {
    year: usize,
    month: usize,
    day: usize,
    weekday: usize,
}

impl Day {
    fn text(self) -> String {
        format!("{}-{:02}-{:02}", self.year, self.month, self.day)
    }
}

/// Every day from Monday, 1 January 1894 to the end of 2104, found by counting.
fn calendar() -> Vec<Day> {
    let mut days = Vec::new();
    for year in 1894..=2104_usize {
        let is_leap = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
        for (length, month) in
            [31, 28 + usize::from(is_leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31].into_iter().zip(1..)
        {
            for day in 1..=length {
                days.push(Day { year, month, day, weekday: days.len() % 7 });
            }
        }
    }
    days
}

/// Asserts that `{operation: k}` counts these moments in the steps that `step_of` gives. A step is its place in order
/// and its x. `moments` are minutes since the calendar's start.
fn assert_steps(days: &[Day], moments: &[usize], operation: &str, step_of: &dyn Fn(usize) -> (usize, String)) {
    let text = |at: &usize| format!("{} {:02}:{:02}:59", days[at / 1440].text(), at / 60 % 24, at % 60);
    let mut counts = BTreeMap::new();
    moments.iter().for_each(|at| *counts.entry(step_of(*at)).or_insert(0) += 1);
    let found =
        plot(moments.iter().map(|at| (text(at), None)), &[format!("x: {{{operation}: k}}, y: {{count: true}}")]);
    let counted = found[0].iter().filter(|datum| datum["y"] != 0);
    let counted: Vec<_> = counted.map(|datum| (datum["x"].as_str().unwrap(), datum["y"].as_i64().unwrap())).collect();
    assert_eq!(counted, counts.iter().map(|((_, x), count)| (x.as_str(), *count)).collect::<Vec<_>>(), "{operation}");
    let places: Vec<usize> = counts.keys().map(|(place, _)| *place).collect();
    assert_eq!(found[0].len(), places[places.len() - 1] - places[0] + 1, "{operation} has every step between its ends");
}

#[test]
fn each_period_and_cycle_agrees_with_a_calendar_made_by_counting() {
    const MONTHS: [&str; 12] = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];
    const WEEKDAYS: [&str; 7] = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
    let days = calendar();
    let day = |at: usize| days[at / 1440];
    let months = |at: usize, length: usize| {
        let Day { year, month, .. } = day(at);
        ((year * 12 + month - 1) / length, format!("{year}-{:02}-01", (month - 1) / length * length + 1))
    };
    let minutes = |at: usize, length: usize| match at % 1440 / length * length {
        0 => (at / length, day(at).text()),
        start => (at / length, format!("{}T{:02}:{:02}:00", day(at).text(), start / 60, start % 60)),
    };
    // New years, the start of Unix time, leap days, and centuries that have none.
    let dates = ["1900-03-01", "1968-02-29", "1970-01-01", "2000-02-29", "2021-01-01", "2024-12-31", "2100-03-01"];
    for (date, seed) in dates.into_iter().zip(0..) {
        let (middle, rng) = (1440 * days.iter().position(|day| day.text() == date).unwrap(), &mut Rng(seed));
        let mut around = |reach: usize| -> Vec<usize> {
            let near = |index| if index % 2 == 0 { reach } else { reach / 50 };
            let random = (0..60).map(|index| middle - near(index) + rng.below(2 * near(index)));
            random.chain([middle - 1, middle]).collect()
        };
        let (wide, narrow) = (around(500 * 1440), around(300));
        assert_steps(&days, &wide, "year", &|at| months(at, 12));
        assert_steps(&days, &wide, "quarter", &|at| months(at, 3));
        assert_steps(&days, &wide, "month", &|at| months(at, 1));
        assert_steps(&days, &wide, "week", &|at| (at / 1440 / 7, days[at / 1440 - day(at).weekday].text()));
        assert_steps(&days, &wide, "day", &|at| minutes(at, 1440));
        assert_steps(&days, &narrow, "hour", &|at| minutes(at, 60));
        assert_steps(&days, &narrow, "minute", &|at| minutes(at, 1));
        assert_steps(&days, &wide, "monthOfYear", &|at| (day(at).month, MONTHS[day(at).month - 1].into()));
        assert_steps(&days, &wide, "dayOfMonth", &|at| (day(at).day, day(at).day.to_string()));
        assert_steps(&days, &wide, "dayOfWeek", &|at| (day(at).weekday, WEEKDAYS[day(at).weekday].into()));
        assert_steps(&days, &wide, "hourOfDay", &|at| (at / 60 % 24, (at / 60 % 24).to_string()));
    }
}

#[test]
fn bins_agree_with_whole_number_division() {
    for seed in 0..SEEDS {
        // In tenths, where the reference is exact and floating point is not: 0.3 / 0.1 is below 3.
        let rng = &mut Rng(seed);
        let (step, tenths) = (*rng.pick(&[1, 2, 7, 25]), Vec::from_iter((0..200).map(|_| rng.below(120) as i64 - 50)));
        let first = tenths.iter().min().unwrap().div_euclid(step);
        let last = (tenths.iter().max().unwrap() - 1).div_euclid(step);
        let count = |bin| tenths.iter().filter(|value| value.div_euclid(step).min(last) == bin).count() as f64;
        let rows = tenths.iter().map(|value| ("a".to_owned(), Some(*value as f64 / 10.0)));
        let found = &plot(rows, &[format!("x: {{bin: v, step: {}}}, y: {{count: true}}", step as f64 / 10.0)])[0];
        assert_ys(found, (first..=last).map(|bin| Some(count(bin))), &format!("seed {seed}"));
        assert!(is_close(&found[0]["x"], Some((first as f64 + 0.5) * step as f64 / 10.0)));
    }
}

#[test]
fn each_window_agrees_with_a_summary_of_its_points() {
    let days = calendar();
    for seed in 0..SEEDS {
        let rng = &mut Rng(seed);
        let (size, is_centered) = (1 + rng.below(9) as i64, seed % 2 == 1);
        // The rows are out of order, their days are unevenly spaced, and some share a day.
        let rows: Vec<(i64, Option<f64>)> = (0..60).map(|_| (27_700 + rng.below(120) as i64, cell(rng))).collect();
        let mut order: Vec<usize> = (0..rows.len()).collect();
        order.sort_by_key(|row| rows[*row].0);
        let place = |row: usize| order.iter().position(|other| *other == row).unwrap() as i64;
        let check = |props: String, name: &str, is_inside: &dyn Fn(usize, usize) -> bool, keeps_gaps: bool| {
            let window =
                |row| Vec::from_iter(order.iter().filter(|other| is_inside(row, **other)).map(|other| rows[*other].1));
            let expected =
                (0..rows.len()).map(|row| summary(name, &window(row)).filter(|_| !keeps_gaps || rows[row].1.is_some()));
            let file = rows.iter().map(|(day, value)| (days[*day as usize].text(), *value));
            assert_ys(&plot(file, &[format!("x: k, y: v, {props}")])[0], expected, &format!("{props}, seed {seed}"));
        };
        check("cumulative: true".into(), "sum", &|row, other| place(other) <= place(row), true);
        for name in SUMMARIES {
            let rolling = |unit| format!("rolling: {{over: {size}{unit}, of: {name}, center: {is_centered}}}");
            let before = if is_centered { size / 2 } else { size - 1 };
            check(rolling(""), name, &|row, other| (0..size).contains(&(place(other) - place(row) + before)), false);
            let half_days = if is_centered { 1 - size..=size } else { 1 - 2 * size..=0 };
            check(rolling("d"), name, &|row, other| half_days.contains(&(2 * (rows[other].0 - rows[row].0))), false);
        }
    }
}

#[test]
fn a_sum_of_many_rows_is_exact_with_any_number_of_threads() {
    let project = Project::with_spec("{type: bar, data: {file: rows.csv}, x: k, y: {sum: v}}");
    project.write("rows.csv", format!("k,v\n{}", "first,0.1\n".repeat(500_000)));
    for jobs in [1, 3] {
        let run = project.run(&format!("inspect spec.yaml --data --json --jobs {jobs}")).success();
        assert_eq!(serde_json::from_slice::<Value>(&run.get_output().stdout).unwrap()[0]["y"], 50_000.0);
    }
}
