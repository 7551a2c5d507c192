//! `chartgen inspect`: lists the elements that are drawn at one moment.

use super::args::InspectArgs;
use super::console::{Status, print};
use super::printable;
use super::session::Session;
use crate::At;
use crate::diagnostic::Result;
use crate::interact::ElementInfo;

const HEADINGS: [&str; 8] = ["childName", "target", "eventKey", "x", "y", "width", "height", "datum, text"];
/// The columns from this one up to the last hold numbers.
const FIRST_NUMERIC_COLUMN: usize = 3;

pub fn run(args: &InspectArgs, session: &Session) -> Result<Status> {
    let at = args.at.as_ref().unwrap_or(&At::End);
    let run = session.run_spec(&args.path, &session.options_for(&args.spec, true), |chart| chart.elements(at));
    let run = run.then(|elements, _| print(if args.json { json(&elements) } else { table(&elements) }.as_bytes()));
    Ok(session.console.report(&run.diagnostics, Some(&args.path)))
}

/// An array with one element on each line.
fn json(elements: &[ElementInfo]) -> String {
    let lines: Vec<String> = elements.iter().map(|element| format!("\n  {}", element.to_json())).collect();
    printable::json(&format!("[{}\n]\n", lines.join(",")))
}

fn table(elements: &[ElementInfo]) -> String {
    let rows: Vec<[String; 8]> = std::iter::once(HEADINGS.map(str::to_owned)).chain(elements.iter().map(row)).collect();
    let widths: [usize; 7] =
        std::array::from_fn(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0));
    let line = |[cells @ .., last]: &[String; 8]| {
        let pad = |(column, (cell, width)): (usize, (&String, usize))| {
            let padding = " ".repeat(width - cell.chars().count());
            if column < FIRST_NUMERIC_COLUMN { format!("{cell}{padding}  ") } else { format!("{padding}{cell}  ") }
        };
        let padded: String = cells.iter().zip(widths).enumerate().map(pad).collect();
        format!("{}\n", (padded + last).trim_end())
    };
    rows.iter().map(line).collect()
}

fn row(element: &ElementInfo) -> [String; 8] {
    let bounds = element.bounds;
    let [x, y, width, height] =
        [bounds.x0, bounds.y0, bounds.width(), bounds.height()].map(|pixels| format!("{pixels:.1}"));
    let datum = (!element.datum.is_null()).then(|| element.datum.to_string());
    let content: Vec<String> = datum.into_iter().chain(element.text.iter().map(|line| format!("\"{line}\""))).collect();
    let [name, key, content] = [&*element.child_name, &*element.event_key, &content.join(" ")].map(printable::line);
    [name, element.target.to_owned(), key, x, y, width, height, content]
}
