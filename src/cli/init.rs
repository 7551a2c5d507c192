//! `chartgen init`.

use std::path::Path;
use std::rc::Rc;

use clap::ValueEnum;

use super::args::InitArgs;
use super::console::{Status, print};
use super::printable;
use super::session::Session;
use crate::data::{Column, Loader, Table};
use crate::diagnostic::{Diagnostic, Result, Warnings};
use crate::files::Files;
use crate::value::{Map, Name, Value};

/// More series than this cannot be told apart by colour.
const MOST_SERIES: usize = 8;
/// Past this many rows a bar is too thin to see.
const MOST_BARS: usize = 60;

const SAMPLE_ROWS: &str = "
      - {month: Jan, sales: 120}
      - {month: Feb, sales: 165}
      - {month: Mar, sales: 140}
      - {month: Apr, sales: 210}";

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Kind {
    Bar,
    Line,
    Area,
    Scatter,
    Pie,
    Histogram,
}

/// What goes into the spec, each already written as YAML.
struct Starter {
    kind: Kind,
    title: String,
    data: String,
    x: String,
    y: Option<String>,
    series: Option<String>,
    /// The rows that the script hovers.
    rows: [usize; 2],
}

pub fn run(args: &InitArgs, session: &Session) -> Result<Status> {
    let warnings = Warnings::default();
    let starter = match &args.data {
        None => Starter::sample(args.kind.unwrap_or(Kind::Bar)),
        Some(file) => Starter::for_table(args.kind, file, &*load(file, session, &warnings)?)?,
    };
    print(starter.yaml().as_bytes())?;
    Ok(session.console.report(&warnings.to_vec(), None))
}

fn load(file: &str, session: &Session, warnings: &Warnings) -> Result<Rc<Table>> {
    let limits = session.options.limits;
    let files = Rc::new(Files::new(Path::new(""), &[file.into()], limits));
    let source = Map::new().with("file", file.to_owned());
    Loader::new(files, limits, Some(Box::new(std::io::stdin()))).load(
        &source.into(),
        &|_, _| Ok(Value::Undefined),
        warnings,
    )
}

impl Starter {
    fn sample(kind: Kind) -> Starter {
        let (x, y) = if kind == Kind::Histogram { ("sales", None) } else { ("month", Some("sales".to_owned())) };
        Starter {
            kind,
            title: "Sales".to_owned(),
            data: SAMPLE_ROWS.to_owned(),
            x: x.to_owned(),
            y,
            series: None,
            rows: [1, 3],
        }
    }

    fn for_table(kind: Option<Kind>, file: &str, table: &Table) -> Result<Starter> {
        let names = table.names();
        let columns: Vec<(&Name, Column)> =
            names.iter().filter_map(|name| Some((name, table.column(name).ok()?))).collect();
        let named =
            |test: fn(&Column) -> bool| columns.iter().filter(move |(_, column)| test(column)).map(|(name, _)| *name);
        let numbers: Vec<&Name> =
            named(|column| matches!(column, Column::Numbers(values) if values.iter().any(|value| !value.is_nan())))
                .collect();
        let date = named(|column| matches!(column, Column::Dates(_))).next();
        let text = named(|column| matches!(column, Column::Texts { .. })).next();
        let Some(&number) = numbers.first() else {
            let error = Diagnostic::error(format!("{file} has no column of numbers to plot"));
            // A column that could not be read explains itself better.
            return Err(names.iter().find_map(|name| table.column(name).err()).unwrap_or(error));
        };
        let second_number = numbers.get(1).map(|_| number);
        let kind = kind.unwrap_or(match (date, text, second_number) {
            (Some(_), _, _) => Kind::Line,
            (_, Some(_), _) if table.len() <= MOST_BARS => Kind::Bar,
            (_, _, Some(_)) => Kind::Scatter,
            _ => Kind::Histogram,
        });
        let x = match kind {
            Kind::Histogram => Some(number),
            Kind::Bar | Kind::Pie => text.or(date).or(second_number),
            Kind::Line | Kind::Area => {
                date.or(second_number.filter(|_| names[0] == *number)).or(text).or(second_number)
            }
            Kind::Scatter => second_number.or(date).or(text),
        };
        let x =
            x.ok_or_else(|| Diagnostic::error(format!("{file} has only one column to plot")).hint("try a histogram"))?;
        let y = numbers.iter().find(|name| **name != x).filter(|_| kind != Kind::Histogram);
        let series = series_column(kind, &columns, x);
        let in_first_series = series.map_or(table.len(), |(_, codes)| codes.iter().filter(|&&code| code == 0).count());
        Ok(Starter {
            kind,
            title: scalar(&y.map_or(x.to_string(), |y| format!("{y} by {x}"))),
            data: format!(" {{file: {}}}", scalar(file)),
            x: scalar(x),
            y: y.map(|y| scalar(y)),
            series: series.map(|(name, _)| scalar(name)),
            rows: [in_first_series / 3, in_first_series * 2 / 3],
        })
    }

    fn yaml(&self) -> String {
        let Starter { kind, title, data, x, y, series, rows: [first, second] } = self;
        let name = kind.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default();
        let optional = [("y", y), ("series", series)]
            .map(|(key, value)| value.as_ref().map(|value| format!("    {key}: {value}\n")));
        let optional: String = optional.into_iter().flatten().collect();
        let mark = format!("    type: {name}\n    data:{data}\n    x: {x}\n{optional}");
        let tooltip = "    labels: \"{x}: {y:,}\"\n    labelComponent: tooltip\n";
        let child = |props: String| format!("children:\n  - {}", props.trim_start());
        let body = match kind {
            Kind::Pie => (mark + tooltip).lines().map(|line| format!("{}\n", &line[4..])).collect(),
            Kind::Bar => format!("type: chart\n{}", child(mark + tooltip)),
            Kind::Histogram => format!("type: chart\n{}", child(mark)),
            Kind::Line | Kind::Area | Kind::Scatter => {
                format!(
                    "type: chart\ncontainerComponent: {{type: voronoi, labels: \"{{x}}: {{y:,}}\"}}\n{}",
                    child(mark)
                )
            }
        };
        let script = match kind {
            Kind::Histogram => String::new(),
            _ => format!(
                "# A .png or an .svg shows the end of the script, and a .gif films it.\n\
                 script:\n  - hover: {{eventKey: {first}}}\n  - hover: {{eventKey: {second}}}\n"
            ),
        };
        let (kind_line, rest) = body.split_once('\n').unwrap_or_default();
        format!("{kind_line}\ntitle: {title}\n{rest}{script}")
    }
}

/// A column of a few texts that splits the rows into series, with its codes.
fn series_column<'a>(kind: Kind, columns: &'a [(&Name, Column)], x: &Name) -> Option<(&'a Name, &'a [u32])> {
    let (_, x_column) = columns.iter().find(|(name, _)| *name == x)?;
    let mut seen = rustc_hash::FxHashSet::default();
    let x_repeats = || !x_column.values().all(|value| seen.insert(format!("{value:?}")));
    let splits = kind == Kind::Scatter || (!matches!(kind, Kind::Pie | Kind::Histogram) && { x_repeats }());
    columns.iter().filter(|(name, _)| splits && *name != x).find_map(|(name, column)| match column {
        Column::Texts { codes, names } if (2..=MOST_SERIES.min(codes.len() / 2)).contains(&names.len()) => {
            Some((*name, &codes[..]))
        }
        _ => None,
    })
}

/// The text as YAML: bare if that is sure to read the same, and else quoted.
fn scalar(text: &str) -> String {
    let is_word =
        text.starts_with(char::is_alphabetic) && text.chars().all(|c| c.is_alphanumeric() || " _-./".contains(c));
    let is_keyword = ["true", "false", "null"].iter().any(|keyword| text.eq_ignore_ascii_case(keyword));
    if is_word && !is_keyword && !text.ends_with(' ') {
        text.to_owned()
    } else {
        printable::json(&serde_json::json!(text).to_string())
    }
}
