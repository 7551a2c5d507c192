//! `chartgen trace`: prints a line of JSON for each event of a script.

use super::args::TraceArgs;
use super::console::{Status, print};
use super::isolation::{Job, Notice, SpecRun};
use super::printable;
use super::session::Session;
use crate::diagnostic::Result;

pub fn run(args: &TraceArgs, session: &Session) -> Result<Status> {
    session.supervise_one(&args.path, |job| work(args, session, job))
}

/// Plays the spec and prints its events.
pub fn work(args: &TraceArgs, session: &Session, job: &Job) -> SpecRun<()> {
    // Each line is printed as it happens, so that those which led up to a failure can be read.
    let print_event = |event| {
        let line = printable::json(&format!("{event}\n")).into_bytes();
        let Some(worker) = &session.worker else { return print(&line) };
        // The command prints it, as it does the lines of `console.log`, so that they stay in order.
        worker.notify(&Notice::Print(line));
        Ok(())
    };
    session.run_spec(&job.spec.path, &session.options_for(&args.spec, true), |chart| chart.trace(print_event))
}
