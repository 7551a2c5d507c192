//! `chartgen trace`: prints a line of JSON for each event of a script.

use super::args::TraceArgs;
use super::console::{Status, print};
use super::printable;
use super::session::Session;
use crate::diagnostic::Result;

pub fn run(args: &TraceArgs, session: &Session) -> Result<Status> {
    // Each line is printed as it happens, so that those which led up to a failure can be read.
    let print_event = |event| print(printable::json(&format!("{event}\n")).as_bytes());
    let run = session.run_spec(&args.path, &session.options_for(&args.spec, true), |chart| chart.trace(print_event));
    Ok(session.console.report(&run.diagnostics, Some(&args.path)))
}
