//! The keys that a source needs before its columns can be chosen: names for unnamed columns, an `unpivot` for values
//! that stand as columns, and dates from their parts.

use std::collections::{BTreeMap, BTreeSet};

use super::candidates::{Candidates, MAX_GROUPED_BARS, MAX_RANKED_ROWS, MAX_SERIES};
use super::choice::{Choice, channel_flags, named_columns};
use super::field::{Field, Fields, Role, is_clock};
use super::ranking::TOP_CATEGORIES;
use super::words;
use super::yaml::literal;
use crate::cli::args::{ChartArgs, ChartType};
use crate::data::{CellType, Column, Table};
use crate::diagnostic::Diagnostic;
use crate::format::parse_year;
use crate::value::{Map, Name, Value, map};

/// `derive` calls a function for each row, which is too slow for more rows than this.
pub const MAX_DERIVED_ROWS: usize = 500_000;

/// Gives a key for the source, if the table needs it.
type Step = fn(&Table, &Fields, &ChartArgs) -> Option<(&'static str, Value)>;

/// The steps in the order in which they apply. Each sees the table that those before it have made.
pub const STEPS: [Step; 11] = [
    skip_page_details,
    refuse_header,
    find_gaps,
    name_columns,
    settle_months,
    unpivot_periods,
    unpivot_matrix,
    unpivot_answers,
    read_epoch_times,
    join_date_parts,
    join_clock_times,
];

/// Finds the rows in a reply of the form `[details, rows]`.
fn skip_page_details(table: &Table, _: &Fields, _: &ChartArgs) -> Option<(&'static str, Value)> {
    let is_reply = table.len() == 2 && table.field(0, "0").is_nil() && table.field(1, "0").as_map().is_some();
    is_reply.then(|| ("path", "[1]".into()))
}

/// Says that there is no header if the first line is data: a figure with no rows below it, or a word that comes again.
/// The total that `ls -l` starts with is skipped, and so are the numbers that pandas gives to columns with no names.
fn refuse_header(table: &Table, fields: &Fields, _: &ChartArgs) -> Option<(&'static str, Value)> {
    let is_data = match &table.names()[..] {
        [first, ..] if **first == *"total" && has_file_modes(fields) => return Some(("skip", 1_usize.into())),
        names @ [_, _, _, ..] if are_positions(names) && names.iter().all(|name| is_own_name(table, name)) => {
            return Some(("skip", 1_usize.into()));
        }
        [first, ..] if table.is_empty() => first.starts_with(char::is_numeric),
        [only] => fields.named(only).is_some_and(|field| field.texts().contains(only)),
        _ => false,
    };
    is_data.then(|| ("header", false.into()))
}

fn are_positions(names: &[Name]) -> bool {
    names.iter().enumerate().all(|(position, name)| **name == position.to_string())
}

/// Whether a column's first cell is its name.
fn is_own_name(table: &Table, name: &str) -> bool {
    crate::format::plain(&table.field(0, name)) == *name
}

/// The `skip` and the `header` that join the two rows of a header, if the first row of data is a word over each column of
/// numbers. A blank in the upper row continues the name on its left, as a merged cell does.
pub fn join_header_rows(table: &Table, fields: &Fields) -> Option<(usize, Value)> {
    let lower = |name: &Name| table.field(0, name).as_str().map(str::to_owned);
    let has_figure = |field: &Field| field.cells().first().is_some_and(|cell| !cell.is_nan());
    let is_heading = |(name, _): &(Name, Diagnostic)| {
        let is_word = |own: &String| own.len() <= 20 && own.contains(char::is_alphabetic);
        let is_alone = |own: &str| (1..table.len()).all(|row| table.field(row, name).as_str() != Some(own));
        lower(name).filter(is_word).is_some_and(|own| is_alone(&own))
    };
    if fields.unreadable.len() < 2
        || fields.readable.iter().any(has_figure)
        || !fields.unreadable.iter().all(is_heading)
    {
        return None;
    }
    let skip = table.at_row(0, Diagnostic::error("")).location()?.line;
    let (mut upper, mut names) = (String::new(), Vec::new());
    for (position, name) in table.names().iter().enumerate() {
        let is_repeat = name.rsplit_once('_').is_some_and(|(base, count)| base == upper && count.parse::<u8>().is_ok());
        if **name != position.to_string() && !is_repeat {
            upper = name.to_string();
        }
        let joined = format!("{upper} {}", lower(name).unwrap_or_default()).trim().to_owned();
        names.push(if joined.is_empty() || names.contains(&joined) { position.to_string() } else { joined });
    }
    Some((skip, names.iter().map(|name| literal(name)).collect()))
}

/// Takes the stray cells that keep a column of numbers or dates from being read for gaps.
fn find_gaps(table: &Table, fields: &Fields, _: &ChartArgs) -> Option<(&'static str, Value)> {
    let gaps: BTreeSet<String> = gaps(table, fields).into_iter().flat_map(|(_, cells)| cells).collect();
    (!gaps.is_empty()).then(|| ("missing", gaps.iter().map(|gap| literal(gap)).collect()))
}

/// The cells that [`find_gaps`] takes for gaps, by column.
pub type Gaps = Vec<(Name, BTreeSet<String>)>;

pub fn gaps(table: &Table, fields: &Fields) -> Gaps {
    let gaps = fields.unreadable.iter().map(|(name, _)| (name.clone(), stray_cells(table, name)));
    gaps.filter(|(_, cells)| !cells.is_empty()).collect()
}

/// The texts among a column's numbers or dates, if they are few. One with a digit may be a value, so those must be rare.
fn stray_cells(table: &Table, name: &str) -> BTreeSet<String> {
    const MAX_TEXTS: usize = 5;
    let strays: Vec<String> =
        (0..table.len()).filter_map(|row| table.field(row, name).as_str().map(str::to_owned)).collect();
    let with_digits = strays.iter().filter(|text| text.contains(char::is_numeric)).count();
    let is_rare = strays.len() * 2 < table.len() && with_digits * 50 <= table.len();
    Some(BTreeSet::from_iter(strays)).filter(|texts| is_rare && texts.len() <= MAX_TEXTS).unwrap_or_default()
}

/// Reads dates such as `01/04/1982` as months, if over several years either the first or the second part is always 1.
fn settle_months(table: &Table, fields: &Fields, _: &ChartArgs) -> Option<(&'static str, Value)> {
    let pattern = |name: &Name| {
        let cells: Vec<Value> = (0..table.len()).map(|row| table.field(row, name)).collect();
        let texts = || cells.iter().filter_map(Value::as_str);
        let mark = texts().next()?.chars().find(|letter| "/-.".contains(*letter))?;
        let part =
            |index| texts().map(|text| text.split(mark).nth(index)?.parse().ok()).collect::<Option<BTreeSet<u16>>>();
        let (years, first) = (part(2).filter(|years| years.len() > 1)?, Some(BTreeSet::from([1])));
        let [one, other] = [["%d", "%m"], ["%m", "%d"]][(0..2).find(|index| part(*index) == first)?];
        Some(format!("{one}{mark}{other}{mark}{}", if years.first() > Some(&99) { "%Y" } else { "%y" }))
    };
    let (name, pattern) = fields.unreadable.iter().find_map(|(name, _)| Some((name, pattern(name)?)))?;
    Some(("types", Map::new().with(name.clone(), pattern).into()))
}

/// Names the columns of a file that has no header after what they hold.
fn name_columns(table: &Table, fields: &Fields, args: &ChartArgs) -> Option<(&'static str, Value)> {
    /// What `ls -l` writes.
    const LISTING: [&str; 9] = ["mode", "links", "owner", "group", "bytes", "month", "day", "time", "name"];
    let names = table.names();
    if names.is_empty() && !table.is_empty() {
        return Some(("transform", "(rows) => rows.map((value) => ({value}))".into()));
    }
    if table.is_empty() || !are_positions(&names) {
        return None;
    }
    if is_bare_matrix(fields) && may_unpivot(args, "value", ChartType::Cell) {
        let cells = "Object.values(cells).map((value, x) => ({x, y, value}))";
        return Some(("transform", format!("(rows) => rows.flatMap((cells, y) => {cells})").into()));
    }
    let is_tally = names.len() == 2 && is_tally(table);
    let is_listing = names.len() >= LISTING.len() && has_file_modes(fields);
    let kind = |(position, name): (usize, &Name)| match (position, fields.named(name).map(|field| field.role)) {
        _ if is_listing => LISTING.get(position).copied().unwrap_or("target"),
        (0, _) if is_tally => "count",
        (_, Some(Role::Date)) => "date",
        (_, Some(Role::Year)) => "year",
        (_, Some(Role::Category)) => "name",
        (_, Some(_)) if is_tally && fields.readable.last().is_some_and(is_years) => "year",
        _ if is_tally => "name",
        (0, _) if names.len() > 1 && fields.named(name).and_then(Field::epoch_unit).is_some() => "time",
        (0, Some(Role::Id)) if names.len() > 1 => "row",
        _ if (0..table.len()).any(|row| table.field(row, name).as_str().is_some_and(is_size)) => "size",
        _ if names.len() > 2 && fields.named(name).is_some_and(is_payments) => "amount",
        _ => "value",
    };
    let kinds: Vec<&str> = names.iter().enumerate().map(kind).collect();
    let name = |(position, kind): (usize, &&str)| match kinds.iter().filter(|other| *other == kind).count() {
        1 => Value::from(kind.to_string()),
        2 if kinds.len() == 2 && *kind == "value" => ["x", "y"][position].into(),
        _ => format!("column_{position}").into(),
    };
    Some(("header", kinds.iter().enumerate().map(name).collect()))
}

/// Whether a table is many columns of numbers of like size, in few enough rows for a heatmap.
fn is_bare_matrix(fields: &Fields) -> bool {
    const SIDES: std::ops::RangeInclusive<usize> = 16..=100;
    let mut sizes: Vec<f64> = fields.readable.iter().map(Field::magnitude).collect();
    sizes.sort_by(f64::total_cmp);
    [fields.rows, sizes.len()].iter().all(|side| SIDES.contains(side))
        && fields.unreadable.is_empty()
        && fields.readable.iter().all(|field| matches!(field.column, Column::Numbers(_)))
        && sizes[sizes.len() - 1] <= sizes[sizes.len() / 2] * 10.0
}

/// Whether the lines start as those of `ls -l` do.
fn has_file_modes(fields: &Fields) -> bool {
    let is_mode = |text: &Name| text.len() >= 10 && matches!(text.get(1..3), Some("rw" | "r-"));
    fields.readable.first().is_some_and(|first| first.texts().iter().any(is_mode))
}

/// Whether the lines start with whole numbers that are aligned to the right, as `uniq -c` and `wc` write them.
fn is_tally(table: &Table) -> bool {
    let count_end = |row: usize| {
        let line = table.at_row(row, Diagnostic::error("")).location()?.excerpt.clone();
        let rest = line.trim_start_matches(' ').trim_start_matches(|letter: char| letter.is_ascii_digit());
        (rest.starts_with(' ') && !rest.starts_with("  ")).then(|| (line.len() - rest.len(), line.starts_with(' ')))
    };
    let ends = count_end(0).zip(count_end(table.len().saturating_sub(1)));
    ends.is_some_and(|((first, is_padded), (last, is_last_padded))| first == last && (is_padded || is_last_padded))
}

/// Whether the numbers are in cents and mostly go out, as those of a bank statement do.
fn is_payments(field: &Field) -> bool {
    let is_cents = |number: f64| ((number * 100.0).round() / 100.0 - number).abs() < 1e-9;
    let is_in_tenths = field.numbers().all(|number| is_cents(number / 10.0));
    !is_in_tenths && field.numbers().all(is_cents) && field.numbers().map(f64::signum).sum::<f64>() < 0.0
}

fn is_years(field: &Field) -> bool {
    let [low, high] = field.extent();
    field.is_whole() && low >= 1900.0 && high <= 2100.0
}

fn is_size(text: &str) -> bool {
    text.starts_with(char::is_numeric) && text.trim_end_matches(['i', 'B']).ends_with(['K', 'M', 'G', 'T'])
}

/// Makes a row of each number in a single row, such as `{"apples": 3, "pears": 5}`, or in a matrix: a name for each row,
/// and too many numbers of like size for grouped bars.
fn unpivot_matrix(table: &Table, fields: &Fields, args: &ChartArgs) -> Option<(&'static str, Value)> {
    const COLUMNS: std::ops::RangeInclusive<usize> = 5..=40;
    const MAX_RATIO: f64 = 10.0;
    let chart = Candidates { fields, choice: Choice::default() };
    let mut numbers: Vec<&Field> = fields.with_role(Role::Measure).collect();
    numbers.retain(|field| !field.is_nested);
    let (names, values) = (unused(table, "name"), unused(table, "value"));
    let keep = match table.len() {
        1 if numbers.len() > 1 && !numbers.iter().any(|field| named_columns(args, table).contains(&field.name)) => None,
        2..=MAX_RANKED_ROWS if COLUMNS.contains(&numbers.len()) && numbers.len() * table.len() > MAX_GROUPED_BARS => {
            let least = numbers.iter().map(|field| field.magnitude()).fold(f64::MAX, f64::min);
            let is_alike = chart.like_measures().len() == numbers.len()
                && numbers.iter().all(|field| field.magnitude() <= least * MAX_RATIO);
            let is_matrix = may_unpivot(args, &values, ChartType::Cell)
                && is_alike
                && chart.time().or_else(|| chart.step()).is_none();
            Some(chart.label().filter(|label| is_matrix && !label.is_ordered_text() && label.count() == table.len())?)
        }
        _ => return None,
    };
    Some(unpivot(&numbers, keep, names, values))
}

/// Makes a row of each answer in a survey: a table in which most columns have the same few values.
fn unpivot_answers(table: &Table, fields: &Fields, args: &ChartArgs) -> Option<(&'static str, Value)> {
    const MIN_QUESTIONS: usize = 5;
    let chart = Candidates { fields, choice: Choice::default() };
    let mut classes = chart.free(&[Role::Level, Role::Category]);
    classes.retain(|field| !field.is_nested && (2..=MAX_SERIES).contains(&field.count()) && field.filled > 0.5);
    let scale = |field: &Field| {
        (field.extent().map(f64::to_bits), field.texts().iter().map(|text| text.to_string()).collect::<BTreeSet<_>>())
    };
    let mut by_scale = BTreeMap::<_, Vec<&Field>>::new();
    classes.iter().for_each(|field| by_scale.entry(scale(field)).or_default().push(field));
    let mut questions = by_scale.into_values().max_by_key(Vec::len)?;
    let is_survey = questions.len() >= MIN_QUESTIONS.max(chart.measures().len() * 2).max(classes.len().div_ceil(2));
    let is_list =
        chart.label().is_some_and(|label| !label.is_code()) || chart.time().is_some_and(|time| time.is_regular());
    let (names, values) = (unused(table, "item"), unused(table, "response"));
    questions.truncate(TOP_CATEGORIES);
    (is_survey && !is_list && may_unpivot(args, &values, ChartType::Bar))
        .then(|| unpivot(&questions, None, names, values))
}

/// Whether the flags name the column of `values` that an unpivot would make, or leave all open but the type that it suits.
fn may_unpivot(args: &ChartArgs, values: &str, kind: ChartType) -> bool {
    let is_open = channel_flags(args).next().is_none()
        && args.kind.is_none_or(|own| own == kind)
        && (args.stack, args.horizontal, args.top, args.sort) == (None, None, None, None);
    is_open || channel_flags(args).any(|flag| flag.rsplit(':').next() == Some(values))
}

fn unpivot(columns: &[&Field], keep: Option<&Field>, names: String, values: String) -> (&'static str, Value) {
    let list = |fields: &[&Field]| fields.iter().map(|field| literal(&field.name)).collect::<Value>();
    let options =
        map! { "columns" => list(columns), "keep" => list(keep.as_slice()), "names" => names, "values" => values };
    ("unpivot", options.into())
}

/// Turns the columns that are named after years, dates or months into rows, unless a flag names one of them.
fn unpivot_periods(table: &Table, fields: &Fields, args: &ChartArgs) -> Option<(&'static str, Value)> {
    let kinds = [("year", is_year as fn(&str) -> bool), ("date", is_period), ("month", words::is_month)];
    let (kind, periods, mut others) = kinds.into_iter().find_map(|(kind, is_kind)| {
        let (periods, others): (Vec<Name>, Vec<Name>) = table.names().into_iter().partition(|name| is_kind(name));
        let measures = fields.with_role(Role::Measure).filter(|field| others.contains(&field.name)).count();
        (periods.len() > measures.max(1)).then_some((kind, periods, others))
    })?;
    if named_columns(args, table).iter().any(|name| periods.contains(name)) {
        return None;
    }
    others.retain(|name| fields.named(name).is_none_or(|field| field.role != Role::Empty));
    let keep: Value = others.iter().map(|name| literal(name)).collect();
    let options = map! { "keep" => keep, "names" => unused(table, kind), "values" => unused(table, "value") };
    Some(("unpivot", options.into()))
}

fn is_year(name: &str) -> bool {
    name.len() == 4 && parse_year(name, 1700.0..=2200.0).is_some()
}

/// Whether a column's name is a date, or a period that starts with its year, such as `2024M01`.
fn is_period(name: &str) -> bool {
    CellType::of(name) == CellType::Date || (name.len() <= 8 && name.get(..4).is_some_and(is_year))
}

/// Reads the seconds since 1970, or their thousandths, millionths or billionths, as dates.
fn read_epoch_times(table: &Table, fields: &Fields, _: &ChartArgs) -> Option<(&'static str, Value)> {
    let is_named = |field: &&Field| (field.words.has(words::TIMES) || field.words.is("t")) && !field.has_at_most(1);
    let (field, per_millisecond) =
        fields.readable.iter().filter(is_named).find_map(|field| Some((field, field.epoch_unit()?)))?;
    if fields.with_role(Role::Date).any(|date| date.count() > 1) {
        return None;
    }
    if per_millisecond <= 1.0 && !field.is_nested {
        return Some(("types", Map::new().with(field.name.clone(), "date").into()));
    }
    let scale = match per_millisecond {
        1.0 => String::new(),
        ..1.0 => " * 1000".to_owned(),
        _ => format!(" / {per_millisecond}"),
    };
    derive_date(table, &format!("{}{scale}", cell_of(field)))
}

/// Makes dates from a column of years and one of months or quarters, and one of days if there is one.
fn join_date_parts(table: &Table, fields: &Fields, _: &ChartArgs) -> Option<(&'static str, Value)> {
    if fields.with_role(Role::Date).next().is_some() {
        return None;
    }
    // Statistics offices write `202401` for a month, and `202413` for the year's total.
    let is_month = |number: f64| (1900e2..2100e2).contains(&number) && (1.0..=13.0).contains(&(number % 100.0));
    let is_months = |field: &&Field| field.numbers().all(is_month) && !field.has_at_most(12);
    if let Some(both) = fields.readable.iter().find(is_months).filter(|field| !field.is_nested) {
        let (name, both) = (serde_json::json!(&*both.name), cell_of(both));
        let row = format!("{{...row, {name}: new Date({both} / 100, {both} % 100 - 1)}}");
        return Some((
            "transform",
            format!("(rows) => rows.filter((row) => {both} % 100 < 13).map((row) => ({row}))").into(),
        ));
    }
    let year = fields.with_role(Role::Year).find(|year| year.is_whole() && year.filled == 1.0)?;
    let part = |names: &[&str], highest: f64| {
        // With a leading zero, they are text.
        let is_part = |field: &&Field| {
            let texts = field.texts().iter().map(|text| text.parse().unwrap_or(f64::NAN));
            let is_within = |number: f64| number.fract() == 0.0 && (1.0..=highest).contains(&number);
            let fills_range = field.role == Role::Step && field.extent()[1] > highest * 0.9;
            (names.contains(&&*field.words.0.join(" ")) || (fills_range && field.words.has(names[0])))
                && field.filled > 0.0
                && field.numbers().chain(texts).all(is_within)
        };
        fields.readable.iter().find(is_part).map(cell_of)
    };
    let is_months = |field: &&Field| field.count() > 1 && field.texts().iter().all(|text| words::is_month(text));
    let month_names = fields.with_role(Role::Category).filter(|field| !field.texts().is_empty()).find(is_months);
    let (year, day) = (cell_of(year), part(&["day", "day of month", "date of month"], 31.0));
    let time = match (part(&["month", "mon", "mo"], 12.0), month_names, day) {
        (Some(month), _, None) => format!("{year}, {month} - 1"),
        (Some(month), _, Some(day)) => format!("{year}, {month} - 1, {day}"),
        (None, Some(month), day) => {
            let day = day.map_or("1".to_owned(), |day| format!("${{{day}}}"));
            format!("`${{{}}} {day}, ${{{year}}}`", cell_of(month))
        }
        (None, None, _) => format!("{year}, {} * 3 - 3", part(&["quarter", "qtr"], 4.0)?),
    };
    derive_date(table, &time)
}

/// Gives a log's column of clock times the days that stand in the column before it.
fn join_clock_times(table: &Table, fields: &Fields, _: &ChartArgs) -> Option<(&'static str, Value)> {
    let mut pairs = fields.readable.iter().zip(fields.readable.iter().skip(1));
    let (day, time) = pairs.find(|(day, time)| day.role == Role::Date && time.words.is("time"))?;
    // The times of a race are in no order within a day, or have a day each.
    let moments = || day.numbers().zip(time.numbers());
    let is_log = day.count() * 2 <= fields.rows && (moments().is_sorted() || moments().is_sorted_by(|a, b| a >= b));
    let is_plain = matches!(table.column(&day.name), Ok(Column::Dates(_))) && day.filled == 1.0;
    let code = format!("(row) => new Date(`${{{}.toDateString()}} ${{{}}}`)", cell_of(day), cell_of(time));
    let is_joined = is_log && is_plain && is_clock(table, &time.name) && table.len() <= MAX_DERIVED_ROWS;
    is_joined.then(|| ("derive", Map::new().with(time.name.clone(), code).into()))
}

fn derive_date(table: &Table, arguments: &str) -> Option<(&'static str, Value)> {
    let derived = Map::new().with(unused(table, "date"), format!("(row) => new Date({arguments})"));
    (table.len() <= MAX_DERIVED_ROWS).then(|| ("derive", derived.into()))
}

/// JavaScript for a field's value in `row`.
pub fn cell_of(field: &Field) -> String {
    let steps = if field.is_nested { field.name.split('.').collect() } else { vec![&*field.name] };
    let step = |(index, step): (usize, &&str)| {
        let is_word = step.starts_with(char::is_alphabetic)
            && step.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_');
        match (is_word, index) {
            (true, 0) => format!(".{step}"),
            (true, _) => format!("?.{step}"),
            (false, 0) => format!("[{}]", serde_json::json!(step)),
            (false, _) => format!("?.[{}]", serde_json::json!(step)),
        }
    };
    format!("row{}", steps.iter().enumerate().map(step).collect::<String>())
}

/// `name`, with underscores after it if the table has such a column.
pub fn unused(table: &Table, name: &str) -> String {
    let mut name = name.to_owned();
    while table.own_name(&name).is_some() {
        name.push('_');
    }
    name
}
