//! `chartgen inspect`: lists the elements that are drawn at one moment, or the data that is plotted.

use std::iter::once;
use std::ops::Range;

use serde_json::Value as Json;

use super::args::InspectArgs;
use super::console::{Status, print};
use super::isolation::{Job, SpecRun};
use super::printable;
use super::session::Session;
use crate::diagnostic::Result;
use crate::interact::{ElementInfo, PlottedDatum};
use crate::{At, format};

const ELEMENT_HEADINGS: [&str; 8] = ["childName", "target", "eventKey", "x", "y", "width", "height", "datum, text"];
/// The columns of the table of elements that hold numbers.
const BOX_COLUMNS: Range<usize> = 3..7;

pub fn run(args: &InspectArgs, session: &Session) -> Result<Status> {
    session.supervise_one(&args.path, |job| work(args, session, job))
}

/// Plays the spec and prints its elements or its data.
pub fn work(args: &InspectArgs, session: &Session, job: &Job) -> SpecRun<()> {
    let at = args.at.as_ref().unwrap_or(&At::End);
    let run = session.run_spec(&job.spec.path, &session.options_for(&args.spec, true), |chart| {
        Ok(match (args.data, args.json) {
            (false, false) => element_table(&chart.elements(at)?),
            (false, true) => json(chart.elements(at)?.iter().map(ElementInfo::to_json)),
            (true, false) => data_table(&chart.plotted_data(at)?),
            (true, true) => json(chart.plotted_data(at)?.into_iter().map(Json::from_iter)),
        })
    });
    run.then(|text, _| print(text.as_bytes()))
}

/// An array with one item on each line.
fn json(items: impl Iterator<Item = Json>) -> String {
    let lines: Vec<String> = items.map(|item| format!("\n  {item}")).collect();
    printable::json(&format!("[{}\n]\n", lines.join(",")))
}

/// Rows in aligned columns under their headings. Numeric columns are aligned to the right.
fn table(headings: &[&str], rows: impl Iterator<Item = Vec<String>>, is_numeric: impl Fn(usize) -> bool) -> String {
    let rows: Vec<Vec<String>> = once(headings.iter().map(ToString::to_string).collect()).chain(rows).collect();
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let columns: Vec<(usize, bool)> = (0..headings.len()).map(|column| (width(column), is_numeric(column))).collect();
    let pad = |(cell, (width, is_numeric)): (&String, &(usize, bool))| {
        let padding = " ".repeat(width - cell.chars().count());
        if *is_numeric { format!("{padding}{cell}  ") } else { format!("{cell}{padding}  ") }
    };
    rows.iter().map(|row| format!("{}\n", row.iter().zip(&columns).map(pad).collect::<String>().trim_end())).collect()
}

/// A table with a column for each value that any datum has.
fn data_table(data: &[PlottedDatum]) -> String {
    fn value<'a>(datum: &'a PlottedDatum, heading: &str) -> &'a Json {
        datum.iter().find(|(name, _)| *name == heading).map_or(&Json::Null, |(_, value)| value)
    }
    let mut headings = vec!["childName", "x", "y"];
    for (name, _) in data.iter().flatten() {
        if !headings.contains(name) {
            headings.push(name);
        }
    }
    let rows = data.iter().map(|datum| headings.iter().map(|heading| data_cell(value(datum, heading))).collect());
    table(&headings, rows, |column| data.iter().any(|datum| value(datum, headings[column]).is_number()))
}

fn data_cell(value: &Json) -> String {
    match (value, value.as_f64()) {
        (Json::Null, _) => String::new(),
        (Json::String(text), _) => printable::line(text),
        // Fourteen digits hide the noise of binary arithmetic, as in 0.1 + 0.2.
        (_, Some(number)) if value.is_f64() => format::number(format!("{number:.13e}").parse().unwrap_or(number)),
        (other, _) => printable::line(&other.to_string()),
    }
}

fn element_table(elements: &[ElementInfo]) -> String {
    table(&ELEMENT_HEADINGS, elements.iter().map(element_row), |column| BOX_COLUMNS.contains(&column))
}

fn element_row(element: &ElementInfo) -> Vec<String> {
    let bounds = element.bounds;
    let [x, y, width, height] =
        [bounds.x0, bounds.y0, bounds.width(), bounds.height()].map(|pixels| format!("{pixels:.1}"));
    let datum = (!element.datum.is_null()).then(|| element.datum.to_string());
    let content: Vec<String> = datum.into_iter().chain(element.text.iter().map(|line| format!("\"{line}\""))).collect();
    let [name, key, content] = [&*element.child_name, &*element.event_key, &content.join(" ")].map(printable::line);
    let name = element.panel.as_ref().map_or(name.clone(), |panel| format!("{name} [{}]", printable::line(panel)));
    vec![name, element.target.to_owned(), key, x, y, width, height, content]
}
