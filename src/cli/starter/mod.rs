//! Chooses a chart for a data file and writes its spec. `plot` draws that spec, and `init` prints it.
//!
//! [`reshape`] gives the source the keys that it needs, [`subset`] leaves out the rows that would mislead, and [`field`]
//! finds what each column is good for. [`rules`] makes the choices that the flags leave open, with
//! [`association`], [`summary`] and [`ranking`], and [`spec`] writes them down.

mod association;
mod candidates;
mod choice;
mod field;
mod ranking;
mod reshape;
mod rules;
mod spec;
mod subset;
mod summary;
mod title;
mod words;
mod yaml;

use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::rc::Rc;

use super::args::{ChartArgs, ChartType};
use super::specs::STANDARD_INPUT;
use crate::data::{Column, Table, quote_all};
use crate::diagnostic::{Diagnostic, Result, Sources};
use crate::files::read_within;
use crate::limits::Limit;
use crate::spec::Override;
use crate::value::{Map, Name, Value, map};
use crate::{Chart, Error, Options};
use candidates::Candidates;
use choice::{Channel, Choice};
use field::{Field, Fields, Role};
use reshape::Gaps;
use words::Words;
pub use yaml::{flow, literal};

/// What diagnostics call a spec that is in no file.
const NAME: &str = "<spec>";

/// A spec that was chosen for a data file.
pub struct Starter {
    spec: Map,
    /// The choices, as the flags that make them.
    pub flags: String,
    /// What reading the file warned of.
    pub warnings: Vec<Diagnostic>,
    /// These let the spec read its data.
    options: Options,
}

impl Starter {
    /// Chooses what `args` leave open. The overrides of `data` in `options` say how to read the file.
    pub fn choose(path: &Path, args: &ChartArgs, options: &Options) -> Result<Starter, Error> {
        let (file, mut options) = open(path, options)?;
        let (of_data, others): (_, Vec<Override>) =
            options.overrides.into_iter().partition(|own| own.first_key() == Some("data"));
        options.overrides = of_data;
        let given = overridden(map! { "data" => map! { "file" => file.clone() } }, &options)?.map("data");
        options.overrides = others.iter().filter(|own| own.first_key() == Some("locale")).cloned().collect();
        let (Reading { mut source, table, fields, warnings }, gaps, notes) = prepare(&given, args, &options)?;
        if table.is_empty() {
            return Err(Diagnostic::error("there are no rows to plot")
                .hint("check the step that made the file")
                .into());
        }

        let mut chart = Candidates { choice: Choice::parse(args, &table)?, fields: &fields };
        check_readable(&chart, &table)?;
        let like_columns = if args.y.is_empty() { chart.like_measures().len() } else { 0 };
        rules::complete(&mut chart).map_err(|error| with_columns(error, &fields, &table))?;
        if !given.has("derive") && !source.map("derive").iter().any(|(name, _)| chart.choice.uses(name)) {
            source.remove("derive");
        }
        // Under x, a spec takes amounts such as `1.7 m` for categories.
        let is_amounts =
            |x: &&Field| x.role == Role::Measure && matches!(table.column(&x.name), Ok(Column::Texts { .. }));
        if let Some(x) = chart.x().filter(is_amounts).filter(|x| !x.is_nested) {
            source.set("types", source.map("types").with(x.name.clone(), "number"));
        }
        let title = args.title.clone().unwrap_or_else(|| title::title(&chart, &file));
        let is_shown = |name: &Name| chart.choice.uses(name) || table.own_name(name).is_none();
        let gaps: Gaps = gaps.into_iter().filter(|(name, _)| is_shown(name)).collect();
        let notes = title::largest(&chart, like_columns).into_iter().chain(title::without(&gaps)).chain(notes);
        let notes: Vec<String> = notes.chain(summary::partial_periods(&chart)).collect();
        let flags = chart.choice.to_flags(&table);
        // With no x, a spec would take another column for it.
        let is_line = matches!(chart.choice.kind, Some(ChartType::Line | ChartType::Area));
        if is_line && chart.choice.x.is_none() && table.names().len() > 1 {
            let row = Name::from(reshape::unused(&table, "row"));
            source.set("derive", source.map("derive").with(row.clone(), "(row, index) => index"));
            chart.choice.x = Some(Channel::plain(&row));
        }
        let spec = spec::build(&chart, source, &title, &notes.join(". "))?;
        Ok(Starter { spec, flags, warnings, options: Options { overrides: others, ..options } })
    }

    /// A spec with sample rows.
    pub fn sample(args: &ChartArgs, options: &Options) -> Starter {
        let spec = spec::sample(args.kind.unwrap_or(ChartType::Bar), args.title.as_deref());
        Starter { spec, flags: String::new(), warnings: Vec::new(), options: options.clone() }
    }

    /// Has the spec name its data file by another path.
    pub fn set_file(&mut self, file: String) {
        self.spec.set("data", self.spec.map("data").with("file", file));
    }

    /// The spec with the overrides written into it.
    pub fn yaml(&self) -> Result<String> {
        overridden(self.spec.clone(), &self.options).map(|spec| yaml::write(&spec))
    }

    pub fn load(&self) -> Result<Chart, Error> {
        load(&self.spec, &self.options)
    }
}

/// The name by which a spec reads the file, and options that let it. A pipe can be read only once, so its bytes are kept.
fn open(path: &Path, options: &Options) -> Result<(String, Options)> {
    let name = path.to_string_lossy();
    let unreadable = |reason: &dyn std::fmt::Display| Diagnostic::error(format!("cannot read \"{name}\": {reason}"));
    let stream: Box<dyn Read> = match path.metadata() {
        _ if name == STANDARD_INPUT => Box::new(options.stopwatch().standard_input()),
        Ok(found) if found.is_dir() => return Err(unreadable(&"it is a folder")),
        Ok(found) if !found.is_file() => Box::new(File::open(path).map_err(|error| unreadable(&error))?),
        Ok(_) => return Ok((name.into_owned(), options.clone().root(path))),
        Err(error) => return Err(crate::chart::open_error(path, &error)),
    };
    let bytes = read_within(stream, 0, &name, Limit::DataBytes, &options.limits)?;
    Ok((STANDARD_INPUT.to_owned(), options.clone().file(STANDARD_INPUT, bytes)))
}

fn overridden(spec: Map, options: &Options) -> Result<Map> {
    let mut sources = Sources::default();
    let apply = |spec: Value, own: &Override| own.apply(&spec, &options.limits, &mut sources);
    let spec = options.overrides.iter().try_fold(spec.into(), apply).map_err(|error| sources.locate(error))?;
    Ok(spec.as_map().cloned().unwrap_or_default())
}

fn load(spec: &Map, options: &Options) -> Result<Chart, Error> {
    Chart::read(NAME, yaml::write(spec).as_bytes(), 0, Path::new(""), options)
}

/// A source, and what reading it gave.
struct Reading {
    source: Map,
    table: Rc<Table>,
    fields: Fields,
    warnings: Vec<Diagnostic>,
}

/// Reads a source with the keys that it lacks. The notes say which rows were left out.
fn prepare(given: &Map, args: &ChartArgs, options: &Options) -> Result<(Reading, Gaps, Vec<String>), Error> {
    let mut reading = read(given.clone(), options)?;
    // A workbook often starts with sheets of notes.
    let has_numbers = |reading: &Reading| reading.fields.with_role(Role::Measure).next().is_some();
    let is_workbook = given.text("file").is_some_and(|file| file.ends_with(".xlsx"));
    if is_workbook
        && !given.has("sheet")
        && !has_numbers(&reading)
        && choice::named_columns(args, &reading.table).is_empty()
    {
        let mut sheets = (2_usize..).map_while(|sheet| read(given.clone().with("sheet", sheet), options).ok());
        reading = sheets.find(has_numbers).unwrap_or(reading);
    }
    if !given.has("skip")
        && !given.has("header")
        && !is_workbook
        && let Some((skip, header)) = reshape::join_header_rows(&reading.table, &reading.fields)
    {
        // Only delimited text has these keys.
        reading = read(reading.source.clone().with("skip", skip).with("header", header), options).unwrap_or(reading);
    }
    let (mut gaps, mut notes) = (Vec::new(), Vec::new());
    for step in reshape::STEPS {
        if let Some((key, value)) = step(&reading.table, &reading.fields, args).filter(|(key, _)| !given.has(key)) {
            if key == "missing" {
                gaps = reshape::gaps(&reading.table, &reading.fields);
            }
            reading = read(reading.source.with(key, value), options)?;
        }
    }
    let named = choice::named_columns(args, &reading.table);
    if let Some(subset) = subset::choose(&reading.table, &reading.fields, &named, given.get("filter")) {
        let filtered = read(reading.source.clone().with("filter", subset.filter), options)?;
        if !filtered.table.is_empty() {
            reading = filtered;
            notes = subset.notes;
        }
    }
    Ok((reading, gaps, notes))
}

fn read(source: Map, options: &Options) -> Result<Reading, Error> {
    let chart = load(&map! { "type" => "chart", "data" => source.clone() }, options)?;
    // A line of this spec would tell the user nothing, but a line of the file does.
    let unplaced = |error: Diagnostic| match error.location() {
        Some(_) => error,
        None => error.hints().iter().fold(Diagnostic::error(error.message()), Diagnostic::hint),
    };
    let table = chart.root_table().map_err(|error| chart.error(vec![with_flag_hint(unplaced(error))]))?;
    Ok(Reading { source, warnings: chart.warnings(), fields: Fields::of(&table), table })
}

/// Fails for a column that cannot be read, if the flags name it or the chart would have been about it.
fn check_readable(chart: &Candidates, table: &Table) -> Result<()> {
    let has_time = !chart.free(&[Role::Date]).is_empty() || chart.choice.x.is_some();
    let is_needed = |name: &Name| {
        let words = Words::of(name);
        let is_time = words.has(words::TIMES) || words.has(words::STEPS) || table.names().first() == Some(name);
        let is_measure = words.ends_with(words::MAIN) || (chart.measures().is_empty() && table.names().len() < 10);
        chart.choice.uses(name) || (is_time && !has_time) || (is_measure && chart.choice.y.is_empty())
    };
    let needed = chart.fields.unreadable.iter().find(|(name, _)| is_needed(name));
    needed.map_or(Ok(()), |(_, error)| Err(with_flag_hint(error.clone())))
}

/// Says how to give a source's keys with no spec, if a hint names one.
fn with_flag_hint(error: Diagnostic) -> Diagnostic {
    let example =
        error.hints().iter().flat_map(|hint| hint.split('`').skip(1).step_by(2)).find_map(|key| key.split_once(": "));
    match example
        .map(|(key, value)| format!("as a flag, that is --set {}", choice::shell_word(&format!("data.{key}={value}"))))
    {
        Some(hint) => error.hint(hint),
        None => error,
    }
}

fn with_columns(error: Diagnostic, fields: &Fields, table: &Table) -> Diagnostic {
    let names = table.names();
    let error = error.hint(format!("the columns are {}", quote_all(names.iter().map(|name| &**name))));
    fields.unreadable.iter().fold(error, |error, (_, unread)| error.hint(unread.message()))
}
