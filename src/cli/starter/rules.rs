//! Makes the choices that the flags leave open: x, the type, y and the series.

use std::cmp::Reverse;

use super::association::{MIN_EFFECT, explained};
use super::candidates::{Candidates, MAX_CATEGORIES, MAX_EVENTS, MAX_GROUPED_BARS, MAX_RANKED_ROWS, MAX_SERIES};
use super::choice::{Channel, Choice, name_of};
use super::field::{Field, Role};
use super::ranking::{TOP_CATEGORIES, rank};
use super::summary::{MAX_PERIODS, is_sparse, period_for, summarize};
use super::words;
use crate::cli::args::ChartType;
use crate::diagnostic::{Diagnostic, Result};
use crate::format::Cycle;

const MAX_CANDLES: usize = 130;
const MAX_BOXES: usize = 12;
/// The fewest rows in each group that make a box.
const MIN_ROWS_IN_BOX: usize = 8;

/// Completes the choices.
pub fn complete(chart: &mut Candidates) -> Result<()> {
    let given = chart.choice.clone();
    let is_open = given.x.is_none() && given.y.is_empty() && matches!(given.kind, None | Some(ChartType::Bar));
    if is_open && let Some([label, span @ ..]) = chart.span() {
        chart.choice.x = Some(Channel::plain(&label.name));
        chart.choice.y = span.map(|end| Channel::plain(&end.name)).to_vec();
    }
    if chart.draws_spans() && chart.choice.x.is_some() && matches!(given.kind, None | Some(ChartType::Bar)) {
        chart.choice.kind = Some(ChartType::Bar);
        chart.choice.horizontal.get_or_insert(true);
        return check(&chart.choice, ChartType::Bar);
    }
    let pair = given.y.is_empty().then(|| chart.pair()).flatten();
    if chart.choice.x.is_none() {
        chart.choice.x = choose_x(chart).map(|x| Channel::plain(&x.name));
    }
    let kind = given.kind.unwrap_or_else(|| choose_kind(chart, given.x.is_some()));
    chart.choice.kind = Some(kind);
    if let Some(pair) = pair.filter(|pair| kind == ChartType::Scatter && chart.choice.uses(&pair.x.name)) {
        chart.choice.y.push(Channel::plain(&pair.y.name));
    }
    choose_y(chart, kind)?;
    let is_count = is_open && !given.refuses_series && chart.choice.y == [Channel::count()];
    if is_count && chart.x().is_some_and(|x| is_questions(chart, x)) && chart.class_for(&[], MAX_SERIES).is_some() {
        chart.choice.stack.get_or_insert(true);
    }
    if kind == ChartType::Cell && given.x.is_none() && given.y.is_empty() {
        put_names_down_the_side(chart);
    }
    let is_free = given.series.is_none() && given.color.is_none() && !given.refuses_series && chart.choice.y.len() == 1;
    if is_free && !given.y.iter().any(|y| y.is_summary() && given.x.is_some()) {
        choose_series(chart, kind, &given);
    }
    summarize(chart, kind, &given);
    let is_total = chart.choice.y.len() == 1 && chart.choice.y[0].is_total();
    let is_counted = chart.y().is_none() && given.y.is_empty();
    let totals_events = is_total && given.x.is_none() && chart.x().is_some_and(|x| is_counted || chart.is_events(x));
    if given.kind.is_none() && kind == ChartType::Line && (totals_events || is_sparse(chart)) {
        chart.choice.kind = Some(ChartType::Bar);
    }
    let is_parts = match chart.choice.kind {
        Some(ChartType::Bar) => is_total && given.x.is_none() && chart.x().is_some_and(Field::is_time),
        Some(ChartType::Area) => chart.y().is_none_or(Field::is_additive),
        _ => false,
    };
    if is_parts && chart.choice.series.is_some() {
        chart.choice.stack.get_or_insert(true);
    }
    if kind == ChartType::Scatter
        && is_free
        && chart.choice.series.is_none()
        && chart.choice.color.is_none()
        && given.y.is_empty()
    {
        let is_grid = chart.x().zip(chart.y()).is_some_and(|(x, y)| chart.is_grid(x, y));
        chart.choice.color = chart.measures().first().filter(|_| is_grid).map(|field| Channel::plain(&field.name));
    }
    rank(chart, kind);
    check_pairs(chart)?;
    check(&chart.choice, kind)
}

/// Turns a heatmap so that the longer of its two lists of names runs down the side, where each has a line.
fn put_names_down_the_side(chart: &mut Candidates) {
    let length = |field: &Field| field.texts().iter().map(|text| text.len()).sum::<usize>();
    if chart.x().zip(chart.y()).is_some_and(|(x, y)| !x.is_ordered_text() && length(x) > length(y))
        && let Some(x) = &mut chart.choice.x
    {
        std::mem::swap(x, &mut chart.choice.y[0]);
    }
}

fn choose_x<'a>(chart: &Candidates<'a>) -> Option<&'a Field> {
    use ChartType::*;
    let along = || chart.time().or_else(|| chart.step());
    let first = |roles: &[Role]| chart.free(roles).first().copied();
    let any_class = || first(&[Role::Level, Role::Year, Role::Step, Role::Date, Role::Category, Role::Id]);
    match chart.choice.kind {
        None => best_x(chart),
        Some(Histogram) if chart.choice.y.is_empty() => chart.measures().first().copied().or_else(any_class),
        Some(Histogram) => None,
        Some(Bar) => chart
            .label()
            .or_else(|| chart.time().filter(|time| chart.is_key(&[time])))
            .or_else(|| chart.grouping().or_else(along).or_else(any_class).or_else(|| scatter_x(chart))),
        Some(Pie | ErrorBar) => {
            chart.label().or_else(|| chart.grouping()).or_else(any_class).or_else(|| scatter_x(chart))
        }
        Some(BoxPlot | Cell) => chart.grouping().or_else(any_class).or_else(|| scatter_x(chart)),
        Some(Line | Area | Candlestick) => along()
            .or_else(|| chart.label())
            .or_else(|| first(&[Role::Id]))
            .or_else(|| chart.grouping())
            .or_else(|| scatter_x(chart)),
        Some(Scatter | Voronoi) => scatter_x(chart).or_else(along).or_else(|| longitude(chart)).or_else(any_class),
    }
}

/// The x for a chart of any type. `None` if there is only a measure to show.
fn best_x<'a>(chart: &Candidates<'a>) -> Option<&'a Field> {
    let (rows, label) = (chart.fields.rows, chart.label());
    let Some(measure) = chart.y_or_measure() else {
        let level = || chart.free(&[Role::Level, Role::Step, Role::Year]).first().copied();
        let has_levels = || label.filter(|_| !chart.free(&[Role::Level]).is_empty());
        let time = chart.time().filter(|time| time.count() < rows || (rows > MAX_CATEGORIES && !time.is_regular()));
        let questions = || chart.categories().into_iter().find(|field| is_questions(chart, field));
        let x = time.or_else(questions).or_else(|| chart.grouping()).or_else(has_levels).or_else(level);
        return x.or_else(|| longitude(chart)).or_else(|| chart.time());
    };
    // In a list of named things, a date is only one of their properties.
    let is_property = |time: &Field| {
        let is_list =
            label.is_some_and(|label| rows <= MAX_EVENTS && !label.is_code() && chart.fields.precedes(label, time));
        is_list && !(time.is_regular() && chart.is_key(&[time]))
    };
    let pair = chart.pair();
    let is_related = pair.is_some_and(|pair| pair.is_related);
    // Where no mean changes along it, all that time can show is a count, which says less than a relation does.
    let is_telling = |x: &&Field| !chart.is_records(x) || chart.trending(x).is_some() || (!is_related && x.is_time());
    let time = chart.time().filter(|time| !is_property(time)).filter(is_telling);
    if let Some(x) = time.or_else(|| chart.step().filter(|_| label.is_none()).filter(is_telling)) {
        return Some(x);
    }
    if chart.choice.channels().next().is_none() && chart.is_recording() {
        return None;
    }
    let is_summary = chart.choice.y.len() > 1 || chart.choice.y.iter().any(Channel::is_summary);
    let is_only_pair = label.is_none() && chart.measures().len() <= 2 && pair.is_some_and(|pair| pair.is_spread);
    let is_shown = is_related || is_only_pair || chart.choice.size.is_some();
    let partner = scatter_x(chart).filter(|_| is_shown && !is_summary);
    if partner.is_some() && chart.choice.size.is_some() {
        return partner;
    }
    let is_total = measure.is_main() && measure.is_additive();
    let is_alike = || rows <= MAX_EVENTS && chart.like_measures().len() * 3 >= chart.measures().len() * 2;
    let is_ranking = || rows <= MAX_RANKED_ROWS || measure.is_additive() || is_alike();
    // The top of a long list says nothing if it is all one value, such as 100%.
    let is_flat = || {
        let high = measure.extent()[1];
        rows > MAX_RANKED_ROWS
            && chart.choice.top.is_none()
            && measure.numbers().filter(|value| *value > high * 0.97).count() > TOP_CATEGORIES
    };
    let is_table = |x: &Field| rows <= MAX_RANKED_ROWS && chart.crossing(x).is_some();
    let separating = || {
        let is_sample = rows > MAX_RANKED_ROWS && !measure.is_additive() && !measure.is_main();
        chart.class_for(&[measure], MAX_BOXES).filter(|class| is_sample && explained(measure, class) > MIN_EFFECT)
    };
    let is_axis = |field: &&Field| field.count() > 1 && (measure.is_additive() || chart.measures().len() <= 1);
    let id = || {
        let is_listed = rows <= MAX_CATEGORIES || measure.is_additive() || measure.roughness() < 0.5;
        chart.free(&[Role::Id]).first().copied().filter(|_| is_listed)
    };
    label
        .filter(|_| {
            (partner.is_none() || is_ranking()) && !is_flat() && !(measure.words.is("age") && rows > MAX_CATEGORIES)
        })
        .or_else(|| separating().or_else(|| chart.grouping()).filter(|x| partner.is_none() || is_total || is_table(x)))
        .or(partner)
        .or_else(|| chart.free(&[Role::Level, Role::Step, Role::Year]).into_iter().find(is_axis))
        .or_else(id)
}

fn scatter_x<'a>(chart: &Candidates<'a>) -> Option<&'a Field> {
    let any = || chart.measures().first().copied().filter(|_| !chart.choice.y.is_empty());
    chart.pair().map(|pair| pair.x).or_else(any)
}

/// Whether the counts of a category should be split by another class: they are all equal, as those of a survey's questions
/// are, or the table holds little else.
fn is_questions(chart: &Candidates, field: &Field) -> bool {
    let mut others = chart.free(&[Role::Category, Role::Level]);
    others.retain(|other| other.name != field.name && (2..=MAX_SERIES).contains(&other.count()));
    let is_two_way = || others.len() == 1 && chart.x().is_some() && chart.fields.readable.len() <= 3;
    field.role == Role::Category
        && field.count() <= MAX_CATEGORIES
        && !others.is_empty()
        && (field.repeats_evenly() || is_two_way())
}

fn longitude<'a>(chart: &Candidates<'a>) -> Option<&'a Field> {
    chart.free(&[Role::Coordinate]).into_iter().find(|field| !field.words.has("lat latitude northing"))
}

fn choose_kind(chart: &Candidates, is_x_given: bool) -> ChartType {
    let (choice, rows) = (&chart.choice, chart.fields.rows);
    let y = chart.y().or_else(|| chart.measures().first().copied().filter(|_| choice.y.is_empty()));
    let Some(x) = chart.x() else {
        let is_curve = |y: &Field| rows <= TOP_CATEGORIES || (y.roughness() < 0.5 && chart.label().is_none());
        let is_sequence = choice.y.len() > 1 || y.is_some_and(is_curve);
        return if is_sequence { ChartType::Line } else { ChartType::Histogram };
    };
    let operation = choice.x.as_ref().and_then(|x| x.operation.as_deref());
    let is_grouped = operation.is_some() || choice.y.iter().any(Channel::is_summary);
    let is_class = |y: &Field| y.role == Role::Category && !choice.y.iter().any(Channel::is_summary);
    let has_price = |name: &&str| chart.fields.readable.iter().any(|field| field.words.is(name));
    let is_open =
        choice.y.is_empty() && choice.series.is_none() && choice.stack.is_none() && choice.horizontal.is_none();
    let is_step = || {
        let unused_x = Candidates { fields: chart.fields, choice: Choice { x: None, ..choice.clone() } };
        unused_x.step().is_some_and(|step| step.name == x.name)
    };
    let is_crowded = || is_open && !is_grouped && x.count() == rows && crowds_bars(chart.like_measures().len(), rows);
    let line = if choice.stack == Some(true) && x.count() > MAX_CATEGORIES { ChartType::Area } else { ChartType::Line };
    match (x.role, y) {
        (Role::Coordinate, _) => ChartType::Scatter,
        (Role::Category, Some(y)) if is_class(y) => ChartType::Cell,
        _ if choice.y.iter().any(|y| y.operation.is_some() && !y.is_summary()) => ChartType::Cell,
        (_, Some(y)) if is_class(y) || choice.size.is_some() => ChartType::Scatter,
        (Role::Measure, None) if !is_grouped => ChartType::Histogram,
        (_, None) => ChartType::Bar,
        _ if choice.horizontal == Some(true) || (choice.stack == Some(true) && line == ChartType::Line) => {
            ChartType::Bar
        }
        _ if operation.is_some_and(|own| own == "bin" || Cycle::ALL.iter().any(|(name, _)| *name == own)) => {
            ChartType::Bar
        }
        (Role::Date, _)
            if is_open
                && !is_grouped
                && rows <= MAX_CANDLES
                && x.count() == rows
                && ["open", "high", "low", "close"].iter().all(has_price) =>
        {
            ChartType::Candlestick
        }
        (Role::Date, _) => line,
        (Role::Step, _) if is_open && !is_x_given && chart.grid_partner(x).is_some() => ChartType::Cell,
        (Role::Year | Role::Step, _) if x.count() > 2 => line,
        (Role::Measure, _) if is_grouped || is_step() => line,
        (Role::Measure, _) if is_x_given && choice.y.is_empty() && choice.color.is_none() => ChartType::Histogram,
        (Role::Measure, _) => ChartType::Scatter,
        (Role::Id, Some(y)) if x.is_ascending() && x.is_regular() && !y.is_additive() && rows > MAX_SERIES => line,
        (Role::Category, _)
            if x.is_ordered_text() && (x.count() > 24 || x.texts()[0].contains(':') || is_crowded()) =>
        {
            line
        }
        (_, Some(_)) if is_grouped || chart.is_key(&[x]) => ChartType::Bar,
        (_, Some(y)) => match chart.crossing(x).map(Field::count) {
            Some(..=MAX_SERIES) if is_step() => line,
            Some(count @ 5..) if is_open && rows > MAX_GROUPED_BARS && count.max(x.count()) <= MAX_RANKED_ROWS => {
                ChartType::Cell
            }
            Some(..=MAX_SERIES) => ChartType::Bar,
            _ if is_open && !y.is_additive() && x.count() <= MAX_BOXES && rows >= x.count() * MIN_ROWS_IN_BOX => {
                ChartType::BoxPlot
            }
            _ => ChartType::Bar,
        },
    }
}

/// Whether a bar for each of these columns in each row would be too many.
fn crowds_bars(columns: usize, rows: usize) -> bool {
    columns > 4 && columns * rows > MAX_GROUPED_BARS
}

fn choose_y(chart: &mut Candidates, kind: ChartType) -> Result<()> {
    use ChartType::*;
    let plain = |field: &Field| Channel::plain(&field.name);
    let (x, measure) = (chart.x(), chart.measures().first().copied());
    let lacks = |what: &str| {
        Diagnostic::error(format!("found no column for {what}")).hint("name the columns to plot with -x and -y")
    };
    if kind == Histogram {
        // A histogram has one column, whichever flag names it.
        let column = chart.choice.x.take().or_else(|| chart.choice.y.pop()).or(measure.map(plain));
        chart.choice.x = Some(column.ok_or_else(|| lacks("a chart: there are no numbers, and no text that repeats"))?);
        chart.choice.y.retain(|y| *y != Channel::count());
        return Ok(());
    }
    if x.is_none() && chart.choice.x.is_none() && !matches!(kind, Line | Area | Bar | Scatter) {
        return Err(lacks(&format!("the x of a {}", name_of(&kind))));
    }
    if kind == Cell {
        let y = x.and_then(|x| chart.crossing(x).or_else(|| chart.grid_partner(x))).or_else(|| chart.grouping());
        let y = y.or_else(|| chart.free(&[Role::Level, Role::Year, Role::Step]).first().copied());
        if chart.choice.y.is_empty() {
            chart.choice.y.push(plain(y.ok_or_else(|| lacks("the rows of a heatmap"))?));
        }
        let keys: Vec<&Field> = x.into_iter().chain(chart.y()).collect();
        let measure =
            measure.filter(|measure| measure.is_additive() || chart.measures().len() == 1 || chart.is_key(&keys));
        chart.choice.color.get_or_insert(measure.map_or_else(Channel::count, plain));
    }
    if !chart.choice.y.is_empty() || kind == Candlestick {
        return Ok(());
    }
    let is_key = x.is_none_or(|x| chart.is_key(&[x]));
    let is_events = x.is_some_and(|x| chart.is_events(x));
    let is_split = chart.choice.series.is_some() || chart.choice.color.is_some() || chart.choice.refuses_series;
    let mut columns = match kind {
        Line | Area | Bar if is_key && !is_split && !is_events && chart.choice.timeline.is_none() => {
            chart.like_measures()
        }
        Scatter if x.is_some_and(|x| x.role == Role::Coordinate) => {
            chart.free(&[Role::Coordinate]).into_iter().take(1).collect()
        }
        Line => x.and_then(|x| chart.varying(x)).or(measure).into_iter().collect(),
        _ => measure.into_iter().collect(),
    };
    let is_stacked = chart.choice.stack == Some(true);
    let is_crowded = kind == Bar && crowds_bars(columns.len(), chart.fields.rows);
    let is_part = |field: &&Field| !field.is_rate() || field.words.has("share percent percentage pct");
    let keeps_one = if is_stacked { !columns.iter().all(is_part) } else { is_crowded };
    if keeps_one {
        columns = measure.into_iter().collect();
    }

    if let Some(x) = x.filter(|x| matches!(kind, Line | Area | Bar) && !is_split && chart.is_records(x)) {
        columns = chart.trending(x).into_iter().collect();
    }
    // Rates make no whole, so the rows are counted.
    let misleads = |y: &Field| !is_key && (kind == Pie || is_stacked) && y.is_rate();
    let is_binned = chart.choice.x.as_ref().is_some_and(|x| x.operation.as_deref() == Some("bin"));
    if is_binned || measure.is_some_and(misleads) {
        columns.clear();
    }
    if measure.is_none() && columns.is_empty() && (is_key || !matches!(kind, Line | Area | Bar | Pie)) {
        let is_scale = |field: &&Field| field.count() > 2 || !x.is_some_and(Field::is_time);
        columns.extend(chart.free(&[Role::Level]).into_iter().find(is_scale));
    }
    let mut largest = columns.clone();
    largest.sort_by_cached_key(|field| Reverse(field.magnitude().to_bits()));
    largest.truncate(MAX_SERIES);
    columns.retain(|field| largest.iter().any(|kept| kept.name == field.name));
    chart.choice.y = match (&columns[..], kind) {
        ([], Line | Area | Bar | Pie) if x.is_some() => vec![Channel::count()],
        ([], _) => return Err(lacks(&format!("the values of a {}", name_of(&kind)))),
        _ => columns.into_iter().map(plain).collect(),
    };
    Ok(())
}

fn choose_series(chart: &mut Candidates, kind: ChartType, given: &Choice) {
    use ChartType::*;
    /// Each group needs a few rows, or its line is noise. So are several long lines of means.
    const MIN_ROWS_IN_GROUP: usize = 5;
    let Some(x) = chart.x() else { return };
    let is_open = given.x.is_none() || given.y.is_empty();
    let is_along = matches!(x.role, Role::Date | Role::Year | Role::Step);
    let crossing = chart.crossing(x).filter(|_| chart.choice.y[0].column.is_some());
    let year = || {
        chart.free(&[Role::Year, Role::Date]).into_iter().find(|year| {
            year.filled >= 0.9 && year.count() <= MAX_SERIES && !chart.is_key(&[x]) && chart.is_key(&[x, year])
        })
    };
    let measures: Vec<&Field> = chart.y().into_iter().chain((kind == Scatter).then_some(x)).collect();
    let series = match kind {
        Scatter => chart.class_for(&measures, MAX_SERIES).filter(|_| is_open),
        Line | Area | Bar if chart.choice.stack == Some(true) => crossing.or_else(|| chart.class_for(&[], MAX_SERIES)),
        Line | Area | Bar if x.role == Role::Date || (kind != Bar && x.role != Role::Category) => {
            crossing.or_else(year).or_else(|| {
                let points = period_for(x, MAX_PERIODS).map_or(x.count(), |(_, count)| count);
                let is_mean = chart.y().is_some_and(|y| !y.is_additive());
                let most = if is_mean && points > MAX_CATEGORIES {
                    0
                } else {
                    (chart.fields.rows / points / MIN_ROWS_IN_GROUP).min(5)
                };
                let is_apart = |class: &&Field| {
                    class.role == Role::Category && (!is_mean || explained(measures[0], class) > MIN_EFFECT)
                };
                let is_split = is_open && is_along && (!chart.is_key(&[x]) || chart.is_events(x));
                chart.class_for(&measures, most).filter(|_| is_split).filter(is_apart)
            })
        }
        Line | Area | Bar => crossing.filter(|field| field.count() <= MAX_SERIES).or_else(year),
        Pie | Histogram | BoxPlot | Candlestick | ErrorBar | Voronoi | Cell => None,
    };
    let series = series.filter(|field| kind != Bar || field.count() <= MAX_SERIES || chart.choice.stack == Some(true));
    let is_variables = series.is_some_and(|field| field.words.has(words::VARIABLES) && field.count() <= 9);
    let is_scale = (kind == Scatter || (kind == Bar && chart.choice.stack == Some(true)))
        && series.is_some_and(|field| field.role == Role::Level && field.count() > 3);
    let slot = match () {
        () if is_variables && chart.choice.facet.is_none() => &mut chart.choice.facet,
        () if is_scale => &mut chart.choice.color,
        () => &mut chart.choice.series,
    };
    *slot = series.map(|field| Channel::plain(&field.name));
}

/// Fails if no row has both an x and a y, since the chart would be blank.
fn check_pairs(chart: &Candidates) -> Result<()> {
    let Some((x, y)) = chart.x().zip(chart.y()).filter(|_| chart.choice.y.len() == 1) else { return Ok(()) };
    if x.column.values().zip(y.column.values()).any(|(x, y)| !x.is_nil() && !y.is_nil()) {
        return Ok(());
    }
    Err(Diagnostic::error(format!("no row has both \"{}\" and \"{}\"", x.name, y.name))
        .hint("name the columns to plot with -x and -y"))
}

/// Fails for flags that this type of chart would ignore.
fn check(choice: &Choice, kind: ChartType) -> Result<()> {
    use ChartType::*;
    let refusals = [
        ("--size", choice.size.is_some() && kind != Scatter),
        ("--stack", choice.stack == Some(true) && !matches!(kind, Bar | Area | Line | Histogram)),
        ("--series", choice.series.is_some() && !matches!(kind, Bar | Area | Line | Scatter | Histogram)),
        ("second column in -y", choice.y.len() > 1 && !matches!(kind, Bar | Area | Line | Scatter)),
        ("-y", !choice.y.is_empty() && matches!(kind, Histogram | Candlestick)),
        ("--horizontal", choice.horizontal == Some(true) && kind == Pie),
    ];
    if let Some((flag, _)) = refusals.into_iter().find(|(_, is_refused)| *is_refused) {
        return Err(Diagnostic::error(format!("a {} takes no {flag}", name_of(&kind)))
            .hint("leave it out, or give another --type"));
    }
    if choice.series.is_some() && choice.y.len() > 1 {
        return Err(Diagnostic::error("several columns in -y are series already, so --series cannot split them")
            .hint("use --facet in place of --series"));
    }
    Ok(())
}
